// The places that meet criteria. Counting them, or adding up what stands there, may be much cheaper than listing them.
import type { Grid } from '../../values/grid.ts';
import type { Context } from '../core/context.ts';
import type { NumberCopy, Positions } from './copies.ts';
import type { Interval } from './criterion.ts';
import { Tally, type Wanted } from './tally.ts';

export interface Selection {
  /** There are no more places than this. */
  readonly most: number;
  count(context: Context): number;
  list(context: Context): Positions;
  /** The places in any order, where that is quicker. */
  listUnordered?(context: Context): Positions;
  /** The totals of a grid's values there, where it has a quicker way than by the list. */
  tally?(grid: Grid, copy: NumberCopy, wanted: Wanted, context: Context): Readonly<Tally> | undefined;
}

/** A number in a copy costs a small part of what a cell does. */
export function spendOnNumbers(count: number, context: Context): void {
  context.spend(count >>> 3);
}

export class Listed implements Selection {
  readonly most: number;
  readonly #positions: Positions;

  constructor(positions: Positions) {
    this.most = positions.length;
    this.#positions = positions;
  }

  count(): number {
    return this.most;
  }

  list(): Positions {
    return this.#positions;
  }
}

/** The places of another selection whose number lies in an interval. */
export class Within implements Selection {
  readonly most: number;
  readonly #among: Selection;
  readonly #copy: NumberCopy;
  readonly #interval: Interval;

  constructor(among: Selection, copy: NumberCopy, interval: Interval) {
    this.most = among.most;
    this.#among = among;
    this.#copy = copy;
    this.#interval = interval;
  }

  count(context: Context): number {
    const positions = this.#among.listUnordered?.(context) ?? this.#among.list(context);
    spendOnNumbers(positions.length, context);
    return countWithin(positions, 0, this.#copy.numbers, this.#interval);
  }

  list(context: Context): Positions {
    const positions = this.#among.list(context);
    spendOnNumbers(positions.length, context);
    return filterWithin(positions, 0, this.#copy.numbers, this.#interval);
  }
}

/** How many positions, from index `start` on, have a number in the interval. It has no branch to mispredict. */
export function countWithin(positions: Positions, start: number, numbers: Float64Array, interval: Interval): number {
  const { above, from, to, below } = interval;
  let count = 0;
  for (let i = start; i < positions.length; i++) {
    const x = numbers[positions[i]];
    count += +(x > above) & +(x >= from) & +(x <= to) & +(x < below);
  }
  return count;
}

/** Those positions themselves. */
export function filterWithin(
  positions: Positions,
  start: number,
  numbers: Float64Array,
  interval: Interval,
): Positions {
  const { above, from, to, below } = interval;
  const kept = new Array<number>(positions.length - start);
  let count = 0;
  for (let i = start; i < positions.length; i++) {
    const x = numbers[positions[i]];
    kept[count] = positions[i];
    count += +(x > above) & +(x >= from) & +(x <= to) & +(x < below);
  }
  kept.length = count;
  return kept;
}

/** All of some positions but a few, as for `"<>"&x`. */
export class Except implements Selection {
  readonly most: number;
  readonly #all: readonly number[];
  readonly #excluded: readonly number[];

  constructor(all: readonly number[], excluded: readonly number[]) {
    this.most = all.length - excluded.length;
    this.#all = all;
    this.#excluded = excluded;
  }

  count(): number {
    return this.most;
  }

  list(context: Context): Positions {
    const kept: number[] = [];
    context.spend(this.#all.length >>> 1);
    this.#forEachStretch((start, end) => {
      for (let i = start; i < end; i++) kept.push(this.#all[i]);
    });
    return kept;
  }

  tally(grid: Grid, copy: NumberCopy, wanted: Wanted, context: Context): Tally | undefined {
    const tally = new Tally();
    spendOnNumbers(this.#all.length, context);
    this.#forEachStretch((start, end) => tally.addCopied(grid, copy, this.#all, start, end, wanted));
    return tally.isSound ? tally : undefined;
  }

  /** Visits the indexes of `all` between one excluded position and the next. */
  #forEachStretch(visit: (start: number, end: number) => void): void {
    let start = 0;
    for (const position of this.#excluded) {
      const end = this.#all[position] === position ? position : this.#all.indexOf(position, start);
      visit(start, end);
      start = end + 1;
    }
    visit(start, this.#all.length);
  }
}
