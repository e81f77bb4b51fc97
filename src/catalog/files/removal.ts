/**
 * The only code that takes a data or spool file off the disk.
 *
 * A file is removed only on proof that it is not wanted: the catalog has let go of it, it lies in a work folder, or this
 * very process placed it and did not catalog it. Whatever else the catalog does not know is set aside.
 */

import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { draftOf, isDraft, namesIn } from '../../common/durable-files.js';
import { systemCode } from '../../common/errors.js';
import { startOf } from '../../common/processes.js';
import { giveWay } from '../../common/turns.js';
import type { Catalog } from '../catalog.js';
import { allLeases } from '../queries/leases.js';
import { catalogedAmong, dueRemovals, forgetRemovals, spoolPathsOf } from '../queries/stored-files.js';
import type { Row } from '../schema.js';
import { keyMapsOf } from './key-map-files.js';
import { checkMarks } from './own-files.js';
import { BACKUP_PURPOSE, setsFolder, spoolFolder, workFolder } from './store.js';

export const SET_ASIDE_FOLDER = 'data/set-aside';

const DRAFT_NOTE = 'draft';

/** A new place for files that are in the way, where each keeps its path. */
export const newAsideFolder = (): string => `${SET_ASIDE_FOLDER}/${new Date().toISOString().replace(/\D/g, '')}`;

export function setAside(root: string, paths: readonly string[], folder: string = newAsideFolder()): void {
  for (const path of paths) {
    mkdirSync(dirname(join(root, folder, path)), { recursive: true });
    renameSync(join(root, path), join(root, folder, path));
  }
}

/** Keeps what is at a path, if anything is, and leaves it there for the caller to replace in one step. */
export function copyAside(root: string, path: string): void {
  if (existsSync(join(root, path))) cpSync(join(root, path), join(root, newAsideFolder(), path));
}

/** A draft of a file anywhere, which is cleared with the lease's work folder even if its process is killed. */
export function draftUnder(lease: { readonly folder: string }, target: string): string {
  const draft = draftOf(resolve(target));
  writeFileSync(join(lease.folder, DRAFT_NOTE), draft);
  return draft;
}

function removeDraft(folder: string): void {
  if (!existsSync(join(folder, DRAFT_NOTE))) return;
  try {
    const draft = readFileSync(join(folder, DRAFT_NOTE), 'utf8');
    if (isDraft(draft)) rmSync(draft, { force: true });
  } catch (error) {
    // It may be another user's, or on a disk that has gone, which must not keep the site from opening.
    if (systemCode(error) === undefined) throw error;
  }
}

type Owner = Pick<Row<'leases'>, 'id' | 'run_id'> & Partial<Pick<Row<'leases'>, 'pid' | 'started'>>;

const removeAll = (path: string): void => rmSync(path, { recursive: true, force: true, maxRetries: 3 });

export function clearWorkFolder(root: string, lease: number): void {
  removeDraft(join(root, workFolder(lease)));
  removeAll(join(root, workFolder(lease)));
}

/**
 * Clears what a lease wrote and did not catalog. Call it within a change, which has checked the catalog, and only when
 * no commit under the lease is in doubt.
 */
export async function clearStrayFiles({ db, root }: Pick<Catalog, 'db' | 'root'>, lease: Owner): Promise<void> {
  const pathsIn = (folder: string, wanted: (name: string) => boolean): string[] =>
    namesIn(join(root, folder))
      .filter(wanted)
      .map((name) => `${folder}/${name}`);
  const remove = (path: string): void => removeAll(join(root, path));

  clearWorkFolder(root, lease.id);
  const placed = pathsIn(setsFolder(lease.id), (name) => name.startsWith(`${lease.id}-`));
  const cataloged = await catalogedAmong(db, placed);
  const strays = placed.filter((path) => !cataloged.has(path));
  // A dead process may have made a commit that this catalog lacks, and died before it could move the mark.
  if (lease.pid === process.pid && lease.started === startOf(process.pid)) strays.forEach(remove);
  else setAside(root, strays);

  if (lease.run_id === null) return;
  const printed = pathsIn(spoolFolder(lease.run_id), (name) => name.endsWith('.txt'));
  const entered = await spoolPathsOf(db, lease.run_id);
  const unknown = printed.filter((path) => !entered.has(path));
  setAside(root, unknown);
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch (error) {
    if (!['ENOTEMPTY', 'EEXIST', 'ENOENT'].includes(systemCode(error) ?? '')) throw error;
  }
}

/** A catalog may come from someone else's backup, so its paths are not trusted with the rest of the disk. */
export const isStoredPath = (path: string): boolean => /^(data\/sets|spool)\/\w+\/(?!\.\.?$)[^/]+$/.test(path);

export async function finishRemovals(catalog: Catalog): Promise<void> {
  for (const { db, root } = catalog; ; ) {
    const paths = await dueRemovals(db);
    if (paths.length === 0) return;
    // A backup that began before these were let go still needs them. One that begins after this look does not.
    if ((await allLeases(db)).some(({ purpose }) => purpose === BACKUP_PURPOSE)) return;
    await checkMarks(root, db);
    for (const path of paths.filter(isStoredPath)) {
      rmSync(catalog.pathOf({ path }), { force: true });
      if (path.startsWith('spool/')) removeIfEmpty(dirname(catalog.pathOf({ path })));
      else rmSync(keyMapsOf(catalog, { path }), { recursive: true, force: true });
    }
    await forgetRemovals(db, paths);
    await giveWay();
  }
}
