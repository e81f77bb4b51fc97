/** Goes on with a run from a step, keeping its date, generations, decks, temporaries and earlier return codes. */

import { resolve } from 'node:path';
import { amendedSince } from '../../catalog/amendments.js';
import type { Change } from '../../catalog/events.js';
import { runName, versionName } from '../../catalog/names.js';
import type { LockNeeds } from '../../catalog/queries/locks.js';
import { decksTakenAtStart } from '../../catalog/queries/steps.js';
import { generationsOf, hasStarted } from '../../catalog/run-state.js';
import type { Database, Run } from '../../catalog/schema.js';
import { sha256 } from '../../common/digest.js';
import { Refusal, UserError } from '../../common/errors.js';
import { listOf, suggest } from '../../common/wording.js';
import type { Job } from '../../job/model.js';
import type { Parameters } from '../../job/parameters.js';
import type { Plan } from '../../job/plan/plan.js';
import { refuseCorrected } from '../decks/decks.js';
import { refuseRepeat } from '../decks/same-deck.js';
import { showEnd } from '../history/job-log.js';
import { loadRun, paramsOf, type RunRecord, updatesOf } from '../history/run-record.js';
import { planAtSite } from '../jobs/plan-job.js';
import { jobFor, parametersFor } from '../jobs/recorded-job.js';
import { admit } from '../run/admit.js';
import { runFollowOns, runToEnd } from '../run/carry-out.js';
import { refuseChangedLayouts } from '../run/check-layouts.js';
import { refuseHalfwayRuns } from '../run/halfway.js';
import { filesOf, fixGenerations, locksFor, updatesFor, writtenNames } from '../run/needs.js';
import { describeJob } from '../run/new-run.js';
import { progressOf } from '../run/progress.js';
import type { Attempt } from '../run/run-steps.js';
import { viewOf } from '../run/view-of-run.js';
import { type Session, withLease } from '../session.js';
import { checkAtRest, claimRun } from './claim-run.js';
import { type Answered, type Answers, answersFor, describeAnswer, recordAnswers } from './outside-answers.js';
import { type Waiting, whenLocked } from './requests.js';
import { checkRestart, resumingPoint, stoppingPoint } from './restart-safety.js';
import { describeUndoing, type Undoing, undo } from './undo.js';

export interface RestartRequest extends Omit<Answers, 'named'>, Waiting {
  readonly from?: string;
  readonly params?: Parameters;
  /** A corrected job file, for a run whose own lies outside the site. */
  readonly jobFile?: string;
  /** The reason for restarting a run that succeeded. */
  readonly force?: string;
  /** Only for the record. */
  readonly reason?: string;
  readonly override?: string;
  /** The answer for a run that is held for one. */
  readonly reply?: string;
  /** Lines to go with those that say what it will do. */
  readonly alsoSay?: readonly string[];
  /** Called once the new attempt is in the catalog. */
  readonly begun?: () => void;
}

interface Restart {
  readonly plan: Plan;
  readonly from: number;
  readonly answers: Answers;
  /** What it will do. */
  readonly lines: readonly string[];
}

function positionOf({ name, steps }: Job, step: string): number {
  const names = steps.map((each) => each.name);
  const wanted = step.toUpperCase();
  // A call's name means its first step, and a step in a procedure may go by the end of its name.
  const whole = names.findIndex((each) => `${each}.`.startsWith(`${wanted}.`));
  const tails = names.filter((each) => each.endsWith(`.${wanted}`));
  if (whole >= 0 || tails.length === 1) return whole >= 0 ? whole : names.indexOf(tails[0] ?? '');
  throw new UserError({
    code: 'UNKNOWN_STEP',
    message: `${name} has no step ${step}`,
    remedy: suggest(step, tails.length > 0 ? tails : names),
  });
}

