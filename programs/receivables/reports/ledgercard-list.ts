import { defineProgram, input, match, money, report, showNumber } from 'jobstream';
import { stored } from '../period.js';
import { customerName, type Ledgercard } from '../records.js';
import { codesIn, inWords, SELECTION } from '../selection.js';
import { chosen, ORDERED } from './ordered.js';

const TYPES: Readonly<Record<string, string>> = {
  B: 'OPENING BALANCE',
  I: 'SALE',
  M: 'CREDIT MEMO',
  C: 'CASH OR ADJUSTMENT',
  E: 'OUTSIDE INVOICE',
  S: 'SERVICE CHARGE',
  R: 'RETURNED CHECK',
  X: 'CUSTOMER BALANCING',
};

export default defineProgram('ARR750', {
  title: 'Customer ledgercards',
  files: {
    CUST: input('receivables/customer'),
    ORDERED,
    LEDGER: input('receivables/ledgercard'),
    ACCOUNTS: report("Customers' running accounts"),
  },
  params: { ...SELECTION, FROM: 'date', TO: 'date', TYPES: 'text', NEWEST: 'flag' },
  totals: ['customers'],
  run(step) {
    const { files, params, totals } = step;
    const types = codesIn('TYPES', params.TYPES, Object.keys(TYPES), step);
    const from = stored(params.FROM);
    const to = stored(params.TO);
    step.headReports(`${inWords(params)}, ${params.FROM} TO ${params.TO}, TYPES ${types.join(' ')}`);
    const list = files.ACCOUNTS.table<{ heading: string; card: Ledgercard }>({
      columns: [
        { heading: 'DATE', value: 'card.date' },
        { heading: 'TRANSACTION', value: ({ card }) => TYPES[card.type], width: 18 },
        { heading: 'REGISTER', value: 'card.register' },
        { heading: 'DOCUMENT', value: 'card.doc' },
        { heading: 'CHECK', value: 'card.check' },
        money('DEBIT', ({ card: { amount } }) => (amount.gt(0) ? amount : undefined), 9),
        money('CREDIT', ({ card: { amount } }) => (amount.lt(0) ? amount.negated() : undefined), 9),
        { ...money<{ card: Ledgercard }>('BALANCE', 'card.balance', 9), total: false },
      ],
      breaks: [{ by: 'card.cust', heading: ({ heading }) => heading, total: ({ card }) => `TOTAL ${card.cust}` }],
    });
    const groups = match({ customers: files.CUST.groupBy('cust'), cards: files.LEDGER.groupBy('cust') });
    for (const { customer, cards } of chosen(params, files, groups)) {
      const shown = cards.filter(({ date, type }) => date >= from && date <= to && types.includes(type));
      const [first] = shown;
      if (!first) continue;
      const heading = `${customerName(customer)}   BROUGHT FORWARD ${showNumber(first.balance.minus(first.amount))}`;
      for (const card of params.NEWEST ? shown.toReversed() : shown) list.add({ heading, card });
      totals.customers.add();
    }
    files.ACCOUNTS.totals({ CUSTOMERS: totals.customers });
  },
});
