/** Repairs balances that do not prove. The documents win, and nothing goes to the general ledger. */
import {
  counted,
  type Decimal,
  defineProgram,
  input,
  money,
  nextNumber,
  output,
  report,
  single,
  sum,
  zeroFilled,
} from 'jobstream';
import { balanceAfter, transactionsBy } from '../documents.js';
import { balanceKeeper } from '../ledgercards.js';
import { customerRecords, MASTERS } from '../masters.js';
import { postingPeriod, readControl, stored } from '../period.js';
import { BY_DOCUMENT, CODES, customerName, documentName } from '../records.js';
import { readTables } from '../tables/tables.js';

export default defineProgram('ARU780', {
  title: 'Customer balancing register',
  files: {
    ...MASTERS,
    TABLES: input('receivables/table'),
    HIST: input('receivables/history'),
    NEWCTL: output('receivables/control'),
    NEWCUST: output('receivables/customer'),
    NEWTRAN: output('receivables/transaction'),
    NEWHIST: output('receivables/history'),
    LEDGER: output('receivables/ledgercard'),
    BALANCES: report('Customer balancing register', { empty: '' }),
  },
  totals: ['register', 'repairs', 'balance'],
  codes: CODES,
  run(step) {
    const { files, totals } = step;
    const { control, period: open } = readControl(files.CTL, step);
    const period = postingPeriod(open, step).number;
    const date = stored(step.today);
    control.balancing = nextNumber(control.balancing);
    control.trace = nextNumber(control.trace);
    const { balancing: register, trace } = control;
    const move = balanceKeeper(files.LEDGER, readTables(files.TABLES, step), { date, register, type: 'X' });
    totals.register.add(register);
    step.headReports(`REGISTER ${zeroFilled(register, 4)}   PERIOD ${open.name}`);
    type Row = { what: string; was: Decimal; now: Decimal };
    const list = files.BALANCES.table<Row>({
      columns: [
        { heading: 'CUSTOMER', value: 'what', width: 66 },
        money('WAS', 'was', 9),
        money('BY THE DOCUMENTS', 'now', 9),
        money('DIFFERENCE', ({ was, now }) => now.minus(was), 9),
      ],
    });
    const differs = (row: Row): boolean => {
      if (row.was.eq(row.now)) return false;
      list.add(row);
      totals.repairs.add();
      return true;
    };

    for (const { customers, documents, transactions } of customerRecords(files)) {
      const lost = (documents[0] ?? transactions[0])?.cust;
      const customer =
        single(customers) ?? step.stop(`AR.CUST lacks ${lost}, who has documents. Add the customer first.`, 12);
      const transactionsOf = transactionsBy(transactions);
      const adjustments = documents.flatMap((document) => {
        const { cust, doc, tens, cont, balance: now } = document;
        const was = balanceAfter(document, transactionsOf(document));
        if (!differs({ what: `${customerName(customer)}, DOCUMENT ${documentName(document)}`, was, now })) return [];
        return files.NEWTRAN.create({ cust, doc, tens, cont, date, trace, period, adj: now.minus(was) });
      });
      const now = sum(documents, 'balance');
      if (differs({ what: customerName(customer), was: customer.balance, now }))
        move(customer, [{ amount: now.minus(customer.balance) }]);
      totals.balance.add(now);
      files.NEWCUST.write(customer);
      for (const each of files.TRAN.inOrder(...BY_DOCUMENT).sort([...transactions, ...adjustments]))
        files.NEWTRAN.write(each);
    }

    const history = [...files.HIST];
    const begin = history.at(-1)?.end ?? control.balance;
    const end = totals.balance.value;
    if (!control.balance.eq(end) || !begin.eq(end)) totals.repairs.add();
    const update = files.NEWHIST.create({
      trace,
      type: 'X',
      date,
      register,
      period,
      begin,
      end,
      amount: end.minus(begin),
    });
    for (const each of [...history, update]) files.NEWHIST.write(each);
    files.BALANCES.totals({ 'CONTROL BALANCE BEFORE': control.balance, 'CONTROL BALANCE AFTER': end });
    const repairs = totals.repairs.value.toNumber();
    files.BALANCES.print(
      '',
      repairs > 0 ? 'NO LEDGER ENTRY IS MADE. KEEP THIS REGISTER.' : 'EVERY BALANCE AGREES WITH ITS DOCUMENTS.',
    );
    if (repairs > 0) step.log(`${counted(repairs, 'balance')} to repair.`, 4);
    control.balance = end;
    files.NEWCTL.write(control);
  },
});
