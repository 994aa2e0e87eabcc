// Small files that ask for huge work: some go past a limit, and some come as near to one as they can.
import { zipSync } from 'fflate';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const SHEET = 'A1:XFD1048576';
const WIDTH = 20;
const ONE = '<c><v>1</v></c>';

const joined = (count, make) => Array.from({ length: count }, (_, i) => make(i + 1)).join('');

function relations(targets) {
  const relation = ([kind, target]) => `<Relationship Id="${kind}" Type="${RELATION}/${kind}" Target="${target}"/>`;
  return `<Relationships>${Object.entries(targets).map(relation).join('')}</Relationships>`;
}

function xlsx(rows, { prologue = '', after = '', settings = '', strings = '' } = {}) {
  const sheets = '<sheets><sheet name="S" sheetId="1" r:id="worksheet"/></sheets>';
  const parts = {
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': relations({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relations({ worksheet: 'sheet.xml', sharedStrings: 'strings.xml' }),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATION}">${sheets}${settings}</workbook>`,
    'xl/strings.xml': `<sst xmlns="${MAIN}">${strings}</sst>`,
    'xl/sheet.xml': `${prologue}<worksheet xmlns="${MAIN}"><sheetData>${rows}</sheetData>${after}</worksheet>`,
  };
  const entries = Object.entries(parts).map(([name, text]) => [name, Buffer.from(text)]);
  return zipSync(Object.fromEntries(entries), { level: 1 });
}

const cell = (content) => `<row r="2"><c r="B2">${content}</c></row>`;
const alike = (count, element) => `<row>${element.repeat(WIDTH)}</row>`.repeat(count / WIDTH);
const addressed = (count, make) =>
  joined(count / WIDTH, (row) => {
    const element = (column) => `<c r="${String.fromCharCode(64 + column)}${row}"${make(row * WIDTH + column)}</c>`;
    return `<row r="${row}">${joined(WIDTH, element)}</row>`;
  });
const numbers = (count) => addressed(count, (n) => `><v>${n}</v>`);
const entities = joined(12, (i) => `<!ENTITY e${i} "${`&e${i - 1};`.repeat(10)}">`);

/** Each is opened, edited, calculated and saved. */
const SMALL = {
  entities: () => xlsx(cell('<f>&e12;</f>'), { prologue: `<!DOCTYPE a [<!ENTITY e0 "1">${entities}]>` }),
  'an array over the sheet': () => xlsx(cell('<f t="array" ref="B2:XFD1048576">1</f>')),
  'the largest array': () => xlsx(cell('<f t="array" ref="B2:T1048576">1/0</f>')),
  'a data table over the sheet': () => xlsx(cell('<f t="dataTable" ref="B2:XFD1048576" dt2D="1" r1="A1" r2="A2"/>')),
  'scattered cells': () => xlsx(joined(40, (i) => `<row r="${i * 256}">${ONE.repeat(16_384)}</row>`)),
  'endless iteration': () => xlsx(cell('<f>B2+1</f>'), { settings: '<calcPr iterate="1" iterateCount="2000000000"/>' }),
};

