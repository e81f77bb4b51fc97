/** A CSV file as a table of rows under a header, with the faults that only CSV can have. */
import type { Place, Problem } from '../../../common/errors.js';
import type { RecordCursor } from '../../files/cursor.js';
import type { NamedValuesShape } from '../input/punched-records.js';
import type { SourceFile } from '../input/source-file.js';
import { firstLines, textOf } from '../input/text-file.js';
import { checkAbove, findHeader, type Header, Headings, noHeader } from './header.js';
import { cellStart, cellsOfLine, type Row, rowsOf } from './rows.js';
import type { Survey } from './survey.js';
import { type Table, type TableOptions, tableRecords } from './table-records.js';

const OPEN_QUOTE = {
  code: 'BAD_CSV',
  message: 'a quoted cell runs on over what look like other rows',
  remedy: 'Close the quote, or remove it.',
};

function tooManyCells({ cells }: Row, { headings, delimiter }: Header, survey: Survey): Problem | undefined {
  if (cells.length <= headings.length) return undefined;
  const extra = cells.slice(headings.length);
  // Empty cells at the end of only some rows are the sign of a separator too many.
  if (!extra.some(Boolean) && survey.widths.size === 1) return undefined;
  return {
    code: 'BAD_ROW',
    message: `the row has ${cells.length} cells, and the header has ${headings.length}`,
    remedy: `Put quotes round any cell that holds ${delimiter === '\t' ? 'a tab' : `'${delimiter}'`}.`,
  };
}

function csvTable(source: SourceFile, encoding: string, shape: NamedValuesShape, options: TableOptions): Table {
  const { file, layout, notes } = shape;
  const top = firstLines(source, encoding);
  const headings = new Headings(layout, options.columns);
  // An input's own delimiter is tried first, but its cards may come back as plain CSV to be corrected.
  const usual = options.delimiter ? undefined : options.usual?.delimiter;
  const header = findHeader(top, headings, options.delimiter, usual);
  if (!header) throw noHeader({ file }, top.join('').trim() === '', layout);
  const { delimiter } = header;
  const above = top
    .slice(0, header.line - 1)
    .map((text, index) => ({ at: { file, line: index + 1, text }, cells: cellsOfLine(text, delimiter) }));
  checkAbove(above, header, notes);
  return {
    header,
    headings,
    headerAt: { file, line: header.line },
    headerText: `${top[header.line - 1]}\n`,
    rows: () => rowsOf(textOf(source, encoding), file, delimiter, header.line + 1),
    placeOf(row, index): Place {
      const whole = { file, line: row.line, text: row.raw };
      if (index === undefined || index >= row.cells.length) return whole;
      return { ...whole, column: cellStart(row, index, delimiter) + 1, length: row.cells[index]?.length };
    },
    faultOf: (row, survey, unknown) => (unknown.hidesRows(row) ? OPEN_QUOTE : tooManyCells(row, header, survey)),
    notes: ({ widths }) =>
      [...widths].some((width) => width <= header.headings.findLastIndex(Boolean))
        ? ['Some rows have fewer cells than the header; the rest were read as empty.']
        : [],
  };
}

export async function* csvRecords(
  source: SourceFile,
  encoding: string,
  shape: NamedValuesShape,
  options: TableOptions,
): AsyncGenerator<RecordCursor> {
  yield* tableRecords(csvTable(source, encoding, shape, options), shape, options);
}
