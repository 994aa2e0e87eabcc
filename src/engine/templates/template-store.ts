import {
  APOSTROPHE,
  CLOSE_CURLY,
  DOLLAR,
  DOUBLE_QUOTE,
  EXCLAMATION,
  OPEN_CURLY,
  OPEN_ROUND,
  STOP,
} from '../../syntax/characters.ts';
import type { Language } from '../../syntax/language.ts';
import { type Node, nodesOf } from '../../syntax/tree.ts';
import type { Limits } from '../../values/limits.ts';
import type { Formula } from '../storage/formula.ts';
import type { Sheet } from '../storage/sheet.ts';
import { ArithmeticReader } from './arithmetic-reader.ts';
import { patternOf } from './pattern.ts';
import { decimalOf, type Mode, Shape } from './shape.ts';
import { Template } from './template.ts';
import type { FormulaTexts } from './texts.ts';

/** How texts are to be read. */
export interface Reading {
  readonly language: Language;
  readonly mode: Mode;
  readonly limits: Pick<Limits, 'formulaLength' | 'nesting'>;
  /** Gives the tree of a text whose shape is new. It throws where the text is no formula. */
  parse(text: string, language: Language): Node;
}

/** Shapes whose hashes agree are tried in turn, so only the latest few are remembered. */
const SHAPES_A_HASH = 8;

/** Beyond so many parsed shapes on a sheet, their trees are not kept until they are compiled. */
const SHAPES_WITH_TREES = 1000;

/** Turns the texts of one sheet's formulas into templates, parsing only those of a new shape. */
export class TemplateStore {
  readonly #sheet: Sheet;
  /** The latest shape of each hash. */
  readonly #shapes = new Map<number, Shape>();
  #trees = 0;
  /** The operands of the text in hand. It starts with a fraction so that all copies are arrays of doubles. */
  readonly #operands = [0.5];

  constructor(sheet: Sheet) {
    this.#sheet = sheet;
  }

  /** The template of the A1-style text in hand: that of the cell above or to the left, if it was filled from there. */
  templateFor(
    texts: FormulaTexts,
    row: number,
    column: number,
    reading: Reading,
    above = row > 0 ? this.#sheet.formulaAt(row - 1, column) : undefined,
  ): Template {
    const isAboveAlike = above?.kind === 'template' && this.#fits(above.shape, texts, row, column, reading);
    if (isAboveAlike && this.#hasOperandsInHand(above)) return above;
    const shape = isAboveAlike ? above.shape : this.#findShape(texts, row, column, reading);
    const left: Formula | undefined = column > 0 ? this.#sheet.formulaAt(row, column - 1) : undefined;
    if (left?.kind === 'template' && left.shape === shape && this.#hasOperandsInHand(left)) return left;
    return new Template(shape, this.#operands.slice(0, shape.operandCount));
  }

  /** Forgets the shapes that it has seen, when what they were compiled against has changed. */
  forget(): void {
    this.#shapes.clear();
    this.#trees = 0;
  }

  #fits(shape: Shape, texts: FormulaTexts, row: number, column: number, { language, mode, limits }: Reading): boolean {
    if (shape.language !== language || shape.mode !== mode || texts.text.length > limits.formulaLength) return false;
    return shape.match(texts, row, column, this.#operands);
  }

  #hasOperandsInHand({ operands }: Template): boolean {
    const inHand = this.#operands;
    for (let slot = 0; slot < operands.length; slot++) if (operands[slot] !== inHand[slot]) return false;
    return true;
  }

  #findShape(texts: FormulaTexts, row: number, column: number, reading: Reading): Shape {
    const hash = hashOfShape(texts);
    const latest = this.#shapes.get(hash);
    for (let known = latest, tried = 1; known; known = known.rival, tried++) {
      if (this.#fits(known, texts, row, column, reading)) return known;
      if (tried === SHAPES_A_HASH) known.rival = undefined;
    }
    const shape = this.#plainShape(texts, reading) ?? this.#parsedShape(texts, reading);
    while (this.#operands.length < shape.operandCount) this.#operands.push(0.5);
    shape.match(texts, row, column, this.#operands);
    shape.rival = latest;
    this.#shapes.set(hash, shape);
    return shape;
  }

  #plainShape(texts: FormulaTexts, { language, mode, limits }: Reading): Shape | undefined {
    if (texts.text.length > limits.formulaLength) return undefined;
    const plain = new ArithmeticReader(texts, language, limits.nesting).read();
    if (plain === undefined) return undefined;
    const shape = new Shape(this.#sheet, texts.text, language, mode, plain.pattern);
    shape.arithmetic = plain.arithmetic;
    return shape;
  }

  #parsedShape(texts: FormulaTexts, { language, mode, parse }: Reading): Shape {
    const { text } = texts;
    const tree = parse(text, language);
    const { pattern, slots } = patternOf(tree, texts, decimalOf(language));
    const syntax = this.#trees++ < SHAPES_WITH_TREES ? { tree, slots } : undefined;
    const shape = new Shape(this.#sheet, text, language, mode, pattern, syntax);
    shape.omitsTable = text.includes('[') && nodesOf(tree).some(omitsTable);
    return shape;
  }
}

function omitsTable(node: Node): boolean {
  return node.kind === 'structured' && node.table === undefined;
}

/** A hash that passes over the words that look like cells or numbers, and over texts. It only picks shapes to try. */
function hashOfShape({ codes, start, end }: FormulaTexts): number {
  let hash = 0;
  let word = 0;
  let letters = 0;
  let openQuote = 0;
  // The texts of an array constant are no operands.
  let isInArray = false;
  // The stopper after the text ends its last word.
  for (let position = start; position <= end; position++) {
    const code = codes[position];
    if (openQuote === DOUBLE_QUOTE && code !== DOUBLE_QUOTE && !isInArray) continue;
    const isLetter = ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code > 127;
    if (openQuote === 0 && (isLetter || (code >= 48 && code <= 57) || code === STOP)) {
      word = (Math.imul(word, 31) + code) | 0;
      if (isLetter) letters++;
      continue;
    }
    const isOperand = code === DOLLAR || (letters <= 3 && code !== OPEN_ROUND && code !== EXCLAMATION);
    const operandKind = letters > 0 ? 1 : 0;
    hash = (Math.imul((hash + (isOperand ? operandKind : word)) | 0, 16_777_619) + code) | 0;
    word = 0;
    letters = 0;
    if (code === openQuote) openQuote = 0;
    else if (openQuote === 0 && (code === DOUBLE_QUOTE || code === APOSTROPHE)) openQuote = code;
    else if (openQuote === 0 && (code === OPEN_CURLY || code === CLOSE_CURLY)) isInArray = code === OPEN_CURLY;
  }
  return hash & 0x3fffffff;
}
