import {
  counted,
  dateIn,
  daysBetween,
  defineProgram,
  inKeyOrder,
  input,
  report,
  Sums,
  showNumber,
  sum,
} from 'jobstream';
import { atEndOf } from '../documents.js';
import { feedTotals } from '../feed.js';
import { customerRecords, MASTERS } from '../masters.js';
import { readControl, stored } from '../period.js';
import { PROOF_REPORT, Proof } from '../proof.js';
import { accountOfDocument } from '../tables/posting.js';
import { readTables } from '../tables/tables.js';

export default defineProgram('ARR780', {
  title: 'Prove receivables',
  files: {
    ...MASTERS,
    TABLES: input('receivables/table'),
    HIST: input('receivables/history'),
    GL: input('receivables/ledger'),
    FEED: input('receivables/card'),
    PROOF: PROOF_REPORT,
    CONTROL: report('Receivables by control account', { empty: '' }),
  },
  fallbacks: { files: { TABLES: 'AR.TABLES', FEED: 'ER.FEED(0)' } },
  totals: ['period', 'daysOpen'],
  run(step) {
    const { CTL, TABLES, HIST, GL, FEED, PROOF, CONTROL } = step.files;
    const { control, period } = readControl(CTL, step);
    const tables = readTables(TABLES, step);
    step.headReports(`PERIOD ${period.name}`);
    CONTROL.newPage(`WHAT THE LEDGER SHOULD HOLD AT THE END OF ${period.name}`);
    step.totals.period.add(control.period);
    step.totals.daysOpen.add(daysBetween(dateIn(control, 'lastClose'), step.today));
    const proof = new Proof(PROOF);
    const owed = new Sums();
    for (const records of customerRecords(step.files)) {
      proof.account(records);
      const [customer] = records.customers;
      for (const document of atEndOf(control.period, records).documents)
        owed.add((customer && accountOfDocument(tables, customer, document)) || 'UNKNOWN', document.balance);
    }
    for (const update of HIST) proof.update(update);
    for (const entry of GL) proof.entry(entry);
    CONTROL.totals({
      ...Object.fromEntries(inKeyOrder(owed).map(([account, balance]) => [`ACCOUNT ${account}`, balance])),
      'ALL ACCOUNTS': sum(owed.values(), (balance) => balance),
    });

    const { cards, receivable, tax } = feedTotals(FEED, stored(period.last));
    if (cards > 0) {
      const figures = `${showNumber(receivable)} owed and ${showNumber(tax)} of tax`;
      const notice = `ER.FEED still holds ${counted(cards, 'card')} of this period, with ${figures}. Run ARFEED before closing.`;
      CONTROL.print('', `*** ${notice.toUpperCase()}`);
      step.log(notice, 4);
    }
    proof.finish(control, step);
  },
});
