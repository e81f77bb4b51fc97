/** Runs an attempt's steps in turn, under locks that it already holds. */

import { rmSync } from 'node:fs';
import { explainStorageError } from '../../catalog/database/faults.js';
import type { Lease } from '../../catalog/lease.js';
import { runName } from '../../catalog/names.js';
import { describeObstacles, type LockNeeds, takeLocksNow } from '../../catalog/queries/locks.js';
import { rowsOfRun } from '../../catalog/queries/steps.js';
import { newestVersion } from '../../catalog/queries/versions.js';
import { Refusal, UserError } from '../../common/errors.js';
import { fill } from '../../job/expressions/evaluate.js';
import { namesIn } from '../../job/expressions/expression.js';
import type { NamedFile } from '../../job/plan/file-names.js';
import type { Plan } from '../../job/plan/plan.js';
import { loadRun, type RunRecord } from '../history/run-record.js';
import { countedAs, isRepeated } from '../repair/outside-answers.js';
import type { Session } from '../session.js';
import { type Commit, commitStep } from '../step/commit.js';
import { type Course, type EndedStep, endedAs, valuesFor } from '../step/course.js';
import { Omissions } from '../step/omissions.js';
import { takeWithRetries } from '../step/retry.js';
import { refuseHalfwayRuns } from './halfway.js';
import { fixGenerations, lockNeeds, writtenNames } from './needs.js';
import { NewMasters } from './new-masters.js';
import { ProgressKeeper } from './progress.js';
import { type Verdict, verdictOn } from './verdict.js';
import { viewOf } from './view-of-run.js';

export interface Attempt {
  readonly session: Session;
  readonly lease: Lease;
  readonly plan: Plan;
  readonly runId: number;
  readonly locks: LockNeeds;
  readonly override?: string;
}

/** A name that depends on an earlier step is locked only when it is known. Waiting then could deadlock, so it fails. */
function claimer({ lease, locks, override }: Attempt, { run, view, seen }: Commit): Course['claim'] {
  const held = new Map(locks);
  return async (named: readonly NamedFile[]): Promise<void> => {
    const needs = [...lockNeeds(named, { trial: run.trial === 1 })];
    const more = new Map(needs.filter(([name, mode]) => held.get(name) !== 'write' && held.get(name) !== mode));
    const generations = JSON.stringify(await fixGenerations(lease.catalog.db, named, view.generations));
    if (more.size === 0 && generations === JSON.stringify(view.generations)) return;
    view.generations = await lease.change(async (change) => {
      const obstacles = await takeLocksNow(change.db, lease.id, more);
      if (obstacles.length > 0) {
        const remedy = 'Restart the run when that is done.';
        throw new Refusal({
          code: 'DATASET_IN_USE',
          message: `the step needs ${describeObstacles(obstacles)}`,
          remedy,
        });
      }
      await refuseHalfwayRuns(change, { updates: writtenNames(more), run: run.id, override });
      for (const name of writtenNames(more)) seen.set(name, (await newestVersion(change.db, name))?.id);
      const fixed = await fixGenerations(change.db, named, view.generations);
      await change.update('runs', run.id, { generations: JSON.stringify(fixed) });
      await change.log({
        kind: 'lock',
        run: run.id,
        summary: `took ${[...more.keys()].join(', ') || 'older generations'} in mid-run`,
      });
      return fixed;
    });
    for (const [name, mode] of more) held.set(name, mode);
  };
}

/** Records each label as soon as the steps that it names have run. `labelled` holds those recorded, and is updated. */
async function label(course: Course, run: number, labelled: Record<string, string>): Promise<void> {
  const { plan, lease, earlier } = course;
  if (plan.job.labels.length === 0) return;
  const unfinished = plan.steps.filter((_, index) => typeof earlier[index]?.rc !== 'number' || earlier[index].failed);
  for (const { name, value: template } of plan.job.labels) {
    const named = template.parts.flatMap(namesIn).map((each) => each.toUpperCase());
    if (unfinished.some(({ step }) => named.some((each) => each.startsWith(`${step.name}.`)))) continue;
    const value = fill(template, valuesFor(course));
    if (labelled[name] === value) continue;
    await lease.change(async (change) => {
      const row = (await rowsOfRun(change.db, 'labels', run)).find((each) => each.name === name);
      await (row ? change.update('labels', row.id, { value }) : change.insert('labels', { run_id: run, name, value }));
      await change.log({ kind: 'label', run, summary: `${runName(run)} has ${name}=${value}` });
    });
    labelled[name] = value;
  }
}

