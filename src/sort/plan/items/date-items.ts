/** Date fields in reformatted records: four-digit years, conversions, weekdays and date arithmetic. */

import {
  addDays,
  addMonths,
  type CalendarDate,
  dateOf,
  daysBetween,
  daysInMonth,
  formatDate,
  parseDate,
  partsOf,
  weekdayOf,
} from '../../../common/dates.js';
import { UserError } from '../../../common/errors.js';
import { BINARY } from '../../../records/layout/columns.js';
import { fillBytes } from '../../blocks.js';
import { storedWriter } from '../../fields/number-writers.js';
import { BAD_DATE, dateReader, digitsAfterYear, NOT_A_DATE } from '../../fields/year-fields.js';
import { invalid, type Operands } from '../../language/operands.js';
import { dateWriter } from '../clock-constants.js';
import type { Context, Scope } from '../context.js';
import { badNumber, numberSource, readTypedField, type TypedOperand } from '../field-operands.js';
import { type Item, textItem } from './item.js';
import { continuesNumber, numberItem } from './number-items.js';

/** A real date, the number for what stands in place of one (NOT_A_DATE), or undefined for an invalid date. */
type DateValue = CalendarDate | number | undefined;

const DAYS = ['MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY', 'SATURDAY', 'SUNDAY'];
const JULIAN = 3;
const GREGORIAN = 4;

function numberReader(field: TypedOperand, { charset, rules }: Context): () => number {
  const read = dateReader(field, charset, rules.firstYear);
  return () => read(field.record.view, field.record.start + field.offset);
}

function isPlaceholder(value: number): boolean {
  return value <= NOT_A_DATE.ZEROS || value >= NOT_A_DATE.NINES;
}

function calendarReader(field: TypedOperand, context: Context): () => DateValue {
  const rest = digitsAfterYear(field);
  if (field.kind !== 'date' || rest < JULIAN) {
    throw invalid(
      field.at,
      `field ${field.name} is not a whole date`,
      'Use a Julian or Gregorian date, such as 1,8,Y4T.',
    );
  }
  const read = numberReader(field, context);
  return () => {
    const value = read();
    if (isPlaceholder(value)) return value;
    if (rest === JULIAN) return parseDate(String(value).padStart(7, '0'), 'YYYYDDD');
    return dateOf(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100);
  };
}

function lastDay(period: string, date: CalendarDate): CalendarDate | undefined {
  // DFSORT's week ends on Friday.
  if (period === 'W') return addDays(date, (12 - weekdayOf(date)) % 7);
  const { year, month } = partsOf(date);
  const last = period === 'Y' ? 12 : period === 'Q' ? Math.ceil(month / 3) * 3 : month;
  return dateOf(year, last, daysInMonth(year, last));
}

function takeMove(operands: Operands, scope: Scope): ((date: CalendarDate) => CalendarDate | undefined) | undefined {
  const [, period] = operands.takeMatch(/^LASTDAY([WMQY])$/) ?? [];
  if (period) return (date) => lastDay(period, date);
  const [, direction, day = ''] = operands.takeMatch(/^(NEXT|PREV)D(MON|TUE|WED|THU|FRI|SAT|SUN)$/) ?? [];
  const weekday = DAYS.findIndex((name) => name.startsWith(day)) + 1;
  if (direction === 'NEXT') return (date) => addDays(date, ((weekday - weekdayOf(date) + 6) % 7) + 1);
  if (direction === 'PREV') return (date) => addDays(date, -(((weekdayOf(date) - weekday + 6) % 7) + 1));
  const [, sign, unit] = operands.takeMatch(/^(ADD|SUB)(DAYS|MONS|YEARS)$/) ?? [];
  if (!unit) return undefined;
  const constant = operands.takeMatch(/^[+-]\d+$/);
  const amount = constant ? () => constant[0] : numberSource(readTypedField(operands, scope), scope).read;
  const scale = (sign === 'ADD' ? 1 : -1) * (unit === 'YEARS' ? 12 : 1);
  return (date) => (unit === 'DAYS' ? addDays : addMonths)(date, Number(amount()) * scale);
}

function moved(read: () => DateValue, move: (date: CalendarDate) => CalendarDate | undefined): () => DateValue {
  return () => {
    const date = read();
    try {
      return typeof date === 'string' ? move(date) : date;
    } catch (error) {
      if (error instanceof UserError && error.code === 'BAD_DATE') return undefined;
      throw error;
    }
  };
}

function weekNumber(date: CalendarDate, iso: boolean): string {
  const dayOfYear = (day: CalendarDate): number => Number(formatDate(day, 'DDD'));
  const week = iso
    ? Math.ceil(dayOfYear(addDays(date, 4 - weekdayOf(date))) / 7)
    : Math.floor((dayOfYear(date) + 12 - (weekdayOf(date) % 7)) / 7);
  return String(week).padStart(2, '0');
}

interface DateForm {
  show(date: CalendarDate): string;
  readonly packed?: boolean;
}

function readTarget(value: Operands): DateForm {
  const julian = value.owner === 'TOJUL';
  const separator = /\((.)\)/.exec(value.peek()?.source ?? '')?.[1] ?? '';
  const [, size, letter = ''] =
    value.takeMatch(julian ? /^Y([24])([TW]|[UX]$)(\(.\))?$/ : /^Y([24])([TW]|[VY]$)(\(.\))?$/) ?? [];
  if (!size) throw value.expected(`a date format such as Y4T, Y4W(/) or ${julian ? 'Y4U' : 'Y4V'}`);
  const year = 'Y'.repeat(Number(size));
  const rest = julian ? ['DDD'] : ['MM', 'DD'];
  const parts = 'TUV'.includes(letter) ? [year, ...rest] : [...rest, year];
  return {
    show: (date) => parts.map((part) => formatDate(date, part)).join(separator),
    packed: !'TW'.includes(letter),
  };
}

