/** The biweekly calendar. Everything about a period follows from the Sunday on which it begins. */
import { addDays, type CalendarDate, daysBetween, type Layouts, partsOf, writeDate } from 'jobstream';

const PERIOD_DAYS = 14;
const DAYS_FROM_END_TO_PAY = 10;

export interface Period {
  readonly begin: CalendarDate;
  readonly end: CalendarDate;
  readonly payDate: CalendarDate;
  /** The pay year and its periods, months and quarters go by pay dates. */
  readonly number: number;
  readonly monthEnd: boolean;
  /** The quarter that this period's pay closes, if any. */
  readonly taxQuarter: number | undefined;
  /** The leave year goes by first days. */
  readonly leavePeriod: number;
  readonly leaveCount: number;
}

export const yearOf = (date: CalendarDate): string => date.slice(0, 4);
const monthOf = (date: CalendarDate): number => partsOf(date).month;
export const quarterOf = (date: CalendarDate): number => Math.ceil(monthOf(date) / 3);
const periodsBetween = (from: CalendarDate, to: CalendarDate): number =>
  Math.floor(daysBetween(from, to) / PERIOD_DAYS);
const placeInYear = (date: CalendarDate): number => periodsBetween(`${yearOf(date)}-01-01`, date) + 1;

export const beginOf = (end: CalendarDate): CalendarDate => addDays(end, 1 - PERIOD_DAYS);

export function periodFrom(begin: CalendarDate): Period {
  const end = addDays(begin, PERIOD_DAYS - 1);
  const payDate = addDays(end, DAYS_FROM_END_TO_PAY);
  const nextPayDate = addDays(payDate, PERIOD_DAYS);
  return {
    begin,
    end,
    payDate,
    number: placeInYear(payDate),
    monthEnd: monthOf(nextPayDate) !== monthOf(payDate),
    taxQuarter: quarterOf(nextPayDate) === quarterOf(payDate) ? undefined : quarterOf(payDate),
    leavePeriod: placeInYear(begin),
    leaveCount: placeInYear(begin) + periodsBetween(begin, `${yearOf(begin)}-12-31`),
  };
}

/** So many periods on or back. Numbers that the office has set by hand run on until their year ends. */
function periodAfter(period: Period, steps: number): Period {
  const other = periodFrom(addDays(period.begin, PERIOD_DAYS * steps));
  const leave = { leavePeriod: period.leavePeriod + steps, leaveCount: period.leaveCount };
  return {
    ...other,
    ...(yearOf(other.payDate) === yearOf(period.payDate) && { number: period.number + steps }),
    ...(yearOf(other.begin) === yearOf(period.begin) && leave),
  };
}

export const nextPeriod = (period: Period): Period => periodAfter(period, 1);

export const previousPeriod = (period: Period): Period => periodAfter(period, -1);

export function periodContaining(date: CalendarDate, period: Period): Period {
  return periodAfter(period, periodsBetween(period.begin, date));
}

/** The periods of the leave year that this one opens. */
export function leaveYearFrom(first: Period): Period[] {
  return Array.from({ length: periodFrom(first.begin).leaveCount }, (_, steps) => periodAfter(first, steps));
}

/** The September 30 that falls in the period, unless that is its last day. */
export function fiscalYearEndIn({ begin, end }: Period): CalendarDate | undefined {
  const day = `${yearOf(begin)}-09-30`;
  return begin <= day && day < end ? day : undefined;
}

/** The last period that lies wholly inside its calendar year. */
export function isLastFullPeriod(period: Period): boolean {
  return yearOf(period.begin) === yearOf(period.end) && yearOf(nextPeriod(period).end) !== yearOf(period.end);
}

/** Monthly and quarterly files belong to the last period that ends in their month. */
export function isLastToEndIn(period: Period, months?: readonly number[]): boolean {
  const month = monthOf(period.end);
  return monthOf(nextPeriod(period).end) !== month && (months?.includes(month) ?? true);
}

export const QUARTER_ENDS = [3, 6, 9, 12];

export function wholeYears(from: CalendarDate, to: CalendarDate): number {
  const years = partsOf(to).year - partsOf(from).year;
  return to.slice(4) < from.slice(4) ? years - 1 : years;
}

/** As a record holds it, so that the two compare without parsing a date for each record. */
export const digitsOf = (date: CalendarDate): number => Number(date.replaceAll('-', ''));

/** The calendar as the control record has it, with whatever the office has set by hand. */
export function periodIn(control: Layouts['payroll/control'], begin: CalendarDate): Period {
  return {
    ...periodFrom(begin),
    number: control.period,
    monthEnd: control.monthEnd === 'Y',
    taxQuarter: Number(control.taxQtr) || undefined,
    leavePeriod: control.lvPeriod,
    leaveCount: control.lvCount,
  };
}

export function setCalendar(control: Layouts['payroll/control'], period: Period): void {
  control.period = period.number;
  writeDate(control, 'beginDate', period.begin);
  writeDate(control, 'endDate', period.end);
  writeDate(control, 'payDate', period.payDate);
  control.lvPeriod = period.leavePeriod;
  control.lvCount = period.leaveCount;
  control.monthEnd = period.monthEnd ? 'Y' : 'N';
  control.taxQtr = String(period.taxQuarter ?? '');
}

export function describePeriod({ number, begin, end, payDate }: Period): string {
  return `PAY PERIOD ${number} OF ${yearOf(payDate)}: ${begin} TO ${end}, PAY DATE ${payDate}`;
}
