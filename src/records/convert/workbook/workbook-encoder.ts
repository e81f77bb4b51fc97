/** Records as a workbook. A value is a number or a date only where the sheet can hold it exactly, and otherwise text. */
import { daysBetween, parseDate } from '../../../common/dates.js';
import { type Field, isDay, isNumeric, withDateZeros } from '../../layout/field.js';
import type { Layout } from '../../layout/layout.js';
import { isPlainDecimal, splitDecimal } from '../../record/units.js';
import { needsQuotes, unguarded } from '../csv/cell-text.js';
import { type Column, csvColumns } from '../csv/columns.js';
import { SHOWN_DIGITS } from '../csv/stored-cells.js';
import { columnsToFill, deckColumns } from '../csv-template.js';
import type { Decoder } from '../decoder.js';
import { cardCells, type NamedValue } from '../output/card-encoder.js';
import type { Encoder, Sink } from '../output/sink.js';
import { DAY_ZERO } from './cell-values.js';
import { writeGuide } from './field-guide.js';
import { GUIDE_SHEET } from './grid.js';
import { type Cell, type CellStyle, type SheetColumn, TEXT, WorkbookWriter } from './workbook-writer.js';

const EXACT: CellStyle = { ...TEXT, isExact: true };
const GENERAL: CellStyle = { format: 'General' };
const DATE: CellStyle = { format: 'yyyy\\-mm\\-dd' };
/** Spreadsheets disagree about earlier days. */
const FIRST_SAFE_DATE = '1900-03-01';
const WIDEST = 40;

const withDecimals = (places: number): CellStyle => ({ format: places > 0 ? `0.${'0'.repeat(places)}` : '0' });

/** A date's column has no date format, which would show 030577, typed as on a card, as a day of 1983. */
function styleOf(field: Field): CellStyle {
  if (!isNumeric(field) || field.digits > SHOWN_DIGITS) return field.date ? GENERAL : TEXT;
  return field.date || field.kind === 'float' || field.kind === 'edited' ? GENERAL : withDecimals(field.scale);
}

function sheetColumn({ name, slots }: Column): SheetColumn {
  const [style = TEXT, ...others] = slots.map(({ field }) => styleOf(field));
  const widest = Math.max(...slots.map(({ field }) => Math.max(field.length, field.digits + 2, field.date ? 10 : 0)));
  return {
    heading: name,
    width: Math.max(name.length + 2, Math.min(WIDEST, widest)) + 2,
    style: others.every(({ format }) => format === style.format) ? style : TEXT,
  };
}

function textCell(text: string, field: Field): Cell {
  return { text, style: needsQuotes(text, field.length) || unguarded(text) !== text ? EXACT : TEXT };
}

function cellOf({ field, text, isNumber }: NamedValue, isCard: boolean): Cell | undefined {
  if (text === '') return undefined;
  // A card is there to be typed over, and its date's digits must not land in a cell that takes them for a serial number.
  const date = !isCard && field.date && isDay(field) ? parseDate(text, field.date) : undefined;
  const day = date && dateCell(date);
  if (day) return day;
  return field.date || !isNumber || !isPlainDecimal(text) ? textCell(text, field) : numberCell(text);
}

export const dateCell = (date: string): Cell | undefined =>
  date >= FIRST_SAFE_DATE ? { number: String(daysBetween(DAY_ZERO, date)), style: DATE } : undefined;

export function numberCell(text: string): Cell {
  const { whole, fraction } = splitDecimal(text);
  if (whole.length + fraction.length > SHOWN_DIGITS) return { text, style: TEXT };
  return { number: text, style: withDecimals(fraction.length) };
}

function recordCells(decoder: Decoder, columns: readonly Column[]): () => (NamedValue | undefined)[] {
  const { record } = decoder;
  return () => {
    const present = new Map<number, NamedValue>();
    decoder.walk((field, at) => {
      const value = decoder.valueOf(field, at) ?? '';
      const isNumber = isNumeric(field);
      const text = isNumber ? withDateZeros(field, value) : value;
      present.set(at - record.offset, { field, text, isNumber });
    });
    return columns.map(({ slots }) =>
      slots
        .flatMap(({ field, shift }) => {
          const value = present.get(field.offset + shift);
          return value?.field === field ? value : [];
        })
        .at(0),
    );
  };
}

/** Cards to correct come with the guide to their fields. */
export function workbookEncoder(decoder: Decoder, sink: Sink, areCards: boolean): Encoder {
  const { layout, views } = decoder;
  const columns = (areCards ? deckColumns : csvColumns)(layout, (area) => views.possible(area));
  const values = (areCards ? cardCells : recordCells)(decoder, columns);
  const writer = new WorkbookWriter(areCards ? ['Cards', GUIDE_SHEET] : ['Records'], (bytes) => sink.copy(bytes));
  writer.startSheet(columns.map(sheetColumn));
  return {
    add(cursor) {
      decoder.load(cursor);
      const cells = values().map((value) => value && cellOf(value, areCards));
      // A record whose every field is blank would otherwise be skipped as an empty row.
      writer.addRow(cells.some(Boolean) ? cells : [{ text: '', style: EXACT }]);
    },
    end() {
      if (areCards) writeGuide(writer, columns);
      writer.end();
    },
  };
}

/** An empty deck: the headings over columns that keep what is typed in them, and the guide. */
export function workbookTemplate(layout?: Layout): Buffer {
  const pieces: Buffer[] = [];
  const columns = layout ? columnsToFill(layout) : [];
  const writer = new WorkbookWriter(['Cards', GUIDE_SHEET], (bytes) => pieces.push(Buffer.from(bytes)));
  writer.startSheet(columns.map(sheetColumn));
  writeGuide(writer, columns);
  writer.end();
  return Buffer.concat(pieces);
}
