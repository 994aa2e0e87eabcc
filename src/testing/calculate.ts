import { type PlainValue, toPlain } from '../cli/plain-values.ts';
import { type Request, workbookFor } from '../cli/request.ts';
import type { WorkbookOptions } from '../workbook/options.ts';

/** A formula's result in a fresh workbook with these cells. An error value comes as `{ error: '#NUM!' }`. */
export function calculate(
  formula: string,
  cells: Request['cells'] = {},
  { names, at, ...options }: Pick<Request, 'names' | 'at'> & WorkbookOptions = {},
): PlainValue | PlainValue[][] {
  return toPlain(workbookFor({ formula, cells, names, at }, options).evaluate(formula, at));
}
