import { hexOf } from '../codecs/field-error.js';
import { Decoder } from '../convert/decoder.js';
import type { Layout } from '../layout/layout.js';
import { type DisplayedField, displayFields } from './field-display.js';

export interface FieldChange {
  /** The field's name, qualified if it has a namesake, and with its subscripts. */
  readonly field: string;
  readonly before: string;
  readonly after: string;
}

const decoders = new WeakMap<Layout, Map<string, Decoder>>();

export function fieldsShown(layout: Layout, encoding: string, buffer: Buffer): readonly DisplayedField[] {
  const byEncoding = decoders.get(layout) ?? new Map<string, Decoder>();
  const decoder = byEncoding.get(encoding) ?? new Decoder(layout, encoding, layout.name);
  decoders.set(layout, byEncoding.set(encoding, decoder));
  return displayFields(decoder, { buffer, start: 0, length: buffer.length, count: 1 }).fields;
}

/** By each field's name, as a change gives it. */
export function valuesOf(layout: Layout, encoding: string, buffer: Buffer): Map<string, string> {
  const labelOf = ({ field, name }: DisplayedField): string =>
    name.replace(field.name, () => layout.names.distinct(field));
  return new Map(fieldsShown(layout, encoding, buffer).map((each) => [labelOf(each), each.value]));
}

/**
 * The fields in which two records differ. Records that differ at all give at least one change. `earlier` is the layout
 * of `before`, where that is another.
 */
export function changedFields(
  layout: Layout,
  encoding: string,
  before: Buffer,
  after: Buffer,
  earlier: Layout = layout,
): FieldChange[] {
  if (earlier === layout && before.equals(after)) return [];
  const old = valuesOf(earlier, encoding, before);
  const fresh = valuesOf(layout, encoding, after);
  const changes = [...new Set([...old.keys(), ...fresh.keys()])]
    .map((field) => ({ field, before: old.get(field) ?? '', after: fresh.get(field) ?? '' }))
    .filter((change) => change.before !== change.after);
  if (changes.length > 0) return changes;

  // The difference is in FILLER, or in how one value is stored.
  const differs = before.findIndex((byte, index) => byte !== after[index]);
  const first = differs < 0 ? before.length : differs;
  const rest = (bytes: Buffer): string =>
    `X'${hexOf(bytes, first, Math.min(bytes.length, first + 8)).replaceAll(' ', '')}'`;
  return [{ field: `from column ${first + 1}`, before: rest(before), after: rest(after) }];
}
