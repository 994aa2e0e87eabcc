// The findings of `check`, for reading.
import type { Finding } from '../../workbook/auditing/findings/finding.ts';

const HEADINGS: Record<Finding['kind'], string> = {
  'stored-result': 'Results that differ from the stored ones',
  error: 'Error values, where they begin',
  cycle: 'Circular references',
  unavailable: 'What cannot be calculated here',
  pattern: 'Cells that break the pattern of their neighbours',
  'short-sum': 'Sums that stop short of their data',
  'number-as-text': 'Numbers stored as text',
  validation: 'Values that their validation does not allow',
};

const FINDINGS_A_KIND = 5;
const RANGES_NAMED = 3;

export function showFindings(path: string, findings: readonly Finding[], showsAll: boolean): string {
  if (findings.length === 0) return `${path}: nothing found`;
  const sections = Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const ofKind = findings.filter((finding) => finding.kind === kind);
    if (ofKind.length === 0) return [];
    const shown = showsAll ? ofKind : ofKind.slice(0, FINDINGS_A_KIND);
    const rest = ofKind.length > shown.length ? [`    and ${ofKind.length - shown.length} more; --all lists them`] : [];
    return [`  ${heading}`, ...shown.flatMap((finding) => linesOf(finding, showsAll)), ...rest];
  });
  return [`${path}: ${counted(findings.length, 'finding')}`, ...sections].join('\n');
}

function linesOf({ cell, message, ranges, count, consequences }: Finding, showsAll: boolean): string[] {
  const sheet = cell.slice(0, cell.lastIndexOf('!') + 1);
  const named = ranges
    .slice(0, showsAll ? undefined : RANGES_NAMED)
    .map((range) => (range.startsWith(sheet) ? range.slice(sheet.length) : range));
  const extent = [
    ...(count > 1 ? [`${count} cells in all: ${named.join(', ')}${ranges.length > named.length ? ', …' : '.'}`] : []),
    ...(consequences > 0 ? [`It carries on into ${counted(consequences, 'other cell')}.`] : []),
  ];
  return [`    ${cell}: ${message}`, ...(extent.length > 0 ? [`      ${extent.join(' ')}`] : [])];
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
