/** SQLite. It has no decimals, so a column that would make a float of a number takes only what a float keeps. */
import { existsSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { nativeBinding } from '../../catalog/database/sqlite-binding.js';
import { UserError } from '../../common/errors.js';
import { quotedName } from '../../common/sql-names.js';
import type { Connection } from '../../site/connections.js';
import {
  type BoundValue,
  type Database,
  DatabaseFault,
  MARKS,
  MARKS_COLUMNS,
  nameList,
  onConflict,
  type ResultColumn,
  type Rows,
  type RowTaker,
  repeatedKey,
  type Table,
  type TableColumn,
} from './database.js';
import { FLOAT_DIGITS, isInteger64, significantDigits } from './digits.js';
import { type Load, type Statement, textOf } from './options.js';
import { sqliteFileOf } from './sqlite-file.js';

const LONGEST_WAIT_MS = 60_000;

/** The driver reports bad SQL and bad values as RangeError and TypeError too. */
function asking<Result>(work: () => Result, record?: number): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Sqlite.SqliteError)
      throw new DatabaseFault(error.message, { record, isRefusal: !error.code.startsWith('SQLITE_IOERR') });
    if (error instanceof RangeError || error instanceof TypeError)
      throw new DatabaseFault(error.message, { record, isRefusal: true });
    throw error;
  }
}

/** By SQLite's rules of affinity, in their order. */
function columnOf({ name, type }: { name: string; type: string }): TableColumn {
  const number = { name, type, holds: 'number', digits: FLOAT_DIGITS, keepsIntegers: true } as const;
  if (/INT/i.test(type)) return number;
  if (/CHAR|CLOB|TEXT/i.test(type)) return { name, type, holds: 'text' };
  if (/BLOB|^$|^ANY$/i.test(type)) return { ...number, holds: 'any' };
  if (/REAL|FLOA|DOUB/i.test(type)) return { ...number, keepsIntegers: false };
  return /DATE|TIMESTAMP/i.test(type) ? { name, type, holds: 'moment' } : number;
}

/** SQLite ranks any text above any number, so a number must be bound as one. */
function bound({ text, type }: BoundValue): string | number | bigint | null {
  if (type === 'none') return null;
  if (type === 'flag') return BigInt(text === 'true');
  if (type === 'text') return text;
  if (isInteger64(text)) return BigInt(text);
  if (significantDigits(text) <= FLOAT_DIGITS) return Number(text);
  throw new DatabaseFault(`SQLite cannot hold ${text} exactly`, { isRefusal: true });
}

class SqliteDatabase implements Database {
  constructor(private readonly db: Sqlite.Database) {}

  private prepared(statement: Statement, values: readonly BoundValue[]): Sqlite.Statement {
    const own = statement.filter((part) => typeof part === 'number').map((index) => values[index] as BoundValue);
    return this.db.prepare(textOf(statement, () => '?')).bind(own.map(bound));
  }

  async query(
    statement: Statement,
    values: readonly BoundValue[],
    start: (columns: readonly ResultColumn[]) => RowTaker,
  ): Promise<void> {
    asking(() => {
      this.db.pragma('query_only = on');
      const query = this.prepared(statement, values);
      if (!query.reader || !query.readonly) throw new DatabaseFault('a query must give rows and change nothing');
      const columns = query.columns();
      const taker = start(columns);
      let number = 0;
      for (const row of query.raw().iterate() as Iterable<unknown[]>) {
        number++;
        const blob = columns[row.findIndex(Buffer.isBuffer)];
        if (blob) throw new DatabaseFault(`row ${number}: ${blob.name} is a blob: select hex(${blob.name})`);
        taker.values(row.map((value) => (value === null ? null : String(value))));
      }
    });
  }

  async begin(): Promise<void> {
    asking(() => this.db.exec(`begin immediate; create table if not exists main.${MARKS} (${MARKS_COLUMNS})`));
  }

  async onMarks<Row>(text: string, values: readonly (string | null)[]): Promise<Row[]> {
    return asking(() => {
      const statement = this.db.prepare<unknown[], Row>(text.replace(MARKS, `main.${MARKS}`));
      if (statement.reader) return statement.all(values);
      statement.run(values);
      return [];
    });
  }

