/** Looks at whether a file is in the order of a key. */
import { giveWay, RECORDS_BETWEEN_LOOKS } from '../../common/turns.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import type { RecordCursor } from '../../records/files/cursor.js';
import { RecordReader } from '../../records/files/record-reader.js';
import type { KeyWriter } from './sort-by-key.js';

export interface Ordering extends KeyWriter {
  show(record: RecordCursor): string;
}

export interface Break {
  readonly record: number;
  readonly key: string;
}

export interface OrderSurvey {
  /** The first record that is out of order. Nothing after it has been looked at. */
  readonly lower?: Break;
  /** How many records have the key of the one before, and the first of them. */
  readonly repeats: number;
  readonly repeat?: Break;
}

export async function surveyOrder({ paths, format, label }: RecordSource, ordering: Ordering): Promise<OrderSurvey> {
  const reader = new RecordReader(paths, format, { label });
  const keys = [Buffer.alloc(ordering.width), Buffer.alloc(ordering.width)] as const;
  const here = (): Break => ({ record: reader.count, key: ordering.show(reader) });
  let repeats = 0;
  let repeat: Break | undefined;
  try {
    while (reader.next()) {
      const { count } = reader;
      const key = keys[count % 2] as Buffer;
      ordering.write(reader, key, 0);
      const order = count > 1 ? key.compare(keys[1 - (count % 2)] as Buffer) : 1;
      if (order < 0) return { lower: here(), repeats, repeat };
      if (order === 0 && repeats++ === 0) repeat = here();
      if (count % RECORDS_BETWEEN_LOOKS === 0) await giveWay();
    }
    return { repeats, repeat };
  } finally {
    reader.close();
  }
}
