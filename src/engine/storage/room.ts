import { type Area, sizeOf, WHOLE_SHEET } from '../../values/address.ts';
import type { Engine } from '../engine.ts';
import { CHUNK_BITS, CHUNK_ROWS, KIND } from './chunk.ts';
import type { Sheet } from './sheet.ts';

/** Scattered cells may take this many times the storage of the most cells allowed. */
const SCATTER = 2;
const LEAST_CHUNKS = 1024;

/** A cell far from all others costs a whole chunk, so chunks are limited with the cells. */
export function mostChunks(mostCells: number): number {
  return LEAST_CHUNKS + (SCATTER * mostCells) / CHUNK_ROWS;
}

/** Holds all that is put into a workbook against the limit on cells. Cells are counted only when it may be near. */
export class Room {
  /** At least as many chunks as the sheets have: each new one adds to it. */
  chunks = 0;
  readonly #engine: Engine;
  /** At least as many cells as they hold, once those have been counted. */
  #cells: number | undefined = undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Whether an area may be filled, with so many cells where that is fewer than it has. */
  admits(sheet: Sheet, area: Area, cells = sizeOf(area)): boolean {
    const most = this.#engine.settings.limits.cells;
    if (cells > most) return false;
    const bands = (area.bottom >> CHUNK_BITS) - (area.top >> CHUNK_BITS) + 1;
    const chunks = Math.min(cells, bands * (area.right - area.left + 1));
    const known = this.#cells ?? this.chunks * CHUNK_ROWS;
    if (known + cells > most || this.chunks + chunks > mostChunks(most)) {
      return this.#admitsExactly(sheet, area, cells, chunks);
    }
    if (this.#cells !== undefined) this.#cells += cells;
    return true;
  }

  #admitsExactly(sheet: Sheet, area: Area, cells: number, chunks: number): boolean {
    const { book, calculator, settings } = this.#engine;
    const all = census(book.sheets, WHOLE_SHEET);
    const replaced = census([sheet], area);
    calculator.owe(all.chunks * CHUNK_ROWS);
    const cellsAfter = all.cells + Math.max(0, cells - replaced.cells);
    const chunksAfter = all.chunks + Math.max(0, chunks - replaced.chunks);
    const fits = cellsAfter <= settings.limits.cells && chunksAfter <= mostChunks(settings.limits.cells);
    this.chunks = all.chunks;
    this.#cells = fits ? cellsAfter : all.cells;
    return fits;
  }
}

function census(sheets: readonly Sheet[], area: Area): { cells: number; chunks: number } {
  const count = { cells: 0, chunks: 0 };
  for (const column of sheets.flatMap((sheet) => sheet.columnsIn(area))) {
    column.forEachChunk(area.top, area.bottom, ({ states, formulas }, start, end) => {
      count.chunks++;
      for (let index = start; index < end; index++) if (states[index] & KIND || formulas?.[index]) count.cells++;
    });
  }
  return count;
}
