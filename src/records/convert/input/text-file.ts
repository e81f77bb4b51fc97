/** Turns a text file of any size into characters, however an editor or a spreadsheet saved it. */
import { isAscii, isUtf8 } from 'node:buffer';
import { UserError } from '../../../common/errors.js';
import { utf16Order } from '../../../common/source-text.js';
import { withCommas } from '../../../common/wording.js';
import { type CodePage, codePage } from '../../codecs/code-pages.js';
import { leaningOf } from './byte-evidence.js';
import { chunksOf, type SourceFile } from './source-file.js';

/** No record is near this long, and it bounds the memory that a file without line ends can take. */
export const LONGEST_LINE = 2 ** 20;

const SAVE_AGAIN = 'Save the file as UTF-8, or name its encoding with --text-encoding.';
const NOT_TEXT: readonly (readonly [start: string, what: string, remedy: string])[] = [
  ['504b0304', 'a workbook or a ZIP archive', 'Read a workbook as one, through a layout, or unpack the archive.'],
  ['d0cf11e0', 'an Excel or Word document', 'Save it as CSV or plain text.'],
  ['255044462d', 'a PDF document', 'Give the text or CSV file that it was made from.'],
  ['7b5c727466', 'a rich text document', 'Save it as plain text.'],
  ['1f8b08', 'compressed with gzip', 'Unpack it first.'],
  ['fffe0000', 'in UTF-32', 'Save it as UTF-8.'],
  ['0000feff', 'in UTF-32', 'Save it as UTF-8.'],
];

/** `utf-8`, `utf-16le`, `utf-16be` or a code page's name. */
export function textEncodingNamed(name: string): string {
  const [, bits, order = 'le'] = /^utf-?(8|16)-?([lb]e)?$/.exec(name.toLowerCase()) ?? [];
  if (bits) return bits === '8' ? 'utf-8' : `utf-16${order}`;
  return codePage(name).name;
}

/** The file's bytes in pieces that never end inside a UTF-8 character. */
function* wholeCharacters(path: string): Generator<Buffer> {
  let carried = Buffer.alloc(0);
  for (const chunk of chunksOf(path)) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    const lead = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? bytes.length : Math.max(0, bytes.length - 3) + lead;
    carried = Buffer.from(bytes.subarray(end));
    yield bytes.subarray(0, end);
  }
  yield carried;
}

const UTF8_LETTER = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]|^\xef\xbb\xbf/;
// Western words do not have four accented letters in a row; words in other scripts do.
const OTHER_SCRIPT = /[\x80-\x9f\xa1-\xff]{4}/;

function firstLineWhere(file: SourceFile, matches: (line: string) => boolean): number | undefined {
  let number = 0;
  for (const line of linesOf(file, 'latin1')) {
    number++;
    if (matches(line)) return number;
  }
  return undefined;
}

function utf8OrWindows(file: SourceFile, notes: string[]): string {
  let valid = true;
  for (const bytes of wholeCharacters(file.path)) valid &&= isUtf8(bytes);
  if (valid) return 'utf-8';
  const refuse = (line: number | undefined, message: string): never => {
    throw new UserError({ code: 'BAD_ENCODING', at: { file: file.shownAs, line }, message, remedy: SAVE_AGAIN });
  };
  const foreign = firstLineWhere(file, (line) => OTHER_SCRIPT.test(line) && !isUtf8(Buffer.from(line, 'latin1')));
  if (foreign) refuse(foreign, 'the encoding of this line is not UTF-8, and it does not read as Windows-1252 either');
  if (firstLineWhere(file, (line) => UTF8_LETTER.test(line))) {
    const stray = firstLineWhere(file, (line) => !isUtf8(Buffer.from(line, 'latin1')));
    refuse(stray, 'the file mixes encodings: it is UTF-8 elsewhere, but this line has a byte that is not');
  }
  notes.push(`${file.shownAs} is not UTF-8, so it was read as Windows-1252.`);
  return 'cp1252';
}

