/** Carries out a stored request that no process is looking after. */
import { leaseOfRun } from '../../catalog/queries/leases.js';
import type { Request } from '../../catalog/queries/queue.js';
import { runById } from '../../catalog/queries/runs.js';
import { actingAs } from '../../common/actor.js';
import { Refusal, UserError } from '../../common/errors.js';
import { SERVER_STOPPING } from '../run/carry-out.js';
import type { Session } from '../session.js';
import { backOut } from './backout.js';
import { type Asked, endRequest, stampOf } from './requests.js';
import { restartRun } from './restart.js';

export function carryOutRequest(
  session: Session,
  { id: stored, run_id, action, details, stamp, who }: Request,
): Promise<void> {
  const { catalog, signal } = session;
  const asked: Asked = JSON.parse(details);
  return actingAs({ user: who }, async () => {
    try {
      const run = await runById(catalog.db, run_id);
      if (stampOf(run) !== stamp) throw new Refusal({ code: 'STATE_CHANGED', message: `the run is now ${run.status}` });
      await (action === 'backout'
        ? backOut(session, run, asked.reason, { stored })
        : restartRun(session, run, { ...asked, stored }));
    } catch (error) {
      // Another server may have got to it first, and the request is then that one's.
      const isFinal =
        error instanceof UserError &&
        !['RUN_ACTIVE', 'LEASE_LOST'].includes(error.code ?? '') &&
        signal.reason !== SERVER_STOPPING;
      if (isFinal)
        await catalog.change(
          async (change) =>
            (await leaseOfRun(change.db, run_id)) ?? endRequest(change, run_id, stored, { fault: error.message }),
        );
      throw error;
    }
  });
}
