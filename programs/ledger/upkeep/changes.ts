/** The audit trail of an upkeep run. */
import { fieldNames, fieldOf, type Report, type Table, textOf } from 'jobstream';

interface Change {
  readonly key: string;
  readonly what: string;
  readonly was?: string;
  readonly now?: string;
}

export class Changes {
  readonly #table: Table<Change>;

  constructor(report: Report, keyHeading: string) {
    this.#table = report.table<Change>({
      columns: [
        { heading: keyHeading, value: 'key', width: 21 },
        { heading: 'CHANGE', value: 'what', width: 24 },
        { heading: 'WAS', value: (change) => change.was, width: 40 },
        { heading: 'NOW', value: (change) => change.now, width: 40 },
      ],
    });
  }

  add(change: Change): void {
    this.#table.add(change);
  }

  fields<R extends object>(key: string, old: R, now: R): void {
    for (const field of fieldNames(old).filter((name) => textOf(old, name) !== textOf(now, name))) {
      const { name, called = name } = fieldOf(old, field);
      this.add({
        key,
        what: called.replaceAll('-', ' '),
        was: String(Reflect.get(old, field)),
        now: String(Reflect.get(now, field)),
      });
    }
  }
}
