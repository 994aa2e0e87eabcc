import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readCsv, writeCsv } from '../../csv.ts';
import { Workbook } from '../../index.ts';
import { readXlsx, writeXlsx } from '../../xlsx.ts';
import { CsvTable } from './table.ts';

const CLEAN = 'name,score,day\nAnna Müller,12.5,2024-03-04\nBob,-7,2024-12-25\n';
const TABLE = [
  ['name', 'score', 'day'],
  ['Anna Müller', 12.5, 45355],
  ['Bob', -7, 45651],
];

const tableOf = async (file, options = {}) => (await readCsv(file, options)).getRange('Data[#All]');
const warningsOf = async (file) => (await readCsv(file)).warnings.map(({ message }) => message).join('\n');
const textOf = async (book, options = {}) => Buffer.from(await writeCsv(book, options)).toString();
const hex = (digits) => Buffer.from(digits, 'hex');

/** The values of a column with these fields. */
async function columnOf(fields, options = {}) {
  const book = await readCsv(`id;x\n${fields.map((field) => `a;${field}`).join('\n')}`, options);
  return book.getRange('Data[x]').flat();
}

describe('the form of a file', () => {
  it.each([
    ['clean', CLEAN],
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16, big end first', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['separate accents', CLEAN.normalize('NFD')],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['mixed line ends', CLEAN.replace('\n', '\r\n').trimEnd()],
    ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replace('.', ',')],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['a sep= line', `sep=:\r\n${CLEAN.replaceAll(',', ':')}`],
    ['quotes everywhere', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['spaces around fields', CLEAN.replaceAll(',', ' , ')],
    ['spaces before quotes', CLEAN.replace(/,([^,\n]+)/g, ', "$1"')],
    ['a delimiter at the end', CLEAN.replaceAll('\n', ',\n')],
    ['empty rows', `\n${CLEAN.replaceAll('\n', '\n\n')} \n,,\n`],
    ['a title', `Results\n${CLEAN}`],
    ['a padded title', `Results,,\n,,\n${CLEAN}`],
    ['a title with a comma over semicolons', `Results, 2024\nBy me, today\n${CLEAN.replaceAll(',', ';')}`],
    ['details of an export', `Exported,2024-01-01\nRows,2\n\n${CLEAN}`],
    ['names of groups', `,Results,\n${CLEAN}`],
    ['a full row of groups', `Person,Result,When\n${CLEAN}`],
    ['a title as wide as the table', `Results,March,2024\n${CLEAN}`],
    ['the end of a file under DOS', `${CLEAN}\x1a`],
    ['a row of units', CLEAN.replace('\n', '\n,[kg],\n')],
    ['a row of totals', `${CLEAN}Total,5.5,\n`],
    ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ])('%s', async (_, file) => expect(await tableOf(file)).toEqual(TABLE));

  it.each([
    ['shift_jis', '938c8b9e', '東京'],
    ['shift_jis', '926a', '男'],
    ['shift_jis', 'd4cfc0dec0dbb3', 'ﾔﾏﾀﾞﾀﾛｳ'],
    ['shift_jis', 'd4cfc0de', 'ﾔﾏﾀﾞ'],
    ['gbk', 'b1b1bea9', '北京'],
    ['gbk', 'd5c5ceb0cdf5b7bc', '张伟王芳'],
    ['windows-1256', 'cae5d1c7e4', 'تهران'],
    ['windows-1256', '81c7d1d3', 'پارس'],
    ['windows-1256', 'd1d6c7', 'رضا'],
    ['windows-1252', '4772f6df65', 'Größe'],
    ['windows-1252', '646f6e9274209620809c', 'don’t – €œ'],
    ['windows-1252', 'e974e9', 'été'],
  ])('knows %s by %s', async (encoding, digits, text) => {
    const file = Buffer.concat([Buffer.from('name,n\n'), hex(digits), Buffer.from(',1\n')]);
    expect((await tableOf(file))[1]).toEqual([text, 1]);
    expect(await warningsOf(file)).toContain(encoding);
  });

  it('takes the character set that is named', async () => {
    expect(await tableOf(hex('610accee'), { encoding: 'windows-1251' })).toEqual([['a'], ['Мо']]);
  });

  it('keeps line breaks, quotes and delimiters within quotes', async () => {
    const table = await tableOf('a,b\n"one\r\ntwo","say ""x"", y"\n5" nail, "p, q"');
    expect(table.slice(1)).toEqual([
      ['one\ntwo', 'say "x", y'],
      ['5" nail', 'p, q'],
    ]);
  });

  it('finds a column whatever the case and spaces of its header', async () => {
    expect((await readCsv(' SCORE ,b\n1,x\n2,y')).evaluate('=SUM(Data[score])')).toBe(3);
  });

  it('keeps short and long rows, and names the columns that lack a name of their own', async () => {
    const file = 'a,A,,b\n1\n1,2,3,4\n1,2,3,4\n1,2,3,4,5';
    expect(await tableOf(file)).toEqual([
      ['a', 'A2', 'Column3', 'b', 'Column5'],
      [1, null, null, null, null],
      [1, 2, 3, 4, null],
      [1, 2, 3, 4, null],
      [1, 2, 3, 4, 5],
    ]);
    expect(await warningsOf(file)).toContain('more fields than the header has in row 5');
  });

  it('reads one column, with a title or decimal commas', async () => {
    expect(await tableOf('x\n1,5\n2\n2,25')).toEqual([['x'], [1.5], [2], [2.25]]);
    expect(await tableOf('Results\n\nx\n1\n2')).toEqual([['x'], [1], [2]]);
  });

  it('finds a header that lacks a name, or stands under details as wide as itself', async () => {
    expect((await tableOf(',name\na,Anna\nb,Bob'))[0]).toEqual(['Column1', 'name']);
    expect((await tableOf('Year,2024\nStudy,Sleep\n\nname,x\nAnna,1'))[0]).toEqual(['name', 'x']);
  });

  it.each([
    ['Details,Values\ncity,amount\nBonn,1', ['city', 'amount']],
    ['Results\nscore\n1\n2', ['score']],
    ['Q1,Q1,Q2,Q2\nmin,max,min,max\n1,2,3,4', ['Q1 min', 'Q1 max', 'Q2 min', 'Q2 max']],
    [',Q1,,Q2,\nid,min,max,min,max\na,1,2,3,4', ['id', 'Q1 min', 'Q1 max', 'Q2 min', 'Q2 max']],
    ['name,sugar,pressure\nunit,mg/dL,mmHg\nAnna,1,2', ['name', 'sugar', 'pressure']],
    ['name,score\nAnna,about 3\nBob,1', ['name', 'score']],
    ['name,score\nAnna,ill\nAnna,1', ['name', 'score']],
    ['name,x,y\nAnna,ill,ill\nBob,1,2', ['name', 'x', 'y']],
  ])('finds the names among the first two rows of %j', async (file, names) => {
    expect((await tableOf(file))[0]).toEqual(names);
  });

  it('tells of what may be a second row of the header', async () => {
    expect(await warningsOf('name,score\nAnna,absent\nBob,1')).toMatch(/Row 2 holds only text.*headerRow: 2/);
  });

  it('ends early for a signal from a timer, or a timeout', async () => {
    const file = `day\n${'4 March 2024\n'.repeat(500_000)}`;
    await expect(readCsv(file, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ code: 'cancelled' });
    await expect(readCsv(file, { timeout: 20 })).rejects.toThrow('(timeout)');
    expect(await tableOf(CLEAN, { signal: new AbortController().signal })).toEqual(TABLE);
  });

  it('does not split at a mark that only stands in the fields', async () => {
    expect((await tableOf('id,tags\n1,a;b;c\n2,d;e;f'))[1]).toEqual([1, 'a;b;c']);
  });

  it('keeps the rows around the table, and tells of them', async () => {
    const book = await readCsv(`Results\n${CLEAN}Total,5.5`);
    expect(book.getRange('Notes!A1:B2')).toEqual([
      ['Results', null],
      ['Total', '5.5'],
    ]);
    expect(book.warnings.map(({ message }) => message.slice(0, 5))).toEqual(['Row 1', 'Row 5']);
  });

  it('keeps a total that is not the sum as data', async () => {
    expect(await tableOf(`${CLEAN}Total,9`)).toHaveLength(4);
  });

  it('reads a file with no header, unless told that it has one', async () => {
    expect((await readCsv('1,2\n3,4')).evaluate('=SUM(Data[Column2])')).toBe(6);
    expect((await readCsv('2023,2024\n3,4', { headerRow: 1 })).evaluate('=SUM(Data[2024])')).toBe(4);
  });

  it('gives the same rows wherever the pieces of a file end', () => {
    const bytes = Buffer.from('a,b\r\n"x\r\n""ü""",1\r\n\r\n"y" ,"東"\r\n"",z');
    const reading = { options: {}, spell: String, warn: () => undefined };
    for (let cut = 1; cut < bytes.length; cut++) {
      const table = new CsvTable(() => [bytes.subarray(0, cut), bytes.subarray(cut)], reading);
      expect([...table.rows()]).toEqual([
        { number: 2, fields: ['x\n"ü"', '1'] },
        { number: 4, fields: ['y', '東'] },
        { number: 5, fields: ['', 'z'] },
      ]);
    }
  });

  it.each([
    ['', {}, /empty/],
    ['a,b\n1,2\n"3,4\n5,6', {}, /Row 3: A quoted field/],
    ['a,b\n"x" y,2\n"z",4', {}, /Row 2: A quoted field/],
    [Buffer.concat([Buffer.from('a\néé\n'), hex('e9')]), {}, /Line 3 has bytes/],
    [hex('504b03040000'), {}, /archive/],
    ['a,b\n1,2\n3,4', { limits: { cells: 3 } }, /\(cells\)/],
    ['a,b\n1,2', { limits: { unpackedBytes: 6 } }, /\(unpackedBytes\)/],
    ['a\nlong', { limits: { textLength: 3 } }, /Row 2.*\(textLength\)/],
    ['a', { delimiter: ';;' }, /one character/],
    [hex('61'), { encoding: 'runes' }, /no character set called runes/],
  ])('refuses %j', (file, options, message) => expect(readCsv(file, options)).rejects.toThrow(message));
});

