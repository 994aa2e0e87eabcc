// From text to rows of fields.
import Papa from 'papaparse';
import { ReckonerError } from '../../values/failure.ts';

/** A row of the file that is not empty. */
export interface Row {
  /** As a spreadsheet would number it, from 1. */
  readonly number: number;
  /** Without the spaces around them, and without the empty ones at the end. */
  readonly fields: readonly string[];
}

/** A row that runs on for so many characters has lost a quote. */
const LONGEST_ROW = 1 << 24;

const FIELDS_A_PAUSE = 1 << 16;

/** What surrounds a table that was copied from a page of Markdown. */
const CODE_FENCE = /^```\w*$/;
/** What DOS ended a file with. */
const END_OF_FILE = '\x1a';

/** The rows of a text that comes in pieces. Only one piece is held at a time. */
export function* rowsOf(pieces: Iterable<string>, delimiter: string): Generator<Row> {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  let rest = '';
  let count = 0;
  function* parse(isPartial: boolean): Generator<Row> {
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(rest, 0, isPartial);
    const broken = errors.find(({ row = 0 }) => row < data.length);
    for (const raw of broken ? data.slice(0, broken.row) : data) {
      const fields = tidied(raw, delimiter);
      count++;
      const isMark = fields.length === 1 && (fields[0] === END_OF_FILE || CODE_FENCE.test(fields[0]));
      if (fields.length > 0 && !isMark) yield { number: count, fields };
    }
    rest = rest.slice(meta.cursor);
    if (broken || rest.length > LONGEST_ROW) {
      const cause = 'A quoted field does not end where it should. A quote within one must be doubled.';
      throw new ReckonerError('unreadable-file', `Row ${count + 1}: ${cause}`);
    }
  }
  let unfinished = 0;
  for (const piece of pieces) {
    rest += piece;
    // A long row is parsed from its start each time, so it must have doubled first.
    if (rest.length < unfinished * 2) continue;
    yield* parse(true);
    unfinished = rest.length;
  }
  yield* parse(false);
}

function tidied(raw: readonly string[], delimiter: string): string[] {
  const fields: string[] = [];
  for (let i = 0; i < raw.length; i++) {
    // The parser knows a quote only right after the delimiter, and has split `a, "b, c"` in three.
    const last = raw[i][0] === ' ' && /^ +"/.test(raw[i]) ? endOfQuoted(raw, i) : undefined;
    if (last === undefined) fields.push(raw[i].trim());
    else {
      const whole = raw.slice(i, last + 1).join(delimiter);
      fields.push(whole.trim().slice(1, -1).replaceAll('""', '"').trim());
      i = last;
    }
  }
  while (fields.at(-1) === '') fields.pop();
  return fields;
}

/** The part in which the quotes pair up, if it ends with one. */
function endOfQuoted(raw: readonly string[], first: number): number | undefined {
  let quotes = 0;
  for (let i = first; i < raw.length; i++) {
    quotes += raw[i].split('"').length - 1;
    if (quotes % 2 === 0) return raw[i].trimEnd().endsWith('"') ? i : undefined;
  }
  return undefined;
}

/** Tells work that goes through rows when to pause, so that it can be cancelled. */
export class Pace {
  #fields = 0;

  isDue(row: Row): boolean {
    this.#fields += row.fields.length;
    if (this.#fields < FIELDS_A_PAUSE) return false;
    this.#fields = 0;
    return true;
  }
}
