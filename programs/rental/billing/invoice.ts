/** An invoice's figures, and what it puts in the ledger. */
import { type Decimal, sum } from 'jobstream';
import {
  type Customer,
  credit,
  creditsByAuthority,
  debit,
  type JournalLine,
  type Place,
  receivableAccount,
  sharesOf,
  type Tax,
  taxOn,
} from '../../receivables/face.js';
import { accountFor, basisOf, cashAccount, placeOf, type Role } from '../accounts.js';
import { METER_FIELDS } from '../meters.js';
import { beforeTax, type EXTRAS, extrasOf } from '../pricing/charges.js';
import { type Card, type Charge, type Contract, type Item, isCredit, type Line } from '../records.js';
import type { Tables } from '../tables.js';
import { type Settlement, settle } from './settlement.js';

/** A line's charge, with the records that it was priced from. */
export interface Billed {
  readonly charge: Charge;
  readonly line: Line;
  readonly item: Item;
}

export interface Invoice extends Settlement {
  readonly heading: Line;
  readonly customer: Customer;
  readonly billed: readonly Billed[];
  readonly place: Required<Place>;
  readonly rent: Decimal;
  readonly extras: Decimal;
  readonly sales: Decimal;
  readonly freight: Decimal;
  readonly taxcode: string;
  readonly taxable: Decimal;
  readonly tax: Tax;
  /** What the tax would be, had the counter not given it. */
  readonly usualTax: Decimal;
  readonly total: Decimal;
  readonly cash: Decimal;
  /** The receivables account that the customer's payment will credit. */
  readonly account: string;
}

export const taxcodeOf = ({ warehouses }: Tables, heading: Line): string =>
  heading.taxcode || warehouses.get(heading.head.whse).taxcode;

/** Void lines that were never billed leave their contract without using an invoice number. */
export const isEmpty = ({ heading }: Contract, billed: readonly Billed[]): boolean =>
  heading.freight.isZero() && billed.every(({ charge }) => charge.kind === 'V' && beforeTax(charge).isZero());

export function priceInvoice(
  tables: Tables,
  { heading, customer, billed }: Pick<Invoice, 'heading' | 'customer' | 'billed'>,
  payments: readonly Card[],
): Invoice {
  const charges = billed.map(({ charge }) => charge);
  const { head, freight } = heading;
  const taxcode = taxcodeOf(tables, heading);
  const rates = tables.receivables.tax.get(taxcode);
  const taxable = sum(charges, 'taxable').plus(rates.freight === 'Y' ? freight : 0);
  const usual = taxOn(taxable, rates, head.rate);
  const tax = heading.ownTax === 'Y' ? sharesOf(heading.tax, rates, head.rate) : usual;
  const amounts = { rent: sum(charges, 'rent'), extras: sum(charges, extrasOf), sales: sum(charges, 'sales'), freight };
  const total = sum(Object.values(amounts), (amount) => amount).plus(tax.total);
  const settlement = settle(tables, heading, customer, total, payments);
  const place = placeOf(tables, head);
  return {
    ...{ heading, customer, billed, place, taxcode, taxable, tax, usualTax: usual.total, total },
    ...amounts,
    ...settlement,
    cash: sum(settlement.tenders, 'amount'),
    account: receivableAccount(tables.receivables, customer, place),
  };
}

function salesAccount(tables: Tables, { customer, place }: Invoice, { charge, item }: Billed): string {
  if (isCredit(charge)) return accountFor(tables, charge.kind === 'R' ? 'RETURNS' : 'ALLOW', place);
  const basis = basisOf(tables, 'SALES');
  const table = basis === 'C' ? customer.table : basis === 'I' ? item.card.table : '';
  return accountFor(tables, 'SALES', place, table && tables.receivables.posting.get(table).sales);
}

export function journalOfInvoice(tables: Tables, invoice: Invoice): JournalLine[] {
  const { billed, place, tax } = invoice;
  const account = (role: Role, chosen?: string): string => accountFor(tables, role, place, chosen);
  const total = (...names: ('rent' | (typeof EXTRAS)[number])[]): Decimal =>
    sum(billed, ({ charge }) => sum(names, (name) => charge[name]));
  const taxes =
    basisOf(tables, 'TAX') === 'T'
      ? creditsByAuthority(tables.receivables, invoice.taxcode, tax, '')
      : [credit('', tax.total)];
  return [
    debit(invoice.account, invoice.receivable),
    ...invoice.tenders.map(({ terms, amount }) => debit(cashAccount(tables, terms, place), amount)),
    debit(account('DEPOSITS'), invoice.applied),
    credit(account('RENTAL'), total('rent', ...METER_FIELDS)),
    credit(account('DELIVERY'), total('delivery', 'pickup')),
    credit(account('INSURE'), total('insurance')),
    credit(account('CLEANUP'), total('cleanup')),
    ...billed.flatMap((each) =>
      each.charge.sales.isZero() ? [] : [credit(salesAccount(tables, invoice, each), each.charge.sales)],
    ),
    credit(account('FREIGHT'), invoice.freight),
    ...taxes.map(([chosen, amount]) => debit(account('TAX', chosen), amount)),
  ];
}
