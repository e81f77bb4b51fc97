/** The morning's view of a business date: what ran, what did not, and what to type next. */

import { alertKindsOf } from '../catalog/queries/alerts.js';
import { placesOfRuns } from '../catalog/queries/queue.js';
import { lastRealRun, runsOfNight } from '../catalog/queries/runs.js';
import { lastSlot, slotsOfDate } from '../catalog/queries/schedules.js';
import type { Database, Row } from '../catalog/schema.js';
import type { CalendarDate } from '../common/dates.js';
import { summarize } from '../runner/history/summarize.js';
import type { RunSummary } from '../runner/history/summary.js';
import { whatItWaitsFor } from '../runner/queue/waiting.js';
import { whatNeedsAttention } from './attention/needs.js';
import { Network } from './network/network.js';
import { standingsOf } from './network/predict.js';
import { showWait } from './network/words.js';
import type { Timetable } from './timetable.js';

export interface NightRun extends RunSummary {
  readonly schedule?: string;
  readonly waitingFor?: string;
  /** The kinds of alert that it raised, such as `late`. */
  readonly alerts: readonly string[];
}

export interface Night {
  readonly date: CalendarDate | null;
  /** That date's runs, and those of other dates that still need an operator. */
  readonly runs: readonly NightRun[];
  /** The due times that made no run. */
  readonly slots: readonly Pick<Row<'slots'>, 'schedule' | 'job' | 'zone' | 'at' | 'outcome' | 'reason' | 'note'>[];
  /** The schedules that have no run yet, because of those before them. */
  readonly waiting: readonly {
    readonly schedule: string;
    readonly job: string;
    readonly state: string;
    readonly waitingFor?: string;
  }[];
  /** What needs attention, whatever its date. */
  readonly next: readonly {
    readonly id: string;
    readonly kind: string;
    readonly command: string;
    readonly why: string;
  }[];
  /** How many more would, but have been acknowledged. */
  readonly acknowledged: number;
}

/** The date of the newest run or missed slot. */
async function lastDate(db: Database): Promise<CalendarDate | null> {
  const run = await lastRealRun(db);
  const slot = await lastSlot(db);
  return (slot?.outcome === 'missed' && slot.at > (run?.created_at ?? '') ? slot : (run ?? slot))?.date ?? null;
}

export async function nightOf(
  db: Database,
  asked: CalendarDate | undefined,
  timetable: Timetable,
  now: number,
): Promise<Night> {
  const date = asked ?? (await lastDate(db));
  const real = await runsOfNight(db, date ?? '');
  const summaries = await summarize(db, real);
  const ids = real.map(({ id }) => id);
  const places = await placesOfRuns(db, ids);
  const alerts = await alertKindsOf(db, ids);
  const runs: NightRun[] = [];
  for (const [index, id] of ids.entries()) {
    const summary = summaries[index] as RunSummary;
    const waitingFor = summary.status === 'succeeded' ? undefined : await whatItWaitsFor(db, id);
    runs.push({
      ...summary,
      schedule: places.get(id)?.schedule ?? undefined,
      waitingFor,
      alerts: alerts.get(id) ?? [],
    });
  }
  const slots = (await slotsOfDate(db, date ?? ''))
    .filter(({ outcome }) => outcome !== 'ran')
    .sort((one, other) => Date.parse(one.at) - Date.parse(other.at))
    .map(({ schedule, job, zone, at, outcome, reason, note }) => ({ schedule, job, zone, at, outcome, reason, note }));
  const standings = date === null ? [] : await standingsOf(new Network(db, timetable, now), date);
  const waiting = standings
    .filter(({ run, state }) => !run && (state === 'waiting' || state === 'blocked'))
    .map(({ name, job, state, groups, date: own }) => ({
      schedule: name,
      job,
      state,
      waitingFor: showWait(groups, own),
    }));
  const needs = await whatNeedsAttention(db, { timetable, now });
  const next = needs
    .filter(({ acknowledged }) => !acknowledged)
    .map(({ id, kind, next: command, cause }) => ({ id, kind, command, why: cause }));
  return { date, runs, slots, waiting, next, acknowledged: needs.length - next.length };
}
