// Further ways in which real workbooks get slow, in the form of workloads.mjs. Besides, a shape may have `looksUp` or
// `usesArrays` (settings for the peer), `alone` (the peer lacks its functions), and `prepare` (more to do to a workbook).

const EDITS = 20;

function random(seed) {
  let state = seed;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return (low, high) => low + Math.floor(next() * (high - low + 1));
}

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i + 1));
const size = (n, scale) => Math.max(20, Math.round(n * scale));
const column = (n) => (n > 26 ? column(Math.floor((n - 1) / 26)) : '') + String.fromCharCode(65 + ((n - 1) % 26));

/** A sheet `Data` whose column A is edited, and a sheet `Totals` with the given formulas and then their sum. */
function shape(rows, totals, int, more = {}) {
  const all = `Totals!${column(totals.length + 1)}1`;
  return {
    sheets: { Data: rows, ...more.sheets, Totals: [[...totals, `=SUM(A1:${column(totals.length)}1)`]] },
    edits: times(EDITS, () => ({ cell: `Data!A${int(1, rows.length)}`, value: int(1, 999), read: all })),
    probes: times(totals.length + 1, (c) => `Totals!${column(c)}1`),
    ...more.settings,
  };
}

const sums = (columns, n) => [...columns].map((c) => `=SUM(Data!${c}1:${c}${n})`);

/** Lines of a plan, each with its own formula filled across 240 months, and each building on the line above. */
function across(scale = 1) {
  const int = random(11);
  const [n, months] = [size(600, scale), 240];
  const rows = times(n, (r) => {
    const growth = int(900, 999) / 1000;
    const cell = (m) => `=${column(m - 1)}${r}*${growth}+${r % 20 === 1 ? 1 : `${column(m)}${r - 1}/${20 + (r % 7)}`}`;
    return times(months, (m) => (m === 1 ? int(1, 999) : cell(m)));
  });
  return shape(rows, sums([column(months)], n), int);
}

/** One formula filled over a block, in which each cell reads the one above and the one to its left. */
function block(scale = 1) {
  const int = random(12);
  const [n, width] = [size(1500, scale), 100];
  const cell = (r, c) => (r === 1 || c === 1 ? int(1, 999) : `=(${column(c - 1)}${r}+${column(c)}${r - 1})/2`);
  const rows = times(n, (r) => times(width, (c) => cell(r, c)));
  return shape(rows, sums([column(width)], n), int);
}

/** Formulas that differ in their structure, and not only in their references and numbers. */
function distinct(scale = 1) {
  const int = random(13);
  const n = size(20_000, scale);
  const operand = (r) => [`A${int(Math.max(1, r - 50), r)}`, `$A$${int(1, n)}`, `${int(1, 99)}`][int(0, 2)];
  const expression = (r, depth) => {
    if (depth === 0) return operand(r);
    const [a, b] = [expression(r, depth - 1), expression(r, int(0, depth - 1))];
    return [
      `${a}+${b}`,
      `(${a}-${b})`,
      `MAX(${a},${b})`,
      `IF(${operand(r)}>50,${a},${b})`,
      `ABS(${a})/7*${operand(r)}`,
    ][int(0, 4)];
  };
  const rows = times(n, (r) => [int(1, 999), `=${expression(r, 3)}`]);
  return shape(rows, sums('B', n), int);
}

/** Approximate lookups into a sorted scale, one cell of which is edited as often as a key. */
function bands(scale = 1) {
  const int = random(14);
  const [n, steps] = [size(30_000, scale), size(400, scale)];
  const Scale = times(steps, (r) => [((r - 1) * 1000) / steps, int(1, 99)]);
  const rows = times(n, (r) => [
    int(1, 999),
    `=VLOOKUP(A${r},Scale!$A$1:$B$${steps},2,TRUE())`,
    `=INDEX(Scale!$B$1:$B$${steps},MATCH(A${r}/2,Scale!$A$1:$A$${steps},1))`,
  ]);
  const workload = shape(rows, sums('BC', n), int, { sheets: { Scale } });
  workload.edits = workload.edits.map((edit, i) => (i % 2 ? edit : { ...edit, cell: `Scale!B${int(1, steps)}` }));
  return workload;
}

