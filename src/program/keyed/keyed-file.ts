/** A data set that a program reads and updates by key. The changes are spliced into a new version when it ends. */
import { join } from 'node:path';
import { UserError } from '../../common/errors.js';
import { codePage } from '../../records/codecs/code-pages.js';
import type { Decimal } from '../../records/codecs/decimal.js';
import { bytesIn } from '../../records/files/cursor.js';
import { joined } from '../../records/files/extents.js';
import { Splicer } from '../../records/files/splicer.js';
import { bytesOf, type RecordType, recordType } from '../../records/record/record.js';
import { catchOverflow, placeOfRecord, setField, setText } from '../fields.js';
import { InHand } from '../files/in-hand.js';
import type { FileOpening } from '../files/input-file.js';
import { filled, fittedTo } from '../files/output-file.js';
import { outOfSequence } from '../order/group-reader.js';
import { RecordKey } from '../order/record-key.js';
import { type Records, Sequence } from '../order/sequence.js';
import type { KeyedInput } from '../step-request.js';
import { KeyChanges } from './key-changes.js';
import { KeyIndex, type Stored } from './key-index.js';

type KeyValue = string | number | Decimal;

/** A loop over it goes in key order. */
export interface KeyedFile<R> extends Records<R> {
  /** The records that it holds now. */
  readonly count: number;
  /** It takes a value for each field of the key. The record is the program's own copy. */
  get(...key: readonly KeyValue[]): R | undefined;
  has(...key: readonly KeyValue[]): boolean;
  /** The records from the first whose key is not lower. The key's later fields may be left out. */
  from(...key: readonly KeyValue[]): Iterable<R>;
}

export interface UpdatedFile<R> extends KeyedFile<R> {
  /** Its key must be new. */
  add(record: R): void;
  /** Takes the place of the record that has its key, which must be there. */
  replace(record: R): void;
  /** Gives whether there was such a record. */
  delete(...key: readonly KeyValue[]): boolean;
  create(values?: Partial<R>): R;
}

const asStored = (buffer: Buffer): Stored => ({ buffer, start: 0, length: buffer.length, count: 0 });

export class StepKeyedFile extends Sequence<object> implements UpdatedFile<object> {
  count: number;
  readonly #opening: FileOpening & { readonly file: KeyedInput };
  readonly #names: readonly string[];
  readonly #key: RecordKey;
  readonly #type: RecordType<object>;
  readonly #plain: RecordType<object>;
  readonly #keyOf: (record: Stored) => string;
  readonly #index: KeyIndex;
  /** Undefined for a file that is only read. */
  readonly #changes: KeyChanges | undefined;
  readonly #scratch: string;

