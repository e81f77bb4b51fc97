/**
 * Gives slots their outcomes. A slot is recorded and its run queued in one transaction, and a slot is unique by its
 * schedule and instant, so no crash, second scheduler or clock set back can fire it twice.
 */

import type { Catalog } from '../catalog/catalog.js';
import type { Change } from '../catalog/events.js';
import { runName } from '../catalog/names.js';
import { activeInQueue, IN_ORDER } from '../catalog/queries/queue.js';
import type { SlotOutcome } from '../catalog/queries/schedules.js';
import { recordSlot, slotAt } from '../catalog/queries/schedules.js';
import type { Database, Row } from '../catalog/schema.js';
import { UserError } from '../common/errors.js';
import { iso } from '../common/wall-time.js';
import type { Job } from '../job/model.js';
import { settleParameters } from '../job/parameters.js';
import { outlineOfJob } from '../runner/jobs/load-jcl.js';
import type { Site } from '../runner/open-site.js';
import { enqueue } from '../runner/queue/queue.js';
import { type Alert, raise } from './alerts.js';
import { showAfter } from './network/after.js';
import type { Schedule } from './schedule-schema.js';
import { deadlineOf, type Slot } from './slots.js';
import type { Timetable } from './timetable.js';

export interface Firing {
  readonly change: Change;
  readonly catalog: Catalog;
  readonly site: Site;
  readonly timetable: Timetable;
  readonly now: number;
}

export const alert = ({ change, timetable, now }: Firing, told: Alert): Promise<void> =>
  raise(change.db, timetable.receivers, now, told);

export function recordedSlot(db: Database, { name }: Schedule, { at }: Slot): Promise<Row<'slots'> | undefined> {
  return slotAt(db, name, iso(at));
}

/** What is not set off by the clock may share its instant with another. */
export async function freeSlot({ change }: Firing, schedule: Schedule, wanted: Slot): Promise<Slot> {
  let slot = wanted;
  while (await recordedSlot(change.db, schedule, slot)) slot = { ...slot, at: slot.at + 1 };
  return slot;
}

/** How the message of a run begins that was cancelled because its condition can never hold. */
export const NOT_NEEDED = 'it is not needed';

export async function record(
  { change }: Firing,
  { name, job, zone }: Schedule,
  { at, date, note }: Slot,
  outcome: SlotOutcome,
): Promise<void> {
  await recordSlot(change.db, { schedule: name, job, zone, at: iso(at), date, note }, outcome);
}

const jobsRead = new WeakMap<Firing, Map<string, Job>>();

/** Read once in a transaction, which may queue hundreds of runs of it. */
function jobOf(firing: Firing, { name, job: named, params }: Schedule, date: string): Job {
  const jobs = jobsRead.get(firing) ?? new Map<string, Job>();
  const job = jobs.get(name) ?? outlineOfJob(firing.site, named, { params, date });
  jobsRead.set(firing, jobs.set(name, job));
  return job;
}

interface Terms {
  /** Set for a run that is not on time. */
  readonly why?: 'catch-up' | 'backfill';
  /** The date whose run must have succeeded first. */
  readonly follows?: string;
  readonly awaits?: string;
}

/** Queues a slot's run and gives its number, unless its schedule skips overlaps or the job has a fault. */
export async function fire(
  firing: Firing,
  schedule: Schedule,
  slot: Slot,
  { why, follows, awaits }: Terms = {},
): Promise<number | undefined> {
  const { change, site } = firing;
  const { name, calendar, overlap, lateAfter } = schedule;
  const { date } = slot;
  const [earlier] = overlap === 'skip' && !why ? await activeInQueue(change.db, name) : [];
  if (earlier) {
    const note = `${runName(earlier.run_id)} is ${earlier.status}`;
    await record(firing, schedule, slot, { outcome: 'skipped', reason: 'overlap', note });
    return undefined;
  }

  let run: number;
  try {
    const job = jobOf(firing, schedule, date);
    const params = settleParameters(
      job,
      { ...site.settings, calendar: calendar ?? site.settings.calendar },
      schedule.params,
      date,
    );
    const place = {
      class: schedule.class,
      priority: schedule.priority,
      after_job:
        typeof schedule.after === 'string' ? schedule.after : showAfter(schedule.after)?.replace(/^\S+$/, '[$&]'),
      follows: follows ?? (schedule.inOrder ? IN_ORDER : undefined),
      awaits,
      schedule: name,
      in_turn: overlap === 'queue' || why ? 1 : 0,
    } as const;
    run = await enqueue(
      change,
      site.root,
      { job, params, date },
      { ...place, held: slot.hold ? slot.note : undefined },
    );
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    await record(firing, schedule, slot, { outcome: 'missed', reason: 'error', note: error.message });
    await alert(firing, {
      kind: 'missed',
      about: `${name} ${slot.at}`,
      job: schedule.job,
      date,
      message: `${name} could not queue ${schedule.job} for ${date}:\n${error.message}`,
    });
    return undefined;
  }
  await change.log({
    kind: 'create',
    run,
    why,
    summary: `${runName(run)} ${schedule.job} for ${date}, by the schedule ${name}`,
  });
  // A backfill is late on purpose.
  const watched = (instant?: number): string | null =>
    instant === undefined || why === 'backfill' ? null : iso(instant);
  const times = {
    late_at: watched(lateAfter === undefined ? undefined : slot.at + lateAfter),
    deadline_at: watched(deadlineOf(schedule, slot.at)),
  };
  await record(firing, schedule, slot, { outcome: 'ran', reason: why ?? null, run_id: run, ...times });
  if (!slot.hold) return run;
  const message = `${runName(run)} (${schedule.job}, ${date}) is held: ${slot.note}.\nExtend it, then release or cancel the run.`;
  await alert(firing, { kind: 'calendar', about: runName(run), job: schedule.job, date, run, message });
  return run;
}
