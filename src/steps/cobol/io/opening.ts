/** What an OPEN asks for, and what it is given. */
import type { Key } from '../../../catalog/attributes.js';
import type { RecordFormat } from '../../../records/files/format.js';
import type { Contents } from '../bytes/contents.js';
import type { FileFacts } from '../source.js';
import type { HeldKey } from './held-cluster.js';

/** In the order of GnuCOBOL's own numbers. */
export const MODES = ['closed', 'input', 'output', 'i-o', 'extend'] as const;
export const ORGANIZATIONS = ['sequential', 'lines', 'relative', 'indexed'] as const;

/** A file as the program describes it. */
export interface Opening extends FileFacts {
  readonly dd: string;
  readonly mode: (typeof MODES)[number];
  readonly organization: (typeof ORGANIZATIONS)[number];
  readonly shortest: number;
  readonly longest: number;
  readonly optional: boolean;
  /** What its record area holds. */
  readonly record: Contents;
  readonly keys: readonly (Key & { readonly unique: boolean })[];
  /** The clusters that the program has opened, and that hold records now. */
  readonly filled: readonly string[];
}

export interface Opened {
  /** For input and for a cluster, a list of extents. Otherwise the file to write. */
  readonly path: string;
  readonly format: RecordFormat;
  /** The most that a record may hold, if not what the format says. */
  readonly room?: number;
  /** Carriage control is added before a record, or takes its first byte. */
  readonly control?: 'added' | 'overlaid';
  /** Lines or cards, which are filled out with blanks whatever their length. */
  readonly padded?: boolean;
  /** It is printed, so each record must reach the file before a kill can lose it. */
  readonly unbuffered?: boolean;
  readonly cluster?: string;
  /** Its records were stored in the very order that its prime key is to rank by. */
  readonly inOrder?: boolean;
  readonly keys?: readonly HeldKey[];
  /** The code page that the run time is to convert each record from and to. */
  readonly door?: string;
  close?(changed: boolean): Promise<void>;
}

/** An OPEN that fails with a file status, which the program may handle. */
export class OpenFailure extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const NOT_PRESENT = 5;
export const MISSING = 35;
export const WRONG_MODE = 37;
export const CONFLICT = 39;
export const IN_USE = 93;
