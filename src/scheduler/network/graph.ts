/** The schedules as a graph: whom each name in `after` means, and an order in which none comes before its predecessors. */
import { listOf } from '../../common/wording.js';
import type { Schedule } from '../schedule-schema.js';
import { groupsOf, type RunNeed, type WrittenNeed } from './after.js';

export interface Predecessor extends RunNeed {
  readonly job: string;
  /** The schedules that it stands for. A job that is only ever run by hand has none. */
  readonly schedules: readonly string[];
}

export type Need =
  | Predecessor
  | Exclude<WrittenNeed, RunNeed>
  /** The schedule's own run of an earlier date: `date`, or else the last on which it was due. */
  | { readonly kind: 'order'; readonly name: string; readonly date?: string }
  /** An earlier run of the schedule, which is ahead of it in the queue. It cannot be waived. */
  | { readonly kind: 'turn'; readonly name: string }
  /** Whatever the schedule of a queued run asked for, before it was removed or broken. */
  | { readonly kind: 'lost'; readonly name: 'everything'; readonly schedule: string };

/** A schedule of the file, sound or not. */
export interface Listed {
  readonly name: string;
  readonly job: string;
}

export interface Remark {
  readonly schedule: string;
  readonly message: string;
  readonly remedy: string;
}

export const isSameDate = (need: Need): need is Predecessor => need.kind === 'run' && !need.previous;

