/** Settles the times of the clock that have come due: each is fired, skipped or missed, and none is passed over. */
import { isDeepStrictEqual } from 'node:util';
import { runName } from '../catalog/names.js';
import { runById } from '../catalog/queries/runs.js';
import { advanceSchedule, scheduleState, slotsOfSchedule } from '../catalog/queries/schedules.js';
import type { Database } from '../catalog/schema.js';
import { addDays, type CalendarDate } from '../common/dates.js';
import { iso } from '../common/wall-time.js';
import { count } from '../common/wording.js';
import { type Decision, decide } from './catch-up.js';
import { alert, type Firing, fire, record, recordedSlot } from './fire.js';
import { isTakenBack } from './network/standing.js';
import type { Schedule } from './schedule-schema.js';
import { businessDateAt, type Slot, slotsBetween, timesOfDate } from './slots.js';
import { showInZone } from './zones.js';

/** One alert covers all the slots that were missed. */
export async function carryOut(
  firing: Firing,
  schedule: Schedule,
  decisions: readonly Decision[],
  whyMissed: string,
): Promise<void> {
  const missed: Slot[] = [];
  for (const { slot, action } of decisions) {
    if (await recordedSlot(firing.change.db, schedule, slot)) continue;
    if (action === 'miss') {
      missed.push(slot);
      await record(firing, schedule, slot, { outcome: 'missed', reason: whyMissed });
    } else if (action === 'skip') await record(firing, schedule, slot, { outcome: 'skipped', reason: slot.skip });
    else await fire(firing, schedule, slot, { why: action === 'catch up' ? 'catch-up' : undefined });
  }
  const first = missed[0];
  const last = missed.at(-1);
  if (!first || !last) return;
  const { name, job, zone } = schedule;
  const when =
    first === last
      ? `at ${showInZone(zone, first.at)}`
      : `from ${showInZone(zone, first.at)} to ${showInZone(zone, last.at)}`;
  const remedy = `To run them: jobstream schedule backfill ${name} --from ${first.date} --to ${last.date}`;
  await alert(firing, {
    kind: 'missed',
    about: `${name} ${first.at}`,
    job,
    date: last.date,
    message: `${name} missed ${count(missed.length, 'run')} of ${job}, ${when}.\n${remedy}`,
  });
}

/** The order of the keys is no part of it, and differs between releases. */
export function isStoredAs(schedule: Schedule, definition: string): boolean {
  const text = JSON.stringify(schedule);
  return text === definition || isDeepStrictEqual(JSON.parse(text), JSON.parse(definition));
}

/** The runs that stand for a date from times which the schedule has since been edited not to have. */
export async function runsAtFormerTimes(db: Database, schedule: Schedule, date: CalendarDate): Promise<number[]> {
  const recorded = await slotsOfSchedule(db, schedule.name, date);
  const times = new Set(recorded.length > 0 ? timesOfDate(schedule, date).map(({ at }) => iso(at)) : []);
  const runs: number[] = [];
  for (const { at, job, run_id } of recorded)
    if (run_id !== null && job === schedule.job && !times.has(at) && !isTakenBack(await runById(db, run_id)))
      runs.push(run_id);
  return runs;
}

/** A time that is moved to later in the day does not run a date again. */
async function unlessRun(db: Database, schedule: Schedule, since: number, slot: Slot): Promise<Slot> {
  const mayHaveRun =
    schedule.cron !== undefined && !slot.skip && slot.date <= addDays(businessDateAt(schedule, since), 1);
  const [run, another] = mayHaveRun ? await runsAtFormerTimes(db, schedule, slot.date) : [];
  return run !== undefined && another === undefined && timesOfDate(schedule, slot.date).length === 1
    ? { ...slot, skip: 'merged', note: `it ran for this date as ${runName(run)}, before its time was changed` }
    : slot;
}

/** Settles all that has come due for a schedule. It does nothing if another process has since seen it edited. */
export async function settleDue(firing: Firing, schedule: Schedule): Promise<void> {
  const { change, now } = firing;
  const state = await scheduleState(change.db, schedule.name);
  if (!state || !isStoredAs(schedule, state.definition) || state.done_to >= iso(now)) return;
  const slots: Slot[] = [];
  for (const slot of slotsBetween(schedule, Date.parse(state.done_to), now))
    slots.push(await unlessRun(change.db, schedule, Date.parse(state.since), slot));
  await carryOut(firing, schedule, decide(schedule, slots, now), 'downtime');
  await advanceSchedule(change.db, schedule.name, iso(now));
}
