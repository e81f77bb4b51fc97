import { type Column, counted, defineProgram, input, match, money, report, sum } from 'jobstream';
import { periodAfter, readControl } from '../period.js';
import type { PaymentHistory } from '../records.js';
import { inWords, SELECTION } from '../selection.js';
import { given, readTables } from '../tables/tables.js';
import {
  CLASS_AND_SALESPERSON,
  type CustomerRow,
  dateColumn,
  nameColumn,
  SALE_AND_PAYMENT,
} from './customer-columns.js';
import { chosen, ORDERED } from './ordered.js';

interface Row extends CustomerRow {
  readonly history: readonly PaymentHistory[];
}

export default defineProgram('ARR730', {
  title: 'Payment history report',
  files: {
    CTL: input('receivables/control'),
    TABLES: input('receivables/table'),
    CUST: input('receivables/customer'),
    ORDERED,
    PAYS: input('receivables/payment-history'),
    PAYING: report('How fast customers pay'),
  },
  params: SELECTION,
  run(step) {
    const { files, params } = step;
    const { control } = readControl(files.CTL, step);
    const { paying } = readTables(files.TABLES, step);
    const isWeighted = given(paying, 'average', 'A') === 'W';
    const count = isWeighted ? 'dollars' : 'invoices';
    const days = isWeighted ? 'dollarDays' : 'days';
    const basis = given(paying, 'basis', 'D') === 'I' ? 'INVOICE' : 'DUE';
    step.headReports(
      `AVERAGE DAYS FROM THE ${basis} DATE${isWeighted ? ', WEIGHTED BY AMOUNT' : ''}. PERIOD 1 IS THE LAST ONE CLOSED`,
      inWords(params),
    );
    const columnsOf = (span: number): Column<Row>[] => {
      const since = periodAfter(control.period, -span);
      const within = ({ history }: Row): PaymentHistory[] => history.filter(({ period }) => period >= since);
      const paid = (row: Row) => sum(within(row), count);
      return [
        { heading: `LAST ${span}\n${count.toUpperCase()}`, value: paid, picture: isWeighted ? 'ZZZZZZ9-' : 'ZZZZ9' },
        {
          heading: 'DAYS',
          value: (row) => (paid(row).isZero() ? undefined : sum(within(row), days).div(paid(row))),
          picture: '---9.99',
        },
      ];
    };
    const list = files.PAYING.table<Row>({
      columns: [
        nameColumn(23),
        ...CLASS_AND_SALESPERSON,
        ...SALE_AND_PAYMENT,
        dateColumn('OPENED', 'opened'),
        money('BALANCE', 'customer.balance', 6),
        ...[given(paying, 'span1', 1), given(paying, 'span2', 2), given(paying, 'span3', 3)].flatMap(columnsOf),
      ],
      total: (listed) => counted(listed, 'CUSTOMER'),
    });
    const groups = match({ customers: files.CUST.groupBy('cust'), history: files.PAYS.groupBy('cust') });
    for (const row of chosen(params, files, groups)) if (row.history.length > 0) list.add(row);
  },
});
