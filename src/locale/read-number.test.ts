import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CALENDAR_1900, CALENDAR_1904 } from '../values/calendar.ts';
import { EN_US, LOCALES } from './locales.ts';
import { readDate, readNumber } from './read-number.ts';

// 17 May 2024.
const conventions = { locale: EN_US, calendar: CALENDAR_1900, now: () => 45429 };
const read = (text) => readNumber(text, conventions);

describe('readNumber', () => {
  test.each([
    ['12', 12],
    ['-0', 0],
    ['  +1.5 ', 1.5],
    ['.5', 0.5],
    ['5.', 5],
    ['- 3', -3],
    ['(1,200.50)', -1200.5],
    ['1,234,567', 1234567],
    ['23.123%', 0.23123],
    ['-$5', -5],
    ['$-5', -5],
    ['($5)', -5],
    ['12€', 12],
    ['1e-5', 0.00001],
    ['1.5E+3', 1500],
    ['1 3/4', 1.75],
    ['-0 1/2', -0.5],
    ['1234567890123456789', 1234567890123450000],
  ])('reads the amount %j', (text, expected) => expect(read(text)).toBe(expected));

  test.each([
    ['5/17/2024', 45429],
    ['5-17-24', 45429],
    ['2024-05-17', 45429],
    ['17-May-2024', 45429],
    ['17may24', 45429],
    ['May 17, 2024', 45429],
    ['Sept 1, 2024', 45536],
    ['5/17', 45429],
    ['17 May', 45429],
    ['May 2024', 45413],
    ['5/2024', 45413],
    ['1/1/29', 47119],
    ['1/1/30', 10959],
    ['2/29/1900', 60],
    ['18:00', 0.75],
    ['6 pm', 0.75],
    ['12:00 AM', 0],
    ['36:00', 1.5],
    ['0:90', 0.0625],
    ['1:30.5', 90.5 / 86400],
    ['0:00:01.25', 1.25 / 86400],
    ['5/17/2024 6:00 PM', 45429.75],
    ['18:00 5/17/2024', 45429.75],
  ])('reads the date or time %j', (text, expected) => expect(read(text)).toBe(expected));

  const refused = [
    '',
    ' ',
    '-',
    '.',
    'TRUE',
    '12,34',
    '1.2.3',
    '--1',
    '(-1)',
    '$5%',
    '5$',
    '1e',
    '1e999',
    '0x10',
    '1 2',
  ];
  const refusedDates = ['2/30/2024', '13/13/2024', '12/31/1899', '1/1/10000', '13:00 PM', '25:61', '2024-05-17T18:00'];
  test.each([...refused, ...refusedDates, '\u00a01', '１'])('refuses %j', (text) => expect(read(text)).toBeUndefined());

  test('counts dates in the calendar of the workbook', () => {
    expect(readNumber('1/2/1904', { locale: EN_US, calendar: CALENDAR_1904 })).toBe(1);
    expect(readNumber('12/31/1903', { locale: EN_US, calendar: CALENDAR_1904 })).toBeUndefined();
  });

  test('agrees with JavaScript on decimals of up to 15 digits', () => {
    const decimal = fc.stringMatching(/^-?[1-9]\d{0,7}\.\d{0,7}$/);
    fc.assert(
      fc.property(decimal, (text) => read(text) === Number(text) && read(` ${text}`) === Number(text)),
      { seed: 4 },
    );
  });

  test('gives a finite number or nothing for any text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0129 .,:/-()%$eEapm年月R', 'May') });
    fc.assert(
      fc.property(text, fc.constantFrom(...Object.values(LOCALES)), (text, locale) => {
        return Number.isFinite(readNumber(text, { ...conventions, locale }) ?? 0);
      }),
      { seed: 4, numRuns: 5000 },
    );
  });
});

test('readDate takes dates and times, but no amounts', () => {
  expect(['5/17/2024', '6:00', '45429', '1 1/2'].map((text) => readDate(text, conventions))).toEqual([
    45429,
    0.25,
    undefined,
    undefined,
  ]);
});
