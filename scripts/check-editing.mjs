// Edits every workbook of a folder at random through the built package, and checks that
//   - the values are, to the bit, those of a copy that got the same edits before it was ever calculated;
//   - undoing the edits gives the start back, and so does inserting rows and columns and deleting them again;
//   - after structural edits, saving and reading again gives the same values.
// Usage: node scripts/check-editing.mjs DIR... [--edits 8] [--seed 1] [--dist dist]
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

const { values: flags, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    edits: { type: 'string', default: '8' },
    seed: { type: 'string', default: '1' },
    dist: { type: 'string', default: 'dist' },
  },
});
const load = (file) => import(pathToFileURL(resolve(flags.dist, file)).href);
const { CellError, ReckonerError } = await load('index.js');
const { readXlsx, writeXlsx } = await load('xlsx.js');

/** A stopped clock, and cycles reported instead of iterated, so that only chance rules a workbook out. */
const OPTIONS = { clock: () => new Date(2024, 0, 15, 12), iteration: false };
const CHANCE = /\bRAND(?:BETWEEN|ARRAY)?\(/;
/** Of a larger used range, only so many cells from its first row on are compared. */
const MOST_CELLS = 4_000_000;

const columnName = (n) =>
  (n > 26 ? columnName(Math.floor((n - 1) / 26)) : '') + String.fromCharCode(65 + ((n - 1) % 26));
const columnNumber = (letters) => [...letters].reduce((n, letter) => n * 26 + letter.charCodeAt(0) - 64, 0);
const addressOf = (sheet, row, column) => `'${sheet.replaceAll("'", "''")}'!${columnName(column)}${row}`;
const rangeOf = ({ sheet, row, column }, rows, columns) =>
  `${addressOf(sheet, row, column)}:${columnName(column + columns - 1)}${row + rows - 1}`;

/** Seeded draws (Lehmer generator), so that a failure comes again for the same file. */
function drawsFor(text) {
  let state = [...text].reduce((hash, letter) => (hash * 31 + letter.codePointAt(0)) % 2147483646, 0) + 1;
  const int = (low, high) => {
    state = (state * 48271) % 2147483647;
    return low + (state % (high - low + 1));
  };
  return { int, pick: (list) => list[int(0, list.length - 1)] };
}

/** Every filled cell by its address. */
function cellsOf(workbook, withFormulas) {
  const cells = new Map();
  for (const sheet of workbook.sheetNames) {
    const used = /!([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/.exec(workbook.usedRange(sheet) ?? '');
    if (!used) continue;
    const first = { sheet, row: Number(used[2]), column: columnNumber(used[1]) };
    const width = columnNumber(used[3] ?? used[1]) - first.column + 1;
    const height = Math.min(Number(used[4] ?? used[2]) - first.row + 1, Math.floor(MOST_CELLS / width));
    for (const [i, values] of workbook.getRange(rangeOf(first, height, width)).entries()) {
      for (let j = 0; j < width; j++) {
        if (values[j] === null) continue;
        const [row, column] = [first.row + i, first.column + j];
        const address = addressOf(sheet, row, column);
        const value = values[j] instanceof CellError ? { error: values[j].code } : values[j];
        cells.set(address, {
          sheet,
          row,
          column,
          value,
          formula: withFormulas ? workbook.getFormula(address) : undefined,
        });
      }
    }
  }
  return cells;
}

function expectSame(what, expected, actual) {
  const show = (cell) => (cell ? `${JSON.stringify(cell.value)} ${cell.formula ?? ''}`.trim() : 'nothing');
  for (const address of expected.size >= actual.size ? expected.keys() : actual.keys()) {
    const [a, b] = [expected.get(address), actual.get(address)];
    const agree = a && b && a.formula === b.formula && Object.is(a.value.error ?? a.value, b.value.error ?? b.value);
    if (!agree) throw new Error(`${what}: ${address} has ${show(b)} instead of ${show(a)}`);
  }
}

function expectSameDefinitions(what, expected, workbook) {
  if (definitionsOf(workbook) !== expected) throw new Error(`${what}: the sheets, names or tables differ`);
}

function definitionsOf({ sheetNames, names, tables }) {
  const sorted = (list) => list.map((item) => JSON.stringify(item)).sort();
  return JSON.stringify([sheetNames, sorted(names), sorted(tables)]);
}

function shiftAt({ sheet, row, column }, kind, draw) {
  return draw.pick([
    [`${kind}Rows`, sheet, row, draw.int(1, 3)],
    [`${kind}Columns`, sheet, columnName(column), draw.int(1, 2)],
  ]);
}

/** A call as a method's name and its arguments. Numbers go where the workbook has inputs, to reach its formulas. */
function randomEdit(cells, inputs, draw) {
  const [cell, other] = [draw.pick(cells), draw.pick(cells)];
  const input = draw.pick(inputs.length > 0 ? inputs : cells);
  const block = rangeOf(cell, draw.int(1, 3), draw.int(1, 3));
  return draw.pick([
    ['set', rangeOf(input, 1, 1), draw.int(1, 2000) / 100],
    ['set', rangeOf(input, 1, 1), draw.int(0, 9)],
    ['set', block, null],
    ['copy', block, rangeOf(other, 1, 1)],
    ['move', block, rangeOf(other, 1, 1)],
    shiftAt(cell, 'insert', draw),
    shiftAt(cell, 'delete', draw),
    draw.pick([
      ['insertCells', block, draw.pick(['down', 'right'])],
      ['deleteCells', block, draw.pick(['up', 'left'])],
    ]),
  ]);
}

const tally = { checked: 0, failed: 0, chance: 0, cycles: 0, empty: 0, edits: 0, refused: 0 };

/** Tells whether the edit was made. Excel, too, refuses some, such as one that would cut an array. */
function make(workbook, [method, ...args], log) {
  log?.push(`${method}(${JSON.stringify(args).slice(1, -1)})`);
  try {
    workbook[method](...args);
    tally.edits++;
    return true;
  } catch (failure) {
    if (!(failure instanceof ReckonerError && ['edit-refused', 'bad-address'].includes(failure.code))) throw failure;
    tally.refused++;
    log?.pop();
    return false;
  }
}

const hasCycle = (workbook) => workbook.warnings.some(({ kind }) => kind === 'cycle');

async function checkRandomEdits({ workbook, bytes, start, definitions, cells, draw, log }) {
  const inputs = cells.filter(({ value, formula }) => typeof value === 'number' && !formula);
  const made = [];
  for (let i = 0; i < Number(flags.edits); i++) {
    const edit = randomEdit(cells, inputs, draw);
    if (!make(workbook, edit, log)) continue;
    if (!hasCycle(workbook)) made.push(edit);
    else log.push(`undo(): ${workbook.undo()}`);
  }
  const fresh = await readXlsx(bytes, OPTIONS);
  for (const [method, ...args] of made) fresh[method](...args);
  expectSame('edited step by step', cellsOf(fresh, false), cellsOf(workbook, false));

  for (const _ of made) workbook.undo();
  expectSame('undone', start, cellsOf(workbook, true));
  expectSameDefinitions('undone', definitions, workbook);
}

function checkInsertingAndDeleting({ workbook, start, definitions, cells, draw, log }) {
  const { sheet, row, column } = draw.pick(cells);
  const insertions = [
    ['insertRows', sheet, row, draw.int(1, 3)],
    ['insertColumns', sheet, columnName(column), draw.int(1, 3)],
  ].filter((edit) => make(workbook, edit, log));
  workbook.calculate();
  for (const [method, ...args] of insertions.reverse()) {
    make(workbook, [method.replace('insert', 'delete'), ...args], log);
  }
  expectSame('inserted and deleted', start, cellsOf(workbook, true));
  expectSameDefinitions('inserted and deleted', definitions, workbook);
}

async function checkSaving({ workbook, cells, draw, log }) {
  const cell = draw.pick(cells);
  for (const kind of ['insert', 'delete']) make(workbook, shiftAt(draw.pick(cells), kind, draw), log);
  make(workbook, shiftAt(cell, 'insert', draw), log);
  make(workbook, ['renameSheet', cell.sheet, "It's edited"], log);
  const again = await readXlsx(await writeXlsx(workbook), OPTIONS);
  expectSame('saved and read', cellsOf(workbook, false), cellsOf(again, false));
  expectSameDefinitions('saved and read', definitionsOf(workbook), again);
}

/** Gives the line of the tally that the workbook counts towards. */
async function check(file, log) {
  const bytes = readFileSync(file);
  const workbook = await readXlsx(bytes, OPTIONS);
  const start = cellsOf(workbook, true);
  const cells = [...start.values()];
  if (cells.length === 0) return 'empty';
  if ([...cells, ...workbook.names].some(({ formula }) => CHANCE.test(formula ?? ''))) return 'chance';
  if (hasCycle(workbook)) return 'cycles';

  const draw = drawsFor(`${basename(file)} ${flags.seed}`);
  const trial = { workbook, bytes, start, definitions: definitionsOf(workbook), cells, draw, log };
  for (const part of [checkRandomEdits, checkInsertingAndDeleting, checkSaving]) {
    log.length = 0;
    await part(trial);
  }
  return 'checked';
}

const filesOf = (path) =>
  statSync(path).isDirectory() ? readdirSync(path, { recursive: true }).map((name) => join(path, name)) : [path];
const files = paths.flatMap(filesOf).filter((file) => /\.xls[xm]$/i.test(file));
for (const file of files.sort()) {
  const log = [];
  try {
    tally[await check(file, log)]++;
  } catch (failure) {
    tally.failed++;
    console.log(`${file}: ${failure.message}\n  after ${log.join('; ') || 'no edit'}`);
  }
}
console.log(
  `${tally.checked} workbooks pass and ${tally.failed} fail, with ${tally.edits} edits made and ${tally.refused} refused. ` +
    `Left out: ${tally.chance} that draw random numbers, ${tally.cycles} with cycles and ${tally.empty} without cells.`,
);
process.exitCode = tally.failed > 0 || tally.checked === 0 ? 1 : 0;
