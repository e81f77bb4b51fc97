/** Starts a run. Whatever can be refused is refused before the run exists, unless it first had to wait for locks. */

import type { Change } from '../../catalog/events.js';
import { runName } from '../../catalog/names.js';
import { leaseById } from '../../catalog/queries/leases.js';
import { findRun } from '../../catalog/queries/runs.js';
import type { CalendarDate } from '../../common/dates.js';
import { UserError } from '../../common/errors.js';
import { type Parameters, settleParameters } from '../../job/parameters.js';
import { laterStart } from '../../job/start-time.js';
import { businessDateFor } from '../../site/business-date.js';
import { fileDeck, inputNamed, type PunchedDeck, punchDeck, type Reading } from '../decks/decks.js';
import { refuseRepeat } from '../decks/same-deck.js';
import { loadRun, paramsOf } from '../history/run-record.js';
import { loadJob } from '../jobs/load-job.js';
import { planAtSite } from '../jobs/plan-job.js';
import { placeFor, placeInQueue, type QueuePlace } from '../queue/queue.js';
import { type Session, withLease } from '../session.js';
import { admit } from './admit.js';
import { endQueued, runFollowOns, runToEnd } from './carry-out.js';
import { lackingPrograms, locksFor, updatesFor } from './needs.js';
import { createRun } from './new-run.js';
import type { Attempt } from './run-steps.js';
import { withLocks } from './wait-for-locks.js';

export interface RunRequest {
  /** A job's name, or the path of its file. */
  readonly job: string;
  /** The business date. By default, the site's. */
  readonly date?: CalendarDate;
  readonly params?: Parameters;
  /** The path of a deck, by input. */
  readonly inputs?: Readonly<Record<string, string>>;
  readonly reading?: Reading;
  /** Prints the reports and keeps no data. */
  readonly trial?: boolean;
  /** The reason for running although an earlier run stopped halfway through its updates. */
  readonly override?: string;
  /** The reason for applying cards that were applied before. */
  readonly again?: string;
  /** Leaves it in the queue for the server, and does not run it here. */
  readonly queue?: QueuePlace;
}

/** An earlier run's parameters, less those that the calendar sets: last night's end of month is not tonight's. */
export async function parametersLike(session: Session, job: string, run: string): Promise<Parameters> {
  const { catalog } = session;
  const { attempt } = await loadRun(catalog.db, (await findRun(catalog.db, run)).id);
  const dated = (await loadJob(session, job, { params: paramsOf(attempt) })).params.filter(({ calendar }) => calendar);
  const earlier = Object.entries(paramsOf(attempt));
  return Object.fromEntries(earlier.filter(([key]) => !dated.some(({ name }) => name === key)));
}

/** Runs a job to its end, then its follow-on jobs, and gives the run's number. */
export async function startRun(session: Session, request: RunRequest): Promise<number> {
  const { trial = false, override, again, reading } = request;
  const { site, catalog } = session;
  const date = businessDateFor(site, request.date);
  const job = await loadJob(session, request.job, { date, params: request.params });
  const sources = Object.entries(request.inputs ?? {}).map(([name, source]) => ({
    input: inputNamed(job, name),
    source,
    reading,
  }));
  const plan = await planAtSite(session, job, settleParameters(job, site.settings, request.params ?? {}, date), date);
  const later = laterStart(job, plan.params);
  const asked = request.queue;
  const queue = placeFor(job, later && !trial ? { ...asked, not_before: asked?.not_before ?? later } : asked);
  const locks = locksFor(plan, { trial });
  for (const warning of lackingPrograms(plan)) session.notice(warning);

  let runId = 0;
  const followOns = await withLease(session, job.name, async (lease) => {
    const decks: PunchedDeck[] = [];
    for (const source of sources) decks.push(await punchDeck(session, lease, plan, source));
    const attempt = (): Attempt => ({ session, lease, plan, locks, override, runId });
    const create = async (change: Change): Promise<void> => {
      runId = await createRun(change, site.root, {
        job,
        params: plan.params,
        date,
        trial,
        why: override,
        lease: queue ? undefined : lease.id,
      });
      if (queue) await placeInQueue(change, runId, queue);
      for (const deck of decks) {
        const filed = await fileDeck(change, lease, deck, { job: job.name, run: runId, again });
        // It is checked again when it starts, but whoever queues it is there to be told now.
        if (queue && !trial) await refuseRepeat(change.db, job, filed, updatesFor(plan));
      }
      const summary = `${runName(runId)} ${job.name} for ${date}${trial ? ', a trial' : ''}`;
      await change.log({ kind: 'create', run: runId, why: again, summary });
    };
    if (queue) return lease.change(create).then(() => []);
    try {
      await withLocks(session, lease, locks, { first: create, granted: (change) => admit(change, attempt()) });
    } catch (error) {
      const claimed = await leaseById(catalog.db, lease.id);
      if (!(error instanceof UserError) || !claimed?.run_id) throw error;
      await endQueued(session, lease, runId, error);
      return [];
    }
    return runToEnd(attempt());
  });
  await runFollowOns(session, followOns);
  return runId;
}
