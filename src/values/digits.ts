// Excel keeps doubles, but shows, compares and rounds them as decimals of 15 significant digits.

/** The smallest normal double. Excel treats anything smaller as 0. */
export const SMALLEST_NUMBER = 2.2250738585072014e-308;

export const EXACT_POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * How many decimals the 15 digits of a positive number have, where one multiplication finds those digits; else -1.
 * The product is rounded, but never across a half, so only one that falls on a half is in doubt.
 */
function placesOfFifteenDigits(size: number): number {
  if (!(size > 1e-8 && size < 1e15)) return -1;
  const places = 14 - Math.floor(Math.log10(size));
  const scaled = size * EXACT_POWERS_OF_TEN[places];
  return scaled >= 1e14 && scaled < 1e15 - 1 && scaled - Math.floor(scaled) !== 0.5 ? places : -1;
}

/** The nearest double to the 15-digit decimal of `x`. */
export function toFifteenDigits(x: number): number {
  if (Number.isInteger(x) && Math.abs(x) < 1e15) return x;
  const places = placesOfFifteenDigits(Math.abs(x));
  if (places < 0) return Number(x.toPrecision(15));
  return Math.round(x * EXACT_POWERS_OF_TEN[places]) / EXACT_POWERS_OF_TEN[places];
}

/** Orders two numbers as the comparison operators do: equal where 15 digits agree. */
export function compareNumbers(a: number, b: number): number {
  if (a === b) return 0;
  const mayAgree = Math.abs(a - b) <= Math.abs(a) * 1e-14;
  if (mayAgree && toFifteenDigits(a) === toFifteenDigits(b)) return 0;
  return a < b ? -1 : 1;
}

/** A formula's last sum or difference becomes exactly 0 where it is mere rounding noise beside `operand`. */
export function snapToZero(result: number, operand: number): number {
  return Math.abs(result) < Math.abs(operand) * 2 ** -50 ? 0 : result;
}

/** The 15 significant digits of `|x|` without trailing zeros, and the power of ten of the first. */
export function decimalDigits(x: number): { digits: string; exponent: number } {
  const text = Math.abs(x).toExponential(14);
  let end = 16;
  while (text[end - 1] === '0') end--;
  return { digits: text[0] + text.slice(2, end), exponent: Number(text.slice(17)) };
}

/** The text that `&` makes of a number, with a stop as the decimal mark. */
export function numberToText(x: number): string {
  if (Number.isInteger(x) && Math.abs(x) < 1e15) return String(x);
  // The shortest text of a double that came from 15 digits is those digits.
  if (Math.abs(x) >= 1e-4 && Math.abs(x) < 1e14) return String(toFifteenDigits(x));
  if (Math.abs(x) < SMALLEST_NUMBER) return '0';
  const { digits, exponent } = decimalDigits(x);
  const plain = writeOut(digits, exponent);
  return (x < 0 ? '-' : '') + (plain.length <= 20 ? plain : writeScientific(digits, exponent));
}

function writeOut(digits: string, exponent: number): string {
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  if (digits.length <= exponent + 1) return digits.padEnd(exponent + 1, '0');
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

function writeScientific(digits: string, exponent: number): string {
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${mantissa}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** `nearest` takes halves away from zero; `up` and `down` are away from and towards zero. */
export type Rounding = 'nearest' | 'up' | 'down';

/** Rounds the 15-digit decimal of `x` to a whole number of decimal `places`, which may be negative. */
export function roundDecimal(x: number, places: number, rounding: Rounding = 'nearest'): number {
  if (x === 0) return 0;
  const size = roundByScaling(Math.abs(x), places, rounding) ?? roundByDigits(Math.abs(x), places, rounding);
  return x < 0 && size !== 0 ? -size : size;
}

/** Arithmetic settles it unless the scaled number lies so near a step that the 15th digit decides. */
function roundByScaling(size: number, places: number, rounding: Rounding): number | undefined {
  if (places < 0 || places >= EXACT_POWERS_OF_TEN.length) return undefined;
  const scale = EXACT_POWERS_OF_TEN[places];
  const scaled = size * scale + (rounding === 'nearest' ? 0.5 : 0);
  const whole = Math.floor(scaled);
  const margin = scaled * 1e-14;
  if (!(scaled - whole > margin && whole + 1 - scaled > margin)) return undefined;
  return (rounding === 'up' ? whole + 1 : whole) / scale;
}

function roundByDigits(size: number, places: number, rounding: Rounding): number {
  const { digits, exponent } = decimalDigits(size);
  const kept = exponent + 1 + places;
  if (kept >= digits.length) return toFifteenDigits(size);
  const carries = rounding === 'up' || (rounding === 'nearest' && kept >= 0 && digits[kept] >= '5');
  const whole = (kept > 0 ? Number(digits.slice(0, kept)) : 0) + (carries ? 1 : 0);
  return whole === 0 ? 0 : Number(`${whole}e${Math.min(-places, 400)}`);
}
