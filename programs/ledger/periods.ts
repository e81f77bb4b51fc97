/** Periods are calendar months as YYYYMM. */
import { addMonths, type CalendarDate, formatDate, lastOfMonth, textOf, zeroFilled } from 'jobstream';

export const NO_DATE: CalendarDate = '0001-01-01';
export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

export const isPeriod = (text: string): boolean => /^[1-9]\d{3}(0[1-9]|1[0-2])$/.test(text);

/** For a card's edit. */
export const periodFault = (card: { period: number }): string | false =>
  !isPeriod(textOf(card, 'period')) && 'INVALID PERIOD VALID: A MONTH AS YYYYMM';

export const periodOf = (date: CalendarDate): number => Number(formatDate(date, 'YYYYMM'));
export const firstDayOf = (period: number): CalendarDate => String(period).replace(/(\d\d)$/, '-$1-01');
export const lastDayOf = (period: number): CalendarDate => lastOfMonth(firstDayOf(period));
export const addPeriods = (period: number, months: number): number => periodOf(addMonths(firstDayOf(period), months));

export const monthInWords = (period: number): string => `${MONTHS[(period % 100) - 1]} ${Math.floor(period / 100)}`;

/** Twelve periods from the month that the site has chosen. */
export class FiscalYear {
  readonly #firstMonth: number;

  constructor(firstMonth: number) {
    this.#firstMonth = firstMonth;
  }

  monthOf(period: number): number {
    return (((period % 100) - this.#firstMonth + 12) % 12) + 1;
  }

  firstPeriodOf(period: number): number {
    return (Math.floor(period / 100) - Number(period % 100 < this.#firstMonth)) * 100 + this.#firstMonth;
  }

  lastPeriodOf(period: number): number {
    return addPeriods(this.firstPeriodOf(period), 11);
  }

  /** A year is named for the calendar year in which it ends. */
  nameOf(period: number): number {
    return Math.floor(this.lastPeriodOf(period) / 100);
  }
}

/** Cards hold a date as the number YYYYMMDD, and masters as text. */
export const dayOf = (digits: number): CalendarDate => zeroFilled(digits, 8).replace(/(\d\d)(\d\d)$/, '-$1-$2');
export const digitsOf = (date: CalendarDate): number => Number(date.replaceAll('-', ''));
