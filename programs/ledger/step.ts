/** What every ledger program shares: its return codes, its parameters and the night it belongs to. */
import type { Layouts, Step } from 'jobstream';
import { isPeriod } from './periods.js';

export const RC = { warning: 4, error: 8, refused: 12, damaged: 16 } as const;
export const CODES = { balance: RC.error, sequence: RC.damaged, overflow: RC.damaged, badNumber: RC.damaged } as const;

export type Stop = Step['stop'];
export type SystemControl = Layouts['ledger/sysctl'];

export interface Night {
  readonly control: number;
  /** The control number as journals and masters hold it. */
  readonly number: string;
  readonly period: number;
  /** False until the first night after a load has begun. */
  readonly hasRun: boolean;
}

interface NightStep {
  readonly files: { readonly RUN: Iterable<SystemControl> };
  readonly stop: Stop;
  readonly headReports: Step['headReports'];
}

export const eightDigits = (number: number | string): string => String(number).padStart(8, '0');

/** The period that a parameter gives, or `usual` if it is blank. */
export function periodGiven(name: string, text: string, usual: number, stop: Stop): number {
  if (text === '') return usual;
  return isPeriod(text) ? Number(text) : stop(`${name} is '${text}'. Give YYYYMM.`, RC.refused);
}

/** The codes of a parameter that takes several. */
export const codesIn = (list: string): string[] => list.split(/[ ,]+/).filter(Boolean);

export function systemControl(file: Iterable<SystemControl>, stop: Stop): SystemControl {
  const [record, another] = file;
  if (!record) return stop('The ledger has no system control record. Load it with DATALOAD.', RC.damaged);
  return another ? stop('The ledger has more than one system control record.', RC.damaged) : record;
}

export function nightHeading({ period, control }: Pick<Night, 'period' | 'control'>): string {
  return `PERIOD ${period}   CONTROL NUMBER ${eightDigits(control)}`;
}

/**
 * Reads the step's RUN file, which holds the control record as it stood when the night began, and heads the step's
 * reports. `shown` is the period that they are about, if it is not the open one.
 */
export function beginStep(
  { files, stop, headReports }: NightStep,
  shown?: number,
  ...subtitles: readonly string[]
): Night & { readonly headings: readonly string[] } {
  const { controlNumber: control, period, lastJobDate } = systemControl(files.RUN, stop);
  const headings = [nightHeading({ period: shown ?? period, control }), ...subtitles];
  headReports(...headings);
  return { control, number: eightDigits(control), period, hasRun: lastJobDate !== 0, headings };
}
