/** Gives DuckDB a data set's records as it asks for them. Only the columns that the query uses are decoded. */
import type { DuckDBConnection, DuckDBType, DuckDBValue } from '@duckdb/node-api';
import { daysBetween } from '../../common/dates.js';
import { quotedName } from '../../common/sql-names.js';
import { Decoder } from '../../records/convert/decoder.js';
import type { FieldOptions } from '../../records/convert/options.js';
import type { DataPath } from '../../records/files/extents.js';
import type { RecordFormat } from '../../records/files/format.js';
import { RecordReader } from '../../records/files/record-reader.js';
import { checkFits, type Layout } from '../../records/layout/layout.js';
import type { DuckDb } from './duckdb.js';
import type { ColumnType } from './field-values.js';
import { SCAN_PREFIX } from './guard.js';
import { RecordTable, type TableColumn } from './record-table.js';

export interface QuerySource {
  readonly label: string;
  readonly paths: readonly DataPath[];
  readonly format: RecordFormat;
  readonly layout: Layout;
}

/** DuckDB calls back into this process and carries only text, so what goes wrong or is let pass is kept here. */
export class Callbacks {
  readonly notes = new Set<string>();
  fault: unknown;

  guarded(info: { setError(message: string): void }, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fault ??= error;
      info.setError('stopped');
    }
  }
}

const CHUNK_ROWS = 2048;
/** DuckDB does not widen a product of two decimals that are both narrower than this. */
const LEAST_WIDTH = 19;
const BIGINT_DIGITS = 18;

interface Carrier {
  readonly type: DuckDBType;
  carry(value: string | bigint): DuckDBValue;
}

function carrierOf(api: DuckDb, type: ColumnType): Carrier {
  if (type.kind === 'date')
    return { type: api.DATE, carry: (date) => new api.DuckDBDateValue(daysBetween('1970-01-01', String(date))) };
  if (type.kind !== 'number') return { type: type.kind === 'flag' ? api.BOOLEAN : api.VARCHAR, carry: (text) => text };
  const { whole, places } = type;
  if (places === 0 && whole <= BIGINT_DIGITS) return { type: api.BIGINT, carry: BigInt };
  const width = Math.max(LEAST_WIDTH, whole + places);
  const carry = (text: string | bigint): DuckDBValue => {
    if (typeof text === 'bigint') return new api.DuckDBDecimalValue(text, width, places);
    const point = text.indexOf('.');
    const fraction = point < 0 ? '' : text.slice(point + 1);
    const units = BigInt((point < 0 ? text : text.slice(0, point)) + fraction.padEnd(places, '0'));
    return new api.DuckDBDecimalValue(units, width, places);
  };
  return { type: api.DECIMAL(width, places), carry };
}

/** One pass over the records. A query that joins a data set to itself makes two at once. */
interface Pass {
  readonly reader: RecordReader;
  readonly wanted: readonly (Pick<TableColumn, 'read'> & Pick<Carrier, 'carry'>)[];
  rows: readonly number[];
  next: number;
}

export class Scan {
  readonly #decoder: Decoder;
  readonly #table: RecordTable;
  readonly #columns: readonly TableColumn[];
  readonly #passes: Pass[] = [];
  readonly #source: QuerySource;

  constructor(source: QuerySource, part: string | undefined, words: ReadonlySet<string>, options: FieldOptions) {
    checkFits(source.layout, source.format);
    this.#source = source;
    this.#decoder = new Decoder(source.layout, source.format.encoding, source.label, options);
    this.#table = new RecordTable(this.#decoder, part);
    this.#columns = this.#table.columns(words);
  }

  /** The most records that any pass has read. */
  get records(): number {
    return Math.max(0, ...this.#passes.map(({ reader }) => reader.count));
  }

  notes(): string[] {
    return this.#decoder.notes().map((note) => `${this.#source.label}: ${note}`);
  }

  close(): void {
    for (const { reader } of this.#passes) reader.close();
  }

  /** Makes it the view `name`. `id` is its own among the query's tables. */
  async offer(
    api: DuckDb,
    connection: DuckDBConnection,
    name: string,
    id: number,
    callbacks: Callbacks,
  ): Promise<void> {
    const { paths, format, label } = this.#source;
    const columns = this.#columns.map((column) => ({ ...column, carrier: carrierOf(api, column.type) }));
    connection.registerTableFunction(
      api.DuckDBTableFunction.create({
        name: SCAN_PREFIX + id,
        supportsProjectionPushdown: true,
        bindFunction(info) {
          for (const { name: column, carrier } of columns) info.addResultColumn(column, carrier.type);
        },
        initFunction: (info) => {
          const wanted = info.getColumnIndexes().map((index) => {
            const { read, carrier } = columns[index] as (typeof columns)[number];
            return { read, carry: carrier.carry };
          });
          const pass = { reader: new RecordReader(paths, format, { label }), wanted, rows: [], next: 0 };
          this.#passes.push(pass);
          info.setInitData(pass);
        },
        mainFunction: (info, chunk) =>
          callbacks.guarded(info, () => {
            const values = this.#take(info.getInitData() as Pass);
            chunk.rowCount = values[0]?.length ?? 0;
            if (chunk.rowCount > 0) chunk.setColumns(values);
          }),
      }),
    );
    const shown = columns.filter(({ isHidden }) => !isHidden).map((column) => quotedName(column.name));
    await connection.run(`create view ${quotedName(name)} as select ${shown.join(', ')} from ${SCAN_PREFIX}${id}()`);
  }

  /** The next rows, by column. */
  #take(pass: Pass): DuckDBValue[][] {
    const { reader, wanted } = pass;
    const values = wanted.map((): DuckDBValue[] => []);
    // Another pass may have had the decoder since.
    if (pass.next < pass.rows.length) this.#decoder.load(reader);
    for (let taken = 0; taken < CHUNK_ROWS; ) {
      if (pass.next < pass.rows.length) {
        const row = pass.rows[pass.next++] as number;
        for (let index = 0; index < wanted.length; index++) {
          const { read, carry } = wanted[index] as Pass['wanted'][number];
          const value = read(row);
          values[index]?.push(value === null || typeof value === 'boolean' ? value : carry(value));
        }
        taken++;
      } else if (reader.next()) {
        this.#decoder.load(reader);
        pass.rows = this.#table.rows();
        pass.next = 0;
      } else break;
    }
    return values;
  }
}
