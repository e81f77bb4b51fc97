/** One piece of a built line, and the plainest kinds of it. */
import { type Columns, TEXT } from '../../../records/layout/columns.js';
import { copyBytes, viewOf } from '../../blocks.js';
import type { Context } from '../context.js';
import type { FieldOperand } from '../field-operands.js';

/** DFSORT's limit for the lengths and positions that PARSE, CHANGE, JFY and SQZ are given. */
export const LONGEST_FIELD = 32_752;

export interface Item {
  readonly width: number;
  write(out: DataView, at: number): void;
  /** For a plain copy, the field that it copies. */
  readonly copies?: FieldOperand;
  /** What it writes, unless that is all text. */
  readonly columns?: Columns;
  /** It starts on a multiple of this. */
  readonly boundary?: number;
}

export const columnsOfItem = ({ columns, width }: Item): Columns => columns ?? TEXT.repeat(width);

/** `kind` is that of all its columns. */
export function constantItem(bytes: Buffer, kind = TEXT): Item {
  const view = viewOf(bytes);
  return {
    width: bytes.length,
    columns: kind.repeat(bytes.length),
    write: (out, at) => copyBytes(view, 0, out, at, bytes.length),
  };
}

export function fieldItem(field: FieldOperand): Item {
  const { record, offset, length } = field;
  return {
    width: length,
    copies: field,
    columns: field.columns,
    write: (out, at) => copyBytes(record.view, record.start + offset, out, at, length),
  };
}

/** `text` gives `width` characters, all in the code page. */
export function textItem(width: number, text: () => string, { charset }: Context): Item {
  return {
    width,
    write(out, at) {
      const value = text();
      for (let index = 0; index < width; index++)
        out.setUint8(at + index, charset.page.byteOf(value.charCodeAt(index)));
    },
  };
}
