/** One employee's whole pay for the period: hours, orders and awards. */
import { addDays, type Decimal, showNumber, sum, ZERO } from 'jobstream';
import { type Amounts, above, addAmounts, noAmounts, writeAmounts } from '../amounts.js';
import type { Period } from '../calendar.js';
import type { Action, Master, Order, TimeCard } from '../employee.js';
import { awardsDue, expiryOf, hoursLeftOf, timeOffOpen } from '../history/awards.js';
import type { Fault } from '../messages.js';
import { labelOf } from '../orders.js';
import type { Rates } from '../rates.js';
import { claimsOf } from './claims.js';
import { earningsFor } from './earnings.js';
import { grossToNet, type Pay } from './gross-to-net.js';
import { chargeLeave, hoursFor } from './leave.js';
import { LARGEST_AMOUNT } from './normals.js';
import { whyHeld } from './plausible.js';
import { awardPay } from './taxes.js';
import { termsOf } from './terms.js';

export interface Payable {
  readonly master: Master;
  /** None for someone who has left, and is due only an award. */
  readonly cards: readonly TimeCard[];
  readonly orders: readonly Order[];
  readonly history: readonly Action[];
}

export interface PaidAward {
  readonly action: Action;
  readonly amounts: Amounts;
}

/** The hours that can still be used once this period, which takes the oldest first, is over. */
function timeOffAfter(open: readonly Action[], used: Decimal, period: Period): Decimal {
  const expiring = open.filter((award) => expiryOf(award) < addDays(period.end, 1));
  const lost = above(sum(expiring, hoursLeftOf), used);
  return sum(open, hoursLeftOf).minus(used).minus(lost);
}

function warningsOf({ dropped, takings }: Pay): Fault[] {
  const short = takings.filter(({ claim, asked, taken }) => !claim.kind.isVoluntary && taken.lt(asked));
  return [
    ...(dropped.length > 0 ? [{ code: 'T07', detail: dropped.join(', ') } as const] : []),
    ...short.map(
      ({ claim, asked, taken }): Fault => ({
        code: 'T12',
        detail: `${labelOf(claim.order)}: ${showNumber(taken)} OF ${showNumber(asked)}`,
      }),
    ),
  ];
}

/** Writes only the period's own fields, from those that it never changes, so that a rerun cannot pay twice. */
export function pay(payable: Payable, rates: Rates, period: Period): { faults: Fault[]; awards: PaidAward[] } {
  const { master, cards, orders, history } = payable;
  const refuse = (...faults: Fault[]) => ({ faults, awards: [] });
  const { profile, ytd } = master;
  const { terms, faults } = termsOf(master, rates, period);
  if (!terms) return refuse(...faults);
  const { claims, faults: unlimited } = claimsOf(orders, rates);
  if (cards.length > 0 && unlimited.length > 0) return refuse(...unlimited);

  const timeOff = timeOffOpen(history, period.begin);
  const weeks = chargeLeave(profile, sum(timeOff, hoursLeftOf), cards);
  const regular: Pay =
    cards.length > 0
      ? grossToNet({ terms, earnings: earningsFor(terms.salary, weeks), year: ytd, claims })
      : { amounts: noAmounts(), takings: [], dropped: [] };
  const { amounts } = regular;
  if (amounts.net.lt(0)) return refuse({ code: 'T09', detail: 'TAXES EXCEED GROSS' });

  const awards: PaidAward[] = [];
  for (const action of awardsDue(history)) {
    const [federalPercent] = rates.get('AWRD', 'FEDERAL') ?? [];
    if (!federalPercent) return refuse({ code: '9001', detail: 'AWRD FEDERAL' });
    const year = {
      tsp: ZERO,
      oasdiWage: ytd.oasdiWage.plus(amounts.oasdiWage),
      hitWage: ytd.hitWage.plus(amounts.hitWage),
    };
    const paid = awardPay(terms, action, federalPercent, year);
    if (paid.net.lt(0)) return refuse({ code: 'T09', detail: 'TAXES EXCEED AN AWARD' });
    addAmounts(amounts, paid);
    awards.push({ action, amounts: paid });
  }
  if (ytd.gross.plus(amounts.gross).gt(LARGEST_AMOUNT))
    return refuse({ code: 'T09', detail: 'YEAR TO DATE TOO LARGE' });
  const held = whyHeld(master, terms.salary.hourly, amounts, rates);
  if (held) return refuse({ code: 'T11', detail: `GROSS ${amounts.gross.toFixed(2)}: ${held}` });

  Object.assign(master.hrs, hoursFor(profile, terms.leave, weeks, period));
  master.timeOffUsed = sum(weeks, 'timeOff');
  master.timeOffLeft = timeOffAfter(timeOff, master.timeOffUsed, period);
  master.paidRate = terms.salary.hourly;
  writeAmounts(master, 'cur', amounts);
  for (const { claim, taken } of regular.takings) claim.order.taken = taken;
  master.paid = 'Y';
  return { faults: warningsOf(regular), awards };
}
