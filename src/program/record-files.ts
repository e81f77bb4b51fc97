/**
 * A program's record files.
 *
 * Each block is read into a buffer of its own and a record is copied as it is written, so a record that a program
 * holds changes only when the program changes it.
 */
import { type CodePage, codePage } from '../records/codecs/code-pages.js';
import { RecordReader } from '../records/files/record-reader.js';
import { RecordWriter } from '../records/files/record-writer.js';
import { isCharacters } from '../records/layout/field.js';
import type { Layout } from '../records/layout/layout.js';
import { placeOf, type RecordType, recordType, textOf, writeTo } from '../records/record/record.js';
import { assignFields } from '../records/record/record-accessors.js';
import { asView, SHAPE, type Shape, type Watch } from '../records/record/record-view.js';
import type { Collation } from '../sort/fields/charset.js';
import { InHand } from './in-hand.js';
import type { Reading } from './order/group-reader.js';
import { type Records, Sequence } from './order/sequence.js';
import { SharedOutput, type Stretch } from './order/shared-output.js';
import type { Block } from './order/untouched.js';
import type { StepInput, StepOutput } from './step-request.js';
import type { CardFile } from './trail/card-file.js';
import type { CardTrail } from './trail/card-trail.js';

/** Every loop over it starts at the first record. */
export interface InputFile<R> extends Records<R> {
  /** The records read so far, by the loop that went furthest. */
  readonly count: number;
  /** The record of a file that must hold exactly one, such as a control card. Undefined with none or several. */
  only(): R | undefined;
}

export interface OutputFile<R> {
  readonly count: number;
  /** In a file of rejects, `reason` goes on the card's receipt. A card listing gives its own. */
  write(record: R, reason?: string): void;
  /** A new record with these values. Its other numbers are zero and its other text blank. */
  create(values?: Partial<R>): R;
  /** A new record with these values, and spaces everywhere else. */
  blank(values?: Partial<R>): R;
}

export interface ControlledInput<R, Header, Trailer, Batch> extends InputFile<R> {
  /** Undefined only for DUMMY. */
  readonly header: Header | undefined;
  readonly trailer: Trailer | undefined;
  /** The header of the batch that a record came in. */
  batchOf(record: R): Batch | undefined;
}

export interface ControlledOutput<R, Header, Batch> extends OutputFile<R> {
  /** Writes the header. */
  begin(values?: Partial<Header>): void;
  /** Ends the batch before, if there is one. */
  beginBatch(values?: Partial<Batch>): void;
}

/** A record that is kept holds its whole block in memory, and the allocator reuses blocks this small. */
const BLOCK_SIZE = 64 * 1024;

export interface FileOpening {
  readonly dd: string;
  readonly file: StepInput;
  readonly layout: Layout;
  readonly collate: Collation;
  readonly trail?: CardTrail;
}

export class StepInputFile extends Sequence<object> implements InputFile<object> {
  protected readonly trail: CardTrail | undefined;
  readonly #file: StepInput;
  readonly #type: RecordType<object>;
  readonly #readers = new Set<RecordReader>();
  /** Only for a file that holds cards. */
  readonly #cards: { readonly file: CardFile; readonly type: RecordType<object> } | undefined;
  #furthest = 0;

  constructor({ dd, file, layout, collate, trail }: FileOpening) {
    const { encoding } = file.format;
    const cards = trail?.reading(dd);
    super({ layout, page: codePage(encoding), collate, keyed: cards?.file.keys, inHand: new InHand() });
    this.#file = file;
    this.#type = recordType(layout, encoding, trail?.others);
    this.#cards = cards && { file: cards.file, type: recordType(layout, encoding, cards.watch) };
    this.trail = trail;
  }

  get count(): number {
    return this.#furthest;
  }

  /** For the job log, with any header and trailer. */
  get records(): number {
    return this.#furthest;
  }

  only(): object | undefined {
    const [record, another] = this;
    if (another || !record) return undefined;
    this.trail?.judge(record, 'taken');
    this.source.inHand?.take(record);
    return record;
  }

