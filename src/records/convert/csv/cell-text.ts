/**
 * Text in a CSV cell. What a spreadsheet would run as a formula gets an apostrophe before it, and so does text that
 * already looks guarded, so that taking one off always gives the text back.
 *
 * Quotes mean "exactly this": a reader trims and second-guesses only the cells that have none.
 */

const FORMULA = /^'*(?:[\t\r\n]|\s*[-=+@])/;
export const TOTALS_LABEL = /^(?:grand |sub-?)?(?:totals?|sum):?$/i;
/** How a spreadsheet shows a long number, having dropped its last digits. */
export const ROUNDED_BY_SPREADSHEET = /^-?\d(?:[.,]\d{1,5})?E\+(?:1[1-9]|[2-9]\d)$/;
const NEEDS_QUOTES = /[",\p{Cc}\xa0]|^\s|\s$/u;

/** Full-width characters and odd spaces as plain ones. ² and ① stay, since they mark a footnote and are no digits. */
export const withPlainForms = (text: string): string => text.replace(/\P{No}+/gu, (run) => run.normalize('NFKC'));

export const isDigitAt = (text: string, at: number): boolean => (text.charCodeAt(at) ^ 0x30) <= 9;

export function isShortDigits(text: string, width: number): boolean {
  return text.length < width && isDigitAt(text, 0) && /^\d+$/.test(text);
}

/** Whether a reader would trim or second-guess the text. `width` is that of its field. */
export function needsQuotes(text: string, width: number): boolean {
  const isDoubtful =
    isShortDigits(text, width) || TOTALS_LABEL.test(text) || ROUNDED_BY_SPREADSHEET.test(text) || text.startsWith('#');
  return isDoubtful || NEEDS_QUOTES.test(text);
}

export function csvCell(text: string, width = 0): string {
  const guarded = FORMULA.test(text) ? `'${text}` : text;
  return needsQuotes(text, width) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** Undoes the guard, and the ="00123" that other programs write to keep leading zeros. */
export function unguarded(cell: string): string {
  if (cell[0] === "'") return FORMULA.test(cell) ? cell.slice(1) : cell;
  return cell[0] === '=' ? (/^="([^"]*)"$/.exec(cell)?.[1] ?? cell) : cell;
}

/** Opens the row of a record whose every field is blank, which would otherwise be skipped as an empty row. */
export const EMPTY_ROW = '""';

export function csvRow(cells: readonly string[]): string {
  return `${cells.join(',')}\n`;
}
