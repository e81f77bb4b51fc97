import { type Column, counted, defineProgram, input, money, report } from 'jobstream';
import { type Customer, customerName } from '../records.js';
import { codesIn, inRange, inWords, SELECTION } from '../selection.js';
import {
  CLASS_AND_SALESPERSON,
  type CustomerRow,
  dateColumn,
  linesAbout,
  SALE_AND_PAYMENT,
} from './customer-columns.js';
import { chosenCustomers, ORDERED } from './ordered.js';

const flag = (heading: string, isSo: (customer: Customer) => boolean): Column<CustomerRow> => ({
  heading,
  value: ({ customer }) => (isSo(customer) ? 'YES' : 'NO'),
  width: 3,
});

const LETTER: Column<CustomerRow> = { heading: 'LAST\nLETTER', value: 'customer.letter' };

const COLUMNS: Readonly<Record<string, readonly Column<CustomerRow>[]>> = {
  G: [
    flag('ACTIVE', ({ active }) => active !== 'N'),
    flag('GETS\nSTATEMENTS', ({ stmt }) => stmt !== 'N'),
    flag('GETS\nLETTERS', ({ dunning }) => dunning !== 'N'),
    LETTER,
    flag('PAYMENT\nHISTORY', ({ history }) => history !== 'N'),
    flag('RUNNING\nACCOUNT', ({ ledgercard }) => ledgercard !== 'N'),
    { heading: 'GRACE\nDAYS', value: 'customer.grace' },
    { heading: 'CREDIT\nCHECK', value: 'customer.creditCheck' },
    { heading: 'CREDIT\nDAYS', value: 'customer.creditDays' },
  ],
  S: [
    { heading: 'LIMIT', value: 'customer.limit', picture: 'ZZZZZZZ' },
    money('BALANCE', 'customer.balance'),
    { heading: 'OVER', value: ({ customer: { limit, balance } }) => (limit > 0 && balance.gt(limit) ? '*' : '') },
    ...SALE_AND_PAYMENT,
    dateColumn('OPENED', 'opened'),
    dateColumn('HIGHEST ON', 'highDate'),
    { ...money<CustomerRow>('HIGHEST', 'customer.high', 6), total: false },
    flag('HELD', ({ hold }) => hold === 'Y'),
    LETTER,
    dateColumn('SENT ON', 'letterDate'),
  ],
  C: [
    ...CLASS_AND_SALESPERSON,
    { heading: 'TERMS', value: 'customer.terms' },
    { heading: 'TAX CODE', value: 'customer.taxcode' },
    { heading: 'RATE', value: 'customer.rate' },
    { heading: 'POSTING\nTABLE', value: 'customer.table' },
    { heading: 'BRANCH', value: 'customer.branch' },
    { heading: 'STATEMENT\nCYCLE', value: 'customer.cycle' },
    { heading: 'DELIVER\nTO', value: 'customer.shipto' },
    { heading: 'ZIP CODE', value: 'customer.zip' },
  ],
};

const CODES: Readonly<Record<string, 'terms' | 'taxcode' | 'table' | 'cycle'>> = {
  TERMS: 'terms',
  TAXCODE: 'taxcode',
  TABLE: 'table',
  CYCLE: 'cycle',
};

export default defineProgram('ARR740', {
  title: 'Customer listing',
  files: { CUST: input('receivables/customer'), ORDERED, CUSTOMER: report('Customer listing') },
  params: { ...SELECTION, SHOW: 'text', INFO: 'text', STATUS: 'text', CODE: 'text', FROM: 'text', TO: 'text' },
  run(step) {
    const { files, params } = step;
    const { SHOW, STATUS, CODE, FROM, TO } = params;
    const info = codesIn('INFO', params.INFO, ['A', 'P', 'C'], step);
    const code = CODES[CODE];
    const range = code ? `, ${CODE} FROM ${FROM || 'THE FIRST'} TO ${TO || 'THE LAST'}` : '';
    step.headReports(`${inWords(params)}${range}${STATUS === 'ALL' ? '' : `, ${STATUS} ONLY`}`);
    const list = files.CUSTOMER.table<CustomerRow>({
      columns: [
        {
          heading: 'CUSTOMER',
          value: ({ customer }) => [customerName(customer), ...linesAbout(info, customer)],
          width: SHOW === 'S' ? 26 : 41,
        },
        ...(COLUMNS[SHOW] ?? []),
      ],
      total: (count) => counted(count, 'CUSTOMER'),
    });
    for (const customer of chosenCustomers(params, files)) {
      if (STATUS === (customer.active === 'N' ? 'ACTIVE' : 'INACTIVE')) continue;
      if (!code || inRange(customer[code], { FIRST: FROM, LAST: TO })) list.add({ customer });
    }
  },
});
