/** PostgreSQL. Rows go both ways by COPY. */
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { parseAddress } from '../../catalog/database/postgres/address.js';
import { UserError } from '../../common/errors.js';
import { quotedName } from '../../common/sql-names.js';
import { type Connection, passwordOf } from '../../site/connections.js';
import { usualAuthorities } from '../transfer/authorities.js';
import { divertRows } from './copy-out.js';
import {
  type BoundValue,
  type Database,
  DatabaseFault,
  MARKS,
  MARKS_COLUMNS,
  type Mark,
  nameList,
  onConflict,
  type ResultColumn,
  type Rows,
  type RowTaker,
  repeatedKey,
  type Table,
} from './database.js';
import { type Load, type Statement, textOf } from './options.js';
import {
  COLUMNS_OF_TABLE,
  columnOf,
  type Described,
  REACHABLE_CATALOGS,
  REACHES_OTHERS,
  SESSION,
} from './postgres-facts.js';
import { ownCatalog } from './sqlite-file.js';

const BOOLEAN = 16;
const STAGE = 'pg_temp.jobstream_stage';
/** The server went, or was told to end the session, so it may not have said its last word. */
const LOST = /^(08|57P)/;

function faultOf(error: unknown, record?: number): unknown {
  if (error instanceof UserError || error instanceof DatabaseFault || !(error instanceof Error)) return error;
  if (!(error instanceof pg.DatabaseError))
    return new DatabaseFault(`the connection failed: ${error.message || ('code' in error && error.code)}`);
  const [, line, column] = /^COPY [^\n]*?, \p{L}+ (\d+)(?:, column (.*?):)?/mu.exec(error.where ?? '') ?? [];
  const said = [`${column ? `column ${column}: ` : ''}${error.message}`, error.detail, error.hint];
  return new DatabaseFault(said.filter(Boolean).join('\n'), {
    record: record ?? (line ? Number(line) : undefined),
    isRefusal: error.severity !== 'FATAL' && !LOST.test(error.code ?? ''),
  });
}

/** Numbers a statement's values from $1, since the server refuses one that is not used. */
function numbered(statement: Statement, all: readonly BoundValue[]): { used: number[]; values: (string | null)[] } {
  const used = [...new Set(statement.filter((part) => typeof part === 'number'))];
  return { used, values: used.map((index) => (all[index]?.type === 'none' ? null : (all[index]?.text ?? null))) };
}

export class Postgres implements Database {
  /** With its schema, so that a statement which changes the search path does not move it. */
  private marks = MARKS;

  constructor(readonly client: pg.Client) {}

  /** The extended protocol takes one statement and no more. */
  async run<Row extends object>(text: string, values: readonly unknown[] = []): Promise<pg.QueryResult<Row>> {
    const query = { text, values: [...values], queryMode: 'extended' };
    return this.client.query<Row>(query).catch((error: unknown) => Promise.reject(faultOf(error)));
  }

  /** COPY takes no values, so they are bound to settings, which the query reads as the types that it wants. */
  async query(
    statement: Statement,
    all: readonly BoundValue[],
    start: (columns: readonly ResultColumn[]) => RowTaker,
  ): Promise<void> {
    const { used, values } = numbered(statement, all);
    await this.run('begin read only');
    await this.run(`prepare jobstream_query as ${textOf(statement, (index) => `$${used.indexOf(index) + 1}`)}`);
    const { rows: types } = await this.run<{ type: string }>(
      `select format_type(type, -1) as type
       from pg_prepared_statements, unnest(parameter_types) with ordinality as each (type, place)
       where name = 'jobstream_query' order by place`,
    );
    await this.run('deallocate jobstream_query');
    for (const [place, value] of values.entries())
      await this.run('select set_config($1, $2, true)', [`jobstream.value_${place}`, value]);
    const text = textOf(statement, (index) => {
      const place = used.indexOf(index);
      return `(${values[place] === null ? 'null' : `current_setting('jobstream.value_${place}')`}::${types[place]?.type})`;
    });
    const { fields } = await this.run(`select * from (${text}) as result limit 0`);
    const taker = start(fields.map(({ name, dataTypeID }) => ({ name, isFlag: dataTypeID === BOOLEAN })));
    await this.copyOut(`copy (${text}) to stdout`, taker);
  }

  private copyOut(text: string, taker: RowTaker): Promise<void> {
    return new Promise((done, fail) => {
      divertRows(this.client.connection.stream, taker, fail);
      this.run(text).then(() => done(), fail);
    });
  }

  async begin({ run, run_created, step }: Pick<Mark, 'run' | 'run_created' | 'step'>): Promise<void> {
    const lock = (name: string): Promise<unknown> =>
      this.run('select pg_advisory_xact_lock(hashtextextended($1, 0))', [name]);
    // Each statement must see what was committed while this one waited for a lock.
    const begin = (): Promise<unknown> => this.run('begin isolation level read committed');
    if (!(await this.table(MARKS))) {
      await begin();
      await lock(MARKS);
      await this.run(`create table if not exists ${MARKS} (${MARKS_COLUMNS})`);
      await this.run('commit');
    }
    this.marks = (await this.table(MARKS))?.name ?? MARKS;
    await begin();
    await lock([MARKS, run, run_created, step].join(' '));
  }

  async onMarks<Row>(text: string, values: readonly (string | null)[]): Promise<Row[]> {
    let place = 0;
    const own = text.replaceAll('?', () => `$${++place}`).replace(MARKS, () => this.marks);
    return (await this.run<Row & object>(own, values)).rows;
  }

