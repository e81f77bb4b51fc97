import { defineProgram, report } from 'jobstream';
import { balance, CTL, NEWCTL, UNREADABLE } from '../controls.js';
import { MASTER_AND_NORM, MasterUpdate } from '../master-update.js';
import { closingStep, passOnMasters } from './closing-step.js';

export default defineProgram('BLKMOVE', {
  title: 'Move employees to their next payblock',
  files: { CTL, NEWCTL, ...MASTER_AND_NORM, COUNTS: report('Payblock changes', { empty: 'CONTROL COUNTS' }) },
  codes: UNREADABLE,
  run(step) {
    const { COUNTS } = step.files;

    function work(): void {
      const update = new MasterUpdate(step);
      let moved = 0;
      let unknown = 0;
      const MASTERS = update.each(({ profile }) => {
        const { payblock, nextBlock } = profile;
        profile.nextBlock = '';
        if (nextBlock === '' || nextBlock === payblock) return;
        if (update.blocks.has(nextBlock)) {
          profile.payblock = nextBlock;
          moved++;
        } else unknown++;
      });
      COUNTS.totals({ 'EMPLOYEES MOVED': moved, 'NOT MOVED (9019)': unknown });
      balance(COUNTS, { MASTERS });
    }

    closingStep(step, 2, { work, skip: () => passOnMasters(step.files) });
  },
});
