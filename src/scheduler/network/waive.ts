/** Lets one schedule go on without one of its dependencies, for one date, on an operator's word. */
import { activeInQueue } from '../../catalog/queries/queue.js';
import type { CalendarDate } from '../../common/dates.js';
import { Refusal, UserError } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';
import type { Session } from '../../runner/session.js';
import { readTimetable } from '../read-schedules.js';
import { noSuchSchedule, type Timetable } from '../timetable.js';
import { groupsOfRun } from './gate.js';
import { fileFor, Network } from './network.js';
import { release } from './release.js';
import { type Group, groupOf, holds } from './standing.js';
import { type Sees, showCondition, showStanding, showWait } from './words.js';

export interface Waiver {
  readonly schedule: string;
  /** A predecessor, a file or an input as `after` has it. The schedule's own name means its previous date. */
  readonly need: string;
  readonly date: CalendarDate;
}

async function groupsWaitedFor(
  network: Network,
  timetable: Timetable,
  name: string,
  date: CalendarDate,
  sees?: Sees,
): Promise<readonly Group[]> {
  const queued = (await activeInQueue(network.db, name)).find((run) => run.date === date && run.status !== 'running');
  if (queued) return groupsOfRun(network, timetable, queued);
  if (!network.graph.jobOf(name)) throw noSuchSchedule(name, timetable);
  const standing = await network.standing(name, date);
  const isOpen = ['due', 'waiting', 'blocked', 'idle', 'not-needed'].includes(standing.state) && !standing.run;
  if (isOpen && standing.groups.length > 0) return standing.groups;
  throw new Refusal({ code: 'WRONG_STATE', message: `there is nothing to waive: ${showStanding(standing, sees)}` });
}

/** Gives the dependency's own name, and says what waiving it does. */
export async function planWaiver(
  network: Network,
  timetable: Timetable,
  { schedule, need: asked, date }: Waiver,
  sees?: Sees,
): Promise<{ need: string; lines: string[] }> {
  const groups = await groupsWaitedFor(network, timetable, schedule, date, sees);
  const open = groups
    .filter((group) => !holds(group))
    .flatMap(({ conditions }) => conditions.filter((each) => !holds(each)));
  const waived = open.filter(
    ({ need: { name } }) => [name, fileFor(name, date)].includes(asked) || name === asked.toUpperCase(),
  );
  const need = waived[0]?.need.name;
  if (need === undefined) {
    const names = open.flatMap(({ need: each }) =>
      each.kind === 'run' && sees?.(each.job) === false ? [] : each.name,
    );
    throw new UserError({
      code: 'NOT_WAITED_FOR',
      message: `${schedule} does not wait for ${asked} on ${date}`,
      remedy: names.length > 0 ? suggest(asked, names) : undefined,
    });
  }
  const left = groups.map(({ conditions }) =>
    groupOf(conditions.map((each) => (waived.includes(each) ? { ...each, verdict: 'met' } : each))),
  );
  const wait = showWait(left, date, sees);
  const lines = [
    ...waived.map((each) => `Let ${schedule} run for ${date} without waiting for ${showCondition(each, date, sees)}.`),
    ...waived.flatMap(({ on }) => on).map((each) => `${showStanding(each, sees)}.`),
    wait ? `It still waits for ${wait}.` : 'It then waits for no other job, file or deck.',
  ];
  return { need, lines };
}

/** Says what it did. */
export function waive({ site, catalog }: Session, waiver: Waiver, why: string, sees?: Sees): Promise<string[]> {
  const timetable = readTimetable(site);
  const { schedule, date } = waiver;
  return catalog.change(async (change) => {
    const now = catalog.now();
    const { need, lines } = await planWaiver(new Network(change.db, timetable, now), timetable, waiver, sees);
    await change.insert('waivers', { schedule, date, need, who: change.who, why, at: change.at });
    await change.log({
      kind: 'waive',
      why,
      object: schedule,
      summary: `${schedule} need not wait for ${need} on ${date}`,
    });
    await release({ change, catalog, site, timetable, now }, [date]);
    return lines;
  });
}
