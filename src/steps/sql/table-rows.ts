/** Records as a table's rows. A value that the database would round, or read as another day, is refused here. */
import { parseDate } from '../../common/dates.js';
import { FieldFault, overflow } from '../../records/codecs/field-error.js';
import type { Decoder } from '../../records/convert/decoder.js';
import { type Constant, constant, Sink } from '../../records/convert/output/sink.js';
import { type ValueWriter, ValueWriters } from '../../records/convert/output/value-writers.js';
import { type Field, isNumeric } from '../../records/layout/field.js';
import { formatUnits, isPlainDecimal, parseUnits, quoted, splitDecimal } from '../../records/record/units.js';
import { type RecordFiles, readerOf } from '../files/record-files.js';
import { escaped } from './copy-text.js';
import type { Rows, TableColumn } from './database.js';
import { isInteger64, significantDigits } from './digits.js';
import type { Load } from './options.js';
import type { Pair } from './pairing.js';

const TAB = 0x09;
const NEWLINE = 0x0a;
const MOST_DATES_KEPT = 50_000;

function exactIn({ name, type, scale, digits, keepsIntegers }: TableColumn, value: string): string {
  const refuse = (): never => {
    throw overflow(`${value} would be rounded in the column ${name}, which is ${type || 'of no type'}`);
  };
  if (scale !== undefined) {
    const { whole, fraction } = splitDecimal(value);
    if (/[1-9]/.test((whole + fraction).slice(Math.max(0, whole.length + scale)))) refuse();
    return formatUnits(parseUnits(value, scale), scale);
  }
  if (digits === undefined || significantDigits(value) <= digits) {
    // SQLite reads a number with a point as a float, though it may then keep it as an integer.
    return keepsIntegers ? value.replace(/\.0+$/, '') : value;
  }
  const whole = value.replace(/\.0+$/, '');
  return keepsIntegers && isInteger64(whole) ? whole : refuse();
}

function dayIn({ holds }: TableColumn, pattern: string, value: string): string | null {
  if (/^0*$/.test(value)) return null;
  const date = parseDate(value.padStart(pattern.length, '0'), pattern);
  if (!date) throw new FieldFault('BAD_TEXT', `${quoted(value)} is not a date as ${pattern}`);
  return holds === 'number' ? value : date;
}

function valueFor(column: TableColumn, field: Field, value: string): string | null {
  const { holds, name } = column;
  if (value.includes('\0')) throw new FieldFault('BAD_TEXT', 'there are low-values inside the text');
  if (field.date) return dayIn(column, field.date, value);
  if (holds === 'text' || (holds === 'any' && !isNumeric(field))) return value;
  const trimmed = value.trim();
  if (trimmed === '') return null;
  if (holds === 'other') return value;
  if (holds === 'number' || holds === 'any') {
    if (isPlainDecimal(trimmed)) return exactIn(column, trimmed);
    throw new FieldFault('BAD_NUMBER', `${quoted(value)} is not a number, as the column ${name} needs`);
  }
  const [, year, month, day, time] = /^(\d{4})-?(\d\d)-?(\d\d)([ T].*)?$/.exec(trimmed) ?? [];
  const date = parseDate(`${year}${month}${day}`, 'YYYYMMDD');
  if (date && (holds === 'moment' || !time)) return date + (time ?? '');
  throw new FieldFault('BAD_TEXT', `${quoted(value)} is not a date as YYYY-MM-DD, and the field has no @date`);
}

/** Whether every value that the field can hold goes into the column as it is. */
function goesAsItIs(field: Field, { holds, scale = Number.POSITIVE_INFINITY, digits }: TableColumn): boolean {
  if (field.date) return false;
  if (holds === 'text') return true;
  return holds === 'number' && isNumeric(field) && field.scale <= scale && digits === undefined;
}

export class TableRows implements Rows {
  readonly columns: Rows['columns'];
  /** How many records have been given. */
  count = 0;
  /** By column: the field that the current record has for it, and how far in that lies. */
  private readonly fields: (Field | undefined)[];
  private readonly offsets: number[];
  private readonly places = new Map<Field, Map<number, number>>();

  constructor(
    private readonly source: RecordFiles,
    private readonly decoder: Decoder,
    private readonly pairs: readonly Pair<TableColumn>[],
    private readonly load: Pick<Load, 'key' | 'blankNumbers'>,
  ) {
    this.columns = pairs.map(({ column, fields }) => ({
      ...column,
      isNumber: fields.slots.every(({ field }) => isNumeric(field) && !field.date),
    }));
    this.fields = pairs.map(({ fields: { slots } }) => slots[0]?.field);
    this.offsets = pairs.map(({ fields: { slots } }) => (slots[0]?.field.offset ?? 0) + (slots[0]?.shift ?? 0));
    for (const [index, { fields }] of pairs.entries())
      for (const { field, shift } of fields.slots)
        this.places.set(field, (this.places.get(field) ?? new Map<number, number>()).set(field.offset + shift, index));
  }

