/**
 * Works out how each schedule stands on a business date. Releasing a run, starting it, `schedule why`, the picture and
 * the list of what needs attention all ask this, so they cannot disagree.
 *
 * One of these is a look at a single moment. It keeps what it has read, so take a new one after any change.
 */

import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type DatedRun, lastDateOfJob } from '../../catalog/queries/network.js';
import { IN_ORDER } from '../../catalog/queries/queue.js';
import type { Database } from '../../catalog/schema.js';
import { addDays, type CalendarDate } from '../../common/dates.js';
import type { Schedule } from '../schedule-schema.js';
import { businessDateAt, goesByClock } from '../slots.js';
import { dueOn, ownVerdict } from './due.js';
import { Facts } from './facts.js';
import { type Graph, isSameDate, type Need, onlyFollows, type Predecessor } from './graph.js';
import type { Condition, Group, Standing, Verdict } from './standing.js';
import { allOf, anyOf, decidingRun, groupOf, isTakenBack, verdictOfEnding } from './standing.js';
import type { State } from './states.js';

/** A file that is still being written has not come yet. */
const FILE_SETTLES_MS = 5000;
const LONGEST_LOOK_BACK_DAYS = 400;

const UNSTARTED: Readonly<Record<Verdict, State>> = {
  met: 'queued',
  absent: 'queued',
  waiting: 'waiting',
  blocked: 'blocked',
  dormant: 'blocked',
  void: 'not-needed',
};

type Place = Pick<Standing, 'name' | 'job' | 'date' | 'schedule'>;
type Rest = Omit<Standing, keyof Place | 'groups'> & Partial<Pick<Standing, 'groups'>>;

export const verdictOfAll = (groups: readonly Group[]): Verdict => allOf(groups.map(({ verdict }) => verdict));
export const fileFor = (name: string, date: CalendarDate): string => name.replaceAll('${date}', date);

export class Network {
  readonly facts: Facts;
  readonly graph: Graph;
  private readonly root: string;
  private readonly standings = new Map<string, Promise<Standing>>();
  private readonly todays = new Map<string, CalendarDate>();

  /** `completed` says when runs were marked complete, which their own rows do not. */
  constructor(
    readonly db: Database,
    { graph, root }: { readonly graph: Graph; readonly root: string },
    readonly now: number,
    private readonly completed: ReadonlyMap<number, number> = new Map(),
  ) {
    this.facts = new Facts(db);
    this.graph = graph;
    this.root = root;
  }

  /** Of a schedule, or of a job that has none. */
  standing(name: string, date: CalendarDate): Promise<Standing> {
    const key = `${date} ${name}`;
    const standing = this.standings.get(key) ?? this.work(name, date);
    this.standings.set(key, standing);
    return standing;
  }

  /** A schedule's own business date now. */
  today(schedule: Schedule): CalendarDate {
    const key = `${schedule.zone} ${schedule.dayStart}`;
    const date = this.todays.get(key) ?? businessDateAt(schedule, this.now);
    this.todays.set(key, date);
    return date;
  }

  /** All that a run of the schedule waits for. `follows` is the date before it in a backfill. */
  async groupsOf(schedule: Schedule, date: CalendarDate, follows?: string | null): Promise<Group[]> {
    const { name, inOrder } = schedule;
    const order: Need[][] =
      inOrder || (follows && follows !== IN_ORDER)
        ? [[{ kind: 'order', name, date: (!inOrder && follows) || undefined }]]
        : [];
    return this.judgeAll(schedule, date, [...this.graph.needsOf(name), ...order]);
  }

  async judgeAll(
    schedule: Pick<Schedule, 'name' | 'job'> & Partial<Schedule>,
    date: CalendarDate,
    needs: readonly (readonly Need[])[],
  ): Promise<Group[]> {
    const waivers = (await this.facts.day(date)).waivers.get(schedule.name);
    const groups: Group[] = [];
    for (const group of needs) {
      const conditions: Condition[] = [];
      for (const need of group) {
        const found = await this.judge(schedule, date, need);
        const waiver = found.verdict === 'met' ? undefined : waivers?.find((each) => each.need === need.name);
        conditions.push(waiver ? { ...found, verdict: 'met', since: Date.parse(waiver.at), waiver } : found);
      }
      groups.push(groupOf(conditions));
    }
    return groups;
  }

