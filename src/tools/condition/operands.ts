/** What a field is compared with: whether as text, number, date or bytes, and the value that a constant then has. */
import { isCalendarDate } from '../../common/dates.js';
import { count } from '../../common/wording.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { type Field, isNumeric } from '../../records/layout/field.js';
import { dateOfValue } from '../../records/record/typed-values.js';
import { isPlainDecimal } from '../../records/record/units.js';
import type { Mode, Value } from './readers.js';
import { conditionFault, type Word } from './syntax.js';

/** `other` is the field that the word names, if it names one. With no `field`, it is the record's number. */
export function modeFor(field: Field | undefined, { kind, value }: Word, other?: Field): Mode {
  if (!field) return 'number';
  if (kind === 'hex') return 'bytes';
  if (other) return field.date && other.date ? 'date' : isNumeric(field) || isNumeric(other) ? 'number' : 'text';
  if (field.date && (isCalendarDate(value) || (/[1-9]/.test(value) && dateOfValue(value, field.date)))) return 'date';
  if (isNumeric(field)) return 'number';
  const isCode = /^\d+$/.test(value) && (field.zeroFill || value.length === field.length);
  return kind === 'number' && !isCode ? 'number' : 'text';
}

/** `text` is the whole condition, for errors. */
export function constantOf(text: string, word: Word, field: Field | undefined, mode: Mode): Value {
  const { kind, value } = word;
  if (mode === 'date') return isCalendarDate(value) ? value : (dateOfValue(value, field?.date ?? '') as string);
  if (field?.date && mode !== 'bytes' && !/^0*$/.test(value))
    throw conditionFault(text, word, `${value} is not a date`, "Write it as 'YYYY-MM-DD'.");
  if (mode === 'text') return kind === 'number' ? value.padStart(field?.length ?? 0, '0') : value.replace(/ +$/, '');
  if (mode === 'bytes' && value.length === 2 * (field?.length ?? 0)) return value.toLowerCase();
  if (mode === 'number' && kind !== 'hex' && isPlainDecimal(value)) return new Decimal(value);
  const name = field?.name ?? 'RECORD';
  if (mode === 'bytes') throw conditionFault(text, word, `${name} has ${count(field?.length ?? 0, 'byte')}`);
  const remedy = `Bad data is found by "${name} IS INVALID", and blanks by "${name} IS BLANK".`;
  throw conditionFault(text, word, `${name} is a number, and this is not`, remedy);
}
