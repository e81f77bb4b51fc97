/** Reads the fields that statements name, by position, symbol, copybook name or %nn, and makes their readers. */

import { type Place, UserError } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';
import { hexOf } from '../../records/codecs/field-error.js';
import { type Columns, columnsAt } from '../../records/layout/columns.js';
import type { Field } from '../../records/layout/field.js';
import { bytesIn, LONGEST_RECORD, RDW, type RecordWindow } from '../blocks.js';
import type { Charset } from '../fields/charset.js';
import { digitsIn, type Format, formatNamed, formatNames, formatOfField, lengthFault } from '../fields/formats.js';
import { binaryReader, decimalReader, floatReader, type Whole } from '../fields/numbers.js';
import { withPlace } from '../language/cards.js';
import { invalid, type Operands } from '../language/operands.js';
import { type Context, nameOfPlace, type Scope, type Shape } from './context.js';

export interface FieldOperand {
  readonly record: RecordWindow;
  readonly offset: number;
  readonly length: number;
  /** The format that came with its symbol. */
  readonly format: string | undefined;
  readonly name: string;
  readonly at: Place;
  readonly columns: Columns;
}

export interface TypedOperand extends FieldOperand {
  readonly format: string;
  readonly kind: Format['kind'];
}

/** A fault in a record, found while running. The stage that meets it adds which record. */
export class DataFault extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly remedy: string,
  ) {
    super(message);
  }
}

export function showBytes(bytes: Buffer, charset?: Charset): string {
  return charset ? `'${charset.page.decode(bytes)}' (hex ${hexOf(bytes)})` : `hex ${hexOf(bytes)}`;
}

export function describeField({ name, at }: FieldOperand): string {
  return `field ${name} (${nameOfPlace(at)})`;
}

/** Where a copybook's field lies in records of this shape. */
export function layoutField(shape: Shape, name: string, at: Place): { offset: number; length: number; format: string } {
  const { layout } = shape;
  if (!layout) {
    const remedy = 'Give its position and length, or give the input a layout or define the name in SYMNAMES.';
    throw invalid(at, `${name} is not a known field, and these records have no layout`, remedy);
  }
  const field = withPlace(at, () => layout.field(name));
  if (field.moves) throw invalid(at, `${name} follows a table of varying size, so it has no fixed position`);
  for (let holder: Field | undefined = field; holder; holder = holder.parent) {
    if (holder.occurs) throw invalid(at, `${name} occurs more than once`, 'Give the position and length of one entry.');
  }
  const offset = field.offset + (shape.variable ? RDW : 0);
  if (offset + field.length > shape.intact) {
    const remedy = 'Give its position and length in the reformatted record.';
    throw invalid(at, `${name} is no longer where the layout has it, since the record has been reformatted`, remedy);
  }
  return { offset, length: field.length, format: formatOfField(field) };
}

export function checkWithin({ length }: Shape, name: string, end: number, at: Place): void {
  if (end <= length) return;
  const remedy = 'Check the position and length. Statements after INREC see the record that it built.';
  throw invalid(at, `field ${name} ends in column ${end}, past the end of the ${length}-byte record`, remedy);
}

