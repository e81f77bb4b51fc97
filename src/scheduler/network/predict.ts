/** Says when each job of a date will start and end, from the times that the jobs usually take. */
import { usualTimes } from '../../catalog/queries/network.js';
import type { CalendarDate } from '../../common/dates.js';
import { usualSeconds } from '../../runner/history/run-list.js';
import type { Timetable } from '../timetable.js';
import { classOf } from '../timetable.js';
import type { Network } from './network.js';
import { type Condition, holds, type Standing } from './standing.js';

export interface Timing {
  readonly start: number;
  readonly end: number;
  /** Whether the end is still to come. */
  readonly isPredicted: boolean;
  /** The predecessor that ends last, which is the one that it waits for longest. */
  readonly after?: string;
}

export interface Prediction {
  /** By name. What is blocked has none, and nor has what runs only after a failure that has not come. */
  readonly timings: ReadonlyMap<string, Timing>;
  /** From its first job to the one that ends last. */
  readonly criticalPath: readonly string[];
  /** The jobs still to end that have never succeeded, and so count as taking no time. */
  readonly unknown: readonly string[];
}

/** The scheduler notes a job's usual time as it succeeds. This many others are looked up in the runs. */
const MOST_LOOKED_UP = 25;
const TO_COME = ['due', 'waiting', 'ready', 'queued', 'held', 'retrying'];

/** Every schedule that has the date, predecessors first, and each job run by hand that one of them names. */
export async function standingsOf(
  network: Network,
  date: CalendarDate,
  broken: readonly { name: string }[] = [],
): Promise<Standing[]> {
  const { graph } = network;
  const names = new Set(broken.map(({ name }) => name));
  for (const { name } of graph.order) {
    for (const each of graph.predecessorsOf(name)) if (!graph.jobOf(each)) names.add(each);
    names.add(name);
  }
  const all: Standing[] = [];
  for (const name of names) all.push(await network.standing(name, date));
  return all.filter(({ state }) => state !== 'not-due');
}

async function usualOf({ db }: Network, jobs: readonly string[]): Promise<Map<string, number>> {
  const usual = await usualTimes(db, jobs);
  for (const job of jobs.filter((each) => !usual.has(each)).slice(0, MOST_LOOKED_UP)) {
    const seconds = await usualSeconds(db, job);
    if (seconds !== undefined) usual.set(job, seconds * 1000);
  }
  return usual;
}

class Planner {
  readonly timings = new Map<string, Timing>();
  /** By class, when each initiator is next free. */
  private readonly free = new Map<string, number[]>();

  constructor(
    private readonly network: Network,
    private readonly timetable: Timetable,
    private readonly usual: ReadonlyMap<string, number>,
  ) {}

  /** With `queueing`, it also waits for an initiator, so the jobs must come in the order in which they would start. */
  place(standing: Standing, queueing: boolean): void {
    const { name, job, state, run, dueAt, groups, schedule } = standing;
    const { now, graph } = this.network;
    const takes = this.usual.get(job) ?? 0;
    const before = graph.predecessorsOf(name);
    const lastOf = (by: number): string | undefined =>
      before
        .filter((each) => (this.timings.get(each)?.end ?? Number.POSITIVE_INFINITY) <= by)
        .reduce<string | undefined>(
          (last, each) => (last && this.endOf(last) >= this.endOf(each) ? last : each),
          undefined,
        );
    const initiators = queueing
      ? this.initiatorsOf(classOf(this.timetable, { job, class: run?.class ?? schedule?.class ?? null }))
      : [];
    let start: number;
    if (run?.started && !TO_COME.includes(state)) start = Date.parse(run.started_at);
    else {
      const waits = groups
        .filter((group) => !holds(group))
        .map(({ conditions }) => Math.min(...conditions.map((each) => this.timeOf(each, standing))));
      const earliest = [
        now,
        (run ? undefined : dueAt) ?? now,
        Date.parse(run?.not_before ?? '') || now,
        initiators[0] ?? now,
      ];
      start = [...earliest, ...waits].reduce((one, other) => Math.max(one, other));
      if (!TO_COME.includes(state) || !Number.isFinite(start)) return;
    }
    const isPredicted = state === 'running' || TO_COME.includes(state);
    const end = isPredicted ? Math.max(now, start + takes) : Date.parse(run?.ended_at ?? '') || start;
    if (isPredicted && initiators.length > 0) {
      initiators[0] = end;
      initiators.sort((one, other) => one - other);
    }
    const after = lastOf(start);
    // One that waits for its own time is not held up by what ended before that.
    const isOwnTime = after !== undefined && !run && dueAt !== undefined && this.endOf(after) < dueAt;
    this.timings.set(name, { start, end, isPredicted, after: isOwnTime ? undefined : after });
  }

  private endOf(name: string): number {
    return this.timings.get(name)?.end ?? 0;
  }

  /** A file, a deck or a run by hand could come at once. */
  private timeOf({ need, verdict, on }: Condition, { date }: Standing): number {
    const { now } = this.network;
    const isUsual =
      need.kind !== 'run' ||
      need.on === 'success' ||
      need.on === 'end' ||
      (need.on !== 'failure' && need.on.from === 0);
    if (verdict !== 'waiting' || !isUsual) return Number.POSITIVE_INFINITY;
    const ends = on.map((each) => {
      const timing = each.date === date ? this.timings.get(each.name) : undefined;
      if (timing) return timing.end;
      // What is itself waiting for a failure will most likely not be needed.
      if (each.date === date && each.schedule) return now;
      const start = each.state === 'running' ? Date.parse(each.run?.started_at ?? '') : now;
      return start + (this.usual.get(each.job) ?? 0);
    });
    return ends.reduce((one, other) => Math.max(one, other), now);
  }

  private initiatorsOf(name: string): number[] {
    const count = this.timetable.classes[name] ?? 0;
    const free = this.free.get(name) ?? Array.from({ length: Number.isFinite(count) ? count : 0 }, () => 0);
    this.free.set(name, free);
    return free;
  }
}

/** `standings` are one date's, predecessors first. */
export async function predict(
  network: Network,
  timetable: Timetable,
  standings: readonly Standing[],
): Promise<Prediction> {
  const unended = standings.filter(({ state }) => state === 'running' || TO_COME.includes(state));
  const jobs = [...new Set(unended.map(({ job }) => job))];
  const usual = await usualOf(network, jobs);
  const unhindered = new Planner(network, timetable, usual);
  for (const standing of standings) unhindered.place(standing, false);
  const startOf = ({ name }: Standing): number => unhindered.timings.get(name)?.start ?? 0;
  const planner = new Planner(network, timetable, usual);
  const placed = standings.filter(({ name }) => unhindered.timings.has(name));
  for (const standing of placed.sort((one, other) => startOf(one) - startOf(other))) planner.place(standing, true);

  const { timings } = planner;
  const criticalPath: string[] = [];
  let last: [string, Timing] | undefined;
  for (const each of timings) if (!last || each[1].end >= last[1].end) last = each;
  for (let name = last?.[0]; name !== undefined; name = timings.get(name)?.after) criticalPath.push(name);
  return { timings, criticalPath: criticalPath.reverse(), unknown: jobs.filter((job) => !usual.has(job)) };
}
