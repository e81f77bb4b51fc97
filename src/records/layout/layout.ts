/** A layout: a copybook read into fields with positions. */

import { sha256 } from '../../common/digest.js';
import { UserError } from '../../common/errors.js';
import { dataLength, LONGEST_RECORD, RDW, type RecordFormat } from '../files/format.js';
import { linkFields, renamedField } from './copybook/link-fields.js';
import { placeFields } from './copybook/place-fields.js';
import { type CopybookSource, readCopybook } from './copybook/read-copybook.js';
import { areasOf, type Field, fieldsUnder, isNamed, spanOf, startsOf } from './field.js';
import { FieldNames, parseReference, shiftOf } from './field-names.js';
import { type KeptCopybook, keeping, keptTextOf } from './kept-layout.js';
import { type Copied, copiesTheSame, PREBUILT, type ReadLayout } from './prebuilt.js';

export type { Field } from './field.js';

/** The least that all of a field's occurrences can take. Only at the record's end can an area be a shorter view. */
function shortest(field: Field, atEnd: boolean): number {
  const areas = areasOf(field);
  const saved = areas.map((views, index) => {
    const last = atEnd && !field.occurs && index === areas.length - 1;
    if (views.length > 1 && !last) return 0;
    return Math.max(...views.map(spanOf)) - Math.min(...views.map((view) => shortest(view, last)));
  });
  return (field.length - saved.reduce((sum, bytes) => sum + bytes, 0)) * (field.occurs?.min ?? 1);
}

const namesByGroup = new WeakMap<Field, FieldNames>();

function namesUnder(group: Field): FieldNames {
  const names = namesByGroup.get(group) ?? new FieldNames(fieldsUnder(group));
  namesByGroup.set(group, names);
  return names;
}

export class Layout {
  readonly name: string;
  /** The record as a group. Several 01s are the views of its one area. */
  readonly root: Field;
  /** With every table full. */
  readonly length: number;
  /** The shortest record: every table at its least, and the shortest view of an area that ends the record. */
  readonly minLength: number;
  /** Every item in copybook order, FILLER included. */
  readonly fields: readonly Field[];
  /** The level 66 names. */
  readonly renames: readonly Field[];
  readonly names: FieldNames;
  readonly #ownText: string;
  readonly #copied: Copied[] = [];
  readonly #kept: KeptCopybook[] = [];
  #digest: string | undefined;
  #text: string | undefined;

  constructor(name: string, source: CopybookSource, prebuilt?: ReadLayout) {
    const noted = this.#remembering(keeping(source, this.#kept));
    // The copybooks are opened either way, since a version keeps their text.
    if (prebuilt) copiesTheSame(noted, prebuilt.copied);
    const entries = prebuilt ? [] : readCopybook(noted);
    const record = prebuilt ? undefined : placeFields(source.file, entries);
    this.name = name;
    this.#ownText = source.text;
    this.root = (prebuilt?.root ?? record?.field) as Field;
    this.fields = fieldsUnder(this.root);
    this.names = new FieldNames([this.root, ...this.fields]);
    if (record) linkFields(record, this);
    this.renames =
      prebuilt?.renames ?? entries.filter(({ level }) => level === 66).map((entry) => renamedField(entry, this));
    for (const field of this.renames) this.names.add(field);
    this.length = this.root.length;
    this.minLength = shortest(this.root, true);
    if (this.minLength > LONGEST_RECORD)
      throw new UserError({
        code: 'LIMIT',
        at: { file: source.file },
        message: `the record has ${this.minLength} bytes, and the limit is ${LONGEST_RECORD}`,
      });
  }

  /** Whether `@length` makes the length of a line, trailing blanks included, part of the format. */
  get hasLineLengths(): boolean {
    return [this.root, ...this.fields].some(({ lineLength }) => lineLength !== undefined);
  }

  /** The SHA-256 of the copybook's text and of those it copies. */
  get digest(): string {
    this.#digest ??= sha256([this.#ownText, ...this.#copied.map(({ text }) => text)].join('\0'));
    return this.#digest;
  }

  /** All that it was read from, as a version keeps it. */
  get text(): string {
    this.#text ??= keptTextOf(this.#kept);
    return this.#text;
  }

  /** Takes any case, `A OF B`, `B.A` and subscripts. With subscripts the result has that occurrence's offset. */
  field(reference: string): Field {
    const { field, shift } = this.locate(reference);
    return parseReference(reference).subscripts.length === 0
      ? field
      : { ...field, offset: field.offset + shift, occurs: undefined };
  }

  /** The field, and how far the occurrence named lies from its first. `within` narrows the search to one group. */
  locate(reference: string, within: Field = this.root): { field: Field; shift: number } {
    const { names, subscripts } = parseReference(reference);
    const isRoot = within === this.root;
    const scope = isRoot ? this.names : namesUnder(within);
    const field = scope.one(names, isRoot ? `the layout ${this.name}` : within.name);
    const tables: Field[] = [];
    for (let above: Field | undefined = field; above && above !== within; above = above.parent)
      if (above.occurs) tables.unshift(above);
    return { field, shift: shiftOf(field, tables, subscripts) };
  }

  /** For the build. */
  static prebuild(layout: Layout): void {
    PREBUILT.keep(layout.#ownText, { copied: layout.#copied, root: layout.root, renames: layout.renames });
  }

  #remembering(source: CopybookSource): CopybookSource {
    const from = this.#copied.length;
    const include = (member: string): CopybookSource | undefined => {
      const found = source.include?.(member);
      if (found) this.#copied.push({ from, member, text: found.text });
      return found && this.#remembering(found);
    };
    return { ...source, include };
  }
}

export function parseLayout(text: string, name = 'layout'): Layout {
  return new Layout(name, { file: name, text });
}

/** Its elementary fields that have names, in every view. */
export const leavesOf = ({ fields }: Layout): Field[] =>
  fields.filter((field) => field.kind !== 'group' && isNamed(field));

/** Its length without the filler at its end. */
export const namedLength = (layout: Layout): number =>
  leavesOf(layout).reduce((end, field) => Math.max(end, (startsOf(field).at(-1) ?? 0) + field.length), 0);

/** The format that a layout implies, where none is given. */
export function naturalFormat(layout: Layout, recfm?: string): { recfm: string; lrecl: number } {
  const chosen = recfm ?? (layout.root.varies ? 'VB' : 'FB');
  const longest = [layout.root, ...layout.fields].reduce(
    (most, { lineLength = 0 }) => Math.max(most, lineLength),
    layout.length,
  );
  const lrecl = /^v/i.test(chosen) ? longest + RDW : layout.length;
  return { recfm: chosen, lrecl: Math.min(lrecl, LONGEST_RECORD) };
}

/** Refuses a format whose records are too short to hold the layout. Longer ones are padded. */
export function checkFits(layout: Layout, format: RecordFormat): void {
  const isFixed = format.recfm === 'FB' && !layout.root.varies && layout.root.level > 0;
  const needed = isFixed ? layout.length : layout.minLength;
  if (needed <= dataLength(format)) return;
  const descriptor = format.recfm === 'VB' ? ` after the ${RDW} of the descriptor word` : '';
  throw new UserError({
    code: 'LENGTH_MISMATCH',
    message: `the layout ${layout.name} needs ${needed} bytes, but the records hold ${dataLength(format)}${descriptor}`,
    remedy: 'Check the record length, and that this is the right copybook.',
  });
}
