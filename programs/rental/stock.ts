/** What is owned of each unit of equipment, and the days that it was available, rented and in the workshop. */
import {
  addDays,
  addTo,
  type CalendarDate,
  cents,
  type Decimal,
  dateIn,
  daysBetween,
  prorate,
  readDate,
} from 'jobstream';
import { type Period, stored } from '../receivables/face.js';
import { type Equipment, type Item, isDisposed } from './records.js';

export const bookValue = ({ card, depreciated }: Equipment): Decimal => card.cost.minus(depreciated);

/** A month's depreciation on a straight line, for equipment that has a life. */
export const monthlyShare = ({ card }: Equipment): Decimal => cents(card.cost.minus(card.salvage).div(card.life));

/** The units that are in the yard and fit to go. */
export const unitsFree = (unit: Equipment): number =>
  isDisposed(unit) ? 0 : unit.card.units - unit.out - unit.lost - unit.shop;

/** Why so many units cannot leave the yard, if they cannot. */
export function whyNotFree(unit: Equipment, units: number): string | undefined {
  const free = unitsFree(unit);
  if (isDisposed(unit)) return unit.sold === 'Y' ? 'SOLD' : 'DISPOSED OF';
  if (units <= free) return undefined;
  if (free > 0) return `ONLY ${free} AVAILABLE`;
  return unit.out > 0 ? 'ALREADY OUT' : unit.shop > 0 ? 'IN THE WORKSHOP' : 'LOST';
}

/** The period's days after `from`, up to and with `to`. */
export const daysIn = ({ first }: Period, to: CalendarDate, from = ''): number =>
  Math.max(0, daysBetween(from < first ? addDays(first, -1) : from, to));

export function addDaysTo(figure: 'available' | 'rented', item: Item, unit: Equipment, days: number): void {
  unit[figure] += days;
  item[figure][0] = days + (item[figure][0] ?? 0);
}

const daysOwned = (unit: Equipment, period: Period, to: CalendarDate): number =>
  daysIn(period, to, dateIn(unit.card, 'acquired'));

/** Negative units leave the workshop. The close counts the whole period for those that are there then. */
export function moveToShop(unit: Equipment, units: number, period: Period, date: CalendarDate): void {
  if (unit.shop === 0) unit.shopSince = stored(date);
  unit.shop += units;
  unit.shopDays -= units * daysIn(period, date);
  if (unit.shop === 0) unit.shopSince = 0;
}

/** The period's days available and in the workshop. It leaves the record ready for the next period. */
export function closeDays(unit: Equipment, period: Period): { owned: number; inShop: number } {
  const disposed = readDate(unit, 'disposed');
  const until = disposed && disposed < period.last ? disposed : period.last;
  const owned = unit.card.units * daysOwned(unit, period, until) + unit.daysGained;
  const inShop = unit.shop * daysIn(period, period.last) + unit.shopDays;
  unit.daysGained = 0;
  unit.shopDays = 0;
  return { owned, inShop };
}

export interface Share {
  readonly units: number;
  readonly cost: Decimal;
  readonly salvage: Decimal;
  readonly depreciated: Decimal;
}

/** Nonserial units are all worth the same. */
function shareOf({ card, depreciated }: Equipment, units: number): Share {
  const part = (amount: Decimal): Decimal => prorate(amount, units, card.units);
  return { units, cost: part(card.cost), salvage: part(card.salvage), depreciated: part(depreciated) };
}

function addShare(unit: Equipment, share: Share, sign: 1 | -1): void {
  unit.card.units += sign * share.units;
  addTo(unit.card, 'cost', share.cost.times(sign));
  addTo(unit.card, 'salvage', share.salvage.times(sign));
  addTo(unit, 'depreciated', share.depreciated.times(sign));
}

/** Takes units out of the fleet. A record whose last units leave keeps their figures, as its history. */
export function retire(unit: Equipment, units: number, period: Period, date: CalendarDate): Share {
  const share = shareOf(unit, units);
  if (units === unit.card.units) Object.assign(unit, { status: 'X', disposed: stored(date) });
  else {
    addShare(unit, share, -1);
    unit.daysGained += units * daysOwned(unit, period, date);
  }
  return share;
}

/** Takes sold units back, at what each of the record's units is worth now or was as it left. */
export function restock(unit: Equipment, units: number, period: Period, date: CalendarDate): Share {
  const share = shareOf(unit, units);
  if (isDisposed(unit)) {
    unit.daysGained += unit.card.units * daysOwned(unit, period, dateIn(unit, 'disposed'));
    addShare(unit, shareOf(unit, unit.card.units), -1);
    Object.assign(unit, { status: 'A', disposed: 0, sold: '' });
  }
  addShare(unit, share, 1);
  unit.daysGained -= units * daysOwned(unit, period, date);
  return share;
}
