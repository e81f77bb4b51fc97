import { printable } from '../../../common/errors.js';
import type { FieldChange } from '../../../records/display/changed-fields.js';

const shown = (value: string): string => (value === '' ? '(blank)' : value);

/** What became of one record, and under that, each field's old and new value. */
export function changeLines(change: string, named: string, fields: readonly FieldChange[]): string {
  const widest = Math.max(...fields.map(({ field }) => field.length));
  const lines = fields.map(
    ({ field, before, after }) => `           ${field.padEnd(widest)}  ${shown(before)} -> ${shown(after)}`,
  );
  return [`${change.padEnd(7)}  ${named}`, ...lines].map((line) => `${printable(line)}\n`).join('');
}
