/** What a user can say about a file that neither it nor its copybook shows. */
import type { ViewOptions } from '../layout/views.js';

export const FILE_KINDS = ['text', 'binary', 'csv', 'xlsx', 'jsonl'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** How a descriptor word may differ from IBM's: its length is in its last half, low byte first, or leaves the word out. */
export const WORD_QUIRKS = ['last', 'swapped', 'short'] as const;
export type WordQuirk = (typeof WORD_QUIRKS)[number];

export type DecimalMark = 'point' | 'comma';
export type DateOrder = 'mdy' | 'dmy' | 'ymd';

export interface FieldOptions extends ViewOptions {
  /** What a numeric field full of spaces, low-values or high-values is, and what an empty cell becomes. */
  readonly blankNumbers?: 'error' | 'null' | 'zero';
  /** A named value that does not fit its field is marked there, for a program to report. See `Punch`. */
  readonly markBadCells?: boolean;
  /** OCCURS DEPENDING ON tables take their full room in every record. */
  readonly fullTables?: boolean;
  /** Text keeps its trailing spaces and low-values, and so does a line that becomes a VB record. */
  readonly keepPadding?: boolean;
  /** Whether a VB file outside the site has block descriptor words. On reading, the default is to look. */
  readonly blocks?: boolean;
  /** The code page to write binary records in, if not their own. */
  readonly toEncoding?: string;
  /** X'FF' then stays as it is, being COBOL's HIGH-VALUE in every code page. */
  readonly keepHighValues?: boolean;
  /** Hears that a table has no column for some field, which a note then names. */
  readonly onMissingColumn?: () => void;
  /** The characters of a text, CSV or JSON Lines file: utf-8, utf-16le, utf-16be or a code page. */
  readonly textEncoding?: string;
}

export interface ReadingOptions {
  /** The default is by the file's name and content, and never binary. */
  readonly from?: FileKind;
  /** The file is to be kept as it is: a blank line is a record, and bytes in another code page are refused. */
  readonly verbatim?: boolean;
  /** The lines are source, whose tabs only indent, so each becomes blanks and the file is not refused. */
  readonly expandTabs?: boolean;
  /** A blank line is a record, as it is in a library's member. */
  readonly keepBlankLines?: boolean;
  readonly rdw?: readonly WordQuirk[];
  readonly delimiter?: string;
  readonly decimalMark?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** Text fields whose short numbers get back their leading zeros, and those whose do not. */
  readonly zeroFill?: readonly string[];
  readonly asTyped?: readonly string[];
  /** CSV columns that are not fields. */
  readonly skipColumns?: readonly string[];
  /** The field of each heading that is not a field's name. */
  readonly columns?: Readonly<Record<string, string>>;
  readonly sheet?: string;
  /** Without it, a workbook's hidden or filtered row is a fault. */
  readonly hiddenRows?: 'read' | 'skip';
  /** Serves where the options above say nothing. */
  readonly usual?: UsualReading;
}

/** What a job's input says once about the files that feed it. */
export type UsualReading = Omit<ReadingOptions, 'usual' | 'verbatim' | 'expandTabs' | 'keepBlankLines'>;
