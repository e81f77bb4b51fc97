/** Reads a site's schedules.yaml. A bad entry is left out with its cause, and the rest stand. */

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isShared } from '../catalog/database/shared-site.js';
import { collect, type Problem, placed, UserError } from '../common/errors.js';
import { readSourceText } from '../common/source-text.js';
import { listOf, suggest } from '../common/wording.js';
import type { Job } from '../job/model.js';
import { type Parameters, settleParameters } from '../job/parameters.js';
import { inputNamed } from '../runner/decks/decks.js';
import { jobNamesOf } from '../runner/jobs/job-list.js';
import { outlineOfJob } from '../runner/jobs/load-jcl.js';
import type { Site } from '../runner/open-site.js';
import { type BusinessDay, SCHEDULES_FILE } from '../site/business-date.js';
import { parseYaml, type YamlFile, type YamlPath } from '../site/yaml-file.js';
import { cronWarning, parseCron } from './cron.js';
import { groupsOf, type WrittenNeed } from './network/after.js';
import { Graph, type Remark } from './network/graph.js';
import { Calendars } from './read-calendars.js';
import {
  fileSchema,
  type NamedCalendar,
  type Receiver,
  receiverSchema,
  type Schedule,
  scheduleSchema,
} from './schedule-schema.js';
import { type Broken, DEFAULT_CLASS, DEFAULT_INITIATORS, EMPTY_TIMETABLE, type Timetable } from './timetable.js';

const ANY_DATE = '2000-01-03';

export const upperKeys = <T>(values: Readonly<Record<string, T>>): Record<string, T> =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key.toUpperCase(), value]));

export function checkClass(classes: Timetable['classes'], name: string | undefined): void {
  if (name === undefined || Object.hasOwn(classes, name)) return;
  throw new UserError({
    code: 'UNKNOWN_CLASS',
    message: `${SCHEDULES_FILE} has no class ${name}`,
    remedy: suggest(name, Object.keys(classes)),
  });
}

class TimetableReader {
  readonly problems: Problem[] = [];
  private readonly jobs = new Map<string, Job>();
  private knownJobs: ReadonlySet<string> | undefined;
  private readonly calendars: Calendars;

  constructor(
    private readonly site: Site,
    private readonly file: YamlFile<BusinessDay & { calendars: object }>,
    private readonly classes: Timetable['classes'],
    /** The names of all the file's schedules, and of their jobs. */
    private readonly listed: { readonly names: ReadonlySet<string>; readonly jobs: ReadonlySet<string> },
  ) {
    this.calendars = new Calendars(site, file);
    for (const name of Object.keys(file.value.calendars))
      this.attempt(['calendars', name], () => this.calendars.add(name));
  }

  attempt<T>(path: YamlPath, read: () => T): T | undefined {
    return collect(this.problems, () => this.within(path, read));
  }

