// Decimals with text around them are written here, since nearly every code is one and speed counts. Exponents,
// fractions and digits with text among them are left to numfmt.

import * as libraries from '#libraries';
import { decimalDigits, roundDecimal, toFifteenDigits } from '../../values/digits.ts';
import type { Locale } from '../locale.ts';
import { fixedDigits, generalText, grouped } from './decimals.ts';
import type { Writer } from './section.ts';
import type { Token } from './tokens.ts';

/** The digits of a section as one run, such as `#,##0.00,`, with `x` for any text. */
function shapeOf(tokens: readonly Token[]): string {
  const shaping = ['digit', 'point', 'comma', 'exponent', 'slash', 'general'];
  return tokens.map(({ kind, code }) => (shaping.includes(kind) ? code[0].toUpperCase() : 'x')).join('');
}

/** The power of ten by which percent signs, and commas after the last digit, scale a number. */
function shiftOf(tokens: readonly Token[], shape: string): number {
  const commas = [...shape.matchAll(/(?<=[0#?]\.?),+(?=x*(?:\.|$))/g)].join('').length;
  return 2 * tokens.filter((token) => token.kind === 'percent').length - 3 * commas;
}

function textOf(tokens: readonly Token[]): string {
  return tokens.map((token) => token.text).join('');
}

const DECIMAL_SHAPE = /^(x*)((?:[0#?][0#?,]*)?)(?:(\.)([0#?]*),*)?(x*)$/;

/** Writes numbers. Nothing, if the tokens make no sense together. */
export function numberWriter(tokens: readonly Token[], locale: Locale): Writer | undefined {
  const shape = shapeOf(tokens);
  if (!/[0#?E]/.test(shape)) return generalWriter(tokens, locale);
  const parts = DECIMAL_SHAPE.exec(shape);
  if (parts === null) return libraryWriter(tokens, locale);
  const [, before, wholeShape, point, fractionShape = '', after] = parts;
  const prefix = textOf(tokens.slice(0, before.length));
  const suffix = textOf(tokens.slice(tokens.length - after.length));
  const wholePlaces = wholeShape.replaceAll(',', '');
  const isGrouped = /,[0#?]/.test(wholeShape);
  const shift = shiftOf(tokens, shape);
  return (x) => {
    const { whole, fraction } = fixedDigits(x, fractionShape.length, shift);
    const sign = x < 0 && (whole !== '' || fraction !== '') ? '-' : '';
    const left = padding(wholePlaces.slice(0, Math.max(wholePlaces.length - whole.length, 0))) + whole;
    const right = point ? locale.decimal + fraction + padding(fractionShape.slice(fraction.length)) : '';
    return sign + prefix + (isGrouped ? grouped(left, locale.group) : left) + right + suffix;
  };
}

/** What placeholders show that get no digit. */
function padding(places: string): string {
  let text = '';
  for (const place of places) if (place !== '#') text += place === '0' ? '0' : ' ';
  return text;
}

/** General with text around it, or text alone. */
function generalWriter(tokens: readonly Token[], { decimal }: Locale): Writer {
  return (x) => {
    const text = tokens.map((token) => (token.kind === 'general' ? generalText(x, decimal) : token.text)).join('');
    return x < 0 && text !== '' ? `-${text}` : text;
  };
}

function libraryCodeOf({ kind, code, text }: Token): string {
  if (kind === 'exponent') return code.toUpperCase();
  return kind === 'region' ? `"${text}"` : code;
}

function libraryWriter(tokens: readonly Token[], locale: Locale): Writer | undefined {
  const numfmt = libraries.numfmt();
  const code = tokens.map(libraryCodeOf).join('');
  if (!numfmt.isValidFormat(code)) return undefined;
  const options = { locale: locale.decimal === ',' ? 'de' : 'en', nbsp: false };
  const round = numberRounder(tokens);
  const isSmallE = tokens.some((token) => token.kind === 'exponent' && token.code[0] === 'e');
  return (x) => {
    const text = numfmt.format(code, round(x), options);
    return isSmallE ? text.replace(/E(?=[^E]*$)/, 'e') : text;
  };
}

/** Rounds a number to the digits that the section shows. A fraction keeps them all. */
export function numberRounder(tokens: readonly Token[]): (x: number) => number {
  const shape = shapeOf(tokens);
  if (!/[0#?]/.test(shape) || shape.includes('/')) return toFifteenDigits;
  const [mantissa, exponent] = shape.split('E');
  const [wholePlaces, places = 0] = mantissa.split('.').map((side) => side.replace(/[^0#?]/g, '').length);
  if (exponent === undefined) {
    const shift = shiftOf(tokens, shape);
    return (x) => roundDecimal(x, places + shift);
  }
  return (x) => {
    // With several places before the point, the exponent is a multiple of their number.
    const own = decimalDigits(x).exponent;
    const shown = wholePlaces === 0 ? own + 1 : Math.floor(own / wholePlaces) * wholePlaces;
    const rounded = roundDecimal(x, places - shown);
    return Number.isFinite(rounded) ? rounded : x;
  };
}
