import type { Model } from '../model/model.ts';
import { asOneCalculation } from '../one-calculation.ts';
import { findInvalidEntries, findNumbersAsText } from './findings/entries.ts';
import { findFaults } from './findings/faults.ts';
import type { Finding } from './findings/finding.ts';
import { findBrokenPatterns } from './findings/patterns.ts';
import { findShortSums } from './findings/short-sums.ts';
import { findChangedResults } from './findings/stored-results.ts';

/** What is certainly wrong comes before what is merely suspect. */
const SEARCHES = [
  findChangedResults,
  findFaults,
  findBrokenPatterns,
  findShortSums,
  findNumbersAsText,
  findInvalidEntries,
];

export function check(model: Model): Finding[] {
  model.engine.calculate();
  return asOneCalculation(model, () => SEARCHES.flatMap((search) => search(model)));
}
