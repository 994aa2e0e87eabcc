// An explanation, drawn as a tree.
import { CellError } from '../../values/error.ts';
import type { Explanation } from '../../workbook/auditing/explain.ts';
import type { FormulaPart } from '../../workbook/auditing/parts.ts';
import type { Model } from '../../workbook/model/model.ts';
import { mention, shortened, type ValueData } from '../../workbook/value-data.ts';

/** A part with parts of its own is cut to this length, since they tell the rest. */
const LONGEST_PART = 70;
/** Of a long trail, so many cells are named at each end. */
const TRAIL_ENDS = 4;
/** A cell's own value has 15 digits, and those that lead to it fewer. */
const DIGITS = { cell: 15, part: 10, element: 6 };

export function showExplanation(model: Model, explanation: Explanation): string {
  const { address, formula, anchor, value, text, tree, remarks } = explanation;
  const result = showData(model, value, DIGITS.cell);
  const shown = typeof value === 'number' && text.trim() !== result ? `, shown as ${text.trim()}` : '';
  const source = anchor ? `, from the array in ${anchor}` : '';
  const head = formula ? `${address}${source}: ${formula} → ${result}${shown}` : `${address} holds ${result}${shown}`;
  return [head, ...branches(model, tree ? partsBelow(tree) : []), ...remarks, ...showTrail(explanation)].join('\n');
}

/** The line of a whole formula is its cell's, unless it has more to tell. */
function partsBelow(tree: FormulaPart): readonly FormulaPart[] {
  return tree.precedent || tree.array ? [tree] : tree.parts;
}

function branches(model: Model, parts: readonly FormulaPart[]): string[] {
  return parts.flatMap((part, i) => {
    const [twig, indent] = i + 1 < parts.length ? ['├─ ', '│  '] : ['└─ ', '   '];
    const { precedent } = part;
    const below = branches(model, [...part.parts, ...(precedent?.tree ? partsBelow(precedent.tree) : [])]);
    return [twig + showPart(model, part), ...[...below, ...(precedent?.remarks ?? [])].map((line) => indent + line)];
  });
}

function showPart(model: Model, { text, variable, address, value, array, skipped, precedent }: FormulaPart): string {
  const cells = address?.slice(address.lastIndexOf('!') + 1);
  const place = cells === undefined || text.replaceAll('$', '').endsWith(cells) ? '' : ` (${address})`;
  const formula = precedent?.formula ? `: ${shortened(precedent.formula, LONGEST_PART)}` : '';
  const head = `${variable ? `${variable} = ` : ''}${shortened(text, LONGEST_PART)}${place}${formula}`;
  if (skipped) return `${head} is not worked out`;
  if (array) return `${head} → ${showArray(model, array)}`;
  return value === undefined ? head : `${head} → ${showData(model, value, DIGITS.part)}`;
}

function showData(model: Model, value: ValueData, digits: number): string {
  return mention(model, typeof value === 'object' && value !== null ? new CellError(value.error) : value, digits);
}

function showArray(model: Model, { rows, columns, sample }: NonNullable<FormulaPart['array']>): string {
  const isLine = rows === 1 || columns === 1;
  const shown = isLine ? sample : sample.slice(0, 2).map((row) => row.slice(0, 3));
  const separator = model.engine.settings.locale.decimal === ',' ? ' \\ ' : ', ';
  const lines = shown.map((row) => {
    const texts = row.map((value) => showData(model, value, DIGITS.element));
    return withEllipsis(texts, columns).join(separator);
  });
  const isWhole = rows === shown.length && columns === shown[0].length;
  return `{${withEllipsis(lines, rows).join('; ')}}${isWhole ? '' : ` (${rows} by ${columns})`}`;
}

/** Marks that the texts are only the first of so many. */
function withEllipsis(texts: readonly string[], count: number): readonly string[] {
  return count > texts.length ? [...texts, '…'] : texts;
}

function showTrail({ value, trail }: Explanation): string[] {
  if (trail === undefined || typeof value !== 'object' || value === null) return [];
  const skipped = trail.length - 2 * TRAIL_ENDS;
  const steps = skipped > 1 ? trail.toSpliced(TRAIL_ENDS, skipped, `${skipped} more`) : trail;
  const origin = `The error begins in ${trail.at(-1)}: ${value.message}`;
  return trail.length > 1 ? [origin, `Its way here: ${steps.toReversed().join(' → ')}`] : [origin];
}
