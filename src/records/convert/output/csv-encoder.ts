/** CSV with a header row. A column that a record does not have, by its view or a table's count, is left empty. */

import { type Field, isNumeric, withDateZeros } from '../../layout/field.js';
import { csvCell, csvRow, EMPTY_ROW } from '../csv/cell-text.js';
import { addSlot, csvColumns, type Slots } from '../csv/columns.js';
import type { Decoder } from '../decoder.js';
import type { Encoder, Sink } from './sink.js';
import { type ValueWriter, ValueWriters } from './value-writers.js';

const QUOTE = 0x22;
const COMMA = 0x2c;
const NEWLINE = 0x0a;
const LONGEST_LABEL = 'grand totals:'.length;

function cellOf(field: Field, value: string | null): string {
  if (!isNumeric(field)) return csvCell(value ?? '', field.length);
  return withDateZeros(field, value ?? '');
}

/** Lets ordinary text stand, and puts quotes round it where `csvCell` would. Doubtful text is left to that function. */
function acceptCell(sink: Sink): (start: number, field: Field) => boolean {
  const marks = (characters: string): Uint8Array =>
    Uint8Array.from({ length: 128 }, (_, code) => Number(characters.includes(String.fromCharCode(code))));
  const doubtful = marks(" '-=@#");
  const labelStart = marks('gstGST');
  const labelEnd = marks('lmsLMS:');
  return (start, field) => {
    const { bytes, used: end } = sink;
    if (end === start) return true;
    const first = bytes[start] as number;
    if (doubtful[first] || (end - start <= LONGEST_LABEL && labelStart[first] && labelEnd[bytes[end - 1] as number]))
      return false;
    let at = start;
    while (at < end && (bytes[at] as number) >= 0x30 && (bytes[at] as number) <= 0x39) at++;
    const isShortDigits = at === end && end - start < field.length;
    while (at < end && bytes[at] !== COMMA) at++;
    if (at === end && !isShortDigits) return true;
    for (let index = end; index > start; index--) bytes[index] = bytes[index - 1] as number;
    bytes[start] = QUOTE;
    bytes[end + 1] = QUOTE;
    sink.used += 2;
    return true;
  };
}

export function csvEncoder(decoder: Decoder, sink: Sink): Encoder {
  const { layout, views, record } = decoder;
  const values = new ValueWriters(decoder, sink, {
    special: '"+',
    quoted: false,
    accept: acceptCell(sink),
    plain: (field, at) => sink.text(cellOf(field, decoder.valueOf(field, at))),
  });
  const columns = csvColumns(layout, (area) => views.possible(area));
  const writerOf = new Map(views.leaves(layout.root).map((field) => [field, values.of(field)]));
  const slots: Slots = new Map();
  for (const [index, column] of columns.entries())
    for (const { field, shift } of column.slots) addSlot(slots, field, shift, index);

  // What each column holds in the current record. Without rules or counts that is the same in every record.
  const writers: (ValueWriter | undefined)[] = columns.map(({ slots: [slot] }) => slot && writerOf.get(slot.field));
  const offsets = columns.map(({ slots: [slot] }) => (slot ? slot.field.offset + slot.shift : 0));
  const varies = layout.root.varies || views.hasRules;
  const present = (field: Field, at: number): void => {
    const index = slots.get(field)?.get(at - record.offset - field.offset) as number;
    writers[index] = writerOf.get(field);
    offsets[index] = at - record.offset;
  };

  sink.text(csvRow(columns.map(({ name }) => csvCell(name))));
  return {
    add(cursor) {
      decoder.load(cursor);
      if (varies) {
        writers.fill(undefined);
        decoder.walk(present);
      }
      const start = sink.used;
      for (let index = 0; index < writers.length; index++) {
        if (index > 0) sink.byte(COMMA);
        writers[index]?.(record.offset + (offsets[index] as number));
      }
      if (sink.used - start < Math.max(1, writers.length)) {
        sink.used = start;
        sink.text(EMPTY_ROW + ','.repeat(Math.max(0, writers.length - 1)));
      }
      sink.byte(NEWLINE);
    },
  };
}
