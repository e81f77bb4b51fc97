/** Instants: those of a wall time in a named zone, of which a change of the clocks can leave two or none, and their text. */
import { DAY, offsetAt, wallAt } from '../common/wall-time.js';

const MOST_DAYS_REMEMBERED = 20_000;
const offsetsByDay = new Map<string, readonly [number, number]>();

/** The zone's offsets before and after a day. They differ only around a change of the clocks. */
function offsetsAround(zone: string, wall: number): readonly [before: number, after: number] {
  const day = Math.floor(wall / DAY) * DAY;
  if (offsetsByDay.size > MOST_DAYS_REMEMBERED) offsetsByDay.clear();
  const offsets = offsetsByDay.get(zone + day) ?? [offsetAt(zone, day - DAY), offsetAt(zone, day + 2 * DAY)];
  offsetsByDay.set(zone + day, offsets);
  return offsets;
}

/** When the clocks show this time: twice in a repeated hour, earlier first. A time in a gap comes later by the gap's length. */
export function instantsOf(zone: string, wall: number): [number, ...number[]] {
  const [before, after] = offsetsAround(zone, wall);
  if (before === after) return [wall - before];
  const [first = wall - before, ...later] = [wall - before, wall - after].filter(
    (instant) => wallAt(zone, instant) === wall,
  );
  return [first, ...later];
}

/** "2026-03-08 03:30 America/New_York". */
export function showInZone(zone: string, instant: number): string {
  return `${new Date(wallAt(zone, instant)).toISOString().slice(0, 16).replace('T', ' ')} ${zone}`;
}

/** As the catalog keeps it. */
