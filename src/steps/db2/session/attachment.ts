/**
 * Joins a step to its subsystem. All that the step does there is one transaction, which is committed only once the step has
 * ended, with the record of what it made. So its rows and its data sets stand together or not at all.
 */
import { UserError } from '../../../common/errors.js';
import type { StepResult } from '../../../program/step-request.js';
import { subsystemNamed } from '../../../site/db2.js';
import { ABENDS, Abend } from '../../files/abend.js';
import type { DdStep } from '../../files/dd-step.js';
import { ebcdicFor } from '../../files/latin1-page.js';
import { commitInDoubt, DatabaseFault, MARKS } from '../../sql/database.js';
import type { Program } from '../../step-kind.js';
import { lacking } from '../language/reader.js';
import { readSqlOptions, USUAL_OPTIONS } from '../options.js';
import { WANTS_DB2 } from '../wants.js';
import { type Connected, connect } from './connect.js';
import { type Done, digestOf, digestOfEntry, JOURNAL, Journal } from './journal.js';
import type { Subsystem } from './requests.js';
import { Thread } from './thread.js';

/** A trial's transaction stays open from step to step, so that each sees what the last did. It ends with the process. */
const trials = new Map<string, Connected>();
let trial: string | undefined;

export class Attachment {
  /** The plan that the program in hand was run under. */
  plan: string | undefined;

  constructor(
    private readonly step: DdStep,
    private readonly connection: string,
    private subsystem: Subsystem,
  ) {}

  /** Goes on under another name of the same connection. */
  use(name: string | undefined): Subsystem {
    const chosen = subsystemNamed(this.step.request.db2?.subsystems ?? {}, name);
    if (chosen.connection !== this.connection) throw lacking('use of two subsystems in one step');
    this.subsystem = {
      ...this.subsystem,
      name: chosen.name,
      options: { ...USUAL_OPTIONS, ...readSqlOptions(chosen.options) },
    };
    return this.subsystem;
  }

  /** Runs a program in a thread of its own, which commits if the program returns. */
  async run<Result>(work: (thread: Thread) => Promise<Result>): Promise<Result> {
    try {
      const thread = await new Thread(this.subsystem, this.plan).begin();
      const result = await work(thread);
      await thread.end();
      return result;
    } catch (error) {
      throw error instanceof DatabaseFault ? new Abend(ABENDS.error, `${this.connection}: ${error.message}`) : error;
    }
  }
}

/** Undefined for a step that runs programs for others, and was not known to use Db2. */
const attachments = new WeakMap<DdStep, Attachment | undefined>();

/** A program that such a step runs must not begin a transaction of its own, so the step starts again with one. */
export const holdBack = (step: DdStep): void => void attachments.set(step, undefined);

export function attachmentOf(step: DdStep, subsystem = ''): Attachment {
  const attachment = attachments.get(step);
  if (attachment) return attachment;
  subsystemNamed(step.request.db2?.subsystems ?? {}, subsystem || undefined);
  step.wants = WANTS_DB2 + subsystem;
  throw new Abend(ABENDS.notLoaded, 'the step uses Db2, which was not known when it began');
}

function doneOtherwise({ request: { run, time, step } }: DdStep, { at, account }: Done, accept: number): Abend {
  const mayRepeat = account && account.rc > accept;
  const own = `where run = '${run.name}' and run_created = '${time}' and step = '${step}'`;
  const problem = {
    code: 'ALREADY_DONE',
    message: `${step} of ${run.name} committed its work in the database at ${at}, and ${account ? 'its program, cards or data sets are now different' : 'what it made is no longer kept there'}`,
    remedy: [
      mayRepeat
        ? `It ended with ${account.rc}. To run it again on the database as it now is, restart with --repeat ${step}.`
        : `To go on with what it did, put those back as they were, or restart with --skip ${step}.`,
      `To do it afresh, take back its changes, and run: delete from ${MARKS} ${own}; delete from ${JOURNAL} ${own}`,
    ].join('\n'),
  };
  return new Abend(ABENDS.error, new UserError(problem).message);
}

