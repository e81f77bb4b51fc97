/** What the registers of keyed and of recurring invoices share: judging a sale, posting it and listing it. */
import {
  type CalendarDate,
  cents,
  counted,
  input,
  money,
  output,
  report,
  type Step,
  Sums,
  type Table,
  ZERO,
  zeroFilled,
} from 'jobstream';
import { credit, debit, type JournalLine } from '../journal.js';
import { stored } from '../period.js';
import { customerName, whyNoCredit } from '../records.js';
import { ACCOUNTS_BY_KEY, accountOf } from '../registers/deck-accounts.js';
import { REGISTER_FILES, Register } from '../registers/register.js';
import {
  cashSaleAccount,
  companyAccount,
  customerAccount,
  outsideChart,
  receivableAccount,
  taxCredits,
} from '../tables/posting.js';
import type { Tables } from '../tables/tables.js';
import { chargesOnTerms, isCash } from '../terms.js';
import { CreditCheck } from './credit-check.js';
import { keepInvoice } from './invoice-records.js';
import { DIRECTORY_FILES, type Line, type Order, price, type Sale } from './pricing.js';

export const SALES_FILES = {
  ...REGISTER_FILES,
  ...ACCOUNTS_BY_KEY,
  ...DIRECTORY_FILES,
  TAX: input('receivables/tax'),
  INVOICE: input('receivables/invoice'),
  FEED: input('receivables/card'),
  ADDTAX: output('receivables/tax'),
  ADDINV: output('receivables/invoice'),
  SALES: report('Sales register'),
  LINES: report('Sales register: invoice lines'),
  CREDIT: report('Invoices that failed the credit check and are posted', { empty: '' }),
};

type SalesStep = Step<typeof SALES_FILES, Record<never, never>, 'register' | 'entries'>;

interface Row extends Sale {
  readonly doc: string;
  readonly date: CalendarDate;
  readonly mark: string;
}

function journalOf(sale: Sale, tables: Tables): JournalLine[] {
  const { customer, terms, gross, discount, cost, freight, total } = sale;
  const place = { branch: sale.branch, dept: sale.head.dept };
  return [
    debit(isCash(terms) ? cashSaleAccount(tables, terms) : receivableAccount(tables, customer, place), total),
    debit(companyAccount(tables, 'invdisc', place), discount),
    debit(companyAccount(tables, 'cogs', place), cost),
    credit(customerAccount(tables, 'sales', customer, place), gross),
    ...taxCredits(tables, sale.taxcode, sale.tax, place),
    credit(companyAccount(tables, 'freight', place), freight),
    credit(companyAccount(tables, 'contra', place), cost),
  ];
}

export class SalesBook {
  readonly register: Register;
  /** The invoice numbers that were asked about and have been posted before. */
  readonly used = new Set<string>();
  readonly #step: SalesStep;
  readonly #credit: CreditCheck;
  readonly #sold = new Sums<'cash' | 'charged'>();
  readonly #list: Table<Row>;
  readonly #details: Table<{ doc: string; ref: string; line: Line }>;
  readonly #failures: Table<Row & { reason: string }>;

