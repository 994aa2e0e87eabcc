import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runIn, scratchFolder } from '../src/testing/system.ts';

const folder = scratchFolder();

test('the table has the correct digits of each function in each region', () => {
  const cases = [
    { function: 'SQRT', region: 'usual', formula: '=SQRT(4)', expect: 2 },
    { function: 'SQRT', region: 'large', formula: '=SQRT(1E6)', expect: 1000.002 },
  ];
  writeFileSync(join(folder, 'cases.jsonl'), cases.map((each) => JSON.stringify(each)).join('\n'));
  const table = runIn(folder, process.execPath, join(ROOT, 'scripts/accuracy-table.mjs'), 'cases.jsonl');
  expect(table).toContain('| SQRT | 2 | 16.0 |  | 5.6 |  | 5.6 |');
});
