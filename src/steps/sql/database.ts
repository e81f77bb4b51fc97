/** What the step asks of a database. It is closed however the step ends, which rolls back whatever is not committed. */

import { quotedName } from '../../common/sql-names.js';
import { Abend } from '../files/abend.js';
import type { WordType } from '../files/request.js';
import type { Load, Statement } from './options.js';

export interface BoundValue {
  readonly text: string;
  readonly type: WordType;
}

export interface TableColumn {
  readonly name: string;
  /** As the database calls it. */
  readonly type: string;
  /** `any` takes text as text and a number as a number. */
  readonly holds: 'text' | 'number' | 'date' | 'moment' | 'any' | 'other';
  /** The decimal places, and the significant digits, past which the database would round without a word. */
  readonly scale?: number;
  readonly digits?: number;
  /** Whether a whole number of 64 bits is exact, whatever `digits` says. */
  readonly keepsIntegers?: boolean;
}

export interface Table {
  /** As SQL names it. */
  readonly name: string;
  readonly columns: readonly TableColumn[];
}

/** A data set's records, as either database takes them. */
export interface Rows {
  readonly columns: readonly (TableColumn & { readonly isNumber: boolean })[];
  /** In the text format of COPY. */
  lines(): Iterable<Buffer>;
  values(): Iterable<readonly (string | null)[]>;
}

export interface ResultColumn {
  readonly name: string;
  readonly isFlag?: boolean;
}

export interface RowTaker {
  /** One row in the text format of COPY, with its line end. */
  line(bytes: Buffer, start: number, end: number): void;
  values(values: readonly (string | null)[]): void;
}

/** A step's row in the table `jobstream_steps`. Another site may have a run of the same name, but not of the same time. */
export interface Mark {
  readonly run: string;
  readonly run_created: string;
  readonly step: string;
  readonly job: string;
  /** The table that it loads, if it does. */
  readonly target: string | null;
  /** Of all that decides what it does. */
  readonly digest: string;
}

export interface Done extends Pick<Mark, 'digest' | 'target'> {
  readonly row_count: string | number | bigint;
  readonly done_at: string;
}

export interface Database {
  /** Changes nothing. */
  query(
    statement: Statement,
    values: readonly BoundValue[],
    start: (columns: readonly ResultColumn[]) => RowTaker,
  ): Promise<void>;
  /** Begins the one transaction. It waits for any that an earlier start of the same step has left open. */
  begin(step: Pick<Mark, 'run' | 'run_created' | 'step'>): Promise<void>;
  /** For the step's own statements, with `?` for each value. MARKS stands for the table. */
  onMarks<Row>(text: string, values: readonly (string | null)[]): Promise<Row[]>;
  table(name: string): Promise<Table | undefined>;
  /** Whether a change to it may change another table, as by a cascade, a trigger, a view or a partition. */
  reachesOthers(table: string): Promise<boolean>;
  /** Gives the number of rows that the table took. */
  load(table: Table, rows: Rows, mode: Load['mode'], key: readonly string[]): Promise<number>;
  /** Gives the number of rows changed. */
  execute(statement: Statement, values: readonly BoundValue[]): Promise<number>;
  commit(): Promise<void>;
  close(): Promise<void>;
}

/** What the database said, or the network did. */
export class DatabaseFault extends Error {
  constructor(
    message: string,
    /** The record that it is about. `isRefusal` is set if the database itself said no, and so has done nothing. */
    readonly facts: { readonly record?: number; readonly isRefusal?: boolean } = {},
  ) {
    super(message);
  }
}

/** Unlike a U code, S013 tells the run that the step may have done its work. */
export const commitInDoubt = ({ message }: DatabaseFault): Abend =>
  new Abend(
    'S013',
    `it is not known whether the database committed: ${message}\nRestart the run. The step finds out from the database, and does nothing twice.`,
  );

export const MARKS = 'jobstream_steps';
export const MARKS_COLUMNS = `run text not null, run_created text not null, step text not null, job text not null,
  target text, digest text not null, row_count bigint not null, done_at text not null,
  primary key (run, run_created, step)`;

export const nameList = (names: readonly string[]): string => names.map(quotedName).join(', ');

/** Both databases spell it alike. */
export function onConflict(names: readonly string[], key: readonly string[]): string {
  const others = names.filter((name) => !key.includes(name)).map(quotedName);
  const changes = others.map((name) => `${name} = excluded.${name}`).join(', ');
  return `on conflict (${nameList(key)}) do ${changes ? `update set ${changes}` : 'nothing'}`;
}

export const repeatedKey = (record: number, first: number): DatabaseFault =>
  new DatabaseFault(`it has the key of record ${first}, which it would overwrite`, { record, isRefusal: true });
