import { defineProgram, input, match, money, readDate, report } from 'jobstream';
import { beginOf, periodFrom, yearOf } from '../calendar.js';
import { CTL, openPayroll, UNREADABLE } from '../controls.js';
import type { Action } from '../employee.js';
import { isCancelled, isCashAward, isTimeOffAward } from '../history/actions.js';
import { awardsDue, expiryOf, timeOffOpen } from '../history/awards.js';
import { historyOf } from '../history/history.js';
import { hours } from './columns.js';

const STANDING: Readonly<Record<string, string>> = { C: 'CORRECTED', X: 'CANCELLED' };

function payYearOf(action: Action): number | undefined {
  const end = readDate(action, 'endDate');
  return end === undefined ? undefined : Number(yearOf(periodFrom(beginOf(end)).payDate));
}

export default defineProgram('AWARDRPT', {
  title: "List a pay year's awards",
  files: {
    CTL,
    ACTIONS: input('payroll/action'),
    IMFH: input('payroll/action'),
    R118: report('Cash and time-off awards'),
  },
  params: { year: 'integer' },
  codes: UNREADABLE,
  run(step) {
    const { ACTIONS, IMFH, R118 } = step.files;
    const { period, phase } = openPayroll(step, 'open', 'final', 'closing');
    const year = step.params.year || Number(yearOf(period.payDate));
    R118.newPage(`THOSE OF THE PAY YEAR ${year}, AND ANY THAT ARE STILL TO BE PAID OR USED`);
    const standing = (name: 'award' | 'hours') => (action: Action) => (isCancelled(action) ? 0 : action[name]);
    const table = R118.table<Action>({
      columns: [
        { heading: 'SSN', value: 'ssn' },
        { heading: 'NAME', value: 'result.name' },
        { heading: 'NOA', value: 'noa' },
        { heading: 'EFFECTIVE', value: 'eff' },
        money('AWARD', standing('award')),
        money('PAID', 'awardPaid'),
        money('HOURS', standing('hours'), 5),
        hours('USED', ({ hoursUsed }) => hoursUsed),
        { heading: 'EXPIRES', value: (action) => (isTimeOffAward(action.noa) ? expiryOf(action) : ''), width: 10 },
        { heading: 'STANDING', value: ({ amended }) => STANDING[amended], width: 9 },
      ],
      total: () => 'ALL',
    });
    for (const { stored, log } of match({ stored: ACTIONS.groupBy('ssn'), log: IMFH.groupBy('ssn') })) {
      // Once the period is final, its log is in the stored history.
      const history = historyOf(stored, phase === 'open' ? log : []);
      const open = new Set([...awardsDue(history), ...timeOffOpen(history, period.begin)]);
      for (const action of history)
        if ((isCashAward(action.noa) || isTimeOffAward(action.noa)) && (open.has(action) || payYearOf(action) === year))
          table.add(action);
    }
  },
});
