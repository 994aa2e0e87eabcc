// Splits a number format code, in any locale's words, into tokens that mean the same everywhere.
import type { Locale } from '../locale.ts';

type TokenKind =
  | 'literal'
  | 'digit'
  | 'point'
  | 'comma'
  | 'percent'
  | 'exponent'
  | 'slash'
  | 'general'
  | 'text'
  | 'date'
  | 'minute'
  | 'elapsed'
  | 'half-day'
  | 'colour'
  | 'condition'
  | 'region'
  | 'numerals'
  | 'break'
  | 'invalid';

export interface Token {
  readonly kind: TokenKind;
  /** How an English code spells it. */
  readonly code: string;
  /** What it shows where it is taken as it stands. */
  readonly text: string;
}

const MARKS: Readonly<Record<string, TokenKind>> = {
  '0': 'digit',
  '#': 'digit',
  '?': 'digit',
  '%': 'percent',
  '/': 'slash',
  '@': 'text',
  ';': 'break',
};
const DATE_LETTERS = 'ymdhsegb';
const COLOUR = /^(?:black|blue|cyan|green|magenta|red|white|yellow|color ?(?:[1-9]|[1-4]\d|5[0-6]))$/;
const PIECE = /"[^"]*"?|\[[^\]]*\]?|[\\_*].?|am\/pm|a\/p|e[-+]|b[12]|general|standard|g\/標準|a{3,}|([b-z])\1*|./gisu;

/** The tokens of each section of a code. */
export function sectionTokens(code: string, locale: Locale): Token[][] {
  const sections: Token[][] = [[]];
  for (const [piece] of code.matchAll(PIECE)) {
    const token = tokenOf(piece, locale);
    if (token.kind === 'break') sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  return sections.map((tokens) => (tokens.some(isDatePart) ? withDateMarks(tokens) : tokens));
}

export function isDatePart({ kind }: Token): boolean {
  return kind === 'date' || kind === 'minute' || kind === 'elapsed' || kind === 'half-day';
}

/**
 * In a date, marks are only text, apart from the decimal mark before the zeros of a fraction of a second.
 * What looks like an exponent is a year.
 */
function withDateMarks(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token, i) => {
    if (token.kind === 'exponent') {
      return [{ kind: 'date', code: 'e', text: 'e' }, literal(token.text[1], token.text[1])];
    }
    const isMark = token.kind === 'point' || token.kind === 'comma' || token.kind === 'slash';
    const startsFraction = token.kind === 'point' && tokens[i + 1]?.code === '0';
    return isMark && !startsFraction ? literal(token.text, token.text) : token;
  });
}

function literal(text: string, code: string): Token {
  return { kind: 'literal', code, text };
}

function tokenOf(piece: string, locale: Locale): Token {
  const as = (kind: TokenKind, code = piece): Token => ({ kind, code, text: piece });
  const [first] = piece;
  if (first === '"') {
    return piece.length > 1 && piece.endsWith('"') ? literal(piece.slice(1, -1), piece) : as('invalid');
  }
  if (first === '[') return piece.endsWith(']') ? bracketToken(piece.slice(1, -1), locale) : as('invalid');
  if (first === '\\' || first === '_' || first === '*') {
    // Text has no widths: a gap as wide as a character is one space, and a fill is nothing.
    const shown = { '\\': piece.slice(1), _: ' ', '*': '' }[first];
    return piece.length > 1 ? literal(shown, piece) : as('invalid');
  }
  if (piece === locale.decimal) return as('point', '.');
  if (piece === locale.group) return as('comma', ',');
  if (piece in MARKS) return as(MARKS[piece]);
  const word = piece.toLowerCase();
  if (word === locale.formats.general || word === 'general') return as('general', 'General');
  if (word === 'am/pm' || word === 'a/p') return as('half-day');
  if (word === 'e+' || word === 'e-') return as('exponent');
  if (word === 'b1' || word === 'b2') return { kind: 'region', code: piece, text: '' };
  if (word.startsWith('aaa')) return as('date', word);
  return /^(.)\1*$/.test(word) ? letterToken(piece, locale) : as('invalid');
}

/** A run of one letter. */
function letterToken(piece: string, { formats }: Locale): Token {
  const letter = piece[0].toLowerCase();
  const english = Object.keys(formats.letters).find((key) => formats.letters[key] === letter);
  if (english !== undefined) return { kind: 'date', code: english.repeat(piece.length), text: piece };
  if (letter in formats.letters) return literal(piece, `"${piece}"`);
  if (formats.minutesByCase && (piece === 'm' || piece === 'mm')) return { kind: 'minute', code: piece, text: piece };
  if (DATE_LETTERS.includes(letter)) return { kind: 'date', code: piece.toLowerCase(), text: piece };
  return letter === 'n' ? { kind: 'invalid', code: piece, text: piece } : literal(piece, piece);
}

function bracketToken(inside: string, locale: Locale): Token {
  const as = (kind: TokenKind, english = inside, text = ''): Token => ({ kind, code: `[${english}]`, text });
  const word = inside.toLowerCase();
  if (/^(?:h+|m+|s+)$/.test(word)) return as('elapsed', word);
  if (/^[<>=]/.test(word)) return as('condition', inside.replaceAll(' ', '').replace(locale.decimal, '.'));
  if (word.startsWith('$')) return as('region', inside, inside.slice(1).split('-')[0]);
  if (/^dbnum[1-4]$/.test(word)) return as('numerals');
  const { colours } = locale.formats;
  const name = Object.keys(colours).find((english) => word.startsWith(colours[english]));
  const colour = name === undefined ? word : name + word.slice(colours[name].length);
  return COLOUR.test(colour) ? as('colour', colour[0].toUpperCase() + colour.slice(1)) : as('invalid');
}
