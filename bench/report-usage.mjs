// Imported before a command, it makes the process tell its peak memory and its milliseconds of processor as it ends.
import { isMainThread } from 'node:worker_threads';
import { peakMemory } from './peak-memory.mjs';

function report() {
  const { user, system } = process.cpuUsage();
  console.log(JSON.stringify({ memory: peakMemory(), cpu: (user + system) / 1000 }));
}

if (isMainThread) process.on('exit', report);
