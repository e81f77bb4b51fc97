/** One import as it grows: what the site already has, what is to be written, and all that could not be carried over. */
import type { CalendarDate } from '../../common/dates.js';
import { sha256 } from '../../common/digest.js';
import { collect, type Place } from '../../common/errors.js';
import type { Job } from '../../job/model.js';
import { outlineOfJob } from '../../runner/jobs/load-jcl.js';
import type { Site } from '../../runner/open-site.js';
import type { Calendar } from '../../site/calendar.js';

export interface Remark {
  readonly at?: Place;
  /** A schedule's name, where it is about one. */
  readonly schedule?: string;
  readonly message: string;
  /** `paused` is for a schedule that might otherwise run when it should not. `broken` cannot run until it is mended. */
  readonly effect: 'left out' | 'broken' | 'paused' | 'differs';
}

export interface Draft {
  /** What it was in the old scheduler. It is kept as a comment, by which a later import knows it. */
  readonly source: string;
  readonly name: string;
  readonly job: string;
  readonly keys: Readonly<Record<string, unknown>>;
}

export interface Existing {
  readonly name: string;
  readonly job: string;
  readonly source?: string;
}

export type DatedCalendar = Calendar & { readonly until?: CalendarDate };

export interface Target {
  readonly site: Site;
  readonly today: CalendarDate;
  /** Minutes from midnight. Undefined where nobody has said. */
  readonly dayStart?: number;
  readonly existing: readonly Existing[];
  readonly calendars: ReadonlyMap<string, DatedCalendar>;
  /** Calendars of the files outrank those of the site. */
  readonly replaces: boolean;
}

const LONGEST_NAME = 40;

/** As near as the rules for a name allow. */
export function asName(text: string): string {
  const plain = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w@#$-]+/g, '-');
  return (/^[A-Za-z@#$]/.test(plain) ? plain : `J${plain}`).slice(0, LONGEST_NAME);
}

export const withoutRepeats = <Item>(items: readonly Item[]): Item[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];

/** The source of a schedule that may be one of several for the same job of the old scheduler. */
export const wholeOf = (source: string): string => source.replace(/, part \d+$/, '');

export class Import {
  readonly drafts: Draft[] = [];
  readonly remarks: Remark[] = [];
  /** As they are to be written. */
  readonly calendars = new Map<string, DatedCalendar>();
  /** Jobs that are made for it, each as its files by their paths in the site. */
  readonly madeJobs = new Map<string, Readonly<Record<string, string>>>();
  /** Whether the files have a calendar that the site has too, and that is kept. */
  keepsCalendar = false;
  private readonly taken: Set<string>;
  private readonly earlier: ReadonlyMap<string | undefined, Existing>;
  private readonly jobs = new Map<string, Job | undefined>();

  constructor(readonly target: Target) {
    this.taken = new Set(target.existing.map(({ name }) => name));
    this.earlier = new Map(target.existing.map((each) => [each.source, each]));
  }

  /** What an earlier import made of the same thing. */
  importedAs(source: string): Existing | undefined {
    return this.earlier.get(source);
  }

  /** The first wish that is free, or the last with a number. */
  nameFor(source: string, wishes: readonly string[]): string {
    const names = wishes.map((wish) => asName(wish).toUpperCase());
    let name = this.importedAs(source)?.name ?? names.find((each) => !this.taken.has(each));
    for (let number = 2; name === undefined; number++) {
      const numbered = `${names.at(-1)?.slice(0, LONGEST_NAME - 1 - String(number).length)}-${number}`;
      if (!this.taken.has(numbered)) name = numbered;
    }
    this.taken.add(name);
    return name;
  }

  /** Undefined if the site has no such job, or cannot read it. */
  job(name: string): Job | undefined {
    if (!this.jobs.has(name))
      this.jobs.set(
        name,
        collect([], () => outlineOfJob(this.target.site, name)),
      );
    return this.jobs.get(name);
  }

  calendar(name: string): DatedCalendar | undefined {
    return this.calendars.get(name) ?? this.target.calendars.get(name);
  }

  /** Named for what it holds, so that schedules with the same days share it. */
  ownCalendar(calendar: DatedCalendar): string {
    const isWeekly = calendar.until === undefined;
    const name = isWeekly
      ? `only-${calendar.workdays.join('-')}`
      : `days-${sha256(JSON.stringify(calendar)).slice(0, 8)}`;
    if (!this.target.calendars.has(name)) this.calendars.set(name, calendar);
    return name;
  }
}

/** Makes remarks about one thing of the old scheduler. */
export class Remarks {
  constructor(
    private readonly into: Import,
    private readonly at: Place,
    private readonly schedule?: string,
  ) {}

  differs(message: string): void {
    this.add('differs', message);
  }

  pauses(message: string): void {
    this.add('paused', message);
  }

  breaks(message: string): void {
    this.add('broken', message);
  }

  leavesOut(message: string): void {
    this.add('left out', message);
  }

  private add(effect: Remark['effect'], message: string): void {
    this.into.remarks.push({ at: this.at, schedule: this.schedule, message, effect });
  }
}