  constructor(opening: FileOpening & { readonly file: KeyedInput }, names: readonly string[], scratch: string) {
    const { dd, file, layout, collate, trail } = opening;
    const { paths, format, label } = file;
    super({ layout, page: codePage(format.encoding), collate, inHand: new InHand() });
    this.#opening = opening;
    this.#names = names;
    this.#key = new RecordKey(names, this.source);
    this.#type = recordType(layout, format.encoding, trail?.others);
    this.#plain = recordType(layout, format.encoding);
    const viewOf = ({ buffer, start, length, count }: Stored): object =>
      this.#plain.view(buffer, start, length, label, count || undefined);
    const room = this.#key.create();
    const text = Buffer.from(room.buffer);
    const byFields = (record: Stored): string => {
      this.#key.write(viewOf(record), room);
      return text.toString('latin1');
    };
    this.#keyOf = file.keyOf ?? byFields;
    this.#index = new KeyIndex(joined(paths), format, label, {
      keyOf: this.#keyOf,
      refuse: (before, record) => {
        if (this.#keyOf(before) !== this.#keyOf(record)) throw outOfSequence(this.#key, viewOf(before), viewOf(record));
        const message = `the key ${this.#key.show(viewOf(record))} comes twice`;
        const remedy = 'A data set that is read by key needs one record for each.';
        throw new UserError({ code: 'OUT_OF_SEQUENCE', at: placeOfRecord(viewOf(record)), message, remedy });
      },
    });
    this.count = this.#index.records;
    this.#scratch = join(scratch, `${dd}.keyed`);
    this.#changes = file.keep && new KeyChanges(`${this.#scratch}-changes`);
  }

  get records(): number {
    return this.count;
  }

  get(...values: readonly KeyValue[]): object | undefined {
    const key = this.#keyFor(values);
    return this.#given(key === undefined ? undefined : this.#find(key));
  }

  has(...values: readonly KeyValue[]): boolean {
    const key = this.#keyFor(values);
    return key !== undefined && this.#find(key) !== undefined;
  }

  from(...values: readonly KeyValue[]): Iterable<object> {
    if (values.length === 0 || values.length > this.#names.length) this.#refuseValues(values);
    const probe = this.#probe(values);
    const whole = this.#keyOf(asStored(bytesOf(probe)));
    const leading = new RecordKey(this.#names.slice(0, values.length), this.source);
    const length = this.#opening.file.keyOf ? leading.length : leading.width;
    return { [Symbol.iterator]: () => this.#inOrder(whole.slice(0, length)) };
  }

  open(): () => object | undefined {
    const records = this.#inOrder('');
    return () => records.next().value;
  }

  add(record: object): void {
    this.#put(record, 'new');
    this.count++;
  }

  replace(record: object): void {
    this.#put(record, 'there');
  }

  delete(...values: readonly KeyValue[]): boolean {
    const changes = this.#changing();
    const key = this.#keyFor(values);
    if (key === undefined || !this.#find(key)) return false;
    changes.delete(key);
    this.count--;
    return true;
  }

  create(values?: object): object {
    return filled(this.#type.create(), values);
  }

  /** Gives the data set its new records, if anything was changed. */
  finish(): void {
    const changes = this.#changes;
    const { paths, format, label, keep, formatToWrite = format } = this.#opening.file;
    if (!changes || changes.isEmpty) return;
    const splicer = new Splicer({ path: joined(paths), format }, { path: this.#scratch, format: formatToWrite, label });
    const reader = this.#index.reader();
    try {
      let isAtOne = reader.next();
      for (const key of changes.keysFrom('')) {
        for (; isAtOne && this.#keyOf(reader) < key; isAtOne = reader.next()) splicer.keep(reader);
        if (isAtOne && this.#keyOf(reader) === key) isAtOne = reader.next();
        const bytes = changes.get(key);
        if (bytes) splicer.write(bytes, 0, bytes.length);
      }
      for (; isAtOne; isAtOne = reader.next()) splicer.keep(reader);
    } finally {
      for (const each of [reader, splicer]) each.close();
    }
    if (splicer.count !== this.count) throw new Error(`${label} came to ${splicer.count} records, not ${this.count}`);
    keep?.(splicer.finish(), splicer.count);
  }

  close(): void {
    this.#index.close();
    this.#changes?.close();
  }

  #changing(): KeyChanges {
    if (this.#changes) return this.#changes;
    throw new TypeError(`${this.#opening.dd} is only read. Declare it with update() to change it.`);
  }

  #refuseValues({ length }: readonly KeyValue[]): never {
    throw new TypeError(`the key of ${this.#opening.dd} is ${this.#key.description}, and was given ${length} values`);
  }

  #probe(values: readonly KeyValue[]): object {
    const probe = this.#plain.create();
    for (const [index, value] of values.entries()) {
      const name = this.#names[index] as string;
      const isGroupText = typeof value === 'string' && this.source.layout.field(name).kind === 'group';
      if (isGroupText) setText(probe as Record<string, unknown>, name, value);
      else setField(probe, name, value);
    }
    return probe;
  }

  /** Undefined for values that no record can have. */
  #keyFor(values: readonly KeyValue[]): string | undefined {
    if (values.length !== this.#names.length) this.#refuseValues(values);
    let key: string | undefined;
    catchOverflow(() => {
      key = this.#keyOf(asStored(bytesOf(this.#probe(values))));
    });
    return key;
  }

  #find(key: string): Stored | undefined {
    if (!this.#changes?.has(key)) return this.#index.find(key);
    const bytes = this.#changes.get(key);
    return bytes && asStored(bytes);
  }

  #given(stored: Stored | undefined): object | undefined {
    const bytes = stored && Buffer.from(bytesIn(stored));
    const record =
      bytes && this.#type.view(bytes, 0, bytes.length, this.#opening.file.label, stored.count || undefined);
    this.source.inHand?.take(record, record, this.#key);
    return record;
  }

  /** It sees what is replaced or deleted meanwhile, but not a key that was never there as it began. */
  *#inOrder(lowest: string): Generator<object, undefined> {
    const changed = this.#changes?.keysFrom(lowest);
    let next = changed?.next().value;
    const now = (key: string): object[] => [this.#given(this.#find(key))].filter((each) => each !== undefined);
    for (const [key, stored] of this.#index.from(lowest)) {
      for (; next !== undefined && next < key; next = changed?.next().value) yield* now(next);
      if (next === key) next = changed?.next().value;
      if (this.#changes?.has(key)) yield* now(key);
      else yield this.#given(stored) as object;
    }
    for (; next !== undefined; next = changed?.next().value) yield* now(next);
  }

  #put(record: object, expected: 'new' | 'there'): void {
    const changes = this.#changing();
    const { file, trail } = this.#opening;
    const bytes = bytesOf(fittedTo(this.#type, this.source.page, record, file.label));
    const key = this.#keyOf(asStored(bytes));
    const own = this.#plain.view(bytes);
    const found = this.#find(key);
    if (Boolean(found) !== (expected === 'there')) {
      const message = `${file.label} ${found ? 'already has a' : 'has no'} record with the key ${this.#key.show(own)}`;
      const remedy = found ? 'Use replace() for a key that is there.' : 'Use add() for a new key.';
      throw new UserError({ code: 'KEY_FAULT', message, remedy });
    }
    changes.set(key, bytes);
    trail?.judge(record, 'taken');
  }
}
