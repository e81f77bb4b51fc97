/** Puts records in the order of a key that the caller works out, in bounded memory. Equal ones keep their order. */
import { giveWay, RECORDS_BETWEEN_LOOKS } from '../../common/turns.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import type { RecordCursor } from '../../records/files/cursor.js';
import { sizeOf } from '../../records/files/extents.js';
import { dataLength, RDW } from '../../records/files/format.js';
import { RecordReader } from '../../records/files/record-reader.js';
import { RecordWriter } from '../../records/files/record-writer.js';
import { BLOCK_SIZE, type Block, NO_RECORDS, viewOf } from '../../sort/blocks.js';
import { sorted } from '../../sort/sorter/sorter.js';

/** Keys compare as their bytes do. */
export interface KeyWriter {
  readonly width: number;
  write(record: RecordCursor, key: Buffer, at: number): void;
}

export interface KeyedCursor extends RecordCursor {
  /** Where the record's key starts in `buffer`. */
  readonly keyStart: number;
  close(): void;
}

const NUMBER_BYTES = 6;
const MEMORY = 64 * 2 ** 20;

/** Each record goes through the sorter behind its key and its number. */
function* tagged({ paths, format, label }: RecordSource, keys: KeyWriter): Generator<Block> {
  const reader = new RecordReader(paths, format, { label });
  const block = Buffer.alloc(BLOCK_SIZE);
  const view = viewOf(block);
  const head = RDW + keys.width + NUMBER_BYTES;
  let end = 0;
  try {
    while (reader.next()) {
      if (end + head + reader.length > BLOCK_SIZE) {
        yield { view, start: 0, end };
        end = 0;
      }
      block.writeUInt32BE((head + reader.length) * 0x10000, end);
      keys.write(reader, block, end + RDW);
      block.writeUIntBE(reader.count, end + head - NUMBER_BYTES, NUMBER_BYTES);
      end += head + reader.buffer.copy(block, end + head, reader.start, reader.start + reader.length);
    }
    yield { view, start: 0, end };
  } finally {
    reader.close();
  }
}

/** `scratch` is a folder for work files. A record keeps the number that it had. */
export async function sortedByKey(source: RecordSource, keys: KeyWriter, scratch: string): Promise<KeyedCursor> {
  const head = RDW + keys.width + NUMBER_BYTES;
  const ordering = {
    framing: { variable: true, length: head + dataLength(source.format) },
    fields: [{ offset: RDW, length: keys.width, format: 'BI', descending: false }],
    rules: {
      encoding: 'latin1',
      collate: 'data',
      signedZero: false,
      firstYear: 1950,
      alternates: [],
      alternateText: false,
    },
  } as const;
  const expectedBytes = source.paths.reduce((sum, path) => sum + sizeOf(path), 0);
  const blocks = sorted(tagged(source, keys), ordering, { memory: MEMORY, scratch, expectedBytes });
  let block = NO_RECORDS;
  let at = 0;
  const advance = (): boolean => {
    const { done, value } = blocks.next();
    block = done ? NO_RECORDS : value;
    at = block.start;
    cursor.buffer = Buffer.from(block.view.buffer, block.view.byteOffset, block.view.byteLength);
    return !done;
  };
  const cursor = {
    buffer: Buffer.alloc(0) as Buffer,
    start: 0,
    length: 0,
    count: 0,
    keyStart: 0,
    next(): boolean {
      while (at === block.end) if (!advance()) return false;
      cursor.keyStart = at + RDW;
      cursor.start = at + head;
      cursor.length = cursor.buffer.readUInt16BE(at) - head;
      cursor.count = cursor.buffer.readUIntBE(cursor.start - NUMBER_BYTES, NUMBER_BYTES);
      at = cursor.start + cursor.length;
      return true;
    },
    close: (): void => void blocks.return(undefined),
  };
  while (at === block.end && advance()) await giveWay();
  return cursor;
}

/** Writes the records to `path`. `scratch` is a folder for work files. */
export async function writeInOrder(
  source: RecordSource,
  keys: KeyWriter,
  path: string,
  scratch: string,
): Promise<void> {
  const cursor = await sortedByKey(source, keys, scratch);
  let writer: RecordWriter | undefined;
  try {
    writer = new RecordWriter(path, source.format);
    while (cursor.next()) {
      writer.write(cursor.buffer, cursor.start, cursor.length);
      if (writer.count % RECORDS_BETWEEN_LOOKS === 0) await giveWay();
    }
    writer.close();
  } finally {
    cursor.close();
    writer?.abandon();
  }
}
