/** The kinds of document, and what each does to stock and to the debt. */
import type { Decimal, Layouts } from 'jobstream';

export type StockLine = Layouts['ledger/dstr'];
export type DebtorsCard = Layouts['ledger/arcard'];
export type DebtorsEntry = Layouts['ledger/artr'];

export const DOCUMENT = {
  invoice: 'A',
  credit: 'B',
  transferOut: 'C',
  transferIn: 'D',
  adjustment: 'E',
  receipt: 'F',
  payment: '1',
  journal: '2',
  discount: '3',
} as const;

const NAMES: Readonly<Record<string, string>> = {
  A: 'INVOICE',
  B: 'CREDIT NOTE',
  C: 'TRANSFER OUT',
  D: 'TRANSFER IN',
  E: 'ADJUSTMENT',
  F: 'RECEIPT',
  1: 'PAYMENT',
  2: 'JOURNAL',
  3: 'DISCOUNT',
};

export const documentName = (type: string): string => NAMES[type] ?? `TYPE ${type}`;

/** An interest journal has this payment type on its card, and this batch in the debtors ledger. */
export const INTEREST = { paymentType: 'INT', batch: 'INTEREST', number: /^I\d{7}$/ } as const;

export const isInterest = (entry: DebtorsEntry): boolean =>
  entry.documentType === DOCUMENT.journal && entry.batch === INTEREST.batch;

/** 1 for an invoice and -1 for a credit note. */
export const salesSign = (type: string): number => (type === DOCUMENT.credit ? -1 : 1);

/** 1 when the line's quantity and cost are added to stock, and -1 when they are taken from it. */
export const stockSign = (type: string): number =>
  type === DOCUMENT.invoice || type === DOCUMENT.transferOut ? -1 : 1;

export const debtOf = (card: DebtorsCard): Decimal => (card.type === DOCUMENT.journal ? card.amt : card.amt.negated());
