import { daysBetween } from '../../../common/dates.js';
import { formatProblem, UserError } from '../../../common/errors.js';
import { dateOfWall, iso, wallAt } from '../../../common/wall-time.js';
import { count, suggest } from '../../../common/wording.js';
import { openSite } from '../../../runner/open-site.js';
import { backfill } from '../../../scheduler/backfill.js';
import { forecastOf, nextRunOf, whenOf } from '../../../scheduler/forecast.js';
import { readTimetable } from '../../../scheduler/read-schedules.js';
import type { Schedule } from '../../../scheduler/schedule-schema.js';
import type { Timetable } from '../../../scheduler/timetable.js';
import { showInZone } from '../../../scheduler/zones.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { note, printJson, printTable, printText } from '../../output.js';

interface DatesFlags extends CommonFlags {
  readonly from: string;
  readonly to: string;
}

const LONGEST_SPAN_DAYS = 3660;

function checkSpan({ from, to }: DatesFlags): void {
  const days = daysBetween(from, to);
  if (days >= 0 && days <= LONGEST_SPAN_DAYS) return;
  throw new UserError({
    code: 'BAD_DATE',
    message: days < 0 ? '--to is before --from' : `the dates may be at most ${LONGEST_SPAN_DAYS} days apart`,
  });
}

function soundSchedules({ schedules, problems }: Timetable): readonly Schedule[] {
  for (const problem of problems) console.error(formatProblem(problem));
  if (problems.length > 0) process.exitCode = 1;
  return schedules;
}

export function list(flags: CommonFlags): void {
  const timetable = readTimetable(openSite(flags.site));
  const listed = soundSchedules(timetable).map((schedule) => {
    const { name, job, zone, paused } = schedule;
    return { name, job, zone, when: whenOf(schedule), paused, next: nextRunOf(schedule)?.at };
  });
  const broken = timetable.broken.map(({ name, job, paused = false, problems }) => {
    return { name, job, zone: '', when: '', paused, next: null, broken: problems[0]?.message };
  });
  const rows = [
    ...listed.map(({ name, job, zone, when, paused, next }) => [
      name,
      job,
      when,
      paused ? 'paused' : next && showInZone(zone, next),
    ]),
    ...broken.map(({ name, job, paused, broken: cause }) => [name, job, cause, paused ? 'broken, paused' : 'broken']),
  ];
  if (flags.json)
    printJson([
      ...listed.map(({ next, ...rest }) => ({ ...rest, next: next === undefined ? null : iso(next) })),
      ...broken,
    ]);
  else printTable(['SCHEDULE', 'JOB', 'WHEN', 'NEXT'], rows, 'No schedules.');
}

export async function forecast(
  named: string | undefined,
  flags: DatesFlags & { skipped?: boolean; past?: boolean },
): Promise<void> {
  checkSpan(flags);
  const timetable = readTimetable(openSite(flags.site));
  const all = soundSchedules(timetable);
  const chosen = all.filter(({ name, job }) => named === undefined || [name, job].includes(named.toUpperCase()));
  if (named !== undefined && chosen.length === 0) {
    throw new UserError({
      code: 'SCHEDULE_NOT_FOUND',
      message: `there is no schedule ${named}`,
      remedy: suggest(
        named,
        all.map(({ name }) => name),
      ),
    });
  }
  const found = await forecastOf(chosen, flags.from, flags.to, timetable.graph);
  // Days that are all over can only have been asked about on purpose.
  const isHistory = chosen.every(({ zone }) => flags.to < dateOfWall(wallAt(zone, Date.now())));
  const slots = flags.past || isHistory ? found : found.filter(({ at }) => at > Date.now());
  if (isHistory && found.length > 0 && !flags.json)
    note('Those days are over. This is when the present schedules would have fired.');
  if (flags.json) {
    const wanted = slots.filter(({ skip }) => flags.skipped || !skip);
    printJson(
      wanted.map(({ schedule: { job }, at, date, skip, hold, after }) => ({
        job,
        at: iso(at),
        date,
        skipped: skip,
        held: hold,
        after,
      })),
    );
    return;
  }
  const rows = slots.map(({ schedule: { name, job, zone }, at, date, skip, hold, note: remark }) => [
    showInZone(zone, at),
    name,
    job,
    date,
    [skip ? `skipped (${skip})` : hold && 'held', remark].filter(Boolean).join(': '),
  ]);
  printTable(['AT', 'SCHEDULE', 'JOB', 'BUSINESS DATE', ''], rows, 'Nothing is due at a set time on those days.');
}

export function fillBack(name: string, flags: DatesFlags & { apply?: boolean; anyOrder?: boolean }): Promise<void> {
  checkSpan(flags);
  return atSite(flags, async (session) => {
    const { schedule, slots } = await backfill(session, name, flags);
    if (flags.json)
      return printJson(
        slots.map(({ at, date, leftOut, run }) => ({ job: schedule.job, at: iso(at), date, leftOut, run })),
      );
    const rows = slots.map(({ at, date, leftOut, run, follows }) => [
      showInZone(schedule.zone, at),
      date,
      leftOut
        ? `left out: ${leftOut}`
        : `${run ? `queued as ${run}` : 'would be queued'}${follows ? `, to follow ${follows}` : ''}`,
    ]);
    printTable(['AT', 'BUSINESS DATE', ''], rows, 'It has no past due time on those dates.');
    const wanted = slots.filter(({ leftOut }) => !leftOut).length;
    if (wanted > 0 && !flags.apply)
      printText([`Add --apply to queue ${count(wanted, 'run')} of ${schedule.job}, oldest first.`]);
  });
}
