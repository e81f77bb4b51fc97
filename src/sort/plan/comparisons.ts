/** Compiles one comparison: of text, numbers or dates. Other tests are in byte-tests.ts. */

import { BINARY, type Columns, filledFrom, TEXT } from '../../records/layout/columns.js';
import { newWindow } from '../blocks.js';
import { orderedRuns } from '../fields/charset.js';
import { binaryReader, compareWholes, decimalReader, type Whole } from '../fields/numbers.js';
import { dateReader, digitsAfterYear, NOT_A_DATE, windowedYear } from '../fields/year-fields.js';
import { invalid, type Operands } from '../language/operands.js';
import type { Literal } from '../language/syntax.js';
import { warnIfAlternate, warnIfMixed } from './byte-order.js';
import { BIT_TESTS, maskTest, type Span, type Test, yesOrNoTest } from './byte-tests.js';
import { shiftedDate, takeClockWord } from './clock-constants.js';
import { encodeText, literalType, paddedTo, takeString, wholeOf } from './constants.js';
import type { Context, Scope } from './context.js';
import { readTypedField, startsField, type TypedOperand } from './field-operands.js';

/** Below, at or above zero as the first side is less than, equal to or greater than the second. */
type Order = () => number;

const RELATIONS = {
  EQ: (order: Order) => () => order() === 0,
  NE: (order: Order) => () => order() !== 0,
  GT: (order: Order) => () => order() > 0,
  GE: (order: Order) => () => order() >= 0,
  LT: (order: Order) => () => order() < 0,
  LE: (order: Order) => () => order() <= 0,
};
/** Each byte's table of ranks. Past the field's end stands its filler, which is text or zero. */
function ordersOf(format: string, columns: Columns, length: number, context: Context): (Uint8Array | undefined)[] {
  const runs = orderedRuns(format, columns.padEnd(length, TEXT), context.rules, context.charset);
  return runs.flatMap((run) => Array.from({ length: run.length }, () => run.order));
}

function textComparison(left: TypedOperand, right: Span & { columns: Columns }, context: Context): Order {
  const { blank } = context.charset;
  const filler = left.format === 'BI' ? 0 : blank;
  const longer = Math.max(left.length, right.length);
  const leftOrders = ordersOf(left.format, left.columns, longer, context);
  const rightOrders = ordersOf(left.format, right.columns, longer, context);
  const one = left.record;
  const other = right.record;
  return () => {
    for (let index = 0; index < longer; index++) {
      const first = index < left.length ? one.view.getUint8(one.start + left.offset + index) : filler;
      const second = index < right.length ? other.view.getUint8(other.start + right.offset + index) : filler;
      // A packed field that was filled with blanks may hold those of either code page.
      if (first === blank && second === blank) continue;
      const difference = (leftOrders[index]?.[first] ?? first) - (rightOrders[index]?.[second] ?? second);
      if (difference !== 0) return difference;
    }
    return 0;
  };
}

/** Characters are text whatever they are set against, and hexadecimal bytes are whatever the field's are. */
function stringComparison(left: TypedOperand, string: Buffer, isHex: boolean, context: Context): Order {
  const record = { ...newWindow(), view: paddedTo(left.length, string, isHex ? 0 : context.charset.blank) };
  const columns = isHex ? left.columns : left.columns.replaceAll(BINARY, TEXT);
  return textComparison(left, { record, offset: 0, length: left.length, columns }, context);
}

/** Decimal fields are read as hexadecimal (see decimalReader), unless they are set against a binary one. */
function comparable(field: TypedOperand, radix: 10 | 16, { charset, rules }: Context): () => Whole {
  const { record, offset, kind } = field;
  let read = binaryReader(field);
  if (kind === 'date') read = dateReader(field, charset, rules.firstYear);
  if (kind === 'decimal') read = decimalReader(field, charset, radix);
  return () => read(record.view, record.start + offset);
}

function numberComparison(left: () => Whole, right: () => Whole, { rules }: Context): Order {
  return () => compareWholes(left(), right(), rules.signedZero);
}

