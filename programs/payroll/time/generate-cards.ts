import { defineProgram, input, output, prorate, report } from 'jobstream';
import { balance, CTL, openPayroll, TABLES, UNREADABLE } from '../controls.js';
import { isDuePay } from '../employee.js';
import { checkYear } from '../rates.js';
import { WEEKS } from './time-rules.js';

export default defineProgram('TAGEN', {
  title: 'Make time cards for employees on leave without pay, and for intermittents',
  files: {
    CTL,
    TABLES,
    MASTER: input('payroll/master'),
    CARDS: output('payroll/time-card'),
    COUNTS: report('Generated time cards', { empty: 'CONTROL COUNTS' }),
  },
  fallbacks: { files: { TABLES: 'PAY.TABLES(0)' } },
  codes: UNREADABLE,
  run(step) {
    const { MASTER, CARDS, COUNTS } = step.files;
    const { control, period } = openPayroll(step, 'open');
    // A run stops here, before any update. A deck may be handed in meanwhile.
    if (step.run.name !== '') checkYear(step, step.files.TABLES, period);
    let onLeave = 0;
    let intermittent = 0;
    for (const { profile } of MASTER) {
      if (profile.duty === 'L') onLeave++;
      else if (profile.sched === 'I' && isDuePay(profile, period)) intermittent++;
      else continue;
      for (const week of WEEKS) {
        const card = CARDS.create({ ssn: profile.ssn, endDate: control.endDate, week });
        if (profile.duty === 'L') card.lwop = prorate(profile.tour, 1, 2);
        CARDS.write(card);
      }
    }
    COUNTS.totals({ 'MASTERS READ': MASTER.count, 'ON LEAVE WITHOUT PAY': onLeave, INTERMITTENT: intermittent });
    balance(COUNTS, {
      'TIME CARDS': { read: 0, added: 2 * (onLeave + intermittent), written: CARDS.count },
    });
  },
});
