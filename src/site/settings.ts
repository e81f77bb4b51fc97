/** What jobstream.yaml can say, and the pieces of schema that job files share with it. */
import * as z from 'zod';
import { HEAD } from '../common/document-page.js';
import { UserError } from '../common/errors.js';
import { parseDuration, parseSize } from '../common/quantities.js';
import { HIGHEST_CODE } from '../common/return-codes.js';
import { DAY } from '../common/wall-time.js';
import { about } from './about.js';
import { calendarSchema } from './calendar.js';
import { connectionSchema } from './connections.js';
import { db2Schema } from './db2.js';
import { mailKeys, mailSettings } from './mail-keys.js';
import { secretName, secretSchema } from './secret-source.js';

function quantity(parse: (text: string) => number, title: string, example: string): z.ZodType<number, string> {
  return z
    .string()
    .register(z.globalRegistry, { title })
    .transform((input, context) => {
      try {
        return parse(input);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        context.issues.push({ code: 'custom', input, message: `must be written like ${example}` });
        return z.NEVER;
      }
    });
}

/** Optional. Zod's own `optional` builds a lazy schema even for a key that is absent, which every command would pay for. */
export const ifGiven = <T extends z.ZodType>(schema: T): z.ZodOptional<z.ZodPipe<z.ZodUnknown, T>> =>
  z
    .unknown()
    .pipe(schema as T & z.ZodType<unknown, unknown>)
    .optional();

export const size = quantity(parseSize, 'size', '256M or 2G');
export const duration = quantity(parseDuration, 'duration', '90s, 10m or 2h');
export const collation = z.enum(['data', 'ebcdic']);
export const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);

export const effects = z.enum(['catalog', 'outside']);
export type Effects = z.infer<typeof effects>;

/** What one step may take. */
export interface Limits {
  /** Milliseconds. */
  readonly time: number;
  readonly memory: number;
  /** What it prints, in bytes and in lines that are not blank. */
  readonly output: number;
  readonly outputLines: number;
  /** The bytes of all its work files and outputs. */
  readonly space: number;
}

const limits = z.lazy(() =>
  z.strictObject({
    time: about('The longest that a step may run.', duration.prefault('6h')),
    memory: about('The most memory that a step may take, with all that it starts.', size.prefault('2G')),
    output: about('The most that a step may print.', size.prefault('2G')),
    outputLines: about(
      'The most lines that a step may print, not counting blank ones.',
      z.int().min(1).default(20_000_000),
    ),
    space: about("The most that a step's outputs and work files may take.", size.prefault('200G')),
    reserve: about(
      'The free disk to keep. The default is 512M, or a twentieth of the disk if that is less.',
      size.optional(),
    ),
    query: about(
      "The limits of a query that is not a job's step.",
      z
        .strictObject({
          time: about('The longest that it may run.', duration.prefault('5m')),
          memory: about('The most memory that it may take.', size.prefault('1G')),
          space: about('The most that its work files may take.', size.prefault('10G')),
        })
        .prefault({}),
    ),
    compile: about(
      'The limits for compiling one program.',
      z
        .strictObject({
          time: about('The longest that it may take.', duration.prefault('5m')),
          memory: about('The most memory that it may take.', size.prefault('2G')),
        })
        .prefault({}),
    ),
  }),
);

const keepKeys = {
  days: z.int().min(0).optional().describe('Keep for this many days from the commit.'),
  copies: z.int().min(0).optional().describe('Keep this many of the newest.'),
};
export const keep = z.strictObject(keepKeys);
export type Keep = z.infer<typeof keep>;

export const distributionKeys = {
  to: z.string().optional().describe('The addressee.'),
  copies: about('How many copies are to be printed.', z.int().min(1).max(99).optional()),
  cover: z.string().optional().describe('A text file under jobs/, without .txt, that is printed as the first page.'),
};

// Building a schema takes time in every command, so they are lazy.
const retentionRules = z
  .array(
    z.lazy(() =>
      z.strictObject({
        match: about(
          'A pattern of the names that the rule covers. The first rule that matches counts.',
          z.string().min(1),
        ),
        ...keepKeys,
      }),
    ),
  )
  .default([]);

const indexField = z.lazy(() =>
  z.strictObject({
    match: about('A pattern of the reports that have the field.', z.string().min(1)),
    name: about("The field's name, by which pages are looked for.", z.string().min(1)),
    line: about('The line of each page that holds it, counting from 1.', z.int().min(1)),
    column: about('The column in which it starts, counting from 1.', z.int().min(1)),
    length: about('How many columns it takes.', z.int().min(1)),
  }),
);

const jclProgram = z.lazy(() =>
  z.union([
    z.string().min(1),
    z.strictObject({ skip: about('The step does nothing, and the job log gives this reason.', z.string().min(1)) }),
    z.strictObject({
      run: about("An executable and its arguments, to run in the program's place.", z.array(scalar).min(1)),
      lines: about(
        'The executable reads and writes lines of text, and not records as they are stored.',
        z.boolean().default(false),
      ),
      effects: about(
        '`outside` if the program changes anything but data sets, and `catalog` if it does not.',
        effects.optional(),
      ),
      secrets: about('The secrets that the program is given.', z.array(secretName).optional()),
    }),
    z.strictObject({ effects, secrets: z.array(secretName).optional() }),
    z.strictObject({ secrets: z.array(secretName) }),
  ]),
);

