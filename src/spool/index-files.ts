/**
 * The search index: files under spool/index/ that never change, each a segment that covers a range of spool files.
 *
 * A segment cuts its output into blocks and stores their signatures bit by bit, so a search reads one short row for
 * each bit that it asks about. It holds no text. Whatever no segment covers is simply read, so any may be deleted.
 *
 * The file is sheets of SIGNATURE_BITS rows, then the table of blocks, then their number.
 */
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalog } from '../catalog/catalog.js';
import type { Change } from '../catalog/events.js';
import { type Span, spoolFilesNumbered } from '../catalog/queries/output.js';
import { addRemovals } from '../catalog/queries/shared-files.js';
import type { SpoolFile } from '../catalog/schema.js';
import { sha256, shortDigest } from '../common/digest.js';
import { namesIn } from '../common/durable-files.js';
import { systemCode } from '../common/errors.js';
import { SIGNATURE_BITS } from './signature.js';

export const INDEX_FOLDER = 'spool/index';
export const SHEET_BLOCKS = 2048;
/** No spool file has a higher id. */
export const LAST_ID = 2 ** 31 - 1;

export interface Segment extends Span {
  readonly path: string;
}

/** Several small files whole, or some whole lines of a large one. */
export interface Block extends Span {
  readonly offset: number;
  /** Zero for whole files. */
  readonly length: number;
  readonly page: number;
  readonly line: number;
  /** The file's change time when it was found to match its digest. */
  readonly checked: number;
}

/** Whether the index vouches for a block's file. Nothing can be written to a file without moving its change time. */
export const isUntouched = (path: string, { checked }: Block): boolean =>
  checked === statSync(path, { throwIfNoEntry: false })?.ctimeMs;

export const BLOCK_FIELDS = ['first', 'last', 'offset', 'length', 'page', 'line', 'checked'] as const;
const BLOCK_BYTES = BLOCK_FIELDS.length * 8;

const wordsFor = (blocks: number): number => Math.ceil(blocks / 32);

/** The name ties it to this catalog, since a restored or a new one gives the same ids to other files. */
export function segmentPath(first: number, last: Pick<SpoolFile, 'id' | 'sha256' | 'created_at'>): string {
  return `${INDEX_FOLDER}/${first}-${last.id}-${shortDigest(sha256(last.sha256 + last.created_at))}.1`;
}

export function segmentsOnDisk(root: string): Segment[] {
  return namesIn(join(root, INDEX_FOLDER)).flatMap((name) => {
    const [, first, last] = /^(\d{1,9})-(\d{1,9})-\w+\.\d+$/.exec(name) ?? [];
    return first ? { first: Number(first), last: Number(last), path: `${INDEX_FOLDER}/${name}` } : [];
  });
}

/** The segments that are of this catalog, oldest first. None overlaps another. */
export async function segmentsOf({ root, db }: Pick<Catalog, 'root' | 'db'>): Promise<Segment[]> {
  const found = segmentsOnDisk(root).sort((one, other) => one.first - other.first || other.last - one.last);
  if (found.length === 0) return [];
  const ids = found.map(({ last }) => last);
  const ends = await spoolFilesNumbered(db, ids);
  const endOf = new Map(ends.map((file) => [file.id, file]));
  const sound: Segment[] = [];
  for (const segment of found) {
    const end = endOf.get(segment.last);
    if (end && segment.path === segmentPath(segment.first, end) && segment.first > (sound.at(-1)?.last ?? 0))
      sound.push(segment);
  }
  return sound;
}

/** Has the segments that cover these files removed along with them. The rest of their output is indexed anew. */
export async function unindex({ db }: Change, root: string, ids: readonly number[]): Promise<void> {
  for (const { first, last, path } of segmentsOnDisk(root))
    if (ids.some((id) => id >= first && id <= last)) await addRemovals(db, [path]);
}

export class SegmentReader {
  readonly blocks: number;

  constructor(
    private readonly file: number,
    private readonly size: number,
  ) {
    this.blocks = size < 8 ? 0 : (this.read(new Float64Array(1), size - 8)[0] ?? 0);
  }

  get isWhole(): boolean {
    return this.size === wordsFor(this.blocks) * 4 * SIGNATURE_BITS + this.blocks * BLOCK_BYTES + 8;
  }

  /** The blocks that have all of these bits, in order. */
  having(bits: readonly number[]): Block[] {
    const found: Block[] = [];
    for (let start = 0; start < this.blocks; start += SHEET_BLOCKS) {
      const blocks = Math.min(SHEET_BLOCKS, this.blocks - start);
      const left = new Int32Array(wordsFor(blocks)).fill(-1);
      const row = new Int32Array(wordsFor(blocks));
      for (const bit of bits) {
        this.read(row, (start / 8) * SIGNATURE_BITS + bit * row.byteLength);
        for (const [index, word] of row.entries()) left[index] = (left[index] ?? 0) & word;
        if (!left.some(Boolean)) break;
      }
      const table = left.some(Boolean) ? this.table(start, blocks) : undefined;
      for (let index = 0; table && index < blocks; index++)
        if ((left[index >> 5] ?? 0) & (1 << index)) found.push(table(index));
    }
    return found;
  }

  /** The last block that starts at or before this place in a file. */
  blockAt(id: number, page: number, line: number): Block | undefined {
    let low = 0;
    let high = this.blocks - 1;
    let found: Block | undefined;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const block = this.table(middle, 1)(0);
      if ((block.first - id || block.page - page || block.line - line) > 0) high = middle - 1;
      else {
        low = middle + 1;
        found = block;
      }
    }
    return found;
  }

  private table(start: number, blocks: number): (index: number) => Block {
    const width = BLOCK_FIELDS.length;
    const values = this.read(new Float64Array(blocks * width), this.size - 8 - (this.blocks - start) * BLOCK_BYTES);
    return (index) => {
      const [first = 0, last = 0, offset = 0, length = 0, page = 1, line = 1, checked = 0] = values.subarray(
        index * width,
        (index + 1) * width,
      );
      return { first, last, offset, length, page, line, checked };
    };
  }

  private read<T extends Int32Array | Float64Array>(into: T, position: number): T {
    readSync(this.file, into, 0, into.byteLength, position);
    return into;
  }
}

/** Undefined when the segment has just been removed, or is cut short. */
export function inSegment<T>(root: string, { path }: Segment, look: (reader: SegmentReader) => T): T | undefined {
  let file: number | undefined;
  try {
    file = openSync(join(root, path), 'r');
    const reader = new SegmentReader(file, fstatSync(file).size);
    return reader.isWhole ? look(reader) : undefined;
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return undefined;
    throw error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