  async table(written: string): Promise<Table | undefined> {
    const name = written.replace(/^main\./i, '').replace(/^"(.*)"$/s, '$1');
    const columns = asking(() =>
      this.db
        .prepare<[string], { name: string; type: string }>('select name, type from pragma_table_info(?)')
        .all(name),
    );
    return columns.length > 0 ? { name: quotedName(name.toLowerCase()), columns: columns.map(columnOf) } : undefined;
  }

  async reachesOthers(table: string): Promise<boolean> {
    const linked = `select tbl_name from sqlite_schema where type in ('trigger', 'view')
      union select "table" from sqlite_schema as own, pragma_foreign_key_list(own.name)
      where own.type = 'table' and on_delete not in ('NO ACTION', 'RESTRICT')`;
    const names = asking(() => this.db.prepare<[], string>(linked).pluck().all());
    return names.some((name) => quotedName(name.toLowerCase()) === table);
  }

  /** Gives what refuses a key that an earlier record had. The keys are kept in a file, and not in memory. */
  private keyKeeper(table: string, key: readonly string[], places: string): (values: unknown[], at: number) => void {
    const names = nameList(key);
    this.db.exec(`create temp table jobstream_keys as select ${names}, 0 as jobstream_record from ${table} where 0;
      create unique index temp.jobstream_keys_once on jobstream_keys (${names})`);
    const keep = this.db.prepare(
      `insert into temp.jobstream_keys values (${places}, ?)
       on conflict do update set jobstream_record = jobstream_record returning jobstream_record`,
    );
    return (values, record) => {
      const first = Number(keep.pluck().get(values, record));
      if (first !== record) throw repeatedKey(record, first);
    };
  }

  async load({ name: table }: Table, rows: Rows, mode: Load['mode'], key: readonly string[]): Promise<number> {
    const names = rows.columns.map(({ name }) => name);
    const places = rows.columns.map(({ holds, isNumber }) =>
      holds === 'any' && isNumber ? 'cast(? as numeric)' : '?',
    );
    const keyAt = key.map((name) => names.indexOf(name));
    const isUpsert = mode === 'upsert';
    return asking(() => {
      if (mode === 'replace') this.db.exec(`delete from ${table}`);
      const keepKey = isUpsert ? this.keyKeeper(table, key, keyAt.map((index) => places[index]).join()) : undefined;
      // `or abort` overrides a table's own ON CONFLICT, which could drop a row without a word.
      const insert = this.db.prepare(
        `insert or abort into ${table} (${nameList(names)}) values (${places.join()}) ${isUpsert ? onConflict(names, key) : ''}`,
      );
      let record = 0;
      let taken = 0;
      for (const values of rows.values()) {
        record++;
        keepKey?.(
          keyAt.map((index) => values[index]),
          record,
        );
        taken += asking(() => insert.run(values), record).changes;
      }
      return isUpsert && names.length === key.length ? record : taken;
    });
  }

  async execute(statement: Statement, values: readonly BoundValue[]): Promise<number> {
    return asking(() => {
      const { changes } = this.prepared(statement, values).run();
      // The job's text was checked for both, but only SQLite knows for certain how it reads a statement.
      const attached = (this.db.pragma('database_list') as { seq: bigint }[]).some(({ seq }) => seq > 1n);
      if (attached || !this.db.inTransaction) throw new DatabaseFault('it left the transaction or its database');
      return changes;
    });
  }

  async commit(): Promise<void> {
    asking(() => this.db.exec('commit'));
  }

  async close(): Promise<void> {
    this.db.close();
  }
}

export async function open(root: string, { url }: Connection, mayCreate: boolean): Promise<Database> {
  const path = sqliteFileOf(root, url);
  if (!mayCreate && !existsSync(path))
    throw new UserError({
      code: 'NO_DATABASE',
      message: `there is no file at ${url}`,
      remedy: "Check the path, which starts at the site's root. Only a step with statements makes a new database.",
    });
  return asking(() => {
    // Even a query opens it for writing, since it may have to roll back what a killed load left.
    const db = new Sqlite(path, { timeout: LONGEST_WAIT_MS, nativeBinding: nativeBinding() }).defaultSafeIntegers();
    try {
      db.exec('pragma synchronous = extra; pragma fullfsync = on; pragma foreign_keys = on');
    } catch (error) {
      db.close();
      throw error;
    }
    return new SqliteDatabase(db);
  });
}
