/** Makes what a step leaves in a data set into the files of a version, synced and hashed, and ready to be published. */
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { giveWay } from '../../common/turns.js';
import { piecesOf } from '../../records/files/byte-reader.js';
import {
  type DataPath,
  ExtentList,
  extentAt,
  extentsOf,
  MOST_EXTENTS,
  type Spliced,
  sizeOf,
  splicedOf,
} from '../../records/files/extents.js';
import { writeFully } from '../../records/files/record-writer.js';
import { digestOf, type HeadStart } from './digest.js';
import { listBeside, type Manifest, type Seal, type StoredFile, type StoredVersion, segmentsOf } from './manifest.js';
import { sealFile } from './seals.js';
import { isTooFragmented, worthSharing } from './sharing.js';

/** Its digest and size are those of all its bytes. */
export interface SealedData extends Seal {
  /** The file to publish. */
  readonly own: string;
  /** Reads it until then. */
  readonly data: DataPath;
  readonly manifest?: Manifest;
}

async function copy(from: DataPath, to: string): Promise<void> {
  const file = openSync(to, 'wx');
  try {
    for (const piece of piecesOf(from)) {
      writeFully(file, piece);
      await giveWay();
    }
  } finally {
    closeSync(file);
  }
}

/** What must be copied if only `borrowed` are shared, and the whole as extents of that copy and of them. */
function divide(whole: Spliced, own: string, borrowed: readonly string[]): { copied: Spliced; result: Spliced } {
  const copied = new ExtentList();
  const result = new ExtentList([own, ...borrowed]);
  const isBorrowed = new Set(borrowed);
  for (const extent of extentsOf(whole)) {
    if (isBorrowed.has(extent.file)) result.add(extent);
    else {
      result.add({ file: own, start: copied.bytes, length: extent.length });
      copied.add(extent);
    }
  }
  return { copied: copied.finish(), result: result.finish() };
}

export class Sealer {
  readonly #folder: string;
  readonly #lent: ReadonlyMap<string, StoredFile>;
  /** The work files that are some version's own by now. */
  readonly #taken = new Set<string>();
  #named = 0;

  /**
   * The files in `folder` are the sealer's to take, and it writes there. Only `lenders` are shared with, and the
   * caller must check them against their digests.
   */
  constructor({ root }: { readonly root: string }, folder: string, lenders: readonly StoredVersion[]) {
    this.#folder = folder;
    this.#lent = new Map(lenders.flatMap(segmentsOf).map((file) => [join(root, file.path), file]));
  }

  /** Without a path, it is empty. `from` is for records that were hashed as they were written. */
  async seal(path: DataPath | undefined, from?: HeadStart): Promise<SealedData> {
    if (typeof path === 'string' && this.#take(path)) return this.#plain(path, from);
    const whole = path === undefined ? new ExtentList().finish() : splicedOf(path);
    const borrowed = this.#choose(whole);
    const spare = join(this.#folder, `sealed.${++this.#named}`);
    const { copied, result } = divide(whole, spare, borrowed);
    const extents = result.extents.length / 3;
    if (borrowed.length === 0 || extents > MOST_EXTENTS || isTooFragmented(extents, whole.bytes))
      return this.#plain(await this.#ownFile(whole, spare), from);

    const own = await this.#ownFile(copied, spare);
    const data = { ...result, files: [own, ...borrowed] };
    writeFileSync(listBeside(own), JSON.stringify(data.extents));
    const [ownSeal, list, seal] = await Promise.all([
      sealFile(own, { sync: true }),
      sealFile(listBeside(own), { sync: true }),
      digestOf(data, from),
    ]);
    const manifest = { own: ownSeal, list, borrowed: borrowed.map((file) => this.#lent.get(file) as StoredFile) };
    return { ...seal, own, data, manifest };
  }

  #take(file: string): boolean {
    if (!file.startsWith(this.#folder + sep) || this.#taken.has(file)) return false;
    this.#taken.add(file);
    return true;
  }

  #choose({ files, extents, bytes }: Spliced): string[] {
    const used = files.map(() => 0);
    for (let at = 0; at < extents.length; at += 3) (used[extents[at] as number] as number) += extents[at + 2] as number;
    const lenders = files.flatMap((file, place) => {
      const stored = this.#lent.get(file);
      return stored && used[place] ? { file, bytes: stored.bytes, used: used[place] } : [];
    });
    return worthSharing(lenders, bytes);
  }

  /** A work file that holds just these bytes already, or else a copy of them at `spare`. */
  async #ownFile(bytes: Spliced, spare: string): Promise<string> {
    const first = extentAt(bytes, 0);
    if (first?.length === bytes.bytes && sizeOf(first.file) === bytes.bytes && this.#take(first.file))
      return first.file;
    await copy(bytes, spare);
    return spare;
  }

  async #plain(own: string, from?: HeadStart): Promise<SealedData> {
    return { ...(await sealFile(own, { sync: true, from })), own, data: own };
  }
}