  /** Gives what moves to the next record. It is not a generator, since that would cost more than a row. */
  private reading(): { next(): boolean; close(): void } {
    const { decoder, fields, offsets } = this;
    const reader = readerOf(this.source);
    const varies = decoder.layout.root.varies || decoder.views.hasRules;
    const present = (field: Field, at: number): void => {
      const index = this.places.get(field)?.get(at - decoder.record.offset);
      if (index === undefined) return;
      fields[index] = field;
      offsets[index] = at - decoder.record.offset;
    };
    const next = (): boolean => {
      if (!reader.next()) return false;
      decoder.load(reader);
      this.count++;
      if (!varies) return true;
      fields.fill(undefined);
      decoder.walk(present);
      return true;
    };
    return { next, close: () => reader.close() };
  }

  private valueAt(index: number): string | null {
    const { decoder, load } = this;
    const column = this.columns[index] as TableColumn;
    const field = this.fields[index];
    const at = decoder.record.offset + (this.offsets[index] as number);
    try {
      const stored = field ? decoder.valueOf(field, at) : null;
      const isBlank = field && stored === null && !field.date;
      if (isBlank && !load.blankNumbers) throw new FieldFault('BAD_NUMBER', 'the field is blank, which is no number');
      const value =
        field && stored !== null
          ? valueFor(column, field, stored)
          : isBlank && load.blankNumbers === 'zero'
            ? '0'
            : null;
      if (value === null && load.key.includes(column.name))
        throw new FieldFault('BAD_TEXT', `the key ${column.name} would be NULL, which matches no row`);
      return value;
    } catch (thrown) {
      if (!(thrown instanceof FieldFault)) throw thrown;
      const remedy = thrown.why.includes('is blank')
        ? 'Give the step blankNumbers: keep, for NULL, or zero.'
        : undefined;
      throw decoder.error(thrown, field ?? (this.pairs[index]?.fields.slots[0]?.field as Field), at, remedy);
    }
  }

  *values(): Generator<(string | null)[]> {
    const { next, close } = this.reading();
    try {
      while (next()) yield this.columns.map((_, index) => this.valueAt(index));
    } finally {
      close();
    }
  }

  /** A night's records have few dates, so each is worked out once. */
  private dateWriter(field: Field, plain: () => string, sink: Sink): ValueWriter {
    const { decoder } = this;
    const { toUnicode } = decoder.page;
    const known = new Map<number, Constant>();
    return (at) => {
      const { buffer } = decoder.record;
      let key = at + field.length > decoder.end ? Number.NaN : 0;
      for (let index = at; index < at + field.length; index++) {
        const byte = buffer[index] as number;
        const digit = (toUnicode[byte] as number) - 0x30;
        key = field.length <= 6 ? key * 256 + byte : digit >= 0 && digit <= 9 ? key * 10 + digit : Number.NaN;
      }
      let text = known.get(key);
      if (!text) {
        text = constant(plain());
        if (Number.isSafeInteger(key) && known.size < MOST_DATES_KEPT) known.set(key, text);
      }
      sink.constant(text);
    };
  }

  private writerOf(field: Field, index: number, sink: Sink): ValueWriter {
    const text = (): string => escaped(this.valueAt(index));
    const plain = (): void => sink.text(text());
    if (field.date) return this.dateWriter(field, text, sink);
    if (!goesAsItIs(field, this.columns[index] as TableColumn)) return plain;
    return new ValueWriters(this.decoder, sink, { special: '\\', quoted: false, plain }).of(field);
  }

  *lines(): Generator<Buffer> {
    const { fields, offsets } = this;
    const { record } = this.decoder;
    const sink = new Sink();
    const writers = this.pairs.map(({ fields: { slots } }, index): ValueWriter => {
      const own = new Map(slots.map(({ field }) => [field, this.writerOf(field, index, sink)]));
      const absent = (): void => sink.text(escaped(this.valueAt(index)));
      const [only] = own.values();
      const varies = this.decoder.layout.root.varies || this.decoder.views.hasRules;
      return varies ? (at) => (own.get(fields[index] as Field) ?? absent)(at) : (only as ValueWriter);
    });
    const { next, close } = this.reading();
    const fill = (): boolean => {
      while (!sink.isFull && next())
        for (let index = 0; index < writers.length; index++) {
          (writers[index] as ValueWriter)(record.offset + (offsets[index] as number));
          sink.byte(index === writers.length - 1 ? NEWLINE : TAB);
        }
      return sink.used > 0;
    };
    try {
      while (fill()) yield sink.take();
    } finally {
      close();
    }
  }
}
