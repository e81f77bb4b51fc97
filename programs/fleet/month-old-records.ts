/** What happens to a master record whose status is more than a month old. */
import { type CalendarDate, catchOverflow, compare, copyOf, readDate } from 'jobstream';
import { addMonth } from './month-figures.js';
import type { Update } from './transactions.js';
import { CHANGE, type Master, vehicleIn } from './vehicle.js';

function statusDate(master: Master): CalendarDate {
  return readDate(master, 'dateStatusChanged') ?? '';
}

/** The record that takes a reassigned one's month. A number that was used twice can have two removed records. */
function successorIn(records: readonly Master[]): Master | undefined {
  const removed = records.filter((master) => master.removed);
  return vehicleIn(records) ?? removed.sort((a, b) => compare(statusDate(a), statusDate(b))).at(-1);
}

/** Takes one vehicle's old records and gives those that stay on the master. */
export function checkAges(masters: readonly Master[], update: Update): Master[] {
  const warn = (master: Master, message: string): void =>
    update.listing.warn(`MASTER RECORD OF ${master.equipmentNumber} IN ORGANIZATION ${master.organization}`, message);
  const monthOld = masters.filter((master) => {
    if (master.active) return false;
    const date = statusDate(master);
    if (!date) warn(master, 'INVALID STATUS DATE');
    return date && date < update.monthAgo;
  });

  const purged: Master[] = [];
  const successor = successorIn(masters);
  for (const master of monthOld.filter(({ reassigned }) => reassigned)) {
    // Tried on a copy first, so that either all of the month is added or none.
    const overflow = successor && catchOverflow(() => addMonth(master, copyOf(successor)));
    if (overflow) warn(master, `FIELD OVERFLOW ${overflow}`);
    else purged.push(master);
    if (successor && !overflow) addMonth(master, successor);
  }
  purged.push(...monthOld.filter(({ removed }) => removed));

  for (const oldMaster of monthOld.filter(({ deadlined }) => deadlined))
    update.record(CHANGE.longDeadlined, { oldMaster });
  for (const oldMaster of purged) update.record(CHANGE.purged, { oldMaster });
  update.totals.purged.add(purged.length);
  return masters.filter((master) => !purged.includes(master));
}
