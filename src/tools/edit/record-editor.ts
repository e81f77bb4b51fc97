/** Gives fields of a record new values, and changes no other byte. The record may hold bad data anywhere. */
import { UserError } from '../../common/errors.js';
import { FieldFault, overflow, placeFault } from '../../records/codecs/field-error.js';
import { changedFields, type FieldChange, valuesOf } from '../../records/display/changed-fields.js';
import { displayField } from '../../records/display/field-display.js';
import { bytesIn, type OneRecord } from '../../records/files/cursor.js';
import { dataLength } from '../../records/files/format.js';
import { areasOf, type Field, pathOf, spanOf, subscripted } from '../../records/layout/field.js';
import { leavesOf } from '../../records/layout/layout.js';
import { RecordShapes } from '../../records/layout/record-shapes.js';
import { Varying } from '../../records/layout/varying.js';
import { isView } from '../../records/layout/views.js';
import { bytesOf, placeOf, recordType } from '../../records/record/record.js';
import { initialBytesOf, typedBytes } from '../../records/record/typed-values.js';
import {
  type Described,
  isColumns,
  occurrencesOf,
  type Place,
  placesNamed,
  RecordAtHand,
} from '../condition/places.js';

interface Target extends Place {
  readonly bytes: Buffer;
  isPresent(): boolean;
}

interface Assignment {
  readonly name: string;
  /** Several where views have a field of its name. */
  readonly targets: readonly Target[];
}

export interface Edited {
  readonly record: Buffer;
  readonly fields: FieldChange[];
}

const inHex = (bytes: Buffer): string => `X'${bytes.toString('hex').toUpperCase()}'`;
const nameOf = ({ field, shift }: Place): string => subscripted(field, shift);

/** How many views and counts decide whether a record has it. */
const depthOf = (field: Field): number =>
  pathOf(field).filter((each) => isView(each) || each.occurs?.dependingOn).length;

export class RecordEditor {
  readonly #stored: RecordAtHand;
  /** The record with every table at its fullest. */
  readonly #work: RecordAtHand;
  readonly #assignments: readonly Assignment[];

