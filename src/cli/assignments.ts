import { readNumber } from '../locale/read-number.ts';
import { badArgument, ReckonerError } from '../values/failure.ts';
import type { Scalar } from '../values/value.ts';
import { modelOf, type Workbook } from '../workbook/workbook.ts';
import { warn } from './output.ts';

/** Splits `CELL=VALUE` at the first `=` that is outside a quoted sheet name. */
export function splitAssignment(flag: string, assignment: string): [address: string, text: string] {
  const parts = /^((?:'[^']*'|[^='])+)=(.*)$/s.exec(assignment);
  if (parts) return [parts[1].trim(), parts[2]];
  throw badArgument(`${flag} takes CELL=VALUE, such as Inputs!B2=0.05, but got ${assignment}.`);
}

/** What typing a text into a cell would put there: a number, a logical, nothing, or else the text or formula. */
export function typedContent(workbook: Workbook, text: string): Scalar {
  const { settings } = modelOf(workbook).engine;
  const { formula } = settings.locale;
  if (text === '') return null;
  if (text.toUpperCase() === formula.true) return true;
  if (text.toUpperCase() === formula.false) return false;
  return readNumber(text, settings) ?? text;
}

/** Carries out `--set`. As in Excel, an apostrophe before the value makes it text. */
export function applyAssignments(workbook: Workbook, assignments: readonly string[]): void {
  for (const assignment of assignments) {
    const [address, text] = splitAssignment('--set', assignment);
    if (text.startsWith("'")) workbook.setText(address, text.slice(1));
    else workbook.set(address, typedContent(workbook, text));
  }
}

/** Likewise, and warns of what Excel would let the user see: a formula that is lost, or a validation that objects. */
export function makeAssignments(workbook: Workbook, assignments: readonly string[]): void {
  for (const assignment of assignments) {
    const [address, text] = splitAssignment('--set', assignment);
    const replaced = ofOneCell(() => workbook.getFormula(address));
    applyAssignments(workbook, [assignment]);
    if (text.startsWith('=')) continue;
    if (replaced) warn(`${address}: --set has replaced the formula ${replaced}`);
    const verdict = ofOneCell(() => workbook.validate(address));
    if (verdict?.valid === false && verdict.severity !== 'none') {
      warn(`${address}: Its validation does not allow ${text || 'an empty cell'}. ${verdict.message}`);
    }
  }
}

/** Asks of an address what only one cell can answer. */
function ofOneCell<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch (failure) {
    if (failure instanceof ReckonerError && failure.code === 'bad-address') return undefined;
    throw failure;
  }
}
