/** A step's return code and the messages behind it. The log stays small however often a program writes to it. */

import { isReturnCode } from '../common/return-codes.js';
import { count } from '../common/wording.js';

const MOST_MESSAGES = 100;

export class StepLog {
  rc = 0;
  readonly #times = new Map<string, number>();
  #dropped = 0;

  add(message: string, rc = 0): void {
    if (!isReturnCode(rc)) throw new RangeError(`${rc} is not a return code, which is a whole number from 0 to 4095`);
    const times = this.#times.get(message) ?? 0;
    // The message that raises the code is the one that explains it, so it is always kept.
    if (times > 0 || rc > this.rc || this.#times.size < MOST_MESSAGES) this.#times.set(message, times + 1);
    else this.#dropped++;
    this.rc = Math.max(this.rc, rc);
  }

  messages(): string[] {
    const lines = [...this.#times].map(([text, times]) =>
      times > 1 ? `${text} (${count(times, 'time')})` : `${text}`,
    );
    return this.#dropped > 0 ? [...lines, `The log leaves out ${count(this.#dropped, 'more message')}.`] : lines;
  }
}
