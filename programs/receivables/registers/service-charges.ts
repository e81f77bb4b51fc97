import {
  addDays,
  type CalendarDate,
  cents,
  counted,
  Decimal,
  daysBetween,
  defineProgram,
  money,
  readDate,
  report,
  sum,
} from 'jobstream';
import { ageOf } from '../documents.js';
import { credit, debit } from '../journal.js';
import { everyAccount } from '../masters.js';
import { stored } from '../period.js';
import { type Customer, customerName, type Document } from '../records.js';
import { customerAccount, missingCode, outsideChart, receivableAccount } from '../tables/posting.js';
import type { Options } from '../tables/tables.js';
import { REGISTER, REGISTER_FILES, Register } from './register.js';

interface Row {
  readonly customer: Customer;
  readonly count: number;
  readonly original: Decimal;
  readonly base: Decimal;
  readonly charge: Decimal;
  /** Absent where nothing is charged. */
  readonly doc?: string;
}

function counts(document: Document, grace: number, options: Options, today: CalendarDate): boolean {
  const { balance, type } = document;
  if (balance.isZero() || (type === 'SC' && options.scOnSc !== 'Y')) return false;
  if (balance.lt(0) && options.scCredits === 'I') return true;
  return ageOf(document, options.scBasis, today) >= options.past + grace;
}

export default defineProgram('ARR810', {
  title: 'Service charge register',
  ...REGISTER,
  files: { ...REGISTER_FILES, CHARGES: report('Service charge register') },
  run(step) {
    const { files, today, log } = step;
    const register = new Register(step, 'S');
    const options = register.tables.options.get();
    const { annual, perYear, minGap, maxGap, minBase, minCharge, scDue } = options;
    const last = readDate(register.control, 'lastSc');
    const gap = daysBetween(last ?? today, today);
    if (last && (gap < minGap || (maxGap > 0 && gap > maxGap))) {
      const allowed = maxGap > 0 ? `${minGap} to ${maxGap}` : `at least ${minGap}`;
      log(`Service charges last ran on ${last}, ${counted(gap, 'day')} ago. The options card allows ${allowed}.`, 8);
    }
    register.control.lastSc = stored(today);

    const list = files.CHARGES.table<Row>({
      columns: [
        { heading: 'CUSTOMER', value: ({ customer }) => customerName(customer), width: 41 },
        { heading: 'GRACE', value: 'customer.grace', picture: 'ZZ9' },
        { heading: 'DOCUMENTS', value: 'count', picture: 'ZZZ,ZZ9' },
        money('ORIGINAL', 'original', 9),
        money('PAST DUE', 'base', 9),
        money('CHARGE', 'charge'),
        { heading: 'DOCUMENT', value: ({ doc }) => doc ?? '*' },
      ],
      counts: ({ doc }) => doc !== undefined,
      total: (count) => `${counted(count, 'CUSTOMER')} CHARGED`,
    });
    for (const account of everyAccount(step)) {
      const { customer } = account;
      const late = account.documents.filter((document) => counts(document, customer.grace, options, today));
      if (late.length === 0) continue;
      const base = sum(late, 'balance');
      const interest = sum(late, ({ balance }) => cents(balance.times(annual).div(100 * perYear)));
      const row = { customer, count: late.length, original: sum(late, 'original'), base, charge: interest };
      const charge = Decimal.max(interest, minCharge);
      if (base.lt(minBase) || base.lte(0) || charge.isZero()) {
        list.add(row);
        continue;
      }
      const { tables } = register;
      const journal = missingCode(tables, customer.cust, { table: customer.table }) ?? [
        debit(receivableAccount(tables, customer, customer), charge),
        credit(customerAccount(tables, 'service', customer, customer), charge),
      ];
      const fault = typeof journal === 'string' ? journal : outsideChart(tables, journal);
      if (fault || typeof journal === 'string') {
        list.add(row);
        files.CHARGES.print(`*** ${customer.cust} IS NOT CHARGED: ${fault}`);
        log(`${customer.cust} is not charged: ${fault}.`, 4);
        continue;
      }
      const { doc } = register.openNext(account, {
        type: 'SC',
        amount: charge,
        date: today,
        due: addDays(today, scDue),
      });
      register.journal(customer.cust, doc, journal);
      list.add({ ...row, charge, doc });
      step.totals.entries.add();
    }
    files.CHARGES.totals(register.finish());
    files.CHARGES.print('', '* BELOW THE MINIMUM: NOT CHARGED, AND NOT IN THE TOTALS');
  },
});
