/** Finds the record and the field that hold a number which has stopped a program. */
import { giveWay, RECORDS_BETWEEN_LOOKS } from '../../common/turns.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import { bytesIn } from '../../records/files/cursor.js';
import { RDW } from '../../records/files/format.js';
import { RecordReader } from '../../records/files/record-reader.js';
import { isNumeric, subscripted } from '../../records/layout/field.js';
import { RecordShapes } from '../../records/layout/record-shapes.js';
import { RecordAtHand } from '../condition/places.js';
import { isValue, readerOf } from '../condition/readers.js';

/** Stands for the value in a command that is offered for pasting. An edit refuses it, since only a person knows the figure. */
export const TO_FILL_IN = '<value>';

export interface Symptom {
  /** The bytes as they are stored, or as text where a program has had them translated. */
  readonly holds: Buffer | string;
  /** What the program calls the field, without subscripts. */
  readonly name?: string;
  /** From 1, as a sort counts it. */
  readonly position?: number;
  readonly isPacked?: boolean;
}

export interface BadNumber {
  readonly record: number;
  /** As `--set` names it. */
  readonly field: string;
  /** For columns, which take bytes: what zero would be. */
  readonly zero?: string;
}

/** In the record of a given number, or else in the first that has it. */
export async function findBadNumber(
  source: RecordSource,
  symptom: Symptom,
  only?: number,
): Promise<BadNumber | undefined> {
  const { paths, format, label, layout } = source;
  const hand = new RecordAtHand(source);
  const shapes = new RecordShapes(hand.decoder, { withRivals: true });
  const { holds, name = '', position, isPacked } = symptom;
  const { page } = hand.decoder;
  const bytes = typeof holds === 'string' ? page.encode(holds) : holds;
  const offset = position && position - 1 - (format.recfm === 'VB' ? RDW : 0);
  const isTelling = bytes.some((byte) => byte !== page.space && byte !== 0);

  const byField = (): Omit<BadNumber, 'record'> | undefined => {
    const bad = (hand.isBroken ? [] : shapes.current())
      .filter(({ field }) => isNumeric(field) && field.length === bytes.length)
      .map(({ field, at }) => ({ field, shift: at - field.offset }))
      .filter((place) => hand.bytesOf(place).equals(bytes) && !isValue(readerOf(hand, place, 'number')()));
    const meant = bad.filter(
      ({ field, shift }) => `-${name}`.endsWith(`-${field.name}`) || field.offset + shift === offset,
    );
    const [place] = meant.length === 0 && bad.length === 1 && (isTelling || only) ? bad : meant;
    if (!place || !layout) return undefined;
    const { field, shift } = place;
    return { field: subscripted(field, shift, layout.names.distinct(field)) };
  };
  const byColumns = (record: Buffer): Omit<BadNumber, 'record'> | undefined => {
    const isAlone =
      only !== undefined && typeof holds === 'string' && record.indexOf(bytes) === record.lastIndexOf(bytes);
    const at = offset ?? (isAlone ? record.indexOf(bytes) : -1);
    if (at < 0 || !record.subarray(at, at + bytes.length).equals(bytes)) return undefined;
    const zero = isPacked ? `X'${'0'.repeat(2 * bytes.length - 1)}C'` : '0'.repeat(bytes.length);
    return { field: `columns(${at + 1}-${at + bytes.length})`, zero };
  };

  const reader = new RecordReader(paths, format, { label });
  try {
    while (reader.next() && reader.count <= (only ?? reader.count)) {
      if (reader.count % RECORDS_BETWEEN_LOOKS === 0) await giveWay();
      const record = bytesIn(reader);
      if (reader.count !== (only ?? reader.count) || !record.includes(bytes)) continue;
      hand.load(reader);
      const place = byField() ?? byColumns(record);
      if (place) return { record: reader.count, ...place };
    }
    return undefined;
  } finally {
    reader.close();
  }
}
