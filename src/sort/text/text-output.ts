/** Writes a sort's records as lines of text, without their trailing blanks. */
import { isAscii } from 'node:buffer';
import { UserError } from '../../common/errors.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { type Block, bytesIn, copyBytes, framingOf, lengthAt, RDW, viewOf } from '../blocks.js';
import type { SortOutput } from '../run/record-files.js';
import { LineMover } from './line-mover.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** The character that ends a line in EBCDIC, where it is X'15'. */
const NEXT_LINE = '\x85';
/** So much at a time stays in the processor's cache while it is searched and trimmed. */
const PIECE_BYTES = 2 ** 17;

/** Makes lines of `target`'s records, in `encoding`: utf-8 or a code page. */
export function textOutput(target: SortOutput, encoding: string): SortOutput {
  const { format, label } = target;
  const page = codePage(format.encoding);
  const written = encoding === 'utf-8' ? undefined : codePage(encoding);
  const framing = framingOf(format);
  const nextLine = written?.ebcdic ? page.byteOf(NEXT_LINE.charCodeAt(0)) : -1;
  // Windows-1252 has no such character, so its lines get theirs as they are translated.
  const lineEnd = nextLine < 0 ? page.byteOf(LINE_FEED) : nextLine;
  const breaks = [...new Set([lineEnd, page.byteOf(LINE_FEED), page.byteOf(CARRIAGE_RETURN)])];
  const mover = new LineMover('trim', { lrecl: format.lrecl, blank: page.space, lineEnd });
  const { packer, source } = mover;
  let records = 0;

  const flush = (): void => {
    const { view, end } = packer.take();
    let bytes = bytesIn(view, 0, end);
    if (written !== page && (page.ebcdic || written?.ebcdic || !isAscii(bytes))) {
      const text = page.decode(bytes);
      bytes = written ? written.encode(written.ebcdic ? text.replaceAll('\n', NEXT_LINE) : text) : Buffer.from(text);
    }
    target.write({ view: viewOf(bytes), start: 0, end: bytes.length });
  };

  const writeEach = ({ view, start, end }: Block, mayBreak: boolean): void => {
    const bytes = bytesIn(view, 0, end);
    for (let at = start, length = 0; at < end; at += length) {
      length = lengthAt(framing, view, at);
      const first = at + (framing.variable ? RDW : 0);
      let last = at + length;
      while (last > first && view.getUint8(last - 1) === page.space) last--;
      records++;
      if (mayBreak && breaks.some((byte) => bytes.subarray(first, last).includes(byte))) {
        const message = 'the record holds a byte that would end its line, as packed and binary fields can';
        throw new UserError({
          code: 'NOT_TEXT',
          at: { file: label, record: records },
          message,
          remedy: 'Write this output as FB or VB.',
        });
      }
      packer.add(view, first, last - first);
      packer.view.setUint8(packer.end++, lineEnd);
      if (packer.full) flush();
    }
  };

  const writeFixed = ({ view, start, end }: Block): void => {
    const most = Math.ceil(PIECE_BYTES / format.lrecl) * format.lrecl;
    for (let at = start; at < end; at += most) {
      const length = Math.min(most, end - at);
      copyBytes(view, at, source, 0, length);
      const mayBreak = breaks.some((byte) => bytesIn(source, 0, length).includes(byte));
      const moved = mayBreak ? 0 : mover.move(0, length);
      records += moved / format.lrecl;
      if (packer.full) flush();
      writeEach({ view: source, start: moved, end: length }, mayBreak);
    }
  };

  const write = (block: Block): void => {
    if (framing.variable) writeEach(block, true);
    else writeFixed(block);
    flush();
  };
  return { label, format, write };
}
