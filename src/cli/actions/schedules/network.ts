import { blockedDates, datesInQueue } from '../../../catalog/queries/network.js';
import type { CalendarDate } from '../../../common/dates.js';
import { showTime } from '../../../runner/history/job-log.js';
import { Network } from '../../../scheduler/network/network.js';
import { planWaiver, waive as waiveNeed } from '../../../scheduler/network/waive.js';
import { type Why, whyOf } from '../../../scheduler/network/why.js';
import { isSchedulerRunning } from '../../../scheduler/presence.js';
import { readTimetable } from '../../../scheduler/read-schedules.js';
import type { Timetable } from '../../../scheduler/timetable.js';
import { businessDateNow } from '../../../site/business-date.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { note, printJson, printText } from '../../output.js';

function linesOf({ conditions, reasons, more, rootCauses, predictedEnd }: Why): string[] {
  const causes = reasons.length > 1 || rootCauses.some(({ next }) => next) ? rootCauses : [];
  const settled = conditions.filter(({ met }) => met);
  return [
    ...reasons.map(({ depth, text }) => `${'  '.repeat(Math.min(depth, 12))}${text}.`),
    ...(more ? ['  …'] : []),
    ...settled.map(
      ({ text, waived }) =>
        `It ${waived ? 'need not wait' : 'no longer waits'} for ${text}${waived ? ` (waived by ${waived})` : ''}.`,
    ),
    ...(predictedEnd ? [`By the usual times it ends at ${showTime(predictedEnd)}.`] : []),
    ...causes.flatMap(({ text, next }) => ['', `Root cause: ${text}.`, ...(next ? [`  Next: ${next}`] : [])]),
  ];
}

/** Its run in the queue is what is most likely being asked about. */
async function dateInQuestion(network: Network, { graph, root }: Timetable, name: string): Promise<CalendarDate> {
  const schedule = graph.schedule(name) ?? graph.schedule(graph.schedulesOf(name)[0] ?? '');
  if (!schedule) return businessDateNow({ root });
  const today = network.today(schedule);
  const dates = [...(await datesInQueue(network.db)), ...(await blockedDates(network.db))].filter(
    (date) => date < today,
  );
  for (const date of dates.sort())
    if (['waiting', 'blocked', 'queued'].includes((await network.standing(schedule.name, date)).state)) return date;
  return today;
}

export function why(named: string, flags: CommonFlags & { date?: string }): Promise<void> {
  return atSite(flags, async ({ site, catalog }) => {
    const timetable = readTimetable(site);
    const name = named.toUpperCase();
    const accounts = await catalog.read(async (db) => {
      const network = new Network(db, timetable, catalog.now());
      return whyOf(network, timetable, name, flags.date ?? (await dateInQuestion(network, timetable, name)));
    });
    if (flags.json) return printJson(accounts);
    printText(accounts.flatMap((account, index) => [...(index > 0 ? [''] : []), ...linesOf(account)]));
    if (!(await isSchedulerRunning(catalog.db)))
      note('No scheduler is running, so nothing will start: `jobstream serve`.');
  });
}

export function waive(
  named: string,
  need: string,
  flags: CommonFlags & { date: string; reason: string; preview?: boolean },
): Promise<void> {
  return atSite(flags, async (session) => {
    const { site, catalog } = session;
    const waiver = { schedule: named.toUpperCase(), need, date: flags.date };
    if (!flags.preview) return printText([...(await waiveNeed(session, waiver, flags.reason)), 'It is waived.']);
    const timetable = readTimetable(site);
    printText(
      (await catalog.read((db) => planWaiver(new Network(db, timetable, catalog.now()), timetable, waiver))).lines,
    );
  });
}
