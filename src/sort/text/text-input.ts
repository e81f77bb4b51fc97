/**
 * Reads lines of text as a sort's fixed records, padded with blanks. Unlike a card deck, they keep their blank lines
 * and tabs, since a sort must give back every record as it was.
 */
import { UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { type CodePage, codePage } from '../../records/codecs/code-pages.js';
import type { SourceFile } from '../../records/convert/input/source-file.js';
import { LONGEST_LINE, textOf } from '../../records/convert/input/text-file.js';
import type { RecordFormat } from '../../records/files/format.js';
import { type Block, type BlockPacker, bytesIn, copyBytes, fillBytes, newView } from '../blocks.js';
import type { SortInput } from '../run/record-files.js';
import { LineMover } from './line-mover.js';

const LINE_FEED = 0x0a;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** Joining the end of one piece to the start of the next then copies only that line. */
function* cutAfterFirstLine(pieces: Iterable<string>): Generator<string> {
  for (const piece of pieces) {
    const end = piece.indexOf('\n') + 1;
    if (end > 0) yield piece.slice(0, end);
    yield piece.slice(end);
  }
}

/** The text in pieces of whole lines, each ending in a line feed. */
function* wholeLines(file: SourceFile, encoding: string): Generator<string> {
  let rest = '';
  for (const piece of cutAfterFirstLine(textOf(file, encoding))) {
    let text = rest + piece;
    // An accent typed as a separate character would take a column of its own.
    if (BEYOND_LATIN1.test(text)) text = text.normalize();
    // A last CR may be half of a CR LF, so it waits for the next piece.
    if (text.includes('\r')) text = text.replace(/\r?\r\n|\r(?!\r?$)/g, '\n');
    const end = text.length > LONGEST_LINE ? text.length : text.lastIndexOf('\n') + 1;
    rest = text.slice(end);
    if (end > 0) yield text.charCodeAt(end - 1) === LINE_FEED ? text.slice(0, end) : `${text}\n`;
  }
  if (rest !== '') yield `${rest.replace(/\r+$/, '')}\n`;
}

export function longestLine(file: SourceFile, encoding: string): number {
  let longest = 0;
  for (const text of wholeLines(file, encoding)) {
    for (let start = 0, end = 0; start < text.length; start = end + 1) {
      end = text.indexOf('\n', start);
      longest = Math.max(longest, end - start);
    }
  }
  return longest;
}

class LineReader {
  readonly packer: BlockPacker;
  private readonly mover: LineMover;
  private readonly page: CodePage;
  private line = 0;
  blankLines = 0;

  constructor(
    private readonly label: string,
    private readonly format: RecordFormat,
  ) {
    this.page = codePage(format.encoding);
    const { space: blank } = this.page;
    this.mover = new LineMover('pad', { lrecl: format.lrecl, blank, lineEnd: this.page.byteOf(LINE_FEED) });
    this.packer = this.mover.packer;
  }

  /** The result is overwritten by the next call. */
  encode(text: string): DataView {
    const { page } = this;
    const { source } = this.mover;
    const view = text.length <= source.byteLength ? source : newView(text.length);
    if (page.name === 'latin1' && !BEYOND_LATIN1.test(text)) {
      bytesIn(view).write(text, 'latin1');
      return view;
    }
    for (let index = 0; index < text.length; index++) {
      const byte = page.byteOf(text.charCodeAt(index));
      if (byte < 0) {
        const remedy = 'Give an --encoding that has it, or --text-encoding latin1 to sort the bytes as they are.';
        throw this.fault('BAD_CHARACTER', text, index, page.lacks(text, index), remedy);
      }
      view.setUint8(index, byte);
    }
    return view;
  }

  /** Goes on until the text ends or the packer is full, and gives where it stopped. */
  pack(text: string, view: DataView, from: number): number {
    const { packer, mover } = this;
    let start = from;
    while (start < text.length && !packer.full) {
      const before = packer.end;
      const reached = view === mover.source ? mover.move(start, text.length) : start;
      start = reached > start ? reached : this.packLine(text, view, start);
      this.count(before);
    }
    return start;
  }

  /** Gives where the next line starts. */
  private packLine(text: string, view: DataView, start: number): number {
    const { packer } = this;
    const { lrecl } = this.format;
    const end = text.indexOf('\n', start);
    if (end - start > lrecl) this.checkOverhang(text, start, end);
    const length = Math.min(end - start, lrecl);
    copyBytes(view, start, packer.view, packer.end, length);
    fillBytes(packer.view, packer.end + length, packer.end + lrecl, this.page.space);
    packer.end += lrecl;
    return end + 1;
  }

  /** Counts the lines that have been packed since the packer ended at `from`. */
  private count(from: number): void {
    const { view, end } = this.packer;
    const { lrecl } = this.format;
    const { space } = this.page;
    for (let start = from; start < end; start += lrecl) {
      let at = start;
      while (at < start + lrecl && view.getUint8(at) === space) at++;
      if (at === start + lrecl) this.blankLines++;
    }
    this.line += (end - from) / lrecl;
  }

  private checkOverhang(text: string, start: number, end: number): void {
    const { lrecl } = this.format;
    const over = text.slice(start + lrecl, end).search(/[^ ]/);
    if (over < 0) return;
    const message = `the line has ${end - start} characters, and the record length is ${lrecl}`;
    throw this.fault('LINE_TOO_LONG', text.slice(start), lrecl + over, message, 'Raise --lrecl, or leave it out.');
  }

  /** `text` starts with the next line to be packed. */
  private fault(code: string, text: string, index: number, message: string, remedy: string): UserError {
    const start = text.lastIndexOf('\n', index) + 1;
    const line = this.line + text.slice(0, start).split('\n').length;
    const at = {
      file: this.label,
      line,
      column: index - start + 1,
      text: text.slice(start, text.indexOf('\n', index)),
    };
    return new UserError({ code, at, message, remedy });
  }
}

export function textInput(file: SourceFile, encoding: string, format: RecordFormat, notes: string[]): SortInput {
  function* blocks(): Generator<Block> {
    const reader = new LineReader(file.shownAs, format);
    for (const text of wholeLines(file, encoding)) {
      const view = reader.encode(text);
      for (let at = 0; at < text.length; ) {
        at = reader.pack(text, view, at);
        if (reader.packer.full) yield reader.packer.take();
      }
    }
    yield reader.packer.take();
    if (reader.blankLines > 0)
      notes.push(`${file.shownAs}: ${count(reader.blankLines, 'blank line')} counted among the records`);
  }
  const lines = file.head.reduce((sum, byte) => sum + Number(byte === LINE_FEED), 1);
  return {
    label: file.shownAs,
    size: Math.floor((file.size / (file.head.length || 1)) * (lines - 1) * format.lrecl),
    blocks,
  };
}
