/** When a vehicle came in and went out. A header card gives MMDDhhmm and A or P, so the year comes from the run date. */
import { type CalendarDate, dateOf, daysBetween, formatDate, partsOf } from 'jobstream';
import { TURNAROUND } from './orders.js';

export interface Moment {
  readonly date: CalendarDate;
  /** From midnight. Undefined for a completion that the edit supplied. */
  readonly minutes?: number;
}

const NO_TIME = '0012P';
const FORM = /^\d{4}(0[1-9]|1[0-2])([0-5]\d)([AP])$/;
const A_LEAP_YEAR = 2000;
const DAY = 24 * 60;

const monthOf = (text: string): number => Number(text.slice(0, 2));
const dayIn = (text: string, year: number) => dateOf(year, monthOf(text), Number(text.slice(2, 4)));

/** Whether this is a day and time of some year. */
export const isMoment = (text: string): boolean => FORM.test(text) && dayIn(text, A_LEAP_YEAR) !== undefined;

export const todayWithoutTime = (today: CalendarDate): string => formatDate(today, 'MMDD') + NO_TIME;

function momentIn(text: string, year: number): Moment | undefined {
  const date = dayIn(text, year);
  const [, hour, minute, half] = FORM.exec(text) ?? [];
  if (!date) return undefined;
  return half ? { date, minutes: ((Number(hour) % 12) + (half === 'P' ? 12 : 0)) * 60 + Number(minute) } : { date };
}

/** A month six or more ahead of today's is last year's. One that is nearer is a mistake, and has no year. */
export function completionYear(text: string, today: CalendarDate): number | undefined {
  const { year, month } = partsOf(today);
  const ahead = monthOf(text) - month;
  if (ahead <= 0) return year;
  return ahead >= 6 ? year - 1 : undefined;
}

export function completedAt(text: string, today: CalendarDate): Moment | undefined {
  const year = completionYear(text, today);
  return year === undefined ? undefined : momentIn(text, year);
}

export function receivedAt(text: string, completed: Moment): Moment | undefined {
  const { year, month } = partsOf(completed.date);
  return momentIn(text, monthOf(text) > month ? year - 1 : year);
}

export function isAfter(received: Moment, completed: Moment): boolean {
  if (received.date !== completed.date) return received.date > completed.date;
  return (received.minutes ?? 0) > (completed.minutes ?? DAY);
}

export function turnaround(received: Moment | undefined, completed: Moment | undefined): string {
  if (received?.minutes === undefined || completed?.minutes === undefined) return TURNAROUND.unknown;
  const minutes = daysBetween(received.date, completed.date) * DAY + completed.minutes - received.minutes;
  if (minutes <= DAY) return TURNAROUND.oneDay;
  return minutes <= 2 * DAY ? TURNAROUND.twoDays : TURNAROUND.longer;
}
