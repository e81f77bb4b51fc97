/** What a program's statements do with bytes that they do not convert: where they are moved, compared and handed over. */

import { ancestryOf } from '../dialect/outline.js';
import { VERB, type Word } from '../dialect/words.js';
import {
  isLiteral,
  isReference,
  keywordOf,
  type Operand,
  operandsAfter,
  operandsOf,
  type Reference,
  whole,
} from './references.js';
import { type DataFile, type Item, type Storage, storageOf } from './storage.js';
import { literalOf, nameOf, splitBefore, type Unit, unitsOf, wordOf } from './units.js';

export interface Move {
  readonly from: Reference;
  readonly to: Reference;
  readonly at: Word;
}

export interface Program {
  readonly unit: Unit;
  readonly storage: Storage;
  /** The names that it is entered by, with what each is given. */
  readonly entries: { name: string; parameters: (Reference | undefined)[] }[];
  /** With no name, a call by a data item. */
  readonly calls: { name: string | undefined; given: (Reference | undefined)[]; at: Word }[];
  readonly moves: Move[];
  /** Each WRITE and REWRITE, with the item that last described the record, where the statements tell. */
  readonly writes: { record: Item; described: Item | undefined; at: Word }[];
  /** Items that are the same storage, by way of an address. */
  readonly overlays: Move[];
  readonly compared: [Reference, Reference][];
  /** Items whose bytes a statement takes or gives as characters. */
  readonly asText: { item: Reference; at: Word }[];
  /** Literals and where they are put. With none, text that is made as it runs. */
  readonly fills: { literal: Word | undefined; to: Reference }[];
  readonly mentioned: Set<Item>;
  /** Items that are compared with a literal of characters. */
  readonly tested: Set<Item>;
  /** Items that are the keys of files and sorts. */
  readonly keys: Set<Item>;
  readonly read: Set<DataFile>;
  /** The items that ACCEPT fills from SYSIN. */
  readonly accepted: Reference[];
}

const RELATION = /^([<>=]|IS|NOT|EQUALS?|GREATER|LESS|THAN|TO)$/;

function parametersOf(operands: readonly Operand[]): (Reference | undefined)[] {
  const list = operandsAfter(operands, 'USING', /^(?!(RETURNING|GIVING|ON|NOT|EXCEPTION|OVERFLOW)$)/);
  return list.flatMap((operand, index) => {
    if (/^(BY|REFERENCE|CONTENT|VALUE|LENGTH|ADDRESS|OF)$/.test(keywordOf(operand))) return [];
    return [isReference(operand) && keywordOf(list[index - 1]) !== 'OF' ? operand : undefined];
  });
}

function takenAsText(verb: string, operands: readonly Operand[], source: readonly Word[]): readonly Operand[] {
  if (verb === 'DISPLAY') return operands.filter((_, index) => keywordOf(operands[index - 1]) !== 'OF');
  if (verb === 'INSPECT') return operands.slice(0, 1);
  return verb === 'MOVE' && source.some(({ text }) => /^(HEX|BIT)-TO-CHAR$/.test(text))
    ? operandsAfter(operands, 'TO')
    : [];
}

class StatementReader {
  /** The operands of the statement before, if that was a MOVE. */
  private justMoved: readonly Operand[] = [];
  readonly program: Program;
  /** What each pointer has been set to the address of. */
  private readonly pointed = new Map<Item, Reference[]>();
  private readonly based: { to: Reference; pointer: Item; at: Word }[] = [];

  constructor(
    unit: Unit,
    private readonly container: StatementReader | undefined,
  ) {
    this.program = {
      unit,
      storage: storageOf(unit),
      entries: [],
      calls: [],
      moves: [],
      writes: [],
      overlays: [],
      compared: [],
      asText: [],
      fills: [],
      accepted: [],
      mentioned: new Set(),
      tested: new Set(),
      keys: new Set(),
      read: new Set(),
    };
    for (const [index, { text }] of unit.head.entries()) {
      const key = text === 'KEY' && this.operandsOf(unit.head.slice(index + 1, index + 7)).find(isReference);
      if (key) this.program.keys.add(key.item);
    }
    this.program.mentioned.clear();
    for (const statement of splitBefore(unit.statements, (each) => VERB.test(wordOf(each)))) this.read(statement);
    for (const { to, pointer, at } of this.based)
      for (const from of this.pointed.get(pointer) ?? []) this.program.overlays.push({ from, to, at });
  }

