/** The records of one file that a program was last given. Groups are read ahead, so these are not the last that were read. */
import { collect } from '../../common/errors.js';
import { placeOf } from '../../records/record/record.js';

interface Shown {
  show(record: object): string;
}

export class InHand {
  #first: object | undefined;
  #last: object | undefined;
  #key: Shown | undefined;

  take(first: object | undefined, last = first, key?: Shown): void {
    this.#first = first;
    this.#last = last;
    this.#key = key;
  }

  /** The number of the first of them. */
  get number(): number | undefined {
    return this.#first && placeOf(this.#first).record;
  }

  /** Such as `records 3 to 5, key "K303"`. */
  describe(): string | undefined {
    const first = this.#first;
    if (!first) return undefined;
    const [from, to] = [first, this.#last ?? first].map((record) => placeOf(record).record);
    const key = collect([], () => this.#key?.show(first));
    const records = from !== undefined && (from === to ? `record ${from}` : `records ${from} to ${to}`);
    return [records, key && `key ${key}`].filter(Boolean).join(', ');
  }
}
