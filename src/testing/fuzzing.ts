// What the fuzz tests share. `npm run fuzz` runs them all at length.
import { CellError, ReckonerError, type ReckonerErrorCode, type Scalar } from '../index.ts';
import { isErrorCode } from '../values/error.ts';

/** For fast-check: quick and always the same, unless FUZZ_RUNS or FUZZ_SEED says otherwise. */
export function fuzzing(quickRuns: number, seed = 1): { seed: number; numRuns: number } {
  const numRuns = Math.max(quickRuns, Number(process.env.FUZZ_RUNS ?? 0));
  return { seed: Number(process.env.FUZZ_SEED ?? seed), numRuns };
}

/** For a test of which each try is a whole workbook under edits: a long run makes a fifth as many. */
export function fuzzingBooks(quickRuns: number, seed: number): { seed: number; numRuns: number } {
  const settings = fuzzing(quickRuns, seed);
  return { ...settings, numRuns: Math.max(quickRuns, Math.ceil(settings.numRuns / 5)) };
}

/** Small, so that a huge request ends at once. */
export const FUZZ_LIMITS = { work: 300_000, arraySize: 20_000, cells: 50_000 };

/** Arguments of every kind, as a formula writes them. They read the cells of `FUZZ_CELLS`. */
export const ARGUMENTS = {
  number: [
    ...['0', '1', '2', '3', '4', '-1', '-2', '0.5', '-0.5', '0.05', '0.999999999999999', '1.5', '7', '12', '36', '100'],
    ...['171', '255', '1000', '32768', '45000', '46000.75', '2958465', '2958466', '1048577', '2^31', '2^32', '2^53'],
    ...['1E15', '-1E15', '1E-15', '1E100', '1E308', '-1E308', '1E-307', '-1E-307'],
  ],
  text: [
    ...['""', '" "', '"a"', '"abc def"', '"1"', '"-1e308"', '"1e999"', '"2024-02-29"', '"12:30"', '"TRUE"', '"#N/A"'],
    ...['">1"', '"<>"', '"*"', '"~"', '"(a*)*b"', '"["', '"$1"', '"0.00"', '"yyyy"', '"3+4i"', '"1e308-1e308i"', '"m"'],
    ...['"A1"', '"A:XFD"', '"R[-1]C"', '"1111111"', '"FFFFFFFFFF"', '"<a>1</a>"', '"//*"', '"😀İßあ"', 'LEFT("😀")'],
    ...['"__proto__"', '"constructor"', '"toString"', 'REPT("a",32767)', 'REPT("9",400)'],
  ],
  other: [
    '',
    'TRUE',
    'FALSE',
    '#N/A',
    '#DIV/0!',
    'Z9',
    'A1',
    'B2',
    'C3',
    'C4',
    'Unknown',
    '(A1:A2,B1:B2)',
    'S:T!A1:B2',
  ],
  array: [
    ...['A1:A5', 'A2:A5', 'B1:B5', 'A1:B5', 'A1:C5', 'A2:B2', 'C1:C5', 'Y1:Z2', 'T!A:A', 'T!1:1', 'T!A:XFD', 'T!A:A=1'],
    ...[
      'T!A:XFD=1',
      '{1,2,3}',
      '{3;1;2}',
      '{1,2;3,4}',
      '{0,0;0,0}',
      '{1,1,1}',
      '{-100,60,70}',
      '{"a","b";"",1}',
      '{1}',
    ],
    ...['{1E308,1E308,-1E308}', '{1E-307;2E-307;0}', '{TRUE,#N/A,"x"}', 'SEQUENCE(30)', 'OFFSET(A1,{0;1},0)', 'E1#'],
  ],
  function: [
    ...['SUM', 'LAMBDA(1)', 'LAMBDA(x,x)', 'LAMBDA(x,y,x+y)', 'LAMBDA(x,[y],HSTACK(x,y))', 'LAMBDA(x,LAMBDA(y,x))'],
    ...['HSTACK(SUM,MAX)', 'LAMBDA(x,[y],T!A:XFD)'],
  ],
};

export const FUZZ_CELLS = {
  ...{ 'S!A1': 'x', 'S!A2': 1, 'S!A3': 2.5, 'S!A4': -3, 'S!A5': 45_000, 'S!B1': 'y', 'S!B2': 2, 'S!B3': 4, 'S!B4': 4 },
  ...{ 'S!B5': 0, 'S!C1': true, 'S!C2': '', 'S!C3': '=1/0', 'S!C4': 'text', 'S!E1': '=SEQUENCE(2,2)' },
  ...{ 'T!A1': 1, 'T!A2': 'b', 'T!B2': 3 },
};

/** Throws unless the work gives only values that a cell can hold, or is refused with one of these codes. */
export function expectSound(
  label: string,
  work: () => Scalar | Scalar[][],
  refusals: ReckonerErrorCode[] = ['limit'],
): void {
  try {
    const values = [work()].flat(2);
    const unsound = values.findIndex((value) => !isSound(value));
    if (unsound >= 0) throw new Error(`It gives ${String(values[unsound]).slice(0, 80)}`);
  } catch (failure) {
    if (failure instanceof ReckonerError && refusals.includes(failure.code)) return;
    throw new Error(`${label}: ${String(failure)}`, { cause: failure });
  }
}

function isSound(value: unknown): boolean {
  if (value instanceof CellError) return isErrorCode(value.code) && !/undefined|\[object/.test(value.message);
  if (typeof value === 'string') {
    return value.length <= 32_767 && !/NaN|undefined|Infinity|\[object|\[native/.test(value);
  }
  return value === null || typeof value === 'boolean' || (Number.isFinite(value) && !Object.is(value, -0));
}
