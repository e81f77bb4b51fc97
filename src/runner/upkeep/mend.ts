/** Puts back the files that `verify` names as missing or altered. The digest decides, so any backup that has them will do. */
import { existsSync, lstatSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { ReadEntry } from 'tar';
import type { Finding } from '../../catalog/files/audit-log.js';
import type { StoredFile } from '../../catalog/files/manifest.js';
import { isStoredPath, newAsideFolder, setAside } from '../../catalog/files/removal.js';
import { damageTo } from '../../catalog/files/seals.js';
import { BACKUP_PURPOSE, publish } from '../../catalog/files/store.js';
import { verifySite } from '../../catalog/files/verify.js';
import type { Lease } from '../../catalog/lease.js';
import { keptFiles } from '../../catalog/queries/stored-files.js';
import { syncToDisk } from '../../common/durable-files.js';
import { count } from '../../common/wording.js';
import { type Session, withLease } from '../session.js';
import { checkReadable, unpack } from './read-backup.js';

export interface Mending {
  readonly restored: readonly string[];
  /** The damaged files of which the backup has no good copy. */
  readonly lacking: readonly string[];
  /** What `verify` names that is no missing or altered file. */
  readonly otherFindings: readonly Finding[];
  /** The folder that now holds the altered files. */
  readonly movedTo?: string;
}

/** Unpacks these files, and gives where each one that matches its digest now lies. */
async function goodCopies(backup: string, folder: string, files: readonly StoredFile[]): Promise<Map<string, string>> {
  const wanted = new Set(files.map(({ path }) => path));
  // An archive holds the bytes of hard-linked files once, under the first of their names.
  const firstNames = new Map<string, string>();
  mkdirSync(folder);
  await unpack(backup, folder, ({ path, type, linkpath = '' }: ReadEntry) => {
    if (type === 'Link' && wanted.has(path)) firstNames.set(path, linkpath);
    return type === 'File' && wanted.has(path);
  });
  const linked = new Set([...firstNames].flat());
  if (linked.size > 0) await unpack(backup, folder, ({ path }) => linked.has(path));
  const good = new Map<string, string>();
  for (const file of files) {
    const copy = join(folder, file.path);
    if (existsSync(copy) && !(await damageTo(copy, file))) good.set(file.path, copy);
  }
  return good;
}

/** The altered files are kept, since they are the evidence. Gives their folder. */
function putBack(lease: Lease, copies: ReadonlyMap<string, string>, why?: string): Promise<string | undefined> {
  const { catalog } = lease;
  const paths = [...copies.keys()];
  const altered = paths.filter((path) => lstatSync(catalog.pathOf({ path }), { throwIfNoEntry: false }));
  const folder = newAsideFolder();
  const moves = [...copies].map(([path, from]) => ({ from, path }));
  for (const { from } of moves) syncToDisk(from);
  setAside(catalog.root, altered, folder);
  return lease.change(async (change) => {
    publish(catalog, moves);
    const summary = [`put back ${count(paths.length, 'damaged file')} from a backup`, ...paths].join('\n');
    await change.log({ kind: 'restore', why, summary });
    return altered.length > 0 ? folder : undefined;
  });
}

export async function mend(session: Session, backup: string, why?: string): Promise<Mending> {
  const { catalog } = session;
  await checkReadable(backup);
  // As during a backup, a purge must wait to take files off the disk, or one could be put back after it.
  return withLease(session, BACKUP_PURPOSE, async (lease) => {
    const { findings } = await verifySite(catalog);
    const named = new Set(findings.map(({ detail }) => detail));
    const damaged = (await keptFiles(catalog.db)).filter(({ path }) => named.has(path) && isStoredPath(path));
    const paths = new Set(damaged.map(({ path }) => path));
    const copies = damaged.length > 0 ? await goodCopies(backup, lease.workFile('backup'), damaged) : new Map();
    return {
      movedTo: copies.size > 0 ? await putBack(lease, copies, why) : undefined,
      restored: [...copies.keys()],
      lacking: [...paths].filter((path) => !copies.has(path)),
      otherFindings: findings.filter(({ detail }) => !paths.has(detail)),
    };
  });
}
