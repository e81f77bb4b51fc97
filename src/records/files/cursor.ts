/** Records from any kind of file, one at a time. */

/** After `next`, the record is `length` bytes at `start`. They may be overwritten by the next call. */
export interface RecordCursor {
  readonly buffer: Buffer;
  readonly start: number;
  readonly length: number;
  /** The current record's number. */
  readonly count: number;
  /** Where its data starts, in a binary file. */
  readonly fileOffset?: number;
  next(): boolean;
}

export type OneRecord = Omit<RecordCursor, 'next'>;

/** Not a copy. */
export const bytesIn = ({ buffer, start, length }: OneRecord): Buffer => buffer.subarray(start, start + length);

/** Records already in memory, numbered on from `count`. */
export class RecordList implements RecordCursor {
  buffer: Buffer = Buffer.alloc(0);
  readonly start = 0;
  count: number;
  readonly #records: Iterator<Buffer>;

  constructor(records: Iterable<Buffer>, count = 0) {
    this.#records = records[Symbol.iterator]();
    this.count = count;
  }

  get length(): number {
    return this.buffer.length;
  }

  next(): boolean {
    const { done, value } = this.#records.next();
    if (done) return false;
    this.buffer = value;
    this.count++;
    return true;
  }
}
