/** The arithmetic of reformatted records: ADD, SUB, MUL, DIV, MOD, MIN and MAX on whole numbers. */
import type { Place } from '../../../common/errors.js';
import { addWholes, compareWholes, narrowed, sizeOf, type Whole } from '../../fields/numbers.js';
import { invalid, type Operands } from '../../language/operands.js';
import { wholeOf } from '../constants.js';
import type { Context, Scope } from '../context.js';
import { DataFault, MOST_DIGITS, type NumberSource, numberSource, readTypedField } from '../field-operands.js';

const USUAL_DIGITS = 15;

/** From the loosest to the tightest. */
export const OPERATORS = [
  ['ADD', 'SUB'],
  ['MUL', 'DIV', 'MOD'],
  ['MIN', 'MAX'],
] as const;
type Operator = (typeof OPERATORS)[number][number];

/** DFSORT works to 15 digits, or to 31 if any term has more. */
export function workingDigits(digits: number): number {
  return digits <= USUAL_DIGITS ? USUAL_DIGITS : MOST_DIGITS;
}

function multiply(left: Whole, right: Whole): Whole {
  const product = Number(left) * Number(right);
  return Math.abs(product) <= Number.MAX_SAFE_INTEGER ? product + 0 : narrowed(BigInt(left) * BigInt(right));
}

export function divide(left: Whole, right: Whole): Whole {
  if (typeof left === 'number' && typeof right === 'number') return (left - (left % right)) / right + 0;
  return narrowed(BigInt(left) / BigInt(right));
}

function operation(operator: Operator, at: Place, { rules, notes }: Context): (left: Whole, right: Whole) => Whole {
  if (operator === 'ADD') return addWholes;
  if (operator === 'SUB') return (left, right) => addWholes(left, -right);
  if (operator === 'MUL') return multiply;
  if (operator === 'MIN') return (left, right) => (compareWholes(left, right, rules.signedZero) <= 0 ? left : right);
  if (operator === 'MAX') return (left, right) => (compareWholes(left, right, rules.signedZero) >= 0 ? left : right);
  const byZero = notes.tally(at, `${operator} by zero gave 0`);
  return (left, right) => {
    if (right === 0) byZero.times++;
    if (right === 0) return 0;
    const quotient = divide(left, right);
    return operator === 'DIV' ? quotient : addWholes(left, -multiply(quotient, right));
  };
}

function readTerm(operands: Operands, scope: Scope): NumberSource {
  const at = operands.place;
  if (operands.peek()?.kind === 'list')
    return operands.inside(operands.next()).only((inner) => readExpression(inner, scope));
  const [constant] = operands.takeMatch(/^[+-]\d+$/) ?? [];
  if (constant === undefined && operands.isNumber() && !operands.isNumber(1)) {
    throw invalid(at, `the constant ${operands.word()} needs a sign`, `Write +${operands.word()}.`);
  }
  if (constant === undefined) return numberSource(readTypedField(operands, scope), scope);
  const value = wholeOf(constant);
  const digits = String(sizeOf(value)).length;
  if (digits > MOST_DIGITS) throw invalid(at, `a constant has at most ${MOST_DIGITS} digits`);
  return { digits: workingDigits(digits), read: () => value };
}

/** `first` is the first term, if the caller has read it. */
export function readExpression(operands: Operands, scope: Scope, first?: NumberSource, level = 0): NumberSource {
  const operators = OPERATORS[level];
  if (!operators) return first ?? readTerm(operands, scope);
  const start = readExpression(operands, scope, first, level + 1);
  const steps: ((left: Whole) => Whole)[] = [];
  let { digits } = start;
  for (;;) {
    const at = operands.place;
    const operator = operands.take<Operator>(...operators);
    if (!operator) break;
    const right = readExpression(operands, scope, undefined, level + 1);
    const apply = operation(operator, at, scope.context);
    steps.push((left) => {
      const value = apply(left, right.read());
      if (typeof value === 'number' || String(sizeOf(value)).length <= MOST_DIGITS) return value;
      const message = `${operator} gives ${value}, which has more than ${MOST_DIGITS} digits`;
      throw new DataFault('NUMBER_TOO_LARGE', message, 'Divide before multiplying, or check the fields.');
    });
    digits = workingDigits(Math.max(digits, right.digits));
  }
  // A loop, since a call for each term would overflow the stack in a long sum.
  const read = (): Whole => {
    let value = start.read();
    for (const step of steps) value = step(value);
    return value;
  };
  return steps.length > 0 ? { digits, read } : start;
}
