import { quotedName } from '../../../common/sql-names.js';
import { codePage } from '../../../records/codecs/code-pages.js';
import { dataLength, LONGEST_RECORD, RDW, type RecordFormat } from '../../../records/files/format.js';
import { RecordWriter } from '../../../records/files/record-writer.js';
import { BINARY, MIXED, SIGN, TEXT } from '../../../records/layout/columns.js';
import type { DdStep } from '../../files/dd-step.js';
import { pageOf } from '../../files/latin1-page.js';
import { formatFault } from '../../files/record-files.js';
import { type Writer, writerOf } from '../fields.js';
import type { Name } from '../language/syntax.js';
import type { Cursor } from '../session/cursor.js';
import { type Thread, warningOf } from '../session/thread.js';
import { DONE, type Outcome, SqlError } from '../sqlcodes.js';
import type { ResultColumn } from '../translation/setting.js';
import type { Form } from './forms.js';

export interface Slot extends Form {
  readonly column: ResultColumn;
  /** From 0. */
  readonly offset: number;
  /** Where the byte is that tells whether it is null. */
  readonly nullAt?: number;
  readonly mayCut?: boolean;
}

export interface RecordPlan {
  /** What every record starts with. Text in it is Latin-1. */
  readonly header: Buffer;
  readonly slots: readonly Slot[];
  readonly length: number;
  /** The byte for a null, and whether it is a character. */
  readonly nullMark: readonly [byte: number, isText: boolean];
  /** A VARCHAR takes only its own length, and moves what follows. */
  readonly isUnpadded?: boolean;
}

export const isTextHeader = (header: Buffer): boolean => header.every((byte) => byte >= 0x20);

function columnsOf({ header, slots, length, nullMark, isUnpadded }: RecordPlan): string {
  const columns = Array.from(BINARY.repeat(length)).fill(isTextHeader(header) ? TEXT : BINARY, 0, header.length);
  for (const { field, offset, nullAt } of slots) {
    const isCharacters = field.kind === 'char' || field.kind === 'varchar' || field.kind === 'zoned';
    if (isCharacters) columns.fill(TEXT, offset + (field.kind === 'varchar' ? 2 : 0), offset + field.length);
    if (field.kind === 'zoned') columns[offset + field.length - 1] = SIGN;
    if (nullAt !== undefined && nullMark[1]) columns[nullAt] = TEXT;
  }
  const moving = isUnpadded
    ? slots.find(({ field }, index) => field.kind === 'varchar' && index < slots.length - 1)
    : undefined;
  return columns.fill(MIXED, moving ? moving.offset + 2 : length).join('');
}

/** The records of one DD. */
export class Unloading {
  private readonly writer: RecordWriter;
  readonly format: RecordFormat;
  readonly finish: () => void;

  constructor(step: DdStep, dd: string, recfm: RecordFormat['recfm'], longest: number, columns?: string) {
    const lrecl = longest + (recfm === 'VB' ? RDW : 0);
    if (lrecl > LONGEST_RECORD)
      throw formatFault(
        `the rows for ${dd} take ${lrecl} bytes, and a record holds ${LONGEST_RECORD}`,
        'Unload fewer columns.',
      );
    const sink = step.sink(dd, { format: { recfm, lrecl, encoding: step.pageFor(dd) }, columns });
    if (dataLength(sink.format) < longest)
      throw formatFault(`the rows for ${dd} take ${longest} bytes, and its records hold ${dataLength(sink.format)}`);
    this.format = sink.format;
    this.writer = new RecordWriter(sink.path, sink.format, { label: sink.label });
    this.finish = () => {
      this.writer.close();
      sink.finish();
    };
  }

  static of(step: DdStep, dd: string, recfm: RecordFormat['recfm'], plans: readonly RecordPlan[]): Unloading {
    const [first, ...others] = plans.map(columnsOf);
    const longest = Math.max(...plans.map(({ length }) => length));
    return new Unloading(
      step,
      dd,
      recfm,
      longest,
      others.every((each) => each === first) ? first : MIXED.repeat(longest),
    );
  }

  writeText(line: string): void {
    this.writer.write(codePage(this.format.encoding).encode(line));
  }

  /** What a value does not fill is binary zeros. */
  async write(thread: Thread, cursor: Cursor, plan: RecordPlan): Promise<Outcome> {
    const { header, slots, nullMark, isUnpadded } = plan;
    const page = pageOf(this.format.encoding);
    const writing = { page, options: thread.subsystem.options, cut: 0 };
    const writers = slots.map(({ column, field, isExternal }): Writer => {
      if (!isExternal) return writerOf(column.type, field, writing);
      const { scale = 0, length } = field;
      const digits = writerOf(
        column.type,
        { kind: 'zoned', length: length - Number(scale > 0), scale, sign: { leads: true, isSeparate: true } },
        writing,
      );
      return (from, start, end, to, at) => {
        digits(from, start, end, to, at);
        if (to[at] === page.toPage[0x2b]) to[at] = page.toPage[0x20] as number;
        if (scale > 0)
          to.copyWithin(at + length - scale, at + length - scale - 1, at + length - 1)[at + length - scale - 1] = page
            .toPage[0x2e] as number;
        return length;
      };
    });
    const record = Buffer.alloc(dataLength(this.format));
    const start = isTextHeader(header) ? header.map((byte) => page.toPage[byte] as number) : header;
    const mark = nullMark[1] ? (page.toPage[nullMark[0]] as number) : nullMark[0];
    let rows = 0;
    let outcome = DONE;
    for (let block = await thread.fetch(cursor); block; block = await thread.fetch(cursor)) {
      for (let row = 0; row < block.length; row++, rows++) {
        const bytes = block.buffers[row] as Buffer;
        let at = (block.offsets[row] as number) + 2;
        let saved = 0;
        record.fill(0).set(start);
        for (let index = 0; index < slots.length; index++) {
          const { field, offset, nullAt, mayCut, column } = slots[index] as Slot;
          const size = bytes.readInt32BE(at);
          at += 4 + Math.max(0, size);
          if (size < 0 && nullAt === undefined) throw new SqlError(-305, column.name);
          if (size < 0) record[(nullAt as number) - saved] = mark;
          const used = size < 0 ? 2 : (writers[index] as Writer)(bytes, at - size, at, record, offset - saved);
          if (writing.cut > 0 && !mayCut && bytes.toString('utf8', at - size, at).trimEnd().length > used)
            throw new SqlError(-404, column.name);
          writing.cut = 0;
          if (isUnpadded && field.kind === 'varchar') saved += field.length - used;
        }
        outcome = warningOf(block, row) ?? outcome;
        this.writer.write(record, 0, this.format.recfm === 'FB' ? record.length : plan.length - saved);
      }
    }
    return { ...outcome, rows };
  }
}

/** A row that is updated moves here, where Db2 leaves it in its place. So a whole table comes by its primary key. */
export async function inKeyOrder(thread: Thread, name: Name): Promise<string> {
  const table = await thread
    .table(name)
    .catch((error: unknown) => (error instanceof SqlError ? undefined : Promise.reject(error)));
  return table?.primaryKey.length ? ` ORDER BY ${table.primaryKey.map(quotedName).join(', ')}` : '';
}
