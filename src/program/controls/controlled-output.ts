/** An output whose trailers are worked out from what the program writes. */
import { codePage } from '../../records/codecs/code-pages.js';
import type { Layouts } from '../../records/layout/layouts.js';
import { bytesOf, recordType } from '../../records/record/record.js';
import { filled, type OutputOpening, StepOutputFile } from '../files/output-file.js';
import { ControlRecords } from './control-records.js';
import type { ControlRecord, Controls, Envelope } from './declaration.js';
import { mark, Tally } from './tally.js';

export class ControlledOutputFile extends StepOutputFile {
  readonly #controls: Controls;
  readonly #records: ControlRecords;
  readonly #layouts: Layouts;
  readonly #opening: OutputOpening;
  #file: Tally | undefined;
  #batch: Tally | undefined;

  constructor(opening: OutputOpening, controls: Controls, layouts: Layouts) {
    super(opening);
    this.#opening = opening;
    this.#controls = controls;
    this.#layouts = layouts;
    this.#records = new ControlRecords(controls, layouts, opening.file.format.encoding);
    if (!controls.header) this.#file = new Tally(controls, undefined, controls.blocks?.of);
  }

  override get count(): number {
    return this.#file?.count ?? 0;
  }

  begin(values?: object): void {
    const { header, blocks } = this.#controls;
    if (!header || this.#file) this.#refuse(header ? 'has been begun already' : 'declares no header');
    const record = this.#made(header, values);
    this.#file = new Tally(this.#controls, record, blocks?.of);
    this.#put(record);
  }

  /** A batch that gets no record is left out. */
  beginBatch(values?: object): void {
    const { batch } = this.#controls;
    if (!batch?.header) this.#refuse('declares no batch');
    this.#begun();
    this.#endBatch();
    this.#batch = new Tally(batch, this.#made(batch.header, values));
  }

  override write(record: object, reason?: string): void {
    const file = this.#begun();
    const batch = this.#batch;
    if (this.#controls.batch && !batch) this.#refuse('needs beginBatch() before its first record');
    if (batch?.header && batch.count === 0) {
      file.batches++;
      batch.records++;
      this.#put(batch.header);
    }
    super.write(record, reason);
    const taken = this.#records.read(this.inOwnPage(record))?.part;
    if (taken) this.#refuse(`was given a record that would be taken for its ${taken}`);
    for (const tally of batch ? [file, batch] : [file]) {
      tally.records++;
      tally.add(record);
    }
  }

  /** Its trailers need every record to be added up. */
  override passerOf(): undefined {
    return undefined;
  }

  /** It is not called for a file that the program left unfinished, which so never passes for a whole one. */
  finish(): void {
    const { blocks } = this.#controls;
    const file = this.#begun();
    this.#endBatch();
    this.#end(this.#controls, file);
    const {
      layout,
      file: { format },
    } = this.#opening;
    const fill =
      blocks &&
      codePage(format.encoding).encode(blocks.fill.repeat(format.recfm === 'FB' ? format.lrecl : layout.length));
    for (let records = file.records; fill && records % blocks.of > 0; records++) this.writeBytes(fill);
  }

  #refuse(why: string): never {
    throw new TypeError(`${this.#opening.file.label} ${why}`);
  }

  #begun(): Tally {
    return this.#file ?? this.#refuse('needs begin(), which writes its header');
  }

  #made(declared: ControlRecord, values?: object): object {
    const type = recordType(this.#layouts.get(declared.layout), this.#opening.file.format.encoding);
    const record = filled(type.create(), values);
    mark(record, declared);
    return record;
  }

  #put(record: object): void {
    this.#begun().records++;
    this.writeBytes(bytesOf(record));
  }

  #endBatch(): void {
    if (this.#batch?.count) this.#end(this.#controls.batch ?? {}, this.#batch);
    this.#batch = undefined;
  }

  #end({ trailer }: Envelope, tally: Tally): void {
    if (!trailer) return;
    const record = this.#made(trailer);
    tally.records++;
    tally.fill(record);
    if (tally === this.#file) this.writeBytes(bytesOf(record));
    else this.#put(record);
  }
}
