/** Invoices the charges, a contract at a time, and journals them with the day's deposits and movements of stock. */
import {
  addTo,
  clearFields,
  type Decimal,
  defineProgram,
  documents,
  input,
  match,
  nextNumber,
  output,
  ZERO,
  zeroFilled,
} from 'jobstream';
import { credit, customerNameIn, debit, feedInvoice } from '../../receivables/face.js';
import { accountFor, journalOfEvent, placeOf } from '../accounts.js';
import { byContract, CUSTOMERS_BY_KEY, contractOf, ITEMS_BY_KEY, itemOf } from '../masters.js';
import { invoicePrinter } from '../papers/invoice-page.js';
import { CODES, type Event, isCancelled, isOut, keyOf, LAST_INVOICE, type Line, type Transaction } from '../records.js';
import { journalOf, openRegister } from '../register.js';
import { readTables, TABLES } from '../tables.js';
import { type Invoice, isEmpty, journalOfInvoice, priceInvoice } from './invoice.js';
import { REGISTER_REPORTS, registerLists } from './register-reports.js';

/** The type of transaction for each kind of charge that is not rent. */
const SALES: Readonly<Record<string, string>> = { S: 'S', R: 'C', A: 'A' };

export default defineProgram('ERR210', {
  title: 'Rental register',
  files: {
    CHARGE: input('rental/charge'),
    ACCEPTED: input('rental/card'),
    PAID: input('rental/card'),
    EVENTS: input('rental/event'),
    // The maintenance and repair register's, which are posted with this one's.
    WORKTRAN: input('rental/transaction'),
    WORKGL: input('receivables/ledger'),
    CTL: input('rental/control'),
    ...TABLES,
    ITEM: ITEMS_BY_KEY,
    CONT: input('rental/contract'),
    CUST: CUSTOMERS_BY_KEY,
    NEWCTL: output('rental/control'),
    NEWCONT: output('rental/contract'),
    NEWTRAN: output('rental/transaction'),
    NEWGL: output('receivables/ledger'),
    NEWFEED: output('receivables/card'),
    INVOICES: documents('Invoice', { empty: 'NOTHING IS INVOICED' }),
    ...REGISTER_REPORTS,
  },
  totals: ['register', 'entries', 'dropped', 'freight', 'tax', 'applied', 'cash', 'receivable'],
  codes: CODES,
  run(step) {
    const { files, totals } = step;
    const register = openRegister(step, 'rentalRegister');
    const { control, date } = register;
    const { deposits, securityHeld } = control;
    const tables = readTables(step);
    const journal = journalOf(step, tables, 'E', register);
    const printInvoice = invoicePrinter(files.INVOICES, tables, step.today);
    const lists = registerLists(files);
    const about = ({ contract, cust }: { contract: string; cust: string }) => ({
      contract,
      customer: customerNameIn(files.CUST, cust),
    });
    const transact = (values: Partial<Transaction>): void => files.NEWTRAN.write(files.NEWTRAN.create(values));

    const postEvent = (event: Event): void => {
      const { type, amount } = event;
      journal(event.cust, event.contract || 'DISPOSAL', journalOfEvent(tables, event));
      if ('XCR'.includes(type)) {
        const { units, depreciated } = event;
        if (type === 'X')
          transact({ ...keyOf(event), type, date: event.date, units, amount: amount.minus(depreciated) });
        lists.disposals.add(event);
        return;
      }
      const row = { ...about(event), terms: event.code, check: event.ref };
      addTo(control, type === 'P' ? 'deposits' : 'securityHeld', type === 'B' ? amount.negated() : amount);
      if (type === 'P') lists.prepayments.add({ ...row, received: amount });
      else lists.security.add({ ...row, [type === 'S' ? 'taken' : 'given']: amount });
    };

    const postInvoice = (invoice: Invoice, doc: string): void => {
      const { heading, customer, billed, applied, tax } = invoice;
      const { head } = heading;
      addTo(head, 'prepay', applied.negated());
      addTo(control, 'deposits', applied.negated());
      clearFields(heading, 'freight', 'ownTax', 'tax');
      journal(customer.cust, doc, journalOfInvoice(tables, invoice));
      for (const { charge, line } of billed) {
        const { kind, units, rent, sales } = charge;
        if (kind === 'M') line.months += charge.span.month;
        if (kind !== 'V' || !rent.isZero())
          transact({ ...keyOf(charge), type: SALES[kind] ?? 'R', date, doc, units, amount: rent.plus(sales) });
      }
      const base = invoice.total.minus(tax.total);
      const net = base.minus(invoice.freight);
      feedInvoice(files.NEWFEED, {
        ...invoice,
        ...invoice.place,
        cust: head.cust,
        doc,
        date,
        base,
        net,
        rate: head.rate,
      });
      lists.invoices.add({ ...invoice, doc });
      for (const tender of invoice.tenders) lists.payments.add({ ...about(head), doc, ...tender });
      for (const figure of ['freight', 'applied', 'cash', 'receivable'] as const) totals[figure].add(invoice[figure]);
      totals.tax.add(tax.total);
    };

    /** What is left of the prepayment is refunded, and a security deposit is due back. */
    const close = (heading: Line, doc?: string): Decimal => {
      const { head, securityHeld: owed } = heading;
      const place = placeOf(tables, head);
      journal(head.cust, head.contract, [
        debit(accountFor(tables, 'DEPOSITS', place), head.prepay),
        credit(accountFor(tables, 'CASH', place), head.prepay),
      ]);
      addTo(control, 'deposits', head.prepay.negated());
      addTo(control, 'securityHeld', owed.negated());
      if (owed.gt(0)) lists.security.add({ ...about(head), doc, owed });
      return head.prepay;
    };

    for (const _ of files.ACCEPTED) totals.entries.add();
    for (const transaction of files.WORKTRAN) files.NEWTRAN.write(transaction);
    for (const entry of files.WORKGL) files.NEWGL.write(entry);
    for (const event of files.EVENTS) postEvent(event);
    for (const { records, charges, payments } of match({
      records: byContract(files.CONT),
      charges: files.CHARGE.inOrder('contract', 'line').groupBy('contract'),
      payments: files.PAID.groupBy('paymentCard.contract'),
    })) {
      const contract = contractOf(records, step.stop);
      const { heading, lines } = contract;
      let kept = records;
      if (charges.length > 0 || isCancelled(heading)) {
        const { head } = heading;
        const byNumber = new Map(lines.map((line) => [line.goods.line, line]));
        const billed = charges.map((charge) => ({
          charge,
          item: itemOf(step, charge),
          line: byNumber.get(charge.line) ?? step.stop(`Contract ${head.contract} has no line ${charge.line}.`, 12),
        }));
        // An invoice bills every line of its contract that is back, and those then leave.
        const out = lines.filter(isOut);
        kept = out.length > 0 ? [heading, ...out] : [];
        let invoice: Invoice | undefined;
        let doc: string | undefined;
        if (!isCancelled(heading) && !isEmpty(contract, billed)) {
          const customer = files.CUST.get(head.cust) ?? step.stop(`AR.CUST lacks ${head.cust}.`, 12);
          control.invoice = nextNumber(control.invoice, LAST_INVOICE);
          doc = `R${zeroFilled(control.invoice, 5)}`;
          invoice = priceInvoice(tables, { heading, customer, billed }, payments);
          postInvoice(invoice, doc);
        }
        const isLast = kept.length === 0;
        const refunded = isLast ? close(heading, doc) : ZERO;
        const applied = invoice?.applied ?? ZERO;
        if (invoice && doc) printInvoice(invoice, { doc, isLast });
        if (applied.gt(0) || refunded.gt(0)) lists.prepayments.add({ ...about(head), doc, applied, refunded });
        totals.entries.add();
      }
      for (const record of kept) files.NEWCONT.write(record);
      totals.dropped.add(records.length - kept.length);
    }
    files.NEWCTL.write(control);
    files.PREPAID.totals({ 'PREPAYMENTS HELD BEFORE': deposits, 'PREPAYMENTS HELD NOW': control.deposits });
    files.SECURITY.totals({
      'SECURITY DEPOSITS HELD BEFORE': securityHeld,
      'SECURITY DEPOSITS HELD NOW': control.securityHeld,
    });
    if (totals.entries.value.isZero()) step.log('There is nothing to post.', 4);
  },
});