/** Its submitted decks pass to the next run if it stops before any update, and it must not then go on without them. */
async function checkDecksStillHeld(db: Database, { run, decks }: RunRecord, plan: Plan): Promise<void> {
  if ((await decksTakenAtStart(db, run.id)).some((id) => !decks.some((deck) => deck.id === id))) {
    throw new Refusal({
      code: 'UNSAFE_RESTART',
      message: `${runName(run.id)} cannot be restarted: a deck that it took has since been withdrawn or taken by a later run`,
      remedy: 'It changed no data set, so start a new run if one is still needed.',
    });
  }
  for (const deck of decks) await refuseCorrected(db, deck);
  for (const deck of run.changed ? [] : decks) await refuseRepeat(db, plan.job, deck, updatesFor(plan));
}

async function checkSafe(
  db: Database,
  id: number,
  { plan, from, answers }: Omit<Restart, 'lines'>,
): Promise<{ record: RunRecord; undoing: Undoing; answered: Answered[] }> {
  const record = await loadRun(db, id);
  await checkDecksStillHeld(db, record, plan);
  const undoing = await checkRestart(db, record, plan, from);
  return { record, undoing, answered: answersFor(record, plan, from, answers) };
}

/** The inputs that have been edited since the run read them, and any step that keeps what it made of the earlier records. */
async function describeEdits(
  db: Database,
  { standing }: RunRecord,
  from: number,
  { versions }: Undoing,
): Promise<string[]> {
  const read = standing.flatMap((step) =>
    step.files.flatMap(({ use, version }) => (use === 'input' ? { step, version } : [])),
  );
  const edits = await amendedSince(
    db,
    read.map(({ version }) => version),
  );
  const lines = read.flatMap(({ step, version }) => {
    const edited = edits.get(version.id)?.at(-1);
    if (!edited || versions.some(({ id }) => id === edited.id)) return [];
    return step.position >= from
      ? `Use ${versionName(edited)}, as it has been edited.`
      : `${step.name} read ${version.name} before it was edited. For the edit to count there too, add --from ${step.name}.`;
  });
  return [...new Set(lines)];
}

/** `vet` may refuse the parameters, before anything is said of the data sets that they name. */
export async function planRestart(
  session: Session,
  run: Run,
  request: RestartRequest,
  vet?: (asked: { record: RunRecord; job: Job; params: Parameters }) => Promise<void>,
): Promise<Restart> {
  const name = runName(run.id);
  const first = await loadRun(session.catalog.db, run.id);
  if (request.reply === undefined) checkAtRest(run);
  else if (first.state.kind !== 'asking') {
    throw new Refusal({
      code: 'WRONG_STATE',
      message: `${name} is not waiting for a reply`,
      remedy: `See \`jobstream status ${name}\`.`,
    });
  }
  if (run.status === 'succeeded' && request.force === undefined) {
    const remedy = `To redo its steps, add --force REASON and --from STEP. A new run needs neither.`;
    throw new Refusal({ code: 'RUN_SUCCEEDED', message: `${name} succeeded`, remedy });
  }
  const job = await jobFor(session, first, request);
  const before = paramsOf(first.attempt);
  const { work } = job.steps[stoppingPoint(first)] ?? {};
  const answer =
    work?.kind === 'action' && work.reply && request.reply !== undefined ? { [work.reply]: request.reply } : {};
  const params = parametersFor(session, first, job, { ...request.params, ...answer });
  await vet?.({ record: first, job, params });
  const plan = await planAtSite(session, job, params, run.date);
  const from =
    request.from !== undefined
      ? positionOf(plan.job, request.from)
      : run.status === 'succeeded'
        ? 0
        : resumingPoint(first);
  // To name an outside step as the one to start from is to ask for it.
  const answers = {
    repeat: request.repeat,
    skip: request.skip,
    override: request.override,
    named: request.from === undefined ? undefined : from,
  };

  return session.catalog.read(async (db) => {
    const { record, undoing, answered } = await checkSafe(db, run.id, { plan, from, answers });
    const kept = record.standing.slice(0, from).map((step) => `${step.name} (${showEnd(step)})`);
    const isSkipped = (position: number): boolean =>
      answered.some((each) => each.position === position && each.answer === 'skip');
    const ahead = plan.job.steps.flatMap((step, position) => (position < from || isSkipped(position) ? [] : step.name));
    const lines = [
      `Restart ${name} (${run.job}, ${run.date}) as attempt ${run.attempt + 1}.`,
      ...(sha256(job.text) === record.attempt.job_digest ? [] : [`Use ${job.file} as it is now: it has changed.`]),
      ...Object.entries(params).flatMap(([key, value]) =>
        before[key] === value ? [] : `Set ${key} to ${value}${key in before ? `, from ${before[key]}` : ''}.`,
      ),
      ...(kept.length > 0 ? [`Keep ${listOf(kept)}.`] : []),
      ...(await describeUndoing(db, undoing)),
      ...(await describeEdits(db, record, from, undoing)),
      ...answered.map(describeAnswer),
      ahead.length > 0 ? `Run ${listOf(ahead)}.` : 'Every step is done, so only close the run.',
    ];
    return { plan, from, answers, lines };
  });
}

