// Functions that call a LAMBDA for each element, row or column.
import { MAX_ROWS } from '../../values/address.ts';
import { calcError, notAvailable, orThrow, valueError } from '../../values/error.ts';
import { Grid } from '../../values/grid.ts';
import { Range } from '../../values/range.ts';
import { type Argument, Lambda, type Scalar, type Value } from '../../values/value.ts';
import { buildMatrix, combinedExtent } from '../core/arrays.ts';
import { STEPS_A_CALL } from '../core/call.ts';
import { toGrid } from '../core/coerce.ts';
import { define } from '../core/define.ts';
import { fromElement, toElement } from '../core/elements.ts';
import {
  anything,
  between,
  elseValueError,
  grid,
  integer,
  lambda,
  optional,
  type Param,
  repeated,
} from '../core/params.ts';

function taking(count: number, callee: Argument): Lambda {
  if (!(callee instanceof Lambda)) throw valueError('The last argument must be a LAMBDA.');
  if (count >= callee.minArguments && count <= callee.maxArguments) return callee;
  throw valueError(`The LAMBDA must take ${count} argument${count === 1 ? '' : 's'}.`);
}

function callback(count: number, description: string): Param<Lambda> {
  const param = lambda('function', description);
  return { ...param, read: (input, context) => taking(count, orThrow(param.read(input, context))) };
}

/** A cell is handed over as a reference, so that the LAMBDA can ask for its ROW or take an OFFSET from it. */
function itemAt(array: Grid, row: number, column: number): Value {
  if (row >= array.rows || column >= array.columns) return notAvailable('The arrays differ in size.');
  return array instanceof Range ? array.slice(row, column, 1, 1) : fromElement(array.get(row, column));
}

function single(result: Value): Scalar {
  if (typeof result !== 'object') return result;
  if (result instanceof Grid && result.size > 1) throw calcError('An array cannot hold arrays.');
  return toElement(result);
}

const foldParams = [
  anything('initial_value', 'Where to start; if left empty or out, the first element.', 'array'),
  anything('array', 'The elements, taken row by row.', 'array'),
  optional(callback(2, 'Takes the result so far and the next element.')),
] as const;

/** A fold under way: `next` takes in one element, and gives the result so far. */
interface Fold {
  readonly array: Grid;
  readonly next: (row: number, column: number) => Value;
}

/** Of two arguments, it is the initial value that is missing. */
function foldOf(first: Argument, second: Argument, third: Lambda | undefined): Fold {
  const array = orThrow(toGrid(third ? second : first));
  const callee = third ?? taking(2, orThrow(second));
  let result = third ? first : undefined;
  const next = (row: number, column: number): Value => {
    const item = itemAt(array, row, column);
    result = result === undefined ? item : callee.call([result, item]);
    return result;
  };
  return { array, next };
}

const side = elseValueError(between(1, MAX_ROWS));

export const mappingFunctions = [
  define({
    name: 'MAP',
    summary: 'Applies a function to each element of one or more arrays.',
    params: [
      grid('array', 'The first array.'),
      repeated(anything('array_or_function', 'Further arrays, and last a function of one element of each.', 'array')),
    ],
    returns: 'array',
    example: { formula: '=MAP({1,2,3},LAMBDA(x,x*x))', result: [[1, 4, 9]] },
    compute(first, rest, context) {
      const arrays = [first, ...rest.slice(0, -1).map((array) => orThrow(toGrid(array)))];
      const callee = taking(arrays.length, orThrow(rest.at(-1)));
      const { rows, columns } = combinedExtent(arrays);
      return buildMatrix(rows, columns, context, (row, column) => {
        const items = [itemAt(first, row, column)];
        for (let i = 1; i < arrays.length; i++) items.push(itemAt(arrays[i], row, column));
        return single(callee.call(items));
      });
    },
  }),
  define({
    name: 'REDUCE',
    summary: 'Folds an array into one result, element by element.',
    params: foldParams,
    returns: 'array',
    example: { formula: '=REDUCE(1,{2,3,4},LAMBDA(product,x,product*x))', result: 24 },
    compute(first, second, third, context) {
      const { array, next } = foldOf(first, second, third);
      context.spend(array.size * STEPS_A_CALL);
      let result: Value = null;
      for (let row = 0; row < array.rows; row++) {
        for (let column = 0; column < array.columns; column++) result = next(row, column);
      }
      return result;
    },
  }),
  define({
    name: 'SCAN',
    summary: 'Folds an array element by element, and gives the result after each step.',
    params: foldParams,
    returns: 'array',
    example: { formula: '=SCAN(0,{1,2,3},LAMBDA(total,x,total+x))', result: [[1, 3, 6]] },
    compute(first, second, third, context) {
      const { array, next } = foldOf(first, second, third);
      return buildMatrix(array.rows, array.columns, context, (row, column) => single(next(row, column)));
    },
  }),
  define({
    name: 'BYROW',
    summary: 'Applies a function to each row, and gives a column of the results.',
    params: [grid('array', 'The rows.'), callback(1, 'Takes a row and gives one value.')],
    returns: 'array',
    example: { formula: '=BYROW({1,2;3,4},SUM)', result: [[3], [7]] },
    compute: (array, callee, context) => {
      return buildMatrix(array.rows, 1, context, (row) => single(callee.call([array.row(row)])));
    },
  }),
  define({
    name: 'BYCOL',
    summary: 'Applies a function to each column, and gives a row of the results.',
    params: [grid('array', 'The columns.'), callback(1, 'Takes a column and gives one value.')],
    returns: 'array',
    example: { formula: '=BYCOL({1,2;3,4},SUM)', result: [[4, 6]] },
    compute: (array, callee, context) => {
      return buildMatrix(1, array.columns, context, (_, column) => single(callee.call([array.column(column)])));
    },
  }),
  define({
    name: 'MAKEARRAY',
    summary: 'An array whose elements a function works out from their row and column.',
    params: [
      integer('rows', 'How many rows.', side),
      integer('columns', 'How many columns.', side),
      callback(2, 'Takes the row and the column, counted from 1.'),
    ],
    returns: 'array',
    example: { formula: '=MAKEARRAY(1,3,LAMBDA(i,j,10*i+j))', result: [[11, 12, 13]] },
    compute: (rows, columns, callee, context) => {
      return buildMatrix(rows, columns, context, (row, column) => single(callee.call([row + 1, column + 1])));
    },
  }),
];
