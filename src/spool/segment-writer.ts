/** Writes one segment of the search index. Its form is in index-files.ts. */
import { createHash } from 'node:crypto';
import { appendFileSync, createReadStream, readFileSync, statSync } from 'node:fs';
import type { Indexed } from '../catalog/queries/output.js';
import { sha256 } from '../common/digest.js';
import { syncToDisk } from '../common/durable-files.js';
import { BLOCK_FIELDS, type Block, SHEET_BLOCKS } from './index-files.js';
import { SIGNATURE_BITS, sign } from './signature.js';
import { FORM_FEED, LINE_FEED, occurrences } from './spool-files.js';

/** At this much text a signature is about a fifth full, and a false candidate is rare and quick to read. */
const BLOCK_BYTES = 24 * 1024;
const FILES_IN_BLOCK = 16;

export class SegmentWriter {
  readonly ids: number[] = [];
  private readonly table: number[] = [];
  /** The sheet so far: a plane for each 32 blocks. */
  private planes: Int32Array[] = [];
  private small = { first: 0, files: 0, bytes: 0 };

  constructor(readonly path: string) {}

  get blocks(): number {
    return this.table.length / BLOCK_FIELDS.length;
  }

  /** A file that is missing or altered matches every search, so it is found again once it has been put back. */
  async add(path: string, file: Indexed): Promise<void> {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (this.small.files === FILES_IN_BLOCK || this.small.bytes + file.bytes > BLOCK_BYTES) this.endSmallFiles();
    this.ids.push(file.id);
    if (stats?.size === file.bytes && file.bytes > BLOCK_BYTES) {
      if (await this.addLarge(path, file, stats.ctimeMs)) return;
    } else if (stats?.size === file.bytes) {
      const text = readFileSync(path);
      const { first, files, bytes } = this.small;
      this.small = { first: first || file.id, files: files + 1, bytes: bytes + file.bytes };
      this.sign(sha256(text) === file.sha256 ? text : undefined);
      return;
    }
    this.small = { first: this.small.first || file.id, files: FILES_IN_BLOCK, bytes: 0 };
    this.sign(undefined);
  }

  finish(): void {
    this.endSmallFiles();
    this.writeSheet();
    appendFileSync(this.path, new Uint8Array(Float64Array.from([...this.table, this.blocks]).buffer));
    syncToDisk(this.path);
  }

  /** Whether the file matched its digest. */
  private async addLarge(path: string, { id, sha256: digest }: Indexed, checked: number): Promise<boolean> {
    const hash = createHash('sha256');
    const start = this.table.length;
    let offset = 0;
    let page = 1;
    let line = 1;
    let rest = Buffer.alloc(0);
    const take = (length: number): void => {
      const text = rest.subarray(0, length);
      this.sign(text);
      this.endBlock({ first: id, last: id, offset, length, page, line, checked });
      const lastPage = text.lastIndexOf(FORM_FEED);
      line = (lastPage < 0 ? line : 1) + occurrences(text.subarray(lastPage + 1), LINE_FEED);
      offset += length;
      page += occurrences(text, FORM_FEED);
      rest = rest.subarray(length);
    };
    const nextEnd = (): number => rest.indexOf(LINE_FEED, BLOCK_BYTES) + 1;
    for await (const piece of createReadStream(path, { highWaterMark: 2 ** 20 })) {
      hash.update(piece);
      rest = Buffer.concat([rest, piece]);
      while (nextEnd() > 0) take(nextEnd());
    }
    if (rest.length > 0) take(rest.length);
    if (hash.digest('hex') === digest) return true;
    // Its blocks now stand for the whole file, and vouch for nothing.
    for (let at = start; at < this.table.length; at += BLOCK_FIELDS.length)
      for (const field of ['length', 'checked'] as const) this.table[at + BLOCK_FIELDS.indexOf(field)] = 0;
    return false;
  }

  /** With no text, sets every bit. */
  private sign(text: Uint8Array | undefined): void {
    const index = this.blocks % SHEET_BLOCKS;
    const plane = this.planes[index >> 5] ?? new Int32Array(SIGNATURE_BITS);
    this.planes[index >> 5] = plane;
    if (text) sign(text, plane, 1 << index);
    else for (const [bit, word] of plane.entries()) plane[bit] = word | (1 << index);
  }

  private endSmallFiles(): void {
    const { first } = this.small;
    if (!first) return;
    this.endBlock({ first, last: this.ids.at(-1) ?? first, offset: 0, length: 0, page: 1, line: 1, checked: 0 });
    this.small = { first: 0, files: 0, bytes: 0 };
  }

  private endBlock(block: Block): void {
    this.table.push(...BLOCK_FIELDS.map((field) => block[field]));
    if (this.blocks % SHEET_BLOCKS === 0) this.writeSheet();
  }

  private writeSheet(): void {
    const words = this.planes.length;
    const sheet = new Int32Array(words * SIGNATURE_BITS);
    for (const [word, plane] of this.planes.entries())
      for (let bit = 0; bit < SIGNATURE_BITS; bit++) sheet[bit * words + word] = plane[bit] as number;
    appendFileSync(this.path, new Uint8Array(sheet.buffer));
    this.planes = [];
  }
}
