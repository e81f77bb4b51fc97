/**
 * The event log. Each event holds the rows that it wrote and a hash over itself and the event before it, so no row can
 * be altered, added or removed unseen without rewriting the chain, which changes its head.
 */

import type { Insertable, Updateable } from 'kysely';
import { thisAddress, thisUser } from '../common/actor.js';
import { sha256 } from '../common/digest.js';
import { inBatches } from './database/batches.js';
import { compiledOnce, insertRow } from './database/compiled-once.js';
import type { AuditedTables, Database, Row } from './schema.js';

export type Audited = keyof AuditedTables;
export type LoggedRows = Partial<Record<Audited, { id: number }[]>>;

export interface EventNote {
  readonly kind: string;
  readonly summary: string;
  readonly run?: number;
  readonly why?: string;
  /** What it was about, where that is not its run. */
  readonly object?: string;
  /** Only for a request, which changes nothing by itself. */
  readonly result?: NonNullable<Row<'events'>['result']>;
}

export const BEFORE_FIRST_EVENT = '0'.repeat(64);

export function hashOfEvent(previous: string, event: Omit<Row<'events'>, 'hash'>): string {
  const { id, at, kind, who, why, run_id, summary, rows, address, object, result } = event;
  return sha256(JSON.stringify([previous, id, at, kind, who, why, run_id, summary, rows, address, object, result]));
}

const lastEvents = compiledOnce((db) => db.selectFrom('events').select(['id', 'hash']).orderBy('id', 'desc').limit(1));

export async function lastEvent(db: Database): Promise<{ id: number; hash: string }> {
  return (await lastEvents(db))[0] ?? { id: 0, hash: BEFORE_FIRST_EVENT };
}

const addText = compiledOnce((db, digest: string, text: string) =>
  db
    .insertInto('texts')
    .values({ sha256: digest, text })
    .onConflict((conflict) => conflict.doNothing()),
);

/** One write transaction. Whatever it writes to an audited table must be logged before it ends. */
export class Change {
  readonly at: string;
  readonly who: string = thisUser();
  /** The last event that it logged. */
  head: { readonly id: number; readonly hash: string } | undefined;
  private unlogged = new Map<Audited, Map<number, { id: number }>>();

  constructor(
    readonly db: Database,
    now: number,
  ) {
    this.at = new Date(now).toISOString();
  }

  async insert<T extends Audited>(table: T, values: Insertable<AuditedTables[T]>): Promise<Row<T>> {
    return this.remember(table, await insertRow(this.db, table as 'runs', values as never));
  }

  async update<T extends Audited>(table: T, id: number, values: Updateable<AuditedTables[T]>): Promise<Row<T>> {
    // Kysely cannot type a query on a table that is not yet chosen, so `runs` stands for any of them.
    const query = this.db.updateTable(table as 'runs').set(values as Updateable<AuditedTables['runs']>);
    return this.remember(table, await query.where('id', '=', id).returningAll().executeTakeFirstOrThrow());
  }

  /** As `insert` for each, in few statements. The rows come back in no set order. */
  async insertAll<T extends Audited>(table: T, values: readonly Insertable<AuditedTables[T]>[]): Promise<Row<T>[]> {
    const rows = await inBatches(values as unknown as Insertable<AuditedTables['runs']>[], (some) =>
      this.db
        .insertInto(table as 'runs')
        .values(some)
        .returningAll()
        .execute(),
    );
    return rows.map((row) => this.remember(table, row));
  }

  /** Gives each of these rows the same values. */
  async updateAll<T extends Audited>(
    table: T,
    ids: readonly number[],
    values: Updateable<AuditedTables[T]>,
  ): Promise<Row<T>[]> {
    const query = this.db.updateTable(table as 'runs').set(values as Updateable<AuditedTables['runs']>);
    const rows = await inBatches(ids, (some) => query.where('id', 'in', some).returningAll().execute());
    return rows.map((row) => this.remember(table, row));
  }

  /** Appends an event that holds the rows written since the last one. */
  async log({ kind, summary, run, why, object, result }: EventNote): Promise<void> {
    const previous = await lastEvent(this.db);
    const rows: LoggedRows = {};
    for (const [table, written] of this.unlogged) rows[table] = [...written.values()];
    this.unlogged.clear();
    const event = {
      id: previous.id + 1,
      at: this.at,
      kind,
      who: this.who,
      why: why ?? null,
      run_id: run ?? null,
      summary,
      rows: JSON.stringify(rows),
      address: thisAddress() ?? null,
      object: object ?? null,
      result: result ?? null,
    };
    this.head = { id: event.id, hash: hashOfEvent(previous.hash, event) };
    await insertRow(this.db, 'events', { ...event, hash: this.head.hash });
  }

  /** Keeps a text under its digest. */
  async keepText(text: string): Promise<string> {
    const digest = sha256(text);
    await addText(this.db, digest, text);
    return digest;
  }

  assertLogged(): void {
    if (this.unlogged.size > 0) throw new Error(`a change to ${[...this.unlogged.keys()]} was not logged`);
  }

  private remember<T extends Audited>(table: T, row: { id: number }): Row<T> {
    this.unlogged.set(table, (this.unlogged.get(table) ?? new Map()).set(row.id, row));
    return row as Row<T>;
  }
}
