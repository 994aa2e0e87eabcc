import type { DigestEntry } from '../ranges/digests.ts';
import { CHUNK_BITS, CHUNK_MASK, Chunk, EMPTY, FORCED, STALE } from './chunk.ts';
import type { Formula } from './formula.ts';
import type { Sheet } from './sheet.ts';

/** Consecutive rows of one column. Both ends belong to it. */
export interface Stretch {
  readonly column: Column;
  top: number;
  bottom: number;
}

/** The cells of one column, in chunks that exist only where something was put. */
export class Column {
  readonly sheet: Sheet;
  readonly index: number;
  readonly chunks: (Chunk | undefined)[] = [];
  /** No row from this one on has ever been filled. */
  height = 0;
  staleCount = 0;
  /** False for a column of constants, which no calculation can change. */
  hasHadFormulas = false;
  /** Whether it is listed among the columns whose stale formulas may spill. */
  awaitsSpills = false;
  /** Digests of ranges that lie in this column alone. */
  digests: DigestEntry[] = [];
  /** The last rows that were edited and not yet followed up, so that the next row can join them. */
  lastEdit: Stretch | undefined = undefined;

  constructor(sheet: Sheet, index: number) {
    this.sheet = sheet;
    this.index = index;
  }

  /** The chunk of a row that is about to be filled. */
  open(row: number): Chunk {
    if (row >= this.height) this.height = row + 1;
    const place = row >> CHUNK_BITS;
    let chunk = this.chunks[place];
    if (chunk === undefined) {
      chunk = new Chunk();
      this.chunks[place] = chunk;
      this.sheet.room.chunks++;
    }
    return chunk;
  }

  stateAt(row: number): number {
    return this.chunks[row >> CHUNK_BITS]?.states[row & CHUNK_MASK] ?? EMPTY;
  }

  formulaAt(row: number): Formula | undefined {
    return this.chunks[row >> CHUNK_BITS]?.formulas?.[row & CHUNK_MASK];
  }

  /** Flags a cell as stale, and tells whether that is new. */
  setStale(chunk: Chunk, index: number, flags: number, revision: number): boolean {
    const state = chunk.states[index];
    chunk.states[index] = state | flags;
    if (state & STALE) return false;
    this.countStale(chunk, 1, revision);
    return true;
  }

  /** Counts cells of a chunk that have just been flagged. */
  countStale(chunk: Chunk, count: number, revision: number): void {
    if (chunk.staleCount === 0) chunk.staleSince = revision;
    chunk.staleCount += count;
    this.staleCount += count;
  }

  clearStale(chunk: Chunk, index: number): void {
    const state = chunk.states[index];
    if (!(state & STALE)) return;
    chunk.states[index] = state & ~(STALE | FORCED);
    chunk.staleCount--;
    this.staleCount--;
  }

  /** Visits the parts of chunks that exist between two rows. `start` and `end` are places in the chunk. */
  forEachChunk(
    top: number,
    bottom: number,
    visit: (chunk: Chunk, start: number, end: number, firstRow: number) => void,
  ): void {
    const last = Math.min(bottom, this.height - 1);
    for (let row = top; row <= last; row = (row | CHUNK_MASK) + 1) {
      const chunk = this.chunks[row >> CHUNK_BITS];
      const firstRow = row & ~CHUNK_MASK;
      if (chunk) visit(chunk, row - firstRow, Math.min(last - firstRow, CHUNK_MASK) + 1, firstRow);
    }
  }

  /** Visits each longest run of cells between two rows that hold one and the same formula. */
  forEachRun(top: number, bottom: number, visit: (formula: Formula, top: number, bottom: number) => void): void {
    const last = Math.min(bottom, this.height - 1);
    let current: Formula | undefined;
    let runTop = 0;
    for (let row = top; row <= last; ) {
      const chunk = this.chunks[row >> CHUNK_BITS];
      const formula = chunk?.formulas?.[row & CHUNK_MASK];
      if (formula !== current) {
        if (current) visit(current, runTop, row - 1);
        current = formula;
        runTop = row;
      }
      row = chunk?.breaks ? row + 1 : (row | CHUNK_MASK) + 1;
    }
    if (current) visit(current, runTop, last);
  }
}
