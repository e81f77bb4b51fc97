/** What a copybook says about each item of a record. Plain data, fixed once the layout is built. */

export type FieldKind = 'group' | 'text' | 'national' | 'zoned' | 'packed' | 'binary' | 'float' | 'edited';

/** A constant in a level 88 entry or a rule. `all` and `bytes` (in hex) repeat to fill the field. */
export interface Literal {
  readonly kind: 'text' | 'number' | 'hex' | 'all' | 'bytes';
  readonly value: string;
}

export interface ValueRange {
  readonly from: Literal;
  readonly thru?: Literal;
}

/** A level 88 name. */
export interface Condition {
  readonly name: string;
  readonly values: readonly ValueRange[];
  readonly remark?: string;
}

/** One of a field's values, without trailing blanks, and what it stands for. */
export interface Code {
  readonly value: string;
  readonly meaning: string;
}

export interface Test {
  readonly field: Field;
  readonly negated: boolean;
  readonly values: readonly ValueRange[];
}

/** Holds when all the tests of any one alternative pass. */
export interface Rule {
  readonly text: string;
  readonly alternatives: readonly (readonly Test[])[];
}

export interface Occurs {
  readonly min: number;
  readonly max: number;
  readonly dependingOn?: Field;
}

export interface Field {
  /** In upper case. FILLER when it has none. */
  readonly name: string;
  readonly level: number;
  readonly kind: FieldKind;
  /** From 0, for the first occurrence, with every table before it at its fullest. */
  readonly offset: number;
  /** Of one occurrence. */
  readonly length: number;
  readonly picture?: string;
  /** Stored digits. The value is the stored integer divided by 10 to the `scale`, which trailing Ps make negative. */
  readonly digits: number;
  readonly scale: number;
  readonly signed: boolean;
  readonly signLeading: boolean;
  readonly signSeparate: boolean;
  /** COMP-5: a value may use the whole of the bytes, whatever the picture. */
  readonly fullRange: boolean;
  /** A number in UTF-16 characters. */
  readonly nationalDigits: boolean;
  readonly justified: boolean;
  readonly blankWhenZero: boolean;
  readonly occurs?: Occurs;
  /** The first view of the area that this item describes again. */
  readonly redefines?: Field;
  readonly parent?: Field;
  readonly children: readonly Field[];
  readonly conditions: readonly Condition[];
  /** Whether it is or holds an OCCURS DEPENDING ON table. */
  readonly varies: boolean;
  /** Whether it follows such a table, so that a record may hold it before `offset`. */
  readonly moves: boolean;
  /** From `@when`: the records that have this view. */
  readonly when?: Rule;
  /** From `@length`, on the record or a view: the exact length of such a record as a line of text. */
  readonly lineLength?: number;
  /** From `@called`: a second name, in words, by which programs, conditions and headings may also know it. */
  readonly called?: string;
  /** From `@date`: a pattern such as MMDDYY. */
  readonly date?: string;
  /** From `@zero-fill` (true) or `@as-typed` (false): what to do with short digits from a spreadsheet. */
  readonly zeroFill?: boolean;
  /** From `@also`: texts that a deck may hold here in place of a number or date. */
  readonly also: readonly string[];
  /** From `@was`: the names that it had in earlier texts of its copybook. */
  readonly was: readonly string[];
  /** From `@default`, as it was typed: its value in a record that is carried from a layout without it. */
  readonly initial?: string;
  /** On the record, from `@carry`: a job that reads records of an earlier text gets them carried to this one. */
  readonly carries: boolean;
  /** On the record, from `@drop`: the fields of earlier texts whose values are no longer wanted. */
  readonly drops: readonly string[];
  /** What it means, from the comments on its entry. */
  readonly remark?: string;
  /** From `@code`. */
  readonly codes: readonly Code[];
}

export const FILLER = 'FILLER';

export function isNumeric({ kind }: Field): boolean {
  return kind !== 'group' && kind !== 'text' && kind !== 'national';
}

/** Whether its bytes are characters of the code page, which is what makes it safe in a text line. */
export function isCharacters({ kind, nationalDigits }: Field): boolean {
  return !nationalDigits && (kind === 'text' || kind === 'zoned' || kind === 'edited');
}

