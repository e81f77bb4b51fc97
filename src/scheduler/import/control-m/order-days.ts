/** The dates on which Control-M orders a job or a folder, from its own criteria and from rule-based calendars. */
import { type CalendarDate, parseDate, partsOf } from '../../../common/dates.js';
import { definedOnly } from '../../../common/objects.js';
import { calendarSchema, isWorkingDay } from '../../../site/calendar.js';
import { type Days, earliest, type Form, type Horizon } from '../days.js';
import { asName, type Import, type Remarks } from '../import.js';
import type { Element } from '../xml-tree.js';
import { type Choice, choiceOf, datesChosen, nearestWorking, type Period, weekdayNamed } from './day-lists.js';

const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
const SHIFTS: Readonly<Record<string, Criteria['shift']>> = {
  IGNOREJOB: 'skip',
  NEXTDAY: 'next',
  '>': 'next',
  PREVDAY: 'previous',
  '<': 'previous',
  NOCONFCAL: 'run',
  '@': 'run',
};

interface List {
  readonly choices: readonly Choice[];
  readonly all: boolean;
  readonly calendar?: string;
}

interface Criteria {
  readonly month?: List;
  readonly week?: List;
  readonly needsBoth: boolean;
  readonly months?: readonly number[];
  /** As MM-DD. */
  readonly dates: readonly string[];
  readonly confirmedBy?: string;
  readonly shift: 'skip' | 'next' | 'previous' | 'run';
}

const wordsOf = (text = ''): string[] => text.split(/[\s,]+/).filter(Boolean);

function monthsOf(element: Element): number[] | undefined {
  // Where only some are given, the rest are the other way.
  const anyIsOn = MONTHS.map((month) => element.isSet(month)).includes(true);
  const months = MONTHS.flatMap((month, index) =>
    (element.get(month) === undefined ? !anyIsOn : element.isSet(month)) ? index + 1 : [],
  );
  return months.length === 12 ? undefined : months;
}

function criteriaOf(element: Element, remarks: Remarks): Criteria | undefined {
  const confirming = element.get('CONFCAL');
  const listOf = (words: string[], period: Period, named: string | undefined): List | undefined => {
    const calendar = named === '*' ? confirming : named;
    const choices = words.flatMap((word) => {
      const choice = word === 'ALL' ? [] : choiceOf(word, period);
      if (choice && !('nth' in choice && choice.nth && calendar)) return choice;
      remarks.pauses(
        `${word} in ${period === 'month' ? 'DAYS' : 'WEEKDAYS'} is not a day that can be worked out here.`,
      );
      return [];
    });
    const isGiven = words.length > 0 || calendar !== undefined;
    return isGiven ? { choices, all: words.includes('ALL'), calendar: calendar && asName(calendar) } : undefined;
  };
  const days = wordsOf(element.word('DAYS')).filter((word) => word !== 'NONE');
  const named = days.filter((word) => weekdayNamed(word) >= 0);
  if (named.length > 0) remarks.differs(`${named.join(', ')} in DAYS is taken for a day of the week.`);
  const weekdays = [...wordsOf(element.word('WEEKDAYS')).filter((word) => word !== 'NONE'), ...named];
  const month = listOf(
    days.filter((word) => !named.includes(word)),
    'month',
    element.get('DAYSCAL'),
  );
  const week = listOf(weekdays, 'week', element.get('WEEKSCAL'));

  const written = [element.get('DATE', 'DATES'), ...element.all('DATE').map((each) => each.get('DATE'))].join('');
  const dates = (written.replace(/[\s,]/g, '').match(/.{1,4}/g) ?? []).flatMap((text) => {
    const date = parseDate(`2000${text}`, 'YYYYMMDD');
    if (!date) remarks.pauses(`The date ${text} is not one as MMDD.`);
    return date?.slice(5) ?? [];
  });
  if (dates.length > 0 && dates.every((date) => date.slice(3) <= '12'))
    remarks.differs('Its dates are read as MMDD, though some sites write them as DDMM.');

  const shiftWord = element.word('SHIFT')?.replace(/[\s_]/g, '') ?? 'IGNOREJOB';
  const shift = Object.hasOwn(SHIFTS, shiftWord) ? SHIFTS[shiftWord] : undefined;
  const isShifted = Number(element.get('SHIFTNUM') ?? 0) !== 0;
  if (confirming && (!shift || isShifted))
    remarks.pauses('Its SHIFT or SHIFTNUM moves it in a way that cannot be said here.');
  const rest = {
    needsBoth: element.word('DAYS_AND_OR')?.startsWith('A') ?? false,
    months: monthsOf(element),
    confirmedBy: confirming && shift !== 'run' ? asName(confirming) : undefined,
    shift: shift ?? 'skip',
  };
  return month || week || dates.length > 0 ? { month, week, dates, ...rest } : undefined;
}

