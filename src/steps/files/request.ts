/**
 * What the runner hands to a step and what it gets back. These cross between processes, so they are plain data.
 *
 * A step may learn only as it runs which DDs it reads and writes. So it gets a private view of the catalog, and
 * answers with how it left that view. It never changes a file that it was given.
 */

import type { Attributes } from '../../catalog/attributes.js';
import type { CalendarDate } from '../../common/dates.js';
import type { Letterhead } from '../../common/document-page.js';
import type { Dcb, InStream } from '../../job/step-files.js';
import type { RunFacts, StepResult } from '../../program/step-request.js';
import type { TracedRecords } from '../../program/trail/card-trail.js';
import type { DataPath, Spliced } from '../../records/files/extents.js';
import type { RecordFormat } from '../../records/files/format.js';
import type { Db2Subsystems } from '../../site/db2.js';
import type { EarlierReport, Transfer } from './transfers.js';

/** A catalog entry, named as JCL does: A.B, A.B.G0001V00, A.LIB(MEMBER) or &&TEMP. */
export interface Entry extends Attributes {
  readonly name: string;
  /** Absent until a DD or a program gives one. */
  readonly format?: RecordFormat;
  readonly layout?: string;
  /** Absent when it is empty. */
  readonly path?: DataPath;
  readonly records: number;
  /** New in this job and only passed on, so it goes at the job's end unless a step keeps it. */
  readonly passed?: boolean;
}

export type Allocation =
  | { readonly kind: 'dummy' }
  | { readonly kind: 'cards'; readonly cards: InStream }
  | { readonly kind: 'sysout'; readonly internalReader: boolean; readonly limit?: number }
  | {
      readonly kind: 'dataset';
      readonly name: string;
      readonly append?: boolean;
      /** What is written owes nothing to the format of the records that it replaces. */
      readonly anew?: boolean;
      /** Its entry was made only in case the step writes it, so until then there is nothing to read. */
      readonly absent?: boolean;
    };

export interface AllocatedDd {
  readonly dcb: Dcb;
  /** Read one after another. Only the first is written. */
  readonly parts: readonly Allocation[];
  /** The code page and layout that its records are declared to have. */
  readonly declared?: { readonly encoding: string; readonly layout?: string };
  /** Where that is settled beforehand. */
  readonly use?: 'input' | 'output';
  /** How messages name it, if not by its entries. It holds no run or deck number, since it may reach a report. */
  readonly label?: string;
}

export type WordType = 'number' | 'text' | 'flag' | 'none';

export interface StepOrder {
  /** The site's root. */
  readonly site: string;
  readonly run: RunFacts;
  /** The step's name. */
  readonly step: string;
  readonly parm: string;
  /** Already checked against their types. */
  readonly params: Readonly<Record<string, string>>;
  /** The values of the secrets that it is given, by name. */
  readonly secrets?: Readonly<Record<string, string>>;
  /** The words of a kind's own keys, filled in. */
  readonly words: readonly string[];
  /** What each word is, where it is one expression and nothing more. `none` is the code of a step that did not run. */
  readonly wordTypes?: readonly WordType[];
  readonly dds: Readonly<Record<string, AllocatedDd>>;
  readonly entries: readonly Entry[];
  readonly date: CalendarDate;
  readonly time: string;
  /** The order of text in sorts, matches, keyed data sets and COBOL comparisons. */
  readonly collate: 'data' | 'ebcdic';
  /** The code page of new data, or AS_READ. Absent for a step that format 1 recorded. */
  readonly encoding?: string;
  /** Given to a step that prints documents. */
  readonly letterhead?: Letterhead;
  /** See `StepRequest.terse`. */
  readonly terse?: boolean;
  /** The port on which a toolkit program waits for a debugger. */
  readonly inspect?: number;
  /** What a sort may use. */
  readonly memory: number;
  /** The highest return code that counts as success. */
  readonly accept: number;
  /** Given to a step that may work in Db2. */
  readonly db2?: Db2Order;
  /** For all that the step writes. */
  readonly folder: string;
  /** Where card listings also write their findings, when a deck is being checked for a form. */
  readonly findings?: string;
  /** Given in a run that has decks: where its cards are. */
  readonly traced?: TracedRecords;
  /** For a step that sends: how each of its items stands after its earlier tries, and the reports that it asked for. */
  readonly transfers?: readonly Transfer[];
  readonly earlierReports?: readonly EarlierReport[];
}

export interface Db2Order {
  readonly subsystems: Db2Subsystems;
  /** How many earlier steps have its name. */
  readonly namesakes: number;
  /** An operator has said to run it again. */
  readonly isRepeated: boolean;
  /** An earlier step of the trial has changes that it should see. */
  readonly followsUncommitted: boolean;
  /** A code above the accepted one takes its data sets away. */
  readonly highCodeFails: boolean;
}

export interface StepEnding extends StepResult {
  /** For a step that works in Db2: it is sure to have changed nothing there, or a trial still holds its changes. */
  readonly outside?: 'untouched' | 'uncommitted';
  /** Null is an entry that it deleted. */
  readonly changed?: Readonly<Record<string, Entry | null>>;
  /** The entries whose records it used. */
  readonly read?: readonly string[];
  /** The entries that it added records to, whether or not they had any. */
  readonly extended?: readonly string[];
  /** The entries that it deleted, even if it then made them again. */
  readonly dropped?: readonly string[];
  /** Its program never began. */
  readonly unstarted?: boolean;
  /** It has loaded code that keeps its state, so its process must run no other step. */
  readonly usedUp?: boolean;
  /** Its process died, so nothing tells how far its program got. */
  readonly died?: boolean;
  /**
   * It abended for lack of something that only its run could tell, such as a program named on a card, and has done
   * nothing outside. So it starts again with that. The words are its kind's own.
   */
  readonly wants?: string;
}

/** What a step tells the runner while it runs. */
export type Notice =
  | { readonly kind: 'progress'; readonly line: string }
  /** The file will be written from start to end, so it can be hashed as it grows. */
  | { readonly kind: 'appending'; readonly path: string }
  /** The output at this path lies partly in other files. These are its next records, and can be read now. */
  | { readonly kind: 'sharing'; readonly path: string; readonly piece: Spliced }
  /** It has begun to use a large entry, whose check can start. */
  | { readonly kind: 'reading'; readonly name: string };

/** Has the runner enter transfers in the catalog, and waits until they are safe there. */
export type KeepTransfers = (transfers: readonly Transfer[]) => Promise<void>;
