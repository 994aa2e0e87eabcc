import type { Command } from 'commander';
import { modelOf } from '../../workbook/workbook.ts';
import { makeAssignments } from '../assignments.ts';
import { showExplanation } from '../auditing/explanation.ts';
import { openBook } from '../books.ts';
import { addExample, addWorkbookFlags, numberFlag, setOption, type WorkbookFlags } from '../options.ts';
import { harmless, print, printJson, warn } from '../output.ts';

interface Flags extends WorkbookFlags {
  readonly depth?: number;
  readonly set?: string[];
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('explain')
    .description("show a cell's formula as a tree, with the value of each part")
    .argument('<book>', 'the workbook')
    .argument('<cell>', 'an address or a name')
    .option('--depth <steps>', 'go so many steps into the cells that it reads; the default is 0', numberFlag)
    .addOption(setOption())
    .option('--json', 'print the explanation as JSON')
    .action(explain);
  addWorkbookFlags(command);
  addExample(command, "reckoner explain model.xlsx 'Summary!B9' --depth 2");
}

async function explain(path: string, cell: string, flags: Flags): Promise<void> {
  const workbook = await openBook(path, flags);
  modelOf(workbook).fileWarnings.forEach(warn);
  makeAssignments(workbook, flags.set ?? []);
  await workbook.calculateAsync();
  const explanation = workbook.explain(cell, { depth: flags.depth });
  if (flags.json) printJson(explanation);
  else print(harmless(showExplanation(modelOf(workbook), explanation)));
}
