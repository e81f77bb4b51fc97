import { runName } from '../../catalog/names.js';
import { activeInQueue, placesOfRuns, waitingRequests } from '../../catalog/queries/queue.js';
import { findRun, runById } from '../../catalog/queries/runs.js';
import type { Run } from '../../catalog/schema.js';
import { cancelRun, holdOrRelease, setQueue } from '../../runner/queue/operate.js';
import { whatItWaitsFor } from '../../runner/queue/waiting.js';
import { readTimetable } from '../../scheduler/read-schedules.js';
import { classOf, priorityOf } from '../../scheduler/timetable.js';
import type { CommonFlags } from '../arguments.js';
import { linesAround } from '../around-a-run.js';
import { atSite } from '../at-site.js';
import { printJson, printTable, printText } from '../output.js';

type Flags = CommonFlags & { reason?: string };

export function queue(change: 'hold' | 'release' | undefined, flags: Flags): Promise<void> {
  return atSite(flags, async (session) => {
    const { db } = session.catalog;
    if (change) {
      await setQueue(session, change, flags.reason);
      return printText([change === 'hold' ? 'The queue is held: no queued run will start.' : 'The queue is released.']);
    }
    const timetable = readTimetable(session.site);
    const listed: Record<string, string | number | null>[] = [];
    const list = async (
      id: number,
      { job, date, status }: Pick<Run, 'job' | 'date' | 'status'>,
      place: (typeof listed)[number],
    ): Promise<void> => {
      listed.push({
        run: runName(id),
        job,
        date,
        status,
        ...place,
        waitingFor: (await whatItWaitsFor(db, id)) ?? null,
      });
    };
    for (const run of await activeInQueue(db))
      await list(run.run_id, run, {
        class: classOf(timetable, run),
        priority: priorityOf(timetable, run),
        schedule: run.schedule,
      });
    for (const { run_id: id } of await waitingRequests(db)) {
      if (listed.some(({ run }) => run === runName(id))) continue;
      const schedule = (await placesOfRuns(db, [id])).get(id)?.schedule ?? null;
      await list(id, await runById(db, id), { class: null, priority: null, schedule });
    }
    if (flags.json) return printJson(listed);
    printTable(
      ['RUN', 'JOB', 'DATE', 'STATUS', 'CLASS', 'PRIORITY', 'SCHEDULE', 'WAITING FOR'],
      listed.map(Object.values),
      'The queue is empty.',
    );
  });
}

const holding =
  (verb: 'hold' | 'release') =>
  (named: string, flags: Flags): Promise<void> =>
    atSite(flags, async (session) => {
      const { id } = await findRun(session.catalog.db, named);
      await holdOrRelease(session, id, verb, flags.reason);
      printText([`${runName(id)} is ${verb === 'hold' ? 'held' : 'released'}.`]);
    });

export const hold = holding('hold');
export const release = holding('release');

export function cancel(named: string, flags: Flags): Promise<void> {
  return atSite(flags, async (session) => {
    const found = await findRun(session.catalog.db, named);
    const around = await linesAround(session, found, 'cancel');
    const { id, status, request } = await cancelRun(session, found.id, flags.reason);
    if (request) return printText([`${runName(id)} stays ${status}, and ${request} is cancelled.`]);
    if (status !== 'cancelled') process.exitCode = 1;
    printText([
      status === 'cancelled'
        ? `${runName(id)} is cancelled.`
        : `${runName(id)} was asked to stop, but its status is ${status}.`,
      ...(status === 'cancelled' ? around : []),
    ]);
  });
}