/** One list's part of a form. */
function listForm(list: List, period: Period): Form | undefined {
  const { choices, all, calendar } = list;
  const [first] = choices;
  if (choices.some(({ excludes }) => excludes)) return undefined;
  if (!first) return { calendar };
  if (all) return undefined;
  const numbers = choices.map(({ number }) => number);
  if (first.nth && choices.length === 1) return { weekdays: numbers, nth: first.nth };
  if (choices.some(({ nth }) => nth)) return undefined;
  const part = period === 'month' ? { days: numbers } : { weekdays: numbers };
  const areAll = (wanted: string): boolean => choices.every(({ how }) => how === wanted);
  if (areAll('')) return { ...part, calendar };
  if (calendar && (areAll('>') || areAll('<')))
    return { ...part, calendar, closedDay: areAll('>') ? 'next' : 'previous' };
  if (period === 'week') return undefined;
  if (calendar) {
    const isCounted = choices.length === 1 && (first.how === 'D' || first.how === 'L');
    return isCounted ? { calendar, businessDay: first.how === 'D' ? first.number : -first.number } : undefined;
  }
  if (choices.some(({ how, number }) => how === 'L' && number > 1)) return undefined;
  return { days: choices.map(({ how, number }) => (how === 'L' ? 'L' : number)) };
}

function bothLists(month: Form, week: Form, needsBoth: boolean): Form | undefined {
  const isEveryDay = (form: Form): boolean => Object.keys(definedOnly(form)).length === 0;
  if (isEveryDay(month) || isEveryDay(week)) return needsBoth ? (isEveryDay(month) ? week : month) : {};
  if (week.calendar || week.nth || month.closedDay) return undefined;
  if (needsBoth && !month.days) return { ...month, ...definedOnly(week) };
  if (month.calendar) return undefined;
  return needsBoth ? { ...month, onlyOn: week.weekdays } : { ...month, weekdays: week.weekdays };
}

function formOf({ month, week, needsBoth, months, dates, confirmedBy, shift }: Criteria): Form | undefined {
  const ofMonth = month && listForm(month, 'month');
  const ofWeek = week && listForm(week, 'week');
  let form = month && week ? ofMonth && ofWeek && bothLists(ofMonth, ofWeek, needsBoth) : (ofMonth ?? ofWeek);
  // A day that its list moves into another month counts in that one, which a cron expression cannot say.
  form = form?.closedDay && months ? undefined : form && { ...form, months };
  if (dates.length > 0) {
    const inMonths = [...new Set(dates.map((date) => Number(date.slice(0, 2))))];
    const days = [...new Set(dates.map((date) => Number(date.slice(3))))];
    form = inMonths.length * days.length === new Set(dates).size ? { days, months: inMonths } : undefined;
  }
  if (!form || !confirmedBy || form.calendar === confirmedBy) return form;
  if (form.calendar || form.onlyOn) return undefined;
  return { ...form, calendar: confirmedBy, closedDay: shift === 'next' || shift === 'previous' ? shift : undefined };
}

export class OrderDays {
  private readonly known = new Map<string, Days>();

  /** `shared` are the rule-based calendars that are no folder's own. */
  constructor(
    private readonly into: Import,
    private readonly horizon: Horizon,
    private readonly shared: readonly Element[],
  ) {}

  /** By its own criteria. Undefined if it has none, so that it is only ever ordered by hand or forced. */
  own(element: Element, remarks: Remarks): Days | undefined {
    const criteria = criteriaOf(element, remarks);
    if (!criteria) return undefined;
    const key = JSON.stringify(criteria);
    const days = this.known.get(key) ?? this.work(criteria);
    this.known.set(key, days);
    for (const name of new Set([criteria.month?.calendar, criteria.week?.calendar, criteria.confirmedBy])) {
      if (name === undefined || this.into.calendar(name)) continue;
      remarks.pauses(
        `Neither the export nor the site has the calendar ${name}. Import it along with this, with --replace.`,
      );
    }
    return days;
  }

