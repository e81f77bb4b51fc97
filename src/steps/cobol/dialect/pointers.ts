/**
 * On z/OS a pointer is four bytes, high byte first. Programs lay out records and control blocks by that, and add to a
 * pointer through a REDEFINES. So each pointer becomes a binary item, and runtime/services/addresses.c turns it to storage.
 */
import { clauseOf, declaring, type Item, inherited, type Outline, operandOf } from './outline.js';
import {
  after,
  areAt,
  before,
  type Edit,
  endOfIdentifier,
  endOfOperands,
  replacing,
  replacingAll,
  runtimeCall,
  textOf,
  type Word,
} from './words.js';

/** A function of GnuCOBOL's own, which program.h turns into ADDRESS OF. Its spelling tells our use from a program's. */
export const ADDRESS_FUNCTION = 'sTORED-cHAR-lENGTH';
const NULL = /^NULLS?$/;
const BINARY = 'PIC 9(9) COMP-X';
/** Holds the size that ALLOCATE asks for, which may be negative or have a fraction. */
const SIZE = 'JOBSTREAM-SIZE';

const isPointer = (item: Item): boolean => item.level !== 88 && inherited(item, /^POINTER$/) !== undefined;
const pointersOf = (all: readonly Outline[]): Set<string> =>
  new Set(all.flatMap(({ items }) => items.filter(isPointer).map(({ name }) => name)));

/** Where a pointer passes as C passes one, by value or as a result, it must stay the machine's own. */
export function machinePointer(all: readonly Outline[]): Word | undefined {
  const pointers = pointersOf(all);
  const clash = all.flatMap(({ statements }) => statements).find(({ text }) => text === ADDRESS_FUNCTION.toUpperCase());
  if (clash) return clash;
  for (const { statements } of pointers.size > 0 ? all : []) {
    let verb = '';
    let isByValue = false;
    for (const [index, word] of statements.entries()) {
      if (/^(CALL|ENTRY|PROCEDURE)$/.test(word.text)) verb = word.text;
      else if (endOfOperands(statements.slice(index - 1, index + 1), 0) === 1) verb = '';
      if (verb === '' || /^(REFERENCE|CONTENT)$/.test(word.text)) isByValue = false;
      else if (/^(VALUE|RETURNING)$/.test(word.text)) isByValue = true;
      else if (isByValue && pointers.has(word.text)) return word;
    }
  }
  return undefined;
}

export function pointerItems({ items }: Outline, all: readonly Outline[]): Edit[] {
  if (!items.some(isPointer) || machinePointer(all)) return [];
  const groups = new Set(items.flatMap(({ level, parent }) => (level === 88 ? [] : (parent ?? []))));
  return items.flatMap((item) => {
    const value = operandOf(item, /^VALUE$/);
    const isNull = value && NULL.test(value.text) && inherited(item, /^POINTER$/);
    const clause = item.words.filter(
      ({ text }, index) =>
        text === 'POINTER' ||
        (/^(USAGE|IS)$/.test(text) &&
          item.words.slice(index + 1, index + 3).some((next) => next.text === 'POINTER') &&
          (text === 'USAGE' || areAt(item.words, index - 1, 'USAGE'))),
    );
    return [
      ...(clauseOf(item, /^POINTER$/) ? clause.map((word) => replacing(word, '')) : []),
      ...(isNull ? [replacing(value, '0')] : []),
      ...(isPointer(item) && !groups.has(item) ? [before(item.words.at(-1) as Word, BINARY)] : []),
    ];
  });
}

class AddressRewriter {
  readonly edits: Edit[] = [];
  /** Pointers of our own, for an address that a CALL passes. */
  spares = 0;
  private readonly words: readonly Word[];

  constructor(
    private readonly program: Outline,
    private readonly entryPointers: ReadonlySet<string>,
  ) {
    this.words = program.statements;
  }

