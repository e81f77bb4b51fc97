// Finding one key among a million 700-byte records: in an imported master, a cluster, and a master that a job wrote.
import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { figure, JOBSTREAM, newSite, race, run, scratch, spreadOf } from './measure.mjs';

const RECORDS = Number(process.env.RECORDS ?? 1_000_000);
const LRECL = 700;
const keyOf = (number) => String(number * 3).padStart(9, '0');

const site = newSite(scratch('find'), {
  'layouts/big.cpy': `       01 BIG.\n         05 ACCOUNT PIC X(9).\n         05 NAME PIC X(${LRECL - 9}).\n`,
  'jobs/datasets.yaml':
    'BIG.MASTER: { layout: big, key: [account] }\nBIG.NEXT: { layout: big, key: [account], order: unique }\n',
  'jobs/next.yaml': 'job: NEXT\nsteps:\n  - { name: COPY, copy: { BIG.MASTER: BIG.NEXT } }\n',
  'jobs/LOAD.jcl': `//LOAD JOB\n//S EXEC PGM=IDCAMS\n//SYSPRINT DD DUMMY\n//SYSIN DD *\n DEFINE CLUSTER (NAME(BIG.KSDS) KEYS(9 0) RECORDSIZE(700 700))\n REPRO IDS(BIG.MASTER) ODS(BIG.KSDS)\n`,
});
const path = join(site.root, 'big.bin');
const file = openSync(path, 'w');
for (let first = 0; first < RECORDS; first += 1000)
  writeSync(
    file,
    Array.from({ length: 1000 }, (_, at) => `${keyOf(first + at)}NAME ${first + at}`.padEnd(LRECL)).join(''),
  );
closeSync(file);
site.command('dataset', 'import', 'BIG.MASTER', path, '--binary');
rmSync(path);
site.command('run', 'LOAD');
site.command('run', 'NEXT');

const finding = (dsn) => (round) => {
  const number = Math.floor((RECORDS * (round + 1)) / 8);
  const done = run([
    ...JOBSTREAM,
    '--site',
    site.root,
    'dataset',
    'show',
    dsn,
    '--where',
    `account = '${keyOf(number)}'`,
    '--json',
  ]);
  if (JSON.parse(done.stdout).NAME !== `NAME ${number}`) throw new Error(`the wrong record was found in ${dsn}`);
  return done;
};
const first = finding('BIG.NEXT')(0);
const { peer, ...times } = race(
  {
    peer: () => run([...JOBSTREAM, '--site', site.root, 'dataset', 'list']),
    'an imported master': finding('BIG.MASTER'),
    'a cluster': finding('BIG.KSDS'),
    'a master that a job wrote': finding('BIG.NEXT'),
  },
  7,
);
for (const [name, { seconds, rounds }] of Object.entries(times)) {
  const each = spreadOf(
    rounds.map((round) => 1000 * round.seconds),
    0,
  );
  const detail = `(rounds ${each}; ${(seconds / peer.seconds).toFixed(2)} times \`dataset list\`)`;
  figure(`a key in ${name}`, 1000 * seconds, { atMost: 200, unit: ' ms', detail });
}
figure('the first key in a master that a job wrote', 1000 * first.seconds, { atMost: 200, unit: ' ms' });
