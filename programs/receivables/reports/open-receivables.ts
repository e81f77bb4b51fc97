import { type Column, counted, defineProgram, money, report, showField, sum, zeroFilled } from 'jobstream';
import { changeBy, transactionsBy } from '../documents.js';
import { readControl } from '../period.js';
import {
  customerName,
  DOCUMENT_TYPES,
  type Document,
  documentName,
  type Transaction,
  typeAndDispute,
} from '../records.js';
import { codesIn, inWords } from '../selection.js';
import { readTables } from '../tables/tables.js';
import { chosenItems, OPEN_ITEM_FILES, OPEN_ITEM_PARAMS } from './open-items.js';
import { type TransactionLine, transactionLines } from './transaction-lines.js';

interface Row {
  readonly heading: string;
  readonly document: Document;
  readonly transactions: readonly Transaction[];
  /** With this, the row is one of the document's transactions. */
  readonly under?: TransactionLine & { readonly trace: number };
}

const BALANCES: Readonly<Record<string, string>> = { A: 'ALL BALANCES', O: 'OPEN ONLY', Z: 'SETTLED ONLY' };

const describe = (document: Document): string[] =>
  [typeAndDispute(document), document.memo, document.dispute].filter(Boolean);

const DESCRIPTIONS: readonly Column<Row>[] = [
  { heading: 'DOCUMENT', value: ({ document, under }) => (under ? '' : documentName(document)), width: 9 },
  { heading: 'DESCRIPTION', value: ({ document, under }) => under?.text ?? describe(document), width: 25 },
  { heading: 'PERIOD', value: ({ document, under }) => (under ? '' : String(document.period || '')) },
  { heading: 'TRACE', value: ({ document, under }) => zeroFilled((under ?? document).trace, 4) },
  { heading: 'DATE', value: ({ document, under }) => under?.date ?? showField(document, 'date'), width: 10 },
  { heading: 'DUE', value: ({ document, under }) => (under ? '' : showField(document, 'due')), width: 10 },
];

const AMOUNTS: readonly Column<Row>[] = [
  money('ORIGINAL', ({ document, under }) => (under ? undefined : document.original), 8),
  money('DISCOUNT\nOFFERED', ({ document, under }) => (under ? undefined : document.disc), 6),
  money('TRANSACTIONS', ({ transactions, under }) => under?.amount ?? sum(transactions, changeBy), 8),
  money('BALANCE', ({ document, under }) => (under ? undefined : document.balance), 8),
];

export default defineProgram('ARR710', {
  title: 'Open receivables report',
  files: { ...OPEN_ITEM_FILES, DOCUMENT: report('Documents by customer') },
  params: { ...OPEN_ITEM_PARAMS, TYPES: 'text', BALANCE: 'text', PAID: 'flag' },
  totals: ['customers'],
  run(step) {
    const { params } = step;
    const { CTL, TABLES, DOCUMENT } = step.files;
    const { control, period } = readControl(CTL, step);
    const tables = readTables(TABLES, step);
    const types = codesIn('TYPES', params.TYPES, Object.keys(DOCUMENT_TYPES), step);
    const isSummary = params.SCOPE === 'S';
    const which = params.PAID ? 'PAID IN CLOSED PERIODS' : BALANCES[params.BALANCE];
    const when = params.NEXT ? '' : `, AS AT THE END OF ${period.name}`;
    step.headReports(`${inWords(params)}, TYPES ${types.join(' ')}, ${which}${when}`);
    const list = DOCUMENT.table<Row>({
      columns: [...(isSummary ? [{ heading: 'CUSTOMER', value: () => '', width: 72 }] : DESCRIPTIONS), ...AMOUNTS],
      breaks: [
        isSummary
          ? { by: 'document.cust', total: ({ heading }) => heading }
          : {
              by: 'document.cust',
              heading: ({ heading }) => heading,
              total: ({ document }) => `TOTAL ${document.cust}`,
            },
      ],
      counts: ({ under }) => !under,
      total: (count) => `ALL ${counted(count, 'DOCUMENT')}`,
      detail: !isSummary,
    });

    for (const items of chosenItems(step, control)) {
      const heading = `${customerName(items.customer)}   ${params.PAID ? '' : items.overLimit}`.trim();
      const transactionsOf = transactionsBy(items.transactions);
      const documents = items.documents.filter(
        ({ type, balance }) => types.includes(type) && params.BALANCE !== (balance.isZero() ? 'O' : 'Z'),
      );
      if (documents.length > 0) step.totals.customers.add();
      for (const document of documents) {
        const row = { heading, document, transactions: transactionsOf(document) };
        list.add(row);
        for (const each of params.SCOPE === 'T' ? row.transactions : [])
          for (const line of transactionLines(each, tables))
            list.add({ ...row, under: { ...line, trace: each.trace } });
      }
    }
    DOCUMENT.totals({ CUSTOMERS: step.totals.customers });
  },
});
