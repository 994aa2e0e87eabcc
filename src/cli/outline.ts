// What a workbook has, for someone who does not yet know what to give to --set and --get.
import { quoteSheetName } from '../values/address.ts';
import { ReckonerError } from '../values/failure.ts';
import { shortened } from '../workbook/value-data.ts';
import type { NameInfo } from '../workbook/view/definitions.ts';
import type { Workbook } from '../workbook/workbook.ts';
import { aligned } from './output.ts';

const LONGEST_TEXT = 50;

export function showOutline(workbook: Workbook): string {
  const names = workbook.names.filter(({ name, hidden }) => !hidden && !name.startsWith('_xlnm.'));
  const sections = {
    Sheets: workbook.sheetNames.map((sheet) => [workbook.usedRange(sheet) ?? `${sheet} (empty)`]),
    Names: names.map((name) => rowOfName(workbook, name)),
    Tables: workbook.tables.map(({ name, address }) => [name, address]),
  };
  return Object.entries(sections)
    .flatMap(([heading, rows]) => (rows.length > 0 ? [heading, ...aligned(rows)] : []))
    .join('\n');
}

function rowOfName(workbook: Workbook, { name, sheet, formula }: NameInfo): string[] {
  const address = sheet === undefined ? name : `${quoteSheetName(sheet)}!${name}`;
  return [address, ...[formula, textOf(workbook, address)].map((text) => shortened(text, LONGEST_TEXT))];
}

/** Empty for a name that is not one cell's. */
function textOf(workbook: Workbook, address: string): string {
  try {
    return workbook.getText(address).trim();
  } catch (failure) {
    if (failure instanceof ReckonerError) return '';
    throw failure;
  }
}