/** `page` is that of the records, which an EBCDIC line file is taken to be in. */
export function detectTextEncoding(
  file: SourceFile,
  page: CodePage,
  named: string | undefined,
  notes: string[],
): string {
  const at = { file: file.shownAs };
  const start = file.head.toString('hex', 0, 8);
  const [, what, remedy] = NOT_TEXT.find(([magic]) => start.startsWith(magic)) ?? [];
  if (what) throw new UserError({ code: 'NOT_TEXT', at, message: `the file is ${what}`, remedy });
  const wide = utf16Order(file.head);
  const given = named === undefined ? undefined : textEncodingNamed(named);
  if (given) return wide && /^utf-?16$/i.test(named ?? '') ? wide : given;
  const isMarked = /^(fffe|feff)/.test(start);
  if (wide && (isMarked || !file.head.includes(Buffer.alloc(3)))) return wide;
  const isEbcdic = !isUtf8(file.head) && leaningOf(file.head)?.family === 'ebcdic';
  const hasLineEnds = file.head.includes(0x15) || file.head.includes(0x25);
  if (isEbcdic && page.ebcdic && (hasLineEnds || file.size < 256)) return page.name;
  const isBinary = file.head.filter((byte) => byte < 9).length > Math.max(2, file.head.length / 50);
  if (!isEbcdic && !isBinary) return utf8OrWindows(file, notes);
  throw new UserError({
    code: 'NOT_TEXT',
    at,
    message: isEbcdic ? 'the file is in EBCDIC' : 'the file holds binary data, not lines of text',
    remedy: `Read it as binary records (--from binary), with its record length${isEbcdic ? ' and --encoding, such as cp037' : ''}.`,
  });
}

function* decoded(file: SourceFile, encoding: string): Generator<string> {
  if (!encoding.startsWith('utf')) {
    const page = codePage(encoding);
    for (const bytes of chunksOf(file.path)) {
      const text = !page.ebcdic && isAscii(bytes) ? bytes.toString('latin1') : page.decode(bytes);
      yield page.ebcdic ? text.replaceAll('\x85', '\n') : text;
    }
    return;
  }
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const decode = (bytes?: Buffer): string => {
    try {
      if (encoding === 'utf-8' && bytes && isAscii(bytes)) return bytes.toString('latin1');
      if (encoding === 'utf-8' && bytes && isUtf8(bytes)) return bytes.toString();
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      const message = `the file is not valid ${encoding.toUpperCase()}, or is cut short`;
      throw new UserError({ code: 'BAD_ENCODING', at: { file: file.shownAs }, message, remedy: SAVE_AGAIN });
    }
  };
  for (const bytes of encoding === 'utf-8' ? wholeCharacters(file.path) : chunksOf(file.path)) yield decode(bytes);
  yield decode();
}

/** Long enough to hold a DOS end mark and the blank lines after it. */
const TAIL = 256;
const DOS_END_MARK = '\x1a';

/** The text in pieces, without its byte-order mark or DOS end mark. */
export function* textOf(file: SourceFile, encoding: string): Generator<string> {
  let held: string | undefined;
  for (const piece of decoded(file, encoding)) {
    if (held === undefined) held = piece.replace(/^\ufeff/, '');
    else if (piece.length < TAIL) held += piece;
    else {
      yield held;
      held = piece;
    }
  }
  let text = held ?? '';
  // Some DOS programs fill their last sector with the mark.
  while (text.trimEnd().endsWith(DOS_END_MARK)) text = text.trimEnd().slice(0, -1);
  yield text;
}

export function* linesOf(file: SourceFile, encoding: string): Generator<string> {
  let rest = '';
  let number = 0;
  for (const piece of textOf(file, encoding)) {
    const text = rest + piece;
    // The last CRs may start a CR LF or a CR CR LF.
    const end = text.length - Number(text.endsWith('\r')) - Number(text.endsWith('\r\r'));
    const lines = text.slice(0, end).split(text.includes('\r') ? /\r?\r?\n|\r/ : '\n');
    rest = (lines.pop() ?? '') + text.slice(end);
    yield* lines;
    number += lines.length;
    if (rest.length > LONGEST_LINE)
      throw new UserError({
        code: 'LIMIT',
        at: { file: file.shownAs, line: number + 1 },
        message: `the line has more than ${withCommas(LONGEST_LINE)} characters`,
        remedy: 'If the file has records without line ends, read it as binary (--from binary).',
      });
  }
  if (rest !== '') yield* rest.replace(/\r$/, '').split('\r');
}

/** How far down a CSV header may stand. */
export const FIRST_LINES = 30;

export function firstLines(file: SourceFile, encoding: string): string[] {
  const lines: string[] = [];
  for (const line of linesOf(file, encoding)) if (lines.push(line) === FIRST_LINES) break;
  return lines;
}
