/** Runs a TSO step. Its three entry points differ in what a return code or an abend does to the step. */
import { isDiskFault, UserError } from '../../common/errors.js';
import { HIGHEST_CODE } from '../../common/return-codes.js';
import { holdBack, withDb2 } from '../db2/session/attachment.js';
import { Abend, IMPOSED } from '../files/abend.js';
import type { DdStep } from '../files/dd-step.js';
import type { Program } from '../step-kind.js';
import { FAILED } from './command.js';
import { linesOf } from './language.js';
import { Monitor, NoProgram, Refused } from './monitor.js';
import type { TsoOptions } from './options.js';
import { firstLines } from './survey.js';

const ABEND_OF_COMMAND = 'S04C';

/** However it is told, a step whose work was cut short keeps none of it, so that it can be restarted. */
function afterFault(step: DdStep, { name }: Program, error: unknown): number {
  const isOwn =
    error instanceof Abend ? !IMPOSED.includes(error.code) : error instanceof UserError && !isDiskFault(error);
  if (step.wants !== undefined || !(isOwn || error instanceof Refused)) throw error;
  const isAbend = error instanceof Abend && !(error instanceof NoProgram);
  const said = isAbend ? `a command abended with ${error.code}: ${error.message}` : (error as Error).message;
  if (said) step.print('SYSTSPRT', said.split('\n'));
  if (isAbend && name === 'IRXJCL') throw error;
  if (isAbend && (name === 'IKJEFT1B' || (name === 'IKJEFT1A' && error.code.startsWith('S'))))
    throw new Abend(ABEND_OF_COMMAND, said);
  step.messages.push(
    ...(said ? [said] : []),
    'No further command was run, and the data sets of the step are as they were.',
  );
  step.makeVoid();
  return isAbend && name === 'IKJEFT1A' ? Math.max(FAILED, Number(error.code.slice(1))) : FAILED;
}

export async function runTso(step: DdStep, program: Program<TsoOptions>): Promise<number> {
  const {
    name,
    options: { subsystem },
  } = program;
  const run = async (): Promise<number> => {
    const lines = [...firstLines(name, step.request.parm), ...linesOf(step.cards('SYSTSIN'), [])];
    if (name === 'IRXJCL' && step.request.parm.trim() === '')
      throw new UserError({ code: 'BAD_PARM', message: 'IRXJCL needs the name of an exec in PARM' });
    return (await new Monitor(step, program, lines).run(name !== 'IKJEFT01')) & HIGHEST_CODE;
  };
  if (subsystem !== undefined)
    return withDb2(step, program, subsystem || undefined, () =>
      run().catch((error: unknown) => afterFault(step, program, error)),
    );
  holdBack(step);
  return run().catch((error: unknown) => afterFault(step, program, error));
}
