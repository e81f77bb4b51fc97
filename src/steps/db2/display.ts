/** Values as text: from PostgreSQL's forms to Db2's, and back. */
import { Decimal } from 'decimal.js';
import { dateOf } from '../../common/dates.js';
import type { SqlOptions } from './options.js';
import { SqlError } from './sqlcodes.js';
import { MOMENT_FORM, NUMBER_FORM, TIME_FORM } from './translation/routines.js';
import { isFloat, type Type, widthOf } from './types.js';

const FORMS = { moment: new RegExp(MOMENT_FORM), time: new RegExp(TIME_FORM), number: new RegExp(NUMBER_FORM) };

const two = (number: number): string => String(number).padStart(2, '0');

/** With no exponent. It throws -420 for what is no number. */
export function plainNumber(text: string): string {
  const bare = text.trim();
  if (!FORMS.number.test(bare)) throw new SqlError(-420, bare);
  return /e/i.test(bare) ? new Decimal(bare).toFixed() : bare;
}

/** The character form of a value that PostgreSQL has sent. */
export function displayed(type: Type, text: string, { date, time }: SqlOptions): string {
  if (type.kind === 'char') return text.padEnd(type.length);
  if (type.kind === 'timestamp') {
    const whole = `${text.slice(0, 10)}-${text.slice(11, 19).replaceAll(':', '.')}.${text.slice(20).padEnd(6, '0')}`;
    return whole.slice(0, widthOf(type));
  }
  if (type.kind === 'date') {
    const [year, month, day] = text.split('-');
    return date === 'USA' ? `${month}/${day}/${year}` : date === 'EUR' ? `${day}.${month}.${year}` : text;
  }
  if (type.kind === 'time') {
    const hour = Number(text.slice(0, 2));
    if (time === 'USA') return `${two(hour % 12 || 12)}${text.slice(2, 5)} ${hour % 24 < 12 ? 'AM' : 'PM'}`;
    return text.slice(0, 8).replaceAll(':', time === 'JIS' ? ':' : '.');
  }
  if (isFloat(type)) return Number(text).toExponential().replace(/e\+?/, 'E');
  if (type.kind !== 'decimal' || type.scale === 0) return type.kind === 'decimal' ? text.replace(/\..*/, '') : text;
  const [whole = '', fraction = ''] = text.split('.');
  return `${whole.replace(/^(-?)0$/, '$1')}.${fraction.padEnd(type.scale, '0').slice(0, type.scale)}`;
}

function timeIn(text: string): string {
  if (!FORMS.time.test(text)) throw new SqlError(-180, text);
  const [hour = 0, minute = 0, second = 0] = text.match(/\d+/g)?.map(Number) ?? [];
  const half = text.endsWith('M') ? text.slice(-2) : undefined;
  if ((half && hour > 12) || minute > 59 || second > 59 || hour * 3600 + minute * 60 + second > 86_400)
    throw new SqlError(-181, text);
  const own = half === 'AM' && hour === 12 && minute === 0 ? 24 : half ? (hour % 12) + (half === 'PM' ? 12 : 0) : hour;
  return [own, minute, second].map(two).join(':');
}

/** A date, a time or a timestamp in any of Db2's forms, as PostgreSQL takes it. LOAD must know of a bad one beforehand. */
export function momentIn(given: string, type: Type): string {
  const text = given.trim().toUpperCase();
  if (type.kind === 'time') return timeIn(text);
  if (!FORMS.moment.test(text)) throw new SqlError(-180, text);
  const parts = text.split(/\D/);
  const order = parts[0]?.length === 4 ? [0, 1, 2] : text.includes('/') ? [2, 0, 1] : [2, 1, 0];
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = [...order, 3, 4, 5].map((at) =>
    Number(parts[at] ?? 0),
  );
  const own = dateOf(year, month, day);
  if (!own || hour > 23 || minute > 59 || second > 59) throw new SqlError(-181, text);
  return type.kind === 'timestamp'
    ? `${own} ${[hour, minute, second].map(two).join(':')}.${(parts[6] ?? '').slice(0, type.precision)}0`
    : own;
}
