/** The rows of a CSV file, each with the line that it starts on. */
import { CsvError, type Options, parse } from 'csv-parse';
// As CommonJS, each entry of the package has an error class of its own.
import { CsvError as CsvTextError, parse as parseText } from 'csv-parse/sync';
import { UserError } from '../../../common/errors.js';
import { LONGEST_LINE } from '../input/text-file.js';
import type { StoredCell } from './stored-cells.js';

export interface Row {
  readonly line: number;
  readonly cells: string[];
  readonly raw: string;
  /** In a workbook: each cell with its type. */
  readonly stored?: readonly (StoredCell | undefined)[];
}

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  // An inch mark inside a cell is not a quote.
  relax_quotes: true,
  trim: true,
  max_record_size: LONGEST_LINE,
});

/** The cells of one line by itself; none if it is not CSV. */
export function cellsOfLine(line: string, delimiter: string): string[] {
  try {
    return (parseText(line, optionsFor(delimiter)) as string[][])[0] ?? [];
  } catch (error) {
    if (error instanceof CsvTextError) return [];
    throw error;
  }
}

/** For a cell that is not empty. Another cell of the row may hold the same text in quotes. */
export function wasQuoted(row: Row, index: number, delimiter: string): boolean {
  const { raw, cells } = row;
  if (!raw.includes(`"${cells[index]?.replaceAll('"', '""')}"`)) return false;
  return raw
    .slice(cellStart(row, index, row.stored ? ',' : delimiter))
    .trimStart()
    .startsWith('"');
}

/** Where a cell stands in its row's text, from 0, for pointing at it. */
export function cellStart({ raw, cells }: Row, index: number, delimiter: string): number {
  let at = 0;
  for (const cell of cells.slice(0, index)) {
    const written = raw.slice(at).trimStart().startsWith('"') ? cell.replaceAll('"', '""') : cell;
    at = raw.indexOf(delimiter, Math.max(at, raw.indexOf(written, at)) + written.length) + 1;
  }
  return at;
}

/** The text after so many lines. What stands above a header need not be CSV at all. */
function* fromLine(pieces: Iterable<string>, skipped: number): Generator<string> {
  let left = skipped;
  let start = '';
  for (const piece of pieces) {
    if (left === 0) {
      yield piece;
      continue;
    }
    start += piece;
    const end = [...start.matchAll(/\r?\r?\n|\r(?!$)/g)][left - 1];
    if (!end) continue;
    left = 0;
    yield start.slice(end.index + end[0].length);
  }
}

/** Yields the rows in batches. The text starts at `firstLine`. */
export async function* parsedRows(
  pieces: Iterable<string>,
  file: string,
  delimiter: string,
  firstLine: number,
): AsyncGenerator<Row[]> {
  let line = firstLine;
  let batch: Row[] = [];
  // A row's text is cut from these, since csv-parse's own `raw` breaks a wide space that it trims.
  let unread: Buffer[] = [];
  let taken = 0;
  const keep = (cells: string[], { bytes }: { bytes: number }): null => {
    const held = unread.length === 1 ? (unread[0] as Buffer) : Buffer.concat(unread);
    const raw = held.toString('utf8', 0, bytes - taken).replace(/\r?\n?$/, '');
    unread = [held.subarray(bytes - taken)];
    taken = bytes;
    batch.push({ line, cells, raw });
    line += 1 + (raw.includes('"') ? (raw.match(/\r\n|[\r\n]/g)?.length ?? 0) : 0);
    return null;
  };
  const parser = parse({ ...optionsFor(delimiter), on_record: keep });
  parser.on('error', () => {}).resume();
  const fed = (piece?: string): Promise<unknown> =>
    new Promise((resolve) => {
      if (piece === undefined) return void parser.end(resolve);
      unread.push(Buffer.from(piece));
      parser.write(unread.at(-1), resolve);
    });
  for (const piece of withEnd(pieces)) {
    const error = await fed(piece);
    yield batch;
    batch = [];
    if (error) throw explain(error, file, line);
  }
}

/** What csv-parse might trim or treat in its own way. */
const oddCharacters = (delimiter: string): RegExp =>
  delimiter === '\t' ? /[^\t\r\n -~\u00a1-\u167f]/ : /[^\r\n -~\u00a1-\u167f]/;

