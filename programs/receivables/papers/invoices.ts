/** Prints posted invoices and credit memos. It changes nothing, so a reprint keeps its number and posts nothing. */
import { dateIn, defineProgram, documents, input, money, zeroFilled } from 'jobstream';
import type { InvoiceRecord } from '../records.js';
import { inBranch } from '../selection.js';
import { given, readTables } from '../tables/tables.js';
import { dateInWords, printSeller } from './wording.js';

function* invoicesIn(records: Iterable<InvoiceRecord>): Generator<[InvoiceRecord, ...InvoiceRecord[]]> {
  let invoice: [InvoiceRecord, ...InvoiceRecord[]] | undefined;
  for (const record of records) {
    if (record.cardType !== 'H') invoice?.push(record);
    else {
      if (invoice) yield invoice;
      invoice = [record];
    }
  }
  if (invoice) yield invoice;
}

export default defineProgram('ARP110', {
  title: 'Print invoices and credit memos',
  files: {
    TABLES: input('receivables/table'),
    INVOICE: input('receivables/invoice'),
    INVOICES: documents('Invoice', { empty: '' }),
    CREDMEMO: documents('Credit memo', { empty: '' }),
  },
  params: { REPRINT: 'flag', FIRST: 'integer', LAST: 'integer', CUST: 'text', BRANCH: 'text' },
  totals: ['printed'],
  run(step) {
    const { files, params, totals } = step;
    const tables = readTables(files.TABLES, step);
    if (!params.REPRINT && given(tables.invoicing, 'print', 'Y') === 'N') return;
    const last = params.LAST || params.FIRST;

    for (const [{ invoice, cust, head }, ...records] of invoicesIn(files.INVOICE)) {
      if (invoice < params.FIRST || invoice > last) continue;
      if ((params.CUST && cust !== params.CUST) || !inBranch(head.branch, params)) continue;
      const ofType = (type: string): InvoiceRecord[] => records.filter(({ cardType }) => cardType === type);
      const addressIn = (type: string): string[] => ofType(type).flatMap(({ billTo }) => [...billTo.address]);
      // A credit memo shows what is credited, without a minus on every figure.
      const isCredit = head.total.lt(0);
      const sign = isCredit ? -1 : 1;
      const paper = isCredit ? files.CREDMEMO : files.INVOICES;
      paper.begin({
        to: addressIn('B'),
        about: {
          Customer: cust,
          Number: zeroFilled(invoice, 6) + (params.REPRINT ? ' (copy)' : ''),
          Date: dateInWords(dateIn(head, 'date')),
          ...(head.ref && { Reference: head.ref }),
        },
      });
      printSeller(paper, tables, { asksPayment: !isCredit });
      const shipTo = addressIn('S').filter(Boolean);
      if (shipTo.length > 0) paper.print('Delivered to:', ...shipTo, '');
      const lines = paper.table<InvoiceRecord['detail']>({
        columns: [
          { heading: 'Item', value: 'item' },
          { heading: 'Description', value: 'desc' },
          money('Amount', ({ price }) => (price.isZero() ? undefined : price.times(sign))),
        ],
      });
      for (const { detail } of ofType('L')) lines.add(detail);
      paper.totals({
        'Goods and services': head.gross.times(sign),
        ...(!head.discount.isZero() && { 'Less discount': head.discount.times(sign) }),
        ...(!head.freight.isZero() && { Freight: head.freight.times(sign) }),
        'Sales tax': head.tax.times(sign),
        [isCredit ? 'Total credit' : 'Total']: head.total.times(sign),
      });
      paper.print('', ...ofType('T').map(({ sentence }) => sentence.text));
      if (head.memo) paper.print('', head.memo);
      totals.printed.add();
    }
    if (params.REPRINT && totals.printed.value.isZero())
      step.log(`AR.INVOICE has no such invoice from ${params.FIRST} to ${last}.`, 4);
  },
});
