/** One schedule's account of what it waits for on a date. */
import { runName } from '../../catalog/names.js';
import type { CalendarDate } from '../../common/dates.js';
import { iso } from '../../common/wall-time.js';
import { noSuchSchedule, type Timetable } from '../timetable.js';
import { Causes, type Reason, reasonsFor } from './causes.js';
import type { Network } from './network.js';
import { predict, standingsOf, type Timing } from './predict.js';
import { holds, type Standing } from './standing.js';
import type { State } from './states.js';
import { type Sees, showCondition } from './words.js';

export interface Why {
  readonly name: string;
  readonly job: string;
  readonly date: CalendarDate;
  readonly state: State;
  readonly run?: string;
  /** Its own dependencies, unless it has started. */
  readonly conditions: readonly {
    readonly name?: string;
    readonly text: string;
    readonly met: boolean;
    readonly waived?: string;
  }[];
  readonly reasons: readonly Reason[];
  readonly more: boolean;
  readonly rootCauses: readonly { readonly text: string; readonly next?: string }[];
  readonly predictedEnd?: string;
}

const MOST_CAUSES = 20;

function accountOf(standing: Standing, timing: Timing | undefined, sees: Sees): Why {
  const { name, job, date, state, run, groups } = standing;
  const conditions = groups.flatMap((group) =>
    group.conditions.map((condition) => {
      const { need, waiver, verdict } = condition;
      const text = `${showCondition(condition, date, sees)}${verdict === 'absent' ? ', which is not due and so does not block' : ''}`;
      const canBeWaived = need.kind === 'run' ? sees(need.job) : need.kind !== 'turn';
      return {
        name: canBeWaived ? need.name : undefined,
        text,
        met: holds(group),
        waived: waiver && `${waiver.who}: ${waiver.why}`,
      };
    }),
  );
  const rootCauses = new Causes(false, sees)
    .of(standing)
    .slice(0, MOST_CAUSES)
    .map(({ text, next }) => ({ text, next }));
  const predictedEnd = timing?.isPredicted ? iso(timing.end) : undefined;
  return {
    name,
    job,
    date,
    state,
    run: run && runName(run.id),
    conditions,
    ...reasonsFor(standing, sees),
    rootCauses,
    predictedEnd,
  };
}

/** `named` is a schedule, or else a job, of which each schedule is given. */
export async function whyOf(
  network: Network,
  timetable: Timetable,
  named: string,
  date: CalendarDate,
  sees: Sees = () => true,
): Promise<Why[]> {
  const { graph } = network;
  const names = graph.jobOf(named) ? [named] : graph.schedulesOf(named);
  if (names.length === 0 && graph.followersOf(named).length === 0) throw noSuchSchedule(named, timetable);
  const { timings } = await predict(network, timetable, await standingsOf(network, date));
  const accounts: Why[] = [];
  for (const name of names.length > 0 ? names : [named])
    accounts.push(accountOf(await network.standing(name, date), timings.get(name), sees));
  return accounts;
}
