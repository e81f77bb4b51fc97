/** What the CSV and JSON Lines readers share: rows go in, and records come out until the first fault. */
import { formatProblem, type Place } from '../../../common/errors.js';
import { count } from '../../../common/wording.js';
import { RecordList } from '../../files/cursor.js';
import { dataLength, type RecordFormat } from '../../files/format.js';
import type { Layout } from '../../layout/layout.js';
import type { AsideFile, Fault } from './aside-file.js';
import { ProblemList } from './problem-list.js';
import type { Punch } from './punch.js';

export interface NamedValuesShape {
  readonly file: string;
  readonly layout: Layout;
  readonly format: RecordFormat;
  readonly aside?: AsideFile;
  readonly notes: string[];
}

const BATCH = 256;

export class PunchedRecords {
  readonly #problems = new ProblemList();
  readonly #punch: Punch;
  readonly #format: RecordFormat;
  readonly #aside?: AsideFile;
  #batch: Buffer[] = [];
  #taken = 0;
  #marked = 0;
  #firstMarked?: string;

  constructor(punch: Punch, format: RecordFormat, aside?: AsideFile) {
    this.#aside = aside;
    this.#punch = punch;
    this.#format = format;
  }

  get isFull(): boolean {
    return this.#batch.length >= BATCH;
  }

  /** `placeOf` gives the place of one value, or of the row. `original` is the row as it was written. */
  add(values: readonly string[], placeOf: (index?: number) => Place, original: () => string): void {
    const record = this.#punch.record(values);
    for (const { index, ...fault } of this.#punch.marked) {
      this.#firstMarked ??= formatProblem({ ...fault, at: placeOf(index) });
      this.#marked++;
    }
    const room = dataLength(this.#format);
    if (!record) {
      const faults = this.#punch.faults.map(({ index, ...fault }): Fault => [{ ...fault, at: placeOf(index) }, index]);
      this.refuse(original(), faults);
    } else if (record.length > room) {
      const message = `the record has ${record.length} bytes, and the limit is ${room}`;
      this.refuse(original(), [[{ code: 'RECORD_TOO_LONG', at: placeOf(), message }]]);
    } else if (this.#problems.isEmpty) this.#batch.push(record);
  }

  refuse(original: string, faults: readonly Fault[]): void {
    if (this.#aside) this.#aside.add(`${original}\n`, faults);
    else for (const fault of faults) this.#problems.add(...fault);
  }

  take(): RecordList {
    const list = new RecordList(this.#batch, this.#taken);
    this.#taken += this.#batch.length;
    this.#batch = [];
    return list;
  }

  /** Throws every fault found, or gives the last records. */
  finish(notes: string[]): RecordList {
    this.#problems.throwIfAny();
    if (this.#punch.zeroed > 0) notes.push(`${count(this.#punch.zeroed, 'empty number')} became zero.`);
    if (this.#firstMarked)
      notes.push(`${count(this.#marked, 'cell')} did not fit, for the job to list. The first:\n${this.#firstMarked}`);
    return this.take();
  }
}
