/** How another application hands its invoices to receivables: as cards in ER.FEED, which ARFEED posts. */
import { type Decimal, type OutputFile, Sums } from 'jobstream';
import type { Card } from './records.js';
import { type Tax, taxIn } from './sales-tax.js';

export interface FedInvoice {
  readonly cust: string;
  readonly doc: string;
  /** As YYYYMMDD. It picks the period. */
  readonly date: number;
  readonly terms: string;
  readonly branch: string;
  /** What is left for the customer to pay: zero for a cash or prepaid invoice, and negative for a credit memo. */
  readonly receivable: Decimal;
  /** What `receivableAccount` gave, and the caller has debited. */
  readonly account: string;
  /** The invoice without its tax, on which a discount for prompt payment is reckoned. */
  readonly base: Decimal;
  /** The sale without its tax and freight, as the tax register shows it. */
  readonly net: Decimal;
  readonly taxcode: string;
  readonly rate: string;
  readonly taxable: Decimal;
  readonly tax: Tax;
}

/** What the cards of a feed hand over, for a proof. `through` leaves out those dated after it. */
export function feedTotals(
  feed: Iterable<Card>,
  through = Infinity,
): { cards: number; receivable: Decimal; tax: Decimal } {
  let cards = 0;
  const sums = new Sums<'receivable' | 'tax'>();
  for (const { cardType, outsideCard, taxCard } of feed) {
    if (outsideCard.date > through) continue;
    cards++;
    if (cardType === 'E') sums.add('receivable', outsideCard.amount);
    else sums.add('tax', taxIn(taxCard));
  }
  return { cards, receivable: sums.of('receivable'), tax: sums.of('tax') };
}

/** What rental has invoiced and receivables has yet to post, by customer. */
export function unpostedIn(feed: Iterable<Card>): Sums {
  const unposted = new Sums();
  for (const { cardType, outsideCard } of feed)
    if (cardType === 'E') unposted.add(outsideCard.cust, outsideCard.amount);
  return unposted;
}

/** Writes a T card for the tax register, however the invoice was paid, and an E card if anything is owed. */
export function feedInvoice(feed: OutputFile<Card>, invoice: FedInvoice): void {
  const { cust, doc, date, terms, branch, receivable: amount, account, base, net, taxcode, rate, taxable } = invoice;
  const { state, county, local } = invoice.tax;
  const both = { cust, doc, date, branch };
  if (!amount.isZero())
    feed.write(feed.blank({ cardType: 'E', outsideCard: { ...both, terms, amount, base, account } }));
  const taxCard = { ...both, taxcode, rate, net, taxed: taxable, state, county, local };
  feed.write(feed.blank({ cardType: 'T', taxCard }));
}
