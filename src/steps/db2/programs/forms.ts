/** How the values of LOAD and UNLOAD lie in a record. */

import { codePage } from '../../../records/codecs/code-pages.js';
import type { Field } from '../fields.js';
import type { Token } from '../language/tokens.js';
import type { Type } from '../types.js';
import { asDecimal, BIGINT, DOUBLE, INTEGER, INTEGERS, isText, SMALLINT, widthOf } from '../types.js';
import type { FieldSpecification } from './utility-statements.js';

/** A value's form in a record. */
export interface Form {
  readonly field: Field;
  /** As LOAD calls it. */
  readonly words: string;
  /** It is a number in characters, with a place for its sign and zeros in front. */
  readonly isExternal?: boolean;
}

/** The form in which Db2 holds it, with dates and times as characters. */
export function usualForm(type: Type): Form {
  const name = type.kind.toUpperCase();
  const { bytes } = INTEGERS[type.kind] ?? {};
  if (bytes) return { field: { kind: 'binary', length: bytes }, words: name };
  if (isText(type))
    return type.kind === 'char'
      ? { field: { kind: 'char', length: type.length }, words: `CHAR(${type.length})` }
      : { field: { kind: 'varchar', length: type.length + 2 }, words: name };
  if (type.kind === 'decimal')
    return {
      field: { kind: 'packed', length: (type.precision >> 1) + 1, digits: type.precision, scale: type.scale },
      words: name,
    };
  if (type.kind === 'real' || type.kind === 'double')
    return {
      field: { kind: 'float', length: type.kind === 'real' ? 4 : 8 },
      words: type.kind === 'real' ? 'FLOAT(21)' : 'FLOAT(53)',
    };
  return { field: { kind: 'char', length: widthOf(type) }, words: `${name} EXTERNAL(${widthOf(type)})` };
}

const NAMED_TYPES: Readonly<Record<string, Type>> = { SMALLINT, INTEGER, BIGINT, DOUBLE, REAL: { kind: 'real' } };

export const spanOf = ({ position: { start, end } }: FieldSpecification): number | undefined =>
  start !== undefined && end !== undefined ? end + 1 - start : undefined;

/** How a field is written, by its specification or else by its column. */
export function formOf(specification: FieldSpecification, own: Type): Form {
  const {
    type: name,
    form,
    sizes: [size, scale],
  } = specification;
  const span = spanOf(specification);
  const words = `${name}${form ? ` ${form}` : ''}`;
  if (name === undefined) return usualForm(own);
  if (name === 'VARCHAR') return { field: { kind: 'varchar', length: (size ?? widthOf(own)) + 2 }, words };
  if (name === 'CHAR' || form === 'EXTERNAL' || /^(DATE|TIME)/.test(name)) {
    const length = size ?? span ?? widthOf(own);
    const isExternal = name !== 'CHAR' && !/^(DATE|TIME)/.test(name);
    return {
      field: { kind: 'char', length, scale },
      words: `${words}(${length}${scale === undefined ? '' : `,${scale}`})`,
      isExternal,
    };
  }
  if (name === 'FLOAT') return usualForm((size ?? 53) > 21 ? DOUBLE : { kind: 'real' });
  if (name !== 'DECIMAL') return usualForm(NAMED_TYPES[name] as Type);
  const usual = asDecimal(own);
  const digits = size ?? usual.precision;
  const isZoned = form === 'ZONED';
  const length = span ?? (isZoned ? digits : (digits >> 1) + 1);
  return { field: { kind: isZoned ? 'zoned' : 'packed', length, scale: scale ?? usual.scale }, words };
}

/** A delimiter as a character. One in hexadecimal is in EBCDIC. */
export const characterOf = (given: Token | string): string =>
  typeof given === 'string'
    ? given
    : given.kind === 'hex'
      ? codePage('cp037').decode(Buffer.from(given.text, 'hex'))
      : given.text;
