/**
 * A site's nights on a clock that the test sets. The scheduler, the queue and the catalog are the real ones. Only the
 * jobs' work is the test's: a run goes on until the test ends it, as it chooses.
 */
import { onTestFinished, vi } from 'vitest';
import { settleRequest } from '../../src/catalog/queries/queue.js';
import { runById } from '../../src/catalog/queries/runs.js';
import { loadRun } from '../../src/runner/history/run-record.js';
import { openSite } from '../../src/runner/open-site.js';
import { endAttempt } from '../../src/runner/run/end-attempt.js';
import { whatNeedsAttention } from '../../src/scheduler/attention/needs.js';
import { Network } from '../../src/scheduler/network/network.js';
import { pictureOf } from '../../src/scheduler/network/picture.js';
import { whyOf } from '../../src/scheduler/network/why.js';
import { startable } from '../../src/scheduler/queue/startable.js';
import { readTimetable } from '../../src/scheduler/read-schedules.js';
import { Scheduler } from '../../src/scheduler/scheduler.js';
import { sql } from './faults.js';
import { newSite } from './site.js';

const jobText = (name) => `job: ${name}\ninputs: { CARDS: { optional: true } }\nsteps: [{ name: SAY, message: done }]`;

export const nightsText = (entries, head = 'classes: { A: 9 }') =>
  `zone: UTC\n${head}\nschedules:\n${entries.map((entry) => `  - { ${entry} }\n`).join('')}`;

export function siteWith(entries, { head, jobs = [] } = {}) {
  const names = [...jobs, ...entries.map((entry) => /(?:^|^name: \S+ )job: (\w+)/.exec(entry)[1])];
  const files = Object.fromEntries(names.map((name) => [`jobs/${name}.yaml`, jobText(name)]));
  return newSite({ ...files, 'schedules.yaml': nightsText(entries, head) });
}

async function beginAttempt(change, id) {
  const { run, attempt } = await loadRun(change.db, id);
  const { id: first, ...like } = attempt;
  const begun = { status: 'running', started_at: change.at, ended_at: null, message: null };
  const isNew = run.status !== 'queued';
  await change.update('runs', id, { status: 'running', generations: '{}', attempt: run.attempt + Number(isNew) });
  await (isNew
    ? change.insert('attempts', { ...like, ...begun, number: run.attempt + 1 })
    : change.update('attempts', first, begun));
  await change.log({ kind: isNew ? 'restart' : 'start', run: id, summary: 'started' });
}

/** `work` gets the night. Its clock starts at noon on Sunday, 1 March 2026. */
export async function nights(entries, work, options) {
  const site = await siteWith(entries, options);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2026-03-01T12:00Z') });
  onTestFinished(() => vi.useRealTimers());
  await site.open(async (session) => {
    const { catalog } = session;
    // On PostgreSQL the site's time is the database's, which a test cannot set.
    vi.spyOn(catalog, 'now').mockImplementation(() => Date.now());
    const servers = [];
    const timetable = () => readTimetable(openSite(site.root));
    const network = () => new Network(catalog.db, timetable(), Date.now());
    /** Those that are running, oldest first. */
    const running = [];
    const night = {
      site,
      session,
      running,
      started: [],
      stopServer: (server = 0) => delete servers[server],

      /** One server's look: it fires what is due and starts what can start, one run to a transaction. */
      async look(server = 0) {
        servers[server] ??= new Scheduler(catalog, session.site);
        await servers[server].tick(Date.now());
        const { timetable: own } = servers[server];
        const begin = async (change) => {
          const classes = { A: own.classes.A - running.length };
          const { runs, requests } = await startable(change.db, { ...own, classes }, Date.now());
          const id = requests[0]?.run_id ?? runs[0]?.run_id;
          if (requests[0]) await settleRequest(change.db, requests[0].id, 'done');
          if (id !== undefined) await beginAttempt(change, id);
          return id;
        };
        for (let id = await catalog.change(begin); id !== undefined; id = await catalog.change(begin)) {
          const { date, attempt } = await runById(catalog.db, id);
          const { schedule: name } = await catalog.db
            .selectFrom('queue')
            .select('schedule')
            .where('run_id', '=', id)
            .executeTakeFirst();
          const run = { id, name, date, attempt };
          running.push(run);
          night.started.push(`${name} ${date.slice(8)}`);
          night.onStart?.(run);
        }
      },

      /** `time` is like '02 22:00', in March. */
      async at(time) {
        vi.setSystemTime(Date.parse(`2026-03-${time.replace(' ', 'T')}Z`));
        await night.look();
      },

      async finish(run, status = 'succeeded', rc = status === 'failed' ? 8 : 0) {
        running.splice(running.indexOf(run), 1);
        vi.setSystemTime(Date.now() + 1000);
        await catalog.change(async (change) => {
          await endAttempt(change, catalog, run.id, status, status === 'failed' ? 'as told' : undefined);
          await change.update('runs', run.id, { rc });
          await change.log({ kind: 'label', summary: 'its code' });
        });
      },

      /** Ends the schedule's run, and looks. */
      async end(name, status, rc) {
        const run = running.find((each) => each.name === name);
        if (!run) throw new Error(`${name} is not running; these are: ${night.names()}`);
        await night.finish(run, status, rc);
        await night.look();
        return run.id;
      },

      async restart(id) {
        await catalog.change((change) => beginAttempt(change, id));
        const [{ schedule: name, date }] = sql(
          site,
          `select schedule, date from queue join runs on id = run_id where id = ${id}`,
        );
        running.push({ id, name, date });
      },

      names: () => running.map(({ name }) => name),
      alerts: () => sql(site, 'select kind, message from alerts order by id'),
      async needs() {
        const all = await whatNeedsAttention(catalog.db, { timetable: timetable(), now: Date.now(), server: 'ok' });
        return all.filter(({ acknowledged }) => !acknowledged);
      },
      why: async (name, day) => (await whyOf(network(), timetable(), name, `2026-03-${day}`))[0],
      picture: (day) => pictureOf(network(), timetable(), `2026-03-${day}`),
      timetable,
      network,
    };
    await night.look();
    await work(night);
  });
}
