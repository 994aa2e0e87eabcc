// One line of `eval --jsonl`.
import { parseAddress } from '../syntax/address.ts';
import { sameName } from '../values/compare.ts';
import type { WorkbookOptions } from '../workbook/options.ts';
import { Workbook } from '../workbook/workbook.ts';
import { fromPlain, type PlainValue } from './plain-values.ts';

/** A formula with all that it needs, in a workbook of its own. */
export interface Request {
  readonly formula: string;
  readonly locale?: string;
  /** By address. Sheets are made as they are named. */
  readonly cells?: Readonly<Record<string, PlainValue>>;
  readonly names?: Readonly<Record<string, string>>;
  /** The cell that holds the formula. */
  readonly at?: string;
}

export function workbookFor({ locale, cells = {}, names = {}, at }: Request, options: WorkbookOptions = {}): Workbook {
  const workbook = new Workbook({ ...options, locale: locale ?? options.locale });
  workbook.addSheet('Sheet1');
  for (const address of [...Object.keys(cells), ...(at ? [at] : [])]) {
    const sheet = parseAddress(address)?.sheet;
    if (sheet !== undefined && !workbook.sheetNames.some((name) => sameName(name, sheet))) workbook.addSheet(sheet);
  }
  for (const [name, formula] of Object.entries(names)) workbook.defineName(name, formula);
  for (const [address, content] of Object.entries(cells)) workbook.set(address, fromPlain(content));
  return workbook;
}
