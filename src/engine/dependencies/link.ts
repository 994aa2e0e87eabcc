import { type Area, covers, hull } from '../../values/address.ts';
import type { Coordinate, Input } from '../compile/program.ts';
import type { Sheet } from '../storage/sheet.ts';

/** A rectangle of cells that hold one template. */
export interface Block {
  readonly sheet: Sheet;
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  right: number;
  readonly maySpill: boolean;
  /** The part of it that the present edit has reached in one piece; see `widen`. */
  streak: Streak | undefined;
}

interface Streak extends Area {
  readonly revision: number;
}

/** Stands for no end at all, beyond any row or column. */
const FAR = 1 << 24;

/** Along one axis, what a formula at a place reads: from the lowest to the highest of its fixed and relative ends. */
export class Reach {
  readonly lowFixed: number;
  readonly highFixed: number;
  readonly lowOffset: number;
  readonly highOffset: number;

  constructor(a: Coordinate, b: Coordinate, operands: readonly number[]) {
    const first = numberOf(a, operands);
    const second = numberOf(b, operands);
    this.lowFixed = Math.min(a.relative ? FAR : first, b.relative ? FAR : second);
    this.highFixed = Math.max(a.relative ? -FAR : first, b.relative ? -FAR : second);
    this.lowOffset = Math.min(a.relative ? first : FAR, b.relative ? second : FAR);
    this.highOffset = Math.max(a.relative ? first : -FAR, b.relative ? second : -FAR);
  }

  /** The first place whose formula reads as far as `low`. */
  firstReader(low: number): number {
    return this.highFixed >= low ? 0 : low - this.highOffset;
  }

  /** The last place whose formula reads as far back as `high`. */
  lastReader(high: number): number {
    return this.lowFixed <= high ? FAR : high - this.lowOffset;
  }
}

/** One reference of a block: the rectangle that its cells read between them, and which of them reads what. */
export interface Link extends Area {
  readonly block: Block;
  /** Absent where every cell of the block reads the same. */
  readonly reach: { readonly rows: Reach; readonly columns: Reach } | undefined;
}

function numberOf({ slot, constant }: Coordinate, operands: readonly number[]): number {
  return slot < 0 ? constant : operands[slot] | 0;
}

/** The row or column that a coordinate names, for a formula in the row or column `origin`. */
export function placeOf(coordinate: Coordinate, operands: readonly number[], origin: number): number {
  return numberOf(coordinate, operands) + (coordinate.relative ? origin : 0);
}

/** What the formulas of `cells` read through one of their inputs, all together. */
export function areaRead(input: Input, operands: readonly number[], cells: Area): Area {
  const { firstRow, lastRow, firstColumn, lastColumn } = input;
  return {
    top: Math.max(0, Math.min(placeOf(firstRow, operands, cells.top), placeOf(lastRow, operands, cells.top))),
    left: Math.max(0, Math.min(placeOf(firstColumn, operands, cells.left), placeOf(lastColumn, operands, cells.left))),
    bottom: Math.max(placeOf(firstRow, operands, cells.bottom), placeOf(lastRow, operands, cells.bottom)),
    right: Math.max(placeOf(firstColumn, operands, cells.right), placeOf(lastColumn, operands, cells.right)),
  };
}

export function linkOf(block: Block, input: Input, operands: readonly number[]): Link {
  const { top, left, bottom, right } = areaRead(input, operands, block);
  if (block.top === block.bottom && block.left === block.right) {
    return { top, left, bottom, right, block, reach: undefined };
  }
  const rows = new Reach(input.firstRow, input.lastRow, operands);
  const columns = new Reach(input.firstColumn, input.lastColumn, operands);
  return { top, left, bottom, right, block, reach: { rows, columns } };
}

/** The cells of a link's block that read any of an area. It may be an area with no cell. */
export function readersOf({ block, reach }: Link, read: Area): Area {
  if (reach === undefined) return block;
  return {
    top: Math.max(block.top, reach.rows.firstReader(read.top)),
    left: Math.max(block.left, reach.columns.firstReader(read.left)),
    bottom: Math.min(block.bottom, reach.rows.lastReader(read.bottom)),
    right: Math.min(block.right, reach.columns.lastReader(read.right)),
  };
}

/**
 * A balance that is carried down or across a block would be followed one cell at a time. So when a block is reached
 * just beyond where it was reached before, this gives an area that goes as far again in that direction.
 */
export function widen(block: Block, reached: Area, revision: number): Area | undefined {
  const before = block.streak?.revision === revision && touches(block.streak, reached) ? block.streak : undefined;
  let { top, left, bottom, right } = before ? hull(before, reached) : reached;
  if (before) {
    const height = bottom - top;
    const width = right - left;
    if (top < before.top) top = Math.max(block.top, top - height);
    if (bottom > before.bottom) bottom = Math.min(block.bottom, bottom + height);
    if (left < before.left) left = Math.max(block.left, left - width);
    if (right > before.right) right = Math.min(block.right, right + width);
  }
  block.streak = { top, left, bottom, right, revision };
  return before && !covers(before, reached) ? block.streak : undefined;
}

function touches(a: Area, b: Area): boolean {
  return a.top <= b.bottom + 1 && b.top <= a.bottom + 1 && a.left <= b.right + 1 && b.left <= a.right + 1;
}
