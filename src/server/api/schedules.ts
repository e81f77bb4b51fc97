/** Schedules and their forecast. */
import * as z from 'zod';
import { OVERSEERS } from '../../access/roles.js';
import { daysBetween } from '../../common/dates.js';
import { type Problem, UserError } from '../../common/errors.js';
import { matchesPattern } from '../../common/name-pattern.js';
import { iso } from '../../common/wall-time.js';
import { type Backfill, backfill } from '../../scheduler/backfill.js';
import { jobFaultsOf } from '../../scheduler/editing/job-faults.js';
import { forecastOf, nextRunOf, whenOf } from '../../scheduler/forecast.js';
import { jobIn } from '../../scheduler/read-schedules.js';
import type { Schedule } from '../../scheduler/schedule-schema.js';
import { showInZone } from '../../scheduler/zones.js';
import { businessDate, nameParams, reason, shortText, yes } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { plan, type Shaped } from '../shapes/parts.js';
import { forecast, scheduleList } from '../shapes/schedules.js';
import { refuseOwnDecksWaiting, scheduleNamed } from './schedule-edits.js';

const MOST_SCHEDULES = 200;
const MOST_SLOTS = 1000;
const LONGEST_SPAN_DAYS = 92;

const job = shortText.optional().describe("How the job's name begins.");
const span = z.strictObject({ from: businessDate, to: businessDate });

function checkSpan({ from, to }: z.infer<typeof span>): void {
  const days = daysBetween(from, to);
  if (days >= 0 && days <= LONGEST_SPAN_DAYS) return;
  const message = `the last day must be from 0 to ${LONGEST_SPAN_DAYS} days after the first`;
  throw new UserError({ code: 'BAD_DATE', message });
}

const isVisible = ({ caller }: Call, named: string, prefix = ''): boolean =>
  matchesPattern(`${prefix.trim()}*`, named) && caller.may('READ', 'JOB', named);

function visible(call: Call, prefix?: string): Schedule[] {
  return call.service.scheduler.timetable.schedules.filter((schedule) => isVisible(call, schedule.job, prefix));
}

async function toBackfill(call: Call, named: string): Promise<string> {
  const { name, entry } = scheduleNamed(call, named);
  await refuseOwnDecksWaiting(call, name, jobIn(entry));
  return name;
}

function backfillLines({ schedule, slots }: Backfill): string[] {
  const lines = slots.map(({ date, leftOut, run, follows }) =>
    leftOut
      ? `Leave out ${date}: ${leftOut}.`
      : `Queue ${schedule.job} for ${date}${run ? `, as ${run}` : ''}${follows ? `, to start once ${follows} has succeeded` : ''}.`,
  );
  return lines.length > 0 ? lines : ['It has no past due time on those dates.'];
}

export const SCHEDULE_ROUTES: Route[] = [
  route({
    name: 'schedule.list',
    method: 'GET',
    path: '/api/schedules',
    summary: 'List the schedules, when each next runs, and why any is broken',
    roles: OVERSEERS,
    query: z.strictObject({ job }),
    returns: scheduleList,
    handle(call): Shaped<typeof scheduleList> {
      const { caller, service, query } = call;
      const { timetable } = service.scheduler;
      // A fault quotes the file, which may be about any job.
      const seesAll = caller.may('READ', 'JOB', '*');
      const causeOf = ([first]: readonly Problem[]): string | undefined =>
        first && (seesAll ? first.message : 'it or its job has an error');
      const all = visible(call, query.job);
      const schedules = [...jobFaultsOf(call.site, all.slice(0, MOST_SCHEDULES))].map(([schedule, faults]) => {
        const { name, job: of, zone, paused } = schedule;
        const next = faults.length > 0 ? undefined : nextRunOf(schedule);
        const when = whenOf(schedule);
        return {
          name,
          job: of,
          zone,
          when,
          paused,
          next: next ? iso(next.at) : null,
          mayUpdate: caller.mayOperate(of),
          broken: causeOf(faults),
        };
      });
      const faulty = timetable.broken.filter((each) => isVisible(call, each.job, query.job));
      const broken = faulty.slice(0, MOST_SCHEDULES).map(({ name, job: of, paused = false, problems }) => {
        return {
          name,
          job: of,
          zone: '',
          when: '',
          paused,
          next: null,
          mayUpdate: caller.mayOperate(of),
          broken: causeOf(problems),
        };
      });
      return {
        schedules: [...broken, ...schedules],
        more: Math.max(all.length, faulty.length) > MOST_SCHEDULES,
        problems: seesAll ? timetable.problems : [],
      };
    },
  }),
  route({
    name: 'forecast',
    method: 'GET',
    path: '/api/forecast',
    summary:
      'List the due times that are still to come on some days, with their business dates and the reasons for skipping any',
    roles: OVERSEERS,
    query: span.extend({ job }),
    returns: forecast,
    async handle(call): Promise<Shaped<typeof forecast>> {
      const { query } = call;
      checkSpan(query);
      const all = visible(call, query.job);
      const { graph } = call.service.scheduler.timetable;
      const times = await forecastOf(all.slice(0, MOST_SCHEDULES), query.from, query.to, graph);
      const found = times.filter(({ at }) => at > Date.now());
      const slots = found.slice(0, MOST_SLOTS).map(({ schedule, at, date, skip, hold, note }) => {
        const times = { at: iso(at), local: showInZone(schedule.zone, at), date };
        return { schedule: schedule.name, job: schedule.job, ...times, skipped: skip, held: hold, note };
      });
      return { slots, more: found.length > MOST_SLOTS || all.length > MOST_SCHEDULES };
    },
  }),
  route({
    name: 'backfill.preview',
    method: 'GET',
    path: '/api/schedules/:name/backfill',
    summary: "Say which of a schedule's past due times a backfill would run",
    roles: ['operator'],
    params: nameParams,
    query: span.extend({ anyOrder: yes }),
    returns: plan,
    async handle(call) {
      const name = await toBackfill(call, call.params.name);
      checkSpan(call.query);
      return { plan: backfillLines(await call.open((session) => backfill(session, name, call.query))) };
    },
  }),
  route({
    name: 'schedule.backfill',
    method: 'POST',
    path: '/api/schedules/:name/backfill',
    summary: "Queue a schedule's past due times that never ran",
    roles: ['operator'],
    params: nameParams,
    body: span.extend({ reason: reason.optional(), anyOrder: z.boolean().optional() }),
    returns: plan,
    async handle(call) {
      const { body } = call;
      const name = await toBackfill(call, call.params.name);
      checkSpan(body);
      await call.audit({ object: name, why: body.reason, detail: `${body.from} to ${body.to}` });
      return { plan: backfillLines(await call.open((session) => backfill(session, name, { ...body, apply: true }))) };
    },
  }),
];