function dateConstant({ text, shift, at }: Literal, left: TypedOperand, { clock, rules }: Context): number {
  const name = text.toUpperCase();
  if (name === 'LOW' || name === 'BLANKS' || name === 'HIGH') return NOT_A_DATE[name];
  const rest = digitsAfterYear(left);
  const digits = /^DATE[1-3]$/.test(name) ? (shiftedDate(name, shift, clock)?.join('') ?? '') : text;
  if (!/^\d+$/.test(digits) || ![rest + 2, rest + 4].includes(digits.length) || (shift !== 0 && digits === text)) {
    throw invalid(
      at,
      `Y'${text}' is not a date of the same form as field ${left.name}`,
      `Give the year and then ${rest} digits.`,
    );
  }
  if (rest > 0 && /^(0+|9+)$/.test(digits)) return Number(digits) === 0 ? NOT_A_DATE.ZEROS : NOT_A_DATE.NINES;
  if (digits.length === rest + 4) return Number(digits);
  return Number(`${windowedYear(Number(digits.slice(0, 2)), rules.firstYear)}${digits.slice(2)}`);
}

function fieldComparison(left: TypedOperand, right: TypedOperand, context: Context): Order {
  const kinds: string[] = [left.kind, right.kind];
  const bytewise = ({ kind, format }: TypedOperand): boolean => kind === 'text' || format === 'BI';
  if (kinds.includes('text') && bytewise(left) && bytewise(right)) {
    const sharing = (own: TypedOperand, other: TypedOperand): TypedOperand => ({
      ...own,
      columns: filledFrom(own.columns, other.columns).slice(0, own.length),
    });
    return textComparison(sharing(left, right), sharing(right, left), context);
  }
  const dates = kinds.every((kind) => kind === 'date') && digitsAfterYear(left) === digitsAfterYear(right);
  if (!dates && !kinds.every((kind) => kind === 'binary' || kind === 'decimal')) {
    throw invalid(
      right.at,
      `${left.format} field ${left.name} cannot be compared with ${right.format} field ${right.name}`,
    );
  }
  const radix = left.kind === 'binary' || right.kind === 'binary' ? 10 : 16;
  return numberComparison(comparable(left, radix, context), comparable(right, radix, context), context);
}

function readOrder(left: TypedOperand, operands: Operands, scope: Scope, common: string | undefined): Order {
  const { context } = scope;
  const { at, source } = operands.peek() ?? operands.next('something to compare with');
  const mismatch = (remedy: string): Error =>
    invalid(at, `${left.format} field ${left.name} cannot be compared with ${source}`, remedy);
  const type = literalType(operands);
  if (left.kind === 'date' && type === 'Y') {
    const date = dateConstant(operands.next() as Literal, left, context);
    return numberComparison(comparable(left, 10, context), () => date, context);
  }
  const today = takeClockWord(operands, context);
  const string =
    today && !today.packed ? encodeText(today.text, at, context) : takeString(operands, context, left.columns);
  if (!string && !today && startsField(operands))
    return fieldComparison(left, readTypedField(operands, scope, common), context);
  if (left.kind === 'date') throw mismatch("Write a date constant, such as Y'240131'.");
  if (string) {
    if (left.kind !== 'text' && left.format !== 'BI')
      throw mismatch('Write a number, or give the field the format CH.');
    const filler = type === 'X' ? 0 : context.charset.blank;
    if (!today && string.subarray(left.length).some((byte) => byte !== filler)) {
      context.notes.add(at, `${source} is longer than field ${left.name}, so only its start is compared`);
    }
    return stringComparison(left, string, type === 'X', context);
  }
  const digits = today?.text ?? operands.takeMatch(/^[+-]?\d+$/)?.[0];
  if (digits === undefined) throw operands.expected('a field or a constant');
  if (left.kind === 'text') throw mismatch(`Write C'${digits}', or give the field a format such as ZD.`);
  const radix = left.kind === 'binary' ? 10 : 16;
  const value = wholeOf(digits, radix);
  return numberComparison(comparable(left, radix, context), () => value, context);
}

export function readComparison(operands: Operands, scope: Scope, common: string | undefined): Test {
  const left = readTypedField(operands, scope, common);
  if (left.kind === 'float') throw invalid(left.at, 'FL fields cannot be compared');
  const bitTest = operands.take(...BIT_TESTS);
  if (bitTest) return maskTest(left, bitTest, operands, scope.context);
  const at = operands.place;
  const relation = operands.choose('EQ', 'NE', 'GT', 'GE', 'LT', 'LE');
  const test = yesOrNoTest(left, operands, scope.context);
  if (!test) (relation === 'EQ' || relation === 'NE' ? warnIfAlternate : warnIfMixed)(left, scope.context);
  if (!test) return RELATIONS[relation](readOrder(left, operands, scope, common));
  if (relation !== 'EQ' && relation !== 'NE') throw invalid(at, `this test takes EQ or NE, not ${relation}`);
  return relation === 'EQ' ? test : () => !test();
}
