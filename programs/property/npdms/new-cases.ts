/** Numbers and opens disposal cases. */
import { type CalendarDate, type OutputFile, zeroFilled } from 'jobstream';
import { type Case, dayNumberOf, RC, type Stop, stampOf } from '../common.js';
import type { Tables } from '../tables.js';
import { beginScreening } from './screening.js';

type Facts = Pick<Case, 'doc' | 'itemName' | 'fsc' | 'yearMade' | 'cond' | 'qty' | 'unitCost'> &
  Partial<Pick<Case, 'ecn' | 'exch'>>;

export const CASE_NUMBER = /^\d{4}[A-Z]\d{3}$/;
const LAST_SERIAL = 999;

export class NewCases {
  readonly #file: OutputFile<Case>;
  readonly #tables: Tables;
  readonly #today: CalendarDate;
  readonly #stop: Stop;
  readonly #prefix: string;
  #serial = 0;

  constructor(file: OutputFile<Case>, tables: Tables, { today, stop }: { today: CalendarDate; stop: Stop }) {
    this.#file = file;
    this.#tables = tables;
    this.#today = today;
    this.#stop = stop;
    this.#prefix = `${dayNumberOf(today)}S`;
  }

  /** Every case on file, and every deleted one, must pass here before one is opened. */
  note({ caseNo }: Case): void {
    if (caseNo.startsWith(this.#prefix))
      this.#serial = Math.max(this.#serial, Number(caseNo.slice(this.#prefix.length)));
  }

  get full(): boolean {
    return this.#serial >= LAST_SERIAL;
  }

  /** `remedy` tells the operator what to do if the day's numbers have run out. */
  open(facts: Facts, remedy: string): Case {
    if (this.full) this.#stop(`A day has only ${LAST_SERIAL} case numbers. ${remedy}`, RC.refused);
    const caseNo = this.#prefix + zeroFilled(++this.#serial, 3);
    const disposal = this.#file.create({ ...facts, caseNo, qtyLeft: facts.qty, entryDate: stampOf(this.#today) });
    beginScreening(disposal, this.#tables);
    this.#file.write(disposal);
    return disposal;
  }
}
