import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { callerOf } from '../../testing/command.ts';
import { shopModel } from '../../testing/sample-books.ts';
import { readXlsx, writeXlsx } from '../../xlsx.ts';
import * as check from './check.ts';
import * as explain from './explain.ts';
import * as seek from './seek.ts';

const folder = await mkdtemp(join(tmpdir(), 'reckoner-'));
const sound = await saved('sound.xlsx', {});

afterAll(() => rm(folder, { recursive: true }));

async function saved(name, changes) {
  const book = shopModel();
  for (const [address, content] of Object.entries(changes)) book.set(address, content);
  await writeFile(join(folder, name), await writeXlsx(book));
  return join(folder, name);
}

const run = callerOf(check, explain, seek);

describe('explain', () => {
  test('draws the tree into other sheets', async () => {
    expect((await run('explain', sound, 'Summary!B1', '--set', 'Inputs!B1=10', '--depth', '1')).out).toBe(
      `Summary!B1: =IF('Profit and loss'!B3>0,'Profit and loss'!B3*(1-TaxRate),'Profit and loss'!B3) → -300
├─ 'Profit and loss'!B3>0 → FALSE
│  └─ 'Profit and loss'!B3: =SUM(B1:B2) → -300
│     └─ B1:B2 → {250; -550}
├─ 'Profit and loss'!B3*(1-TaxRate) is not worked out
└─ 'Profit and loss'!B3 → -300
`,
    );
  });

  test('tells where an error began, in words and as JSON', async () => {
    const args = ['explain', sound, 'Summary!B3', '--set', 'Inputs!B1=0'];
    const told = 'The error begins in Summary!B2: Division by zero.\nIts way here: Summary!B2 → Summary!B3\n';
    expect((await run(...args)).out).toContain(told);
    expect(JSON.parse((await run(...args, '--json')).out).trail).toEqual(['Summary!B3', 'Summary!B2']);
  });
});

describe('check', () => {
  test('ends with 0 where it finds nothing, and with 1 where it finds something', async () => {
    expect(await run('check', sound)).toEqual({ out: `${sound}: nothing found\n`, told: '', status: 0 });
    const faulty = await saved('faulty.xlsx', { 'Inputs!B1': 0 });
    const report = `${faulty}: 1 finding
  Error values, where they begin
    Summary!B2: =B1/Inputs!B1 gives #DIV/0!: Division by zero.
      It carries on into 1 other cell.
`;
    expect(await run('check', faulty)).toEqual({ out: report, told: '', status: 1 });
  });

  test('shows five findings of a kind, unless all are asked for', async () => {
    const errors = Object.fromEntries([...'abcdefg'].map((name, i) => [`Inputs!D${i + 1}`, `=no_${name}`]));
    const file = await saved('many.xlsx', errors);
    expect((await run('check', file)).out).toMatch(/no_e is not defined\.\n {4}and 2 more/);
    expect((await run('check', file, '--all')).out).toContain('no_g');
  });

  test('goes on after a file that cannot be read, and ends with 2', async () => {
    const missing = join(folder, 'missing.xlsx');
    const { out, told, status } = await run('check', missing, sound, '--json');
    expect(JSON.parse(out)).toEqual([
      { file: missing, error: expect.stringContaining('no such file') },
      { file: sound, findings: [] },
    ]);
    expect([told.includes(missing), status]).toEqual([true, 2]);
  });
});

describe('seek', () => {
  test('prints the input and saves it', async () => {
    const output = join(folder, 'even.xlsx');
    const args = ['seek', sound, '--target', "'Profit and loss'!B3=0", '--change', 'Inputs!B2'];
    expect((await run(...args, '-o', output)).out).toBe('19\n');
    expect((await readXlsx(await readFile(output))).get('Inputs!B2')).toBe(19);
    expect(JSON.parse((await run(...args, '--json')).out).values).toEqual({
      'Inputs!B2': 19,
      "'Profit and loss'!B3": 0,
    });
  });

  test('saves nothing where there is no solution', async () => {
    const output = join(folder, 'never.xlsx');
    const attempt = run('seek', sound, '--target', "'Profit and loss'!B1=1", '--change', 'TaxRate', '-o', output);
    await expect(attempt).rejects.toThrow(/does not move with Inputs!B5/);
    expect(existsSync(output)).toBe(false);
  });
});
