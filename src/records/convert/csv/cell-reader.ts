/** Turns a cell as typed into what its field holds. */
import { listOf } from '../../../common/wording.js';
import type { CodePage } from '../../codecs/code-pages.js';
import { type Field, isNumeric } from '../../layout/field.js';
import type { Layout } from '../../layout/layout.js';
import { composed, controlFault, NOT_PLAIN, pageFault } from '../input/characters.js';
import { ValueFault } from '../input/value-fault.js';
import type { DateOrder, ReadingOptions } from '../options.js';
import { fieldsNamed } from '../usual-reading.js';
import { readDate } from './cell-dates.js';
import { ACCOUNTING_ZERO, type NumberStyle, readNumber, roundedFault } from './cell-numbers.js';
import { isDigitAt, isShortDigits, ROUNDED_BY_SPREADSHEET, unguarded } from './cell-text.js';
import { cellStart, type Row, wasQuoted } from './rows.js';
import { checkDigits, storedNumber } from './stored-cells.js';
import type { Survey } from './survey.js';

export interface CellOptions extends ReadingOptions {
  /** The rows are cards, which can hold no line break or other control character. */
  readonly deck?: boolean;
}

const NINE = 0x39;
const MOST_DATES_KEPT = 50_000;
const SPREADSHEET_ERROR = /^#(?:N\/A|REF!|NAME\?|VALUE!|DIV\/0!|NUM!|NULL!|SPILL!|#{4,})$/;

/**
 * An input's cards come back to be corrected as CSV with commas and points, whatever its feed is like. So between
 * commas, the input's decimal comma yields to what the file shows.
 */
function numberStyle({ decimalMark, usual }: CellOptions, survey: Survey, delimiter: string): NumberStyle {
  const said = usual?.decimalMark;
  if (decimalMark) return { mark: decimalMark, source: '--decimal-mark says', delimiter };
  if (said === 'point' || (said && delimiter !== ',')) return { mark: said, source: "the job's input says", delimiter };
  return { mark: survey.mark, source: "the file's other numbers show", delimiter, leansToComma: said === 'comma' };
}

export class CellReader {
  /** The row that the cells are from. */
  row: Row = { line: 0, cells: [], raw: '' };
  readonly #page: CodePage;
  readonly #survey: Survey;
  readonly #isDeck: boolean;
  readonly #numbers: NumberStyle;
  readonly #dateOrder?: DateOrder;
  readonly #zeroFill: Map<Field, boolean>;
  readonly #dates = new Map<string, Map<string, string>>();
  readonly #filled = new Set<string>();
  readonly #leftShort = new Set<string>();
  readonly #dated = new Set<string>();
  readonly #withControls = new Set<string>();

