/** The runs that have stopped or have not ended, in groups, whatever their business dates. */

import { alertKindsOf } from '../../catalog/queries/alerts.js';
import type { Patterns } from '../../catalog/queries/rights.js';
import { activeRuns, unsettledStops } from '../../catalog/queries/runs.js';
import type { MissedSlot } from '../../catalog/queries/schedules.js';
import { slotsStillMissed } from '../../catalog/queries/schedules.js';
import type { Database } from '../../catalog/schema.js';
import { LATE_ALERTS } from '../../catalog/statuses.js';
import { type RunLine, runLinesOf } from '../../runner/history/run-list.js';

export const GROUPS = ['stopped', 'late', 'held', 'running', 'queued'] as const;

export interface Attention {
  /** Each lists its newest, and counts them all. */
  readonly groups: readonly {
    readonly name: (typeof GROUPS)[number];
    readonly total: number;
    readonly runs: readonly RunLine[];
  }[];
  /** The newest due times that were missed, for which the job has not run since. */
  readonly missed: readonly MissedSlot[];
  readonly missedTotal: number;
}

const MOST_LISTED = 25;

/** Newest first. Were the list cut, a schedule that is due every minute would hide the one that is due each night. */
export const everyMissedTime = (db: Database, within: Patterns): Promise<MissedSlot[]> => slotsStillMissed(db, within);

/** `within` is the jobs that the reader may see. */
export async function attentionOf(db: Database, within: Patterns): Promise<Attention> {
  const going = await activeRuns(db, within);
  const alerts = await alertKindsOf(db, 'active');
  const isLate = (run: number): boolean => LATE_ALERTS.some((kind) => alerts.get(run)?.includes(kind));
  const stopped = await unsettledStops(db, within);
  const groups: Attention['groups'][number][] = [];
  for (const name of GROUPS) {
    const runs =
      name === 'stopped' ? stopped : going.filter(({ id, status }) => (isLate(id) ? 'late' : status) === name);
    const newest = runs.sort((one, other) => other.id - one.id).slice(0, MOST_LISTED);
    groups.push({ name, total: runs.length, runs: await runLinesOf(db, newest) });
  }
  const missed = await everyMissedTime(db, within);
  return { groups, missed: missed.slice(0, MOST_LISTED), missedTotal: missed.length };
}
