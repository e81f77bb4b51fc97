/** Records for people to look at: under a column ruler, in hex, or field by field. */

import { printable, UserError } from '../../common/errors.js';
import { table } from '../../common/table.js';
import { count, ruler } from '../../common/wording.js';
import { codePage } from '../codecs/code-pages.js';
import { Decoder } from '../convert/decoder.js';
import type { RecordSource } from '../convert/export-records.js';
import type { FieldOptions } from '../convert/options.js';
import { bytesIn, type RecordCursor } from '../files/cursor.js';
import { dataLength } from '../files/format.js';
import { RecordReader } from '../files/record-reader.js';
import { areasOf, describeField, type Field, isNamed, spanOf } from '../layout/field.js';
import { displayFields } from './field-display.js';

export interface ShowOptions extends FieldOptions {
  /** The first record to show, from 1. */
  readonly from?: number;
  readonly count?: number;
  readonly hex?: boolean;
  /** One field a line, with its name and value. */
  readonly fields?: boolean;
}

const MARGIN = 8;
const RULER_EVERY = 50;
const inMargin = (label: string, text: string): string => `${label.padStart(MARGIN)}  ${text}`.trimEnd();

/** Each field's name over its columns, as far as it fits, for the fields that lie alike in every record. */
function banner(group: Field): string {
  const label = (field: Field): string => {
    if (field.moves) return '';
    const width = spanOf(field);
    if (field.kind === 'group' && !field.occurs) return banner(field).padEnd(width);
    return `|${isNamed(field) ? field.name : ''}`.slice(0, width).padEnd(width);
  };
  return areasOf(group).reduce((line, [field]) => line.padEnd(field.offset - group.offset) + label(field), '');
}

function characterLines(reader: RecordCursor, encoding: string, hex: boolean): string[] {
  const bytes = bytesIn(reader);
  const text = inMargin(String(reader.count), printable(codePage(encoding).decode(bytes)).replaceAll('\xad', '·'));
  if (!hex) return [text];
  const digits = bytes.toString('hex').toUpperCase();
  return [text, inMargin('', digits.replace(/(.)./g, '$1')), inMargin('', digits.replace(/.(.)/g, '$1')), ''];
}

function fieldLines(reader: RecordCursor, decoder: Decoder, hex: boolean): string[] {
  const { fields, fault } = displayFields(decoder, reader);
  const rows = fields.map(({ field, name, position, bytes, value, fault: why }) => [
    field.length === 1 ? String(position + 1) : `${position + 1}-${position + field.length}`,
    name,
    describeField(field),
    why ? `${value} (${why})`.trimStart() : value,
    ...(hex ? [(bytes.toString('hex').toUpperCase().match(/../g) ?? []).join(' ')] : []),
  ]);
  const lines = table(['COLUMNS', 'FIELD', 'PICTURE', 'VALUE', ...(hex ? ['HEX'] : [])], rows);
  return [
    `Record ${reader.count}, ${count(reader.length, 'byte')}`,
    ...[...lines, ...(fault ? [printable(fault)] : [])].map((line) => `  ${line}`),
    '',
  ];
}

export function* showRecords(
  { paths, format, label, layout }: RecordSource,
  options: ShowOptions = {},
  reader: RecordCursor & { close(): void } = new RecordReader(paths, format, { label }),
): Generator<string> {
  const { from = 1, count: most = Number.POSITIVE_INFINITY, hex = false } = options;
  if (options.fields && !layout)
    throw new UserError({
      code: 'NO_LAYOUT',
      at: { file: label },
      message: 'fields cannot be shown without a layout',
      remedy: 'Give --layout.',
    });
  const decoder = options.fields && layout ? new Decoder(layout, format.encoding, label, options) : undefined;
  const names = layout ? [inMargin('', banner(layout.root))] : [];
  // A variable file's limit is often far beyond its records, so its ruler grows with them.
  let width = format.recfm === 'FB' ? dataLength(format) : 0;
  try {
    for (let shown = 0; shown < most && reader.next(); ) {
      if (reader.count < from) continue;
      if (!decoder && (hex || shown % RULER_EVERY === 0 || reader.length > width)) {
        width = Math.max(width, Math.min(dataLength(format), Math.ceil(reader.length / 80) * 80));
        yield* [...names, inMargin('', ruler(width))];
      }
      yield* decoder ? fieldLines(reader, decoder, hex) : characterLines(reader, format.encoding, hex);
      shown++;
    }
  } finally {
    reader.close();
  }
}
