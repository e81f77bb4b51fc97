/** What a statement is translated against, and what comes of it. */
import type { Name } from '../language/syntax.js';
import type { SqlOptions } from '../options.js';
import type { Type } from '../types.js';

export interface Column {
  readonly name: string;
  /** Undefined where Db2 has nothing like PostgreSQL's type. */
  readonly type: Type | undefined;
  readonly shown: string;
  readonly nullable: boolean;
  readonly hasDefault: boolean;
  readonly isIdentity: boolean;
}

export interface Table {
  /** With its qualifier. */
  readonly name: Required<Name>;
  /** As PostgreSQL names it. */
  readonly sql: string;
  readonly isView: boolean;
  readonly isUnicode: boolean;
  readonly columns: readonly Column[];
  readonly primaryKey: readonly string[];
}

export interface HostType {
  readonly type: Type;
  readonly nullable: boolean;
}

export interface Setting {
  readonly options: SqlOptions;
  readonly hosts: readonly HostType[];
  /** The special registers that hold text, by name. */
  readonly registers: Readonly<Record<string, string>>;
  /** The EBCDIC code page of hexadecimal constants. */
  readonly page: string;
  /** The code page in whose order its text ranks. It throws if its tables do not agree. */
  order(): string;
  /** It throws -204 for one that is not there. */
  table(name: Name): Table;
  typeOfSequence(name: Name): Type;
  /** As PostgreSQL names an object. */
  nameOf(name: Name): string;
}

/** A host variable by its number, or a value that the thread keeps. */
export type Parameter = number | 'identity' | 'row';

export interface ResultColumn extends HostType {
  readonly name: string;
}
