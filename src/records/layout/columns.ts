/**
 * What is known of each byte of a record: enough to say what it would be on z/OS, without knowing its field.
 *
 * Outside EBCDIC, text has been translated and packed and binary bytes have not. So whatever ranks, compares or
 * converts such records must know which is which.
 */
import { areasOf, columnsOf, type Field, isCharacters, spanOf } from './field.js';

/** A letter for each byte of the data, without a descriptor word. Nothing is known past its end. */
export type Columns = string;

export const TEXT = 't';
/** The digit that carries a zoned number's sign. It is another character in some code pages. */
export const SIGN = 's';
export const BINARY = 'b';
/** Text in some records and binary in others, or not described and seen to hold more than text. */
export const MIXED = 'x';
export const UNKNOWN = '?';

export const isText = (column: string | undefined): boolean => column === TEXT || column === SIGN;

export const columnsAt = (columns: Columns | undefined, offset: number, length: number): Columns =>
  (columns ?? '').slice(offset, offset + length).padEnd(length, UNKNOWN);

export const withColumns = (columns: Columns, offset: number, part: Columns): Columns =>
  columnsAt(columns, 0, offset) + part + columns.slice(offset + part.length);

function combined(one: Columns, other: Columns, choose: (left: string, right: string) => string): Columns {
  if (one === other || one === '' || other === '') return one || other;
  let columns = '';
  for (let at = 0; at < Math.max(one.length, other.length); at++) {
    const left = one[at] ?? other.charAt(at);
    const right = other[at] ?? left;
    columns += left === right ? left : choose(left, right);
  }
  return columns;
}

/** Of records that have either form. Where only one reaches, it holds. */
export const eitherOf = (one: Columns, other: Columns): Columns =>
  combined(one, other, (left, right) => {
    if (isText(left) && isText(right)) return SIGN;
    return [left, right].some((column) => column === BINARY || column === MIXED) ? MIXED : UNKNOWN;
  });

/** The first, with the second wherever it knows nothing. */
export const filledFrom = (own: Columns = '', other: Columns = ''): Columns =>
  combined(own, other, (left, right) => (left === UNKNOWN ? right : left));

/** From the least telling to the most. Text may be no more than a PIC X that makes room for other fields. */
const CERTAINTY = [UNKNOWN, MIXED, TEXT, SIGN, BINARY];

/** Of records that both describe. */
export const bestOf = (one: Columns = '', other: Columns = ''): Columns =>
  combined(one, other, (left, right) => (CERTAINTY.indexOf(left) > CERTAINTY.indexOf(right) ? left : right));

/** Of files that are read as one, which have one layout unless they say otherwise. */
export const sharedBy = (files: readonly (Columns | undefined)[]): Columns =>
  files.reduce<Columns>((all, each) => eitherOf(filledFrom(all, each), filledFrom(each, all)), '');

export interface Run {
  readonly kind: string;
  readonly offset: number;
  readonly length: number;
}

export const runsOf = (columns: Columns): Run[] =>
  Array.from(columns.matchAll(/t+|s+|b+|x+|\?+/g), ({ 0: run, index }) => ({
    kind: run.charAt(0),
    offset: index,
    length: run.length,
  }));

/** As a version keeps them: 2t3b5t. */
export const storedColumns = (columns: Columns | undefined): string | undefined =>
  runsOf((columns ?? '').replace(/\?+$/, ''))
    .map(({ kind, length }) => `${length}${kind}`)
    .join('') || undefined;

export const readColumns = (stored: string | undefined): Columns =>
  (stored ?? '').replace(/(\d+)(\D)/g, (_, length: string, kind: string) => kind.repeat(Number(length)));

/** "columns 3-5", for the first run of this kind. `from` is the number of the first column. */
export function nameColumns(columns: Columns, kind: string, from = 1): string {
  const { offset = 0, length = 1 } = runsOf(columns).find((run) => run.kind === kind) ?? {};
  return columnsOf({ offset: from - 1 + offset, length });
}

/** A view that is one text item only lends its room to the others, unless a rule says that some records are so. */
const isRoom = ({ kind, when }: Field): boolean => kind === 'text' && !when;

/** Of one occurrence. */
export function columnsOfField(field: Field): Columns {
  const { kind, length, signed, signSeparate, signLeading } = field;
  if (kind !== 'group') {
    if (!isCharacters(field)) return BINARY.repeat(length);
    const text = TEXT.repeat(length);
    return kind === 'zoned' && signed && !signSeparate ? withColumns(text, signLeading ? 0 : length - 1, SIGN) : text;
  }
  const columns = Array.from(TEXT.repeat(length));
  for (const views of areasOf(field)) {
    const described = views.some(({ when }) => when) ? views : views.filter((view) => !isRoom(view));
    const area = described.map((view) => columnsOfField(view).repeat(spanOf(view) / view.length)).reduce(eitherOf, '');
    for (let at = 0; at < area.length; at++) columns[views[0].offset - field.offset + at] = area.charAt(at);
  }
  return columns.join('');
}

export const isAllText = (field: Field): boolean => [...columnsOfField(field)].every(isText);

const ofLayouts = new WeakMap<Field, Columns>();

/** What follows a table of varying size has no column of its own. */
export function columnsOfLayout(layout: { readonly root: Field; readonly fields: readonly Field[] }): Columns {
  let columns = ofLayouts.get(layout.root);
  if (columns !== undefined) return columns;
  columns = columnsOfField(layout.root);
  if (layout.fields.some(({ moves }) => moves)) {
    const start = layout.fields.find(({ occurs }) => occurs?.dependingOn)?.offset ?? 0;
    const rest = columns.slice(start);
    columns = columns.slice(0, start) + (/^t*$/.test(rest) ? rest : MIXED.repeat(rest.length));
  }
  ofLayouts.set(layout.root, columns);
  return columns;
}
