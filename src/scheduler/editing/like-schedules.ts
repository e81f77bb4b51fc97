/** Finds a schedule that would do the same work at the same time as another, as a form that is sent twice makes. */

import { DAY } from '../../common/wall-time.js';
import { whenOf } from '../forecast.js';
import type { Schedule } from '../schedule-schema.js';
import { goesByClock, slotsBetween } from '../slots.js';
import type { Timetable } from '../timetable.js';

/** Long enough to meet a monthly time. */
const DAYS_COMPARED = 35;

const valuesOf = ({ params }: Schedule): string =>
  JSON.stringify(
    Object.entries(params)
      .map(([name, value]) => [name.toUpperCase(), value])
      .sort(),
  );

function coincide(one: Schedule, other: Schedule, now: number): boolean {
  if (whenOf(one) === whenOf(other) && (one.zone === other.zone || !goesByClock(one))) return true;
  // With other predecessors, it is the same job in another chain.
  if (JSON.stringify(one.after) !== JSON.stringify(other.after)) return false;
  const timesOf = (schedule: Schedule): number[] =>
    slotsBetween({ ...schedule, paused: false }, now, now + DAYS_COMPARED * DAY).flatMap(({ at, skip }) =>
      skip ? [] : at,
    );
  const times = new Set(timesOf(one));
  return timesOf(other).some((at) => times.has(at));
}

export function likeOf(
  schedule: Schedule,
  { graph }: Timetable,
  counts: (name: string) => boolean = () => true,
): Schedule | undefined {
  return graph
    .schedulesOf(schedule.job)
    .flatMap((name) => (name !== schedule.name && counts(name) && graph.schedule(name)) || [])
    .find((other) => valuesOf(other) === valuesOf(schedule) && coincide(schedule, other, Date.now()));
}
