/**
 * What a toolkit program or a sort is handed, and what it gives back.
 *
 * It sees only paths. It closes what it wrote; hashing, syncing and cataloging are the runner's work.
 */

import type { CalendarDate } from '../common/dates.js';
import type { Letterhead } from '../common/document-page.js';
import type { Sender } from '../common/sender.js';
import type { DataPath, Spliced } from '../records/files/extents.js';
import type { RecordFormat } from '../records/files/format.js';
import type { Columns } from '../records/layout/columns.js';
import type { ToldTrail, TracedRecords } from './trail/card-trail.js';

export type ParameterType = 'text' | 'integer' | 'decimal' | 'date' | 'flag';

/** What a header and a trailer are declared with. */
export type FieldsByLayout = Readonly<Record<string, readonly string[]>>;

/** A file that a program declares. Reports and rejected cards stay with the run, so a job does not name them. */
export type FileDeclaration =
  | { readonly use: 'input' | 'output' | 'rejects'; readonly layout: string; readonly names?: FieldsByLayout }
  | { readonly use: 'keyed' | 'update'; readonly layout: string; readonly key: readonly string[] }
  | { readonly use: 'printed'; readonly report: string; readonly optional?: boolean }
  | { readonly use: 'report'; readonly title: string; readonly documents?: boolean };

/** What stands for a file or a parameter that a step leaves out, written as a job would. */
export interface Fallbacks<File extends PropertyKey = string, Param extends PropertyKey = string> {
  readonly files?: Readonly<Partial<Record<File, string>>>;
  readonly params?: Readonly<Partial<Record<Param, string>>>;
}

/** All that `check` needs to know of a program without running it. */
export interface ProgramDescription {
  readonly name: string;
  readonly title: string;
  readonly files: Readonly<Record<string, FileDeclaration>>;
  readonly params: Readonly<Record<string, ParameterType>>;
  /** The control totals that it keeps, which a job's `balance` and `if` can name. */
  readonly totals: readonly string[];
  readonly fallbacks?: Fallbacks;
  readonly effects?: 'catalog' | 'outside';
  readonly secrets?: readonly string[];
}

/** The run that a step is part of. */
export interface RunFacts {
  /** Such as JOB00012, and the same in a replay. It is empty while a deck is only being checked. */
  readonly name: string;
  readonly job: string;
  /** Nothing that it writes is kept: a trial, or the check of a deck. */
  readonly trial: boolean;
  readonly replay: boolean;
  /** Given only while the server checks a user's deck, so that the edit can refuse what is not theirs to hand in. */
  readonly sender?: Sender;
}

export interface RecordShape {
  readonly format: RecordFormat;
  readonly layout?: string;
  readonly columns?: Columns;
}

export interface StepInput extends RecordShape {
  /** Read one after another. None at all is an empty file. */
  readonly paths: readonly DataPath[];
  /** How messages name it: `CARDS` or `FLEET.MASTER.G0003V00`. */
  readonly label: string;
  /** The job gave no data set and no deck for it, so it lacks nothing. */
  readonly isDummy?: boolean;
}

export interface KeyedInput extends StepInput {
  /** For a cluster, which has an order of its own: texts that compare as its keys do. */
  readonly keyOf?: (record: { readonly buffer: Buffer; readonly start: number }) => string;
  /** Where the program's records do not suit the format that it has now. */
  readonly formatToWrite?: RecordFormat;
  /** For one that is updated: takes all its records as they now are. */
  readonly keep?: (records: DataPath, count: number) => void;
}

export interface StepOutput extends RecordShape {
  /** Not there yet. The step creates it, even when it has nothing to write. */
  readonly path: string;
  readonly label: string;
  /** Given where its records may lie partly in an input's files. It is then told where they all are. */
  readonly takes?: (records: DataPath) => void;
  /** Hears of most of those records sooner, a piece at a time from the first. */
  readonly foretell?: (piece: Spliced) => void;
}

export interface StepRequest {
  readonly run: RunFacts;
  readonly date: CalendarDate;
  /** When the run was created, in ISO form and UTC; the same in a restart and a replay. Only sort cards ask for it. */
  readonly time: string;
  /** The order of text keys in sequence checks and matches. It must be the one that the sorts used. */
  readonly collate?: 'data' | 'ebcdic';
  /** Already checked against their types. A flag is `true` or `false`, a date YYYY-MM-DD. */
  readonly params: Readonly<Record<string, string>>;
  readonly secrets?: Readonly<Record<string, string>>;
  readonly inputs: Readonly<Record<string, StepInput | KeyedInput>>;
  /** The earlier reports that it reads, less any optional one that was not printed. */
  readonly printed?: Readonly<Record<string, { readonly path: string; readonly covered: boolean }>>;
  /** Rejected cards included. */
  readonly outputs: Readonly<Record<string, StepOutput>>;
  /** Where each report goes: UTF-8 lines, with a form feed opening every page after the first. */
  readonly reports: Readonly<Record<string, string>>;
  readonly letterhead?: Letterhead;
  /** The highest code with which the step has not failed. */
  readonly accept?: number;
  /** To replay a step of format 1, whose reports had no list of valid values and no notice of refusal. */
  readonly terse?: boolean;
  /** Where card listings also write their findings, as lines of JSON, when a deck is being checked for a form. */
  readonly findings?: string;
  /** Given in a run that has decks: where its cards are. */
  readonly traced?: TracedRecords;
  /** A folder for scratch files, cleared after the step. */
  readonly scratch: string;
}

export interface StepResult {
  readonly end:
    | { readonly kind: 'returned'; readonly rc: number }
    /** S0C7 for bad numeric data, U4038 for any other error. The message names the record and field if known. */
    | { readonly kind: 'abended'; readonly code: string; readonly message: string; readonly stack?: string };
  /** Records actually read or written, by file. */
  readonly records: Readonly<Record<string, number>>;
  /** Exact decimal text, by name. */
  readonly totals: Readonly<Record<string, string>>;
  /** Lines for the job log, such as why the return code is not zero. */
  readonly messages: readonly string[];
  readonly trail?: ToldTrail;
}
