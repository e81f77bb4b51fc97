/** Numbers as people and spreadsheets write them. Where 1,234 could be two numbers, the file or an option must say. */
import type { Field } from '../../layout/field.js';
import { formatUnits, quoted } from '../../record/units.js';
import { ValueFault } from '../input/value-fault.js';
import type { DecimalMark } from '../options.js';
import { ROUNDED_BY_SPREADSHEET, withPlainForms } from './cell-text.js';

const LONGEST_NUMBER = 1200;
const FORMS: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^(?=\.?\d)(\d*|[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[ '’]\d{3})+|(?:,\d\d)+,\d{3}))(?:\.(\d*))?(E[-+]?\d{1,3})?$/i,
  comma: /^(?=,?\d)(\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[ '’]\d{3})+))(?:,(\d+))?(E[-+]?\d{1,3})?$/i,
};

/** Too few decimals for the point to be marking thousands. */
const PLAIN_MONEY = /^-?\d{1,40}\.\d\d?$/;

/** How a spreadsheet's Accounting format shows zero: a dash, with any currency sign. */
export const ACCOUNTING_ZERO = /^(?:[$£€¥]\s*)?[-−–—]$|^[-−–—]\s*[$£€¥]$/;

/** 1.5E3 as 1500, exactly. Other text is unchanged. */
export function withoutExponent(text: string): string {
  const [, sign, whole = '', fraction = '', power] =
    /^([-+]?)(?=\.?\d)(\d*)\.?(\d*)E([-+]?\d{1,3})$/i.exec(text.length > LONGEST_NUMBER ? '' : text) ?? [];
  return power === undefined ? text : sign + formatUnits(BigInt(whole + fraction), fraction.length - Number(power));
}

/** Takes off the sign, in any of its spellings, and a currency symbol. */
function unsigned(cell: string): { sign: string; size: string } {
  const text = withPlainForms(cell)
    .replace(/[−–]/g, '-')
    .replace(/^([-+(]?) ?[$£€¥] ?| ?[$£€¥](?=[-)]?$)/, '$1')
    .trim();
  const negative = /^\((.*)\)$|^- ?(.*)$|^(.*?) ?-$/.exec(text);
  if (negative) return { sign: '-', size: negative[1] ?? negative[2] ?? negative[3] ?? '' };
  return { sign: '', size: text.replace(/^\+/, '') };
}

function readAs(cell: string, mark: DecimalMark): string | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  const { sign, size } = unsigned(cell);
  const [, whole, fraction, power = ''] = FORMS[mark].exec(size) ?? [];
  return whole === undefined
    ? undefined
    : withoutExponent(`${sign}${whole.replace(/\D/g, '')}${fraction ? `.${fraction}` : ''}${power}`);
}

/** The mark that this cell must be using, if only one makes sense of it. */
export function markShownBy(cell: string): DecimalMark | undefined {
  if (!cell.includes('.') && !cell.includes(',')) return undefined;
  if (PLAIN_MONEY.test(cell)) return 'point';
  const point = readAs(cell, 'point');
  const comma = readAs(cell, 'comma');
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? 'comma' : 'point';
}

export interface NumberStyle {
  /** From the option, or from the file's other numbers. */
  readonly mark?: DecimalMark;
  /** Which of those, in words. */
  readonly source: string;
  readonly delimiter: string;
  /** The file may be one that has a decimal comma although commas separate its cells. */
  readonly leansToComma?: boolean;
}

const SETTLE = 'Add --decimal-mark point or --decimal-mark comma.';

export function readNumber(cell: string, { digits, scale }: Field, style: NumberStyle): string {
  const { mark, source, delimiter, leansToComma } = style;
  if (scale > 0 && cell.length === digits && /^0+[1-9]\d*$/.test(cell)) {
    const why = `${cell} could be ${BigInt(cell)}, or ${formatUnits(BigInt(cell), scale)} as a card would hold it`;
    throw new ValueFault('AMBIGUOUS_NUMBER', why, 'Write the amount itself, without leading zeros.');
  }
  if ((mark === 'point' ? /^-?\d+(?:\.\d+)?$/ : /^-?\d+$/).test(cell)) return cell;
  if (ROUNDED_BY_SPREADSHEET.test(cell)) throw roundedFault(cell);
  const readings = { point: readAs(cell, 'point'), comma: readAs(cell, 'comma') };
  const { point, comma } = readings;
  if (point === undefined && comma === undefined) throw new ValueFault('BAD_NUMBER', `${quoted(cell)} is not a number`);
  if (mark) {
    const value = readings[mark];
    if (value !== undefined) return value;
    throw new ValueFault(
      'BAD_NUMBER',
      `${quoted(cell)} is not a number with a decimal ${mark}, which ${source}`,
      'Write all numbers one way.',
    );
  }
  if (point === comma || point === undefined || comma === undefined) return (point ?? comma) as string;
  if (leansToComma && cell.includes(',')) return comma;
  // Where commas separate the cells, a point is the decimal mark, and a comma in a whole number marks thousands.
  if (delimiter === ',' && !leansToComma && (cell.includes('.') || scale <= 0)) return point;
  throw new ValueFault('AMBIGUOUS_NUMBER', `${quoted(cell)} could be ${point} or ${comma}`, SETTLE);
}

export function roundedFault(cell: string): ValueFault {
  const remedy = 'Format the column as text, enter the values again and save.';
  return new ValueFault('DIGITS_LOST', `${quoted(cell)} is a long number that a spreadsheet has rounded`, remedy);
}
