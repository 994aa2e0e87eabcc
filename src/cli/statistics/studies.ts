// A planned study of each kind, with what the power command must say of it in words.

import { etaSquaredOfCohensF } from '../../math/effect-sizes.ts';
import { chiSquareTest, fTest, tTest } from '../../math/power/index.ts';
import { toFifteenDigits } from '../../values/digits.ts';
import { brief, withCommas } from './figures.ts';

/** The cases of a study. */
interface Cases {
  readonly total: number;
  /** Where the groups are equal. */
  readonly perGroup?: number;
  readonly words: string;
}

export interface Study {
  readonly title: string;
  /** What n counts. */
  readonly unit: string;
  /** n moves in steps of this, so that groups stay equal. */
  readonly step: number;
  power(effect: number, n: number): number;
  /** The least n that reaches the power, before it is rounded up to a `step`. */
  sampleSize(effect: number, power: number): number;
  effect(n: number, power: number): number;
  describeEffect(effect: number): string;
  cases(n: number): Cases;
}

export function tStudy(samples: number, tails: number, ratio: number, alpha: number): Study {
  const secondGroup = (n: number): number => Math.ceil(toFifteenDigits(ratio * n));
  const inWholeGroups = (n: number) => ({ n, samples, tails, alpha, ratio: secondGroup(n) / n });
  const cases = (n: number): Cases => {
    if (samples === 1) return { total: n, words: `${withCommas(n)} cases or pairs` };
    const m = secondGroup(n);
    const split =
      m === n
        ? `${withCommas(n)} in each group`
        : `${withCommas(n)} in the first group and ${withCommas(m)} in the second`;
    return { total: n + m, perGroup: m === n ? n : undefined, words: `${split}, ${withCommas(n + m)} in all` };
  };
  const groupUnit = ratio === 1 ? 'cases in each group' : 'cases in the first group';
  return {
    title: `${samples === 1 ? 'One-sample or paired' : 'Two-sample'} t test, ${tails === 1 ? 'one' : 'two'}-tailed, alpha ${alpha}`,
    unit: samples === 1 ? 'cases or pairs' : groupUnit,
    step: 1,
    power: (d, n) => tTest.power({ d, ...inWholeGroups(n) }),
    sampleSize: (d, power) => tTest.sampleSize({ d, power, samples, tails, ratio, alpha }),
    effect: (n, power) => tTest.effect({ power, ...inWholeGroups(n) }),
    describeEffect: (d) => `d = ${brief(d)}`,
    cases,
  };
}

export function anovaStudy(groups: number, df1: number, alpha: number): Study {
  const design = { df1, groups, alpha };
  return {
    title: `Analysis of variance of ${groups} groups, effect with ${df1} df, alpha ${alpha}`,
    unit: 'cases in all',
    step: groups,
    power: (f, n) => fTest.power({ f, n, ...design }),
    sampleSize: (f, power) => fTest.sampleSize({ f, power, ...design }),
    effect: (n, power) => fTest.effect({ n, power, ...design }),
    describeEffect: (f) => `f = ${brief(f)} (η² = ${brief(etaSquaredOfCohensF(f))})`,
    cases(n) {
      const each = n / groups;
      if (!Number.isInteger(each)) {
        return { total: n, words: `${withCommas(n)} in all, or about ${brief(each)} in each group` };
      }
      return { total: n, perGroup: each, words: `${withCommas(n)} in all, ${withCommas(each)} in each group` };
    },
  };
}

export function chiSquareStudy(df: number, alpha: number): Study {
  return {
    title: `Chi-square test with ${df} df, alpha ${alpha}`,
    unit: 'cases in all',
    step: 1,
    power: (w, n) => chiSquareTest.power({ w, n, df, alpha }),
    sampleSize: (w, power) => chiSquareTest.sampleSize({ w, power, df, alpha }),
    effect: (n, power) => chiSquareTest.effect({ n, power, df, alpha }),
    describeEffect: (w) => `w = ${brief(w)}`,
    cases: (n) => ({ total: n, words: `${withCommas(n)} cases in all` }),
  };
}
