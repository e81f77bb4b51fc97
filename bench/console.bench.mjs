// The console's answers with 100,000 runs archived and a 100,000-page report, while a job runs. It needs 3 GB of disk.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { figure, logOn, newSite, roundsOr, run, scratch, spreadOf } from './measure.mjs';
import { addPastRuns, PAST_RUNS } from './past-runs.mjs';

const ROUNDS = roundsOr(21);
const LINES = { small: 20, large: 5_800_000 };

const PROGRAM = `
import { defineProgram, report } from 'jobstream';
export default defineProgram('LIST', {
  title: 'List accounts',
  files: { ACCOUNTS: report('Sample accounts') },
  params: { lines: 'integer', first: 'integer' },
  run({ files, params: { lines, first } }) {
    for (let n = first; n < first + lines; n++)
      files.ACCOUNTS.print('A' + String(n).padStart(8, '0') + '  SAMPLE CUSTOMER   BALANCE FORWARD ' + ((n * 7919) % 99991));
  },
});`;
const JOB = `
job: LIST
inputs: { CARDS: { lrecl: 80, repeatable: true } }
params: { LINES: { type: integer }, FIRST: { type: integer } }
steps:
  - { name: SAVE, copy: { CARDS: BOOK(+1) } }
  - { name: LIST }
`;

const site = newSite(scratch('console'), {
  'programs/list.ts': PROGRAM,
  'jobs/list.yaml': JOB,
  'jobs/datasets.yaml': 'BOOK: { generations: true, optional: true }',
  'deck.txt': 'A CARD\n',
});
const list = (lines, first, ...more) => {
  const settings = [
    '--set',
    `LINES=${lines}`,
    '--set',
    `FIRST=${first}`,
    '--in',
    `CARDS=${join(site.root, 'deck.txt')}`,
  ];
  return JSON.parse(site.command('run', 'LIST', '--json', ...settings, ...more));
};
const account = (number) => `A${String(number).padStart(8, '0')}`;

/** Each past run gets real files, with accounts of its own in its report. */
function printPastReports() {
  const db = new Sqlite(join(site.root, 'data/catalog.db'));
  const rehash = db.prepare('update spool_files set sha256 = ? where id = ?');
  const files = db.prepare('select id, run_id, path from spool_files where run_id > 1').all();
  db.transaction(() => {
    for (const { id, run_id, path } of files) {
      const first = readFileSync(join(site.root, path.replace(/\.\d+$/, '')), 'utf8');
      const text = first.replace(/A(\d{8})/g, (_, n) => account(Number(n) + (run_id - 1) * LINES.small));
      writeFileSync(join(site.root, path), text);
      rehash.run(createHash('sha256').update(text).digest('hex'), id);
    }
  })();
  db.close();
}

list(LINES.small, 0);
addPastRuns(site.root);
printPastReports();
const large = list(LINES.large, 10_000_000).run;
const indexing = performance.now();
site.command('spool', 'index');
console.log(`Indexing the archive took ${((performance.now() - indexing) / 1000).toFixed(0)} s.`);
run(['sync']);

const { temporaryPassword } = JSON.parse(
  site.command('user', 'add', 'SAMPLE', '--role', 'auditor', '--access', 'ALL', '--json'),
);
const server = site.start('serve', '--port', '0');
const [address] = /http:\/\/[\d.:]+/.exec(await once(server.stderr, 'data'));
const call = await logOn(address, 'SAMPLE', temporaryPassword);

const report = (await call(`/api/runs/${large}`)).output.find(({ name }) => name === 'ACCOUNTS');
const busy = list(10 * LINES.large, 20_000_000, '--queue').run;
const isBusy = async () => (await call(`/api/runs/${busy}`)).status === 'running';
while (!(await isBusy())) await sleep(100);

/** To the end of the archive, however many answers that takes. */
async function search(text, expected) {
  let found = 0;
  let next;
  do {
    const answer = await call(`/api/search?text=${text}${next ? `&after=${next}` : ''}`);
    found += answer.hits.length + answer.missing.length;
    next = answer.next;
  } while (next);
  if (found !== expected) throw new Error(`${text} was found ${found} times`);
}

const asks = {
  'the first page': () => call('/api/attention'),
  'the list of reports': () => call('/api/reports'),
  'a search of all reports for an account in an old one': (round) => search(account(1000 + round * 4999), 1),
  'a search of all reports for text that is in none': (round) => search(`Z${round}Q7XW`, 0),
  [`a page near the end of ${report.pages.toLocaleString('en-US')}`]: (round) =>
    call(`/api/reports/${report.id}/pages?page=${report.pages - round * 97}`),
};
console.log(`With ${PAST_RUNS.toLocaleString('en-US')} runs archived and a job running:`);
const timeOf = async (ask) => {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    await ask(round);
    times.push(performance.now() - start);
  }
  times.sort((one, other) => one - other);
  return { median: times[ROUNDS >> 1], spread: spreadOf(times, 0) };
};
const bare = await timeOf(() => call('/api/session'));
for (const [label, ask] of Object.entries(asks)) {
  const { median, spread } = await timeOf(ask);
  const detail = `(calls ${spread}; ${(median / bare.median).toFixed(0)} times a bare request)`;
  figure(label, median, { atMost: 200, unit: ' ms', detail });
}
if (!(await isBusy())) throw new Error('the job ended before the timing did');
site.command('cancel', busy);
server.kill('SIGTERM');
await once(server, 'exit');
