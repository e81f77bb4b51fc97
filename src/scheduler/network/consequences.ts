/** What an action on a run means for the jobs before and after it. These lines go with the action's own preview. */
import { runName } from '../../catalog/names.js';
import { placesOfRuns } from '../../catalog/queries/queue.js';
import { QUEUE_HELD, switchedOnBy } from '../../catalog/queries/switches.js';
import type { Run } from '../../catalog/schema.js';
import { addDays } from '../../common/dates.js';
import type { RunAction } from '../../runner/queue/run-actions.js';
import type { Session } from '../../runner/session.js';
import { timetableAsItIs } from '../read-schedules.js';
import type { Timetable } from '../timetable.js';
import { showInZone } from '../zones.js';
import { groupsOfRun, onRunsOnly } from './gate.js';
import { onlyFollows } from './graph.js';
import { Network } from './network.js';
import type { Standing } from './standing.js';
import { type Sees, showWait, someOf } from './words.js';

const TO_COME = ['due', 'waiting', 'blocked', 'ready', 'queued', 'held'];

type Asked = Pick<Run, 'id' | 'job' | 'date' | 'status'>;

/** The schedules whose standing for the date this run decides, and its job where that has none. */
async function namesOf(network: Network, { id, job, date }: Asked): Promise<string[]> {
  const names: string[] = [];
  for (const name of network.graph.schedulesOf(job))
    if ((await network.standing(name, date)).run?.id === id) names.push(name);
  return network.graph.schedulesOf(job).length > 0 ? names : [job];
}

async function after(network: Network, names: readonly string[], { date }: Asked, sees: Sees): Promise<Standing[]> {
  const { graph } = network;
  const later = new Set(names.flatMap((name) => graph.downstreamOf(name)));
  const nextDay = graph.order.filter(
    ({ name, inOrder }) =>
      (inOrder && names.includes(name)) ||
      graph
        .needsOf(name)
        .flat()
        .some((need) => need.kind === 'run' && need.previous && need.schedules.some((each) => names.includes(each))),
  );
  const all: Standing[] = [];
  for (const name of later) all.push(await network.standing(name, date));
  for (const { name } of nextDay) {
    // Its next date may lie beyond a weekend or a holiday.
    for (let ahead = 1; ahead <= 7; ahead++) {
      const standing = await network.standing(name, addDays(date, ahead));
      if (standing.state === 'not-due') continue;
      all.push(standing);
      break;
    }
  }
  return all.filter(({ state, job }) => state !== 'not-due' && sees(job));
}

const named = (some: readonly Standing[], { date }: Asked): string =>
  someOf(
    some.map(
      ({ name, run, date: own }) => `${name}${own === date ? '' : ` for ${own}`}${run ? ` (${runName(run.id)})` : ''}`,
    ),
  );

async function linesOnThoseAfter(
  network: Network,
  run: Asked,
  action: RunAction | 'rerun',
  sees: Sees,
): Promise<string[]> {
  const all = await after(network, await namesOf(network, run), run, sees);
  const begun = all.filter((each) => each.run?.started && each.state !== 'backed-out');
  const toCome = all.filter((each) => TO_COME.includes(each.state) && !begun.includes(each));
  const wantsOtherCode = ({ groups }: Standing): boolean =>
    groups.some(({ conditions }) =>
      conditions.every(
        ({ need, verdict, on }) =>
          need.kind === 'run' &&
          typeof need.on !== 'string' &&
          verdict !== 'met' &&
          on.some((each) => each.run?.id === run.id),
      ),
    );
  const dropped = action === 'complete' ? toCome.filter(wantsOtherCode) : [];
  const rest = toCome.filter((each) => !dropped.includes(each));
  const redone = action === 'backout' || action === 'restart' || action === 'rerun';
  const fates: Partial<Record<typeof action, string>> = {
    backout: `cannot start until ${run.job} has been run afresh, or the dependency is waived`,
    cancel: `cannot start until ${run.job} has run, or the dependency is waived`,
    hold: 'will go on waiting',
    restart: 'will wait for it to end',
    rerun: 'will wait for it to end',
    complete: 'will no longer wait for it',
  };
  const ran = `${named(begun, run)} came after it and ${begun.length > 1 ? 'have' : 'has'} already started`;
  return [
    ...(redone && begun.length > 0
      ? [`${ran}: that work stands, and will not be done again unless it is backed out first.`]
      : []),
    ...(rest.length > 0 && fates[action] ? [`${named(rest, run)} ${fates[action]}.`] : []),
    ...(dropped.length > 0
      ? [`It keeps its code, so ${named(dropped, run)} will not run unless the dependency is waived first.`]
      : []),
  ];
}

