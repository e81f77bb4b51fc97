/**
 * What every step does first and last: it reads the control record, respects the payroll lock, and proves that no
 * record went missing.
 */
import {
  type InputFile,
  input,
  type Layouts,
  type OutputFile,
  output,
  type Report,
  readDate,
  type Step,
} from 'jobstream';
import { describePeriod, type Period, periodIn } from './calendar.js';
import { message } from './messages.js';

export type Control = Layouts['payroll/control'];
export type Stop = Step['stop'];
export type Log = Step['log'];

export const WARNING = 4;
export const REFUSED = 8;
/** A wrong lock state, or a control out of balance. */
export const SEVERE = 12;
/** For `codes`. */
export const UNREADABLE = { badNumber: 16, overflow: 16 };

export const CTL = input('payroll/control');
export const NEWCTL = output('payroll/control');
export const TABLES = input('payroll/table');

/** Open until CA00004 locks it, then final until CA00006 begins to close it. */
type Phase = 'open' | 'final' | 'closing';

const WHY_NOT: Record<Phase, string> = {
  open: 'is not locked yet. Finalize it with CA00004 first',
  final: 'is final and the payroll is locked. Open the next period with CA00006 first',
  closing: 'is locked while CA00006 opens the next. Finish CA00006 first',
};

export interface PayrollStep {
  readonly files: { readonly CTL: InputFile<Control> };
  readonly stop: Stop;
  readonly headReports: Step['headReports'];
}

export interface Payroll {
  readonly control: Control;
  readonly period: Period;
  readonly phase: Phase;
}

/** Ends the step unless the payroll is in one of these phases. Every report is headed with the period. */
export function openPayroll(step: PayrollStep, ...allowed: readonly Phase[]): Payroll {
  const [control, another] = step.files.CTL;
  if (!control) return step.stop(`${message('9021')}. Load the payroll with PAYLOAD.`, SEVERE);
  const begin = readDate(control, 'beginDate');
  if (!begin || another) return step.stop('PAY.CTL must hold one record, with a real BEGIN-DATE.', SEVERE);
  const period = periodIn(control, begin);
  step.headReports(describePeriod(period));
  const locked = control.initStep > 0 ? 'closing' : 'final';
  const phase = control.lockFlag === 'Y' ? locked : 'open';
  if (!allowed.includes(phase)) step.stop(`Pay period ${period.number} ${WHY_NOT[phase]}.`, SEVERE);
  return { control, period, phase };
}

export function hasAny<R>(records: Iterable<R>, is: (record: R) => boolean = () => true): boolean {
  for (const record of records) if (is(record)) return true;
  return false;
}

export function passOn<R>(from: Iterable<R>, to: OutputFile<R>): void {
  for (const record of from) to.write(record);
}

export interface RecordCounts {
  readonly read: number;
  readonly added?: number;
  readonly written: number;
  readonly rejected?: number;
  readonly dropped?: number;
}

/** Prints the counts of each kind of record, and proves that read + added = written + rejected + dropped. */
export function balance(report: Report, files: Readonly<Record<string, RecordCounts>>): void {
  for (const [name, { read, added, rejected, dropped, written }] of Object.entries(files)) {
    const changes = Object.entries({ 'PLUS ADDED': added, 'LESS REJECTED': rejected, 'LESS DROPPED': dropped });
    const counted = Object.fromEntries(
      changes.flatMap(([label, count]) => (count === undefined ? [] : [[label, count]])),
    );
    report.balance({ [`${name} READ`]: read, ...counted, [`${name} WRITTEN`]: written });
  }
}
