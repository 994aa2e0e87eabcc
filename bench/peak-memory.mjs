import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** The peak of this process in megabytes. On Linux `maxRSS` will not do, since it starts at the size of the parent. */
export function peakMemory() {
  const fromStatus = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'));
  return (fromStatus ? Number(fromStatus[1]) : process.resourceUsage().maxRSS) / 1024;
}
