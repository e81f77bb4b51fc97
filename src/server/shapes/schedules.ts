/** What the API answers about schedules, and the keys that it takes for one. */
import * as z from 'zod';
import { flag, more, problem, text, whole } from './parts.js';

export const scheduleChoices = z.object({
  calendars: z.array(text),
  classes: z.array(text),
  zone: text.optional(),
  dayStart: text,
});

export const scheduleEntry = z.object({
  name: text,
  keys: z.record(text, z.unknown()),
  after: text.optional().describe('Its `after` on one line.'),
  version: text,
});

const word = z.string().max(200).nullish();
const wholeKey = whole.nullish();
const flagKey = flag.nullish();

/** The file's own reader says what is wrong with a value. */
export const scheduleKeys = z.strictObject({
  name: word,
  job: z.string().max(80).optional(),
  zone: word,
  cron: word,
  at: word,
  after: z
    .union([z.string().max(20_000), z.array(z.unknown()).max(1000), z.record(text, z.unknown())])
    .nullish()
    .describe('As in the file, or that on one line of text.'),
  inOrder: flagKey,
  onDeck: flagKey,
  watch: z.strictObject({ folder: word, match: word, input: word, settle: word }).nullish(),
  calendar: word,
  closedDay: word,
  businessDay: wholeKey,
  every: z.strictObject({ days: wholeKey, from: word }).nullish(),
  dayStart: word,
  catchUp: word,
  window: word,
  overlap: word,
  retry: z.strictObject({ times: wholeKey, wait: word }).nullish(),
  params: z.record(z.string().max(80), z.string().max(1000).nullable()).nullish(),
  class: word,
  priority: wholeKey,
  lateAfter: word,
  deadline: word,
  paused: flagKey,
});

export const scheduleList = z.object({
  schedules: z.array(
    z
      .object({ name: text, job: text, zone: text, when: text, paused: flag, next: text.nullable(), mayUpdate: flag })
      .extend({ broken: text.optional().describe('Why it cannot run.') }),
  ),
  more,
  problems: z.array(problem),
});
export const forecast = z.object({
  slots: z.array(
    z.object({
      schedule: text,
      job: text,
      at: text,
      local: text.describe("The time in the schedule's own zone."),
      date: text,
      skipped: text.optional(),
      held: flag.optional(),
      note: text.optional(),
    }),
  ),
  more,
});
