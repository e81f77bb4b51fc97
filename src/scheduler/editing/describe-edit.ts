/** Says what adding or editing a schedule would do, and when it would then run. */
import { stringify } from 'yaml';
import { addDays } from '../../common/dates.js';
import { whenOf } from '../forecast.js';
import { dueOn } from '../network/due.js';
import { type Graph, onlyFollows } from '../network/graph.js';
import { nameIn } from '../read-schedules.js';
import type { Schedule } from '../schedule-schema.js';
import { businessDateAt, goesByClock, nextSlot } from '../slots.js';
import { showInZone } from '../zones.js';
import { type Edited, type Entry, entriesIn } from './schedule-file.js';

const TIMES_SHOWN = 5;
const DAYS_FOLLOWED = 100;

/** A key's value on one line, as it could be typed. */
export const showValue = (value: unknown): string =>
  typeof value === 'string'
    ? value
    : stringify(value, { collectionStyle: 'flow', lineWidth: 0, singleQuote: true, flowCollectionPadding: false })
        .replace(/\s*\n\s*/g, ' ')
        .trim();

/** Each finishes "It next runs …". */
export function nextRuns(schedule: Schedule, graph: Graph, most: number = TIMES_SHOWN): string[] {
  const found: string[] = [];
  if (onlyFollows(schedule)) {
    const today = businessDateAt(schedule, Date.now());
    for (let day = 0; day < DAYS_FOLLOWED && found.length < most; day++) {
      const due = dueOn(graph, schedule, addDays(today, day));
      if (due?.isTimed && !due.isUnlikely && due.from > Date.now())
        found.push(`for ${addDays(today, day)}, no earlier than ${showInZone(schedule.zone, due.from)}`);
    }
    return found;
  }
  for (let after = Date.now(); found.length < most; ) {
    const slot = nextSlot(schedule, after);
    if (!slot) break;
    found.push(`at ${showInZone(schedule.zone, slot.at)}, for ${slot.date}${slot.note ? ` (${slot.note})` : ''}`);
    after = slot.at;
  }
  return found;
}

function changesOf(was: Entry, is: Entry): string[] {
  return Object.keys({ ...was, ...is }).flatMap((key) => {
    const [from, to] = [was, is].map((entry) => (entry[key] === undefined ? undefined : showValue(entry[key])));
    if (from === to) return [];
    if (to === undefined) return `Take out ${key}, which is ${from}.`;
    return from === undefined ? `Set ${key} to ${to}.` : `Change ${key} from ${from} to ${to}.`;
  });
}

/** `formerly` is the name of the schedule that was edited. Without it, they were added. */
export function describeEdit({ names, text, before, timetable, warnings }: Edited, formerly?: string): string[] {
  const entries = entriesIn(text);
  const lines = names.flatMap((name) => {
    const schedule = timetable.graph.schedule(name) as Schedule;
    const was = before.entries.find((entry) => nameIn(entry) === formerly?.toUpperCase());
    const changes = was
      ? changesOf(was, entries.find((entry) => nameIn(entry) === name) ?? {})
      : [`Add the schedule ${name}, for ${schedule.job}.`];
    const next = nextRuns({ ...schedule, paused: false }, timetable.graph);
    return [
      ...(changes.length > 0 ? changes : ['Nothing is changed.']),
      `When: ${whenOf(schedule)}.`,
      ...(schedule.paused ? ['It is paused, and runs only once it is resumed.'] : []),
      ...next.map((time, index) => `${index === 0 ? 'Next' : 'Then'} ${time}.`),
      ...(next.length === 0 && goesByClock(schedule) ? ['Warning: It has no due time in the coming year.'] : []),
      ...(was && changes.length > 0 ? ['Runs that are already queued keep their dates and parameters.'] : []),
    ];
  });
  return [...lines, ...warnings.map(({ message, remedy }) => `Warning: ${message}. ${remedy ?? ''}`.trim())];
}
