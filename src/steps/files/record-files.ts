/** Moves records between files, and between records and lines of text. Memory is bounded whatever their size. */

import { appendFileSync, chmodSync, constants, copyFileSync, writeFileSync } from 'node:fs';
import { printable, UserError } from '../../common/errors.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { piecesOf } from '../../records/files/byte-reader.js';
import type { DataPath } from '../../records/files/extents.js';
import { dataLength, type RecordFormat } from '../../records/files/format.js';
import { countRecords, RecordReader } from '../../records/files/record-reader.js';
import { RecordWriter } from '../../records/files/record-writer.js';
import type { Columns } from '../../records/layout/columns.js';

export interface RecordFiles {
  readonly paths: readonly DataPath[];
  readonly format: RecordFormat;
  readonly label: string;
  readonly columns?: Columns;
}

const PIECE = 256 * 1024;

export const describeFormat = ({ recfm, lrecl }: RecordFormat): string => `${recfm} ${lrecl}`;

export const readerOf = ({ paths, format, label }: RecordFiles): RecordReader =>
  new RecordReader(paths, format, { label });

export const recordsIn = ({ paths, format }: RecordFiles): number =>
  paths.reduce((sum, path) => sum + countRecords(path, format), 0);

export function formatFault(
  message: string,
  remedy = 'Correct RECFM and LRECL on the DD statement, or leave them out.',
): UserError {
  return new UserError({ code: 'LENGTH_MISMATCH', message, remedy });
}

/** Writes a new file, which can be changed even though those it is made from cannot. */
export function joinFiles(paths: readonly DataPath[], target: string): void {
  const [first] = paths;
  if (typeof first === 'string') {
    copyFileSync(first, target, constants.COPYFILE_FICLONE);
    chmodSync(target, 0o644);
  } else writeFileSync(target, '');
  for (const path of paths.slice(typeof first === 'string' ? 1 : 0))
    for (const piece of piecesOf(path)) appendFileSync(target, piece);
}

/** Has `write` fill a record file, which is closed however that ends. Gives the number of records. */
export function writeRecords(
  to: { path: string; format: RecordFormat; label: string },
  write: (writer: RecordWriter) => void,
): number {
  const writer = new RecordWriter(to.path, to.format, { label: to.label });
  try {
    write(writer);
  } finally {
    writer.close();
  }
  return writer.count;
}

/** The same records in another format. A short one is filled out with zeros, and a long one is an error. */
export function reframe(from: RecordFiles, path: string, format: RecordFormat): RecordFiles {
  const padded = Buffer.alloc(format.recfm === 'FB' ? format.lrecl : 0);
  writeRecords({ path, format, label: from.label }, (writer) => {
    for (const reader = readerOf(from); reader.next(); ) {
      const { buffer, start, length } = reader;
      if (length >= padded.length) writer.write(buffer, start, length);
      else {
        buffer.copy(padded.fill(0), 0, start, start + length);
        writer.write(padded);
      }
    }
  });
  return { paths: [path], format, label: from.label };
}

export function* linesOfRecords(files: RecordFiles): Generator<string> {
  const page = codePage(files.format.encoding);
  for (const reader = readerOf(files); reader.next(); )
    yield page.decode(reader.buffer, reader.start, reader.start + reader.length).replace(/(?<! ) +$/, '');
}

export function appendLines(path: string, lines: Iterable<string>): void {
  let text = '';
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length < PIECE) continue;
    appendFileSync(path, text);
    text = '';
  }
  appendFileSync(path, text);
}

/** As the spool keeps it: a form feed may open it, and no other control character is left. */
export const spoolLine = (line: string): string =>
  (line.startsWith('\f') ? '\f' : '') + printable(line.replace(/^\f/, '').replaceAll('\t', ' ')).trimEnd();

const BLANK_LINES: Readonly<Record<string, number>> = { '0': 1, '-': 2 };

/** Acts on each line's ANSI carriage control character. An overprinted line stands on a line of its own. */
export function* underCarriageControl(lines: Iterable<string>): Generator<string> {
  let isFirst = true;
  for (const line of lines) {
    const control = line.charAt(0);
    for (let blank = BLANK_LINES[control] ?? 0; blank > 0; blank--) yield '';
    yield (control === '1' && !isFirst ? '\f' : '') + spoolLine(line.slice(1));
    isFirst = false;
  }
}

/** Printed lines as records. One that is too long goes on in the next record, and is never cut. */
export function writePrinted(writer: RecordWriter, lines: Iterable<string>, format: RecordFormat, asa: boolean): void {
  const page = codePage(format.encoding);
  const width = Math.max(1, dataLength(format) - Number(asa));
  for (const line of lines) {
    const text = line.replace(/^\f/, '').replace(/[^\0-\xff]/gu, '?');
    for (let start = 0; start === 0 || start < text.length; start += width) {
      const control = start === 0 && line.startsWith('\f') ? '1' : ' ';
      writer.write(page.encode((asa ? control : '') + text.slice(start, start + width)));
    }
  }
}
