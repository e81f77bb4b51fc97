import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parseLayout } from '../../src/records/layout/layout.js';
import { findDuckDb } from '../../src/tools/query/duckdb.js';
import { type Row, withAnswer } from '../../src/tools/query/run-query.js';
import { readQuery, sqlOf } from '../../src/tools/query/sql-text.js';
import { scratchFolder } from '../support/command.js';
import { PASSWORD, startServer } from '../support/server.js';
import { newSite } from '../support/site.js';
import { endsOf } from '../support/toy-site.js';

const copybook = (...lines) => ['01 RECORD-AREA.', ...lines].map((line) => `       ${line}\n`).join('');

/** Asks queries, in this process, of one data set T. */
function tableOf(text, records, { encoding = 'latin1', options = {} } = {}) {
  const folder = scratchFolder();
  const layout = parseLayout(text);
  const isVariable = layout.root.varies;
  const framed = records.map((record) => {
    const bytes = Buffer.from(record, 'latin1');
    return isVariable ? Buffer.concat([Buffer.from([0, bytes.length + 4, 0, 0]), bytes]) : bytes;
  });
  writeFileSync(join(folder, 't'), Buffer.concat(framed));
  const format = { recfm: isVariable ? 'VB' : 'FB', lrecl: layout.length + (isVariable ? 4 : 0), encoding } as const;
  const source = { label: 'T', paths: [join(folder, 't')], format, layout };
  const answer = (sql) => {
    const read = readQuery(sql);
    const named = Object.entries(read.tables).filter(([, { dataset }]) => /^t$/i.test(dataset));
    const tables = Object.fromEntries(named.map(([name, { part }]) => [name, { source, part }]));
    const exact = sqlOf(read, () => ({ text: "x' or 1=1 --", type: 'text' }));
    const query = { siteRoot: folder, sql: exact, words: read.words, tables, options, memory: 2 ** 28 };
    return withAnswer(query, async ({ batches, columns, approximation, notes }) => {
      const rows: Row[] = [];
      for await (const batch of batches()) rows.push(...batch);
      return { rows, names: columns.map(({ name }) => name), approximation, notes: notes() };
    });
  };
  return Object.assign(async (sql) => (await answer(sql)).rows, { answer, folder });
}

