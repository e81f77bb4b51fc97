/**
 * A schedule's due times. Firing, catching up, forecasting and backfilling all use this, and it reads no clock.
 *
 * It goes day by day in wall time and then finds each time's instant. Asking a cron library for "the next time from
 * now" loses a run in the spring and doubles one in the autumn, depending on when it is asked.
 */
import { addDays, type CalendarDate, daysBetween, daysInMonth, partsOf } from '../common/dates.js';
import { DAY, dateOfWall, wallAt } from '../common/wall-time.js';
import { isWorkingDay } from '../site/calendar.js';
import { type Cron, parseCron } from './cron.js';
import type { NamedCalendar, Schedule } from './schedule-schema.js';
import { instantsOf } from './zones.js';

export interface Slot {
  readonly at: number;
  /** The business date. */
  readonly date: CalendarDate;
  /** Why it does not run. */
  readonly skip?: 'calendar' | 'merged' | 'paused';
  /** Its calendar does not reach this far, so its run is held, not guessed at. */
  readonly hold?: boolean;
  readonly note?: string;
}

/** A calendar that is closed for longer than this has nowhere to move a run to. */
const LONGEST_CLOSURE_DAYS = 62;
const LONGEST_LOOK_AHEAD_DAYS = 400;

function cronOf({ cron, at }: Schedule): Cron | undefined {
  if (at === undefined) return cron === undefined ? undefined : parseCron(cron);
  return {
    times: [Date.parse(`1970-01-01T${at.slice(11)}Z`)],
    everyHour: false,
    falls: (date) => date === at.slice(0, 10),
  };
}

export const businessDateAt = ({ zone, dayStart }: Schedule, instant: number): CalendarDate =>
  dateOfWall(wallAt(zone, instant) - dayStart);

function isBusinessDay(calendar: NamedCalendar, nth: number, date: CalendarDate): boolean {
  const { year, month, day } = partsOf(date);
  const days = Array.from({ length: daysInMonth(year, month) }, (_, index) => addDays(date, index + 1 - day));
  return days.filter((each) => isWorkingDay(calendar, each)).at(nth > 0 ? nth - 1 : nth) === date;
}

/** Whether a business date is one of the schedule's at all. */
function isChosenDate({ every, businessDay, calendar }: Schedule, date: CalendarDate): boolean {
  if (every && (date < every.from || daysBetween(every.from, date) % every.days !== 0)) return false;
  return !(calendar && businessDay) || isBusinessDay(calendar, businessDay, date);
}

const isUnknown = ({ until }: NamedCalendar, date: CalendarDate): boolean => until !== undefined && date > until;

/** The closed days on one side of a date, nearest first, and the open day beyond them if there is one. */
function closure(
  calendar: NamedCalendar,
  date: CalendarDate,
  direction: number,
): { closed: CalendarDate[]; open?: CalendarDate } {
  const closed: CalendarDate[] = [];
  for (let day = addDays(date, direction); closed.length < LONGEST_CLOSURE_DAYS; day = addDays(day, direction)) {
    if (isUnknown(calendar, day) || isWorkingDay(calendar, day)) return { closed, open: day };
    closed.push(day);
  }
  return { closed };
}

/** What becomes of a business date. `isDue` says whether the schedule names a date, before the calendar has its say. */
export function verdictOn(
  schedule: Schedule,
  date: CalendarDate,
  isDue: (date: CalendarDate) => boolean = (each) => isChosenDate(schedule, each),
): Omit<Slot, 'at'> | undefined {
  const { calendar, closedDay = 'skip', paused } = schedule;
  const running = (more: Partial<Slot> = {}): Omit<Slot, 'at'> =>
    paused ? { date, skip: 'paused' } : { date, ...more };
  if (!calendar) return isDue(date) ? running() : undefined;
  const direction = { next: 1, previous: -1, skip: 0, run: 0 }[closedDay];
  const unknown = isUnknown(calendar, date);

  if (!unknown && closedDay !== 'run' && !isWorkingDay(calendar, date)) {
    if (!isDue(date)) return undefined;
    const { closed, open } = direction === 0 ? { closed: [], open: undefined } : closure(calendar, date, direction);
    if (open === undefined) return { date, skip: 'calendar', note: `${calendar.name} is closed` };
    const merged = [...closed, open].some(isDue);
    return {
      date,
      skip: merged ? 'merged' : 'calendar',
      note: `${calendar.name} is closed; ${merged ? 'merged into' : 'moved to'} ${open}`,
    };
  }
  const [movedFrom] = direction === 0 ? [] : closure(calendar, date, -direction).closed.filter(isDue);
  if (!isDue(date) && !movedFrom) return undefined;
  if (unknown) return running({ hold: true, note: `the calendar ${calendar.name} ends on ${calendar.until}` });
  return running(isDue(date) ? {} : { note: `moved from ${movedFrom}` });
}

