/** A program's input. Each block has a buffer of its own, so a record that the program holds stays as it was read. */
import { codePage } from '../../records/codecs/code-pages.js';
import { RecordReader } from '../../records/files/record-reader.js';
import type { Layout } from '../../records/layout/layout.js';
import { type RecordType, recordType } from '../../records/record/record.js';
import { asView } from '../../records/record/record-view.js';
import type { Collation } from '../../sort/fields/charset.js';
import type { Reading } from '../order/group-reader.js';
import { type Records, Sequence } from '../order/sequence.js';
import type { Block } from '../order/untouched.js';
import type { StepInput } from '../step-request.js';
import type { CardFile } from '../trail/card-file.js';
import type { CardTrail } from '../trail/card-trail.js';
import { InHand } from './in-hand.js';

/** Every loop over it starts at the first record. */
export interface InputFile<R> extends Records<R> {
  /** The records read so far, by the loop that went furthest. */
  readonly count: number;
  /** The record of a file that must hold exactly one, such as a control card. Undefined with none or several. */
  only(): R | undefined;
}

export interface ControlledInput<R, Header, Trailer, Batch> extends InputFile<R> {
  /** Undefined only for DUMMY. */
  readonly header: Header | undefined;
  readonly trailer: Trailer | undefined;
  /** The header of the batch that a record came in. */
  batchOf(record: R): Batch | undefined;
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
