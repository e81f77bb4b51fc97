/** Returns every data set that a run changed to its state before the run. */

import { runName } from '../../catalog/names.js';
import type { LockNeeds } from '../../catalog/queries/locks.js';
import type { Database, Run } from '../../catalog/schema.js';
import { loadRun, type RunRecord, updatesOf } from '../history/run-record.js';
import { releaseTemporaries } from '../run/end-attempt.js';
import { type Session, withLease } from '../session.js';
import { checkAtRest, claimRun } from './claim-run.js';
import { describeActs } from './outside-acts.js';
import { type Waiting, whenLocked } from './requests.js';
import { describeUndoing, planUndoing, refuseObstacles, type Undoing, undo } from './undo.js';

async function planBackout(
  db: Database,
  id: number,
): Promise<{ record: RunRecord; undoing: Undoing; lines: string[] }> {
  const record = await loadRun(db, id);
  checkAtRest(record.run);
  const undoing = await planUndoing(db, id, record.standing);
  refuseObstacles(record.run, undoing, 'backed out');
  const changes = await describeUndoing(db, undoing);
  const lines = [
    ...(changes.length > 0 ? changes : ['No data set needs to change.']),
    ...describeActs(record),
    ...record.decks.map(({ version, submitted, job }) =>
      submitted
        ? `${version.name} waits for the next run of ${job} again, unless it is withdrawn.`
        : `${version.name} (${version.source}) may be given to a run again.`,
    ),
    ...undoing.readers.map((reader) => `${runName(reader)} read this data and changed nothing. Its reports stay.`),
  ];
  return { record, undoing, lines };
}

export async function previewBackout({ catalog }: Session, run: Run): Promise<string[]> {
  return (await catalog.read((db) => planBackout(db, run.id))).lines;
}

/** Says what it did. */
export async function backOut(session: Session, run: Run, why?: string, waiting: Waiting = {}): Promise<string[]> {
  await previewBackout(session, run);
  return withLease(session, 'a backout', async (lease) => {
    await claimRun(lease, run);
    const locks: LockNeeds = new Map(updatesOf(run).map((name) => [name, 'write']));
    return whenLocked(
      session,
      lease,
      locks,
      { ...waiting, run, action: 'backout', asked: { reason: why } },
      async (change) => {
        const { record, undoing, lines } = await planBackout(change.db, run.id);
        await undo(change, undoing);
        await releaseTemporaries(change, run.id);
        for (const deck of record.decks)
          if (deck.submitted) await change.update('decks', deck.id, { state: 'waiting', run_id: null });
        await change.update('runs', run.id, { status: 'backed-out', changed: 0, halfway: 0 });
        await change.log({ kind: 'backout', run: run.id, why, summary: `${runName(run.id)} ${run.job} backed out` });
        return lines;
      },
    );
  });
}