/** From here on the run counts as halfway, unless the step turns out to have done nothing. */
function recordIntent({ lease, run }: Commit, name: string, position: number): Promise<void> {
  return lease.change(async (change) => {
    await change.insert('outside_acts', { run_id: run.id, attempt: run.attempt, position, name, begun_at: change.at });
    await change.update('runs', run.id, { changed: 1, halfway: 1 });
    await change.log({
      kind: 'outside',
      run: run.id,
      summary: `${runName(run.id)} ${name} begins to act outside the site`,
    });
  });
}

async function runEach(attempt: Attempt, record: RunRecord, masters: NewMasters): Promise<Verdict> {
  const { session, lease, plan } = attempt;
  const { catalog } = session;
  const { run, standing, spool } = record;
  const view = await viewOf(session, record);
  const commit: Commit = { lease, run, view, seen: new Map() };
  for (const name of writtenNames(attempt.locks)) commit.seen.set(name, (await newestVersion(catalog.db, name))?.id);
  const keeper = new ProgressKeeper(plan.job.rules, view.run, record);
  const done = standing.map(
    (step): EndedStep => ({
      ...step,
      lines: spool.reduce((sum, file) => sum + (file.step_id === step.id ? file.lines : 0), 0),
    }),
  );
  const course: Course = {
    session,
    lease,
    plan,
    view,
    run: { name: runName(run.id), job: run.job, trial: view.run.trial, replay: false },
    date: run.date,
    time: run.created_at,
    earlier: done,
    omissions: new Omissions(),
    claim: claimer(attempt, commit),
    beginOutside: (name) => recordIntent(commit, name, done.length),
    isRepeated: () => isRepeated(record, plan, done.length),
    countedAs: () => countedAs(record, plan, done.length),
  };
  const labelled = { ...record.labels };
  await label(course, run.id, labelled);
  for (const planned of plan.steps.slice(done.length)) {
    if (session.signal.aborted) break;
    const { name } = planned.step;
    const started = { name, position: done.length, startedAt: new Date(catalog.now()).toISOString() };
    const taken = await takeWithRetries(course, planned);
    // The run lets go of its process while it waits, so the wait outlasts any restart of the server.
    if (taken.waitsFor)
      return run.trial
        ? ['failed', `a trial cannot wait for ${taken.waitsFor}. Give it with --set.`]
        : ['held', taken.waitsFor];
    const outcome = { ...taken, details: keeper.add(taken) };
    const printsAs = done.some((step) => step.name === name) ? `${name}#${done.length + 1}` : undefined;
    const made = await commitStep(commit, { ...outcome, ...started, printsAs, progress: keeper.progress });
    masters.add(made);
    view.note(outcome.details);
    done.push(endedAs(name, outcome));
    const { action, omitted, reason } = outcome.details;
    const message = omitted ? `not performed, because ${reason}` : action?.message;
    if (message) session.notice(`${runName(run.id)} ${name}: ${message}`);
    await label(course, run.id, labelled);
  }
  return verdictOn(done, plan.job);
}

/** Gives how the attempt should end, and why. */
export async function runSteps(attempt: Attempt): Promise<Verdict> {
  const { session, lease, runId } = attempt;
  const masters = new NewMasters(session, attempt.plan);
  const verdict = await runEach(attempt, await loadRun(session.catalog.db, runId), masters).catch(
    async (thrown: unknown): Promise<Verdict> => {
      const error = explainStorageError(thrown);
      if (!(error instanceof UserError)) throw error;
      // The step is as if it never began. Its files go first, since they may be what filled the disk.
      await session.host.stop();
      rmSync(lease.folder, { recursive: true, force: true });
      const fate = lease.inDoubt ? 'may not have been' : 'could not be';
      return ['abended', `a step ${fate} recorded: ${error.message.replaceAll(`${session.site.root}/`, '')}`];
    },
  );
  await masters.mapped;
  return verdict;
}
