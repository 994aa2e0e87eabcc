import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DOMParser } from '@xmldom/xmldom';
import { describe, expect, it } from 'vitest';
import { callerOf } from '../../testing/command.ts';
import * as interval from './interval.ts';
import * as power from './power.ts';

const call = callerOf(power, interval);

/** What the command prints. */
const run = async (line: string, ...more: string[]) => (await call(...line.split(' '), ...more)).out;

describe('power', () => {
  it.each([
    ['t --effect 0.5 --power 0.8', 'you need 64 in each group, 128 in all.'],
    ['t --effect 0.5 --power 0.8 --samples 1', 'you need 34 cases or pairs.'],
    ['t --effect 0.5 --n 15 --ratio 1.5', '15 in the first group and 23 in the second, 38 in all'],
    ['t --n 64 --power 0.8', 'detect d = 0.4991'],
    ['t --effect 3 --n 100', 'is over 0.9999.'],
    ['anova --groups 3 --eta2 0.15 --n 48', 'f = 0.4201 (η² = 0.15) is 0.7129.'],
    ['anova --groups 3 --effect 0.25 --power 0.8', '159 in all, 53 in each group.'],
    ['chisq --df 1 --effect 0.3 --power 0.8', 'you need 88 cases in all.'],
  ])('%s', async (line, words) => expect(await run(`power ${line}`)).toContain(words));

  it('prints JSON', async () => {
    const answer = JSON.parse(await run('power anova --groups 3 --effect 0.25 --power 0.8 --json'));
    expect(answer).toMatchObject({
      solvedFor: 'n',
      n: 159,
      leastN: 158,
      perGroup: 53,
      power: expect.closeTo(0.804887, 6),
    });
  });

  it('draws a rising curve', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'curve-'));
    await run('power anova --groups 3 --eta2 0.15 --n 48 --plot', join(folder, 'curve.svg'));
    const picture = new DOMParser().parseFromString(await readFile(join(folder, 'curve.svg'), 'utf8'), 'image/svg+xml');
    await rm(folder, { recursive: true });
    const points = picture.getElementsByTagName('polyline')[0].getAttribute('points')?.split(' ') ?? [];
    const depths = points.map((point) => Number(point.split(',')[1]));
    expect(depths.length).toBeGreaterThan(50);
    expect(depths).toEqual(depths.toSorted((a, b) => b - a));
    expect(picture.documentElement?.textContent).toContain('n = 48, power 0.7129');
  });
});

describe('interval', () => {
  it.each([
    ['f --f 5.27 --df1 3 --df2 60', 'F(3, 60) = 5.27, p = .003, η² = .21, 90% CI [.05, .32]'],
    ['t --t -2.5 --n1 20 --n2 20', 't(38) = -2.50, p = .017, d = -0.79, 95% CI [-1.43, -0.14]'],
    ['chisq --chisq 9 --df 1 --n 100', 'χ²(1, N = 100) = 9.00, p = .003, w = 0.30, 95% CI [0.10, 0.50]'],
  ])('%s', async (line, words) => expect(await run(`interval ${line}`)).toContain(words));

  it('prints JSON', async () => {
    const answer = JSON.parse(await run('interval f --f 5.27 --df1 3 --df2 60 --json'));
    expect(answer.omegaSquared.upper).toBeCloseTo(0.283779276, 9);
  });
});

it.each([
  ['power t --effect 0.5', 'exactly two of'],
  ['power t --effect 0.5 --n 20 --power 0.8', 'exactly two of'],
  ['power t --effect 0.5 --power 80', 'power must be between 0 and 1'],
  ['power t --effect 0.5 --n 2.5', 'whole number'],
  ['power t --effect 0.5 --n 20 --plot curve.png', 'must end in .svg'],
  ['power anova --groups 3 --effect 0.2 --eta2 0.1 --n 30', 'cannot be used with'],
  ['power anova --groups 3 --effect 0.2 --n 3', 'n must be greater than 3'],
  ['interval f --f -1 --df1 3 --df2 60', 'F must be'],
])('refuses %s', (line, reason) => expect(run(line)).rejects.toThrow(reason));
