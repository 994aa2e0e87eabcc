import type { Command } from 'commander';
import { ReckonerError } from '../../values/failure.ts';
import type { Finding } from '../../workbook/auditing/findings/finding.ts';
import { showFindings } from '../auditing/findings.ts';
import { openBook } from '../books.ts';
import { EXIT_BAD_CALL, EXIT_FOUND_SOMETHING } from '../failure.ts';
import { addExample, addWorkbookFlags, type WorkbookFlags } from '../options.ts';
import { harmless, print, printJson, tell, warn } from '../output.ts';

interface Flags extends WorkbookFlags {
  readonly all?: boolean;
  readonly json?: boolean;
}

/** A workbook that cannot be checked has an `error`, and does not keep the others from it. */
type Report = { readonly file: string } & ({ readonly findings: Finding[] } | { readonly error: string });

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('recalculate workbooks and report what looks wrong; the exit status is 1 if anything does')
    .argument('<books...>', 'the workbooks')
    .option('--all', 'list every finding, and not only the first few of each kind')
    .option('--json', 'print all findings as JSON, with one entry for each workbook')
    .action(check);
  addWorkbookFlags(command);
  addExample(command, 'reckoner check models/*.xlsx');
}

async function check(paths: readonly string[], flags: Flags): Promise<void> {
  const reports: Report[] = [];
  for (const path of paths) {
    const report = await reportOn(path, flags);
    reports.push(report);
    if ('findings' in report && !flags.json) print(harmless(showFindings(path, report.findings, flags.all === true)));
  }
  if (flags.json) printJson(reports);
  if (reports.some((report) => 'error' in report)) process.exitCode = EXIT_BAD_CALL;
  else if (reports.some((report) => 'findings' in report && report.findings.length > 0)) {
    process.exitCode = EXIT_FOUND_SOMETHING;
  }
}

async function reportOn(file: string, flags: Flags): Promise<Report> {
  try {
    const workbook = await openBook(file, flags);
    await workbook.calculateAsync();
    for (const { kind, message } of workbook.warnings) if (kind === 'file') warn(`${file}: ${message}`);
    return { file, findings: workbook.check() };
  } catch (failure) {
    if (!(failure instanceof ReckonerError)) throw failure;
    const error = failure.message.includes(file) ? failure.message : `${file}: ${failure.message}`;
    tell(`error: ${error}`);
    return { file, error };
  }
}
