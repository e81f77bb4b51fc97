/** A statement's operands, with each identifier resolved to the bytes that it names. */
import type { Word } from '../dialect/words.js';
import type { Item } from './storage.js';
import { literalOf, wordOf } from './units.js';

/** An item or, after reference modification, a part of it. */
export interface Reference {
  readonly item: Item;
  /** Undefined where only the run will tell. */
  readonly shift: number | undefined;
  readonly length: number;
  /** Whether its bytes go as they are, whatever they are moved to. */
  readonly isBytes: boolean;
}

export type Operand = Reference | Word;

export const isReference = (operand: Operand | undefined): operand is Reference =>
  operand !== undefined && 'item' in operand;
export const keywordOf = (operand: Operand | undefined): string => (isReference(operand) ? '' : wordOf(operand));
export const isLiteral = (operand: Operand | undefined): operand is Word =>
  !isReference(operand) && literalOf(operand) !== undefined;

export const whole = (item: Item): Reference => ({
  item,
  shift: 0,
  length: item.length,
  isBytes: item.kind === 'group',
});

/** What follows a keyword, up to the next word that is none of `among`. */
export function operandsAfter(operands: readonly Operand[], keyword: string, among = /^$/): Operand[] {
  const start = operands.findIndex((operand) => keywordOf(operand) === keyword);
  const rest = start < 0 ? [] : operands.slice(start + 1);
  const end = rest.findIndex((operand) => keywordOf(operand) !== '' && !among.test(keywordOf(operand)));
  return end < 0 ? rest : rest.slice(0, end);
}

/** Where the bracket that opens here closes, and where a colon stands directly within it. */
function bracketAt(source: readonly Word[], start: number): { end: number; colon?: number } {
  let depth = 0;
  let colon: number | undefined;
  for (let end = start; end < source.length; end++) {
    const word = wordOf(source[end]);
    if (word === ':' && depth === 1) colon = end;
    if (word === '(') depth++;
    if (word === ')' && --depth === 0) return { end, colon };
  }
  return { end: source.length };
}

const numberIn = (source: readonly Word[]): number | undefined =>
  source.length === 1 && /^\d+$/.test(wordOf(source[0])) ? Number(source[0]?.text) : undefined;

/** Each identifier becomes one operand, and so does each function. `itemNamed` is asked of a function's arguments too. */
export function operandsOf(
  source: readonly Word[],
  itemNamed: (name: string, qualifiers: readonly string[]) => Item | undefined,
): Operand[] {
  const operands: Operand[] = [];
  for (let index = 0; index < source.length; index++) {
    const each = source[index] as Word;
    const word = wordOf(each);
    const qualifiers: string[] = [];
    for (let at = index + 1; /^(OF|IN)$/.test(wordOf(source[at])); at += 2) qualifiers.push(wordOf(source[at + 1]));
    const item = itemNamed(word, qualifiers);
    let reference = item && whole(item);
    index += item ? 2 * qualifiers.length : Number(word === 'FUNCTION');
    while ((item || word === 'FUNCTION') && wordOf(source[index + 1]) === '(') {
      const { end, colon } = bracketAt(source, index + 1);
      if (!item) operandsOf(source.slice(index + 2, end), itemNamed);
      else if (colon !== undefined) {
        const start = numberIn(source.slice(index + 2, colon));
        const length = numberIn(source.slice(colon + 1, end)) ?? item.length - (start ?? 1) + 1;
        reference = { item, shift: start && start - 1, length, isBytes: true };
      }
      index = end;
    }
    operands.push(reference ?? each);
  }
  return operands;
}
