/** The places in a record that a name can mean, and which of them a given record has. */
import { UserError } from '../../common/errors.js';
import { allRivals, csvColumns, type Slot } from '../../records/convert/csv/columns.js';
import { Decoder } from '../../records/convert/decoder.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import type { FieldOptions } from '../../records/convert/options.js';
import type { OneRecord } from '../../records/files/cursor.js';
import { dataLength, LONGEST_RECORD } from '../../records/files/format.js';
import { draftField } from '../../records/layout/copybook/place-fields.js';
import { type Field, pathOf, startsOf, tablesOver } from '../../records/layout/field.js';
import { parseReference, shiftOf, sqlName } from '../../records/layout/field-names.js';
import { type Layout, parseLayout } from '../../records/layout/layout.js';
import { areaOf, isView } from '../../records/layout/views.js';

export type Place = Slot;
export type Described = Omit<RecordSource, 'paths'>;

/** Records without a layout are one field of text. */
export const layoutOrText = ({ layout, format, label }: Described): Layout =>
  layout ?? parseLayout(`01 WHOLE. 05 RECORD-DATA PIC X(${dataLength(format)}).`, `of ${label}, which has none,`);

/** Whether it is some columns of the stored record, and no field of a layout. */
export const isColumns = ({ level, kind, parent }: Field): boolean => level === 0 && kind === 'text' && !parent;

function columnsNamed(name: string): Place | undefined {
  const [, first, last = first] = /^COLUMNS?\((\d+)(?: *- *(\d+))?\)$/i.exec(name) ?? [];
  if (!first) return undefined;
  const offset = Number(first) - 1;
  const length = Number(last) - offset;
  if (offset < 0 || length < 1 || offset + length > LONGEST_RECORD)
    throw new UserError({
      code: 'UNKNOWN_FIELD',
      message: `${name} are no columns of a record`,
      remedy: 'Write it like columns(5-9).',
    });
  return {
    field: { ...draftField(name.toUpperCase(), 0), kind: 'text', offset, length, picture: `X(${length})` },
    shift: 0,
  };
}

export const occurrencesOf = (field: Field): Place[] =>
  startsOf(field).map((start) => ({ field, shift: start - field.offset }));

/** Several where views have fields of one name, or where it is in a table and names no entry. */
export function placesNamed(layout: Layout, name: string): Place[] {
  const columns = columnsNamed(name);
  if (columns) return [columns];
  const { names, subscripts } = parseReference(name);
  const all = layout.names.matching(names).filter(({ parent }) => parent);
  const column =
    all.length > 0
      ? undefined
      : csvColumns(layout, (area) => area).find((each) => sqlName(each.name) === sqlName(name));
  if (column) return column.slots;
  const fields = all.length > 1 && allRivals(all) ? all : [layout.names.one(names, `the layout ${layout.name}`)];
  return fields.flatMap((field) => {
    const tables = tablesOver(field);
    return subscripts.length > 0 ? { field, shift: shiftOf(field, tables, subscripts) } : occurrencesOf(field);
  });
}

/** One record at a time, by its layout. Nothing here fails on bad data, since that is what people look for. */
export class RecordAtHand {
  readonly decoder: Decoder;
  stored: OneRecord = { buffer: Buffer.alloc(0), start: 0, length: 0, count: 0 };
  /** A count is bad, so its tables and all that follows them cannot be found. */
  isBroken = false;

  constructor(source: Described, options: FieldOptions = {}) {
    this.decoder = new Decoder(layoutOrText(source), source.format.encoding, source.label, options);
  }

  load(stored: OneRecord): void {
    this.stored = stored;
    this.isBroken = false;
    try {
      this.decoder.load(stored);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.isBroken = true;
    }
  }

  /** Where a field's bytes start in `decoder.record.buffer`. */
  startOf({ field, shift }: Place): number {
    return this.decoder.record.offset + field.offset + shift;
  }

  /** Blanks stand for what a short record lacks. */
  bytesOf(place: Place): Buffer {
    const { field } = place;
    const { buffer, start, length } = this.stored;
    if (!isColumns(field))
      return this.decoder.record.buffer.subarray(this.startOf(place), this.startOf(place) + field.length);
    const own = buffer.subarray(start + field.offset, start + Math.min(length, field.offset + field.length));
    return Buffer.concat([own, Buffer.alloc(field.length - own.length, this.decoder.page.space)]);
  }

  /**
   * Gives the test of whether a record has a place. Views that no rule tells apart are all there, and so is a plain text
   * that only makes room for others.
   */
  presenceOf({ field, shift }: Place): () => boolean {
    const { decoder } = this;
    const { record } = decoder;
    const tests: (() => boolean)[] = [];
    let above = 0;
    for (const each of pathOf(field)) {
      const own = above;
      const index = each.occurs ? Math.floor((shift - own) / each.length) : 0;
      if (each.moves || each.occurs?.dependingOn) tests.push(() => !this.isBroken);
      if (isView(each) && (each.when || each.kind !== 'text')) {
        const choose = decoder.views.chooser(areaOf(each));
        tests.push(() => {
          const view = choose(record.buffer, record.offset, own);
          return view === each || (!each.when && view !== undefined && !view.when);
        });
      }
      if (each.occurs?.dependingOn) tests.push(() => index < decoder.countOf(each, record.offset + own));
      above += index * each.length;
    }
    return tests.length === 0 ? () => true : () => tests.every((test) => test());
  }
}
