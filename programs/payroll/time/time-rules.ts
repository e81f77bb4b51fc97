/** The edits of a time card. */
import { CardEdit, holdsNumber, isBlank, setText, setUnits, textOf, unitsOf } from 'jobstream';
import { digitsOf, type Period } from '../calendar.js';
import { isDuePay, type Profile, type TimeCard } from '../employee.js';
import { type Code, message } from '../messages.js';

export const WEEKS = ['1', '2'];
export const HOUR_FIELDS = ['reg', 'ot', 'night', 'sun', 'hol', 'al', 'sl', 'otherPaid', 'lwop', 'timeOff'] as const;

const TOUR_FIELDS = ['reg', 'al', 'sl', 'otherPaid', 'lwop', 'timeOff'] as const;
const PREMIUM_FIELDS = ['night', 'sun', 'hol'] as const;
const FULL_WEEK = 40;

function inQuarters(card: TimeCard, name: (typeof HOUR_FIELDS)[number]): boolean {
  if (isBlank(card, name)) {
    setUnits(card, name, 0);
    return true;
  }
  const punched = textOf(card, name);
  const digits = punched.replace(/^ +/, (blanks) => '0'.repeat(blanks.length));
  if (digits !== punched) setText(card, name, digits);
  return /^\d*(00|25|50|75)$/.test(digits);
}

/** An intermittent has no tour to fill, and nobody has to fill it in the period when they come or go. */
function leastHours(profile: Profile, period: Period): number {
  const inPeriod = (date: number): boolean => date >= digitsOf(period.begin) && date <= digitsOf(period.end);
  const excused = profile.sched === 'I' || inPeriod(profile.eod) || inPeriod(profile.sepDate);
  return excused ? 0 : profile.tour / 2;
}

/** The edited card has zeros for blank hours. */
export function editTimeCard(punched: TimeCard, profile: Profile | undefined, period: Period): CardEdit<TimeCard> {
  const edit = new CardEdit(punched);
  const { card } = edit;
  const fail = (code: Code, names: readonly (keyof TimeCard)[]): void => {
    if (names.length > 0) edit.fail(message(code), card, names);
  };
  if (!profile) fail('9017', ['ssn']);
  else if (!isDuePay(profile, period)) fail('T03', ['ssn']);
  if (!holdsNumber(card, 'endDate') || card.endDate !== digitsOf(period.end)) fail('T02', ['endDate']);
  if (!WEEKS.includes(card.week)) fail('T02', ['week']);
  const unreadable = HOUR_FIELDS.filter((name) => !inQuarters(card, name));
  fail('T01', unreadable);
  if (unreadable.length > 0 || !profile) return edit;

  const accounted = TOUR_FIELDS.reduce((hundredths, name) => hundredths + unitsOf(card, name), 0) / 100;
  const overRegular = PREMIUM_FIELDS.filter((name) => unitsOf(card, name) > unitsOf(card, 'reg'));
  fail('T05', overRegular);
  if (accounted > FULL_WEEK || accounted < leastHours(profile, period)) fail('T04', TOUR_FIELDS);
  return edit;
}
