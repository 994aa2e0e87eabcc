import type { Command } from 'commander';
import { translateFormula } from '../../functions/help.ts';
import { addExample } from '../options.ts';
import { print, printJson } from '../output.ts';

interface Flags {
  readonly from: string;
  readonly to: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('translate')
    .description("write a formula in another locale's language")
    .argument('<formula>', 'the formula')
    .option('--from <tag>', 'the locale that it is written in', 'en-US')
    .option('--to <tag>', 'the locale to write it in', 'en-US')
    .option('--json', 'print the result as JSON')
    .action(translate);
  addExample(command, "reckoner translate '=WENN(A1>0,5; WAHR; FALSCH)' --from de-DE --to en-US");
}

function translate(given: string, { json, ...locales }: Flags): void {
  const formula = translateFormula(given, locales);
  if (json) printJson({ formula });
  else print(formula);
}
