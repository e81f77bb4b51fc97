import { type CalendarDate, copyOf, type Decimal, dateIn, daysBetween, groupsOf, sum, ZERO } from 'jobstream';
import { type Document, documentName, type Transaction } from './records.js';

export type Payment = Pick<Transaction, 'pay' | 'disc' | 'adj'>;

export const changeBy = ({ pay, disc, adj }: Payment): Decimal => adj.minus(pay).minus(disc);

/** What a document's balance should be, after its own transactions. */
export const balanceAfter = ({ original }: Document, transactions: readonly Transaction[]): Decimal =>
  sum(transactions, changeBy).plus(original);

export function applyPayment(document: Document, payment: Payment): void {
  document.balance = document.balance.plus(changeBy(payment));
  if (!payment.disc.isZero()) document.disc = ZERO;
}

/** Why a document cannot offer its discount. A negative one would make a check pay more than is owed. */
export function faultOfDiscount({ disc, original }: Document): string | undefined {
  if (disc.lt(0)) return 'NEGATIVE DISCOUNT';
  return disc.gt(original.lt(0) ? 0 : original) ? 'MORE THAN THE DOCUMENT' : undefined;
}

export const byName = (documents: readonly Document[]): Map<string, Document> =>
  new Map(documents.map((document) => [documentName(document), document]));

/** Gives each of one customer's documents its transactions. Among paid documents a number may have been used twice. */
export function transactionsBy(transactions: readonly Transaction[]): (document: Document) => readonly Transaction[] {
  const keyOf = (record: Document | Transaction): string => `${documentName(record)} ${record.removed}`;
  const found = groupsOf(transactions, keyOf);
  return (document) => found.get(keyOf(document)) ?? [];
}

/** Days since the document's date (basis I) or its due date. */
export const ageOf = (document: Document, basis: string, today: CalendarDate): number =>
  daysBetween(dateIn(document, basis === 'I' ? 'date' : 'due'), today);

export interface OpenItems {
  readonly documents: readonly Document[];
  readonly transactions: readonly Transaction[];
}

/** One customer's items as they stood at the end of a period, without what has been posted to the next. */
export function atEndOf(period: number, { documents, transactions }: OpenItems): OpenItems {
  const laterOf = transactionsBy(transactions.filter((each) => each.period > period));
  const before = (document: Document): Document => {
    const later = laterOf(document);
    if (later.length === 0) return document;
    const earlier = copyOf(document);
    earlier.balance = document.balance.minus(sum(later, changeBy));
    return earlier;
  };
  return {
    documents: documents.filter((each) => each.period <= period).map(before),
    transactions: transactions.filter((each) => each.period <= period),
  };
}

/** The documents that a period's close removes: those that are settled, and that the next period has not touched. */
export function settledIn(period: number, { documents, transactions }: OpenItems): Document[] {
  const touched = new Set(transactions.filter((each) => each.period > period).map(documentName));
  return documents.filter((each) => each.balance.isZero() && each.period <= period && !touched.has(documentName(each)));
}
