/** Records as they are: in binary, or as lines of text. */
import { UserError } from '../../../common/errors.js';
import { count } from '../../../common/wording.js';
import { codePage } from '../../codecs/code-pages.js';
import { hexOf } from '../../codecs/field-error.js';
import { textEnd } from '../../codecs/text.js';
import type { RecordCursor } from '../../files/cursor.js';
import { checkFormat, dataLength, RDW, type RecordFormat } from '../../files/format.js';
import { RecordFramer } from '../../files/record-writer.js';
import type { Layout } from '../../layout/layout.js';
import { Decoder } from '../decoder.js';
import { textEncodingNamed } from '../input/text-file.js';
import type { FieldOptions } from '../options.js';
import { recoder } from './recode.js';
import type { Encoder, Sink } from './sink.js';

export interface RecordShape {
  readonly format: RecordFormat;
  /** How messages name the data. */
  readonly label: string;
  readonly layout?: Layout;
}

/** Half a track of a 3390 disk, which is what z/OS itself chooses. */
const BLOCK_SIZE = 27_998;

/** Puts a block word before each run of variable records. */
function inBlocks(sink: Sink, records: Buffer): void {
  for (let start = 0, end = 0; start < records.length; start = end) {
    do end += records.readUInt16BE(end);
    while (end < records.length && RDW + end + records.readUInt16BE(end) - start <= BLOCK_SIZE);
    const word = Buffer.alloc(RDW);
    word.writeUInt16BE(RDW + end - start);
    sink.copy(word);
    sink.copy(records, start, end);
  }
}

export function binaryEncoder({ format, label, layout }: RecordShape, sink: Sink, options: FieldOptions): Encoder {
  const { encoding } = checkFormat({ ...format, encoding: options.toEncoding ?? format.encoding });
  const send = (bytes: Buffer): void =>
    options.blocks && format.recfm === 'VB' ? inBlocks(sink, bytes) : sink.copy(bytes);
  const framer = new RecordFramer({ ...format, encoding }, label, send);
  const end = (): void => framer.flush();
  if (encoding === format.encoding)
    return { add: ({ buffer, start, length }) => framer.write(buffer, start, length), end };
  if (!layout) {
    const message = 'changing the code page needs a layout, to tell text from packed and binary bytes';
    throw new UserError({ code: 'NO_LAYOUT', at: { file: label }, message, remedy: 'Give --layout.' });
  }
  const recode = recoder({ layout, encoding: format.encoding, label }, options, codePage(encoding));
  return { add: (cursor) => framer.write(recode(cursor)), end };
}

export interface LineOptions extends FieldOptions {
  /** The default is LF, and in EBCDIC NL. */
  readonly lineEnd?: 'lf' | 'crlf';
  /** Every line has the length of the longest record that the format allows. */
  readonly fixed?: boolean;
}

function characterWriter(encoding: string, sink: Sink): (text: string) => void {
  if (encoding === 'utf-8') return (text) => sink.text(text);
  if (encoding.startsWith('utf')) {
    const wide = (text: string): Buffer =>
      encoding === 'utf-16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, 'utf16le');
    sink.copy(wide('\ufeff'));
    return (text) => sink.copy(wide(text));
  }
  const page = codePage(encoding);
  return (text) => sink.copy(page.encode(text));
}

/** Gives a record's line: as long as its `@length` says, or else without its trailing blanks. */
function lineCutter({ format, label, layout }: RecordShape, options: LineOptions): (cursor: RecordCursor) => string {
  const page = codePage(format.encoding);
  const decoder = layout?.hasLineLengths ? new Decoder(layout, format.encoding, label, options) : undefined;
  return (cursor) => {
    const { buffer, start, length } = cursor;
    decoder?.load(cursor);
    const exact = options.fixed ? dataLength(format) : decoder?.lineLength();
    const end = options.keepPadding && !exact ? start + length : textEnd(buffer, start, start + length, page.space);
    if (!exact || end - start <= exact) return page.decode(buffer, start, end).padEnd(exact ?? 0);
    const message = `the record has text up to column ${end - start}, and its @length is ${exact}`;
    throw new UserError({ code: 'RECORD_TOO_LONG', at: { file: label, record: cursor.count }, message });
  };
}

export function lineEncoder(shape: RecordShape, sink: Sink, options: LineOptions, notes: string[]): Encoder {
  const lineOf = lineCutter(shape, options);
  const encoding = textEncodingNamed(options.textEncoding ?? 'utf-8');
  const write = characterWriter(encoding, sink);
  const usual = !encoding.startsWith('utf') && codePage(encoding).ebcdic ? '\x85' : '\n';
  const ending = options.lineEnd ? { lf: '\n', crlf: '\r\n' }[options.lineEnd] : usual;
  let blank = 0;
  return {
    add(cursor) {
      const { buffer, start, count: record } = cursor;
      const text = lineOf(cursor);
      const control = text.search(/\p{Cc}/u);
      if (control >= 0)
        throw new UserError({
          code: 'NOT_TEXT',
          at: { file: shape.label, record, column: control + 1 },
          message: `the byte ${hexOf(buffer, start + control, start + control + 1)} is not a character that a line of text can hold`,
          remedy: 'Write the records as binary, CSV or JSON Lines.',
        });
      const wide = options.fixed && options.textEncoding === undefined ? text.search(/[^ -~]/) : -1;
      if (wide >= 0)
        throw new UserError({
          code: 'NOT_FIXED',
          at: { file: shape.label, record, column: wide + 1 },
          message: `${text[wide]} takes several bytes in UTF-8, so this line would be longer than the others`,
          remedy: 'Give --text-encoding latin1, or utf-8 if its reader counts characters.',
        });
      if (text.trim() === '') blank++;
      write(text + ending);
    },
    end() {
      if (blank > 0)
        notes.push(`${count(blank, 'record')} became a blank line, which reading the text back would skip.`);
    },
  };
}
