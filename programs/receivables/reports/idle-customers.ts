import { counted, defineProgram, input, money, report } from 'jobstream';
import { stored } from '../period.js';
import { inWords, SELECTION } from '../selection.js';
import {
  CLASS_AND_SALESPERSON,
  type CustomerRow,
  dateColumn,
  nameColumn,
  SALE_AND_PAYMENT,
} from './customer-columns.js';
import { chosenCustomers, ORDERED } from './ordered.js';

export default defineProgram('ARR735', {
  title: 'Inactive customer listing',
  files: { CUST: input('receivables/customer'), ORDERED, IDLE: report('Customers with no recent sale') },
  params: { ...SELECTION, SINCE: 'date' },
  run({ files, params, today, headReports }) {
    const since = params.SINCE === '9999-12-31' ? today : params.SINCE;
    headReports(`NO SALE ON OR AFTER ${since}, ${inWords(params)}`);
    const list = files.IDLE.table<CustomerRow>({
      columns: [
        nameColumn(25),
        ...CLASS_AND_SALESPERSON,
        ...SALE_AND_PAYMENT,
        dateColumn('OPENED', 'opened'),
        dateColumn('HIGHEST ON', 'highDate'),
        { ...money<CustomerRow>('HIGHEST', 'customer.high', 6), total: false },
        money('BALANCE', 'customer.balance', 6),
        money('SOLD\nTHIS YEAR', 'customer.ytd'),
        money('SOLD\nLAST YEAR', 'customer.prior'),
      ],
      total: (count) => counted(count, 'CUSTOMER'),
    });
    for (const customer of chosenCustomers(params, files))
      if (customer.lastSale < stored(since)) list.add({ customer });
  },
});
