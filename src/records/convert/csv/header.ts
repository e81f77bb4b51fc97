/** Finds a CSV file's header row and its delimiter, and matches each heading to its fields. */
import { collect, type Place, type Problem, UserError } from '../../../common/errors.js';
import { count, listOf } from '../../../common/wording.js';
import { type Field, tablesOver } from '../../layout/field.js';
import { fullName, parseReference, plainName, shiftOf } from '../../layout/field-names.js';
import { type Layout, leavesOf } from '../../layout/layout.js';
import { quoted } from '../../record/units.js';
import type { ReadingOptions } from '../options.js';
import { checkColumns, renaming } from '../usual-reading.js';
import { allRivals, type Column, csvColumns, MOST_COLUMNS, type Slot } from './columns.js';
import { cellsOfLine } from './rows.js';

const DELIMITERS = [',', ';', '\t', '|'];

export interface Header {
  readonly line: number;
  /** Empty in a workbook. */
  readonly delimiter: string;
  readonly headings: readonly string[];
  /** How many of them name a field. */
  readonly matched: number;
}

export class Headings {
  readonly #layout: Layout;
  readonly #columns: Map<string, Column>;
  readonly #renamed: (heading: string) => string;

  /** `columns` gives the fields of headings that are not their names. */
  constructor(layout: Layout, columns: ReadingOptions['columns']) {
    checkColumns(layout, columns);
    this.#renamed = renaming(columns);
    this.#layout = layout;
    this.#columns = new Map(csvColumns(layout, (area) => area).map((column) => [column.name, column]));
  }

  #fields(heading: string): Field[] {
    const { names } = parseReference(heading.slice(0, 400));
    const named = this.#layout.names.matching(names);
    const wasSo = ({ was }: Field): boolean => was.some((name) => plainName(name) === plainName(names[0] ?? ''));
    const fields = named.length > 0 ? named : this.#layout.fields.filter(wasSo);
    return fields.filter(({ kind, date, level }) => level !== 66 && (kind !== 'group' || date));
  }

  isKnown(written: string): boolean {
    const heading = this.#renamed(written);
    return this.#columns.has(heading.toUpperCase()) || this.#fields(heading).length > 0;
  }

  /** None if the heading names no field. Throws if it does not say which. */
  slotsOf(written: string): Slot[] {
    const heading = this.#renamed(written);
    const exact = this.#columns.get(heading.toUpperCase());
    if (exact) return exact.slots;
    const fields = this.#fields(heading);
    const refuse = (why: string, remedy: string): never => {
      throw new UserError({ code: 'AMBIGUOUS_FIELD', message: `the heading ${quoted(heading)} ${why}`, remedy });
    };
    if (!allRivals(fields))
      refuse('could be several fields', `Say which: ${listOf(fields.slice(0, 8).map(fullName), 'or')}.`);
    const { subscripts } = parseReference(heading);
    return fields.map((field) => {
      const tables = tablesOver(field);
      if (tables.length > 0 && subscripts.length === 0)
        refuse('is in a table', `Say which entry: ${field.name}(${tables.map(() => 1).join(',')}).`);
      return { field, shift: shiftOf(field, tables, subscripts) };
    });
  }
}

/** Of the rows that might be the header, the first that names the most fields. */
export function bestHeader(candidates: readonly Omit<Header, 'matched'>[], headings: Headings): Header | undefined {
  let best: Header | undefined;
  for (const candidate of candidates) {
    const { line, headings: cells } = candidate;
    const matched = new Set(cells.filter((cell) => headings.isKnown(cell)).map((cell) => cell.toUpperCase())).size;
    const isWider = best?.line === line && matched === best.matched && cells.length > best.headings.length;
    if (matched > (best?.matched ?? 0) || isWider) best = { ...candidate, matched };
  }
  return best;
}

/** Among a CSV file's first lines, each tried with every delimiter that it may have. */
export function findHeader(
  lines: readonly string[],
  headings: Headings,
  given?: string,
  usual?: string,
): Header | undefined {
  const declared = given ?? /^"?sep=(.)"?\s*$/i.exec(lines[0] ?? '')?.[1];
  const possible = usual ? [usual, ...DELIMITERS] : DELIMITERS;
  const candidates = lines.flatMap((text, index) =>
    (declared ? [declared] : possible.filter((each) => each === ',' || each === usual || text.includes(each))).map(
      (delimiter) => ({
        line: index + 1,
        delimiter,
        headings: cellsOfLine(text, delimiter),
      }),
    ),
  );
  return bestHeader(candidates, headings);
}

export function noHeader(at: Place, isEmpty: boolean, layout: Layout): UserError {
  const names = leavesOf(layout).map(({ name }) => name);
  return new UserError({
    code: 'NO_HEADER',
    at,
    message: isEmpty
      ? `the ${at.sheet ? 'sheet' : 'file'} is empty, without even a header`
      : `no row near the top names the fields of ${layout.name}`,
    remedy: `Start with a row of field names, such as ${names.slice(0, 3).join(',')}.`,
  });
}

/** A title may stand above the header. A row of data may not, or it would be lost. */
export function checkAbove(rows: readonly { at: Place; cells: string[] }[], header: Header, notes: string[]): void {
  const above = rows.map(({ at, cells }) => ({ at, cells: cells.filter(Boolean) }));
  const unit = header.delimiter === '' ? 'row' : 'line';
  const data = above.find(({ cells }) => cells.length >= 3 && cells.some((cell) => /^[-\d.,]+$/.test(cell)));
  if (data)
    throw new UserError({
      code: 'BAD_HEADER',
      at: data.at,
      message: `this looks like data, but the header is below it, on ${unit} ${header.line}`,
      remedy: 'Move the header to the top.',
    });
  const titles = above.filter(({ cells }) => cells.length > 0).length;
  if (titles > 0)
    notes.push(
      `${count(titles, unit)} above the header on ${unit} ${header.line} ${titles === 1 ? 'was' : 'were'} skipped.`,
    );
}

export interface Binding {
  /** By cell; empty for one that is no field's. */
  readonly slots: readonly Slot[][];
  /** The cells that are neither a field's nor to be skipped. */
  readonly unknown: readonly number[];
}

export function bindHeader(
  at: Place,
  header: Header,
  headings: Headings,
  { skipColumns = [] }: ReadingOptions,
): Binding {
  if (header.headings.length > MOST_COLUMNS)
    throw new UserError({ code: 'LIMIT', at, message: `a CSV file may have at most ${MOST_COLUMNS} columns` });
  const problems: Problem[] = [];
  const skipped = skipColumns.map(plainName);
  const isSkipped = (heading: string): boolean => heading !== '' && skipped.includes(plainName(heading));
  const slots = header.headings.map((heading) =>
    isSkipped(heading) ? [] : (collect(problems, () => headings.slotsOf(heading), at) ?? []),
  );
  const taken = new Map<Field, Set<number>>();
  for (const [index, own] of slots.entries()) {
    if (own.some(({ field, shift }) => taken.get(field)?.has(shift)))
      problems.push({
        code: 'BAD_HEADER',
        at,
        message: `${header.headings[index]} heads two columns`,
        remedy: 'Remove one.',
      });
    for (const { field, shift } of own) taken.set(field, (taken.get(field) ?? new Set<number>()).add(shift));
  }
  if (problems.length > 0) throw new UserError(problems);
  return {
    slots,
    unknown: header.headings.flatMap((heading, index) => (slots[index]?.length || isSkipped(heading) ? [] : [index])),
  };
}
