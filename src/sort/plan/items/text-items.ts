/** What can be done to a field's text in a reformatted record: HEX, TRAN, CHANGE, JFY and SQZ. */

import { BINARY, type Columns, eitherOf, TEXT, UNKNOWN } from '../../../records/layout/columns.js';
import { bytesIn, copyBytes, fillBytes, sameBytes } from '../../blocks.js';
import { alternateTable, byteTable, standsForEbcdic } from '../../fields/charset.js';
import { invalid, Keywords, type Operands } from '../../language/operands.js';
import { type Bytes, codesFor, kindOfHex } from '../byte-order.js';
import { bitsTest, type Test } from '../byte-tests.js';
import { literalType, paddedTo, readBits, readString, takeString } from '../constants.js';
import type { Context, Scope } from '../context.js';
import { DataFault, describeField, type FieldOperand, readField, showBytes } from '../field-operands.js';
import { columnsOfItem, constantItem, fieldItem, type Item, LONGEST_FIELD } from './item.js';

/** Works on any number of bytes, so that it also serves for the rest of a variable record. */
export interface Translation {
  widthFor(length: number): number;
  columnsFor(source: Columns): Columns;
  write(view: DataView, start: number, length: number, out: DataView, at: number): void;
}

function byTable(table: Uint8Array, columnsFor = (source: Columns): Columns => source): Translation {
  return {
    columnsFor,
    widthFor: (length) => length,
    write(view, start, length, out, at) {
      for (let index = 0; index < length; index++) out.setUint8(at + index, table[view.getUint8(start + index)] ?? 0);
    },
  };
}

/** Each byte as hexadecimal digits (4 bits each) or binary digits (1 bit each). */
function spelledOut(bits: number, codes: readonly (Uint8Array | undefined)[], { charset }: Context): Translation {
  const digits = charset.page.encode('0123456789ABCDEF');
  const each = 8 / bits;
  return {
    widthFor: (length) => length * each,
    columnsFor: ({ length }) => TEXT.repeat(length * each),
    write(view, start, length, out, at) {
      for (let index = 0; index < length * each; index++) {
        const column = Math.floor(index / each);
        const byte = view.getUint8(start + column);
        const shifted = (codes[column]?.[byte] ?? byte) >> (8 - bits * ((index % each) + 1));
        out.setUint8(at + index, digits[shifted & ((1 << bits) - 1)] ?? 0);
      }
    },
  };
}

/** The reverse of `spelledOut`. A missing or invalid digit counts as 0. */
function packedUp(bits: number, { charset }: Context): Translation {
  const values = byteTable(
    (byte) => Number.parseInt(String.fromCharCode(charset.page.toLatin1[byte] ?? 0), 1 << bits) || 0,
  );
  const each = 8 / bits;
  return {
    widthFor: (length) => Math.ceil(length / each),
    columnsFor: ({ length }) => UNKNOWN.repeat(Math.ceil(length / each)),
    write(view, start, length, out, at) {
      for (let first = 0; first < length; first += each) {
        let byte = 0;
        for (let index = first; index < first + each; index++) {
          byte = (byte << bits) | (index < length ? (values[view.getUint8(start + index)] ?? 0) : 0);
        }
        out.setUint8(at + first / each, byte);
      }
    },
  };
}

/** Text is changed by its codes on z/OS. */
function byAlternates(field: Bytes, context: Context): Translation {
  const alternates = alternateTable(context.rules);
  const { ranks } = context.charset;
  const ofText = ranks.map((code) => ranks.indexOf(alternates[code] ?? code));
  const tables = codesFor('TRAN=ALTSEQ', field, context).map((codes) => codes && ofText);
  return {
    ...byTable(alternates),
    write(view, start, length, out, at) {
      for (let index = 0; index < length; index++)
        out.setUint8(at + index, (tables[index] ?? alternates)[view.getUint8(start + index)] ?? 0);
    },
  };
}

function caseTable(from: RegExp, { charset: { page } }: Context): Uint8Array {
  return byteTable((byte) => {
    const code = page.toUnicode[byte] ?? 0;
    return from.test(String.fromCharCode(code)) ? page.byteOf(code ^ 0x20) : byte;
  });
}

export function takeTranslation(operands: Operands, field: Bytes, context: Context): Translation | undefined {
  const { charset, rules } = context;
  const { page } = charset;
  const asText = ({ length }: Columns): Columns => TEXT.repeat(length);
  const asBinary = ({ length }: Columns): Columns => BINARY.repeat(length);
  const translations = {
    LTOU: () => byTable(caseTable(/[a-z]/, context)),
    UTOL: () => byTable(caseTable(/[A-Z]/, context)),
    ALTSEQ: () => byAlternates(field, context),
    ATOE: () => byTable(page.ebcdic ? page.fromLatin1 : charset.toEbcdic, page.ebcdic ? asText : asBinary),
    ETOA: () => byTable(page.ebcdic ? page.toLatin1 : charset.fromEbcdic, page.ebcdic ? asBinary : asText),
    HEX: () => spelledOut(4, codesFor('HEX', field, context), context),
    BIT: () => spelledOut(1, codesFor('TRAN=BIT', field, context), context),
    UNHEX: () => packedUp(4, context),
    UNBIT: () => packedUp(1, context),
  };
  const names = Object.keys(translations) as (keyof typeof translations)[];
  const name = operands.take('HEX') ?? operands.takeSetting('TRAN')?.only((value) => value.choose(...names));
  if (name && /^(ATOE|ETOA|UN)/.test(name) && standsForEbcdic(rules, charset))
    context.notes.warn({
      code: 'BYTE_ORDER',
      at: field.at,
      message: `TRAN=${name} takes or gives bytes as they are, and text in this ${page.name} data has other codes on z/OS`,
      remedy: 'Keep the data in EBCDIC: see docs/reference/code-pages.md.',
    });
  return name && translations[name]();
}

