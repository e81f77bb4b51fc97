/** Which schedules a business date has, as far as the calendars and the clock say. It reads no catalog. */
import { addDays, type CalendarDate } from '../../common/dates.js';
import type { Schedule } from '../schedule-schema.js';
import { deadlineOf, goesByClock, type Slot, slotsOnDays, verdictOn } from '../slots.js';
import { instantsOf } from '../zones.js';
import { type Graph, isSameDate, type Need, onlyFollows } from './graph.js';

export interface Due {
  /** Those of a schedule that goes by the clock. */
  readonly slots: readonly Slot[];
  /** What its own keys say of the date. */
  readonly verdict: Omit<Slot, 'at'>;
  /** The earliest that it can start. */
  readonly from: number;
  /** Whether the clock sets it or a predecessor off, so that `from` is more than the start of the day. */
  readonly isTimed: boolean;
  /** It runs only if a predecessor fails or gives a certain code, or is paused. */
  readonly isUnlikely: boolean;
}

const DATES_REMEMBERED = 64;
const remembered = new WeakMap<Graph, Map<CalendarDate, Map<string, Due | undefined>>>();

const isOpen = (verdict: Omit<Slot, 'at'> | undefined): boolean =>
  verdict !== undefined && (verdict.skip ?? 'paused') === 'paused';

/** What a schedule's own keys say of a date that something other than the clock brings to it. */
export function ownVerdict(schedule: Schedule, date: CalendarDate): Omit<Slot, 'at'> | undefined {
  const verdict = verdictOn(schedule, date);
  return isOpen(verdict) ? verdict : undefined;
}

function startOfDay({ zone, dayStart }: Schedule, date: CalendarDate): number {
  return instantsOf(zone, Date.parse(date) + dayStart)[0];
}

/** A group's earliest time. Undefined if it has nothing that runs on the date. */
function leadOf(
  group: readonly Need[],
  known: ReadonlyMap<string, Due | undefined>,
  start: number,
): Omit<Due, 'slots' | 'verdict'> | undefined {
  const leads = group.filter(isSameDate).flatMap(({ schedules, on }) => {
    const isOdd = on === 'failure' || (typeof on !== 'string' && on.from > 0);
    // A job that is run by hand, or whose schedule is broken, may come at any time.
    const dues =
      schedules.length === 0
        ? [undefined]
        : schedules.flatMap((name) => (known.has(name) ? (known.get(name) ?? []) : [undefined]));
    return dues.map((due) => ({
      from: due?.from ?? start,
      isTimed: due?.isTimed ?? false,
      isUnlikely: isOdd || (due?.isUnlikely ?? false),
    }));
  });
  return leads.sort((one, other) => Number(one.isUnlikely) - Number(other.isUnlikely) || one.from - other.from)[0];
}

function work(
  graph: Graph,
  schedule: Schedule,
  date: CalendarDate,
  known: ReadonlyMap<string, Due | undefined>,
): Due | undefined {
  if (goesByClock(schedule)) {
    const slots = slotsOnDays(schedule, date, addDays(date, 1)).filter((slot) => slot.date === date && isOpen(slot));
    const [first] = slots;
    return first && { slots, verdict: first, from: first.at, isTimed: true, isUnlikely: schedule.paused };
  }
  const verdict = ownVerdict(schedule, date);
  if (!verdict) return undefined;
  const start = startOfDay(schedule, date);
  if (!onlyFollows(schedule)) return { slots: [], verdict, from: start, isTimed: false, isUnlikely: schedule.paused };
  const leads = graph.needsOf(schedule.name).flatMap((group) => leadOf(group, known, start) ?? []);
  if (leads.length === 0) return undefined;
  const from = leads.reduce((latest, lead) => Math.max(latest, lead.from), Number.NEGATIVE_INFINITY);
  const isTimed = leads.some((lead) => lead.isTimed);
  return { slots: [], verdict, from, isTimed, isUnlikely: schedule.paused || leads.every((lead) => lead.isUnlikely) };
}

/** Undefined if the date is not one of the schedule's. */
export function dueOn(graph: Graph, schedule: Schedule, date: CalendarDate): Due | undefined {
  const dates = remembered.get(graph) ?? new Map<CalendarDate, Map<string, Due | undefined>>();
  if (!dates.has(date) && dates.size >= DATES_REMEMBERED) dates.clear();
  const known = dates.get(date) ?? new Map<string, Due | undefined>();
  remembered.set(graph, dates.set(date, known));
  if (known.has(schedule.name)) return known.get(schedule.name);
  // Predecessors first, and without recursion, since a chain may be thousands long.
  for (const waiting = [schedule]; waiting.length > 0; ) {
    const next = waiting.at(-1) as Schedule;
    const unknown = (known.has(next.name) || !onlyFollows(next) ? [] : graph.needsOf(next.name).flat())
      .filter(isSameDate)
      .flatMap(({ schedules }) => schedules)
      .flatMap((name) => (known.has(name) ? [] : (graph.schedule(name) ?? [])));
    if (unknown.length > 0) for (const each of unknown) waiting.push(each);
    else if (waiting.pop() && !known.has(next.name)) known.set(next.name, work(graph, next, date, known));
  }
  return known.get(schedule.name);
}

const deadlines = new WeakMap<Due, number | undefined>();

/** The first time that the wall shows its deadline after the earliest that it can start. */
export function deadlineOn(graph: Graph, schedule: Schedule, date: CalendarDate): number | undefined {
  const due = schedule.deadline === undefined ? undefined : dueOn(graph, schedule, date);
  if (due && !deadlines.has(due)) deadlines.set(due, deadlineOf(schedule, due.from));
  return due && deadlines.get(due);
}
