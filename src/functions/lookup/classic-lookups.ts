// MATCH, VLOOKUP, HLOOKUP and LOOKUP.
import { type CellError, notAvailable, referenceError, valueError } from '../../values/error.ts';
import type { Grid } from '../../values/grid.ts';
import { Range } from '../../values/range.ts';
import type { Scalar } from '../../values/value.ts';
import { quoted, toGrid } from '../core/coerce.ts';
import type { Context } from '../core/context.ts';
import { define } from '../core/define.ts';
import {
  grid,
  integer,
  intersecting,
  logical,
  NUMBERS,
  number,
  omissible,
  optional,
  type Param,
  RANGES,
  readyFor,
  scalarParam,
  wholeParam,
} from '../core/params.ts';
import { resized } from '../core/ranges.ts';
import { LONGEST_PATTERN } from '../core/wildcards.ts';
import { findPattern } from './exact-search.ts';
import { findAscending, findDescending } from './ordered-search.ts';
import { firstColumn, firstRow, isVector } from './vector.ts';

type Wanted = number | string | boolean;

export function notFound(wanted: Exclude<Scalar, CellError>): CellError {
  return notAvailable(`Nothing matches ${typeof wanted === 'string' ? quoted(wanted) : (wanted ?? 'an empty cell')}.`);
}

const lookupValue = readyFor(
  NUMBERS,
  scalarParam<Wanted>('lookup_value', 'The value to find.', 'value', (value) => {
    if (typeof value !== 'string' || value.length <= LONGEST_PATTERN) return value ?? 0;
    return valueError(`lookup_value must have at most ${LONGEST_PATTERN} characters.`);
  }),
);

function searched(name: string, description: string): Param<Grid> {
  const param = wholeParam(name, description, 'array', 'range', (value) => {
    return typeof value === 'string' ? valueError(`${name} must be a range or an array.`) : toGrid(value);
  });
  return readyFor(RANGES, param);
}

const rangeLookup = omissible(
  logical('range_lookup', 'FALSE for an equal value or a pattern; else the last one not above it, in sorted data.'),
  true,
);

/** `order` is MATCH's type: 1 for ascending data, 0 for an equal value, -1 for descending data. */
function find(vector: Grid, wanted: Wanted, order: number, context: Context): number {
  // Whether the search is circular must not depend on how soon it ends, or on whether it has an index.
  vector.settle();
  if (order === 0) return findPattern(vector, wanted, false, context);
  return order > 0 ? findAscending(vector, wanted, context) : findDescending(vector, wanted, context);
}

/** Excel looks at the index only once it has found the value. */
function missingLine(line: 'row' | 'column', index: number, count: number): CellError | undefined {
  if (index >= 1 && index <= count) return undefined;
  return (index < 1 ? valueError : referenceError)(`The table has no ${line} ${index}.`);
}

/** A range of results that is too short is read on beyond its end. */
function resultAt(results: Grid, position: number, context: Context): Scalar {
  if (!isVector(results)) return notAvailable('result_vector must be one row or one column.');
  if (position < results.size) return results.at(position);
  if (!(results instanceof Range)) return notAvailable('result_vector is too short.');
  const [rows, columns] = results.rows === 1 ? [1, position + 1] : [position + 1, 1];
  const longer = resized(results, rows, columns, context);
  return position < longer.size ? longer.at(position) : referenceError('result_vector would leave the sheet.');
}

export const classicLookups = [
  define({
    name: 'MATCH',
    summary: 'The position of a value in a row or column.',
    params: [
      lookupValue,
      searched('lookup_array', 'The row or column to search.'),
      omissible(number('match_type', '0 for an equal value or a pattern; 1 in ascending, -1 in descending data.'), 1),
    ],
    example: { formula: '=MATCH("b*",{"ash","birch","cedar"},0)', result: 2 },
    compute(wanted, vector, order, context) {
      if (!isVector(vector)) return notAvailable('lookup_array must be one row or one column.');
      return find(vector, wanted, order, context) + 1 || notFound(wanted);
    },
  }),
  define({
    name: 'VLOOKUP',
    summary: 'Finds a value in the first column of a table, and gives another cell of its row.',
    params: [
      intersecting(lookupValue),
      searched('table_array', 'The table.'),
      integer('col_index_num', 'The column of the result, counted from 1.'),
      rangeLookup,
    ],
    example: { formula: '=VLOOKUP("pear",{"fig",3;"pear",5},2,FALSE)', result: 5 },
    compute(wanted, table, column, isSorted, context) {
      const row = find(firstColumn(table), wanted, Number(isSorted), context);
      if (row < 0) return notFound(wanted);
      return missingLine('column', column, table.columns) ?? table.get(row, column - 1);
    },
  }),
  define({
    name: 'HLOOKUP',
    summary: 'Finds a value in the first row of a table, and gives another cell of its column.',
    params: [
      intersecting(lookupValue),
      searched('table_array', 'The table.'),
      integer('row_index_num', 'The row of the result, counted from 1.'),
      rangeLookup,
    ],
    example: { formula: '=HLOOKUP(15,{0,10,20;"low","middle","high"},2)', result: 'middle' },
    compute(wanted, table, row, isSorted, context) {
      const column = find(firstRow(table), wanted, Number(isSorted), context);
      if (column < 0) return notFound(wanted);
      return missingLine('row', row, table.rows) ?? table.get(row - 1, column);
    },
  }),
  define({
    name: 'LOOKUP',
    summary: 'Finds the last value that is not above a given one in sorted data, and gives what stands beside it.',
    params: [
      lookupValue,
      grid('lookup_vector', 'An ascending row or column, or a table, which is searched along its longer side.'),
      optional(grid('result_vector', 'The results; if left out, the last row or column of the table.')),
    ],
    example: { formula: '=LOOKUP(75,{0,60,80},{"fail","pass","merit"})', result: 'pass' },
    compute(wanted, table, results, context) {
      const isWide = table.columns > table.rows;
      const position = find(isWide ? firstRow(table) : firstColumn(table), wanted, 1, context);
      if (position < 0) return notFound(wanted);
      if (results) return resultAt(results, position, context);
      return isWide ? table.get(table.rows - 1, position) : table.get(position, table.columns - 1);
    },
  }),
];
