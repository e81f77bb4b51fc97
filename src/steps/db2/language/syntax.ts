/** A statement of Db2's SQL as a tree. Names are as Db2 holds them: in capitals, unless they were quoted. */
import type { Type } from '../types.js';

export interface Name {
  readonly qualifier?: string;
  readonly name: string;
}

export type Unit = 'YEAR' | 'MONTH' | 'DAY' | 'HOUR' | 'MINUTE' | 'SECOND' | 'MICROSECOND';

export interface Ordering {
  readonly by: Expression;
  readonly descending: boolean;
  readonly nulls?: 'first' | 'last';
}

export interface Call {
  readonly kind: 'call';
  readonly name: string;
  /** None for COUNT(*). */
  readonly operands: readonly Expression[];
  readonly distinct?: boolean;
  readonly window?: {
    readonly partition: readonly Expression[];
    readonly order: readonly Ordering[];
    readonly frame: string;
  };
}

export type Expression =
  | Call
  | { readonly kind: 'column'; readonly table?: Name; readonly name: string }
  | { readonly kind: 'number' | 'string' | 'hex'; readonly text: string }
  | { readonly kind: 'null' | 'default' }
  /** A host variable or a parameter marker, counted from 0. */
  | { readonly kind: 'host'; readonly index: number; readonly isMarker?: boolean }
  | { readonly kind: 'register'; readonly name: string }
  | { readonly kind: 'sequence'; readonly name: Name; readonly isNext: boolean }
  | { readonly kind: 'negative' | 'not' | 'is null'; readonly operand: Expression }
  | { readonly kind: 'duration'; readonly unit: Unit; readonly operand: Expression }
  | { readonly kind: 'cast'; readonly operand: Expression; readonly type: Type }
  | {
      readonly kind: 'arithmetic' | 'comparison' | 'logic';
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'case';
      readonly arms: readonly { readonly when: Expression; readonly result: Expression }[];
      readonly otherwise: Expression;
    }
  | { readonly kind: 'row'; readonly items: readonly Expression[] }
  | { readonly kind: 'subquery' | 'exists'; readonly query: Query }
  | {
      readonly kind: 'quantified';
      readonly operator: string;
      readonly all: boolean;
      readonly left: Expression;
      readonly query: Query;
    }
  | { readonly kind: 'in'; readonly left: Expression; readonly items: readonly Expression[] }
  | { readonly kind: 'like'; readonly left: Expression; readonly pattern: Expression; readonly escape?: Expression };

export interface Correlation {
  readonly alias?: string;
  readonly columns?: readonly string[];
}

export type Source =
  | ({ readonly kind: 'table'; readonly table: Name } & Correlation)
  | ({ readonly kind: 'derived'; readonly query: Query; readonly isLateral: boolean } & Correlation)
  | {
      readonly kind: 'join';
      readonly how: 'inner' | 'left' | 'right' | 'full' | 'cross';
      readonly left: Source;
      readonly right: Source;
      readonly on?: Expression;
    };

export type Selected =
  | { readonly kind: 'all'; readonly table?: Name }
  | { readonly kind: 'one'; readonly value: Expression; readonly alias?: string };

export interface Select {
  readonly kind: 'select';
  readonly distinct: boolean;
  readonly items: readonly Selected[];
  readonly from: readonly Source[];
  readonly where?: Expression;
  readonly group: readonly Expression[];
  readonly having?: Expression;
}

export type Body =
  | Select
  | { readonly kind: 'set'; readonly operator: string; readonly left: Body; readonly right: Body }
  | { readonly kind: 'nested'; readonly query: Query };

export interface Query {
  readonly common: readonly { readonly name: string; readonly columns?: readonly string[]; readonly query: Query }[];
  readonly body: Body;
  readonly order: readonly Ordering[];
  readonly offset?: Expression;
  readonly first?: Expression;
}

export interface Assignment {
  readonly columns: readonly string[];
  readonly value: Expression;
}

export interface QueryStatement {
  readonly kind: 'query';
  readonly query: Query;
  /** The host variables that take its one row. */
  readonly into: readonly number[];
  /** With FOR UPDATE: the columns that it lists, if any. */
  readonly updates?: readonly string[];
  readonly isReadOnly?: boolean;
}

interface Target {
  readonly table: Name;
  readonly alias?: string;
}

export type MergeAction =
  | { readonly kind: 'update'; readonly assignments: readonly Assignment[] }
  | { readonly kind: 'insert'; readonly columns?: readonly string[]; readonly values: readonly Expression[] }
  | { readonly kind: 'delete' };

export type Change = Target &
  (
    | {
        readonly kind: 'insert';
        readonly columns?: readonly string[];
        readonly rows: readonly (readonly Expression[])[];
        readonly query?: Query;
      }
    | {
        readonly kind: 'update' | 'delete';
        readonly assignments: readonly Assignment[];
        readonly where?: Expression;
        readonly cursor?: string;
      }
    | {
        readonly kind: 'merge';
        readonly using: Source;
        readonly on: Expression;
        readonly arms: readonly { readonly and?: Expression; readonly action: MergeAction }[];
      }
  );