/** An operator's restart or reply goes at once, and says so wherever a scheduled run would have waited. */
async function linesOnGoingAhead(network: Network, timetable: Timetable, run: Asked, sees: Sees): Promise<string[]> {
  const holder = await switchedOnBy(network.db, QUEUE_HELD);
  const place = (await placesOfRuns(network.db, [run.id])).get(run.id);
  const wait =
    place && showWait(onRunsOnly(await groupsOfRun(network, timetable, { ...place, ...run })), run.date, sees);
  return [
    ...(holder ? [`${holder} has held the queue. This does not wait for it to be released.`] : []),
    ...(wait ? [`Its schedule would wait for ${wait}. This does not.`] : []),
  ];
}

export async function consequencesOf(
  network: Network,
  timetable: Timetable,
  run: Asked,
  action: RunAction,
  sees: Sees = () => true,
): Promise<string[]> {
  const goesOn = action === 'restart' || action === 'reply';
  return [
    ...(goesOn ? await linesOnGoingAhead(network, timetable, run, sees) : []),
    ...(await linesOnThoseAfter(network, run, action, sees)),
  ];
}

/** What the job's own schedules make of a run by hand. */
function linesOnOwnSchedule(standing: Standing, isCounted: boolean, sees: Sees): string[] {
  const { name, date, schedule, state, run, dueAt, groups } = standing;
  if (!schedule) return [];
  const isToCome = isCounted && !run?.started && TO_COME.includes(state);
  const wait = isToCome && showWait(groups, date, sees);
  return [
    ...(dueAt === undefined
      ? []
      : [`The schedule ${name} will still run it for ${date}, at ${showInZone(schedule.zone, dueAt)}.`]),
    ...(isToCome && !run && onlyFollows(schedule)
      ? [`This counts as the run of the schedule ${name} for ${date}, which will not run it again.`]
      : []),
    ...(wait ? [`Its schedule would wait for ${wait}. This does not.`] : []),
  ];
}

/** For a new run by hand, whether or not the job has already run for the date. */
export async function consequencesOfRerun(
  network: Network,
  job: string,
  date: string,
  sees: Sees = () => true,
): Promise<string[]> {
  const own = network.graph.schedulesOf(job);
  const counted = own.length > 0 ? own.filter((name) => network.standsAlone(name, job, date)) : [job];
  const lines: string[] = [];
  for (const name of own)
    lines.push(...linesOnOwnSchedule(await network.standing(name, date), counted.includes(name), sees));
  const earlier = (await network.facts.day(date)).ofJobs.get(job)?.findLast((run) => run.started);
  if (earlier) return [...lines, ...(await linesOnThoseAfter(network, { ...earlier, date }, 'rerun', sees))];
  const next: string[] = [];
  for (const name of new Set(counted.flatMap((each) => network.graph.followersOf(each)))) {
    const standing = await network.standing(name, date);
    if (sees(standing.job) && [...TO_COME, 'idle'].includes(standing.state)) next.push(name);
  }
  return [
    ...lines,
    ...(next.length > 0 ? [`${someOf(next)} will go by this run, and may start as soon as it ends.`] : []),
  ];
}

/** For a command, which has no server to keep the timetable for it. */
export function atSite<T>(
  { site, catalog }: Session,
  look: (network: Network, timetable: Timetable) => Promise<T>,
): Promise<T> {
  const timetable = timetableAsItIs(site);
  return catalog.read((db) => look(new Network(db, timetable, catalog.now()), timetable));
}
