/** What is wrong with a date's network. Each finding is both an alert and a thing that needs attention. */
import { runName } from '../../catalog/names.js';
import { activeInQueue } from '../../catalog/queries/queue.js';
import { addDays, type CalendarDate } from '../../common/dates.js';
import type { AlertKind } from '../schedule-schema.js';
import { goesByClock } from '../slots.js';
import type { Timetable } from '../timetable.js';
import { showInZone } from '../zones.js';
import { type Cause, Causes, causeOf } from './causes.js';
import { deadlineOn } from './due.js';
import { groupsOfRun, onRunsOnly } from './gate.js';
import { type Network, verdictOfAll } from './network.js';
import { predict, standingsOf } from './predict.js';
import type { Group, Standing } from './standing.js';
import { type Sees, showWait, someOf } from './words.js';

export interface Finding {
  readonly kind: AlertKind;
  /** With the kind, what makes it this finding and no other. */
  readonly about: string;
  readonly job: string;
  readonly date: CalendarDate;
  readonly run?: number;
  readonly cause: string;
  /** The command to type next. */
  readonly next: string;
  /** The jobs that it is about, if they are more than `job`. The reader may not see them all. */
  readonly affects?: readonly string[];
}

const why = ({ name, date }: Standing): string => `jobstream schedule why ${name} --date ${date}`;
const waive = ({ name, date }: Pick<Standing, 'name' | 'date'>, need = 'NAME'): string =>
  `jobstream schedule waive ${name} ${need} --date ${date} --reason TEXT`;

/** The schedules that have conditions, or a deadline that no run may be there to watch. */
export const watchedIn = ({ graph }: Pick<Timetable, 'graph'>): Timetable['schedules'] =>
  graph.order.filter((schedule) => schedule.after || schedule.inOrder || schedule.deadline !== undefined);

/** A deadline may fall two days after its business date began. */
export function recentDates(network: Network, schedules: Timetable['schedules'], days = 3): CalendarDate[] {
  const todays = new Set(schedules.map((schedule) => network.today(schedule)));
  return [...todays].flatMap((today) => Array.from({ length: days }, (_, back) => addDays(today, -back)));
}

function blockedBy(cause: Cause, all: readonly Standing[], sees: Sees): Finding | undefined {
  const { standing: root, text, next } = cause;
  const blocked = all.filter(({ job }) => sees(job));
  const [first] = blocked;
  if (!first) return undefined;
  const others = blocked.filter((each) => each !== root);
  const held = others.length > 0 ? `, so ${someOf(others.map(({ name }) => name))} cannot run for ${first.date}` : '';
  const found = { job: first.job, date: first.date, cause: `${text}${held}`, next: next ?? waive(first) };
  // The run's own failure is the same matter, and is told once. Each later date that it holds up is news.
  if (root?.state === 'failed' && root.run && next && root.date === first.date)
    return {
      ...found,
      kind: 'failure',
      about: `${runName(root.run.id)} ${root.run.attempt}`,
      job: root.job,
      run: root.run.id,
    };
  return { ...found, kind: 'blocked', about: `${first.date} ${cause.about}`, affects: all.map(({ job }) => job) };
}

function blockedAmong(standings: readonly Standing[], sees: Sees): Finding[] {
  const causes = new Causes(true, sees);
  const byCause = new Map<string, { cause: Cause; blocked: Standing[] }>();
  for (const standing of standings) {
    // A slot that was missed has its own record. This is one that its predecessors left behind.
    const isLeftBehind = standing.state === 'missed' && standing.groups.length > 0;
    if (standing.state !== 'blocked' && !isLeftBehind) continue;
    for (const cause of isLeftBehind ? [causeOf(standing, sees)] : causes.of(standing)) {
      const found = byCause.get(cause.about) ?? { cause, blocked: [] };
      found.blocked.push(standing);
      byCause.set(cause.about, found);
    }
  }
  return [...byCause.values()].flatMap(({ cause, blocked }) => blockedBy(cause, blocked, sees) ?? []);
}

const mayYetHold = (groups: readonly Group[]): boolean => ['met', 'absent', 'waiting'].includes(verdictOfAll(groups));

/** Those of queued runs whose schedule has since been removed or broken. */
async function orphansOn(network: Network, timetable: Timetable, date: CalendarDate, sees: Sees): Promise<Finding[]> {
  const findings: Finding[] = [];
  const { runs } = await network.facts.day(date);
  if ([...runs.keys()].every((name) => name === null || network.graph.schedule(name))) return findings;
  for (const run of await activeInQueue(network.db)) {
    const { run_id: id, schedule: name, job, status } = run;
    if (run.date !== date || name === null || status !== 'queued' || network.graph.schedule(name)) continue;
    const groups = await groupsOfRun(network, timetable, run);
    if (mayYetHold(groups)) continue;
    const cause = `${runName(id)} (${job}, ${date}) cannot start: it waits for ${showWait(groups, date, sees)}`;
    findings.push({
      kind: 'blocked',
      about: runName(id),
      job,
      date,
      run: id,
      cause,
      next: waive({ name, date }, groups[0]?.conditions[0]?.need.name),
    });
  }
  return findings;
}

