/** A cron expression as the days and the times of day that it names. It knows no zone: see slots.ts for why. */
import { CronExpressionParser } from 'cron-parser';
import type { CalendarDate } from '../common/dates.js';
import { type Problem, UserError } from '../common/errors.js';
import { MINUTE } from '../common/wall-time.js';

export interface Cron {
  /** Milliseconds from midnight, in order. */
  readonly times: readonly number[];
  /** Such a job goes by the passing of time, so it runs in both of a repeated hour. */
  readonly everyHour: boolean;
  falls(date: CalendarDate): boolean;
}

function refuse(text: string, why: string): never {
  const remedy =
    "Give minute, hour, day of month, month and day of week, like '30 2 * * 1-5'. L, 5L and 1#2 work; W and H do not.";
  throw new UserError({ code: 'BAD_CRON', message: `'${text}' is not a cron expression: ${why}`, remedy });
}

const known = new Map<string, Cron>();

function parse(text: string): Cron {
  const fields = text.trim().split(/\s+/).filter(Boolean);
  // The library takes too few fields as "every minute", a sixth as seconds, and H as a new random value at each parse.
  if (fields.length !== 5) refuse(text, `it has ${fields.length} fields, not 5`);
  if (/(?<![A-Z])H/i.test(text)) refuse(text, 'H would not mean the same time twice');
  try {
    const { hour, minute } = CronExpressionParser.parse(fields.join(' '), { tz: 'UTC' }).fields;
    const days = CronExpressionParser.parse(['0', '0', ...fields.slice(2)].join(' '), { tz: 'UTC' });
    const times = hour.values.flatMap((hours) => minute.values.map((minutes) => (hours * 60 + minutes) * MINUTE));
    const everyDay = fields.slice(2).every((field) => field === '*');
    return {
      times: times.sort((one, other) => one - other),
      everyHour: hour.values.length === 24,
      falls: (date) => everyDay || days.includesDate(new Date(date)),
    };
  } catch (error) {
    return refuse(text, (error as Error).message);
  }
}

export function parseCron(text: string): Cron {
  const cron = known.get(text) ?? parse(text);
  known.set(text, cron);
  return cron;
}

/** Says how Linux would read a sound expression differently, if it would. L and # mean nothing there, and get no warning. */
export function cronWarning(text: string): Problem | undefined {
  const fields = text.trim().split(/\s+/);
  const days = [fields[2] ?? '', fields[4] ?? ''];
  const warning = (how: string, remedy: string): Problem => ({
    code: 'CRON_DIFFERS',
    message: `Linux would read '${text}' differently: ${how}`,
    remedy,
  });
  // Linux takes a day field that merely starts with a star for one that does not restrict.
  const starred = days.find((field) => field.startsWith('*'));
  if (starred && !days.some((field) => field === '*' || field === '?'))
    return warning(
      `since ${starred} starts with a star, it runs only when both the day of the month and the weekday fit. Here either will do`,
      'For both, put * for the weekday and give a calendar with those workdays. For either, write the star as a range.',
    );
  const [, start, step] =
    fields
      .flatMap((field) => field.split(','))
      .map((part) => /^(\w+)\/(\d+)$/.exec(part))
      .find(Boolean) ?? [];
  if (start === undefined) return undefined;
  return warning(
    `it refuses ${start}/${step}, or takes it for ${start} alone. Here it goes on from ${start} in steps of ${step}`,
    `Write a range, as ${start}-LAST/${step}.`,
  );
}
