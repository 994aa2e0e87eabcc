// `MATCH(1,(a=x)*(b=y),0)`, `MAX(IF(a=x,b))` and their like on every row. A column that is compared with one value
// after another gets an index, the comparison is a sparse column, and operators on that work on its exceptions alone.
import { foldCase } from '../../values/compare.ts';
import { toFifteenDigits } from '../../values/digits.ts';
import { CellError } from '../../values/error.ts';
import { Grid, Matrix } from '../../values/grid.ts';
import { SparseColumn } from '../../values/sparse.ts';
import type { Scalar } from '../../values/value.ts';
import { countElement, type Extent } from './arrays.ts';
import type { Context } from './context.ts';
import { whenAskedOften } from './often.ts';
import type { Key } from './order.ts';

const COMPARISONS_AN_INDEX = 4;
const STEPS_TO_INDEX = 8;
const STEPS_AN_EXCEPTION = 1;

/** The form in which values that `=` finds equal are identical. A text that grows as it is folded has none. */
function equalityKeyOf(value: Key): Key | undefined {
  if (typeof value === 'number') return toFifteenDigits(value);
  if (typeof value !== 'string') return value;
  const folded = foldCase(value);
  return folded.length === value.length ? folded : undefined;
}

/** The rows of each key. A column with an error value, or with a value that has no key, has no index. */
const indexOf = whenAskedOften(COMPARISONS_AN_INDEX, {
  build(column): { readonly rowsByKey?: Map<Key, number[]> } {
    const values = column.values(column.distinctRows);
    column.spend(STEPS_TO_INDEX * values.length);
    const rowsByKey = new Map<Key, number[]>();
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      const key = value instanceof CellError ? undefined : equalityKeyOf(value);
      if (key === undefined) return {};
      const rows = rowsByKey.get(key);
      if (rows) rows.push(row);
      else rowsByKey.set(key, [row]);
    }
    return { rowsByKey };
  },
});

/** `column=wanted`, or with `isEqual` false `column<>wanted`. */
export function matchByIndex(column: Grid, wanted: Scalar, isEqual: boolean): SparseColumn | undefined {
  const key = wanted === null || wanted instanceof CellError ? undefined : equalityKeyOf(wanted);
  const rowsByKey = key === undefined ? undefined : indexOf(column)?.rowsByKey;
  // An empty cell equals 0, "" and FALSE.
  if (key === undefined || rowsByKey === undefined || (!key && rowsByKey.has(null))) return undefined;
  const { rows, distinctRows } = column;
  const places = rowsByKey.get(key) ?? [];
  if (distinctRows < rows && places.at(-1) === distinctRows - 1) return undefined;
  column.spend((places.length >>> 3) + (typeof key === 'string' ? key.length >>> 2 : 0));
  return new SparseColumn(column, !isEqual, places, new Array<Scalar>(places.length).fill(isEqual));
}

type Combine = (a: Scalar, b: Scalar) => Scalar;

/** Element by element, where the result is sparse too. Grids have the extent given, of one column. */
export function combineSparse(
  operation: (a: Scalar, b: Scalar, context: Context) => Scalar,
  symbol: string | undefined,
  [a, b]: readonly (Scalar | Grid)[],
  extent: Extent,
  context: Context,
): SparseColumn | undefined {
  let previous: Scalar = null;
  const combine: Combine = (x, y) => {
    const result = operation(x, y, context);
    if (typeof result === 'string' || typeof result === 'object') countElement(result, previous, context);
    previous = result;
    return result;
  };
  const spendOn = ({ places }: SparseColumn): void => context.spend(STEPS_AN_EXCEPTION * places.length);
  if (a instanceof SparseColumn) spendOn(a);
  if (b instanceof SparseColumn) spendOn(b);
  if (a instanceof SparseColumn) {
    if (b instanceof SparseColumn) return merge(a, b, combine, extent);
    if (!(b instanceof Grid)) return a.map((x) => combine(x, b));
    return symbol === '*' ? besideZeros(a, b, combine, extent) : undefined;
  }
  if (!(b instanceof SparseColumn)) return undefined;
  if (!(a instanceof Grid)) return b.map((y) => combine(a, y));
  return symbol === '*' || symbol === '/' ? besideZeros(b, a, (y, x) => combine(x, y), extent) : undefined;
}

function merge(a: SparseColumn, b: SparseColumn, combine: Combine, extent: Extent): SparseColumn {
  const usual = combine(a.usual, b.usual);
  const places: number[] = [];
  const exceptions: Scalar[] = [];
  const [onlyA, onlyB] = [a.map((x) => combine(x, b.usual)), b.map((y) => combine(a.usual, y))];
  for (let i = 0, j = 0; i < a.places.length || j < b.places.length; ) {
    const rowA = i < a.places.length ? a.places[i] : extent.rows;
    const rowB = j < b.places.length ? b.places[j] : extent.rows;
    let value: Scalar;
    if (rowA < rowB) value = onlyA.exceptions[i++];
    else if (rowB < rowA) value = onlyB.exceptions[j++];
    else value = combine(a.exceptions[i++], b.exceptions[j++]);
    if (value === usual) continue;
    places.push(Math.min(rowA, rowB));
    exceptions.push(value);
  }
  return new SparseColumn(extent, usual, places, exceptions);
}

/** A product with 0, or a quotient by it, is the same for every number. */
function besideZeros(sparse: SparseColumn, other: Grid, combine: Combine, extent: Extent): SparseColumn | undefined {
  const { usual, places, exceptions } = sparse;
  if (usual !== 0 && usual !== false) return undefined;
  if (!(other instanceof Matrix && other.packed) && other.totals().others > 0) return undefined;
  const results = valuesAtRows(other, places);
  for (let i = 0; i < places.length; i++) results[i] = combine(exceptions[i], results[i]);
  return new SparseColumn(extent, combine(usual, 1), places, results);
}

/** Some values of a column. One that is packed is not spelt out for them. */
export function valuesAtRows(column: Grid, rows: readonly number[]): Scalar[] {
  const packed = column instanceof Matrix ? column.packed : undefined;
  const values = new Array<Scalar>(rows.length);
  for (let i = 0; i < rows.length; i++) {
    if (packed === undefined) values[i] = column.get(rows[i], 0);
    else {
      const x = packed[Math.min(rows[i], packed.length - 1)];
      values[i] = packed instanceof Uint8Array ? x === 1 : x;
    }
  }
  return values;
}

/** The same numbers in the same order, and the same first error value, perhaps in a much shorter array. */
export function forNumbers(grid: Grid): Grid {
  if (!(grid instanceof SparseColumn)) return grid;
  return typeof grid.usual === 'boolean' || typeof grid.usual === 'string' ? grid.withoutUsual() : grid;
}
