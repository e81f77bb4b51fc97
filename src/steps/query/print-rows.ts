/** A query's rows as a report. Each column is as wide as its values, and no figure is rounded to fit. */
import { UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import type { Report } from '../../program/reports/report.js';
import { PAGE_WIDTH } from '../../program/reports/report-pages.js';
import type { Column, ControlBreak } from '../../program/reports/report-table.js';
import { Decimal } from '../../records/codecs/decimal.js';
import type { KeptRows } from '../../tools/query/kept-rows.js';
import type { Answer, ResultColumn, Row } from '../../tools/query/run-query.js';
import { placeOfColumn } from './columns.js';
import type { QueryReport } from './options.js';

const NARROWEST_TEXT = 10;
const NONE = '(NONE)';
const headingOf = (name: string): string => name.toUpperCase().replaceAll('_', ' ');

/** A heading that is wider than its values goes on two lines. */
function folded(heading: string, width: number): string {
  const blanks = Array.from(heading.matchAll(/ /g), ({ index }) => index);
  const distance = (at: number): number => Math.abs(heading.length - 1 - 2 * at);
  const [middle] = blanks.sort((one, other) => distance(one) - distance(other));
  if (heading.length <= width || middle === undefined) return heading;
  return `${heading.slice(0, middle)}\n${heading.slice(middle + 1)}`;
}

/** A whole number that is not totalled is usually a code, and so has no commas. */
function columnOf({ name, kind, places }: ResultColumn, index: number, longest: number, bound?: Decimal): Column<Row> {
  if (kind !== 'number' || (places === 0 && !bound)) {
    const right = kind === 'number' || kind === 'inexact';
    return { heading: folded(headingOf(name), longest), value: (row) => row[index] ?? '', width: longest, right };
  }
  const digits = Math.max(1, bound ? bound.toFixed(0).length : longest - places - 1);
  const whole = `${'Z'.repeat(digits - 1)}9`.replace(/(?=(?:.{3})+$)(?!^)/g, ',');
  const picture = `${whole}${places > 0 ? `.${'9'.repeat(places)}` : ''}-`;
  return {
    heading: folded(headingOf(name), picture.length),
    value: (row) => (row[index] ? new Decimal(row[index]) : undefined),
    picture,
    total: bound !== undefined,
  };
}

const widthOf = ({ width = 0, picture = '', heading }: Column<Row>): number =>
  Math.max(width, picture.length, ...heading.split('\n').map((line) => line.length));
const spanOf = (columns: readonly Column<Row>[], gap: number): number =>
  columns.reduce((sum, column) => sum + widthOf(column) + gap, 0);

/** Where the page allows, a total stands on the line of its label. */
function withRoomFor(label: number, columns: readonly Column<Row>[]): readonly Column<Row>[] {
  const before = columns.findIndex(({ total }) => total);
  const more = label + 1 - spanOf(columns.slice(0, before), 2);
  if (before < 1 || more <= 0 || spanOf(columns, 2) + more > PAGE_WIDTH) return columns;
  return columns.map((column, index) => (index === before - 1 ? { ...column, width: widthOf(column) + more } : column));
}

/** Text that does not fit the page goes on in the next line, the widest first. */
function fitted(columns: readonly Column<Row>[]): Column<Row>[] {
  const within = (most: number): Column<Row>[] =>
    columns.map((column) =>
      column.width && !column.right ? { ...column, width: Math.min(column.width, most) } : column,
    );
  const needed = (most: number): number => spanOf(within(most), 1) - 1;
  let most = PAGE_WIDTH;
  while (most > NARROWEST_TEXT && needed(most) > PAGE_WIDTH) most--;
  if (needed(most) <= PAGE_WIDTH) return within(most);
  throw new UserError({
    code: 'REPORT_TOO_WIDE',
    message: `the query's columns take ${needed(most)} positions, and a page has ${PAGE_WIDTH}`,
    remedy: 'Select fewer columns, ROUND the long numbers, or give shorter names with AS.',
  });
}

/** A group that came twice would have two totals, and neither would be its own. */
function checkGrouped(rows: Iterable<Row>, places: readonly number[], names: readonly string[]): void {
  const seen = places.map(() => new Set<string | null | undefined>());
  let last: Row | undefined;
  for (const row of rows) {
    const changed = places.findIndex((place) => row[place] !== last?.[place]);
    last = row;
    if (changed < 0) continue;
    const value = row[places[changed] as number];
    if (seen[changed]?.has(value))
      throw new UserError({
        code: 'NOT_IN_ORDER',
        message: `the rows whose ${names[changed]} is ${value} do not come together`,
        remedy: `End the query with ORDER BY ${names.join(', ')}.`,
      });
    for (const [level, place] of places.entries()) {
      if (level > changed) seen[level]?.clear();
      if (level >= changed) seen[level]?.add(row[place]);
    }
  }
}

/** `bounds` has, by the place of each totalled column, a figure that none of its totals can pass. */
export function printRows(
  report: Report,
  answer: Answer,
  kept: KeptRows,
  { breaks, detail }: QueryReport,
  bounds: ReadonlyMap<number, Decimal>,
): void {
  const places = breaks.map(({ by }) => placeOfColumn(answer, by));
  const names = breaks.map(({ by }) => by);
  if (places.length > 0) checkGrouped(kept.rows(), places, names);
  const levels = breaks.map(({ by, newPage }, level): ControlBreak<Row> => {
    const place = places[level] as number;
    return {
      by: (row) => JSON.stringify(row[place]),
      total: (row, rows) => `${headingOf(by)} ${row[place] || NONE}: ${count(rows, 'ROW', 'ROWS')}`,
      newPage,
    };
  });
  const columns = answer.columns.map((each, index) =>
    columnOf(each, index, kept.widths[index] ?? 0, bounds.get(index)),
  );
  const labels = places.map(
    (place, level) => `${names[level]} `.length + Math.max(NONE.length, kept.widths[place] ?? 0),
  );
  const label = Math.max('TOTAL'.length, ...labels) + `: ${count(kept.count, 'ROW', 'ROWS')}`.length;
  const table = report.table({
    columns: withRoomFor(label, fitted(columns)),
    breaks: levels,
    total: (rows) => `TOTAL: ${count(rows, 'ROW', 'ROWS')}`,
    detail,
  });
  for (const row of kept.rows()) table.add(row);
  table.end();
}
