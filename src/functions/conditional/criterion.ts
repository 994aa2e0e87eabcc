// What a criterion of COUNTIF, SUMIFS or DSUM means.

import type { Conventions } from '../../locale/conventions.ts';
import { readNumber } from '../../locale/read-number.ts';
import { localErrorCode } from '../../locale/words.ts';
import { CellError, ERROR_CODES, valueError } from '../../values/error.ts';
import type { Scalar } from '../../values/value.ts';
import type { Context } from '../core/context.ts';
import { compareInOrder, type Key, keyOf } from '../core/order.ts';
import { hasWildcards, LONGEST_PATTERN, wildcardTest } from '../core/wildcards.ts';

/** The numbers x with `above < x`, `from <= x`, `x <= to` and `x < below`. */
export interface Interval {
  readonly above: number;
  readonly from: number;
  readonly to: number;
  readonly below: number;
}

export interface Criterion {
  /** The criterion as it was given. */
  readonly source: Scalar;
  readonly matches: (value: Scalar) => boolean;
  /** Present where exactly the values with this `criterionKeyOf` match. */
  readonly key: Key | undefined;
  /** Present where all values match but some or all of those with this `criterionKeyOf`. */
  readonly exceptKey: Key | undefined;
  /** Present where exactly these numbers match. */
  readonly interval: Interval | undefined;
}

/** To a test for equality, a text that reads as a number is that number. */
export function criterionKeyOf(value: Scalar, conventions: Conventions): Key {
  return (typeof value === 'string' ? readNumber(value, conventions) : undefined) ?? keyOf(value);
}

/** With `byPrefix`, as in a criteria range, text without an operator matches all that begins with it. */
export function parseCriterion(source: Scalar, context: Context, byPrefix = false): Criterion {
  if (typeof source !== 'string') return equalTo(source, source ?? 0, context);
  if (source.length > LONGEST_PATTERN) throw valueError(`A criterion must have at most ${LONGEST_PATTERN} characters.`);
  const operator = /^(?:<>|[<>]=?|=)?/.exec(source)?.[0] ?? '';
  const operand = readOperand(source.slice(operator.length), context);
  if (operator === '<>') {
    const isEqual = equalityTest(operand, context);
    const exceptKey = typeof operand === 'string' && hasWildcards(operand) ? undefined : keyOf(operand);
    return { source, matches: (value) => !isEqual(value), key: undefined, exceptKey, interval: undefined };
  }
  if (operator !== '' && operator !== '=') return comparedWith(source, operator, operand);
  if (source === '') return passing(source, (value) => value === null || value === '');
  if (typeof operand !== 'string') return equalTo(source, operand, context);
  if (byPrefix && operator === '') return passing(`${source}*`, equalityTest(`${operand}*`, context));
  return hasWildcards(operand) ? passing(source, equalityTest(operand, context)) : equalTo(source, operand, context);
}

/** What follows the operator, read as if it were typed into a cell. */
function readOperand(text: string, conventions: Conventions): Scalar {
  if (text === '') return null;
  const words = conventions.locale.formula;
  const word = text.toUpperCase();
  if (word === words.true || word === words.false) return word === words.true;
  const code =
    text[0] === '#' ? ERROR_CODES.find((code) => localErrorCode(code, conventions.locale) === word) : undefined;
  return code ? new CellError(code) : (readNumber(text, conventions) ?? text);
}

function passing(source: Scalar, matches: Criterion['matches']): Criterion {
  return { source, matches, key: undefined, exceptKey: undefined, interval: undefined };
}

function equalTo(source: Scalar, operand: Scalar, conventions: Conventions): Criterion {
  const key = keyOf(operand);
  const isNumber = typeof key === 'number';
  const matches = (value: Scalar): boolean => (isNumber ? criterionKeyOf(value, conventions) : keyOf(value)) === key;
  return { source, matches, key, exceptKey: undefined, interval: undefined };
}

/** This takes no text for a number: the text "23" meets both `=23` and `<>23`. */
function equalityTest(operand: Scalar, context: Context): Criterion['matches'] {
  if (typeof operand === 'string' && hasWildcards(operand)) {
    const fits = wildcardTest(operand, context);
    return (value) => typeof value === 'string' && fits(value);
  }
  const key = keyOf(operand);
  return (value) => keyOf(value) === key;
}

function comparedWith(source: string, operator: string, operand: Scalar): Criterion {
  const sign = operator[0] === '<' ? -1 : 1;
  const matches = (value: Scalar): boolean => {
    if (value === null || operand === null || typeof value !== typeof operand) return false;
    const order = sign * compareInOrder(value, operand);
    return order > 0 || (order === 0 && operator.length === 2);
  };
  if (typeof operand !== 'number') return passing(source, matches);
  const interval = {
    above: operator === '>' ? operand : -Infinity,
    from: operator === '>=' ? operand : -Infinity,
    to: operator === '<=' ? operand : Infinity,
    below: operator === '<' ? operand : Infinity,
  };
  return { source, matches, key: undefined, exceptKey: undefined, interval };
}

export function intersect(a: Interval, b: Interval): Interval {
  return {
    above: Math.max(a.above, b.above),
    from: Math.max(a.from, b.from),
    to: Math.min(a.to, b.to),
    below: Math.min(a.below, b.below),
  };
}
