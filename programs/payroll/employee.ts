/** Small facts about an employee's master that several jobs rely on. */
import { type CalendarDate, Decimal, fieldNames, type Layouts, readDate, setUnits } from 'jobstream';
import { clearAmounts } from './amounts.js';
import { digitsOf, type Period, wholeYears } from './calendar.js';

export type Master = Layouts['payroll/master'];
export type Profile = Layouts['payroll/profile'];
export type Details = Layouts['payroll/details'];
export type Order = Layouts['payroll/order'];
export type Action = Layouts['payroll/action'];
export type TimeCard = Layouts['payroll/time-card'];

/** All that a document can set of an employee. A master is one. */
export interface Person {
  readonly profile: Profile;
  readonly details: Details;
}

export const PERSONNEL_ACTION = '063';
/** The retirement plan with no fund and no TSP. */
export const FICA_ONLY = '2';
export const TO_ANOTHER_INSTALLATION = '952';

const YOUNGEST_GROUP_UNDER = 35;
const OLDEST_GROUP = 9;

export const isAccession = (noa: string): boolean => noa.startsWith('1');

export const isSeparation = (noa: string): boolean => noa.startsWith('3') || noa === TO_ANOTHER_INSTALLATION;

/** No real SSN begins with 9. */
export const isSamplePerson = ({ ssn }: Profile): boolean => ssn.startsWith('9');

export const isOnRolls = (profile: Profile): boolean => profile.duty !== 'Z';

/** On the rolls, or separated during the period. */
export function isDuePay(profile: Profile, period: Period): boolean {
  return isOnRolls(profile) || profile.sepDate >= digitsOf(period.begin);
}

export const isPaid = (master: Master): boolean => master.paid === 'Y';

/** Enrolled, with neither share taken in this period. */
export function lacksHealthPremium({ profile, cur }: Master): boolean {
  return profile.fehb !== '' && cur.fehb.isZero() && cur.gFehb.isZero();
}

export function clearPay(master: Master): void {
  master.paid = '';
  for (const name of fieldNames(master.hrs)) setUnits(master.hrs, name, 0);
  setUnits(master, 'timeOffUsed', 0);
  clearAmounts(master, 'cur');
}

/** The life insurance age group, in steps of five years. It is 0 without a real birth date. */
export function ageGroup(profile: Profile, on: CalendarDate): number {
  const born = readDate(profile, 'dob');
  if (!born) return 0;
  const steps = Math.floor((wholeYears(born, on) - YOUNGEST_GROUP_UNDER) / 5) + 1;
  return Math.min(Math.max(steps, 0) + 1, OLDEST_GROUP);
}

/** The hours of annual leave that a pay plan may carry into a new leave year. */
export function standardCeiling(plan: string): number {
  return plan === 'ES' ? 720 : 240;
}

/** The ceiling of an employee who is hired or loaded without one. */
export const firstCeiling = ({ plan }: Profile): Decimal => new Decimal(plan === 'EX' ? 0 : standardCeiling(plan));

/** Normals, benefits and the edit of time cards all go by the tour. Only an intermittent has none. */
export const lacksTour = ({ tour, sched }: Profile): boolean => tour === 0 && sched !== 'I';
