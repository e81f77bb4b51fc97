/** UNLOAD. Its records are of varying length, and start with two bytes that tell their table. */

import { quotedName } from '../../../common/sql-names.js';
import { RDW } from '../../../records/files/format.js';
import type { DdStep } from '../../files/dd-step.js';
import { displayed } from '../display.js';
import { parse } from '../language/parse.js';
import { type Name, type QueryStatement, showName } from '../language/syntax.js';
import { punch } from '../punch.js';
import type { Cursor } from '../session/cursor.js';
import { USUAL_DATABASE } from '../session/define.js';
import type { Thread } from '../session/thread.js';
import { SqlError } from '../sqlcodes.js';
import { LOW_VALUE } from '../translation/values.js';
import { asDecimal, isNumber, isText, widthOf } from '../types.js';
import { characterOf, formOf } from './forms.js';
import { inKeyOrder, isTextHeader, type RecordPlan, type Slot, Unloading } from './unloading.js';
import type { Delimiters, Unload, UnloadedTable } from './utility-statements.js';

/** Db2 numbers the objects of a database, and its first table commonly gets this. */
const FIRST_OBID = 3;

const written = ({ qualifier, name }: Name): string => [qualifier ?? [], name].flat().map(quotedName).join('.');
const column = (number: number): string => String(number).padStart(5, '0');

function headerOf({ header }: UnloadedTable, index: number): Buffer {
  if (header === undefined) return Buffer.of(0, FIRST_OBID + index);
  return header === 'NONE' ? Buffer.alloc(0) : Buffer.from(header.text, header.kind === 'hex' ? 'hex' : 'latin1');
}

/** A column that may be null has a byte before it to say so. */
function planOf(table: UnloadedTable, index: number, { columns }: Cursor, isUnpadded: boolean): RecordPlan {
  const header = headerOf(table, index);
  let length = header.length;
  let next = length;
  const slots = columns.map((each, place): Slot => {
    const specification = table.fields?.[place] ?? { name: each.name, position: {}, sizes: [] };
    const form = formOf(specification, each.type);
    const start = specification.position.start === undefined ? next : specification.position.start - 1;
    const offset = start + Number(each.nullable);
    const field = form.isExternal
      ? { ...form.field, scale: form.field.scale ?? asDecimal(each.type).scale }
      : form.field;
    next = offset + field.length;
    length = Math.max(length, next);
    return {
      ...form,
      field,
      column: each,
      offset,
      nullAt: each.nullable ? start : undefined,
      mayCut: specification.truncates,
    };
  });
  return { header, slots, length, nullMark: [0xff, false], isUnpadded };
}

function intoTable(name: Name, { header, slots, isUnpadded }: RecordPlan, isDelimited: boolean): string[] {
  const constant = isTextHeader(header)
    ? `'${header.toString('latin1')}'`
    : `X'${header.toString('hex').toUpperCase()}'`;
  const when = header.length > 0 && !isDelimited ? [` WHEN(00001:${column(header.length)}) = ${constant}`] : [];
  const firstMoving = isUnpadded ? slots.findIndex(({ field }) => field.kind === 'varchar') : -1;
  const fields = slots.flatMap(({ column: { name: own }, field, words, offset, nullAt }, index) => {
    const moves = isDelimited || (firstMoving >= 0 && index > firstMoving);
    const flag = `DSN_NULL_IND_${column(index + 1)}`;
    const hasFlag = nullAt !== undefined && !isDelimited;
    const place = moves ? '*' : `${column(offset + 1)}:${column(offset + field.length)}`;
    return [
      ...(hasFlag && moves ? [[` , ${flag} POSITION(*) CHAR(1)`]] : []),
      [
        ` , ${quotedName(own)}`,
        `  POSITION(${place}) ${words}`,
        ...(hasFlag ? [`   NULLIF(${moves ? flag : column(nullAt + 1)})=X'FF'`] : []),
      ],
    ];
  });
  return [
    ' INTO TABLE',
    ` ${written(name)}`,
    ...when,
    ...fields.flat().map((line, index) => (index === 0 ? line.replace(',', '(') : line)),
    ' )',
  ];
}

