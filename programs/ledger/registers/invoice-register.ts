/** A line for each invoice and credit note. Credit notes are negative. */
import { type Decimal, defineProgram, input, report, sum } from 'jobstream';
import { MONEY } from '../amounts.js';
import { documentName, type StockLine, salesSign } from '../documents.js';
import { beginStep, CODES } from '../step.js';

type Row = { readonly first: StockLine } & Readonly<Record<'net' | 'tax' | 'total' | 'cost', Decimal>>;

export default defineProgram('DSR210', {
  title: 'Print the invoice and credit register',
  files: {
    RUN: input('ledger/sysctl'),
    SALES: input('ledger/dstr'),
    DSR210: report('Invoice and credit register', { empty: 'NO INVOICES OR CREDIT NOTES' }),
  },
  totals: ['documents', 'net', 'tax', 'total', 'cost'],
  codes: CODES,
  run(step) {
    const { files, totals } = step;
    beginStep(step);
    const table = files.DSR210.table<Row>({
      columns: [
        { heading: 'DOCUMENT', value: 'first.doc' },
        { heading: 'DATE', value: 'first.date' },
        { heading: 'CUSTOMER', value: 'first.cust' },
        { heading: 'BILLING\nNUMBER', value: 'first.bill' },
        { heading: 'REFERENCE', value: 'first.ref' },
        { heading: 'NET', value: 'net', picture: MONEY, total: true },
        { heading: 'TAX', value: 'tax', picture: MONEY, total: true },
        { heading: 'TOTAL', value: 'total', picture: MONEY, total: true },
        { heading: 'COST', value: 'cost', picture: MONEY, total: true },
      ],
      breaks: [
        {
          by: 'first.type',
          heading: ({ first }) => `${documentName(first.type)}S`,
          total: ({ first }, count) => `TOTAL ${documentName(first.type)}S (${count})`,
        },
      ],
      total: () => 'INVOICES LESS CREDIT NOTES',
    });
    for (const lines of files.SALES.groupBy('type', 'doc')) {
      const [first] = lines;
      const signed = (field: 'net' | 'tax' | 'cost'): Decimal =>
        sum(lines, (line) => line[field]).times(salesSign(first.type));
      const net = signed('net');
      const tax = signed('tax');
      const row = { first, net, tax, total: net.plus(tax), cost: signed('cost') };
      table.add(row);
      totals.documents.add();
      for (const name of ['net', 'tax', 'total', 'cost'] as const) totals[name].add(row[name]);
    }
    files.DSR210.totals({
      DOCUMENTS: totals.documents,
      LINES: files.SALES.count,
      NET: totals.net.value,
      TAX: totals.tax.value,
      TOTAL: totals.total.value,
      COST: totals.cost.value,
    });
  },
});