  /** A fault that has no place of its own gets this one. */
  private within<T>(path: YamlPath, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw placed(this.file.placeOf(path), error);
    }
  }

  job(name: string, params: Parameters = {}): Job {
    const key = JSON.stringify([name, params]);
    const job = this.jobs.get(key) ?? outlineOfJob(this.site, name, { params });
    this.jobs.set(key, job);
    if (job.listing === undefined || job.name === name) return job;
    // Its runs go by that name, so nothing that waits for this one would ever start.
    const message = `the JOB statement of ${job.file} calls it ${job.name}`;
    throw new UserError({ code: 'BAD_SCHEDULE', message, remedy: `Use the name ${job.name}.` });
  }

  receiver(index: number): Receiver {
    const receiver = this.file.part(['alerts', index], receiverSchema);
    if ([receiver.webhook, receiver.mail, receiver.command].filter(Boolean).length === 1) return receiver;
    throw new UserError({ code: 'BAD_KEY', message: 'an alert goes by one of webhook, mail and command' });
  }

  schedule(index: number): Schedule {
    const path = ['schedules', index];
    const {
      name,
      zone = this.file.value.zone,
      calendar: calendarName,
      ...written
    } = this.file.part(path, scheduleSchema);
    const { job, cron, at, after, onDeck, watch, params } = written;
    const refuse = (key: string, message: string, remedy: string): never => {
      throw new UserError({ code: 'BAD_SCHEDULE', at: this.file.placeOf([...path, key]), message, remedy });
    };
    const check = <T>(key: string, read: () => T): T => this.within([...path, key], read);

    const triggers = Object.entries({ cron, at, onDeck: onDeck || undefined, watch }).flatMap(([key, value]) =>
      value === undefined ? [] : key,
    );
    if (triggers.length > 1)
      refuse(triggers[1] ?? '', `a schedule cannot have both ${listOf(triggers)}`, 'Make two schedules.');
    if (triggers.length === 0 && !after)
      refuse('job', 'nothing says when this runs', 'Add cron, at, after, onDeck or watch.');
    if (after === job) refuse('after', `${job} cannot follow itself`, 'Name another job, or give inOrder: true.');
    const needs = groupsOf(after).flat();
    if (triggers.length === 0 && !needs.some((need) => need.kind === 'run' && !need.previous))
      refuse(
        'after',
        'nothing on its own date sets this off',
        'Add cron, at, onDeck or watch, or name a job that it follows.',
      );
    for (const key of ['businessDay', 'closedDay'] as const) {
      if (written[key] !== undefined && !calendarName) refuse(key, `${key} needs a calendar`, 'Add calendar.');
    }
    const moves = written.closedDay === 'next' || written.closedDay === 'previous';
    if (moves && cron === undefined && at === undefined)
      refuse('closedDay', 'only a time can be moved to another day', 'Use skip or run.');
    if (cron !== undefined) check('cron', () => parseCron(cron));
    const found = check('job', () => this.job(job, params));
    for (const need of needs) check('after', () => this.checkNeed(need, found));
    check('params', () => settleParameters(found, this.site.settings, params, ANY_DATE));
    check('class', () => checkClass(this.classes, written.class));
    if (watch) check('watch', () => inputNamed(found, watch.input));
    if (onDeck) check('onDeck', () => inputNamed(found, found.inputs[0]?.name));
    const calendar =
      calendarName === undefined ? undefined : check('calendar', () => this.calendars.named(calendarName));
    return {
      ...written,
      name: name ?? job,
      dayStart: written.dayStart ?? this.file.value.dayStart ?? 0,
      calendar,
      zone:
        zone ?? refuse('job', 'a schedule needs a time zone', 'Add zone here or at the top, like America/New_York.'),
    };
  }

  private checkNeed(need: WrittenNeed, own: Job): void {
    const { name } = need;
    if (need.kind === 'deck') inputNamed(own, name);
    if (need.kind === 'file' && /\$\{(?!date\})|[*?]/.test(name))
      throw new UserError({
        code: 'BAD_SCHEDULE',
        message: `${name} must name one file`,
        remedy: 'Only ${date} is filled in.',
      });
    if (need.kind !== 'run') return;
    const { names, jobs } = this.listed;
    if ((need.means !== 'job' && names.has(name)) || (need.means !== 'schedule' && jobs.has(name))) return;
    if (need.means !== 'schedule' && this.jobNames().has(name)) return void this.job(name);
    const what = { schedule: 'schedule', job: 'job', either: 'schedule or job', 'job first': 'schedule or job' }[
      need.means
    ];
    const known = [...(need.means === 'job' ? [] : names), ...(need.means === 'schedule' ? [] : this.jobNames())];
    throw new UserError({
      code: need.means === 'schedule' ? 'SCHEDULE_NOT_FOUND' : 'JOB_NOT_FOUND',
      message: `there is no ${what} ${name}`,
      remedy: suggest(name, known),
    });
  }

  jobNames(): ReadonlySet<string> {
    this.knownJobs ??= jobNamesOf(this.site.root);
    return this.knownJobs;
  }
}

export const nameIn = (entry: unknown): string => {
  const { name, job } = (entry ?? {}) as { name?: unknown; job?: unknown };
  return String(name ?? job).toUpperCase();
};

export const jobIn = (entry: unknown): string => nameIn({ job: (entry as { job?: unknown } | null)?.job });

