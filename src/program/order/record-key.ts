/**
 * The keys that sequence checks, groups and matches compare. The sorter makes them, so a file that a sort step has
 * ordered is always in sequence, whatever its fields hold.
 */

import type { CodePage } from '../../records/codecs/code-pages.js';
import { columnsOfField } from '../../records/layout/columns.js';
import type { Field } from '../../records/layout/field.js';
import { fullName } from '../../records/layout/field-names.js';
import type { Layout } from '../../records/layout/layout.js';
import { placeOf, textOf } from '../../records/record/record.js';
import type { Collation } from '../../sort/fields/charset.js';
import { formatOfField } from '../../sort/fields/formats.js';
import { type KeyField, KeyMaker, reachOf } from '../../sort/sorter/keys.js';
import { type FieldName, getField } from '../fields.js';
import type { InHand } from '../files/in-hand.js';

/** A field, such as `account` or `header.account`, or `account desc` for descending order. */
export type Key<R> = FieldName<R> | `${FieldName<R>} desc`;

/** What decides how a file's keys compare. */
export interface KeySource {
  readonly layout: Layout;
  readonly page: CodePage;
  readonly collate: Collation;
  /** Gathers the fields of every key that is made for the file. */
  readonly keyed?: Set<Field>;
  readonly inHand?: InHand;
}

export class RecordKey {
  readonly #keys: readonly string[];
  readonly #source: KeySource;
  readonly #rankAs: CodePage;
  readonly #parts: readonly (KeyField & { name: string; field: Field })[];
  readonly #maker: KeyMaker;
  readonly #reach: number;
  #buffer: Buffer | undefined;
  #view: DataView = new DataView(new ArrayBuffer(0));

  /** With `rankAs`, text ranks as it would in that code page, so that it compares with a file in that page. */
  constructor(keys: readonly string[], source: KeySource, rankAs: CodePage = source.page) {
    const { layout, page, collate } = source;
    this.#keys = keys;
    this.#source = source;
    this.#rankAs = rankAs;
    this.#parts = keys.map((key) => {
      const name = key.replace(/ desc$/, '');
      const field = layout.field(name);
      source.keyed?.add(field);
      const { offset, length } = field;
      // Only a group can hold both text and packed or binary bytes.
      const columns = field.kind === 'group' ? columnsOfField(field) : undefined;
      return { name, field, offset, length, columns, format: formatOfField(field), descending: name !== key };
    });
    const translated = rankAs !== page;
    const alternates = Array.from(translated ? page.toUnicode : [], (character, byte) => {
      return [byte, rankAs.byteOf(character) & 0xff] as const;
    });
    this.#reach = reachOf(this.#parts);
    this.#maker = new KeyMaker({
      framing: { variable: false, length: layout.length },
      fields: this.#parts,
      rules: {
        encoding: page.name,
        collate: translated ? 'data' : collate,
        signedZero: false,
        firstYear: 1950,
        alternates,
        alternateText: translated,
      },
    });
  }

  get description(): string {
    return this.#parts
      .map(({ field, descending }) => `${fullName(field)}${descending ? ' descending' : ''}`)
      .join(', ');
  }

  /** Two files' keys compare only if this is the same for both. */
  get shape(): string {
    const shapes = this.#parts.map(({ field, format, length, descending }) => {
      return `${length} ${format}${field.scale ? ` with ${field.scale} decimals` : ''}${descending ? ' descending' : ''}`;
    });
    return shapes.join(', ');
  }

  /** The bytes that its fields take in a key. */
  get width(): number {
    return this.#maker.width;
  }

  /** The bytes that they take in a record. */
  get length(): number {
    return this.#parts.reduce((sum, { length }) => sum + length, 0);
  }

  /** Whether records whose keys of this kind rise are thereby in the other's order. */
  leads(other: RecordKey): boolean {
    const isSame = this.#rankAs === other.#rankAs;
    return (
      isSame &&
      this.#parts.every(({ field, descending }, at) => {
        const theirs = other.#parts[at];
        return theirs?.field === field && theirs.descending === descending;
      })
    );
  }

  rankedAs(page: CodePage): RecordKey {
    return new RecordKey(this.#keys, this.#source, page);
  }

  /** This key and this order, for a record in any code page. */
  sameIn(page: CodePage): RecordKey {
    const own = this.#source.page;
    if (page === own) return this;
    return new RecordKey(
      this.#keys,
      { ...this.#source, page },
      own.ebcdic || this.#source.collate === 'data' ? own : page,
    );
  }

  /** Room for one key. */
  create(): DataView {
    return new DataView(new ArrayBuffer(this.#maker.size));
  }

  write(record: object, key: DataView): DataView {
    const { buffer, offset, length } = placeOf(record);
    // Reading the fields of a record that ends before its key does gives the error that names it.
    if (length < this.#reach) this.show(record);
    return this.writeFrom(buffer, offset, key);
  }

  /** For a record that is known to be long enough. */
  writeFrom(buffer: Buffer, offset: number, key: DataView): DataView {
    if (buffer !== this.#buffer) {
      this.#buffer = buffer;
      this.#view = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
    }
    this.#maker.write(this.#view, offset, key, 0);
    return key;
  }

  show(record: object): string {
    const texts = this.#parts.map(({ name, field }) =>
      field.kind === 'packed' || field.kind === 'binary' ? getField(record, name) : textOf(record, field).trimEnd(),
    );
    return `"${texts.join(' ')}"`;
  }
}
