/** What a new run would do if it started now. It makes the checks that the run itself makes, by the same code. */
import { runName } from '../../catalog/names.js';
import { type DeckRecord, waitingDecks } from '../../catalog/queries/decks.js';
import { activeInQueue } from '../../catalog/queries/queue.js';
import { searchRuns } from '../../catalog/queries/run-search.js';
import { hasStarted } from '../../catalog/run-state.js';
import type { Database, Run } from '../../catalog/schema.js';
import { ACTIVE } from '../../catalog/statuses.js';
import type { CalendarDate } from '../../common/dates.js';
import { UserError } from '../../common/errors.js';
import { count, listOf } from '../../common/wording.js';
import { settleParameters } from '../../job/parameters.js';
import { businessDateFor } from '../../site/business-date.js';
import { loadJob } from '../jobs/load-job.js';
import { planAtSite } from '../jobs/plan-job.js';
import type { Session } from '../session.js';
import { NO_RUN } from '../step/entries.js';
import { checkData, checkWaitingDecks } from './admit.js';
import { refuseHalfwayRuns } from './halfway.js';
import { lackingDecks, lackingPrograms, locksFor, writtenNames } from './needs.js';
import type { RunRequest } from './start-run.js';

const MOST_RUNS_LOOKED_AT = 200;

const namesOf = (decks: readonly DeckRecord[]): string => listOf(decks.map(({ version }) => version.name));

/** The job's first run that has yet to take its decks. Only one that waits for nothing but its turn is sure to be first. */
async function runAhead(db: Database, job: string): Promise<{ named: string; isSure: boolean } | undefined> {
  const unstarted = (await searchRuns(db, { job, statuses: ['queued', 'held'] }, MOST_RUNS_LOOKED_AT))
    .filter((run) => !run.trial && !hasStarted(run))
    .reverse();
  const places = new Map((await activeInQueue(db)).map((place) => [place.run_id, place]));
  const isSure = ({ id, status }: Run): boolean =>
    status === 'queued' && !places.get(id)?.schedule && !places.get(id)?.not_before;
  const run = unstarted.find(isSure) ?? unstarted[0];
  return run && { named: `${runName(run.id)} (${run.date}, ${run.status})`, isSure: isSure(run) };
}

async function runsOfTheDate(db: Database, job: string, date: CalendarDate): Promise<string[]> {
  const runs = await searchRuns(db, { job, date, statuses: ['succeeded', ...ACTIVE] }, MOST_RUNS_LOOKED_AT);
  const done = runs.find(({ trial, status }) => !trial && status === 'succeeded');
  const going = runs.find(({ trial, status }) => !trial && status !== 'succeeded');
  return [
    ...(done ? [`${job} has already succeeded for ${date}, as ${runName(done.id)}. This runs it again.`] : []),
    ...(going ? [`${runName(going.id)} is already ${going.status} for ${date}.`] : []),
  ];
}

/** Refuses what the run would refuse. Where that may be put right before its turn comes, it only warns. */
export async function previewRun(session: Session, request: RunRequest): Promise<string[]> {
  const { trial = false, params = {}, override } = request;
  const { db } = session.catalog;
  const date = businessDateFor(session.site, request.date);
  const isHeld = Boolean(request.queue?.held);
  const job = await loadJob(session, request.job, { date, params });
  const plan = await planAtSite(session, job, settleParameters(job, session.site.settings, params, date), date);
  const locks = locksFor(plan, { trial });
  const updates = writtenNames(locks);
  const reads = [...locks].flatMap(([name, mode]) => (mode === 'read' ? name : []));
  if (!trial && override === undefined)
    await session.catalog.change((change) => refuseHalfwayRuns(change, { updates, job: job.name }));
  const warnings = trial ? [] : await runsOfTheDate(db, job.name, date);

  const waiting = await waitingDecks(db, job.name);
  const ahead = waiting.length > 0 ? await runAhead(db, job.name) : undefined;
  const decks = ahead?.isSure ? [] : waiting;
  const spokenFor = ahead && `${ahead.named} will take ${namesOf(waiting)}${ahead.isSure ? '' : ' if it starts'} first`;
  if (spokenFor) warnings.push(`${spokenFor}.`);
  const lacking = lackingDecks(job, decks);
  const noDeck = lacking.map((name) => {
    const isTaken = waiting.some(({ input }) => input === name);
    return `${job.name} needs a deck for ${name}, and ${isTaken ? spokenFor : 'none is waiting'}`;
  });
  if (noDeck.length > 0 && !isHeld)
    throw new UserError(
      noDeck.map((message) => ({ code: 'DECK_NEEDED', message, remedy: 'Hand one in first, or queue the run held.' })),
    );
  try {
    await checkWaitingDecks(db, plan, decks, trial);
    await checkData(session, db, plan, { id: NO_RUN, decks });
  } catch (error) {
    // A run that is ahead of this one may be the very one that writes what is missing.
    const mayChange = isHeld || (await searchRuns(db, { statuses: ['queued', 'running'] }, 1)).length > 0;
    if (!(error instanceof UserError) || !mayChange) throw error;
    warnings.push(
      ...error.problems.map(({ message }) => `It will be refused if this is still so when it starts: ${message}.`),
    );
  }
  warnings.push(...lackingPrograms(plan));

  const values = Object.entries(plan.params).map(([name, value]) => `${name}=${value}`);
  return [
    `Run ${job.name} for ${date}, in ${count(plan.steps.length, 'step')}${trial ? ', as a trial that keeps no data' : ''}.`,
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...(values.length > 0 ? [`With ${values.join(', ')}.`] : []),
    ...decks.map(
      ({ version: { name, records, who } }) =>
        `${trial ? 'Read' : 'Take'} ${name}: ${count(records, 'card')} from ${who}.`,
    ),
    ...noDeck.map((message) => `${message}${message.endsWith('waiting') ? ' yet' : ''}.`),
    ...(reads.length > 0 ? [`Read ${listOf(reads)}.`] : []),
    updates.length > 0 ? `Update ${listOf(updates)}.` : 'Update no data set.',
  ];
}