/** Whether its `@date` names a day, and not only a month or a year. */
export const isDay = ({ date }: Field): boolean => Boolean(date?.includes('DD'));

/** A date that is held as a number has lost its leading zeros. */
export const withDateZeros = ({ date }: Field, value: string): string =>
  value && date ? value.padStart(date.length, '0') : value;

/** The length of all its occurrences. */
export function spanOf(field: Field): number {
  return field.length * (field.occurs?.max ?? 1);
}

/** The groups above a field and then the field, without the record itself. */
export function pathOf(field: Field): Field[] {
  return field.parent ? [...pathOf(field.parent), field] : [];
}

/** The tables that it is or lies in, outermost first. */
export const tablesOver = (field: Field): Field[] => pathOf(field).filter(({ occurs }) => occurs);

/** Where each of its occurrences starts. */
export function startsOf(field: Field): number[] {
  return tablesOver(field).reduce(
    (starts, { length, occurs }) =>
      starts.flatMap((start) => Array.from({ length: occurs?.max ?? 1 }, (_, index) => start + index * length)),
    [field.offset],
  );
}

/** Every item under a group, in copybook order. */
export function fieldsUnder(group: Field, found: Field[] = []): Field[] {
  for (const child of group.children) {
    found.push(child);
    fieldsUnder(child, found);
  }
  return found;
}

/** The views of one run of bytes. Most areas have only one. */
export type Area = [Field, ...Field[]];

/** A group's items, with the views of one area together. */
export function areasOf(group: Field): Area[] {
  const areas: Area[] = [];
  for (const child of group.children) {
    if (child.redefines) areas.at(-1)?.push(child);
    else areas.push([child]);
  }
  return areas;
}

/** Whether it gives any value: it is, or holds, an elementary item with a name. */
export function isNamed(field: Field): boolean {
  return field.kind === 'group' ? field.children.some(isNamed) : field.name !== FILLER;
}

/** The name with the subscripts of the occurrence that lies `shift` bytes after the first. */
export function subscripted(field: Field, shift: number, name = field.name): string {
  let rest = shift;
  const subscripts = tablesOver(field).map(({ length }) => {
    const index = Math.floor(rest / length);
    rest -= index * length;
    return index + 1;
  });
  return subscripts.length > 0 ? `${name}(${subscripts.join(',')})` : name;
}

/** How far `other` lies from its first occurrence, in the occurrence that it shares with `field` at `shift`. */
export function sharedShift(field: Field, shift: number, other: Field): number {
  if (shift === 0) return 0;
  const shared = pathOf(other);
  let rest = shift;
  for (const table of pathOf(field)) if (table.occurs && shared.includes(table)) rest %= table.length;
  return shift - rest;
}

/** "columns 3-5", counted from 1. */
export function columnsOf({ offset, length }: Pick<Field, 'offset' | 'length'>): string {
  return length === 1 ? `column ${offset + 1}` : `columns ${offset + 1}-${offset + length}`;
}

/** The picture and usage as a copybook would give them. */
export function describeField(field: Field): string {
  if (field.kind === 'group') return '';
  if (field.kind === 'float') return field.length === 4 ? 'COMP-1' : 'COMP-2';
  const sign = `SIGN ${field.signLeading ? 'LEADING' : 'TRAILING'}${field.signSeparate ? ' SEPARATE' : ''}`;
  const parts = [
    `PIC ${field.picture}`,
    field.kind === 'packed' && 'COMP-3',
    field.kind === 'binary' && (field.fullRange ? 'COMP-5' : 'COMP'),
    field.nationalDigits && 'NATIONAL',
    (field.signLeading || field.signSeparate) && sign,
    field.justified && 'JUSTIFIED',
    field.blankWhenZero && 'BLANK WHEN ZERO',
  ];
  return parts.filter(Boolean).join(' ');
}

/** The name that programs use: EQUIPMENT-NUMBER is equipmentNumber. */
export function camelCase(name: string): string {
  const words = name.toLowerCase().match(/[a-z\d\u00c0-\uffff]+/g) ?? [];
  return words.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join('');
}

/** Gives each name once; a repeat becomes NAME_2. */
export function uniqueNames(): (name: string) => string {
  const uses = new Map<string, number>();
  return function unique(name): string {
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : unique(`${name}_${use}`);
  };
}
