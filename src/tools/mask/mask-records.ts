/** Masks the named fields of records, and any bytes through which another view of them could show the clear value. */
import { formatDate } from '../../common/dates.js';
import { UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { blankFill, tryRead, valueCodec } from '../../records/codecs/field-codecs.js';
import { FieldFault } from '../../records/codecs/field-error.js';
import type { OneRecord } from '../../records/files/cursor.js';
import { type Field, fieldsUnder, isCharacters, isNamed, isNumeric, pathOf } from '../../records/layout/field.js';
import { byShape, RecordShapes, type Shape } from '../../records/layout/record-shapes.js';
import { Varying } from '../../records/layout/varying.js';
import { areaOf } from '../../records/layout/views.js';
import { dateOfValue } from '../../records/record/typed-values.js';
import {
  type Described,
  isColumns,
  occurrencesOf,
  type Place,
  placesNamed,
  RecordAtHand,
} from '../condition/places.js';
import { Masker } from './mask-values.js';

interface Masked extends Place {
  readonly at: number;
  /** Throws a FieldFault. */
  mask(record: Buffer): void;
}

interface Plan {
  readonly own: readonly Masked[];
  /** Bytes that have a masked field's place in a view that the record does not have, and are no field's of its own. */
  readonly strays: readonly (readonly [from: number, to: number])[];
  /** For each byte that is not masked, the field that has it. */
  readonly others: readonly (Field | undefined)[];
  readonly isMasked: Uint8Array;
}

/** A shorter value turns up elsewhere by chance. */
const TELLING_LENGTH = 5;

const isRoom = (field: Field): boolean =>
  field.kind === 'text' && !field.when && areaOf(field).some(({ when }) => when);

/** A group is one value if it is a date, or all digits, as the parts of a social security number are. */
function unitsOf(field: Field): Field[] {
  if (isRoom(field))
    return [
      field,
      ...areaOf(field)
        .filter((view) => view !== field)
        .flatMap(unitsOf),
    ];
  const isDigits = (part: Field): boolean =>
    !part.date &&
    !part.occurs &&
    (part.kind === 'group' || (isCharacters(part) && (part.zeroFill || (part.kind === 'zoned' && !part.signed))));
  if (field.kind !== 'group' || field.date || fieldsUnder(field).every(isDigits)) return [field];
  return field.children.filter(isNamed).flatMap(unitsOf);
}

export class RecordMasker {
  readonly #masker: Masker;
  readonly #stored: RecordAtHand;
  readonly #shapes: RecordShapes;
  readonly #varying?: Varying;
  readonly #places: readonly (Masked & { isPresent(): boolean })[];
  readonly #planOf: (shape: Shape) => Plan;
  readonly #leaks = new Map<string, number>();

  constructor(
    private readonly source: Described,
    names: readonly string[],
    secret: string,
  ) {
    this.#masker = new Masker(secret);
    this.#stored = new RecordAtHand(source);
    const { layout, page, views } = this.#stored.decoder;
    this.#shapes = new RecordShapes(this.#stored.decoder);
    if (layout.root.varies) this.#varying = new Varying(layout.root, page, views);
    const within = ({ field, shift }: Place): Place[] =>
      unitsOf(field).flatMap((unit) => {
        if (unit === field) return { field, shift };
        const room = Math.max(...areaOf(field).map(({ length }) => length));
        const isInside = (each: Place): boolean =>
          each.shift >= shift && unit.offset + each.shift < field.offset + shift + room;
        return occurrencesOf(unit).filter(isInside);
      });
    this.#places = names
      .flatMap((name) => placesNamed(layout, name).flatMap(within))
      .sort((one, other) => other.field.length - one.field.length)
      .map((place) => ({ ...this.#masked(place), isPresent: this.#stored.presenceOf(place) }));
    this.#planOf = byShape((shape) => this.#plan(shape));
  }

  #refuseUnfit(field: Field): void {
    const { layout } = this.#stored.decoder;
    const deciding = layout.fields.flatMap(({ when, occurs }) => [
      ...(when?.alternatives.flat().map((test) => test.field) ?? []),
      ...(occurs?.dependingOn ? [occurs.dependingOn] : []),
    ]);
    const why =
      (deciding.some((each) => pathOf(each).includes(field)) && 'it chooses a view or counts a table') ||
      (field.kind === 'float' && 'it is a floating-point number') ||
      (isColumns(field) && layout.root.varies && 'fields move in these records');
    if (why)
      throw new UserError({
        code: 'BAD_OPTION',
        message: `${field.name} cannot be masked: ${why}`,
        remedy: 'Name other fields.',
      });
  }

  #maskText(record: Buffer, from: number, to: number): void {
    const { page } = this.#stored.decoder;
    // HIGH-VALUES are a letter in some code pages, and mark the end of a file.
    if (record.subarray(from, to).every((byte) => byte === 0xff)) return;
    page.encode(this.#masker.text(page.decode(record, from, to))).copy(record, from);
  }

  #masked(place: Place): Masked {
    const { field, shift } = place;
    this.#refuseUnfit(field);
    const { page } = this.#stored.decoder;
    const at = field.offset + shift;
    const codec = valueCodec(field, page);
    const pattern = field.date && /MM|DDD/.test(field.date) ? field.date : undefined;
    const next = (value: string): string => {
      if (!isNumeric(field)) return this.#masker.text(value);
      return field.scale < 0
        ? this.#masker.number(value.slice(0, field.scale) || '0') + '0'.repeat(-field.scale)
        : this.#masker.number(value);
    };
    const mask = (record: Buffer): void => {
      const value = tryRead(codec, record, at);
      if (value instanceof FieldFault || (!isNumeric(field) && record[at] === 0xff)) {
        if (blankFill(field, page, record, at)) return;
        if (isCharacters(field)) {
          this.#maskText(record, at, at + field.length);
          return;
        }
      }
      if (value instanceof FieldFault) throw value;
      const date = pattern && dateOfValue(value, pattern);
      if (date) {
        codec.write(record, at, formatDate(this.#masker.date(date, pattern), pattern));
        return;
      }
      // One that does not fit, or that would make a date of what is none, is masked again, which keeps it one to one.
      for (let masked = next(value); masked !== value; masked = next(masked)) {
        if (pattern && dateOfValue(masked, pattern)) continue;
        try {
          codec.write(record, at, masked);
          return;
        } catch (thrown) {
          if (!field.fullRange) throw thrown;
        }
      }
    };
    return { ...place, at, mask };
  }

  /** For the record at hand, and all of its shape. */
  #plan(shape: Shape): Plan {
    const length = Math.max(
      this.#stored.decoder.layout.length,
      ...this.#places.map(({ at, field }) => at + field.length),
    );
    const isMasked = new Uint8Array(length);
    const others = new Array<Field | undefined>(length).fill(undefined);
    for (const { field, at } of shape) if (!isRoom(field)) others.fill(field, at, at + field.length);
    const own: Masked[] = [];
    for (const place of this.#places) {
      const { at, field } = place;
      const isOwn = isRoom(field) ? shape.some((slot) => slot.field === field && slot.at === at) : place.isPresent();
      if (!isOwn || !isMasked.subarray(at, at + field.length).includes(0)) continue;
      isMasked.fill(1, at, at + field.length);
      own.push(place);
    }
    const strays: [number, number][] = [];
    for (const { at, field } of this.#places)
      for (let byte = at; byte < at + field.length; byte++) {
        if (isMasked[byte] || others[byte]) continue;
        const last = strays.at(-1);
        if (last?.[1] === byte && byte > at) last[1]++;
        else strays.push([byte, byte + 1]);
        isMasked[byte] = 1;
      }
    return { own, strays, others, isMasked };
  }

  /** Filler loses its copy of a clear value. A field that has one is only told of, since it may have it by right. */
  #seek(record: Buffer, clear: Buffer, { field, at }: Masked, { others, isMasked }: Plan): void {
    const { space } = this.#stored.decoder.page;
    const isPadding = (byte: number): boolean => byte === space || byte === 0;
    const first = isCharacters(field) ? clear.findIndex((byte) => !isPadding(byte)) : 0;
    const value = clear.subarray(first, clear.findLastIndex((byte) => !isPadding(byte)) + 1);
    const masked = Buffer.from(record.subarray(at + first, at + first + value.length));
    if (value.length < TELLING_LENGTH || masked.equals(value)) return;
    for (let found = record.indexOf(value); found >= 0; found = record.indexOf(value, found + 1)) {
      if (isMasked.subarray(found, found + value.length).includes(1)) continue;
      const other = others.slice(found, found + value.length).find(Boolean);
      const leak = `${other?.name} holds the clear value of ${field.name}`;
      if (other) this.#leaks.set(leak, (this.#leaks.get(leak) ?? 0) + 1);
      else masked.copy(record, found);
    }
  }

  mask(stored: OneRecord): Buffer {
    const { decoder } = this.#stored;
    this.#stored.load(stored);
    if (this.#stored.isBroken) decoder.load(stored);
    const plan = this.#planOf(this.#shapes.current());
    const { buffer, offset } = decoder.record;
    const record = Buffer.alloc(Math.max(plan.isMasked.length, this.#varying ? 0 : stored.length), decoder.page.space);
    buffer.copy(record, 0, offset, decoder.end);
    const clear = plan.own.map(({ at, field }) => Buffer.from(record.subarray(at, at + field.length)));
    for (const { field, at, mask } of plan.own) {
      try {
        mask(record);
      } catch (thrown) {
        if (!(thrown instanceof FieldFault)) throw thrown;
        throw decoder.error(
          thrown,
          field,
          offset + at,
          'Mend it with `jobstream dataset edit`, or leave it out with --where.',
        );
      }
    }
    for (const [from, to] of plan.strays) {
      const isText = !/[^\P{Cc}\0]/u.test(decoder.page.decode(record, from, to));
      if (isText) this.#maskText(record, from, to);
      else record.fill(decoder.page.space, from, to);
    }
    for (const [index, place] of plan.own.entries()) this.#seek(record, clear[index] as Buffer, place, plan);
    // What lies past the last entry of a table is left behind, since it may be an entry that was removed.
    return (
      this.#varying?.compact({ buffer: record, offset: 0, length: record.length }) ?? record.subarray(0, stored.length)
    );
  }

  notes(): string[] {
    return [...this.#leaks].map(
      ([leak, times]) => `In ${this.source.label}, ${leak} ${count(times, 'time')}. Add it to --mask.`,
    );
  }
}
