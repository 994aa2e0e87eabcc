import { CellError } from '../../values/error.ts';
import { Summary } from '../../values/totals.ts';
import type { Scalar } from '../../values/value.ts';
import type { Formula } from './formula.ts';

export const CHUNK_BITS = 8;
export const CHUNK_ROWS = 1 << CHUNK_BITS;
export const CHUNK_MASK = CHUNK_ROWS - 1;

// A cell's state is one byte: where its value is kept, and flags. A plain number that is up to date is exactly NUMBER.
export const EMPTY = 0;
export const NUMBER = 1;
/** A text, logical or error value. */
const OTHER = 2;
export const KIND = NUMBER | OTHER;
/** Something that the formula reads may have changed. */
export const STALE = 4;
/** Something has changed for certain, so there is no point in checking. */
export const FORCED = 8;
/** The formula is being calculated, or belongs to a cycle that is. */
export const BUSY = 16;
/** The value is the result that a file had for the formula. */
export const STORED = 32;
/** The formula fills other cells too. */
export const ANCHOR = 64;
/** The sheet has a note on this cell's last calculation. */
export const NOTED = 128;
export const PENDING = STALE | BUSY;

/** 256 consecutive cells of one column. */
export class Chunk {
  readonly states = new Uint8Array(CHUNK_ROWS);
  readonly numbers = new Float64Array(CHUNK_ROWS);
  others: Scalar[] | undefined = undefined;
  formulas: (Formula | undefined)[] | undefined = undefined;
  /** How many cells hold another formula than the cell above. With none, the first cell speaks for all. */
  breaks = 0;
  staleCount = 0;
  busyCount = 0;
  /** No cell here has been stale since before this revision. */
  staleSince = 0;
  /** The latest revision at which a formula's value changed. */
  lastChange = 0;
  /** The same for each cell. There is none while all changes are of one revision, as after a first calculation. */
  changedAt: Float64Array | undefined = undefined;
  /** Of its values, until one is written. `null` where they are not all numbers. */
  summary: Summary | null | undefined = undefined;

  valueAt(index: number): Scalar {
    const kind = this.states[index] & KIND;
    if (kind === NUMBER) return this.numbers[index];
    return kind === EMPTY ? null : (this.others as Scalar[])[index];
  }

  /** Puts a value in, leaving the flags, and tells whether it differs from the one before. */
  write(index: number, value: Scalar): boolean {
    const state = this.states[index];
    this.summary = undefined;
    if (typeof value === 'number' && (state & KIND) === NUMBER) {
      if (this.numbers[index] === value) return false;
      this.numbers[index] = value;
      return true;
    }
    if ((state & KIND) === OTHER && isSame(this.valueAt(index), value)) return false;
    if (typeof value === 'number' || value === null) {
      if (this.others) this.others[index] = null;
      this.numbers[index] = value ?? 0;
      this.states[index] = (state & ~KIND) | (value === null ? EMPTY : NUMBER);
      return value !== null || (state & KIND) !== EMPTY;
    }
    this.others ??= new Array<Scalar>(CHUNK_ROWS).fill(null);
    this.others[index] = value;
    this.states[index] = (state & ~KIND) | OTHER;
    return true;
  }

  /** For a cell that is empty or holds a number, and has no flags. */
  writeNumber(index: number, value: number): void {
    this.summary = undefined;
    this.numbers[index] = value;
    this.states[index] = NUMBER;
  }

  /** The summary of its values, if they are all numbers. It does not mind whether they are stale. */
  summarise(): Summary | null {
    if (this.summary !== undefined) return this.summary;
    let shared = NUMBER;
    for (let index = 0; index < CHUNK_ROWS; index++) shared &= this.states[index];
    this.summary = shared === NUMBER ? new Summary(this.numbers) : null;
    return this.summary;
  }

  setFormula(index: number, formula: Formula | undefined): void {
    if (formula) this.formulas ??= new Array<Formula | undefined>(CHUNK_ROWS).fill(undefined);
    const { formulas } = this;
    const old = formulas?.[index];
    if (formulas === undefined || old === formula) return;
    if (index > 0) this.breaks += (formulas[index - 1] === old ? 1 : 0) - (formulas[index - 1] === formula ? 1 : 0);
    if (index < CHUNK_MASK) {
      this.breaks += (formulas[index + 1] === old ? 1 : 0) - (formulas[index + 1] === formula ? 1 : 0);
    }
    formulas[index] = formula;
  }

  stamp(index: number, revision: number): void {
    const isAnother = this.lastChange !== revision && this.lastChange !== 0;
    if (isAnother) this.changedAt ??= new Float64Array(CHUNK_ROWS).fill(this.lastChange);
    if (this.changedAt) this.changedAt[index] = revision;
    this.lastChange = revision;
  }
}

function isSame(a: Scalar, b: Scalar): boolean {
  if (!(a instanceof CellError && b instanceof CellError)) return a === b;
  return a.code === b.code && a.origin === b.origin && a.message === b.message;
}
