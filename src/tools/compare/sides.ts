/** The two sides of a comparison, each read by its own layout and in its own code page. */
import { collect, UserError } from '../../common/errors.js';
import type { CodePage } from '../../records/codecs/code-pages.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { textEnd } from '../../records/codecs/text.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import { displayField } from '../../records/display/field-display.js';
import { type Field, isCharacters, isNumeric, pathOf } from '../../records/layout/field.js';
import { parseReference } from '../../records/layout/field-names.js';
import type { Layout } from '../../records/layout/layout.js';
import { byShape, RecordShapes, type Shape } from '../../records/layout/record-shapes.js';
import { type Pairs, pairFields } from '../../records/migrate/pair-fields.js';
import { dateOfValue } from '../../records/record/typed-values.js';
import { isPlainDecimal } from '../../records/record/units.js';
import { RecordAtHand } from '../condition/places.js';

export interface Shown {
  readonly field?: Field;
  /** As people see it. */
  readonly value: string;
  readonly isNumber: boolean;
}

/** The bytes of a record that no field names. */
export const UNNAMED = 'FILLER';
const WHOLE = '(record)';

/** Each earlier field with the later one that it is compared with. */
export function fieldPairs(before?: Layout, after?: Layout): Pairs {
  if (!before || !after || before === after) return new Map();
  const pairs = collect([], () => pairFields(before, after, new Map(), new Set())) ?? [];
  return new Map([...pairs].filter(([old, heir]) => old.kind !== 'group' && heir.kind !== 'group'));
}

/** The fields of either layout that a name means. */
export function fieldsMeant(layouts: readonly (Layout | undefined)[], name: string): Field[] {
  const { names, subscripts } = parseReference(name);
  const fields = layouts.flatMap((layout) => layout?.names.matching(names) ?? []);
  if (fields.length > 0 && subscripts.length === 0) return fields;
  throw new UserError({
    code: 'UNKNOWN_FIELD',
    message: fields.length > 0 ? `${name} is one entry of a table` : `neither side has a field ${name}`,
    remedy:
      fields.length > 0
        ? 'Name the field alone.'
        : (layouts.findLast(Boolean)?.names.suggest(names) ?? 'Add --layout.'),
  });
}

/** Text is as it stands, a number goes by its value, and a date by its day. */
export function meaningOf({ field, value, isNumber }: Shown): string {
  const date = field?.date && /[1-9]/.test(value) ? dateOfValue(value, field.date) : undefined;
  return date ?? (isNumber ? new Decimal(value).toFixed() : value);
}

export function isSame(one: Shown, other: Shown): boolean {
  if (one.field?.date && other.field?.date && one.field.date !== other.field.date)
    return meaningOf(one) === meaningOf(other) || /^0+ 0+$/.test(`${one.value} ${other.value}`);
  if (one.value === other.value) return true;
  const areNumbers = (one.isNumber || other.isNumber) && isPlainDecimal(one.value) && isPlainDecimal(other.value);
  return areNumbers && new Decimal(one.value).eq(other.value);
}

export class Side {
  readonly hand: RecordAtHand;
  readonly page: CodePage;
  readonly #shapes: RecordShapes;
  readonly #planOf: (shape: Shape) => { labels: (string | undefined)[]; unnamed: number[]; isBinary: Uint8Array };

  /** `labelled` gives the field, and its layout, by whose name a field is known. */
  constructor(
    readonly source: RecordSource,
    labelled: (field: Field) => readonly [Field, Layout],
    ignored: ReadonlySet<Field>,
  ) {
    this.hand = new RecordAtHand(source);
    this.page = this.hand.decoder.page;
    this.#shapes = new RecordShapes(this.hand.decoder);
    const { length } = this.hand.decoder.layout;
    this.#planOf = byShape((shape) => {
      const isNamed = new Uint8Array(length);
      const isBinary = new Uint8Array(length);
      const labels = shape.map(({ field: own, at, indexes }) => {
        isNamed.fill(1, at, at + own.length);
        if (!isCharacters(own)) isBinary.fill(1, at, at + own.length);
        if (!source.layout) return WHOLE;
        const [field, layout] = labelled(own);
        if ([...pathOf(own), ...pathOf(field)].some((each) => ignored.has(each))) return undefined;
        const name = layout.names.distinct(field);
        return indexes.length > 0 ? `${name}(${indexes.map((index) => index + 1)})` : name;
      });
      const unnamed = [...isNamed.keys()].filter((at) => !isNamed[at]);
      return { labels, unnamed, isBinary };
    });
  }

  load(buffer: Buffer): void {
    this.hand.load({ buffer, start: 0, length: buffer.length, count: 0 });
  }

  /** Of the record that is loaded, as all below are: 1 for each byte that no code page changes. */
  binaryBytes(): Uint8Array {
    return this.#planOf(this.#shapes.current()).isBinary;
  }

  text(): string {
    return this.page.decode(this.hand.stored.buffer).trimEnd();
  }

  /** By label, without those that are ignored. */
  values(): Map<string, Shown> {
    const { decoder, isBroken } = this.hand;
    if (isBroken) return new Map([[WHOLE, { value: this.text(), isNumber: false }]]);
    const shape = this.#shapes.current();
    const { labels } = this.#planOf(shape);
    const values = new Map<string, Shown>();
    for (const [index, { field, at }] of shape.entries()) {
      let label = labels[index];
      if (label === undefined) continue;
      // Two fields may have one name, even with all their groups.
      while (values.has(label)) label += "'";
      const { value, fault } = displayField(decoder, field, decoder.record.offset + at);
      values.set(label, { field, value, isNumber: isNumeric(field) && !fault && value !== '' });
    }
    return values;
  }

  /** With what lies past the end of the layout. A low-value counts as a blank. */
  unnamed(): Buffer {
    const { decoder, stored, isBroken } = this.hand;
    const { buffer, offset } = decoder.record;
    if (isBroken || decoder.layout.root.varies) return Buffer.alloc(0);
    const own = this.#planOf(this.#shapes.current()).unnamed.map((at) => buffer[offset + at] || this.page.space);
    const bytes = Buffer.concat([Buffer.from(own), stored.buffer.subarray(decoder.layout.length)]);
    return bytes.subarray(0, textEnd(bytes, 0, bytes.length, this.page.space));
  }
}
