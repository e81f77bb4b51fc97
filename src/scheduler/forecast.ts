/** Says when schedules will fire, by the code that fires them. */
import { setImmediate as breathe } from 'node:timers/promises';
import { addDays, type CalendarDate } from '../common/dates.js';
import { dateOfWall, wallAt } from '../common/wall-time.js';
import { showAfter } from './network/after.js';
import { dueOn } from './network/due.js';
import { type Graph, onlyFollows } from './network/graph.js';
import type { Schedule } from './schedule-schema.js';
import { nextSlot, type Slot, slotsOnDays } from './slots.js';

export interface Forecast extends Slot {
  readonly schedule: Schedule;
  /** Set for one that only follows others. Its time is then the earliest that they allow. */
  readonly after?: string;
}

export function whenOf({ cron, at, after, onDeck, watch, businessDay, every, calendar, inOrder }: Schedule): string {
  const parts = [
    cron,
    at,
    onDeck && 'on a deck',
    watch && `on a file in ${watch.folder}`,
    after && `after ${showAfter(after)}`,
    inOrder && 'in order',
  ];
  const days = [
    businessDay && `working day ${businessDay}`,
    every && `every ${every.days} days`,
    calendar && `calendar ${calendar.name}`,
  ];
  return [...parts, ...days].filter(Boolean).join(', ');
}

export const nextRunOf = (schedule: Schedule): Slot | undefined =>
  schedule.paused ? undefined : nextSlot(schedule, Date.now());

/** The dates on which it will follow a predecessor that goes by the clock, if all goes well. */
function following(graph: Graph, schedule: Schedule, date: CalendarDate): Forecast | undefined {
  const due = dueOn(graph, schedule, date);
  if (!due?.isTimed || (due.isUnlikely && !schedule.paused)) return undefined;
  const after = showAfter(schedule.after);
  return { ...due.verdict, at: due.from, schedule, after, note: due.verdict.note ?? `after ${after}` };
}

/**
 * In order of time, for the days on each schedule's own wall. Other work gets its turn between schedules. With `graph`,
 * it has those that only follow others too.
 */
export async function forecastOf(
  schedules: readonly Schedule[],
  from: CalendarDate,
  to: CalendarDate,
  graph?: Graph,
): Promise<Forecast[]> {
  const slots: Forecast[][] = [];
  for (const schedule of schedules) {
    slots.push(slotsOnDays(schedule, from, to).map((slot) => ({ ...slot, schedule })));
    await breathe();
  }
  const wanted = new Set(schedules.filter(onlyFollows));
  const followers = graph?.order.filter((schedule) => wanted.has(schedule)) ?? [];
  for (let date = addDays(from, -1); graph && followers.length > 0 && date <= to; date = addDays(date, 1)) {
    const found = followers.flatMap((schedule) => following(graph, schedule, date) ?? []);
    const dayOf = ({ schedule, at }: Forecast): CalendarDate => dateOfWall(wallAt(schedule.zone, at));
    slots.push(found.filter((slot) => dayOf(slot) >= from && dayOf(slot) <= to));
    await breathe();
  }
  return slots.flat().sort((one, other) => one.at - other.at);
}
