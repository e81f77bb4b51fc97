/** Pairs the records of two files, by key or by position, with few of them in memory. */

import { bytesIn } from '../../records/files/cursor.js';
import { RecordReader } from '../../records/files/record-reader.js';
import { type KeyedCursor, sortedByKey } from '../order/sort-by-key.js';
import { type KeyedSide, pairingKeys } from './pairing-keys.js';

/** One is absent when the record was added or removed. Neither outlasts the next pairing. */
export interface Pairing {
  /** The record's number, where there is no key. */
  readonly number?: number;
  readonly before?: Buffer;
  readonly after?: Buffer;
}

/** What two records of one key must share to cancel out. */
export type Identity = (record: Buffer) => string;

/** More records of one key are taken so many at a time, which may show more differences and never fewer. */
const MOST_OF_ONE_KEY = 10_000;

function* byPosition(sides: readonly KeyedSide[]): Generator<Pairing> {
  const readers = sides.map(({ side: { source } }) => new RecordReader(source.paths, source.format, source));
  try {
    for (let number = 1; ; number++) {
      const [before, after] = readers.map((reader) => (reader.next() ? bytesIn(reader) : undefined));
      if (!before && !after) return;
      yield { number, before, after };
    }
  } finally {
    for (const reader of readers) reader.close();
  }
}

class Groups {
  key: string | undefined;

  constructor(
    private readonly cursor: KeyedCursor,
    private readonly width: number,
  ) {
    this.#advance();
  }

  #advance(): void {
    const { cursor, width } = this;
    this.key = cursor.next() ? cursor.buffer.toString('latin1', cursor.keyStart, cursor.keyStart + width) : undefined;
  }

  take(key: string): Buffer[] {
    const records: Buffer[] = [];
    for (; this.key === key && records.length < MOST_OF_ONE_KEY; this.#advance())
      records.push(Buffer.from(bytesIn(this.cursor)));
    return records;
  }
}

/** Records that are the same go together, and the rest pair off in order. */
function* withinKey(
  before: Buffer[],
  after: Buffer[],
  [ofBefore, ofAfter]: readonly [Identity, Identity],
): Generator<Pairing> {
  const gone: Buffer[] = [];
  const come = new Set(after);
  const waiting = new Map<string, Buffer[]>();
  const isPlain = before.length * after.length <= 1;
  for (const record of isPlain ? [] : after.toReversed()) {
    const identity = ofAfter(record);
    if (!waiting.get(identity)?.push(record)) waiting.set(identity, [record]);
  }
  for (const record of before) {
    const twin = isPlain ? undefined : waiting.get(ofBefore(record))?.pop();
    if (twin && come.delete(twin)) yield { before: record, after: twin };
    else gone.push(record);
  }
  const rest = [...come];
  for (let index = 0; index < Math.max(gone.length, rest.length); index++)
    yield { before: gone[index], after: rest[index] };
}

export async function pairRecords(
  [before, after]: readonly [KeyedSide, KeyedSide],
  identities: readonly [Identity, Identity],
  scratch: string,
): Promise<Generator<Pairing>> {
  if (after.key.length === 0) return byPosition([before, after]);
  const [ours, theirs] = pairingKeys(before, after);
  const one = await sortedByKey(before.side.source, ours, scratch);
  const other = await sortedByKey(after.side.source, theirs, scratch).catch((error: unknown) => {
    one.close();
    throw error;
  });
  return (function* byKey() {
    try {
      const left = new Groups(one, ours.width);
      const right = new Groups(other, theirs.width);
      while (left.key !== undefined || right.key !== undefined) {
        const key = (
          right.key === undefined || (left.key !== undefined && left.key < right.key) ? left.key : right.key
        ) as string;
        yield* withinKey(left.take(key), right.take(key), identities);
      }
    } finally {
      one.close();
      other.close();
    }
  })();
}
