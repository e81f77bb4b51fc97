/** Differences in arithmetic and functions. */
import { WIDENED } from '../data-items.js';
import { usesOf } from '../functions.js';
import { changedMidway } from '../operands.js';
import { FLOAT_USAGE, type Item, inherited, itemOf, type Outline, pictureOf } from '../outline.js';
import {
  areAt,
  endOfIdentifier,
  identifiersIn,
  type Statement,
  splitAt,
  statementsWith,
  textOf,
  type Word,
} from '../words.js';
import { type Difference, inStatements } from './difference.js';

const ARITHMETIC = /^(ADD|SUBTRACT|MULTIPLY|DIVIDE|COMPUTE)$/;

/** Floating functions take their arguments in floating point, and INTEGER-PART cuts one quotient alike either way. */
const FIXED_FUNCTIONS = /^(ABS|INTEGER(-PART)?|MAX|MIN|MOD|ORD-M(AX|IN)|RANGE|REM|SIGN|SUM)$/;

function quotientInArgument(program: Outline, all: readonly Outline[]): Word | undefined {
  const { statements: words } = program;
  const found = usesOf(FIXED_FUNCTIONS, program, all).map((index) => {
    const inner = words.slice(index + 2, endOfIdentifier(words, index) - 1);
    const isAlone =
      areAt(words, index, 'INTEGER-PART') &&
      /^[^/]* \/ [^ ]+$/.test(textOf(inner)) &&
      !/ [+-] /.test(textOf(inner).replace(/\(.*\)/, ''));
    return isAlone ? undefined : inner.find(({ text }) => text === '/');
  });
  return found.find(Boolean);
}

/** The first operand of those statements that is such an item. */
function operandAmong(
  all: readonly Outline[],
  test: (item: Item) => unknown,
  statements: () => Statement[],
): Word | undefined {
  const names = new Set(all.flatMap(({ items }) => items.filter(test)).map(({ name }) => name));
  return names.size > 0
    ? statements()
        .flatMap(({ operands }) => operands)
        .find(({ text }) => names.has(text))
    : undefined;
}

const movesToText = (program: Outline, all: readonly Outline[]): Statement[] =>
  statementsWith(program.statements, /^MOVE$/).flatMap(({ operands, ...rest }) => {
    const [source, targets] = splitAt(operands, /^TO$/);
    const isText = (target: Word[]): boolean => /X/.test(pictureOf(itemOf(target, program, all)) ?? '');
    return identifiersIn(targets).some(isText) ? { ...rest, operands: source.slice(0, 1) } : [];
  });

const hasSizeError = ({ operands, next }: Statement): boolean =>
  next.startsWith('ON SIZE') || operands.some(({ text }) => text === 'SIZE');

export const IN_ARITHMETIC: readonly Difference[] = [
  {
    find: inStatements(/^[+-]?\d*[.,]\d+E[+-]?\d+$/),
    message: 'a floating-point literal is taken as a decimal, so it does not make its statement round',
    remedy: 'Add ROUNDED.',
  },
  {
    find: ({ statements }, all) =>
      operandAmong(
        all,
        (item) => inherited(item, FLOAT_USAGE),
        () => statementsWith(statements, ARITHMETIC),
      ),
    message:
      'arithmetic on COMP-1 or COMP-2 is exact until it is stored, where z/OS cuts each step, so a last digit may differ',
    remedy: "Compare the figures with the mainframe's, or use packed items.",
  },
  {
    find: ({ statements: words }) =>
      words.find(
        (_, index) => areAt(words, index, '*', '*') && areAt(words, endOfIdentifier(words, index + 2), '*', '*'),
      ),
    message: 'A ** B ** C is worked out from the right, where z/OS starts from the left',
    remedy: 'Write (A ** B) ** C.',
  },
  {
    find: quotientInArgument,
    message: "a quotient within a function's argument keeps all its decimals, where z/OS may drop them",
    remedy: 'Compute the argument into an item first.',
  },
  {
    find: ({ statements }) =>
      statementsWith(statements, ARITHMETIC).find((each) => /^NOT (ON )?SIZE/.test(each.next) && !hasSizeError(each))
        ?.verb,
    message:
      'with only NOT ON SIZE ERROR, a result that is too large is not stored, where z/OS may cut it and store it',
    remedy: 'Add ON SIZE ERROR.',
  },
  {
    find: (program, all) =>
      operandAmong(
        all,
        (item) => WIDENED.test(pictureOf(item) ?? ''),
        () => [...statementsWith(program.statements, ARITHMETIC).filter(hasSizeError), ...movesToText(program, all)],
      ),
    message:
      'ON SIZE ERROR and a MOVE to text take a COMP-5 item to have 4, 9 or 18 digits, where z/OS goes by its picture',
    remedy: 'Give it one of those, or make it COMP.',
  },
  {
    find: ({ statements }) =>
      statementsWith(statements, /^(MULTIPLY|DIVIDE)$/)
        .filter(({ operands }) => !operands.some(({ text }) => text === 'GIVING'))
        .map(({ operands }) => changedMidway(...splitAt(operands, /^(BY|INTO)$/)))
        .find(Boolean),
    message: 'an operand that is also a result is read again for the next result, where z/OS reads it once',
    remedy: 'Name it last among the results.',
  },
  {
    find: (program, all) => program.statements[usesOf(/^RANDOM$/, program, all)[0] ?? -1],
    message: "FUNCTION RANDOM gives another sequence than IBM's, and the same one in every run with the same seed",
    remedy: "Do not expect the mainframe's choices.",
  },
  {
    find: inStatements(/^["'][^"']*hhmmss[.,]s/),
    message: 'a time in the format hhmmss.s has its decimal point here, and none on z/OS',
    remedy: 'Use hh:mm:ss.s.',
  },
];
