// Plain arithmetic as steps for a machine with one accumulator and a stack. Each step is one integer: it fetches a
// number from its source, and then acts with it on the accumulator.
import type { NameNode, Prefix } from '../../syntax/tree.ts';

export interface Arithmetic {
  readonly steps: readonly number[];
  /** The sheets and names that it mentions, which mean something only once it is compiled. */
  readonly symbols: readonly (Prefix | NameNode)[];
}

/** This bounds the stack of a formula, and keeps slots, symbols and targets within their bits. */
export const MOST_STEPS = 120;

// Bits 0 to 4: the action.
export const ACTION = 31;
/** Pushes the accumulator, and starts afresh with the number. */
export const LOAD = 0;
export const ADD = 1;
export const SUBTRACT = 2;
export const MULTIPLY = 3;
export const DIVIDE = 4;
/** The sum and the difference that end a formula. */
export const FINAL_ADD = 5;
export const FINAL_SUBTRACT = 6;
export const MIN = 7;
export const MAX = 8;
/** Gives -1, 0 or 1. */
export const COMPARE = 9;
/** Pops the outcome of a comparison, and jumps to `slot` unless that is among the bits of `symbol`. */
export const TEST = 10;
export const JUMP = 11;
export const NEGATE = 12;
export const ABS = 13;
export const INT = 14;
export const RAISE = 15;
export const ROUND = 16;
export const PERCENT = 17;

// Bits 5 to 7: the source, if there is one.
export const SOURCE = 7 << 5;
/** The cell whose column and row are the operands at `slot`, on the formula's sheet or that of `symbol`. */
export const CELL = 1 << 5;
/** The cell that the name `symbol` stands for. */
export const NAME = 2 << 5;
/** The operand at `slot`. */
export const OPERAND = 3 << 5;
/** The accumulator, which is then popped. */
export const STACK = 4 << 5;

export const RELATIVE_ROW = 1 << 8;
export const RELATIVE_COLUMN = 1 << 9;
/** An empty cell does not count as 0 here, as in MIN and MAX, which pass over it. */
export const MUST_BE_FILLED = 1 << 10;

export const SLOT_SHIFT = 11;
const SLOT_MASK = 255;
/** Symbols count from 1. */
export const SYMBOL_SHIFT = 19;

export function slotOf(step: number): number {
  return (step >> SLOT_SHIFT) & SLOT_MASK;
}

/** The row of the cell that a step reads, for a formula in the row `origin`. */
export function rowOf(step: number, operands: readonly number[], origin: number): number {
  return (operands[slotOf(step) + 1] | 0) + (step & RELATIVE_ROW ? origin : 0);
}

export function columnOf(step: number, operands: readonly number[], origin: number): number {
  return (operands[slotOf(step)] | 0) + (step & RELATIVE_COLUMN ? origin : 0);
}