/** A failure that is to be tried again is not told, so a retry that cannot start must be. */
async function stuckRetriesOn(
  network: Network,
  timetable: Timetable,
  date: CalendarDate,
  sees: Sees,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  const retried = await network.facts.toBeRetried();
  const runs = retried.size > 0 ? [...(await network.facts.day(date)).runs.values()].flat() : [];
  for (const run of runs.filter(({ id }) => retried.has(id))) {
    const groups = onRunsOnly(await groupsOfRun(network, timetable, { ...run, date }));
    if (mayYetHold(groups)) continue;
    const { id, job, attempt } = run;
    const name = runName(id);
    const cause = `${name} (${job}, ${date}) cannot be tried again: it waits for ${showWait(groups, date, sees)}`;
    findings.push({
      kind: 'blocked',
      about: `${name} retry ${attempt}`,
      job,
      date,
      run: id,
      cause,
      next: `jobstream cancel ${name}`,
    });
  }
  return findings;
}

/** A run that was queued in time has a timer of its own. This is for one that never was. */
async function silenceOf(
  network: Network,
  standing: Standing,
  deadline: number,
  sees: Sees,
): Promise<Finding | undefined> {
  const { name, job, date, state, run, schedule } = standing;
  const since = Date.parse((await network.facts.times()).get(name)?.since ?? '');
  if (
    !schedule ||
    goesByClock(schedule) ||
    !(deadline > since) ||
    ['not-needed', 'paused'].includes(state) ||
    schedule.paused
  )
    return undefined;
  const own = (await network.facts.day(date)).runs.get(name) ?? [];
  if (own.some(({ created_at }) => Date.parse(created_at) <= deadline)) return undefined;
  if (state === 'succeeded' && Date.parse(run?.ended_at ?? '') <= deadline) return undefined;
  const [root] = new Causes(false, sees).of(standing);
  const cause = `${name} (${date}) had not run by its deadline, ${showInZone(schedule.zone, deadline)}: ${root?.text}`;
  return { kind: 'deadline', about: `${name} ${date}`, job, date, cause, next: why(standing) };
}

async function atRiskAmong(
  network: Network,
  timetable: Timetable,
  date: CalendarDate,
  ahead: ReadonlyMap<Standing, number>,
): Promise<Finding[]> {
  const { timings } = await predict(network, timetable, await standingsOf(network, date));
  return [...ahead].flatMap(([standing, deadline]): Finding[] => {
    const { name, job, schedule } = standing;
    const timing = timings.get(name);
    if (!schedule || !timing?.isPredicted || timing.end <= deadline) return [];
    const [end, limit] = [timing.end, deadline].map((time) => showInZone(schedule.zone, time));
    const cause = `${name} (${date}) is going to miss its deadline, ${limit}: by the usual times it ends at ${end}`;
    return [{ kind: 'at-risk', about: `${name} ${date}`, job, date, cause, next: why(standing) }];
  });
}

export interface DateFindings {
  /** Of the watched schedules and of any with a run in the queue, predecessors first. */
  readonly standings: readonly Standing[];
  readonly findings: readonly Finding[];
  /** The next deadline to come. */
  readonly nextDeadline: number;
}

export async function findingsOn(
  network: Network,
  timetable: Timetable,
  date: CalendarDate,
  sees: Sees = () => true,
): Promise<DateFindings> {
  const { graph, now } = network;
  const { runs } = await network.facts.day(date);
  const watched = new Set(watchedIn(network));
  const standings: Standing[] = [];
  for (const schedule of graph.order)
    if (watched.has(schedule) || runs.get(schedule.name)?.some(({ follows }) => follows))
      standings.push(await network.standing(schedule.name, date));

  const findings = [
    ...blockedAmong(standings, sees),
    ...(await orphansOn(network, timetable, date, sees)),
    ...(await stuckRetriesOn(network, timetable, date, sees)),
  ];
  const ahead = new Map<Standing, number>();
  for (const standing of standings) {
    const { schedule, state, job } = standing;
    const deadline = schedule && state !== 'not-due' && sees(job) ? deadlineOn(graph, schedule, date) : undefined;
    if (deadline !== undefined && deadline > now && state !== 'succeeded') ahead.set(standing, deadline);
    const silence = deadline !== undefined && deadline <= now && (await silenceOf(network, standing, deadline, sees));
    if (silence) findings.push(silence);
  }
  if (ahead.size > 0) findings.push(...(await atRiskAmong(network, timetable, date, ahead)));
  const nextDeadline = [...ahead.values()].reduce((one, other) => Math.min(one, other), Number.POSITIVE_INFINITY);
  return { standings, findings: findings.filter(({ job }) => sees(job)), nextDeadline };
}
