/** Verifies a site: its log and catalog, and then every file against what the log says of it. */
import { existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { systemCode } from '../../common/errors.js';
import type { Catalog } from '../catalog.js';
import { lastEvent } from '../events.js';
import { Audit, type Finding } from './audit-log.js';
import { dataPathOf, distinctFilesOf, ownFileOf, type StoredVersion, storedFilesOf } from './manifest.js';
import { SETS_FOLDER } from './own-files.js';
import { type Damage, damageTo } from './seals.js';

export interface Verification {
  readonly events: number;
  readonly datasets: number;
  readonly reports: number;
  readonly head: string;
  readonly findings: readonly Finding[];
}

/** The files where only jobstream should put any: data sets, and text in a run's spool folder. */
function filesOnDisk(root: string): string[] {
  const under = (folder: string): string[] => {
    try {
      const entries = readdirSync(join(root, folder), { recursive: true, withFileTypes: true });
      return entries
        .filter((entry) => !entry.isDirectory())
        .map((entry) => relative(root, join(entry.parentPath, entry.name)));
    } catch (error) {
      if (systemCode(error) === 'ENOENT') return [];
      throw error;
    }
  };
  return [...under(SETS_FOLDER), ...under('spool').filter((path) => /^spool\/JOB\d+\/[^/]+\.txt$/.test(path))];
}

/** Whether a file that the log did not have is being written or removed by work that is going on now. */
async function isInHand({ db }: Catalog, path: string): Promise<boolean> {
  const [, run = -1, lease = -1] = /^spool\/JOB(\d+)\/|^data\/sets\/\d+\/(\d+)-/.exec(path) ?? [];
  const queries = [
    db
      .selectFrom('leases')
      .select('id')
      .where((where) => where.or([where('id', '=', Number(lease)), where('run_id', '=', Number(run))])),
    db.selectFrom('versions').select('id').where('path', '=', ownFileOf(path)),
    db.selectFrom('spool_files').select('id').where('run_id', '=', Number(run)).where('path', '=', path),
  ];
  for (const query of queries) if ((await query.execute()).length > 0) return true;
  return false;
}

/** Each damaged file of a version or report. `seen` holds what was found in each file that has been hashed. */
async function damagedFilesOf(
  catalog: Catalog,
  stored: StoredVersion,
  seen: Map<string, Damage | undefined>,
): Promise<{ path: string; damage: Damage }[]> {
  const damaged: { path: string; damage: Damage }[] = [];
  for (const file of storedFilesOf(stored)) {
    const key = `${file.path} ${file.sha256}`;
    if (!seen.has(key)) seen.set(key, await damageTo(catalog.pathOf(file), file));
    const damage = seen.get(key);
    if (damage) damaged.push({ path: file.path, damage });
  }
  if (damaged.length > 0 || !stored.manifest) return damaged;
  // Sound files do not yet prove that they make up the bytes that the version's own digest is of.
  const damage = await damageTo(dataPathOf(catalog, stored), stored);
  return damage ? [{ path: stored.path, damage }] : [];
}

/** With `head`, also checks that the log still holds the event that had that hash, and so all before it. */
export async function verifySite(catalog: Catalog, head?: string): Promise<Verification> {
  const { audit, last } = await catalog.read(async (db) => {
    const audit = new Audit(db);
    for (const fault of await catalog.backend.structuralFaults(db)) audit.find('the catalog file', 'altered', fault);
    if (!(await audit.walkLog(head)) && head !== undefined) {
      audit.find(
        `head ${head}`,
        'missing',
        'the log has been rewritten or cut short since, or the head is of another site',
      );
    }
    await audit.findUnlogged();
    await audit.checkTexts();
    return { audit, last: await lastEvent(db) };
  });

  const seen = new Map<string, Damage | undefined>();
  for (const { table, file, what } of audit.files.toReversed()) {
    for (const { path, damage } of await damagedFilesOf(catalog, file, seen)) {
      // A run that ended, or a purge, may have let it go since the log was read.
      const now = await catalog.db.selectFrom(table).select('purged_at').where('id', '=', file.id).executeTakeFirst();
      if (damage === 'altered' || !now?.purged_at || (await lastEvent(catalog.db)).id === last.id)
        audit.find(what, damage, path);
    }
  }
  const known = new Set(distinctFilesOf(audit.files.map(({ file }) => file)).map(({ path }) => path));
  for (const path of filesOnDisk(catalog.root)) {
    if (known.has(path) || (await isInHand(catalog, path))) continue;
    if (existsSync(catalog.pathOf({ path }))) audit.find(path, 'added', 'no run of this site wrote it');
  }
  const datasets = audit.files.filter(({ table }) => table === 'versions').length;
  return {
    events: last.id,
    datasets,
    reports: audit.files.length - datasets,
    head: last.hash,
    findings: audit.findings,
  };
}