/** Whether nothing but its predecessors sets it off. */
export const onlyFollows = ({ cron, at, watch, onDeck }: Schedule): boolean => !(cron ?? at ?? watch) && !onDeck;

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export class Graph {
  /** The sound schedules, predecessors first. */
  readonly order: readonly Schedule[];
  /** One for each schedule that lies on a circle. Those are left out of `order`. */
  readonly circles: Remark[] = [];
  readonly doubts: Remark[] = [];
  private readonly sound: Map<string, Schedule>;
  private readonly jobs: Map<string, string>;
  private readonly ofJobs = new Map<string, string[]>();
  private readonly needs = new Map<string, Need[][]>();
  private readonly predecessors = new Map<string, readonly string[]>();
  private followers = new Map<string, string[]>();

  /** `isJob` is asked only of a name that is also that of another job's schedule. */
  constructor(
    schedules: readonly Schedule[],
    broken: readonly Listed[] = [],
    private readonly isJob: (name: string) => boolean = () => false,
  ) {
    this.sound = new Map(schedules.map((schedule) => [schedule.name, schedule]));
    this.jobs = new Map([...schedules, ...broken].map(({ name, job }) => [name, job]));
    for (const [name, job] of this.jobs) append(this.ofJobs, job, name);
    for (const { name, after } of schedules)
      this.needs.set(
        name,
        groupsOf(after).map((group) => group.map((need) => this.resolve(need, name))),
      );
    this.link();
    for (const { name } of schedules) this.leaveOutLaterRuns(name);
    this.link();
    this.order = this.sorted();
  }

  schedule(name: string): Schedule | undefined {
    return this.sound.get(name);
  }

  /** Of any schedule in the file, sound or not. */
  jobOf(name: string): string | undefined {
    return this.jobs.get(name);
  }

  schedulesOf(job: string): readonly string[] {
    return this.ofJobs.get(job) ?? [];
  }

  /** Every group must be met, each by any one of its needs. */
  needsOf(name: string): readonly (readonly Need[])[] {
    return this.needs.get(name) ?? [];
  }

  /** Those that name it for the same date. A job with no schedule goes by its own name. */
  followersOf(name: string): readonly string[] {
    return this.followers.get(name) ?? [];
  }

  /** All that come after it on the same date, nearest first. */
  downstreamOf(name: string): string[] {
    const found = new Set(this.followersOf(name));
    for (const each of found) for (const next of this.followersOf(each)) found.add(next);
    return [...found];
  }

  /** `of` is the schedule that names it, which is then not among those meant for the same date. */
  resolve(need: WrittenNeed, of?: string): Need {
    if (need.kind !== 'run') return need;
    const { name, means, previous } = need;
    const ofJob = this.schedulesOf(name);
    const ownJob = this.jobs.get(name);
    const isJobsName = (): boolean => ofJob.length > 0 || this.isJob(name);
    const isSchedule = means !== 'job' && ownJob !== undefined && (means !== 'job first' || !isJobsName());
    const mayBeEither = ownJob !== undefined && ofJob.some((each) => each !== name);
    if (of !== undefined && mayBeEither && (means === 'either' || means === 'job first')) {
      const meant = isSchedule ? 'that one schedule' : 'every schedule of the job that is due';
      this.doubts.push({
        schedule: of,
        message: `${name} is both a schedule and the job of ${listOf(ofJob)}, and is taken for ${meant}`,
        remedy: `Write { schedule: ${name} } or { job: ${name} }.`,
      });
    }
    if (isSchedule) return { ...need, means: 'schedule', job: ownJob, schedules: [name] };
    return { ...need, means: 'job', job: name, schedules: ofJob.filter((each) => previous || each !== of) };
  }

  /** For the same date. A job with no schedule goes by its own name. */
  predecessorsOf(name: string): readonly string[] {
    return this.predecessors.get(name) ?? [];
  }

  private link(): void {
    this.followers = new Map();
    for (const name of this.sound.keys()) {
      const needs = this.needsOf(name).flat().filter(isSameDate);
      const before = [...new Set(needs.flatMap(({ schedules, job }) => (schedules.length > 0 ? schedules : job)))];
      this.predecessors.set(name, before);
      for (const each of before) append(this.followers, each, name);
    }
  }

  /** A job may run again further down the same chain, and that run cannot be the one that is waited for. */
  private leaveOutLaterRuns(name: string): void {
    const isOfSeveral = (need: Need): need is Predecessor => isSameDate(need) && need.schedules.length > 1;
    if (!this.needsOf(name).flat().some(isOfSeveral)) return;
    const later = new Set(this.downstreamOf(name));
    const earlierOf = (need: Need): Need => {
      if (!isOfSeveral(need)) return need;
      const schedules = need.schedules.filter((each) => !later.has(each));
      return schedules.length > 0 ? { ...need, schedules } : need;
    };
    this.needs.set(
      name,
      this.needsOf(name).map((group) => group.map(earlierOf)),
    );
  }

  private sorted(): Schedule[] {
    const unplaced = new Map([...this.sound.keys()].map((name) => [name, this.soundAmong(name).length]));
    const order: string[] = [];
    /** Takes these out, and places all that waited only for them. */
    const takeOut = (names: string[]): void => {
      for (const name of names) unplaced.delete(name);
      // An array's loop also visits what is added to it along the way.
      for (const name of names) {
        for (const next of this.followersOf(name).filter((each) => unplaced.has(each))) {
          unplaced.set(next, (unplaced.get(next) ?? 0) - 1);
          if (unplaced.get(next) !== 0) continue;
          unplaced.delete(next);
          order.push(next);
          names.push(next);
        }
      }
    };
    for (const [name, left] of unplaced) if (left === 0) order.push(name);
    takeOut([...order]);
    for (const name of [...unplaced.keys()]) while (unplaced.has(name)) takeOut(this.circleAbove(name, unplaced));
    for (const { schedule } of this.circles) this.sound.delete(schedule);
    return order.map((name) => this.sound.get(name) as Schedule);
  }

  private soundAmong(name: string): string[] {
    return this.predecessorsOf(name).filter((each) => this.sound.has(each));
  }

  /** Every schedule that is left has a predecessor that is left, so going up must come round. */
  private circleAbove(start: string, left: ReadonlyMap<string, number>): string[] {
    const places = new Map<string, number>();
    let name = start;
    while (!places.has(name)) {
      places.set(name, places.size);
      name = this.soundAmong(name).find((each) => left.has(each)) as string;
    }
    const circle = [...places.keys()].slice(places.get(name));
    const shown = circle.length > 12 ? [...circle.slice(0, 6), '…', ...circle.slice(-5)] : circle;
    const message = `these wait for each other in a circle: ${[...shown, name].join(' after ')}`;
    const remedy = 'Take one of these out, or give it date: previous.';
    this.circles.push(...circle.map((schedule) => ({ schedule, message, remedy })));
    return circle;
  }
}
