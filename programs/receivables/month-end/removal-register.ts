import { counted, Decimal, defineProgram, input, money, report, showNumber, sum } from 'jobstream';
import { settledIn, transactionsBy } from '../documents.js';
import { customerRecords, MASTERS } from '../masters.js';
import { readControl } from '../period.js';
import { customerName, documentName, typeName } from '../records.js';
import { given, readTables } from '../tables/tables.js';
import { daysToPay, type Settled, settled } from './days-to-pay.js';

function averages(all: readonly Settled[], daysHeading: string): string {
  const paid = daysToPay(all);
  if (!paid) return '';
  const plain = new Decimal(paid.days).div(paid.invoices);
  const weighted = paid.dollars.isZero() ? plain : paid.dollarDays.div(paid.dollars);
  const shown = (days: Decimal): string => showNumber(days, '-----9.99').trim();
  return `   AVERAGE ${daysHeading} ${shown(plain)}, WEIGHTED ${shown(weighted)}`;
}

export default defineProgram('ARR840', {
  title: 'Document removal register',
  files: {
    ...MASTERS,
    TABLES: input('receivables/table'),
    REMOVALS: report('Document removal register', { empty: 'NO DOCUMENT IS SETTLED' }),
  },
  fallbacks: { files: { TABLES: 'AR.TABLES' } },
  totals: ['documents', 'transactions'],
  run(step) {
    const { control, period } = readControl(step.files.CTL, step);
    const tables = readTables(step.files.TABLES, step);
    const daysHeading = given(tables.paying, 'basis', 'D') === 'I' ? 'DAYS TO PAY' : 'DAYS LATE';
    step.headReports(`PERIOD ${period.name}`);
    const list = step.files.REMOVALS.table<Settled & { heading: string }>({
      columns: [
        { heading: 'DOCUMENT', value: ({ document }) => documentName(document), width: 9 },
        { heading: 'TYPE', value: ({ document }) => typeName(document), width: 15 },
        { heading: 'DATE', value: 'document.date' },
        { heading: 'DUE', value: 'document.due' },
        { heading: 'SETTLED', value: 'paidOn', width: 10 },
        { heading: daysHeading, value: 'days', picture: '-----9' },
        money('ORIGINAL', 'document.original', 8),
        money('PAYMENTS', ({ transactions }) => sum(transactions, 'pay'), 8),
        money('DISCOUNTS', ({ transactions }) => sum(transactions, 'disc')),
        money('ADJUSTMENTS', ({ transactions }) => sum(transactions, 'adj')),
      ],
      breaks: [{ by: 'document.cust', heading: ({ heading }) => heading }],
      total: (count) => counted(count, 'DOCUMENT'),
    });
    for (const records of customerRecords(step.files)) {
      const transactionsOf = transactionsBy(records.transactions);
      const rows = settledIn(control.period, records).map((each) => settled(each, transactionsOf(each), tables));
      const heading = records.customers.map(customerName).join() + averages(rows, daysHeading);
      for (const row of rows) {
        list.add({ ...row, heading });
        step.totals.documents.add();
        step.totals.transactions.add(row.transactions.length);
      }
    }
  },
});
