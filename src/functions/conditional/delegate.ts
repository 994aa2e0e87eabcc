import { memoised } from '../../locale/memo.ts';
import { Grid, Matrix } from '../../values/grid.ts';
import type { Argument, Scalar, Value } from '../../values/value.ts';
import { Call } from '../core/call.ts';
import type { Context } from '../core/context.ts';
import type { Declaration } from '../core/define.ts';
import { mathFunctions } from '../math/index.ts';
import { countFilled } from '../statistical/counts.ts';
import { statisticalFunctions } from '../statistical/index.ts';

/** By the number of arguments. */
const callsOf = memoised((): Call[] => []);

function declarationOf(name: string): Declaration {
  const declaration = [...statisticalFunctions, ...mathFunctions].find((candidate) => candidate.name === name);
  if (declaration === undefined) throw new Error(`There is no function ${name} to delegate to.`);
  return declaration;
}

/** Calls a mathematical or statistical function, so that SUBTOTAL and DSUM give just what SUM would. */
export function delegate(name: string, args: Argument[], context: Context): Value {
  // COUNTA would count the empty elements of an array, but here they stand for cells.
  if (name === 'COUNTA') {
    const grids = args.filter((arg) => arg instanceof Grid);
    return grids.reduce((sum, grid) => sum + countFilled(grid), 0);
  }
  const calls = callsOf(name);
  calls[args.length] ??= new Call(declarationOf(name), args.length);
  return calls[args.length].invoke(args, context);
}

/** Values as an array. An empty element stands for none at all. */
export function asColumn(values: readonly Scalar[]): Matrix {
  return Matrix.fromColumn(values.length > 0 ? values : [null]);
}
