import { defineProgram, report } from 'jobstream';
import { closingStep, passOnMasters } from '../close/closing-step.js';
import { balance, CTL, NEWCTL, openPayroll, UNREADABLE } from '../controls.js';
import { MASTER_AND_NORM, MasterUpdate } from '../master-update.js';
import { dollars, headcount, printBlocks } from '../reports/columns.js';

export default defineProgram('NORMEQ', {
  title: 'Make the old normals equal to the new',
  files: { CTL, NEWCTL, ...MASTER_AND_NORM, R6070: report('Normals equate') },
  params: { closing: 'flag' },
  codes: UNREADABLE,
  run(step) {
    const { NEWCTL, R6070 } = step.files;

    function work(): void {
      const update = new MasterUpdate(step);
      const MASTERS = update.each((master) => {
        master.old = master.new;
      });
      printBlocks(R6070, update.before.rows(), [
        headcount('EMPLOYEES', (block) => block.count),
        dollars('OLD GROSS', (block) => block.old.of('gross')),
        dollars('NEW GROSS', (block) => block.new.of('gross')),
        dollars('CHANGE', (block) => block.new.of('gross').minus(block.old.of('gross'))),
        dollars('OLD NET', (block) => block.old.of('net')),
        dollars('NEW NET', (block) => block.new.of('net')),
        dollars('CHANGE', (block) => block.new.of('net').minus(block.old.of('net'))),
      ]);
      balance(R6070, { MASTERS });
    }

    if (step.params.closing) return closingStep(step, 3, { work, skip: () => passOnMasters(step.files) });
    NEWCTL.write(openPayroll(step, 'open').control);
    work();
  },
});
