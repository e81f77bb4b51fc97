/**
 * The files behind the catalog.
 *
 * A file is written in its lease's work folder, sealed, moved to its place, and only then cataloged. A crash in between
 * leaves a stray file, which recovery removes, never an entry without its data. Removal goes the other way round.
 */

import { chmodSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { makeFolderDurably, syncToDisk } from '../../common/durable-files.js';
import type { Catalog } from '../catalog.js';
import { inBatches } from '../database/batches.js';
import type { Change } from '../events.js';
import { runName } from '../names.js';
import { addRemovals, stillNeeded } from '../queries/shared-files.js';
import { distinctFilesOf, listBeside, type Manifest } from './manifest.js';
import { SETS_FOLDER } from './own-files.js';

export interface Move {
  readonly from: string;
  readonly path: string;
}

export const BACKUP_PURPOSE = 'a backup';

/** Keeps a folder of data sets short enough to list at once. */
const LEASES_PER_FOLDER = 100;

export const workFolder = (lease: number): string => `data/work/${lease}`;
export const spoolFolder = (run: number): string => `spool/${runName(run)}`;
export const setsFolder = (lease: number): string => `${SETS_FOLDER}/${Math.floor(lease / LEASES_PER_FOLDER)}`;

/** What publishes a version that was sealed: its own file, and any list beside it. */
export function movesOf({ own, manifest }: { own: string; manifest?: Manifest }, path: string): Move[] {
  return [{ from: own, path }, ...(manifest ? [{ from: listBeside(own), path: listBeside(path) }] : [])];
}

/**
 * Moves sealed files to their places, which start at the site's root. A process whose lease was dropped while it stood
 * frozen can place nothing, since its work folder went first.
 */
export function publish(catalog: Catalog, moves: readonly Move[]): void {
  const folders = new Set(moves.map((move) => dirname(catalog.pathOf(move))));
  for (const folder of folders) makeFolderDurably(folder);
  for (const move of moves) {
    const from = catalog.published.get(move.from) ?? move.from;
    chmodSync(from, statSync(from).mode & 0o444);
    renameSync(from, catalog.pathOf(move));
    catalog.published.set(move.from, catalog.pathOf(move));
  }
  for (const folder of folders) syncToDisk(folder);
}

/** For a list that may be long, such as a library's members. */
export async function publishInTurns(catalog: Catalog, moves: readonly Move[]): Promise<void> {
  await inBatches(moves, async (some) => {
    publish(catalog, some);
    return [];
  });
}

/**
 * Gives up the bytes of versions or reports, and keeps their entries. After the commit, `finishRemovals` takes off the
 * disk each of their files that no other version needs.
 */
export async function letGo(change: Change, table: 'versions' | 'spool_files', ids: readonly number[]): Promise<void> {
  const rows = await change.updateAll(table, ids, { purged_at: change.at });
  const current = rows.filter((row) => 'state' in row && row.state === 'current').map(({ id }) => id);
  await change.updateAll('versions', current, { state: 'deleted' });
  const paths = distinctFilesOf(rows).map(({ path }) => path);
  const needed = table === 'versions' ? await stillNeeded(change.db, paths) : new Set();
  await addRemovals(
    change.db,
    paths.filter((path) => !needed.has(path)),
  );
}
