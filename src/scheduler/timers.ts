/** Alerts that only the passing of time can raise, so they come even for a job that hangs or never starts. */

import { runName } from '../catalog/names.js';
import { hasAlert } from '../catalog/queries/alerts.js';
import { attemptsOfRuns } from '../catalog/queries/run-search.js';
import { runningRuns } from '../catalog/queries/runs.js';
import type { SlotTimer } from '../catalog/queries/schedules.js';
import { slotsPastTimer, stopSlotTimer } from '../catalog/queries/schedules.js';
import type { Database } from '../catalog/schema.js';
import { addDays } from '../common/dates.js';
import { dateOfWall, iso } from '../common/wall-time.js';
import { type Alert, subjectOf } from './alerts.js';
import { alert, type Firing, NOT_NEEDED } from './fire.js';
import type { Timetable } from './timetable.js';
import { showInZone } from './zones.js';

const CALENDAR_WARNING_DAYS = 30;

interface Expired {
  readonly alert?: Alert;
  /** The timer to stop, so that it is looked at once. */
  readonly slot?: { readonly id: number; readonly timer: SlotTimer };
}

async function slotTimers(db: Database, timer: SlotTimer, now: number): Promise<Expired[]> {
  const due = await slotsPastTimer(db, timer, iso(now));
  const expired: Expired[] = [];
  for (const { id, run_id, job, date, zone, [timer]: limit } of due) {
    const run = run_id ?? 0;
    const attempts = (await attemptsOfRuns(db, [run])).get(run) ?? [];
    const time = showInZone(zone, Date.parse(limit ?? ''));
    const by = (moment: string | null): boolean => moment !== null && moment <= (limit ?? '');
    const started = attempts.some(({ status, started_at }) => status !== 'queued' && by(started_at));
    const succeeded = attempts.some(({ status, ended_at }) => status === 'succeeded' && by(ended_at));
    const kind = timer === 'late_at' ? 'late' : 'deadline';
    const met = (kind === 'late' ? started : succeeded) || attempts.at(-1)?.message?.startsWith(NOT_NEEDED);
    const fault = kind === 'late' ? `had not started by ${time}` : `had not succeeded by its deadline, ${time}`;
    const message = `${runName(run)} (${job}, ${date}) ${fault}.\nSee: jobstream status ${runName(run)}`;
    expired.push({
      slot: { id, timer },
      alert: met ? undefined : { kind, about: runName(run), job, date, run, message },
    });
  }
  return expired;
}

/** Counted from the attempt's real start, for runs started by hand too. */
async function overlongRuns(db: Database, { jobs }: Timetable, now: number): Promise<Alert[]> {
  if (!Object.values(jobs).some(({ longest }) => longest)) return [];
  return (await runningRuns(db)).flatMap(({ id, job, date, number, started_at }) => {
    const longest = jobs[job]?.longest;
    if (longest === undefined || now - Date.parse(started_at) <= longest) return [];
    const message = `${runName(id)} (${job}, ${date}) has been running for more than ${longest / 60_000} minutes.\nTo stop it: jobstream cancel ${runName(id)}`;
    return { kind: 'overlong', about: `${runName(id)} ${number}`, job, date, run: id, message } as const;
  });
}

export function endingCalendars({ schedules }: Timetable, now: number): Alert[] {
  const ends = new Map(
    schedules.flatMap(({ calendar }) => (calendar?.until ? [[calendar.name, calendar.until] as const] : [])),
  );
  return [...ends].flatMap(([name, until]) => {
    const message = `The calendar ${name} ends on ${until}. Runs after that will be held.\nAdd its next dates and move its \`until\`.`;
    return addDays(dateOfWall(now), CALENDAR_WARNING_DAYS) >= until
      ? ({ kind: 'calendar', about: `${name} ${until}`, message } as const)
      : [];
  });
}

/** Only reads, so that an idle server never takes the catalog's write lock. */
export async function expiredTimers(db: Database, timetable: Timetable, now: number): Promise<Expired[]> {
  const expired = [...(await slotTimers(db, 'late_at', now)), ...(await slotTimers(db, 'deadline_at', now))];
  for (const told of await overlongRuns(db, timetable, now)) {
    if (!(await hasAlert(db, subjectOf(told)))) expired.push({ alert: told });
  }
  return expired;
}

export async function soundTimers(firing: Firing, expired: readonly Expired[]): Promise<void> {
  for (const { alert: told, slot } of expired) {
    if (told) await alert(firing, told);
    if (slot) await stopSlotTimer(firing.change.db, slot.id, slot.timer);
  }
}
