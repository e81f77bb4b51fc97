/** DSNTIAUL writes each table or query to a data set of its own, and punches the LOAD statements for them. */
import { type Problem, unsupported } from '../../../common/errors.js';
import { quotedName } from '../../../common/sql-names.js';
import type { Cards } from '../../../sort/language/cards.js';
import { parse } from '../language/parse.js';
import { Reader } from '../language/reader.js';
import { statementArea, statementsIn, type Written } from '../language/script.js';
import { type Name, showName } from '../language/syntax.js';
import { punch } from '../punch.js';
import { describeOutcome, NOT_FOUND, SqlError } from '../sqlcodes.js';
import type { ResultColumn } from '../translation/setting.js';
import { CODES, codeOf, type Db2Program, perform, reviewed } from './db2-program.js';
import { usualForm } from './forms.js';
import { inKeyOrder, type RecordPlan, type Slot, Unloading } from './unloading.js';

const QUESTION_MARK = 0x3f;
const AFTER_ORDER = /^(FETCH|LIMIT|OFFSET|FOR|WITH|OPTIMIZE|QUERYNO|;)$/;

/** Without SQL in its parameter, each card names a table, and may go on with the rest of a query. */
function statementsOf(cards: Cards, parm: string, warnings: Problem[]): Written[] {
  const words: string[] = parm.toUpperCase().match(/\w+(\([^)]*\))?/g) ?? [];
  const unknown = words.find((word) => !/^(SQL|\d+|TOLWARN\(.*)$/.test(word));
  if (unknown) throw unsupported(`DSNTIAUL's parameter ${unknown}`);
  if (words.includes('SQL')) return statementsIn(cards, warnings);
  return cards.text.split('\n').flatMap((line, row) => {
    const at = { file: cards.file, line: cards.line + row, text: line };
    const rest = statementArea(line, at, warnings).trim();
    return rest === '' || rest.startsWith('--')
      ? []
      : { text: `SELECT * FROM ${rest}`, at, lines: [line], settings: new Map() };
  });
}

/** The table, if the statement takes every column of one. `orderAt` is where an ORDER BY would go, if it has none. */
function wholeTableIn({ text }: Written): { name: Name; orderAt?: number } | undefined {
  try {
    const { statement } = parse(text);
    if (statement.kind !== 'query' || statement.query.body.kind !== 'select') return undefined;
    const { order, common } = statement.query;
    const { items, from, group, distinct } = statement.query.body;
    const [source] = from;
    if (items.length > 1 || items[0]?.kind !== 'all' || from.length > 1 || source?.kind !== 'table') return undefined;
    if (distinct || order.length + group.length + common.length > 0) return { name: source.table };
    const reader = new Reader(text);
    while (!reader.atEnd && !AFTER_ORDER.test(reader.wordAt())) reader.skip();
    return { name: source.table, orderAt: reader.peek().start };
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

function planOf(columns: readonly ResultColumn[]): RecordPlan {
  let length = 0;
  const slots = columns.map((column): Slot => {
    const form = usualForm(column.type);
    const offset = length;
    length += form.field.length + Number(column.nullable);
    return { ...form, column, offset, nullAt: column.nullable ? length - 1 : undefined };
  });
  return { header: Buffer.alloc(0), slots, length, nullMark: [QUESTION_MARK, true] };
}

function loadStatement(dd: string, table: string, { slots }: RecordPlan): string[] {
  const fields = slots.flatMap(({ column: { name }, field, words, offset, nullAt }, index) => {
    const place = field.kind === 'packed' ? `${offset + 1}:${offset + field.length}` : offset + 1;
    const test = nullAt === undefined ? '' : ` NULLIF(${nullAt + 1})='?'`;
    return [
      `   ${quotedName(name || `COL${index + 1}`).padEnd(38)} POSITION(${place})`,
      `   ${words}${test}${index < slots.length - 1 ? ' ,' : ''}`,
    ];
  });
  return [`  LOAD DATA LOG NO INDDN ${dd} INTO TABLE`, `      ${table}`, '   (', ...fields, '   )'];
}

export const DSNTIAUL: Db2Program = {
  writes: /^(SYSPRINT|SYSPUNCH|SYSREC\d\d)$/,
  survey: (cards, parm) => reviewed((warnings) => statementsOf(cards, parm, warnings)),
  async run(step, thread, cards) {
    const punched: string[] = [];
    let files = 0;
    let code = 0;
    for (const written of statementsOf(cards, step.request.parm, [])) {
      step.print('SYSPRINT', written.lines);
      const whole = wholeTableIn(written);
      const at = whole?.orderAt;
      const text =
        whole && at !== undefined
          ? `${written.text.slice(0, at)}${await inKeyOrder(thread, whole.name)} ${written.text.slice(at)}`
          : written.text;
      const outcome = await perform(step, thread, { ...written, text }, async (cursor) => {
        const dd = `SYSREC${String(files++).padStart(2, '0')}`;
        const plan = planOf(cursor.columns);
        const table = whole ? showName(whole.name) : 'TBLNAME';
        const records = Unloading.of(step, dd, 'FB', [plan]);
        const unloaded = await records.write(thread, cursor, plan).finally(records.finish);
        punched.push(...loadStatement(dd, table, plan));
        step.print('SYSPRINT', [
          `DSNT503I UNLOAD DATA SET ${dd} RECORD LENGTH SET TO ${records.format.lrecl}`,
          `DSNT495I SUCCESSFUL UNLOAD ${String(unloaded.rows).padStart(10)} ROWS OF TABLE ${table}`,
        ]);
        return unloaded;
      });
      if (outcome.verb || outcome.code !== 0) step.print('SYSPRINT', describeOutcome(outcome));
      if (outcome.code !== 0 && outcome.code !== NOT_FOUND.code) code = codeOf(outcome);
      if (code >= CODES.error) break;
    }
    if (punched.length > 0 && step.has('SYSPUNCH')) punch(step, 'SYSPUNCH', punched);
    return code;
  },
};
