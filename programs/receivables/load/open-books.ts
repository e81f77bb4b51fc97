import { defineProgram, input, output } from 'jobstream';
import { NEW_MASTERS } from '../masters.js';
import { firstPeriod } from '../period.js';

export default defineProgram('ARSTART', {
  title: 'Open empty receivables',
  files: { CTL: input('receivables/control'), ...NEW_MASTERS, NEWGL: output('receivables/ledger') },
  params: { PERIOD: 'integer' },
  run(step) {
    const { CTL, NEWCTL } = step.files;
    NEWCTL.write(NEWCTL.create(firstPeriod(CTL, step.params.PERIOD, step)));
  },
});
