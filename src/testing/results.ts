// Tables of formulas and their results, as tests.
import { expect, test } from 'vitest';
import type { Request } from '../cli/request.ts';
import { cellName } from '../values/address.ts';
import { calculate } from './calculate.ts';

/** An expected text that begins with `#` is an error value, in an array too. */
function asValue(expected: unknown): unknown {
  if (Array.isArray(expected)) return expected.map(asValue);
  return typeof expected === 'string' && expected.startsWith('#') ? { error: expected } : expected;
}

/** A test for each formula over the same cells. The result must be met exactly. */
export function testResults(cells: Request['cells'], results: Record<string, unknown>): void {
  test.each(Object.entries(results))('%s', (formula, expected) => {
    expect(calculate(formula, cells)).toEqual(asValue(expected));
  });
}

/** Cells by address from rows that begin at A1, in which `null` is an empty cell. */
export function cellsOf(rows: (number | string | boolean | null)[][]): Record<string, number | string | boolean> {
  const entries = rows.flatMap((values, row) => {
    return values.flatMap((value, column) => (value === null ? [] : [[cellName(row, column), value]]));
  });
  return Object.fromEntries(entries);
}

/** A formula, its result, and the cells that it reads. */
type Case = readonly [formula: string, expected: number | string | boolean, cells?: Request['cells']];

/** Makes a test of each case. A whole number must be met exactly, and any other to ten digits. */
export function testCases(cases: readonly Case[]): void {
  for (const [formula, expected, cells] of cases) {
    test(`${formula} is ${expected}`, () => {
      const result = calculate(formula, cells);
      if (typeof expected === 'number' && typeof result === 'number' && !Number.isInteger(expected)) {
        expect(result / expected).toBeCloseTo(1, 9);
      } else {
        expect(result).toEqual(asValue(expected));
      }
    });
  }
}