  constructor(
    private readonly source: Described,
    values: Readonly<Record<string, string>>,
  ) {
    this.#stored = new RecordAtHand(source);
    this.#work = new RecordAtHand(source, { fullTables: true });
    const all = Object.entries(values).map(([name, value]) => this.#assignment(name, value));
    const depth = ({ targets: [first] }: Assignment): number => depthOf(first?.field as Field);
    this.#assignments = all.sort((one, other) => depth(one) - depth(other));
  }

  #assignment(name: string, value: string): Assignment {
    const { layout, page } = this.#work.decoder;
    const places = placesNamed(layout, name);
    const [first] = places as [Place];
    if (new Set(places.map(({ field }) => field)).size < places.length)
      throw new UserError({
        code: 'BAD_SUBSCRIPT',
        message: `${name} is in a table`,
        remedy: `Say which entry, as in ${nameOf(first)}.`,
      });
    const faults: unknown[] = [];
    const targets = places.flatMap((place) => {
      try {
        if (isColumns(place.field) && place.field.offset + place.field.length > dataLength(this.source.format))
          throw overflow(`a record has only ${dataLength(this.source.format)} columns`);
        return { ...place, bytes: typedBytes(place.field, page, value), isPresent: this.#work.presenceOf(place) };
      } catch (thrown) {
        if (!(thrown instanceof FieldFault)) throw thrown;
        faults.push(placeFault(thrown, place.field, { buffer: Buffer.alloc(0), offset: 0, length: 0 }, place));
        return [];
      }
    });
    if (targets.length === 0) throw faults[0];
    return { name, targets };
  }

  #shown(place: Place): string {
    return displayField(this.#work.decoder, place.field, this.#work.startOf(place)).value;
  }

  /** Gives the places that were written. */
  #assign(expanded: Buffer, number: number, changes: FieldChange[], isBroken = false): Place[] {
    const work = this.#work;
    work.load({ buffer: expanded, start: 0, length: expanded.length, count: number });
    work.isBroken = isBroken;
    const written: Place[] = [];
    for (const { name, targets } of this.#assignments.filter(
      ({ targets: [first] }) => !isColumns(first?.field as Field),
    )) {
      const target = targets.find(({ isPresent }) => isPresent());
      if (!target)
        throw new UserError({
          code: 'NO_VIEW',
          at: { file: this.source.label, record: number || undefined },
          message: `the record has no ${name} that takes this value, by its type or the count of its table`,
          remedy: 'Narrow the condition, or set the type or the count too.',
        });
      const old = Buffer.from(work.bytesOf(target));
      const before = this.#shown(target);
      target.bytes.copy(expanded, work.startOf(target));
      const after = this.#shown(target);
      const values = before === after ? { before: inHex(old), after: inHex(target.bytes) } : { before, after };
      if (!old.equals(target.bytes)) changes.push({ field: nameOf(target), ...values });
      written.push(target);
    }
    return written;
  }

  #withColumns(stored: Buffer, changes: FieldChange[]): Buffer {
    const { page } = this.#work.decoder;
    const shown = (bytes: Buffer): string =>
      /\p{Cc}/u.test(page.decode(bytes)) ? inHex(bytes) : page.decode(bytes).trimEnd();
    let record = stored;
    for (const { field, bytes } of this.#assignments
      .flatMap(({ targets }) => targets)
      .filter(({ field }) => isColumns(field))) {
      record = this.#padded(record, field.offset + field.length);
      const old = record.subarray(field.offset, field.offset + field.length);
      if (!old.equals(bytes)) changes.push({ field: field.name, before: shown(old), after: shown(bytes) });
      bytes.copy(old);
    }
    return record;
  }

  /** Always a copy. */
  #padded(bytes: Buffer, length: number): Buffer {
    return Buffer.concat([bytes, Buffer.alloc(Math.max(0, length - bytes.length), this.#work.decoder.page.space)]);
  }

  change(stored: OneRecord): Edited {
    const { layout, page } = this.#work.decoder;
    const own = bytesIn(stored);
    const fields: FieldChange[] = [];
    this.#stored.load(stored);
    const { isBroken } = this.#stored;
    if (!layout.root.varies || isBroken) {
      const expanded = this.#padded(own, layout.length);
      const ends = this.#assign(expanded, stored.count, fields, isBroken).map(
        ({ field, shift }) => field.offset + shift + field.length,
      );
      return { record: this.#withColumns(expanded.subarray(0, Math.max(own.length, ...ends)), fields), fields };
    }
    const view = recordType(layout, page.name).view(own, 0, own.length, this.source.label, stored.count);
    this.#assign(placeOf(view).buffer, stored.count, fields);
    const record = bytesOf(view);
    // The entries that a new count brings or takes away.
    const isTold = ({ field }: FieldChange): boolean => fields.some((each) => field.endsWith(each.field));
    if (record.length !== own.length || this.source.format.recfm === 'FB')
      fields.push(
        ...changedFields(layout, page.name, own, record).filter(
          (each) => !isTold(each) && !each.field.startsWith('from '),
        ),
      );
    return { record: this.#withColumns(record, fields), fields };
  }

  /** Its other fields have their `@default`, or else zero or blanks. */
  create(): Edited {
    const { decoder } = this.#work;
    const { layout, page } = decoder;
    const expanded = Buffer.alloc(layout.length, page.space);
    const least = new Map(layout.fields.map(({ occurs }) => [occurs?.dependingOn, String(occurs?.min)]));
    const fill = (field: Field, at: number): void =>
      void initialBytesOf(field, page, field.initial ?? least.get(field)).copy(expanded, at);
    for (const field of leavesOf(layout).filter((each) => depthOf(each) === 0))
      for (const { shift } of occurrencesOf(field)) fill(field, field.offset + shift);
    const written = this.#assign(expanded, 0, []);
    const isWritten = (at: number, length: number): boolean =>
      written.some(
        ({ field, shift }) => field.offset + shift < at + length && at < field.offset + shift + field.length,
      );
    for (const { field, at } of new RecordShapes(decoder).current()) if (!isWritten(at, field.length)) fill(field, at);

    const last = areasOf(layout.root).at(-1);
    const view = last && last.length > 1 ? decoder.viewOf(last, 0) : undefined;
    const whole = layout.root.varies
      ? new Varying(layout.root, page, decoder.views).compact(decoder.record)
      : expanded.subarray(0, view && view.offset + spanOf(view));
    const record = this.#withColumns(whole, []);
    return { record, fields: this.valuesIn(record).map(([field, after]) => ({ field, before: '', after })) };
  }

  /** Those that are not blank. */
  valuesIn(record: Buffer): [field: string, value: string][] {
    const { layout, page } = this.#work.decoder;
    const values = [...valuesOf(layout, page.name, record)].filter(([, value]) => value !== '');
    return values.length > 0 ? values : [['(record)', inHex(record)]];
  }

  keyOf(record: Buffer, key: readonly Field[]): Record<string, string> {
    const { decoder } = this.#stored;
    this.#stored.load({ buffer: record, start: 0, length: record.length, count: 0 });
    return Object.fromEntries(
      key.map((field) => [field.name, displayField(decoder, field, decoder.record.offset + field.offset).value]),
    );
  }
}
