import type { FunctionDescription } from '../../src/index.ts';
import { addedFunctions, ROUNDING_TWINS } from '../add-ins/functions.ts';

export interface OfferedFunction extends FunctionDescription {
  /** Saved workbooks bind to it, so it must never change. Not all of Microsoft's pages allow an underscore in it. */
  readonly id: string;
}

export function offeredFunctions(): OfferedFunction[] {
  return addedFunctions()
    .filter(({ name }) => !ROUNDING_TWINS.includes(name))
    .map((described) => ({ ...described, id: described.name.replaceAll('_', '.') }));
}
