/** A job's intake: while it is closed, no deck can be handed in for the job. */
import { intakeClosed, setSwitch, switchedOnBy } from '../../catalog/queries/switches.js';
import type { Database } from '../../catalog/schema.js';
import { Refusal } from '../../common/errors.js';
import { loadJob } from '../jobs/load-job.js';
import type { Session } from '../session.js';

export async function checkIntakeOpen(db: Database, job: string): Promise<void> {
  const closer = await switchedOnBy(db, intakeClosed(job));
  if (closer === undefined) return;
  const remedy = `Hand the deck in later. An operator can open it with \`jobstream deck intake ${job} open\`.`;
  throw new Refusal({
    code: 'INTAKE_CLOSED',
    message: `${job} takes no decks for now: ${closer} closed its intake`,
    remedy,
  });
}

export async function setIntake(
  session: Session,
  named: string,
  state: 'open' | 'close',
  why?: string,
): Promise<string> {
  const { name } = await loadJob(session, named);
  const summary = `${state === 'open' ? 'Opened' : 'Closed'} the intake of ${name}.`;
  return session.catalog.change(async (change) => {
    await setSwitch(change, intakeClosed(name), state === 'close' ? change.who : undefined);
    await change.log({ kind: 'intake', why, summary });
    return summary;
  });
}
