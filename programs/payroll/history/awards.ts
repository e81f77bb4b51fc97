/** Awards live in the history, where a correction or a cancellation finds them. */
import { addDays, type CalendarDate, compare, Decimal, dateIn, readDate, sum } from 'jobstream';
import { above } from '../amounts.js';
import { beginOf, digitsOf, type Period, yearOf } from '../calendar.js';
import type { Action, Profile } from '../employee.js';
import { FULL_TOUR } from '../profile-rules.js';
import { isCashAward, isTimeOffAward, stands } from './actions.js';

const MOST_CASH_AWARDS = 3;
const MOST_TIME_OFF_AWARDS = 10;
const TIME_OFF_DAYS = 365;

/** What has been paid is never taken back, so an award that was lowered is due nothing. */
export const dueOf = ({ award, awardPaid }: Action): Decimal => above(award, awardPaid);

export const awardsDue = (history: readonly Action[]): Action[] =>
  history.filter((action) => stands(action) && dueOf(action).gt(0));

export const isSpotAward = ({ noa, auth }: Action): boolean => noa === '877' && ['V3F', 'V7L'].includes(auth);

export function cashAwardFault(history: readonly Action[], period: Period): string | undefined {
  const given = history.filter(
    (each) => stands(each) && isCashAward(each.noa) && each.endDate === digitsOf(period.end),
  );
  return given.length > MOST_CASH_AWARDS ? `AT MOST ${MOST_CASH_AWARDS} CASH AWARDS A PERIOD` : undefined;
}

export const expiryOf = (award: Action): CalendarDate => addDays(dateIn(award, 'eff'), TIME_OFF_DAYS);

export const hoursLeftOf = ({ hours, hoursUsed }: Action): Decimal => above(hours, hoursUsed);

const timeOffIn = (history: readonly Action[]): Action[] =>
  history.filter((action) => stands(action) && isTimeOffAward(action.noa));

/** Those that have hours left and have not expired by that day, the oldest first. */
export function timeOffOpen(history: readonly Action[], on: CalendarDate): Action[] {
  const open = timeOffIn(history).filter((award) => hoursLeftOf(award).gt(0) && expiryOf(award) >= on);
  return open.sort((one, other) => compare(one.eff, other.eff));
}

export function useTimeOff(history: readonly Action[], period: Period, hours: Decimal): void {
  let left = hours;
  for (const award of timeOffOpen(history, period.begin)) {
    const used = Decimal.min(left, hoursLeftOf(award));
    award.hoursUsed = award.hoursUsed.plus(used);
    left = left.minus(used);
  }
}

/** That of the period in which it matured. One that was loaded has only its own date. */
function leaveYearOf(award: Action): string {
  const end = readDate(award, 'endDate');
  return yearOf(end ? beginOf(end) : dateIn(award, 'eff'));
}

/** Judges the leave year of one award, which is among the history. */
export function timeOffFault(history: readonly Action[], award: Action, { sched, tour }: Profile): string | undefined {
  const granted = timeOffIn(history).filter((each) => leaveYearOf(each) === leaveYearOf(award));
  if (granted.length > MOST_TIME_OFF_AWARDS) return `AT MOST ${MOST_TIME_OFF_AWARDS} TIME-OFF AWARDS A LEAVE YEAR`;
  const most = sched === 'P' ? tour : FULL_TOUR;
  const hours = sum(granted, 'hours');
  return hours.gt(most) ? `${hours} HOURS OF TIME OFF IN A LEAVE YEAR, AND AT MOST ${most} ARE ALLOWED` : undefined;
}
