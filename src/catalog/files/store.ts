/**
 * The files behind the catalog.
 *
 * A file is written in its lease's work folder, sealed, moved to its place, and only then cataloged. A crash in between
 * leaves a stray file, which recovery removes, never an entry without its data. Removal goes the other way round.
 */

import { createHash } from 'node:crypto';
import { chmodSync, closeSync, fstatSync, fsync, openSync, read, readSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { makeFolderDurably, syncToDisk } from '../../common/durable-files.js';
import { UserError, withPath } from '../../common/errors.js';
import { giveWay, severalAtOnce } from '../../common/turns.js';
import { pieceBuffer } from '../../records/files/byte-reader.js';
import { type DataPath, filesUnder } from '../../records/files/extents.js';
import type { Catalog } from '../catalog.js';
import { inBatches } from '../database/batches.js';
import type { Change } from '../events.js';
import { runName } from '../names.js';
import { addRemovals, stillNeeded } from '../queries/shared-files.js';
import { digestAside, digestOf, type HeadStart } from './digest.js';
import { distinctFilesOf, listBeside, type Manifest, type Seal } from './manifest.js';
import { SETS_FOLDER } from './own-files.js';

export type { Seal };

export interface Move {
  readonly from: string;
  readonly path: string;
}

export const BACKUP_PURPOSE = 'a backup';

const CHUNK_BYTES = 2 ** 20;
/** Keeps a folder of data sets short enough to list at once. */
const LEASES_PER_FOLDER = 100;

export const workFolder = (lease: number): string => `data/work/${lease}`;
export const spoolFolder = (run: number): string => `spool/${runName(run)}`;
export const setsFolder = (lease: number): string => `${SETS_FOLDER}/${Math.floor(lease / LEASES_PER_FOLDER)}`;

/** Hashes a file, showing each piece to `inspect`. With `sync`, the file is on the disk by the end. */
export async function sealFile(
  path: string,
  { sync = false, inspect, from }: { sync?: boolean; inspect?: (piece: Buffer) => void; from?: HeadStart } = {},
): Promise<Seal> {
  await giveWay();
  const file = openSync(path, 'r');
  const hashAll = async (): Promise<Seal> => {
    const hash = from?.hash ?? createHash('sha256');
    const size = Math.min(CHUNK_BYTES, fstatSync(file).size + 1);
    // Handing a read to another thread takes longer than a small file takes to read.
    const fill = async (piece: Buffer, at: number): Promise<number> =>
      size < CHUNK_BYTES
        ? readSync(file, piece, 0, size, at)
        : (await promisify(read)(file, piece, 0, size, at)).bytesRead;
    let filling = pieceBuffer(size);
    let spare = pieceBuffer(size);
    let bytes = from?.bytes ?? 0;
    // The next piece is read while this one is hashed.
    for (let reading = fill(filling, bytes); ; ) {
      const piece = filling.subarray(0, await reading);
      if (piece.length === 0) return { sha256: hash.digest('hex'), bytes };
      bytes += piece.length;
      [filling, spare] = [spare, filling];
      reading = fill(filling, bytes);
      hash.update(piece);
      inspect?.(piece);
    }
  };
  const syncing = sync && promisify(fsync)(file);
  const hashing = hashAll();
  try {
    return (await Promise.all([hashing, syncing]))[0];
  } catch (error) {
    throw withPath(error, path);
  } finally {
    await Promise.allSettled([hashing, syncing]);
    closeSync(file);
  }
}

/** Syncs and hashes each. */
export const sealFiles = (paths: readonly string[]): Promise<Seal[]> =>
  severalAtOnce(paths, (path) => sealFile(path, { sync: true }));

export type Damage = 'missing' | 'altered';

/** How a file, or all the bytes of a version, differ from what was sealed, if they do. `aside` may take a thread. */
export async function damageTo(path: DataPath, expected: Seal, { aside = false } = {}): Promise<Damage | undefined> {
  const isPlain = typeof path === 'string';
  for (const file of [...filesUnder(path), ...(!isPlain && path.kind === 'listed' ? [path.list] : [])]) {
    const found = statSync(file, { throwIfNoEntry: false });
    if (!found) return 'missing';
    if (!found.isFile() || (isPlain && found.size !== expected.bytes)) return 'altered';
  }
  try {
    const found = await (aside ? digestAside(path) : isPlain ? sealFile(path) : digestOf(path));
    return found.sha256 === expected.sha256 ? undefined : 'altered';
  } catch (error) {
    if (error instanceof UserError && error.code === 'DATASET_DAMAGED') return 'altered';
    throw error;
  }
}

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
