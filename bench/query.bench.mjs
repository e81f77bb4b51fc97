// A grouped sum over a million 700-byte EBCDIC records, beside converting the same file to CSV.
// BENCH_RECORDS=100000 runs it on fewer, and ROUNDS=1 once.
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { figure, JOBSTREAM, newSite, race, ratio, roundsOr, run, runWatched, scratch } from './measure.mjs';

const SAMPLE = 10_000;
const DEPARTMENTS = 50;
const COPYBOOK = `
       01  STOCK-RECORD.
           05  PART-NUMBER   PIC X(12).
           05  DEPARTMENT    PIC X(4).
           05  DESCRIPTION   PIC X(60).
           05  WORTH         PIC S9(9)V99 COMP-3.
           05  ISSUED        PIC S9(9)V99 COMP-3 OCCURS 12.
           05  SUPPLIER      PIC X(50) OCCURS 8.
           05  FILLER        PIC X(146).
`;

const centsOf = (index) => ((index * 7919) % 10_000_000) - 1_000_000;
const amount = (cents) => `${cents < 0 ? '-' : ''}${String(Math.abs(cents)).padStart(3, '0').replace(/..$/, '.$&')}`;
const departmentOf = (index) => `D${String(index % DEPARTMENTS).padStart(3, '0')}`;
const sampleRecord = (_, index) =>
  JSON.stringify({
    'PART-NUMBER': `P${index}`,
    DEPARTMENT: departmentOf(index),
    DESCRIPTION: `Sample part ${index}`,
    WORTH: amount(centsOf(index)),
    ISSUED: Array.from({ length: 12 }, (_, month) => amount(centsOf(index + month))),
    SUPPLIER: Array.from({ length: 8 }, (_, place) => (place < 2 ? `Sample Supplier ${(index + place) % 97}` : '')),
  });

const site = newSite(scratch('query'), {
  'layouts/stock.cpy': COPYBOOK,
  'sample.jsonl': `${Array.from({ length: SAMPLE }, sampleRecord).join('\n')}\n`,
});
const input = join(site.root, 'input.bin');
const shape = ['--layout', join(site.root, 'layouts/stock.cpy'), '--encoding', 'cp037'];
const convert = (file, to) => [...JOBSTREAM, 'convert', file, ...shape, '--to', to];
const sample = run(convert(join(site.root, 'sample.jsonl'), 'binary'), { encoding: 'buffer' }).stdout;
const repeats = Math.ceil(Number(process.env.BENCH_RECORDS ?? 1e6) / SAMPLE);
const file = openSync(input, 'w');
for (let index = 0; index < repeats; index++) writeSync(file, sample);
closeSync(file);
site.command('dataset', 'import', 'STOCK.MASTER', input, '--binary', ...shape);

const sums = Array(DEPARTMENTS).fill(0);
for (let index = 0; index < SAMPLE; index++) sums[index % DEPARTMENTS] += centsOf(index) * repeats;
const expected = `department,worth\n${sums.map((cents, index) => `${departmentOf(index)},${amount(cents)}\n`).join('')}`;
const SQL = 'select department, sum(worth) as worth from "STOCK.MASTER" group by 1 order by 1';

const { query, csv } = race(
  {
    query() {
      const result = runWatched([...JOBSTREAM, '--site', site.root, 'query', SQL, '--as', 'csv']);
      if (result.stdout !== expected) throw new Error(`the query gave the wrong sums:\n${result.stdout}`);
      return result;
    },
    // Its output is thrown away, so the peer pays for no disk.
    csv: () => run(convert(input, 'csv'), { stdio: ['ignore', 'ignore', 'pipe'] }),
  },
  roundsOr(3),
);

// GNU time gives only the larger process, so a command that has opened the site is added for the one that waits.
const waiting = runWatched([...JOBSTREAM, '--site', site.root, 'dataset', 'list']).megabytes;
const label = `grouped sum over ${repeats * SAMPLE} records of ${sample.length / SAMPLE} bytes`;
ratio(`${label}: to convert`, query, csv, 1);
figure(`${label}: memory`, query.megabytes + waiting, { atMost: 500, unit: ' MB' });
