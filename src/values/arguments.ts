// What plain JavaScript lets a caller get wrong, told in words that say how to mend it.
import { badArgument } from './failure.ts';
import { nearest } from './nearest.ts';

/** A wrong argument, as a message names it after "but is". */
export function describeArgument(value: unknown): string {
  if (typeof value === 'string') return `the string "${value.length > 40 ? `${value.slice(0, 40)}…` : value}"`;
  if (typeof value === 'bigint') return 'a BigInt';
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise, which lacks an await';
  if (value instanceof Date) return 'a Date';
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return 'bytes';
  return Array.isArray(value) ? 'an array' : 'an object';
}

/** Refuses all but an object with some of these keys: a misspelt option would otherwise give a wrong result in silence. */
export function checkKeys(fields: unknown, keys: readonly string[], path = 'options'): asserts fields is object {
  if (Object.prototype.toString.call(fields) !== '[object Object]') {
    throw badArgument(`${path} must be an object with any of ${keys.join(', ')}, but is ${describeArgument(fields)}.`);
  }
  const unknown = Object.keys(fields as object).find((key) => !keys.includes(key));
  if (unknown === undefined) return;
  const meant = nearest(unknown, keys);
  throw badArgument(`${path} has no ${unknown}. ${meant ? `Did you mean ${meant}?` : `It has ${keys.join(', ')}.`}`);
}
