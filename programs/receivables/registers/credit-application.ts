import { counted, Decimal, defineProgram, money, report, ZERO } from 'jobstream';
import { everyAccount } from '../masters.js';
import { stored } from '../period.js';
import { type Customer, customerName, type Document, documentName } from '../records.js';
import { accountOfDocument } from '../tables/posting.js';
import { REGISTER, REGISTER_FILES, Register } from './register.js';

export default defineProgram('ARR220', {
  title: 'Credit application register',
  ...REGISTER,
  files: { ...REGISTER_FILES, CREDITS: report('Credit application register') },
  params: { CUTOFF: 'date' },
  run(step) {
    const { CREDITS } = step.files;
    const register = new Register(step, 'A');
    const cutoff = stored(step.params.CUTOFF);
    const list = CREDITS.table<{ customer: Customer; credit: Document; debt: Document; pay: Decimal }>({
      columns: [
        { heading: 'CUSTOMER', value: ({ customer }) => customerName(customer), width: 41 },
        { heading: 'CREDIT', value: ({ credit }) => documentName(credit), width: 9 },
        { heading: 'DATE', value: 'credit.date' },
        { heading: 'PAYS', value: ({ debt }) => documentName(debt), width: 9 },
        { heading: 'DATE', value: 'debt.date' },
        money('APPLIED', 'pay'),
        { heading: 'CREDIT LEFT', value: 'credit.balance' },
        { heading: 'STILL OWED', value: 'debt.balance' },
      ],
      total: (count) => counted(count, 'APPLICATION'),
    });

    for (const { customer, documents } of everyAccount(step)) {
      // The sort is stable, so documents of one date stay in the order of the file.
      const oldestLast = documents
        .filter((each) => register.canPay(each))
        .sort((a, b) => a.date - b.date)
        .reverse();
      const debts = oldestLast.filter(({ balance, due }) => balance.gt(0) && due <= cutoff);
      const credits = oldestLast.filter(({ balance }) => balance.lt(0));
      for (;;) {
        const debt = debts.at(-1);
        const credit = credits.at(-1);
        if (!debt || !credit) break;
        const pay = Decimal.min(debt.balance, credit.balance.negated());
        register.apply(debt, { pay, disc: ZERO, adj: ZERO }, step.today);
        register.apply(credit, { pay: pay.negated(), disc: ZERO, adj: ZERO }, step.today);
        const from = accountOfDocument(register.tables, customer, credit);
        const to = accountOfDocument(register.tables, customer, debt);
        // Nothing reaches the ledger unless the two are held in different accounts.
        if (from && to)
          register.journal(customer.cust, credit.doc, [
            [from, pay],
            [to, pay.negated()],
          ]);
        list.add({ customer, credit, debt, pay });
        step.totals.entries.add();
        if (debt.balance.isZero()) debts.pop();
        if (credit.balance.isZero()) credits.pop();
      }
    }
    CREDITS.totals(register.finish());
  },
});