  private item(name: string, qualifiers: readonly string[]): Item | undefined {
    const { names, files } = this.program.storage;
    const isWithin = (item: Item, other: string): boolean =>
      ancestryOf(item).some((above) => above.name === other) || files.get(other)?.area === item.area;
    const found = names.get(name)?.find((item) => qualifiers.every((other) => isWithin(item, other)));
    return found ?? this.container?.item(name, qualifiers);
  }

  private file(operand: Operand | undefined): DataFile | undefined {
    return this.program.storage.files.get(keywordOf(operand)) ?? this.container?.file(operand);
  }

  private operandsOf(source: readonly Word[]): Operand[] {
    return operandsOf(source, (name, qualifiers) => {
      const item = this.item(name, qualifiers);
      if (item) this.program.mentioned.add(item);
      return item;
    });
  }

  private move(from: Operand | undefined, to: Operand | undefined, at: Word): void {
    if (!isReference(to)) return;
    if (isLiteral(from)) this.program.fills.push({ literal: from, to });
    if (!isReference(from)) return;
    // Any other move converts a number.
    const isCopy =
      [from, to].some(({ item }) => item.kind === 'group') ||
      [from, to].every(({ item, isBytes }) => isBytes || item.kind === 'text');
    if (isCopy) this.program.moves.push({ from, to, at });
  }

  private recordOf(operand: Operand | undefined): Reference | undefined {
    const area = this.file(operand)?.area;
    const item = area?.items.find(({ parent, length }) => !parent && length === area.size);
    return item && { ...whole(item), isBytes: true };
  }

  private readFrom(operand: Operand | undefined): Reference | undefined {
    const file = this.file(operand);
    if (file) this.program.read.add(file);
    return this.recordOf(operand);
  }

  /** The place of each piece is known for as long as all before it were taken whole. */
  private string(operands: readonly Operand[], at: Word): void {
    const [target] = operandsAfter(operands, 'INTO');
    if (!isReference(target)) return;
    const words = operands.map(keywordOf);
    let shift = words.includes('POINTER') ? undefined : target.shift;
    let isText = true;
    for (const [index, from] of operands.slice(0, words.indexOf('INTO')).entries()) {
      if (/^(DELIMITED|BY|SIZE)$/.test(keywordOf(from)) || /^(DELIMITED|BY)$/.test(words[index - 1] ?? '')) continue;
      const length = isReference(from) ? from.length : (literalOf(from)?.bytes.length ?? 1);
      const to = { ...target, shift, length, isBytes: true };
      isText &&= !isReference(from) || (!from.isBytes && !/packed|binary/.test(from.item.kind));
      if (isReference(from)) this.program.moves.push({ from, to, at });
      else if (shift !== undefined) this.move(from, to, at);
      const phrase = words.indexOf('DELIMITED', index);
      const isWhole = keywordOf(from) === '' && (phrase < 0 || words.slice(phrase, phrase + 3).includes('SIZE'));
      shift = shift !== undefined && isWhole ? shift + length : undefined;
    }
    if (isText && shift === undefined) this.program.fills.push({ literal: undefined, to: target });
  }

  private set(operands: readonly Operand[], at: Word): void {
    const [to, from] = operands.filter(isReference);
    const words = operands.map(keywordOf);
    if (!to || !from || !words.includes('ADDRESS')) return;
    if (words[0] !== 'ADDRESS') this.pointed.set(to.item, [...(this.pointed.get(to.item) ?? []), from]);
    else if (words.lastIndexOf('ADDRESS') > 0) this.program.overlays.push({ from, to, at });
    else this.based.push({ to, pointer: from.item, at });
  }

