import type { KeyedFile, Layouts } from 'jobstream';

export type Card = Layouts['receivables/card'];
export type CheckLine = Layouts['receivables/check-line'];
export type Control = Layouts['receivables/control'];
export type Customer = Layouts['receivables/customer'];
export type Document = Layouts['receivables/document'];
export type Transaction = Layouts['receivables/transaction'];
export type History = Layouts['receivables/history'];
export type InvoiceRecord = Layouts['receivables/invoice'];
export type LedgerEntry = Layouts['receivables/ledger'];
export type Ledgercard = Layouts['receivables/ledgercard'];
export type PaymentHistory = Layouts['receivables/payment-history'];
export type Recurring = Layouts['receivables/recurring'];
export type Salesperson = Layouts['receivables/salesperson'];
export type ShipTo = Layouts['receivables/ship-to'];
export type TaxRecord = Layouts['receivables/tax'];

/** The order of documents and of their transactions. */
export const BY_DOCUMENT = ['cust', 'doc', 'tens', 'cont'] as const;

export const CODES = { overflow: 12 } as const;

/** In the order of the control record's register numbers. */
export const REGISTER_NAMES = {
  I: 'SALES',
  C: 'CASH RECEIPTS',
  R: 'RETURNED CHECKS',
  E: 'OUTSIDE INVOICES',
  A: 'CREDIT APPLICATION',
  S: 'SERVICE CHARGES',
} as const;

export type RegisterType = keyof typeof REGISTER_NAMES;

const UPDATE_NAMES: Readonly<Record<string, string>> = {
  ...REGISTER_NAMES,
  X: 'CUSTOMER BALANCING',
  B: 'OPENING BALANCES',
};

export const DOCUMENT_TYPES: Readonly<Record<string, string>> = {
  IN: 'INVOICE',
  CM: 'CREDIT MEMO',
  OA: 'PAID ON ACCOUNT',
  RC: 'RETURNED CHECK',
  SC: 'SERVICE CHARGE',
};

export const registerName = ({ type }: History): string => UPDATE_NAMES[type] ?? type;

export const typeName = ({ type }: Document): string => DOCUMENT_TYPES[type] ?? type;

export const typeAndDispute = (document: Document): string =>
  typeName(document) + (document.disputed === 'Y' ? ', DISPUTED' : '');

export const documentName = ({ doc, tens, cont }: Pick<Document, 'doc' | 'tens' | 'cont'>): string =>
  `${doc}-${tens * 10 + cont}`;

export const customerName = ({ cust, name }: Pick<Customer, 'cust' | 'name'>): string => `${cust} ${name}`;

/** The number alone, for a customer who has been deleted. */
export const customerNameIn = (customers: KeyedFile<Customer>, cust: string): string =>
  `${cust} ${customers.get(cust)?.name ?? ''}`;

/** Why a customer may not buy or rent, if there is a reason. */
export function whyNoCredit(customer: Pick<Customer, 'active' | 'hold'> | undefined): string | undefined {
  if (!customer) return 'NO SUCH CUSTOMER';
  if (customer.active === 'N') return 'CUSTOMER IS INACTIVE';
  return customer.hold === 'Y' ? 'CUSTOMER IS ON HOLD' : undefined;
}
