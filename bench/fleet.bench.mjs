// The master update beside a GnuCOBOL program that only copies the master, and the whole night at two sizes.
// It needs 15 GB of free disk.
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { figure, JOBSTREAM, ROOT, race, ratio, roundsOr, run, runWatched, scratch } from './measure.mjs';

const MASTERS = 1_000_000;
const MASTERS_PER_CARD = 100;
const ROUNDS = roundsOr(3);
const folder = scratch('fleet');

const sample = (name) =>
  readFileSync(join(ROOT, 'fixtures/fleet', name), 'latin1')
    .trimEnd()
    .split('\n');
const vehicles = sample('opening-master.txt').map((line) => line.padEnd(700));
const active = vehicles.filter((record) => record[20] === ' ');
const form = sample('1977-03-01.txt').filter((card) => card.startsWith('2P00143'));

// Masters take the even numbers, which leaves the odd ones for additions.
const numberOf = (index) => index.toString(36).toUpperCase().padStart(6, '0');
const recordOf = (index) => {
  // One record in a thousand is deadlined or removed, so the month-old checks have work too.
  const from = index % 1000 === 999 ? vehicles.filter((record) => record[20] !== ' ') : active;
  return numberOf(2 * index) + from[Math.floor(index / 10) % from.length].slice(6);
};

/** Ten cards in sorted order: an addition, a modification, a reassignment, two status changes and a meter change. */
function cardsFrom(index) {
  const at = (step) => numberOf(2 * (index + step));
  const statusCard = (type, step, rest = '') =>
    type + at(step) + at(step) + recordOf(index + step).slice(14, 20) + rest;
  return [
    ...form.map((card) => `2${numberOf(2 * index + 1)}${card.slice(7)}`),
    `${`5${at(100)}`.padEnd(68)}0012500    2`,
    `${`5${at(100)}REBUILT`.padEnd(79)}3`,
    `${`${`5${at(200)}`.padEnd(38)}990000`.padEnd(79)}1`,
    statusCard('1', 300),
    statusCard('3', 400),
    statusCard('6', 500, `0000000${recordOf(index + 500).slice(304, 310)}9`),
  ];
}

const UPDATE_ONLY = `job: UPDATE
title: The master update alone
inputs:
  CARDS: { layout: fleet/transaction }
steps:
  - name: EMIP02
    files: { CARDS: CARDS, OLDMAST: FLEET.MASTER(0), NEWMAST: FLEET.MASTER(+1), CHANGES: '&&CHANGES' }
    balance:
      - applied = CARDS.records
      - NEWMAST.records = OLDMAST.records + added + reassigned - purged
`;

function makeData(masters) {
  const [master, deck] = ['master', 'deck'].map((name) => join(folder, `${name}-${masters}`));
  const file = openSync(master, 'w');
  const cards = [];
  const batch = 10 * MASTERS_PER_CARD;
  for (let first = 0; first < masters; first += batch) {
    writeSync(file, Array.from({ length: batch }, (_, index) => recordOf(first + index)).join(''), null, 'latin1');
    cards.push(...cardsFrom(first));
  }
  closeSync(file);
  writeFileSync(deck, `${cards.join('\n')}\n`);
  return { master, deck };
}

/** Times one run, on a new site that holds only the master. */
function timeJob(job, { master, deck }, { once = false } = {}) {
  const site = join(folder, 'site');
  mkdirSync(join(site, 'jobs'), { recursive: true });
  writeFileSync(join(site, 'jobstream.yaml'), '');
  writeFileSync(join(site, 'jobs/UPDATE.yaml'), UPDATE_ONLY);
  const command = (...args) => [...JOBSTREAM, '--site', site, ...args];
  run(command('dataset', 'import', 'FLEET.MASTER(+1)', master, '--binary'));
  if (once) rmSync(master);
  run(command('check', job));
  const result = runWatched(command('run', job, '--in', `CARDS=${deck}`, '--date', '1977-03-01', '--json'));
  if (JSON.parse(result.stdout).rc !== 0) throw new Error(`${job} did not run clean: ${result.stdout}`);
  rmSync(site, { recursive: true });
  return result;
}

const COPY_PROGRAM = `identification division. program-id. copymaster.
environment division. input-output section. file-control.
  select old-master assign to "OLDMAST" organization sequential.
  select new-master assign to "NEWMAST" organization sequential.
data division. file section.
fd old-master. 01 old-record pic x(700).
fd new-master. 01 new-record pic x(700).
procedure division.
  open input old-master output new-master
  perform forever
    read old-master at end exit perform end-read
    write new-record from old-record
  end-perform
  close old-master new-master
  stop run.
`;

function timeCopy({ master }) {
  const copy = join(folder, 'copy');
  const result = run([join(folder, 'copymaster')], { env: { ...process.env, DD_OLDMAST: master, DD_NEWMAST: copy } });
  if (statSync(copy).size !== statSync(master).size) throw new Error('GnuCOBOL did not copy the whole master');
  rmSync(copy);
  return result;
}

/** What the disk alone takes, since the COBOL copy does not wait for it. */
function timeSyncedCopy({ master }) {
  const copy = join(folder, 'copy');
  const result = run(['dd', `if=${master}`, `of=${copy}`, 'bs=4M', 'conv=fsync']);
  rmSync(copy);
  return result;
}

writeFileSync(join(folder, 'copymaster.cob'), COPY_PROGRAM);
run(['cobc', '-x', '-O2', '-free', 'copymaster.cob'], { cwd: folder });
const data = makeData(MASTERS);
run(['sync']);
const { update, cobol, disk, night } = race(
  {
    update: () => timeJob('UPDATE', data),
    cobol: () => timeCopy(data),
    disk: () => timeSyncedCopy(data),
    night: () => timeJob('EMIJ01', data),
  },
  ROUNDS,
);
ratio('EMIP02, 1 million masters and 10,000 cards / a GnuCOBOL copy', update, cobol, 1);
console.log(`  A plain copy that is synced took ${disk.seconds.toFixed(3)} s.`);
figure('EMIP02, peak memory', update.megabytes, { atMost: 250, unit: ' MB' });

rmSync(data.master);
const tenfold = timeJob('EMIJ01', makeData(10 * MASTERS), { once: true });
ratio('EMIJ01 on 10 million masters and 100,000 cards / on a tenth', tenfold, night, 12);
// When the garbage collector runs moves the peak a little, so "the same" allows a quarter more.
figure('EMIJ01, peak memory at ten times the size / at the first', tenfold.megabytes / night.megabytes, {
  atMost: 1.25,
  detail: `(${tenfold.megabytes.toFixed(0)} MB / ${night.megabytes.toFixed(0)} MB)`,
});
