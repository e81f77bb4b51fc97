/**
 * Acts on the event log: a run that fails is retried or raises an alert, and a run's end or a deck's arrival may let
 * others start. Its place in the log moves in the same transaction, so what happened while no server ran is acted on once.
 */

import { type LoggedRows, lastEvent } from '../catalog/events.js';
import { runName } from '../catalog/names.js';
import { closeAlertsOfRun } from '../catalog/queries/alerts.js';
import { waitingDecks } from '../catalog/queries/decks.js';
import { eventsAfter } from '../catalog/queries/events.js';
import { blockedDates, datesInQueue, noteUsualTime } from '../catalog/queries/network.js';
import { activeInQueue, placesOfRuns, retriesMade, waitingRequests } from '../catalog/queries/queue.js';
import { runById } from '../catalog/queries/runs.js';
import { lastEventActedOn, markActedOn, scheduleState } from '../catalog/queries/schedules.js';
import { stateOfRun } from '../catalog/run-state.js';
import type { Database, Row } from '../catalog/schema.js';
import { iso } from '../common/wall-time.js';
import { count } from '../common/wording.js';
import { usualSeconds } from '../runner/history/run-list.js';
import { TO_BE_RESUMED } from '../runner/repair/recovery.js';
import { stampOf, storeRequest } from '../runner/repair/requests.js';
import { alert, type Firing, fire, freeSlot, record } from './fire.js';
import { release } from './network/release.js';
import type { Schedule } from './schedule-schema.js';
import { businessDateAt, verdictOn } from './slots.js';

/** The events that change how a run stands for those that wait on it. */
const MOVING = [
  'end',
  'complete',
  'backout',
  'restart',
  'cancel',
  'not-resumed',
  'request',
  'request-cancelled',
  'request-refused',
];
const EVENTS_AT_ONCE = 200;

/** A site's history from before it had a scheduler raises nothing. */
export async function startReacting(db: Database): Promise<void> {
  if ((await lastEventActedOn(db)) === undefined) await markActedOn(db, (await lastEvent(db)).id);
}

export async function hasNews(db: Database): Promise<boolean> {
  return ((await lastEventActedOn(db)) ?? 0) < (await lastEvent(db)).id;
}

/** Stores a retry if the run's schedule has one left. Otherwise gives how many have been made. */
async function retry({ change, timetable }: Firing, at: number, run: Row<'runs'>): Promise<number | 'stored'> {
  const { db } = change;
  const name = (await placesOfRuns(db, [run.id])).get(run.id)?.schedule;
  const { times = 0, wait = 0 } = timetable.graph.schedule(name ?? '')?.retry ?? {};
  const made = times > 0 ? await retriesMade(db, run.id) : 0;
  if (made >= times) return made;
  // An operator may have got there first, while no server ran.
  const isAsItEnded =
    stampOf(await runById(db, run.id)) === stampOf(run) && (await waitingRequests(db, run.id)).length === 0;
  if (isAsItEnded)
    await storeRequest(change, run, 'restart', { reason: `retry ${made + 1} of ${times}` }, iso(at + wait));
  return 'stored';
}

const STEP_AND_CODE = /^\S+ (abended with \w+|(failed: it )?ended with \d+|failed: out of balance)/;

/** An alert leaves the site, and what a step says of its failure may quote a card. */
function withoutRecords(message: string): string {
  const [said] = STEP_AND_CODE.exec(message) ?? [];
  return said === undefined ? message : `${said}. Its job log has the cause.`;
}

async function onEnd(firing: Firing, at: number, run: Row<'runs'>, attempt: Row<'attempts'>): Promise<void> {
  const { db } = firing.change;
  const { id, job, date, status } = run;
  const name = runName(id);
  await closeAlertsOfRun(db, id);
  if (run.trial || status === 'cancelled') return;
  if (status === 'succeeded') {
    const usual = await usualSeconds(db, job);
    return usual === undefined ? undefined : noteUsualTime(db, job, Math.round(usual * 1000));
  }
  const resumes = attempt.message?.endsWith(TO_BE_RESUMED);
  const asking = stateOfRun(run, attempt).kind === 'asking';
  const retries = resumes || asking ? 0 : await retry(firing, at, run);
  if (retries === 'stored') return;
  const goOn = resumes ? `To follow it: jobstream status ${name}` : `To go on: jobstream restart ${name}`;
  const next = asking ? `To answer: jobstream reply ${name} VALUE` : goOn;
  const how = asking ? 'is held' : status === 'interrupted' ? 'was interrupted' : status;
  const tries = retries > 0 ? ` after ${count(retries, 'retry', 'retries')}` : '';
  const message = `${name} (${job}, ${date}) ${how}${tries}: ${withoutRecords(attempt.message ?? '')}\n${next}`;
  await alert(firing, {
    kind: asking ? 'reply' : 'failure',
    about: `${name} ${attempt.number}${resumes ? ' resumes' : ''}`,
    job,
    date,
    run: id,
    message,
  });
}