/** The slots of one day on the wall. */
function slotsOn(schedule: Schedule, cron: Cron, day: CalendarDate): Slot[] {
  // Times before the start of the business day belong to the date before.
  const verdicts = [0, 1].map((lag) => {
    const used = cron.times.some((time) => Number(time < schedule.dayStart) === lag);
    const isDue = (date: CalendarDate): boolean => cron.falls(addDays(date, lag)) && isChosenDate(schedule, date);
    return used ? verdictOn(schedule, addDays(day, -lag), isDue) : undefined;
  });
  const midnight = Date.parse(day);
  return cron.times.flatMap((time) => {
    const verdict = verdicts[Number(time < schedule.dayStart)];
    const instants = verdict ? instantsOf(schedule.zone, midnight + time) : [];
    return verdict ? instants.slice(0, cron.everyHour ? 2 : 1).map((at) => ({ ...verdict, at })) : [];
  });
}

/** The slots after `from`, up to and including `to`, in order. Those that land on one instant are one. */
export function slotsBetween(schedule: Schedule, from: number, to: number): Slot[] {
  const cron = cronOf(schedule);
  if (!cron || to <= from) return [];
  const byInstant = new Map<number, Slot>();
  // No zone is a whole day from UTC.
  for (let day = from - DAY; dateOfWall(day) <= dateOfWall(to + DAY); day += DAY) {
    for (const slot of slotsOn(schedule, cron, dateOfWall(day))) {
      const other = byInstant.get(slot.at);
      if (slot.at <= from || slot.at > to || (other && slot.skip)) continue;
      byInstant.set(slot.at, other && !other.skip ? { ...slot, note: 'two times merged as the clocks changed' } : slot);
    }
  }
  return [...byInstant.values()].sort((one, other) => one.at - other.at);
}

/** The first slot that runs after an instant, if there is one within about a year. */
export function nextSlot(schedule: Schedule, after: number): Slot | undefined {
  for (let from = after, days = 1; from < after + LONGEST_LOOK_AHEAD_DAYS * DAY; from += days * DAY, days *= 4) {
    const found = slotsBetween(schedule, from, from + days * DAY).find(({ skip }) => !skip);
    if (found) return found;
  }
  return undefined;
}

/** The slots from the start of one day on the schedule's own wall to the end of another. */
export function slotsOnDays(schedule: Schedule, first: CalendarDate, last: CalendarDate): Slot[] {
  const startOf = (date: CalendarDate): number => instantsOf(schedule.zone, Date.parse(date))[0] - 1;
  return slotsBetween(schedule, startOf(first), startOf(addDays(last, 1)));
}

/** A business date's slots that run. */
export function timesOfDate(schedule: Schedule, date: CalendarDate): Slot[] {
  return slotsOnDays(schedule, date, addDays(date, 1)).filter((slot) => slot.date === date && !slot.skip);
}

/** The first time after a slot that the wall shows its deadline. */
export function deadlineOf({ zone, deadline }: Schedule, at: number): number | undefined {
  if (deadline === undefined) return undefined;
  const sameDay = Date.parse(dateOfWall(wallAt(zone, at))) + deadline;
  return [sameDay, sameDay + DAY].map((wall) => instantsOf(zone, wall)[0]).find((instant) => instant > at);
}

export const goesByClock = ({ cron, at }: Schedule): boolean => (cron ?? at) !== undefined;
