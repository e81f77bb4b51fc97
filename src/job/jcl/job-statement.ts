/** Reads and checks the parameters of a JOB statement. */
import { MEMBER_NAME } from '../../catalog/attributes.js';
import { unsupported } from '../../common/errors.js';
import type { Job, Located } from '../model.js';
import { checkKeywords } from './compile-steps.js';
import { type DraftStep, stepsNamed } from './drafts.js';
import { itemsOf, type Parameter, wholeNumber } from './parameters.js';
import { NAME_RULE, type Statement, syntaxError } from './statements.js';

const JOB_KEYWORDS = (
  'COND TYPRUN RESTART GDGBIAS JOBRC TIME USER CLASS MSGCLASS MSGLEVEL NOTIFY REGION REGIONX MEMLIMIT PRTY GROUP PASSWORD ' +
  'ADDRSPC BYTES CARDS LINES PAGES DSENQSHR EMAIL JESLOG PERFORM RD SCHENV SECLABEL SYSAFF SYSTEM UJOBCORR'
).split(' ');

export const isHeld = (typrun: Parameter | undefined): boolean =>
  typrun?.value === 'HOLD' || typrun?.value === 'JCLHOLD';

export function checkJobStatement(card: Located | undefined, given: ReadonlyMap<string, Parameter>): void {
  if (card && !MEMBER_NAME.test(card.name))
    throw syntaxError(card.at, `${card.name || 'a blank'} is not the name of a job`, NAME_RULE);
  checkKeywords(given, JOB_KEYWORDS, 'JOB');
  const typrun = given.get('TYPRUN');
  if (typrun && !isHeld(typrun) && !['SCAN', 'COPY'].includes(typrun.value))
    throw syntaxError(typrun.at, `${typrun.value} is not a kind of run`, 'Use SCAN, COPY, HOLD or JCLHOLD.');
  const bias = given.get('GDGBIAS');
  if (bias && !['JOB', 'STEP'].includes(bias.value)) throw syntaxError(bias.at, 'GDGBIAS takes JOB or STEP');
  const restart = given.get('RESTART');
  if (restart?.items?.[1]) throw unsupported('a restart from a checkpoint', restart.at);
}

export function codeFrom(jobrc: Parameter | undefined, drafts: readonly DraftStep[]): Job['codeFrom'] {
  const [kind, step] = jobrc ? itemsOf(jobrc) : [];
  if (!kind || kind.value === 'MAXRC') return undefined;
  if (kind.value === 'LASTRC') return 'last';
  if (kind.value === 'STEP' && step) return stepsNamed(drafts, [], step.value, step.at).at(-1);
  throw syntaxError(kind.at, 'JOBRC takes MAXRC, LASTRC or (STEP,name)');
}

/** LINES counts in thousands, on the JOB statement or else on a JOBPARM card. With WARNING it stops nothing. */
export function mostLines(lines: Parameter | undefined, statements: readonly Statement[]): number | undefined {
  const [amount, action] = lines ? itemsOf(lines) : [];
  if (action && !['CANCEL', 'DUMP', 'WARNING'].includes(action.value))
    throw syntaxError(action.at, `${action.value} is not what LINES can do`, 'Use CANCEL, DUMP or WARNING.');
  if (action?.value === 'WARNING') return undefined;
  if (amount?.value) return wholeNumber(amount, 999_999, 'LINES') * 1000 || undefined;
  const onCards = statements.map(({ lines: [card = ''] }) => /^\/\*JOBPARM +(?:\S*,)?L(?:INES)?=(\d+)/.exec(card)?.[1]);
  return Number(onCards.findLast(Boolean)) * 1000 || undefined;
}
