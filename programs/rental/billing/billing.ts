/** Finds what each contract is to be invoiced. One that cannot be posted waits as it is, and the others go on. */
import {
  type CalendarDate,
  counted,
  dateIn,
  type KeyedFile,
  type OutputFile,
  output,
  type Report,
  report,
  type Step,
  type Table,
} from 'jobstream';
import { type Customer, isAgainst, missingCode } from '../../receivables/face.js';
import { basisOf, NEEDED_ROLES, placeOf, whyNotPosted } from '../accounts.js';
import { CUSTOMERS_BY_KEY, itemOf } from '../masters.js';
import { monthsPassed } from '../pricing/best-rate.js';
import type { Pricing } from '../pricing/charges.js';
import { type Card, type Charge, type Contract, type Item, isOut, isSale, keyOfLine, type Line } from '../records.js';
import type { Tables } from '../tables.js';
import { type Billed, type Invoice, journalOfInvoice, priceInvoice, taxcodeOf } from './invoice.js';

export const BILLING_FILES = {
  CUST: CUSTOMERS_BY_KEY,
  CHARGE: output('rental/charge'),
  HELD: report('Contracts whose invoice is held', { empty: 'NO INVOICE IS HELD' }),
};

interface BillingStep extends Pick<Step, 'stop' | 'log'> {
  readonly files: { ITEM: KeyedFile<Item>; CUST: KeyedFile<Customer>; CHARGE: OutputFile<Charge>; HELD: Report };
}

/** Why the codes on a heading cannot be posted: one is not in the tables of receivables. */
const whyNotBillable = (tables: Tables, heading: Line, { cust, table }: Customer): string | undefined =>
  missingCode(tables.receivables, cust, { terms: heading.head.terms, table, taxcode: taxcodeOf(tables, heading) });

/** Gives a new heading the terms and tax rate that it leaves blank. Then says why it could not be billed, if so. */
export function completeHeading(tables: Tables, heading: Line, customer: Customer): string | undefined {
  const { head } = heading;
  head.terms ||= customer.terms;
  head.rate ||= tables.warehouses.get(head.whse).rate;
  return whyNotBillable(tables, heading, customer);
}

export class Billing {
  readonly #step: BillingStep;
  readonly #tables: Tables;
  readonly #pricing: Pricing;
  readonly #held: Table<{ heading: Line; reason: string }>;

  constructor(step: BillingStep, tables: Tables, pricing: Pricing) {
    this.#step = step;
    this.#tables = tables;
    this.#pricing = pricing;
    this.#held = step.files.HELD.table({
      columns: [
        { heading: 'CONTRACT', value: 'heading.head.contract' },
        { heading: 'CUSTOMER', value: 'heading.head.cust' },
        { heading: 'WHY IT WAITS', value: 'reason', width: 100 },
      ],
      total: (count) => counted(count, 'CONTRACT'),
    });
  }

  /** The lines of the contract's next invoice, if one is due. With `monthsTo`, the months that have come by then are. */
  due({ heading, lines }: Contract, monthsTo?: CalendarDate): Billed[] {
    const { billing } = heading.head;
    const monthsOf = (line: Line): number => {
      if (billing === 'R' || !isOut(line)) return 0;
      const passed = monthsTo ? monthsPassed(dateIn(line.goods, 'date'), monthsTo, this.#tables.monthDays) : 0;
      return passed + Number(billing === 'A') - line.months;
    };
    const isOver = (billing === 'R' || lines.some(isSale)) && !lines.some(isOut);
    const isDue =
      isOver || (monthsTo && billing !== 'R') || lines.some((line) => line.billNow === 'Y' || monthsOf(line) > 0);
    return (isDue ? lines : []).flatMap((line) => {
      const months = monthsOf(line);
      if (isOut(line) && months <= 0) return [];
      const item = itemOf(this.#step, keyOfLine(heading, line));
      return {
        line,
        item,
        charge: isOut(line) ? this.#pricing.forMonths(item, line, months) : this.#pricing.atEnd(item, line),
      };
    });
  }

  /** Most invoices need no trial: they use only accounts that every site has, and that were checked with the tables. */
  isPlain(heading: Line, billed: readonly Billed[]): boolean {
    const tables = this.#tables;
    const customer = this.#step.files.CUST.get(heading.head.cust);
    if (!customer || whyNotBillable(tables, heading, customer)) return false;
    const { dept, branch } = placeOf(tables, heading.head);
    return (
      NEEDED_ROLES.every((role) => tables.accounts.has(role)) &&
      (tables.receivables.chart.size === 0 || dept + branch === '') &&
      heading.freight.isZero() &&
      !heading.ownTax &&
      !billed.some(({ line }) => isSale(line))
    );
  }

  /** The invoice, or why it cannot be posted. */
  price(heading: Line, billed: readonly Billed[], payments: readonly Card[] = []): Invoice | string {
    const tables = this.#tables;
    const customer = this.#step.files.CUST.get(heading.head.cust);
    if (!customer) return `CUSTOMER ${heading.head.cust} IS NOT IN AR.CUST`;
    const tableless = billed.find(
      ({ charge, item: { card } }) => charge.kind === 'S' && card.table && !tables.receivables.posting.has(card.table),
    );
    if (tableless && basisOf(tables, 'SALES') === 'I')
      return `ITEM ${tableless.charge.item} HAS POSTING TABLE ${tableless.item.card.table}, WHICH AR.TABLES LACKS`;
    const fault = whyNotBillable(tables, heading, customer);
    if (fault) return fault;
    const invoice = priceInvoice(tables, { heading, customer, billed }, payments);
    const { tax, taxable, total } = invoice;
    if (heading.ownTax === 'Y' && isAgainst(tax.total, taxable, total.minus(tax.total)))
      return 'THE TAX ON ITS E CARD AND ITS LINES DIFFER IN SIGN';
    return whyNotPosted(tables, journalOfInvoice(tables, invoice)) ?? invoice;
  }

  pass(billed: readonly Billed[]): void {
    const { CHARGE } = this.#step.files;
    for (const { charge } of billed) CHARGE.write(CHARGE.create(charge));
  }

  hold(heading: Line, reason: string): void {
    this.#held.add({ heading, reason });
    this.#step.log('An invoice is held until what the report HELD lists for it is mended.', 4);
  }
}
