/** A field as SQL has it. What cannot be read is an error that names the record and field, and never a NULL. */
import { parseDate } from '../../common/dates.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { numberCodec, scaleOf, tryRead } from '../../records/codecs/field-codecs.js';
import { FieldFault } from '../../records/codecs/field-error.js';
import type { Decoder } from '../../records/convert/decoder.js';
import { type Field, isCharacters, isNumeric } from '../../records/layout/field.js';
import { sqlName } from '../../records/layout/field-names.js';

export type ColumnType =
  | { readonly kind: 'text' | 'date' | 'flag' }
  | { readonly kind: 'number'; readonly whole: number; readonly places: number };

/** A string is text, a plain decimal, or a date as YYYY-MM-DD. A bigint is a number in units of its column's last place. */
export type Value = string | bigint | boolean | null;
/** `at` is where the field starts in the decoder's record. */
export type ValueReader = (at: number) => Value;

export const MOST_DIGITS = 38;
/** A float's exact decimal can have hundreds of digits. */
const FLOAT: ColumnType = { kind: 'number', whole: 20, places: 18 };
const MOST_DATES_KEPT = 50_000;

export function storedTypeOf(field: Field, { options }: Decoder): ColumnType {
  if (!isNumeric(field)) return { kind: 'text' };
  if (field.kind === 'float') return FLOAT;
  const scale = scaleOf(field, options);
  // Binary is read even past its picture.
  const digits = field.kind === 'binary' ? String(2n ** BigInt(8 * field.length)).length : field.digits;
  return { kind: 'number', whole: Math.max(0, digits - scale), places: Math.max(0, scale) };
}

function floatReader(field: Field, decoder: Decoder): ValueReader {
  return (at) => {
    const exact = new Decimal(decoder.valueOf(field, at) as string);
    if (exact.abs().gte('1e20'))
      throw decoder.error(new FieldFault('FIELD_OVERFLOW', 'a query holds floats of under 21 whole digits'), field, at);
    if (exact.decimalPlaces() > 18) decoder.tally(`${field.name} is a float, and was rounded to 18 places`, 'time');
    return exact.toFixed(18);
  };
}

/** What stands in a field's bytes, if they are characters. */
const typedIn = (field: Field, { page, record }: Decoder, at: number): string | undefined =>
  isCharacters(field) ? page.decode(record.buffer, at, at + field.length).trim() : undefined;

/** With the `type` of its column, an ordinary number is read without being made text. */
export function storedReader(field: Field, decoder: Decoder, type?: ColumnType): ValueReader {
  if (field.kind === 'float') return floatReader(field, decoder);
  if (!isNumeric(field)) return (at) => decoder.valueOf(field, at);
  const byRule: ValueReader = (at) => (isAlso(field, decoder, at) ? null : decoder.valueOf(field, at));
  const isOrdinary = (field.kind === 'packed' || field.kind === 'zoned') && field.also.length === 0;
  if (!isOrdinary || type?.kind !== 'number' || type.places !== field.scale) return byRule;
  const codec = numberCodec(field, decoder.page, decoder.options);
  return (at) => {
    const units = at + field.length <= decoder.end ? tryRead(codec, decoder.record.buffer, at) : undefined;
    return units === undefined || units instanceof FieldFault ? byRule(at) : BigInt(units);
  };
}

function isAlso(field: Field, decoder: Decoder, at: number): boolean {
  const typed = field.also.length > 0 ? typedIn(field, decoder, at) : undefined;
  if (typed === undefined || !field.also.includes(typed)) return false;
  decoder.tally(`${field.name} holds '${typed}', which its copybook allows, and was read as NULL`, 'time');
  return true;
}

/** Zeros and blanks are how a record says that it has no date. */
export function dateReader(field: Field, decoder: Decoder): ValueReader {
  const pattern = field.date as string;
  const known = new Map<string, string>();
  return (at) => {
    if (typedIn(field, decoder, at) === '' || isAlso(field, decoder, at)) return null;
    const stored = decoder.valueOf(field, at) ?? '';
    if (/^[0 /.-]*$/.test(stored)) return null;
    const text = isNumeric(field) ? stored.padStart(pattern.length, '0') : stored;
    const date = known.get(text) ?? parseDate(text, pattern);
    if (date === undefined) {
      const fault = new FieldFault('BAD_TEXT', `'${text}' is not a date as ${pattern}`);
      throw decoder.error(fault, field, at, `To read it as it is stored, ask for ${sqlName(field.name)}_stored.`);
    }
    if (known.size < MOST_DATES_KEPT) known.set(text, date);
    return date;
  };
}

/** Of fields of one name in several record types. Text can hold whatever they have. */
export function commonType(types: readonly ColumnType[]): ColumnType {
  const numbers = types.flatMap((type) => (type.kind === 'number' ? type : []));
  const [first = { kind: 'text' }] = types;
  if (numbers.length === 0) return types.every(({ kind }) => kind === first.kind) ? first : { kind: 'text' };
  const whole = Math.max(...numbers.map((type) => type.whole));
  const places = Math.max(...numbers.map((type) => type.places));
  return numbers.length === types.length && whole + places <= MOST_DIGITS
    ? { kind: 'number', whole, places }
    : { kind: 'text' };
}
