/** Opens the books of a going business from its sheets. One bad row or one wrong total, and nothing is loaded. */
import {
  CardEdit,
  counted,
  defineProgram,
  groupsOf,
  inKeyOrder,
  input,
  isBlank,
  match,
  output,
  proveLoad,
  report,
  Sums,
  showNumber,
  sum,
  textOf,
  ZERO,
} from 'jobstream';
import { balanceKeeper } from '../ledgercards.js';
import { NEW_MASTERS } from '../masters.js';
import { firstPeriod, periodNumbered, stored } from '../period.js';
import { BY_DOCUMENT, CODES, documentName } from '../records.js';
import { editRecurring, firstUnbilled, sequenceOf } from '../recurring/recurring-rules.js';
import { taxIn } from '../sales-tax.js';
import { readTables } from '../tables/tables.js';
import { editPaymentHistory, editSalesperson, editShipTo, editTax } from '../upkeep/master-rules.js';
import { editCustomer, editDocument, takeNumber } from './opening-rules.js';
import { Sheets } from './sheets.js';

const faultsIn = (sheet: string) => report(`Bad rows among the ${sheet}`, { empty: '' });

export default defineProgram('ARLOAD', {
  title: 'Take over a going business',
  files: {
    TABLES: input('receivables/table'),
    OLDCUST: input('receivables/customer'),
    OLDGL: input('receivables/ledger'),
    CUST: input('receivables/customer'),
    OPEN: input('receivables/document'),
    TAX: input('receivables/tax'),
    SHIPTO: input('receivables/ship-to'),
    SLSP: input('receivables/salesperson'),
    RECUR: input('receivables/recurring'),
    PAYS: input('receivables/payment-history'),
    NUMBERS: input('receivables/next-number'),
    CONTROLS: input('control-total'),
    ...NEW_MASTERS,
    NEWGL: output('receivables/ledger'),
    NEWSHIP: output('receivables/ship-to'),
    NEWSLSP: output('receivables/salesperson'),
    NEWRECUR: output('receivables/recurring'),
    NEWPAYS: output('receivables/payment-history'),
    LEDGER: output('receivables/ledgercard'),
    PROOF: report('Proof of the load', { empty: '' }),
    BADCUST: faultsIn('customers'),
    BADDOCS: faultsIn('documents'),
    BADTAX: faultsIn('unreported tax'),
    BADSHIP: faultsIn('delivery addresses'),
    BADSLSP: faultsIn('salespeople'),
    BADRECUR: faultsIn('recurring invoices'),
    BADPAYS: faultsIn('payment history'),
    BADNUMS: faultsIn('next numbers'),
  },
  params: { PERIOD: 'integer' },
  codes: CODES,
  run(step) {
    const { files, params } = step;
    for (const _ of files.OLDCUST)
      step.stop('The books already have customers. To load again, back out the runs that added them.', 8);
    for (const _ of files.OLDGL) step.stop('The books already have ledger entries, so nothing can be taken over.', 8);
    const tables = readTables(files.TABLES, step);
    if (tables.chart.size === 0)
      step.stop('AR.TABLES has no chart of accounts. Load the tables with ARTABLES first.', 8);
    const period = periodNumbered(params.PERIOD, step);
    const control = files.NEWCTL.create(firstPeriod([], params.PERIOD, step));
    const date = stored(step.today);
    const opening = files.NEWHIST.create({ type: 'B', date, period: params.PERIOD });
    const move = balanceKeeper(files.LEDGER, tables, opening);
    const sheets = new Sheets();
    const figures = new Sums();
    const owed = new Sums();
    step.headReports(`THE BOOKS OPEN IN ${period.name}`);

    sheets.take(
      files.BADNUMS,
      files.NUMBERS,
      (edit) => takeNumber(edit, control),
      ({ series }) => series,
    );
    const people = sheets.take(
      files.BADSLSP,
      files.SLSP,
      (edit) => editSalesperson(edit, tables),
      ({ slsp }) => slsp,
    );
    for (const person of people) files.NEWSLSP.write(person);
    const salespeople = new Set(Array.from(files.SLSP, ({ slsp }) => slsp));

    for (const rows of match({
      customers: files.CUST.groupBy('cust'),
      documents: files.OPEN.groupBy('cust'),
      taxes: files.TAX.groupBy('cust'),
      shipTos: files.SHIPTO.groupBy('cust'),
      recurring: files.RECUR.groupBy('cust'),
      history: files.PAYS.groupBy('cust'),
    })) {
      const codes = rows.shipTos.map(({ shipto }) => shipto);
      const [row] = rows.customers;
      const [customer] = sheets.take(
        files.BADCUST,
        rows.customers,
        (edit) => editCustomer(edit, codes, tables, salespeople),
        ({ cust }) => cust,
      );
      // The rows of a customer who is already listed would only repeat the fault.
      if (row && !customer) continue;
      const documents = sheets.take(
        files.BADDOCS,
        rows.documents,
        (edit) =>
          customer
            ? editDocument(edit, { customer, shipTos: codes }, tables, period)
            : edit.fail('NO SUCH CUSTOMER', edit.card, ['cust']),
        documentName,
      );
      const taxes = sheets.take(
        files.BADTAX,
        rows.taxes,
        (edit) => editTax(edit, tables, params.PERIOD),
        ({ code, rate, doc }) => `${code} ${rate} ${doc}`,
      );
      const shipTos = sheets.take(
        files.BADSHIP,
        rows.shipTos,
        (edit) => editShipTo(edit, customer, tables, salespeople),
        ({ shipto }) => shipto,
      );
      const history = sheets.take(
        files.BADPAYS,
        rows.history,
        (edit) => editPaymentHistory(edit, customer, params.PERIOD),
        (each) => textOf(each, 'period'),
      );
      const books = {
        tables,
        salespeople,
        shipTos: { get: (_: string, code: string) => shipTos.find(({ shipto }) => shipto === code) },
        firstUnbilled: firstUnbilled(control, period),
      };
      for (const [, cards] of inKeyOrder(groupsOf(rows.recurring, sequenceOf))) {
        const { edits, records = [] } = editRecurring(cards, { old: [], customer, isLoad: true }, books);
        for (const edit of edits) sheets.list(files.BADRECUR, edit);
        for (const record of records) files.NEWRECUR.write(record);
        figures.add('RECURRING INVOICES', 1);
      }
      for (const sale of taxes) files.NEWTAX.write(sale);
      for (const shipTo of shipTos) files.NEWSHIP.write(shipTo);
      for (const each of history) files.NEWPAYS.write(each);
      figures.add('UNREPORTED TAX', sum(taxes, taxIn));
      if (!row || !customer) continue;

      for (const document of files.OPEN.inOrder(...BY_DOCUMENT).sort(documents)) {
        const { cust, doc, tens, cont, original, balance } = document;
        const pay = original.minus(balance);
        if (!pay.isZero()) files.NEWTRAN.write(files.NEWTRAN.create({ cust, doc, tens, cont, date, pay }));
        files.NEWOPEN.write(document);
        owed.add(`ACCOUNT ${document.account}`, balance);
      }
      const balance = sum(documents, 'balance');
      if (!isBlank(row, 'balance') && !customer.balance.eq(balance) && documents.length === rows.documents.length) {
        const edit = new CardEdit(row);
        edit.fail(`ITS DOCUMENTS ADD TO ${showNumber(balance)}`, edit.card, ['balance']);
        sheets.list(files.BADCUST, edit);
      }
      customer.balance = ZERO;
      move(customer, [{ amount: balance }]);
      files.NEWCUST.write(customer);
      figures.add('PERIOD SALES', customer.mtd);
      figures.add('YEAR SALES', customer.ytd);
      figures.add('PRIOR YEAR SALES', customer.prior);
    }
    if (sheets.rejected > 0)
      step.stop(
        `The reports named BAD list ${counted(sheets.rejected, 'bad row')}. Correct them, and hand in every sheet again.`,
        8,
      );

    const balance = sum(owed.values(), (amount) => amount);
    control.balance = balance;
    files.NEWCTL.write(control);
    files.NEWHIST.write(Object.assign(opening, { amount: balance, end: balance }));

    const asked = new Set(Array.from(files.CONTROLS, ({ name }) => name.toUpperCase()));
    const others = {
      'PERIOD SALES': figures.of('PERIOD SALES'),
      'PRIOR YEAR SALES': figures.of('PRIOR YEAR SALES'),
      'DELIVERY ADDRESSES': files.NEWSHIP.count,
      SALESPEOPLE: files.NEWSLSP.count,
      'RECURRING INVOICES': figures.of('RECURRING INVOICES').toNumber(),
      ...Object.fromEntries(inKeyOrder(owed)),
    };
    const isAsked = ([name]: [string, unknown]): boolean => asked.has(name.toUpperCase());
    proveLoad(files.PROOF, files.CONTROLS, {
      CUSTOMERS: files.NEWCUST.count,
      DOCUMENTS: files.NEWOPEN.count,
      'OPEN BALANCE': balance,
      'YEAR SALES': figures.of('YEAR SALES'),
      'UNREPORTED TAX': figures.of('UNREPORTED TAX'),
      ...Object.fromEntries(Object.entries(others).filter(isAsked)),
    });
    const unasked = Object.entries(others).filter((figure) => !isAsked(figure));
    if (unasked.length === 0) return;
    files.PROOF.print('', 'THESE FIGURES WERE LOADED TOO, AND WERE GIVEN NO CONTROL TOTAL:');
    files.PROOF.totals(Object.fromEntries(unasked));
  },
});
