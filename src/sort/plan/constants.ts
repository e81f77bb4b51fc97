/** Constants in statements: strings, patterns, bits, numbers and classes of characters. */

import type { Columns } from '../../records/layout/columns.js';
import { LONGEST_RECORD, viewOf } from '../blocks.js';
import { narrowed, type Whole } from '../fields/numbers.js';
import { withPlace } from '../language/cards.js';
import { invalid, type Operands } from '../language/operands.js';
import type { Literal } from '../language/syntax.js';
import { hexConstant } from './byte-order.js';
import type { Context } from './context.js';

export function encodeText(text: string, at: Literal['at'], { charset }: Context): Buffer {
  return withPlace(at, () => charset.page.encode(text));
}

export function literalType(operands: Operands): string | undefined {
  const item = operands.peek();
  return item?.kind === 'literal' ? item.type : undefined;
}

/** A C'…' or X'…' constant, if one is next. `against` are the columns that it is to be compared with. */
export function takeString(operands: Operands, context: Context, against?: Columns): Buffer | undefined {
  if (!['C', 'X'].includes(literalType(operands) ?? '')) return undefined;
  const { type, text, repeat, at } = operands.next() as Literal;
  if (type === 'X' && !/^([0-9a-f]{2})+$/i.test(text))
    throw invalid(at, `X'${text}' is not pairs of hexadecimal digits`);
  const once = type === 'X' ? hexConstant(text, at, against, context) : encodeText(text, at, context);
  if (repeat < 1 || once.length * repeat > LONGEST_RECORD)
    throw invalid(at, `a constant cannot be repeated ${repeat} times`);
  return Buffer.alloc(once.length * repeat, once.length > 0 ? once : 0);
}

export function readString(operands: Operands, context: Context, shortest = 0, against?: Columns): Buffer {
  const at = operands.place;
  const string = takeString(operands, context, against);
  if (!string) throw operands.expected("a constant such as C'A' or X'C1'");
  if (string.length < shortest) throw invalid(at, `${operands.owner} cannot use an empty constant`);
  return string;
}

export function readByte(operands: Operands, context: Context): number {
  const at = operands.place;
  const [byte, more] = readString(operands, context);
  if (byte === undefined || more !== undefined) throw invalid(at, `${operands.owner} takes a constant of one byte`);
  return byte;
}

export function paddedTo(length: number, bytes: Buffer, filler: number): DataView {
  const padded = Buffer.alloc(length, filler);
  bytes.copy(padded);
  return viewOf(padded);
}

/** B'1.0.....': `mask` has the bits that matter, and `bits` what they must be. */
export function readBits(operands: Operands, length: number): { mask: Buffer; bits: Buffer } {
  const { text, at } = operands.next() as Literal;
  if (!/^[01.]+$/.test(text) || text.length !== 8 * length) {
    throw invalid(at, `B'${text}' must have 0, 1 or a full stop for each of the field's ${8 * length} bits`);
  }
  const bytes = (digits: string): Buffer =>
    Buffer.from((digits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));
  return { mask: bytes(text.replaceAll('0', '1').replaceAll('.', '0')), bits: bytes(text.replaceAll('.', '0')) };
}

/** Digits with an optional sign, in the given radix. Minus zero stays. */
export function wholeOf(text: string, radix: 10 | 16 = 10): Whole {
  const size = narrowed(BigInt(`${radix === 16 ? '0x' : ''}${text.replace(/^[+-]/, '')}`));
  return text.startsWith('-') ? -size : size;
}

/** A pattern's text, with a quoted part such as ' ' unquoted. */
export function readPattern(value: Operands): string {
  const [item] = value.verbatim();
  return (item?.source ?? '').replace(/'((?:[^']|'')*)'/g, (_, text: string) => text.replaceAll("''", "'"));
}

const CLASSES: Readonly<Record<string, RegExp>> = {
  UC: /[A-Z]/,
  LC: /[a-z]/,
  MC: /[A-Za-z]/,
  UN: /[A-Z0-9]/,
  LN: /[a-z0-9]/,
  MN: /[A-Za-z0-9]/,
  NUM: /[0-9]/,
};

/** For UC, LC, MC, UN, LN, MN or NUM, if one is next: a table with 1 for each byte of that class. */
export function takeClass(operands: Operands, { charset }: Context): Uint8Array | undefined {
  const pattern = CLASSES[operands.take(...Object.keys(CLASSES)) ?? ''];
  return pattern && Uint8Array.from(charset.page.toUnicode, (code) => Number(pattern.test(String.fromCharCode(code))));
}
