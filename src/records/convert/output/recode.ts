/** Puts records into another code page. Only characters are translated: packed, binary and national bytes stay. */
import { UserError } from '../../../common/errors.js';
import type { CodePage } from '../../codecs/code-pages.js';
import type { NumberCodec } from '../../codecs/codec.js';
import { numberCodec, tryRead } from '../../codecs/field-codecs.js';
import { FieldFault } from '../../codecs/field-error.js';
import type { RecordCursor } from '../../files/cursor.js';
import { LONGEST_RECORD } from '../../files/format.js';
import { isAllText } from '../../layout/columns.js';
import { type Field, isCharacters, isNamed } from '../../layout/field.js';
import type { Layout } from '../../layout/layout.js';
import { Decoder } from '../decoder.js';
import type { FieldOptions } from '../options.js';

/** A packed FILLER may be a named field in another copybook of these records. */
const mustBeSeen = (field: Field): boolean => isNamed(field) || !isAllText(field);

/** The result is overwritten by the next. */
export function recoder(
  source: { layout: Layout; encoding: string; label: string },
  options: FieldOptions,
  target: CodePage,
): (cursor: RecordCursor) => Buffer {
  const decoder = new Decoder(source.layout, source.encoding, source.label, options, mustBeSeen);
  const { page, record } = decoder;
  const table = Int16Array.from(page.toUnicode, (code) => target.byteOf(code));
  if (options.keepHighValues) [table[table.indexOf(0xff)], table[0xff]] = [table[0xff] as number, 0xff];
  const codecs = new Map<Field, readonly [from: NumberCodec, to: NumberCodec]>();
  const out = Buffer.alloc(LONGEST_RECORD);
  const isDone = new Uint8Array(LONGEST_RECORD);

  /** A signed digit is a different letter in each page, so a zoned number goes by its value. */
  const recodeZoned = (field: Field, at: number, position: number): boolean => {
    const [from, to] = codecs.get(field) ?? [numberCodec(field, page, options), numberCodec(field, target, options)];
    codecs.set(field, [from, to]);
    const units = tryRead(from, record.buffer, at);
    if (units instanceof FieldFault) return false;
    to.write(out, position, units);
    return true;
  };

  const keepField = (field: Field, at: number): void => {
    if (isCharacters(field) && field.kind !== 'zoned') return;
    const position = decoder.positionOf(at);
    if (!isCharacters(field)) record.buffer.copy(out, position, at, at + field.length);
    else if (!recodeZoned(field, at, position)) return;
    isDone.fill(1, position, position + field.length);
  };

  return (cursor) => {
    const { buffer, start, length } = cursor;
    isDone.fill(0, 0, length);
    decoder.load(cursor);
    decoder.walk(keepField);
    for (let index = 0; index < length; index++) {
      if (isDone[index]) continue;
      const byte = table[buffer[start + index] as number] as number;
      if (byte < 0)
        throw new UserError({
          code: 'BAD_CHARACTER',
          at: { file: record.file ?? '', record: cursor.count, column: index + 1 },
          message: target.lacks(page.decode(buffer, start + index, start + index + 1), 0),
        });
      out[index] = byte;
    }
    return out.subarray(0, length);
  };
}