/** Whether a line is a whole row whatever follows it: each of its quotes opens or closes a cell, or is doubled in one. */
function wholeRowTest(delimiter: string): RegExp {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const cell = `(?:"[^"]*(?:""[^"]*)*"|[^"${mark}]*)`;
  return new RegExp(`^${cell}(?:${mark}${cell})*$`);
}

const LONGEST_TESTED = 8192;
const MOST_ODD_LINES = 20;
const SPACE = 0x20;
const QUOTE = 0x22;

/** For a whole row with no odd character. */
function cutAt(delimiter: string, line: string): string[] {
  const cells: string[] = [];
  for (let start = 0; start <= line.length; ) {
    if (start < line.length && line.charCodeAt(start) === QUOTE) {
      let closing = line.indexOf('"', start + 1);
      while (line[closing + 1] === '"') closing = line.indexOf('"', closing + 2);
      cells.push(line.slice(start + 1, closing).replaceAll('""', '"'));
      start = closing + 2;
      continue;
    }
    const found = line.indexOf(delimiter, start);
    const next = found < 0 ? line.length : found;
    let end = next;
    while (start < end && line.charCodeAt(start) === SPACE) start++;
    while (end > start && line.charCodeAt(end - 1) === SPACE) end--;
    cells.push(line.slice(start, end));
    start = next + 1;
  }
  return cells;
}

/** The rows of as many of the lines as are whole rows. `odd` is given if any of them may have such a character. */
function leadingRows(
  lines: readonly string[],
  firstLine: number,
  delimiter: string,
  isWhole: RegExp,
  odd?: RegExp,
): Row[] {
  const rows: Row[] = [];
  let asked = 0;
  for (const raw of lines) {
    if (raw.length > LONGEST_TESTED || (raw.includes('"') && !isWhole.test(raw))) break;
    const isOdd = odd?.test(raw);
    const cells = isOdd ? cellsOfLine(raw, delimiter) : cutAt(delimiter, raw);
    // Many such lines are read faster as one stream.
    if (cells.length === 0 || (isOdd && ++asked > MOST_ODD_LINES)) break;
    rows.push({ line: firstLine + rows.length, cells, raw });
  }
  return rows;
}

/**
 * As `parsedRows`, from `firstLine` on. csv-parse is not asked about a line of plain cells and plain quoting. From the first
 * row that may not be one line, it reads all the rest.
 */
export async function* rowsOf(
  pieces: Iterable<string>,
  file: string,
  delimiter: string,
  firstLine: number,
): AsyncGenerator<Row[]> {
  const isWhole = wholeRowTest(delimiter);
  const odd = oddCharacters(delimiter);
  const text = fromLine(pieces, firstLine - 1);
  let line = firstLine;
  let unread = '';
  try {
    while (delimiter.length === 1 && unread.length <= LONGEST_TESTED) {
      const { done, value } = text.next();
      if (done) break;
      unread += value;
      const lines = unread.includes('\r') ? unread.split(/\r\n|\n|\r(?!$)/) : unread.split('\n');
      const unended = lines.pop() ?? '';
      const rows = leadingRows(lines, line, delimiter, isWhole, odd.test(unread) ? odd : undefined);
      if (rows.length < lines.length) break;
      unread = unended;
      line += rows.length;
      yield rows;
    }
    yield* parsedRows(startingWith(unread, text), file, delimiter, line);
  } finally {
    text.return(undefined);
  }
}

function* startingWith(first: string, pieces: Iterable<string>): Generator<string> {
  if (first) yield first;
  yield* pieces;
}

function* withEnd(pieces: Iterable<string>): Generator<string | undefined> {
  yield* pieces;
  yield undefined;
}

function explain(error: unknown, file: string, line: number): unknown {
  if (!(error instanceof CsvError)) return error;
  const isOpen = error.code === 'CSV_QUOTE_NOT_CLOSED' || error.code === 'CSV_MAX_RECORD_SIZE';
  return new UserError({
    code: 'BAD_CSV',
    at: { file, line },
    message: isOpen
      ? 'the row does not end; a quote is probably not closed'
      : 'there is text after the closing quote of a cell',
    remedy: 'A quote inside a quoted cell is written twice: "a 12"" pipe".',
  });
}
