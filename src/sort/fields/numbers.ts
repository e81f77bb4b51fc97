/**
 * Reads numeric fields by DFSORT's rules, which are looser than COBOL's: zones are not looked at, so a blank is a
 * zero, and every sign half-byte means plus or minus.
 */
import type { Charset } from './charset.js';
import { digitsIn, type TypedField } from './formats.js';

/** Always exact: a `number` while it is a safe integer, where it may be minus zero, and a `bigint` beyond. */
export type Whole = number | bigint;
export type NumberReader = (view: DataView, at: number) => Whole;
/** Puts a field's digits in `digits`, one to a byte and unchecked, and tells whether it is negative. */
export type DigitReader = (view: DataView, at: number, digits: Uint8Array) => boolean;

/** One bit for each half-byte that means minus: D, B, 9, 7, 5, 3 and 1. */
const MINUS_SIGNS = 0b0010_1010_1010_1010;
const MINUS = 0x60;
const CLOSING_BRACKET = 0x5d;
const ZERO = 0xf0;
const NINE = 0xf9;
const ASCII_MINUS = 0x2d;

export function isMinusSign(halfByte: number): boolean {
  return ((MINUS_SIGNS >> halfByte) & 1) === 1;
}

export function narrowed(value: bigint): Whole {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

function packedDigits(count: number, skipped: number): DigitReader {
  return (view, at, digits) => {
    for (let index = 0; index < count; index++) {
      const byte = view.getUint8(at + ((index + skipped) >> 1));
      digits[index] = (index + skipped) & 1 ? byte & 15 : byte >> 4;
    }
    return skipped === 0 && isMinusSign(view.getUint8(at + (count >> 1)) & 15);
  };
}

function overpunchedDigits(count: number, signAt: number, { toEbcdic, zonedSign }: Charset): DigitReader {
  return (view, at, digits) => {
    for (let index = 0; index < count; index++) digits[index] = (toEbcdic[view.getUint8(at + index)] ?? 0) & 15;
    const signed = zonedSign[view.getUint8(at + signAt)] ?? 0;
    digits[signAt] = signed & 15;
    return isMinusSign(signed >> 4);
  };
}

function separateDigits({ format, length }: TypedField, { toEbcdic, fromEbcdic }: Charset): DigitReader {
  const first = format.endsWith('L') ? 1 : 0;
  const signAt = first === 1 ? 0 : length - 1;
  const ascii = format.startsWith('A');
  const minus = ascii ? ASCII_MINUS : fromEbcdic[MINUS];
  return (view, at, digits) => {
    for (let index = 0; index < length - 1; index++) {
      const byte = view.getUint8(at + first + index);
      digits[index] = (ascii ? byte : (toEbcdic[byte] ?? 0)) & 15;
    }
    return view.getUint8(at + signAt) === minus;
  };
}

/** FS ends at the first non-digit from the right, which is its sign. UFF and SFF pass over non-digits. */
function freeDigits({ format, length }: TypedField, { toEbcdic }: Charset): DigitReader {
  const floating = format === 'FS';
  const signed = format === 'SFF';
  return (view, at, digits) => {
    let next = length;
    let negative = false;
    for (let index = length - 1; index >= 0; index--) {
      const byte = toEbcdic[view.getUint8(at + index)] ?? 0;
      if (byte >= ZERO && byte <= NINE) digits[--next] = byte & 15;
      else if (floating) {
        negative = byte === MINUS;
        break;
      } else if (signed && (byte === MINUS || byte === CLOSING_BRACKET)) negative = true;
    }
    while (next > 0) digits[--next] = 0;
    return negative;
  };
}

/** For the decimal formats. */
export function digitReader(field: TypedField, charset: Charset): DigitReader {
  const { format, length } = field;
  if (format === 'PD' || format === 'PD0') return packedDigits(digitsIn(field), format === 'PD0' ? 1 : 0);
  if (format === 'ZD' || format === 'CLO') return overpunchedDigits(length, format === 'ZD' ? length - 1 : 0, charset);
  return ['FS', 'UFF', 'SFF'].includes(format) ? freeDigits(field, charset) : separateDigits(field, charset);
}

/**
 * In radix 10, the field's value. Taking the digits as hexadecimal orders numbers as their values do and gives a bad
 * digit a place of its own, which is all that a comparison needs.
 */
export function decimalReader(
  field: TypedField,
  charset: Charset,
  radix: 10 | 16,
  onBadDigit?: (view: DataView, at: number) => never,
): NumberReader {
  const general = anyDecimalReader(field, charset, radix, onBadDigit);
  const last = field.length - 1;
  if (field.format !== 'PD' || digitsIn(field) > (radix === 10 ? 15 : 13)) return general;
  // Most money is in short packed fields, so they are read directly.
  return (view, at) => {
    let value = 0;
    for (let index = 0; index < last; index++) {
      const byte = view.getUint8(at + index);
      if (byte >= 0xa0 || (byte & 15) > 9) return general(view, at);
      value = value * radix * radix + ((byte >> 4) * radix + (byte & 15));
    }
    const end = view.getUint8(at + last);
    if (end >= 0xa0) return general(view, at);
    value = value * radix + (end >> 4);
    return isMinusSign(end & 15) ? -value : value;
  };
}

function anyDecimalReader(...[field, charset, radix, onBadDigit]: Parameters<typeof decimalReader>): NumberReader {
  const read = digitReader(field, charset);
  const count = digitsIn(field);
  const digits = new Uint8Array(count);
  return (view, at) => {
    const negative = read(view, at, digits);
    let value = 0;
    for (let index = 0; index < count; index++) {
      const digit = digits[index] ?? 0;
      if (digit >= radix) onBadDigit?.(view, at);
      value = value * radix + digit;
    }
    if (value <= Number.MAX_SAFE_INTEGER) return negative ? -value : value;
    const large = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
    return negative ? -large : large;
  };
}

function unsignedAt(view: DataView, at: number, length: number): bigint {
  let value = 0n;
  for (let index = 0; index < length; index++) value = (value << 8n) | BigInt(view.getUint8(at + index));
  return value;
}

const LONGEST_SAFE_BINARY = 6;

export function binaryReader({ format, length }: TypedField): NumberReader {
  const signed = format === 'FI';
  if (length > LONGEST_SAFE_BINARY) {
    return (view, at) => {
      const value = unsignedAt(view, at, length);
      return narrowed(signed ? BigInt.asIntN(length * 8, value) : value);
    };
  }
  return (view, at) => {
    let value = signed ? view.getInt8(at) : view.getUint8(at);
    for (let index = 1; index < length; index++) value = value * 256 + view.getUint8(at + index);
    return value;
  };
}

/** The whole part of a hexadecimal float. */
export function floatReader({ length }: TypedField): NumberReader {
  return (view, at) => {
    const first = view.getUint8(at);
    const whole = unsignedAt(view, at + 1, length - 1) << BigInt(4 * ((first & 0x7f) - 64) - 8 * (length - 1));
    return narrowed(first & 0x80 ? -whole : whole);
  };
}

/** Below, at or above zero as `left` is less than, equal to or greater than `right`. */
export function compareWholes(left: Whole, right: Whole, signedZero: boolean): number {
  if (left < right) return -1;
  if (left > right) return 1;
  return signedZero && left === 0 ? Number(Object.is(right, -0)) - Number(Object.is(left, -0)) : 0;
}

export function addWholes(left: Whole, right: Whole): Whole {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    // Adding zero turns minus zero into zero.
    if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) return sum + 0;
  }
  return narrowed(BigInt(left) + BigInt(right));
}

export function sizeOf(value: Whole): Whole {
  return typeof value === 'number' ? Math.abs(value) : value < 0n ? -value : value;
}

export function isNegative(value: Whole, signedZero: boolean): boolean {
  return value < 0 || (signedZero && Object.is(value, -0));
}

/** Gives false if the value did not fit, so that its left end was cut off. */
export type NumberWriter = (value: Whole, out: DataView, at: number) => boolean;
