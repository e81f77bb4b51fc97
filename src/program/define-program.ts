/**
 * What a program declares, and the types of what it is then given. A declaration is plain data beside `run`, so
 * that a job can be checked against it without running anything.
 */
import type { CalendarDate } from '../common/dates.js';
import type { Decimal } from '../records/codecs/decimal.js';
import type { Controls } from './controls/declaration.js';
import type { FieldName } from './fields.js';
import type { ControlledInput, InputFile } from './files/input-file.js';
import type { ControlledOutput, OutputFile } from './files/output-file.js';
import type { KeyedFile, UpdatedFile } from './keyed/keyed-file.js';
import type { Documents, DocumentsFile } from './reports/documents.js';
import type { Printed, PrintedFile } from './reports/printed.js';
import type { Report } from './reports/report.js';
import type { Fallbacks, ParameterType, RunFacts } from './step-request.js';
import type { Amount, Total } from './total.js';

/** Each copybook's record type, by name. `jobstream layout types` writes the entries. */
// biome-ignore lint/suspicious/noEmptyInterface: the generated declarations merge into it
export interface Layouts {}

interface RecordFile<Use, Name, Declared = undefined> {
  readonly use: Use;
  readonly layout: Name;
  readonly controls?: Declared;
}

interface KeyedRecordFile<Use, Name> {
  readonly use: Use;
  readonly layout: Name;
  readonly key: readonly string[];
}

interface ReportFile {
  readonly use: 'report';
  readonly title: string;
  readonly empty?: string;
  readonly footer?: boolean;
}

type LayoutName = keyof Layouts & string;
type DeclaredFile =
  | RecordFile<'input' | 'output' | 'rejects', string, object | undefined>
  | KeyedRecordFile<'keyed' | 'update', string>
  | ReportFile
  | DocumentsFile
  | PrintedFile;
type Files = Readonly<Record<string, DeclaredFile>>;
type Params = Readonly<Record<string, ParameterType>>;

type RecordOf<Name> = Name extends LayoutName ? Layouts[Name] & object : never;
type PartOf<Envelope, Part extends string> =
  Envelope extends Record<Part, { layout: infer Name }> ? RecordOf<Name> : never;
type BatchOf<Declared> = Declared extends { batch: infer Batch } ? PartOf<Batch, 'header'> : never;

type OpenedRecords<Use, R, Declared> = [Declared] extends [undefined]
  ? Use extends 'input'
    ? InputFile<R>
    : OutputFile<R>
  : Use extends 'input'
    ? ControlledInput<R, PartOf<Declared, 'header'>, PartOf<Declared, 'trailer'>, BatchOf<Declared>>
    : ControlledOutput<R, PartOf<Declared, 'header'>, BatchOf<Declared>>;

type Opened<File> =
  File extends KeyedRecordFile<infer Use, infer Name>
    ? Use extends 'update'
      ? UpdatedFile<RecordOf<Name>>
      : KeyedFile<RecordOf<Name>>
    : File extends RecordFile<infer Use, infer Name, infer Declared>
      ? OpenedRecords<Use, RecordOf<Name>, Declared>
      : File extends DocumentsFile
        ? Documents
        : File extends PrintedFile
          ? Printed
          : Report;

export interface ParameterValues {
  text: string;
  integer: number;
  decimal: Decimal;
  date: CalendarDate;
  flag: boolean;
}

