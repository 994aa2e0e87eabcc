import { describe, expect, test } from 'vitest';
import { bookOf, shopModel } from '../../testing/sample-books.ts';
import { xlsxOf } from '../../testing/xlsx.ts';
import { readXlsx } from '../../xlsx.ts';

/** Six rows of a number and its double, with their totals in row 7. */
function ledger(changes = {}) {
  const rows = [1, 2, 3, 4, 5, 6].map((row) => [10 * row, `=A${row}*2`]);
  const book = bookOf({ S: [...rows, ['=SUM(A1:A6)', '=SUM(B1:B6)']] });
  book.setValidation('A1:A6', { type: 'custom', formula: '=A1<>13', message: 'Unlucky.' });
  for (const [address, content] of Object.entries(changes)) book.set(address, content);
  return book;
}

test('sound workbooks have no findings', () => {
  expect([ledger().check(), shopModel().check()]).toEqual([[], []]);
});

test.each([
  [
    'error',
    { A2: '=1/0' },
    { cell: 'S!A2', consequences: 3, message: expect.stringMatching(/^=1\/0 gives #DIV\/0!: /) },
  ],
  ['error', { 'D1:D6': '=A1/C1' }, { cell: 'S!D1', ranges: ['S!D1:D6'], count: 6, consequences: 0 }],
  ['cycle', { D1: '=E1', E1: '=D1+1' }, { ranges: ['S!D1:E1'] }],
  ['unavailable', { D1: '=NOSUCH(1)', E1: '=D1+1' }, { cell: 'S!D1', consequences: 1 }],
  ['pattern', { B3: '=A3*3' }, { cell: 'S!B3', message: '=A3*3 stands where =A3*2 would match B2 and B4.' }],
  ['pattern', { B3: 60 }, { message: 'The constant 60 stands where =A3*2 would match B2 and B4.' }],
  ['pattern', { 'C9:G9': '=B9+1', E9: '=C9+1' }, { message: '=C9+1 stands where =D9+1 would match D9 and F9.' }],
  ['short-sum', { A7: '=SUM(A1:A5)' }, { cell: 'S!A7', message: '=SUM(A1:A5) leaves out A6, which holds 60.' }],
  ['short-sum', { B7: '=SUM(B2:B6)' }, { message: '=SUM(B2:B6) leaves out B1, which holds 20.' }],
  ['short-sum', { A7: null, D9: '=SUM(A1:A4)' }, { cell: 'S!D9' }],
  ['short-sum', { A7: '=AVERAGE(A1:A4)' }, { cell: 'S!A7' }],
  ['number-as-text', { A2: '20', A3: '30' }, { ranges: ['S!A2:A3'], count: 2 }],
  ['validation', { A2: 13 }, { cell: 'S!A2', message: '13 is not allowed: Unlucky.' }],
])('%s is found in %j, and nothing else', (kind, changes, finding) => {
  expect(ledger(changes).check()).toMatchObject([{ kind, ...finding }]);
});

test.each([
  ['an error that is caught', { D1: '=IFERROR(1/0,0)' }],
  ['a cycle in a branch that is not taken', { D1: '=IF(A1>0,1,E1)', E1: '=D1' }],
  ['a function that is a defined LAMBDA', { D1: '=LET(f,LAMBDA(x,x),f(1))' }],
  ['a formula that differs in spaces and case', { B3: '=a3 * 2' }],
  ['a first formula that differs', { B1: '=A1' }],
  ['a whole row of other formulas', { 'C1:D6': '=B1*2', 'B3:D3': '=B2+B1' }],
  ['a subtotal', { B3: '=SUM(B1:B2)', B7: null }],
  ['an average of chosen cells', { A7: null, D9: '=AVERAGE(A1:A4)' }],
  ['years as headings', { D1: '2025', E1: '2026' }],
  ['running totals', { 'D1:D6': '=SUM(A$1:A1)' }],
  ['totals of the halves', { D1: '=SUM(A1:A3)', D2: '=SUM(A4:A6)' }],
  ['a year above the data', { A1: 2026, A7: '=SUM(A2:A6)' }],
  ['a cell that is taken off the sum', { A7: '=SUM(A1:A5)-A6' }],
  ['codes and dates that are text', { D1: '007', D2: '1/2/2026', D3: '1.', D4: '="5"' }],
])('%s is no finding', (_, changes) => {
  expect(ledger(changes).check()).toEqual([]);
});

describe('stored results', () => {
  const open = (...cells) => {
    const rows = cells.map(
      ([formula, stored], i) => `<row r="${i + 1}"><c r="A${i + 1}"><f>${formula}</f><v>${stored}</v></c></row>`,
    );
    return readXlsx(xlsxOf({ sheets: { S: rows.join('') } }));
  };

  test('the cause is reported and its consequences are counted, even after cells were read', async () => {
    const book = await open(['1+1', 3], ['A1*2', 6], ['SUM(A1:A2)', 9], ['7*7', 49]);
    expect(book.get('A3')).toBe(6);
    const message = '=1+1 gives 2, but the file had 3.';
    expect(book.check()).toEqual([
      { kind: 'stored-result', message, cell: 'S!A1', ranges: ['S!A1'], count: 1, consequences: 2 },
    ]);
  });

  test('last digits, the clock and chance make no difference', async () => {
    const book = await open(['1/3', 0.333333333333], ['TODAY()', 1], ['A2+1', 2], ['RAND()', 2]);
    expect(book.check()).toEqual([]);
  });

  test('a cycle is not told twice', async () => {
    expect(await open(['A2', 5], ['A1', 5], ['A2*2', 10]).then((book) => book.check())).toMatchObject([
      { kind: 'cycle' },
    ]);
  });

  test('an edit ends the comparison', async () => {
    const book = await open(['B1+1', 1]);
    book.set('B1', 5);
    expect(book.check()).toEqual([]);
  });

  test('a cell of an array counts too', async () => {
    const rows = '<row r="1"><c r="A1"><f t="array" ref="A1:B1">{1,2}</f><v>1</v></c><c r="B1"><v>5</v></c></row>';
    const book = await readXlsx(xlsxOf({ sheets: { S: rows } }));
    expect(book.check()).toMatchObject([{ cell: 'S!B1', message: '={1,2} gives 2, but the file had 5.' }]);
  });
});
