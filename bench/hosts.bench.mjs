// Independent jobs on one worker and on two, with a real PostgreSQL that syncs its commits. All share this machine.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { startPostgres } from '../scripts/throwaway-postgres.mjs';
import { figure, newSite, roundsOr, scratch, spreadOf } from './measure.mjs';

const JOBS = 8;
const ACCOUNTS = 3_000_000;
const ROUNDS = roundsOr(3);

const PROGRAM = `
import { Decimal, defineProgram, report } from 'jobstream';
export default defineProgram('INTEREST', {
  title: 'Sum interest',
  files: { TOTAL: report('Sample interest') },
  run({ files }) {
    const rate = new Decimal('0.0375');
    let total = new Decimal(0);
    for (let n = 1; n <= ${ACCOUNTS}; n++) total = total.plus(rate.times(n).dividedBy(12).toDecimalPlaces(2));
    files.TOTAL.print(total.toFixed(2));
  },
});`;

const cluster = await startPostgres({ synced: true });
process.env.JOBSTREAM_DATABASE_PASSWORD = cluster.password;
const names = Array.from({ length: JOBS }, (_, index) => `BRANCH${index}`);
const site = newSite(scratch('hosts'), {
  'programs/interest.ts': PROGRAM,
  ...Object.fromEntries(names.map((name) => [`jobs/${name}.yaml`, `job: ${name}\nsteps: [{ name: INTEREST }]\n`])),
});
site.command('move-catalog', cluster.url);
site.command('run', names[0]);

/** From the release of the queue to the last run's end, as the workers' logs tell it. */
async function secondsWith(count) {
  site.command('queue', 'hold');
  for (const name of names) site.command('run', name, '--queue');
  const workers = Array.from({ length: count }, () => site.start('worker', '--initiators', '1'));
  let log = '';
  for (const worker of workers) worker.stderr.on('data', (piece) => (log += piece));
  await sleep(2000);
  site.command('queue', 'release');
  const start = performance.now();
  while ((log.match(/: succeeded\./g) ?? []).length < JOBS) {
    if (/: (failed|abended|interrupted)\./.test(log)) throw new Error(log);
    await sleep(20);
  }
  const seconds = (performance.now() - start) / 1000;
  for (const worker of workers) worker.kill('SIGTERM');
  await Promise.all(workers.map((worker) => once(worker, 'exit')));
  return seconds;
}

const times = { 1: [], 2: [] };
for (let round = 0; round < ROUNDS; round++) for (const count of [1, 2]) times[count].push(await secondsWith(count));
const spread = spreadOf(times[1].map((seconds, round) => seconds / times[2][round]));
const [one, two] = Object.values(times).map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1]);
const detail = `(${one.toFixed(1)} s / ${two.toFixed(1)} s; rounds ${spread})`;
figure(`${JOBS} independent jobs on one worker / on two`, one / two, { atLeast: 1.7, detail });
await cluster.stop();
