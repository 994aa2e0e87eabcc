import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toPlain } from '../../cli/plain-values.ts';
import { Workbook } from '../../index.ts';
import { calculate } from '../../testing/calculate.ts';

const ROWS = 40;
const [XS, YS] = [`$A$1:$A$${ROWS}`, `$B$1:$B$${ROWS}`];

/** For each row: ranges that all rows share, and ranges that grow by a row. */
const formulasOf = (row: number) => [
  `=RANK.AVG(A${row},${XS})`,
  `=TRIMMEAN(${XS},${row}/50)`,
  `=KURT(${XS})`,
  `=FORECAST(${row},${YS},${XS})`,
  `=TREND(${YS},${XS},${row})`,
  `=FORECAST.ETS(${ROWS + row},${XS},${YS},0)`,
  `=MEDIAN($A$1:A${row})`,
  `=STDEV.S($A$1:A${row})`,
  `=SLOPE($A$1:A${row},$B$1:B${row})`,
  `=COUNTBLANK($A$1:A${row})`,
];

it('gives, after any edits, what each formula gives alone', { timeout: 60_000 }, () => {
  const tenths = fc.integer({ min: -99, max: 99 }).map((n) => n / 10);
  const edit = fc.tuple(
    fc.constantFrom('A', 'B'),
    fc.integer({ min: 1, max: ROWS }),
    fc.oneof(tenths, fc.constant('')),
  );
  fc.assert(
    fc.property(
      fc.array(tenths, { minLength: ROWS, maxLength: ROWS }),
      fc.array(edit, { maxLength: 3 }),
      (xs, edits) => {
        const workbook = new Workbook();
        workbook.addSheet('S');
        workbook.setRange(
          'A1',
          xs.map((x, i) => [x, i + 1, ...formulasOf(i + 1)]),
        );
        const cells: Record<string, number | string> = {};
        for (const [i, x] of xs.entries()) Object.assign(cells, { [`A${i + 1}`]: x, [`B${i + 1}`]: i + 1 });
        for (const [column, row, value] of edits) {
          workbook.calculate();
          workbook.set(`${column}${row}`, value);
          cells[`${column}${row}`] = value;
        }
        workbook.calculate();
        for (const row of [17, 30, ROWS]) {
          const alone = formulasOf(row).map((formula) => calculate(formula, cells));
          expect(toPlain(workbook.getRange(`C${row}:L${row}`))).toEqual([alone]);
        }
      },
    ),
    { seed: 15, numRuns: 15 },
  );
});
