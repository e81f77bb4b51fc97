import { setTimeout as sleep } from 'node:timers/promises';
import type { Change } from '../../catalog/events.js';
import type { Lease } from '../../catalog/lease.js';
import { askForLocks, describeObstacles, type LockNeeds, waitingFor } from '../../catalog/queries/locks.js';
import { Refusal } from '../../common/errors.js';
import { recover } from '../repair/recovery.js';
import type { Session } from '../session.js';

const LOOK_EVERY_MS = 50;

export interface LockedWork<T> {
  /** How many milliseconds to wait before refusing. By default there is no limit. */
  readonly patience?: number;
  /** Runs first in the transaction that first asks, so that if `granted` refuses at once, nothing is left of it. */
  readonly first?: (change: Change) => Promise<void>;
  /** Runs each time that it finds it must wait. */
  readonly waiting?: () => Promise<void>;
  /** Runs in the transaction that takes the locks. */
  readonly granted: (change: Change) => Promise<T>;
}

export function cancelled(): Refusal {
  return new Refusal({ code: 'CANCELLED', message: 'the command was cancelled before it changed anything' });
}

/** Waits its turn for all the locks at once, saying whom it waits for. */
export async function withLocks<T>(session: Session, lease: Lease, needs: LockNeeds, work: LockedWork<T>): Promise<T> {
  const { catalog, notice, signal } = session;
  const deadline = Date.now() + (work.patience ?? Number.POSITIVE_INFINITY);
  let said = '';
  for (let first = work.first; ; first = undefined) {
    if (signal.aborted) throw cancelled();
    const outcome = await lease.change(async (change) => {
      await first?.(change);
      const obstacles = await askForLocks(change.db, lease.id, needs);
      return obstacles.length > 0 ? undefined : { value: await work.granted(change) };
    });
    if (outcome) return outcome.value;
    await work.waiting?.();
    for (let obstacles = await waitingFor(catalog.db, lease.id); obstacles.length > 0 && !signal.aborted; ) {
      if (Date.now() >= deadline) {
        const message = `this needs ${describeObstacles(obstacles)}`;
        throw new Refusal({ code: 'DATASET_IN_USE', message, remedy: 'Try again when that is done.' });
      }
      const saying = `Waiting for ${describeObstacles(obstacles)}.`;
      if (saying !== said) notice(saying);
      said = saying;
      await sleep(LOOK_EVERY_MS);
      await recover(catalog);
      obstacles = await waitingFor(catalog.db, lease.id);
    }
  }
}