  async table(name: string): Promise<Table | undefined> {
    const { rows } = await this.run<Described>(COLUMNS_OF_TABLE, [name]);
    return rows[0] && { name: rows[0].table_name, columns: rows.map(columnOf) };
  }

  async reachesOthers(table: string): Promise<boolean> {
    return (await this.run(REACHES_OTHERS, [table])).rows.length > 0;
  }

  private async copyIn(table: string, names: string, rows: Rows): Promise<number> {
    const copying = this.client.query(copyStreams.from(`copy ${table} (${names}) from stdin`));
    await pipeline(rows.lines(), copying).catch((error: unknown) => Promise.reject(faultOf(error)));
    return copying.rowCount;
  }

  async load({ name: table }: Table, rows: Rows, mode: Load['mode'], key: readonly string[]): Promise<number> {
    const columns = rows.columns.map(({ name }) => name);
    const names = nameList(columns);
    if (mode === 'replace') {
      // Readers go on seeing the old rows. Another writer waits, or its rows would outlive the delete.
      await this.run(`lock table ${table} in share row exclusive mode`);
      await this.run(`delete from ${table}`);
    }
    if (mode !== 'upsert') return this.copyIn(table, names, rows);
    await this.run(`create temp table ${STAGE} on commit drop as select ${names} from ${table} with no data`);
    await this.run(`alter table ${STAGE} add jobstream_record bigint generated always as identity (cache 10000)`);
    const staged = await this.copyIn(STAGE, names, rows);
    await this.refuseRepeats(key);
    const merged = await this.merge(
      `insert into ${table} (${names}) overriding system value select ${names} from ${STAGE}
       where jobstream_record between $1 and $2 ${onConflict(columns, key)}`,
      1,
      staged,
    );
    // With no column but its key, a row that is there is not counted.
    return columns.length > key.length ? merged : staged;
  }

  private async refuseRepeats(key: readonly string[]): Promise<void> {
    const { rows } = await this.run<{ first: string; last: string }>(
      `select min(jobstream_record) as first, max(jobstream_record) as last from ${STAGE}
       group by ${nameList(key)} having count(*) > 1 order by 2 limit 1`,
    );
    if (rows[0]) throw repeatedKey(Number(rows[0].last), Number(rows[0].first));
  }

  /** The server does not say which of the rows it refused, so that is found by halving. */
  private async merge(text: string, first: number, last: number): Promise<number> {
    await this.run('savepoint merging');
    try {
      return (await this.client.query(text, [first, last])).rowCount ?? 0;
    } catch (error) {
      const isAboutData = error instanceof pg.DatabaseError && /^(2[23]|P0)/.test(error.code ?? '');
      if (!isAboutData || first >= last) throw faultOf(error, isAboutData && first === last ? first : undefined);
      await this.run('rollback to merging');
      const middle = Math.floor((first + last) / 2);
      await this.merge(text, first, middle);
      await this.merge(text, middle + 1, last);
      throw faultOf(error);
    }
  }

  async execute(statement: Statement, all: readonly BoundValue[]): Promise<number> {
    const { used, values } = numbered(statement, all);
    const text = textOf(statement, (index) => `$${used.indexOf(index) + 1}`);
    // With a listener, the rows that it returns are not gathered.
    const query = new pg.Query({ text, values, queryMode: 'extended' } as pg.QueryConfig);
    return new Promise((done, fail) => {
      query.on('row', () => undefined);
      query.on('error', (error) => fail(faultOf(error)));
      query.on('end', ({ command, rowCount }) => done(/^(INS|UPD|DEL|MER)/.test(command) ? (rowCount ?? 0) : 0));
      this.client.query(query);
    });
  }

  /** A server that fails as it commits sends an error too, so an error is a refusal only if the session outlives it. */
  async commit(): Promise<void> {
    await this.run('commit').catch(async (error: Error) => {
      await this.run('select').catch(() => Promise.reject(new DatabaseFault(error.message)));
      throw error;
    });
  }

  close(): Promise<void> {
    return this.client.end();
  }
}

export async function open(root: string, connection: Connection): Promise<Postgres> {
  const url = URL.canParse(connection.url) ? new URL(connection.url) : undefined;
  const authority = url?.searchParams.get('sslrootcert');
  if (authority) url?.searchParams.set('sslrootcert', resolve(root, authority));
  const address = parseAddress(url?.href ?? connection.url);
  const given = passwordOf(root, connection);
  // Never the catalog's password, nor one that the environment happens to hold.
  const password = (): string => {
    if (given !== undefined) return given;
    const remedy = 'Give the connection a passwordVariable or a passwordFile.';
    throw new UserError({ code: 'NO_SECRET', message: `${address.shown} wants a password`, remedy });
  };
  const { ssl } = address.connection;
  const client = new pg.Client({ ...address.connection, password, ssl: ssl === true ? usualAuthorities() : ssl });
  // The query that is waiting hears of it too.
  client.on('error', () => undefined);
  const database = new Postgres(client);
  try {
    await client.connect();
    await client.query(SESSION);
    if (url?.searchParams.has('schema')) await database.run(`set search_path = ${quotedName(address.schema)}`);
    const [catalog] = (await database.run<{ schema: string }>(REACHABLE_CATALOGS)).rows;
    if (!catalog) return database;
    throw ownCatalog(
      `${address.shown} has rights to the schema ${catalog.schema}, a site's catalog`,
      'Give the connection an account that has none.',
    );
  } catch (error) {
    client.connection.stream.destroy();
    throw faultOf(error);
  }
}
