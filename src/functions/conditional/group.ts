import type { Conventions } from '../../locale/conventions.ts';
import type { Grid } from '../../values/grid.ts';
import type { Scalar } from '../../values/value.ts';
import type { Context } from '../core/context.ts';
import type { Key } from '../core/order.ts';
import { complete, type NumberCopy, type ValueCopy } from './copies.ts';
import { type Criterion, criterionKeyOf } from './criterion.ts';
import { Tally } from './tally.ts';

/** So many patterns and negations are kept for one group and column, since each may be as large as the group. */
const MAX_KEPT_FILTERS = 32;

/** Something worked out from the first `taken` positions of a group. It catches up when the group has grown. */
interface Progress {
  taken: number;
}

/** The parts into which one column divides a group. */
interface Division extends Progress, Pick<Conventions, 'locale' | 'calendar'> {
  readonly byKey: Map<Key, Group>;
  readonly byFilter: Map<Scalar, Progress & { readonly group: Group }>;
}

/**
 * The positions that meet some criteria. A group keeps its parts by further criteria and its totals, so that
 * `SUMIFS(amount,region,x,quarter,y)` is two map lookups, and an edit of `amount` leaves the groups standing.
 */
export class Group {
  readonly positions: number[];
  #divisions: WeakMap<ValueCopy, Division> | undefined;
  #totals: WeakMap<NumberCopy, Progress & { readonly totals: Tally }> | undefined;

  constructor(positions: number[]) {
    this.positions = positions;
  }

  /** The part whose value in a column has this key. */
  withKey(column: ValueCopy, key: Key, context: Context): Group {
    const division = this.#divisionBy(column, context);
    if (division.taken < this.positions.length) this.#divide(division, column, context);
    return division.byKey.get(key) ?? new Group([]);
  }

  /** The part whose value in a column meets any criterion, unless too many such parts are kept already. */
  meeting(column: ValueCopy, { source, matches }: Criterion, context: Context): Group | undefined {
    const { byFilter } = this.#divisionBy(column, context);
    if (!byFilter.has(source) && byFilter.size < MAX_KEPT_FILTERS) {
      byFilter.set(source, { taken: 0, group: new Group([]) });
    }
    const part = byFilter.get(source);
    if (part === undefined) return undefined;
    context.spend(this.positions.length - part.taken);
    for (; part.taken < this.positions.length; part.taken++) {
      const position = this.positions[part.taken];
      if (matches(column.values[position])) part.group.positions.push(position);
    }
    return part.group;
  }

  /** The totals at the first `count` positions, unless a cell there is in a cycle. They carry on where `count` grows. */
  totalsOf(grid: Grid, copy: NumberCopy, count: number, context: Context): Readonly<Tally> | undefined {
    this.#totals ??= new WeakMap();
    // Calculating a cell may bring another formula here, so this comes before anything is changed.
    if (!complete(copy, grid, this.positions, this.#totals.get(copy)?.taken ?? 0, count)) return undefined;
    let kept = this.#totals.get(copy);
    if (kept === undefined || kept.taken > count) {
      kept = { taken: 0, totals: new Tally() };
      this.#totals.set(copy, kept);
    }
    spendOnNumbers(count - kept.taken, context);
    kept.totals.addCopied(grid, copy, this.positions, kept.taken, count);
    kept.taken = count;
    return kept.totals;
  }

  #divisionBy(column: ValueCopy, { locale, calendar }: Context): Division {
    this.#divisions ??= new WeakMap();
    const kept = this.#divisions.get(column);
    if (kept?.locale === locale && kept.calendar === calendar) return kept;
    const division = { locale, calendar, taken: 0, byKey: new Map(), byFilter: new Map() };
    this.#divisions.set(column, division);
    return division;
  }

  #divide(division: Division, { values }: ValueCopy, context: Context): void {
    const { positions } = this;
    context.spend(positions.length - division.taken);
    // Reading a text is the dear part, so each is read once.
    const keyOfText = new Map<string, Key>();
    for (; division.taken < positions.length; division.taken++) {
      const position = positions[division.taken];
      const value = values[position];
      let key = typeof value === 'string' ? keyOfText.get(value) : undefined;
      if (key === undefined) {
        key = criterionKeyOf(value, context);
        if (typeof value === 'string') keyOfText.set(value, key);
      }
      const part = division.byKey.get(key);
      if (part) part.positions.push(position);
      else division.byKey.set(key, new Group([position]));
    }
  }
}

/** A number in a copy costs a small part of what a cell does. */
export function spendOnNumbers(count: number, context: Context): void {
  context.spend(count >>> 4);
}
