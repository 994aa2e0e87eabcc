// One side of a summary: the records grouped by each field in turn, and the groups in the order in which they show.
import { sortedIndexes } from '../../../math/samples/sorting.ts';
import { valueError } from '../../../values/error.ts';
import type { Scalar } from '../../../values/value.ts';
import { BYTES_AN_ELEMENT } from '../../../values/weight.ts';
import type { Context } from '../../core/context.ts';
import { encode, sortingNumbers } from '../ranks.ts';

const STEPS_A_KEY = 20;
const STEPS_A_BRANCH = 100;
const BYTES_A_BRANCH = 350;

/** The records that agree in the first so many fields. The root has all records and no key. */
export interface Branch {
  readonly keys: readonly Scalar[];
  readonly records: number[];
  readonly parent: Branch | undefined;
  readonly children: Branch[];
}

export interface Outline {
  readonly root: Branch;
  /** By record, the branch that has all its keys. */
  readonly leaves: readonly Branch[];
  /** Each field is a list of its values by record. */
  readonly fields: readonly (readonly Scalar[])[];
}

export function outlineOf(fields: Outline['fields'], recordCount: number, context: Context): Outline {
  const records = Array.from({ length: recordCount }, (_, record) => record);
  const root: Branch = { keys: [], records, parent: undefined, children: [] };
  const leaves = records.map(() => root);
  let level = [root];
  for (const field of fields) {
    const { codes } = encode(field);
    for (const parent of level) {
      context.spend(STEPS_A_KEY * parent.records.length);
      const childOfCode = new Map<number, Branch>();
      for (const record of parent.records) {
        let child = childOfCode.get(codes[record]);
        if (child === undefined) {
          context.spend(STEPS_A_BRANCH + parent.keys.length);
          context.hold(BYTES_A_BRANCH + BYTES_AN_ELEMENT * parent.keys.length);
          child = { keys: [...parent.keys, field[record]], records: [], parent, children: [] };
          childOfCode.set(codes[record], child);
          parent.children.push(child);
        }
        child.records.push(record);
        leaves[record] = child;
      }
    }
    level = level.flatMap(({ children }) => children);
  }
  return { root, leaves, fields };
}

export interface Arrangement {
  /** How many levels have totals, the grand total being the first. If negative, they stand before their parts. */
  readonly totalDepth: number;
  /** Numbers from 1 of the fields, and then of the results, to sort by. A negative one sorts descending. */
  readonly sortOrder: readonly number[];
  /** True where the groups are sorted as one table, not each within its parent. */
  readonly isFlat: boolean;
  readonly resultCount: number;
  readonly context: Context;
  readonly resultOf: (branch: Branch, index: number) => Scalar;
}

/** The branches that get a line of their own, in order. */
export function linesOf({ root, leaves, fields }: Outline, arrangement: Arrangement): Branch[] {
  const { totalDepth, sortOrder, isFlat, resultCount } = arrangement;
  if (fields.length === 0) return [root];
  if (Math.abs(totalDepth) > (isFlat ? 1 : fields.length)) {
    throw valueError('There are too few levels for these totals.');
  }
  if (sortOrder.some((order) => order === 0 || Math.abs(order) > fields.length + resultCount)) {
    throw valueError(`A sort order must be from 1 to ${fields.length + resultCount}, or its negative.`);
  }
  const linesUnder = (branch: Branch): Branch[] => {
    if (branch.children.length === 0) return [branch];
    const parts = sorted(isFlat ? [...new Set(leaves)] : branch.children, fields.length, arrangement).flatMap(
      linesUnder,
    );
    if (branch.keys.length >= Math.abs(totalDepth)) return parts;
    return totalDepth < 0 ? [branch, ...parts] : [...parts, branch];
  };
  return linesUnder(root);
}

/** Branches of one level. Where the sort order leaves a tie, their keys ascend. */
function sorted(
  branches: readonly Branch[],
  fieldCount: number,
  { sortOrder, resultOf, context }: Arrangement,
): Branch[] {
  if (branches.length === 1) return [branches[0]];
  const { keys } = branches[0];
  const orders = [...sortOrder, ...keys.map((_, field) => field + 1)];
  const numbers = orders.map((order) => {
    context.spend(STEPS_A_KEY * branches.length);
    const index = Math.abs(order) - 1;
    const values = branches.map((branch) => {
      return index < fieldCount ? (branch.keys[index] ?? null) : resultOf(branch, index - fieldCount);
    });
    return sortingNumbers(values, Math.sign(order), context);
  });
  return Array.from(sortedIndexes(numbers), (index) => branches[index]);
}
