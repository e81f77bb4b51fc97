/** Gives a step that sends or receives what it needs of the run: earlier reports, and the record of its transfers. */
import { runName } from '../../catalog/names.js';
import { runById } from '../../catalog/queries/runs.js';
import { transfersOfStep } from '../../catalog/queries/steps.js';
import type { Transfer } from '../../steps/files/transfers.js';
import { latestOf, mayHaveSent } from '../history/transfers.js';
import type { Course } from './course.js';
import { reportsSoFar } from './earlier-reports.js';
import { NO_RUN } from './entries.js';
import type { Prepared } from './order.js';
import type { Order } from './perform.js';

function keep(course: Course, { step, view }: Prepared, transfers: readonly Transfer[]): Promise<void> {
  const run = course.view.run.id;
  return course.lease.change(async (change) => {
    const { attempt } = await runById(change.db, run);
    const ofStep = { run_id: run, attempt, step: step.name, at: change.at };
    for (const { entry = '', ...transfer } of transfers)
      await change.insert('transfers', { ...transfer, ...ofStep, version_id: view.found.get(entry)?.version?.id });
    const [{ state, what, place }] = transfers as [Transfer];
    await change.log({ kind: 'outside', run, summary: `${runName(run)} ${step.name} ${state}: ${what}, ${place}` });
  });
}

export async function transfersFor(
  course: Course,
  prepared: Prepared,
): Promise<Pick<Order, 'transfers' | 'earlierReports' | 'keep'>> {
  const { run, db } = course.view;
  // The check of a deck has no run to keep a record with.
  if (run.id === NO_RUN) return {};
  return {
    transfers: latestOf(await transfersOfStep(db, run.id, prepared.step.name)),
    earlierReports: await reportsSoFar(course, prepared.survey.transfers?.reports),
    keep: (transfers) => keep(course, prepared, transfers),
  };
}

export const hasSent = async ({ view: { db, run } }: Course, step: string): Promise<boolean> =>
  mayHaveSent(await transfersOfStep(db, run.id, step));
