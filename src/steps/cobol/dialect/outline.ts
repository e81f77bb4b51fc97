/** The programs in a preprocessed text, each with its data items and its statements. */
import { groupedBy } from '../../../common/objects.js';
import { after, areAt, before, type Edit, type Word, wordsOf } from './words.js';

export interface Item {
  readonly level: number;
  readonly name: string;
  /** From its level number to its period. */
  readonly words: readonly Word[];
  /** FILE, WORKING-STORAGE, LOCAL-STORAGE or LINKAGE. */
  readonly section: string;
  /** The group that it is in, or for a condition, its item. */
  readonly parent?: Item;
}

export interface Outline {
  /** From its PROGRAM-ID up to its PROCEDURE DIVISION. */
  readonly head: readonly Word[];
  readonly items: readonly Item[];
  /** From PROCEDURE DIVISION on. */
  readonly statements: readonly Word[];
}

function itemsOf(head: readonly Word[]): Item[] {
  const items: Item[] = [];
  let section = '';
  let start = head.findIndex((_, index) => areAt(head, index, 'DATA', 'DIVISION'));
  for (let end = start; start >= 0 && end < head.length; end++) {
    if (!areAt(head, end, '.')) continue;
    const words = head.slice(start, end + 1);
    const [first = '', second = ''] = words.slice(0, 2).map(({ text }) => text);
    start = end + 1;
    if (second === 'SECTION') section = first;
    if (!/^\d\d?$/.test(first)) continue;
    const level = Number(first);
    let parent = level === 77 || level === 66 ? undefined : items.at(-1);
    while (parent && parent.level >= level) parent = parent.parent;
    items.push({ level, name: second, words, section, parent });
  }
  return items;
}

/** Several readers take one text in turn, and a large program takes a tenth of a second. */
let last: { readonly text: string; readonly outlines: readonly Outline[] } | undefined;

export function outlinesOf(text: string): readonly Outline[] {
  if (last?.text !== text) last = { text, outlines: outlined(text) };
  return last.outlines;
}

function outlined(text: string): Outline[] {
  const words = wordsOf(text);
  const starts = words.flatMap(({ text: word }, index) => (word === 'PROGRAM-ID' ? index : []));
  return starts.map((start, number) => {
    const own = words.slice(start, starts[number + 1]);
    const procedure = own.findIndex((_, index) => areAt(own, index, 'PROCEDURE', 'DIVISION'));
    const head = procedure < 0 ? own : own.slice(0, procedure);
    return { head, items: itemsOf(head), statements: own.slice(head.length) };
  });
}

export const clauseOf = ({ words }: Item, pattern: RegExp): Word | undefined =>
  words.find(({ text }, index) => index > 0 && pattern.test(text));

/** A clause of its own, or else of the nearest group that has one. */
export const inherited = (item: Item | undefined, pattern: RegExp): Word | undefined =>
  item && (clauseOf(item, pattern) ?? inherited(item.parent, pattern));

/** The word after a keyword and any IS. */
export function operandOf(item: Item, keyword: RegExp): Word | undefined {
  const index = item.words.indexOf(clauseOf(item, keyword) as Word);
  return index < 0 ? undefined : item.words[index + (areAt(item.words, index + 1, 'IS') ? 2 : 1)];
}

export const pictureOf = (item: Item | undefined): string | undefined => item && operandOf(item, /^PIC(TURE)?$/)?.text;

/** Its picture with each repeat spelled out. */
export const symbolsOf = (item: Item): string =>
  (pictureOf(item) ?? '').replace(/(.)\((\d+)\)/g, (_, symbol: string, times: string) => symbol.repeat(Number(times)));

/** From the item up to its record. */
export const ancestryOf = <Each extends { readonly parent?: Each }>(item: Each): Each[] =>
  item.parent ? [item, ...ancestryOf(item.parent)] : [item];

/** The tables that it is or lies in, innermost first. */
export const tablesOf = (item: Item | undefined): Item[] =>
  item ? ancestryOf(item).filter((each) => clauseOf(each, /^OCCURS$/)) : [];

const named = new WeakMap<readonly Outline[], Map<string, Item[]>>();

function itemsByName(all: readonly Outline[]): Map<string, Item[]> {
  const byName =
    named.get(all) ??
    groupedBy(
      all.flatMap(({ items }) => items),
      ({ name }) => name,
    );
  named.set(all, byName);
  return byName;
}

/** The item that an identifier names. A nested program may see the items of those around it. */
export function itemOf(identifier: readonly Word[], program: Outline, all: readonly Outline[]): Item | undefined {
  const byName = itemsByName(all);
  const qualifiers: string[] = [];
  for (let at = 1; /^(OF|IN)$/.test(identifier[at]?.text ?? ''); at += 2)
    qualifiers.push(identifier[at + 1]?.text ?? '');
  const isWithin = (item: Item): boolean =>
    qualifiers.every((each) => !byName.has(each) || ancestryOf(item).some(({ name }) => name === each));
  const found = byName.get(identifier[0]?.text ?? '')?.filter(isWithin) ?? [];
  return found.length > 1 ? (found.find((item) => program.items.includes(item)) ?? found[0]) : found[0];
}

export const BINARY_USAGE = /^(BINARY|COMP(UTATIONAL)?(-[45X])?)$/;
export const FLOAT_USAGE = /^COMP(UTATIONAL)?-[12]$/;

export const USAGE =
  /^(DISPLAY|BINARY|PACKED-DECIMAL|COMP(UTATIONAL)?(-[1-5X])?|INDEX|(PROCEDURE-|FUNCTION-)?POINTER)$/;

/** Adds entries to a program's WORKING-STORAGE, which it may lack. */
export function declaring({ head, statements }: Outline, entries: readonly string[]): Edit[] {
  const at = (name: string, kind: string): number => head.findIndex((_, index) => areAt(head, index, name, kind, '.'));
  if (entries.length === 0) return [];
  const next = head[at('LOCAL-STORAGE', 'SECTION')] ?? head[at('LINKAGE', 'SECTION')] ?? statements[0];
  const headings = [
    ...(at('DATA', 'DIVISION') < 0 ? ['DATA DIVISION.'] : []),
    ...(at('WORKING-STORAGE', 'SECTION') < 0 ? ['WORKING-STORAGE SECTION.'] : []),
  ];
  const text = [...headings, ...entries].join(' ');
  return [next ? before(next, text) : after(head.at(-1) as Word, text)];
}
