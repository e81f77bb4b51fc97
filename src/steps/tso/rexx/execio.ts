/**
 * EXECIO. An exec sees each byte as the Latin-1 character that it would be on z/OS, packed bytes and all, so that its
 * hexadecimal functions give the mainframe's codes.
 */

import { isCluster } from '../../../catalog/attributes.js';
import { unsupported } from '../../../common/errors.js';
import { bytesIn } from '../../../records/files/cursor.js';
import { DEFAULT_ENCODING, dataLength, LONGEST_RECORD, RDW, type RecordFormat } from '../../../records/files/format.js';
import type { RecordReader } from '../../../records/files/record-reader.js';
import { RecordWriter } from '../../../records/files/record-writer.js';
import { BINARY, type Columns, TEXT } from '../../../records/layout/columns.js';
import { isEbcdic } from '../../files/code-pages.js';
import { controlError } from '../../files/control-cards.js';
import type { Source } from '../../files/dd-inputs.js';
import type { DdStep } from '../../files/dd-step.js';
import { columnsOfEntry, withLayout } from '../../files/known-columns.js';
import { type Page, pageOf } from '../../files/latin1-page.js';
import { SUBMITTED } from '../../files/printing.js';
import { linesOfRecords, readerOf, writeRecords } from '../../files/record-files.js';

/** Where records come from and go to: variables, or the stack. */
export interface Exchange {
  set(pairs: readonly string[]): void;
  get(names: readonly string[]): Promise<(string | undefined)[]>;
  stack(how: 'PUSH' | 'QUEUE', lines: readonly string[]): void;
  /** From the stack, or when that is empty from SYSTSIN. */
  read(): Promise<string | undefined>;
}

