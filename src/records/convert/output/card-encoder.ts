/**
 * Cards as a deck of cells to correct. Each card is cut into strings, since a rejected card may hold anything in a numeric
 * field. Such a cell starts with ?, so that it cannot be handed in again and be taken for a different number.
 */
import { createRequire } from 'node:module';
import { parseDate } from '../../../common/dates.js';
import { packageRoot } from '../../../common/package-files.js';
import { isValidNumber, valueCodec } from '../../codecs/field-codecs.js';
import { type Field, isNumeric, withDateZeros } from '../../layout/field.js';
import { csvCell, csvRow, isShortDigits } from '../csv/cell-text.js';
import type { Column } from '../csv/columns.js';
import { deckColumns } from '../csv-template.js';
import type { Decoder } from '../decoder.js';
import type { Encoder, Sink } from './sink.js';

export interface NamedValue {
  readonly field: Field;
  readonly text: string;
  readonly isNumber: boolean;
}

/** 01/02/77 would be read back in the order of the input's feed, which need not be the card's. */
function inPlainOrder(text: string, pattern = ''): string {
  return (/^(MM|DD|YY)\W(MM|DD|YY)\W/.test(pattern) && parseDate(text, pattern)) || text;
}

/** Gives the cells of the card that the decoder has loaded. */
export function cardCells(decoder: Decoder, columns: readonly Column[]): () => (NamedValue | undefined)[] {
  const { layout, page, record, options } = decoder;
  const slots = columns.flatMap((column) => column.slots);
  // The build keeps a copy of it: see scripts/build.mjs.
  const { FixedWidthParser }: typeof import('fixed-width-parser') = createRequire(`${packageRoot}/`)(
    '#bundled/fixed-width-parser',
  );
  const cutter = new FixedWidthParser<Record<string, string>>(
    slots.map(({ field, shift }, index) => ({
      name: String(index),
      start: field.offset + shift,
      width: field.length,
      padPosition: 'end',
    })),
  );

  const cell = (field: Field, at: number, text: string): NamedValue => {
    const typed = (shown: string): NamedValue => ({ field, text: shown, isNumber: false });
    if (text === '' || field.also.includes(text)) return typed(text);
    // Short digits would come back with zeros before them, which the card did not have.
    const isShortDate = isShortDigits(text.trim(), field.date?.length ?? 0);
    if (!isNumeric(field)) return typed(isShortDate ? `?${text}` : inPlainOrder(text, field.date));
    const codec = valueCodec(field, page, options);
    if (!isValidNumber(field, page, codec, record.buffer, at)) return typed(`?${text}`);
    return { field, text: withDateZeros(field, codec.read(record.buffer, at)), isNumber: true };
  };

  return () => {
    const card = page.decode(record.buffer, record.offset, record.offset + layout.length);
    const [texts = {}] = cutter.parse(card.replace(/[\r\n]/g, '\ufffd'));
    const present = new Map<number, Field>();
    decoder.walk((field, at) => present.set(at - record.offset, field));
    return columns.map((column) => {
      const slot = column.slots.find(({ field, shift }) => present.get(field.offset + shift) === field);
      return slot && cell(slot.field, record.offset + slot.field.offset + slot.shift, texts[slots.indexOf(slot)] ?? '');
    });
  };
}

function asCsv(value: NamedValue | undefined): string {
  if (!value || value.isNumber) return value?.text ?? '';
  return csvCell(value.text, isNumeric(value.field) ? 0 : value.field.length);
}

export function cardEncoder(decoder: Decoder, sink: Sink): Encoder {
  const columns = deckColumns(decoder.layout, (area) => decoder.views.possible(area));
  const cells = cardCells(decoder, columns);
  sink.text(csvRow(columns.map(({ name }) => csvCell(name))));
  return {
    add(cursor) {
      decoder.load(cursor);
      sink.text(csvRow(cells().map(asCsv)));
    },
  };
}
