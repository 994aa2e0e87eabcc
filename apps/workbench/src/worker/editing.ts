// Each of these edits is one step to undo.
import { FormulaSyntaxError, type Scalar, translateFormula, type Workbook } from 'reckoner';
import { type Area, addressOf, type Cell, COLUMNS, type Place, ROWS, sizeOf } from '../address.ts';
import { withBracketsClosed } from '../formula/tokens.ts';
import { Failure } from '../protocol.ts';
import type { Desk } from './desk.ts';
import { beginsWithSign, type Constant, readConstant, takesAsFormula } from './entries.ts';
import { readTabbed } from './tabbed-text.ts';

type Method =
  | 'set'
  | 'setText'
  | 'setStyle'
  | 'setColumnWidth'
  | 'copy'
  | 'move'
  | 'fill'
  | `${'insert' | 'delete'}${'Rows' | 'Columns'}`
  | `${'add' | 'rename' | 'delete'}Sheet`;

/** A method of the workbook, with its arguments. */
export type Edit = { [Name in Method]: [Name, ...Parameters<Workbook[Name]>] }[Method];

export function apply({ book }: Desk, [method, ...inputs]: Edit): void {
  book.batch(() => Reflect.apply(book[method], book, inputs));
}

export const undo = ({ book }: Desk): boolean => book.undo();
export const redo = ({ book }: Desk): boolean => book.redo();
export const calculate = ({ book }: Desk): void => book.calculate();

/** What the user has typed, and where. */
export interface Entry {
  readonly text: string;
  readonly sheet: string;
  readonly cell: Cell;
  /** Further cells that are to get it, each for itself or together as an array. */
  readonly spread?: { readonly area: Area; readonly asArray: boolean };
  /** Whether the user has been asked about it, and stands by it. */
  readonly isConfirmed?: boolean;
}

export function enter(desk: Desk, { text, sheet, cell, spread, isConfirmed }: Entry): void {
  const { book } = desk;
  const address = addressOf(sheet, cell);
  const [[{ style }]] = book.getCells(address);
  const constant = readConstant(desk, text, style.numberFormat);
  const formula = typedFormula(desk, text, style.numberFormat, constant);
  if (!isConfirmed) validate(book, address, formula ?? constant.value);
  book.batch(() => {
    if (!formula) putConstant(book, addressOf(sheet, spread?.area ?? cell), constant);
    else if (spread?.asArray) book.setArrayFormula(addressOf(sheet, spread.area), formula);
    else {
      book.set(address, formula);
      if (spread && sizeOf(spread.area) > 1) book.copy(address, addressOf(sheet, spread.area), { only: 'formulas' });
    }
  });
}

/** The formula that a typed text is, if any. */
function typedFormula(desk: Desk, text: string, format: string, constant: Constant): string | undefined {
  if (takesAsFormula(text, format)) return desk.translate(withBracketsClosed(text));
  const isSignedText = constant.value === text && beginsWithSign(text, format);
  return isSignedText ? formulaIfAny(desk, `=${text}`) : undefined;
}

function validate(book: Workbook, address: string, content: Scalar): void {
  const verdict = content === null ? undefined : book.validate(address, content);
  if (!verdict || verdict.valid || verdict.severity === 'none') return;
  const message = [verdict.title, verdict.message].filter(Boolean).join(': ');
  throw new Failure({ code: verdict.severity === 'stop' ? 'invalid' : 'doubtful', message });
}

function putConstant(book: Workbook, address: string, { value, format }: Constant): void {
  if (typeof value === 'string') book.setText(address, value);
  else book.set(address, value);
  if (format) book.setNumberFormat(address, format);
}

/** Pastes what another program copied, as if it were typed, and gives the cells that it filled. */
export function pasteText(desk: Desk, { sheet, area: target }: Place, text: string): Area {
  const { book } = desk;
  const rows = readTabbed(text);
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  const { top, left } = target;
  const area = { top, left, bottom: top + rows.length - 1, right: left + width - 1 };
  if (area.bottom >= ROWS || area.right >= COLUMNS) {
    throw new Failure({ code: 'edit-refused', message: 'What is pasted would reach beyond the sheet.' });
  }
  const cells = book.getCells(addressOf(sheet, area));
  // One cell is pasted into all that are selected.
  const isSpread = sizeOf(area) === 1;
  book.batch(() => {
    for (const [i, row] of rows.entries()) {
      for (const [j, field] of row.entries()) {
        const address = addressOf(sheet, isSpread ? target : { row: top + i, column: left + j });
        const { numberFormat } = cells[i][j].style;
        const formula = takesAsFormula(field, numberFormat) && formulaIfAny(desk, field);
        if (formula) book.set(address, formula);
        else putConstant(book, address, readConstant(desk, field, numberFormat));
      }
    }
  });
  return isSpread ? target : area;
}

/** What does not parse, such as a line of equals signs, stays text. */
function formulaIfAny({ language, locale }: Desk, text: string): string | undefined {
  try {
    return translateFormula(text, { from: language, to: locale });
  } catch (failure) {
    if (failure instanceof FormulaSyntaxError) return undefined;
    throw failure;
  }
}

/** Gives the number that the cell to change has been set to. */
export function seekGoal(desk: Desk, target: string, typedValue: string, change: string): string {
  const value = desk.readNumber(typedValue);
  if (value === undefined) throw new Failure({ code: 'bad-argument', message: 'The value to reach must be a number.' });
  return desk.show(desk.book.goalSeek({ target, value, change }));
}