describe('numbers', () => {
  const size = (units) => (units < 0n ? -units : units);
  const digitsOf = (units, digits) => String(size(units)).padStart(digits, '0');
  const hex = (text) => Buffer.from(text, 'hex');
  const zoned = (units, digits, signAt) =>
    hex(
      [...digitsOf(units, digits)].map((digit, at) => (at !== signAt ? 'f' : units < 0n ? 'd' : 'c') + digit).join(''),
    );
  const packed = (units, digits) => hex(digitsOf(units, digits | 1) + (units < 0n ? 'd' : 'c'));
  const binary = (units, bytes) =>
    hex(
      BigInt.asUintN(8 * bytes, units)
        .toString(16)
        .padStart(2 * bytes, '0'),
    );
  /** The fraction, under the exponent that makes its last hex digit a sixteenth. */
  const float = (units, bytes) =>
    hex(
      ((units < 0n ? 0xc0 : 0x40) + 2 * bytes - 3).toString(16) +
        size(units)
          .toString(16)
          .padStart(2 * bytes - 2, '0'),
    );
  const sign = (units) => hex(units < 0n ? '60' : '4e');
  const within = (digits, signed = true) => ({
    min: signed ? 1n - 10n ** BigInt(digits) : 0n,
    max: 10n ** BigInt(digits) - 1n,
  });
  const bits = (count) => ({ min: 1n - 2n ** BigInt(count), max: 2n ** BigInt(count) - 1n });
  // The picture, the stored integers, what one of them is worth in units of 10^-18, and its bytes in EBCDIC.
  const worth = (places) => 10n ** BigInt(18 - places);
  const USAGES = [
    ['PIC 9(18)', within(18, false), worth(0), (n) => zoned(n, 18)],
    ['PIC S9(29)V99', within(31), worth(2), (n) => zoned(n, 31, 30)],
    ['PIC S9(5)V99 SIGN LEADING', within(7), worth(2), (n) => zoned(n, 7, 0)],
    ['PIC S9(9)V9(7) SIGN LEADING SEPARATE', within(16), worth(7), (n) => Buffer.concat([sign(n), zoned(n, 16)])],
    ['PIC S9(3) SIGN TRAILING SEPARATE', within(3), worth(0), (n) => Buffer.concat([zoned(n, 3), sign(n)])],
    ['PIC S9(7)V99 COMP-3', within(9), worth(2), (n) => packed(n, 9)],
    ['PIC S9(13)V9(18) COMP-3', within(31), worth(18), (n) => packed(n, 31)],
    ['PIC S9(4)PPP COMP-3', within(4), worth(-3), (n) => packed(n, 4)],
    ['PIC SVPP999 COMP-3', within(3), worth(5), (n) => packed(n, 3)],
    ['PIC S9(4) COMP', within(4), worth(0), (n) => binary(n, 2)],
    ['PIC S9(7)V99 COMP', within(9), worth(2), (n) => binary(n, 4)],
    ['PIC S9(16)V99 COMP-5', bits(63), worth(2), (n) => binary(n, 8)],
    ['PIC 9(18) COMP-5', { ...bits(64), min: 0n }, worth(0), (n) => binary(n, 8)],
    ['COMP-1', bits(24), worth(0) / 16n, (n) => float(n, 4)],
    ['COMP-2', bits(56), worth(0) / 16n, (n) => float(n, 8)],
    ['PIC 9(4)V99 NATIONAL', within(6, false), worth(2), (n) => Buffer.from(digitsOf(n, 6), 'utf16le').swap16()],
    [
      'PIC +9(4).99',
      within(6),
      worth(2),
      (n) => Buffer.concat([sign(n), zoned(n / 100n, 4), hex('4b'), zoned(n % 100n, 2)]),
    ],
  ] as const;
  const unitsIn = (text) => BigInt(text.replace(/\..*/, '') + (text.split('.')[1] ?? '').padEnd(18, '0'));

  test("a query's sums equal exact sums, for every numeric usage", async () => {
    const layout = copybook('05 KIND PIC 9.', ...USAGES.map(([picture], index) => `05 N${index} ${picture}.`));
    const record = fc.tuple(fc.nat(2), fc.tuple(...USAGES.map(([, range]) => fc.bigInt(range))));
    const property = fc.asyncProperty(fc.array(record, { minLength: 1, maxLength: 60, size: 'max' }), async (all) => {
      const bytes = all.map(([kind, values]) =>
        Buffer.concat([zoned(BigInt(kind), 1), ...USAGES.map((usage, index) => usage[3](values[index]))]),
      );
      const ask = tableOf(layout, bytes, { encoding: 'cp037' });
      const sums = USAGES.map((_, index) => `sum(n${index})`);
      const { rows, approximation, notes } = await ask.answer(`select ${sums} from t group by kind order by kind`);
      const kinds = [0, 1, 2].map((kind) => all.filter(([own]) => own === kind)).filter(({ length }) => length > 0);
      const expected = kinds.map((records) =>
        USAGES.map((usage, index) => records.reduce((sum, [, values]) => sum + values[index] * usage[2], 0n)),
      );
      expect(rows.map((row) => row.map(unitsIn))).toEqual(expected);
      expect([approximation, notes]).toEqual([undefined, []]);
    });
    await fc.assert(property, { seed: 21, numRuns: 12 });
  });

  const PAY = copybook('05 PAY PIC 9(16)V99.', '05 RATE PIC 9V9999.', '05 DAYS PIC 99.');
  const pay = () => tableOf(PAY, ['9999999999999999991255503', '0000000000000001000000100']);

  test('quotients, averages, products and constants stay decimal', async () => {
    const { rows, names, approximation, notes } = await pay().answer(
      `select avg(pay), round(sum(pay) / 7, 2), max(pay * pay), 1e-1 + 2e-1, round(1 / 3 * 1.5), round(-1 / 8, 2),
         avg(days) filter (where days > 0), max(case when days > 0 then pay / days end) from t`,
    );
    expect(rows).toEqual([
      [
        '5000000000000000.495000000000',
        '1428571428571428.71',
        '99999999999999999800000000000000.0001',
        '0.3',
        '1',
        '-0.13',
        '3.000000000000',
        '3333333333333333.330000000000',
      ],
    ]);
    expect([names[0], approximation, notes]).toEqual(['avg(pay)', undefined, []]);
  });

  test('whatever is not exact says so, or is refused', async () => {
    const ask = pay();
    expect(await ask.answer('select 2 / 3')).toMatchObject({ rows: [['0.666666666666']], notes: [/cut after 12/] });
    for (const figure of ['stddev(pay)', 'median(pay)', 'sum(pay::double)::decimal(20,2)', `max(1${'0'.repeat(40)}.5)`])
      expect((await ask.answer(`select ${figure} from t`)).approximation, figure).toBeDefined();
    expect((await ask.answer("select date '1977-03-01' + interval (days) day from t")).approximation).toBeUndefined();
    for (const sql of [
      'select sum(pay) from t union all select rate from t',
      'select coalesce(sum(pay), max(rate)) from t',
      "select days from t where pay = '1.004'",
    ])
      await expect(ask(sql), sql).rejects.toThrow('would be rounded to match it');
    expect(await ask('select max(rate::decimal(5,2)) from t')).toEqual([['1.26']]);
    await expect(ask('select pay / (2 / days) from t')).rejects.toThrow('divided by zero');
    expect(await ask('select 1 / (3 / -6)')).toEqual([['-2.000000000000']]);
    await expect(ask('select pay / days from t')).rejects.toThrow('1.00 is divided by zero');
    expect(
      await ask('select count(*) from t, range(30000) where days * range <> 0 and 1 / (days * range) > 0.3'),
    ).toEqual([['1']]);
    await expect(ask('select pay * pay * pay from t')).rejects.toThrow(/overflow/i);
  });

  test('bad data is an error that names the record and field, however late it comes, unless the query leaves it alone', async () => {
    const records = [...Array(5000).fill('0012'), '  1X'];
    const layout = copybook('05 DAYS PIC 99.', '05 HOURS PIC 99.');
    const ask = tableOf(layout, records);
    await expect(ask('select hours from t')).rejects.toThrow(/T, record 5001, field HOURS: BAD_NUMBER/);
    await expect(ask('select sum(days) from t')).rejects.toThrow(/record 5001, field DAYS.*all spaces/);
    expect(await ask('select count(*) from t')).toEqual([['5001']]);
    const blanks = tableOf(layout, records, { options: { blankNumbers: 'null' } });
    expect(await blanks.answer('select count(days) from t')).toMatchObject({
      rows: [['5000']],
      notes: [/record 5001/],
    });
  });
});