/** Throws only when the file as a whole cannot be read. */
export function parseTimetable(site: Site, text: string, shownAs: string = SCHEDULES_FILE): Timetable {
  const file = parseYaml(text, shownAs, fileSchema);
  // Among several hosts, each one that is added must count, so only the file can limit a class.
  const unlisted = isShared(site.root) ? Number.POSITIVE_INFINITY : DEFAULT_INITIATORS;
  const classes = { [DEFAULT_CLASS]: unlisted, ...upperKeys(file.value.classes) };
  const entries = file.value.schedules ?? [];
  const reader = new TimetableReader(site, file, classes, {
    names: new Set(entries.map(nameIn)),
    jobs: new Set(entries.map(jobIn)),
  });
  if (file.value.dayStart !== undefined && file.value.zone === undefined) {
    const message = "dayStart sets the site's business date only beside a zone";
    reader.problems.push({ code: 'BAD_KEY', at: file.placeOf(['dayStart']), message, remedy: 'Add zone at the top.' });
  }
  for (const [name, rule] of Object.entries(file.value.jobs)) {
    reader.attempt(['jobs', name], () => reader.job(name.toUpperCase()) && checkClass(classes, rule.class));
  }
  const receivers = file.value.alerts.flatMap(
    (_, index) => reader.attempt(['alerts', index], () => reader.receiver(index)) ?? [],
  );

  const schedules = new Map<string, Schedule>();
  const places = new Map<string, number>();
  const broken: Broken[] = [];
  for (const [index, entry] of entries.entries()) {
    const known = reader.problems.length;
    const schedule = reader.attempt(['schedules', index], () => {
      if (!places.has(nameIn(entry))) return reader.schedule(index);
      throw new UserError({
        code: 'NAME_TAKEN',
        message: `there is already a schedule ${nameIn(entry)}`,
        remedy: 'Give this one a name of its own.',
      });
    });
    if (schedule) schedules.set(schedule.name, schedule);
    else if (!places.has(nameIn(entry)))
      broken.push({ name: nameIn(entry), job: jobIn(entry), problems: reader.problems.slice(known) });
    if (!places.has(nameIn(entry))) places.set(nameIn(entry), index);
  }
  const graph = new Graph([...schedules.values()], broken, (name) => reader.jobNames().has(name));
  const atAfter = (code: string, { schedule, ...remark }: Remark): Problem => ({
    code,
    ...remark,
    at: file.placeOf(['schedules', places.get(schedule) ?? 0, 'after']),
  });
  for (const remark of graph.circles) {
    const problem = atAfter('CIRCLE', remark);
    reader.problems.push(problem);
    broken.push({ name: remark.schedule, job: graph.jobOf(remark.schedule) ?? '', problems: [problem] });
    schedules.delete(remark.schedule);
  }
  const ofCron = [...schedules.values()].flatMap(({ name, cron }) => {
    const warning = cron === undefined ? undefined : cronWarning(cron);
    return warning ? { ...warning, at: file.placeOf(['schedules', places.get(name) ?? 0, 'cron']) } : [];
  });
  return {
    schedules: [...schedules.values()],
    refused: broken.map(({ name }) => name),
    broken: broken.map((each) => ({
      ...each,
      paused: (entries[places.get(each.name) ?? -1] as { paused?: unknown } | null)?.paused === true,
    })),
    graph,
    root: site.root,
    warnings: [...graph.doubts.map((remark) => atAfter('AMBIGUOUS_NAME', remark)), ...ofCron],
    classes,
    jobs: upperKeys(file.value.jobs),
    receivers,
    problems: reader.problems,
  };
}

export function timetableText({ root }: Site): string {
  const path = join(root, SCHEDULES_FILE);
  return existsSync(path) ? readSourceText(path, SCHEDULES_FILE) : '';
}

export function calendarsOf(site: Site): Map<string, NamedCalendar> {
  const file = parseYaml(timetableText(site), SCHEDULES_FILE, fileSchema);
  return new Calendars(site, file).all();
}

export const readTimetable = (site: Site): Timetable => parseTimetable(site, timetableText(site));

/** For a command that must work whatever state the file is in. Its faults are then the timetable's problems. */
export function timetableAsItIs(site: Site): Timetable {
  const problems: Problem[] = [];
  return collect(problems, () => readTimetable(site)) ?? { ...EMPTY_TIMETABLE, root: site.root, problems };
}
