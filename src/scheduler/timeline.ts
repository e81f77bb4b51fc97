/** A business date along the clock: what ran, what is still to come, and how long each job usually takes. */

import type { Patterns } from '../catalog/queries/rights.js';
import { searchRuns } from '../catalog/queries/run-search.js';
import { nearestDate } from '../catalog/queries/runs.js';
import { slotsOfDate } from '../catalog/queries/schedules.js';
import type { CalendarDate } from '../common/dates.js';
import { iso } from '../common/wall-time.js';
import { type RunLine, runLinesOf, usualSeconds } from '../runner/history/run-list.js';
import { showAfter } from './network/after.js';
import { dueOn } from './network/due.js';
import type { Network } from './network/network.js';
import { standingsOf } from './network/predict.js';
import { type Sees, seeing, showWait } from './network/words.js';
import { goesByClock } from './slots.js';

/** A due time that has no run. */
export interface DueTime {
  readonly schedule: string;
  readonly job: string;
  /** Null when something other than the clock sets it off. */
  readonly at: string | null;
  readonly outcome: 'due' | 'skipped' | 'missed';
  readonly after?: string;
  readonly note?: string;
}

export interface Timeline {
  readonly date: CalendarDate;
  /** The nearest business dates that have runs. */
  readonly previous: CalendarDate | null;
  readonly next: CalendarDate | null;
  readonly runs: readonly RunLine[];
  /** Whether the date has earlier runs than those listed. */
  readonly more: boolean;
  readonly due: readonly DueTime[];
  /** Seconds, by job. */
  readonly usual: Readonly<Record<string, number>>;
}

const MOST_LISTED = 200;

async function stillToCome(network: Network, date: CalendarDate, sees: Sees): Promise<DueTime[]> {
  const coming: DueTime[] = [];
  for (const { name, job, state, run, schedule, groups } of await standingsOf(network, date)) {
    if (!schedule || !sees(job)) continue;
    const after = showAfter(schedule.after);
    const slots = dueOn(network.graph, schedule, date)?.slots.filter(({ at }) => at > network.now) ?? [];
    for (const { at, skip, note } of slots)
      coming.push({ schedule: name, job, after, at: iso(at), outcome: skip ? 'skipped' : 'due', note: note ?? skip });
    if (!goesByClock(schedule) && !run && ['due', 'waiting', 'blocked', 'ready'].includes(state))
      coming.push({
        schedule: name,
        job,
        after,
        at: null,
        outcome: 'due',
        note: state === 'blocked' ? `Blocked: it waits for ${showWait(groups, date, sees)}` : undefined,
      });
  }
  return coming;
}

/** `within` is the jobs that the reader may see. */
export async function timelineOf(network: Network, date: CalendarDate, within: Patterns): Promise<Timeline> {
  const { db } = network;
  const found = await searchRuns(db, { date, within }, MOST_LISTED + 1);
  const runs = await runLinesOf(db, found.slice(0, MOST_LISTED).reverse());
  const slots = await slotsOfDate(db, date, within);
  const coming = await stillToCome(network, date, seeing(within));
  const passed = slots.flatMap(({ schedule, job, at, outcome, note, reason }) =>
    outcome === 'ran' ? [] : { schedule, job, at, outcome, note: (note ?? reason)?.split('\n')[0] },
  );
  const due = [...passed.slice(-MOST_LISTED), ...coming.slice(0, MOST_LISTED)];

  const usual: Record<string, number> = {};
  for (const job of new Set([...runs, ...due].map((each) => each.job))) {
    const seconds = await usualSeconds(db, job);
    if (seconds !== undefined) usual[job] = seconds;
  }
  const previous = await nearestDate(db, '<', date, within);
  const next = await nearestDate(db, '>', date, within);
  const more = found.length > MOST_LISTED || due.length < passed.length + coming.length;
  return { date, previous, next, runs, more, due, usual };
}
