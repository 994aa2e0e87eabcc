import fileSystem, { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { Workbook } from '../../index.ts';
import { readXlsx, writeXlsx } from '../../xlsx.ts';
import { BatchRunner, openModel } from '../run/batch.ts';
import { Progress } from '../run/progress.ts';
import * as calc from './calc.ts';
import * as evaluate from './eval.ts';
import * as run from './run.ts';

const folder = mkdtempSync(join(tmpdir(), 'reckoner-run-'));
const inFolder = (name) => join(folder, name);
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

function bytesOf(rows, prepare = (_book) => undefined) {
  const book = new Workbook();
  book.addSheet('S');
  book.setRange('A1', rows);
  prepare(book);
  return writeXlsx(book);
}

/** What the command prints. A word with an @ is a file of the scratch folder. */
async function reckoner(line, files = {}) {
  for (const [name, content] of Object.entries(files)) writeFileSync(inFolder(name), content);
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true).mockClear(),
  );
  // A short result is written straight to the descriptor.
  vi.spyOn(fileSystem, 'writeSync').mockImplementation((_descriptor, text) => Number(process.stdout.write(text)));
  const program = new Command().exitOverride();
  for (const command of [calc, evaluate, run]) command.register(program);
  const words = line.split(' ').map((word) => (word[0] === '@' ? inFolder(word.slice(1)) : word));
  await program.parseAsync(words[0] === 'run' ? [...words, '--threads', '1'] : words, { from: 'user' });
  const [out, err] = spies.map((spy) => spy.mock.calls.map(([text]) => text).join(''));
  return { out, err };
}

beforeAll(async () => {
  const model = await bytesOf(
    [[2, 3, '=A1*B1', '=A1/B1', '=A1+RAND()', '=RAND()<0.25', '=DATE(2024,1,A1)']],
    (book) => {
      book.defineName('Price', '=S!$A$1');
      book.defineName('Count', '=S!$B$1');
      book.defineName('Total', '=S!$C$1');
      book.setNumberFormat('G1', 'd mmm yy');
    },
  );
  writeFileSync(inFolder('model.xlsx'), model);
});

describe('CSV in other commands', () => {
  it('is read with its warnings', async () => {
    const { out, err } = await reckoner('eval =SUM(Data[x]) --file @a.csv', { 'a.csv': 'Title\nx;y\n1,5;a\n2;b' });
    expect(out).toBe('3.5\n');
    expect(err).toMatch(/Row 1 \("Title"\).*--header-row/);
  });

  it('names the flag that settles it', async () => {
    const line = 'eval =SUM(Data[x]) --file @a.csv';
    await expect(reckoner(line, { 'a.csv': 'x;y\n1,234;01/02/2024' })).rejects.toThrow(
      /--decimal point or --decimal comma/,
    );
    await expect(reckoner(`${line} --decimal point`)).rejects.toThrow(/--date-order dmy or --date-order mdy/);
    expect((await reckoner(`${line} --decimal point --date-order dmy --delimiter semicolon`)).out).toBe('1234\n');
  });

  it('is written by the name of the output', async () => {
    await reckoner('calc @a.csv -o @a.xlsx --set C2==A2*2', { 'a.csv': 'x,y\n4,=1+1' });
    await reckoner('calc @a.xlsx -o @a.TSV');
    expect(readFileSync(inFolder('a.TSV'), 'utf8')).toBe("x\ty\t\n4\t'=1+1\t8\n");
  });
});

