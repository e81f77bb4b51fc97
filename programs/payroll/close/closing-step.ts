/**
 * The steps of CA00006 count themselves in the control record, in the same commit as their work. A step that the
 * record shows as done only passes its files on, so a broken run can be handed in again and never advances twice.
 */
import type { OutputFile } from 'jobstream';
import {
  type Control,
  type Log,
  openPayroll,
  type Payroll,
  type PayrollStep,
  passOn,
  SEVERE,
  WARNING,
} from '../controls.js';
import type { UpdateFiles } from '../master-update.js';

export interface ClosingStep extends PayrollStep {
  readonly files: PayrollStep['files'] & { readonly NEWCTL: OutputFile<Control> };
  readonly log: Log;
}

export function passOnMasters(files: UpdateFiles): void {
  passOn(files.MASTER, files.NEWMAST);
  passOn(files.NORM, files.NEWNORM);
}

/** `work` may change the control record. `skip` must write the step's other outputs unchanged. */
export function closingStep(
  step: ClosingStep,
  number: number,
  { work, skip }: { work(payroll: Payroll): void; skip(): void },
): void {
  const payroll = openPayroll(step, 'final', 'closing');
  const { control } = payroll;
  if (control.initStep >= number) {
    step.log(`Skipped: an earlier run did step ${number}.`, WARNING);
    skip();
  } else if (control.initStep === number - 1) {
    work(payroll);
    control.initStep = number;
  } else step.stop(`Step ${control.initStep + 1} of CA00006 has not been done. Run the job from its start.`, SEVERE);
  step.files.NEWCTL.write(control);
}
