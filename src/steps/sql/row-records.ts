/**
 * A query's rows as records. `Punch` is the rule, and finds every fault. A row of a layout with no views or counts is
 * first tried straight from COPY's bytes, and is left to `Punch` if anything in it is out of the ordinary.
 */
import { UserError } from '../../common/errors.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { numberCodec, valueCodec } from '../../records/codecs/field-codecs.js';
import { FieldFault } from '../../records/codecs/field-error.js';
import { readDate } from '../../records/convert/csv/cell-dates.js';
import { addSlot, type Slot, type Slots } from '../../records/convert/csv/columns.js';
import { composed } from '../../records/convert/input/characters.js';
import { Punch } from '../../records/convert/input/punch.js';
import { ValueFault } from '../../records/convert/input/value-fault.js';
import type { RecordWriter } from '../../records/files/record-writer.js';
import { type Field, isNumeric } from '../../records/layout/field.js';
import type { Layout } from '../../records/layout/layout.js';
import { Views } from '../../records/layout/views.js';
import { SAFE_DIGITS } from '../../records/record/units.js';
import { unescaped } from './copy-text.js';
import type { ResultColumn, RowTaker } from './database.js';
import type { Mapping } from './options.js';
import { pairUp } from './pairing.js';

const TAB = 0x09;
const NEWLINE = 0x0a;
const MINUS = 0x2d;
const POINT = 0x2e;
const BACKSLASH = 0x5c;
const MOST_DATES_KEPT = 50_000;
const REMEDIES: Readonly<Record<string, string>> = {
  BAD_NUMBER:
    'Give a number with COALESCE, or give the step blankNumbers: zero. With keep, a field that can be is left blank.',
  FIELD_OVERFLOW: 'Nothing is rounded or cut unasked. Use ROUND or SUBSTR in the query, or widen the field.',
};

/** Puts the value that starts at `start` into the record, and gives where it ends, or -1 if it is for `Punch`. */
type Filler = (line: Buffer, start: number) => number;

const isEnd = (byte: number | undefined): boolean => byte === TAB || byte === NEWLINE;

function endOf(line: Buffer, start: number): number {
  let at = start;
  while (at < line.length && !isEnd(line[at])) at++;
  return at;
}

function spelt(text: string, field: Field, { isFlag }: ResultColumn): string {
  if (field.date) return text.trim() && readDate(text.trim(), field.date, undefined);
  if (field.kind === 'national') return text;
  if (!isNumeric(field))
    return field.zeroFill && /^\d+$/.test(text) ? text.padStart(field.length, '0') : composed(text);
  if (isFlag) return text === 't' ? '1' : '0';
  return /^-?\d+(\.\d+)?e[-+]?\d{1,3}$/i.test(text) ? new Decimal(text).toFixed() : text.trim();
}

export class RowRecords implements RowTaker {
  private readonly punch: Punch;
  private readonly record: Buffer;
  /** What each row starts from: blank text, and whatever the fields with no column hold. */
  private readonly empty: Buffer;
  private readonly texts: readonly Slot[];
  /** By column. Undefined if every row is for `Punch`. */
  private readonly fillers?: Filler[];

  constructor(
    layout: Layout,
    encoding: string,
    private readonly columns: readonly ResultColumn[],
    mapping: Mapping,
    private readonly writer: RecordWriter,
  ) {
    const page = codePage(encoding);
    const views = new Views(layout, page, {});
    const pairs = pairUp({ layout, views }, mapping, { owner: 'the query', columns, takesAll: true });
    const slotsAt = columns.map((column) => pairs.find((pair) => pair.column === column)?.fields.slots ?? []);
    const slots: Slots = new Map();
    for (const [index, own] of slotsAt.entries())
      for (const { field, shift } of own) addSlot(slots, field, shift, index);
    const blankNumbers = mapping.blankNumbers === 'keep' ? 'null' : (mapping.blankNumbers ?? 'error');
    const spell = (text: string, field: Field, index: number): string =>
      spelt(text, field, columns[index] as ResultColumn);
    this.punch = new Punch(layout, encoding, slots, spell, { blankNumbers, zeroes: isAbsentZero(slots) });
    this.record = Buffer.alloc(layout.length, page.space);
    this.empty = Buffer.from(this.record);
    this.texts = slotsAt.flat().filter(({ field }) => field.kind === 'text');
    const isFlat = !layout.root.varies && layout.fields.every(({ redefines }) => !redefines);
    if (isFlat) this.fillers = slotsAt.map(([slot], index) => this.fillerOf(slot as Slot, index));
  }

  private fillerOf({ field, shift }: Slot, index: number): Filler {
    const { record } = this;
    const { page } = this.punch;
    const column = this.columns[index] as ResultColumn;
    const at = field.offset + shift;
    const codec = valueCodec(field, page);
    const byText: Filler = (line, start) => {
      const end = endOf(line, start);
      const text = spelt(unescaped(line.toString('utf8', start, end)) ?? '', field, column);
      if (text === '' && isNumeric(field)) return -1;
      codec.write(record, at, text);
      return end;
    };
    if (field.also.length > 0) return () => -1;
    if (field.date) return this.dateFiller(field, at, byText);
    if (field.kind === 'text') return field.justified || field.zeroFill ? byText : this.textFiller(field, at, byText);
    const isOrdinary = /zoned|packed|binary/.test(field.kind) && field.digits <= SAFE_DIGITS && field.scale >= 0;
    return isOrdinary ? this.numberFiller(field, at, byText) : byText;
  }

