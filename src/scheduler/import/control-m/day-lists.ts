/** Control-M's DAYS and WEEKDAYS: lists that choose dates within each month or each week. */
import { addDays, type CalendarDate, partsOf, weekdayOf } from '../../../common/dates.js';

export interface Choice {
  /** `+` whatever the calendar says, `>` and `<` the nearest working day, `D` and `L` counted from either end. */
  readonly how: '' | '+' | '>' | '<' | 'D' | 'L';
  readonly excludes: boolean;
  /** A weekday is 0 for Sunday to 6, unless it is counted. */
  readonly number: number;
  /** Only the month's nth such weekday. */
  readonly nth?: number;
}

export type Period = 'month' | 'week';

const NAMES = ['SUNDAY', 'MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY', 'SATURDAY'];
/** Further than any calendar stays closed. */
const LONGEST_MOVE_DAYS = 62;

export const weekdayNamed = (word: string): number =>
  word.length < 2 ? -1 : NAMES.findIndex((name) => name.startsWith(word));

/** Undefined for a word that is not known here, such as one of a periodic calendar. */
export function choiceOf(word: string, period: Period): Choice | undefined {
  if (period === 'week' && weekdayNamed(word) >= 0) return { how: '', excludes: false, number: weekdayNamed(word) };
  const [, minus, how = '', digits, nth] = /^(-?)([+><DL]?)(\d\d?)(?:W([1-5]))?$/.exec(word) ?? [];
  const number = Number(digits);
  const isCounted = (how === 'D' || how === 'L') && !nth;
  const fits = period === 'month' ? number >= 1 && number <= 31 : number >= Number(isCounted) && number <= 7;
  if (!fits || (minus && /[+><]/.test(how)) || (nth && (how !== 'D' || period !== 'week'))) return undefined;
  return {
    how: nth ? '' : (how as Choice['how']),
    excludes: minus === '-',
    number: period === 'week' && !isCounted ? number % 7 : number,
    nth: nth ? Number(nth) : undefined,
  };
}

type IsWorking = (date: CalendarDate) => boolean;

export function nearestWorking(date: CalendarDate, direction: number, isWorking: IsWorking): CalendarDate | undefined {
  for (let moved = 0; moved <= LONGEST_MOVE_DAYS; moved++)
    if (isWorking(addDays(date, moved * direction))) return addDays(date, moved * direction);
  return undefined;
}

function dateChosen(
  choice: Choice,
  dates: readonly CalendarDate[],
  period: Period,
  isWorking: IsWorking,
): CalendarDate | undefined {
  const { how, number, nth, excludes } = choice;
  if (how === 'D' || how === 'L') return dates.filter(isWorking).at(how === 'D' ? number - 1 : -number);
  const date = dates[period === 'month' ? number - 1 : (number + 6) % 7];
  if (date === undefined || (nth && Math.ceil(partsOf(date).day / 7) !== nth)) return undefined;
  if (how === '>' || how === '<') return nearestWorking(date, how === '>' ? 1 : -1, isWorking);
  return how === '+' || excludes || isWorking(date) ? date : undefined;
}

/** Weeks start on Monday. */
function periodsOf(dates: readonly CalendarDate[], period: Period): CalendarDate[][] {
  if (period === 'week') {
    const mondays = new Set(dates.map((date) => addDays(date, 1 - weekdayOf(date))));
    return [...mondays].map((monday) => NAMES.map((_, day) => addDays(monday, day)));
  }
  const months: CalendarDate[][] = [];
  for (const date of dates) {
    if (date.endsWith('-01')) months.push([]);
    months.at(-1)?.push(date);
  }
  return months;
}

/** A list that adds no date of its own starts from every working day. What it excludes comes apart, since that wins over both lists. */
export function datesChosen(
  choices: readonly Choice[],
  {
    dates,
    period,
    isWorking,
    all,
  }: { dates: readonly CalendarDate[]; period: Period; isWorking: IsWorking; all: boolean },
): { chosen: Set<CalendarDate>; excluded: Set<CalendarDate> } {
  const startsFull = all || choices.every(({ how, excludes }) => excludes || (how === '+' && !dates.every(isWorking)));
  const chosen = new Set(startsFull ? dates.filter(isWorking) : []);
  const excluded = new Set<CalendarDate>();
  for (const within of choices.length > 0 ? periodsOf(dates, period) : []) {
    for (const choice of choices) {
      const date = dateChosen(choice, within, period, isWorking);
      if (date) (choice.excludes ? excluded : chosen).add(date);
    }
  }
  return { chosen, excluded };
}
