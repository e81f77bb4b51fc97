/** When a job that takes its start from parameters is to start. The times are on this machine's clock. */
import { isCalendarDate, localToday } from '../common/dates.js';
import type { Job } from './model.js';
import { badValue, type Parameters } from './parameters.js';

const TIME = /^([01]\d|2[0-3]):?([0-5]\d)(?::?([0-5]\d))?$/;

/** The instant, if it is still to come. A date alone means its midnight, and a time alone today. */
export function laterStart({ start }: Job, params: Parameters): string | undefined {
  if (!start) return undefined;
  const [date = '', time = ''] = [start.date, start.time].map((name) => (name ? params[name] : ''));
  if (date && !isCalendarDate(date)) throw badValue(start.date, date, 'a real date as YYYY-MM-DD');
  const [isTime, hour, minute, second = '00'] = TIME.exec(time || '0000') ?? [];
  if (!isTime) throw badValue(start.time, time, 'a time of day as HHMMSS or HH:MM');
  const instant = new Date(`${date || localToday()}T${hour}:${minute}:${second}`);
  return instant.getTime() > Date.now() ? instant.toISOString() : undefined;
}
