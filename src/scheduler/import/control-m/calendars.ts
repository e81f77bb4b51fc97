/** Reads the calendars that Control-M exports: for each year, a Y or an N for every day. */
import { addDays, type CalendarDate, daysBetween, partsOf } from '../../../common/dates.js';
import { calendarOf } from '../days.js';
import { asName, type Import, Remarks } from '../import.js';
import type { Element } from '../xml-tree.js';

/** Some exports give every month 31 places. */
const PADDED_YEAR = 12 * 31;

function daysOfYear(year: number, marks: string): [CalendarDate, boolean][] | undefined {
  const first = `${year}-01-01`;
  const length = daysBetween(first, `${year}-12-31`) + 1;
  const isPadded = marks.length === PADDED_YEAR;
  if (!/^[YN]+$/.test(marks) || !(isPadded || marks.length === length || marks.length === 366)) return undefined;
  return Array.from({ length }, (_, index) => {
    const date = addDays(first, index);
    const { month, day } = partsOf(date);
    return [date, marks[isPadded ? (month - 1) * 31 + day - 1 : index] === 'Y'];
  });
}

export function importCalendar(into: Import, element: Element): void {
  const remarks = new Remarks(into, element.at);
  const name = asName(element.get('NAME') ?? '');
  const type = element.word('TYPE') ?? 'REGULAR';
  const years = new Map(element.all('YEAR').map((each) => [Number(each.get('NAME')), each.word('DAYS') ?? '']));
  if (type !== 'REGULAR') {
    remarks.leavesOut(`The calendar ${name} is ${type.toLowerCase()}, and only regular ones are read.`);
    return;
  }
  if (into.target.calendars.has(name) && !into.target.replaces) {
    into.keepsCalendar = true;
    remarks.differs(`The site already has a calendar ${name}, which is kept. --replace takes the export's.`);
    return;
  }

  const thisYear = partsOf(into.target.today).year;
  const isOpen = new Map<CalendarDate, boolean>();
  let year = thisYear;
  for (; years.has(year); year++) {
    const days = daysOfYear(year, (years.get(year) ?? '').replace(/\s/g, ''));
    if (!days) {
      remarks.leavesOut(`The calendar ${name} does not have a Y or an N for each day of ${year}.`);
      return;
    }
    for (const [date, mark] of days) isOpen.set(date, mark);
  }
  if (year === thisYear) {
    remarks.leavesOut(`The calendar ${name} has no days for ${thisYear}.`);
    return;
  }
  if ([...years.keys()].some((other) => other > year))
    remarks.differs(`The calendar ${name} lacks ${year}, so its later years are left out.`);
  if ([...years.keys()].some((other) => other < thisYear))
    remarks.differs(`The years of the calendar ${name} before ${thisYear} are left out.`);
  into.calendars.set(name, calendarOf(isOpen, `${year - 1}-12-31`));
}
