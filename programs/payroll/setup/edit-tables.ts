import { defineProgram, input, output, rejects, report } from 'jobstream';
import { CTL, hasAny, openPayroll, TABLES, UNREADABLE, WARNING } from '../controls.js';
import { isPaid, isSamplePerson } from '../employee.js';
import { Rates } from '../rates.js';
import { readPayblocks } from './payblock-cards.js';
import { refuseSamples, updateTables } from './table-cards.js';

export default defineProgram('TABEDIT', {
  title: 'Change the rate tables and open payblocks',
  files: {
    CTL,
    CARDS: input('payroll/table'),
    TABLES,
    MASTER: input('payroll/master'),
    NEWTABS: output('payroll/table'),
    BLOCKS: input('payroll/payblock'),
    NORM: input('payroll/norm'),
    NEWNORM: output('payroll/norm'),
    REJECTS: rejects('payroll/table'),
    TABLIST: report('Rate tables'),
  },
  params: { samples: 'flag' },
  fallbacks: { params: { samples: 'no' } },
  codes: UNREADABLE,
  run(step) {
    const { CARDS, TABLES, MASTER, NEWTABS, BLOCKS, NORM, NEWNORM, REJECTS, TABLIST } = step.files;
    const { period } = openPayroll(step, 'open');
    const files = { old: TABLES, cards: CARDS, tables: NEWTABS, rejects: REJECTS, report: TABLIST };
    const rates = new Rates(updateTables(files, step.stop), period);
    if (!step.params.samples && hasAny(MASTER, ({ profile }) => !isSamplePerson(profile)))
      refuseSamples(CARDS, step.stop);
    // The normals would not show it: they have no premium pay, and meet no yearly limit.
    if (!rates.equals(new Rates(TABLES, period)) && hasAny(MASTER, isPaid))
      step.log('An employee was paid at rates that have now changed. Run CA00003 again.', WARNING);

    const norms = [...NORM];
    for (const payblock of readPayblocks(BLOCKS, step.stop)) {
      if (norms.some((norm) => norm.payblock === payblock)) continue;
      norms.push(NEWNORM.create({ payblock }));
      TABLIST.print(`PAYBLOCK ${payblock} OPENED`);
    }
    for (const norm of NORM.inOrder('payblock').sort(norms)) NEWNORM.write(norm);
  },
});
