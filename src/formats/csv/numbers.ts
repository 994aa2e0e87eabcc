// Numbers as files of any region spell them.
import { SMALLEST_NUMBER } from '../../values/digits.ts';
import type { DecimalMark } from './options.ts';

/** What a field comes to under each decimal mark that can read it. */
export type NumberReadings = { readonly [Mark in DecimalMark]?: number } & { readonly format?: string };

const CURRENCY_WORDS = 'USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|INR|SEK|NOK|DKK|PLN|CZK|BRL|IRR|AED|SAR|kr\\.?|Fr\\.|zł|Kč';
/** Shift-JIS has the yen sign in the place of the backslash. */
const CURRENCY = new RegExp(`(?:US|AU?|CA?|NZ|HK|R)?\\p{Sc}|\\\\|${CURRENCY_WORDS}|円|ر[یي]ال|تومان`, 'u');
/** No code, and not three places, which could be thousands. */
const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.(?:\d\d?|\d{4,}))?$|^-?0\.\d{3}$/;
const AMOUNT = /^(\D*?)([.,]?\d(?:[\d.,' ]*\d)?(?:e[-+]?\d+)?)(\D*)$/i;
/** As in `12,-`. */
const WHOLE_PRICE = /(?<=\d)([.,])--?(?=\D*$)/;
const SIGNS = /^(?:[-+▲△]?0|0-|\(0\))$/;
/** Thousands may be set off by the other mark, a space or an apostrophe; in India, by twos above the first three. */
const DIGITS = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])(?:\d{3}\2)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?(?:e([-+]?\d+))?$/i,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\2)*\d{3})(?:,(\d+))?(?:e([-+]?\d+))?$/i,
};
const OTHER_MARKS: Readonly<Record<string, string>> = { '٪': '%', '،': ',', '−': '-', '–': '-', '’': "'" };

/** The text with Persian, Arabic and full-width digits and marks in ASCII, and without marks of direction. */
export function inAscii(field: string): string {
  if (!/[^ -~]/.test(field)) return field;
  return field
    .replace(/[\uff01-\uffe6\p{Zs}]/gu, (wide) => wide.normalize('NFKC'))
    .replace(/[۰-۹٠-٩]/g, (digit) => String(digit.charCodeAt(0) & 15))
    .replace(/[٪،−–’]/g, (mark) => OTHER_MARKS[mark])
    .replace(/\p{Cf}/gu, '')
    .trim();
}

/** Digits that a number would not keep: with a leading zero, more than 15, or those of a telephone after their plus. */
export function isCode(ascii: string): boolean {
  return /^(?:0\d+|-?\d{16,}|\+\d{10,})$/.test(ascii);
}

/** A quick way for most fields of most files. */
export function plainReadings(field: string): NumberReadings | undefined {
  if (!PLAIN.test(field)) return undefined;
  const value = Number(field) + 0;
  if (field.includes('.')) return { point: value, comma: undefined };
  return field.length < 16 ? { point: value, comma: value } : undefined;
}

export function numberReadings(ascii: string): NumberReadings | undefined {
  // The Persian marks have one meaning each.
  if (/[٫٬]/.test(ascii)) {
    const readings = numberReadings(ascii.replaceAll('٫', '.').replaceAll('٬', ','));
    return readings?.point === undefined ? undefined : { ...readings, comma: readings.point };
  }
  if (WHOLE_PRICE.test(ascii)) return numberReadings(ascii.replace(WHOLE_PRICE, (_, mark) => `${mark}00`));
  const currency = CURRENCY.exec(ascii)?.[0];
  const parts = AMOUNT.exec(currency ? ascii.replace(currency, '') : ascii);
  if (parts === null) return undefined;
  const marks = `${parts[1]}0${parts[3]}`.replaceAll(' ', '');
  const isPercentage = marks.includes('%');
  if (!SIGNS.test(marks.replace('%', ''))) return undefined;
  const sign = /[-(▲△]/.test(marks) ? -1 : 1;
  const [point, comma] = [DIGITS.point, DIGITS.comma].map((pattern) => {
    const size = sizeOf(pattern.exec(parts[2]), isPercentage ? -2 : 0);
    return size && sign * size;
  });
  if (point === undefined && comma === undefined) return undefined;
  const places = /[.,](?:\d\d?|\d{4,})$/.test(parts[2]) ? '.00' : '';
  if (isPercentage) return { point, comma, format: /[.,]/.test(parts[2]) ? '0.00%' : '0%' };
  return { point, comma, format: currency && currencyFormat(currency, places, /^\D{0,2}\d/.exec(ascii)?.[0]) };
}

function sizeOf(digits: RegExpExecArray | null, shift: number): number | undefined {
  if (digits === null) return undefined;
  const [, whole, , fraction = '', exponent = '0'] = digits;
  const size = Number(`0${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) + shift}`);
  if (!Number.isFinite(size)) return undefined;
  return size < SMALLEST_NUMBER ? 0 : size;
}

/** `start` is the field up to its first digit, if that comes early. */
function currencyFormat(currency: string, places: string, start: string | undefined): string {
  const symbol = currency === '\\' ? '¥' : currency;
  return start === undefined || start.includes(currency) ? `"${symbol}"#,##0${places}` : `#,##0${places} "${symbol}"`;
}