describe('run', () => {
  const RUN = 'run @model.xlsx --inputs @cases.csv --get Total';

  it('puts the results beside the inputs, in order', async () => {
    const cases = Array.from({ length: 3000 }, (_, i) => [i, 2]);
    await reckoner(`${RUN} -o @out.csv`, { 'cases.csv': ['price,S!B1', ...cases].join('\n') });
    const expected = ['price,S!B1,Total', ...cases.map(([a, b]) => [a, b, a * b]), ''];
    expect(readFileSync(inFolder('out.csv'), 'utf8')).toBe(expected.join('\n'));
  });

  it('copies kept columns, sets constants, and writes dates as dates', async () => {
    const { out } = await reckoner(`${RUN} --get G1 --keep id --set Count=10`, { 'cases.csv': 'id;Price\n007;04' });
    expect(out).toBe('id,Price,Total,G1\n007,4,40,2024-01-04\n');
  });

  it('reads and writes xlsx, and prints JSON', async () => {
    const files = { 'cases.xlsx': await bytesOf([['Cases'], [], ['Price', 'Count'], [4, '=2+3'], [], ['6', 1]]) };
    await reckoner('run @model.xlsx --inputs @cases.xlsx --get Total -o @out.xlsx', files);
    expect((await readXlsx(readFileSync(inFolder('out.xlsx')))).getRange('C1:C3').flat()).toEqual(['Total', 20, 6]);
    const { out } = await reckoner('run @model.xlsx --inputs @cases.xlsx --get Total --json');
    expect(JSON.parse(out)).toEqual([
      { Price: 4, Count: 5, Total: 20 },
      { Price: 6, Count: 1, Total: 6 },
    ]);
  });

  it('stops at an unknown header before it writes anything', async () => {
    const files = { 'cases.csv': 'Prize\n1' };
    await expect(reckoner(`${RUN} -o @never.csv`, files)).rejects.toThrow(/Prize.*Did you mean Price\?/);
    expect(readdirSync(folder).filter((name) => name.includes('never'))).toEqual([]);
  });

  it('reports bad rows by number, and goes on', async () => {
    const { out, err } = await reckoner(`${RUN} --get D1`, {
      'cases.csv': 'Price,Count\nmuch,1\n\n1,2,3\n4\n6,2\n8,4',
    });
    expect(out.split('\n').slice(1, 5)).toEqual([
      'much,1,#VALUE!,#VALUE!',
      '1,2,#VALUE!,#VALUE!',
      '4,,0,#DIV/0!',
      '6,2,12,3',
    ]);
    expect(err).toMatch(/Row 2: Price must be a number, but is "much".*Row 4: It has 3 fields/s);
    expect(err).toMatch(/Count has no value in row 5.*D1 is an error value in row 5/s);
  });

  it('takes neither a title for the header, nor a bad first row', async () => {
    const titled = await reckoner(RUN, { 'cases.csv': 'Cases\nPrice\n2\n4' });
    expect(titled.out).toBe('Price,Total\n2,6\n4,12\n');
    const spoilt = await reckoner(RUN, { 'cases.csv': 'Price\nmuch\n2\n4' });
    expect(spoilt.out).toBe('Price,Total\nmuch,#VALUE!\n2,6\n4,12\n');
  });

  it('waits for asynchronous functions', async () => {
    const slow = "{ name: 'SLOW', parameters: [{ name: 'x', type: 'number' }], compute: async (x) => x * 2 }";
    const files = { 'cases.csv': 'Price\n1\n5', 'slow.mjs': `export const slow = ${slow};` };
    const { out } = await reckoner(`${RUN} --functions @slow.mjs --set Total==SLOW(SLOW(Price))`, files);
    expect(out).toBe('Price,Total\n1,4\n5,20\n');
  });

  it('draws a bar on a terminal only', () => {
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
    const [progress, { isTTY }] = [new Progress(4), process.stderr];
    clock.mockReturnValue(3000);
    for (const isTerminal of [false, true]) {
      process.stderr.isTTY = isTerminal;
      progress.advance(1);
    }
    process.stderr.isTTY = isTTY;
    expect(write.mock.calls).toEqual([[expect.stringContaining('50%  2 of 4, 3 s left')]]);
  });
});

describe('a simulation', () => {
  const SIMULATE = 'run @model.xlsx --repeat 20000 --get E1 --get F1 --json';

  it('gives the mean, spread and percentiles of a uniform number, and the chance of a logical', async () => {
    const { outputs } = JSON.parse((await reckoner(`${SIMULATE} --seed 1`)).out);
    const expected = { n: 20000, mean: 2.5, sd: Math.sqrt(1 / 12), min: 2, p5: 2.05, median: 2.5, p95: 2.95, max: 3 };
    for (const [name, value] of Object.entries(expected)) {
      expect(Math.abs(outputs.E1[name] - value)).toBeLessThan(0.015);
    }
    expect(Math.abs(outputs.F1.mean - 0.25)).toBeLessThan(0.015);
  });

  it('repeats with its seed, and saves the single results', async () => {
    const draws = async (seed) => {
      await reckoner(`run @model.xlsx --repeat 5 --get E1 --seed ${seed} -o @draws.csv`);
      return readFileSync(inFolder('draws.csv'), 'utf8').trim().split('\n');
    };
    expect(await draws(1)).toEqual(await draws(1));
    expect(new Set([...(await draws(1)), ...(await draws(2))]).size).toBe(11);
  });

  it('summarises each row of the inputs', async () => {
    const { out } = await reckoner('run @model.xlsx --inputs @cases.csv --repeat 500 --get E1 --seed 1 --json', {
      'cases.csv': 'Price\n10\n20',
    });
    expect(JSON.parse(out).map((row) => row['E1 mean'])).toEqual([expect.closeTo(10.5, 1), expect.closeTo(20.5, 1)]);
  });

  it('gives a case the same numbers whichever cases came before', async () => {
    const chain = Array.from({ length: 400 }, (_, i) => [`=RAND()+A${i + 3}`]);
    const bytes = await bytesOf([['=IF(B1=1,C1+A2,A2-D1)', 0, '=RAND()', '=SUM(RANDARRAY(3))'], ...chain]);
    const job = { path: 'a.xlsx', bytes, flags: { seed: 3, now: new Date() }, inputs: ['B1'], outputs: ['A1'] };
    const cases = [[1], [0], [1], [0]];
    const outcomesOf = async (batch) => (await new BatchRunner(await openModel(job), job).calculate(batch)).outcomes;
    const alone = async (inputs, first) => (await outcomesOf({ first, cases: [inputs] }))[0];
    const outcomes = await outcomesOf({ first: 0, cases });
    expect(outcomes).toEqual(await Promise.all(cases.map(alone)));
    expect(new Set(outcomes.flat()).size).toBe(4);
  });
});
