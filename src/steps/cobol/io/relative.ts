/**
 * A relative file (RRDS) is stored as its records in order, with a list of the slots that are empty. The run time
 * holds it as a keyed file, each record after its number.
 */
import type { Attributes } from '../../../catalog/attributes.js';
import { DEFAULT_ENCODING, LONGEST_RECORD } from '../../../records/files/format.js';
import { slotsOf, variableFormat } from '../../files/clusters.js';
import { type RecordFiles, readerOf, writeRecords } from '../../files/record-files.js';
import type { Entry } from '../../files/request.js';

export const NUMBER_KEY = { offset: 0, length: 4 };

export const NUMBERED = { recfm: 'VB', lrecl: LONGEST_RECORD, encoding: DEFAULT_ENCODING } as const;

export function withNumbers(cluster: Entry, records: RecordFiles, path: string): RecordFiles {
  const record = Buffer.alloc(LONGEST_RECORD);
  const slots = slotsOf(cluster);
  writeRecords({ path, format: NUMBERED, label: records.label }, (writer) => {
    for (const reader = readerOf(records); reader.next(); ) {
      const start = record.writeUInt32BE(slots.next().value);
      writer.write(record, 0, start + reader.buffer.copy(record, start, reader.start, reader.start + reader.length));
    }
  });
  return { paths: [path], format: NUMBERED, label: records.label };
}

export function withoutNumbers(
  cluster: Entry,
  numbered: RecordFiles,
  path: string,
): { records: RecordFiles; empty: Attributes['empty'] } {
  const label = cluster.name;
  const format = variableFormat(cluster, numbered.format.encoding);
  const empty: [number, number][] = [];
  let last = 0;
  writeRecords({ path, format, label }, (writer) => {
    for (const reader = readerOf(numbered); reader.next(); ) {
      const number = reader.buffer.readUInt32BE(reader.start);
      if (number > last + 1) empty.push([last + 1, number - 1]);
      last = number;
      writer.write(reader.buffer, reader.start + NUMBER_KEY.length, reader.length - NUMBER_KEY.length);
    }
  });
  return { records: { paths: [path], format, label }, empty: empty.length > 0 ? empty : undefined };
}