  rewrite(): void {
    const { words } = this;
    for (let index = 0; index < words.length; ) {
      const verb = words[index]?.text;
      const end = endOfOperands(words, index);
      if (verb === 'SET' && areAt(words, index + 1, 'ADDRESS', 'OF') && !this.has(index, end, /^(UP|DOWN)$/))
        this.setting(index, end);
      else if (verb === 'CALL') this.calling(index, end);
      else if (verb === 'ALLOCATE' && this.has(index, end, /^RETURNING$/)) this.allocating(index, end);
      else if (verb === 'FREE') this.freeing(index, end);
      else if (!words.slice(index, end).some(({ text }) => this.entryPointers.has(text))) this.reading(index, end);
      index = end;
    }
  }

  private has(start: number, end: number, pattern: RegExp): boolean {
    return this.words.slice(start, end).some(({ text }) => pattern.test(text));
  }

  private textOf(start: number, end: number): string {
    return textOf(this.words.slice(start, end));
  }

  private replace(start: number, end: number, text: string): void {
    this.edits.push(...replacingAll(this.words.slice(start, end), text));
  }

  private addressOf(start: number, end: number): string {
    return `FUNCTION ${ADDRESS_FUNCTION} (${this.textOf(start, end)})`;
  }

  private pointing(item: string, pointer: string): string {
    return `CALL 'JOBSTREAM_STORAGE_AT' USING ${pointer} RETURNING ADDRESS OF ${item} END-CALL`;
  }

  /** In conditions, and as the source of a SET. */
  private reading(start: number, end: number): void {
    const { words } = this;
    const isSet = areAt(words, start, 'SET');
    if (isSet && this.has(start, end, /^(UP|DOWN)$/) && areAt(words, start + 1, 'ADDRESS')) return;
    for (let index = start; index < end; index++) {
      if (NULL.test(words[index]?.text ?? '')) this.replace(index, index + 1, '0');
      if (!areAt(words, index, 'ADDRESS', 'OF')) continue;
      const past = endOfIdentifier(words, index + 2);
      this.replace(index, past, this.addressOf(index + 2, past));
      index = past - 1;
    }
  }

  private setting(start: number, end: number): void {
    const { words } = this;
    const to = start + words.slice(start, end).findIndex(({ text }) => text === 'TO');
    if (to < start || areAt(words, to + 1, 'ADDRESS', 'OF')) return;
    const pointer = NULL.test(words[to + 1]?.text ?? '') ? "BY CONTENT X'00000000'" : this.textOf(to + 1, end);
    const items = this.textOf(start + 1, to)
      .split('ADDRESS OF ')
      .slice(1);
    this.replace(start, end, items.map((item) => this.pointing(item, pointer)).join(' '));
  }

  /** An address that is passed by reference comes back too. One that is passed by value stays the machine's own. */
  private calling(start: number, end: number): void {
    const { words } = this;
    let passing = 'REFERENCE';
    const returns: string[] = [];
    for (let index = start; index < end; index++) {
      const { text } = words[index] as Word;
      if (/^(REFERENCE|CONTENT|VALUE|RETURNING)$/.test(text)) passing = text;
      if (!areAt(words, index, 'ADDRESS', 'OF') || !/^(REFERENCE|CONTENT)$/.test(passing)) continue;
      const past = endOfIdentifier(words, index + 2);
      const spare = `JOBSTREAM-ADDRESS-${++this.spares}`;
      const name = this.textOf(index + 2, past);
      this.edits.push(before(words[start] as Word, `MOVE ${this.addressOf(index + 2, past)} TO ${spare}`));
      this.replace(index, past, spare);
      const isMovable = this.program.items.some(
        (item) => item.name === name && !item.parent && item.section === 'LINKAGE',
      );
      if (passing === 'REFERENCE' && isMovable) returns.push(this.pointing(name, spare));
    }
    if (returns.length > 0) this.afterCall(end, returns.join(' '));
  }

