/** Brings the scheduler's memory into line with the file, so that an edit neither repeats a date nor drops one unseen. */
import { firstDateOfSchedule } from '../../catalog/queries/network.js';
import {
  addScheduleState,
  forgetSchedule,
  renameSchedule,
  scheduleStates,
  slotsOfSchedule,
} from '../../catalog/queries/schedules.js';
import type { Database } from '../../catalog/schema.js';
import { groupedBy } from '../../common/objects.js';
import { iso } from '../../common/wall-time.js';
import { decide } from '../catch-up.js';
import type { Firing } from '../fire.js';
import type { Schedule } from '../schedule-schema.js';
import { carryOut, isStoredAs } from '../settle.js';
import { businessDateAt, slotsBetween, timesOfDate } from '../slots.js';

interface Former {
  readonly old: Schedule;
  readonly doneTo: number;
  readonly added: string;
}

const workOf = ({ job, params }: Schedule): string => JSON.stringify([job, params]);

/** By old name. A schedule has been renamed if just one went and just one came that do the same work. */
async function renamesAmong(
  db: Database,
  gone: readonly Schedule[],
  added: readonly Schedule[],
): Promise<Map<string, string>> {
  const renames = new Map<string, string>();
  const addedFor = groupedBy(added, workOf);
  for (const [work, [old, otherOld]] of groupedBy(gone, workOf)) {
    const [heir, otherHeir] = addedFor.get(work) ?? [];
    if (old && heir && !otherOld && !otherHeir && !(await firstDateOfSchedule(db, heir.name)))
      renames.set(old.name, heir.name);
  }
  return renames;
}

/** Today's run was still to come, and the new time for it has already passed. */
async function missSteppedOver(firing: Firing, old: Schedule, schedule: Schedule): Promise<void> {
  const { change, now } = firing;
  const date = businessDateAt(schedule, now);
  const slot = timesOfDate(schedule, date).at(-1);
  if (!slot || slot.at > now || !timesOfDate(old, date).some(({ at }) => at > now)) return;
  if ((await slotsOfSchedule(change.db, schedule.name, date)).length === 0)
    await carryOut(firing, schedule, [{ slot, action: 'miss' }], 'edited');
}

/**
 * Takes note of schedules that are new, edited or gone. Each starts from now, so no edit fires a past slot, and what its
 * old form left unsettled is accounted for. One that has an error waits as it was, and catches up once it is mended.
 * Gives how far each is settled.
 */
export async function adopt(firing: Firing): Promise<Map<string, number>> {
  const { change, timetable, now } = firing;
  const { db } = change;
  const { graph } = timetable;
  const doneTo = new Map<string, number>();
  const formers = new Map<string, Former>();
  for (const { name, definition, since, added, done_to } of await scheduleStates(db)) {
    const schedule = graph.schedule(name);
    if (schedule && isStoredAs(schedule, definition)) doneTo.set(name, Date.parse(done_to));
    else if (!timetable.refused.includes(name))
      formers.set(name, { old: JSON.parse(definition), doneTo: Date.parse(done_to), added: added ?? since });
  }
  const unsettled = timetable.schedules.filter(({ name }) => !doneTo.has(name));
  const renames = await renamesAmong(
    db,
    [...formers].flatMap(([name, { old }]) => (graph.schedule(name) ? [] : old)),
    unsettled.filter(({ name }) => !formers.has(name)),
  );
  for (const [was, former] of [...formers]) {
    const name = renames.get(was) ?? was;
    if (name !== was) await renameSchedule(db, was, name);
    const old = { ...former.old, name, catchUp: 'none' } as const;
    await carryOut(firing, old, decide(old, slotsBetween(old, former.doneTo, now), now), 'edited');
    await forgetSchedule(db, was);
    formers.set(name, former);
  }
  for (const schedule of unsettled) {
    const { name } = schedule;
    const former = formers.get(name);
    const from = Math.max(now, former?.doneTo ?? 0);
    await addScheduleState(db, {
      name,
      definition: JSON.stringify(schedule),
      since: iso(now),
      added: former?.added ?? null,
      done_to: iso(from),
    });
    if (former) await missSteppedOver(firing, former.old, schedule);
    doneTo.set(name, from);
  }
  return doneTo;
}
