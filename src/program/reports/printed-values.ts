/** How numbers, dates and fields look in a report. A number is rounded to its picture, but never loses a digit. */
import { UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { EditMask } from '../../records/codecs/edited.js';
import { formatEdited } from '../../records/codecs/edited-format.js';
import { type Field, isNumeric } from '../../records/layout/field.js';
import { fieldOf } from '../../records/record/record.js';
import { dateText, type FieldName, getField, isBlank, readDate, textOf } from '../fields.js';
import type { Amount } from '../total.js';

const inThrees = (digits: string): string => digits.replace(/(?=(?:.{3})+$)(?!^)/g, ',');

function inFull(value: Decimal, decimals: number): string {
  const [whole = '', fraction] = value.abs().toFixed(decimals).split('.');
  return `${inThrees(whole)}${fraction ? `.${fraction}` : ''}${value.lt(0) ? '-' : ''}`;
}

const scales = new Map<string, number>();

/**
 * Edits a number by a COBOL picture such as `$$,$$9.99CR`, rounding half up. One that the picture cannot show comes
 * out in full. With no picture it has commas, and a Decimal has at least two decimals.
 */
export function showNumber(amount: Amount, picture?: string): string {
  const value = new Decimal(amount);
  if (!value.isFinite()) throw new RangeError(`${value} is not a number that a report can print`);
  if (picture === undefined) return inFull(value, Math.max(typeof amount === 'number' ? 0 : 2, value.decimalPlaces()));
  const scale = scales.get(picture) ?? Math.max(0, new EditMask(picture).picture.scale);
  scales.set(picture, scale);
  const rounded = value.toDecimalPlaces(scale);
  try {
    return formatEdited(rounded, picture);
  } catch (error) {
    if (error instanceof UserError && error.code === 'FIELD_OVERFLOW') return inFull(rounded, scale);
    throw error;
  }
}

/** A whole number as a code of at least so many digits, such as `0042`. */
export function zeroFilled(value: number, digits: number): string {
  return String(value).padStart(digits, '0');
}

/** `1 INVOICE`, `1,200 INVOICES`. */
export function counted(amount: number, noun: string, plural = noun + (/[a-z]$/.test(noun) ? 's' : 'S')): string {
  return count(amount, noun, plural);
}

/** Unsigned whole digits are usually a code, such as an account number, and so print as they stand. */
function isAmountField(field: Field): boolean {
  return isNumeric(field) && !field.date && (field.kind !== 'zoned' || field.signed || field.scale !== 0);
}

/** Such as `ZZ,ZZ9` for five digits. */
export const wholePicture = (digits: number): string => inThrees(`${'Z'.repeat(Math.max(0, digits - 1))}9`);

/** The picture that shows all of a field, with room for more digits if it is to be totalled. */
export function pictureOf(field: Field, moreDigits: number): string | undefined {
  if (!isAmountField(field) && !(moreDigits > 0 && isNumeric(field))) return undefined;
  const whole = wholePicture(field.digits - field.scale + moreDigits);
  return `${whole}${field.scale > 0 ? `.${'9'.repeat(field.scale)}` : ''}${field.signed ? '-' : ''}`;
}

/** MMDDYY prints as MM/DD/YY and YYYYMMDD as YYYY-MM-DD. */
function separated(text: string, pattern: string): string {
  if (/[^YMD]/.test(pattern)) return text;
  const parts = [...pattern.matchAll(/Y+|M+|D+/g)].map(({ 0: part, index }) => text.slice(index, index + part.length));
  return parts.join(pattern.startsWith('YYYY') ? '-' : '/');
}

export function widthOf({ date, length, kind }: Field): number {
  if (date) return separated(date, date).length;
  return kind === 'national' ? length / 2 : length;
}

/** A field as a reader expects it: an amount with commas and all its decimals, a date with separators. */
export function showField<R extends object>(record: R, name: FieldName<R>): string {
  const field = fieldOf(record, name);
  if (field.date) {
    const text = dateText(record, name);
    return readDate(record, name) ? separated(text, field.date) : text.replace(/^0+$/, '');
  }
  if (field.kind === 'national') return String(getField(record, name));
  if (!isAmountField(field)) return textOf(record, name).trimEnd();
  if (field.kind === 'zoned' && isBlank(record, name)) return '';
  const value = new Decimal(getField(record, name) as Amount);
  return inFull(value, Math.max(field.scale, value.decimalPlaces()));
}
