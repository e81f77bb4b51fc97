/** Which queued runs and stored requests can start now. */
import { allLeases } from '../../catalog/queries/leases.js';
import {
  activeInQueue,
  placesOfRuns,
  type QueuedRun,
  type Request,
  waitingRequests,
} from '../../catalog/queries/queue.js';
import { runById } from '../../catalog/queries/runs.js';
import { QUEUE_HELD, switchedOnBy } from '../../catalog/queries/switches.js';
import type { Database } from '../../catalog/schema.js';
import { holdUpOf, turnsOf } from '../../runner/queue/queue.js';
import { groupsOfRun, onRunsOnly } from '../network/gate.js';
import { Network } from '../network/network.js';
import { holds } from '../network/standing.js';
import type { Timetable } from '../timetable.js';
import { classOf, priorityOf } from '../timetable.js';

export interface Startable {
  /** The highest priority first, then the oldest. */
  readonly runs: readonly QueuedRun[];
  readonly requests: readonly Request[];
}

export async function startable(db: Database, timetable: Timetable, now: number): Promise<Startable> {
  const active = await activeInQueue(db);
  const waiting = await waitingRequests(db);
  if (active.length + waiting.length === 0) return { runs: [], requests: [] };
  const network = new Network(db, timetable, now);
  const isHeld = Boolean(await switchedOnBy(db, QUEUE_HELD));
  const free = { ...timetable.classes };
  const hasRoom = (run: Pick<QueuedRun, 'job' | 'class'>): boolean =>
    !isHeld && (free[classOf(timetable, run)] ?? 0) > 0;
  const occupy = (run: Pick<QueuedRun, 'job' | 'class'>): void => {
    free[classOf(timetable, run)] = (free[classOf(timetable, run)] ?? 0) - 1;
  };
  active.filter(({ taken }) => taken).forEach(occupy);

  const requests: Request[] = [];
  const claimed = new Set((waiting.length > 0 ? await allLeases(db) : []).map(({ run_id }) => run_id));
  for (const request of waiting.filter(({ run_id }) => !claimed.has(run_id))) {
    // An operator's request has said that it waits only for its locks. A retry waits as a scheduled run does.
    if (request.retry_at !== null) {
      const place = (await placesOfRuns(db, [request.run_id])).get(request.run_id);
      const run = place && { ...place, ...(await runById(db, request.run_id)) };
      if (!run || Date.parse(request.retry_at) > now || !hasRoom(run)) continue;
      if (!onRunsOnly(await groupsOfRun(network, timetable, run)).every(holds)) continue;
      occupy(run);
    }
    requests.push(request);
  }

  const runs: QueuedRun[] = [];
  const turns = await turnsOf(db, active);
  for (const run of active.toSorted((one, other) => priorityOf(timetable, other) - priorityOf(timetable, one))) {
    if (run.taken || run.status !== 'queued' || !hasRoom(run) || holdUpOf(run, turns, now)) continue;
    if (!(await groupsOfRun(network, timetable, run)).every(holds)) continue;
    occupy(run);
    runs.push(run);
  }
  return { runs, requests };
}