/** What `run` is given. */
export interface Step<F = Files, P extends Params = Params, T extends string = string, S extends string = never> {
  readonly files: { readonly [Name in keyof F]: Opened<F[Name]> };
  readonly params: { readonly [Name in keyof P]: ParameterValues[P[Name]] };
  readonly totals: Readonly<Record<T, Total>>;
  readonly secrets: Readonly<Record<S, string>>;
  /** The run's business date. A program never reads the clock. */
  readonly today: CalendarDate;
  /** Keep it out of records and reports, which must be the same bytes in every run. */
  readonly run: RunFacts;
  /** A working record of any layout, with numbers zero and text blank. It belongs to no file. */
  readonly newRecord: <Name extends LayoutName>(layout: Name) => Layouts[Name];
  /** Starts a page in each of the step's reports, with these lines under the title from then on. */
  readonly headReports: (...subtitles: readonly string[]) => void;
  /** Ends the step, naming each figure, unless they are all equal. */
  readonly prove: (figures: Readonly<Record<string, Amount | Total>>) => void;
  /** Writes to the job log, and raises the step's return code to `rc` if it is lower. */
  readonly log: (message: string, rc?: number) => void;
  /** Ends the step at once with this return code. */
  readonly stop: (message: string, rc: number) => never;
}

/** The return codes that faults end the step with. Without one, `sequence` and `balance` give 12 and the others abend. */
export interface FaultCodes {
  readonly balance?: number;
  readonly sequence?: number;
  readonly overflow?: number;
  readonly badNumber?: number;
}

export interface ProgramDefinition<
  F = Files,
  P extends Params = Params,
  T extends string = string,
  S extends string = string,
> {
  readonly title: string;
  readonly files: F;
  readonly params?: P;
  /** So that the jobs which were written before it gained a file or a parameter still run. */
  readonly fallbacks?: Fallbacks<NoInfer<keyof F>, NoInfer<keyof P>>;
  readonly totals?: readonly T[];
  readonly codes?: FaultCodes;
  /** `outside` for a program that changes anything but its files. A trial or a replay then leaves it out. */
  readonly effects?: 'catalog' | 'outside';
  /** The secrets of the site's settings that it needs. */
  readonly secrets?: readonly S[];
  run(step: Step<F, P, T, S>): void | Promise<void>;
}

export interface Program extends ProgramDefinition {
  readonly name: string;
}

export function defineProgram<
  F extends Files,
  P extends Params = Record<never, never>,
  T extends string = never,
  S extends string = never,
>(name: string, definition: ProgramDefinition<F, P, T, S>): Program {
  return { ...(definition as unknown as ProgramDefinition), name };
}

type ControlsOf<Name> = Controls<RecordOf<Name>, LayoutName> | undefined;

/** With `controls`, its header and trailer are proved, and the program gets only the records between them. */
export function input<Name extends LayoutName, const Declared extends ControlsOf<Name> = undefined>(
  layout: Name,
  controls?: Declared,
): RecordFile<'input', Name, NoInfer<Declared>> {
  return { use: 'input', layout, ...(controls && { controls }) };
}

/** With `controls`, its trailers are worked out and written for it. */
export function output<Name extends LayoutName, const Declared extends ControlsOf<Name> = undefined>(
  layout: Name,
  controls?: Declared,
): RecordFile<'output', Name, NoInfer<Declared>> {
  return { use: 'output', layout, ...(controls && { controls }) };
}

type KeyOf<Name> = readonly [FieldName<RecordOf<Name>>, ...FieldName<RecordOf<Name>>[]];

/** A data set that is read by these fields: a keyed cluster, or any that is in their order with no key twice. */
export function keyed<Name extends LayoutName>(layout: Name, ...key: KeyOf<Name>): KeyedRecordFile<'keyed', Name> {
  return { use: 'keyed', layout, key };
}

/** As `keyed`, for one that the program also changes. */
export function update<Name extends LayoutName>(layout: Name, ...key: KeyOf<Name>): KeyedRecordFile<'update', Name> {
  return { use: 'update', layout, key };
}

/** Cards that go back to their sender to be corrected. They are kept with the run. */
export function rejects<Name extends LayoutName>(layout: Name): RecordFile<'rejects', Name> {
  return { use: 'rejects', layout };
}

/**
 * `empty` is what the report says when nothing was printed in it. With '', such a report is left out. With
 * `footer: false`, a finished report ends with its last line, as a financial statement should.
 */
export function report(title: string, options: Pick<ReportFile, 'empty' | 'footer'> = {}): ReportFile {
  return { use: 'report', title, ...options };
}
