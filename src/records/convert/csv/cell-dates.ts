/** Dates in the usual spellings. Where 1/2/77 could be two days, the file or an option must say which. */
import { type CalendarDate, dateOf, formatDate, fullYear, parseDate } from '../../../common/dates.js';
import { listOf } from '../../../common/wording.js';
import { quoted } from '../../record/units.js';
import { ValueFault } from '../input/value-fault.js';
import type { DateOrder } from '../options.js';
import { withPlainForms } from './cell-text.js';

const MONTHS = 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'.split(' ');
const MIDNIGHT = /[ T](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? ?AM)$/;
const WEEKDAY = /^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? /;
const LONGEST_DATE = 60;

function partsOf(cell: string): string[] {
  const text = withPlainForms(cell.slice(0, LONGEST_DATE)).toUpperCase().replace(MIDNIGHT, '').replace(WEEKDAY, '');
  const spaced = text.replace(/(?<=\d)(?:ST|ND|RD|TH)\b/, '').replace(/^(\d\d?)([A-Z]+)(\d+)$/, '$1 $2 $3');
  return spaced.split(/[-/., ]+/);
}

function dateIn(parts: readonly string[], order: DateOrder): CalendarDate | undefined {
  const [year = '', month = '', day = ''] = [...'ymd'].map((letter) => parts[order.indexOf(letter)]);
  if (parts.length !== 3 || !/^(\d\d){1,2}$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const byName = month.length >= 3 ? MONTHS.findIndex((name) => name.startsWith(month)) + 1 : 0;
  const number = /^\d\d?$/.test(month) ? Number(month) : byName;
  return dateOf(year.length === 2 ? fullYear(Number(year)) : Number(year), number, Number(day));
}

/** Each order in which an all-number date is a real day. Only hyphens can put a two-digit year first. */
function readingsOf(cell: string, parts: readonly string[]): { order: DateOrder; date: CalendarDate }[] {
  const orders: DateOrder[] = /^\d\d-\d\d-\d\d(?!\d)/.test(cell) ? ['mdy', 'dmy', 'ymd'] : ['mdy', 'dmy'];
  return orders.flatMap((order) => {
    const date = dateIn(parts, order);
    return date ? [{ order, date }] : [];
  });
}

/** The order that this cell must be in, if it is all numbers and only one makes sense of it. */
export function orderShownBy(cell: string, pattern: string): DateOrder | undefined {
  if (/^\d*$|^\d{4}-/.test(cell) || parseDate(cell, pattern)) return undefined;
  const parts = partsOf(cell);
  const [reading, another] = parts.some((part) => /\D/.test(part)) ? [] : readingsOf(cell, parts);
  return another ? undefined : reading?.order;
}

function spelledDate(cell: string, order: DateOrder | undefined): CalendarDate | undefined {
  const parts = partsOf(cell);
  if (parts[0]?.length === 4 && /^\d+$/.test(parts[0])) return dateIn(parts, 'ymd');
  if (/\D/.test(parts[0] ?? '')) return dateIn(parts, 'mdy');
  if (/\D/.test(parts[1] ?? '')) return dateIn(parts, order === 'ymd' ? 'ymd' : 'dmy');
  if (order) return dateIn(parts, order);
  const readings = readingsOf(cell, parts);
  const dates = [...new Set(readings.map(({ date }) => date))];
  if (dates.length < 2) return dates[0];
  const options = listOf(
    readings.map((reading) => `--date-order ${reading.order}`),
    'or',
  );
  const why = `${quoted(cell)} could be ${listOf(dates, 'or')}`;
  throw new ValueFault('AMBIGUOUS_DATE', why, `Add ${options}, or write dates as YYYY-MM-DD.`);
}

/** The date as its field holds it. Digits of the field's own width pass as they are, for the job's edit to judge. */
export function readDate(cell: string, pattern: string, order: DateOrder | undefined): string {
  const isDigits = /^\d+$/.test(cell);
  const restored = cell.padStart(pattern.length, '0');
  const lostZeros = isDigits && !pattern.startsWith('YYYY') && parseDate(restored, pattern) !== undefined;
  if (lostZeros || (isDigits && cell.length === pattern.length)) return restored;
  if (/^0+$/.test(cell)) return '0'.repeat(pattern.length);
  if (!order && parseDate(cell, pattern)) return cell;
  const date = isDigits ? parseDate(cell, 'YYYYMMDD') : spelledDate(cell, order);
  if (!date && /^\d{5}$/.test(cell))
    throw new ValueFault(
      'BAD_DATE',
      `${cell} is not a date as ${pattern}; it may be a spreadsheet's serial number`,
      'Format the column as dates and save again.',
    );
  if (!date) {
    const why = `${quoted(cell)} is not a date${order && orderShownBy(cell, pattern) ? ` in this file's order, ${order}` : ''}`;
    throw new ValueFault('BAD_DATE', why, `Write it as YYYY-MM-DD or ${pattern}.`);
  }
  const year = Number(date.slice(0, 4));
  if (!pattern.includes('YYYY') && fullYear(year % 100) !== year)
    throw new ValueFault('BAD_DATE', `${date} cannot be held as ${pattern}, whose years run from 1950 to 2049`);
  return formatDate(date, pattern);
}