describe('layouts', () => {
  test('a table is a column for each entry, or a row for each that the record has', async () => {
    const ask = tableOf(
      copybook(
        '05 WHO PIC X.',
        '05 USED PIC 9.',
        '05 WEEK OCCURS 0 TO 2 DEPENDING ON USED.',
        '10 PLACE PIC X.',
        '10 HOURS PIC 9 OCCURS 2.',
        '05 GRADE PIC X.',
      ),
      ['A2X12Y34P', 'B0Q', 'C1Z56R'],
    );
    expect(await ask('select who, hours_1_2, place_2, grade from t')).toEqual([
      ['A', '2', 'Y', 'P'],
      ['B', null, null, 'Q'],
      ['C', '6', null, 'R'],
    ]);
    expect((await ask('select who, week_entry, place, hours_2 from "T:WEEK"')).join(' ')).toBe(
      'A,1,X,2 A,2,Y,4 C,1,Z,6',
    );
    const sql = 'select record_number, week_entry, hours_entry, place, hours from "t:hours" where hours % 3 = 0';
    expect((await ask(sql)).join(' ')).toBe('1,2,1,Y,3 3,1,2,Z,6');
    const many = tableOf(copybook('05 N PIC 9 OCCURS 3.'), Array(1500).fill('123'));
    expect(await many('select sum(n), (select sum(n * n_entry) from "T:N") from "T:N"')).toEqual([['9000', '21000']]);
  });

  test("a record has its own type's fields, and dates, conditions and groups can be named", async () => {
    const ask = tableOf(
      copybook(
        '05 CARD-KEY.',
        '10 WHO PIC X.',
        '10 KIND PIC X.',
        "88 IS-HOURS VALUE 'H'.",
        '05 CARD-DATA PIC X(9).',
        '05 TIME-CARD REDEFINES CARD-DATA. *> @when IS-HOURS',
        '10 WEEK-END PIC 9(6). *> @date MMDDYY',
        '10 AMOUNT PIC 99V9.',
        "05 BONUS-CARD REDEFINES CARD-DATA. *> @when KIND = 'B'",
        '10 AMOUNT PIC 99V99.',
      ),
      ['AH022877405', 'BB1234     ', 'CH000000010', 'DXanything '],
    );
    expect(await ask('select card_key, record_type, is_hours, week_end + 1, amount from t')).toEqual([
      ['AH', 'TIME-CARD', 'true', '1977-03-01', '40.50'],
      ['BB', 'BONUS-CARD', 'false', null, '12.34'],
      ['CH', 'TIME-CARD', 'true', null, '1.00'],
      ['DX', 'CARD-DATA', 'false', null, null],
    ]);
    expect(await ask.answer('select * from "T:BONUS-CARD"')).toMatchObject({
      names: ['who', 'kind', 'amount'],
      rows: [['B', 'B', '12.34']],
    });
    expect((await ask('describe "T:TIME-CARD"')).map(([name, type]) => `${name} ${type}`)).toContain('week_end DATE');
    const due = tableOf(copybook('05 DUE PIC 9(6). *> @date MMDDYY'), ['023077']);
    await expect(due('select due from t')).rejects.toThrow(/record 1, field DUE.*not a date.*due_stored/s);
    expect(await due('select due_stored from t')).toEqual([['23077']]);
  });

  test('text can be put in the order of z/OS', async () => {
    const ask = tableOf(copybook('05 WHO PIC XX.'), ['1 ', 'AB', 'a ', 'A ']);
    expect((await ask('select who from t order by ebcdic(who)')).flat()).toEqual(['a', 'A', 'AB', '1']);
  });
});

