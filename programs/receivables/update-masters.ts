/** Posts one register. Every new version comes from this one step, so they are kept together or not at all. */
import { defineProgram, groupsOf, input, match, type OutputFile, output, Sums, sum, zeroFilled } from 'jobstream';
import { applyPayment, byName, changeBy } from './documents.js';
import { balanceKeeper, type Movement } from './ledgercards.js';
import { MASTERS, NEW_MASTERS } from './masters.js';
import { readControl } from './period.js';
import { PROOF_REPORT, Proof } from './proof.js';
import { BY_DOCUMENT, CODES, type Document, documentName, registerName, type Transaction } from './records.js';
import { addSale } from './sales-figures.js';
import { readTables } from './tables/tables.js';

/** An invoice is one movement, whatever its installments. */
const movementsOf = (opened: readonly Document[], payments: readonly Transaction[]): Movement[] => [
  ...Array.from(groupsOf(opened, 'doc').values(), (parts) => ({
    doc: parts[0].doc,
    type: parts[0].type === 'CM' ? 'M' : undefined,
    amount: sum(parts, 'original'),
  })),
  ...payments.map((payment) => ({ doc: payment.doc, check: payment.check, amount: changeBy(payment) })),
];

function pass<R extends object>(from: Iterable<R>, to: OutputFile<R>): void {
  for (const record of from) to.write(record);
}

export default defineProgram('ARUPDT', {
  title: 'Update receivables',
  files: {
    ...MASTERS,
    ...NEW_MASTERS,
    TABLES: input('receivables/table'),
    ADDOPEN: input('receivables/document'),
    ADDTRAN: input('receivables/transaction'),
    ACTIVITY: input('receivables/activity'),
    TAX: input('receivables/tax'),
    HIST: input('receivables/history'),
    GL: input('receivables/ledger'),
    KEPT: input('receivables/card'),
    SLSP: input('receivables/salesperson'),
    RECUR: input('receivables/recurring'),
    ADDINV: input('receivables/invoice'),
    ADDCHECK: input('receivables/check-line'),
    NEWGL: output('receivables/ledger'),
    NEWFEED: output('receivables/card'),
    NEWSLSP: output('receivables/salesperson'),
    NEWRECUR: output('receivables/recurring'),
    INVOICE: output('receivables/invoice'),
    CHECKS: output('receivables/check-line'),
    LEDGER: output('receivables/ledgercard'),
    PROOF: PROOF_REPORT,
  },
  codes: CODES,
  run(step) {
    const { files } = step;
    const { control, period } = readControl(files.CTL, step);
    const proof = new Proof(files.PROOF);
    const open = files.OPEN.inOrder(...BY_DOCUMENT);
    const tran = files.TRAN.inOrder(...BY_DOCUMENT);

    // The job gives the register's CTL, and joins its HIST, TAX and GL records to the end of the masters.
    const posted = [...files.HIST].at(-1) ?? step.stop('No register was given to post.', 16);
    const register = `${registerName(posted)} REGISTER ${zeroFilled(posted.register, 4)}`;
    step.headReports(`AFTER ${register}   TRACE ${zeroFilled(posted.trace, 4)}   PERIOD ${period.name}`);
    const isNext = posted.period > control.period;
    const move = balanceKeeper(files.LEDGER, readTables(files.TABLES, step), posted);
    const sold = new Sums();
    const costs = new Sums();

    for (const { customers, old, opened, paid, payments, activities } of match({
      customers: files.CUST.groupBy('cust'),
      old: open.groupBy('cust'),
      opened: files.ADDOPEN.groupBy('cust'),
      paid: tran.groupBy('cust'),
      payments: files.ADDTRAN.groupBy('cust'),
      activities: files.ACTIVITY.groupBy('cust'),
    })) {
      const documents = opened.length > 0 ? open.sort([...old, ...opened]) : old;
      const transactions = payments.length > 0 ? tran.sort([...paid, ...payments]) : paid;
      const named = byName(payments.length > 0 ? documents : []);
      for (const payment of payments) {
        const document = named.get(documentName(payment));
        if (document) applyPayment(document, payment);
      }
      for (const customer of customers) {
        // Applying a credit moves nothing, as the proof goes on to show.
        if (opened.length + payments.length > 0 && posted.type !== 'A') move(customer, movementsOf(opened, payments));
        for (const activity of activities) {
          customer.lastSale = Math.max(customer.lastSale, activity.sold);
          customer.lastPay = Math.max(customer.lastPay, activity.paid);
          if (activity.sold === 0) continue;
          const { slsp, net, cost } = activity;
          addSale(customer, net, cost, isNext);
          sold.add(slsp, net);
          costs.add(slsp, cost);
        }
        files.NEWCUST.write(customer);
      }
      pass(documents, files.NEWOPEN);
      pass(transactions, files.NEWTRAN);
      proof.account({ customers, documents, transactions });
    }
    for (const person of files.SLSP) {
      addSale(person, sold.of(person.slsp), costs.of(person.slsp), isNext);
      files.NEWSLSP.write(person);
    }
    for (const update of files.HIST) {
      proof.update(update);
      files.NEWHIST.write(update);
    }
    for (const entry of files.GL) {
      proof.entry(entry);
      files.NEWGL.write(entry);
    }
    pass(files.TAX, files.NEWTAX);
    pass(files.KEPT, files.NEWFEED);
    pass(files.RECUR, files.NEWRECUR);
    pass(files.ADDINV, files.INVOICE);
    pass(files.ADDCHECK, files.CHECKS);
    files.NEWCTL.write(control);
    proof.finish(control, step);
  },
});
