/** Opens a subsystem's connection, and begins the step's transaction on it. */
import { sha256 } from '../../../common/digest.js';
import { UserError } from '../../../common/errors.js';
import { quotedName } from '../../../common/sql-names.js';
import type { Db2Subsystem } from '../../../site/db2.js';
import type { StepOrder } from '../../files/request.js';
import { DatabaseFault, MARKS, MARKS_COLUMNS } from '../../sql/database.js';
import { open, type Postgres } from '../../sql/postgres.js';
import { ROUTINES } from '../translation/routines.js';
import { literal } from '../translation/values.js';
import { Dictionary, OBJECTS, OBJECTS_COLUMNS } from './dictionary.js';
import { JOURNAL, JOURNAL_COLUMNS } from './journal.js';
import { Transaction } from './transaction.js';
import { Wire } from './wire.js';

export interface Connected {
  readonly transaction: Transaction;
  readonly dictionary: Dictionary;
  /** It throws a DatabaseFault that `isRefusal` only if the database has surely committed nothing. */
  commit(): Promise<void>;
  /** What is not committed is rolled back. */
  close(): void;
}

const OLDEST_VERSION = 150_000;
const TABLES = { [MARKS]: MARKS_COLUMNS, [OBJECTS]: OBJECTS_COLUMNS, [JOURNAL]: JOURNAL_COLUMNS };
const FURNITURE = [
  ...Object.entries(TABLES).map(([name, columns]) => `create table if not exists ${name} (${columns})`),
  ...ROUTINES,
];
const VERSION = JSON.stringify(sha256(FURNITURE.join()));

interface Server {
  readonly version: number;
  readonly encoding: string;
  readonly schema: string | null;
  readonly account: string;
}

async function isFurnished(database: Postgres): Promise<boolean> {
  if (!(await database.table(OBJECTS))) return false;
  return (
    (await database.run(`select from ${OBJECTS} where kind = 'JOBSTREAM' and facts = $1`, [VERSION])).rows.length > 0
  );
}

async function furnish(database: Postgres, schema: string, isThere: boolean): Promise<void> {
  await database.run('select pg_advisory_xact_lock(hashtextextended($1, 0))', [MARKS]);
  if (!isThere) await database.run(`create schema if not exists ${quotedName(schema)}`);
  for (const text of FURNITURE) await database.run(text);
  await database.run(
    `insert into ${OBJECTS} values ('JOBSTREAM', 'ROUTINES', $1) on conflict (kind, name) do update set facts = $1`,
    [VERSION],
  );
}

export async function connect(
  { connection, reached }: Required<Db2Subsystem>,
  { site, run, time, step, date }: StepOrder,
): Promise<Connected> {
  const database = await open(site, reached);
  const { stream } = database.client.connection;
  try {
    const { rows } = await database.run<Server>(
      `select current_setting('server_version_num')::int as version, current_setting('server_encoding') as encoding,
         current_schema() as schema, current_user as account`,
    );
    const { version, encoding, schema: found, account } = rows[0] as Server;
    if (version < OLDEST_VERSION || encoding !== 'UTF8')
      throw new UserError({
        code: 'BAD_DATABASE',
        message: `Db2's work needs PostgreSQL 15 or later and a database in UTF8, which ${connection} is not`,
      });
    const named = new URL(reached.url).searchParams.get('schema');
    const schema = named ?? found ?? account;
    // Compiling a plan takes longer than most statements, and a cursor should follow an index where there is one.
    await database.client.query(
      `set search_path = ${quotedName(schema)}; set jit = off; set random_page_cost = 1.1; set timezone = 'UTC';
       set client_min_messages = warning; set client_connection_check_interval = '1s'; set jobstream.date = ${literal(date)}`,
    );
    const isReady = await isFurnished(database);
    if (run.trial || !isReady) await database.run('begin isolation level read committed');
    if (!isReady) await furnish(database, schema, found !== null);
    if (!run.trial && !isReady) await database.run('commit');
    if (!run.trial) await database.begin({ run: run.name, run_created: time, step });
    const wire = new Wire(stream);
    const transaction = new Transaction(wire);
    return {
      transaction,
      dictionary: new Dictionary(transaction, { schema, user: (named ?? account).toUpperCase() }),
      async commit() {
        wire.once('commit');
        const { error } = await wire.send();
        // A server that fails as it commits sends an error too, so an error is a refusal only if the session outlives it.
        if (error) throw await wire.send().then(() => new DatabaseFault(error.M ?? '', { isRefusal: true }));
      },
      close: () => void stream.destroy(),
    };
  } catch (error) {
    stream.destroy();
    throw error;
  }
}
