// Addresses outside formulas. This is on the path of every read and write of a cell, so it builds no tree.
import { type Area, MAX_COLUMNS, MAX_ROWS } from '../values/address.ts';
import {
  APOSTROPHE,
  codeAt,
  DOLLAR,
  endOfQuoted,
  endOfWord,
  isDigit,
  isLetter,
  startsWord,
  unquote,
  ZERO,
} from './characters.ts';

interface Address {
  readonly sheet: string | undefined;
  readonly area: Area;
}

/** Reads `A1`, `'My sheet'!$A$1:B2`, `S!A:C` or `S!1:3`. The quotes round a sheet's name may be left out. */
export function parseAddress(text: string): Address | undefined {
  const isQuoted = codeAt(text, 0) === APOSTROPHE;
  const mark = isQuoted ? endOfQuoted(text, 0) : text.indexOf('!');
  if (mark === 0 || (isQuoted && (mark <= 2 || text[mark] !== '!'))) return undefined;
  const area = readArea(text, mark + 1);
  if (!area) return undefined;
  if (mark < 0) return { sheet: undefined, area };
  return { sheet: isQuoted ? unquote(text, 0, mark) : text.slice(0, mark), area };
}

/** Reads `A1`, `$A$1:B2`, `A:C` or `1:3`, and puts the corners in order. */
export function parseArea(text: string): Area | undefined {
  return readArea(text, 0);
}

function readArea(text: string, start: number): Area | undefined {
  const colon = text.indexOf(':', start);
  const first = readCorner(text, start, colon < 0 ? text.length : colon);
  if (!first) return undefined;
  if (colon < 0) return first.top === first.bottom && first.left === first.right ? first : undefined;

  const last = readCorner(text, colon + 1, text.length);
  if (!last || last.bottom - last.top !== first.bottom - first.top) return undefined;
  if (last.right - last.left !== first.right - first.left) return undefined;
  return {
    top: Math.min(first.top, last.top),
    left: Math.min(first.left, last.left),
    bottom: Math.max(first.bottom, last.bottom),
    right: Math.max(first.right, last.right),
  };
}

/** A cell, a whole row or a whole column. */
function readCorner(text: string, start: number, end: number): Area | undefined {
  let position = codeAt(text, start) === DOLLAR ? start + 1 : start;
  let column = 0;
  while (position < end && isLetter(text.charCodeAt(position))) {
    column = column * 26 + (text.charCodeAt(position++) & 31);
  }
  if (column > MAX_COLUMNS) return undefined;
  if (position >= end) {
    return column > 0 ? { top: 0, left: column - 1, bottom: MAX_ROWS - 1, right: column - 1 } : undefined;
  }

  if (column > 0 && text.charCodeAt(position) === DOLLAR) position++;
  let row = 0;
  while (position < end && isDigit(text.charCodeAt(position))) row = row * 10 + (text.charCodeAt(position++) - ZERO);
  if (position < end || row < 1 || row > MAX_ROWS) return undefined;
  if (column === 0) return { top: row - 1, left: 0, bottom: row - 1, right: MAX_COLUMNS - 1 };
  return { top: row - 1, left: column - 1, bottom: row - 1, right: column - 1 };
}

const LONGEST_NAME = 255;
const RESERVED_NAME = /^(?:R\d*(?:C\d*)?|C\d*|TRUE|FALSE)$/i;

/** Whether Excel allows a text as a defined name or as the name of a table. */
export function isValidName(text: string): boolean {
  const isWord = startsWord(codeAt(text, 0)) && endOfWord(text, 0) === text.length;
  return isWord && text.length <= LONGEST_NAME && !RESERVED_NAME.test(text) && !parseArea(text);
}
