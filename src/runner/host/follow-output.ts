/** Hashes and syncs a step's outputs while they are being written, so that little is left to do when it ends. */

import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { addToHash, type HeadStart } from '../../catalog/files/digest.js';
import { pieceBuffer } from '../../records/files/byte-reader.js';
import { type DataPath, ExtentList, extentsOf, type Spliced, sliced } from '../../records/files/extents.js';

const PIECE_BYTES = 2 ** 20;
const SYNC_EVERY_BYTES = 2 ** 26;
const LOOK_EVERY_MS = 20;

/** Only for a file that is written from start to end. A failed sync is thrown, since a later one would not repeat it. */
async function followFile(path: string, ended: AbortSignal): Promise<HeadStart> {
  const hash = createHash('sha256');
  let bytes = 0;
  let synced = 0;
  const grown = async (): Promise<boolean> => {
    while (!ended.aborted && (statSync(path, { throwIfNoEntry: false })?.size ?? 0) < bytes + PIECE_BYTES)
      await sleep(LOOK_EVERY_MS, undefined, { signal: ended }).catch(() => undefined);
    return !ended.aborted;
  };
  if (!(await grown())) return { hash, bytes };
  const file = await process.getBuiltinModule('node:fs/promises').open(path, 'r');
  const piece = pieceBuffer(PIECE_BYTES);
  const syncs: Promise<unknown>[] = [];
  try {
    do {
      const { bytesRead } = await file.read(piece, 0, PIECE_BYTES, bytes);
      hash.update(piece.subarray(0, bytesRead));
      bytes += bytesRead;
      if (bytes - synced < SYNC_EVERY_BYTES) continue;
      synced = bytes;
      syncs.push(file.datasync().catch((error) => error));
    } while (await grown());
    const fault = (await Promise.all(syncs)).find(Boolean);
    if (fault) throw fault;
    return { hash, bytes };
  } finally {
    await file.close();
  }
}

/** An output that lies partly in its inputs' files, hashed piece by piece as the step names them. */
class SharedRecords {
  readonly #hash = createHash('sha256');
  readonly #hashed = new ExtentList();
  #isSound = true;
  done: Promise<void> = Promise.resolve();

  add(piece: Spliced, ended: AbortSignal): void {
    const hash = async (): Promise<void> => {
      if (ended.aborted || !this.#isSound) return;
      await addToHash(this.#hash, piece);
      for (const extent of extentsOf(piece)) this.#hashed.add(extent);
    };
    // The check of the input, or the sealing of the output, meets the same fault and reports it.
    this.done = this.done.then(hash).catch(() => {
      this.#isSound = false;
    });
  }

  /** The step's word is not taken for it: what was hashed must be the very extents that these records start with. */
  startOf(records: DataPath): HeadStart | undefined {
    const hashed = this.#hashed.finish();
    const isStart = this.#isSound && isDeepStrictEqual(sliced(records, 0, hashed.bytes), hashed);
    return isStart ? { hash: this.#hash.copy(), bytes: hashed.bytes } : undefined;
  }
}

export class OutputFollower {
  readonly #ended = new AbortController();
  readonly #following: Promise<Error | undefined>[] = [];
  readonly #files = new Map<string, HeadStart>();
  readonly #shared = new Map<string, SharedRecords>();

  constructor() {
    setMaxListeners(0, this.#ended.signal);
  }

  follow(path: string): void {
    const keep = (start: HeadStart): undefined => void this.#files.set(path, start);
    this.#following.push(followFile(path, this.#ended.signal).then(keep, (error: Error) => error));
  }

  /** `piece` holds the next records of the output that is being written at `path`. */
  followShared(path: string, piece: Spliced): void {
    const shared = this.#shared.get(path) ?? new SharedRecords();
    this.#shared.set(path, shared);
    shared.add(piece, this.#ended.signal);
  }

  /** Call it when the step has ended, however it did. */
  async stop(): Promise<void> {
    this.#ended.abort();
    await Promise.all([...this.#shared.values()].map(({ done }) => done));
    const fault = (await Promise.all(this.#following)).find(Boolean);
    if (fault) throw fault;
  }

  startOf(records: DataPath): HeadStart | undefined {
    if (typeof records === 'string') return this.#files.get(records);
    return [...this.#shared.values()].flatMap((shared) => shared.startOf(records) ?? [])[0];
  }
}