/** Gives its return code if the step has been done before, with all that it made put back. */
async function doneBefore(
  step: DdStep,
  program: Program,
  journal: Journal,
  transaction: Connected['transaction'],
): Promise<number | undefined> {
  const done = await journal.find();
  if (!done) return undefined;
  const { account, at, digest } = done;
  const { accept, db2 } = step.request;
  if (account && account.rc > accept && db2?.isRepeated) {
    await journal.remove();
    transaction.isChanged = true;
    await transaction.commit();
    step.messages.push(`It ended with ${account.rc} at ${at}, and is run again on what it committed then.`);
    return undefined;
  }
  step.wants = account?.wanted.find((each) => !program.wanted?.includes(each));
  if (step.wants !== undefined) throw new Abend(ABENDS.notLoaded, 'the step needs what it needed before');
  const isSame = account && Object.entries(account.read).every(([name, own]) => digestOfEntry(step, name) === own);
  if (!isSame || digest !== digestOf(step, program)) throw doneOtherwise(step, done, accept);
  await journal.restore(account);
  step.messages.push(
    `The database records that this step committed at ${at}, so it was not run again. Its data sets and reports are those that it made then.`,
  );
  if (account.rc > accept)
    step.messages.push(`To run it again on the database as it now is, restart with --repeat ${step.request.step}.`);
  return account.rc;
}

async function connected(step: DdStep, chosen: Parameters<typeof connect>[0]): Promise<Connected> {
  const { run, time, db2 } = step.request;
  if (!run.trial) return connect(chosen, step.request);
  if (trial !== run.name + time) {
    for (const each of trials.values()) each.close();
    trials.clear();
    if (db2?.followsUncommitted)
      throw new Abend(
        ABENDS.error,
        "what the trial's earlier steps did in the database was rolled back when their process ended, so this step would not see it",
      );
  }
  trial = run.name + time;
  const open = trials.get(chosen.connection) ?? (await connect(chosen, step.request));
  trials.set(chosen.connection, open);
  return open;
}

async function settle(
  step: DdStep,
  program: Program,
  open: Connected,
  journal: Journal,
  end: StepResult['end'],
): Promise<void> {
  const { run, accept, db2 } = step.request;
  const { transaction } = open;
  const stands = end.kind === 'returned' && !step.isVoid && !(db2?.highCodeFails && end.rc > accept);
  const hasChanged = transaction.hasCommitted || transaction.isChanged;
  if (!stands && hasChanged && step.wants === undefined)
    step.messages.push('All that the step did in the database was rolled back, whatever it had committed.');
  if (run.trial) {
    if (!stands) await transaction.rollbackStep().catch(() => undefined);
    if (stands && hasChanged) step.messages.push('What it did in the database is rolled back when the trial ends.');
    step.outside = stands && hasChanged ? 'uncommitted' : 'untouched';
    return;
  }
  step.outside = 'untouched';
  try {
    if (!stands || !hasChanged) return;
    step.messages.push(
      'Its work in the database was committed with the step. A backout does not take it back, and a replay does not repeat it.',
    );
    await journal.write(end.rc, program);
    step.outside = undefined;
    await open.commit();
  } catch (error) {
    if (!(error instanceof DatabaseFault)) throw error;
    if (error.facts.isRefusal) step.outside = 'untouched';
    if (step.outside) throw new Abend(ABENDS.error, `nothing was committed in the database: ${error.message}`);
    throw commitInDoubt(error);
  } finally {
    open.close();
  }
}

/** Does a step's work with a subsystem, unless the database says that it has been done. It gives the return code. */
export async function withDb2(
  step: DdStep,
  program: Program,
  name: string | undefined,
  work: (attachment: Attachment) => Promise<number>,
): Promise<number> {
  if (attachments.has(step)) {
    const attachment = attachmentOf(step, name);
    if (name) attachment.use(name);
    return work(attachment);
  }
  step.outside = 'untouched';
  const chosen = subsystemNamed(step.request.db2?.subsystems ?? {}, name);
  try {
    const open = await connected(step, chosen);
    const { transaction, dictionary } = open;
    const journal = new Journal(transaction, step);
    step.settle = (end) => settle(step, program, open, journal, end);
    await transaction.beginStep();
    const rc = step.request.run.trial ? undefined : await doneBefore(step, program, journal, transaction);
    if (rc !== undefined) {
      step.settle = async () => open.close();
      step.outside = undefined;
      return rc;
    }
    const tell = (message: string): void => void (step.messages.includes(message) || step.messages.push(message));
    const attachment = new Attachment(step, chosen.connection, {
      name: chosen.name,
      transaction,
      dictionary,
      options: USUAL_OPTIONS,
      page: ebcdicFor(step.usualPage),
      tell,
    });
    attachment.use(name);
    attachments.set(step, attachment);
    return await work(attachment);
  } catch (error) {
    throw error instanceof DatabaseFault ? new Abend(ABENDS.error, `${chosen.connection}: ${error.message}`) : error;
  }
}
