/** Fields that a card names and gives a value for, as a global change, a report's clause and a change of a case do. */
import { Decimal, type FieldName, fieldNames, fieldOf } from 'jobstream';
import { stampOf, typedDay } from './common.js';

/** A name may be given without its -CODE. */
export function fieldCalled<R extends object>(record: R, typed: string): FieldName<R> | undefined {
  const wanted = typed.trim().toUpperCase().replace(/[ _]/g, '-');
  return fieldNames(record).find((name) => [wanted, `${wanted}-CODE`].includes(fieldOf(record, name).name));
}

export const meansBlank = (typed: string): boolean => /^\?+$/.test(typed);

/** The characters that the field would hold, which compare as the values do. Undefined if it cannot hold the value. */
export function charactersFor<R extends object>(record: R, name: FieldName<R>, typed: string): string | undefined {
  const { date, kind, length, scale } = fieldOf(record, name);
  if (kind !== 'text') {
    if (!/^\d+(\.\d+)?$/.test(typed.trim())) return undefined;
    const units = new Decimal(typed.trim()).times(10 ** scale).toFixed();
    return /^\d+$/.test(units) && units.length <= length ? units.padStart(length, '0') : undefined;
  }
  if (typed === '' || meansBlank(typed)) return ' '.repeat(length);
  if (!date) return typed.length <= length ? typed.padEnd(length) : undefined;
  const day = typedDay(typed);
  return day && stampOf(day);
}

/** What `charactersFor` takes, for a message. */
export function formOf<R extends object>(record: R, name: FieldName<R>): string {
  const { name: title, date, kind, length, scale } = fieldOf(record, name);
  if (date) return `${title} TAKES A DAY AS YYYYMMDD`;
  if (kind === 'text') return `${title} TAKES AT MOST ${length} CHARACTERS`;
  return `${title} TAKES A NUMBER OF AT MOST ${length - scale} DIGITS${scale ? ` AND ${scale} DECIMALS` : ''}`;
}

/** A blank bound is open, but a record with no date is in no range of dates. */
export function inRange(held: string, from: string, to: string, isDate: boolean): boolean {
  if (isDate && held.trim() === '') return false;
  return (from.trim() === '' || held >= from) && (to.trim() === '' || held <= to);
}