describe('what a query can reach', () => {
  test('data sets are found wherever SQL has a table, and nothing else is taken for one', () => {
    const { tables } = readQuery(`with w(a) as (select extract(year from due) from "A.B(0)"), v as (from c.d)
      select x is distinct from y, 'from no.1' -- from no.2
      from w, "E.F@2:T" e join (g.h left join v using (a, b)) on [1, z] = e.l, unnest(l), (values (1), (q))
      where a in (select a from "&&I") order by a, b`);
    expect(Object.values(tables).map(({ dataset }) => dataset)).toEqual(['A.B(0)', 'c.d', 'E.F@2', 'g.h', '&&I']);
  });

  test('no file, setting, extension, clock or chance, and a value is only a value', async () => {
    const ask = tableOf(copybook('05 WHO PIC X.'), ['A']);
    const file = join(ask.folder, 'own.csv');
    writeFileSync(file, 'a\n1\n');
    for (const sql of [
      `select * from read_csv('${file}')`,
      `select * from '${file}'`,
      `with a as (with "${file}" as (select 1) select 1) select * from "${file}"`,
      'with a as (with duckdb_tables as (select 1) select 1) select * from duckdb_tables',
      `copy t to '${file}.out'`,
      `attach '${file}.db'`,
      'load json',
      'set threads = 2',
      'select 1; select 2',
      'select * from duckdb_settings()',
      "select current_setting('temp_directory')",
      'select current_date',
      'select random()',
      'select * from t using sample 1',
    ])
      await expect(ask(sql), sql).rejects.toThrow('BAD_QUERY');
    expect(readdirSync(ask.folder).sort()).toEqual(['own.csv', 't']);
    expect(await ask('select count(*), :who from t where who = :who')).toEqual([['0', "x' or 1=1 --"]]);
  });

  test('DuckDB is looked for in the site and beside the install, and its lack is explained', () => {
    const site = scratchFolder({ 'node_modules/@duckdb/node-api/index.js': '' });
    expect(findDuckDb(site)).toBe(join(site, 'node_modules/@duckdb/node-api/index.js'));
    expect(() => findDuckDb(scratchFolder(), scratchFolder())).toThrow('npm install @duckdb/node-api');
  });
});

const STOCK = copybook('05 AISLE PIC X.', '05 PART PIC X(4).', '05 ON-HAND PIC 999.', '05 PRICE PIC 99V99.');
const RECORDS = ['B=1+10021050', 'ABOLT1000025', 'ANUT 0100199'];
async function stockSite(...steps) {
  const site = await newSite({
    'layouts/stock.cpy': STOCK,
    'layouts/worth.cpy': copybook('05 AISLE PIC X.', '05 WORTH PIC 9(3)V99.'),
    'jobs/datasets.yaml': 'STOCK.MASTER: { layout: stock, generations: true }\nSTOCK.WORTH: { layout: worth }',
    ...Object.fromEntries(
      steps.map((each, index) => [
        `jobs/q${index}.yaml`,
        `job: Q${index}\nparams: { LEAST: { type: integer, default: 2 } }\nsteps: ${JSON.stringify(each)}`,
      ]),
    ),
  });
  await site.load('STOCK.MASTER', RECORDS);
  return site;
}

