// Loads a million records into PostgreSQL and reads them back, beside psql's \copy of the same rows.
// BENCH_ROWS=100000 runs it on fewer.
import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { postgresPrograms, startPostgres } from '../scripts/throwaway-postgres.mjs';
import { digits } from './application.mjs';
import { figure, JOBSTREAM, newSite, race, ratio, roundsOr, run, runWatched, scratch } from './measure.mjs';

const ROWS = Number(process.env.BENCH_ROWS ?? 1_000_000);
const ROUNDS = roundsOr(5);
const BATCH = 10_000;
const COPYBOOK = `
       01  BILL.
           05  ACCOUNT      PIC 9(9).
           05  NAME         PIC X(30).
           05  STREET       PIC X(30).
           05  TARIFF       PIC X(2).
           05  GALLONS      PIC 9(7).
           05  AMOUNT       PIC S9(7)V99 SIGN LEADING SEPARATE.
           05  DUE          PIC 9(8). *> @date YYYYMMDD
`;
const TABLE = `create table bill (account integer, name text, street text, tariff text, gallons integer,
  amount numeric(9,2), due date)`;
const QUERY = 'select * from bill where due >= :date';
const job = (name, keys) =>
  `job: ${name}\ndatasets: { W.OUT: { layout: bill } }\nsteps:\n  - { name: ${name}, sql: { connection: cis, ${keys} } }\n`;

function sample(index) {
  const name = `CUSTOMER ${index % 9973} OF THE VALLEY`;
  const street = `${index % 997} RESERVOIR ROAD`;
  const cents = digits(index * 7919, 6);
  const sign = index % 50 === 7 ? '-' : '+';
  const gallons = (index * 31) % 100_000;
  const due = `2026-${digits(1 + (index % 12), 2)}-${digits(1 + (index % 28), 2)}`;
  const amount = `${sign}${cents.slice(0, -2)}.${cents.slice(-2)}`;
  return {
    record: `${digits(index, 9)}${name.padEnd(30)}${street.padEnd(30)}R${index % 4}${digits(gallons, 7)}${sign}000${cents}${due.replaceAll('-', '')}`,
    row: `${[index, name, street, `R${index % 4}`, gallons, amount, due].join('\t')}\n`,
  };
}

const folder = scratch('sql');
const file = (name) => join(folder, name);
for (let first = 0; first < ROWS; first += BATCH) {
  const samples = Array.from({ length: Math.min(BATCH, ROWS - first) }, (_, index) => sample(first + index));
  appendFileSync(file('bills.bin'), samples.map(({ record }) => record).join(''));
  appendFileSync(file('bills.tsv'), samples.map(({ row }) => row).join(''));
}

const server = await startPostgres({ synced: true });
const env = { ...process.env, PGPASSWORD: server.password };
const psql = (command) => run([join(postgresPrograms(), 'psql'), '-Xq', server.url, '-c', command], { env });
const site = newSite(file('site'), {
  'jobstream.yaml': `connections: { cis: { url: '${server.url}', passwordFile: password } }`,
  password: server.password,
  'layouts/bill.cpy': COPYBOOK,
  'jobs/push.yaml': job('PUSH', 'from: W.BILLS, table: bill'),
  'jobs/pull.yaml': job('PULL', `query: '${QUERY}', to: W.OUT`),
});
site.command('dataset', 'import', 'W.BILLS', file('bills.bin'), '--layout', 'bill', '--binary');
psql(TABLE);
const ours = (name) => runWatched([...JOBSTREAM, '--site', site.root, 'run', name, '--date', '2026-01-01']);
const intoEmpty = (load) => () => {
  psql('truncate bill');
  psql('checkpoint');
  return load();
};

const loads = race(
  { peer: intoEmpty(() => psql(`\\copy bill from '${file('bills.tsv')}'`)), ours: intoEmpty(() => ours('PUSH')) },
  ROUNDS,
);
psql('vacuum analyze bill');
psql('checkpoint');
const reads = race(
  {
    peer: () => psql(`\\copy (${QUERY.replace(':date', "'2026-01-01'")}) to '${file('out.tsv')}'`),
    ours: () => ours('PULL'),
  },
  ROUNDS,
);

// The table has no order, so the records are compared as a set.
site.command('dataset', 'export', 'W.OUT', file('out.bin'), '--as', 'binary');
const digestOf = (name) => {
  const records = readFileSync(file(name), 'latin1').match(/.{96}/g).sort();
  return createHash('sha256').update(records.join('')).digest('hex');
};
if (digestOf('out.bin') !== digestOf('bills.bin')) throw new Error('the records came back changed');

ratio(`${ROWS} rows into PostgreSQL, against psql \\copy`, loads.ours, loads.peer, 2);
ratio(`${ROWS} rows out of PostgreSQL, against psql \\copy`, reads.ours, reads.peer, 2);
figure('Peak memory, in', loads.ours.megabytes, { atMost: 200, unit: ' MB' });
figure('Peak memory, out', reads.ours.megabytes, { atMost: 200, unit: ' MB' });
await server.stop();
