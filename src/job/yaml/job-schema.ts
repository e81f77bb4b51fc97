/** The keys of a job file and of datasets.yaml. docs/job.schema.json is made from these. Each is built when it is first used. */
import * as z from 'zod';
import { HIGHEST_CODE } from '../../common/return-codes.js';
import { DAY } from '../../common/wall-time.js';
import { FILE_KINDS, WORD_QUIRKS } from '../../records/convert/options.js';
import { about } from '../../site/about.js';
import { CALENDAR_FLAGS } from '../../site/calendar.js';
import { secretName } from '../../site/secret-source.js';
import { distributionKeys, duration, effects, ifGiven, keep, scalar, size } from '../../site/settings.js';
import type { StepKeys } from './step-keys.js';

export const MOST_STEPS = 1000;
const DEFAULT_ACCEPT = 4;

// Jobs, steps and files name spool files, so these characters are all that can reach a path.
const PLAIN_NAME = /^[A-Za-z@#$][\w@#$]{0,29}$/;
const name = z.string().regex(PLAIN_NAME, 'must start with a letter and hold up to 30 letters, digits and _ @ # $');

const oneOrMore = <T extends z.ZodType>(item: T): z.ZodUnion<[z.ZodArray<T>, T]> =>
  z.union([z.array(item).min(1), item]);
const accept = z.int().min(0).max(HIGHEST_CODE).describe('The highest return code that lets the job go on.');

export const formatKeys = {
  layout: z.string().optional().describe('A copybook under layouts/, without its ending: fleet/master.'),
  recfm: about('Whether the records are of fixed or of variable length.', z.enum(['FB', 'VB']).optional()),
  lrecl: z.int().min(1).optional().describe("The record length, where it is not the layout's."),
  encoding: z.string().optional().describe('The code page. The default is latin1.'),
};

export const readingSchema = z.lazy(() =>
  z
    .strictObject({
      columns: z.record(z.string(), z.string()).describe("The field of each heading that is not a field's name."),
      skipColumns: z.array(z.string()).describe('The headings of columns to leave out.'),
      dateOrder: z.enum(['mdy', 'dmy', 'ymd']).describe('How to read a date such as 01/02/77.'),
      decimalMark: about("The mark that stands before a number's decimals.", z.enum(['point', 'comma'])),
      delimiter: about(
        'The mark that stands between the cells of a CSV file.',
        z.string().regex(/^[^"\w\r\n ]$/, 'must be one punctuation mark, or a tab'),
      ),
      zeroFill: z.array(z.string()).describe('Text fields whose short numbers get back their leading zeros.'),
      asTyped: z.array(z.string()).describe('Text fields whose short numbers do not.'),
      sheet: z.string().describe('The sheet of a workbook to read.'),
      hiddenRows: z.enum(['read', 'skip']).describe("What to do with a sheet's hidden or filtered rows."),
      from: z.enum(FILE_KINDS).describe('What a file holds, if its name does not say.'),
      rdw: z.array(z.enum(WORD_QUIRKS)).min(1).describe("How a binary file's descriptor words are non-standard."),
    })
    .partial(),
);

const input = z.lazy(() =>
  z.strictObject({
    ...formatKeys,
    edit: z.string().optional().describe('The last step that `submit` runs to check a deck.'),
    optional: z.boolean().default(false).describe('With no deck, the job runs on an empty one.'),
    repeatable: z.boolean().default(false).describe('The same cards may be applied again without a reason.'),
    markBadCells: z
      .boolean()
      .default(false)
      .describe("A CSV cell that does not fit its field is marked for the job's edit, and does not refuse the deck."),
    types: z
      .array(z.string())
      .min(1)
      .optional()
      .describe("The layout's types of card that the console offers for keying."),
    reading: readingSchema.optional().describe('What the files that feed it are like, so that they need no options.'),
  }),
);

const parameter = z.lazy(() =>
  z.strictObject({
    type: about(
      'The kind of value that it takes.',
      z.enum(['text', 'integer', 'decimal', 'date', 'flag']).default('text'),
    ),
    description: about('What it is for, as an operator is told.', z.string().optional()),
    default: about('Its value when none is given.', scalar.optional()),
    choices: about('The only values that it may have.', z.array(scalar).min(1).optional()),
  }),
);

export const datasetsSchema = z.lazy(() =>
  z.record(
    z.string(),
    z.strictObject({
      ...formatKeys,
      generations: z.boolean().default(false).describe('A generation data group.'),
      key: z.array(z.string()).default([]).describe('The fields by which `dataset diff` pairs records.'),
      order: z
        .enum(['unique', 'ascending'])
        .optional()
        .describe('It is kept in key order, so an import is put in that order. `unique` allows no key twice.'),
      keep: about('How many of its versions `jobstream purge` keeps, or for how long.', keep.optional()),
      optional: z.boolean().default(false).describe('While it is absent, it reads as empty.'),
      suspense: z
        .strictObject({
          field: about('The field that says whether a card is still waiting.', z.string()),
          codes: about('By each value that means so, the reason to give.', z.record(z.string(), z.string())),
        })
        .optional()
        .describe('A card in it is still waiting while the field has one of the codes, each with the reason to give.'),
    }),
  ),
);

const filePart = z.lazy(() =>
  z.union([
    z.string(),
    z.strictObject({
      text: z.string().optional().describe('The records themselves, a line each.'),
      append: z.string().optional().describe('A data set that keeps its records, and gets these after them.'),
    }),
  ]),
);

const stepSchema = z.lazy(() =>
  z.strictObject({
    name: name.describe("The step's name."),
    program: name
      .optional()
      .describe("A toolkit or COBOL program, a utility or an executable. The default is the step's name."),
    parm: scalar.optional().describe('One text for the program, as PARM gives it.'),
    call: name.optional().describe("Puts a procedure's steps here."),
    submit: name.optional().describe('A follow-on job, started once this run has succeeded.'),
    intake: z.enum(['open', 'close']).optional().describe('Whether decks can be submitted to this job from now on.'),
    queue: z
      .enum(['hold', 'release', 'stop'])
      .optional()
      .describe('Holds or releases the queue, or stops the server once its runs have ended.'),
    reply: name
      .optional()
      .describe('A parameter. If it has no value yet, the run is held until an operator gives one.'),
    message: z.string().optional().describe('For the operator.'),
    files: z
      .record(name, oneOrMore(filePart))
      .default({})
      .describe("For each of the program's files: an input, &&TEMPORARY, DATA.SET, GROUP.NAME(+1), SYSOUT or DUMMY."),
    params: z.record(name, scalar).default({}).describe("For the program, where it does not take the job's own."),
    when: z
      .enum(['success', 'failure', 'always'])
      .optional()
      .describe('The default is success: while no step has failed.'),
    if: scalar.optional().describe('The step runs only when this is true: EDIT.rc = 0 and MONTH_END.'),
    balance: oneOrMore(z.string()).optional().describe('Must be true afterwards, or the step catalogs nothing.'),
    accept: accept.optional(),
    time: about('The longest that it may run.', duration.optional()),
    memory: about('The most memory that it may take.', size.optional()),
    output: size.optional().describe('The most that it may print.'),
    outputLines: z.int().min(1).optional().describe('The most lines that it may print.'),
    space: size.optional().describe('The most that its outputs and work files may take.'),
    retry: z
      .strictObject({
        times: about('How many more tries it gets.', z.int().min(0).max(100)),
        wait: about('The wait before each.', duration.refine((time) => time <= DAY, 'must be at most 24h').optional()),
      })
      .optional()
      .describe('How many more times it is tried if it fails, and the wait before each.'),
    secrets: z.array(secretName).optional().describe("The secrets in the site's settings that it is given."),
    effects: effects
      .optional()
      .describe('`outside` if it changes anything but data sets. An executable does, unless this says `catalog`.'),
  }),
);

/** With the keys of the kinds of step, which only they can read. */
export type WrittenStep = z.infer<typeof stepSchema> & Readonly<Record<string, unknown>>;

const jobSchema = z.lazy(() =>
  z.strictObject({
    job: name.describe("The job's name."),
    title: about('What it does, in a line.', scalar.default('')),
    accept: accept.default(DEFAULT_ACCEPT),
    inputs: about('The decks that it takes, by name.', z.record(name, input).default({})),
    params: about(
      'Its parameters, by name.',
      z
        .record(
          name,
          parameter.unwrap().extend({
            calendar: z
              .enum(CALENDAR_FLAGS)
              .optional()
              .describe('Makes the default true on the last working day of this period.'),
          }),
        )
        .default({}),
    ),
    generations: z
      .enum(['job', 'step'])
      .default('job')
      .describe('Whether (0) is the newest as the run starts, or as each step does.'),
    locks: z.array(name).default([]).describe('Names that the run holds alone, beside its data sets.'),
    unusable: z
      .int()
      .min(1)
      .max(HIGHEST_CODE)
      .optional()
      .describe('The return code that the run fails with when a data set is absent. Without one, the run is refused.'),
    start: z
      .strictObject({
        date: about('The parameter that holds the day.', name.optional()),
        time: about('The parameter that holds the time of day.', name.optional()),
      })
      .optional()
      .describe('The parameters that hold the day and time to start at. Until then, the run waits in the queue.'),
    resume: z
      .boolean()
      .default(false)
      .describe('Whether a run whose server or worker is lost goes on at its step, unasked.'),
    labels: z.record(name, scalar).default({}).describe('Values by which the run and its reports can be found.'),
    reports: z
      .record(z.string(), z.strictObject(distributionKeys))
      .default({})
      .describe('Distribution, by report pattern.'),
    datasets: about('Data sets that it declares for itself, as datasets.yaml does.', datasetsSchema.default({})),
  }),
);

const procedureSchema = z.lazy(() =>
  z.strictObject({
    procedure: name.describe("The procedure's name."),
    title: about('What it does, in a line.', scalar.default('')),
    params: about('Its parameters, by name.', z.record(name, parameter).default({})),
  }),
);

export type WrittenJob = z.infer<typeof jobSchema> & { steps: WrittenStep[] };
type WrittenProcedure = z.infer<typeof procedureSchema> & { steps: WrittenStep[] };

/** The YAML notation, put together from its own keys and those of the kinds of step. */
export interface Notation {
  readonly kinds: ReadonlyMap<string, StepKeys>;
  readonly job: z.ZodType<WrittenJob>;
  readonly procedure: z.ZodType<WrittenProcedure>;
}

export function notationOf(
  kinds: ReadonlyMap<string, StepKeys>,
  optional: (schema: z.ZodType) => z.ZodType = ifGiven,
): Notation {
  const step = z.lazy(() => {
    const keys = [...kinds.values()].flatMap(({ schema }) => Object.entries(schema));
    const added: object = Object.fromEntries(keys.map(([key, schema]) => [key, optional(schema)]));
    return z.strictObject({ ...stepSchema.unwrap().shape, ...added });
  });
  return {
    kinds,
    job: z.lazy(() =>
      z.strictObject({
        ...jobSchema.unwrap().shape,
        steps: about('The steps, in the order that they run.', z.array(step).min(1)),
      }),
    ),
    procedure: z.lazy(() =>
      z.strictObject({
        ...procedureSchema.unwrap().shape,
        steps: about('The steps that a call puts in its place.', z.array(step).default([])),
      }),
    ),
  };
}

export function jobJsonSchema({ kinds }: Notation): object {
  const { job, procedure } = notationOf(kinds, (schema) => schema.optional());
  return {
    title: 'A jobstream job or procedure',
    ...z.toJSONSchema(z.union([job, procedure]), { io: 'input', reused: 'ref' }),
  };
}
