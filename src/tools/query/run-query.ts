/**
 * Runs one query in this process, in a DuckDB of its own that holds nothing but views of the query's data sets.
 * It has one thread, so the same records give the same rows in the same order.
 */
import type { DuckDBConnection, DuckDBType } from '@duckdb/node-api';
import { UserError } from '../../common/errors.js';
import { formatSize } from '../../common/quantities.js';
import { quotedName } from '../../common/sql-names.js';
import { Decimal } from '../../records/codecs/decimal.js';
import type { FieldOptions } from '../../records/convert/options.js';
import { loadDuckDb } from './duckdb.js';
import { approximationIn, keepExact, refuseDroppedPlaces, setOwnCastsApart } from './exact.js';
import { addFunctions } from './functions.js';
import { checkPlan, checkSyntax } from './guard.js';
import { Callbacks, type QuerySource, Scan } from './scan.js';
import { badQuery, quotedText } from './sql-text.js';
import { readTree, textFrom, writeTree } from './trees.js';

export interface Query<Source = QuerySource> {
  readonly siteRoot: string;
  readonly sql: string;
  readonly words: readonly string[];
  readonly tables: Readonly<Record<string, { readonly source: Source; readonly part?: string }>>;
  readonly options: FieldOptions;
  /** What DuckDB may hold. Beyond that it uses a new `folder`, up to `space`. */
  readonly memory: number;
  readonly spill?: { readonly folder: string; readonly space: number };
  /** The one file that the result may be written to as Parquet. */
  readonly parquet?: string;
}

export interface ResultColumn {
  readonly name: string;
  /** An `inexact` number is a float. */
  readonly kind: 'text' | 'number' | 'inexact' | 'date' | 'flag';
  readonly places: number;
}

/** Text, a plain decimal, a date as YYYY-MM-DD, `true` or `false`, or NULL. */
export type Row = readonly (string | null)[];

export interface Answer {
  readonly columns: readonly ResultColumn[];
  /** What in the query works in floating point, if anything does. */
  readonly approximation?: string;
  /** Runs it. */
  batches(): AsyncGenerator<Row[]>;
  /** Runs it, and gives the number of rows. */
  writeParquet(): Promise<number>;
  /** Once it has run: what was let pass, and the records that were read of a table. */
  notes(): string[];
  recordsOf(table: string): number;
}

function columnOf(name: string, type: DuckDBType): ResultColumn {
  const text = type.toString();
  const places = Number(/^DECIMAL\(\d+,(\d+)\)$/.exec(text)?.[1] ?? 0);
  if (/^(DECIMAL\([\d,]+\)|\w*INT|U?INTEGER|BIGNUM)$/.test(text)) return { name, kind: 'number', places };
  const kinds = { DOUBLE: 'inexact', FLOAT: 'inexact', DATE: 'date', BOOLEAN: 'flag' } as const;
  return { name, kind: kinds[text as keyof typeof kinds] ?? 'text', places };
}

function inUsersWords(error: unknown, { memory, spill }: Query): unknown {
  const [, kind, said = ''] = (error instanceof Error && /([A-Z][A-Za-z ]+) Error: (.*)/s.exec(error.message)) || [];
  if (kind === undefined || error instanceof UserError) return error;
  if (kind !== 'Out of Memory') return badQuery(said.replace(/\n+/g, '\n').trim());
  return new UserError({
    code: 'QUERY_TOO_LARGE',
    message: `the query needs more than its ${formatSize(memory)} of working memory${spill ? ` and ${formatSize(spill.space)} of disk` : ''}`,
    remedy: 'Check that each join has its condition, select fewer columns, or raise the limit.',
  });
}

async function lockDown(connection: DuckDBConnection, { parquet }: Query): Promise<void> {
  const allowed = parquet === undefined ? '' : `set allowed_paths = [${quotedText(parquet)}];`;
  await connection.run(
    `set TimeZone = 'UTC'; ${allowed} set enable_external_access = false; set lock_configuration = true`,
  );
}

