/** The ways in which property leaves, as data, and what one does to its case. */
import type { CalendarDate, Layouts } from 'jobstream';
import { type Case, stampOf } from '../common.js';
import type { Check } from './checks.js';

export type Card = Layouts['property/disposal-card'];

export interface Disposition {
  readonly title: string;
  /** The type of freeze that it can draw on. */
  readonly freeze?: string;
  readonly donates?: true;
  /** Whether AMOUNT is what it brought in. */
  readonly earns?: true;
  /** Only the sales office makes and reverses it. */
  readonly sale?: true;
  readonly needs?: (card: Card, disposal: Case) => Check<Card>[];
}

export const LOST = 'T04';
export const TRADED_IN = 'T19';
export const SOLD: Readonly<Record<string, string>> = { L: 'T14', G: 'T15' };

const named = ({ details }: Card): Check<Card>[] => [[5150, 'details.party', !details.party]];

export const DISPOSITIONS: Readonly<Record<string, Disposition>> = {
  T03: { title: 'SCRAPPED', needs: (_, { cond }) => [[5073, 'trans', !['S', 'X'].includes(cond)]] },
  [LOST]: { title: 'LOST', needs: (_, { received }) => [[5115, 'trans', !received]] },
  T05: { title: 'REUSED AT THIS CENTER', freeze: 'N' },
  T06: { title: 'SENT TO ANOTHER CENTER', freeze: 'N' },
  T07: { title: 'TO AN AGENCY, VIA GSA', freeze: 'F' },
  T08: { title: 'TO AN AGENCY, DIRECT', freeze: 'F' },
  T11: { title: 'GIVEN TO A PUBLIC BODY', freeze: 'D', donates: true, needs: named },
  T12: { title: 'SENT TO GSA', freeze: 'F' },
  T13: { title: 'DONATED', freeze: 'D', donates: true },
  T14: { title: 'SOLD BY THIS CENTER', earns: true, sale: true },
  T15: { title: 'SOLD BY GSA', earns: true, sale: true },
  T16: { title: 'TRANSFERRED TO ANOTHER', freeze: 'F', needs: named },
  T18: { title: 'ABANDONED' },
  [TRADED_IN]: {
    title: 'TRADED IN',
    freeze: 'E',
    earns: true,
    needs: (card, { exch }) => [
      [5127, 'trans', exch !== 'Y'],
      [5148, 'details.ref', !card.details.ref],
    ],
  },
  T20: { title: 'GIVEN TO ANOTHER', freeze: 'D', donates: true, needs: named },
};

/** What neither a freeze nor a lot has reserved. */
export const unreserved = ({ qtyLeft, frozen, lotQty }: Case): number => qtyLeft - frozen - lotQty;

/** What was lost, or had gone when the inventory began, was never there to be counted. */
export const lowersBook = ({ trans, transDate }: Card, { invDate }: Case): boolean =>
  invDate !== '' && (trans === LOST || transDate <= invDate);

export function disposeOf(disposal: Case, card: Card, today: CalendarDate): void {
  disposal.qtyLeft -= card.qty;
  if (disposal.qtyLeft === 0) disposal.closed = stampOf(today);
  if (lowersBook(card, disposal)) disposal.invQty = Math.max(0, disposal.invQty - card.qty);
}
