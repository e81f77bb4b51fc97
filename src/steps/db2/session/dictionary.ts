/**
 * What a subsystem holds. Tables are described by PostgreSQL's own catalog. What only Db2 has, such as table spaces,
 * aliases and packages, is a row of the table jobstream_db2.
 */
import { type Name, showName } from '../language/syntax.js';
import type { Table } from '../translation/setting.js';
import { literal, otherCase, quoted } from '../translation/values.js';
import type { Type } from '../types.js';
import { typeStoredAs } from '../types.js';
import type { Transaction } from './transaction.js';

export const OBJECTS = 'jobstream_db2';
export const OBJECTS_COLUMNS = 'kind text not null, name text not null, facts jsonb not null, primary key (kind, name)';

export interface Facts {
  readonly database?: string;
  readonly space?: string;
  readonly isUnicode?: boolean;
  readonly isGuarded?: boolean;
  /** Of a view: the columns that cannot be null. */
  readonly notNull?: readonly string[];
  /** Of an index or an alias. */
  readonly table?: Required<Name>;
  /** Of a package or a plan. */
  readonly qualifier?: string;
  readonly collections?: readonly string[];
  readonly bindsDynamic?: boolean;
}

export interface Home {
  /** The qualifier of a name that has none, until a statement or a BIND gives another. */
  readonly user: string;
  /** The schema that stands for it. */
  readonly schema: string;
}

const COLUMNS = `
  with recursive described as (
    select attnum, attname, atttypid as type, atttypmod as modifier, attnotnull, atthasdef, attidentity
    from pg_attribute where attrelid = to_regclass($1) and attnum > 0 and not attisdropped
    union all
    select attnum, attname, typbasetype, typtypmod, attnotnull, atthasdef, attidentity
    from described join pg_type on oid = type where typtype = 'd')
  select attname, format_type(type, modifier), attnotnull, atthasdef, attidentity <> '', relkind,
    (select array_position(conkey, attnum) from pg_constraint where conrelid = own.oid and contype = 'p')
  from described join pg_type on pg_type.oid = type join pg_class as own on own.oid = to_regclass($1)
  where typtype <> 'd' and relkind in ('r', 'p', 'v', 'm', 'f') order by attnum`;

const DEFAULT_OF = `select pg_get_expr(adbin, adrelid) from pg_attrdef join pg_attribute on (attrelid, attnum) = (adrelid, adnum)
  where adrelid = $1::regclass and attname = $2`;

const DEEPEST_ALIAS = 10;

export class Dictionary {
  private readonly tables = new Map<string, Table | undefined>();
  private generation = 0;

  constructor(
    private readonly transaction: Transaction,
    readonly home: Home,
  ) {}

  schemaOf(qualifier: string): string {
    if (qualifier === 'SESSION') return 'pg_temp';
    return quoted(qualifier === this.home.user ? otherCase(this.home.schema) : qualifier);
  }

  sqlOf({ qualifier, name }: Required<Name>): string {
    return `${this.schemaOf(qualifier)}.${quoted(name)}`;
  }

  /** It follows an alias. */
  async table(name: Required<Name>, depth = 0): Promise<Table | undefined> {
    if (this.generation !== this.transaction.generation) this.tables.clear();
    this.generation = this.transaction.generation;
    const key = showName(name);
    if (this.tables.has(key)) return this.tables.get(key);
    const own = await this.described(name);
    const target = own || depth > DEEPEST_ALIAS ? undefined : (await this.facts('ALIAS', key))?.table;
    const table = target ? await this.table(target, depth + 1) : own;
    if (table) this.tables.set(key, table);
    return table;
  }

  /** As an expression of PostgreSQL's. */
  async defaultOf({ sql }: Table, column: string): Promise<string> {
    const [[expression] = []] = (await this.transaction.run(DEFAULT_OF, [sql, otherCase(column)])).rows();
    return expression ?? 'null';
  }

  async typeOfSequence(name: Required<Name>): Promise<Type | undefined> {
    const text = 'select format_type(seqtypid, null) from pg_sequence where seqrelid = to_regclass($1)';
    const [[shown] = []] = (await this.transaction.run(text, [this.sqlOf(name)], { kind: 'query' })).rows();
    return typeStoredAs(shown ?? '');
  }

  async facts(kind: string, name: string): Promise<Facts | undefined> {
    return (await this.all(kind, `name = ${literal(name)}`))[0]?.[1];
  }

  /** Those whose facts include these. */
  having(kind: string, facts: Facts): Promise<[name: string, facts: Facts][]> {
    return this.all(kind, `facts @> ${literal(JSON.stringify(facts))}`);
  }

  /** The packages of one name, in every collection. */
  packages(member: string): Promise<[name: string, facts: Facts][]> {
    return this.all('PACKAGE', `split_part(name, '.', 2) = ${literal(member)}`);
  }

  /** Says whether that changed anything. */
  async note(kind: string, name: string, facts: Facts): Promise<boolean> {
    const { count } = await this.transaction.run(
      `insert into ${OBJECTS} as own values ($1, $2, $3)
       on conflict (kind, name) do update set facts = excluded.facts where own.facts <> excluded.facts`,
      [kind, name, JSON.stringify(facts)],
    );
    return count > 0;
  }

  /** Says whether it was there. */
  async forget(kind: string, name: string): Promise<boolean> {
    return (await this.transaction.run(`delete from ${OBJECTS} where kind = $1 and name = $2`, [kind, name])).count > 0;
  }

  /** The tables that a table space holds. With no space, those of the whole database. */
  async tablesIn(database: string | undefined, space?: string): Promise<Table[]> {
    const tables: Table[] = [];
    for (const [, { table }] of await this.having('TABLE', { database, space })) {
      const found = table && (await this.table(table));
      if (found) tables.push(found);
    }
    return tables;
  }

  private async all(kind: string, condition: string): Promise<[name: string, facts: Facts][]> {
    const reply = await this.transaction.run(
      `select name, facts from ${OBJECTS} where kind = $1 and ${condition} order by name`,
      [kind],
    );
    return reply.rows().map(([name, facts]) => [name ?? '', JSON.parse(facts ?? '{}')]);
  }

  private async described(name: Required<Name>): Promise<Table | undefined> {
    const sql = this.sqlOf(name);
    const rows = (await this.transaction.run(COLUMNS, [sql], { kind: 'query' })).rows();
    if (rows.length === 0) return undefined;
    const facts = await this.facts('TABLE', showName(name));
    const columns = rows.map(([stored, shown, notNull, hasDefault, isIdentity]) => {
      const own = otherCase(stored ?? '');
      const nullable = notNull === 'f' && !facts?.notNull?.includes(own);
      return {
        name: own,
        type: typeStoredAs(shown ?? ''),
        shown: shown ?? '',
        nullable,
        hasDefault: hasDefault === 't',
        isIdentity: isIdentity === 't',
      };
    });
    const primaryKey: string[] = [];
    for (const [index, row] of rows.entries()) if (row[6]) primaryKey[Number(row[6]) - 1] = columns[index]?.name ?? '';
    return { name, sql, isView: rows[0]?.[5] === 'v', isUnicode: facts?.isUnicode === true, columns, primaryKey };
  }
}