  private async judge(
    waiter: Pick<Schedule, 'name' | 'job'> & Partial<Schedule>,
    date: CalendarDate,
    need: Need,
  ): Promise<Condition> {
    if (need.kind === 'lost' || need.kind === 'turn') return { need, verdict: 'blocked', on: [] };
    const isPast = waiter.zone !== undefined && date < this.today(waiter as Schedule);
    if (need.kind === 'file' || need.kind === 'deck') {
      const hasCome =
        need.kind === 'file' ? this.hasFile(need.name, date) : await this.facts.hasDeck(waiter.job, need.name);
      return hasCome
        ? { need, verdict: 'met', on: [], since: isPast ? undefined : this.now }
        : { need, verdict: isPast ? 'dormant' : 'waiting', on: [] };
    }
    const ending = need.kind === 'order' ? 'success' : need.on;
    const all = await this.standingsFor(need, date);
    const judged = all.map((each): [Standing, Verdict] => {
      const verdict = verdictOfEnding(each, ending);
      // Nothing says when a job is run by hand, so it is expected for as long as the date lasts.
      if (verdict === 'dormant' && !each.schedule && !isPast) return [{ ...each, state: 'due' }, 'waiting'];
      return [each, verdict === 'dormant' && need.kind === 'order' ? 'absent' : verdict];
    });
    // Of a job's several schedules, one that is paused does not hold back what another has done.
    const live = judged.filter(([, verdict]) => verdict !== 'absent' && verdict !== 'dormant');
    const counted = live.length > 0 ? live : judged;
    const verdict = (ending === 'failure' ? anyOf : allOf)(counted.map(([, each]) => each));
    const on = counted.map(([each]) => each);
    const ends = on.map(({ run }) => (run && this.completed.get(run.id)) ?? (Date.parse(run?.ended_at ?? '') || 0));
    return {
      need,
      verdict,
      on,
      since: verdict === 'met' ? ends.reduce((one, other) => Math.max(one, other)) : undefined,
    };
  }

  private hasFile(name: string, date: CalendarDate): boolean {
    try {
      const stats = statSync(resolve(this.root, fileFor(name, date)));
      return stats.isFile() && Math.abs(this.now - stats.mtimeMs) >= FILE_SETTLES_MS;
    } catch {
      // Whatever keeps it from being seen would keep the job from reading it.
      return false;
    }
  }

  private async standingsFor(
    need: Predecessor | Extract<Need, { kind: 'order' }>,
    date: CalendarDate,
  ): Promise<Standing[]> {
    if (need.kind === 'order')
      return need.date ? [await this.standing(need.name, need.date)] : this.previous(need.name, date);
    const { schedules, job, previous } = need;
    if (schedules.length === 0) {
      const day = previous ? await lastDateOfJob(this.db, job, date) : date;
      return day === undefined ? [] : [await this.byHand(job, day)];
    }
    const all: Standing[] = [];
    for (const name of schedules)
      all.push(...(previous ? await this.previous(name, date) : [await this.standing(name, date)]));
    // Where none of a job's schedules has the date, someone may still run it.
    const isStray = !previous && need.means === 'job' && all.every(({ state }) => state === 'not-due');
    const stray = isStray ? await this.byHand(job, date) : undefined;
    return stray?.run ? [stray] : all;
  }

  /** On the last earlier date on which it had anything to do. */
  private async previous(name: string, date: CalendarDate): Promise<Standing[]> {
    const schedule = this.graph.schedule(name);
    if (!schedule) return [await this.standing(name, addDays(date, -1))];
    const since = (await this.facts.times()).get(name)?.since;
    const starts = [await this.facts.firstDate(name), since && businessDateAt(schedule, Date.parse(since))];
    const [first = date] = starts.filter(Boolean).sort();
    for (let back = 1; back <= LONGEST_LOOK_BACK_DAYS && addDays(date, -back) >= first; back++) {
      const day = addDays(date, -back);
      // The date just before is looked at in any case, since the schedule may have been edited since.
      const standing = (back === 1 || dueOn(this.graph, schedule, day)) && (await this.standing(name, day));
      if (standing && !['absent', 'dormant'].includes(verdictOfEnding(standing, 'success'))) return [standing];
    }
    return [];
  }

  private async byHand(job: string, date: CalendarDate): Promise<Standing> {
    const day = await this.facts.day(date);
    // A job with no schedule may have had one when it ran.
    const run = decidingRun((this.graph.schedulesOf(job).length > 0 ? day.byHand : day.ofJobs).get(job) ?? []);
    const state = run ? await this.stateOfRun(run) : 'idle';
    return {
      name: job,
      job,
      date,
      run,
      state,
      groups: [],
      note: run ? undefined : 'it has no schedule, and nobody has run it',
    };
  }