describe('a column', () => {
  it.each([
    ['1,234|2,5', [1.234, 2.5]],
    ['1,234|2.5', [1234, 2.5]],
    ['1.234|1.234,5|1.000.000', [1234, 1234.5, 1e6]],
    ["1\u00a0234,5|1'000", [1234.5, 1000]],
    ['12,34,567.5|0.125', [1234567.5, 0.125]],
    ['12.3%|-5 %|۵۰٪', [0.123, -0.05, 0.5]],
    ['$1,200.50|-€3|4 EUR|(£5)|¥600|700円', [1200.5, -3, 4, -5, 600, 700]],
    ['−1|2-|(3)|+4|1E-3|.5', [-1, -2, -3, 4, 0.001, 0.5]],
    ['۱۲٫۵|۱٬۲۳۴|٣', [12.5, 1234, 3]],
    ['１２．５|－３', [12.5, -3]],
    ['0.30000000000000004', [0.1 + 0.2]],
    ['00501|12345', ['00501', '12345']],
    ['4111111111111111|5', ['4111111111111111', '5']],
    ['-4111111111111111|5', ['-4111111111111111', '5']],
    ['+491701234567|+12', ['+491701234567', '+12']],
    ['12,-|1.000,- €|€ -', [12, 1000, 0]],
    ['A1|1E5|B7', ['A1', '1E5', 'B7']],
    ['MARCH1|1.2.10|1-2', ['MARCH1', '1.2.10', '1-2']],
    ['1|NA|n/a|-', [1, 'NA', 'n/a', '-']],
    ['true|FALSCH', [true, false]],
    ['=1+1|@x', ['=1+1', '@x']],
    ['04/03/2024|25/12/2024', [45355, 45651]],
    ['3/4/24|12/25/24', [45355, 45651]],
    ['04.03.2024|4.3.2024', [45355, 45355]],
    ['2024/3/4|۲۰۲۴-۰۳-۰۴|2024年3月4日|令和6年3月4日', [45355, 45355, 45355, 45355]],
    ['4 Mar 2024|March 4th, 2024|04-MAR-24|Montag, 4. März 2024', [45355, 45355, 45355, 45355]],
    ['2024-03-04T06:00:00Z|2024-03-04T07:00+01:00|4 Mar 2024 6:00 PM|18:00', [45355.25, 45355.25, 45355.75, 0.75]],
    ['2024-03-04|2024-02-30', [45355, '2024-02-30']],
  ])('%s', async (fields, values) => expect(await columnOf(fields.split('|'))).toEqual(values));

  it('holds error values', async () => {
    expect((await columnOf(['1', '#N/A', '#WERT!'])).map(String)).toEqual(['1', '#N/A', '#VALUE!']);
  });

  it('tells of text among its numbers, and of numbers among its text', async () => {
    expect(await warningsOf('x,y\n1,a\nabout 2,b\n3,4')).toMatch(
      /x holds values, but text in row 3.*\n.*y is mostly text/,
    );
  });

  it('learns from the other columns', async () => {
    expect((await tableOf('a;b;c;d\n1,234;2,5;01/02/2024;13/02/2024'))[1]).toEqual([1.234, 2.5, 45323, 45335]);
  });

  it('takes a point between commas as decimal', async () => {
    expect((await tableOf('a,b\n1.234,2'))[1]).toEqual([1.234, 2]);
  });

  it.each([
    ['1,234', /Row 2, column x: "1,234".*decimal: 'point'/, { decimal: 'comma' }, [1.234]],
    ['1.234', /decimal/, { locale: 'de-DE' }, [1234]],
    ['01/02/2024', /day or the month.*dateOrder: 'dmy'/, { dateOrder: 'mdy' }, [45293]],
    ['1.5|2,5', /two ways: "1.5" in row 2 and "2,5" in row 3/, { decimal: 'point' }, [1.5, '2,5']],
    ['13/01/2024|01/13/2024', /two ways/, { dateOrder: 'dmy' }, [45304, '01/13/2024']],
  ])('of %s is ambiguous until an option settles it', async (fields, message, options, values) => {
    const failure = { code: 'ambiguous-file', message: expect.stringMatching(message) };
    await expect(columnOf(fields.split('|'))).rejects.toMatchObject(failure);
    expect(await columnOf(fields.split('|'), options)).toEqual(values);
  });

  it('shows its values much as they were written, in xlsx too', async () => {
    const book = await readXlsx(await writeXlsx(await readCsv('a;b;c;d\n12,5%;3,50 €;$4;4.3.2024')));
    expect(['A2', 'B2', 'C2', 'D2'].map((cell) => book.getText(cell))).toEqual([
      '12.50%',
      '3.50 €',
      '$4',
      '2024-03-04',
    ]);
    expect(book.evaluate('=SUM(Data[b])')).toBe(3.5);
  });
});

