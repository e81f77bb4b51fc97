/**
 * Reads records by a layout for output: which fields a record has, and what to do about one that holds no number.
 * Whatever it lets pass, it counts and tells in `notes`.
 */
import { UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { type CodePage, codePage } from '../codecs/code-pages.js';
import type { ValueCodec } from '../codecs/codec.js';
import { blankFill, scaleOf, valueCodec } from '../codecs/field-codecs.js';
import { FieldError, FieldFault, type RecordPlace } from '../codecs/field-error.js';
import { textEnd } from '../codecs/text.js';
import type { OneRecord } from '../files/cursor.js';
import { type Area, areasOf, type Field, isNamed, isNumeric, sharedShift, spanOf } from '../layout/field.js';
import type { Layout } from '../layout/layout.js';
import { Counters, Varying } from '../layout/varying.js';
import { Views } from '../layout/views.js';
import { formatUnits } from '../record/units.js';
import type { FieldOptions } from './options.js';

/** `at` is where the field starts in `record.buffer`. */
export type FieldVisitor = (field: Field, at: number) => void;

const BLANK_REMEDY = 'To read such fields as empty or as zero, add --blank-numbers null or --blank-numbers zero.';

export class Decoder {
  readonly layout: Layout;
  readonly page: CodePage;
  readonly options: FieldOptions;
  readonly views: Views;
  /** The current record, expanded or padded so that every field has its offset. */
  readonly record: { -readonly [Key in keyof RecordPlace]: RecordPlace[Key] };
  /** Where its own bytes end in `record.buffer`. */
  end = 0;

  readonly #isRead: (field: Field) => boolean;
  readonly #counters: Counters;
  readonly #varying?: Varying;
  readonly #scratch: Buffer;
  readonly #areas = new Map<Field, Area[]>();
  readonly #codecs = new Map<Field, ValueCodec>();
  readonly #tallies = new Map<string, { times: number; first: number; noun: string }>();
  #fileOffset: number | undefined;

  /** `isRead` tells the items that a walk visits or enters. */
  constructor(layout: Layout, encoding: string, file: string, options: FieldOptions = {}, isRead = isNamed) {
    this.#isRead = isRead;
    this.layout = layout;
    this.page = codePage(encoding);
    this.options = options;
    this.views = new Views(layout, this.page, options);
    this.#counters = new Counters(this.page, options);
    if (layout.root.varies && !options.fullTables)
      this.#varying = new Varying(layout.root, this.page, this.views, options);
    this.#scratch = Buffer.alloc(layout.length, this.page.space);
    this.record = { buffer: this.#scratch, offset: 0, length: layout.length, file, record: 0 };
  }

  load({ buffer, start, length, count: number, fileOffset }: OneRecord): void {
    const { record, layout } = this;
    const isWhole = !this.#varying && length >= layout.length;
    record.record = number;
    record.buffer = isWhole ? buffer : this.#scratch;
    record.offset = isWhole ? start : 0;
    this.#fileOffset = fileOffset;
    this.end = record.offset + (this.#varying ? layout.length : length);
    let used = layout.length;
    if (this.#varying) used = this.#expand(this.#varying, { buffer, offset: start, length });
    else if (!isWhole) this.#scratch.fill(this.page.space, buffer.copy(this.#scratch, 0, start, start + length));
    if (length > used && textEnd(buffer, start + used, start + length, this.page.space) > start + used)
      this.tally(
        `Data after the end of the layout was left out${this.#varying ? ' (try --full-tables)' : ''}`,
        'record',
      );
  }

  #expand(varying: Varying, stored: RecordPlace): number {
    let used: number;
    try {
      used = varying.expand(stored, this.record);
    } catch (error) {
      throw error instanceof FieldError
        ? this.error(error.fault, error.field, error.field.offset + error.shift)
        : error;
    }
    if (used <= stored.length) return used;
    // A record that has no view seems short too, and that is the better thing to say.
    this.walk(() => {});
    throw new UserError({
      code: 'SHORT_RECORD',
      at: { file: this.record.file ?? '', record: this.record.record },
      message: `the record has ${count(stored.length, 'byte')}, and its counts call for ${used}`,
    });
  }

  error(fault: FieldFault, field: Field, at: number, remedy?: string): FieldError {
    const offset = at - this.record.offset;
    const position = this.#varying?.positionOf(this.record, offset);
    const place = { ...this.record, length: this.end - this.record.offset };
    return new FieldError(fault, field, place, {
      shift: offset - field.offset,
      position,
      fileOffset: this.#fileOffset,
      remedy,
    });
  }

  /** Where the stored record holds the byte that is at `at`. */
  positionOf(at: number): number {
    const offset = at - this.record.offset;
    return this.#varying?.positionOf(this.record, offset) ?? offset;
  }

  /** A group's areas that hold any field that is read. */
  areasOf(group: Field): Area[] {
    const areas = this.#areas.get(group) ?? areasOf(group).filter((area) => area.some(this.#isRead));
    this.#areas.set(group, areas);
    return areas;
  }

  /** `base` is the record's start plus the shift of the occurrence that holds the area or table. */
  viewOf(area: Area, base: number): Field {
    const { buffer, offset } = this.record;
    const view = area.length === 1 ? area[0] : this.views.chooser(area)(buffer, offset, base - offset);
    if (view) return view;
    const candidates = this.views.candidates(area);
    const tested = candidates[0]?.rule?.alternatives[0]?.[0]?.field ?? area[0];
    const at = offset + tested.offset + sharedShift(area[0], base - offset, tested);
    const fault = new FieldFault('NO_VIEW', `no rule says which view of ${area[0].name} this record has`);
    throw this.error(
      fault,
      tested,
      at,
      candidates.map(({ view, rule }) => `${view.name} is for ${rule?.text}`).join('\n'),
    );
  }

  countOf(table: Field, base: number): number {
    return this.#counters.count(table, this.record, base - this.record.offset);
  }

  /** What `@length` says of the record: the note on its innermost view, or else on the record itself. */
  lineLength(group = this.layout.root): number | undefined {
    let length = group.lineLength;
    for (const area of group.occurs ? [] : this.areasOf(group))
      if (area.length > 1 || area[0].kind === 'group')
        length = this.lineLength(this.viewOf(area, this.record.offset)) ?? length;
    return length;
  }

  /** Visits each elementary field that the record has and that is read, in copybook order. */
  walk(visit: FieldVisitor, group = this.layout.root, base = this.record.offset): void {
    for (const area of this.areasOf(group)) {
      const field = this.viewOf(area, base);
      if (area.length > 1 && !this.#isRead(field)) continue;
      const end = field.occurs ? base + this.countOf(field, base) * field.length : base + spanOf(field);
      for (let each = base; each < end; each += field.length) {
        if (field.kind === 'group') this.walk(visit, field, each);
        else visit(field, each + field.offset);
      }
    }
  }

  /** The field's text or decimal; null for a blank number, if that was chosen. */
  valueOf(field: Field, at: number): string | null {
    const { buffer } = this.record;
    if (at + field.length > this.end) this.#cutShort(field, at);
    if (this.options.keepPadding && field.kind === 'text') return this.page.decode(buffer, at, at + field.length);
    const codec = this.#codecs.get(field) ?? valueCodec(field, this.page, this.options);
    this.#codecs.set(field, codec);
    const fill = isNumeric(field) ? blankFill(field, this.page, buffer, at) : undefined;
    if (fill === 'spaces' && (field.kind === 'binary' || field.kind === 'float'))
      this.tally(`${field.name} is all spaces, which in binary is a number and was read as one`, 'time');
    try {
      const value = codec.read(buffer, at);
      return this.options.keepPadding && field.kind === 'national' ? value.padEnd(field.length / 2) : value;
    } catch (thrown) {
      if (!(thrown instanceof FieldFault)) throw thrown;
      if (!fill || field.kind === 'float') throw this.error(thrown, field, at);
      return this.#blank(field, at, fill);
    }
  }

  #blank(field: Field, at: number, fill: string): string | null {
    const { blankNumbers = 'error' } = this.options;
    if (blankNumbers === 'error')
      throw this.error(
        new FieldFault('BAD_NUMBER', `the field is all ${fill}, which is not a number`),
        field,
        at,
        BLANK_REMEDY,
      );
    this.tally(`${field.name} is all ${fill} and was read as ${blankNumbers === 'null' ? 'empty' : 'zero'}`, 'time');
    return blankNumbers === 'null' ? null : formatUnits(0, scaleOf(field, this.options));
  }

  /** Programs often trim the blanks off a variable record, so text may be missing. A number may not. */
  #cutShort(field: Field, at: number): void {
    const why = `the record ends after ${count(this.end - this.record.offset, 'byte')}`;
    if (field.kind !== 'text') throw this.error(new FieldFault('SHORT_RECORD', why), field, at);
    this.tally(`The record ends before ${field.name} does, so the rest was read as blank`, 'time');
  }

  tally(what: string, noun: string): void {
    const tally = this.#tallies.get(what) ?? { times: 0, first: this.record.record ?? 0, noun };
    tally.times++;
    this.#tallies.set(what, tally);
  }

  notes(): string[] {
    const tallied = [...this.#tallies].map(
      ([what, { times, first, noun }]) => `${what}: ${count(times, noun)}, first in record ${first}.`,
    );
    const isDoubtful = ({ kind, picture = '' }: Field): boolean =>
      kind === 'edited' && /,(9\([12]\)|[9Z*]{1,2})[-+CRDB]*$/.test(picture);
    const doubtful = this.options.decimalComma ? undefined : this.views.leaves(this.layout.root).find(isDoubtful);
    if (!doubtful) return tallied;
    const comma = `The comma in ${doubtful.name} (PIC ${doubtful.picture}) was not taken for a decimal point.`;
    return [...tallied, `${comma} If it is one, add --decimal-point-is-comma.`];
  }
}
