/**
 * Calendar dates, with no time and no zone. A date is its YYYY-MM-DD text, so dates compare with < and ===.
 */
import { UserError } from './errors.js';
import { DAY } from './wall-time.js';

export type CalendarDate = string;

const pad = (value: number, width: number): string => String(value).padStart(width, '0');

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The date, or undefined when the calendar has no such day. */
export function dateOf(year: number, month: number, day: number): CalendarDate | undefined {
  const exists = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}` : undefined;
}

export function partsOf(date: CalendarDate): { year: number; month: number; day: number } {
  return { year: Number(date.slice(0, 4)), month: Number(date.slice(5, 7)), day: Number(date.slice(8, 10)) };
}

export function isCalendarDate(text: string): boolean {
  const { year, month, day } = partsOf(text);
  return /^\d{4}-\d\d-\d\d$/.test(text) && dateOf(year, month, day) === text;
}

export const BUSINESS_DATE_FORM = 'a real date as YYYY-MM-DD, in the years 1900 to 2999';

/** A browser's date field turns a typed 26 into the year 0026, and a run for that year would post. */
export const isBusinessDate = (text: string): boolean => isCalendarDate(text) && text >= '1900' && text < '3000';

function inRange(date: CalendarDate | undefined): CalendarDate {
  if (date !== undefined) return date;
  throw new UserError({ code: 'BAD_DATE', message: 'the result is not a date in the years 1 to 9999' });
}

export function addDays(date: CalendarDate, days: number): CalendarDate {
  const moved = new Date(Date.parse(date) + days * DAY);
  return inRange(dateOf(moved.getUTCFullYear(), moved.getUTCMonth() + 1, moved.getUTCDate()));
}

/** The same day some months on, or that month's last day where it has no such day. */
export function addMonths(date: CalendarDate, months: number): CalendarDate {
  const { year, month, day } = partsOf(date);
  const index = year * 12 + month - 1 + months;
  const toYear = Math.floor(index / 12);
  const toMonth = (index % 12) + 1;
  return inRange(dateOf(toYear, toMonth, Math.min(day, daysInMonth(toYear, toMonth))));
}

/** Negative when `to` is the earlier. */
export function daysBetween(from: CalendarDate, to: CalendarDate): number {
  return (Date.parse(to) - Date.parse(from)) / DAY;
}

/** Counts calendar months, whatever the days: January 31 to February 1 is 1. */
export function monthsBetween(from: CalendarDate, to: CalendarDate): number {
  const start = partsOf(from);
  const end = partsOf(to);
  return (end.year - start.year) * 12 + end.month - start.month;
}

export function lastOfMonth(date: CalendarDate): CalendarDate {
  const { year, month } = partsOf(date);
  return inRange(dateOf(year, month, daysInMonth(year, month)));
}

/** 1 for Monday to 7 for Sunday. */
export function weekdayOf(date: CalendarDate): number {
  return new Date(date).getUTCDay() || 7;
}

/** Years 50-99 are 19xx and 00-49 are 20xx. */
export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 50 ? 2000 : 1900);
}

const MONTH_NAMES = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
const PATTERN_PARTS = /YYYY|YY|MMM|MM|DDD|DD/g;

/** Writes a date by a pattern of YYYY, YY, MMM (JAN), MM, DDD (day of the year) and DD. Other characters stay. */
export function formatDate(date: CalendarDate, pattern: string): string {
  return pattern.replace(PATTERN_PARTS, (part) => {
    if (part === 'MMM') return MONTH_NAMES[partsOf(date).month - 1] ?? '';
    if (part === 'DDD') return pad(daysBetween(`${date.slice(0, 4)}-01-01`, date) + 1, 3);
    if (part === 'MM') return date.slice(5, 7);
    return part === 'DD' ? date.slice(8, 10) : date.slice(4 - part.length, 4);
  });
}

/** Reads a date written by a pattern of `formatDate`. Undefined when the text does not fit it or is no real day. */
export function parseDate(text: string, pattern: string): CalendarDate | undefined {
  const read: Partial<Record<string, number>> = {};
  for (const { 0: part, index } of pattern.matchAll(PATTERN_PARTS)) {
    const piece = text.slice(index, index + part.length);
    if (part === 'MMM') read.MM = MONTH_NAMES.indexOf(piece.toUpperCase()) + 1;
    else if (/^\d+$/.test(piece)) read[part] = Number(piece);
    else return undefined;
  }
  const year = read.YYYY ?? fullYear(read.YY ?? Number.NaN);
  const start = dateOf(year, read.MM ?? 1, read.DD ?? 1);
  if (!start || (read.DDD !== undefined && (read.DDD < 1 || read.DDD > 337 + daysInMonth(year, 2)))) return undefined;
  const date = read.DDD === undefined ? start : addDays(start, read.DDD - 1);
  return formatDate(date, pattern).toUpperCase() === text.toUpperCase() ? date : undefined;
}

/** The date on this machine's clock. Only for choosing a default: a run has its own business date. */
export function localToday(instant: number = Date.now()): CalendarDate {
  const now = new Date(instant);
  return inRange(dateOf(now.getFullYear(), now.getMonth() + 1, now.getDate()));
}
