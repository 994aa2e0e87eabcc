import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setEnvironmentData } from 'node:worker_threads';
import { Tinypool } from 'tinypool';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { Workbook } from '../../index.ts';
import { writeXlsx } from '../../xlsx.ts';
import { SOURCE_KEY } from '../run/pool.ts';

const CLI = resolve(process.env.RECKONER_CLI ?? 'dist/cli.js');
const cwd = mkdtempSync(join(tmpdir(), 'reckoner-run-'));
afterAll(() => rmSync(cwd, { recursive: true }));

beforeAll(async () => {
  const book = new Workbook();
  book.addSheet('S');
  book.setRange('A1', [[1, '=IF(MOD(A1,3)=0,RAND(),C1)/MOD(A1,50)', '=SUM(RANDARRAY(9))']]);
  writeFileSync(join(cwd, 'model.xlsx'), await writeXlsx(book));
  writeFileSync(join(cwd, 'cases.csv'), ['A1', ...Array.from({ length: 5000 }, (_, i) => i)].join('\n'));
});

it('gives the same results on any number of threads', () => {
  const args = [CLI, ...'run model.xlsx --inputs cases.csv --get B1 --seed 7 --threads'.split(' ')];
  const [one, two, three] = ['1', '2', '3'].map((threads) => {
    return execFileSync(process.execPath, [...args, threads], { cwd, encoding: 'utf8', stdio: 'pipe' });
  });
  expect(one).toMatch(/^A1,B1\n0,#DIV\/0!\n1,\d.*\n4999,0\.\d+\n$/s);
  expect([two, three]).toEqual([one, one]);
});

it('deals cases to a further thread, with the functions of the user', () => {
  const source = `import { threadId } from 'node:worker_threads';
    const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, threadId === 0 ? 20 : 0);
    export const own = { name: 'THREAD', parameters: [], volatile: true, compute: () => pause() && threadId };`;
  writeFileSync(join(cwd, 'thread.mjs'), source);
  const args = 'run model.xlsx --inputs cases.csv --functions thread.mjs --set D1==THREAD() --get D1 --get B1';
  const results = (flags) =>
    execFileSync(process.execPath, [CLI, ...`${flags} --seed 7`.split(' ')], { cwd, encoding: 'utf8', stdio: 'pipe' });
  const shared = results(`${args} --threads 2`);
  expect(shared).toMatch(/^\d+,0,.*^\d+,1,/ms);
  const alone = results('run model.xlsx --inputs cases.csv --get B1 --threads 1');
  expect(shared.replace(/,.*,/g, ',')).toBe(alone);
});

it('starts a thread from the compiled script too', async () => {
  const flags = { seed: 1, now: new Date() };
  setEnvironmentData(SOURCE_KEY, { path: 'model.xlsx', bytes: readFileSync(join(cwd, 'model.xlsx')), flags });
  const pool = new Tinypool({ filename: CLI, name: 'calculate', argv: ['run'], maxThreads: 1, minThreads: 1 });
  const cells = { inputs: ['A1', 'C1'], outputs: ['B1'] };
  const result = await pool.run({ cells, first: 0, cases: [[4, 10]] }).finally(() => pool.destroy());
  expect(result.outcomes).toEqual([[2.5]]);
});

it.each(['1', '2'])('leaves the old file whole when it is interrupted on %s threads', async (threads) => {
  writeFileSync(join(cwd, 'out.csv'), 'old');
  const args = 'run model.xlsx --repeat 50000000 --get B1 -o out.csv --threads'.split(' ');
  const child = spawn(process.execPath, [CLI, ...args, threads], { cwd });
  const ended = once(child, 'exit');
  const partial = () => readdirSync(cwd).filter((name) => name.endsWith('.tmp'));
  try {
    await vi.waitUntil(() => partial().some((name) => readFileSync(join(cwd, name)).length > 1000), 60_000);
  } finally {
    child.kill('SIGINT');
  }
  expect(await ended).toEqual([null, 'SIGINT']);
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('old');
  expect(partial()).toEqual([]);
});