  open(): Reading<object> {
    const { label, paths, format } = this.#file;
    const reader = this.#reader();
    const cards = this.#cards;
    const { inHand } = this.source;
    const next = (): object | undefined => {
      if (!reader.next()) {
        this.#readers.delete(reader);
        inHand?.take(undefined);
        return undefined;
      }
      if (reader.count > this.#furthest) this.#furthest = reader.count;
      const isCard = cards?.file.holds(reader.count);
      const type = cards && isCard ? cards.type : this.#type;
      const record = type.view(reader.buffer, reader.start, reader.length, label, reader.count);
      if (isCard) cards?.file.meet(asView(record), reader.count);
      inHand?.take(record);
      return record;
    };
    const { layout } = this.source;
    if (cards || format.recfm !== 'FB' || layout.root.varies || format.lrecl < layout.length) return next;
    const here = (): Block => {
      const { buffer, start, length, count: number, following } = reader;
      return { paths, buffer, start, length, number, following };
    };
    return Object.assign(next, {
      raw: { blocks: { here, skip: (records: number) => reader.skip(records) }, orders: [] },
    });
  }

  /** A loop that ended early closes its file here. */
  close(): void {
    for (const reader of this.#readers) reader.close();
  }

  /** For the toolkit's own checks, which are no sign of what became of a card. */
  protected *unwatched(): Generator<object> {
    const type = recordType(this.source.layout, this.#file.format.encoding);
    const reader = this.#reader();
    try {
      while (reader.next()) yield type.view(reader.buffer, reader.start, reader.length, this.#file.label, reader.count);
    } finally {
      this.#readers.delete(reader);
      reader.close();
    }
  }

  #reader(): RecordReader {
    const { paths, format, label } = this.#file;
    const reader = new RecordReader(paths, format, { label, keep: true, blockSize: BLOCK_SIZE });
    this.#readers.add(reader);
    return reader;
  }
}

export type Hearing = (record: object, number: number, reason?: string) => void;

export interface OutputOpening {
  readonly file: StepOutput;
  readonly layout: Layout;
  readonly hear?: Hearing;
  readonly watch?: Watch;
}

/** The record itself if it is in the code page of this type, and else a copy that is. `label` names the file. */
export function fittedTo(type: RecordType<object>, page: CodePage, record: object, label: string): object {
  const { layout } = type;
  const shape = asView(record)[SHAPE];
  const { name, length } = shape.group;
  if (length !== layout.length)
    throw new TypeError(`${label} takes ${layout.name} records of ${layout.length} bytes, not ${name} of ${length}`);
  if (shape.page === page) return record;
  const isText = layout.fields.every((field) => field.kind === 'group' || isCharacters(field));
  return isText ? type.view(Buffer.from(page.encode(textOf(record)))) : filled(type.create(), record);
}

export class StepOutputFile implements OutputFile<object> {
  readonly #writer: RecordWriter;
  readonly #type: RecordType<object>;
  readonly #page: CodePage;
  readonly #label: string;
  /** The kind of record last found to need no more than a copy. */
  #fitting: Shape | undefined;
  readonly #hear: Hearing | undefined;
  readonly #file: StepOutput;
  #shared: SharedOutput | undefined;

  constructor({ file, layout, hear, watch }: OutputOpening) {
    const { path, format, label } = file;
    this.#file = file;
    this.#hear = hear;
    this.#writer = new RecordWriter(path, format, { label });
    this.#type = recordType(layout, format.encoding, watch);
    this.#page = codePage(format.encoding);
    this.#label = label;
  }

  get count(): number {
    return this.records;
  }

  /** For the job log, with any header and trailer. */
  get records(): number {
    return this.#writer.count + (this.#shared?.passed ?? 0);
  }

  write(record: object, reason?: string): void {
    this.#shared?.settle();
    writeTo(this.inOwnPage(record), this.#writer);
    this.#hear?.(record, this.records, reason);
  }

  /** For a match's untouched records. */
  passerOf(record: object): ((stretch: Stretch, first: object) => void) | undefined {
    const { format, takes } = this.#file;
    const isPlain = takes && format.recfm === 'FB';
    if (!isPlain || placeOf(record).length !== format.lrecl || this.inOwnPage(record) !== record) return undefined;
    this.#shared ??= new SharedOutput(this.#writer, this.#file);
    const shared = this.#shared;
    return (stretch, first) => {
      shared.pass(stretch);
      this.#hear?.(first, this.records);
    };
  }

  create(values?: object): object {
    return filled(this.#type.create(), values);
  }

  blank(values?: object): object {
    return filled(this.#type.blank(), values);
  }

  close(): void {
    try {
      const whole = this.#shared?.finish();
      if (whole) this.#file.takes?.(whole);
    } finally {
      this.#writer.close();
    }
  }

  protected inOwnPage(record: object): object {
    const shape = asView(record)[SHAPE];
    if (shape === this.#fitting) return record;
    const fitted = fittedTo(this.#type, this.#page, record, this.#label);
    if (fitted === record) this.#fitting = shape;
    return fitted;
  }

  protected writeBytes(bytes: Uint8Array): void {
    this.#writer.write(bytes);
  }
}

export function filled(record: object, values: object | undefined): object {
  if (values) assignFields(asView(record), values);
  return record;
}
