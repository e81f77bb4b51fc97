/** A record's fields for people to look at. Nothing here fails on bad data, since that is what people look for. */
import { UserError } from '../../common/errors.js';
import { blankFill } from '../codecs/field-codecs.js';
import { FieldError, hexOf } from '../codecs/field-error.js';
import type { Decoder } from '../convert/decoder.js';
import type { OneRecord } from '../files/cursor.js';
import { type Field, isCharacters, subscripted, withDateZeros } from '../layout/field.js';

export interface DisplayedField {
  readonly field: Field;
  /** With its subscripts. */
  readonly name: string;
  /** From 0, in the stored record. */
  readonly position: number;
  readonly bytes: Buffer;
  /** The value; or, for a field that holds none, its characters or its bytes in hex. */
  readonly value: string;
  readonly fault?: string;
}

export function displayField(decoder: Decoder, field: Field, at: number): DisplayedField {
  const { record, page } = decoder;
  const bytes = Buffer.from(record.buffer.subarray(at, Math.min(at + field.length, decoder.end)));
  const facts = {
    field,
    name: subscripted(field, at - record.offset - field.offset),
    position: decoder.positionOf(at),
    bytes,
  };
  try {
    const value = decoder.valueOf(field, at) ?? '';
    return { ...facts, value: withDateZeros(field, value) };
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    if (error.code === 'SHORT_RECORD') return { ...facts, value: '', fault: error.fault.why };
    const fill = blankFill(field, page, record.buffer, at);
    if (fill) return { ...facts, value: '', fault: fill === 'spaces' ? undefined : fill };
    if (isCharacters(field)) return { ...facts, value: page.decode(bytes).trimEnd(), fault: 'not a number' };
    return { ...facts, value: `X'${hexOf(bytes).replaceAll(' ', '')}'`, fault: error.fault.why };
  }
}

/** `fault` says why the fields stop early, as they do at a bad count. */
export function displayFields(decoder: Decoder, record: OneRecord): { fields: DisplayedField[]; fault?: string } {
  const fields: DisplayedField[] = [];
  try {
    decoder.load(record);
    decoder.walk((field, at) => fields.push(displayField(decoder, field, at)));
    return { fields };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const [{ message = '', at = undefined } = {}] = error.problems;
    return { fields, fault: at?.field ? `${at.field}: ${message}` : message };
  }
}