  private textFiller({ length }: Field, at: number, byText: Filler): Filler {
    const { record } = this;
    const { page } = this.punch;
    const bytes = Int16Array.from({ length: 256 }, (_, code) =>
      code >= 0x20 && code < 0x7f && code !== BACKSLASH ? page.byteOf(code) : -1,
    );
    const limit = at + length;
    return (line, start) => {
      let from = start;
      let to = at;
      for (let byte = bytes[line[from] as number] as number; byte >= 0 && to < limit; ) {
        record[to++] = byte;
        byte = bytes[line[++from] as number] as number;
      }
      if (!isEnd(line[from])) return byText(line, start);
      return from;
    };
  }

  private numberFiller(field: Field, at: number, byText: Filler): Filler {
    const { record } = this;
    const { scale } = field;
    const codec = numberCodec(field, this.punch.page);
    const powers = Array.from({ length: scale + 1 }, (_, places) => Number(`1e${scale - places}`));
    return (line, start) => {
      const first = line[start] === MINUS ? start + 1 : start;
      let from = first;
      let point = -1;
      let units = 0;
      for (; ; from++) {
        const digit = (line[from] as number) - 0x30;
        if (digit >= 0 && digit <= 9) units = units * 10 + digit;
        else if (line[from] === POINT && point < 0) point = from;
        else break;
      }
      const places = point < 0 ? 0 : from - point - 1;
      const digits = from - first - (point < 0 ? 0 : 1);
      const isWhole = isEnd(line[from]);
      if (!isWhole || digits === 0 || places > scale || digits + scale - places > SAFE_DIGITS)
        return byText(line, start);
      units *= powers[places] as number;
      codec.write(record, at, first > start && units > 0 ? -units : units);
      return from;
    };
  }

  /** A night's rows have few dates, so each is worked out once. */
  private dateFiller({ length }: Field, at: number, byText: Filler): Filler {
    const { record } = this;
    const known = new Map<number, Buffer>();
    return (line, start) => {
      const end = start + 'YYYY-MM-DD'.length;
      let key = isEnd(line[end]) ? 0 : Number.NaN;
      for (let from = start; from < end; from++) {
        const digit = (line[from] as number) - 0x30;
        if (from === start + 4 || from === start + 7) key = line[from] === MINUS ? key : Number.NaN;
        else key = digit >= 0 && digit <= 9 ? key * 10 + digit : Number.NaN;
      }
      const bytes = known.get(key);
      if (bytes) {
        for (let index = 0; index < length; index++) record[at + index] = bytes[index] as number;
        return end;
      }
      const found = byText(line, start);
      if (found === end && !Number.isNaN(key) && known.size < MOST_DATES_KEPT)
        known.set(key, Buffer.from(record.subarray(at, at + length)));
      return found;
    };
  }

  private fills(fillers: readonly Filler[], line: Buffer, first: number): boolean {
    this.record.set(this.empty);
    try {
      let start = first;
      for (let index = 0; index < fillers.length; index++) {
        start = (fillers[index] as Filler)(line, start) + 1;
        if (start === 0) return false;
      }
      return true;
    } catch (thrown) {
      if (thrown instanceof FieldFault || thrown instanceof ValueFault) return false;
      throw thrown;
    }
  }

  line(bytes: Buffer, start: number, end: number): void {
    // The first row goes by the rule, and so shows what the fields with no column hold.
    if (this.fillers && this.writer.count > 0 && this.fills(this.fillers, bytes, start)) this.writer.write(this.record);
    else
      this.values(
        bytes
          .toString('utf8', start, end - 1)
          .split('\t')
          .map(unescaped),
      );
  }

  values(values: readonly (string | null)[]): void {
    const record = this.punch.record(values.map((value) => value ?? ''));
    if (!record)
      throw new UserError(
        this.punch.faults.map(({ code, message, index = -1 }) => ({
          code,
          message: `row ${this.writer.count + 1}${index < 0 ? '' : `, column ${this.columns[index]?.name}${values[index] === null ? ' (NULL)' : ''}`}: ${message}`,
          remedy: REMEDIES[code],
        })),
      );
    if (this.writer.count === 0) {
      record.copy(this.empty);
      for (const { field, shift } of this.texts)
        this.empty.fill(this.punch.page.space, field.offset + shift, field.offset + shift + field.length);
    }
    this.writer.write(record);
  }
}

/** A number with no column is zero, and so is a date that is NULL. */
const isAbsentZero =
  (slots: Slots) =>
  (field: Field, shift: number): boolean =>
    field.date !== undefined || !slots.get(field)?.has(shift);
