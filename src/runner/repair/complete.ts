/** Marks a stopped run complete: an operator answers for what it left undone. Its steps keep their real codes. */

import { runName } from '../../catalog/names.js';
import type { DeckRecord } from '../../catalog/queries/decks.js';
import type { Database, Run } from '../../catalog/schema.js';
import { Refusal } from '../../common/errors.js';
import { listOf } from '../../common/wording.js';
import { isOwed } from '../decks/owed.js';
import { loadRun, stepNamesOf } from '../history/run-record.js';
import { releaseTemporaries } from '../run/end-attempt.js';
import { type Session, withLease } from '../session.js';
import { checkAtRest, claimRun } from './claim-run.js';
import { dropRequests } from './requests.js';
import { stoppingPoint } from './restart-safety.js';

async function planCompletion(db: Database, id: number): Promise<{ owed: DeckRecord[]; lines: string[] }> {
  const record = await loadRun(db, id);
  const { run, state, attempt, standing, decks } = record;
  const name = runName(id);
  checkAtRest(run);
  if (state.kind !== 'stopped') throw new Refusal({ code: 'RUN_SUCCEEDED', message: `${name} succeeded` });
  const stop = stoppingPoint(record);
  const undone = stepNamesOf(attempt).filter((_, position) => {
    const step = standing[position];
    return position >= stop && (step?.status !== 'ran' || step.failed);
  });
  const owed = decks.filter((deck) => isOwed(deck, run));
  const lines = [
    `Count ${name} (${run.job}, ${run.date}) as a success, so that jobs which wait for it can start.`,
    `Keep its steps' codes${run.rc === null ? '' : `, of which the highest is ${run.rc}`}.`,
    ...(undone.length > 0 ? [`Leave ${listOf(undone)} undone.`] : []),
    ...(state.halfway
      ? ['Its data sets stay as they are, halfway through its updates, and other runs may use them.']
      : []),
    ...owed.map(({ version }) => `${version.name} updated nothing, so it waits for the next run of ${run.job}.`),
    'Drop its temporaries, and start no follow-on job.',
  ];
  return { owed, lines };
}

export async function previewCompletion({ catalog }: Session, run: Run): Promise<string[]> {
  return (await catalog.read((db) => planCompletion(db, run.id))).lines;
}

/** Says what it did. */
export async function markComplete(session: Session, run: Run, why: string): Promise<string[]> {
  await previewCompletion(session, run);
  return withLease(session, 'marking a run complete', async (lease) => {
    await claimRun(lease, run);
    return lease.change(async (change) => {
      const { owed, lines } = await planCompletion(change.db, run.id);
      await dropRequests(change, run.id);
      await releaseTemporaries(change, run.id);
      for (const deck of owed) await change.update('decks', deck.id, { state: 'waiting', run_id: null });
      await change.update('runs', run.id, { status: 'succeeded', halfway: 0 });
      const summary = `${runName(run.id)} ${run.job}, which was ${run.status}, is marked complete`;
      await change.log({ kind: 'complete', run: run.id, why, summary });
      return lines;
    });
  });
}
