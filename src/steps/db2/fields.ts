import { FloatCodec } from '../../records/codecs/float.js';
import type { Field as LaidOut } from '../../records/layout/field.js';
import type { Page } from '../files/latin1-page.js';
import { displayed, plainNumber } from './display.js';
import type { SqlOptions } from './options.js';
import { SqlError } from './sqlcodes.js';
import { LOW_VALUE } from './translation/values.js';
import { isFloat, isMoment, isNumber, isText, type Type } from './types.js';

export interface Field {
  /** A varchar starts with its length in a halfword. */
  readonly kind: 'char' | 'varchar' | 'binary' | 'packed' | 'zoned' | 'float';
  /** In bytes, all told. */
  readonly length: number;
  readonly digits?: number;
  readonly scale?: number;
  readonly isUnsigned?: boolean;
  /** Of a zoned number. */
  readonly sign?: { readonly leads: boolean; readonly isSeparate: boolean };
}

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const scratch = Buffer.alloc(1 << 15);

const floatOf = ({ length }: Field): FloatCodec => new FloatCodec({ length } as LaidOut, {});

export function textAt(bytes: Buffer, start: number, length: number, { fromPage }: Page): string {
  for (let index = 0; index < length; index++) scratch[index] = fromPage[bytes[start + index] as number] as number;
  const text = scratch.toString('latin1', 0, length);
  return text.includes('\0') ? text.replaceAll('\0', LOW_VALUE) : text;
}