function readReplacement(operands: Operands, width: number, scope: Scope): Item {
  const at = operands.place;
  const filler = literalType(operands) === 'X' ? 0 : scope.context.charset.blank;
  const string = takeString(operands, scope.context);
  const item = string
    ? constantItem(string, filler === 0 ? kindOfHex(string) : TEXT)
    : fieldItem(readField(operands, scope));
  if (item.width > width) throw invalid(at, `this value is ${item.width} bytes long, and CHANGE writes ${width}`);
  return {
    width,
    columns: columnsOfItem(item).padEnd(width, filler === 0 ? UNKNOWN : TEXT),
    write(out, place) {
      item.write(out, place);
      fillBytes(out, place + item.width, place + width, filler);
    },
  };
}

function readMatch(table: Operands, field: FieldOperand, context: Context): Test {
  const { record, offset, length } = field;
  if (literalType(table) === 'B') return bitsTest(field, readBits(table, length), context);
  const at = table.place;
  const filler = literalType(table) === 'X' ? 0 : context.charset.blank;
  const string = readString(table, context, 0, field.columns);
  if (string.length > length) throw invalid(at, `this constant is longer than field ${field.name}`);
  const wanted = paddedTo(length, string, filler);
  return () => sameBytes(record.view, record.start + offset, wanted, 0, length);
}

export function changeItem(table: Operands, operands: Operands, field: FieldOperand, scope: Scope): Item {
  const { context } = scope;
  const width = table.number('the length to write', 1, LONGEST_FIELD);
  const entries: { matches: Test; item: Item }[] = [];
  do entries.push({ matches: readMatch(table, field, context), item: readReplacement(table, width, scope) });
  while (!table.done);
  const otherwise = operands.takeSetting('NOMATCH')?.only((value) => readReplacement(value, width, scope));
  return {
    width,
    columns: [...entries.map(({ item }) => item), ...(otherwise ? [otherwise] : [])]
      .map(columnsOfItem)
      .reduce(eitherOf),
    write(out, at) {
      const item = entries.find(({ matches }) => matches())?.item ?? otherwise;
      if (item) return item.write(out, at);
      const { record, offset, length } = field;
      const value = showBytes(
        bytesIn(record.view, record.start + offset, record.start + offset + length),
        context.charset,
      );
      const message = `${describeField(field)} holds ${value}, which is not in the CHANGE table`;
      throw new DataFault('NO_MATCH', message, 'Add it to the table, or give NOMATCH.');
    },
  };
}

/** The byte that PAIR=APOST or PAIR=QUOTE names, or -1. */
export function pairByte(given: Keywords, { charset }: Context): number {
  const pair = given.choice('PAIR', 'APOST', 'QUOTE');
  return pair ? charset.page.byteOf(pair === 'APOST' ? 0x27 : 0x22) : -1;
}

/** JFY moves a field's text to one side. SQZ also closes the gaps within it. */
export function justifyItem(value: Operands, { record, offset, length }: FieldOperand, context: Context): Item {
  const squeeze = value.owner === 'SQZ';
  const given = new Keywords(value, `SHIFT= LENGTH= PREBLANK= LEAD= TRAIL= ${squeeze ? 'MID= PAIR=' : ''}`);
  const toLeft = given.need('SHIFT', (shift) => shift.choose('LEFT', 'RIGHT')) === 'LEFT';
  const width = given.number('LENGTH', 1, LONGEST_FIELD) ?? length;
  const string = (name: string): Buffer => given.read(name, (text) => readString(text, context)) ?? Buffer.alloc(0);
  const lead = string('LEAD');
  const mid = string('MID');
  const trail = string('TRAIL');
  const preblank = string('PREBLANK');
  const { blank } = context.charset;
  const isGap = byteTable((byte) => Number(byte === blank || preblank.includes(byte)));
  const pair = pairByte(given, context);
  const text = Buffer.alloc(lead.length + length * (1 + mid.length) + trail.length);
  const textView = new DataView(text.buffer, text.byteOffset);
  const cut = context.notes.tally(value.at, `the result of ${value.owner} was longer than ${width} bytes and was cut`);
  lead.copy(text);
  return {
    width,
    write(out, at) {
      const { view, start } = record;
      let end = lead.length;
      let gapStart = -1;
      let paired = false;
      for (let from = start + offset; from < start + offset + length; from++) {
        const byte = view.getUint8(from);
        if (byte === pair) paired = !paired;
        if (isGap[byte] === 1 && !paired) {
          if (gapStart < 0) gapStart = from;
          continue;
        }
        if (gapStart >= 0 && end > lead.length) {
          if (squeeze) for (const filler of mid) text[end++] = filler;
          else for (; gapStart < from; gapStart++) text[end++] = view.getUint8(gapStart);
        }
        gapStart = -1;
        text[end++] = byte;
      }
      for (const byte of trail) text[end++] = byte;
      if (end > width) cut.times++;
      const kept = Math.min(end, width);
      fillBytes(out, at, at + width, blank);
      copyBytes(textView, toLeft ? 0 : end - kept, out, toLeft ? at : at + width - kept, kept);
    },
  };
}