const jclSettings = z.lazy(() =>
  z.strictObject({
    accept: about('The highest return code of a JCL job that succeeds.', z.int().min(0).max(HIGHEST_CODE).default(4)),
    symbols: about('System symbols, by name.', z.record(z.string(), scalar).default({})),
    proclib: about('The libraries to look in for a procedure, after those of JCLLIB.', z.array(z.string()).default([])),
    cobol: about("The shop's COBOL compiler options, such as TRUNC(BIN),SSRANGE.", z.string().default('')),
    encoding: about(
      'The code page of new data sets. The default is that of what the step read.',
      z.string().optional(),
    ),
    compile: about(
      'Which jobs may compile COBOL themselves. `foreground` means those that were not queued.',
      z.enum(['never', 'foreground', 'always']).default('foreground'),
    ),
    programs: about(
      "By a program's name, another program to run in its place, or how to treat it.",
      z.record(z.string(), jclProgram).default({}),
    ),
    db2: about(
      'By the name of a Db2 subsystem, the PostgreSQL connection that takes its place.',
      z.record(z.string(), db2Schema).default({}),
    ),
  }),
);

const serverSettings = z.lazy(() =>
  z.strictObject({
    tls: about(
      'Serves HTTPS, which is needed to listen on more than this machine.',
      z
        .strictObject({
          cert: about("The certificate's file, in PEM.", z.string().min(1)),
          key: about("Its key's file, in PEM and with no passphrase.", z.string().min(1)),
        })
        .optional(),
    ),
    behindProxy: about("Takes the caller's address from a proxy on this machine.", z.boolean().default(false)),
    uploadLimit: about('The largest file that may be uploaded.', size.prefault('256M')),
    logonsPerMinute: about('How many logons may come from one address in a minute.', z.int().min(1).default(20)),
    passwordExpiry: about(
      'Forces a change of password every 60 days, or every 30 for an administrator.',
      z.boolean().default(false),
    ),
    ownDecks: about('Lets users run the decks that they handed in themselves.', z.boolean().default(false)),
    openMetrics: about('Serves /metrics without a logon.', z.boolean().default(false)),
  }),
);

const letterhead = z.lazy(() => {
  const line = scalar.pipe(z.string().max(HEAD.senderWidth, `must have at most ${HEAD.senderWidth} characters`));
  return z.strictObject({
    paper: about('The size of the paper.', z.enum(['letter', 'a4']).default('letter')),
    name: about("The sender's name.", line.default('')),
    lines: about(
      'The lines under the name, such as an address.',
      z
        .array(line)
        .max(HEAD.lines - 1, `must have at most ${HEAD.lines - 1} lines`)
        .default([]),
    ),
  });
});

export const settingsSchema = z.lazy(() =>
  z.strictObject({
    params: about(
      "This site's defaults for parameters, by job and then by parameter.",
      z.record(z.string(), z.record(z.string(), scalar)).default({}),
    ),
    connections: about(
      'The databases, SFTP servers and mail servers that steps may reach, by name.',
      z.record(z.string(), connectionSchema).default({}),
    ),
    secrets: about(
      'Where each secret that a step may be given is found, by name.',
      z.record(secretName, secretSchema).default({}),
    ),
    limits: about('The limits of every step. A YAML step can set its own.', limits.prefault({})),
    sort: about(
      'The defaults of every sort.',
      z
        .strictObject({
          collate: about(
            "Whether text is ordered by the data's own bytes, which is the default, or as in EBCDIC.",
            collation.optional(),
          ),
          memory: about(
            "The memory that a sort uses before it turns to work files. The default is half of the step's.",
            size.optional(),
          ),
        })
        .prefault({}),
    ),
    lease: about(
      'How long a process may be silent before its work is taken from it, from 1s to 24h.',
      duration.refine((time) => time >= 1000 && time <= DAY, 'must be from 1s to 24h').prefault('60s'),
    ),
    jcl: about('How JCL jobs and COBOL programs are run.', jclSettings.prefault({})),
    server: about('How `jobstream serve` behaves.', serverSettings.prefault({})),
    calendar: about(
      "The site's working days, which decide where a week, month, quarter or year ends.",
      calendarSchema.prefault({}),
    ),
    distribution: about(
      "Who gets which reports. A rule wins over a job's own `reports`, key by key.",
      z
        .array(
          z.lazy(() =>
            z.strictObject({
              match: about(
                'A pattern, which is tried on JOB, REPORT and JOB.REPORT. The first rule that matches counts.',
                z.string().min(1),
              ),
              ...distributionKeys,
              mail: about('Sends the reports by mail.', ifGiven(mailKeys)),
            }),
          ),
        )
        .default([]),
    ),
    letterhead: about('The head of bills, statements and other documents.', ifGiven(letterhead)),
    mail: about('The defaults for the mail that jobs send.', ifGiven(mailSettings)),
    indexFields: about(
      "Places on a report's pages, such as an account number's, by which pages are found and mailed.",
      z.array(indexField).default([]),
    ),
    retention: about(
      'What `jobstream purge` keeps.',
      z
        .strictObject({
          datasets: retentionRules.describe('Rules for the versions of data sets.'),
          reports: retentionRules.describe('Rules for reports and job logs.'),
          reportsKeepInputs: about(
            'Keeps what a kept report was made from, so that its run can be replayed.',
            z.boolean().default(true),
          ),
        })
        .prefault({}),
    ),
  }),
);

export type Settings = z.infer<typeof settingsSchema>;
