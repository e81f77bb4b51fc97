/** Values as a person types them for a field: in a note of a copybook, or on the command line. */
import { formatDate, isCalendarDate, parseDate } from '../../common/dates.js';
import type { CodePage } from '../codecs/code-pages.js';
import { valueCodec } from '../codecs/field-codecs.js';
import { overflow } from '../codecs/field-error.js';
import { isAllText } from '../layout/columns.js';
import { type Field, isNumeric } from '../layout/field.js';
import { quoted } from './units.js';

/** A date as a field holds it. Throws a FieldFault if its pattern would make it another day. */
export function dateAs(date: string, pattern: string): string {
  const written = formatDate(date, pattern);
  if (parseDate(written, pattern) === date) return written;
  throw overflow(`${date} cannot be held as ${pattern}`);
}

/** The date in a field's value. A number has lost its leading zeros. */
export const dateOfValue = (value: string, pattern: string): string | undefined =>
  parseDate(value.padStart(pattern.length, '0'), pattern);

function typedDate(text: string, pattern: string): string {
  if (isCalendarDate(text)) return dateAs(text, pattern);
  if (/^0*$/.test(text)) return text && '0'.repeat(pattern.length);
  if (parseDate(text, pattern)) return text;
  throw overflow(`${quoted(text)} is not a date as YYYY-MM-DD or ${pattern}`);
}

/**
 * The field's bytes for a value. X'…' gives every byte, text in single quotes is taken as it stands, and nothing at all
 * is blanks. Throws a FieldFault for a value that does not fit.
 */
export function typedBytes(field: Field, page: CodePage, typed: string): Buffer {
  const [, hex] = /^X'((?:[\dA-F]{2})+)'$/i.exec(typed) ?? [];
  if (hex?.length === 2 * field.length) return Buffer.from(hex, 'hex');
  if (hex) throw overflow(`${typed} is not the ${2 * field.length} hex digits that fill the field`);
  if (field.kind === 'group' && !isAllText(field))
    throw overflow('it is a group that holds more than text, so give each of its fields a value');

  const [, literal] = /^'(.*)'$/s.exec(typed) ?? [];
  const bytes = Buffer.alloc(field.length, page.space);
  let value = literal?.replaceAll("''", "'") ?? (field.date ? typedDate(typed, field.date) : typed);
  if (literal === undefined && field.zeroFill && field.kind === 'text' && /^\d+$/.test(value))
    value = value.padStart(field.length, '0');
  const canBeBlank = field.kind === 'zoned' || field.kind === 'edited';
  if (value === '' && isNumeric(field) && canBeBlank && !field.nationalDigits) return bytes;
  valueCodec(field, page).write(bytes, 0, value);
  return bytes;
}

/** What a field holds when nobody has given it a value: its `@default`, or else zero or blanks. */
export function initialBytesOf(field: Field, page: CodePage, typed = field.initial): Buffer {
  return typedBytes(field, page, typed ?? (isNumeric(field) ? '0' : ''));
}
