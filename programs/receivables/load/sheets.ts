/** Edits the rows of a load's sheets, each of which lists its bad rows in a report of its own. */
import { CardEdit, CardListing, type Report, sum } from 'jobstream';

export class Sheets {
  readonly #listings = new Map<Report, CardListing<object>>();

  get rejected(): number {
    return sum(this.#listings.values(), ({ counts }) => counts.card).toNumber();
  }

  list(faults: Report, edit: CardEdit<object>): void {
    const listing = this.#listings.get(faults) ?? new CardListing(faults, { errorsOnly: true });
    this.#listings.set(faults, listing);
    listing.add(edit);
  }

  /** Gives the good rows as edited. No two may have one key. */
  take<R extends object>(
    faults: Report,
    rows: Iterable<R>,
    rule: (edit: CardEdit<R>) => void,
    keyOf: (row: R) => string,
  ): R[] {
    const taken = new Map<string, R>();
    for (const row of rows) {
      const edit = new CardEdit(row);
      rule(edit);
      if (!edit.rejected && taken.has(keyOf(edit.card))) edit.fail(`${keyOf(edit.card)} IS REPEATED`);
      if (!edit.rejected) taken.set(keyOf(edit.card), edit.card);
      this.list(faults, edit);
    }
    return [...taken.values()];
  }
}