  private condition(operands: readonly Operand[]): void {
    const sides = operands.filter((operand) => !RELATION.test(keywordOf(operand)));
    for (const [index, left] of sides.entries()) {
      const right = sides[index + 1];
      if (isReference(left) && isReference(right)) this.program.compared.push([left, right]);
      if (isReference(left) && isLiteral(right) && !literalOf(right)?.isHex) this.program.tested.add(left.item);
    }
  }

  private read([at, ...source]: readonly Word[]): void {
    if (!at) return;
    const { entries, calls, unit } = this.program;
    const operands = this.operandsOf(source);
    const [first] = operands;
    const verb = wordOf(at);
    const name = isLiteral(first) ? nameOf(first) : undefined;
    if ((verb === 'WRITE' || verb === 'REWRITE') && isReference(first)) this.write(first.item, operands, at);
    for (const item of takenAsText(verb, operands, source).filter(isReference)) this.program.asText.push({ item, at });
    this.justMoved = verb === 'MOVE' ? operands : [];
    if (verb === 'MOVE' && !/^(CORR|LENGTH|ADDRESS)/.test(keywordOf(first)))
      for (const to of operandsAfter(operands, 'TO'))
        this.move(keywordOf(first) === 'ALL' ? operands[1] : first, to, at);
    else if (verb === 'READ' || verb === 'RETURN')
      this.move(this.readFrom(first), operandsAfter(operands, 'INTO')[0], at);
    else if (/^(WRITE|REWRITE|RELEASE)$/.test(verb)) this.move(operandsAfter(operands, 'FROM')[0], first, at);
    else if (verb === 'SORT' || verb === 'MERGE') this.sort(operands, at);
    else if (verb === 'STRING') this.string(operands, at);
    else if (verb === 'UNSTRING' && isReference(first))
      for (const to of operandsAfter(operands, 'INTO')) this.move({ ...first, shift: undefined }, to, at);
    else if (verb === 'ACCEPT') this.accept(operands);
    else if (verb === 'SET') this.set(operands, at);
    else if (verb === 'CALL') calls.push({ name, given: parametersOf(operands), at });
    else if (verb === 'ENTRY' || verb === 'PROCEDURE')
      entries.push({ name: name ?? unit.name, parameters: parametersOf(operands) });
    else if (/^(IF|WHEN|PERFORM|EVALUATE)$/.test(verb)) this.condition(operands);
  }

  private accept([to, from, device]: readonly Operand[]): void {
    const isClock = keywordOf(from) === 'FROM' && /^(DATE|DAY|DAY-OF-WEEK|TIME)$/.test(keywordOf(device));
    if (isReference(to) && !isClock) this.program.accepted.push(to);
  }

  private write(record: Item, operands: readonly Operand[], at: Word): void {
    const isFilled = operandsAfter(this.justMoved, 'TO').some(
      (to) => isReference(to) && to.item.area === record.area && !to.item.parent,
    );
    const from = operandsAfter(operands, 'FROM')[0] ?? (isFilled ? this.justMoved[0] : whole(record));
    const described = isReference(from) && from.shift === 0 && from.item.kind === 'group' ? from.item : undefined;
    this.program.writes.push({ record, described, at });
  }

  private sort(operands: readonly Operand[], at: Word): void {
    const record = this.recordOf(operands[0]);
    for (const { item } of operands.filter(isReference)) this.program.keys.add(item);
    const filesAfter = (keyword: string): Operand[] => operandsAfter(operands, keyword, /^(?!(GIVING|OUTPUT)$)/);
    const moves = [
      ...filesAfter('USING').map((file) => ({ from: this.readFrom(file), to: record })),
      ...filesAfter('GIVING').map((file) => ({ from: record, to: this.recordOf(file) })),
    ];
    for (const { from, to } of moves) this.move(from, to, at);
  }
}

/** The programs of one source. */
export function programsOf(text: string, member?: string): Program[] {
  const readers = new Map<Unit | undefined, StatementReader>();
  for (const unit of unitsOf(text, member)) readers.set(unit, new StatementReader(unit, readers.get(unit.container)));
  return [...readers.values()].map(({ program }) => program);
}
