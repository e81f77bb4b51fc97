/** What an area of a program's storage is known to hold, by its own description or by what is moved there. */
import { ancestryOf } from '../dialect/outline.js';
import type { Word } from '../dialect/words.js';
import type { Program } from './statements.js';
import { type Area, type Item, isVarying, startsOf } from './storage.js';
import { literalOf } from './units.js';

/** A packed or binary field. */
export interface Span {
  readonly length: number;
  readonly isPacked: boolean;
  /** The description of a record that it comes from. The fields of one view are in a record together or not at all. */
  readonly view: Item | undefined;
}

/** What is noted of a byte, apart from any span that it lies in. */
export const HOLDS_TEXT = 1;
export const HOLDS_SIGN = 2;
/** It comes from a file that nothing describes. */
export const UNDESCRIBED = 4;
/** It may not be text, and nothing says when: from an EBCDIC file it was translated all the same, and from others not. */
export const TRANSLATED = 8;
export const UNTRANSLATED = 16;
/** What it holds depends on the count of a table before it. */
export const MOVING = 32;

export class Contents {
  /** By offset. */
  readonly spans = new Map<number, Span[]>();
  readonly marks: Uint8Array;

  constructor(size: number) {
    this.marks = new Uint8Array(size);
  }

  /** Says whether it is new. */
  addSpan(offset: number, span: Span): boolean {
    const there = this.spans.get(offset) ?? [];
    const isKnown = there.some(({ length, isPacked }) => length === span.length && isPacked === span.isPacked);
    if (isKnown || offset + span.length > this.marks.length) return false;
    this.spans.set(offset, [...there, span]);
    return true;
  }

  /** Says whether any byte lacked it. */
  mark(offset: number, length: number, mark: number): boolean {
    let isNew = false;
    for (let at = offset; at < Math.min(offset + length, this.marks.length); at++) {
      const before = this.marks[at] as number;
      isNew ||= (before | mark) !== before;
      this.marks[at] = before | mark;
    }
    return isNew;
  }

  /** The spans that lie in a stretch, each with its offset there. One that crosses an end is cut to bare bytes. */
  *within(start: number, length: number): Generator<[number, Span]> {
    for (let at = Math.max(0, start - LONGEST_FIELD); this.spans.size > 0 && at < start + length; at++) {
      for (const span of this.spans.get(at) ?? []) {
        const from = Math.max(at, start);
        const kept = Math.min(at + span.length, start + length) - from;
        if (kept > 0) yield [from - start, kept === span.length ? span : { ...span, length: kept, isPacked: false }];
      }
    }
  }

  /** Whether the span is text in some records. */
  isShared(offset: number, { length }: Span): boolean {
    return this.marks.subarray(offset, offset + length).some((mark) => mark & HOLDS_TEXT);
  }
}

export const LONGEST_FIELD = 20;

export const isBinary = ({ kind }: Item): boolean => kind === 'packed' || kind === 'binary';

const isView = ({ parent, redefines, isRedefined }: Item): boolean => !parent || Boolean(redefines ?? isRedefined);

const extentOf = ({ offset, length }: Item): string => `${offset} ${length}`;

export const viewOf = (item: Item): Item => ancestryOf(item).find(isView) ?? item;

/** Whether it is a literal of text, and not of blanks alone. */
export function isCharacters(word: Word): boolean {
  const literal = literalOf(word);
  return literal !== undefined && !literal.isHex && literal.bytes.some((byte) => byte !== 0x20);
}

const hasCharacters = ({ clauses, conditions }: Item): boolean => [...clauses, ...conditions].some(isCharacters);

/** The alphanumeric items that are keys, or are moved to or from a whole record or a group, or compared with one. */
function holdersIn(programs: readonly Program[]): Set<Item> {
  const pairs = programs.flatMap(({ moves, compared }) => [...compared, ...moves.map(({ from, to }) => [from, to])]);
  const holders = new Set(programs.flatMap(({ keys }) => [...keys]));
  const isRecord = (item: Item): boolean => item.kind === 'group' || (!item.parent && isFileArea(programs, item.area));
  for (let known = -1; known < holders.size; ) {
    known = holders.size;
    for (const pair of pairs)
      if (pair.some(({ item }) => holders.has(item) || isRecord(item))) for (const { item } of pair) holders.add(item);
  }
  for (const { calls } of programs)
    for (const given of calls.flatMap((call) => call.given)) if (given) holders.add(given.item);
  return holders;
}

export const isFileArea = (programs: readonly Program[], area: Area): boolean =>
  programs.some(({ storage }) => [...storage.files.values()].some((file) => file.area === area));

/**
 * The items that are sure to hold text. An alphanumeric item may only be room for other fields, as a record's
 * PIC X(80) or a saved key is, so it counts only where the program treats it as a field of its own.
 */
export function textItemsOf(programs: readonly Program[]): Set<Item> {
  const holders = holdersIn(programs);
  const textItems = new Set<Item>();
  const isUsed = (item: Item, how: 'mentioned' | 'tested'): boolean => programs.some((each) => each[how].has(item));
  for (const { items } of programs.flatMap(({ storage }) => storage.areas)) {
    const described = new Set(items.filter(isBinary).map(viewOf));
    const others = new Set(items.filter(({ kind }) => kind !== 'text').map(extentOf));
    const binaries = new Set(items.filter(isBinary).map(extentOf));
    const isText = (item: Item): boolean => {
      if (item.kind !== 'text') return item.kind === 'digits' && item.name !== '';
      if (hasCharacters(item) || (isUsed(item, 'tested') && item.parent)) return true;
      const view = viewOf(item);
      if (view === item || holders.has(item) || others.has(extentOf(item)) || binaries.has(extentOf(view)))
        return false;
      const isLast = item.offset + item.length === view.offset + view.length;
      return isUsed(item, 'mentioned') || (item.name !== '' && !isLast && described.has(view));
    };
    for (const item of items.filter(isText)) textItems.add(item);
  }
  return textItems;
}

/** What an area's own description says. */
export function declaredIn(area: Area, textItems: ReadonlySet<Item>): Contents {
  const contents = new Contents(area.size);
  for (const item of area.items.filter(({ kind, level }) => kind !== 'group' && level !== 66)) {
    const { length, kind, signAt } = item;
    const view = isBinary(item) ? viewOf(item) : undefined;
    for (const start of startsOf(item)) {
      if (view) contents.addSpan(start, { length, isPacked: kind === 'packed', view });
      if (textItems.has(item)) contents.mark(start, length, HOLDS_TEXT);
      if (signAt !== undefined) contents.mark(start + signAt, 1, HOLDS_SIGN);
    }
  }
  for (const table of area.items.filter(isVarying)) {
    const record = ancestryOf(table).at(-1) as Item;
    const rest = area.items.filter((item) => item.offset >= table.offset && ancestryOf(item).includes(record));
    const isFollowed = record.length > table.offset + table.length * table.occurs;
    if (isFollowed && rest.some(isBinary)) contents.mark(table.offset, record.length - table.offset, MOVING);
  }
  return contents;
}
