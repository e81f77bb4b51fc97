/** The digest of a data set's bytes in order, which is the same however they are stored. */
import { createHash, type Hash } from 'node:crypto';
import { once } from 'node:events';
import { builtFile } from '../../common/package-files.js';
import { giveWay } from '../../common/turns.js';
import { piecesOf } from '../../records/files/byte-reader.js';
import { type DataPath, sizeOf, sliced } from '../../records/files/extents.js';
import type { Seal } from './manifest.js';

/** Less is hashed in about the time that a thread takes to start. */
const WORTH_A_THREAD_BYTES = 2 ** 25;

/** The hash of the first `bytes` of some data. */
export interface HeadStart {
  readonly hash: Hash;
  readonly bytes: number;
}

/** Gives how many bytes there were. */
export async function addToHash(hash: Hash, path: DataPath): Promise<number> {
  let bytes = 0;
  for (const piece of piecesOf(path)) {
    hash.update(piece);
    bytes += piece.length;
    await giveWay();
  }
  return bytes;
}

export async function digestOf(path: DataPath, from?: HeadStart): Promise<Seal> {
  const hash = from?.hash ?? createHash('sha256');
  const rest = await addToHash(hash, from ? sliced(path, from.bytes, sizeOf(path)) : path);
  return { sha256: hash.digest('hex'), bytes: (from?.bytes ?? 0) + rest };
}

/** As `digestOf`, leaving this thread free to hash something else. */
export async function digestAside(path: DataPath): Promise<Seal> {
  if (sizeOf(path) < WORTH_A_THREAD_BYTES) return digestOf(path);
  const { Worker } = await import('node:worker_threads');
  try {
    const [seal] = await once(new Worker(builtFile('digest-thread'), { workerData: path, execArgv: [] }), 'message');
    return seal;
  } catch {
    // Either no thread could start, or the fault will come again here, as an error that callers know.
    return digestOf(path);
  }
}