async function writeDelimited(
  records: Unloading,
  thread: Thread,
  cursor: Cursor,
  delimiters: Delimiters,
): Promise<number> {
  const [comma = '', quote = '', point = ''] = [delimiters.COLDEL, delimiters.CHARDEL, delimiters.DECPT].map(
    characterOf,
  );
  let rows = 0;
  for (let block = await thread.fetch(cursor); block; block = await thread.fetch(cursor)) {
    for (const row of block.rows()) {
      const cells = cursor.columns.map(({ type }, index) => {
        const value = row[index] ?? null;
        const text = value === null ? '' : displayed(type, value, thread.subsystem.options).replaceAll(LOW_VALUE, '\0');
        return isNumber(type)
          ? text.replace('.', point)
          : isText(type) && value !== null
            ? quote + text.replaceAll(quote, quote + quote) + quote
            : text;
      });
      records.writeText(cells.join(comma));
      rows++;
    }
  }
  return rows;
}

async function open(thread: Thread, { name, fields, when, limit }: UnloadedTable): Promise<Cursor> {
  const columns = fields?.map((each) => quotedName(each.name)).join(', ') ?? '*';
  const rest = `${when ? ` WHERE ${when}` : ''}${await inKeyOrder(thread, name)}${limit === undefined ? '' : ` FETCH FIRST ${limit} ROWS ONLY`}`;
  const parsed = parse(`SELECT ${columns} FROM ${written(name)}${rest}`);
  return thread.open({ parsed, hosts: [], isDynamic: true }, parsed.statement as QueryStatement);
}

/** `dds.punch` is absent if the step has nowhere for the LOAD statement. */
export async function runUnload(
  step: DdStep,
  thread: Thread,
  unload: Unload,
  dds: { output: string; punch?: string },
  say: (line: string) => void,
): Promise<void> {
  const { space, delimiters } = unload;
  const whole =
    space && unload.tables.length === 0
      ? await thread.subsystem.dictionary.tablesIn(space.qualifier ?? USUAL_DATABASE, space.name)
      : [];
  const tables: readonly UnloadedTable[] =
    unload.tables.length > 0 ? unload.tables : whole.map(({ name }) => ({ name }));
  if (tables.length === 0)
    throw new SqlError(
      -204,
      `no table is known to be in ${space ? showName(space) : 'it'}, so name one with FROM TABLE`,
    );
  const parts: { table: UnloadedTable; cursor: Cursor; plan: RecordPlan }[] = [];
  for (const [index, table] of tables.entries()) {
    const cursor = await open(thread, table);
    parts.push({ table, cursor, plan: planOf(table, index, cursor, unload.isUnpadded) });
  }
  const widest = Math.max(
    ...parts.map(({ cursor }) =>
      cursor.columns.reduce((sum, { type }) => sum + widthOf(type) * (isText(type) ? 2 : 1) + 3, 0),
    ),
  );
  const longest = Math.min(widest, (step.settled(dds.output).lrecl ?? 32_756) - RDW);
  const records = delimiters
    ? new Unloading(step, dds.output, 'VB', longest, 't'.repeat(longest))
    : Unloading.of(
        step,
        dds.output,
        'VB',
        parts.map(({ plan }) => plan),
      );
  const format = delimiters
    ? [
        ` FORMAT DELIMITED${Object.entries(delimiters)
          .map(([name, each]) => ` ${name} '${characterOf(each).replace("'", "''")}'`)
          .join('')}`,
      ]
    : [];
  const cards = [`LOAD DATA INDDN ${unload.output.padEnd(8)} LOG NO  RESUME YES`, ...format];
  try {
    for (const { table, cursor, plan } of parts) {
      const rows = delimiters
        ? await writeDelimited(records, thread, cursor, delimiters)
        : (await records.write(thread, cursor, plan)).rows;
      const { name } = await thread.table(table.name);
      say(`DSNU253I NUMBER OF RECORDS UNLOADED=${rows} FOR TABLE ${showName(name)}`);
      cards.push(...intoTable(name, plan, delimiters !== undefined));
    }
  } finally {
    records.finish();
  }
  if (dds.punch) punch(step, dds.punch, cards);
}
