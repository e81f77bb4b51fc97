/** Brings a site back from a backup. It is unpacked and verified aside first, and nothing that was there is destroyed. */
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Catalog } from '../../catalog/catalog.js';
import { CATALOG_FILE } from '../../catalog/database/faults.js';
import { isShared } from '../../catalog/database/shared-site.js';
import { lastEvent } from '../../catalog/events.js';
import { type Verification, verifySite } from '../../catalog/files/verify.js';
import { namesIn, syncToDisk } from '../../common/durable-files.js';
import { Refusal } from '../../common/errors.js';
import { SETTINGS_FILE } from '../../site/library.js';
import { recover } from '../repair/recovery.js';
import { checkReadable, notABackup, unpack } from './read-backup.js';
import { isLost, refuseIfBusy, withCatalog } from './site-state.js';

export interface Restoration {
  readonly verification: Verification;
  /** The folder that now holds what was in the way. */
  readonly movedTo?: string;
}

export interface Restoring {
  readonly replace?: boolean;
  readonly reason?: string;
  readonly despiteDamage?: boolean;
  /** The URL of an empty PostgreSQL database for its catalog. */
  readonly database?: string;
}

const postgres = (): Promise<typeof import('../../catalog/database/postgres/move-in.js')> =>
  import('../../catalog/database/postgres/move-in.js');

async function checkReplaceable(root: string, { replace, database }: Restoring): Promise<void> {
  if (!existsSync(join(root, 'data'))) return;
  let used = false;
  const lost = await isLost(root, async (catalog) => {
    await refuseIfBusy(catalog);
    used = (await lastEvent(catalog.db)).id > 0;
  });
  if ((used || lost) && !replace) {
    throw new Refusal({
      code: 'SITE_NOT_EMPTY',
      message: `${root} already holds runs or data sets`,
      remedy:
        'Add --damaged to put back only what `verify` names, or --replace to move the present ones aside. --site DIR restores into another folder.',
    });
  }
  if (database !== undefined || !isShared(root)) return;
  throw new Refusal({
    code: 'DATABASE_NEEDED',
    message: "this site's catalog is in PostgreSQL, and its hosts could not share the SQLite file that a backup holds",
    remedy: 'Add --database URL, naming an empty database or a new ?schema=NAME. The present catalog stays as it is.',
  });
}

async function unpackSite(file: string, folder: string): Promise<void> {
  await unpack(file, folder);
  for (const needed of [SETTINGS_FILE, CATALOG_FILE])
    if (!existsSync(join(folder, needed))) throw notABackup(file, `it has no ${needed}`);
}

export async function restore(file: string, root: string, options: Restoring = {}): Promise<Restoration> {
  const { despiteDamage, database } = options;
  await checkReadable(file);
  await checkReplaceable(root, options);
  if (database !== undefined) await (await postgres()).checkDatabase(database);
  const aside = join(root, '.restoring');
  rmSync(aside, { recursive: true, force: true });
  mkdirSync(aside, { recursive: true });
  try {
    await unpackSite(file, aside);
    const verification = await withCatalog(Catalog.open(aside), async (catalog) => {
      // A snapshot has no journal, and without one a reader would hold up every writer.
      await catalog.backend.shareBetweenProcesses();
      const found = await verifySite(catalog);
      await recover(catalog);
      await catalog.change((change) =>
        change.log({
          kind: 'restore',
          why: options.reason,
          summary: `restored from a backup as of head ${found.head}`,
        }),
      );
      return found;
    });
    if (verification.findings.length > 0 && !despiteDamage) {
      const findings = verification.findings.slice(0, 20).map(({ what, problem }) => `${what}: ${problem}`);
      const remedy = 'Nothing was changed. Use another backup, or add --despite-damage.';
      throw new Refusal({
        code: 'BAD_BACKUP',
        at: { file },
        message: ['the backup does not verify:', ...findings].join('\n'),
        remedy,
      });
    }
    if (database !== undefined) await (await postgres()).moveIn(aside, database);
    for (const path of readdirSync(aside, { recursive: true, encoding: 'utf8' })) syncToDisk(join(aside, path));

    // The settings file makes a folder a site, so it leaves first and arrives last: half a restore is never opened.
    const arriving = [...namesIn(aside).filter((name) => name !== SETTINGS_FILE), SETTINGS_FILE];
    const leaving = [...new Set([SETTINGS_FILE, 'spool', ...arriving])].filter((name) => existsSync(join(root, name)));
    const movedTo = leaving.length > 0 ? `before-restore-${new Date().toISOString().replace(/\D/g, '')}` : undefined;
    if (movedTo) mkdirSync(join(root, movedTo));
    for (const name of leaving) renameSync(join(root, name), join(root, movedTo ?? '', name));
    for (const name of arriving) renameSync(join(aside, name), join(root, name));
    syncToDisk(root);
    return { verification, movedTo };
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}
