/**
 * Journal P brings each company's profit-and-loss accounts to a zero total. What is left of an earlier fiscal year
 * goes into that year's last period, since this year's accounts do not hold it.
 */
import { defineProgram, input, output, report, Sums } from 'jobstream';
import { balanceSheetMajors, netOf } from '../general-ledger.js';
import { BY_JOURNAL, GENERATED, JOURNAL_COLUMNS, journalWriter } from '../journals.js';
import { beginStep, CODES } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';

export default defineProgram('APPROP', {
  title: 'Appropriate the profit',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    GLMB: input('ledger/glmb'),
    GLMD: input('ledger/glmd'),
    GLBAL: input('ledger/glbal'),
    GLIF: output('ledger/glcard'),
    APPROP: report('Appropriation journal', { empty: 'THERE IS NO PROFIT OR LOSS TO APPROPRIATE' }),
  },
  totals: ['profit'],
  codes: CODES,
  run(step) {
    const { files, totals, stop } = step;
    const { GLMB, GLMD, GLBAL, GLIF, APPROP } = files;
    const night = beginStep(step);
    const tables = new ControlTables(step);
    const balanceSheet = balanceSheetMajors(GLMB);
    const companies = new Map<string, Sums<number>>();
    for (const balance of GLBAL) {
      const { co, major } = balance.account;
      if (balance.period > night.period || balanceSheet.has(major)) continue;
      const profits = companies.get(co) ?? new Sums<number>();
      companies.set(co, profits);
      profits.add(Math.min(night.period, tables.fiscalYear.lastPeriodOf(balance.period)), netOf(balance).negated());
    }

    const write = journalWriter(GLIF, { tables, accounts: GLMD, stop });
    const table = APPROP.table({ columns: JOURNAL_COLUMNS, breaks: [BY_JOURNAL] });
    for (const [co, profits] of companies) {
      for (const [period, profit] of profits) {
        if (profit.isZero()) continue;
        const line = {
          journalType: GENERATED.appropriation,
          jno: night.number,
          co,
          period,
          text: `${profit.gt(0) ? 'PROFIT' : 'LOSS'} TO ${period}`,
        };
        table.add(write({ ...line, major: tables.major('APPROP'), amt: profit }));
        table.add(write({ ...line, major: tables.major('FUNDS'), amt: profit.negated() }));
        totals.profit.add(profit);
      }
    }
    APPROP.totals({ 'JOURNAL LINES WRITTEN': GLIF.count, 'PROFIT APPROPRIATED': totals.profit.value });
  },
});
