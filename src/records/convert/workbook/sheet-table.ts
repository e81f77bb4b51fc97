/** A sheet as a table of rows under a header, with the faults that only a sheet can have. */
import { type Place, UserError } from '../../../common/errors.js';
import { count, listOf, showRanges, withCommas } from '../../../common/wording.js';
import type { RecordCursor } from '../../files/cursor.js';
import { csvCell, csvRow } from '../csv/cell-text.js';
import { bestHeader, checkAbove, type Header, Headings, noHeader } from '../csv/header.js';
import { type Table, type TableOptions, tableRecords } from '../csv/table-records.js';
import type { NamedValuesShape } from '../input/punched-records.js';
import type { SourceFile } from '../input/source-file.js';
import { FIRST_LINES } from '../input/text-file.js';
import { chooseSheet } from './choose-sheet.js';
import { columnLetters } from './grid.js';
import { Package } from './package.js';
import { type Merge, SheetReader, type SheetRow } from './sheet-rows.js';
import { readWorkbook, type Sheet, type Workbook } from './workbook.js';

/** Rows times columns. A value in each row's last column would otherwise cost hours for a few bytes. */
const MOST_CELLS = 50_000_000;
/** A sheet of no more cells than this is kept in memory, and unpacked only once. */
const MOST_CELLS_KEPT = 500_000;

interface Scan {
  readonly top: readonly SheetRow[];
  readonly width: number;
  readonly merges: readonly Merge[];
  readonly hiddenColumns: ReadonlySet<number>;
  batches(): AsyncIterable<SheetRow[]> | Iterable<SheetRow[]>;
}

/** Reads the sheet to its end, where its merged cells and its checksum are, before any record is made. */
async function scan(book: Workbook, sheet: Sheet, at: Place): Promise<Scan> {
  const reader = new SheetReader(book, sheet);
  const top: SheetRow[] = [];
  let kept: SheetRow[][] | undefined = [];
  let width = 0;
  let rows = 0;
  for await (const batch of reader.rows()) {
    for (const row of batch) {
      if (row.line <= FIRST_LINES) top.push(row);
      width = Math.max(width, row.cells.length);
    }
    rows += batch.length;
    if (rows * width > MOST_CELLS) {
      const message = `the sheet spreads over more than ${withCommas(MOST_CELLS)} cells`;
      throw new UserError({ code: 'LIMIT', at, message, remedy: 'Clear the columns that are not needed.' });
    }
    if (rows * width > MOST_CELLS_KEPT) kept = undefined;
    kept?.push(batch);
  }
  const { merges, hiddenColumns } = reader;
  return { top, width, merges, hiddenColumns, batches: () => kept ?? new SheetReader(book, sheet).rows() };
}

function headerOf({ top, width }: Scan, headings: Headings): Header | undefined {
  const widened = ({ cells }: SheetRow): string[] => Array.from({ length: width }, (_, index) => cells[index] ?? '');
  // With no delimiter, a number typed as text has nothing to say what its marks mean.
  return bestHeader(
    top.map((row) => ({ line: row.line, delimiter: '', headings: widened(row) })),
    headings,
  );
}

/** Finds the merge that a row is in, for rows that come in order. */
function mergeFinder(merges: readonly Merge[]): (line: number) => Merge | undefined {
  const left = merges.toSorted((one, other) => other.top - one.top);
  return (line) => {
    while ((left.at(-1)?.bottom ?? line) < line) left.pop();
    const next = left.at(-1);
    return next && next.top <= line ? next : undefined;
  };
}

async function sheetTable(book: Workbook, shape: NamedValuesShape, options: TableOptions): Promise<Table<SheetRow>> {
  const { file, layout, notes } = shape;
  const sheet = await chooseSheet(book, options, notes);
  const place = (line?: number, index?: number): Place => ({
    file,
    line,
    sheet: { name: sheet.name, column: index === undefined ? undefined : columnLetters(index) },
  });
  const found = await scan(book, sheet, place());
  const headings = new Headings(layout, options.columns);
  const header = headerOf(found, headings);
  if (!header) throw noHeader(place(), found.width === 0, layout);
  const above = found.top.filter(({ line }) => line < header.line);
  checkAbove(
    above.map(({ line, cells }) => ({ at: place(line), cells })),
    header,
    notes,
  );

  const isField = header.headings.map((heading) => headings.isKnown(heading));
  const fieldsBefore = [0];
  for (const known of isField) fieldsBefore.push((fieldsBefore.at(-1) as number) + Number(known));
  const coversField = ({ left, right }: Merge): boolean =>
    (fieldsBefore[Math.min(right + 1, isField.length)] ?? 0) > (fieldsBefore[left] ?? Number.POSITIVE_INFINITY);
  const mergeAt = mergeFinder(found.merges.filter((merge) => merge.bottom > header.line && coversField(merge)));
  const adding: number[] = [];
  let hidden = 0;

  return {
    header,
    headings,
    headerAt: place(header.line),
    headerText: csvRow(header.headings.map((heading) => csvCell(heading))),
    async *rows() {
      hidden = 0;
      for await (const batch of found.batches()) {
        const below = batch.filter(({ line }) => line > header.line);
        hidden += below.filter(({ isHidden }) => isHidden).length;
        yield options.hiddenRows === 'skip' ? below.filter(({ isHidden }) => !isHidden) : below;
      }
    },
    placeOf: ({ line }, index) => place(line, index),
    faultOf({ line, isHidden, addsColumn, typed, saysTotal }) {
      const merge = mergeAt(line);
      if (isHidden && !options.hiddenRows)
        return {
          code: 'HIDDEN_ROW',
          at: place(line),
          message: 'the row is hidden or filtered out, so it may or may not be meant',
          remedy:
            'Show every row and delete those that are not wanted. Or add --hidden-rows read or --hidden-rows skip.',
        };
      if (merge)
        return {
          code: 'MERGED_CELLS',
          at: place(line, merge.left),
          message: `the cells ${merge.name} are merged, so only the first of them has the value that all seem to have`,
          remedy: 'Unmerge them, and fill in each.',
        };
      // A batch's control card rightly holds a sum.
      if (addsColumn && typed > 0 && !saysTotal) adding.push(line);
      if (!addsColumn || (typed > 0 && !saysTotal)) return undefined;
      const message = 'this looks like a row of totals, not a record';
      return { code: 'BAD_ROW', at: place(line), message, remedy: 'Remove it, or type its values if it is one.' };
    },
    notes() {
      const unseen = header.headings.filter((_, index) => isField[index] && found.hiddenColumns.has(index));
      const fate = `${hidden === 1 ? 'was' : 'were'} ${options.hiddenRows === 'skip' ? 'skipped' : 'read'}`;
      return [
        ...(hidden > 0 && options.hiddenRows ? [`${count(hidden, 'hidden row')} ${fate}.`] : []),
        ...(adding.length > 0
          ? [
              `A record was made of ${adding.length > 1 ? 'rows' : 'row'} ${showRanges(adding)}, where a formula adds up its own column. Check that no mere total is among them.`,
            ]
          : []),
        ...(unseen.length > 0 ? [`Hidden columns were read: ${listOf(unseen)}.`] : []),
      ];
    },
  };
}

export async function* sheetRecords(
  source: SourceFile,
  shape: NamedValuesShape,
  options: TableOptions,
): AsyncGenerator<RecordCursor> {
  const zip = await Package.open(source);
  try {
    yield* tableRecords(await sheetTable(await readWorkbook(zip), shape, options), shape, options);
  } finally {
    zip.close();
  }
}
