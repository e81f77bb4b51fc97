/** What an operator can do to a run that has not ended: hold it, release it or cancel it. */

import { setTimeout as sleep } from 'node:timers/promises';
import type { Change } from '../../catalog/events.js';
import { runName } from '../../catalog/names.js';
import { leaseOfRun, updateLease } from '../../catalog/queries/leases.js';
import { type Request, waitingRequests } from '../../catalog/queries/queue.js';
import { runById } from '../../catalog/queries/runs.js';
import { QUEUE_HELD, setSwitch } from '../../catalog/queries/switches.js';
import type { Run } from '../../catalog/schema.js';
import { ACTIVE } from '../../catalog/statuses.js';
import { Refusal } from '../../common/errors.js';
import { loadRun } from '../history/run-record.js';
import { recover } from '../repair/recovery.js';
import { showRequest } from '../repair/request-words.js';
import { endRequest } from '../repair/requests.js';
import { endAttempt } from '../run/end-attempt.js';
import type { Session } from '../session.js';

/** Longer than a step has between TERM and KILL. */
const LONGEST_CANCEL_MS = 15_000;

export function holdOrRelease({ catalog }: Session, id: number, verb: 'hold' | 'release', why?: string): Promise<void> {
  const name = runName(id);
  const from = verb === 'hold' ? 'queued' : 'held';
  const to = verb === 'hold' ? 'held' : 'queued';
  return catalog.change(async (change) => {
    const { run, state } = await loadRun(change.db, id);
    if (state.kind === 'asking') {
      throw new Refusal({
        code: 'WRONG_STATE',
        message: `${name} waits for ${state.question}`,
        remedy: `Answer with \`jobstream reply ${name} VALUE\`.`,
      });
    }
    if (state.kind !== from || (await leaseOfRun(change.db, id))) {
      const fault =
        state.kind === from ? 'has been taken up, and waits only for its locks' : `is ${run.status}, not ${from}`;
      throw new Refusal({
        code: 'WRONG_STATE',
        message: `${name} ${fault}`,
        remedy: ACTIVE.includes(run.status) && verb === 'hold' ? 'It can be cancelled.' : undefined,
      });
    }
    await change.update('runs', id, { status: to });
    await change.log({ kind: verb, run: id, why, summary: `${name} ${run.job} is ${to}` });
  });
}

async function cancelRequest(change: Change, request: Request, why?: string): Promise<string> {
  const lease = await leaseOfRun(change.db, request.run_id);
  if (lease) await updateLease(change.db, lease.id, { cancelled: 1 });
  await endRequest(change, request.run_id, request.id, { why });
  return showRequest(request);
}

/**
 * Gives the run as it then stands. One that is going is asked to stop, through the catalog, so from any host. Of a run
 * with a request that waits, only the request is cancelled.
 */
export async function cancelRun(
  { catalog }: Session,
  id: number,
  why?: string,
): Promise<Run & { readonly request?: string }> {
  const request = await catalog.change(async (change) => {
    const { run, state } = await loadRun(change.db, id);
    const [waiting] = await waitingRequests(change.db, id);
    if (waiting) return cancelRequest(change, waiting, why);
    if (!ACTIVE.includes(run.status))
      throw new Refusal({ code: 'WRONG_STATE', message: `${runName(id)} has already ended: it is ${run.status}` });
    const lease = await leaseOfRun(change.db, id);
    const asking = state.kind === 'asking';
    if (lease) await updateLease(change.db, lease.id, { cancelled: 1 });
    // An attempt that stopped to ask for a reply has had its job log.
    else if (asking) await change.update('runs', id, { status: 'cancelled' });
    await change.log({ kind: 'cancel', run: id, why, summary: `${runName(id)} ${run.job} is to be cancelled` });
    if (!lease && !asking) await endAttempt(change, catalog, id, 'cancelled');
    return undefined;
  });
  for (const deadline = Date.now() + LONGEST_CANCEL_MS; ; await sleep(50)) {
    await recover(catalog);
    const run = await runById(catalog.db, id);
    const hasEnded = request ? !(await leaseOfRun(catalog.db, id)) : !ACTIVE.includes(run.status);
    if (hasEnded || Date.now() > deadline) return { ...run, request };
  }
}

/** While the queue is held, schedules still queue their runs, and none starts. */
export function setQueue({ catalog }: Session, verb: 'hold' | 'release', why?: string): Promise<void> {
  return catalog.change(async (change) => {
    await setSwitch(change, QUEUE_HELD, verb === 'hold' ? change.who : undefined);
    await change.log({ kind: 'queue', why, summary: `the queue is ${verb === 'hold' ? 'held' : 'released'}` });
  });
}
