import { CHUNK_BITS, CHUNK_MASK, CHUNK_ROWS } from '../storage/chunk.ts';
import type { Column } from '../storage/column.ts';

// An entry is three integers: the next entry of its list, and the reader's row and column.
const ROW = 1;
const COLUMN = 2;
const ENTRY = 3;

/** For each chunk of a column, where the list of each cell begins. 0 is the end of a list. */
type Lists = (Int32Array | undefined)[];

/**
 * For single cells, the formulas that read them and stand alone, in no fill. A model of thousands of different formulas
 * has mostly such references, and these lists need neither an object each nor sorting.
 */
export class CellReaders {
  readonly #lists = new Map<Column, Lists>();
  readonly #readerColumns: Column[] = [];
  #entries = new Int32Array(ENTRY * 4);
  #used = ENTRY;
  /** The column that was last added to, and its lists. */
  #lastColumn: Column | undefined;
  #lastLists: Lists = [];

  /** It takes no cell whose chunk does not exist, since lists for scattered empty cells could take any memory. */
  add(column: Column | undefined, row: number, readerColumn: Column, readerRow: number): boolean {
    if (column?.chunks[row >> CHUNK_BITS] === undefined) return false;
    if (column !== this.#lastColumn) this.#turnTo(column);
    this.#lastLists[row >> CHUNK_BITS] ??= new Int32Array(CHUNK_ROWS);
    const heads = this.#lastLists[row >> CHUNK_BITS] as Int32Array;
    if (this.#used === this.#entries.length) this.#grow();
    const columns = this.#readerColumns;
    if (columns.length === 0 || columns[columns.length - 1] !== readerColumn) columns.push(readerColumn);
    const entries = this.#entries;
    const entry = this.#used;
    entries[entry] = heads[row & CHUNK_MASK];
    entries[entry + ROW] = readerRow;
    entries[entry + COLUMN] = columns.length - 1;
    heads[row & CHUNK_MASK] = entry;
    this.#used += ENTRY;
    return true;
  }

  get isEmpty(): boolean {
    return this.#used === ENTRY;
  }

  /** Visits the readers of some rows of a column, and gives the number of rows and readers that it went through. */
  forEach(column: Column, top: number, bottom: number, visit: (column: Column, row: number) => void): number {
    const lists = this.#lists.get(column);
    if (lists === undefined) return 0;
    const entries = this.#entries;
    const last = Math.min(bottom, lists.length * CHUNK_ROWS - 1);
    let count = 0;
    for (let row = top; row <= last; row++, count++) {
      const heads = lists[row >> CHUNK_BITS];
      if (heads === undefined) row |= CHUNK_MASK;
      for (let entry = heads ? heads[row & CHUNK_MASK] : 0; entry > 0; entry = entries[entry], count++) {
        visit(this.#readerColumns[entries[entry + COLUMN]], entries[entry + ROW]);
      }
    }
    return count;
  }

  #turnTo(column: Column): void {
    let lists = this.#lists.get(column);
    if (lists === undefined) {
      lists = [];
      this.#lists.set(column, lists);
    }
    this.#lastColumn = column;
    this.#lastLists = lists;
  }

  #grow(): void {
    const entries = new Int32Array(this.#entries.length * 2);
    entries.set(this.#entries);
    this.#entries = entries;
  }
}
