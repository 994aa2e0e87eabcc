import fc from 'fast-check';
import { Workbook } from 'reckoner';
import { expect, test } from 'vitest';
import { addressOf, areaBetween, COLUMNS, parseAddress, ROWS } from './address.ts';

const cell = fc.record({ row: fc.nat(ROWS - 1), column: fc.nat(COLUMNS - 1) });
const sheet = fc.constantFrom('Plan', 'My sheet', "It's", 'A1', 'Z1S1', 'wahr', '2024', 'a.b', 'Größe', 'a!b');

test("the page and the package read each other's addresses", () => {
  const agree = (name, first, last) => {
    const book = new Workbook();
    book.addSheet(name);
    for (const corner of [first, last]) book.set(addressOf(name, corner), 1);
    expect(parseAddress(book.usedRange(name), 'Other')).toEqual({ sheet: name, area: areaBetween(first, last) });
  };
  fc.assert(fc.property(sheet, cell, cell, agree), { seed: 1 });
});
