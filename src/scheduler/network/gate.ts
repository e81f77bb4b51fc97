/** What a scheduled run must wait for. It is asked again in the transaction that starts the run. */
import type { QueuedRun } from '../../catalog/queries/queue.js';
import type { Timetable } from '../timetable.js';
import type { Need } from './graph.js';
import type { Network } from './network.js';
import { type Group, groupOf } from './standing.js';

export type Gated = Pick<QueuedRun, 'job' | 'date' | 'schedule' | 'after_job' | 'follows'>;

/** What stands for a schedule's conditions once they can no longer be read. No waiver of just one of them lifts it. */
const lostNeed = (schedule: string): Need => ({ kind: 'lost', name: 'everything', schedule });

/** A run goes by its schedule as that now is. */
export async function groupsOfRun(network: Network, { problems }: Timetable, run: Gated): Promise<readonly Group[]> {
  const { graph } = network;
  const { schedule: name, after_job: after, follows, job, date } = run;
  const schedule = name === null ? undefined : graph.schedule(name);
  if (schedule) return schedule.after || schedule.inOrder || follows ? network.groupsOf(schedule, date, follows) : [];
  if (name === null || (after === null && follows === null)) return [];
  // A single job's name says all that it waited for, unless the file cannot be read to say which runs are meant.
  const isPlain =
    follows === null && /^[\w@#$-]+$/.test(after ?? '') && (graph.order.length > 0 || problems.length === 0);
  const need =
    isPlain &&
    !graph.jobOf(name) &&
    graph.resolve({ kind: 'run', name: after ?? '', means: 'job first', on: 'success', previous: false });
  return network.judgeAll({ name, job }, date, [[need || lostNeed(name)]]);
}

/** A run that has started has had its files and decks. */
export const onRunsOnly = (groups: readonly Group[]): Group[] =>
  groups.flatMap(({ conditions }) =>
    conditions.some(({ need }) => need.kind === 'file' || need.kind === 'deck') ? [] : groupOf(conditions),
  );
