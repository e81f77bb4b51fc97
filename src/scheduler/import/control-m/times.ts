/** When in its day a Control-M job may start, how often, and by when it should have ended. Times are in minutes. */
import { MINUTE, showTimeOfDay } from '../../../common/wall-time.js';
import { cronField } from '../days.js';
import type { Element } from '../xml-tree.js';
import type { Task } from './tasks.js';

const DAY = 1440;
const UNITS: Readonly<Record<string, number>> = { M: 1, H: 60, D: DAY };

export interface Times {
  /** From midnight, in the order of the business day. Empty if it may start at any time, and runs once. */
  readonly starts: readonly number[];
  readonly isCyclic: boolean;
  /** From its first start to the last time at which it may start. */
  readonly span?: number;
  readonly deadline?: string;
}

export function intervalOf(element: Element): number | undefined {
  const [, digits, unit] = /^(\d{1,6})([MHD]?)$/.exec(element.word('INTERVAL') ?? '') ?? [];
  return digits === undefined ? undefined : Number(digits) * (UNITS[unit || 'M'] as number);
}

function timeIn({ remarks }: Task, name: string, text: string | undefined): number | undefined {
  if (text === undefined || text === '>') return undefined;
  const [, hours, minutes] = /^([01]\d|2[0-3]|\d(?=:)|24(?=:?00)):?([0-5]\d)(?::?00)?$/.exec(text) ?? [];
  if (hours !== undefined) return (Number(hours) * 60 + Number(minutes)) % DAY;
  remarks.pauses(`${name}="${text}" is not a time of day.`);
  return undefined;
}

/** As minutes into the business day. */
function cycleOf(task: Task, from: number, to: number, intoDay: (time: number) => number): number[] {
  const { element, remarks } = task;
  const type = element.word('CYCLIC_TYPE') ?? 'C';
  if (type.startsWith('S')) {
    const written = element.get('CYCLIC_TIMES_SEQUENCE')?.split(/[\s,]+/) ?? [];
    const times = written.flatMap((text) => timeIn(task, 'CYCLIC_TIMES_SEQUENCE', text) ?? []).map(intoDay);
    if (times.length > 0) return times.sort((one, other) => one - other);
  }
  const interval = intervalOf(element);
  if (!['C', 'INTERVAL'].includes(type) || !interval || interval >= DAY) {
    remarks.pauses('It is cyclic with no steady interval within a day, and here it runs once a day.');
    return [from];
  }
  const counted = element.word('IND_CYCLIC')?.startsWith('E') ? 'the end of the last run' : 'the last start';
  remarks.differs(
    `Its cycle counts from ${counted}. Here it runs at set times, and skips one while it is still going.`,
  );
  const reruns = Number(element.get('MAXRERUN') ?? 0);
  // On z/OS the number includes the first run.
  const most = reruns > 0 ? reruns + Number(!element.word('TASKTYPE')?.startsWith('CYC')) : DAY;
  const length = Math.min(most, Math.floor((to - from) / interval) + 1);
  return Array.from({ length }, (_, index) => from + index * interval);
}

export function timesOf(task: Task, dayStart: number): Times {
  const { element, remarks } = task;
  const owners = [...task.smartFolders, element];
  const intoDay = (time: number): number => (time - dayStart + DAY) % DAY;
  const all = (name: string): number[] =>
    owners.flatMap((owner) => timeIn(task, name, owner.get(name)) ?? []).map(intoDay);
  const froms = all('TIMEFROM');
  const from = Math.max(0, ...froms);
  // A last time at or before the first is on the next day.
  const tos = all('TIMETO').map((to) => (to <= from ? to + DAY : to));
  const to = tos.length > 0 ? Math.min(...tos) : undefined;
  if (owners.some((owner) => Number(owner.get('FROM_DAYSOFFSET') ?? 0) !== 0))
    remarks.pauses('It starts some days after its order date, and here it would start on that date.');
  if (task.smartFolders.some((folder) => folder.isSet('CYCLIC')))
    remarks.pauses('Its folder is cyclic, and here it runs once a day.');

  const isCyclic = element.isSet('CYCLIC') || (element.word('TASKTYPE')?.startsWith('CYC') ?? false);
  if (isCyclic && to !== undefined && to > DAY)
    remarks.differs(
      'Its cycle goes past the start of the next business day, and here it stops there. Check --day-start.',
    );
  const starts = isCyclic ? cycleOf(task, from, Math.min(to ?? DAY, DAY - 1), intoDay) : froms.length > 0 ? [from] : [];

  const shouts = element.children.filter((each) => each.tag === 'SHOUT' && each.word('WHEN') === 'LATETIME');
  const shouted = shouts.flatMap(
    (shout) => (/^\d{4}$/.test(shout.get('TIME') ?? '') ? timeIn(task, 'TIME', shout.get('TIME')) : []) ?? [],
  );
  const [due] = [...all('DUE_OUT'), ...shouted.map(intoDay)].sort((one, other) => one - other);
  const clock = (time: number): number => (time + dayStart) % DAY;
  return {
    starts: starts.map(clock),
    isCyclic,
    span: to === undefined ? undefined : to - from,
    deadline: due === undefined ? undefined : showTimeOfDay(clock(due) * MINUTE),
  };
}

/** The minute and hour fields of as few cron expressions as give just these times. Those before `dayStart` stay apart. */
export function cronTimes(starts: readonly number[], dayStart: number): { fields: string; isAfterMidnight: boolean }[] {
  return [false, true].flatMap((isAfterMidnight) => {
    const times = starts.filter((time) => time < dayStart === isAfterMidnight);
    const hoursBy = new Map<string, number[]>();
    for (const hour of new Set(times.map((time) => Math.floor(time / 60)))) {
      const minutes = cronField(
        times.filter((time) => Math.floor(time / 60) === hour).map((time) => time % 60),
        60,
      );
      hoursBy.set(minutes, [...(hoursBy.get(minutes) ?? []), hour]);
    }
    return [...hoursBy].map(([minutes, hours]) => ({ fields: `${minutes} ${cronField(hours, 24)}`, isAfterMidnight }));
  });
}