/** On every row: its group's total and size, and how often its key has occurred so far. */
function criteria(scale = 1) {
  const int = random(15);
  const n = size(1200, scale);
  const rows = times(n, (r) => [
    int(1, 999),
    `K${int(1, n / 10)}`,
    `=SUMIF($B$1:$B$${n},B${r},$A$1:$A$${n})`,
    `=COUNTIFS($B$1:$B$${n},B${r},$A$1:$A$${n},">"&A${r})`,
    `=COUNTIF($B$1:B${r},B${r})`,
  ]);
  return shape(rows, sums('CDE', n), int);
}

/** On every row: its rank, an order statistic, and its distance from the mean. */
function ranks(scale = 1) {
  const int = random(16);
  const n = size(700, scale);
  const all = `$A$1:$A$${n}`;
  const rows = times(n, (r) => [
    int(1, 999_999) / 1000,
    `=COUNTIF(${all},">"&A${r})+1`,
    `=LARGE(${all},${r})`,
    `=PERCENTILE(${all},${r}/${n})`,
    `=(A${r}-AVERAGE(${all}))/STDEV.S(${all})+1`,
  ]);
  return shape(rows, sums('BCDE', n), int);
}

/** Sums, criteria and lookups over whole columns. */
function columns(scale = 1) {
  const int = random(17);
  const [n, keys] = [size(30_000, scale), size(100, scale)];
  const rows = times(n, () => [int(1, 999), `K${int(1, keys)}`, int(1, 99)]);
  const Report = times(keys, (r) => [
    `K${r}`,
    `=SUMIF(Data!B:B,A${r},Data!A:A)/SUM(Data!A:A)`,
    `=COUNTIF(Data!B:B,A${r})`,
    `=IFERROR(VLOOKUP(A${r},Data!B:C,2,0),0)`,
  ]);
  const totals = [...'BCD'].map((c) => `=SUM(Report!${c}:${c})`);
  return shape(rows, totals, int, { sheets: { Report }, settings: { looksUp: true } });
}

/** A moving average and a moving maximum over the last 50 rows. */
function sliding(scale = 1) {
  const int = random(18);
  const n = size(30_000, scale);
  const window = (r) => `A${Math.max(1, r - 49)}:A${r}`;
  const rows = times(n, (r) => [int(1, 999), `=AVERAGE(${window(r)})`, `=MAX(${window(r)})-A${r}`]);
  return shape(rows, sums('BC', n), int);
}

/** A report of SUMPRODUCT over comparisons. Its size is fixed, since each line must read every row. */
function products(scale = 1) {
  const int = random(19);
  const n = size(20_000, scale);
  const rows = times(n, () => [int(1, 999), `Region ${int(1, 6)}`, int(1, 4)]);
  const [amount, region, quarter] = [...'ABC'].map((c) => `Data!$${c}$1:$${c}$${n}`);
  const Report = times(24, (r) => [
    `Region ${1 + (r % 6)}`,
    Math.ceil(r / 6),
    `=SUMPRODUCT((${region}=A${r})*(${quarter}=B${r})*${amount})`,
    `=SUMPRODUCT(--(${amount}>B${r}*200),${quarter})`,
  ]);
  const totals = ['=SUM(Report!C1:C24)', '=SUM(Report!D1:D24)'];
  return shape(rows, totals, int, { sheets: { Report }, settings: { usesArrays: true } });
}

/** Keys put together from many different texts, compared and measured. */
function strings(scale = 1) {
  const int = random(20);
  const n = size(40_000, scale);
  const rows = times(n, (r) => [
    int(1, 999),
    `Customer ${int(1, 1e6)} of ${column(int(1, 9999))}`,
    `=UPPER(LEFT(B${r},12))&"-"&A${r}`,
    `=IF(RIGHT(C${r},1)="7",LEN(C${r}),LEN(SUBSTITUTE(B${r}," ","")))`,
  ]);
  return shape(rows, sums('D', n), int);
}

/** On every row: the sum of the 30 days up to its date, and how many names begin as its own does. */
function windows(scale = 1) {
  const int = random(25);
  const n = size(1500, scale);
  const [amount, day, name] = [...'ABC'].map((c) => `$${c}$1:$${c}$${n}`);
  const rows = times(n, (r) => [
    int(1, 99_999) / 100,
    45_000 + int(0, n / 8),
    `${column(int(703, 18_278))} ${int(1, 99)}`,
    `=SUMIFS(${amount},${day},">"&B${r}-30,${day},"<="&B${r})`,
    `=COUNTIF(${name},LEFT(C${r},3)&"*")`,
  ]);
  return shape(rows, sums('DE', n), int);
}

