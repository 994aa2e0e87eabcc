import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Workbook } from '../../index.ts';
import { xlsxOf } from '../../testing/xlsx.ts';
import { readXlsx } from '../../xlsx.ts';

const ROWS = 300;
const key = fc.constantFrom<string | number | null>('a', 'b', 'A', 1, '1', null);
const amount = fc.constantFrom<string | number | null>(0.1, 0.7, -1.3, 1e16, 3, '=ROW()/7', null, 'x');

/** Each formula, and a plain loop over the keys and amounts for the same row. */
const SHAPES: [string, (keys: unknown[], amounts: unknown[], row: number) => number][] = [
  ['=SUMIF(A:A,"a",B:B)', (keys, amounts) => sum(amounts.filter((_, i) => isA(keys[i])))],
  ['=SUMIF(A$1:A#,"a",B$1:B#)', (keys, amounts, row) => sum(amounts.filter((_, i) => i <= row && isA(keys[i])))],
  ['=COUNTIF(B:B,">"&ROW()/8)', (_, amounts, row) => numbers(amounts).filter((x) => x > (row + 1) / 8).length],
  [
    '=SUMIFS(B:B,A:A,1,B:B,"<4")',
    (keys, amounts) => sum(amounts.filter((x, i) => `${keys[i]}` === '1' && Number(x) < 4)),
  ],
  ['=SUBTOTAL(2,B$1:B#)', (_, amounts, row) => numbers(amounts.slice(0, row + 1)).length],
  [
    `=SUMIF(A#:A$${ROWS},"a",B#:B$${ROWS})`,
    (keys, amounts, row) => sum(amounts.filter((_, i) => i >= row && isA(keys[i]))),
  ],
];

const isA = (value: unknown) => value === 'a' || value === 'A';
const numbers = (values: unknown[]) => values.filter((value) => typeof value === 'number');
const sum = (values: unknown[]) => numbers(values).reduce((total, x) => total + x, 0);

test('criteria on every row stay equal to plain loops through edits', () => {
  const records = fc.array(fc.tuple(key, amount), { minLength: ROWS, maxLength: ROWS });
  const edits = fc.array(fc.tuple(fc.integer({ min: 1, max: ROWS }), key, amount), { minLength: 3, maxLength: 3 });
  const property = fc.property(records, edits, (rows, changes) => {
    const book = new Workbook();
    book.addSheet('S');
    const formulasOf = (row: number) => SHAPES.map(([formula]) => formula.replaceAll('#', `${row + 1}`));
    book.setRange(
      'S!A1',
      rows.map((record, row) => [...record, ...formulasOf(row)]),
    );
    for (const [row, newKey, newAmount] of changes) {
      book.set(`S!${row % 3 === 0 ? 'A' : 'B'}${row}`, row % 3 === 0 ? newKey : newAmount);
      const results = book.getRange(`S!C1:H${ROWS}`);
      const [keys, amounts] = ['A', 'B'].map((column) => book.getRange(`S!${column}1:${column}${ROWS}`).flat());
      expect(results).toEqual(keys.map((_, at) => SHAPES.map(([, byLoop]) => byLoop(keys, amounts, at))));
    }
  });
  fc.assert(property, { seed: 7, numRuns: 2 });
});

test('a SUMIF in an iterated cycle sees each new value', () => {
  const book = new Workbook({ iteration: { maxIterations: 200, maxChange: 1e-12 } });
  book.addSheet('S');
  book.setRange('S!A1', [['a', '=C1/2', '=SUMIF(A1:A20,"a",B1:B20)'], ...Array.from({ length: 19 }, () => ['a', 1])]);
  expect(book.get('S!C1')).toBeCloseTo(38, 9);
});

test('SUBTOTAL and AGGREGATE tell filtered rows from hidden ones', async () => {
  const row = (number: number, hidden = false) => {
    return `<row r="${number}"${hidden ? ' hidden="1"' : ''}><c r="A${number}"><v>${2 ** number}</v></c></row>`;
  };
  const filter = '<filterColumn colId="0"><filters><filter val="8"/></filters></filterColumn>';
  const book = await readXlsx(
    xlsxOf({
      sheets: {
        Filtered: { rows: row(1) + row(2, true) + row(3), after: `<autoFilter ref="A1:A3">${filter}</autoFilter>` },
        Hidden: { rows: row(1) + row(2, true) + row(3) },
      },
    }),
  );
  const totals = (sheet: string) => {
    return book.evaluate(`=HSTACK(SUBTOTAL({9,109},${sheet}!A:A),AGGREGATE(9,{4,5},${sheet}!A:A))`);
  };
  expect(totals('Filtered')).toEqual([[10, 10, 14, 10]]);
  expect(totals('Hidden')).toEqual([[14, 10, 14, 10]]);
});

test('SUBTOTAL and AGGREGATE over growing ranges leave out the same cells through edits', async () => {
  const rowNumbers = Array.from({ length: 150 }, (_, i) => i + 1);
  const isHidden = (row: number) => row % 7 === 3;
  const rows = rowNumbers.map((row) => `<row r="${row}"${isHidden(row) ? ' hidden="1"' : ''}/>`).join('');
  const book = await readXlsx(xlsxOf({ sheets: { S: { rows } } }));
  const formulas = [
    '=SUBTOTAL(102,A$1:A#)',
    '=AGGREGATE(9,3,A$1:A#)',
    '=AGGREGATE(9,6,A$1:A#)',
    '=AGGREGATE(8,3,A$1:A#)',
  ];
  book.setRange(
    'S!A1',
    rowNumbers.map((row) => [row / 7, ...formulas.map((formula) => formula.replace('#', `${row}`))]),
  );
  const subtotalRows = new Set<number>();
  const edits = [
    [1, 2],
    [40, '=NA()'],
    [60, '=SUBTOTAL(2,A1:A5)'],
    [20, null],
    [41, 'x'],
    [38, 1e16],
  ] as const;
  for (const [row, content] of edits) {
    book.set(`S!A${row}`, content);
    if (`${content}`.startsWith('=SUB')) subtotalRows.add(row);
    const cells = book.getRange('S!A1:A150').flat();
    const expected = rowNumbers.map((end) => {
      const all = cells.slice(0, end);
      const kept = numbers(all.filter((_, i) => !isHidden(i + 1) && !subtotalRows.has(i + 1)));
      return [kept.length, sum(kept), sum(all), book.evaluate(`=STDEV.P({${kept.join()}})`)];
    });
    const results = book.getRange('S!B1:E150');
    expect(results.map((values) => values.slice(0, 3))).toEqual(expected.map((values) => values.slice(0, 3)));
    for (const [i, values] of results.entries()) {
      expect(Number(values[3]) / (Number(expected[i][3]) || 1)).toBeCloseTo(i > 0 ? 1 : 0, 10);
    }
  }
});
