/**
 * Whether a program's own description of a record suits the layout that some records were written by.
 *
 * A program may name, group and subdivide fields as it likes, so a difference proves nothing by itself. A description
 * is known to misread where it has a field just as another text of the same copybook has it, or where it has that
 * layout's own names in other columns.
 */
import { columnsOf, describeField, type Field, isCharacters, isNumeric, pathOf, startsOf } from './field.js';
import { copybooksIn } from './kept-layout.js';
import { type Layout, leavesOf } from './layout.js';
import { misreadFields } from './moved-fields.js';

export interface DescribedField {
  readonly name: string;
  /** In the record, for its first occurrence. */
  readonly offset: number;
  readonly length: number;
  readonly kind: 'group' | 'text' | 'digits' | 'packed' | 'binary';
  readonly picture?: string;
  readonly scale?: number;
  /** The tables that it lies in, outermost first. */
  readonly tables: readonly { readonly times: number; readonly length: number }[];
  /** Whether any statement names it. */
  readonly isUsed: boolean;
  /** The source or the copybook that it is written in. */
  file(): string;
}

export interface Description {
  /** Those that have names. */
  readonly fields: readonly DescribedField[];
  /** The program may fill it itself, so it need not be how the program reads. */
  readonly mayBeFilled: boolean;
}

export interface DescribedFile {
  /** Of its record area. */
  readonly length: number;
  readonly descriptions: readonly Description[];
}

/** Without another text to go by, a description is of a layout if it has this share of the layout's names. */
const MOST_NAMES = 0.75;

const endOf = ({ offset, length }: Pick<Field, 'offset' | 'length'>): number => offset + length;
const isCoded = ({ kind }: DescribedField): boolean => kind === 'packed' || kind === 'binary';
const isNumber = (described: DescribedField): boolean => described.kind === 'digits' || isCoded(described);
const named = (layout: Layout, name: string): Field[] => layout.names.declared(name).filter(({ parent }) => parent);

function storageOf(field: Field): DescribedField['kind'] {
  if (field.kind === 'packed') return 'packed';
  return field.kind === 'binary' || field.kind === 'float' ? 'binary' : 'digits';
}

/** Any field may be taken as bytes, and any characters as digits. */
function takesAsItIs(described: DescribedField, field: Field): boolean {
  if (!isNumber(described)) return true;
  if (!isNumeric(field)) return !isCoded(described);
  return described.kind === storageOf(field) && (described.scale ?? field.scale) === field.scale;
}

function isAt(described: DescribedField, field: Field): boolean {
  if (described.offset !== field.offset || described.length !== field.length) return false;
  const tables = pathOf(field).flatMap(({ occurs, length }) => (occurs && occurs.max > 1 ? [occurs.max, length] : []));
  const own = described.tables.flatMap(({ times, length }) => [times, length]);
  return own.join() === tables.join() && takesAsItIs(described, field);
}

type Span = { readonly start: number; readonly end: number; readonly field: Field };

const knownSpans = new WeakMap<Layout, Span[]>();

function spansUnder(layout: Layout, described: DescribedField): Span[] {
  const spans =
    knownSpans.get(layout) ??
    leavesOf(layout).flatMap((field) => startsOf(field).map((start) => ({ start, end: start + field.length, field })));
  knownSpans.set(layout, spans);
  return spans.filter(({ start, end }) => start < endOf(described) && described.offset < end);
}

/** Whether it is one of a layout's fields, a part of one, or several of them together. */
function isPartOrGroup(layout: Layout, described: DescribedField): boolean {
  const spans = spansUnder(layout, described);
  const isPart = ({ start, end, field }: Span): boolean => {
    if (described.offset < start || end < endOf(described)) return false;
    if (field.kind === 'text' || !isNumber(described)) return true;
    return described.kind === storageOf(field) && (isCharacters(field) || described.length === field.length);
  };
  const cutsNone = (at: number): boolean =>
    spans.some(({ start, end }) => start === at || end === at) ||
    !spans.some(({ start, end }) => start < at && at < end);
  const isGroup = spans.length > 0 && !isCoded(described) && cutsNone(described.offset) && cutsNone(endOf(described));
  return isGroup || spans.some(isPart);
}

