/** Shows who would get which letter. It never raises a customer's level, and can only set it back to zero. */
import { counted, daysBetween, defineProgram, money, output, readDate, report } from 'jobstream';
import { everyAccount } from '../masters.js';
import { type CustomerRow, nameColumn, SALE_AND_PAYMENT } from '../reports/customer-columns.js';
import { chosen, ORDERED } from '../reports/ordered.js';
import { inWords, isChosen, SELECTION } from '../selection.js';
import { readTables } from '../tables/tables.js';
import { DUNNING_FILES, Dunning, type Overdue } from './dunning.js';

export default defineProgram('ARR410', {
  title: 'Dunning letter edit list',
  files: {
    ...DUNNING_FILES,
    ORDERED,
    NEWCUST: output('receivables/customer'),
    OVERDUE: report('Customers due an overdue letter'),
  },
  params: { ...SELECTION, RESET: 'flag' },
  totals: ['letters', 'reset'],
  run(step) {
    const { files, params, today, totals } = step;
    const dunning = new Dunning(readTables(files.TABLES, step), today);
    step.headReports(inWords(params));
    const daysSince = ({ customer }: CustomerRow): number | undefined => {
      const sent = readDate(customer, 'letterDate');
      return sent && customer.letter > 0 ? daysBetween(sent, today) : undefined;
    };
    const list = files.OVERDUE.table<CustomerRow & Overdue>({
      columns: [
        nameColumn(41),
        money('BALANCE', 'customer.balance'),
        { heading: 'HELD', value: ({ customer }) => (customer.hold === 'Y' ? 'YES' : '') },
        ...SALE_AND_PAYMENT,
        money('OVERDUE', 'amount'),
        { heading: 'LAST\nLETTER', value: 'customer.letter' },
        { heading: 'DAYS\nSINCE', value: daysSince, picture: '----9' },
        { heading: 'NEXT\nLETTER', value: ({ letter }) => String(letter ?? 'NONE'), right: true },
      ],
      total: (count) => counted(count, 'CUSTOMER'),
    });
    for (const { customer, documents } of chosen(params, step.files, everyAccount(step))) {
      const overdue = dunning.of(customer, documents);
      if (overdue) list.add({ ...overdue, customer });
      if (overdue?.letter) totals.letters.add();
    }
    for (const { customer, documents } of params.RESET ? everyAccount(step) : []) {
      if (customer.letter > 0 && isChosen(params, customer) && !dunning.of(customer, documents)) {
        customer.letter = 0;
        totals.reset.add();
      }
      files.NEWCUST.write(customer);
    }
    files.OVERDUE.totals({
      LETTERS: totals.letters,
      ...(params.RESET && { 'CUSTOMERS SET BACK TO NO LETTER': totals.reset }),
    });
  },
});
