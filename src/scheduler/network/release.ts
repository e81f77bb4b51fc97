/**
 * Brings the queue and the alerts into line with how the network stands. It goes by states and not by events, so
 * nothing depends on the order in which things happened, and doing it twice does nothing more.
 */

import { runName } from '../../catalog/names.js';
import { hasAlert, isAcknowledged } from '../../catalog/queries/alerts.js';
import { leaseOfRun } from '../../catalog/queries/leases.js';
import { blockedDates, markDate, noteAwaited } from '../../catalog/queries/network.js';
import { IN_ORDER } from '../../catalog/queries/queue.js';
import type { CalendarDate } from '../../common/dates.js';
import { endAttempt } from '../../runner/run/end-attempt.js';
import { subjectOf } from '../alerts.js';
import { alert, type Firing, fire, freeSlot, NOT_NEEDED, record } from '../fire.js';
import type { Schedule } from '../schedule-schema.js';
import type { Timetable } from '../timetable.js';
import { ownVerdict } from './due.js';
import { type Finding, findingsOn } from './findings.js';
import { groupsOfRun } from './gate.js';
import { Network, verdictOfAll } from './network.js';
import type { Standing } from './standing.js';
import { showWait } from './words.js';

export type Step =
  | { readonly kind: 'queue'; readonly standing: Standing; readonly schedule: Schedule }
  | { readonly kind: 'drop'; readonly run: number; readonly why: string }
  | { readonly kind: 'note'; readonly run: number; readonly awaits: string | null }
  | { readonly kind: 'tell'; readonly finding: Finding }
  | { readonly kind: 'mark'; readonly date: CalendarDate; readonly isBlocked: boolean };

async function stepsForRuns(network: Network, timetable: Timetable, date: CalendarDate): Promise<Step[]> {
  const steps: Step[] = [];
  for (const run of [...(await network.facts.day(date)).runs.values()].flat()) {
    if (run.schedule === null || run.started || (run.status !== 'queued' && run.status !== 'held')) continue;
    const groups = await groupsOfRun(network, timetable, { ...run, date });
    const awaits = showWait(groups, date) ?? null;
    if (
      verdictOfAll(groups) === 'void' &&
      network.graph.schedule(run.schedule) &&
      !(await leaseOfRun(network.db, run.id))
    )
      steps.push({ kind: 'drop', run: run.id, why: `${NOT_NEEDED}, since it was waiting for ${awaits}` });
    else if (awaits !== run.awaits) steps.push({ kind: 'note', run: run.id, awaits });
  }
  return steps;
}

/** Only reads. Also gives the next deadline of these dates. */
export async function stepsFor(
  network: Network,
  timetable: Timetable,
  dates: Iterable<CalendarDate>,
): Promise<{ steps: Step[]; nextDeadline: number }> {
  const { db } = network;
  const marked = await blockedDates(db);
  let steps: Step[] = [];
  let nextDeadline = Number.POSITIVE_INFINITY;
  // A set's loop also visits what is added to it along the way.
  const wanted = new Set([...dates].sort());
  for (const date of wanted) {
    const found = await findingsOn(network, timetable, date);
    nextDeadline = Math.min(nextDeadline, found.nextDeadline);
    for (const standing of found.standings)
      if (standing.state === 'ready' && standing.schedule)
        steps.push({ kind: 'queue', standing, schedule: standing.schedule });
    // An earlier date that is waited for may be older than any that is looked at.
    for (const { groups } of found.standings.filter(({ state }) => state === 'waiting'))
      for (const each of groups.flatMap(({ conditions }) => conditions).flatMap(({ on }) => on))
        if (each.state === 'ready') wanted.add(each.date);
    steps = steps.concat(await stepsForRuns(network, timetable, date));
    let isBlocked = false;
    for (const finding of found.findings) {
      if (await isAcknowledged(db, subjectOf(finding))) continue;
      isBlocked ||= finding.kind === 'blocked' || finding.kind === 'failure';
      if (!(await hasAlert(db, subjectOf(finding)))) steps.push({ kind: 'tell', finding });
    }
    if (isBlocked !== marked.includes(date)) steps.push({ kind: 'mark', date, isBlocked });
  }
  return { steps, nextDeadline };
}

/** Says whether what it did may have changed what is to be done. */
async function queue(
  firing: Firing,
  { date, groups, readyAt = firing.now }: Standing,
  schedule: Schedule,
): Promise<boolean> {
  const slot = await freeSlot(firing, schedule, { ...ownVerdict(schedule, date), date, at: readyAt });
  if (slot.skip) return record(firing, schedule, slot, { outcome: 'skipped', reason: slot.skip }).then(() => true);
  // What follows a backfill keeps its order.
  const before = groups.flatMap(({ conditions }) => conditions).flatMap(({ on }) => on);
  const follows =
    before.find((each) => each.date === date && each.run?.follows !== IN_ORDER && each.run?.follows)?.run?.follows ??
    undefined;
  const awaits = showWait(groups, date);
  return (
    (await fire(firing, schedule, slot, { follows, awaits })) === undefined ||
    awaits !== undefined ||
    follows !== undefined
  );
}

async function take(firing: Firing, step: Step): Promise<boolean> {
  const { change, catalog } = firing;
  if (step.kind === 'queue') return queue(firing, step.standing, step.schedule);
  if (step.kind === 'note') await noteAwaited(change.db, step.run, step.awaits);
  if (step.kind === 'mark') await markDate(change.db, step.date, step.isBlocked);
  if (step.kind === 'tell') {
    const { cause, next, affects: _, ...found } = step.finding;
    await alert(firing, { ...found, message: `${cause}.\nNext: ${next}` });
  }
  if (step.kind === 'drop') {
    await change.log({
      kind: 'cancel',
      run: step.run,
      why: step.why,
      summary: `${runName(step.run)} is to be cancelled`,
    });
    await endAttempt(change, catalog, step.run, 'cancelled', step.why);
  }
  return false;
}

export async function release(
  firing: Firing,
  dates: Iterable<CalendarDate>,
  completed?: ReadonlyMap<number, number>,
): Promise<void> {
  const { change, timetable, now } = firing;
  const wanted = [...dates];
  for (let isUnsettled = wanted.length > 0; isUnsettled; ) {
    isUnsettled = false;
    const { steps } = await stepsFor(new Network(change.db, timetable, now, completed), timetable, wanted);
    for (const step of steps) if (await take(firing, step)) isUnsettled = true;
  }
}
