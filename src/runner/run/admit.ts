/** With its locks in hand, a run takes the waiting decks and fixes its generations. This is the last place to refuse it. */

import type { Change } from '../../catalog/events.js';
import { runName } from '../../catalog/names.js';
import type { DeckRecord } from '../../catalog/queries/decks.js';
import type { Generations } from '../../catalog/run-state.js';
import type { Database } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import type { Plan } from '../../job/plan/plan.js';
import { decksWaitingFor, heldDecks, refuseCorrected } from '../decks/decks.js';
import { refuseRepeat } from '../decks/same-deck.js';
import { loadRun, type RunRecord } from '../history/run-record.js';
import type { Session } from '../session.js';
import { RunView } from '../step/run-view.js';
import { refuseChangedLayouts } from './check-layouts.js';
import { refuseHalfwayRuns } from './halfway.js';
import { checkDatasetsExist, filesOf, fixGenerations, lackingDecks, updatesFor, writtenNames } from './needs.js';
import { describeJob } from './new-run.js';
import type { Attempt } from './run-steps.js';

function refuseChangedInput({ job, inputShapes, layouts }: Plan, { input, version }: DeckRecord): void {
  const { format, layout } = inputShapes[input] ?? {};
  // It is carried, or else refused for its layout.
  if (layout && layout === version.layout && version.layout_sha256 && layouts.today(layout)?.root.carries) return;
  if (format?.lrecl === version.lrecl && format.encoding === version.encoding) return;
  throw new UserError({
    code: 'LENGTH_MISMATCH',
    message: `${version.name} waits for ${job.name}, whose input ${input} has changed since it was submitted`,
    remedy: 'Withdraw it with `jobstream deck withdraw`, and submit it anew.',
  });
}

async function refuseApplied(db: Database, plan: Plan, decks: readonly DeckRecord[]): Promise<void> {
  for (const deck of decks) {
    await refuseCorrected(db, deck);
    await refuseRepeat(db, plan.job, deck, updatesFor(plan));
  }
}

/** For a preview: whatever would keep a run from taking these waiting decks. */
export async function checkWaitingDecks(
  db: Database,
  plan: Plan,
  decks: readonly DeckRecord[],
  trial: boolean,
): Promise<void> {
  for (const deck of decks) refuseChangedInput(plan, deck);
  if (!trial) await refuseApplied(db, plan, decks);
}

/** Refuses a run whose data sets are missing, or that would misread them. Gives the generations that it would see. */
export async function checkData(
  session: Session,
  db: Database,
  plan: Plan,
  { id, decks }: { id: number; decks: readonly DeckRecord[] },
): Promise<Generations> {
  const generations = await fixGenerations(db, filesOf(plan));
  const { layouts } = plan;
  const held = await heldDecks(session.catalog, db, layouts, decks);
  const view = new RunView(session.catalog, { run: { id, trial: false }, generations, layouts, decks: held, db });
  if (plan.job.unusable === undefined) await checkDatasetsExist(plan, view);
  await refuseChangedLayouts(session, plan, view);
  return generations;
}

async function takeDecks(change: Change, plan: Plan, { run, decks: given }: RunRecord): Promise<DeckRecord[]> {
  const decks = [...given];
  for (const deck of await decksWaitingFor(change.db, run)) {
    refuseChangedInput(plan, deck);
    decks.push(
      run.trial ? deck : { ...deck, ...(await change.update('decks', deck.id, { state: 'taken', run_id: run.id })) },
    );
  }
  if (!run.trial) await refuseApplied(change.db, plan, decks);
  return decks;
}

export async function admit(change: Change, { session, lease, plan, runId, locks, override }: Attempt): Promise<void> {
  const { job } = plan;
  const record = await loadRun(change.db, runId);
  const updates = writtenNames(locks);
  if (!record.run.trial) await refuseHalfwayRuns(change, { updates, job: job.name, run: runId, override });
  const decks = await takeDecks(change, plan, record);
  const lacking = lackingDecks(job, decks);
  if (lacking.length > 0) {
    throw new UserError(
      lacking.map((name) => ({
        code: 'DECK_NEEDED',
        message: `${job.name} needs a deck for ${name}, and none is waiting`,
        remedy: `Add --in ${name}=FILE, or hand one in first with \`jobstream submit ${job.name} FILE\`.`,
      })),
    );
  }

  const generations = await checkData(session, change.db, plan, { id: runId, decks });
  await change.update('runs', runId, {
    status: 'running',
    generations: JSON.stringify(generations),
    updates: JSON.stringify(updates),
  });
  // A run that waited in a queue runs its job as it is now.
  await change.update('attempts', record.attempt.id, {
    status: 'running',
    started_at: change.at,
    host: session.catalog.host,
    ...(await describeJob(change, session.site.root, plan)),
  });
  await lease.allowResuming(change, job.resume && !record.run.trial);
  await change.log({ kind: 'start', run: runId, summary: `${runName(runId)} ${job.name} started` });
}
