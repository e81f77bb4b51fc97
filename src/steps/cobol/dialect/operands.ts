/** Operands that GnuCOBOL takes in another sense than IBM's compiler. */
import { itemOf, type Outline, tablesOf } from './outline.js';
import {
  after,
  areAt,
  before,
  type Edit,
  endOfIdentifier,
  endOfOperands,
  identifiersIn,
  replacing,
  replacingAll,
  runtimeCall,
  splitAt,
  statementsWith,
  textOf,
  type Word,
} from './words.js';

/** A length is a binary fullword, high byte first, and a whole number that CALL passes is its digits. */
export function passedNumbers({ statements: words }: Outline): Edit[] {
  const edits: Edit[] = [];
  for (const [verb, { text }] of words.entries()) {
    if (text !== 'CALL' && text !== 'DISPLAY') continue;
    const end = endOfOperands(words, verb);
    let isByValue = false;
    for (let index = verb + 1, past = 0; index < end; index = past) {
      const word = words[index] as Word;
      const isLength = areAt(words, index, 'LENGTH', 'OF');
      const isFunction = word.text === 'FUNCTION';
      past = endOfIdentifier(words, index + (isLength ? 2 : Number(isFunction)));
      if (/^(REFERENCE|CONTENT|VALUE)$/.test(word.text)) isByValue = word.text === 'VALUE';
      if (isByValue) continue;
      if (isLength || (isFunction && areAt(words, index + 1, 'LENGTH')))
        edits.push(before(word, 'FUNCTION INTEGER ('), after(words[past - 1] as Word, ')'));
      else if (text === 'CALL' && /^\d+$/.test(word.text)) edits.push(replacing(word, `'${word.text}'`));
    }
  }
  return edits;
}

/** GnuCOBOL takes CSP, which suppresses spacing, for a new page. */
export function suppressedSpacing({ statements }: Outline, all: readonly Outline[]): Edit[] {
  const names = all.flatMap(({ head }) =>
    head.flatMap(({ text }, index) =>
      text === 'CSP' ? (head[index + (areAt(head, index + 1, 'IS') ? 2 : 1)]?.text ?? []) : [],
    ),
  );
  const isSpacing = (index: number): boolean => /^(ADVANCING|AFTER|BEFORE)$/.test(statements[index - 1]?.text ?? '');
  return statements.flatMap((word, index) =>
    names.includes(word.text) && isSpacing(index) ? replacing(word, '0 LINES') : [],
  );
}

/** The word of an operand, or of its subscripts, that names any receiver but the last. */
export function changedMidway(operand: readonly Word[], receivers: readonly Word[]): Word | undefined {
  const earlier = identifiersIn(receivers.filter(({ text }) => text !== 'ROUNDED')).slice(0, -1);
  return operand.find(({ text }) => earlier.some(([name]) => name?.text === text));
}

/** GnuCOBOL reads the operand of `ADD A TO A B` again for B, after it has changed. It keeps a sum, so it is given one. */
export function operandTakenOnce({ statements: words }: Outline): Edit[] {
  return words.flatMap(({ text }, verb) => {
    if ((text !== 'ADD' && text !== 'SUBTRACT') || /^CORR/.test(words[verb + 1]?.text ?? '')) return [];
    const to = endOfIdentifier(words, verb + 1);
    const receivers = words.slice(to + 1, endOfOperands(words, verb));
    const isChanged = changedMidway(words.slice(verb + 1, to), receivers) !== undefined;
    return /^(TO|FROM)$/.test(words[to]?.text ?? '') && isChanged ? before(words[to] as Word, '0') : [];
  });
}

/** RELEASE tells GnuCOBOL's run time only the file, so where records vary in length it is first shown the one that is meant. */
export function releasedLengths({ head, items, statements: words }: Outline): Edit[] {
  const descriptions = head.filter(({ text }) => text === 'SD' || text === 'FD');
  const fileOf = (word: Word | undefined): Word | undefined =>
    descriptions.findLast(({ start }) => start < (word?.start ?? 0));
  const records = items.filter(({ section }) => section === 'FILE');
  return words.flatMap(({ text }, verb) => {
    const record =
      text === 'RELEASE' && records.find(({ name, level }) => level === 1 && name === words[verb + 1]?.text);
    const own = record ? records.filter((item) => fileOf(item.words[0]) === fileOf(record.words[0])) : [];
    const varies =
      own.filter(({ level }) => level === 1).length > 1 ||
      own.some((item) => item.words.some((word) => word.text === 'DEPENDING'));
    if (!varies) return [];
    const from = endOfIdentifier(words, verb + 1);
    const name = textOf(words.slice(verb + 1, from));
    const source = words.slice(from, endOfOperands(words, verb));
    const moving = source.length > 0 ? `MOVE ${textOf(source.slice(1))} TO ${name} ` : '';
    return [
      before(words[verb] as Word, moving + runtimeCall('JOBSTREAM_RELEASING', name)),
      ...source.map((word) => replacing(word, '')),
    ];
  });
}

/**
 * The run time is given a table's keys as they lie in its very first entry, so where the table is within another it is
 * first shown that entry. GnuCOBOL does not take ALL for the last subscript, which means the same as none.
 */
export function sortedTables(program: Outline, all: readonly Outline[]): Edit[] {
  return statementsWith(program.statements, /^SORT$/).flatMap(({ verb, operands }) => {
    const identifier = operands.slice(0, endOfIdentifier(operands, 0));
    const [name, subscripts] = splitAt(identifier, /^\($/);
    const table = subscripts.length > 0 ? itemOf(name, program, all) : undefined;
    if (!table) return [];
    const depth = tablesOf(table).length;
    if (depth === 1) return replacingAll(identifier.slice(name.length), '');
    const first = `${textOf(name)} (${'1 '.repeat(depth)})`;
    return [
      before(verb, runtimeCall('JOBSTREAM_FIRST_ENTRY', first)),
      ...subscripts.flatMap((word) => (word.text === 'ALL' ? replacing(word, '') : [])),
    ];
  });
}