  constructor(step: SalesStep, asksAbout: (doc: string, cust: string) => boolean) {
    const { OPEN, TAX, INVOICE, FEED, SALES, LINES, CREDIT } = step.files;
    this.#step = step;
    this.register = new Register(step, 'I');
    const documentsOf = (cust: string) => accountOf(step.files, cust)?.documents ?? [];
    this.#credit = new CreditCheck(this.register.tables, FEED, step.today, documentsOf);
    const noteUsed = ({ doc, cust }: { doc: string; cust: string }): void => {
      if (asksAbout(doc, cust)) this.used.add(doc);
    };
    for (const document of OPEN) noteUsed(document);
    // A cash sale opens no document, and one that was taken over is only in the tax file.
    for (const sale of TAX) noteUsed(sale);
    for (const kept of INVOICE)
      if (kept.cardType === 'H') noteUsed({ doc: zeroFilled(kept.invoice, 6), cust: kept.cust });

    const invoice = { heading: 'INVOICE', value: 'doc' } as const;
    const buyer = { heading: 'CUSTOMER', value: ({ customer }: Row) => customerName(customer), width: 28 };
    this.#list = SALES.table<Row>({
      columns: [
        invoice,
        { heading: 'DATE', value: 'date', width: 10 },
        { heading: 'TERMS', value: ({ terms, mark }) => terms.code + mark },
        buyer,
        { heading: 'SOLD\nBY', value: 'slsp' },
        money('AMOUNT', 'gross'),
        money('DISCOUNT', 'discount', 5),
        money('COST', 'cost'),
        money('TAX', 'tax.total', 5),
        money('FREIGHT', 'freight', 4),
        money('TOTAL', 'total'),
      ],
      total: (count) => counted(count, 'INVOICE'),
    });
    this.#details = LINES.table({
      columns: [
        invoice,
        { heading: 'REFERENCE', value: 'ref', width: 15 },
        { heading: 'LINE', value: 'line.line' },
        { heading: 'ITEM', value: 'line.item' },
        { heading: 'DESCRIPTION', value: 'line.desc' },
        { heading: 'TAXED', value: 'line.taxable' },
        money('COST', 'line.cost'),
        money('PRICE', 'line.price'),
      ],
      total: (count) => counted(count, 'LINE'),
    });
    this.#failures = CREDIT.table({
      columns: [invoice, buyer, money('TOTAL', 'total'), { heading: 'WHY', value: 'reason', width: 60 }],
    });
  }

  /** Gives the sale, or why there can be none. */
  price(cust: string, order: Order): Sale | string {
    const { CUST, SHIPTO: shipTos, SLSP: salespeople } = this.#step.files;
    const customer = CUST.get(cust);
    if (!customer) return 'NO SUCH CUSTOMER';
    return whyNoCredit(customer) ?? price(order, customer, { tables: this.register.tables, shipTos, salespeople });
  }

  /** Posts the sale, or gives why it cannot be. */
  post(sale: Sale, invoice: number, date: CalendarDate): string | undefined {
    const { register } = this;
    const { files, totals, log } = this.#step;
    const { customer, terms, branch, slsp, net, cost, taxable, total } = sale;
    const { cust } = customer;
    const journal = journalOf(sale, register.tables);
    const failure = isCash(terms) ? undefined : this.#credit.failure(customer, total);
    const refusal = failure?.refuses ? `CUSTOMER ${cust}: ${failure.reason}` : outsideChart(register.tables, journal);
    if (refusal) return refusal;

    const doc = zeroFilled(invoice, 6);
    const { period } = register.history;
    const when = { date: stored(date), period };
    const charges = isCash(terms) ? [] : chargesOnTerms(terms, date, total, net);
    const about = { branch, terms: terms.code, shipto: sale.shipTo?.shipto ?? '', memo: sale.head.ref };
    for (const charge of charges) register.open(customer, doc, charge, about);
    if (charges.length > 0) this.#credit.add(customer, total);
    register.journal(cust, doc, journal);
    register.noteActivity(cust, { sold: when.date, net, cost, slsp });
    const { state, county, local } = sale.tax;
    const codes = { code: sale.taxcode, rate: sale.rate, branch, override: sale.isTaxKeyed ? 'Y' : '' };
    files.ADDTAX.write(files.ADDTAX.create({ ...codes, ...when, cust, doc, net, taxable, state, county, local }));
    keepInvoice(files.ADDINV, sale, { invoice, ...when, charges }, register.tables);

    const row = { ...sale, doc, date, mark: isCash(terms) ? '$' : failure ? '*' : '' };
    this.#list.add(row);
    for (const line of sale.lines) this.#details.add({ doc, ref: sale.head.ref, line });
    if (failure) {
      this.#failures.add({ ...row, reason: failure.reason });
      log('An invoice marked * fails the credit check. CREDIT says why.', 4);
    }
    this.#sold.add(isCash(terms) ? 'cash' : 'charged', total);
    totals.entries.add();
    return undefined;
  }

  finish(): void {
    const { files, totals } = this.#step;
    const cash = this.#sold.of('cash');
    const charged = this.#sold.of('charged');
    const count = totals.entries.value;
    files.SALES.totals({
      'CASH SALES': cash,
      'SALES ON ACCOUNT': charged,
      'AVERAGE INVOICE': count.isZero() ? ZERO : cents(cash.plus(charged).div(count)),
      ...this.register.finish(),
    });
    files.SALES.print('', 'AFTER THE TERMS, $ MARKS A CASH SALE AND * AN INVOICE THAT FAILS THE CREDIT CHECK');
  }
}
