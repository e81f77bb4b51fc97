/** Takes the size and digest of a file, and later tells whether it still has them. */
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, fsync, openSync, read, readSync, statSync } from 'node:fs';
import { promisify } from 'node:util';
import { UserError, withPath } from '../../common/errors.js';
import { giveWay, severalAtOnce } from '../../common/turns.js';
import { pieceBuffer } from '../../records/files/byte-reader.js';
import { type DataPath, filesUnder } from '../../records/files/extents.js';
import { digestAside, digestOf, type HeadStart } from './digest.js';
import type { Seal } from './manifest.js';

const CHUNK_BYTES = 2 ** 20;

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

const filesBehind = (path: DataPath): string[] => [
  ...filesUnder(path),
  ...(typeof path !== 'string' && path.kind === 'listed' ? [path.list] : []),
];

/** Changes whenever one of the files is written, replaced or removed, and costs no reading. */
export function stampOf(path: DataPath): string {
  const stamps = filesBehind(path).map((file) => {
    const found = statSync(file, { throwIfNoEntry: false, bigint: true });
    return found && `${found.ino} ${found.size} ${found.ctimeNs}`;
  });
  return stamps.join();
}

export type Damage = 'missing' | 'altered';

/** How a file, or all the bytes of a version, differ from what was sealed, if they do. `aside` may take a thread. */
export async function damageTo(path: DataPath, expected: Seal, { aside = false } = {}): Promise<Damage | undefined> {
  const isPlain = typeof path === 'string';
  for (const file of filesBehind(path)) {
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
