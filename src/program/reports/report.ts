/** The report writer: what a program can print, on the pages that report-pages.ts keeps. */

import { Decimal } from '../../records/codecs/decimal.js';
import { type Amount, amountOf, type Total } from '../total.js';
import type { CardTrail } from '../trail/card-trail.js';
import { type Pages, wrapped } from './pages.js';
import { showNumber } from './printed-values.js';
import { centred, PAGE_WIDTH } from './report-pages.js';
import { type Printable, ReportTable, type Table, type TableDefinition } from './report-table.js';

export interface Report {
  /** Prints lines as they are, on one page if they fit on one. */
  print(...lines: readonly string[]): void;
  /** Starts a new page. These lines stand under the title of it and of the pages after it. */
  newPage(...subtitles: readonly string[]): void;
  table<Row>(definition: TableDefinition<Row>): Table<Row>;
  /** Prints labelled values under a heading, three to a line, and keeps them on one page. */
  form(heading: string, values: Readonly<Record<string, Printable>>): void;
  /** Ends the report's tables and prints its control totals. */
  totals(figures: Readonly<Record<string, Amount | Total | string>>): void;
  /**
   * Prints control totals that must add up to the last of them. One whose label begins with LESS is taken away. If they
   * do not, the program goes on, so that all its controls print, and the step then ends out of balance.
   */
  balance(figures: Readonly<Record<string, Amount | Total>>): void;
}

const FORM_COLUMNS = 3;
const FORM_WIDTH = (PAGE_WIDTH - 3) / FORM_COLUMNS;
const LABEL_WIDTH = 20;

/** A value too long for its place takes the next place too. */
function formLines(values: Readonly<Record<string, Printable>>): string[] {
  const lines: string[] = [];
  for (const [label, value = ''] of Object.entries(values)) {
    const text = typeof value === 'string' ? value : showNumber(value);
    const entry = `${`${label} `.padEnd(LABEL_WIDTH, '.')} ${text}`.trimEnd();
    const place = entry.padEnd(Math.ceil((entry.length + 1) / FORM_WIDTH) * FORM_WIDTH);
    const last = lines.at(-1);
    if (last !== undefined && last.length + entry.length <= PAGE_WIDTH - 3) lines[lines.length - 1] = last + place;
    else lines.push(place);
  }
  return lines.flatMap((line) => wrapped(line, PAGE_WIDTH - 3)).map((line) => `   ${line}`);
}

export class ReportWriter implements Report {
  readonly pages: Pages;
  /** Hears each card that a listing on this report finds fault with. */
  onFindings: ((card: object) => void) | undefined;
  trail: CardTrail | undefined;
  /** See `StepRequest.terse`. */
  isTerse = false;
  /** What each `balance` that failed found. */
  readonly imbalances: string[] = [];
  readonly #warnings: (() => string | undefined)[] = [];
  readonly #empty: string;
  readonly #hasFooter: boolean;
  readonly #openTables = new Set<{ end(): void }>();

  constructor(pages: Pages, empty = 'NOTHING TO REPORT', hasFooter = true) {
    this.pages = pages;
    this.#empty = empty;
    this.#hasFooter = hasFooter;
  }

  print(...lines: readonly string[]): void {
    this.pages.print(lines.flatMap((line) => line.split('\n')));
  }

  newPage(...subtitles: readonly string[]): void {
    this.pages.subtitles = subtitles;
    this.pages.endPage();
  }

  table<Row>(definition: TableDefinition<Row>): Table<Row> {
    const table = new ReportTable(this.pages, definition, this.#openTables);
    const { trail } = this;
    if (!trail?.others) return table;
    return { add: (row) => trail.printing(() => table.add(row)), end: () => trail.printing(() => table.end()) };
  }

  form(heading: string, values: Readonly<Record<string, Printable>>): void {
    this.pages.gap();
    this.pages.print([heading, ...formLines(values)]);
  }

  totals(figures: Readonly<Record<string, Amount | Total | string>>): void {
    this.endBody();
    const texts = Object.entries(figures).map(([label, figure]) => {
      return { label, text: typeof figure === 'string' ? figure : showNumber(amountOf(figure)) };
    });
    // Digits stay in line, with any minus sign standing out to their right.
    const isNegative = ({ text }: { text: string }): boolean => /\d-$/.test(text);
    const signRoom = texts.some(isNegative) ? ' ' : '';
    const shown = texts.map((each) => (isNegative(each) ? each : { ...each, text: each.text + signRoom }));
    const width = Math.max(...shown.map(({ label, text }) => label.length + text.length)) + 4;
    this.pages.gap();
    this.pages.print(shown.map(({ label, text }) => `${`${label} `.padEnd(width - text.length, '.')} ${text}`));
  }

  balance(figures: Readonly<Record<string, Amount | Total>>): void {
    this.totals(figures);
    const lines = Object.entries(figures).map(([label, figure]) => ({ label, amount: amountOf(figure) }));
    const result = lines.pop();
    if (!result || lines.length === 0) throw new RangeError('a balance needs at least two figures');
    const total = lines.reduce(
      (sum, { label, amount }) => (/^ *LESS\b/.test(label) ? sum.minus(amount) : sum.plus(amount)),
      new Decimal(0),
    );
    if (total.eq(result.amount)) return;
    const shown = showNumber(lines.every(({ amount }) => typeof amount === 'number') ? total.toNumber() : total);
    this.print(`*** OUT OF BALANCE: THE LAST LINE SHOULD BE ${shown} ***`);
    const terms = lines.map(({ label }) => label.trim()).join(', ');
    this.imbalances.push(`${result.label.trim()} is ${showNumber(result.amount)}, but should be ${shown} (${terms})`);
  }

  /** Registers something to ask, when the step ends, whether this report gives cause for return code 4. */
  warnAtEnd(warning: () => string | undefined): void {
    this.#warnings.push(warning);
  }

  warnings(): string[] {
    return this.#warnings.flatMap((warning) => warning() ?? []);
  }

  /** The last line shows a reader that no page is missing, or that the step never got to the end. */
  finish(failure?: string): void {
    if (failure === undefined) this.endBody();
    if (this.pages.empty && this.#empty === '') return;
    if (failure === undefined && !this.#hasFooter) return;
    this.pages.gap();
    this.pages.print(
      failure === undefined
        ? [centred('*** END OF REPORT ***')]
        : ['*** REPORT INCOMPLETE ***', ...failure.split('\n')],
    );
  }

  endBody(): void {
    for (const table of this.#openTables) table.end();
    if (this.pages.empty && this.#empty !== '') this.print(this.#empty);
  }
}
