/** A few records from anywhere in a file, for a page to show. Other work gets its turn while a long file is read. */
import { giveWay, RECORDS_BETWEEN_LOOKS } from '../../common/turns.js';
import { codePage } from '../codecs/code-pages.js';
import { Decoder } from '../convert/decoder.js';
import type { RecordSource } from '../convert/export-records.js';
import { bytesIn, type OneRecord } from '../files/cursor.js';
import { sliced } from '../files/extents.js';
import { RecordReader } from '../files/record-reader.js';
import { describeField, isNumeric } from '../layout/field.js';
import { displayFields } from './field-display.js';

export interface BrowsedField {
  readonly name: string;
  readonly column: number;
  readonly length: number;
  readonly picture: string;
  readonly numeric: boolean;
  readonly value: string;
  readonly fault?: string;
}

export interface BrowsedRecord {
  readonly number: number;
  readonly text: string;
  readonly hex: string;
  readonly fields: readonly BrowsedField[];
  readonly fault?: string;
}

type Source = Pick<RecordSource, 'paths' | 'format'>;

/** Stops when `visit` gives false. The record's bytes do not outlast the call. */
async function eachRecord(
  { paths, format }: Source,
  visit: (record: OneRecord) => unknown,
  skipped = 0,
): Promise<void> {
  const reader = new RecordReader(paths, format);
  reader.count = skipped;
  try {
    while (reader.next() && visit(reader) !== false) if (reader.count % RECORDS_BETWEEN_LOOKS === 0) await giveWay();
  } finally {
    reader.close();
  }
}

/** Each record as characters, without its trailing blanks, and its number. Stops when `visit` gives false. */
export function eachCard(source: Source, visit: (text: string, number: number) => unknown): Promise<void> {
  const page = codePage(source.format.encoding);
  // Without the look-behind, each run of blanks inside a long record would be searched from every one of them.
  return eachRecord(source, (record) => visit(page.decode(bytesIn(record)).replace(/(?<! ) +$/, ''), record.count));
}

export function recordBrowser({ format, layout, label }: RecordSource): (record: OneRecord) => BrowsedRecord {
  const decoder = layout && new Decoder(layout, format.encoding, label, {});
  return (record) => {
    const { fields = [], fault } = decoder ? displayFields(decoder, record) : {};
    return {
      number: record.count,
      text: codePage(format.encoding).decode(bytesIn(record)),
      hex: bytesIn(record).toString('hex').toUpperCase(),
      fields: fields.map(({ field, name, position, value, fault: why }) => ({
        name,
        column: position + 1,
        length: field.length,
        picture: describeField(field),
        numeric: isNumeric(field),
        value,
        fault: why,
      })),
      fault,
    };
  };
}

export async function browseRecords(source: RecordSource, from: number, count: number): Promise<BrowsedRecord[]> {
  const { paths, format } = source;
  const browse = recordBrowser(source);
  const records: BrowsedRecord[] = [];
  const add = (record: OneRecord): boolean => record.count < from || records.push(browse(record)) < count;
  const [only] = paths.length === 1 && format.recfm === 'FB' ? paths : [];
  if (only === undefined) await eachRecord(source, add);
  else {
    const page = sliced(only, (from - 1) * format.lrecl, (from - 1 + count) * format.lrecl);
    await eachRecord({ paths: [page], format }, add, from - 1);
  }
  return records;
}
