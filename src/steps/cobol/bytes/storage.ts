/** Where a program's data items lie, and what they hold. The compiler has accepted the text, so nothing is refused here. */
import { ancestryOf } from '../dialect/outline.js';
import type { Word } from '../dialect/words.js';
import { nameOf, sentencesOf, type Unit, wordOf } from './units.js';

/** The storage of a record, with all that redefine it. */
export interface Area {
  size: number;
  readonly items: Item[];
  /** Whether the program has it, and is not only told where it is. */
  readonly isOwn: boolean;
  /** The name under which programs share it. */
  external?: string;
}

export interface Item {
  readonly name: string;
  readonly level: number;
  readonly area: Area;
  readonly parent: Item | undefined;
  readonly children: Item[];
  /** Its entry, and those of its condition names. */
  readonly clauses: Word[];
  readonly conditions: Word[];
  readonly redefines: Item | undefined;
  isRedefined?: boolean;
  readonly occurs: number;
  kind: 'group' | 'text' | 'digits' | 'packed' | 'binary';
  /** Of its first occurrence. */
  offset: number;
  length: number;
  /** Which of its bytes holds both a digit and a sign. */
  signAt?: number;
}

export interface DataFile {
  readonly name: string;
  readonly assigned: string;
  readonly area: Area;
  readonly records: Item[];
}

export interface Storage {
  readonly areas: Area[];
  readonly files: Map<string, DataFile>;
  /** A condition name stands for its item. */
  readonly names: Map<string, Item[]>;
}

const USAGES: readonly (readonly [RegExp, 'packed' | 'binary', length?: number])[] = [
  [/^(COMP(UTATIONAL)?-[36]|PACKED-DECIMAL)$/, 'packed'],
  [/^(COMP(UTATIONAL)?(-[45XN])?|BINARY)$/, 'binary'],
  [/^(COMP(UTATIONAL)?-1|INDEX)$/, 'binary', 4],
  [/^(COMP(UTATIONAL)?-2|((PROCEDURE|FUNCTION|PROGRAM)-)?POINTER)$/, 'binary', 8],
];
const CLAUSE =
  /^(PIC(TURE)?|REDEFINES|USAGE|VALUES?|OCCURS|SIGN|SYNC(HRONIZED)?|DISPLAY|IS|EXTERNAL|GLOBAL|FILLER|\.|)$/;

const has = ({ clauses }: Item, word: RegExp): boolean => clauses.some((each) => word.test(wordOf(each)));

export const isVarying = (item: Item): boolean => has(item, /^DEPENDING$/);

const wordAfter = (words: readonly Word[], word: string): string => {
  const index = words.findIndex((each) => wordOf(each) === word);
  return index < 0 ? '' : wordOf(words[index + 1]);
};

/** Empty if it has none. */
export function pictureOf(item: Item): string {
  const clauses = item.clauses.filter(({ text }) => text !== 'IS');
  return wordAfter(clauses, 'PIC') || wordAfter(clauses, 'PICTURE');
}

function binaryLength(digits: number, isLeast: boolean): number {
  if (isLeast) return Math.ceil((digits * Math.log2(10)) / 8);
  return digits <= 4 ? 2 : digits <= 9 ? 4 : 8;
}

function describe(item: Item): void {
  const line = ancestryOf(item);
  const inherits = (word: RegExp): boolean => line.some((each) => has(each, word));
  const written = pictureOf(item);
  const runs = [...written.matchAll(/(.)(?:\((\d+)\))?/g)];
  const countOf = (symbols: RegExp): number =>
    runs.reduce((sum, [, symbol = '', times = 1]) => sum + (symbols.test(symbol) ? Number(times) : 0), 0);
  const [, kind, length] = USAGES.find(([word]) => inherits(word)) ?? [];
  if (kind) {
    const digits = countOf(/9/);
    const binary = countOf(/X/) || binaryLength(digits, inherits(/^COMP(UTATIONAL)?-[XN]$/));
    item.kind = kind;
    item.length = length ?? (kind === 'packed' ? (digits >> 1) + 1 : binary);
    return;
  }
  const isSigned = written.startsWith('S');
  const isSeparate = isSigned && inherits(/^SEPARATE$/);
  item.kind = countOf(/[XA]/) > 0 ? 'text' : 'digits';
  item.length = countOf(/[^SVP]/) + Number(isSeparate);
  if (isSigned && !isSeparate) item.signAt = inherits(/^LEADING$/) ? 0 : item.length - 1;
}

/** SYNC items have had their slack bytes written out. */
function place(item: Item, offset: number): void {
  item.offset = offset;
  if (item.children.length === 0) describe(item);
  for (const child of item.children) {
    place(child, child.redefines?.offset ?? offset + item.length);
    item.length = Math.max(item.length, child.offset + child.length * child.occurs - offset);
  }
}

function occursOf(clauses: readonly Word[]): number {
  const index = clauses.findIndex((each) => wordOf(each) === 'OCCURS');
  return (index >= 0 && Number(wordOf(clauses[index + (wordOf(clauses[index + 2]) === 'TO' ? 3 : 1)]))) || 1;
}

