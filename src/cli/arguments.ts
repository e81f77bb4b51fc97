/** Readers for the kinds of argument that several commands take. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { BUSINESS_DATE_FORM, isBusinessDate, isCalendarDate } from '../common/dates.js';

/** For an option that may be given many times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** For names with commas between, which may also be given many times. A comma within brackets is a subscript's. */
export function nameList(value: string, earlier: readonly string[] = []): string[] {
  const names = value.split(/,(?![\d, ]*\))/).map((name) => name.trim());
  if (names.includes('')) throw new InvalidArgumentError('Give names, with commas between.');
  return [...earlier, ...names];
}

export function wholeNumber(value: string): number {
  if (/^[1-9]\d{0,14}$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number above zero.');
}

export function within(least: number, most: number): (value: string) => number {
  return (value) => {
    if (/^-?\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function calendarDate(value: string): string {
  if (isCalendarDate(value)) return value;
  throw new InvalidArgumentError('Give a real date as YYYY-MM-DD.');
}

export function businessDate(value: string): string {
  if (isBusinessDate(value)) return value;
  throw new InvalidArgumentError(`Give ${BUSINESS_DATE_FORM}.`);
}

/** With its offset, since the host's zone never matters. */
export function instant(value: string): string {
  const isWhole =
    /^.{10}[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/.test(value) && isCalendarDate(value.slice(0, 10));
  if (isWhole && !Number.isNaN(Date.parse(value))) return new Date(value).toISOString();
  throw new InvalidArgumentError('Give a date and time with its offset from UTC, like 2026-12-24T18:00-05:00.');
}

/** For a repeated NAME=VALUE option. Names are not case sensitive. */
export function assignment(value: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const equals = value.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Give it as NAME=VALUE.');
  const name = value.slice(0, equals).toUpperCase();
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is already given.`);
  return { ...earlier, [name]: value.slice(equals + 1) };
}

/** A reason goes into the event log, where a blank one would explain nothing. */
export function reason(value: string): string {
  if (value.trim() !== '') return value.trim();
  throw new InvalidArgumentError('Say why, in a few words.');
}

export const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

export const RUN_HELP = "a run (JOB00012 or 12), `last`, or a job's name for its latest run";
export const DATABASE_FLAG = [
  '--database <url>',
  'keep the catalog in PostgreSQL, at postgres://USER@HOST/NAME',
] as const;
export const JSON_FLAG = ['--json', 'print JSON'] as const;
export const PREVIEW_FLAG = ['--preview', 'only say what would be done'] as const;
export const SET_FLAG = ['--set <NAME=VALUE>', 'give a parameter; may be repeated', assignment] as const;
export const LABEL_FLAG = [
  '--label <NAME=VALUE>',
  'only runs with this label, such as a control number',
  assignment,
] as const;
export const REASON_FLAG = ['--reason <text>', 'why, for the event log', reason] as const;
export const OVERRIDE_FLAG = [
  '--override <reason>',
  'go on although a run stopped halfway through its updates',
  reason,
] as const;
export const AGAIN_FLAG = ['--again <reason>', 'take cards that have been applied before', reason] as const;

/** What every command may be given. */
export interface CommonFlags {
  readonly site?: string;
  readonly json?: boolean;
}

/**
 * An action that loads its work only when it is chosen. The work gets the command's arguments, and then its options
 * together with the global ones.
 */
export function lazily<Name extends string>(
  load: () => Promise<Record<Name, (...given: never[]) => unknown>>,
  name: Name,
): (this: Command) => Promise<void> {
  return async function (this: Command): Promise<void> {
    await (await load())[name](...([...this.processedArgs, this.optsWithGlobals()] as never[]));
  };
}
