import type { Command } from 'commander';
import { chiSquare, fisherF, studentT } from '../../math/distributions/index.ts';
import {
  type ChiSquareResult,
  cohensDInterval,
  cohensWInterval,
  DEFAULT_CONFIDENCE,
  DEFAULT_F_CONFIDENCE,
  etaSquaredInterval,
  type FResult,
  type Interval,
  omegaSquaredInterval,
  type TResult,
} from '../../math/power/intervals.ts';
import { addExample, numberFlag } from '../options.ts';
import { print, printJson } from '../output.ts';
import { percent, withDecimals } from '../statistics/figures.ts';

interface Flags {
  readonly confidence: number;
  readonly json?: boolean;
}

interface Effect extends Interval {
  /** Its name in JSON. */
  readonly key: string;
  readonly symbol: string;
  /** Papers write what cannot exceed 1 without the 0 before the point. */
  readonly isShare?: boolean;
}

interface Report {
  /** The test's result as a paper gives it. */
  readonly statistic: string;
  readonly p: number;
  /** The first goes into the line for a paper. */
  readonly effects: readonly Effect[];
}

export function register(program: Command): void {
  const interval = program
    .command('interval')
    .description("from a test's result, find the effect size and its interval");
  const examples = {
    t: 'reckoner interval t --t 2.5 --n1 20 --n2 20',
    f: 'reckoner interval f --f 5.27 --df1 3 --df2 60',
    chisq: 'reckoner interval chisq --chisq 9 --df 1 --n 100',
  };
  addExample(interval, ...Object.values(examples));

  const t = interval
    .command('t')
    .description("Cohen's d from a t test")
    .requiredOption('--t <number>', 'the t value', numberFlag)
    .requiredOption('--n1 <count>', 'the cases or pairs, or the size of the first group', numberFlag)
    .option('--n2 <count>', 'the size of the second group, if there is one', numberFlag)
    .action((flags: Flags & TResult) => report(fromT(flags), flags));
  addSharedFlags(t, DEFAULT_CONFIDENCE, examples.t);

  const f = interval
    .command('f')
    .description('η² and ω² from an F test')
    .requiredOption('--f <number>', 'the F ratio', numberFlag)
    .requiredOption('--df1 <number>', 'the degrees of freedom of the effect', numberFlag)
    .requiredOption('--df2 <number>', 'the degrees of freedom of the error', numberFlag)
    .action((flags: Flags & { f: number; df1: number; df2: number }) => report(fromF({ ...flags, F: flags.f }), flags));
  addSharedFlags(f, DEFAULT_F_CONFIDENCE, examples.f);

  const chisq = interval
    .command('chisq')
    .description("Cohen's w from a chi-square test")
    .requiredOption('--chisq <number>', 'the chi-square value', numberFlag)
    .requiredOption('--df <number>', 'its degrees of freedom', numberFlag)
    .requiredOption('--n <count>', 'the cases in all', numberFlag)
    .action((flags: Flags & ChiSquareResult) => report(fromChiSquare(flags), flags));
  addSharedFlags(chisq, DEFAULT_CONFIDENCE, examples.chisq);
}

function addSharedFlags(command: Command, confidence: number, example: string): void {
  command.option('--confidence <number>', 'the confidence level', numberFlag, confidence);
  addExample(command.option('--json', 'print the result as JSON'), example);
}

function fromT({ t, n1, n2, confidence }: TResult): Report {
  const effects = [{ key: 'd', symbol: 'd', ...cohensDInterval({ t, n1, n2, confidence }) }];
  const df = n2 === undefined ? n1 - 1 : n1 + n2 - 2;
  return { statistic: `t(${df}) = ${withDecimals(t, 2)}`, p: 2 * studentT.sf(Math.abs(t), df), effects };
}

function fromF({ F, df1, df2, confidence }: FResult): Report {
  const result = { F, df1, df2, confidence };
  const effects = [
    { key: 'etaSquared', symbol: 'η²', isShare: true, ...etaSquaredInterval(result) },
    { key: 'omegaSquared', symbol: 'ω²', isShare: true, ...omegaSquaredInterval(result) },
  ];
  return { statistic: `F(${df1}, ${df2}) = ${withDecimals(F, 2)}`, p: fisherF.sf(F, df1, df2), effects };
}

function fromChiSquare({ chisq, df, n, confidence }: ChiSquareResult): Report {
  const effects = [{ key: 'w', symbol: 'w', ...cohensWInterval({ chisq, df, n, confidence }) }];
  return { statistic: `χ²(${df}, N = ${n}) = ${withDecimals(chisq, 2)}`, p: chiSquare.sf(chisq, df), effects };
}

const withoutZero = (text: string): string => text.replace(/^0\./, '.');

function pForPaper(p: number): string {
  if (p < 0.001) return 'p < .001';
  return p > 0.999 ? 'p > .999' : `p = ${withoutZero(withDecimals(p, 3))}`;
}

/** In the style of the American Psychological Association. */
function lineForPaper({ statistic, p, effects: [effect] }: Report, confidence: number): string {
  const decimals = Math.abs(effect.estimate) < 0.01 && effect.upper - effect.lower < 0.1 ? 3 : 2;
  const show = (x: number): string =>
    effect.isShare ? withoutZero(withDecimals(x, decimals)) : withDecimals(x, decimals);
  const limits = `${percent(confidence)} CI [${show(effect.lower)}, ${show(effect.upper)}]`;
  return `${statistic}, ${pForPaper(p)}, ${effect.symbol} = ${show(effect.estimate)}, ${limits}`;
}

function report(finding: Report, { confidence, json }: Flags): void {
  const line = lineForPaper(finding, confidence);
  if (json) {
    const effects = finding.effects.map(({ key, estimate, lower, upper }) => [key, { estimate, lower, upper }]);
    printJson({ ...Object.fromEntries(effects), confidence, p: finding.p, line });
    return;
  }
  for (const { symbol, estimate, lower, upper } of finding.effects) {
    const limits = `${withDecimals(lower, 4)} to ${withDecimals(upper, 4)}`;
    print(`${symbol} = ${withDecimals(estimate, 4)}, ${percent(confidence)} interval ${limits}`);
  }
  print(`For a paper: ${line}`);
}
