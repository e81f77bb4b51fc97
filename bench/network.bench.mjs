// A real server with one night of 5,000 jobs, of which 4,950 have run: how soon a successor starts, and what the
// page's data costs. The earlier runs are put straight into the catalog, since running them would take half an hour.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { figure, logOn, newSite, scratch, spreadOf } from './measure.mjs';

const JOBS = 5000;
const CHAINS = 50;
const LIVE = 30;
const LOOKS = 15;

const date = new Date().toISOString().slice(0, 10);
const nameOf = (index) => `N${index}`;
const done = JOBS - CHAINS;
/** Fifty chains that each also wait for a neighbour. The last jobs are one chain, so each is released by the one before. */
function entryOf(index) {
  const neighbour = index - CHAINS - (index % CHAINS) + ((index + 1) % CHAINS);
  const before =
    index < CHAINS ? ['HEAD'] : index > done ? [nameOf(index - 1)] : [index - CHAINS, neighbour].map(nameOf);
  const after = index === done ? [...before, 'GO'] : before;
  return `  - { name: ${nameOf(index)}, job: WORK, after: [${after}], deadline: '23:59' }`;
}
const jobs = ['HEAD', 'GO', 'WORK'].map((job) => [
  `jobs/${job}.yaml`,
  `job: ${job}\nsteps: [{ name: SAY, message: done }]`,
]);
const site = newSite(scratch('network'), Object.fromEntries(jobs));
site.command('run', 'HEAD', '--date', date);
site.command('run', 'WORK', '--date', date);
const { temporaryPassword } = JSON.parse(
  site.command('user', 'add', 'SAMPLE', '--role', 'auditor', '--access', 'ALL', '--json'),
);

const db = new Sqlite(join(site.root, 'data/catalog.db'));
const copy = (table, where, changes) => {
  const { id: _, ...row } = db.prepare(`select * from ${table} where ${where}`).get();
  const values = { ...row, ...changes };
  db.prepare(`insert into ${table} (${Object.keys(values)}) values (${Object.keys(values).map(() => '?')})`).run(
    Object.values(values),
  );
};
db.transaction(() => {
  for (let index = 0; index < done; index++) {
    const id = 3 + index;
    copy('runs', 'id = 2', { id });
    copy('attempts', 'run_id = 2', { run_id: id });
    db.prepare('insert into queue (run_id, in_turn, schedule) values (?, 1, ?)').run(id, nameOf(index));
  }
})();
db.close();
const entries = Array.from({ length: JOBS }, (_, index) => entryOf(index));
writeFileSync(join(site.root, 'schedules.yaml'), ['zone: UTC', 'schedules:', ...entries, ''].join('\n'));

const server = site.start('serve', '--port', '0');
let said = '';
server.stderr.on('data', (piece) => (said += piece));
while (!/http:\S+\/health/.test(said)) await sleep(100);
const [address] = /http:\S+(?=\/health)/.exec(said);
while (!(await fetch(`${address}/health`)).ok) await sleep(100);
const call = await logOn(address, 'SAMPLE', temporaryPassword);

async function timeOfCalls(path, isSound) {
  const times = [];
  for (let look = 0; look < LOOKS; look++) {
    const start = performance.now();
    const answer = await call(path);
    times.push(performance.now() - start);
    if (!isSound(answer)) throw new Error(`${path} answered ${JSON.stringify(answer).slice(0, 300)}`);
  }
  return { median: times.sort((one, other) => one - other)[LOOKS >> 1], detail: `(calls ${spreadOf(times, 0)})` };
}
const picture = await timeOfCalls('/api/network', (answer) => answer.jobs?.length === JOBS + 2);
const timeline = await timeOfCalls('/api/night', (answer) => answer.runs?.length > 0);

site.command('run', 'GO', '--date', date);
while ((said.match(/WORK: succeeded/g) ?? []).length < LIVE) await sleep(200);
server.kill('SIGTERM');
await once(server, 'exit');

const events = JSON.parse(site.command('events', '--json', '--limit', '1000')).reverse();
const moments = events.filter(({ kind }) => kind === 'end' || kind === 'start').slice(6);
const waits = moments.flatMap(({ kind, at }, index) =>
  kind === 'start' && index > 0 ? (Date.parse(at) - Date.parse(moments[index - 1].at)) / 1000 : [],
);
figure(`longest of ${waits.length} waits from a job's end to its successor's start`, Math.max(...waits), {
  atMost: 1,
  unit: ' s',
  detail: `(waits ${spreadOf(waits)})`,
});
figure(`the network of ${JOBS.toLocaleString('en-US')} jobs, for its page`, picture.median, {
  atMost: 200,
  unit: ' ms',
  detail: picture.detail,
});
figure("the same page's list of runs", timeline.median, { atMost: 200, unit: ' ms', detail: timeline.detail });
