/** The three periods in which a case is offered: within NASA, to other federal agencies, and for donation. */
import { addDays, type CalendarDate, dateIn, daysBetween, partsOf } from 'jobstream';
import { type Case, stampOf, supplyGroupOf } from '../common.js';
import type { Tables } from '../tables.js';

const COMPUTERS = '70';
const MAJOR_VALUE = 1_000_000;
const YEARS_UP_TO_DATE = 9;

/** The rows of table 155, for a site that has not set its own. */
const STANDARD_DAYS = { 1: [10, 60, 21], 2: [21, 7, 0], 3: [21, 0, 21], 4: [21, 21, 21] } as const;
const MAJOR_COMPUTER = 1;

function rowOf(disposal: Case): keyof typeof STANDARD_DAYS {
  const computer = supplyGroupOf(disposal) === COMPUTERS;
  const major = disposal.unitCost.times(disposal.qty).gte(MAJOR_VALUE);
  const age = partsOf(dateIn(disposal, 'entryDate')).year - disposal.yearMade;
  if (computer && major && age <= YEARS_UP_TO_DATE) return MAJOR_COMPUTER;
  if (disposal.exch === 'Y') return 2;
  return computer && !major ? 3 : 4;
}

/** Whether NASA and the other agencies screen it at once. It is settled before anything that decides it can change. */
export function settleOrder(disposal: Case): boolean {
  disposal.together ||= rowOf(disposal) === MAJOR_COMPUTER ? 'Y' : 'N';
  return disposal.together === 'Y';
}

export const agenciesBegin = (disposal: Case): CalendarDate =>
  settleOrder(disposal) ? dateIn(disposal, 'entryDate') : addDays(dateIn(disposal, 'nasaEnd'), 1);

/** Fills the ends that the case lacks. */
export function beginScreening(disposal: Case, tables: Tables): void {
  const row = rowOf(disposal);
  const own = tables.entry('screening', String(row));
  const [nasa = 0, agencies = 0, donation = 0] = own
    ? [own.nasaDays, own.ofaDays, own.donDays].map(Number)
    : STANDARD_DAYS[row];
  disposal.nasaEnd ||= stampOf(addDays(dateIn(disposal, 'entryDate'), nasa));
  disposal.ofaEnd ||= disposal.srd || stampOf(addDays(agenciesBegin(disposal), agencies));
  disposal.donEnd ||= stampOf(addDays(dateIn(disposal, 'ofaEnd'), 1 + donation));
  settleOrder(disposal);
}

/** The periods that follow keep their lengths, but an end that GSA has fixed stays. */
export function moveEnd(disposal: Case, end: 'nasaEnd' | 'ofaEnd' | 'donEnd', to: CalendarDate): void {
  const shift = daysBetween(dateIn(disposal, end), to);
  const pushes = end === 'ofaEnd' || (end === 'nasaEnd' && !settleOrder(disposal) && !disposal.srd);
  for (const name of new Set([end, ...(pushes ? (['ofaEnd', 'donEnd'] as const) : [])]))
    disposal[name] = stampOf(addDays(dateIn(disposal, name), shift));
}

/** The number of the message for a period that ends before it begins. */
export function screeningFault(disposal: Case): 4195 | 4197 | 4164 | undefined {
  if (disposal.nasaEnd < disposal.entryDate) return 4195;
  if (disposal.ofaEnd < stampOf(agenciesBegin(disposal))) return 4197;
  return disposal.donEnd <= disposal.ofaEnd ? 4164 : undefined;
}
