/** Faults in one field's bytes or value. A codec knows only what is wrong; its caller adds where. */
import { UserError } from '../../common/errors.js';
import { columnsOf, describeField, type Field, subscripted } from '../layout/field.js';

export type FieldFaultCode = 'BAD_NUMBER' | 'BAD_TEXT' | 'FIELD_OVERFLOW' | 'BAD_COUNT' | 'SHORT_RECORD' | 'NO_VIEW';

/** Thrown by codecs, and given its place before a user sees it. It is no Error, since a stack trace would only cost time. */
export class FieldFault {
  readonly code: FieldFaultCode;
  readonly why: string;

  constructor(code: FieldFaultCode, why: string) {
    this.code = code;
    this.why = why;
  }
}

export const badNumber = (why: string): FieldFault => new FieldFault('BAD_NUMBER', why);
export const overflow = (why: string): FieldFault => new FieldFault('FIELD_OVERFLOW', why);

/** Where a record lies in memory and, if it was read from one, in its file. */
export interface RecordPlace {
  readonly buffer: Buffer;
  readonly offset: number;
  readonly length: number;
  readonly file?: string;
  readonly record?: number;
}

const MOST_BYTES_SHOWN = 32;

export function hexOf(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const shown = bytes.subarray(start, Math.min(end, start + MOST_BYTES_SHOWN));
  const hex = Array.from(shown, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
  return end - start > MOST_BYTES_SHOWN ? `${hex} …` : hex;
}

export interface FieldContext {
  /** How far this occurrence lies from the field's first. */
  readonly shift?: number;
  /** Where the record really holds the field, if a short table has moved it. */
  readonly position?: number;
  /** Where the record's data starts in its file. */
  readonly fileOffset?: number;
  readonly remedy?: string;
}

export class FieldError extends UserError {
  readonly fault: FieldFault;
  readonly shift: number;
  // Private, so that logging the error does not print a whole layout and a block of records.
  readonly #field: Field;
  readonly #place: RecordPlace;

  constructor(fault: FieldFault, field: Field, place: RecordPlace, context: FieldContext = {}) {
    const { shift = 0, position = field.offset + shift, fileOffset, remedy } = context;
    const name = subscripted(field, shift);
    const from = place.offset + field.offset + shift;
    const to = Math.min(from + field.length, place.offset + place.length);
    const facts = [
      describeField(field),
      columnsOf({ offset: position, length: field.length }),
      fileOffset !== undefined && `byte offset ${fileOffset + position}`,
      fault.code !== 'FIELD_OVERFLOW' && to > from && `hex ${hexOf(place.buffer, from, to)}`,
    ];
    const detail = `${fault.why} (${facts.filter(Boolean).join(', ')})`;
    super({
      code: fault.code,
      at: place.file === undefined ? undefined : { file: place.file, record: place.record, field: name },
      message: place.file === undefined ? `${name}: ${detail}` : detail,
      remedy,
    });
    this.fault = fault;
    this.shift = shift;
    this.#field = field;
    this.#place = { ...place };
  }

  get field(): Field {
    return this.#field;
  }

  /** The record is at `offset` in `buffer`. */
  get buffer(): Buffer {
    return this.#place.buffer;
  }

  get offset(): number {
    return this.#place.offset;
  }
}

/** Gives a codec's fault its place. Anything else comes back unchanged. */
export function placeFault(thrown: unknown, field: Field, place: RecordPlace, context?: FieldContext): unknown {
  return thrown instanceof FieldFault ? new FieldError(thrown, field, place, context) : thrown;
}
