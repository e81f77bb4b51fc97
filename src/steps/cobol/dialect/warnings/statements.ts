/** Differences in the statements that move data, search tables and pass control. */
import { storageOf } from '../../bytes/storage.js';
import { unitsOf } from '../../bytes/units.js';
import type { CobolModule } from '../../compile.js';
import { changedMidway } from '../operands.js';
import { ancestryOf, clauseOf, type Item, inherited, itemOf, type Outline, symbolsOf, tablesOf } from '../outline.js';
import { areAt, endOfIdentifier, identifiersIn, splitAt, statementsWith, type Word } from '../words.js';
import { type Difference, following, inStatements } from './difference.js';

const indexesOf = (item: Item): string[] => splitAt(item.words, /^INDEXED$/)[1].map(({ text }) => text);

function variedBySearch(program: Outline, all: readonly Outline[]): Word | undefined {
  return statementsWith(program.statements, /^SEARCH$/).find(({ operands }) => {
    const [searched, [varied]] = splitAt(operands, /^VARYING$/);
    const table = itemOf(searched, program, all);
    return varied && table && !indexesOf(table).includes(varied.text);
  })?.verb;
}

/** On z/OS an index holds an offset, so it picks another entry of a table whose entries have another length. */
function foreignIndex(program: Outline, all: readonly Outline[], { text }: CobolModule): Word | undefined {
  const { statements: words, items } = program;
  const owners = new Map(items.flatMap((item) => indexesOf(item).map((index) => [index, item] as const)));
  const lengths = new Map<number | undefined, number>();
  const lengthOf = (item: Item): number | undefined => {
    for (const { items: placed } of lengths.size > 0 ? [] : unitsOf(text).flatMap((unit) => storageOf(unit).areas))
      for (const { clauses, length } of placed) lengths.set(clauses.at(-1)?.start, length);
    return lengths.get(item.words.at(-1)?.start);
  };
  for (let start = 0; owners.size > 0 && start < words.length; start++) {
    if (!/^(\(|OF|IN)$/.test(words[start + 1]?.text ?? '') || /^(OF|IN)$/.test(words[start - 1]?.text ?? '')) continue;
    const identifier = words.slice(start, endOfIdentifier(words, start));
    const tables = tablesOf(itemOf(identifier, program, all));
    const foreign = identifier.find((word) => {
      const owner = /^[\w-]+$/.test(word.text) && tables.length > 0 && owners.get(word.text);
      return owner && !tables.includes(owner) && !tables.some((table) => lengthOf(table) === lengthOf(owner));
    });
    if (foreign) return foreign;
  }
  return undefined;
}

/** An index data item holds an offset too, so it cannot carry an entry's number from one table to another. */
function sharedIndexItem({ items, statements }: Outline): Word | undefined {
  const holders = items.filter((item) => clauseOf(item, /^INDEX$/));
  const sets = statementsWith(holders.length > 0 ? statements : [], /^SET$/).map(({ operands }) => operands);
  const tablesSetWith = ({ name }: Item): Item[] => {
    const others = sets.filter((words) => words.some(({ text }) => text === name)).flat();
    return items.filter((item) => others.some(({ text }) => indexesOf(item).includes(text)));
  };
  return holders.find((holder) => tablesSetWith(holder).length > 1)?.words[0];
}

function initializedAddress({ items, statements }: Outline): Word | undefined {
  const addresses = items.filter((item) => inherited(item, /^(INDEX|POINTER)$/));
  const holders = new Set(
    addresses.flatMap(({ parent }) => (parent ? ancestryOf(parent) : [])).map(({ name }) => name),
  );
  return statementsWith(holders.size > 0 ? statements : [], /^INITIALIZE$/)
    .flatMap(({ operands }) => identifiersIn(operands))
    .find(([name]) => holders.has(name?.text ?? ''))?.[0];
}

/** A subscript or a position that names what the same statement has just filled. */
function subscriptFilledMidway({ statements }: Outline): Word | undefined {
  for (const { operands } of statementsWith(statements, /^UNSTRING$/)) {
    const filled = new Set<string | undefined>();
    for (const [name, ...rest] of identifiersIn(splitAt(operands, /^INTO$/)[1].filter(({ text }) => text !== 'IN'))) {
      const changed = splitAt(rest, /^\($/)[1].find(({ text }) => filled.has(text));
      if (changed) return changed;
      filled.add(name?.text);
    }
  }
  return undefined;
}

/** A sending item that depends on one of the indexes that the statement sets before its last. */
function senderSetMidway({ statements }: Outline): Word | undefined {
  return statementsWith(statements, /^SET$/)
    .map(({ operands }) => splitAt(operands, /^(TO|UP|DOWN)$/))
    .filter(([receivers, sender]) => ![...receivers, ...sender].some(({ text }) => text === 'ADDRESS'))
    .map(([receivers, sender]) => changedMidway(splitAt(sender, /^\($/)[1], receivers))
    .find(Boolean);
}

/** SET places a condition's value as VALUE does, and GnuCOBOL moves it. */
function conditionMoved(program: Outline, all: readonly Outline[]): Word | undefined {
  const isChangedByMove = ({ parent, words }: Item): boolean => {
    const symbols = parent ? symbolsOf(parent) : '';
    const literals = words.map(({ text }) => text).filter((text) => /^(["']|ZERO)/.test(text));
    const isShort = literals.some((text) => /^["']/.test(text) && text.length - 2 < symbols.length);
    return (
      (literals.length > 0 && /[^AX9SVPNG]/.test(symbols)) ||
      (isShort && !!parent && !!clauseOf(parent, /^JUST(IFIED)?$/))
    );
  };
  return statementsWith(program.statements, /^SET$/)
    .filter(({ operands }) => /^(TRUE|FALSE)$/.test(operands.at(-1)?.text ?? ''))
    .flatMap(({ operands }) => identifiersIn(splitAt(operands, /^TO$/)[0]))
    .find((identifier) => {
      const condition = itemOf(identifier, program, all);
      return condition?.level === 88 && isChangedByMove(condition);
    })?.[0];
}

function cancelOfLinked({ statements }: Outline, all: readonly Outline[], { options }: CobolModule): Word | undefined {
  const cancels = statementsWith(options?.dynamicCalls || options?.staticCalls ? [] : statements, /^CANCEL$/);
  if (cancels.length === 0) return undefined;
  const bare = (word: Word | undefined): string => (word?.text ?? '').replace(/["' ]/g, '').toUpperCase();
  const contained = all.map(({ head }) => bare(head[2]));
  const called = statementsWith(statements, /^CALL$/).map(({ operands }) => operands[0]?.text);
  const linked = called.some((name) => /^["']/.test(name ?? ''));
  return cancels
    .flatMap(({ operands }) => identifiersIn(operands).flatMap((identifier) => identifier.slice(0, 1)))
    .find((word) =>
      /^["']/.test(word.text) ? !contained.includes(bare(word)) : linked && !called.includes(word.text),
    );
}

export const IN_STATEMENTS: readonly Difference[] = [
  {
    find: inStatements(/^WHEN-COMPILED$/),
    message: 'WHEN-COMPILED tells when this site last compiled the program, so a replay may give another time',
    remedy: 'Keep it out of data sets and reports.',
  },
  {
    find: variedBySearch,
    message: 'SEARCH sets its VARYING item to the number of the entry, where z/OS adds one to it for each entry',
    remedy: 'Start the item at the same number as the index.',
  },
  {
    find: (program, ...rest) => foreignIndex(program, ...rest) ?? sharedIndexItem(program),
    message: "another table's index picks the entry of its own number, where z/OS goes by its offset",
    remedy: 'SET an index of this table to it.',
  },
  {
    find: senderSetMidway,
    message: 'SET reads its sending item again with an index that it has just set, where z/OS reads it once',
    remedy: 'Set that index last.',
  },
  {
    find: conditionMoved,
    message: "SET edits or justifies a condition's value as MOVE does, where z/OS places it as it is written",
    remedy: 'Move the value to the item as text, as in MOVE ... TO ITEM (1:).',
  },
  {
    find: initializedAddress,
    message: 'INITIALIZE clears the pointers and index items of a group, where z/OS leaves them',
    remedy: 'Set them after it.',
  },
  {
    find: subscriptFilledMidway,
    message: 'UNSTRING uses a subscript that it has just filled, where z/OS takes the value from before the statement',
    remedy: 'Use two statements.',
  },
  {
    find: ({ statements }) =>
      statementsWith(statements, /^CALL$/)
        .filter(({ operands }) => !/^["'](CEE|ILBO)/i.test(operands[0]?.text ?? ''))
        .flatMap(({ operands }) => splitAt(operands, /^RETURNING$/)[0])
        .find(({ text }) => /^(RETURN-CODE|SORT-RETURN)$/.test(text)),
    message: "a register that is passed is the machine's own fullword, and not a halfword as on z/OS",
    remedy: 'Pass an item that it has been moved to.',
  },
  {
    find: cancelOfLinked,
    message: "CANCEL does nothing to a program that only a literal calls, as under IBM's default of NODYNAM",
    remedy: 'Put DYNAM or NODYNAM in jcl.cobol, as the shop compiles.',
  },
  {
    find: (...given) => following(/^SECTION$/, /^[5-9]\d$/)(...given) && inStatements(/^ALTER$/)(...given),
    message: 'an altered GO TO stays so, where z/OS resets one in a segment from 50 up',
    remedy: 'Alter it back, or take out the segment numbers.',
  },
  {
    find: ({ statements: words }) => words.find((_, index) => areAt(words, index, 'XML', 'GENERATE')),
    message: "XML GENERATE is GnuCOBOL's own, which may trim, escape and report otherwise than IBM's",
    remedy: "Compare its text with the mainframe's.",
  },
];
