/** A date's network as the console draws it. */
import { runName } from '../../catalog/names.js';
import type { CalendarDate } from '../../common/dates.js';
import { iso } from '../../common/wall-time.js';
import type { Timetable } from '../timetable.js';
import { deadlineOn } from './due.js';
import type { Network } from './network.js';
import { predict, standingsOf } from './predict.js';
import type { State } from './states.js';
import type { Sees } from './words.js';

export interface DrawnJob {
  readonly name: string;
  readonly job: string;
  readonly state: State;
  readonly run?: string;
  /** The places in the list of its predecessors on this date, which all come before it. */
  readonly after: readonly number[];
  /** Milliseconds since 1970. */
  readonly start?: number;
  readonly end?: number;
  readonly predicted?: true;
  readonly deadline?: number;
}

export interface Picture {
  readonly date: CalendarDate;
  readonly jobs: readonly DrawnJob[];
  readonly criticalPath: readonly number[];
  /** When the last job that can run ends. */
  readonly finish?: { readonly at: string; readonly predicted: boolean; readonly unknownTimes: number };
}

export async function pictureOf(
  network: Network,
  timetable: Timetable,
  date: CalendarDate,
  sees: Sees = () => true,
): Promise<Picture> {
  const { graph } = network;
  const all = await standingsOf(network, date, timetable.broken);
  const { timings, criticalPath, unknown } = await predict(network, timetable, all);
  const shown = all.filter(
    ({ job, name, schedule }) => sees(job) && (schedule || graph.jobOf(name) || graph.followersOf(name).length > 0),
  );
  const places = new Map(shown.map(({ name }, place) => [name, place]));
  const jobs = shown.map(({ name, job, state, run, schedule }, place): DrawnJob => {
    const { start, end, isPredicted } = timings.get(name) ?? {};
    const after = graph
      .predecessorsOf(name)
      .flatMap((each) => places.get(each) ?? [])
      .filter((each) => each < place);
    const deadline = schedule && deadlineOn(graph, schedule, date);
    const waiter = schedule || state !== 'idle' ? undefined : graph.schedule(graph.followersOf(name)[0] ?? '');
    const isExpected = waiter !== undefined && date >= network.today(waiter);
    return {
      name,
      job,
      state: isExpected ? 'due' : state,
      run: run && runName(run.id),
      after,
      start,
      end,
      predicted: isPredicted || undefined,
      deadline,
    };
  });
  const path = criticalPath.flatMap((name) => places.get(name) ?? []);
  const last = timings.get(criticalPath.findLast((name) => places.has(name)) ?? '');
  const finish = last && { at: iso(last.end), predicted: last.isPredicted, unknownTimes: unknown.filter(sees).length };
  return { date, jobs, criticalPath: path, finish };
}
