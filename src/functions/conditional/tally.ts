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

  /** False where a copy may have lacked one of the numbers, so that the totals mean nothing. */
  get isSound(): boolean {
    return Number.isFinite(this.sum) && this.max < Infinity;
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

  /** What is wanted of `add` for the cells at `positions` from `start` up to `end`, with the state in registers. */
  addCopied(
    grid: Grid,
    { numbers }: NumberCopy,
    positions: Positions,
    start: number,
    end: number,
    wanted: Wanted,
  ): void {
    const others =
      wanted === 'sum' ? this.#addUp(numbers, positions, start, end) : this.#widen(numbers, positions, start, end);
    this.count += end - start - others;
    for (let i = start, left = others; left > 0 && this.error === undefined; i++) {
      if (!Number.isNaN(numbers[positions[i]])) continue;
      this.add(grid.at(positions[i]));
      left--;
    }
  }

  /** It tells how many were no numbers. */
  #addUp(numbers: Float64Array, positions: Positions, start: number, end: number): number {
    let sum = +this.sum;
    let others = 0;
    for (let i = start; i < end; i++) {
      const x = numbers[positions[i]];
      if (Number.isNaN(x)) others++;
      else sum += x;
    }
    this.sum = sum;
    return others;
  }

  #widen(numbers: Float64Array, positions: Positions, start: number, end: number): number {
    let min = +this.min;
    let max = +this.max;
    let others = 0;
    for (let i = start; i < end; i++) {
      const x = numbers[positions[i]];
      if (x >= min && x <= max) continue;
      if (x < min) min = x;
      if (x > max) max = x;
      if (Number.isNaN(x)) others++;
    }
    this.min = min;
    this.max = max;
    return others;
  }
}