/** A program that copies one of these reads by `is`: its own copybook, and each member of it that has changed. */
function filesThatTell(was: Layout, is: Layout): string[] {
  const earlier = new Map(copybooksIn(was.text).map(({ file, text }) => [file, text]));
  return copybooksIn(is.text).flatMap(({ file, text }, place) =>
    place === 0 || (earlier.get(file) ?? text) !== text ? file : [],
  );
}

/** Those of its fields that are as `is` has them, and cannot be meant as `was` has them. `copied` are files of `is`. */
function signsOf({ fields }: Description, is: Layout, was: Layout, copied: readonly string[] = []): DescribedField[] {
  const changed = misreadFields(was, is).map(({ field }) => field);
  let suits: boolean | undefined;
  const suitsWhole = (): boolean => {
    suits ??= fields.every((each) => each.kind === 'group' || isPartOrGroup(is, each) || !spansUnder(is, each)[0]);
    return suits;
  };
  const tells = (described: DescribedField, field: Field): boolean => {
    const { name } = described;
    if (copied.length > 0 && copied.includes(described.file())) return true;
    const hasPrefix = name.endsWith(`-${field.name}`) && [is, was].every((layout) => !named(layout, name)[0]);
    if (name !== field.name && !hasPrefix) return !isPartOrGroup(was, described) && suitsWhole();
    const namesakes = named(was, field.name);
    // One that has only been renamed is read as well by either name.
    return !(namesakes.length > 0 ? namesakes : was.fields).some((earlier) => isAt(described, earlier));
  };
  return fields.filter((described) => changed.some((field) => isAt(described, field) && tells(described, field)));
}

/**
 * Which of two texts of one copybook a program reads by, if its descriptions tell. One that describes both is taken to
 * convert between them. `isOnDisk` says that `other` is what the copybook's files now hold.
 */
export function textFollowed(
  { descriptions }: DescribedFile,
  own: Layout,
  other: Layout,
  isOnDisk: boolean,
): 'own' | 'other' | undefined {
  const copied = isOnDisk ? filesThatTell(own, other) : [];
  const weighed = descriptions.map((description) => {
    const signs = signsOf(description, own, other);
    return { ...description, signs, lead: signs.length - signsOf(description, other, own, copied).length };
  });
  const fitting = weighed.filter(({ lead }) => lead > 0);
  const unfit = weighed.filter(({ lead }) => lead < 0);
  if (fitting.length === 0) return unfit.length > 0 ? 'other' : undefined;
  const usesOwn = fitting.some(({ signs }) => signs.some(({ isUsed }) => isUsed));
  return usesOwn || unfit.every(({ mayBeFilled }) => mayBeFilled) ? 'own' : 'other';
}

/**
 * A sentence for each of a layout's names that a program has only elsewhere, or only as another number. It `isSure`
 * where some have moved in what is plainly a description of that record.
 */
export function misplacedFields({ descriptions }: DescribedFile, layout: Layout): { moves: string[]; isSure: boolean } {
  const nests = (described: DescribedField, field: Field): boolean =>
    (described.offset - field.offset) * (endOf(described) - endOf(field)) <= 0;
  const agrees = (described: DescribedField, field: Field): boolean =>
    nests(described, field) &&
    (described.length !== field.length || !isNumeric(field) || takesAsItIs(described, field));
  const all = descriptions.flatMap(({ fields }) => fields);
  const agreed = new Set(
    all.flatMap((each) => (named(layout, each.name).some((field) => agrees(each, field)) ? each.name : [])),
  );
  const names = new Set(leavesOf(layout).map(({ name }) => name));
  const moves = new Set<string>();
  let isSure = false;
  for (const { fields } of descriptions) {
    const shared = fields.filter(({ name }) => names.has(name));
    if (shared.length < 2) continue;
    for (const described of shared.filter(({ name }) => !agreed.has(name))) {
      const [field] = named(layout, described.name) as [Field];
      const hasMoved = !nests(described, field);
      const [its, theirs] = hasMoved
        ? [`in ${columnsOf(described)}`, `in ${columnsOf(field)}`]
        : [`PIC ${described.picture}${isCoded(described) ? `, ${described.kind},` : ''}`, describeField(field)];
      moves.add(`${field.name} is ${its} in the program and ${theirs} in the layout`);
      isSure ||= hasMoved && shared.length >= MOST_NAMES * names.size;
    }
  }
  return { moves: [...moves], isSure };
}
