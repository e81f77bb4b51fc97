/** A program's output. A record is copied as it is written, so the program may go on changing it. */
import { type CodePage, codePage } from '../../records/codecs/code-pages.js';
import { RecordWriter } from '../../records/files/record-writer.js';
import { isCharacters } from '../../records/layout/field.js';
import type { Layout } from '../../records/layout/layout.js';
import { placeOf, type RecordType, recordType, textOf, writeTo } from '../../records/record/record.js';
import { assignFields } from '../../records/record/record-accessors.js';
import { asView, SHAPE, type Shape, type Watch } from '../../records/record/record-view.js';
import { SharedOutput, type Stretch } from '../order/shared-output.js';
import type { StepOutput } from '../step-request.js';

export interface OutputFile<R> {
  readonly count: number;
  /** In a file of rejects, `reason` goes on the card's receipt. A card listing gives its own. */
  write(record: R, reason?: string): void;
  /** A new record with these values. Its other numbers are zero and its other text blank. */
  create(values?: Partial<R>): R;
  /** A new record with these values, and spaces everywhere else. */
  blank(values?: Partial<R>): R;
}

export interface ControlledOutput<R, Header, Batch> extends OutputFile<R> {
  /** Writes the header. */
  begin(values?: Partial<Header>): void;
  /** Ends the batch before, if there is one. */
  beginBatch(values?: Partial<Batch>): void;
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
