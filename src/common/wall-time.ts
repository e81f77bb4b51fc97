/**
 * Wall-clock time in a named zone. The host's own zone never matters.
 *
 * A wall time is held as the milliseconds of that same reading in UTC, so ordinary arithmetic works on it.
 */

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;

const formats = new Map<string, Intl.DateTimeFormat>();

function formatOf(timeZone: string): Intl.DateTimeFormat {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  formats.set(timeZone, format);
  return format;
}

/** Short forms such as EST or IST are refused: they mean different things to different people. */
export function isZone(name: string): boolean {
  try {
    return Boolean(formatOf(name)) && (name.includes('/') || name.toUpperCase() === 'UTC');
  } catch {
    return false;
  }
}

export function offsetAt(zone: string, instant: number): number {
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(formatOf(zone).format(instant)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

export const wallAt = (zone: string, instant: number): number => instant + offsetAt(zone, instant);
export const dateOfWall = (wall: number): string => new Date(wall).toISOString().slice(0, 10);

/** Milliseconds from midnight, as 06:00. */
export const showTimeOfDay = (time: number): string => new Date(time).toISOString().slice(11, 16);

export const iso = (instant: number): string => new Date(instant).toISOString();