export interface ColumnDefinition {
  readonly name: string;
  readonly type: Type;
  readonly notNull: boolean;
  /** `default` is that of its type. */
  readonly initial?: Expression;
  /** With the options of its sequence, as PostgreSQL writes them. */
  readonly identity?: { readonly always: boolean; readonly options: string };
}

export type Constraint = { readonly name?: string } & (
  | { readonly kind: 'primary key' | 'unique'; readonly columns: readonly string[] }
  | { readonly kind: 'check'; readonly condition: Expression }
  | {
      readonly kind: 'foreign key';
      readonly columns: readonly string[];
      readonly parent: Name;
      readonly parentColumns?: readonly string[];
      readonly onDelete: string;
    }
);

export type Alteration =
  | { readonly kind: 'add column'; readonly column: ColumnDefinition }
  | { readonly kind: 'add constraint'; readonly constraint: Constraint }
  /** With no name, the primary key. */
  | { readonly kind: 'drop constraint'; readonly name?: string }
  | { readonly kind: 'drop column'; readonly column: string }
  | { readonly kind: 'rename column'; readonly column: string; readonly to: string }
  | { readonly kind: 'retype'; readonly column: string; readonly type: Type }
  | { readonly kind: 'default'; readonly column: string; readonly initial: Expression }
  | { readonly kind: 'restart'; readonly column: string; readonly options: string }
  | { readonly kind: 'guard'; readonly isGuarded: boolean };

/** What the clauses about storage say that matters here. */
export interface Storage {
  readonly database?: string;
  readonly space?: string;
  /** Its CCSID, where one is given: whether text ranks as ASCII and Unicode do. */
  readonly isUnicode?: boolean;
  /** RESTRICT ON DROP. */
  readonly isGuarded?: boolean;
  /** Whether there are any other such clauses. */
  readonly hasOthers?: boolean;
}

export interface TableDefinition {
  readonly kind: 'create table';
  readonly name: Name;
  readonly columns: readonly ColumnDefinition[];
  readonly constraints: readonly Constraint[];
  /** Where its columns come from, if it lists none. */
  readonly like?: Name | Query;
  readonly storage: Storage;
  /** For a declared temporary table: what a commit does to it. */
  readonly onCommit?: 'delete' | 'preserve' | 'drop';
}

export type ObjectKind = 'TABLE' | 'VIEW' | 'INDEX' | 'SEQUENCE' | 'ALIAS' | 'DATABASE' | 'TABLESPACE' | 'STOGROUP';

export type Definition =
  | TableDefinition
  | ({ readonly name: Name } & (
      | {
          readonly kind: 'create view';
          readonly columns?: readonly string[];
          readonly query: Query;
          readonly check: string;
        }
      | {
          readonly kind: 'create index';
          readonly table: Name;
          readonly columns: readonly { readonly name: string; readonly descending: boolean }[];
          readonly unique: 'no' | 'yes' | 'where not null';
          readonly storage: Storage;
        }
      | { readonly kind: 'create sequence' | 'alter sequence'; readonly options: string }
      | { readonly kind: 'create alias'; readonly table: Name }
      | { readonly kind: 'create storage'; readonly object: ObjectKind; readonly storage: Storage }
      | { readonly kind: 'alter table'; readonly alterations: readonly Alteration[] }
      | { readonly kind: 'rename'; readonly to: string }
      | { readonly kind: 'drop'; readonly object: ObjectKind }
    ));

/** Those that only a program can hold. */
export type Embedded =
  | {
      readonly kind: 'cursor';
      readonly cursor: string;
      readonly isHeld: boolean;
      readonly over: QueryStatement | string;
    }
  | { readonly kind: 'open'; readonly cursor: string; readonly using: readonly number[] }
  | { readonly kind: 'fetch'; readonly cursor: string; readonly into: readonly number[] }
  | { readonly kind: 'close'; readonly cursor: string }
  | { readonly kind: 'prepare'; readonly name: string; readonly from: number }
  | { readonly kind: 'execute'; readonly name: string; readonly using: readonly number[] }
  | { readonly kind: 'immediate'; readonly from: Expression }
  | { readonly kind: 'whenever'; readonly condition: 'SQLERROR' | 'SQLWARNING' | 'NOT FOUND'; readonly label?: string }
  | { readonly kind: 'declaration' };

export type Statement =
  | QueryStatement
  | Change
  | Embedded
  | { readonly kind: 'definition'; readonly definition: Definition }
  | { readonly kind: 'truncate'; readonly table: Name }
  | { readonly kind: 'lock'; readonly table: Name; readonly mode: string }
  | { readonly kind: 'register'; readonly name: string; readonly value: Query }
  | { readonly kind: 'commit' }
  | { readonly kind: 'rollback'; readonly savepoint?: string }
  | { readonly kind: 'savepoint' | 'release'; readonly savepoint: string }
  /** It concerns only privileges, storage or labels. */
  | { readonly kind: 'idle'; readonly what: string };

export interface Parsed {
  readonly statement: Statement;
  /** Its first words, by which messages name it. */
  readonly verb: string;
  readonly tables: readonly Name[];
  readonly sequences: readonly Name[];
  readonly markers: number;
}

export const showName = ({ qualifier, name }: Name): string => (qualifier ? `${qualifier}.${name}` : name);
