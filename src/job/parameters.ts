/** Settles a run's parameters: what was set for it, else the site's default, else the calendar's or the job's. */
import { type CalendarDate, isCalendarDate } from '../common/dates.js';
import { collect, type Problem, UserError } from '../common/errors.js';
import { listOf, suggest } from '../common/wording.js';
import type { ParameterType } from '../program/step-request.js';
import { flagOn } from '../site/calendar.js';
import { SETTINGS_FILE } from '../site/library.js';
import type { Settings } from '../site/settings.js';
import type { Job, JobInput, Parameter } from './model.js';

export type Parameters = Readonly<Record<string, string>>;

const accepting =
  (fits: (text: string) => boolean) =>
  (text: string): string | undefined =>
    fits(text) ? text : undefined;

const FORMS: Readonly<Record<ParameterType, { read: (text: string) => string | undefined; wanted: string }>> = {
  text: { read: (text) => text, wanted: 'text' },
  integer: { read: accepting((text) => /^-?\d{1,15}$/.test(text)), wanted: 'a whole number of up to 15 digits' },
  decimal: { read: accepting((text) => /^-?\d{1,31}(\.\d{1,31})?$/.test(text)), wanted: 'a number such as 1234.50' },
  date: { read: accepting(isCalendarDate), wanted: 'a real date as YYYY-MM-DD' },
  flag: {
    read: (text) => (/^(true|\*?yes|y)$/i.test(text) ? 'true' : /^(false|\*?no|n)$/i.test(text) ? 'false' : undefined),
    wanted: 'yes or no',
  },
};

export function badValue(name: string | undefined, text: string, wanted: string): UserError {
  return new UserError({ code: 'BAD_PARAMETER', message: `${name} cannot be '${text}'`, remedy: `Give ${wanted}.` });
}

/** The value in the form that programs get. */
export function checkValue({ name, type, choices }: Parameter, text: string): string {
  const value = FORMS[type].read(text);
  if (value !== undefined && (!choices || choices.includes(value))) return value;
  throw badValue(name, text, choices ? listOf(choices, 'or') : FORMS[type].wanted);
}

/** Finishes the sentence "It is waiting for …". */
export function describeReply(
  { name, type, choices, description }: Parameter,
  question: string | undefined = description,
): string {
  return `a reply for ${name} (${choices ? listOf(choices, 'or') : FORMS[type].wanted})${question ? `: ${question}` : ''}`;
}

function checkAll(job: Job, given: Parameters, problems: Problem[], file?: string): Record<string, string> {
  const checked = Object.entries(given).map(([name, text]) => {
    const check = (): string => {
      const parameter = job.params.find((declared) => declared.name === name.toUpperCase());
      if (parameter) return checkValue(parameter, text);
      const remedy = suggest(
        name,
        job.params.map((declared) => declared.name),
      );
      throw new UserError({ code: 'UNKNOWN_PARAMETER', message: `${job.name} has no parameter ${name}`, remedy });
    };
    return [name.toUpperCase(), collect(problems, check, file === undefined ? undefined : { file }) ?? ''];
  });
  return Object.fromEntries(checked);
}

/** The parameters that have a value. `check` works with these, since it is given none. */
export function knownParameters(job: Job, settings: Settings, set: Parameters = {}, date?: CalendarDate): Parameters {
  const problems: Problem[] = [];
  const ofSite = Object.entries(settings.params).find(([name]) => name.toUpperCase() === job.name)?.[1] ?? {};
  const chosen = { ...checkAll(job, ofSite, problems, SETTINGS_FILE), ...checkAll(job, set, problems) };
  if (problems.length > 0) throw new UserError(problems);
  const fallbackOf = ({ calendar, default: fallback }: Parameter): string | undefined =>
    calendar && date ? String(flagOn(settings.calendar, calendar, date)) : fallback;
  const valued = job.params.map((parameter) => [parameter.name, chosen[parameter.name] ?? fallbackOf(parameter)]);
  return Object.fromEntries(valued.filter(([, value]) => value !== undefined));
}

const repliesOf = ({ steps }: Job): string[] =>
  steps.flatMap(({ work }) => (work.kind === 'action' && work.reply) || []);

/** Those that can bear on the check of a deck. A reply is the operator's, and with no edit no step is run. */
export function parametersOfCheck(job: Job, { edit }: JobInput): string[] {
  const replies = repliesOf(job);
  return edit ? job.params.flatMap(({ name }) => (replies.includes(name) ? [] : name)) : [];
}

export function settleParameters(job: Job, settings: Settings, set: Parameters, date: CalendarDate): Parameters {
  const known = knownParameters(job, settings, set, date);
  const asked = repliesOf(job);
  const missing = job.params.filter(({ name }) => known[name] === undefined && !asked.includes(name));
  if (missing.length === 0) return known;
  throw new UserError(
    missing.map(({ name, type, description }) => ({
      code: 'PARAMETER_NEEDED',
      message: `${job.name} needs a value for ${name}${description ? ` (${description})` : ''}`,
      remedy: `Add --set ${name}=VALUE, giving ${FORMS[type].wanted}.`,
    })),
  );
}
