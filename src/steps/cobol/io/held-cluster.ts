/** A cluster as a COBOL program's run time holds it, and how what the program leaves of it is stored. */
import type { Key } from '../../../catalog/attributes.js';
import { joined } from '../../../records/files/extents.js';
import { DEFAULT_ENCODING, type RecordFormat } from '../../../records/files/format.js';
import { BINARY, bestOf, type Columns, MIXED, sharedBy, storedColumns } from '../../../records/layout/columns.js';
import { filesOf, holding, loaded, longestOf, variableFormat } from '../../files/clusters.js';
import { isEbcdic, recoded } from '../../files/code-pages.js';
import type { DdStep } from '../../files/dd-step.js';
import { keyOrderFor, rankedColumns } from '../../files/key-order.js';
import { columnsOfEntry, withLayout } from '../../files/known-columns.js';
import type { Entry } from '../../files/request.js';
import { sharingUnchanged } from '../../files/unchanged.js';
import type { Contents } from '../bytes/contents.js';
import { checkWritable, pageToWrite, passageOf } from '../bytes/doors.js';
import { columnsOf, spansOf } from '../bytes/records.js';
import { handOver, takeBack } from './extent-lists.js';
import { NUMBER_KEY, NUMBERED, withNumbers, withoutNumbers } from './relative.js';

export interface HeldKey extends Key {
  readonly unique: boolean;
  /** Which of its bytes rank as text. */
  readonly ranked: Columns;
}

/** What the run time says of a cluster as it saves it, and the files that it saves it in. */
export interface Saved {
  readonly own: string;
  readonly list: string;
  readonly records: number;
  /** Of every record, or 0 where they differ and have descriptor words. */
  readonly length: number;
}

export interface Held {
  /** Of a list of extents. */
  readonly path: string;
  readonly format: RecordFormat;
  readonly room: number;
  readonly cluster: string;
  readonly keys: readonly HeldKey[];
  readonly inOrder: boolean;
  readonly door?: string;
  /** For an alternate key. */
  rankedColumns(key: Key): Columns;
  /** Is told of each record area that may be written to it. */
  takeFrom(record: Contents): void;
  /** It has been opened for OUTPUT, which leaves none of its earlier records. The new ones have this layout. */
  reload(layout: string | undefined): void;
  save(saved: Saved): void;
}

/** The file that first opens it. */
export interface Holding {
  readonly dd: string;
  readonly record: Contents;
  readonly layout: string | undefined;
  /** False for a dummy. */
  readonly isKept: boolean;
  /** The step's EBCDIC page. */
  readonly ebcdic: string | undefined;
}

/** A key has one order, so a field that is only sometimes packed or binary always ranks as such. */
function forKeys(columns: Columns, record: Contents): Columns {
  const ranked = [...columns];
  for (const [offset, { length }] of spansOf(record))
    for (let at = offset; at < offset + length; at++) if (ranked[at] === MIXED) ranked[at] = BINARY;
  return ranked.join('');
}

export function holdCluster(step: DdStep, cluster: Entry, { dd, record, layout, isKept, ebcdic }: Holding): Held {
  const { name: label, key } = cluster;
  const wanted = isKept ? step.pageFor(dd) : DEFAULT_ENCODING;
  const written = pageToWrite(record, label, wanted, ebcdic);
  const encoding = cluster.records > 0 ? wanted : written;
  const isRecoded = isEbcdic(encoding) && !isEbcdic(written);
  const passage = isRecoded ? 'whole' : passageOf(record, { label, encoding, layout }, step.layouts);
  const page = passage === 'whole' ? DEFAULT_ENCODING : encoding;
  const known = columnsOfEntry(
    { ...cluster, layout, columns: cluster.records > 0 ? cluster.columns : undefined },
    step.layouts,
  );
  step.view.use(cluster);
  const plain = recoded(step, { ...filesOf(cluster), layout, columns: known }, page);
  const records = key ? plain : withNumbers(cluster, plain, step.newFile());
  const keyed = { ...plain, columns: forKeys(bestOf(known, columnsOf(record)), record) };
  const usual = isEbcdic(encoding) ? 'ebcdic' : step.request.collate;
  const isSettled = cluster.records > 0 && cluster.collate !== undefined && passage !== 'whole';
  const { collate, keyColumns } = isSettled ? cluster : keyOrderFor(keyed, key, usual, step.messages);
  const handed = joined(records.paths);
  const writers: Columns[] = [];
  let stays = { layout, layoutAssumed: cluster.records > 0 && cluster.layoutAssumed, columns: known };

  const save = ({ own, list, records: count, length }: Saved): void => {
    if (!isKept) return;
    const variable = key ? variableFormat(cluster, page) : { ...NUMBERED, encoding: page };
    const format = length > 0 ? { ...variable, recfm: 'FB' as const, lrecl: length } : variable;
    const left = { paths: [takeBack(handed, own, list)], format, label };
    const { records: kept, empty } = key
      ? { records: left, empty: undefined }
      : withoutNumbers(cluster, left, step.newFile());
    const columns = sharedBy([stays.columns, ...writers]);
    const { layout } = stays;
    let saved: Entry = { ...holding(cluster, kept, count, step.newFile), layout, collate, keyColumns, empty };
    if (passage === 'whole') {
      // Loading them checks that they are in order in their own code page too.
      const converted = recoded(
        step,
        { ...filesOf(saved), layout, columns: withLayout(columns, layout, step.layouts) },
        encoding,
      );
      const emptied = { ...saved, path: undefined, records: 0 };
      saved = { ...loaded(emptied, converted, { collate: usual, newFile: step.newFile }).cluster, empty };
    }
    saved = { ...saved, layoutAssumed: stays.layoutAssumed, columns: storedColumns(columns) };
    step.view.put(key && passage !== 'whole' ? saved : sharingUnchanged(cluster, saved, step.newFile));
  };

  // A relative cluster has no key. It is held by its numbers, which rank as bytes whatever order its text would have.
  const ranked = rankedColumns(key ? { collate, keyColumns } : {}, key ?? NUMBER_KEY, page);
  return {
    path: handOver(handed, step.newFile()),
    format: records.format,
    room: longestOf(cluster),
    cluster: label,
    keys: [{ ...(key ?? NUMBER_KEY), unique: true, ranked }],
    inOrder: isSettled && key !== undefined,
    door: passage === 'door' ? encoding : undefined,
    rankedColumns: (each) => rankedColumns(keyOrderFor(keyed, each, usual), each, page),
    takeFrom(area) {
      checkWritable(area, label, page, passage);
      writers.push(columnsOf(area));
    },
    reload(own) {
      stays = { layout: own ?? layout, layoutAssumed: false, columns: '' };
    },
    save,
  };
}