describe('writing', () => {
  function bookOf(rows, options = {}) {
    const book = new Workbook(options);
    book.addSheet('S');
    book.setRange('A1', rows);
    return book;
  }

  it('gives values with all their digits, and dates in the order of ISO', async () => {
    const book = bookOf([['=1/3', true, '=1/0', null, 'a "b", c', 45355.5, 45355, 1.5, 2e15]]);
    book.setNumberFormat('F1:G1', 'd mmm yy');
    book.setNumberFormat('H1', '[h]:mm');
    expect(await textOf(book)).toBe(
      '0.3333333333333333,TRUE,#DIV/0!,,"a ""b"", c",2024-03-04 12:00:00,2024-03-04,36:00:00,2e+15\n',
    );
  });

  it('follows the locale, unless told otherwise', async () => {
    const book = bookOf([[1.5, true]], { locale: 'de-DE' });
    expect(await textOf(book)).toBe('1,5;WAHR\n');
    expect(await textOf(book, { decimal: 'point', delimiter: '\t', bom: true })).toBe('\ufeff1.5\tWAHR\n');
  });

  it('makes text harmless that a spreadsheet would run', async () => {
    const book = bookOf([['="=1+1"', '+A1', '-A1', '@SUM(1)', '\tx', '＝1', 'a;=1', -1, '-']]);
    expect(await textOf(book)).toBe(`'=1+1,'+A1,'-A1,'@SUM(1),"'\tx",'＝1,"a;=1",-1,-\n`);
  });

  it('gives what reads back the same', async () => {
    const number = fc.double({ noNaN: true, min: -1e300, max: 1e300 }).map((x) => (Math.abs(x) < 1e-300 ? 0 : x));
    const text = fc.stringMatching(/^[-+@x]x[a-z",;\n\t ]*y$/);
    const rows = fc.array(fc.tuple(number, text, fc.boolean()), { minLength: 1 });
    const property = fc.asyncProperty(rows, async (data) => {
      const table = [['n', 't', 'b'], ...data];
      expect(await tableOf(await writeCsv(bookOf(table)))).toEqual(table);
    });
    await fc.assert(property, { seed: 8 });
  });
});
