/** Compiles the conditions of INCLUDE, OMIT, WHEN and their kin into functions of the scope's record. */
import { copyBytes, fillBytes, newView, pointAt, type RecordWindow } from '../blocks.js';
import type { Operands } from '../language/operands.js';
import type { Test } from './byte-tests.js';
import { readComparison } from './comparisons.js';
import { type Context, newScope, type Scope, type Shape } from './context.js';
import { shortRecord } from './field-operands.js';

/** Tests the record at this place. */
export type RecordTest = (view: DataView, start: number, length: number) => boolean;

function joined(tests: readonly Test[], decisive: boolean): Test {
  const [first, second] = tests;
  if (first && !second) return first;
  if (first && second && tests.length === 2) return decisive ? () => first() || second() : () => first() && second();
  return () => {
    for (const test of tests) if (test() === decisive) return decisive;
    return !decisive;
  };
}

function readTerm(operands: Operands, scope: Scope, format: string | undefined): Test {
  if (operands.peek()?.kind === 'list') return readCondition(operands.inside(operands.next()), scope, format);
  const own = { ...scope, reach: 0 };
  const test = readComparison(operands, own, format);
  const { record, reach } = own;
  scope.reach = Math.max(scope.reach, reach);
  const mayBeShort = scope.shape.variable && !scope.padded && scope.context.shortCompare === 'false';
  return mayBeShort ? () => record.length >= reach && test() : test;
}

/** Reads the whole list. AND binds before OR. */
export function readCondition(operands: Operands, scope: Scope, format?: string): Test {
  const alternatives: Test[] = [];
  do {
    const terms = [readTerm(operands, scope, format)];
    while (operands.take('AND', '&')) terms.push(readTerm(operands, scope, format));
    alternatives.push(joined(terms, false));
  } while (operands.take('OR', '|'));
  if (!operands.done) throw operands.expected('AND or OR');
  return joined(alternatives, true);
}

/** Gives what points a window at a record, or at a filled-out copy if the record is shorter than `reach`. */
export function paddingLoader(
  record: RecordWindow,
  reach: number,
  filler: number,
): (...place: Parameters<RecordTest>) => void {
  const padded = newView(reach);
  return (view, start, length) => {
    if (length >= reach) {
      pointAt(record, view, start, length);
      return;
    }
    copyBytes(view, start, padded, 0, length);
    fillBytes(padded, length, reach, filler);
    pointAt(record, padded, 0, length);
  };
}

/** What INCLUDE or OMIT keeps, with ALL and NONE and the rules for short records. */
export function readSelection(
  operands: Operands,
  context: Context,
  shape: Shape,
  omit: boolean,
  format?: string,
): RecordTest {
  const constant = operands.peek(1) ? undefined : operands.take('ALL', 'NONE');
  if (constant) return () => (constant === 'ALL') !== omit;
  const scope = newScope(context, shape);
  const test = readCondition(operands, scope, format);
  const { record, reach } = scope;
  const load = paddingLoader(record, reach, 0);
  const { shortCompare } = context;
  return (view, start, length) => {
    if (length >= reach || shortCompare === 'false') pointAt(record, view, start, length);
    else if (shortCompare === 'zeros') load(view, start, length);
    else {
      const remedy = 'Add OPTION VLSCMP to compare missing bytes as zeros, or VLSHRT to make such comparisons false.';
      throw shortRecord(length, reach, 'the condition', remedy);
    }
    return test() !== omit;
  };
}