/** Values discounted from the last period back to the first, so that each row reads the one below. */
function backwards(scale = 1) {
  const int = random(27);
  const n = size(50_000, scale);
  const rows = times(n, (r) => [int(1, 999), `=(A${r}+B${r + 1})/1.00001`, `=SQRT(C${r + 1}+B${r})`]);
  return shape(rows, ['=Data!B1', '=Data!C1'], int);
}

/** Formulas as a program writes them, with each row's own texts inside. */
function literals(scale = 1) {
  const int = random(28);
  const n = size(30_000, scale);
  const rows = times(n, (r) => [int(1, 999), `=LEN(IF(A${r}>500,"Order ${int(1, 1e6)}","${column(int(1, 9999))}"))`]);
  return shape(rows, sums('B', n), int);
}

const alone = { alone: true };

/** On every row, the array formulas by which a table is searched for two keys, or a group for its largest value. */
function matches(scale = 1) {
  const int = random(26);
  const n = size(5000, scale);
  const [amount, key, year] = [...'ABC'].map((c) => `$${c}$1:$${c}$${n}`);
  const rows = times(n, (r) => [
    int(1, 999),
    `K${int(1, n / 10)}`,
    int(2001, 2020),
    `=INDEX(${amount},MATCH(1,(${key}=B${r})*(${year}=C${r}),0))`,
    `=XLOOKUP(B${r}&C${r},${key}&${year},${amount})`,
    `=MAX(IF(${key}=B${r},${amount}))`,
    `=LOOKUP(2,1/(${key}=B${r}),${amount})`,
  ]);
  return shape(rows, sums('DEFG', n), int, { settings: alone });
}

function spills(scale = 1) {
  const int = random(21);
  const n = size(50_000, scale);
  const rows = times(n, () => [int(1, 999), `K${int(1, n / 5)}`]);
  const data = `Data!A1:B${n}`;
  const Views = [[`=SORT(${data},1,-1)`, null, `=FILTER(${data},Data!A1:A${n}>500)`, null, `=UNIQUE(Data!B1:B${n})`]];
  const totals = ['=SUM(TAKE(Views!A1#,10))', '=SUM(Views!C1#)', '=ROWS(Views!E1#)'];
  return shape(rows, totals, int, { sheets: { Views }, settings: alone });
}

function lambdas(scale = 1) {
  const int = random(22);
  const n = size(50_000, scale);
  const data = `Data!A1:A${n}`;
  const totals = [
    `=SUM(MAP(${data},LAMBDA(x,IF(x>500,x*2,x))))`,
    `=REDUCE(0,${data},LAMBDA(total,x,total*0.5+x))`,
    `=MAX(SCAN(0,${data},LAMBDA(run,x,LET(next,run+x-500,MAX(next,0)))))`,
  ];
  return shape(
    times(n, () => [int(1, 999)]),
    totals,
    int,
    { settings: alone },
  );
}

/** References that are found only as the formula runs. */
function offsets(scale = 1) {
  const int = random(23);
  const n = size(20_000, scale);
  const rows = times(n, (r) => [int(1, 999), int(1, n), `=SUM(OFFSET($A$1,B${r}-1,0,3,1))`, `=INDIRECT("A"&B${r})`]);
  return shape(rows, sums('CD', n), int, { settings: alone });
}

/** A data table of 10 by 10 trial values over a projection. */
function whatIf(scale = 1) {
  const int = random(24);
  const n = size(1000, scale);
  const rows = times(n, (r) => [int(1, 999), `=${r > 1 ? `B${r - 1}` : 0}*(1+$D$1)+A${r}*$D$2`]);
  rows[0].push(null, 0.0001);
  rows[1].push(null, 1);
  rows[2].push(null, `=B${n}`, ...times(10, (i) => i / 100_000));
  for (let i = 1; i <= 10; i++) rows[2 + i].push(null, i);
  const prepare = (workbook) => workbook.setDataTable('Data!E4:N13', { rowInput: 'Data!D1', columnInput: 'Data!D2' });
  return shape(rows, ['=SUM(Data!E4:N13)'], int, { settings: { ...alone, prepare } });
}

export const shapes = {
  ...{ across, block, distinct, bands, criteria, ranks, columns, sliding, products, strings, windows },
  ...{ backwards, literals, spills, lambdas, offsets, whatIf, matches },
};
