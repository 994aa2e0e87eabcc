// `MATCH(x&y,a&b,0)` on every row: the formulas share the joined array, and so also the index that is made of it.
import { oncePer } from '../../locale/memo.ts';
import { Grid, Matrix } from '../../values/grid.ts';
import type { Scalar, Value } from '../../values/value.ts';
import { VALUES } from './arrays.ts';
import type { Context } from './context.ts';

const MOST_JOINS = 16;

/** The share of the limit on memory that a workbook's joins may keep. */
const SHARE_OF_MEMORY = 1 / 8;

interface Join extends Pick<Context, 'locale'> {
  readonly left: unknown;
  readonly right: unknown;
  readonly result: Matrix;
}

/** The most recently used comes first. */
const joinsOf = oncePer((_: Context['surroundings']): Join[] => []);

const sharedResults = new WeakSet<Matrix>();

/** What stays identical for as long as an operand's values do, if there is such a thing. */
function identityOf(operand: Scalar | Grid): unknown {
  if (!(operand instanceof Grid)) return operand;
  if (operand instanceof Matrix) return sharedResults.has(operand) ? operand : undefined;
  return operand.digestIfShared(VALUES);
}

/** `a&b`, as `join` gives it now or gave it before. */
export function sharedJoin(a: Scalar | Grid, b: Scalar | Grid, context: Context, join: () => Value): Value {
  const [left, right] = [identityOf(a), identityOf(b)];
  if (left === undefined || right === undefined) return join();
  const { locale, limits, surroundings } = context;
  const joins = joinsOf(surroundings);
  const index = joins.findIndex((kept) => kept.left === left && kept.right === right && kept.locale === locale);
  if (index >= 0) {
    joins.unshift(...joins.splice(index, 1));
    return joins[0].result;
  }
  const result = join();
  if (!(result instanceof Matrix)) return result;
  sharedResults.add(result);
  joins.unshift({ left, right, locale, result });
  const bytes = (): number => joins.reduce((sum, kept) => sum + kept.result.bytes, 0);
  while (joins.length > MOST_JOINS || bytes() > SHARE_OF_MEMORY * limits.memory) joins.pop();
  return result;
}