/** Whoever asked for it has long since stopped watching. A retry's refusal is the news of the failure itself. */
async function onRefusal(
  firing: Firing,
  { id: event, summary }: Row<'events'>,
  { id, job, date, attempt }: Row<'runs'>,
): Promise<void> {
  const name = runName(id);
  const isRetry = summary.startsWith(`${name}: its retry`);
  const about = isRetry ? `${name} ${attempt}` : `${name} request ${event}`;
  const message = `${summary.replace(name, `${name} (${job}, ${date})`)}\nSee: jobstream status ${name}`;
  await alert(firing, { kind: 'failure', about, job, date, run: id, message, staysOpen: !isRetry });
}

async function fireForDeck(firing: Firing, schedule: Schedule, at: number): Promise<void> {
  const { db } = firing.change;
  const state = await scheduleState(db, schedule.name);
  const verdict = verdictOn(schedule, businessDateAt(schedule, at));
  if (!verdict || !state || at < Date.parse(state.since)) return;
  const slot = await freeSlot(firing, schedule, { ...verdict, at });
  // A run takes all that is waiting when it starts.
  const unstarted = (await activeInQueue(db, schedule.name)).find(({ status }) => status === 'queued');
  if (slot.skip) await record(firing, schedule, slot, { outcome: 'skipped', reason: slot.skip });
  else if (unstarted)
    await record(firing, schedule, slot, {
      outcome: 'skipped',
      reason: 'merged',
      note: `into ${runName(unstarted.run_id)}`,
    });
  else await fire(firing, schedule, slot);
}

async function onDeck(firing: Firing, at: number, deck: Row<'decks'>): Promise<void> {
  for (const schedule of firing.timetable.schedules.filter(
    ({ job, onDeck, watch }) => job === deck.job && (onDeck || watch),
  ))
    if ((await waitingDecks(firing.change.db, deck.job)).some(({ id }) => id === deck.id))
      await fireForDeck(firing, schedule, at);
}

export async function react(firing: Firing): Promise<void> {
  const { db } = firing.change;
  const seen = await lastEventActedOn(db);
  if (seen === undefined) throw new Error('the scheduler has no place in the event log');
  const events = await eventsAfter(db, seen, EVENTS_AT_ONCE);
  const dates = new Set<string>();
  const completed = new Map<number, number>();
  let hasDecks = false;
  for (const event of events) {
    const { kind, run_id } = event;
    const rows = JSON.parse(event.rows) as LoggedRows;
    const ended = rows.runs?.[0] as Row<'runs'> | undefined;
    const attempt = rows.attempts?.[0] as Row<'attempts'> | undefined;
    const at = Date.parse(event.at);
    const run = run_id !== null && MOVING.includes(kind) ? await runById(db, run_id) : undefined;
    if (run && !run.trial) dates.add(run.date);
    if (run && kind === 'complete') completed.set(run.id, at);
    if (ended && attempt && kind === 'end') await onEnd(firing, at, ended, attempt);
    if (run && attempt && kind === 'not-resumed') await onEnd(firing, at, { ...run, status: attempt.status }, attempt);
    if (run && kind === 'request-refused') await onRefusal(firing, event, run);
    for (const { date } of (rows.acknowledgements ?? []) as Row<'acknowledgements'>[]) if (date) dates.add(date);
    // A deck that waits again after a backout is not run again unasked.
    const arrived = kind === 'submit' || kind === 'step' ? ((rows.decks ?? []) as Row<'decks'>[]) : [];
    for (const deck of arrived) await onDeck(firing, at, deck);
    hasDecks ||= arrived.length > 0;
  }
  await markActedOn(db, events.at(-1)?.id ?? seen);
  if (dates.size === 0 && !hasDecks) return;
  // A later date may be waiting for this one.
  const [earliest = ''] = [...dates].sort();
  const later = [...(await datesInQueue(db)), ...(await blockedDates(db))].filter((date) => date > earliest);
  await release(firing, [...dates, ...later], completed);
}
