/** What a thread is given: its subsystem, and the statements to run there. */
import type { Parsed } from '../language/syntax.js';
import type { SqlOptions } from '../options.js';
import type { HostType } from '../translation/setting.js';
import type { Dictionary } from './dictionary.js';
import type { Transaction } from './transaction.js';

export interface Subsystem {
  readonly name: string;
  readonly transaction: Transaction;
  readonly dictionary: Dictionary;
  readonly options: SqlOptions;
  /** The EBCDIC code page of its tables. */
  readonly page: string;
  /** Puts a line in the job log, once. */
  tell(message: string): void;
}

/** A statement, ready to be run any number of times. */
export interface Request {
  readonly parsed: Parsed;
  readonly hosts: readonly HostType[];
  /** The program that holds it. */
  readonly program?: { readonly names: readonly string[]; readonly options: Partial<SqlOptions> };
  readonly isDynamic: boolean;
}

export type Values = readonly (string | null)[];