  private async stateOfRun({ id, status }: DatedRun, schedule?: Schedule): Promise<State> {
    if (status === 'queued' || status === 'held' || status === 'running' || status === 'backed-out') return status;
    const inHand = (await this.facts.takenInHand()).get(id);
    // Whatever follows it must not build on a run that is about to be undone.
    if (inHand) return inHand === 'backout' ? 'backed-out' : 'retrying';
    if (status === 'succeeded' || status === 'cancelled') return status;
    return schedule?.retry && (await this.facts.endedUnseen()).has(id) ? 'retrying' : 'failed';
  }

  private async work(name: string, date: CalendarDate): Promise<Standing> {
    const day = await this.facts.day(date);
    const job = this.graph.jobOf(name);
    if (job === undefined) return this.byHand(name, date);
    const schedule = this.graph.schedule(name);
    const own = day.runs.get(name) ?? [];
    const byHand = day.byHand.get(job) ?? [];
    const runs =
      byHand.length > 0 && this.standsAlone(name, job, date)
        ? [...own, ...byHand].sort((one, other) => one.id - other.id)
        : own;
    const run = decidingRun(runs);
    const place = { name, job, date, schedule, groups: [] };
    if (!schedule) return { ...place, run, state: run?.started ? await this.stateOfRun(run) : 'broken' };
    return { ...place, ...(run ? await this.ofRun(schedule, date, run) : await this.withoutRun(schedule, date)) };
  }

  /** A run by hand counts as a schedule's only where it cannot be meant for another chain. */
  standsAlone(name: string, job: string, date: CalendarDate): boolean {
    const isDue = (each: string): boolean => {
      const schedule = this.graph.schedule(each);
      return !schedule || dueOn(this.graph, schedule, date) !== undefined;
    };
    const all = this.graph.schedulesOf(job);
    return all.length === 1 || (isDue(name) && !all.some((each) => each !== name && isDue(each)));
  }

  private async nextTime(schedule: Schedule, date: CalendarDate): Promise<number | undefined> {
    if (!goesByClock(schedule) || schedule.paused) return undefined;
    const settled = (await this.facts.times()).get(schedule.name)?.done_to;
    const after = settled === undefined ? this.now : Date.parse(settled);
    return dueOn(this.graph, schedule, date)?.slots.find(({ at }) => at > after)?.at;
  }

  /** A schedule's runs take their turns, so one that is blocked holds up those of later dates. */
  private async blockedAhead({ name }: Schedule, date: CalendarDate, { id }: DatedRun): Promise<Group[]> {
    const queued = (await this.facts.queue()).get(name) ?? [];
    const [first = date] = queued.map((run) => run.date).sort();
    if (first >= date || !queued.some(({ run_id, in_turn }) => run_id === id && in_turn)) return [];
    const ahead = await this.standing(name, first);
    return ahead.state === 'blocked'
      ? [groupOf([{ need: { kind: 'turn', name }, verdict: 'blocked', on: [ahead] }])]
      : [];
  }

  private async ofRun(schedule: Schedule, date: CalendarDate, run: DatedRun): Promise<Rest> {
    const state = await this.stateOfRun(run, schedule);
    const rest = { run, state, dueAt: await this.nextTime(schedule, date) };
    if (run.schedule !== null && !run.started && (state === 'queued' || state === 'held' || state === 'cancelled')) {
      const groups = [
        ...(await this.groupsOf(schedule, date, run.follows)),
        ...(await this.blockedAhead(schedule, date, run)),
      ];
      const verdict = verdictOfAll(groups);
      if (state === 'queued' || verdict === 'void') return { ...rest, groups, state: UNSTARTED[verdict] };
      if (state === 'held') return { ...rest, groups };
    }
    if (!onlyFollows(schedule) || !isTakenBack(run)) return rest;
    // It runs afresh only once a predecessor has.
    const again = await this.following(schedule, date, { isAgain: true });
    const passed = (await this.facts.day(date)).slots.get(schedule.name) ?? [];
    const tried = [run.created_at, ...passed.map(({ at }) => at)].map(Date.parse);
    const isAfresh = again.state === 'ready' && tried.every((at) => (again.readyAt ?? 0) > at);
    return isAfresh || again.state === 'waiting' ? again : rest;
  }

