/** What `after` can say, and the same as groups of needs. */
import * as z from 'zod';
import { HIGHEST_CODE } from '../../common/return-codes.js';
import { showRange } from '../../common/wording.js';
import { about } from '../../site/about.js';

/** How a predecessor must end. */
export type Ending = 'success' | 'failure' | 'end' | { readonly from: number; readonly to: number };

export interface RunNeed {
  readonly kind: 'run';
  /** What an operator calls it, as in a waiver. */
  readonly name: string;
  /** `either` is a schedule if there is one of the name. `job first` is the spelling of a single name. */
  readonly means: 'schedule' | 'job' | 'either' | 'job first';
  readonly on: Ending;
  readonly previous: boolean;
}

export type WrittenNeed =
  RunNeed | { readonly kind: 'file'; readonly name: string } | { readonly kind: 'deck'; readonly name: string };

export const scheduleName = z
  .string()
  .regex(/^[A-Za-z@#$][\w@#$-]{0,39}$/, 'must start with a letter and hold up to 40 letters, digits and - _ @ # $');
export const upperName = scheduleName.transform((text) => text.toUpperCase());

const CODES = /^(\d{1,4})(?:-(\d{1,4}))?$/;

function endingOf(on: string | number = 'success'): Ending | undefined {
  if (on === 'success' || on === 'failure' || on === 'end') return on;
  const [, first, last = first] = CODES.exec(String(on)) ?? [];
  const from = Number(first);
  const to = Number(last);
  return from <= to && to <= HIGHEST_CODE ? { from, to } : undefined;
}

const keys = z.strictObject({
  name: about('A schedule, or else a job.', upperName.optional()),
  schedule: about('A schedule, where a job has the same name.', upperName.optional()),
  job: about('A job, which means all its schedules that are due on the date.', upperName.optional()),
  file: about('A file that must have arrived. Its path may hold ${date}.', z.string().min(1).optional()),
  deck: about("An input of the schedule's own job, for which a deck must be waiting.", upperName.optional()),
  on: about(
    "How the predecessor must end: `success` (the default), `failure`, `end`, a return code, or a range such as '0-4'.",
    z
      .union([z.string(), z.int()])
      .refine(endingOf, "must be success, failure, end, a return code, or a range of them like '0-4'")
      .optional(),
  ),
  date: about(
    "Whether the predecessor's run of the same date is meant, which is the default, or that of its last earlier one.",
    z.enum(['same', 'previous']).optional(),
  ),
});
type Keys = z.infer<typeof keys>;

const namesOne = ({ name, schedule, job, file, deck, ...rest }: Keys & { any?: unknown }): boolean =>
  [name, schedule, job, file, deck, rest.any].filter(Boolean).length === 1;
const isPlain = ({ name, schedule, job, on, date }: Keys): boolean =>
  Boolean(name ?? schedule ?? job) || (on ?? date) === undefined;
const checked = <Schema extends z.ZodType<Keys>>(schema: Schema, choices: string): Schema =>
  schema
    .refine(namesOne, `must have just one of ${choices}`)
    .refine(isPlain, 'can have on and date only beside name, schedule or job');

const one = z.union([upperName, checked(keys, 'name, schedule, job, file and deck')]);
const oneOrAny = checked(
  keys.extend({ any: about('Any one of these will do.', z.array(one).min(1).optional()) }),
  'name, schedule, job, file, deck and any',
);

export const afterSchema = z.union([upperName, z.array(z.union([upperName, oneOrAny])).min(1), oneOrAny]);
export type After = z.infer<typeof afterSchema>;

function needOf(written: z.infer<typeof one>, bare: RunNeed['means'] = 'either'): WrittenNeed {
  const { name, schedule, job, file, deck, on, date }: Keys = typeof written === 'string' ? { name: written } : written;
  if (file !== undefined) return { kind: 'file', name: file };
  if (deck !== undefined) return { kind: 'deck', name: deck };
  const means = schedule ? 'schedule' : job ? 'job' : bare;
  return {
    kind: 'run',
    name: name ?? schedule ?? job ?? '',
    means,
    on: endingOf(on) as Ending,
    previous: date === 'previous',
  };
}

/** Every group must be met, each by any one of its needs. */
export function groupsOf(after: After | undefined): WrittenNeed[][] {
  if (after === undefined) return [];
  if (typeof after === 'string') return [[needOf(after, 'job first')]];
  return (Array.isArray(after) ? after : [after]).map((item) =>
    typeof item !== 'string' && item.any ? item.any.map((each) => needOf(each)) : [needOf(item)],
  );
}

/** Finishes "It waits for NAME …". */
export function showEnding(on: Ending): string {
  if (typeof on === 'string') return { success: 'to succeed', failure: 'to fail', end: 'to end' }[on];
  return `to end with code ${showRange([on.from, on.to])}`;
}

function showNeed(need: WrittenNeed): string {
  if (need.kind !== 'run') return need.kind === 'file' ? `the file ${need.name}` : `a deck for ${need.name}`;
  const { name, on, previous } = need;
  const ending = typeof on === 'string' ? on : `code ${showRange([on.from, on.to])}`;
  const remarks = [...(on === 'success' ? [] : [`on ${ending}`]), ...(previous ? ['previous date'] : [])];
  return remarks.length > 0 ? `${name} (${remarks.join(', ')})` : name;
}

export function showAfter(after: After | undefined): string | undefined {
  const groups = groupsOf(after);
  const shown = groups.map((group) => {
    const any = group.map(showNeed).join(' or ');
    return group.length > 1 && groups.length > 1 ? `(${any})` : any;
  });
  return shown.join(' and ') || undefined;
}
