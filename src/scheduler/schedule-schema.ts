/** The keys of schedules.yaml. */

import * as z from 'zod';
import { isBusinessDate } from '../common/dates.js';
import { about } from '../site/about.js';
import { CLOCK, timeOfDay, zone } from '../site/business-date.js';
import { calendarDate, calendarSchema } from '../site/calendar.js';
import { duration, scalar } from '../site/settings.js';
import { afterSchema, scheduleName as name, upperName } from './network/after.js';

export const ALERT_KINDS = [
  'failure',
  'missed',
  'late',
  'deadline',
  'overlong',
  'reply',
  'schedule',
  'calendar',
  'deck',
  'blocked',
  'at-risk',
] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];

const queueKeys = {
  class: about('The class that its runs wait in. The default is A.', upperName.optional()),
  priority: about('The highest starts first. The default is 7.', z.int().min(0).max(15).optional()),
};

export const scheduleSchema = z.strictObject({
  name: about("The schedule's own name. The default is its job's.", upperName.optional()),
  job: upperName.describe('The job to run.'),
  zone: about("Its IANA time zone, if not the file's.", zone.optional()),
  cron: about('When it is due, as the five fields of a cron expression.', z.string().optional()),
  at: about(
    "The one time at which it is due, such as '2026-12-24 18:00'.",
    z
      .string()
      .refine(
        (text) => new RegExp(`^.{10}[ T]${CLOCK}$`).test(text) && isBusinessDate(text.slice(0, 10)),
        "must be a date and time like '2026-12-24 18:00'",
      )
      .optional(),
  ),
  after: about(
    'What it waits for on each business date. A name alone must succeed, and all items of a list must be met.',
    afterSchema.optional(),
  ),
  onDeck: about('It is due whenever a deck is handed in for its job.', z.boolean().default(false)),
  watch: about(
    'It is due whenever a file arrives in a folder, and the file is handed in as a deck.',
    z
      .strictObject({
        folder: about('The folder to watch.', z.string()),
        match: about('A pattern of the names of the files to take.', z.string().default('*')),
        input: about("The job's input that gets the deck, if it has several.", z.string().optional()),
        settle: about('How long a file must lie unchanged before it is taken.', duration.prefault('5s')),
      })
      .optional(),
  ),
  calendar: about('The calendar of its working days. With none, every day is one.', z.string().optional()),
  closedDay: about(
    'What becomes of a time that falls on a closed day. The default is to skip it.',
    z.enum(['skip', 'next', 'previous', 'run']).optional(),
  ),
  businessDay: about(
    'It runs only on this working day of the month, where -1 is the last.',
    z.int().min(-31).max(31).refine(Boolean, 'counts from 1, or back from -1').optional(),
  ),
  every: about(
    'It runs only every so many days, as for a pay period.',
    z
      .strictObject({
        days: about('How many days apart the runs are.', z.int().min(1).max(366)),
        from: calendarDate.describe('A date on which it runs, as YYYY-MM-DD.'),
      })
      .optional(),
  ),
  dayStart: about("The time at which its business day starts, if not the file's.", timeOfDay.optional()),
  catchUp: about(
    'Which of the times that were missed while no server was up are run.',
    z.enum(['none', 'latest', 'all']).default('latest'),
  ),
  window: about('How old a missed time may be and still be run.', duration.prefault('24h')),
  overlap: about(
    'What becomes of a due time while its last run has not ended.',
    z.enum(['queue', 'skip', 'allow']).default('queue'),
  ),
  params: about("Values for the job's parameters.", z.record(z.string(), scalar).default({})),
  ...queueKeys,
  lateAfter: about('An alert is raised if the run has not started this long after its time.', duration.optional()),
  deadline: about(
    'An alert is raised if the run has not succeeded by this time of day, as HH:MM.',
    timeOfDay.optional(),
  ),
  paused: about('Its due times are skipped.', z.boolean().default(false)),
  // These have no defaults, so a schedule without them is kept just as format 1 kept it and does not seem edited.
  inOrder: about('Each date waits until the one before has succeeded.', z.boolean().optional()),
  retry: about(
    'Restarts a run that has failed.',
    z
      .strictObject({
        times: about('How many times it is restarted.', z.int().min(1).max(100)),
        wait: about('The wait before each restart.', duration.prefault('1m')),
      })
      .optional(),
  ),
});

export const namedCalendarSchema = calendarSchema.extend({
  holidays: about(
    'Adds the dates in fixtures/calendars/NAME.yaml, such as those of us-federal.',
    z.string().optional(),
  ),
  until: about('The last date that the calendar knows. Runs after it are held.', calendarDate.optional()),
});
export const holidaysSchema = z.strictObject({ closed: z.array(calendarDate), until: calendarDate });
const jobRuleSchema = z.strictObject({
  ...queueKeys,
  longest: about('An alert is raised once a run has been going for longer than this.', duration.optional()),
});

export const receiverSchema = z.strictObject({
  on: about('The kinds of alert that it gets. The default is all of them.', z.array(z.enum(ALERT_KINDS)).optional()),
  webhook: about(
    'An address to which each alert is posted as JSON.',
    z.url({ protocol: /^https?$/, error: 'must be an http or https address' }).optional(),
  ),
  command: about(
    'An executable and its arguments. It gets each alert as JSON on standard input.',
    z.array(z.string()).min(1).optional(),
  ),
  mail: about(
    'Sends each alert by mail.',
    z
      .strictObject({
        to: about('The address to send it to.', z.string()),
        from: about("The sender's address.", z.string()),
        server: about(
          'The mail server, such as smtp://localhost:25.',
          z.url({ protocol: /^smtps?$/, error: 'must be an address like smtp://localhost:25' }),
        ),
        user: about('The user to log on as.', z.string().optional()),
        passwordVariable: about("The environment variable that holds that user's password.", z.string().optional()),
      })
      .optional(),
  ),
});

/** Each entry is checked apart, so that one bad schedule stops no other. */
export const fileSchema = z.strictObject({
  zone: about(
    "The IANA time zone of the schedules, such as America/Chicago. The host's zone never matters.",
    zone.optional(),
  ),
  dayStart: about(
    'The time at which a business day starts, as HH:MM. An earlier hour belongs to the day before.',
    timeOfDay.optional(),
  ),
  classes: about('By class, how many of its runs may go at once.', z.record(name, z.int().min(0).max(64)).default({})),
  jobs: about('By job, what holds for all its runs.', z.record(name, jobRuleSchema).default({})),
  calendars: about('Calendars of working days, by name.', z.record(name, z.unknown()).default({})),
  alerts: about('Where alerts go. Each has one of `webhook`, `command` and `mail`.', z.array(z.unknown()).default([])),
  schedules: about('The schedules.', z.array(z.unknown()).nullish()),
});

export type NamedCalendar = Omit<z.infer<typeof namedCalendarSchema>, 'holidays'> & { readonly name: string };
export type Receiver = z.infer<typeof receiverSchema>;
export type JobRule = z.infer<typeof jobRuleSchema>;

/** Plain data, whole in itself: the catalog keeps it, to account for the due times that it had before an edit. */
export interface Schedule extends Omit<z.infer<typeof scheduleSchema>, 'name' | 'zone' | 'dayStart' | 'calendar'> {
  readonly name: string;
  readonly zone: string;
  readonly dayStart: number;
  readonly calendar?: NamedCalendar;
}
