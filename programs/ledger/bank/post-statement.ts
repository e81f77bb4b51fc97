/** Makes each unposted line a statement item, and queues a journal for those that the books do not know of. */
import { defineProgram, input, output, report } from 'jobstream';
import { BY_JOURNAL, JOURNAL_COLUMNS, journalWriter } from '../journals.js';
import { dayOf } from '../periods.js';
import { beginStep, CODES, RC } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';
import { amountOf, journalNumber, matchKey, POSTED, particulars, ruleFor, SIDE } from './statement-lines.js';

export default defineProgram('BNKPOST', {
  title: 'Post the bank statement',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    GLMD: input('ledger/glmd'),
    OLDNI: input('ledger/glbni'),
    OLDREC: input('ledger/bkrec'),
    NEWNI: output('ledger/glbni'),
    NEWREC: output('ledger/bkrec'),
    GLCARDS: output('ledger/glcard'),
    BNKPOST: report('Bank journals for End of Day', { empty: 'NO JOURNAL IS NEEDED' }),
  },
  totals: ['posted', 'net'],
  codes: CODES,
  run(step) {
    const { files, totals, log, stop } = step;
    const { GLMD, OLDNI, OLDREC, NEWNI, NEWREC, GLCARDS, BNKPOST } = files;
    const current = beginStep(step).period;
    const tables = new ControlTables(step);
    const write = journalWriter(GLCARDS, { tables, accounts: GLMD, stop });
    const table = BNKPOST.table({ columns: JOURNAL_COLUMNS, breaks: [BY_JOURNAL] });

    for (const item of OLDREC) NEWREC.write(item);
    for (const line of OLDNI) {
      if (line.posted !== POSTED) {
        const { bank, date, key, period } = line;
        const amt = amountOf(line);
        const text = particulars(line.rec05.narrative);
        const { group, contra } = ruleFor(line.rec05.code, tables);
        NEWREC.write(NEWREC.create({ bank, side: SIDE.statement, date, key: matchKey(key), amt, text }));
        if (contra) {
          const pair = { journalType: 'B', jno: journalNumber(dayOf(date), group), period, key, text };
          table.add(write({ ...pair, major: tables.bankMajor(bank), amt }));
          table.add(write({ ...pair, major: contra, amt: amt.negated() }));
          if (period !== current)
            log(`Journal B ${pair.jno} is for period ${period}, so End of Day needs OVERRIDE=*YES.`, RC.warning);
        }
        line.posted = POSTED;
        totals.posted.add();
        totals.net.add(amt);
      }
      NEWNI.write(line);
    }
    BNKPOST.totals({
      'STATEMENT LINES POSTED': totals.posted,
      'MONEY IN LESS MONEY OUT': totals.net.value,
      'JOURNAL CARDS QUEUED': GLCARDS.count,
    });
  },
});
