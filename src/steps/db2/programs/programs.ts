/** What Db2's own programs have in common. */
import { collect, isDiskFault, type Problem, UserError } from '../../../common/errors.js';
import type { Survey } from '../../../job/plan/survey.js';
import type { Cards } from '../../../sort/language/cards.js';
import type { DdStep } from '../../files/dd-step.js';
import type { Program, StepToSurvey } from '../../step-kind.js';
import type { Db2Program } from './db2-program.js';
import { CODES } from './db2-program.js';
import { DSNTEP2, DSNTIAD } from './dsntep2.js';
import { DSNTIAUL } from './dsntiaul.js';
import { DSNUTILB } from './dsnutilb.js';

const PROGRAMS: Readonly<Record<string, Db2Program>> = { DSNTEP2, DSNTEP4: DSNTEP2, DSNTIAD, DSNTIAUL, DSNUTILB };
const NO_CARDS: Cards = { text: '', file: 'SYSIN', line: 1, column: 1 };

export function surveyProgram({ program, cards, parm = '', step }: StepToSurvey): Survey {
  const problems: Problem[] = [];
  const own = PROGRAMS[program.name] as Db2Program;
  const found = collect(problems, () => own.survey(cards('SYSIN') ?? NO_CARDS, parm));
  const outputs = step.files.map(({ dd }) => dd).filter((dd) => own.writes.test(dd));
  return {
    ...found,
    writes: [...outputs, ...(found?.writes ?? [])],
    problems: [...problems, ...(found?.problems ?? [])],
    db2: { subsystem: own.subsystemIn?.(parm) },
  };
}

/** What cannot be done here is found before anything is, if the cards tell of it. */
export async function runProgram(step: DdStep, program: Program): Promise<number> {
  const own = PROGRAMS[program.name] as Db2Program;
  const { parm } = step.request;
  const { withDb2 } = await import('../session/attachment.js');
  try {
    step.dd('SYSIN');
    const cards = step.cards('SYSIN') ?? NO_CARDS;
    const lacking = own.survey(cards, parm).problems?.filter(({ code }) => code === 'NOT_SUPPORTED') ?? [];
    if (lacking.length > 0) throw new UserError(lacking);
    return await withDb2(step, program, own.subsystemIn?.(parm), (attachment) =>
      attachment.run((thread) => own.run(step, thread, cards)),
    );
  } catch (error) {
    if (!(error instanceof UserError) || isDiskFault(error)) throw error;
    step.messages.push(error.message);
    step.print('SYSPRINT', error.message.split('\n'));
    step.makeVoid();
    return CODES.severe;
  }
}