  constructor(layout: Layout, page: CodePage, survey: Survey, delimiter: string, options: CellOptions) {
    this.#page = page;
    this.#survey = survey;
    this.#isDeck = options.deck === true;
    this.#numbers = numberStyle(options, survey, delimiter);
    this.#dateOrder = options.dateOrder ?? survey.dateOrder;
    this.#zeroFill = new Map([
      ...fieldsNamed(layout, options.zeroFill).map((field) => [field, true] as const),
      ...fieldsNamed(layout, options.asTyped).map((field) => [field, false] as const),
    ]);
  }

  read(cell: string, field: Field, index: number): string {
    const stored = this.row.stored?.[index];
    if (stored?.kind === 'bad') throw stored.fault;
    if (stored?.kind === 'date' && field.date) return readDate(cell, field.date, 'ymd');
    if (stored?.kind === 'date' && !isNumeric(field)) this.#dated.add(field.name);
    if (stored && 'value' in stored) {
      if (isNumeric(field) && !field.date) return storedNumber(stored, field);
      checkDigits(stored.value, 0);
    }
    const text = stored?.kind === 'text' && stored.isExact ? cell : unguarded(cell);
    if (!field.date && !isNumeric(field)) return this.#text(text, field, index);
    const trimmed = text.trim();
    if (trimmed === '') return '';
    if (!field.date) return this.#number(trimmed, field, index);
    const date = this.#date(trimmed, field.date);
    if (isShortDigits(trimmed, field.date.length)) this.#filled.add(field.name);
    return date;
  }

  /** A file has few dates and many rows. */
  #date(text: string, pattern: string): string {
    const known = this.#dates.get(pattern) ?? new Map<string, string>();
    let date = known.get(text);
    if (date !== undefined) return date;
    date = readDate(text, pattern, this.#dateOrder);
    if (known.size < MOST_DATES_KEPT) this.#dates.set(pattern, known.set(text, date));
    return date;
  }

  #number(text: string, field: Field, index: number): string {
    // A dash alone may mean "does not apply". The Accounting format puts blanks after its own, where the cents would be.
    const isPadded = (): boolean =>
      !this.row.stored &&
      /^"?\s*\S\s\s/.test(
        this.row.raw.slice(cellStart(this.row, index, this.#numbers.delimiter)).replaceAll('\t', ','),
      );
    const isZero = !isDigitAt(text, text.length - 1) && ACCOUNTING_ZERO.test(text) && (text.length > 1 || isPadded());
    return isZero ? '0' : readNumber(text, field, this.#numbers);
  }

  #wasQuoted(index: number): boolean {
    return wasQuoted(this.row, index, this.#numbers.delimiter);
  }

  #text(text: string, field: Field, index: number): string {
    if (NOT_PLAIN.test(text)) return this.#accented(text, this.#wasQuoted(index), field);
    if (isShortDigits(text, field.length) && field.kind === 'text') return this.#shortCode(text, field, index);
    // An error value starts with #, and a rounded number with a digit or a minus sign.
    if (text.charCodeAt(0) > NINE) return text;
    const isError = SPREADSHEET_ERROR.test(text);
    if (!(isError || ROUNDED_BY_SPREADSHEET.test(text)) || this.#wasQuoted(index)) return text;
    throw isError
      ? new ValueFault('BAD_CELL', `${text} is a spreadsheet's error value`, 'Mend the cell and save again.')
      : roundedFault(text);
  }

  #accented(typed: string, isExact: boolean, field: Field): string {
    const isNational = field.kind === 'national';
    const spaced = isExact ? typed : typed.replaceAll('\xa0', ' ').trim();
    const text = isNational ? spaced : composed(spaced);
    for (const character of text) {
      const control = controlFault(character);
      if (control && isExact && !this.#isDeck) this.#withControls.add(field.name);
      else if (control) throw new ValueFault(control.code, control.message, 'Remove it from the cell.');
      const lacking = isNational ? undefined : pageFault(character, this.#page);
      if (lacking) throw new ValueFault(lacking.code, lacking.message, lacking.remedy);
    }
    return text;
  }

  /** Digits that do not fill a text field may be a code whose leading zeros a spreadsheet dropped. */
  #shortCode(text: string, field: Field, index: number): string {
    const fill = this.#zeroFill.get(field) ?? field.zeroFill;
    if (fill) this.#filled.add(field.name);
    if (fill) return text.padStart(field.length, '0');
    if (fill === false || !this.#survey.isAllNumbers(index)) return text;
    if (this.#survey.hasFullWidth(index)) {
      const why = `${text} is shorter than other numbers in its column, and may have lost leading zeros`;
      throw new ValueFault(
        'AMBIGUOUS_CODE',
        why,
        `Add --zero-fill ${field.name} to put them back, or --as-typed ${field.name}.`,
      );
    }
    this.#leftShort.add(field.name);
    return text;
  }

  notes(): string[] {
    const note = (names: Set<string>, write: (list: string) => string): string[] =>
      names.size > 0 ? [write(listOf([...names]))] : [];
    return [
      ...note(this.#filled, (list) => `Leading zeros were put back in ${list}.`),
      ...note(
        this.#leftShort,
        (list) => `Short numbers were kept as typed in ${list}. If leading zeros were lost, add --zero-fill FIELD.`,
      ),
      ...note(this.#dated, (list) => `Dates were written as YYYY-MM-DD in ${list}, which the layout has as text.`),
      ...note(this.#withControls, (list) => `Line breaks or other control characters were kept in ${list}.`),
    ];
  }
}
