// Matches the columns of a table with the model's inputs, and makes a case of each row.
import type { Entry } from '../../formats/csv/columns.ts';
import { quoted } from '../../formats/csv/options.ts';
import { RowTally } from '../../formats/csv/row-tally.ts';
import { foldCase } from '../../values/compare.ts';
import { badArgument, ReckonerError } from '../../values/failure.ts';
import { locateCell } from '../../workbook/locate.ts';
import type { Model } from '../../workbook/model/model.ts';
import type { Outcome } from './batch.ts';
import type { InputRow, InputTable } from './input-tables.ts';

/** A row, with its values for the model's inputs or with what is wrong with it. */
export interface Case extends InputRow {
  readonly inputs: Outcome;
}

export interface Cases {
  readonly labels: readonly string[];
  /** The labels that name inputs. */
  readonly inputs: readonly string[];
  readonly count: number;
  readonly all: Iterable<Case>;
  /** Complete once all the cases have been gone through. */
  warnings(): string[];
}

interface InputColumn {
  readonly index: number;
  readonly label: string;
  readonly holdsNumber: boolean;
  readonly holdsFormula: boolean;
  /** The rows that give it no value. */
  readonly gaps: RowTally;
}

/** The model as it is. */
export const ONE_CASE: Cases = {
  labels: [],
  inputs: [],
  count: 1,
  all: [{ number: 1, entries: [], inputs: [] }],
  warnings: () => [],
};

/** `kept` are the labels of columns that are only copied to the results. */
export async function casesOf(table: InputTable, model: Model, kept: readonly string[]): Promise<Cases> {
  const { labels } = table;
  const same = (a: string, b: string): boolean => foldCase(a) === foldCase(b.trim());
  if (labels.length === 0) throw badArgument('There is no header. The first row must name the input cells.');
  const absent = kept.find((name) => !labels.some((label) => same(label, name)));
  if (absent !== undefined) {
    throw badArgument(`There is no column ${absent} to keep. The columns are ${labels.join(', ')}.`);
  }
  const columns = labels.flatMap((label, index) =>
    kept.some((name) => same(label, name)) ? [] : inputColumn(model, label, index),
  );
  const { count, rows } = await table.open(
    labels.map((_, i) => columns.some(({ index, holdsNumber }) => index === i && holdsNumber)),
  );
  function* all(): Generator<Case> {
    for (const row of rows) {
      const entries = labels.map((_, i): Entry => row.entries[i] ?? { value: null });
      const tooLong =
        row.entries.length > labels.length &&
        `It has ${row.entries.length} fields, but the header has ${labels.length}.`;
      yield { number: row.number, entries, inputs: tooLong || inputsOf(row.number, entries, columns) };
    }
  }
  return {
    labels,
    inputs: columns.map(({ label }) => label),
    count,
    all: all(),
    warnings: () => columns.flatMap(warningsOf),
  };
}

function inputColumn(model: Model, label: string, index: number): InputColumn {
  if (label === '') throw badArgument(`Column ${index + 1} has no header. To copy it to the results, give --keep ''.`);
  try {
    const { sheet, row, column } = locateCell(model, label);
    const holdsNumber = typeof model.engine.read(sheet, row, column) === 'number';
    return {
      index,
      label,
      holdsNumber,
      holdsFormula: sheet.formulaAt(row, column) !== undefined,
      gaps: new RowTally(),
    };
  } catch (failure) {
    if (!(failure instanceof ReckonerError) || failure.code !== 'bad-address') throw failure;
    const remedy = `To copy the column to the results as it is, give --keep '${label}'.`;
    throw badArgument(`The header of column ${index + 1} names no input. ${failure.message} ${remedy}`);
  }
}

/** Text in the place of a number would be passed over by SUM and its like, and give a result that looks right. */
function inputsOf(row: number, entries: readonly Entry[], columns: readonly InputColumn[]): Outcome {
  const values = columns.map(({ index }) => entries[index].value);
  const wrong = columns.findIndex(({ holdsNumber }, i) => holdsNumber && typeof values[i] === 'string');
  if (wrong >= 0) return `${columns[wrong].label} must be a number, but is ${quoted(String(values[wrong]))}.`;
  columns.forEach(({ holdsNumber, gaps }, i) => {
    if (holdsNumber && values[i] === null) gaps.add(row);
  });
  return values;
}

function warningsOf({ label, holdsFormula, gaps }: InputColumn): string[] {
  return [
    ...(holdsFormula ? [`${label} holds a formula, whose place the inputs took.`] : []),
    ...(gaps.count > 0 ? [`${label} has no value in ${gaps}, so its cell was empty there.`] : []),
  ];
}

/** Each case so many times in a row. */
export function* repeated(cases: Iterable<Case>, times: number): Generator<Case> {
  for (const each of cases) for (let i = 0; i < times; i++) yield each;
}