/** Gives the SQL that is to run, and what it will answer. */
async function examine(
  connection: DuckDBConnection,
  { sql, tables }: Query,
): Promise<Pick<Answer, 'columns' | 'approximation'> & { exact: string }> {
  const syntax = readTree(await textFrom(connection, 'json_serialize_sql', sql));
  checkSyntax(syntax, Object.keys(tables));
  // As it was written, so that its faults and its columns' names are in the user's own words.
  const written = await connection.prepare(sql);
  keepExact(syntax);
  const exact = await textFrom(connection, 'json_deserialize_sql', writeTree(syntax));
  const prepared = await connection.prepare(exact);
  setOwnCastsApart(syntax);
  const toCheck = await textFrom(connection, 'json_deserialize_sql', writeTree(syntax));
  const plan = readTree(await textFrom(connection, 'json_serialize_plan', toCheck));
  if (plan.error) throw badQuery(`the query cannot be checked: ${plan.error_message}`, 'Write it in a plainer way.');
  checkPlan(plan);
  refuseDroppedPlaces(plan);
  const columns = Array.from({ length: prepared.columnCount }, (_, index) =>
    columnOf(written.columnName(index), prepared.columnType(index)),
  );
  return { exact, columns, approximation: approximationIn(plan) };
}

const plain = (text: string | null): string | null => (text && /\de/.test(text) ? new Decimal(text).toFixed() : text);

async function* batchesOf(
  connection: DuckDBConnection,
  exact: string,
  columns: readonly ResultColumn[],
): AsyncGenerator<Row[]> {
  const names = columns.map((_, index) => `c${index}`);
  // The result is kept whole, in a table that can spill, since a stream that fails halfway just seems to end.
  await connection.run(
    `create temp table "the result" as select ${names.map((name) => `${name}::varchar as ${name}`)} from (${exact}) as result(${names})`,
  );
  const expected = Number((await connection.runAndReadAll('select count(*) from "the result"')).getRows()[0]?.[0]);
  const result = await connection.stream('from "the result"');
  const hasFloats = columns.some(({ kind }) => kind === 'inexact');
  let rows = 0;
  for (let chunk = await result.fetchChunk(); chunk?.rowCount; chunk = await result.fetchChunk()) {
    const batch = chunk.getRows() as Row[];
    rows += batch.length;
    yield hasFloats
      ? batch.map((row) => row.map((value, index) => (columns[index]?.kind === 'inexact' ? plain(value) : value)))
      : batch;
  }
  if (rows !== expected) throw new Error(`Out of Memory Error: only ${rows} of ${expected} rows could be read`);
}

export async function withAnswer<T>(query: Query, use: (answer: Answer) => Promise<T>): Promise<T> {
  const api = loadDuckDb(query.siteRoot);
  const words = new Set(query.words);
  const scans = new Map(
    Object.entries(query.tables).map(([name, { source, part }]) => [
      name,
      new Scan(source, part, words, query.options),
    ]),
  );
  const callbacks = new Callbacks();
  const instance = await api.DuckDBInstance.create(':memory:', {
    threads: '1',
    memory_limit: `${Math.floor(query.memory)}B`,
    temp_directory: query.spill?.folder ?? '',
    max_temp_directory_size: `${query.spill?.space ?? 0}B`,
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    allow_community_extensions: 'false',
  });
  const connection = await instance.connect();
  try {
    await lockDown(connection, query);
    await addFunctions(api, connection, callbacks);
    for (const [id, [name, scan]] of [...scans].entries()) await scan.offer(api, connection, name, id, callbacks);
    const { exact, columns, approximation } = await examine(connection, query);
    const headings = columns.map(({ name }) => quotedName(name));
    const copy = `copy (from (${exact}) as result(${headings})) to ${quotedText(query.parquet ?? '')} (format parquet, use_tmp_file false)`;
    return await use({
      columns,
      approximation,
      batches: () => batchesOf(connection, exact, columns),
      writeParquet: async () => (await connection.run(copy)).rowsChanged,
      notes: () => [...new Set([...[...scans.values()].flatMap((scan) => scan.notes()), ...callbacks.notes])],
      recordsOf: (table) => scans.get(table)?.records ?? 0,
    });
  } catch (error) {
    throw callbacks.fault ?? inUsersWords(error, query);
  } finally {
    for (const scan of scans.values()) scan.close();
    connection.closeSync();
    instance.closeSync();
  }
}

export const approximationNote = (cause: string): string =>
  `The query works in floating point, because of ${cause}, so its figures may not be exact.`;
