/** The programs of a source by name and by nesting, and their literals and sentences. */
import { type Outline, outlinesOf } from '../dialect/outline.js';
import { areAt, type Word } from '../dialect/words.js';

export interface Unit extends Outline {
  readonly name: string;
  readonly container: Unit | undefined;
}

export interface Literal {
  readonly isHex: boolean;
  readonly bytes: Buffer;
}

export function literalOf(word: Word | undefined): Literal | undefined {
  const [, prefix, quote = '', inner = ''] = /^([A-Z]{0,2})(["'])(.*)\2$/is.exec(word?.text ?? '') ?? [];
  if (prefix === undefined) return undefined;
  const isHex = prefix.toUpperCase() === 'X';
  return { isHex, bytes: Buffer.from(inner.replaceAll(quote + quote, quote), isHex ? 'hex' : 'latin1') };
}

/** A name, which may be written as a literal. */
export const nameOf = (word: Word | undefined): string =>
  literalOf(word)?.bytes.toString('latin1').trim().toUpperCase() ?? word?.text ?? '';

/** Nothing for a literal. */
export const wordOf = (word: Word | undefined): string => (!word || /["']$/.test(word.text) ? '' : word.text);

/** The first is called by the name of its `member`, whatever its PROGRAM-ID. */
export function unitsOf(text: string, member?: string): Unit[] {
  let open: Unit | undefined;
  return outlinesOf(text).map((outline, number) => {
    const { head, statements } = outline;
    const name = (number === 0 && member) || nameOf(head[areAt(head, 1, '.') ? 2 : 1]);
    const unit = { ...outline, name, container: open };
    open = unit;
    for (const index of statements.keys()) if (areAt(statements, index, 'END', 'PROGRAM')) open = open?.container;
    return unit;
  });
}

/** Splits before each word that opens a part. */
export function splitBefore<Each>(words: readonly Each[], opens: (word: Each, index: number) => boolean): Each[][] {
  const parts: Each[][] = [];
  for (const [index, word] of words.entries()) {
    if (index === 0 || opens(word, index)) parts.push([]);
    parts.at(-1)?.push(word);
  }
  return parts;
}

export const sentencesOf = (words: readonly Word[]): Word[][] =>
  splitBefore(words, (_, index) => areAt(words, index - 1, '.'));
