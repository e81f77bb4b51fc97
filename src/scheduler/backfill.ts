/** Runs a schedule's past slots that never ran. It is always asked for, and can be previewed. */

import { runName } from '../catalog/names.js';
import { runById } from '../catalog/queries/runs.js';
import { runByHand } from '../catalog/queries/schedules.js';
import type { Database } from '../catalog/schema.js';
import { addDays, type CalendarDate } from '../common/dates.js';
import { UserError } from '../common/errors.js';
import { suggest } from '../common/wording.js';
import type { Session } from '../runner/session.js';
import { fire, freeSlot, recordedSlot } from './fire.js';
import { ownVerdict } from './network/due.js';
import { Network } from './network/network.js';
import { release } from './network/release.js';
import { isTakenBack } from './network/standing.js';
import { showStanding } from './network/words.js';
import { readTimetable } from './read-schedules.js';
import type { Schedule } from './schedule-schema.js';
import { runsAtFormerTimes } from './settle.js';
import { goesByClock, type Slot, slotsOnDays } from './slots.js';

interface PastSlot extends Slot {
  /** Why it is not run. */
  readonly leftOut?: string;
  readonly follows?: CalendarDate;
  readonly run?: string;
}

export interface Backfill {
  readonly schedule: Schedule;
  readonly slots: readonly PastSlot[];
}

async function whyLeftOut(db: Database, schedule: Schedule, slot: Slot): Promise<string | undefined> {
  if (slot.skip) return slot.note;
  const earlier = (await recordedSlot(db, schedule, slot))?.run_id;
  const run = earlier ? await runById(db, earlier) : undefined;
  if (run && !isTakenBack(run))
    return `${run.status === 'succeeded' ? 'it ran as' : `its run is ${run.status}:`} ${runName(run.id)}`;
  const [former] = await runsAtFormerTimes(db, schedule, slot.date);
  if (former !== undefined) return `it ran as ${runName(former)}, at a time that the schedule then had`;
  // Nor is a night that an operator has already run by hand.
  const byHand = await runByHand(db, schedule.job, slot.date);
  return byHand && `${runName(byHand.id)} was run by hand for that date`;
}

/** A schedule that does not go by the clock has one due time on each date that it has not had its run for. */
async function slotsOfDates(
  network: Network,
  schedule: Schedule,
  from: CalendarDate,
  to: CalendarDate,
): Promise<PastSlot[]> {
  const slots: PastSlot[] = [];
  for (let date = from; date <= to && date <= network.today(schedule); date = addDays(date, 1)) {
    const standing = await network.standing(schedule.name, date);
    if (standing.state === 'not-due') continue;
    const { run, state } = standing;
    const isOpen = run ? isTakenBack(run) : !['due', 'waiting', 'ready'].includes(state);
    const leftOut = isOpen && state !== 'not-needed' ? undefined : showStanding(standing);
    slots.push({ ...ownVerdict({ ...schedule, paused: false }, date), date, at: network.now, leftOut });
  }
  return slots;
}

/** `from` and `to` are business dates, both included. Each waits for the one before to succeed, unless `anyOrder`. */
export function backfill(
  { site, catalog }: Session,
  name: string,
  { from, to, apply, anyOrder }: { from: CalendarDate; to: CalendarDate; apply?: boolean; anyOrder?: boolean },
): Promise<Backfill> {
  const timetable = readTimetable(site);
  const found = timetable.graph.schedule(name.toUpperCase());
  if (!found) {
    const remedy = suggest(
      name,
      timetable.schedules.map((each) => each.name),
    );
    throw new UserError({ code: 'SCHEDULE_NOT_FOUND', message: `there is no sound schedule ${name}`, remedy });
  }
  const schedule = { ...found, paused: false };
  const now = Date.now();
  const past = slotsOnDays(schedule, from, addDays(to, 1)).filter(
    ({ at, date }) => at <= now && date >= from && date <= to,
  );
  return catalog.change(async (change) => {
    const firing = { change, catalog, site, timetable, now };
    const slots: PastSlot[] = [];
    const dates: CalendarDate[] = [];
    const isTimed = goesByClock(schedule);
    const wanted: readonly PastSlot[] = isTimed
      ? past
      : await slotsOfDates(new Network(change.db, timetable, now), found, from, to);
    for (const slot of wanted) {
      const leftOut = isTimed ? await whyLeftOut(change.db, schedule, slot) : slot.leftOut;
      const follows = anyOrder ? undefined : dates.findLast((date) => date < slot.date);
      if (!slot.skip) dates.push(slot.date);
      const own = isTimed || !apply ? slot : await freeSlot(firing, schedule, slot);
      const run = apply && !leftOut ? await fire(firing, schedule, own, { why: 'backfill', follows }) : undefined;
      slots.push({ ...slot, leftOut, follows: leftOut ? undefined : follows, run: run ? runName(run) : undefined });
    }
    if (apply) await release(firing, dates);
    return { schedule, slots };
  });
}