describe('the command', () => {
  test('joins versions, each by its own layout, and writes each form with text kept as text', async () => {
    const site = await stockSite();
    site.write({ 'layouts/stock.cpy': copybook('05 PRICE PIC 9(3)V99.', '05 PART PIC X(4).') });
    await site.load('STOCK.MASTER', ['01100=1+1', '00025BOLT']);
    const sql = `select part, a.price - b.price as fall from "STOCK.MASTER(-1)" a join stock.master b using (part) order by 1`;
    const ask = (...more) => site.command(['query', sql, ...more]);
    expect((await ask()).stdout).toBe('part   fall\n=1+1  -0.50\nBOLT   0.00\n');
    expect((await ask('--as', 'csv')).stdout).toBe("part,fall\n'=1+1,-0.50\nBOLT,0.00\n");
    expect((await ask('--as', 'jsonl')).stdout).toBe('{"part":"=1+1","fall":"-0.50"}\n{"part":"BOLT","fall":"0.00"}\n');
    const parts = unzipSync((await ask('--as', 'xlsx')).bytes);
    expect(strFromU8(parts['xl/worksheets/sheet1.xml'])).toMatch(/inlineStr"><is><t[^>]*>=1\+1<.*?<v>-0\.50<\/v>/);
    expect(strFromU8(parts['xl/worksheets/sheet2.xml'])).toContain('STOCK.MASTER.G0001V00@1');
    expect((await ask('--out', 'fall.parquet')).stderr).toBe('Wrote 2 rows to fall.parquet.\n');
    const reader = await (await DuckDBInstance.create()).connect();
    const read = await reader.runAndReadAll(`select fall::varchar, typeof(fall)[:7] from '${site.root}/fall.parquet'`);
    expect(read.getRows()[0]).toEqual(['-0.50', 'DECIMAL']);
  });

  test('is stopped at its limits, and leaves no file', async () => {
    const site = await stockSite();
    const temporary = scratchFolder();
    const ask = (sql, ...more) =>
      site.command(['query', sql, '--out', 'a.csv', ...more], { env: { TMPDIR: temporary } });
    const slow = await ask('select sum(range) from range(1e15::bigint)', '--time', '0.5s');
    expect([slow.status, slow.stderr]).toEqual([2, expect.stringContaining('QUERY_TOO_SLOW')]);
    const large = await ask('select len(range(200000000))', '--memory', '200M');
    expect([large.status, large.stderr]).toEqual([2, expect.stringContaining('QUERY_TOO_LARGE')]);
    expect([existsSync(join(site.root, 'a.csv')), readdirSync(temporary)]).toEqual([false, []]);
  });
});

test('a query that its asker has left gives up its place on the server', async () => {
  const server = await startServer(await stockSite());
  const { token } = (await server.nobody.post('/api/session', { user: 'AUDIT', password: PASSWORD, bearer: true }))
    .json;
  const ask = (sql, signal) =>
    fetch(`${server.address}/api/query?sql=${encodeURIComponent(sql)}`, {
      headers: { authorization: `Bearer ${token}` },
      signal,
    }).then(({ status }) => status, String);
  const left = new AbortController();
  const endless = [1, 2, 3].map(() => ask('select sum(range) from range(1e15::bigint)', left.signal));
  expect(await Promise.race(endless)).toBe(429);

  left.abort();

  await expect.poll(() => ask('select 1'), { timeout: 30_000, interval: 200 }).toBe(200);
});

describe('the step', () => {
  const WORTH = 'on_hand * price';
  const from = 'from "STOCK.MASTER(0)"';

  test('writes a data set and a report with totals, which are traced, tried and replayed like any', async () => {
    const site = await stockSite([
      {
        name: 'SUM',
        query: {
          sql: `select aisle, sum(${WORTH}) as worth ${from} group by 1 order by 1`,
          to: 'STOCK.WORTH',
          totals: ['worth'],
        },
      },
      {
        name: 'LIST',
        query: {
          sql: `select aisle, part, ${WORTH} as worth ${from} where on_hand >= :LEAST * :LEAST / 2 and :date < '1978-01-01' order by 1, 2`,
          totals: ['worth'],
          report: { name: 'STOCK', title: 'Stock by aisle', breaks: ['aisle'] },
        },
        balance: 'worth == SUM.worth',
      },
    ]);
    expect(endsOf(await site.run('Q0', { trial: true }))).toEqual(['SUM 0', 'LIST 0']);
    await expect(site.records('STOCK.WORTH')).rejects.toThrow('STOCK.WORTH');
    const run = await site.run('Q0');
    expect(await site.records('STOCK.WORTH')).toEqual(['A04490', 'B02100']);
    const lines = run
      .report('STOCK')
      .split('\n')
      .map((line) => line.trim().replace(/ +/g, ' '));
    expect(lines.filter((line) => /\d\.\d\d/.test(line)).join('|')).toBe(
      'A BOLT 25.00|A NUT 19.90|AISLE A: 2 ROWS 44.90|B =1+1 21.00|AISLE B: 1 ROW 21.00|TOTAL: 3 ROWS 65.90',
    );
    expect(JSON.stringify(await site.json(['dataset', 'history', 'STOCK.WORTH']))).toContain('STOCK.MASTER.G0001V00@1');
    site.write({ 'layouts/stock.cpy': copybook('05 PART PIC X(4).', '05 COST PIC 9(8).'), 'jobs/q0.yaml': '' });
    expect(await site.command(['replay', String(run.id), '--as-recorded'])).toMatchObject({ status: 0 });
  });

  test('a query that cannot work is refused before the first step', async () => {
    const step = (query) => [
      { name: 'FIRST', program: 'IEFBR14' },
      { name: 'ASK', query },
    ];
    const site = await stockSite(
      step(`select prize ${from} where on_hand > :LEAST`),
      step(`select stddev(price) ${from}`),
      step(`select cost ${from}`),
      step({ sql: `select aisle, price as value ${from}`, to: 'STOCK.WORTH' }),
    );
    await expect(site.run('Q0')).rejects.toThrow(/q0.yaml.*"prize" not found/);
    await expect(site.run('Q1')).rejects.toThrow(/NOT_EXACT.*stddev/);
    await expect(site.run('Q3')).rejects.toThrow(/q3.yaml.*has no column for WORTH/);
    site.write({ 'layouts/stock.cpy': STOCK.replace('PRICE', 'COST') });
    await expect(site.run('Q2')).rejects.toThrow(/LAYOUT_CHANGED.*PRICE/);
  });

  test('bad data abends with S0C7, and nothing is rounded into a field or totalled out of order', async () => {
    const site = await stockSite(
      [
        { name: 'CUT', query: { sql: `select aisle, price / 3 as worth ${from}`, to: 'STOCK.WORTH' } },
        {
          name: 'MIXED',
          when: 'always',
          query: { sql: `select aisle ${from} order by part = 'BOLT' desc, part`, report: { breaks: ['aisle'] } },
        },
      ],
      [{ name: 'BAD', query: `select sum(price) ${from}` }],
    );
    const cut = await site.run('Q0');
    expect(endsOf(cut)).toEqual(['CUT U4038', 'MIXED U4038']);
    expect(cut.log).toMatch(
      /row 2, column worth: .*more than 2 decimal places.*whose aisle is A do not come together/s,
    );
    writeFileSync(join(site.root, 'bad'), `${RECORDS[0]}ANUT 01001X9`);
    await site.command(['dataset', 'import', 'STOCK.MASTER', 'bad', '--binary']);
    const bad = await site.run('Q1');
    expect([endsOf(bad), bad.log]).toEqual([['BAD S0C7'], expect.stringMatching(/record 2, field PRICE/)]);

    const mend = [
      'dataset',
      'edit',
      'STOCK.MASTER',
      '--where',
      'record = 2',
      '--set',
      'PRICE=1.99',
      '--reason',
      'typo',
    ];
    expect(bad.log).toContain("--where 'record = 2' --set 'PRICE=<value>'");
    await site.command(mend);
    const again = await site.restart('last');
    expect([endsOf(again), again.report('REPORT')]).toEqual([['BAD 0'], expect.stringContaining('12.49')]);
  });
});
