/** DSNTEP2 and DSNTEP4, which run any statement and print the rows of a query, and DSNTIAD, which takes no query. */
import { unsupported } from '../../../common/errors.js';
import type { DdStep } from '../../files/dd-step.js';
import { displayed } from '../display.js';
import { statementsIn } from '../language/script.js';
import type { Cursor } from '../session/cursor.js';
import { type Thread, warningOf } from '../session/thread.js';
import { DONE, describeOutcome, NOT_FOUND, type Outcome } from '../sqlcodes.js';
import { LOW_VALUE } from '../translation/values.js';
import { isNumber, widthOf } from '../types.js';
import { CODES, codeOf, type Db2Program, perform, reviewed } from './db2-program.js';

const USUAL_MOST_ERRORS = 10;
/** A longer string is cut where it is printed. */
const WIDEST = 120;

function checkParm(name: string, parm: string, known: RegExp): void {
  const unknown = parm
    .toUpperCase()
    .match(/[\w-]+(\([^)]*\))?/g)
    ?.find((word) => !known.test(word));
  if (unknown) throw unsupported(`${name}'s parameter ${unknown}`);
}

const terminatorIn = (parm: string): string | undefined => /SQLTERM\((.)\)/i.exec(parm)?.[1];

/** A limit that the cards or the parameter set, where -1 is none. */
function limitOf(given: string | undefined, usual: number): number {
  const limit = given === undefined ? usual : Number(given);
  return limit >= 0 ? limit : Number.POSITIVE_INFINITY;
}

async function printRows(step: DdStep, thread: Thread, cursor: Cursor, most: number): Promise<Outcome> {
  const { columns } = cursor;
  const widths = columns.map(({ name, type }) => Math.max(name.length, Math.min(WIDEST, widthOf(type))));
  const line = (start: string, cells: readonly string[]): string => `${start.padStart(10)}| ${cells.join(' | ')} |`;
  const heading = line(
    '',
    columns.map(({ name }, index) => name.padEnd(widths[index] ?? 0)),
  );
  const rule = `${' '.repeat(10)}+${'-'.repeat(heading.length - 12)}+`;
  let count = 0;
  let outcome = DONE;
  step.print('SYSPRINT', [rule, heading, rule]);
  for (let block = await thread.fetch(cursor); block && count < most; block = await thread.fetch(cursor)) {
    const rows = block.rows().slice(0, most - count);
    for (const index of rows.keys()) outcome = warningOf(block, index) ?? outcome;
    const cellsOf = (row: readonly (string | null)[]): string[] =>
      columns.map(({ type }, index) => {
        const value = row[index] ?? null;
        const width = widths[index] ?? 0;
        const text = value === null ? '?' : displayed(type, value, thread.subsystem.options).replaceAll(LOW_VALUE, ' ');
        return isNumber(type) ? text.replace(/^(-?)\./, '$10.').padStart(width) : text.padEnd(width).slice(0, width);
      });
    step.print(
      'SYSPRINT',
      rows.map((row) => line(`${++count}_`, cellsOf(row))),
    );
  }
  step.print('SYSPRINT', [
    rule,
    ...(count === 0 ? describeOutcome(NOT_FOUND) : []),
    `SUCCESSFUL RETRIEVAL OF ${String(count).padStart(10)} ROW(S)`,
  ]);
  return outcome;
}

export const DSNTEP2: Db2Program = {
  writes: /^SYSPRINT$/,
  survey(cards, parm) {
    checkParm('DSNTEP2', parm, /^(ALIGN|(NO)?MIXED|SQLTERM|TOLWARN|TOLARTHWRN|PREPWARN|SQLFORMAT|MAXERRORS)\b/);
    return reviewed((warnings) => statementsIn(cards, warnings, terminatorIn(parm)));
  },
  async run(step, thread, cards) {
    const { parm } = step.request;
    let code = 0;
    let errors = 0;
    for (const written of statementsIn(cards, [], terminatorIn(parm))) {
      const { lines, settings } = written;
      step.print('SYSPRINT', ['***INPUT STATEMENT:', ...lines]);
      const most = Math.min(...['ROWS_FETCH', 'ROWS_OUT'].map((name) => limitOf(settings.get(name), -1)));
      const outcome = await perform(step, thread, written, (cursor) => printRows(step, thread, cursor, most));
      const { verb, rows } = outcome;
      if (verb || outcome.code !== 0) step.print('SYSPRINT', ['RESULT OF SQL STATEMENT:', ...describeOutcome(outcome)]);
      if (verb && outcome.code === 0)
        step.print('SYSPRINT', [
          rows === undefined
            ? `${verb.padEnd(9)} SUCCESSFUL`
            : `SUCCESSFUL ${verb.padEnd(8)} OF ${String(rows).padStart(10)} ROW(S)`,
        ]);
      step.print('SYSPRINT', ['']);
      code = Math.max(code, codeOf(outcome));
      if (code === CODES.severe) break;
      if (
        outcome.code >= 0 ||
        ++errors < limitOf(settings.get('MAXERRORS') ?? /MAXERRORS\((-?\d+)\)/i.exec(parm)?.[1], USUAL_MOST_ERRORS)
      )
        continue;
      const said = `${errors} statements have failed, which is the limit, so no more are run.`;
      step.print('SYSPRINT', [said]);
      step.messages.push(said);
      break;
    }
    return code;
  },
};

export const DSNTIAD: Db2Program = {
  writes: /^SYSPRINT$/,
  survey(cards, parm) {
    checkParm('DSNTIAD', parm, /^(RC0|SQLTERM)\b/);
    return reviewed((warnings) => statementsIn(cards, warnings, terminatorIn(parm)));
  },
  async run(step, thread, cards) {
    const { parm } = step.request;
    let code = 0;
    for (const written of statementsIn(cards, [], terminatorIn(parm))) {
      const outcome = await perform(step, thread, written);
      step.print('SYSPRINT', [...written.lines, ...describeOutcome(outcome), '']);
      if (outcome.code !== NOT_FOUND.code) code = Math.max(code, codeOf(outcome));
      if (code === CODES.severe) return code;
    }
    return /\bRC0\b/i.test(parm) ? 0 : code;
  },
};
