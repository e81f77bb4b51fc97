/**
 * Rows in columns, with control breaks and totals. It holds one row and the running totals, never the rows before.
 *
 * Nothing is cut: text too long for its column goes on in the next line, and a number too long pushes the line right.
 */
import { UserError } from '../../common/errors.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { type Field, fieldOf, textOf } from '../../records/record/record.js';
import { RecordView } from '../../records/record/record-view.js';
import { type FieldName, getField, ownerOf } from '../fields.js';
import { type Amount, RunningTotal } from '../total.js';
import { type Pages, wrapped } from './pages.js';
import { pictureOf, showField, showNumber, wholePicture, widthOf } from './printed-values.js';

export type Printable = string | Amount | undefined;

export interface Column<Row> {
  /** A line feed starts another line of the heading. */
  readonly heading: string;
  /** A field of the row, which then gives the width and picture, or a function. An array prints on several lines. */
  readonly value: FieldName<Row> | ((row: Row) => Printable | readonly Printable[]);
  readonly width?: number;
  /** An edit picture such as `ZZ,ZZ9.99-`. */
  readonly picture?: string;
  /** Sets text to the right, as numbers are. */
  readonly right?: boolean;
  readonly total?: boolean;
}

export interface ControlBreak<Row> {
  /** A group ends when this changes, or when a break listed before this one does. */
  readonly by: FieldName<Row> | ((row: Row) => string | number);
  /** One or more lines above the group, from its first row. */
  readonly heading?: (row: Row) => string | readonly string[];
  /** The label of the group's total line. Without one, no total prints. */
  readonly total?: (row: Row, count: number) => string;
  readonly newPage?: boolean;
}

export interface TableDefinition<Row> {
  readonly columns: readonly Column<Row>[];
  /** The major break first. */
  readonly breaks?: readonly ControlBreak<Row>[];
  /** The label of the grand total line. */
  readonly total?: (count: number) => string;
  /** Only the rows that pass are added to totals and counts. */
  readonly counts?: (row: Row) => boolean;
  /** With false, only the total lines print. */
  readonly detail?: boolean;
}

export interface Table<Row> {
  add(row: Row): void;
  /** Prints the totals still due. Another `add` starts afresh. */
  end(): void;
}

interface PlacedColumn<Row> extends Column<Row> {
  readonly field?: Field;
  readonly start: number;
  readonly width: number;
}

interface Group<Row> {
  readonly first: Row;
  readonly key: unknown;
  readonly sums: readonly RunningTotal[];
  count: number;
}

/** A total has room for a thousand rows of its field's largest value before it pushes the line right. */
const TOTAL_DIGITS = 3;

/** The copybook's field that a column names. A row may also be a plain object, or hold records. */
function recordField<Row>(row: Row, source: Column<Row>['value']): Field | undefined {
  if (typeof source !== 'string') return undefined;
  const [owner, property] = ownerOf(row, source);
  return owner instanceof RecordView ? fieldOf(owner, property) : undefined;
}

function placeColumns<Row>(columns: readonly Column<Row>[], row: Row, pageWidth: number): PlacedColumn<Row>[] {
  const sized = columns.map((column) => {
    const field = recordField(row, column.value);
    const picture = column.picture ?? (field && pictureOf(field, column.total ? TOTAL_DIGITS : 0));
    const natural = column.width ?? picture?.length ?? (field ? widthOf(field) : 1);
    const width = Math.max(natural, ...column.heading.split('\n').map((line) => line.length));
    return { ...column, field, picture, width, right: column.right ?? picture !== undefined };
  });
  const widthWith = (gap: number, count = sized.length): number =>
    sized.slice(0, count).reduce((sum, { width }) => sum + width + gap, 0);
  const gap = [2, 1].find((blanks) => widthWith(blanks) - blanks <= pageWidth);
  if (gap) return sized.map((column, index) => ({ ...column, start: widthWith(gap, index) }));
  throw new UserError({
    code: 'REPORT_TOO_WIDE',
    message: `the columns take ${widthWith(1) - 1} positions, and a page has ${pageWidth}`,
    remedy: 'Give a column a smaller width or picture, or leave one out.',
  });
}

function isAmount(value: unknown): value is Amount {
  return typeof value === 'number' || Decimal.isDecimal(value);
}

function valueIn<Row>(row: Row, source: FieldName<Row> | ((row: Row) => unknown)): unknown {
  return typeof source === 'string' ? getField(row, source) : source(row);
}

/** A field's characters, since a group has no value of its own. */
function breakKey<Row>(row: Row, by: ControlBreak<Row>['by']): string {
  const value = valueIn(row, by);
  return value instanceof RecordView ? textOf(value) : String(value);
}

function cellLines<Row>(column: PlacedColumn<Row>, value: unknown): string[] {
  const { picture, width, right } = column;
  if (Array.isArray(value)) return value.flatMap((item) => cellLines(column, item));
  if (isAmount(value)) return [showNumber(value, picture).padStart(width)];
  return wrapped(String(value ?? ''), width).map((line) => (right ? line.padStart(width) : line));
}

