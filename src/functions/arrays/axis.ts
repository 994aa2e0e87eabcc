// Most array functions come in pairs, or have a switch, for rows and for columns. An axis lets one body serve both.
import type { CellError } from '../../values/error.ts';
import { type Grid, Matrix } from '../../values/grid.ts';
import type { Scalar } from '../../values/value.ts';
import { BYTES_AN_ELEMENT } from '../../values/weight.ts';
import { buildMatrix, checkArraySize } from '../core/arrays.ts';
import type { Context } from '../core/context.ts';

/** A line is a row on the axis of rows, and a column on that of columns. */
export interface Axis {
  readonly noun: string;
  /** How many lines there are. */
  count(grid: Grid): number;
  /** Lines from this one on repeat the one before. */
  distinct(grid: Grid): number;
  /** How many places a line has. */
  breadth(grid: Grid): number;
  get(grid: Grid, line: number, place: number): Scalar;
  build(
    count: number,
    breadth: number,
    context: Context,
    valueAt: (line: number, place: number) => Scalar,
  ): Matrix | CellError;
}

export const ROWS: Axis = {
  noun: 'row',
  count: (grid) => grid.rows,
  distinct: (grid) => grid.distinctRows,
  breadth: (grid) => grid.columns,
  get: (grid, line, place) => grid.get(line, place),
  build: buildMatrix,
};

export const COLUMNS: Axis = {
  noun: 'column',
  count: (grid) => grid.columns,
  distinct: (grid) => grid.columns,
  breadth: (grid) => grid.rows,
  get: (grid, line, place) => grid.get(place, line),
  build: (count, breadth, context, valueAt) =>
    buildMatrix(breadth, count, context, (row, column) => valueAt(column, row)),
};

/** An array of these lines of a grid. Where `count` is larger, the last row repeats; whole columns keep their tail. */
export function pickLines(
  grid: Grid,
  axis: Axis,
  lines: ArrayLike<number>,
  context: Context,
  count = lines.length,
): Matrix | CellError {
  if (axis === ROWS && lines.length >= grid.distinctRows) return reorderRows(grid, lines, count, context);
  if (axis === ROWS) {
    return buildMatrix(count, grid.columns, context, (row, column) => grid.get(lines[row], column), lines.length);
  }
  return buildMatrix(grid.rows, count, context, (row, column) => grid.get(row, lines[column]), grid.distinctRows);
}

/** Where all rows are wanted, they are read in one go: cells that are read out of order are slow to find. */
function reorderRows(grid: Grid, rows: ArrayLike<number>, count: number, context: Context): Matrix | CellError {
  const { columns, distinctRows } = grid;
  const refusal = checkArraySize(rows.length, columns, context);
  if (refusal) return refusal;
  const values = grid.values(distinctRows);
  const data = new Array<Scalar>(rows.length * columns);
  for (let i = 0, index = 0; i < rows.length; i++) {
    const start = Math.min(rows[i], distinctRows - 1) * columns;
    for (let column = 0; column < columns; column++) data[index++] = values[start + column];
  }
  const matrix = new Matrix(count, columns, data);
  context.hold(matrix.bytes - data.length * BYTES_AN_ELEMENT);
  return matrix;
}

/** The values at one place of the first `count` lines. The list may be shared: do not change it. */
export function valuesAcross(
  grid: Grid,
  axis: Axis,
  place: number,
  count: number,
  context: Context,
): readonly Scalar[] {
  context.spend(count);
  if (axis === ROWS && !(grid instanceof Matrix)) return grid.column(place).values(count);
  const values: Scalar[] = [];
  for (let line = 0; line < count; line++) values.push(axis.get(grid, line, place));
  return values;
}

/** The axis along which a single row or column has one value for each line of a grid. */
export function axisAlong(vector: Grid, grid: Grid): Axis | undefined {
  if (vector.columns === 1 && vector.rows === grid.rows) return ROWS;
  return vector.rows === 1 && vector.columns === grid.columns ? COLUMNS : undefined;
}