/** Likewise, but made to fit the limits on cells and bytes, and again at sizes near what `fileWork` admits. */
const LARGE = {
  'too many cells': ({ cells }) => xlsx(alike(cells + WIDTH, ONE)),
  'the most cells': ({ cells }) => xlsx(alike(cells - WIDTH, ONE)),
  'the most empty cells': ({ cells }) => xlsx(alike(cells - WIDTH, '<c/>')),
  'changing styles': ({ cells }) =>
    xlsx(`<row>${'<c s="1"/>'.repeat(WIDTH)}</row><row>${'<c/>'.repeat(WIDTH)}</row>`.repeat(cells / WIDTH / 2 - 1)),
  'cells out of order': ({ cells }) => xlsx(alike(cells / 2, ONE) + cell('<v>2</v>')),
  'one cell again and again': ({ cells }) => xlsx(`<row>${'<c r="A1"/>'.repeat(cells - WIDTH)}</row>`),
  'odd cells': ({ cells }) => xlsx(alike(cells - WIDTH, '<c ph="1"><v>1</v></c>')),
  'error values': ({ cells }) => xlsx(alike(cells * 0.9, '<c t="e"><v>#N/A</v></c>')),
  'dates as text': ({ cells }) => xlsx(alike(cells / 2, '<c t="d"><v>2024-03-04</v></c>')),
  'inline texts': ({ cells }) => xlsx(alike(cells / 2, '<c t="inlineStr"><is><t>a&amp;b</t></is></c>')),
  'filled formulas': ({ cells }) => xlsx(alike(cells / 2, '<c><f>1+1</f></c>')),
  'different formulas': ({ cells }) => xlsx(alike(cells / 2, '<c><f>Z1+1</f></c>')),
  'long formulas': ({ cells }) => xlsx(alike(cells / 1000, `<c><f>${'Z1+'.repeat(5000)}1</f></c>`)),
  'broken formulas': ({ cells }) => xlsx(alike(cells / 2, '<c><f>(</f></c>')),
  'unknown functions': ({ cells }) => xlsx(alike(cells / 2, '<c><f>FOO()</f></c>')),
  'formulas that fail': ({ cells }) => xlsx(alike(cells / 2, '<c><f>1/0</f></c>')),
  'indirect formulas': ({ cells }) => xlsx(alike(cells / 2, '<c><f>INDIRECT("XFD9999")</f></c>')),
  'circular formulas': ({ cells }) => xlsx(alike(cells / 2, '<c><f>$A$1+$B$2</f></c>')),
  'formulas that are lacking': ({ cells }) => xlsx(alike(cells / 2, '<c><f t="shared" si="1"/></c>')),
  'many arrays': ({ cells }) => xlsx(alike(cells / 2, '<c><f t="array">1</f></c>')),
  'the most shared texts': ({ cells }) => xlsx('', { strings: joined(cells - 1, (i) => `<si><t>${i % 10}</t></si>`) }),
  'the most rich texts': ({ cells }) => xlsx('', { strings: '<si><r><t>ab</t></r></si>'.repeat(cells - 1) }),
  'one text of entities': ({ unpackedBytes }) =>
    xlsx('', { strings: `<si><t>${'&lt;'.repeat(unpackedBytes / 5)}</t></si>` }),
  'the most spaces': ({ unpackedBytes }) => xlsx(' '.repeat(unpackedBytes * 0.99)),
  'the most spaces and a euro': ({ unpackedBytes }) => xlsx(`€${' '.repeat(unpackedBytes * 0.99)}`),
  'many letters beyond ASCII': ({ unpackedBytes }) => xlsx('aж'.repeat(unpackedBytes / 4)),
  'spaces after the cells': ({ unpackedBytes }) => xlsx('', { after: ' '.repeat(unpackedBytes * 0.99) }),
  'unknown elements in a row': ({ unpackedBytes }) => xlsx(`<row>${'<a/>'.repeat(unpackedBytes / 5)}</row>`),
  'comments after the cells': ({ unpackedBytes }) => xlsx('', { after: 'a<!---->'.repeat(unpackedBytes / 9) }),
  'many attributes': ({ cells }) => xlsx('', { after: `<a${joined(100, (i) => ` a${i}=""`)}/>`.repeat(cells / 100) }),
  'many merged cells': ({ cells }) =>
    xlsx('', {
      after: `<mergeCells>${joined(cells / 20, (i) => `<mergeCell ref="A${i % 1e6}:B${i % 1e6}"/>`)}</mergeCells>`,
    }),
  'many names': ({ cells }) =>
    xlsx('', {
      settings: `<definedNames>${joined(cells / 20, (i) => `<definedName name="n_${i}">S!A1</definedName>`)}</definedNames>`,
    }),
};

const formats = (areas, rules) => `<conditionalFormatting sqref="${areas}">${rules}</conditionalFormatting>`;
const validations = (rules) => `<dataValidations>${rules}</dataValidations>`;
const expression = (formula) => `<cfRule type="expression"><formula>${formula}</formula></cfRule>`;
const validation = (type, areas, formula) =>
  `<dataValidation type="${type}" sqref="${areas}"><formula1>${formula}</formula1></dataValidation>`;
const SCALE =
  '<cfRule type="colorScale"><colorScale><cfvo type="min"/><cfvo type="max"/><color/><color/></colorScale></cfRule>';