export class ReportTable<Row> implements Table<Row> {
  readonly #pages: Pages;
  readonly #definition: TableDefinition<Row>;
  readonly #unfinished: Set<{ end(): void }>;
  #columns: readonly PlacedColumn<Row>[] = [];
  #headings: readonly string[] = [];
  /** The whole table, then the open group of each break. */
  #groups: Group<Row>[] = [];

  /** The table stands in `unfinished` while it has totals due, so that its report can end it. */
  constructor(pages: Pages, definition: TableDefinition<Row>, unfinished: Set<{ end(): void }>) {
    this.#unfinished = unfinished;
    this.#pages = pages;
    this.#definition = definition;
  }

  add(row: Row): void {
    const { breaks = [], counts, detail = true } = this.#definition;
    if (this.#groups.length === 0) this.#begin(row);
    const keys = breaks.map(({ by }) => breakKey(row, by));
    const changed = keys.findIndex((key, level) => key !== this.#groups[level + 1]?.key);
    const above: string[] = [];
    if (changed >= 0) {
      this.#closeGroups(changed + 1);
      for (const [level, { heading, newPage }] of [...breaks.entries()].slice(changed)) {
        this.#openGroup(row, keys[level]);
        if (newPage) this.#pages.endPage();
        if (heading) above.push(...[heading(row)].flat());
      }
    }
    if (above.length > 0) this.#pages.gap();
    const lines = detail ? [...above, ...this.#rowLines(row)] : above;
    if (lines.length > 0) this.#pages.print(lines, this.#headings);
    if (!counts || counts(row)) this.#addToTotals(row);
  }

  end(): void {
    this.#closeGroups(0);
    this.#unfinished.delete(this);
  }

  #begin(row: Row): void {
    this.#columns = placeColumns(this.#definition.columns, row, this.#pages.width);
    const depth = Math.max(...this.#columns.map(({ heading }) => heading.split('\n').length));
    const headings = this.#columns.map((column) => {
      const lines = column.heading.split('\n');
      const aligned = column.right ? lines.map((line) => line.padStart(column.width)) : lines;
      return [...Array<string>(depth - lines.length).fill(''), ...aligned, '-'.repeat(column.width)];
    });
    this.#headings = this.#joined(headings);
    this.#openGroup(row, undefined);
    this.#unfinished.add(this);
  }

  #openGroup(first: Row, key: unknown): void {
    this.#groups.push({ first, key, sums: this.#columns.map(() => new RunningTotal()), count: 0 });
  }

  #addToTotals(row: Row): void {
    for (const group of this.#groups) group.count++;
    for (const [index, column] of this.#columns.entries()) {
      if (!column.total) continue;
      for (const amount of [valueIn(row, column.value)].flat().filter(isAmount)) {
        for (const { sums } of this.#groups) sums[index]?.add(amount);
      }
    }
  }

  #closeGroups(keep: number): void {
    const { breaks = [], total, detail = true } = this.#definition;
    for (const [level, { first, count, sums }] of [...this.#groups.entries()].slice(keep).reverse()) {
      const label = level === 0 ? total?.(count) : breaks[level - 1]?.total?.(first, count);
      if (label === undefined) continue;
      // Where no detail prints, the lowest totals are the table's rows and need no rule above them.
      const ruled = detail || level < breaks.length;
      this.#pages.print(this.#totalLines(label, sums, ruled ? (level === 0 ? '=' : '-') : ''), this.#headings);
      if (ruled) this.#pages.gap();
    }
    this.#groups = this.#groups.slice(0, keep);
  }

  #totalLines(label: string, sums: readonly RunningTotal[], rule: string): string[] {
    const cells = this.#columns.map((column, index) => (column.total ? cellLines(column, sums[index]?.amount) : []));
    const [figures = ''] = this.#joined(cells);
    const [rules = ''] = this.#joined(this.#columns.map(({ total, width }) => (total ? [rule.repeat(width)] : [])));
    const room = figures ? figures.search(/\S/) - 1 : this.#pages.width;
    const lines = label.length <= room ? [label + figures.slice(label.length)] : [label, figures];
    return rule ? [rules, ...lines] : lines;
  }

  #rowLines(row: Row): string[] {
    const cell = (column: PlacedColumn<Row>): unknown =>
      typeof column.value === 'string' && column.field && !column.picture
        ? showField(...(ownerOf(row, column.value) as [Record<string, string>, string]))
        : valueIn(row, column.value);
    return this.#joined(this.#columns.map((column) => cellLines(column, cell(column))));
  }

  /** Sets each column's lines side by side. */
  #joined(cells: readonly (readonly string[])[]): string[] {
    return Array.from({ length: Math.max(...cells.map((lines) => lines.length)) }, (_, row) =>
      this.#columns.reduce((line, { start }, index) => {
        const text = cells[index]?.[row];
        return text ? `${line.padEnd(start - 1)}${start > 0 ? ' ' : ''}${text}` : line;
      }, ''),
    );
  }
}

/** A totalled column of money, with room for so many digits before the point. */
export function money<Row>(heading: string, value: Column<Row>['value'], digits = 7): Column<Row> {
  return { heading, value, picture: `${wholePicture(digits)}.99-`, total: true };
}
