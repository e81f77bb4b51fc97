/** A first pass over a CSV file, for what only the whole file shows: its decimal mark, date order and dropped zeros. */
import { type Field, isNumeric } from '../../layout/field.js';
import type { DateOrder, DecimalMark } from '../options.js';
import { orderShownBy } from './cell-dates.js';
import { markShownBy } from './cell-numbers.js';
import { isShortDigits } from './cell-text.js';
import type { Slot } from './columns.js';
import { type Row, wasQuoted } from './rows.js';

/** What the cells of a text column say about its leading zeros. */
interface Codes {
  /** Some cell has letters or a leading zero, so the column was not saved as numbers. */
  isText: boolean;
  hasFullWidth: boolean;
}

function commonest<Value>(votes: Map<Value, number>): Value | undefined {
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export class Survey {
  /** The numbers of cells that rows have. */
  readonly widths = new Set<number>();
  lastLine = 0;
  readonly #fields: readonly (Field | undefined)[];
  readonly #marks = new Map<DecimalMark, number>();
  readonly #orders = new Map<DateOrder, number>();
  readonly #codes: Codes[];
  readonly #delimiter: string;

  constructor(slots: readonly Slot[][], delimiter: string) {
    this.#delimiter = delimiter;
    this.#fields = slots.map(([slot]) => slot?.field);
    this.#codes = slots.map(() => ({ isText: false, hasFullWidth: false }));
  }

  add(row: Row): void {
    this.widths.add(row.cells.length);
    this.lastLine = row.line;
    for (let index = 0; index < row.cells.length; index++) {
      const cell = row.cells[index] as string;
      const field = this.#fields[index];
      const codes = this.#codes[index];
      if (!field || !codes || cell === '') continue;
      const isTyped = row.stored !== undefined && row.stored[index]?.kind !== 'text';
      if (isTyped && (field.date || isNumeric(field))) continue;
      if (field.date) vote(this.#orders, orderShownBy(cell, field.date));
      else if (isNumeric(field)) vote(this.#marks, markShownBy(cell));
      else if (!codes.isText) {
        codes.isText =
          !/^(?:0|[1-9]\d*)$/.test(cell) ||
          (isShortDigits(cell, field.length) && !isTyped && wasQuoted(row, index, this.#delimiter));
        codes.hasFullWidth ||= cell.length === field.length;
      }
    }
  }

  get mark(): DecimalMark | undefined {
    return commonest(this.#marks);
  }

  get dateOrder(): DateOrder | undefined {
    return commonest(this.#orders);
  }

  /** Whether a spreadsheet may have saved the column as numbers. */
  isAllNumbers(index: number): boolean {
    return this.#codes[index]?.isText === false;
  }

  hasFullWidth(index: number): boolean {
    return this.#codes[index]?.hasFullWidth === true;
  }
}

function vote<Value>(votes: Map<Value, number>, value: Value | undefined): void {
  if (value !== undefined) votes.set(value, (votes.get(value) ?? 0) + 1);
}
