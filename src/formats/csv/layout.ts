// Finds the delimiter and the header from the first rows of a file.
import { CALENDAR_1900 } from '../../values/calendar.ts';
import { ReckonerError } from '../../values/failure.ts';
import { classify } from './fields.ts';
import { type Row, rowsOf } from './records.ts';

export const SAMPLE_ROWS = 200;
const MOST_DETAILS = 20;

/** In order of preference: a comma is the likeliest to stand in a field for another reason. */
const DELIMITERS = ['\t', ';', ',', '|'];

/** Stands for the delimiter of a file with one column. */
const NO_DELIMITER = '\x1f';

const UNIT =
  /^(?:\[\D*\]|\(\D*\)|\p{Sc}|%|°[CF]?|[kcmµn]?[gmlLs][²³]?|[a-zµ]{1,4}\/[a-zL²³]{1,3}|h|min|k?Hz|kWh?|mmHg|bpm|EUR|USD|GBP)$/u;

/** What stands in for a value, and is no name of a column. */
const NO_NAME = /^(?:absent|missing|unknown|pending|tbd|fehlt|unbekannt)$|(?:^|\s)[-<>~]?\d|.{41}/i;

const kindOf = (field: string): string => classify(field, CALENDAR_1900).kind;
const isValue = (field: string): boolean => ['number', 'code', 'date'].includes(kindOf(field));
const filledIn = ({ fields }: Row): number => fields.filter((field) => field !== '').length;
const holdsOnlyLabels = ({ fields }: Row): boolean => !fields.some(isValue);

/** The first rows, as far as they can be read with this delimiter. */
export function sampleOf(text: Iterable<string>, delimiter: string): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(text, delimiter)) if (rows.push(row) === SAMPLE_ROWS) break;
  } catch (failure) {
    // A fault of the file itself comes up again when all of it is read.
    if (!(failure instanceof ReckonerError)) throw failure;
  }
  return rows;
}

/** The delimiter that splits the most rows, and leaves the fewest fields that another would split. */
export function delimiterOf(text: () => Iterable<string>): string {
  const lines = sampleOf(text(), NO_DELIMITER);
  const samples = DELIMITERS.map((delimiter) => sampleOf(text(), delimiter));
  const most = Math.max(1, ...samples.map((rows) => rows.length));
  const scores = samples.map((rows) => {
    const split = rows.filter(({ fields }) => fields.length > 1);
    const fields = rows.flatMap((row) => row.fields.slice(0, 100));
    const whole = fields.filter((field) => !/[\t;,]/.test(field) || isValue(field));
    const isTable = split.length * 2 >= rows.length || rows[0]?.fields.length > 1;
    return split.length > 0 && isTable ? split.length / most + whole.length / fields.length : 0;
  });
  const best = Math.max(...scores);
  const trailing = DELIMITERS.find((delimiter) => lines.every(({ fields }) => fields[0].endsWith(delimiter)));
  const delimiter = best > 0 ? DELIMITERS[scores.indexOf(best)] : (trailing ?? ',');
  return delimiter === ',' && isOneColumnOfNumbers(lines) ? NO_DELIMITER : delimiter;
}

/** Under a header without a comma, `1,5` is one number. */
function isOneColumnOfNumbers(lines: readonly Row[]): boolean {
  const texts = lines.map(({ fields }) => fields[0]);
  const withComma = texts.filter((text) => text.includes(','));
  return withComma.length > 0 && !texts[0].includes(',') && withComma.every(isValue);
}

/**
 * The number of the row that names the columns, or 0 where the table begins with values. A row with a name that
 * `isExpected` is not taken for a title.
 */
export function headerRowOf(rows: readonly Row[], isExpected?: (name: string) => boolean): number {
  const number = firstHeaderRowOf(rows);
  const [upper, lower, ...below] = rows.filter((row) => row.number >= number);
  if (number === 0 || below.length === 0 || (isExpected && upper.fields.some(isExpected))) return number;
  return lower.fields.length >= upper.fields.length && namesColumns(lower, below) ? lower.number : number;
}

/** Whether a row is all text though there are only values below some of it, as the second row of a header is. */
function namesColumns(row: Row, below: readonly Row[]): boolean {
  const columnAt = (column: number): string[] => below.map(({ fields }) => fields[column] ?? '');
  const { fields } = row;
  if (fields.some((field) => field === '' || kindOf(field) !== 'text') || holdsUnits(row, below[0])) return false;
  const overValues = fields.filter((_, column) => {
    const others = columnAt(column).filter((field) => field !== '' && kindOf(field) !== 'gap');
    return others.length > 0 && others.every(isValue);
  });
  const areNames = overValues.length > 1 ? new Set(overValues).size > 1 : overValues.some((it) => !NO_NAME.test(it));
  return areNames && fields.every((field, column) => !columnAt(column).includes(field));
}

function firstHeaderRowOf(rows: readonly Row[]): number {
  if (rows.length === 0) return 0;
  const width = usualWidth(rows);
  const first = rows.findIndex((row) => filledIn(row) >= width);
  const afterDetails = headerAfterDetails(rows, width);
  if (afterDetails) return afterDetails.number;
  // A header may lack some names, as that of an index column.
  const partial = rows
    .slice(0, first)
    .findLast((row) => holdsOnlyLabels(row) && (row.fields.length >= width || filledIn(row) > width / 2));
  const lacksOnlyIndex = partial?.fields[0] === '' && filledIn(partial) === width - 1 && rows.every(holdsOnlyLabels);
  if (partial && (lacksOnlyIndex || !holdsOnlyLabels(rows[first]))) return partial.number;
  return first === 0 && rows[0].fields.every(isValue) ? 0 : rows[first].number;
}

/** The details of an export may be as wide as the table, but an empty row sets them off from its names and values. */
function headerAfterDetails(rows: readonly Row[], width: number): Row | undefined {
  const index = rows.findIndex((row, i) => {
    const isNames = filledIn(row) >= width && row.fields.every((field) => kindOf(field) === 'text');
    return isNames && rows[i + 1]?.fields.some((field) => kindOf(field) === 'number');
  });
  const isSetOff = index > 0 && index <= MOST_DETAILS && rows[index].number > rows[index - 1].number + 1;
  return isSetOff ? rows[index] : undefined;
}

/** Whether a row holds the units of the numbers in the next. */
export function holdsUnits({ fields }: Row, next: Row): boolean {
  const isUnit = (field: string, column: number): boolean => UNIT.test(field) && isValue(next.fields[column] ?? '');
  const units = fields.filter(isUnit).length;
  // Beside several units, a column of text may have a word such as `unit`.
  const isLabel = (column: number): boolean => units > 1 && !isValue(next.fields[column] ?? '');
  return units > 0 && fields.every((field, column) => /^-?$/.test(field) || isUnit(field, column) || isLabel(column));
}

/** The commonest count of filled fields. Rows of one field may be titles, and count only if there are no others. */
function usualWidth(rows: readonly Row[]): number {
  const widths = rows.map(filledIn).filter((width) => width > 1);
  const frequency = (width: number): number => widths.filter((other) => other === width).length;
  return [...new Set(widths)].sort((a, b) => frequency(b) - frequency(a) || b - a)[0] ?? 1;
}
