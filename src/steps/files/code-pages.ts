/** Puts records into another code page, where they meet records that are in it or the site wants them so. */
import { formatWarning, UserError } from '../../common/errors.js';
import { type CodePage, codePage } from '../../records/codecs/code-pages.js';
import { recoder } from '../../records/convert/output/recode.js';
import type { RecordCursor } from '../../records/files/cursor.js';
import { sizeOf } from '../../records/files/extents.js';
import { DEFAULT_ENCODING, dataLength, LONGEST_RECORD } from '../../records/files/format.js';
import {
  BINARY,
  type Columns,
  columnsAt,
  columnsOfLayout,
  MIXED,
  nameColumns,
  runsOf,
  SIGN,
  UNKNOWN,
} from '../../records/layout/columns.js';
import { type Field, fieldsUnder, isCharacters } from '../../records/layout/field.js';
import type { Layout } from '../../records/layout/layout.js';
import { bestLayout } from '../../records/layout/layout-rules.js';
import type { Layouts } from '../../records/layout/layouts.js';
import { areaOf } from '../../records/layout/views.js';
import { byteTable, charsetOf } from '../../sort/fields/charset.js';
import { controlsOf } from './known-columns.js';
import { type RecordFiles, readerOf, writeRecords } from './record-files.js';

/** What converting needs of a step. */
export interface Converting {
  readonly layouts: Layouts;
  readonly messages: string[];
  newFile(): string;
}

export type Described = RecordFiles & { readonly layout?: string };

export const isEbcdic = (encoding: string): boolean => codePage(encoding).ebcdic;

const holdsBinary = (view: Field): boolean =>
  [view, ...fieldsUnder(view)].some((field) => field.kind !== 'group' && !isCharacters(field));

/** The layout, if its columns differ from record to record and it says how: by rules, or by the counts of tables. */
export function decidingLayout(layouts: Layouts, name: string | undefined): Layout | undefined {
  const layout = name !== undefined && layouts.has(name) ? layouts.get(bestLayout(layouts, name) ?? name) : undefined;
  const isDoubtful = (field: Field): boolean =>
    field.redefines !== undefined && areaOf(field).some(holdsBinary) && !areaOf(field).some(({ when }) => when);
  return layout && columnsOfLayout(layout).includes(MIXED) && !layout.fields.some(isDoubtful) ? layout : undefined;
}

/** What each byte of text becomes. X'FF' stays, since it is HIGH-VALUE far more often than it is a letter. */
export function textTable(from: CodePage, to: CodePage): Uint8Array {
  const table = byteTable((byte) => to.fromLatin1[from.toLatin1[byte] as number]);
  table[table.indexOf(0xff)] = table[0xff] as number;
  table[0xff] = 0xff;
  return table;
}

function signTable(from: CodePage, to: CodePage): Uint8Array {
  const { fromEbcdic } = charsetOf(to.name);
  const { zonedSign } = charsetOf(from.name);
  return byteTable((byte) => (byte === 0xff ? byte : fromEbcdic[zonedSign[byte] as number]));
}

function refusal({ label, format }: RecordFiles, to: CodePage, why: string): UserError {
  return new UserError({
    code: 'NO_LAYOUT',
    message: `${label} must be converted from ${format.encoding} to ${to.name}, and ${why}`,
    remedy: 'Give it a layout, with a *> @when note on each view: see docs/reference/code-pages.md.',
  });
}

/** The result is overwritten by the next. */
function byColumns(files: RecordFiles, columns: Columns, to: CodePage): (cursor: RecordCursor) => Buffer {
  const from = codePage(files.format.encoding);
  if (columns.includes(MIXED))
    throw refusal(files, to, `nothing says which records have text in ${nameColumns(columns, MIXED)}`);
  const controls = controlsOf(from);
  const tables = new Map([
    [SIGN, signTable(from, to)],
    [BINARY, byteTable(() => undefined)],
  ]);
  const text = textTable(from, to);
  const runs = runsOf(columns).map((run) => ({ ...run, table: tables.get(run.kind) ?? text }));
  const out = Buffer.alloc(LONGEST_RECORD);
  return ({ buffer, start, length, count }) => {
    for (const { kind, offset, length: size, table } of runs)
      for (let at = offset, end = Math.min(offset + size, length); at < end; at++) {
        const byte = buffer[start + at] as number;
        if (kind === UNKNOWN && controls[byte])
          throw refusal(files, to, `nothing describes column ${at + 1}, which in record ${count} is not text`);
        out[at] = table[byte] as number;
      }
    return out.subarray(0, length);
  };
}

const columnsIn = ({ columns, format }: RecordFiles): Columns => columnsAt(columns, 0, dataLength(format));

export const isFilled = ({ paths }: RecordFiles): boolean => paths.some((path) => sizeOf(path) > 0);

/** Whether it can be converted with nothing taken on trust. */
export const isDescribed = ({ layouts }: Converting, files: Described): boolean =>
  /^[tsb]*$/.test(columnsIn(files)) || decidingLayout(layouts, files.layout) !== undefined;

/** The same records in another code page. Between two that are not EBCDIC, nothing needs to change. */
export function recoded<Files extends Described>(step: Converting, files: Files, encoding = DEFAULT_ENCODING): Files {
  const from = codePage(files.format.encoding);
  const to = codePage(encoding);
  const format = { ...files.format, encoding: to.name };
  if (from === to || !(from.ebcdic || to.ebcdic) || !isFilled(files)) return { ...files, format };
  const { label } = files;
  const layout = decidingLayout(step.layouts, files.layout);
  const columns = columnsIn(files);
  const convert = layout
    ? recoder({ layout, encoding: from.name, label }, { keepHighValues: true }, to)
    : byColumns(files, columns, to);
  const path = step.newFile();
  const reader = readerOf(files);
  try {
    writeRecords({ path, format, label }, (writer) => {
      while (reader.next()) writer.write(convert(reader));
    });
  } finally {
    reader.close();
  }
  if (!layout && columns.includes(UNKNOWN)) {
    const message = `${label} was converted from ${from.name} to ${to.name} as text, which is all that it seems to hold in ${nameColumns(columns, UNKNOWN)}`;
    step.messages.push(formatWarning({ code: 'NO_LAYOUT', message, remedy: 'Give it a layout, to be sure.' }));
  }
  return { ...files, paths: [path], format };
}

/**
 * Files that meet go into the page that is wanted, or else into the EBCDIC that one of them is in. Those that are
 * described give way to those that are not.
 */
export function inOneCodePage<Files extends Described>(
  step: Converting,
  files: readonly Files[],
  wanted?: string,
): readonly Files[] {
  const filled = files.filter(isFilled);
  const own = filled.map(({ format }) => format.encoding);
  const isAlike = new Set(own).size < 2;
  const choices = [...(wanted && (isEbcdic(wanted) || !isAlike) ? [wanted] : []), ...own.filter(isEbcdic), ...own];
  const suits = (encoding: string): boolean =>
    filled.every((each) => each.format.encoding === encoding || isDescribed(step, each));
  const encoding = choices.find(suits) ?? choices[0];
  return encoding && choices.some(isEbcdic) ? files.map((each) => recoded(step, each, encoding)) : files;
}
