/** Selects an audit extract: for each chosen account, its balance brought forward and the period's lines. */
import { defineProgram, input, output, sum } from 'jobstream';
import { type Account, accountKey, accountOf, chartOf, netOf, yearToDate } from '../general-ledger.js';
import { digitsOf } from '../periods.js';
import { beginStep, CODES, codesIn } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';
import { editSelection, SYMBOL_LENGTH } from './selection.js';

const TEXT_LENGTH = 26;

export default defineProgram('CAESSEL', {
  title: 'Select an audit extract',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    GLMB: input('ledger/glmb'),
    GLMD: input('ledger/glmd'),
    GLBAL: input('ledger/glbal'),
    GLTR: input('ledger/gltr'),
    LOG: input('ledger/caes-log'),
    REQUEST: output('ledger/caes-log'),
    SELECTED: output('ledger/scap'),
  },
  params: { DATE: 'text', AGENCY: 'text', NONMAJOR: 'flag', TSYM: 'text', FROM: 'text', TO: 'text', TEST: 'flag' },
  totals: ['run'],
  codes: CODES,
  run(step) {
    const { files, params, totals, today, stop } = step;
    const { GLMB, GLMD, GLBAL, GLTR, LOG, REQUEST, SELECTED } = files;
    const { NONMAJOR, TSYM, FROM, TO, TEST } = params;
    const tables = new ControlTables(step);
    const period = editSelection(params, beginStep(step).period, tables, stop);
    const agencies = NONMAJOR ? [...tables.table('NONMAJOR').keys()] : codesIn(params.AGENCY);
    const chart = chartOf(GLMD);
    const headOf = (account: Account) => {
      const { co, major } = account;
      const tsym = chart.get(accountKey(account))?.externalCode.slice(0, SYMBOL_LENGTH) ?? '';
      const inRange = FROM === '' || (major >= FROM && major <= (TO || FROM));
      const chosen = inRange && tsym.startsWith(TSYM) && (agencies.length === 0 || agencies.includes(co));
      return chosen ? { agency: co, tsym, account: major, period } : undefined;
    };

    const counts = yearToDate(period, GLMB, tables);
    for (const balances of GLBAL.groupBy('account')) {
      const head = headOf(balances[0].account);
      const amt = sum(balances, (each) =>
        each.period < period && counts(each.account.major, each.period) ? netOf(each) : 0,
      );
      if (head && !amt.isZero())
        SELECTED.write(SELECTED.create({ ...head, kind: 'B', amt, text: 'BALANCE BROUGHT FORWARD' }));
    }
    for (const line of GLTR) {
      const head = line.period === period && headOf(accountOf(line));
      if (!head) continue;
      const journal = line.journalType.padEnd(1) + line.journalNumber;
      SELECTED.write(
        SELECTED.create({
          ...head,
          kind: 'T',
          journal,
          amt: line.amount,
          text: line.particulars.slice(0, TEXT_LENGTH),
        }),
      );
    }

    let run = 1;
    for (const earlier of LOG) run = Math.max(run, earlier.run + 1);
    totals.run.add(run);
    const request = REQUEST.create({
      run,
      created: digitsOf(today),
      period,
      agencies: codesIn(params.AGENCY).join(','),
      nonmajor: NONMAJOR ? 'Y' : 'N',
      tsym: TSYM,
      fromAccount: FROM,
      toAccount: TO,
      testRun: TEST ? 'Y' : 'N',
      selected: SELECTED.count,
    });
    REQUEST.write(request);
  },
});