const SYNTAX = /^\s*EXECIO\s+(\*|\d+)\s+(DISKRU?|DISKW)\s+([\w@#$]+)\s*(\d+)?\s*(?:\((.*?)\)?)?\s*$/is;
const CODES = { cut: 1, ended: 2 } as const;
const AT_ONCE = 1000;
const WORK: RecordFormat = { recfm: 'VB', lrecl: LONGEST_RECORD, encoding: DEFAULT_ENCODING };
const USUAL_LENGTH = 255;

/** Between a data set's bytes and an exec's. Outside EBCDIC, only packed and binary bytes need it. */
function recode(bytes: Buffer, own: Uint8Array, ofBinary: Uint8Array, columns: Columns): Buffer {
  for (let at = 0; at < bytes.length; at++)
    bytes[at] = (columns[at] === BINARY ? ofBinary : own)[bytes[at] as number] as number;
  return bytes;
}

class Output {
  readonly room: number;
  private readonly path: string;
  private readonly writer: RecordWriter;
  private longest = 0;
  private holdsCodes = false;

  constructor(
    private readonly step: DdStep,
    private readonly dd: string,
    private readonly ebcdic: string,
  ) {
    const { recfm = 'FB', lrecl } = step.settled(dd);
    this.room = lrecl === undefined ? dataLength(WORK) : dataLength({ ...WORK, recfm, lrecl });
    this.path = step.newFile();
    this.writer = new RecordWriter(this.path, WORK, { label: dd });
  }

  /** Says whether it had to be cut. */
  write(line: string): boolean {
    const own = line.slice(0, this.room);
    this.writer.write(Buffer.from(own, 'latin1'));
    this.longest = Math.max(this.longest, own.length);
    this.holdsCodes ||= /\p{Cc}/u.test(own);
    return line.length > this.room;
  }

  /** Records that hold more than text, where nothing says which bytes those are, are kept in EBCDIC. */
  close(): void {
    const { step, dd } = this;
    this.writer.close();
    const written = { paths: [this.path], format: WORK, label: dd };
    const {
      parts: [part],
      declared,
    } = step.dd(dd);
    if (part?.kind === 'sysout' && part.internalReader && step.dd(dd) !== step.request.dds[dd]) {
      step.print(SUBMITTED, linesOfRecords(written));
      return;
    }
    const entry = step.entryOf(dd);
    const known = withLayout(entry && columnsOfEntry(entry, step.layouts), declared?.layout, step.layouts);
    const isRaw = this.holdsCodes && part?.kind === 'dataset' && !known.includes(BINARY) && !isEbcdic(step.pageFor(dd));
    const encoding = isRaw ? this.ebcdic : step.pageFor(dd);
    const recfm = step.settled(dd).recfm ?? (step.settled(dd).lrecl ? 'FB' : 'VB');
    const length = step.settled(dd).lrecl ? this.room : Math.max(USUAL_LENGTH, this.longest);
    const columns = this.holdsCodes || known.includes(BINARY) ? known : TEXT.repeat(length);
    const sink = step.sink(dd, {
      format: { recfm, lrecl: length + (recfm === 'VB' ? RDW : 0), encoding },
      columns,
      layout: entry?.layout,
    });
    const { toPage } = pageOf(encoding);
    const ofBinary = isEbcdic(encoding) ? toPage : pageOf(this.ebcdic).toPage;
    writeRecords(sink, (writer) => {
      for (const reader = readerOf(written); reader.next(); )
        writer.write(recode(bytesIn(reader), toPage, ofBinary, known));
    });
    sink.finish();
  }
}

interface Input {
  readonly source: Source;
  readonly reader: RecordReader;
  readonly page: Page;
  /** For DISKRU: the new records, and the last one read, which DISKW may yet replace. */
  readonly update?: { readonly output: Output; last?: string; isChanged: boolean };
}

export class Execio {
  private readonly inputs = new Map<string, Input>();
  private readonly outputs = new Map<string, Output>();
  private readonly ofBinary: Uint8Array;

  constructor(
    private readonly step: DdStep,
    private readonly exchange: Exchange,
    private readonly ebcdic: string,
  ) {
    this.ofBinary = pageOf(ebcdic).fromPage;
  }

  isOpen(dd: string): boolean {
    return this.inputs.has(dd) || this.outputs.has(dd);
  }

  closeAll(): void {
    for (const dd of [...this.inputs.keys(), ...this.outputs.keys()]) this.close(dd);
  }

  /** It throws a UserError where TSO gives 20. */
  async run(command: string): Promise<number> {
    const [, amount, how = '', dd = '', first, rest = ''] = SYNTAX.exec(command.toUpperCase()) ?? [];
    const stem = /\bSTEM\s+(\S+)/.exec(rest)?.[1];
    const words: string[] = rest.replace(/\bSTEM\s+\S+/, '').match(/\S+/g) ?? [];
    const unknown = words.find((word) => !/^(FINIS|OPEN|FIFO|LIFO|SKIP)$/.test(word));
    if (!amount || unknown) throw controlError(undefined, `IRX0601E EXECIO does not take ${unknown ?? command.trim()}`);
    const count = amount === '*' ? Number.POSITIVE_INFINITY : Number(amount);
    const isWanted = count > 0 || words.includes('OPEN') || this.isOpen(dd);
    const place = words.includes('SKIP') ? 'SKIP' : words.includes('LIFO') ? 'PUSH' : 'QUEUE';
    const code = !isWanted
      ? 0
      : how === 'DISKW'
        ? await this.write(dd, count, stem)
        : this.read(this.input(dd, how), count, Number(first ?? 0), stem, place);
    if (words.some((word) => word === 'FINIS')) this.close(dd);
    return code;
  }

  private input(dd: string, how: string): Input {
    if (this.outputs.has(dd)) throw controlError(undefined, `IRX0650E ${dd} is open for output`);
    const known = this.inputs.get(dd);
    if (known) return known;
    const source = this.step.source(dd);
    const update = how === 'DISKRU' ? { output: new Output(this.step, dd, this.ebcdic), isChanged: false } : undefined;
    const input = { source, reader: readerOf(source), page: pageOf(source.format.encoding), update };
    this.inputs.set(dd, input);
    return input;
  }

  private next({ source, reader, page, update }: Input): string | undefined {
    if (update?.last !== undefined) update.output.write(update.last);
    const bytes = reader.next() ? Buffer.from(bytesIn(reader)) : undefined;
    const columns = isEbcdic(source.format.encoding) ? '' : (source.columns ?? '');
    const line = bytes && recode(bytes, page.fromPage, this.ofBinary, columns).toString('latin1');
    if (update) update.last = line;
    return line;
  }

  private read(
    input: Input,
    count: number,
    first: number,
    stem: string | undefined,
    place: 'SKIP' | 'PUSH' | 'QUEUE',
  ): number {
    if (first > 0 && first <= input.reader.count)
      throw controlError(undefined, `IRX0604E EXECIO has already passed record ${first}`);
    while (input.reader.count + 1 < first && this.next(input) !== undefined);
    let done = 0;
    for (let hasMore = true; hasMore && done < count; ) {
      const lines: string[] = [];
      while (hasMore && done + lines.length < count && lines.length < AT_ONCE) {
        const line = this.next(input);
        hasMore = line !== undefined;
        if (line !== undefined) lines.push(line);
      }
      const before = done;
      if (stem) this.exchange.set(lines.flatMap((line, index) => [stem + (before + index + 1), line]));
      else if (place !== 'SKIP') this.exchange.stack(place, lines);
      done += lines.length;
    }
    if (stem) this.exchange.set([`${stem}0`, String(done)]);
    return done < count && Number.isFinite(count) ? CODES.ended : 0;
  }

  /** With an asterisk, it stops at a null string, or at a variable that has no value. */
  private async write(dd: string, count: number, stem: string | undefined): Promise<number> {
    const { update } = this.inputs.get(dd) ?? {};
    if (this.inputs.has(dd) && count > 0 && (update?.last === undefined || count !== 1))
      throw controlError(
        undefined,
        `IRX0651E ${dd} is open for input, and EXECIO can only replace the record that DISKRU has just read`,
      );
    if (update && count > 0 && !this.isRewritable(dd))
      throw unsupported(`EXECIO's update of ${dd}, which is concatenated, a cluster or allocated with MOD,`);
    if (!this.isOpen(dd)) this.outputs.set(dd, new Output(this.step, dd, this.ebcdic));
    let code = 0;
    for (let done = 0; done < count; ) {
      const start = done;
      const names = Array.from(
        { length: Math.min(AT_ONCE, count - done) },
        (_, index) => `${stem}${start + index + 1}`,
      );
      for (const [index, line] of (stem ? await this.exchange.get(names) : [await this.exchange.read()]).entries()) {
        if (!Number.isFinite(count) && !line) return code;
        const text = line ?? (stem ? (names[index] as string) : '');
        if (update) Object.assign(update, { last: text, isChanged: true });
        if (update ? text.length > update.output.room : this.outputs.get(dd)?.write(text)) code = CODES.cut;
        done++;
      }
    }
    return code;
  }

  /** An update writes all the records again, so they must take the place of just those that were read. */
  private isRewritable(dd: string): boolean {
    const [part, other] = this.step.dd(dd).parts;
    const { entry = {} } = this.inputs.get(dd)?.source ?? {};
    return !other && !(part?.kind === 'dataset' && part.append) && !isCluster(entry);
  }

  private close(dd: string): void {
    const input = this.inputs.get(dd);
    if (input) this.step.count(dd, input.reader.count);
    while (input?.update?.isChanged && this.next(input) !== undefined);
    input?.reader.close();
    (input?.update?.isChanged ? input.update.output : this.outputs.get(dd))?.close();
    this.inputs.delete(dd);
    this.outputs.delete(dd);
  }
}
