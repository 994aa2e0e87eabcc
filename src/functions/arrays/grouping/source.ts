// Reads the arguments of GROUPBY and PIVOTBY: the records, their headers, and the functions that sum them up.

import { inLocalWords, localFunctionName } from '../../../locale/words.ts';
import { orThrow, valueError } from '../../../values/error.ts';
import type { Grid } from '../../../values/grid.ts';
import { type Argument, Lambda, type Scalar } from '../../../values/value.ts';
import { checkArraySize } from '../../core/arrays.ts';
import { toGrid, toLogical } from '../../core/coerce.ts';
import type { Context } from '../../core/context.ts';
import { fromElement } from '../../core/elements.ts';
import { COLUMNS, ROWS } from '../axis.ts';

export interface Field {
  readonly header: Scalar;
  /** By record. */
  readonly values: readonly Scalar[];
}

export interface Source {
  readonly rowFields: readonly Field[];
  readonly columnFields: readonly Field[];
  readonly valueFields: readonly Field[];
  readonly recordCount: number;
  readonly showsHeaders: boolean;
}

interface Data {
  readonly rowFields: Grid | undefined;
  readonly columnFields: Grid | undefined;
  readonly values: Grid;
  readonly headers: number | undefined;
  readonly filter: Grid | undefined;
}

// The bits of field_headers.
const HAS_HEADERS = 1;
const SHOWS_HEADERS = 2;

function guessHeaders(values: Grid): number {
  const textOverNumber =
    values.rows > 1 && typeof values.get(0, 0) === 'string' && typeof values.get(1, 0) === 'number';
  return textOverNumber ? HAS_HEADERS : 0;
}

/** The filter may have a value for the row of headers, or not. */
function keptRows(count: number, first: number, filter: Grid | undefined, context: Context): number[] {
  const rows = Array.from({ length: count - first }, (_, record) => first + record);
  if (filter === undefined) return rows;
  if (filter.columns > 1 || (filter.rows !== count && filter.rows !== count - first)) {
    throw valueError('filter_array must be one column as tall as the values.');
  }
  return rows.filter((row) => orThrow(toLogical(filter.get(row - count + filter.rows, 0), context)));
}

export function readSource({ rowFields, columnFields, values, headers, filter }: Data, context: Context): Source {
  if (!rowFields && !columnFields) throw valueError('There is no field to group by.');
  if ([rowFields, columnFields].some((fields) => fields && fields.rows !== values.rows)) {
    throw valueError('The fields and the values must have as many rows.');
  }
  const mode = headers ?? guessHeaders(values);
  const rows = keptRows(values.rows, mode & HAS_HEADERS, filter, context);
  if (rows.length === 0) throw valueError('There is no record to sum up.');
  const fieldsOf = (grid: Grid, label: string): Field[] => {
    const refusal = checkArraySize(rows.length, grid.columns, context);
    if (refusal) throw refusal;
    return Array.from({ length: grid.columns }, (_, column) => ({
      header: mode & HAS_HEADERS ? grid.get(0, column) : `${inLocalWords(label, context)} ${column + 1}`,
      values: rows.map((row) => grid.get(row, column)),
    }));
  };
  return {
    rowFields: rowFields ? fieldsOf(rowFields, 'Row Field') : [],
    columnFields: columnFields ? fieldsOf(columnFields, 'Column Field') : [],
    valueFields: fieldsOf(values, 'Value'),
    recordCount: rows.length,
    showsHeaders: (mode & SHOWS_HEADERS) !== 0,
  };
}

/** One function applied to one field. */
export interface Measure {
  readonly lambda: Lambda;
  /** What labels the function where there are several. */
  readonly name: Scalar;
  readonly field: Field;
}

export interface Measures {
  /** Each group gets a row for each outer entry, and a column for each inner one. */
  readonly table: readonly (readonly Measure[])[];
  /** Where the functions' names stand. */
  readonly names: 'nowhere' | 'above' | 'beside';
}

/**
 * One function serves every field. Of a row of functions, each takes the only field or the one at its place; a
 * column of them serves every field, one below another. A second row or column may hold names.
 */
export function readMeasures(given: Argument, fields: readonly Field[], { locale }: Context): Measures {
  if (given instanceof Lambda) {
    return { table: [fields.map((field) => ({ lambda: given, name: '', field }))], names: 'nowhere' };
  }
  const grid = orThrow(toGrid(given));
  const isRow = grid.rows === 1 || (grid.columns > 1 && fromElement(grid.get(0, 1)) instanceof Lambda);
  const axis = isRow ? ROWS : COLUMNS;
  const lineAt = (line: number): Grid => (isRow ? grid.row(line) : grid.column(line));
  const functions = lineAt(0);
  const names = axis.count(grid) > 1 ? lineAt(1) : undefined;
  const named = functions.values().map((element, i) => {
    const lambda = fromElement(element);
    if (!(lambda instanceof Lambda)) throw valueError('function must be a LAMBDA, or a row or column of them.');
    const ownName = lambda.name ? localFunctionName(lambda.name, locale) : 'CUSTOM';
    return { lambda, name: names ? names.at(i) : ownName };
  });
  if (!isRow) return { table: named.map((entry) => fields.map((field) => ({ ...entry, field }))), names: 'beside' };
  const count = Math.max(named.length, fields.length);
  if (named.length > 1 && fields.length > 1 && named.length !== fields.length) {
    throw valueError('A row of functions needs one column of values, or one for each function.');
  }
  const row = Array.from({ length: count }, (_, i) => ({ ...(named[i] ?? named[0]), field: fields[i] ?? fields[0] }));
  return { table: [row], names: named.length > 1 ? 'above' : 'nowhere' };
}