  private async withoutRun(schedule: Schedule, date: CalendarDate): Promise<Rest> {
    const passed = (await this.facts.day(date)).slots.get(schedule.name) ?? [];
    const dueAt = await this.nextTime(schedule, date);
    const missed = passed.findLast(({ outcome, reason }) => outcome === 'missed' || reason === 'overlap');
    if (dueAt === undefined && missed) return { state: 'missed', note: (missed.note ?? missed.reason)?.split('\n')[0] };
    if (dueAt === undefined && passed.some(({ reason }) => reason === 'paused')) return { state: 'paused' };
    if (onlyFollows(schedule)) return this.following(schedule, date);
    if (!dueOn(this.graph, schedule, date)) return { state: 'not-due' };
    if (schedule.paused) return { state: 'paused' };
    if (goesByClock(schedule) && dueAt === undefined)
      return { state: 'idle', note: 'its time passed before it was scheduled' };
    if (!goesByClock(schedule) && date < this.today(schedule))
      return { state: 'idle', note: `no ${schedule.watch ? 'file' : 'deck'} came` };
    const groups = await this.groupsOf(schedule, date);
    const verdict = verdictOfAll(groups);
    // One that may never be set off holds nothing up until it is.
    if (dueAt !== undefined && (verdict === 'void' || verdict === 'blocked'))
      return { groups, state: UNSTARTED[verdict] };
    return { state: 'due', dueAt, groups };
  }

  /** Whether the schedule is newer than the date, and than all that its predecessors did for it. */
  private async isBeforeItsTime(
    schedule: Schedule,
    date: CalendarDate,
    before: readonly Condition[],
  ): Promise<boolean> {
    const state = (await this.facts.times()).get(schedule.name);
    const from = state ? Date.parse(state.added ?? state.since) : this.now;
    const isLater = ({ run }: Standing): boolean => run !== undefined && !(Date.parse(run.ended_at ?? '') < from);
    if (date >= businessDateAt(schedule, from) || before.some(({ on }) => on.some(isLater))) return false;
    const first = await this.facts.firstDate(schedule.name);
    return first === undefined || first > date;
  }

  /** It is queued once its predecessors of the date have ended, and there waits for any file, deck or earlier date. */
  private async following(schedule: Schedule, date: CalendarDate, { isAgain = false } = {}): Promise<Rest> {
    if (!ownVerdict(schedule, date)) return { state: 'not-due' };
    const leads = await this.judgeAll(
      schedule,
      date,
      this.graph.needsOf(schedule.name).filter((group) => group.some(isSameDate)),
    );
    const verdict = verdictOfAll(leads);
    const before = leads.flatMap(({ conditions }) => conditions).filter(({ need }) => isSameDate(need));
    const some = (state: State): boolean => before.some(({ on }) => on.some((each) => each.state === state));
    if (before.every((each) => each.verdict === 'absent'))
      return { state: some('not-needed') ? 'not-needed' : 'not-due', groups: leads };
    if (verdict === 'void') return { state: 'not-needed', groups: leads };
    if (leads.every((each) => each.verdict === 'absent' || each.verdict === 'dormant'))
      return { state: 'idle', groups: leads };
    if (schedule.paused && verdict !== 'met') return { state: 'paused' };
    const groups = await this.groupsOf(schedule, date);
    if (verdict !== 'met') {
      const state = UNSTARTED[verdictOfAll(groups)];
      const isTooOld = state === 'blocked' && (await this.isBeforeItsTime(schedule, date, before));
      return isTooOld
        ? { groups, state: 'idle', note: 'the date was over before it was scheduled' }
        : { groups, state };
    }
    const isOnlyWaived = before.every((each) => each.verdict !== 'met' || each.waiver);
    if (isOnlyWaived && date > this.today(schedule)) return { groups, state: 'due' };
    const timed = isAgain
      ? leads.map(({ conditions }) => groupOf(conditions.filter(({ need }) => need.kind === 'run')))
      : leads;
    const readyAt = timed.reduce((latest, { since = 0 }) => Math.max(latest, since), 0) || Date.parse(date);
    const { since, added } = (await this.facts.times()).get(schedule.name) ?? {};
    if (since === undefined || readyAt >= Date.parse(since)) return { groups, readyAt, state: 'ready' };
    // Adding, editing or resuming a schedule never fires what is past.
    const first = await this.facts.firstDate(schedule.name);
    const note = 'its predecessors had ended before the schedule was as it is now';
    const wasThere = (first !== undefined && first < date) || readyAt >= Date.parse(added ?? since);
    return { groups, note, state: wasThere ? 'missed' : 'idle' };
  }
}
