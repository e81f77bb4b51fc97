/** Opens each sales report: chooses the lines of a night, of some months or of a fiscal year to date. */
import { defineProgram, input, keyed, output } from 'jobstream';
import { beginStep, CODES, periodGiven, RC } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';
import { salesBefore } from './sales-log.js';

export default defineProgram('DSSALES', {
  title: 'Select sales lines',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    SALES: input('ledger/sale'),
    DSTR: input('ledger/dstr'),
    DSCM: keyed('ledger/dscm', 'customerNumber'),
    LINES: output('ledger/sale'),
  },
  // SPAN is NIGHT, MONTHS (FROM to PERIOD) or YEAR (to PERIOD).
  params: { SPAN: 'text', FROM: 'text', PERIOD: 'text' },
  totals: ['from', 'period'],
  codes: CODES,
  run(step) {
    const { files, params, totals, stop } = step;
    const night = beginStep(step);
    const period = periodGiven('PERIOD', params.PERIOD, night.period, stop);
    const first = periodGiven('FROM', params.FROM, period, stop);
    const from = params.SPAN === 'YEAR' ? new ControlTables(step).fiscalYear.firstPeriodOf(period) : first;
    if (from > period) stop(`FROM is ${from}, which is after PERIOD, ${period}.`, RC.refused);
    totals.from.add(from);
    totals.period.add(period);
    for (const sale of salesBefore(night.control + 1, step)) {
      const isChosen =
        params.SPAN === 'NIGHT' ? sale.controlNumber === night.control : sale.period >= from && sale.period <= period;
      if (isChosen) files.LINES.write(sale);
    }
  },
});
