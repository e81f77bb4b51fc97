/** IBM's functions and arguments that GnuCOBOL lacks, or works out in Latin-1. */
import { unsupported } from '../../../common/errors.js';
import { clauseOf, type Item, itemOf, type Outline, operandOf, tablesOf } from './outline.js';
import {
  after,
  areAt,
  type Edit,
  endOfIdentifier,
  placeOf,
  replacing,
  replacingAll,
  textOf,
  type Word,
} from './words.js';

/** A function of GnuCOBOL's own, which program.h turns into runtime/digits.c. Its spelling tells our use from a program's. */
export const DIGITS_FUNCTION = 'cONCATENATE';

/** Where a program uses a function of such a name. The REPOSITORY lets it leave out the word FUNCTION. */
export function usesOf(names: RegExp, program: Outline, all: readonly Outline[]): number[] {
  const { statements: words, head } = program;
  const isFunction = (word: Word, index: number): boolean =>
    areAt(words, index - 1, 'FUNCTION') ||
    (head.some(({ text }) => text === 'INTRINSIC') && !itemOf([word], program, all));
  return words.flatMap((word, index) => (names.test(word.text) && isFunction(word, index) ? index : []));
}

export function digitFunctions(program: Outline, all: readonly Outline[], text: string): Edit[] {
  const { statements: words } = program;
  return usesOf(/^(HEX|BIT)-(OF|TO-CHAR)$/, program, all).flatMap((index) => {
    const name = words[index] as Word;
    if (all.some((each) => usesOf(/^CONCAT(ENATE)?$/, each, all).length > 0))
      throw unsupported(`FUNCTION ${name.text} beside CONCATENATE, which is not IBM's,`, placeOf(text, name));
    const keyword = areAt(words, index - 1, 'FUNCTION') ? '' : 'FUNCTION ';
    return [replacing(name, keyword + DIGITS_FUNCTION), after(words[index + 1] ?? name, `'${name.text}' `)];
  });
}

/** As many as runtime/numbers/functions.c takes. */
const MOST_ARGUMENTS = 256;

/** A subscript is a number, ALL, or a name with any number added or taken away. */
function subscriptsIn(words: readonly Word[]): string[] {
  return textOf(words).match(/\S+(?: (?:OF|IN) \S+)*(?: [+-] \d+)?/g) ?? [];
}

const entriesOf = (table: Item | undefined): number =>
  table && !clauseOf(table, /^DEPENDING$/) ? Number(operandOf(table, /^OCCURS$/)?.text) : Number.POSITIVE_INFINITY;

/** The subscript ALL stands for each entry in turn, the last subscript changing fastest. */
export function everyEntry(program: Outline, all: readonly Outline[], text: string): Edit[] {
  const { statements: words } = program;
  const opens = new Set<number>();
  for (const [index, word] of words.entries()) {
    if (word.text !== 'ALL') continue;
    let open = index;
    while (open > 0 && index - open < 20 && !/^[().]$/.test(words[open]?.text ?? '')) open--;
    if (areAt(words, open, '(') && endOfIdentifier(words, open - 1) > index) opens.add(open);
  }
  return [...opens].flatMap((open) => {
    let start = open - 1;
    while (/^(OF|IN)$/.test(words[start - 1]?.text ?? '')) start -= 2;
    const name = words.slice(start, open);
    const tables = tablesOf(itemOf(name, program, all)).reverse();
    if (tables.length === 0) return [];
    const close = words.findIndex((word, index) => index > open && word.text === ')');
    let lists = [''];
    for (const [depth, subscript] of subscriptsIn(words.slice(open + 1, close)).entries()) {
      const length = subscript === 'ALL' ? entriesOf(tables[depth]) : 1;
      if (!(lists.length * length <= MOST_ARGUMENTS))
        throw unsupported(
          `the subscript ALL on a table that varies or has more than ${MOST_ARGUMENTS} entries`,
          placeOf(text, words[open] as Word),
        );
      const choices = subscript === 'ALL' ? Array.from({ length }, (_, entry) => entry + 1) : [subscript];
      lists = lists.flatMap((list) => choices.map((choice) => `${list} ${choice}`));
    }
    const end = endOfIdentifier(words, start);
    const part = textOf(words.slice(close + 1, end));
    return replacingAll(words.slice(start, end), lists.map((list) => `${textOf(name)} (${list}) ${part}`).join(' '));
  });
}
