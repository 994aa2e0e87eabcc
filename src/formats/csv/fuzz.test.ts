// Whatever a file holds, it gives a table of sound values that can be saved, or one of our own refusals.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCsv, writeCsv } from '../../csv.ts';
import { ReckonerError } from '../../index.ts';
import { expectSound, fuzzing } from '../../testing/fuzzing.ts';
import { readXlsx, writeXlsx } from '../../xlsx.ts';

const PIECES = [
  ...[
    ',',
    ',',
    ',',
    ';',
    '\t',
    '\n',
    '\n',
    '\n',
    '\r',
    '"',
    '""',
    ' ',
    'sep=',
    '\ufeff',
    '\0',
    "'",
    '=',
    '#',
    '[',
    ']',
  ],
  ...['a', 'A', 'Total', 'kg', '__proto__', 'NA', 'TRUE', '#N/A', 'é', '東', '\u0301', 'Mar', '年', '令和', 'PM', 'T'],
  ...[
    '0',
    '1',
    '12',
    '234',
    '2024',
    '1900',
    '9999',
    '۵',
    '５',
    '.',
    '-',
    '+',
    '/',
    ':',
    '%',
    '€',
    '(',
    ')',
    'e',
    '308',
  ],
  ...['2024-03-04', '1/2/24', '00:30', '+14:00', '999999999999999999'],
];

const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));

async function survive(file) {
  const book = await readCsv(file).catch((failure) => {
    if (!(failure instanceof ReckonerError)) throw failure;
  });
  if (!book) return;
  expectSound(JSON.stringify(file), () => book.getRange('Data[#All]'), []);
  await writeCsv(book);
  const saved = await readXlsx(await writeXlsx(book));
  expect(saved.getRange('Data[#All]').flat().map(String)).toEqual(book.getRange('Data[#All]').flat().map(String));
}

test.each([
  ['text', text],
  ['text under a header', text.map((rows) => `a;b\n${rows}`)],
  ['bytes', fc.uint8Array({ maxLength: 24 })],
])('any %s is read or refused', async (_, files) => {
  await fc.assert(fc.asyncProperty(files, survive), fuzzing(60));
});
