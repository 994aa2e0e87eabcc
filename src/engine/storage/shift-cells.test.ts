import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WHOLE_SHEET } from '../../values/address.ts';
import { CHUNK_MASK } from './chunk.ts';
import type { Formula } from './formula.ts';
import { Sheet } from './sheet.ts';
import { shiftCells } from './shift-cells.ts';

const FORMULAS = [undefined, { kind: 'a' }, { kind: 'b' }] as unknown as (Formula | undefined)[];
const stretch = fc.record({
  column: fc.nat(3),
  top: fc.nat(1200),
  length: fc.nat(700),
  formula: fc.nat(2),
  isText: fc.boolean(),
});
const shift = fc.record({
  start: fc.nat(1200),
  distance: fc.oneof(fc.integer({ min: 1, max: 3 }), fc.constantFrom(255, 256, 257, 600)),
  isDeletion: fc.boolean(),
  isAcross: fc.boolean(),
  height: fc.nat(900),
});

test('shifting across the edges of chunks moves every value and formula, and keeps runs right', () => {
  const property = fc.property(
    fc.array(stretch, { maxLength: 5 }),
    fc.array(shift, { maxLength: 3 }),
    (stretches, shifts) => {
      const sheet = new Sheet('S', { demand: () => null });
      const put = (row: number, column: number, value: string | number | null, formula: Formula | undefined) => {
        const chunk = sheet.open(column).open(row);
        chunk.write(row & CHUNK_MASK, value);
        chunk.setFormula(row & CHUNK_MASK, formula);
      };
      const listed = () => {
        const cells: { row: number; column: number; value: unknown; formula: unknown }[] = [];
        sheet.forEachCell(WHOLE_SHEET, (row, column, value, formula) => cells.push({ row, column, value, formula }));
        return cells;
      };
      for (const { column, top, length, formula, isText } of stretches) {
        for (let row = top; row < top + length; row++) put(row, column, isText ? `t${row}` : row, FORMULAS[formula]);
      }

      for (const { start, distance, isDeletion, isAcross, height } of shifts) {
        const [axis, first] = isAcross ? (['column', start % 3] as const) : (['row', start] as const);
        const band = isAcross ? { ...WHOLE_SHEET, top: start, bottom: start + height } : WHOLE_SHEET;
        const moves = (cell: { row: number; column: number }) =>
          cell[axis] >= first && cell.row >= band.top && cell.row <= band.bottom;
        for (const cell of listed()) {
          if (isDeletion && moves(cell) && cell[axis] < first + distance) put(cell.row, cell.column, null, undefined);
        }
        const by = isDeletion ? -distance : distance;
        const expected = listed().map((cell) => (moves(cell) ? { ...cell, [axis]: cell[axis] + by } : cell));
        const area = { ...band, [isAcross ? 'left' : 'top']: isDeletion ? first + distance : first };
        shiftCells(sheet, area, isAcross ? 0 : by, isAcross ? by : 0);
        expect(JSON.stringify(listed())).toBe(
          JSON.stringify(expected.sort((a, b) => a.column - b.column || a.row - b.row)),
        );
      }

      const inRuns: unknown[] = [];
      sheet.forEachRun((formula, { top, left, bottom }) => {
        for (let row = top; row <= bottom; row++) inRuns.push([row, left, formula]);
      });
      const withFormulas = listed().flatMap(({ row, column, formula }) => (formula ? [[row, column, formula]] : []));
      expect(JSON.stringify(inRuns)).toBe(JSON.stringify(withFormulas));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
}, 60_000);