export const locksForRestart = (plan: Plan, run: Run): LockNeeds =>
  new Map([...locksFor(plan), ...updatesOf(run).map((name) => [name, 'write'] as const)]);

export async function beginAttempt(
  change: Change,
  attempt: Attempt,
  from: number,
  { why, answers = {} }: { why?: string; answers?: Answers },
): Promise<void> {
  const { plan, runId, override } = attempt;
  const { record, undoing, answered } = await checkSafe(change.db, runId, { plan, from, answers });
  const { run, standing } = record;
  const updates = writtenNames(attempt.locks);
  await refuseHalfwayRuns(change, { updates, run: runId, override });
  await undo(change, undoing);
  for (const step of standing.slice(from)) await change.update('steps', step.id, { undone: 1 });
  await recordAnswers(change, answered);
  // A run that failed for want of a group has used none of it, and must see the generation that was loaded since.
  const afresh = from === 0 && plan.job.unusable !== undefined && !run.changed;
  const view = Object.entries(generationsOf(run)).filter(([, has]) => !afresh || has.length);
  const fixed =
    run.generations && JSON.stringify(await fixGenerations(change.db, filesOf(plan), Object.fromEntries(view)));
  const number = run.attempt + 1;
  await change.update('runs', runId, {
    status: 'running',
    rc: null,
    attempt: number,
    ...progressOf(record, standing.slice(0, from)),
    generations: fixed,
    updates: JSON.stringify(updates),
  });
  const described = await describeJob(change, attempt.session.site.root, plan);
  await change.insert('attempts', {
    ...described,
    run_id: runId,
    number,
    first_step: from,
    status: 'running',
    why,
    who: change.who,
    host: attempt.session.catalog.host,
    started_at: change.at,
  });
  await change.log({
    kind: 'restart',
    run: runId,
    why,
    summary: `${runName(runId)} restarted from ${plan.job.steps[from]?.name ?? 'its end'}${answered.map(({ name, answer, settled }) => `, to ${settled[0]?.state ?? answer} ${name}`).join('')}`,
  });
  // It stopped while it was still waiting for its locks.
  if (!hasStarted(run)) return admit(change, attempt);
  await refuseChangedLayouts(
    attempt.session,
    plan,
    await viewOf(attempt.session, await loadRun(change.db, runId), change.db),
    from,
  );
}

export async function restartRun(session: Session, run: Run, request: RestartRequest): Promise<void> {
  const { plan, from, answers, lines } = await planRestart(session, run, request);
  const followOns = await withLease(session, run.job, async (lease) => {
    await claimRun(lease, run);
    for (const line of [...lines, ...(request.alsoSay ?? [])]) session.notice(line);
    const locks = locksForRestart(plan, run);
    const attempt: Attempt = { session, lease, plan, runId: run.id, locks, override: request.override };
    const { stored, waits, begun: _, alsoSay: _said, jobFile, ...rest } = request;
    const asked = { ...rest, jobFile: jobFile && resolve(jobFile) };
    const action = request.reply === undefined ? 'restart' : 'reply';
    const why = request.force ?? request.override ?? request.reason;
    await whenLocked(session, lease, locks, { run, action, asked, stored, waits }, (change) =>
      beginAttempt(change, attempt, from, { why, answers }),
    );
    request.begun?.();
    return runToEnd(attempt);
  });
  await runFollowOns(session, followOns);
}
