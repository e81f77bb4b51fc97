/** DFSORT's field formats: their names, lengths and numbers of digits. */
import { LONGEST_RECORD } from '../../records/files/format.js';
import type { Field } from '../../records/layout/field.js';

export interface Format {
  /** The one name that the rest of the sort knows it by. */
  readonly name: string;
  readonly kind: 'text' | 'binary' | 'decimal' | 'float' | 'date';
  readonly shortest: number;
  readonly longest: number;
}

/** Where a field lies, counted from 0, and how to read it. */
export interface TypedField {
  readonly offset: number;
  readonly length: number;
  readonly format: string;
}

const FORMATS: readonly (readonly [names: string, kind: Format['kind'], shortest: number, longest: number])[] = [
  ['CH', 'text', 1, LONGEST_RECORD],
  ['AQ', 'text', 1, LONGEST_RECORD],
  ['AC', 'text', 1, LONGEST_RECORD],
  ['SS', 'text', 1, LONGEST_RECORD],
  ['BI', 'binary', 1, LONGEST_RECORD],
  ['FI', 'binary', 1, 256],
  ['FL', 'float', 1, 256],
  ['ZD CTO OT', 'decimal', 1, 256],
  ['PD', 'decimal', 1, 256],
  ['PD0', 'decimal', 2, 8],
  ['CLO OL', 'decimal', 1, 256],
  ['CSL LS', 'decimal', 2, 256],
  ['CST TS', 'decimal', 2, 256],
  ['ASL', 'decimal', 2, 256],
  ['AST', 'decimal', 2, 256],
  ['FS CSF', 'decimal', 1, 32],
  ['UFF', 'decimal', 1, 44],
  ['SFF', 'decimal', 1, 44],
  ['Y2C Y2Z', 'date', 2, 2],
  ['Y2S', 'date', 2, 2],
  ['Y2P', 'date', 2, 2],
  ['Y2D', 'date', 1, 1],
  ['Y2B', 'date', 1, 1],
  ['Y2T', 'date', 3, 6],
  ['Y2W', 'date', 3, 6],
  ['Y2U', 'date', 2, 3],
  ['Y2X', 'date', 2, 3],
  ['Y2V', 'date', 3, 4],
  ['Y2Y', 'date', 3, 4],
  ['Y4T', 'date', 7, 8],
  ['Y4W', 'date', 7, 8],
  ['Y4U', 'date', 4, 4],
  ['Y4X', 'date', 4, 4],
  ['Y4V', 'date', 5, 5],
  ['Y4Y', 'date', 5, 5],
];

export function formatNames(): string[] {
  return FORMATS.flatMap(([names]) => names.split(' '));
}

export function formatNamed(name: string): Format | undefined {
  const [names, kind, shortest = 1, longest = LONGEST_RECORD] =
    FORMATS.find(([all]) => all.split(' ').includes(name)) ?? [];
  return names && kind ? { name: names.split(' ')[0] ?? name, kind, shortest, longest } : undefined;
}

/** Why a field of this format cannot have this length, if it cannot. */
export function lengthFault({ name, shortest, longest }: Format, length: number): string | undefined {
  if (length >= shortest && length <= longest) return undefined;
  return `a ${name} field is ${shortest === longest ? shortest : `${shortest} to ${longest}`} bytes long, not ${length}`;
}

/** How many digits a numeric field can hold. */
export function digitsIn({ format, length }: TypedField): number {
  if (format === 'PD') return 2 * length - 1;
  if (format === 'PD0') return 2 * length - 2;
  if (format === 'FL') return 20;
  if (format === 'BI' || format === 'FI') return Math.ceil(length * 8 * Math.log10(2));
  return ['CSL', 'CST', 'ASL', 'AST'].includes(format) ? length - 1 : length;
}

/** The format that reads a copybook's field. */
export function formatOfField(field: Field): string {
  switch (field.kind) {
    case 'zoned':
      if (field.signSeparate) return field.signLeading ? 'CSL' : 'CST';
      return field.signed && field.signLeading ? 'CLO' : 'ZD';
    case 'packed':
      return 'PD';
    case 'binary':
      return field.signed ? 'FI' : 'BI';
    case 'float':
      return 'FL';
    case 'national':
      return 'BI';
    default:
      return 'CH';
  }
}
