// Values on their way into and out of JSON.
import { CellError, isErrorCode } from '../values/error.ts';
import { badArgument } from '../values/failure.ts';
import type { Scalar } from '../values/value.ts';

/** A value as JSON holds it. */
export type PlainValue = number | string | boolean | null | { readonly error: string };

export function fromPlain(value: PlainValue): Scalar {
  if (typeof value !== 'object' || value === null) return value;
  if (isErrorCode(value.error)) return new CellError(value.error);
  throw badArgument(`${JSON.stringify(value)} is not a value that a cell can hold.`);
}

export function toPlain(value: Scalar | Scalar[][]): PlainValue | PlainValue[][] {
  const plain = (scalar: Scalar): PlainValue => (scalar instanceof CellError ? { error: scalar.code } : scalar);
  return Array.isArray(value) ? value.map((row) => row.map(plain)) : plain(value);
}