function takeForm(operands: Operands): DateForm | undefined {
  const target = operands.takeSetting('TOGREG', 'TOJUL')?.only(readTarget);
  if (target) return target;
  const pattern = operands.takeSetting('DT', 'DTNS');
  if (pattern) return { show: dateWriter(pattern) };
  const week = operands.takeSetting('WEEKNUM')?.only((value) => value.choose('USA', 'ISO'));
  if (week) return { show: (date) => weekNumber(date, week === 'ISO') };
  const day = operands.takeSetting('WEEKDAY')?.only((value) => value.choose('CHAR3', 'CHAR9', 'DIGIT1'));
  if (day === 'DIGIT1') return { show: (date) => String((weekdayOf(date) % 7) + 1) };
  const width = Number(day?.charAt(4));
  return day && { show: (date) => (DAYS[weekdayOf(date) - 1] ?? '').padEnd(width).slice(0, width) };
}

/** A placeholder keeps its kind in the new form: zeros stay zeros and nines nines. */
function placeholderText(value: number, sample: string): string {
  if (value === NOT_A_DATE.BLANKS) return ' '.repeat(sample.length);
  return sample.replace(/[\dA-Z]/g, value <= NOT_A_DATE.ZEROS ? '0' : '9');
}

function formedItem(read: () => DateValue, { show, packed }: DateForm, field: TypedOperand, context: Context): Item {
  const sample = show('2000-09-06');
  const bad = context.notes.tally(field.at, `field ${field.name} gave no valid date, so asterisks were written`);
  const shown = (): string | undefined => {
    const date = read();
    if (date === undefined) bad.times++;
    return typeof date === 'string' ? show(date) : date === undefined ? undefined : placeholderText(date, sample);
  };
  if (!packed) return textItem(sample.length, () => shown() ?? '*'.repeat(sample.length), context);
  const width = (sample.length >> 1) + 1;
  const write = storedWriter('PD', width, context.charset, false);
  return {
    width,
    write(out, at) {
      const text = shown();
      if (text === undefined) fillBytes(out, at, at + width, context.charset.page.byteOf(0x2a));
      else write(Number(text), out, at);
    },
  };
}

function differenceItem(field: TypedOperand, other: TypedOperand, context: Context): Item {
  const later = calendarReader(field, context);
  const earlier = calendarReader(other, context);
  const bad = context.notes.tally(field.at, 'DATEDIFF met an invalid date, so asterisks were written');
  const difference = (): string => {
    const to = later();
    const from = earlier();
    if (typeof to !== 'string' || typeof from !== 'string') {
      bad.times++;
      return '********';
    }
    const days = daysBetween(from, to);
    return (days < 0 ? '-' : '+') + String(Math.abs(days)).padStart(7, '0');
  };
  return textItem(8, difference, context);
}

/** The field's own parts in its own order, with the century added. The date need not be a real one. */
function widenedText(field: TypedOperand, separator: string, context: Context): () => string {
  const read = numberReader(field, context);
  const rest = digitsAfterYear(field);
  const arranged = (value: number): string => {
    const digits = String(value).padStart(4 + rest, '0');
    const after = rest === GREGORIAN ? [digits.slice(4, 6), digits.slice(6)] : rest > 0 ? [digits.slice(4)] : [];
    return (/[WXY]$/.test(field.format) ? [...after, digits.slice(0, 4)] : [digits.slice(0, 4), ...after]).join(
      separator,
    );
  };
  return () => {
    const value = read();
    if (value === BAD_DATE) throw badNumber(field, field.record.view, field.record.start + field.offset, context);
    return isPlaceholder(value) ? placeholderText(value, arranged(0)) : arranged(value);
  };
}

/** What follows a date field. `suffix` is what its format had after the name: P, or a separator in brackets. */
export function dateItem(operands: Operands, field: TypedOperand, suffix: string, scope: Scope): Item {
  const { context } = scope;
  const plain = suffix === '';
  if (plain && operands.take('DATEDIFF')) return differenceItem(field, readTypedField(operands, scope), context);
  const move = plain ? takeMove(operands, scope) : undefined;
  const form = plain ? takeForm(operands) : undefined;
  if (move && !form) throw operands.expected('TOGREG or TOJUL');
  if (form) {
    const read = calendarReader(field, context);
    return formedItem(move ? moved(read, move) : read, form, field, context);
  }
  const digits = 4 + digitsAfterYear(field);
  const separator = suffix.slice(1, 2);
  const text = widenedText(field, separator, context);
  const source = { digits, read: () => Number(text()) };
  if (suffix.toUpperCase() === 'P') return packedItem(source, context);
  if (plain && continuesNumber(operands)) return numberItem(operands, source, field.at, context);
  const separators = separator ? (digits === 8 ? 2 : Math.min(1, digits - 4)) : 0;
  return textItem(digits + separators, text, context);
}

export function packedItem({ digits, read }: { digits: number; read(): number }, { charset }: Context): Item {
  const width = (digits >> 1) + 1;
  const write = storedWriter('PD', width, charset, false);
  return { width, columns: BINARY.repeat(width), write: (out, at) => void write(read(), out, at) };
}
