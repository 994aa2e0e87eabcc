import type { Command } from 'commander';
import { describeFunctions, type FunctionDescription, type ParameterDescription } from '../../functions/help.ts';
import { LOCALES } from '../../locale/locales.ts';
import { doubleQuoted } from '../../syntax/characters.ts';
import { badArgument } from '../../values/failure.ts';
import { suggestion } from '../../values/nearest.ts';
import { addExample } from '../options.ts';
import { aligned, print, printJson } from '../output.ts';

type Example = FunctionDescription['example'];

interface Flags {
  readonly locale?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('functions')
    .description('list or search the worksheet functions, or explain one')
    .argument('[word...]', "a function's name, or words to search for, in English or German")
    .option('--locale <tag>', 'the language of the names and formulas that are printed')
    .option('--json', 'print the descriptions as JSON')
    .action(help);
  addExample(command, 'reckoner functions noncentral', 'reckoner functions SVERWEIS');
}

function help(words: string[], flags: Flags): void {
  const all = describeFunctions({ locale: flags.locale });
  const wanted = words.join(' ').toUpperCase();
  const named =
    all.find(({ name }) => name.toUpperCase() === wanted) ?? all.find((entry) => namesOf(entry).includes(wanted));
  const found = named ? [named] : all.filter((entry) => mentions(entry, wanted));
  if (found.length === 0) {
    const hint = suggestion(wanted, all.flatMap(namesOf));
    throw badArgument(`No function has "${words.join(' ')}" in its name or summary.${hint}`);
  }
  if (flags.json) printJson(found);
  else print((named ? explanation(named) : listing(found)).join('\n'));
}

/** In every language, in capitals. */
function namesOf({ englishName }: FunctionDescription): string[] {
  const local = Object.values(LOCALES).flatMap(({ formula }) => formula.functions[englishName] ?? []);
  return [englishName, ...local].map((name) => name.toUpperCase());
}

function mentions(entry: FunctionDescription, words: string): boolean {
  const text = [...namesOf(entry), entry.category, entry.summary].join(' ').toUpperCase();
  return words.split(' ').every((word) => text.includes(word));
}

/** The German name beside an English one, and the English beside any other, where they differ. */
function otherName({ name, englishName }: FunctionDescription): string | undefined {
  const other = name === englishName ? LOCALES['de-DE'].formula.functions[englishName]?.[0] : englishName;
  return other === name ? undefined : other;
}

function listing(entries: readonly FunctionDescription[]): string[] {
  const rows = entries.map((entry) => [entry.name, otherName(entry) ?? '', entry.summary]);
  const lines = aligned(rows);
  return entries.flatMap(({ category }, index) => {
    return category === entries[index - 1]?.category ? [lines[index]] : [category, lines[index]];
  });
}

function explanation(entry: FunctionDescription): string[] {
  const { name, englishName, signature, summary, sameAs, parameters, example } = entry;
  const other = otherName(entry);
  const cells = cellsOf(example);
  const remarks = [
    other && `In ${name === englishName ? 'German' : 'English'}: ${other}.`,
    sameAs && `It is the same as ${sameAs}.`,
    entry.added && 'Excel does not have it.',
  ];
  const rows = parameters.map((parameter) => [parameter.name, kindOf(parameter), parameter.description]);
  return [
    signature,
    [summary, ...remarks].filter(Boolean).join(' '),
    ...(rows.length > 0 ? ['', ...aligned(rows)] : []),
    '',
    cells ? `Example, with ${cells}:` : 'Example:',
    `  ${example.formula} → ${literalOf(example.result)}`,
  ];
}

/** Such as `number, optional`. */
function kindOf({ type, optional, repeating }: ParameterDescription): string {
  return [type, ...(optional ? ['optional'] : []), ...(repeating ? ['repeating'] : [])].join(', ');
}

/** A value as an English formula would write it. */
function literalOf(value: Example['result']): string {
  if (typeof value === 'string') return doubleQuoted(value);
  if (typeof value !== 'object') return String(value).toUpperCase();
  if ('error' in value) return value.error;
  return `{${value.map((row) => row.map(literalOf).join(', ')).join('; ')}}`;
}

/** Such as `A1 = 2, A2 = "fig"`; empty where the example reads no cell. */
function cellsOf({ cells = {} }: Example): string {
  const assignments = Object.entries(cells).map(([address, content]) => {
    const isFormula = typeof content === 'string' && content.startsWith('=');
    return `${address} = ${isFormula ? content.slice(1) : literalOf(content)}`;
  });
  return assignments.join(', ');
}