const scaled = (digits: string, isNegative: boolean, scale = 0): string =>
  (isNegative ? '-' : '') +
  (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale).padStart(scale, '0')}`);

function zonedAt({ length, scale, sign }: Field, bytes: Buffer, at: number, page: Page): string {
  const codes = Buffer.from(bytes.subarray(at, at + length).map((byte) => page.toEbcdic[byte] as number)).toString(
    'hex',
  );
  const [, before = '', middle = '', after = ''] =
    (sign?.isSeparate ? /^(4e|60)?((?:f\d)+)(4e|60)?$/ : /^([a-e]\d)?((?:f\d)*)([a-e]\d)?$/).exec(codes) ?? [];
  const [own, stray] = sign?.leads || length === 1 ? [before, after] : [after, before];
  if ((before + middle + after).length === 0 || stray !== '' || (sign?.isSeparate && own === ''))
    throw new SqlError(-310);
  const digits = (sign?.isSeparate ? middle : codes).replace(/.(.)/g, '$1');
  return scaled(digits, /^(60|[bd])/.test(own), scale);
}

/** As text that PostgreSQL takes. */
export function readField(field: Field, bytes: Buffer, at: number, page: Page): string {
  const { kind, length, scale, isUnsigned } = field;
  if (kind === 'char') return textAt(bytes, at, length, page);
  if (kind === 'varchar') {
    const size = bytes.readInt16BE(at);
    if (size < 0 || size > length - 2) throw new SqlError(-311, String(size));
    return textAt(bytes, at + 2, size, page);
  }
  if (kind === 'float') return floatOf(field).read(bytes, at);
  if (kind === 'zoned') return zonedAt(field, bytes, at, page);
  if (kind === 'packed') {
    const halves = bytes.toString('hex', at, at + length);
    if (!/^\d+[a-f]$/.test(halves)) throw new SqlError(-310, `X'${halves.toUpperCase()}'`);
    return scaled(halves.slice(0, -1), /[bd]$/.test(halves), scale);
  }
  const long = length === 8 && (isUnsigned ? bytes.readBigUInt64BE(at) : bytes.readBigInt64BE(at));
  const units = long === false ? (isUnsigned ? bytes.readUIntBE(at, length) : bytes.readIntBE(at, length)) : long;
  return scale ? scaled(String(units).replace('-', ''), units < 0, scale) : String(units);
}

/**
 * Takes a value as PostgreSQL sent it, between `start` and `end`, and gives the number of bytes that it wrote. It throws -304
 * for a number that does not fit, and notes in `cut` the whole length of a string that did not.
 */
export type Writer = (from: Buffer, start: number, end: number, to: Buffer, at: number) => number;

export interface Writing {
  readonly page: Page;
  readonly options: SqlOptions;
  cut: number;
}

/** Gives a view of a buffer, and keeps the last, since row after row lies in the same one. */
function viewer(): (bytes: Buffer) => DataView {
  let last: Buffer | undefined;
  let view: DataView;
  return (bytes) => {
    if (bytes !== last) view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    last = bytes;
    return view;
  };
}

const sourceView = viewer();
const targetView = viewer();

/** Copies text that is all ASCII, which most is, and says whether it was. */
function copyAscii(from: Buffer, start: number, end: number, to: Buffer, at: number): boolean {
  const source = sourceView(from);
  const target = targetView(to);
  const shift = at - start;
  let seen = 0;
  let index = start;
  for (; index + 4 <= end; index += 4) {
    const word = source.getInt32(index, true);
    target.setInt32(index + shift, word, true);
    seen |= word;
  }
  for (; index < end; index++) {
    to[index + shift] = from[index] as number;
    seen |= from[index] as number;
  }
  return (seen & 0x80808080) === 0;
}

function textWriter({ kind, length }: Field, padding: number, writing: Writing): Writer {
  const { toPage } = writing.page;
  const blank = toPage[0x20] as number;
  const header = kind === 'varchar' ? 2 : 0;
  const room = length - header;
  const isAscii = toPage.subarray(0, 0x80).every((code, index) => code === index);
  return (from, start, end, to, at) => {
    let size = isAscii && end - start <= room && copyAscii(from, start, end, to, at + header) ? end - start : 0;
    for (let index = start + size; index < end; size++) {
      let code = from[index++] as number;
      if (code === 0xc2 || code === 0xc3) code = ((code & 3) << 6) | ((from[index++] as number) & 63);
      else if (code > 0x7f) {
        if (from.toString('utf8', index - 1, index + 2) !== LOW_VALUE)
          throw new SqlError(-331, from.toString('utf8', start, end));
        code = 0;
        index += 2;
      }
      if (size < room) to[at + header + size] = toPage[code] as number;
    }
    const whole = Math.max(size, padding);
    if (whole > room) writing.cut = whole;
    const used = header ? Math.min(whole, room) : room;
    for (; size < used; size++) to[at + header + size] = blank;
    if (header) to.writeUInt16BE(used, at);
    return header + used;
  };
}

/** Puts the digits of a plain number in `scratch`, cut to the scale, and says whether it is below zero. */
function spell(from: Buffer, start: number, end: number, count: number, scale: number): boolean {
  let first = from[start] === MINUS || from[start] === 0x2b ? start + 1 : start;
  while (first < end && from[first] === ZERO) first++;
  let point = first;
  while (point < end && from[point] !== POINT) point++;
  const whole = count - scale;
  if (point - first > whole || (first < end && (from[first] as number) > 0x39))
    throw new SqlError(-304, from.toString('latin1', start, end));
  let any = 0;
  for (let place = 0; place < count; place++) {
    const index = point - whole + place + (place < whole ? 0 : 1);
    const digit = index < first || index >= end ? 0 : (from[index] as number) - ZERO;
    scratch[place] = digit;
    any |= digit;
  }
  return any !== 0 && from[start] === MINUS;
}

function binaryWriter({ length, scale = 0, isUnsigned }: Field): Writer {
  const count = length === 8 ? 20 : 10;
  const highest = 2n ** BigInt(8 * length - (isUnsigned ? 0 : 1));
  const most = Number(highest);
  return (from, start, end, to, at) => {
    const isNegative = spell(from, start, end, count, scale);
    let size = 0;
    for (let place = 0; place < count; place++) size = size * 10 + (scratch[place] as number);
    const long = length === 8 ? BigInt(scratch.subarray(0, count).join('')) : undefined;
    const isBeyond = long === undefined ? size - Number(isNegative) >= most : long - BigInt(isNegative) >= highest;
    if (isBeyond || (isNegative && isUnsigned)) throw new SqlError(-304, from.toString('latin1', start, end));
    if (long !== undefined) to.writeBigUInt64BE(BigInt.asUintN(64, isNegative ? -long : long), at);
    else for (let index = length, units = isNegative ? -size : size; index-- > 0; units >>= 8) to[at + index] = units;
    return length;
  };
}

/** An INTEGER into a signed fullword, which it always fits. */
const writeFullword: Writer = (from, start, end, to, at) => {
  const isNegative = from[start] === MINUS;
  let size = 0;
  for (let index = isNegative ? start + 1 : start; index < end; index++)
    size = size * 10 + (from[index] as number) - ZERO;
  targetView(to).setInt32(at, isNegative ? -size : size);
  return 4;
};

function decimalWriter(field: Field, { toPage, fromEbcdic }: Page): Writer {
  const { kind, length, scale = 0, isUnsigned, sign } = field;
  const apart = Number(sign?.isSeparate ?? false);
  const places = kind === 'packed' ? 2 * length - 1 : length - apart;
  const spare = places - (field.digits ?? places);
  return (from, start, end, to, at) => {
    const isNegative = spell(from, start, end, places, scale);
    if ((isNegative && isUnsigned) || (spare > 0 && scratch[0] !== 0))
      throw new SqlError(-304, from.toString('latin1', start, end));
    const zone = isUnsigned ? 0xf : isNegative ? 0xd : 0xc;
    if (kind === 'packed') {
      scratch[places] = zone;
      for (let index = 0; index < length; index++)
        to[at + index] = ((scratch[2 * index] as number) << 4) | (scratch[2 * index + 1] as number);
      return length;
    }
    const first = at + (sign?.leads ? apart : 0);
    for (let place = 0; place < places; place++)
      to[first + place] = toPage[ZERO + (scratch[place] as number)] as number;
    const signAt = sign?.leads ? 0 : length - 1;
    to[at + signAt] = (
      apart ? toPage[isNegative ? MINUS : 0x2b] : fromEbcdic[(zone << 4) | (scratch[signAt] as number)]
    ) as number;
    return length;
  };
}

/** With the value first put into another form. */
const through =
  (write: Writer, convert: (text: string) => string): Writer =>
  (from, start, end, to, at) => {
    const bytes = Buffer.from(convert(from.toString('utf8', start, end)));
    return write(bytes, 0, bytes.length, to, at);
  };

/** It throws -303 for a type that the field cannot take. */
export function writerOf(type: Type, field: Field, writing: Writing): Writer {
  const { kind, length } = field;
  if (kind === 'char' || kind === 'varchar') {
    const write = textWriter(field, type.kind === 'char' ? type.length : 0, writing);
    const shortest = type.kind === 'timestamp' ? 19 : type.kind === 'time' ? 5 : 10;
    if (isMoment(type) && length - (kind === 'varchar' ? 2 : 0) < shortest)
      throw new SqlError(-303, `${type.kind} into ${length} bytes`);
    const isAsSent = isText(type) || (type.kind === 'date' && /ISO|JIS/.test(writing.options.date));
    return isAsSent ? write : through(write, (text) => displayed(type, text, writing.options));
  }
  if (isMoment(type)) throw new SqlError(-303, `${type.kind} into a number`);
  if (kind === 'float') {
    const codec = floatOf(field);
    return (from, start, end, to, at) => {
      codec.write(to, at, plainNumber(from.toString('latin1', start, end)));
      return length;
    };
  }
  const write = kind === 'binary' ? binaryWriter(field) : decimalWriter(field, writing.page);
  if (kind === 'binary' && !field.scale && !field.isUnsigned && length === 4 && /^(smallint|integer)$/.test(type.kind))
    return writeFullword;
  if (isFloat(type)) return through(write, (text) => plainNumber(Number(text).toPrecision(15)));
  return isNumber(type) ? write : through(write, plainNumber);
}
