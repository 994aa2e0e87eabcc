// Formulas from the grammar, and spoilt ones, through parsing, printing and calculation.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BUILT_IN } from '../functions/catalogue.ts';
import { FormulaSyntaxError, Workbook } from '../index.ts';
import { LOCALES } from '../locale/locales.ts';
import { displayLanguage, FILE_LANGUAGE } from '../syntax/language.ts';
import { parse } from '../syntax/parse.ts';
import { print } from '../syntax/print.ts';
import { ARGUMENTS, expectSound, FUZZ_CELLS, FUZZ_LIMITS, fuzzing } from '../testing/fuzzing.ts';

const ENGLISH = displayLanguage(LOCALES['en-US']);
const OTHER_LANGUAGES = [displayLanguage(LOCALES['de-DE']), displayLanguage(LOCALES['en-US'], 'R1C1'), FILE_LANGUAGE];

const WORDS = [
  'x',
  'y',
  'Loop',
  'Cells',
  'Data',
  'Data[x]',
  'Data[[#All],[x]:[y]]',
  'Data[@y]',
  '$A$2',
  "'T'!$A:B",
  '[1]S!A1',
];
const NEIGHBOURS = ['H9', 'H10', 'I9', 'H9#', 'H8:I11', 'A.:.A', 'XFD1048576'];
const OPERATORS = ['+', '-', '*', '/', '^', '&', '=', '<>', '<', '>=', ':', ' '];
const COMMON = [
  'IF',
  'IFERROR',
  'CHOOSE',
  'SUM',
  'INDEX',
  'OFFSET',
  'INDIRECT',
  'MAP',
  'REDUCE',
  'VSTACK',
  'ROW',
  'Loop',
];

const { formula } = fc.letrec<{ formula: string }>((tie) => {
  const inner = tie('formula');
  const call = (names: string[]) => {
    const args = fc.array(fc.oneof({ arbitrary: inner, weight: 9 }, fc.constant('')), { minLength: 1, maxLength: 3 });
    return fc.tuple(fc.constantFrom(...names), args).map(([name, list]) => `${name}(${list.join(',')})`);
  };
  return {
    formula: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.constantFrom(...Object.values(ARGUMENTS).flat().filter(Boolean), ...WORDS, ...WORDS, ...NEIGHBOURS),
      fc.tuple(inner, fc.constantFrom(...OPERATORS), inner).map((parts) => parts.join('')),
      fc
        .tuple(fc.constantFrom('-_', '+_', '@_', '_%', '(_)', '(_)#'), inner)
        .map(([form, a]) => form.split('_').join(a)),
      fc.tuple(inner, inner).map(([a, b]) => `(${a},${b})`),
      fc.tuple(inner, inner).map(([a, b]) => `LET(x,${a},${b})`),
      fc.tuple(inner, inner).map(([a, b]) => `LAMBDA(x,[y],${a})(${b})`),
      call(COMMON),
      call([...BUILT_IN.keys()]),
    ),
  };
});

const splice = fc.tuple(
  fc.nat(),
  fc.nat(3),
  fc.oneof(
    fc.constantFrom('', ...'()[]{}\'"!#@$%:,;.\\ \n', '_xlfn.', '_xlpm.', '#REF!', 'R[1]C', 'E+', '1e999'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  ),
);
const spoilt = fc.tuple(formula, fc.array(splice, { minLength: 1, maxLength: 3 })).map(([text, splices]) => {
  return splices.reduce((before, [place, removed, inserted]) => {
    const at = place % (before.length + 1);
    return before.slice(0, at) + inserted + before.slice(at + removed);
  }, text);
});

function parsed(text: string, language = ENGLISH) {
  try {
    return parse(text, language);
  } catch (failure) {
    if (!(failure instanceof FormulaSyntaxError)) throw failure;
    expect(failure.position).toBeLessThanOrEqual(text.length);
    return undefined;
  }
}

function sampleWorkbook() {
  const workbook = new Workbook({ limits: FUZZ_LIMITS, seed: 1 });
  workbook.addSheet('S');
  workbook.addSheet('T');
  for (const [address, content] of Object.entries(FUZZ_CELLS)) workbook.set(address, content);
  workbook.addTable('Data', 'S!A1:B5');
  workbook.defineName('Cells', '=S!$A$1:$B$3');
  workbook.defineName('Loop', '=LAMBDA(n,[m],Loop(n))');
  return workbook;
}

test.each([
  ['from the grammar', formula],
  ['that is spoilt', spoilt],
])('a formula %s is refused, or else prints so that it reads back the same', (_, formulas) => {
  const property = fc.property(formulas, (text) => {
    for (const language of [ENGLISH, ...OTHER_LANGUAGES]) {
      const tree = parsed(text, language);
      if (tree === undefined) continue;
      const printed = print(tree, language);
      expect(print(parse(printed, language), language)).toBe(printed);
      for (const other of OTHER_LANGUAGES) print(tree, other);
    }
  });
  fc.assert(property, fuzzing(400));
});

test.each([
  ['from the grammar', formula],
  ['that is spoilt', spoilt],
])('a formula %s gives a value or a refusal, and leaves the workbook usable', (_, formulas) => {
  const property = fc.property(formulas, fc.boolean(), (text, isFixed) => {
    const workbook = sampleWorkbook();
    expectSound(text, () => workbook.evaluate(`=${text}`), ['syntax', 'limit']);
    const enter = () => {
      if (isFixed) workbook.setArrayFormula('H9:I10', `=${text}`);
      else workbook.set('H9', `=${text}`);
      workbook.getFormula('H9');
      workbook.explain('H9', { depth: 2 });
      workbook.precedents('H9', { all: true });
      workbook.check();
      return workbook.getRange('H9:I10');
    };
    expectSound(text, enter, ['syntax', 'limit']);
    workbook.set('H9:I10', null);
    workbook.set('K1', '=A2+B2');
    expect(workbook.get('K1')).toBe(3);
  });
  fc.assert(property, fuzzing(300));
});
