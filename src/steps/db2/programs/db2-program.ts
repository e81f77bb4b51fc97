/** One of Db2's own programs, and the statements that the sample programs take. */
import { type Problem, placed } from '../../../common/errors.js';
import type { Survey } from '../../../job/plan/survey.js';
import type { Cards } from '../../../sort/language/cards.js';
import type { DdStep } from '../../files/dd-step.js';
import { parse, review } from '../language/parse.js';
import type { Written } from '../language/script.js';
import type { Cursor } from '../session/cursor.js';
import type { Thread } from '../session/thread.js';
import { asOutcome, type Outcome, SqlError } from '../sqlcodes.js';

export interface Db2Program {
  /** The DDs that it writes, whatever its cards say. */
  readonly writes: RegExp;
  subsystemIn?(parm: string): string | undefined;
  survey(cards: Cards, parm: string): Survey;
  run(step: DdStep, thread: Thread, cards: Cards): Promise<number>;
}

export const CODES = { warning: 4, error: 8, severe: 12 } as const;

/** -911 has taken back the statements before it, so a program must not go on to those after it. */
export const codeOf = ({ code }: Outcome): number =>
  code === -911 ? CODES.severe : code < 0 ? CODES.error : code > 0 ? CODES.warning : 0;

export function reviewed(read: (warnings: Problem[]) => readonly Written[]): Survey {
  const problems: Problem[] = [];
  const warnings: Problem[] = [];
  for (const { text, at } of read(warnings)) review(problems, at, () => parse(text));
  return { writes: [], problems, warnings };
}

/** Runs a statement, and tells the job log if it fails. `take` is given the rows of a query, if the program takes any. */
export async function perform(
  step: DdStep,
  thread: Thread,
  { text, at }: Written,
  take?: (cursor: Cursor) => Promise<Outcome>,
): Promise<Outcome & { readonly verb?: string }> {
  try {
    const parsed = parse(text);
    const { statement, verb } = parsed;
    const request = { parsed, hosts: [], isDynamic: true };
    if (statement.kind !== 'query') return { ...(await thread.execute(request)), verb };
    if (!take) throw new SqlError(-84, verb);
    const cursor = await thread.open(request, statement);
    return await take(cursor).finally(() => cursor.close());
  } catch (error) {
    const outcome = asOutcome(placed(at, error));
    step.messages.push(`${at.file}:${at.line}: ${outcome.message}`);
    return outcome;
  }
}
