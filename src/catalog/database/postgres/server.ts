/** The connections to PostgreSQL: running a statement, telling a broken connection from a fault, and waiting one out. */
import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { type Problem, systemCode, UserError } from '../../../common/errors.js';
import { DatabaseFault } from '../faults.js';
import { PASSWORD_VARIABLE } from '../password-variable.js';
import type { Address } from './address.js';
import { toStored, VALUE_READERS } from './like-sqlite.js';

/** Outlasts a restart or a failover. Work that has waited longer gives up, and is then recovered like any crash. */
const LONGEST_OUTAGE_MS = 600_000;
const TRY_AGAIN_MS = 200;
/** A process has one writer at a time, so the rest are for readers and for renewing leases. */
const MOST_CONNECTIONS = 6;
/** Lists of values make statements without end, and the server keeps each one that has a name. */
const MOST_PREPARED = 400;

/** The connection failed, the server is stopping or starting or full, or it ended a transaction that stood too long. */
const PASSING = /^(08|57P0[123]|25P03|53300|40P01)/;

const LOST = ['CATALOG_DAMAGED', 'Restore the database, or the site: `jobstream restore FILE --replace`.'] as const;
const FAULTS: readonly (readonly [RegExp, code: string, remedy: string])[] = [
  [/^28/, 'DATABASE_REFUSED', `Check the user, ${PASSWORD_VARIABLE} and the server's pg_hba.conf.`],
  [/^3D/, 'DATABASE_REFUSED', 'Make it with `createdb --owner USER NAME`.'],
  [/^42501/, 'DATABASE_REFUSED', "Make the user the database's owner."],
  [/^25006/, 'DATABASE_REFUSED', 'Name the primary server, not a standby.'],
  [/^53100/, 'DISK_FULL', "Free some space on the database's disk and try again."],
  [/^(5[3-8])/, 'CATALOG_UNUSABLE', "See the database server's log."],
  [/^(42P01|3F|XX)/, ...LOST],
];

/** Whatever it cut short was not committed, and can be done again. */
export class ConnectionLost extends DatabaseFault {}

export class Server {
  /** When a connection last failed, by `performance.now`. */
  lastLoss: number = Number.NEGATIVE_INFINITY;
  private readonly pool: pg.Pool;
  private readonly statements = new Map<string, string>();
  private readonly sockets = new Set<Socket>();
  private reached = false;

  constructor(readonly address: Address) {
    // Each statement must see all that was committed before it, and a commit must be on the disk.
    const options = `-c search_path=${address.schema} -c default_transaction_isolation=read\\ committed -c jit=off`;
    const stream = (): Socket => {
      const socket = new Socket();
      this.sockets.add(socket);
      return socket.on('close', () => this.sockets.delete(socket));
    };
    this.pool = new pg.Pool({ ...address.connection, options, stream, max: MOST_CONNECTIONS, types: VALUE_READERS });
    // Whoever uses a broken connection hears of it from their statement.
    this.pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  }

  async connect(): Promise<pg.PoolClient> {
    const client = await this.pool.connect().catch((error: unknown) => this.explain(error));
    this.reached = true;
    return client;
  }

  /** With no `values`, the text may be several statements, and the result is the last one's. */
  async run<R extends pg.QueryResultRow>(
    client: pg.PoolClient,
    text: string,
    values?: readonly unknown[],
  ): Promise<pg.QueryResult<R>> {
    if (values?.length && !this.statements.has(text) && this.statements.size < MOST_PREPARED)
      this.statements.set(text, `s${this.statements.size}`);
    const result = await client
      .query<R>({ text, name: this.statements.get(text), values: values?.map(toStored) })
      .catch((error: unknown) => this.explain(error));
    return Array.isArray(result) ? result.at(-1) : result;
  }

  /** Lends a connection that has no transaction. One whose work failed is closed, since its state is not known. */
  async borrow<T>(work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
    const client = await this.connect();
    let failed = true;
    try {
      const result = await work(client);
      failed = false;
      return result;
    } finally {
      client.release(failed);
    }
  }

  /** Does the work again for as long as its connection breaks. A server that never answered is not waited for. */
  async patiently<T>(work: () => Promise<T>): Promise<T> {
    for (let deadline: number | undefined; ; await sleep(TRY_AGAIN_MS)) {
      try {
        return await work();
      } catch (error) {
        deadline ??= performance.now() + LONGEST_OUTAGE_MS;
        if (!(error instanceof ConnectionLost) || !this.reached || performance.now() > deadline) throw error;
      }
    }
  }

  problem(code: string, message: string, remedy: string): Problem {
    return { code, at: { file: this.address.shown }, message, remedy };
  }

  async close(): Promise<void> {
    await this.pool.end();
    // pg leaves open a connection that failed for want of a password, and the process would wait a minute on it.
    for (const socket of this.sockets) socket.unref();
  }

  private explain(error: unknown): never {
    if (error instanceof UserError || error instanceof TypeError) throw error;
    const state = error instanceof pg.DatabaseError ? (error.code ?? '') : undefined;
    const message = (error as Error).message || (systemCode(error) ?? 'the connection failed');
    if (state === undefined || PASSING.test(state)) {
      this.lastLoss = performance.now();
      const remedy = 'Check that PostgreSQL is running there, and that this host can reach it.';
      throw new ConnectionLost(this.problem('DATABASE_UNREACHABLE', message, remedy));
    }
    const [, code, remedy = ''] = FAULTS.find(([states]) => states.test(state)) ?? [];
    throw code ? new DatabaseFault(this.problem(code, message, remedy)) : error;
  }
}
