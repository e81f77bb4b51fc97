/** Takes a run that has ended in hand, to restart it, back it out or mark it complete. */
import { awaitsResuming, type Lease } from '../../catalog/lease.js';
import { runName } from '../../catalog/names.js';
import { attachRun, leaseOfRun } from '../../catalog/queries/leases.js';
import { runById } from '../../catalog/queries/runs.js';
import type { Run } from '../../catalog/schema.js';
import { ACTIVE } from '../../catalog/statuses.js';
import { Refusal } from '../../common/errors.js';
import { ownerOfLease } from './recovery.js';

/** Refuses a run that is not at rest, or that has nothing to restart or back out. */
export function checkAtRest(run: Run): void {
  const name = runName(run.id);
  if (ACTIVE.includes(run.status)) {
    throw new Refusal({
      code: 'RUN_ACTIVE',
      message: `${name} is ${run.status}`,
      remedy: `See \`jobstream status ${name}\`, or cancel it first with \`jobstream cancel ${name}\`.`,
    });
  }
  if (run.status !== 'backed-out' && !run.trial) return;
  const message = run.trial ? `${name} was a trial, and kept no data` : `${name} is already backed out`;
  throw new Refusal({ code: 'RUN_CLOSED', message, remedy: `Start a new run with \`jobstream run ${run.job}\`.` });
}

/** Of two commands that want the same run, one wins. */
export function claimRun(lease: Lease, seen: Run): Promise<void> {
  return lease.change(async ({ db }) => {
    const name = runName(seen.id);
    const run = await runById(db, seen.id);
    const rival = await leaseOfRun(db, seen.id);
    if (rival && awaitsResuming(rival)) {
      throw new Refusal({
        code: 'RUN_ACTIVE',
        message: `${name} waits for a server or a worker to resume it`,
        remedy: `Start one, or take the run in hand with \`jobstream unlock ${name} --reason TEXT\`.`,
      });
    }
    if (rival?.lost) {
      const message = `${ownerOfLease(rival)} has stopped answering for ${name}, but may not be gone`;
      throw new Refusal({
        code: 'RUN_ACTIVE',
        message,
        remedy: `End it, or if it is gone, say so: \`jobstream unlock ${name} --reason TEXT\`.`,
      });
    }
    if (rival || run.attempt !== seen.attempt || run.status !== seen.status) {
      throw new Refusal({
        code: 'RUN_ACTIVE',
        message: `another command has taken up ${name}`,
        remedy: `See \`jobstream status ${name}\`.`,
      });
    }
    await attachRun(db, lease.id, seen.id);
  });
}