  private afterCall(end: number, text: string): void {
    const { words } = this;
    if (areAt(words, end, 'END-CALL')) return void this.edits.push(after(words[end] as Word, text));
    const phrase = [0, 1, 2].find(
      (ahead) =>
        /^(EXCEPTION|OVERFLOW)$/.test(words[end + ahead]?.text ?? '') && !this.has(end, end + ahead, /^(?!(NOT|ON)$)/),
    );
    if (phrase === undefined) return void this.edits.push(after(words[end - 1] as Word, `END-CALL ${text}`));
    if (areAt(words, end, 'NOT')) return void this.edits.push(after(words[end + phrase] as Word, text));
    // GnuCOBOL takes the two phrases in either order.
    const rest = words.slice(end + 1);
    const own = rest.slice(
      0,
      rest.findIndex((word) => /^(END-CALL|\.)$/.test(word.text)),
    );
    const success = own.findIndex(
      (_, index) => areAt(own, index, 'NOT', 'ON', 'EXCEPTION') || areAt(own, index, 'NOT', 'EXCEPTION'),
    );
    if (success < 0) this.edits.push(after(words[end - 1] as Word, `NOT ON EXCEPTION ${text}`));
    else this.edits.push(after(own[success + (areAt(own, success + 1, 'ON') ? 2 : 1)] as Word, text));
  }

  private allocating(start: number, end: number): void {
    const operands = this.words.slice(start, end).map(({ text }) => text);
    const returning = start + operands.indexOf('RETURNING');
    const characters = start + operands.indexOf('CHARACTERS');
    const pointer = this.textOf(returning + 1, end);
    if (characters < start) this.replace(returning, end, `MOVE ${this.addressOf(start + 1, start + 2)} TO ${pointer}`);
    else
      this.replace(
        start,
        end,
        `COMPUTE ${SIZE} = ${this.textOf(start + 1, characters)} END-COMPUTE ${runtimeCall('JOBSTREAM_ALLOCATE', `${pointer} ${SIZE}`)}`,
      );
  }

  private freeing(start: number, end: number): void {
    const statements: string[] = [];
    for (let index = start + 1, past = 0; index < end; index = past) {
      const isAddress = areAt(this.words, index, 'ADDRESS', 'OF');
      past = endOfIdentifier(this.words, isAddress ? index + 2 : index);
      const operand = this.textOf(index, past);
      const isBased =
        isAddress || this.program.items.some((item) => item.name === operand && clauseOf(item, /^BASED$/));
      statements.push(isBased ? `FREE ${operand}` : runtimeCall('JOBSTREAM_FREE', operand));
    }
    this.replace(start, end, statements.join(' '));
  }
}

/** For a text whose pointers `pointerItems` has changed, or that has none. */
export function addressStatements(program: Outline, all: readonly Outline[]): Edit[] {
  const items = all.flatMap((each) => each.items);
  const isOwnName = (name: string): boolean => items.some((item) => item.name === name);
  const usesAddresses = program.statements.some(
    ({ text }) => /^(ADDRESS|NULLS?|ALLOCATE|FREE)$/.test(text) && !isOwnName(text),
  );
  if (!usesAddresses || machinePointer(all)) return [];
  const entryPointers = new Set(
    items.filter((item) => inherited(item, /^(PROCEDURE|FUNCTION|PROGRAM)-POINTER$/)).map(({ name }) => name),
  );
  const rewriter = new AddressRewriter(program, entryPointers);
  rewriter.rewrite();
  const spares = Array.from({ length: rewriter.spares }, (_, index) => `01 JOBSTREAM-ADDRESS-${index + 1} ${BINARY}.`);
  const size = rewriter.edits.some(({ text }) => text.includes(SIZE)) ? [`01 ${SIZE} PIC S9(12)V9(6) COMP-3.`] : [];
  return [...declaring(program, [...spares, ...size]), ...rewriter.edits];
}
