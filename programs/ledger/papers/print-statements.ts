/** Open-item statements: what is unpaid at the end of a month, and what was settled in it. Printing changes nothing. */
import {
  type Decimal,
  daysBetween,
  defineProgram,
  documents,
  input,
  match,
  money,
  Sums,
  showNumber,
  single,
  sum,
} from 'jobstream';
import { type DebtorsEntry, DOCUMENT, documentName, isInterest } from '../documents.js';
import { ENTRY_KEY, entryGroups } from '../open-items.js';
import { isPeriod, lastDayOf, periodOf } from '../periods.js';
import { beginStep, CODES, RC } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';
import { beginFor, dateInWords, printRemittance } from './mailing.js';

interface Line {
  readonly entry: DebtorsEntry;
  /** On the last line of a group. */
  readonly unpaid?: Decimal;
}

/** Each column takes the days overdue up to its own. */
const AGES = [
  ['Not yet due', 0],
  ['1 to 30 days\noverdue', 30],
  ['31 to 60 days\noverdue', 60],
  ['Over 60 days\noverdue', Number.POSITIVE_INFINITY],
] as const;
const CREDITS = 'Credits';
const BALANCE = 'Balance';

function described(entry: DebtorsEntry): string {
  const name = isInterest(entry) ? 'INTEREST' : documentName(entry.documentType);
  return `${entry.sequence > 0 ? '  ' : ''}${name.charAt(0)}${name.slice(1).toLowerCase()}`;
}

export default defineProgram('DSSTMT', {
  title: "Print the customers' statements",
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    DSCM: input('ledger/dscm'),
    ARTR: input('ledger/artr'),
    STATEMNT: documents('Statement of account', { empty: 'NO CUSTOMER IS DUE A STATEMENT' }),
  },
  params: { PERIOD: 'text', BILL: 'text' },
  totals: ['statements', 'balance'],
  codes: CODES,
  run(step) {
    const { files, params, totals, today, log, stop } = step;
    const { DSCM, ARTR, STATEMNT } = files;
    const open = beginStep(step).period;
    if (params.PERIOD && !(isPeriod(params.PERIOD) && Number(params.PERIOD) <= open))
      stop(`PERIOD is '${params.PERIOD}'. Give YYYYMM, up to ${open}.`, RC.refused);
    const period = Number(params.PERIOD) || Math.min(open, periodOf(today));
    const date = period === open ? today : lastDayOf(period);
    const sending = { papers: STATEMNT, tables: new ControlTables(step), log };
    const body = STATEMNT.table<Line>({
      columns: [
        { heading: 'Date', value: 'entry.documentDate' },
        { heading: 'Document', value: ({ entry }) => described(entry), width: 13 },
        { heading: 'Number', value: 'entry.documentNumber' },
        { heading: 'Reference', value: 'entry.reference', width: 19 },
        {
          heading: 'Due',
          value: ({ entry }) => (entry.documentType === DOCUMENT.invoice ? entry.dueDate : ''),
          width: 10,
        },
        { ...money<Line>('Amount', 'entry.amount'), total: false },
        { ...money<Line>('Unpaid', ({ unpaid }) => unpaid), total: false },
      ],
    });
    const footing = STATEMNT.table<Sums>({
      columns: [...AGES.map(([heading]) => heading), CREDITS, BALANCE].map((heading) => ({
        ...money<Sums>(heading, (aged) => aged.of(heading)),
        total: false,
      })),
    });

    for (const { customers, entries } of match({
      customers: DSCM.groupBy('customerNumber'),
      entries: ARTR.inOrder(...ENTRY_KEY).groupBy('billingNumber'),
    })) {
      const customer = single(customers);
      if (!customer || (params.BILL ? customer.customerNumber !== params.BILL : customer.getsStatement === 'N'))
        continue;
      const groups = [...entryGroups(entries.filter((entry) => entry.period <= period)).values()].filter(
        (group) => !sum(group, 'amount').isZero() || group.some((entry) => entry.period === period),
      );
      if (groups.length === 0 && !params.BILL) continue;
      beginFor(customer, { Date: dateInWords(date) }, sending);
      const aged = new Sums();
      for (const group of groups) {
        const unpaid = sum(group, 'amount');
        for (const entry of group) body.add({ entry, unpaid: entry === group.at(-1) ? unpaid : undefined });
        const overdue = daysBetween(group[0].dueDate, date);
        aged.add(unpaid.lt(0) ? CREDITS : (AGES.find(([, days]) => overdue <= days)?.[0] ?? ''), unpaid);
        aged.add(BALANCE, unpaid);
      }
      footing.add(aged);
      const balance = aged.of(BALANCE);
      const overdue = balance.minus(aged.of(AGES[0][0]));
      if (overdue.gt(0)) STATEMNT.print('', `${showNumber(overdue)} is overdue. Please pay it now.`);
      if (balance.gt(0)) printRemittance(sending, `account ${customer.customerNumber}`);
      else STATEMNT.print('', 'There is nothing to pay.');
      totals.statements.add();
      totals.balance.add(balance);
    }
    if (params.BILL && totals.statements.value.isZero())
      stop(`BILL is ${params.BILL}, which is no customer.`, RC.refused);
  },
});
