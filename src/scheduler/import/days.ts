/**
 * Sets of business dates, and the keys of a schedule that give one. A set that no keys can say is written out as a
 * calendar of its own, so a rule is never replaced by one that is only near it.
 */
import { addDays, type CalendarDate, daysBetween, weekdayOf } from '../../common/dates.js';
import { showRanges } from '../../common/wording.js';
import { WEEKDAYS } from '../../site/calendar.js';
import type { DatedCalendar, Import, Remarks } from './import.js';

/** The parts of a cron expression, by business date, and the keys that narrow it. A part that is absent means all. */
export interface Form {
  /** Numbers, or L. With `weekdays` too, either will do. */
  readonly days?: readonly (number | 'L')[];
  /** From 0 for Sunday. */
  readonly weekdays?: readonly number[];
  /** With one weekday: only its nth of the month. */
  readonly nth?: number;
  readonly months?: readonly number[];
  /** Weekdays that the date must be as well. */
  readonly onlyOn?: readonly number[];
  readonly calendar?: string;
  readonly closedDay?: 'next' | 'previous';
  readonly businessDay?: number;
}

export interface Days {
  /** A bit for each date of the horizon. */
  readonly mask: bigint;
  readonly form?: Form;
  /** The last date of the calendars that it was worked out from. */
  readonly until?: CalendarDate;
}

/** Enough to hold a leap year, and to tell apart any two rules that people write. */
const YEARS_COMPARED = 5;
const YEARS_WRITTEN_OUT = 3;

export const earliest = (dates: readonly (CalendarDate | undefined)[]): CalendarDate | undefined =>
  dates.filter(Boolean).sort()[0];

/** This year and the next few. */
export class Horizon {
  readonly dates: readonly CalendarDate[];
  readonly everyDay: Days;
  private readonly year: number;

  constructor(today: CalendarDate) {
    this.year = Number(today.slice(0, 4));
    const first = `${this.year}-01-01`;
    const length = daysBetween(first, `${this.year + YEARS_COMPARED}-01-01`);
    this.dates = Array.from({ length }, (_, index) => addDays(first, index));
    this.everyDay = { mask: this.maskOf(() => true), form: {} };
  }

  maskOf(holds: (date: CalendarDate) => boolean): bigint {
    return BigInt(`0b${this.dates.map((date) => Number(holds(date))).join('')}`);
  }

  /** The dates of all. Where one of them says it alone, its form is kept. */
  both(all: readonly Days[]): Days {
    return this.joined(
      all,
      all.reduce((mask, days) => mask & days.mask, this.everyDay.mask),
    );
  }

  either(all: readonly Days[]): Days {
    return this.joined(
      all,
      all.reduce((mask, days) => mask | days.mask, 0n),
    );
  }

  writtenOut({ mask, until }: Days): DatedCalendar {
    const last = earliest([until, `${this.year + YEARS_WRITTEN_OUT - 1}-12-31`]) as CalendarDate;
    const bits = mask.toString(2).padStart(this.dates.length, '0');
    const dates = this.dates.filter((date) => date <= last);
    return calendarOf(new Map(dates.map((date, index) => [date, bits[index] === '1'])), last);
  }

  private joined(all: readonly Days[], mask: bigint): Days {
    const same = all.filter((days) => days.mask === mask && days.form);
    // One with a calendar knows of holidays that the others may only happen to miss.
    return (
      same.find(({ form }) => form?.calendar) ?? same[0] ?? { mask, until: earliest(all.map(({ until }) => until)) }
    );
  }
}

/** The weekdays that are mostly open, and the exceptions to them. */
export function calendarOf(isOpen: ReadonlyMap<CalendarDate, boolean>, until: CalendarDate): DatedCalendar {
  const dates = [...isOpen.keys()].sort();
  const dayOf = (date: CalendarDate): number => weekdayOf(date) - 1;
  const leads = WEEKDAYS.map((_, day) =>
    dates.reduce((lead, date) => lead + (dayOf(date) === day ? (isOpen.get(date) ? 1 : -1) : 0), 0),
  );
  // A calendar must have a working weekday.
  const usual = leads.map((lead, day) => lead > 0 || day === leads.indexOf(Math.max(...leads)));
  return {
    workdays: WEEKDAYS.filter((_, day) => usual[day]),
    closed: dates.filter((date) => usual[dayOf(date)] && !isOpen.get(date)),
    open: dates.filter((date) => !usual[dayOf(date)] && isOpen.get(date)),
    until,
  };
}

/** A cron field for these values, of which there can be `most`. */
export function cronField(values: readonly (number | 'L')[] | undefined, most: number): string {
  const numbers = [...new Set(values)].filter((value) => value !== 'L').sort((one, other) => one - other);
  if (values === undefined || numbers.length === most) return '*';
  const ranges = showRanges(numbers, numbers.length).replaceAll(' ', '');
  return [ranges, values.includes('L') && 'L'].filter(Boolean).join(',');
}

export const weekOf = (weekdays: readonly number[]): DatedCalendar => ({
  workdays: WEEKDAYS.filter((_, day) => weekdays.includes((day + 1) % 7)),
  closed: [],
  open: [],
});

/** The form for a time after midnight, whose day on the wall is the one after its business date. */
function dayAfter(form: Form): Form | undefined {
  const { days, weekdays, nth, months } = form;
  if (nth || days?.some((day) => day !== 'L' && day > 27) || (months && (!days || weekdays || days.includes('L'))))
    return undefined;
  return {
    ...form,
    days: days?.map((day) => (day === 'L' ? 1 : day + 1)),
    weekdays: weekdays?.map((day) => (day + 1) % 7),
  };
}

export interface DayKeys extends Pick<Form, 'calendar' | 'closedDay' | 'businessDay'> {
  /** The last three fields of the cron expression. */
  readonly fields: string;
}

export function keysFor(
  days: Days,
  {
    into,
    horizon,
    remarks,
    isAfterMidnight,
  }: { into: Import; horizon: Horizon; remarks: Remarks; isAfterMidnight: boolean },
): DayKeys {
  const form = days.form && (isAfterMidnight ? dayAfter(days.form) : days.form);
  if (!form) {
    const calendar = horizon.writtenOut(days);
    remarks.differs(
      `No keys say its days, so they are written out as a calendar, up to ${calendar.until}. Import it again with --replace before then.`,
    );
    return { fields: '* * *', calendar: into.ownCalendar(calendar) };
  }
  const { onlyOn, closedDay, businessDay, nth } = form;
  const ofMonth = cronField(form.days, 31);
  const ofWeek = cronField(form.weekdays, 7) + (nth ? `#${nth}` : '');
  // In cron a star beside a list means just the list, and here a full list beside another means every day.
  const isEveryDay = (form.days && ofMonth === '*') || (form.weekdays && ofWeek === '*');
  const fields = [isEveryDay ? '*' : ofMonth, cronField(form.months, 12), isEveryDay ? '*' : ofWeek].join(' ');
  return { fields, calendar: onlyOn ? into.ownCalendar(weekOf(onlyOn)) : form.calendar, closedDay, businessDay };
}