/** Whether a field is next, and not a number on its own. */
export function startsField(operands: Operands): boolean {
  const item = operands.peek();
  if (operands.isNumber()) return operands.isNumber(1);
  return item?.kind === 'word' && /^(%\d+|[\w#$@][\w#$@.-]*)$/.test(item.source);
}

function parsedField(name: string, at: Place, scope: Scope): FieldOperand {
  const record = scope.parsed.get(Number(name.slice(1)));
  if (!record)
    throw invalid(at, `${name} has not been defined`, 'Define it with PARSE in this statement, before its use.');
  return {
    record,
    offset: 0,
    length: record.length,
    format: undefined,
    name,
    at,
    columns: columnsAt('', 0, record.length),
  };
}

function located(operands: Operands, scope: Scope): Omit<FieldOperand, 'record' | 'at' | 'columns'> {
  const at = operands.place;
  if (/^\d+\.\d*$/.test(operands.word())) {
    const remedy = 'Give whole bytes. A condition can test bits with a mask.';
    throw new UserError({
      code: 'SORT_UNSUPPORTED',
      at,
      message: `the bit position ${operands.word()} is not supported`,
      remedy,
    });
  }
  if (operands.isNumber()) {
    const position = operands.number('a position', 1, LONGEST_RECORD);
    const length = operands.number('a length', 1, LONGEST_RECORD);
    return { offset: position - 1, length, format: undefined, name: `${position},${length}` };
  }
  if (!startsField(operands)) throw operands.expected('a field');
  const name = operands.next().source;
  const symbol = operands.symbols.get(name);
  if (symbol?.kind === 'field') return { ...symbol, name };
  if (!scope.shape.layout && operands.symbols.size > 0) {
    throw invalid(at, `the symbol ${name} is not defined`, suggest(name, operands.symbols.keys()));
  }
  if (!scope.shape.layout) {
    const remedy = 'docs/reference/sort.md lists what is supported. A field name needs a layout or SYMNAMES.';
    const message = `${name} is neither supported here in ${operands.owner} nor a known field`;
    throw new UserError({ code: 'SORT_UNSUPPORTED', at, message, remedy });
  }
  return { ...layoutField(scope.shape, name, at), name };
}

export function readField(operands: Operands, scope: Scope): FieldOperand {
  const at = operands.place;
  if (/^%\d+$/.test(operands.word())) return parsedField(operands.next().source, at, scope);
  const found = located(operands, scope);
  const columns = columnsAt(scope.shape.columns, found.offset, found.length);
  const field = { ...found, record: scope.record, at, columns };
  const end = field.offset + field.length;
  checkWithin(scope.padded ? { ...scope.shape, length: LONGEST_RECORD } : scope.shape, field.name, end, at);
  scope.reach = Math.max(scope.reach, end);
  return field;
}

export function withFormat(field: Omit<FieldOperand, 'format'>, name: string): TypedOperand {
  const format = formatNamed(name);
  if (!format) throw invalid(field.at, `${name} is not a supported format`, suggest(name, formatNames()));
  const fault = lengthFault(format, field.length);
  if (fault) throw invalid(field.at, fault);
  return { ...field, format: format.name, kind: format.kind };
}

export function readFormat(operands: Operands): string {
  if (formatNamed(operands.word())) return operands.next().source.toUpperCase();
  throw operands.expected('a supported format', suggest(operands.word(), formatNames()));
}

/** A field with its own format, or else the statement's FORMAT, or else its symbol's. */
export function readTypedField(operands: Operands, scope: Scope, common?: string): TypedOperand {
  const field = readField(operands, scope);
  const implied = formatNamed(operands.word()) ? undefined : (common ?? field.format);
  return withFormat(field, implied ?? readFormat(operands));
}

export interface NumberSource {
  readonly digits: number;
  read(): Whole;
}

export const MOST_DIGITS = 31;
const LONGEST_BINARY = 8;

/** A field's value for arithmetic, editing and totals, where a bad digit is a data exception. */
export function numberSource(field: TypedOperand, { context }: Scope): NumberSource {
  const { kind, format, record, offset, length } = field;
  if (kind === 'text' || kind === 'date') {
    throw invalid(field.at, `field ${field.name} is ${format}, which is not a number`, 'Give it a format such as ZD.');
  }
  const free = ['FS', 'UFF', 'SFF'].includes(format);
  if (kind === 'decimal' ? !free && digitsIn(field) > MOST_DIGITS : length > LONGEST_BINARY) {
    throw invalid(field.at, `field ${field.name} is too long for a ${format} number`);
  }
  const reader =
    kind === 'decimal'
      ? decimalReader(field, context.charset, 10, (view, at) => {
          throw badNumber(field, view, at, context);
        })
      : (kind === 'float' ? floatReader : binaryReader)(field);
  return { digits: Math.min(digitsIn(field), MOST_DIGITS), read: () => reader(record.view, record.start + offset) };
}

export function badNumber(field: TypedOperand, view: DataView, at: number, { charset }: Context): DataFault {
  const bytes = bytesIn(view, at, at + field.length);
  const shown = showBytes(bytes, field.format.startsWith('PD') ? undefined : charset);
  return new DataFault(
    'BAD_NUMBER',
    `${describeField(field)} holds ${shown}, which is not a valid ${field.format} number`,
    'Check the position and format, or leave such records out with a NUM test.',
  );
}

export function shortRecord(length: number, needed: number, user: string, remedy: string): DataFault {
  return new DataFault('SHORT_RECORD', `the record is ${length} bytes long, and ${user} needs ${needed}`, remedy);
}
