/** Settled documents go to the paid files and the payment history. What belongs to the next period stays. */
import { defineProgram, type InputFile, input, match, output, zeroFilled } from 'jobstream';
import { settledIn, transactionsBy } from '../documents.js';
import { MASTERS, NEW_MASTERS } from '../masters.js';
import { advancePeriod, endsYear, periodAfter, readControl } from '../period.js';
import { PROOF_REPORT, Proof } from '../proof.js';
import { BY_DOCUMENT, CODES, type InvoiceRecord } from '../records.js';
import { rollSales } from '../sales-figures.js';
import { given, readTables } from '../tables/tables.js';
import { daysToPay, settled } from './days-to-pay.js';

const FOREVER = 99;

const invoiceKey = ({ cust, invoice }: InvoiceRecord): string => `${cust} ${zeroFilled(invoice, 6)}`;

function expiredIn(invoices: InputFile<InvoiceRecord>, keptFrom: number): Set<string> {
  const expired = new Set<string>();
  for (const record of invoices)
    if (record.cardType === 'H' && record.period < keptFrom) expired.add(invoiceKey(record));
  return expired;
}

export default defineProgram('ARU890', {
  title: 'Close the receivables period',
  files: {
    ...MASTERS,
    ...NEW_MASTERS,
    TABLES: input('receivables/table'),
    TAX: input('receivables/tax'),
    HIST: input('receivables/history'),
    SLSP: input('receivables/salesperson'),
    PAYS: input('receivables/payment-history'),
    PAID: input('receivables/document'),
    PAIDTRAN: input('receivables/transaction'),
    INVOICE: input('receivables/invoice'),
    CHECKS: input('receivables/check-line'),
    NEWSLSP: output('receivables/salesperson'),
    NEWPAYS: output('receivables/payment-history'),
    NEWPAID: output('receivables/document'),
    NEWPTRAN: output('receivables/transaction'),
    NEWINV: output('receivables/invoice'),
    NEWCHECK: output('receivables/check-line'),
    PROOF: PROOF_REPORT,
  },
  codes: CODES,
  run(step) {
    const { files } = step;
    const { control, period } = readControl(files.CTL, step);
    const tables = readTables(files.TABLES, step);
    const closing = control.period;
    const isYearEnd = endsYear(tables, period);
    const keep = given(tables.general, 'keepPeriods', 12);
    const keptFrom = keep === FOREVER ? 0 : periodAfter(closing, 1 - keep);
    const historyFrom = periodAfter(closing, 1 - given(tables.paying, 'periods', 12));
    const expired = expiredIn(files.INVOICE, keptFrom);
    const paid = files.PAID.inOrder(...BY_DOCUMENT);
    const paidTran = files.PAIDTRAN.inOrder(...BY_DOCUMENT);
    step.headReports(`AFTER THE CLOSE OF ${period.name}${isYearEnd ? ', WHICH ENDS THE YEAR' : ''}`);
    const proof = new Proof(files.PROOF);

    for (const records of match({
      customers: files.CUST.groupBy('cust'),
      documents: files.OPEN.inOrder(...BY_DOCUMENT).groupBy('cust'),
      transactions: files.TRAN.inOrder(...BY_DOCUMENT).groupBy('cust'),
      history: files.PAYS.groupBy('cust'),
      paid: paid.groupBy('cust'),
      paidTran: paidTran.groupBy('cust'),
    })) {
      const { customers } = records;
      const transactionsOf = transactionsBy(records.transactions);
      const gone = settledIn(closing, records).map((each) => settled(each, transactionsOf(each), tables));
      const goneDocuments = gone.map(({ document }) => document);
      const goneTransactions = gone.flatMap(({ transactions }) => transactions);
      for (const record of [...goneDocuments, ...goneTransactions]) record.removed = closing;
      for (const each of paid.sort([...records.paid, ...goneDocuments]))
        if (each.removed >= keptFrom) files.NEWPAID.write(each);
      for (const each of paidTran.sort([...records.paidTran, ...goneTransactions]))
        if (each.removed >= keptFrom) files.NEWPTRAN.write(each);

      for (const customer of customers) {
        const speed = customer.history === 'N' ? undefined : daysToPay(gone);
        const latest = speed ? [files.NEWPAYS.create({ cust: customer.cust, period: closing, ...speed })] : [];
        for (const each of [...records.history, ...latest]) if (each.period >= historyFrom) files.NEWPAYS.write(each);
        rollSales(customer, isYearEnd);
        files.NEWCUST.write(customer);
      }
      const documents = records.documents.filter(({ removed }) => removed === 0);
      const transactions = records.transactions.filter(({ removed }) => removed === 0);
      for (const document of documents) {
        expired.delete(`${document.cust} ${document.doc}`);
        files.NEWOPEN.write(document);
      }
      for (const transaction of transactions) files.NEWTRAN.write(transaction);
      // A deleted customer leaves only paid documents.
      if (customers.length + documents.length + transactions.length > 0)
        proof.account({ customers, documents, transactions });
    }
    for (const person of files.SLSP) {
      rollSales(person, isYearEnd);
      files.NEWSLSP.write(person);
    }
    for (const record of files.INVOICE)
      if (record.period >= keptFrom || !expired.has(invoiceKey(record))) files.NEWINV.write(record);
    for (const line of files.CHECKS) if (line.period >= keptFrom) files.NEWCHECK.write(line);
    for (const sale of files.TAX) files.NEWTAX.write(sale);

    // The next period's updates may have come between this one's, so their running balances start again.
    const ahead = [...files.HIST].filter((update) => update.period > closing);
    let { balance } = control;
    for (const update of ahead.toReversed()) {
      update.begin = balance.minus(update.end.minus(update.begin));
      update.end = balance;
      balance = update.begin;
    }
    for (const update of ahead) files.NEWHIST.write(update);
    advancePeriod(control, period, step.today);
    files.NEWCTL.write(control);
    proof.finish(control, step, { withLedger: false });
  },
});
