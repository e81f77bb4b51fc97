/** Looking at runs: a night, the list, and one run. */

import * as z from 'zod';
import type { Caller } from '../../access/caller.js';
import { OVERSEERS } from '../../access/roles.js';
import { runName } from '../../catalog/names.js';
import { actionsOnRun } from '../../catalog/queries/events.js';
import { waitingRequests } from '../../catalog/queries/queue.js';
import { searchRuns } from '../../catalog/queries/run-search.js';
import { followOnsOf } from '../../catalog/queries/runs.js';
import type { Database } from '../../catalog/schema.js';
import { ACTIVE, RUN_STATUSES } from '../../catalog/statuses.js';
import { summarizeDecks } from '../../runner/decks/deck-list.js';
import { jobLog } from '../../runner/history/job-log.js';
import { type RunLine, runLinesOf, usualSeconds } from '../../runner/history/run-list.js';
import { loadRun, type RunRecord, stepNamesOf, versionsByDd } from '../../runner/history/run-record.js';
import { consoleTail } from '../../runner/host/live-output.js';
import { actionsFor } from '../../runner/queue/run-actions.js';
import { outsideActsOf } from '../../runner/repair/outside-acts.js';
import { timelineOf } from '../../scheduler/timeline.js';
import { businessDateFor } from '../../site/business-date.js';
import { CONSOLE_REPORT } from '../../steps/files/printing.js';
import { businessDate, day, filterText, runParams, shortText } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import type { Shaped } from '../shapes/parts.js';
import { night, runDetail, runList, runLog } from '../shapes/runs.js';
import { linkTo, readableReports } from './describe.js';
import { networkAt, numberIn, runNamed } from './look-up.js';

type Detail = Shaped<typeof runDetail>;

const RUNS_ON_A_PAGE = 50;

function flowOf(caller: Caller, { run, attempt, standing, spool }: RunRecord): Detail['flow'] {
  return stepNamesOf(attempt).map((name, position) => {
    const step = standing.find((each) => each.position === position);
    if (!step) return { name, failed: false, notes: [], files: [], reports: [] };
    const { given, records = {}, totals = {}, balances = [], messages = [], action, reason } = step;
    const files = (['input', 'output'] as const).flatMap((use) => {
      const byDd = versionsByDd(step, use);
      return Object.entries(given?.[`${use}s`] ?? {}).map(([dd, { label }]) => {
        const versions = (byDd.get(dd) ?? []).map((version) => linkTo(caller, version));
        return { dd, use, label, records: records[dd], versions };
      });
    });
    const sums = Object.entries(totals).map(([total, value]) => `${total} ${value}`);
    const printed = spool.filter(({ step_id }) => step_id === step.id);
    return {
      name,
      program: given?.program.name,
      failed: step.failed === 1,
      seconds: given && (Date.parse(step.ended_at) - Date.parse(step.started_at)) / 1000,
      notes: [reason, action?.message, ...messages, sums.join(', '), ...balances].flatMap((note) => note || []),
      files,
      reports: readableReports(caller, run, printed),
    };
  });
}

async function detailOf({ catalog, caller }: Call, db: Database, id: number): Promise<Detail> {
  const record = await loadRun(db, id);
  const { run, attempt, attempts } = record;
  const followOns = (await followOnsOf(db, id)).filter(({ job }) => caller.may('READ', 'JOB', job));
  const [line, ...following] = await runLinesOf(db, [run, ...followOns]);
  return {
    ...(line as RunLine),
    params: JSON.parse(attempt.params),
    labels: record.labels,
    actedOutside: [...new Set(outsideActsOf(record).map(({ name }) => name))],
    usualSeconds: await usualSeconds(db, run.job),
    parent: run.parent_run === null ? null : runName(run.parent_run),
    followOns: following,
    decks: await summarizeDecks(catalog, record.decks, db),
    flow: flowOf(caller, record),
    attempts: attempts.map((each) => {
      const { number, who, why, status } = each;
      return { number, who, why, status, startedAt: each.started_at, from: stepNamesOf(each)[each.first_step] ?? '' };
    }),
    output: readableReports(caller, run, record.spool),
    actions: caller.mayOperate(run.job) ? actionsFor(record, (await waitingRequests(db, id))[0]) : [],
    history: await actionsOnRun(db, id),
    mayReplay: caller.has('auditor') && !ACTIVE.includes(run.status) && record.standing.some(({ given }) => given),
  };
}

export const RUN_ROUTES: Route[] = [
  route({
    name: 'night',
    method: 'GET',
    path: '/api/night',
    summary: "Give a business date's runs, what is still due, and how long each job usually takes",
    roles: OVERSEERS,
    query: z.strictObject({ date: businessDate.optional().describe("By default, the site's business date now.") }),
    returns: night,
    handle: (call): Promise<Shaped<typeof night>> =>
      timelineOf(
        networkAt(call, call.db),
        businessDateFor(call.site, call.query.date),
        call.caller.patterns('READ', 'JOB'),
      ),
  }),
  route({
    name: 'run.list',
    method: 'GET',
    path: '/api/runs',
    summary: 'List runs, newest first',
    roles: OVERSEERS,
    query: z
      .strictObject({
        job: filterText.describe("How the job's name begins."),
        owner: filterText,
        status: z.enum(RUN_STATUSES),
        date: day,
        before: shortText.describe('Only runs before this one.'),
      })
      .partial(),
    returns: runList,
    async handle({ db, caller, query }): Promise<Shaped<typeof runList>> {
      const before = query.before === undefined ? undefined : numberIn('JOB', query.before) || 1;
      const { job: jobPrefix, owner, status, date } = query;
      const within = caller.patterns('READ', 'JOB');
      const search = { jobPrefix, owner, statuses: status && [status], date, before, within };
      const found = await searchRuns(db, search, RUNS_ON_A_PAGE + 1);
      return { runs: await runLinesOf(db, found.slice(0, RUNS_ON_A_PAGE)), more: found.length > RUNS_ON_A_PAGE };
    },
  }),
  route({
    name: 'run.show',
    method: 'GET',
    path: '/api/runs/:run',
    summary: 'Show a run: its steps, data sets, counts and output',
    roles: OVERSEERS,
    params: runParams,
    returns: runDetail,
    async handle(call) {
      const { id } = await runNamed(call, call.params.run);
      return call.catalog.read((db) => detailOf(call, db, id));
    },
  }),
  route({
    name: 'run.log',
    method: 'GET',
    path: '/api/runs/:run/log',
    summary: "Give the job log of a run's latest attempt so far, and what its step is writing now",
    roles: OVERSEERS,
    params: runParams,
    returns: runLog,
    async handle(call): Promise<Shaped<typeof runLog>> {
      const { catalog, caller } = call;
      const { id, job } = await runNamed(call, call.params.run);
      await call.audit({ object: `${runName(id)} JOBLOG`, run: id });
      const record = await catalog.read((db) => loadRun(db, id));
      // What a step writes to its console becomes a report, and may hold data.
      const isFollowed = record.run.status === 'running' && caller.may('READ', 'REPORT', `${job}.${CONSOLE_REPORT}`);
      return { log: jobLog(record, record.attempt), console: isFollowed ? await consoleTail(catalog, id) : undefined };
    },
  }),
];