  /** The dates of any of these rule-based calendars, less those of the ones whose names start with `!`. */
  ofRules(names: readonly string[], own: readonly Element[], remarks: Remarks): Days | undefined {
    const daysOf = (name: string): Days[] => {
      const rules = [...own, ...this.shared].filter((rule) => rule.get('NAME', 'TAG_NAME')?.replace(/^!/, '') === name);
      // A folder's entry with no criteria only refers to a shared one.
      for (const rule of rules) {
        const days = this.own(rule, remarks);
        if (days) return [this.whileActive(days, rule, remarks)];
      }
      if (name === 'EVERYDAY') return [this.horizon.everyDay];
      if (name !== 'NONE') remarks.pauses(`The export does not give the days of the rule-based calendar ${name}.`);
      return [];
    };
    const included = names.filter((name) => !name.startsWith('!')).flatMap(daysOf);
    const excluded = names.filter((name) => name.startsWith('!')).flatMap((name) => daysOf(name.slice(1)));
    if (included.length + excluded.length === 0) return undefined;
    const others = excluded.map(({ mask, until }) => ({ mask: this.horizon.everyDay.mask & ~mask, until }));
    return this.horizon.both([included.length > 0 ? this.horizon.either(included) : this.horizon.everyDay, ...others]);
  }

  whileActive(days: Days, element: Element, remarks: Remarks): Days {
    const dateAt = (name: string): CalendarDate | undefined => {
      const text = element.get(name);
      const date = text === undefined ? undefined : parseDate(text, 'YYYYMMDD');
      if (text !== undefined && !date) remarks.pauses(`${name}="${text}" is not a date as YYYYMMDD.`);
      return date;
    };
    const from = dateAt('ACTIVE_FROM') ?? '';
    const till = dateAt('ACTIVE_TILL') ?? '9999-12-31';
    const { today } = this.into.target;
    if (from <= today && till >= '2999') return days;
    // With the two the wrong way round, it is the time between them that is off.
    const isActive = (date: CalendarDate): boolean =>
      from <= till ? date >= from && date <= till : date < till || date > from;
    const mask = days.mask & this.horizon.maskOf((date) => date >= today && isActive(date));
    return { mask, until: days.until };
  }

  private work(criteria: Criteria): Days {
    const { needsBoth, months, confirmedBy, shift } = criteria;
    const { dates } = this.horizon;
    const untils: (CalendarDate | undefined)[] = [];
    const workingBy = (name: string | undefined): ((date: CalendarDate) => boolean) => {
      if (name === undefined) return () => true;
      untils.push(this.into.calendar(name)?.until);
      const calendar = this.into.calendar(name) ?? calendarSchema.parse({});
      return (date) => isWorkingDay(calendar, date);
    };
    const lists = (['month', 'week'] as const).flatMap((period) => {
      const list = criteria[period];
      return list
        ? datesChosen(list.choices, { dates, period, all: list.all, isWorking: workingBy(list.calendar) })
        : [];
    });
    const isListed = (date: CalendarDate): boolean =>
      lists[needsBoth ? 'every' : 'some'](({ chosen }) => chosen.has(date)) &&
      !lists.some(({ excluded }) => excluded.has(date)) &&
      (months?.includes(partsOf(date).month) ?? true);
    const isConfirmed = workingBy(confirmedBy);
    const confirmed = (date: CalendarDate): CalendarDate | undefined => {
      if (isConfirmed(date)) return date;
      return shift === 'skip' ? undefined : nearestWorking(date, shift === 'next' ? 1 : -1, isConfirmed);
    };
    const due = dates.filter((date) =>
      criteria.dates.length > 0 ? criteria.dates.includes(date.slice(5)) : isListed(date),
    );
    const ordered = new Set(due.map(confirmed));
    return { mask: this.horizon.maskOf((date) => ordered.has(date)), form: formOf(criteria), until: earliest(untils) };
  }
}