class StorageReader implements Storage {
  readonly areas: Area[] = [];
  readonly files = new Map<string, DataFile>();
  readonly names = new Map<string, Item[]>();
  private readonly assigned = new Map<string, string>();
  /** The files that SAME RECORD AREA lists with each. */
  private readonly sharing = new Map<string, readonly string[]>();
  private section = '';
  private file: DataFile | undefined;
  private last: Item | undefined;

  read(sentence: readonly Word[]): void {
    const words = sentence.map(wordOf);
    const [first = '', second = ''] = words;
    if (second === 'SECTION') {
      this.section = first;
      this.file = undefined;
    } else if (first === 'SELECT') {
      const [target] = sentence.slice(words.indexOf('ASSIGN') + 1).filter((each) => wordOf(each) !== 'TO');
      this.assigned.set(second === 'OPTIONAL' ? (words[2] ?? '') : second, nameOf(target));
    } else if (first === 'FD' || first === 'SD') this.addFile(second, words.includes('EXTERNAL'));
    else if (/^\d\d?$/.test(first)) this.addEntry(Number(first), sentence.slice(1));
    else
      for (const [, list = ''] of words.join(' ').matchAll(/SAME RECORD (.*?)(?= SAME |$)/g))
        for (const name of list.split(' ')) this.sharing.set(name, list.split(' '));
  }

  placeAll(): void {
    for (const area of this.areas) {
      for (const record of area.items.filter(({ parent }) => !parent)) {
        place(record, 0);
        area.size = Math.max(area.size, record.length * record.occurs);
      }
      for (const alias of area.items.filter(({ level }) => level === 66)) this.placeRenaming(alias);
    }
  }

  private placeRenaming(alias: Item): void {
    const named = (word: string): Item | undefined =>
      alias.area.items.find(({ name }) => name === wordAfter(alias.clauses, word));
    const first = named('RENAMES');
    const last = named('THRU') ?? named('THROUGH');
    if (!first) return;
    alias.kind = last ? 'group' : first.kind;
    alias.offset = first.offset;
    alias.length = (last ?? first).offset + (last ?? first).length - first.offset;
  }

  private newArea(): Area {
    const area = { size: 0, items: [], isOwn: this.section !== 'LINKAGE' };
    this.areas.push(area);
    return area;
  }

  private addFile(name: string, isExternal: boolean): void {
    const shared = this.sharing.get(name)?.find((other) => this.files.has(other));
    const area = this.files.get(shared ?? '')?.area ?? this.newArea();
    if (isExternal) area.external = name;
    this.file = { name, assigned: this.assigned.get(name) ?? '', area, records: [] };
    this.files.set(name, this.file);
  }

  private name(name: string, item: Item): void {
    if (name !== '') this.names.set(name, [...(this.names.get(name) ?? []), item]);
  }

  private addEntry(level: number, entry: readonly Word[]): void {
    const first = wordOf(entry[0]);
    const name = CLAUSE.test(first) || USAGES.some(([word]) => word.test(first)) ? '' : first;
    const clauses = entry.slice(name === '' ? 0 : 1);
    const line = this.last ? ancestryOf(this.last) : [];
    if (level === 88 && this.last) {
      this.last.conditions.push(...clauses);
      this.name(name, this.last);
    }
    if (level === 88 || level === 78) return;
    const parent = level === 66 ? line.at(-1) : line.find((above) => above.level < level && level !== 77);
    const redefined = wordAfter(clauses, 'REDEFINES');
    const redefines = this.names.get(redefined)?.findLast((other) => other.parent === parent);
    const area = parent?.area ?? redefines?.area ?? this.file?.area ?? this.newArea();
    const item: Item = {
      ...{ name, level, area, parent, clauses, redefines, occurs: occursOf(clauses) },
      ...{ children: [], conditions: [], kind: 'group', offset: 0, length: 0 },
    };
    if (has(item, /^EXTERNAL$/)) area.external = name;
    if (redefines) redefines.isRedefined = true;
    area.items.push(item);
    this.name(name, item);
    if (level === 66) return;
    (parent?.children ?? this.file?.records)?.push(item);
    this.last = item;
  }
}

export function storageOf({ head }: Unit): Storage {
  const reader = new StorageReader();
  for (const sentence of sentencesOf(head)) reader.read(sentence);
  reader.placeAll();
  return reader;
}

/** Longer than any record, so it is never moved to or from a file as a whole. */
const LONGEST_SPELLED_OUT = 32_760;

/** Whether it is a table so large that only its first entry is described, which stands for the rest. */
export const isFolded = ({ occurs, length }: Item): boolean => occurs > 1 && occurs * length > LONGEST_SPELLED_OUT;

const knownStarts = new WeakMap<Item, readonly number[]>();

/** Where each of an item's occurrences starts. */
export function startsOf(item: Item): readonly number[] {
  const known = knownStarts.get(item);
  if (known) return known;
  let starts = [item.offset];
  for (const table of ancestryOf(item).filter((each) => each.occurs > 1 && !isFolded(each)))
    starts = starts.flatMap((start) =>
      Array.from({ length: table.occurs }, (_, entry) => start + entry * table.length),
    );
  knownStarts.set(item, starts);
  return starts;
}
