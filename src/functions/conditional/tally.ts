import { CellError } from '../../values/error.ts';
import type { Grid } from '../../values/grid.ts';
import type { Scalar } from '../../values/value.ts';
import type { NumberCopy, Positions } from './copies.ts';

/** What is wanted of a tally. The `sum` comes with the count, and so do the `extremes`; the rest may be left unset. */
export type Wanted = 'sum' | 'extremes';

/** What SUMIFS, AVERAGEIFS, MAXIFS and MINIFS need to know of the values that match, added in their order. */
export class Tally {
  sum = 0;
  count = 0;
  min = Infinity;
  max = -Infinity;
  /** The first error value. */
  error: CellError | undefined = undefined;

  /** Whether a copy lacked one of the numbers, so that the totals mean nothing. */
  get metUnsettled(): boolean {
    return this.max === Infinity;
  }

  add(value: Scalar): void {
    if (typeof value !== 'number') {
      if (value instanceof CellError) this.error ??= value;
      return;
    }
    this.sum += value;
    this.count++;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  /** The same as `add` for the cells at `positions` from `start` up to `end`, with the state kept in registers. */
  addCopied(grid: Grid, { numbers }: NumberCopy, positions: Positions, start: number, end: number): void {
    let { sum, count, min, max } = this;
    let hasOthers = false;
    for (let i = start; i < end; i++) {
      const x = numbers[positions[i]];
      if (Number.isNaN(x)) {
        hasOthers = true;
        continue;
      }
      sum += x;
      count++;
      if (x < min) min = x;
      if (x > max) max = x;
    }
    this.sum = sum;
    this.count = count;
    this.min = min;
    this.max = max;
    if (!hasOthers) return;
    for (let i = start; i < end && this.error === undefined; i++) {
      if (Number.isNaN(numbers[positions[i]])) this.add(grid.at(positions[i]));
    }
  }
}
