/** The comparisons that are only true or false: of a substring, of bits, or of a class of characters. */
import { BINARY, type Columns, isText, TEXT } from '../../records/layout/columns.js';
import { bytesIn, LONGEST_RECORD, sameBytes, viewOf } from '../blocks.js';
import { invalid, type Operands } from '../language/operands.js';
import { type Bytes, codesFor } from './byte-order.js';
import { literalType, paddedTo, readBits, readString, takeClass } from './constants.js';
import type { Context } from './context.js';
import type { TypedOperand } from './field-operands.js';

export type Test = () => boolean;

export const BIT_TESTS = ['ALL', 'BO', 'SOME', 'BM', 'NONE', 'BZ', 'NOTALL', 'BNO', 'NOTSOME', 'BNM', 'NOTNONE', 'BNZ'];

export type Span = Pick<TypedOperand, 'record' | 'offset' | 'length'>;

/** Looks for the constant in the field or, if the constant is the longer, for the field in the constant. */
function substringTest({ record, offset, length }: Span, string: Buffer): Test {
  const wanted = viewOf(string);
  const found = (within: DataView, start: number, end: number, part: DataView, at: number, size: number): boolean => {
    for (let from = start; from + size <= end; from++) if (sameBytes(within, from, part, at, size)) return true;
    return false;
  };
  if (string.length > length) return () => found(wanted, 0, string.length, record.view, record.start + offset, length);
  return () => found(record.view, record.start + offset, record.start + offset + length, wanted, 0, string.length);
}

function everyByte({ record, offset, length }: Span, holds: (byte: number, index: number) => boolean): Test {
  return () => {
    for (let index = 0; index < length; index++) {
      if (!holds(record.view.getUint8(record.start + offset + index), index)) return false;
    }
    return true;
  };
}

export function bitsTest(field: Span & Bytes, { mask, bits }: { mask: Buffer; bits: Buffer }, context: Context): Test {
  const codes = codesFor('a test of bits', field, context);
  return everyByte(field, (byte, index) => ((codes[index]?.[byte] ?? byte) & (mask[index] ?? 0)) === bits[index]);
}

export function maskTest(field: TypedOperand, name: string, operands: Operands, context: Context): Test {
  const at = operands.place;
  const mask =
    literalType(operands) === 'B'
      ? readBits(operands, field.length).bits
      : readString(operands, context, 0, BINARY.repeat(field.length));
  if (field.format !== 'BI') throw invalid(field.at, `${name} tests the bits of a BI field, not a ${field.format} one`);
  const padded = bytesIn(paddedTo(field.length, mask, 0));
  if (mask.length > field.length) throw invalid(at, `the mask is longer than field ${field.name}`);
  const all = bitsTest(field, { mask: padded, bits: padded }, context);
  const none = bitsTest(field, { mask: padded, bits: Buffer.alloc(field.length) }, context);
  const which = BIT_TESTS.indexOf(name) >> 1;
  const test = [all, () => !all() && !none(), none][which % 3] ?? all;
  return which < 3 ? test : () => !test();
}

/** NUM on ZD and PD wants valid digits and a sign of C, D or F. */
function classTest(field: TypedOperand, operands: Operands, context: Context): Test | undefined {
  const name = operands.word();
  const members = takeClass(operands, context);
  if (!members) return undefined;
  const { format, length, kind } = field;
  const signs = [0xc, 0xd, 0xf];
  if (name === 'NUM' && format === 'PD') {
    return everyByte(
      field,
      (byte, index) => byte < 0xa0 && (index < length - 1 ? (byte & 15) < 10 : signs.includes(byte & 15)),
    );
  }
  if (name === 'NUM' && format === 'ZD') {
    const signed = context.charset.zonedSign.map((byte) => Number((byte & 15) < 10 && signs.includes(byte >> 4)));
    return everyByte(field, (byte, index) => (index < length - 1 ? members : signed)[byte] === 1);
  }
  if (kind !== 'text' && format !== 'BI' && format !== 'FS')
    throw invalid(field.at, `a ${format} field cannot be tested for ${name}`);
  return everyByte(field, (byte) => members[byte] === 1);
}

/** What a constant meets that is looked for throughout a field. */
const anywhereIn = ({ columns }: TypedOperand): Columns | undefined =>
  [...columns].every(isText) ? TEXT.repeat(LONGEST_RECORD) : undefined;

export function yesOrNoTest(left: TypedOperand, operands: Operands, context: Context): Test | undefined {
  if (left.format === 'SS') return substringTest(left, readString(operands, context, 1, anywhereIn(left)));
  if (left.format === 'BI' && literalType(operands) === 'B')
    return bitsTest(left, readBits(operands, left.length), context);
  return classTest(left, operands, context);
}
