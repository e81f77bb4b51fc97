/** Reads a listing as pages of lines, in whatever form another system has printed it. */
import { statSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { explainFileError, UserError } from '../../common/errors.js';
import { type CodePage, codePage } from '../../records/codecs/code-pages.js';
import { chunksOf } from '../../records/convert/input/source-file.js';
import { piecesOf } from '../../records/files/byte-reader.js';
import { LONGEST_RECORD, RDW } from '../../records/files/format.js';
import { blockLength, RecordReader } from '../../records/files/record-reader.js';

export interface PrintedLine {
  /** From 1. In a user's file, `line` counts through the whole file. */
  readonly page: number;
  readonly line: number;
  readonly text: string;
}

/** What is left out is found by looking. */
export interface ListingForm {
  readonly encoding?: string;
  readonly lrecl?: number;
  /** The first column is ANSI carriage control. */
  readonly asa?: boolean;
}

const HEAD_BYTES = 2 ** 16;
const PRINT_WIDTHS = [133, 132, 121, 120, 81, 80];
const LINE_END = /\r\n|[\r\n\x85]/;

/** A code page, or one of Node's names for Unicode. */
function charactersOf(head: Buffer, named: string | undefined): CodePage | 'utf8' | 'utf16le' {
  if (named !== undefined)
    return /^utf-?8$/i.test(named) ? 'utf8' : /^utf-?16(le)?$/i.test(named) ? 'utf16le' : codePage(named);
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf16le';
  const times = (wanted: number): number => head.reduce((sum, byte) => sum + Number(byte === wanted), 0);
  if (times(0x40) > times(0x20)) return codePage('cp037');
  return new StringDecoder('utf8').write(head).includes('\ufffd') ? codePage('cp1252') : 'utf8';
}

function* textLines(path: string, characters: ReturnType<typeof charactersOf>): Generator<string> {
  const decoder = typeof characters === 'string' ? new StringDecoder(characters) : undefined;
  let rest = '';
  for (const piece of piecesOf(path)) {
    const text = rest + (decoder?.write(piece) ?? (characters as CodePage).decode(piece));
    const held = text.endsWith('\r') ? '\r' : '';
    const lines = text.slice(0, text.length - held.length).split(LINE_END);
    rest = lines.pop() + held;
    yield* lines;
  }
  if (rest !== '') yield rest;
}

function* recordLines(path: string, page: CodePage, lrecl: number | undefined, blocked: boolean): Generator<string> {
  const format = { recfm: lrecl ? 'FB' : 'VB', lrecl: lrecl ?? LONGEST_RECORD, encoding: page.name } as const;
  const reader = new RecordReader([path], format, { blocked });
  try {
    while (reader.next()) yield page.decode(reader.buffer, reader.start, reader.start + reader.length);
  } finally {
    reader.close();
  }
}

function linesOf(path: string, { encoding, lrecl }: ListingForm): () => Generator<string> {
  const [head = Buffer.alloc(0)] = chunksOf(path, HEAD_BYTES);
  const characters = charactersOf(head, encoding);
  const page = typeof characters === 'string' ? codePage('latin1') : characters;
  const isWord = (at: number): boolean =>
    head.length >= at + RDW && head.readUInt16BE(at) >= RDW && head.readUInt16BE(at + 2) === 0;
  if (!lrecl && characters !== 'utf16le' && isWord(0))
    return () => recordLines(path, page, undefined, blockLength(head, 0) !== undefined && isWord(RDW));
  const { size } = statSync(path);
  const hasLineEnds = LINE_END.test(page.decode(head));
  if (!lrecl && (hasLineEnds || size < Math.min(...PRINT_WIDTHS))) return () => textLines(path, characters);
  const width = lrecl ?? PRINT_WIDTHS.find((each) => size % each === 0);
  if (width) return () => recordLines(path, page, width, false);
  const message = 'the file has no line ends, and its size suits no usual width of a printed line';
  throw new UserError({ code: 'NO_LRECL', at: { file: path }, message, remedy: 'Give --lrecl.' });
}

/** Every line starts with a control character, and one of them starts a page. */
function looksLikeAsa(lines: Iterable<string>): boolean {
  let startsPage = false;
  for (const line of lines) {
    if (!/^\ufeff?([ 01+-]|\p{Cc}?$)/u.test(line)) return false;
    startsPage ||= /^\ufeff?1/.test(line);
  }
  return startsPage;
}

export function openListing(path: string, form: ListingForm): Generator<PrintedLine> {
  try {
    const lines = linesOf(path, form);
    const isAsa = form.asa ?? looksLikeAsa(lines());
    return (function* printed() {
      let page = 1;
      let line = 0;
      for (const whole of lines()) {
        const own = line++ === 0 ? whole.replace(/^\ufeff/, '') : whole;
        if (isAsa && own.startsWith('1') && line > 1) page++;
        for (const [index, text] of own.slice(Number(isAsa)).split('\f').entries()) {
          if (index > 0 && (line > 1 || index > 1)) page++;
          yield { page, line, text: text.replace(/\p{Cc}/gu, ' ') };
        }
      }
    })();
  } catch (error) {
    throw explainFileError(error, path);
  }
}

/** One of our own, whose lines count from 1 on each page. */
export function* linesOfReport(path: string): Generator<PrintedLine> {
  let page = 1;
  let line = 0;
  for (const whole of textLines(path, 'utf8'))
    for (const [index, text] of whole.split('\f').entries()) {
      if (index > 0) page++;
      line = index > 0 ? 1 : line + 1;
      yield { page, line, text };
    }
}
