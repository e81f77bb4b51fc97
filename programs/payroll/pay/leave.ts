/** Leave used and earned in a period. Leave is charged to the opening balances, never to what the period earns. */
import { addDays, Decimal, sum, ZERO } from 'jobstream';
import { digitsOf, isLastFullPeriod, type Period } from '../calendar.js';
import type { Master, Profile, TimeCard } from '../employee.js';
import { FULL_TOUR } from '../profile-rules.js';
import type { Rates, Values } from '../rates.js';
import type { WeekWorked } from './earnings.js';
import { leaveCategory, type Terms } from './terms.js';

export interface WeekCharged extends WeekWorked {
  readonly timeOff: Decimal;
  readonly al: Decimal;
  readonly sl: Decimal;
  readonly lwop: Decimal;
}

/** Sick leave and time off beyond their balances become annual leave, and that beyond its balance leave without pay. */
export function chargeLeave(profile: Profile, awarded: Decimal, cards: readonly TimeCard[]): WeekCharged[] {
  const left = { al: profile.alBal, sl: profile.slBal, timeOff: awarded };
  const charge = (kind: keyof typeof left, asked: Decimal): Decimal => {
    const hours = Decimal.min(asked, left[kind]);
    left[kind] = left[kind].minus(hours);
    return hours;
  };
  return cards.map((card) => {
    const sl = charge('sl', card.sl);
    const timeOff = charge('timeOff', card.timeOff);
    const annualAsked = card.al.plus(card.sl).minus(sl).plus(card.timeOff).minus(timeOff);
    const al = charge('al', annualAsked);
    const { ot, night, sun, hol } = card;
    const paid = Decimal.sum(card.reg, card.otherPaid, al, sl, timeOff);
    return { paid, ot, night, sun, hol, timeOff, al, sl, lwop: card.lwop.plus(annualAsked).minus(al) };
  });
}

/** A full-timer earns leave only for a whole period, and none each time the year's unpaid leave reaches another. */
function earnsFullTime(profile: Profile, lwop: Decimal, period: Period): boolean {
  const cameLate = profile.eod > digitsOf(addDays(period.begin, 1));
  const leftEarly = profile.sepDate > 0 && profile.sepDate < digitsOf(addDays(period.end, -1));
  return !cameLate && !leftEarly && profile.lwopYtd.mod(FULL_TOUR).plus(lwop).lt(FULL_TOUR);
}

type Accrual = [earned: Decimal, carry: Decimal];

const fullTimeHours = ([usual, , atYearEnd]: Values, period: Period): Decimal =>
  (isLastFullPeriod(period) ? atYearEnd : usual).toDecimalPlaces(2);

function partTimeHours([, divisor]: Values, worked: Decimal): Accrual {
  const hours = divisor.toDecimalPlaces(2);
  return [worked.divToInt(hours), worked.mod(hours)];
}

export function hoursFor(
  profile: Profile,
  leave: Terms['leave'],
  weeks: readonly WeekCharged[],
  period: Period,
): Master['hrs'] {
  const paidHrs = sum(weeks, 'paid');
  const lwopHrs = sum(weeks, 'lwop');
  const fullTime = profile.sched === 'F' && weeks.length > 0 && earnsFullTime(profile, lwopHrs, period);
  const accrue = (row: Values, carry: Decimal): Accrual => {
    if (fullTime) return [fullTimeHours(row, period), carry];
    return profile.sched === 'P' && weeks.length > 0 ? partTimeHours(row, carry.plus(paidHrs)) : [ZERO, carry];
  };
  const [alEarn, newAlCarry] = accrue(leave.annual, profile.alCarry);
  const [slEarn, newSlCarry] = accrue(leave.sick, profile.slCarry);
  const used = { otHrs: sum(weeks, 'ot'), alUsed: sum(weeks, 'al'), slUsed: sum(weeks, 'sl') };
  return { paidHrs, lwopHrs, ...used, alEarn, slEarn, newAlCarry, newSlCarry };
}

/** The annual leave that whole tours would earn over these periods, each by the category that it begins in. */
export function projectedLeave(profile: Profile, rates: Rates, periods: readonly Period[]): Decimal {
  let carry = profile.alCarry;
  return sum(periods, (period) => {
    const row = rates.get('LEAV', leaveCategory(profile, period));
    if (!row || profile.sched === 'I') return ZERO;
    if (profile.sched === 'F') return fullTimeHours(row, period);
    const [earned, rest] = partTimeHours(row, carry.plus(profile.tour));
    carry = rest;
    return earned;
  });
}
