import { chiSquareTest, fTest, tTest } from 'reckoner/stats';
import type { Desk } from '../desk.ts';
import { type Answer, brief, formulaOf, type Inputs } from './answer.ts';
import { densityFigure, drawable, type Figure, spaced } from './figures.ts';
import { chiSquareStatistic, fStatistic, type Statistic, tStatistic } from './statistic.ts';

/** A test with all fixed but the effect, the sample size and the power. */
interface Design {
  readonly family: 'T' | 'F' | 'CHISQ';
  /** The arguments of its worksheet functions, after the first two. */
  readonly options: readonly number[];
  readonly symbol: string;
  /** What n counts. */
  readonly unit: string;
  readonly leastN: number;
  readonly tails: number;
  power(effect: number, n: number): number;
  sampleSize(effect: number, power: number): number;
  effect(n: number, power: number): number;
  statistic(n: number): Statistic;
  ncp(effect: number, n: number): number;
  /** How n falls into groups. */
  remark?(n: number): string;
}

const whole = (n: number): string => n.toLocaleString('en-GB');

function tDesign(samples: number, { alpha, tails, ratio = 1 }: Inputs): Design {
  const options = { samples, alpha, tails, ratio };
  const second = (n: number): number => Math.ceil(Number((ratio * n).toPrecision(15)));
  const isPaired = samples === 1;
  const groupUnit = ratio === 1 ? 'in each group' : 'in the first group';
  return {
    family: 'T',
    options: ratio === 1 ? [samples, alpha, tails] : [samples, alpha, tails, ratio],
    symbol: 'd',
    unit: isPaired ? 'cases or pairs' : groupUnit,
    leastN: Math.max(2, Math.ceil(3 / (1 + ratio))),
    tails,
    power: (d, n) => tTest.power({ d, n, ...options }),
    sampleSize: (d, power) => tTest.sampleSize({ d, power, ...options }),
    effect: (n, power) => tTest.effect({ n, power, ...options }),
    statistic: (n) => tStatistic(isPaired ? n - 1 : n * (1 + ratio) - 2),
    ncp: (d, n) => d * Math.sqrt(isPaired ? n : (n * ratio) / (1 + ratio)),
    remark: isPaired ? undefined : (n) => `That is ${whole(n)} + ${whole(second(n))} = ${whole(n + second(n))} in all.`,
  };
}

function fDesign(df1: number, groups: number, alpha: number): Design {
  const options = { df1, groups, alpha };
  return {
    family: 'F',
    options: [df1, groups, alpha],
    symbol: 'f',
    unit: 'cases in all',
    leastN: groups + 1,
    tails: 1,
    power: (f, n) => fTest.power({ f, n, ...options }),
    sampleSize: (f, power) => fTest.sampleSize({ f, power, ...options }),
    effect: (n, power) => fTest.effect({ n, power, ...options }),
    statistic: (n) => fStatistic(df1, n - groups),
    ncp: (f, n) => f * f * n,
  };
}

function anovaDesign(df1: number, { groups, alpha }: Inputs): Design {
  const remark = (n: number): string => {
    const each = Math.ceil(n / groups);
    return `Equal groups take ${whole(each)} each, ${whole(each * groups)} in all.`;
  };
  return { ...fDesign(df1, groups, alpha), remark };
}

function chiSquareDesign({ df, alpha }: Inputs): Design {
  return {
    family: 'CHISQ',
    options: [df, alpha],
    symbol: 'w',
    unit: 'cases in all',
    leastN: 1,
    tails: 1,
    power: (w, n) => chiSquareTest.power({ w, n, df, alpha }),
    sampleSize: (w, power) => chiSquareTest.sampleSize({ w, power, df, alpha }),
    effect: (n, power) => chiSquareTest.effect({ n, power, df, alpha }),
    statistic: () => chiSquareStatistic(df),
    ncp: (w, n) => w * w * n,
  };
}

const DESIGNS: Readonly<Record<string, (inputs: Inputs) => Design>> = {
  'two-sample': (inputs) => tDesign(2, inputs),
  paired: (inputs) => tDesign(1, inputs),
  anova: (inputs) => anovaDesign(inputs.groups - 1, inputs),
  factorial: (inputs) => anovaDesign(inputs.df1, inputs),
  regression: ({ predictors, alpha }) => fDesign(predictors, predictors + 1, alpha),
  'chi-square': chiSquareDesign,
};

/** Finds the one of `effect`, `n` and `power` that is `sought` from the other two. */
export function power(desk: Desk, test: string, inputs: Inputs, sought: string): Answer {
  const design = DESIGNS[test](inputs);
  const { family, options, symbol, unit } = design;
  const n = sought === 'n' ? design.sampleSize(inputs.effect, inputs.power) : inputs.n;
  const effect = sought === 'effect' ? design.effect(n, inputs.power) : inputs.effect;
  const reached = design.power(effect, n);
  const answers = {
    n: { found: n, headline: `${whole(n)} ${unit}`, name: 'SAMPLESIZE', given: [effect, inputs.power] },
    effect: { found: effect, headline: `${symbol} = ${brief(effect)}`, name: 'EFFECT', given: [n, inputs.power] },
    power: { found: reached, headline: `Power ${brief(reached)}`, name: 'POWER', given: [effect, n] },
  };
  const { found, headline, name, given } = answers[sought as keyof typeof answers];
  const finding = `With ${whole(n)} ${unit}, ${symbol} = ${brief(effect)} is detected with a power of ${brief(reached)}.`;
  return {
    found,
    headline,
    sentence: `${finding} ${design.remark?.(n) ?? ''}`.trim(),
    formula: formulaOf(desk, `${family}.${name}`, [...given, ...options]),
    figures: drawable(
      () => powerCurve(design, effect, n),
      () => densities(design, effect, n, inputs.alpha, reached),
    ),
  };
}

function powerCurve(design: Design, effect: number, n: number): Figure {
  const sizes = spaced(design.leastN, Math.max(2 * n, design.leastN + 10), 60).map(Math.round);
  const x = [...new Set([...sizes, n])].sort((a, b) => a - b);
  const label = `Power for ${design.symbol} = ${brief(effect)}`;
  return {
    title: 'Power curve',
    xLabel: `n (${design.unit})`,
    x,
    curves: [{ label, tone: 'second', y: x.map((size) => design.power(effect, size)) }],
    yRange: [0, 1],
    rules: [{ x: n, label: `n = ${whole(n)}` }],
  };
}

function densities(design: Design, effect: number, n: number, alpha: number, reached: number): Figure {
  const statistic = design.statistic(n);
  const critical = statistic.inverseSf(alpha / design.tails, 0);
  const isTwoTailed = design.tails === 2;
  const isShaded = (x: number): boolean => (isTwoTailed ? Math.abs(x) : x) >= critical;
  const ncp = design.ncp(effect, n);
  return densityFigure(
    'Central and noncentral densities',
    statistic,
    [
      { label: 'No effect', ncp: 0, shadeLabel: `Alpha ${alpha}`, isShaded },
      { label: `Noncentrality ${brief(ncp)}`, ncp, shadeLabel: `Power ${brief(reached)}`, isShaded },
    ],
    (isTwoTailed ? [-critical, critical] : [critical]).map((x) => ({ x, label: `${statistic.name} = ${brief(x)}` })),
  );
}
