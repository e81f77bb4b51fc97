/** Opens a site's catalog at the present format, and runs transactions on it. */
import { existsSync, realpathSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { makeFolderDurably } from '../common/durable-files.js';
import { elapsed } from '../common/elapsed.js';
import { UserError } from '../common/errors.js';
import type { Backend } from './database/backend.js';
import { CATALOG_FILE, explainStorageError } from './database/faults.js';
import { MIGRATIONS, migrate } from './database/migrations.js';
import { type SharedDatabase, sharedDatabaseOf } from './database/shared-site.js';
import { connectSqlite } from './database/sqlite.js';
import { Change } from './events.js';
import { moveMark } from './files/head-marks.js';
import { checkStructure, checkWithJournal, JOURNAL_FILE } from './files/journal.js';
import { checkCatalogFile, checkHasTables, checkKnowsItsFiles, checkMarks, markIfUnmarked } from './files/own-files.js';
import { excuseSilence } from './queries/leases.js';
import type { Database } from './schema.js';

const DEFAULT_LEASE_MS = 60_000;
export const RENEWALS_PER_LEASE = 6;
export const PRESENT_FORMAT: number = MIGRATIONS.length;

async function formatOf(backend: Backend, db: Database): Promise<number> {
  if (!(await backend.hasTable(db, 'site_format'))) return 0;
  const { version } = await db.selectFrom('site_format').select('version').executeTakeFirstOrThrow();
  if (version <= MIGRATIONS.length) return version;
  throw new UserError({
    code: 'SITE_TOO_NEW',
    message: `this site is in format ${version}, and this jobstream knows formats up to ${MIGRATIONS.length}`,
    remedy: 'Upgrade jobstream. The site has not been touched.',
  });
}

/** What a catalog must pass before anything is written to it. */
type Check = (backend: Backend) => Promise<void>;

async function upgrade(backend: Backend, check: Check): Promise<void> {
  const format = await formatOf(backend, backend.db);
  await check(backend);
  if (format === MIGRATIONS.length) return;
  await backend.shareBetweenProcesses();
  // Read again: another process may have done it while this one waited.
  await backend.write(async (db) => migrate(db, await formatOf(backend, db)));
}

/**
 * One connection to each catalog in a process, however many runs it has going. On SQLite a second would wait for the
 * first's write lock by blocking the thread, and so keep the first from ever finishing.
 */
const connections = new Map<string, { readonly backend: Promise<Backend>; users: number }>();

function share(key: string, connect: () => Promise<Backend>): [Promise<Backend>, release: () => Promise<void>] {
  const shared = connections.get(key) ?? { backend: connect(), users: 0 };
  connections.set(key, shared);
  shared.users++;
  const release = async (): Promise<void> => {
    if (--shared.users === 0 && connections.delete(key)) await (await shared.backend.catch(() => null))?.db.destroy();
  };
  return [shared.backend, release];
}

async function shareSqlite(root: string, check: Check): Promise<ReturnType<typeof share>> {
  await checkCatalogFile(root);
  makeFolderDurably(join(root, 'data'));
  return share(realpathSync(join(root, 'data')), async () => {
    await checkWithJournal(root, async (reader) => {
      await formatOf(reader, reader.db);
      await check(reader);
    });
    return connectSqlite(join(root, CATALOG_FILE));
  });
}

async function connectShared(database: SharedDatabase, leaseMs: number): Promise<Backend> {
  // A frozen writer has lost the lock well before it loses its lease.
  return (await import('./database/postgres/connect.js')).connectPostgres(database, leaseMs / 2);
}

/** Undefined for a site that has no catalog yet. */
async function connectToLook(
  root: string,
  shared: SharedDatabase | undefined,
  leaseMs: number,
): Promise<Backend | undefined> {
  if (shared) return connectShared(shared, leaseMs);
  await checkCatalogFile(root);
  if (!statSync(join(root, CATALOG_FILE), { throwIfNoEntry: false })?.size) return undefined;
  await checkWithJournal(root, (reader) => checkKnowsItsFiles(root, reader));
  // On closing, a connection that may write would fold a journal in, and one that may not would leave a new one behind.
  return connectSqlite(join(root, CATALOG_FILE), { readonly: existsSync(join(root, JOURNAL_FILE)) });
}

/** A catalog in the format that it was found in. Where the site has none, that is 0 and the catalog is a blank one. */
export interface Look {
  readonly catalog: Catalog;
  readonly format: number;
}

export class Catalog {
  readonly db: Database;
  /** Where the changes that are going on have moved each file, since a change that is run again must find it. */
  readonly published: Map<string, string> = new Map();
  private changing = 0;

  private constructor(
    readonly root: string,
    readonly backend: Backend,
    /** Set when the catalog is in PostgreSQL, where several hosts may use it. */
    readonly shared: SharedDatabase | undefined,
    /** How long a process may be silent before its work is taken from it. */
    readonly leaseMs: number,
    readonly close: () => Promise<void>,
  ) {
    this.db = backend.db;
  }

  /** Makes the catalog if the site has none yet. */
  static async open(root: string, leaseMs: number = DEFAULT_LEASE_MS): Promise<Catalog> {
    const catalog = await Catalog.connect(root, leaseMs, (backend) => checkKnowsItsFiles(root, backend));
    await markIfUnmarked(root, catalog.db);
    return catalog;
  }

  /** Opens a catalog that is sound in itself, but may not be the one that the files were written by. */
  static openUnproven(root: string): Promise<Catalog> {
    return Catalog.connect(root, DEFAULT_LEASE_MS, async (backend) => {
      await checkHasTables(root, backend);
      await checkStructure(backend);
    });
  }

  /** Opens a copy of a site's catalog, to look at the site's files as it knew them. */
  static async openSnapshot(root: string, path: string): Promise<Catalog> {
    const backend = connectSqlite(path);
    return new Catalog(root, backend, undefined, DEFAULT_LEASE_MS, () => backend.db.destroy());
  }

  /** An empty catalog in memory. */
  static async blank(root: string): Promise<Catalog> {
    const catalog = await Catalog.openSnapshot(root, ':memory:');
    await catalog.backend.write((db) => migrate(db, 0));
    return catalog;
  }

  /** Makes the checks that `open` does, but makes, upgrades and marks nothing. The catalog is only to be read. */
  static async look(root: string, leaseMs: number = DEFAULT_LEASE_MS): Promise<Look> {
    let backend: Backend | undefined;
    const close = async (): Promise<void> => backend?.db.destroy();
    try {
      const shared = sharedDatabaseOf(root);
      backend = await connectToLook(root, shared, leaseMs);
      const format = backend ? await formatOf(backend, backend.db) : 0;
      if (backend) await checkKnowsItsFiles(root, backend);
      if (backend && format > 0) return { catalog: new Catalog(root, backend, shared, leaseMs, close), format };
      await close();
      return { catalog: await Catalog.blank(root), format };
    } catch (error) {
      await close();
      throw explainStorageError(error);
    }
  }

  private static async connect(root: string, leaseMs: number, check: Check): Promise<Catalog> {
    let release: (() => Promise<void>) | undefined;
    try {
      const shared = sharedDatabaseOf(root);
      const [connecting, letGo] = shared
        ? share(JSON.stringify(shared), () => connectShared(shared, leaseMs))
        : await shareSqlite(root, check);
      release = letGo;
      const backend = await connecting;
      await upgrade(backend, check);
      return new Catalog(root, backend, shared, leaseMs, release);
    } catch (error) {
      await release?.();
      throw explainStorageError(error);
    }
  }

  /**
   * Writes all or nothing, with no other writer in between. If the database is cut off before the commit, `work` is
   * run again, so it must leave the caller's state alone until it has returned.
   */
  async change<T>(work: (change: Change) => Promise<T>): Promise<T> {
    this.changing++;
    try {
      const { result, head, marks } = await this.write(async (db) => {
        const marks = await checkMarks(this.root, db);
        const change = new Change(db, this.now());
        const result = await work(change);
        change.assertLogged();
        return { result, head: change.head, marks };
      });
      if (head) moveMark(this.root, head, marks);
      return result;
    } finally {
      if (--this.changing === 0) this.published.clear();
    }
  }

  /**
   * On SQLite no lease can be renewed while a change holds the catalog. So a long one takes its own time off every
   * lease's silence before it lets go, and a lease is only ever taken away within a later change.
   */
  private async write<T>(work: (db: Database) => Promise<T>): Promise<T> {
    if (this.shared) return this.backend.write(work);
    let unexcused = 0;
    const excuse = (db: Database): Promise<void> => excuseSilence(db, unexcused, this.now());
    const isLong = (): boolean => unexcused > this.leaseMs / RENEWALS_PER_LEASE;
    try {
      return await this.backend.write(async (db) => {
        const begun = elapsed();
        const result = await work(db).finally(() => {
          unexcused = elapsed() - begun;
        });
        if (isLong()) await excuse(db);
        return result;
      });
    } catch (error) {
      // One that was refused held the catalog all the same. Its own fault is the one to report.
      if (isLong()) await this.backend.write(excuse).catch(() => undefined);
      throw error;
    }
  }

  /** Reads the catalog as of one instant, holding up no writer. */
  read<T>(work: (db: Database) => Promise<T>): Promise<T> {
    return this.backend.read(work);
  }

  /** The site's time. On a shared site it is the database server's, since the hosts' clocks may differ. */
  now(): number {
    return this.backend.now();
  }

  /** This host's name, on a site where it may be one of several. */
  get host(): string | null {
    return this.shared ? hostname() : null;
  }

  /** Not for a version, whose records may lie in several files: see `dataPathOf`. */
  pathOf(file: { readonly path: string; readonly manifest?: never }): string {
    return join(this.root, file.path);
  }
}
