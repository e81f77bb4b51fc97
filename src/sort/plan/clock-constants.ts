/** The run's date and time as constants: DATE1, TIME2(:), DATE=(MD4/) and their kin. */
import { addDays, addMonths, type CalendarDate, formatDate } from '../../common/dates.js';
import { withPlace } from '../language/cards.js';
import { invalid, type Operands } from '../language/operands.js';
import { readPattern } from './constants.js';
import type { Clock, Context } from './context.js';

const CLOCK_WORD = /^&?(DATE[1-5]|TIME[1-3])(?:(P)|\((.)\))?([+-]\d{1,4})?$/;
const DATE_PARTS: Readonly<Record<string, readonly string[]>> = {
  DATE1: ['YYYY', 'MM', 'DD'],
  DATE2: ['YYYY', 'MM'],
  DATE3: ['YYYY', 'DDD'],
};

/** The parts of DATE1, DATE2 or DATE3, moved by days or, for DATE2, by months. */
export function shiftedDate(name: string, shift: number, { date }: Clock): string[] | undefined {
  const moved = name === 'DATE2' ? addMonths(date, shift) : addDays(date, shift);
  return DATE_PARTS[name]?.map((part) => formatDate(moved, part));
}

/** DATE1, DATE1(-)+30, DATE3P, TIME2(:) and their kin, if one is next. */
export function takeClockWord(operands: Operands, { clock }: Context): { text: string; packed: boolean } | undefined {
  const item = operands.peek();
  const [, name, packed, , shift] = operands.takeMatch(CLOCK_WORD) ?? [];
  if (!item || !name) return undefined;
  const separator = /\((.)\)/.exec(item.source)?.[1] ?? '';
  const date = withPlace(item.at, () => shiftedDate(name, Number(shift ?? 0), clock));
  if (date) return { text: date.join(separator), packed: Boolean(packed) };
  const stamp = name.startsWith('DATE');
  if (shift || (stamp && (packed || separator))) throw invalid(item.at, `${item.source} is not a form of ${name}`);
  const time = clock.time.slice(0, 8).split(':');
  if (!stamp) return { text: time.slice(0, 4 - Number(name.charAt(4))).join(separator), packed: Boolean(packed) };
  const fraction = name === 'DATE5' ? `.${clock.time.slice(9).padEnd(6, '0')}` : '';
  return { text: `${clock.date}-${time.join('.')}${fraction}`, packed: false };
}

/** Reads the value of DATE=(MD4/), DATENS=(4MD), YDDD=(4D-) and the like, and gives what writes a date that way. */
export function dateWriter(value: Operands): (date: CalendarDate) => string {
  const julian = value.owner.includes('YDDD');
  const size = julian ? 2 : 3;
  const separated = !value.owner.endsWith('NS');
  const pattern = readPattern(value);
  const letters = pattern.slice(0, size).toUpperCase();
  const complete = [...letters.replace('4', 'Y')].sort().join('') === (julian ? 'DY' : 'DMY');
  if (!complete || pattern.length !== size + Number(separated)) {
    const example = `${julian ? '4D' : 'MD4'}${separated ? '/' : ''}`;
    throw invalid(
      value.at,
      `(${pattern}) is not a pattern for ${value.owner}`,
      `Write it like ${value.owner}=(${example}).`,
    );
  }
  const parts: Readonly<Record<string, string>> = { M: 'MM', D: julian ? 'DDD' : 'DD', Y: 'YY', 4: 'YYYY' };
  return (date) => [...letters].map((letter) => formatDate(date, parts[letter] ?? '')).join(pattern.slice(size));
}

function timeText(value: Operands, { time }: Clock): string {
  const pattern = readPattern(value);
  const [, hours, separator = ''] = (value.owner.endsWith('NS') ? /^(12|24)$/ : /^(12|24)(.)$/).exec(pattern) ?? [];
  if (!hours)
    throw invalid(
      value.at,
      `(${pattern}) is not a pattern for ${value.owner}`,
      'Write it like TIME=(24:) or TIMENS=(12).',
    );
  const [hour = '', ...rest] = time.slice(0, 8).split(':');
  if (hours === '24') return [hour, ...rest].join(separator);
  const onDial = String(Number(hour) % 12 || 12).padStart(2, '0');
  return `${[onDial, ...rest].join(separator)} ${Number(hour) < 12 ? 'am' : 'pm'}`;
}

/** DATE, TIME, DATE=(…), TIME=(…) and their kin, if one is next. */
export function takeClockPattern(operands: Operands, { clock }: Context): string | undefined {
  if (operands.take('DATE', '&DATE')) return formatDate(clock.date, 'MM/DD/YY');
  if (operands.take('TIME', '&TIME')) return clock.time.slice(0, 8);
  const [, name] = /^&?(DATE|YDDD|TIME)(NS)?$/.exec(operands.settingName()) ?? [];
  if (!name) return undefined;
  const value = operands.inside(operands.next());
  return name === 'TIME' ? timeText(value, clock) : dateWriter(value)(clock.date);
}
