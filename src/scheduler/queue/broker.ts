/**
 * Hands a shared site's runs to its workers, through BullMQ in the same PostgreSQL database. Only such a site loads this.
 *
 * A BullMQ job is no more than an offer of a run that the catalog says can start. Every worker makes the offers that
 * are missing, so one that is lost is made again, and a run starts only once it is claimed in the catalog, so one that
 * is delivered twice does nothing.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { createPostgresBackend, Queue, Worker } from 'bullmq';
import { parseAddress } from '../../catalog/database/postgres/address.js';
import type { SharedDatabase } from '../../catalog/database/shared-site.js';
import { runName } from '../../catalog/names.js';
import { UserError } from '../../common/errors.js';

export const QUEUE_NAME = 'runs';
/** BullMQ's first is 1, and ours is 15. */
const LAST_PRIORITY = 16;
const TRY_AGAIN_MS = 1000;
/** An offer that is still marked as taken comes back by itself, so a silent database is not waited for. */
const LONGEST_CLOSE_MS = 3000;

export interface Offer {
  readonly run: number;
  readonly priority: number;
}

export interface Receiving {
  /** An offer that a worker took and then fell silent on is made again after this. */
  readonly leaseMs: number;
  /** The worker takes no other in its place until this has returned. */
  readonly deliver: (run: number) => Promise<void>;
  readonly onFault: (error: Error) => void;
}

export interface Broker {
  offer(offers: readonly Offer[]): Promise<void>;
  /** Starts taking offers, or changes how many at once. */
  take(atOnce: number): void;
  stopTaking(): void;
  close(): Promise<void>;
}

export function brokerConnection({ url }: SharedDatabase): { schema: string; max: number } {
  const { schema, connection } = parseAddress(url);
  return { ...connection, schema: `${schema}_bullmq`, max: 1 };
}

export async function openBroker(database: SharedDatabase, { leaseMs, deliver, onFault }: Receiving): Promise<Broker> {
  const connection = brokerConnection(database);
  const queue = new Queue(QUEUE_NAME, { connection: { ...connection, migrate: true } }, createPostgresBackend);
  queue.on('error', onFault);
  await queue.waitUntilReady().catch(async ({ message }: Error) => {
    await queue.close().catch(() => undefined);
    throw new UserError({
      code: 'DATABASE_REFUSED',
      message: `BullMQ could not use the schema ${connection.schema}: ${message}`,
      remedy: "The user must be the database's owner, and PostgreSQL be 14 or later.",
    });
  });
  const worker = new Worker(
    QUEUE_NAME,
    ({ data }) => deliver(data.run),
    {
      connection,
      autorun: false,
      lockDuration: leaseMs,
      stalledInterval: Math.ceil(leaseMs / 2),
      runRetryDelay: TRY_AGAIN_MS,
    },
    createPostgresBackend,
  );
  worker.on('error', onFault);
  let closing: Promise<void> | undefined;
  const stopTaking = (): void => {
    closing ??= worker.close().catch(onFault);
  };
  return {
    async offer(offers) {
      if (offers.length === 0) return;
      const made = new Set(await queue.getRanges(['waiting', 'prioritized', 'active']));
      const jobs = offers
        .filter(({ run }) => !made.has(runName(run)))
        .map(({ run, priority }) => ({
          name: 'run',
          data: { run },
          opts: { jobId: runName(run), priority: LAST_PRIORITY - priority, removeOnComplete: true, removeOnFail: true },
        }));
      if (jobs.length > 0) await queue.addBulk(jobs);
    },
    take(atOnce) {
      worker.concurrency = atOnce;
      if (!closing && !worker.isRunning()) worker.run().catch(onFault);
    },
    stopTaking,
    async close() {
      stopTaking();
      await Promise.race([Promise.all([closing, queue.close()]), sleep(LONGEST_CLOSE_MS, undefined, { ref: false })]);
    },
  };
}
