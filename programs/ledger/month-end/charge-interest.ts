/** Phase G: interest on overdue invoices, as cards for a second pass of the debtors update. */
import {
  addDays,
  type CalendarDate,
  cents,
  Decimal,
  daysBetween,
  defineProgram,
  input,
  type Layouts,
  match,
  output,
  report,
  sum,
  zeroFilled,
} from 'jobstream';
import { MONEY } from '../amounts.js';
import { type DebtorsEntry, DOCUMENT, INTEREST, isInterest } from '../documents.js';
import { ENTRY_KEY, entryGroups } from '../open-items.js';
import { digitsOf, firstDayOf, lastDayOf } from '../periods.js';
import { beginStep, CODES, RC, systemControl } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';

const DAYS_IN_YEAR = 365;
const BY_INVOICE = '1';

interface Overdue {
  readonly invoice: string;
  readonly due: CalendarDate;
  readonly base: Decimal;
  readonly days: number;
}

interface Charge {
  readonly bill: string;
  readonly name: string;
  readonly rate: Decimal;
  readonly invoices: readonly Overdue[];
  readonly doc: string;
  readonly interest: Decimal;
}

function interestCode(classes: readonly Layouts['ledger/dscc'][], today: CalendarDate): string | undefined {
  return classes.findLast(({ classType, effectiveDate }) => classType === 'CC-INT' && effectiveDate <= today)
    ?.classCode;
}

function overdueInvoices(entries: readonly DebtorsEntry[], period: number): Overdue[] {
  const monthBefore = addDays(firstDayOf(period), -1);
  const last = lastDayOf(period);
  return [...entryGroups(entries).values()].flatMap((group) => {
    const [{ groupType: type, groupDocument: invoice, dueDate: due }] = group;
    const base = sum(group, (entry) => (isInterest(entry) ? 0 : entry.amount));
    const days = Math.min(daysBetween(due, last), daysBetween(monthBefore, last));
    return type === DOCUMENT.invoice && base.gt(0) && days > 0 ? { invoice, due, base, days } : [];
  });
}

const chargedIn = (period: number, entry: DebtorsEntry): boolean =>
  isInterest(entry) && INTEREST.number.test(entry.documentNumber) && entry.period === period;

export default defineProgram('DSO477', {
  title: 'Charge interest',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    DSCM: input('ledger/dscm'),
    DSCC: input('ledger/dscc'),
    ARTR: input('ledger/artr'),
    OLDSYS: input('ledger/sysctl'),
    NEWSYS: output('ledger/sysctl'),
    CARDS: output('ledger/arcard'),
    DSO477: report('Interest charged', { empty: 'NO INTEREST IS DUE' }),
  },
  totals: ['interest', 'skipped'],
  codes: CODES,
  run(step) {
    const { files, totals, today, log, stop } = step;
    const { DSCM, DSCC, ARTR, OLDSYS, NEWSYS, CARDS, DSO477 } = files;
    const { period } = beginStep(step);
    const tables = new ControlTables(step);
    const system = systemControl(OLDSYS, stop);
    const table = DSO477.table<Charge>({
      columns: [
        { heading: 'BILLING\nNUMBER', value: 'bill', width: 10 },
        { heading: 'NAME', value: 'name', width: 30 },
        { heading: 'INVOICE', value: ({ invoices }) => invoices.map(({ invoice }) => invoice), width: 8 },
        { heading: 'DUE', value: ({ invoices }) => invoices.map(({ due }) => due), width: 10 },
        { heading: 'OVERDUE', value: ({ invoices }) => invoices.map(({ base }) => base), picture: MONEY, total: true },
        { heading: 'DAYS', value: ({ invoices }) => invoices.map(({ days }) => days), picture: 'ZZZ9' },
        { heading: 'YEARLY %', value: 'rate', picture: 'ZZ9.99' },
        { heading: 'JOURNAL', value: 'doc', width: 8 },
        { heading: 'INTEREST', value: 'interest', picture: MONEY, total: true },
      ],
      total: () => 'TOTAL',
    });

    for (const { customers, classes, entries } of match({
      customers: DSCM.groupBy('customerNumber'),
      classes: DSCC.inOrder('customerNumber', 'classType', 'effectiveDate').groupBy('customerNumber'),
      entries: ARTR.inOrder(...ENTRY_KEY).groupBy('billingNumber'),
    })) {
      const [customer] = customers;
      const code = customer?.paysInterest === 'Y' ? interestCode(classes, today) : undefined;
      if (!customer || code === undefined) continue;
      if (entries.some((entry) => chargedIn(period, entry))) {
        totals.skipped.add();
        continue;
      }
      const [hundredths, basis] = tables.table('CC-INT').get(code) ?? [];
      if (hundredths === undefined) {
        const who = `${customer.customerNumber} ${customer.name}`;
        log(`${who} is charged no interest, since the table CC-INT has no code '${code}'.`, RC.warning);
        continue;
      }
      const rate = new Decimal(hundredths).div(100);
      const overdue = overdueInvoices(entries, period);
      for (const invoices of basis === BY_INVOICE ? overdue.map((one) => [one]) : [overdue]) {
        const interest = cents(
          sum(invoices, ({ base, days }) => base.times(days))
            .times(rate)
            .div(100 * DAYS_IN_YEAR),
        );
        if (interest.isZero()) continue;
        const doc = `I${zeroFilled(system.nextInterestNumber++, 7)}`;
        const invoice = (basis === BY_INVOICE && invoices[0]?.invoice) || '';
        const kind = {
          type: DOCUMENT.journal,
          paymentType: INTEREST.paymentType,
          batch: INTEREST.batch,
          ref: `INTEREST ${period}`,
        };
        CARDS.write(
          CARDS.create({ ...kind, doc, date: digitsOf(today), bill: customer.customerNumber, invoice, amt: interest }),
        );
        table.add({ bill: customer.customerNumber, name: customer.name, rate, invoices, doc, interest });
        totals.interest.add(interest);
      }
    }
    NEWSYS.write(system);
    DSO477.totals({
      'JOURNALS WRITTEN': CARDS.count,
      'CUSTOMERS ALREADY CHARGED THIS PERIOD': totals.skipped,
      'INTEREST CHARGED': totals.interest.value,
    });
  },
});