const scattered = (count) => joined(count, (i) => `B${2 * i} `);

/** What follows a fortieth of the most cells. These are also drawn and checked. */
const RULES = {
  'formats over the sheet': () => joined(5000, (i) => formats(SHEET, expression(`A1>${i}`))),
  'costly formats': () => formats(SHEET, expression('SUM(SEQUENCE(1E6)*A1)')),
  'scales over the sheet': () => formats(SHEET, SCALE.repeat(5000)),
  'scales that all differ': () => joined(5000, (i) => formats(`A1:XFD${1e6 - i}`, SCALE)),
  'searches for duplicates': () => joined(5000, (i) => formats(`A1:XFD${1e6 - i}`, '<cfRule type="duplicateValues"/>')),
  'formats with long formulas': () => formats(SHEET, expression(`${'A1+'.repeat(5000)}1`).repeat(100)),
  'formats over many areas': () => formats(scattered(10_000), expression('1').repeat(50)),
  'a format over too many areas': ({ cells }) => formats('A1 '.repeat(cells * 2), SCALE),
  'a scale over many sheets': () => formats(`${SHEET} `.repeat(50_000), SCALE),
  'validations over the sheet': () => validations(joined(5000, (i) => validation('whole', SHEET, i))),
  'a validation over many areas': () => validations(validation('whole', scattered(5e5), 0)),
  'a costly validation': () => validations(validation('custom', SHEET, 'SUM(SEQUENCE(1E6)*A1)')),
  'lists of the whole sheet': () => validations(joined(5000, (i) => validation('list', `A${i}`, '$A:$XFD'))),
  'a list that moves': () => validations(validation('list', SHEET, 'A1:T999999')),
};

async function editAndSave(book, { writeXlsx }) {
  book.set('A1', 'edited');
  await writeXlsx(book);
  return book.get('B2');
}

/** What can be done with a file that has rules. */
const USES = {
  drawn: (book) => book.getCells('A1:T100')[1][1].text,
  checked: (book) => `${book.check().length} findings`,
  saved(book, library) {
    book.insertRows('S', 3);
    return editAndSave(book, library);
  },
};

const opened = (use) => async (library, options, bytes) => use(await library.readXlsx(bytes, options), library);

const csv = (count, field) =>
  Buffer.from(`${'a,'.repeat(WIDTH)}\n${`${`${field},`.repeat(WIDTH)}\n`.repeat(count / WIDTH)}`);

const CSV = {
  'too many cells': ({ cells }) => csv(cells + WIDTH, '1'),
  'a lost quote': ({ cells }) => Buffer.from(`a,b\n"${'1,2\n'.repeat(cells)}`),
  'scattered cells': ({ cells }) =>
    Buffer.from(`${'a,'.repeat(16_384)}\n${`${'1,'.repeat(16_384)}\n${'1\n'.repeat(255)}`.repeat(cells / 20_000)}`),
};

const SHARES = [1, 5, 7, 10];

const readCsv = async (library, options, bytes) => (await library.readCsv(bytes, options)).get('B2');

/** By name: `make` gives a file's bytes for the limits, and `run` takes the library, options and those bytes. */
export const HOSTILE_FILES = Object.fromEntries([
  ...Object.entries(SMALL).map(([name, make]) => [`file with ${name}`, { make, run: opened(editAndSave) }]),
  ...Object.entries(LARGE).flatMap(([name, makeWhole]) =>
    SHARES.map((share) => {
      const make = ({ cells, unpackedBytes }) =>
        makeWhole({ cells: cells / share, unpackedBytes: unpackedBytes / share });
      return [`file with ${name}, 1/${share}`, { make, run: opened(editAndSave) }];
    }),
  ),
  ...Object.entries(RULES).flatMap(([name, rules]) => {
    const make = (limits) => xlsx(numbers(limits.cells / 40), { after: rules(limits) });
    return Object.entries(USES).map(([how, use]) => [`${name}, ${how}`, { make, run: opened(use) }]);
  }),
  ...Object.entries(CSV).map(([name, make]) => [`CSV with ${name}`, { make, run: readCsv }]),
]);
