import { STEPS_A_CALL } from '../../functions/core/call.ts';
import { quoted } from '../../functions/core/coerce.ts';
import { parseAddress } from '../../syntax/address.ts';
import { displayLanguage } from '../../syntax/language.ts';
import { parse } from '../../syntax/parse.ts';
import type { Node } from '../../syntax/tree.ts';
import { cellArea } from '../../values/address.ts';
import { type CellError, referenceError } from '../../values/error.ts';
import { FormulaSyntaxError } from '../../values/failure.ts';
import { Range } from '../../values/range.ts';
import type { Value } from '../../values/value.ts';
import { areaRead } from '../dependencies/link.ts';
import type { Frame } from './frame.ts';

/** What parsing and compiling a short text cost, in steps of work. */
const STEPS_A_PARSE = 100 * STEPS_A_CALL;

/** The range that a text names. */
export function resolveText(text: string, style: 'A1' | 'R1C1', frame: Frame): Value {
  const address = style === 'A1' ? parseAddress(text) : undefined;
  if (address) {
    const sheet = address.sheet === undefined ? frame.sheet : frame.engine.book.sheet(address.sheet);
    if (sheet) return frame.rangeAt(sheet, address.area);
  }
  frame.spend(STEPS_A_PARSE);
  const tree = parseReference(text, style, frame);
  if (tree === undefined) return noReference(text);
  const program = frame.engine.compiler.compile(pinned(tree, frame), frame.sheet, 'reference');
  for (const input of program.inputs) {
    frame.rangeAt(input.sheet, areaRead(input, [], cellArea(frame.row, frame.column)));
  }
  const value = frame.nested(program.code, undefined);
  return value instanceof Range ? value : noReference(text);
}

function noReference(text: string): CellError {
  return referenceError(`The text ${quoted(text)} names no range.`);
}

function parseReference(text: string, style: 'A1' | 'R1C1', frame: Frame): Node | undefined {
  if (text.startsWith('=')) return undefined;
  try {
    const at = { row: frame.row, column: frame.column };
    const tree = parse(text, displayLanguage(frame.locale, style), { at, limits: frame.limits });
    return namesCells(tree) ? tree : undefined;
  } catch (failure) {
    if (failure instanceof FormulaSyntaxError) return undefined;
    throw failure;
  }
}

function namesCells(node: Node): boolean {
  if (node.kind === 'unary') return node.operator === '#' && namesCells(node.operand);
  if (node.kind === 'binary') return node.operator === 'range' && namesCells(node.left) && namesCells(node.right);
  return node.kind === 'reference' || node.kind === 'name' || node.kind === 'structured';
}

/** The text has named its cells once and for all, so its references are fixed and its table is spelt out. */
function pinned(node: Node, frame: Frame): Node {
  const fixed = { rowFixed: true, columnFixed: true };
  switch (node.kind) {
    case 'reference':
      return { ...node, first: { ...node.first, ...fixed }, last: { ...node.last, ...fixed } };
    case 'structured':
      return { ...node, table: node.table ?? frame.engine.book.tableAt(frame.sheet, frame.row, frame.column)?.name };
    case 'unary':
      return { ...node, operand: pinned(node.operand, frame) };
    case 'binary':
      return { ...node, left: pinned(node.left, frame), right: pinned(node.right, frame) };
    default:
      return node;
  }
}
