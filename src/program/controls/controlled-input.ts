/** An input with a header and a trailer. All of it is proved before the program is given its first record. */
import { type Place, UserError } from '../../common/errors.js';
import { lastNotAbove } from '../../common/objects.js';
import type { Layouts } from '../../records/layout/layouts.js';
import { copyOf, placeOf } from '../../records/record/record.js';
import { type FileOpening, StepInputFile } from '../files/input-file.js';
import { ControlRecords, type Part } from './control-records.js';
import type { Controls } from './declaration.js';
import { Tally } from './tally.js';

const REMEDY = 'Records were lost, added or changed on the way. Ask for the file again.';

const unproved = (message: string, at?: Place): UserError =>
  new UserError({ code: 'OUT_OF_BALANCE', at, message, remedy: REMEDY });

/** Follows the records in order. Several whole files may come one after another, as decks do. */
class Proof {
  #file: Tally | undefined;
  #batch: Tally | undefined;
  #ended = 0;
  #fillsDue = 0;

  constructor(private readonly controls: Controls) {}

  take(record: object, control: ReturnType<ControlRecords['read']>): void {
    const { header, trailer, batch, blocks } = this.controls;
    const { file, record: number } = placeOf(record);
    const part = control?.part ?? 'detail';
    const refuse = (why: string): never => {
      throw unproved(`this ${part === 'fill' ? 'filler' : part} ${why}`, { file: file ?? '', record: number });
    };
    if (part === 'fill') {
      if (this.#file || this.#fillsDue-- <= 0) refuse('is not at the end of the last block');
      return;
    }
    if (part === 'header' && this.#file && trailer) refuse('comes before the trailer of the records above it');
    if (part !== 'header' && !this.#file && header)
      refuse(this.#ended ? 'comes after the trailer' : 'comes before any header');
    if (part === 'header' || !this.#file) this.#file = new Tally(this.controls, control?.view, blocks?.of);
    if (this.#batch && part !== 'detail' && part !== 'batch trailer') refuse('comes before the trailer of its batch');
    if (batch && !this.#batch && (part === 'detail' || part === 'batch trailer')) refuse('is in no batch');
    if (batch && part === 'batch header') {
      this.#batch = new Tally(batch, control?.view);
      this.#file.batches++;
    }
    for (const tally of this.#batch ? [this.#file, this.#batch] : [this.#file]) {
      tally.records++;
      if (!control) tally.add(record);
    }
    const ending = part === 'trailer' ? this.#file : part === 'batch trailer' ? this.#batch : undefined;
    if (!ending || !control) return;
    const differences = ending.differences(control.view);
    if (differences.length > 0) refuse(`does not agree with its records: ${differences.join('; ')}`);
    this.#batch = undefined;
    if (part !== 'trailer') return;
    this.#fillsDue = blocks ? (blocks.of - (ending.records % blocks.of)) % blocks.of : 0;
    this.#file = undefined;
    this.#ended++;
  }

  finish(label: string): void {
    const { header, trailer } = this.controls;
    const lacking = this.#batch
      ? 'the trailer of its last batch'
      : trailer && (this.#file || !this.#ended)
        ? 'a trailer'
        : header && !this.#file && !this.#ended && 'a header';
    if (lacking) throw unproved(`the file ends without ${lacking}`, { file: label });
  }
}

export class ControlledInputFile extends StepInputFile {
  readonly #records: ControlRecords;
  /** By their numbers. */
  readonly #controls = new Map<number, NonNullable<ReturnType<ControlRecords['read']>>>();
  readonly #numbers: Record<Part, number[]> = { header: [], trailer: [], 'batch header': [], 'batch trailer': [] };
  #lastHeader: number | undefined;
  #details = 0;

  constructor(opening: FileOpening, controls: Controls, layouts: Layouts) {
    super(opening);
    this.#records = new ControlRecords(controls, layouts, opening.file.format.encoding);
    if (!opening.file.isDummy) this.#prove(opening.file.label);
  }

  override get count(): number {
    return this.#details;
  }

  /** Of several files, the one whose record is in hand: groups are read ahead, and so may be past the next header. */
  get header(): object | undefined {
    const { header } = this.#numbers;
    return this.#before(header, this.source.inHand?.number ?? this.#lastHeader ?? header[0]);
  }

  /** With no record in hand, the last. */
  get trailer(): object | undefined {
    const { trailer } = this.#numbers;
    const held = this.source.inHand?.number;
    return this.#controls.get(trailer.at(held === undefined ? -1 : lastNotAbove(trailer, held) + 1) ?? 0)?.view;
  }

  /** The header of the batch that a detail came in. */
  batchOf(detail: object): object | undefined {
    return this.#before(this.#numbers['batch header'], placeOf(detail).record);
  }

  override open(): () => object | undefined {
    const read = super.open();
    let details = 0;
    return () => {
      for (let record = read(); record; record = read()) {
        const control = this.#controls.get(placeOf(record).record ?? 0);
        if (control) {
          const message = `it is a ${control.part === 'fill' ? 'filler' : control.part}, and the file has been proved`;
          this.trail?.judge(record, 'bypassed', [{ message, effect: 'warning', columns: [] }]);
          if (control.part === 'header') this.#lastHeader = placeOf(record).record;
          continue;
        }
        this.#details = Math.max(this.#details, ++details);
        return record;
      }
      return undefined;
    };
  }

  #before(numbers: readonly number[], record = 0): object | undefined {
    return this.#controls.get(numbers[lastNotAbove(numbers, record)] ?? 0)?.view;
  }

  #prove(label: string): void {
    const proof = new Proof(this.#records.controls);
    for (const record of this.unwatched()) {
      const found = this.#records.read(record);
      const control = found && { ...found, view: copyOf(found.view) };
      proof.take(record, control);
      if (!control) continue;
      const { record: number = 0 } = placeOf(record);
      this.#controls.set(number, control);
      if (control.part !== 'fill') this.#numbers[control.part].push(number);
    }
    proof.finish(label);
  }
}
