/** The tables that a statement can name, and the values of their columns. */

import { lacking } from '../language/reader.js';
import type { Correlation, Name } from '../language/syntax.js';
import { SqlError } from '../sqlcodes.js';
import type { Type } from '../types.js';
import type { Column, Table } from './setting.js';
import type { Value } from './values.js';
import { quoted } from './values.js';

/** A column whose type Db2 lacks is a fault only where it is used. */
export interface Named {
  readonly name: string;
  readonly value: () => Value;
}

export interface Relation {
  readonly name: Name;
  readonly columns: readonly Named[];
}

export interface Scope {
  readonly relations: readonly Relation[];
  readonly outer?: Scope;
}

export const isCalled = ({ name }: Relation, wanted: Name | undefined): boolean =>
  !wanted || (wanted.name === name.name && (wanted.qualifier ?? name.qualifier) === name.qualifier);

export const NO_SCOPE: Scope = { relations: [] };

export function typeOfColumn({ type, name, shown }: Column): Type {
  if (type) return type;
  throw lacking(`use of ${name}, a column of PostgreSQL's type ${shown},`);
}

export function renamed(relation: Relation, { alias, columns }: Correlation): Relation {
  if (columns && columns.length !== relation.columns.length) throw new SqlError(-158, alias);
  return {
    name: alias === undefined ? relation.name : { name: alias },
    columns: relation.columns.map((column, index) => ({ ...column, name: columns?.[index] ?? column.name })),
  };
}

/** With no alias, its columns stand alone, as in a check. */
export const relationOf = ({ name, columns }: Pick<Table, 'name' | 'columns'>, alias?: string): Relation => ({
  name,
  columns: columns.map((column) => ({
    name: column.name,
    value() {
      const type = typeOfColumn(column);
      const stored = `${alias ? `${alias}.` : ''}${quoted(column.name)}`;
      return { sql: type.kind === 'varchar' ? `${stored}::bpchar` : stored, type, nullable: column.nullable, stored };
    },
  })),
});

export const derived = (name: Name, values: readonly Value[]): Relation => ({
  name,
  columns: values.map((value) => ({ name: value.name ?? '', value: () => value })),
});

export const optional = ({ name, columns }: Relation): Relation => ({
  name,
  columns: columns.map((column) => ({ ...column, value: () => ({ ...column.value(), nullable: true }) })),
});
