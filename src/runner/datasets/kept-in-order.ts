/** The orders that data sets are kept in, and holding an imported master to the one that its programs rely on. */
import { mkdirSync } from 'node:fs';
import type { Key } from '../../catalog/attributes.js';
import type { Lease } from '../../catalog/lease.js';
import { UserError } from '../../common/errors.js';
import type { DatasetDeclaration } from '../../job/model.js';
import { RecordKey } from '../../program/order/record-key.js';
import { codePage } from '../../records/codecs/code-pages.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import type { RecordCursor } from '../../records/files/cursor.js';
import type { RecordFormat } from '../../records/files/format.js';
import type { Layout } from '../../records/layout/layout.js';
import { recordType } from '../../records/record/record.js';
import type { Collation } from '../../sort/fields/charset.js';
import { showKey } from '../../steps/files/clusters.js';
import { type KeyOrder, keyReader, ranksOf } from '../../steps/files/key-order.js';
import { writeInOrder } from '../../tools/order/sort-by-key.js';
import { type Ordering, type OrderSurvey, surveyOrder } from '../../tools/order/survey-order.js';
import type { Session } from '../session.js';

interface Imported {
  readonly path: string;
  readonly format: RecordFormat;
  readonly layout: Layout;
  /** The user's file. */
  readonly label: string;
}

/** As a program's sequence check has it. */
export function orderByFields(
  { layout, format, label }: Omit<Imported, 'path'>,
  keys: readonly string[],
  collate: Collation,
): Ordering {
  const maker = new RecordKey(keys, { layout, page: codePage(format.encoding), collate });
  const type = recordType(layout, format.encoding);
  const room = maker.create();
  const bytes = new Uint8Array(room.buffer);
  const recordAt = ({ buffer, start, length, count }: RecordCursor): object =>
    type.view(buffer, start, length, label, count);
  return {
    width: bytes.length,
    write(cursor, key, at) {
      maker.write(recordAt(cursor), room);
      key.set(bytes, at);
    },
    show: (cursor) => maker.show(recordAt(cursor)),
  };
}

export function orderOfCluster(order: KeyOrder, key: Key, encoding: string): Ordering {
  const keyOf = keyReader(key, ranksOf(order, key, encoding));
  return {
    width: key.length,
    write: (cursor, target, at) => void target.write(keyOf(cursor), at, 'latin1'),
    show: (cursor) => `"${showKey(cursor, key, encoding).trimEnd()}"`,
  };
}

/** Where they are out of order, `path` is a sorted copy in the work folder, and the repeats are those of the copy. */
export async function sortedBy(
  lease: Lease,
  source: RecordSource,
  ordering: Ordering,
): Promise<OrderSurvey & { path?: string }> {
  const survey = await surveyOrder(source, ordering);
  if (!survey.lower) return survey;
  const path = lease.workFile('ordered');
  const scratch = lease.workFile('sorting');
  mkdirSync(scratch);
  await writeInOrder(source, ordering, path, scratch);
  return { ...(await surveyOrder({ ...source, paths: [path] }, ordering)), lower: survey.lower, path };
}

/** Gives the path of the records as they are to be stored. Without a declared order, a key only gives cause for a notice. */
export async function inDeclaredOrder(
  { site, notice }: Session,
  lease: Lease,
  { name, key, order: wanted }: { readonly name: string } & Pick<DatasetDeclaration, 'key' | 'order'>,
  file: Imported,
): Promise<string> {
  const keys = key.map((field) => field.name);
  const ordering = orderByFields(file, keys, site.settings.sort.collate ?? 'data');
  const fields = keys.join(', ').toUpperCase();
  const source = { ...file, paths: [file.path] };
  const survey: OrderSurvey & { path?: string } = await (wanted
    ? sortedBy(lease, source, ordering)
    : surveyOrder(source, ordering));
  const { lower, repeat, path = file.path } = survey;
  const where = `record ${lower?.record} of ${file.label}, with the key ${lower?.key}, is out of order`;
  if (lower && !wanted)
    notice(
      `The records are kept as they came, though ${where}. If ${name} must be in the order of ${fields}, declare order: unique.`,
    );
  if (!wanted) return file.path;
  if (repeat && wanted === 'unique')
    throw new UserError({
      code: 'DUPLICATE_KEY',
      at: { file: file.label, ...(!lower && { record: repeat.record }) },
      message: `the key ${repeat.key} is in it twice, and ${name} holds each ${fields} once`,
      remedy: 'Remove one of the two rows, and import the file again.',
    });
  if (lower) notice(`The records were put in the order of ${fields}, as ${name} is kept, since ${where}.`);
  return path;
}
