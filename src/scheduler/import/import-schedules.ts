/** Reads another scheduler's files and adds their schedules to schedules.yaml, beside whatever is there. */
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isMap, type YAMLMap } from 'yaml';
import { explainFileError, type Problem, UserError } from '../../common/errors.js';
import { definedOnly } from '../../common/objects.js';
import { formatSize } from '../../common/quantities.js';
import { decodeSourceText } from '../../common/source-text.js';
import { isZone, MINUTE } from '../../common/wall-time.js';
import type { Site } from '../../runner/open-site.js';
import type { Session } from '../../runner/session.js';
import { businessDateNow, businessDayOf, timeOfDay } from '../../site/business-date.js';
import { likeOf } from '../editing/like-schedules.js';
import { type Edit, type Edited, type Entry, makeEdit, type ScheduleFile, tryEdit } from '../editing/schedule-file.js';
import { calendarsOf, jobIn, nameIn } from '../read-schedules.js';
import { importControlM } from './control-m/import-control-m.js';
import { importCrontabs } from './crontab.js';
import { type Draft, type Existing, Import, type Remark, wholeOf, withoutRepeats } from './import.js';
import { type Element, readXml } from './xml-tree.js';

export interface ImportRequest {
  readonly files: readonly string[];
  readonly zone?: string;
  readonly dayStart?: string;
  /** Takes the files' word over the site's, for calendars and for what an earlier import made. */
  readonly replace?: boolean;
  /** Each line of a crontab names a user. */
  readonly system?: boolean;
  readonly preview?: boolean;
}

export interface ImportResult {
  readonly schedules: readonly {
    name: string;
    job: string;
    source: string;
    outcome: Outcome;
    state: 'ready' | 'paused' | 'broken';
    keys: Entry;
  }[];
  readonly calendars: readonly string[];
  /** The files of the jobs that were made. */
  readonly files: readonly string[];
  readonly remarks: readonly Remark[];
}

type Outcome = 'added' | 'replaced' | 'unchanged' | 'kept';

const LARGEST_EXPORT = 256 * 2 ** 20;
const MARK = ' from ';

function textOf(file: string): string {
  try {
    if (statSync(file).size <= LARGEST_EXPORT) return decodeSourceText(readFileSync(file));
  } catch (error) {
    throw explainFileError(error, file);
  }
  const message = `the file holds more than ${formatSize(LARGEST_EXPORT)}`;
  throw new UserError({ code: 'FILE_TOO_LARGE', at: { file }, message, remedy: 'Export fewer folders at a time.' });
}

function sourceOf(node: unknown): string | undefined {
  const [comment = ''] = (isMap(node) && node.comment?.split('\n')) || [];
  return comment.startsWith(MARK) ? comment.slice(MARK.length).trim() : undefined;
}

class Importer implements Edit {
  readonly verb = 'imported';
  readonly written: string[] = [];
  private readonly exports: Element[] = [];
  private readonly crontabs: { text: string; file: string; hasUsers: boolean }[] = [];
  private readonly drafts = new Map<string, { draft: Draft; entry: Entry; outcome: Outcome }>();
  private into?: Import;

  constructor(
    private readonly site: Site,
    private readonly request: ImportRequest,
  ) {
    for (const file of request.files) {
      const text = textOf(file);
      const hasUsers = request.system ?? /^\/etc\/(crontab$|cron\.d\/)/.test(resolve(file));
      if (text.trimStart().startsWith('<')) this.exports.push(readXml(text, file));
      else this.crontabs.push({ text, file, hasUsers });
    }
  }

  apply(file: ScheduleFile): string[] {
    const { document, list, entries } = file;
    const shared = this.sharedKeys(file);
    this.into ??= this.read(file);
    const { drafts, remarks, calendars } = this.into;
    const paused = new Set(remarks.flatMap(({ effect, schedule }) => (effect === 'paused' ? schedule : [])));
    const firstParts = new Map(drafts.map(({ source, name }) => [source, name]));
    const places = new Map(entries.map((entry, index) => [nameIn(entry), index]));
    for (const [name, calendar] of calendars) {
      const node = document.createNode(calendar);
      for (const { value } of (node as YAMLMap).items)
        if (value && typeof value === 'object' && 'items' in value) Object.assign(value, { flow: true });
      if (!isMap(document.get('calendars'))) document.set('calendars', document.createNode({}));
      document.setIn(['calendars', name], node);
    }
    for (const draft of drafts) {
      const { name, job, source, keys } = draft;
      const isPaused = paused.has(firstParts.get(wholeOf(source)));
      const entry: Entry = JSON.parse(
        JSON.stringify({
          name: name === job ? undefined : name,
          job,
          ...definedOnly(keys),
          ...shared,
          ...definedOnly({ zone: keys.zone }),
          paused: isPaused || undefined,
        }),
      );
      const index = places.get(name);
      const old = index === undefined ? undefined : entries[index];
      const isSame = JSON.stringify(old) === JSON.stringify(entry);
      const outcome = !old ? 'added' : isSame ? 'unchanged' : this.request.replace ? 'replaced' : 'kept';
      this.drafts.set(name, { draft, entry, outcome });
      if (outcome !== 'added' && outcome !== 'replaced') continue;
      const node = Object.assign(document.createNode(entry, { flow: true }), { comment: `${MARK}${source}` });
      if (index === undefined) list.add(node);
      else list.set(index, node);
    }
    // Schedules are easier to find at the end, below what may be long lists of dates.
    const top = (document.contents as YAMLMap).items;
    if (entries.length === 0)
      top.push(
        ...top.splice(
          top.findIndex(({ value }) => value === list),
          1,
        ),
      );
    if (!this.request.preview) this.writeJobs(this.into);
    return [...this.drafts].flatMap(([name, { outcome }]) =>
      outcome === 'added' || outcome === 'replaced' ? name : [],
    );
  }

  /** An imported schedule may wait for a job that is still to be brought over. Those that were sound must stay so. */
  check({ before, timetable }: Edited): void {
    const spoilt = timetable.broken.filter(
      ({ name }) => before.timetable.graph.schedule(name) && !this.drafts.has(name),
    );
    if (spoilt.length > 0)
      throw new UserError(
        spoilt.flatMap(({ name, problems }) =>
          problems.map((each) => ({
            ...each,
            at: undefined,
            message: `the import would break ${name}: ${each.message}`,
          })),
        ),
      );
  }

  result({ timetable, before, warnings }: Edited): ImportResult {
    const into = this.into as Import;
    const broken = new Map(timetable.broken.map(({ name, problems }) => [name, problems]));
    const more: Remark[] = warnings.map(({ message }) => ({ effect: 'differs', message: `${message}.` }));
    const isOwn = (name: string): boolean => !this.drafts.has(name);
    const schedules = [...this.drafts.values()].map(({ draft: { name, job, source }, entry, outcome }) => {
      const note = (effect: Remark['effect'], message: string): void =>
        void more.push({ schedule: name, effect, message });
      const isToBeMade = (problem: Problem): boolean => problem.code === 'JOB_NOT_FOUND' && into.madeJobs.has(job);
      const problems = broken.get(name)?.filter((problem) => !isToBeMade(problem)) ?? [];
      for (const { message, code, remedy = '' } of problems)
        note(
          'broken',
          `${message[0]?.toUpperCase()}${message.slice(1)}. ${code === 'JOB_NOT_FOUND' ? 'Put it under jobs/, and import this again with --replace.' : remedy}`.trim(),
        );
      if (outcome === 'kept')
        note('left out', 'It differs from the schedule of that name, which is kept. --replace takes the import.');
      const others = timetable.graph
        .schedulesOf(job)
        .filter((each) => isOwn(each) && before.timetable.graph.jobOf(each));
      const schedule = timetable.graph.schedule(name);
      const like = outcome === 'added' && others.length > 0 && schedule && likeOf(schedule, timetable, isOwn);
      if (like)
        note(
          'differs',
          `The schedule ${like.name} already runs ${job} then, so it will run twice. Remove one of them.`,
        );
      const state = problems.length > 0 ? 'broken' : (schedule?.paused ?? entry.paused) ? 'paused' : 'ready';
      return { name, job, source, outcome, state, keys: entry } as const;
    });
    const folders = new Set(into.drafts.map(({ source }) => source.replace(/\/[^/]*$/, '')));
    for (const { name, source } of into.target.existing)
      if (source?.includes('/') && isOwn(name) && folders.has(source.replace(/\/[^/]*$/, '')))
        more.push({
          schedule: name,
          effect: 'differs',
          message: 'An earlier import made it, and its folder no longer has it. It is kept.',
        });
    const files = [...into.madeJobs.values()].flatMap((each) => Object.keys(each));
    const remarks = withoutRepeats([...into.remarks, ...more]);
    return { schedules, calendars: [...into.calendars.keys()], files, remarks };
  }

  /** A new site takes the zone and the day's start for its own. In any other they go on each entry, and change no other. */
  private sharedKeys({ document, entries }: ScheduleFile): Entry {
    const { zone, dayStart } = this.request;
    const top = businessDayOf(this.site);
    const startDiffers = dayStart !== undefined && timeOfDay.parse(dayStart) !== (top.dayStart ?? 0);
    if (top.zone !== undefined || entries.length > 0)
      return definedOnly({ zone: zone === top.zone ? undefined : zone, dayStart: startDiffers ? dayStart : undefined });
    if (zone) document.set('zone', zone);
    if (zone && dayStart) document.set('dayStart', dayStart);
    return {};
  }

  private read({ list, entries }: ScheduleFile): Import {
    const { site, request } = this;
    const top = businessDayOf(site);
    const dayStart = request.dayStart === undefined ? top.dayStart : timeOfDay.parse(request.dayStart);
    const existing = entries.map(
      (entry, index): Existing => ({
        name: nameIn(entry),
        job: jobIn(entry),
        source: sourceOf(list.items[index]),
      }),
    );
    const into = new Import({
      site,
      today: businessDateNow(site),
      dayStart: dayStart === undefined ? undefined : dayStart / MINUTE,
      existing,
      calendars: calendarsOf(site),
      replaces: request.replace ?? false,
    });
    if (this.exports.length > 0) importControlM(into, this.exports);
    importCrontabs(into, this.crontabs);
    if ((request.zone ?? top.zone) === undefined && into.drafts.some(({ keys }) => !keys.zone)) {
      const remedy = 'Give the zone of the old scheduler, as --zone America/New_York.';
      throw new UserError({
        code: 'BAD_USAGE',
        message: 'neither the files nor the site say which time zone is meant',
        remedy,
      });
    }
    if (into.drafts.length + into.calendars.size > 0 || into.keepsCalendar) return into;
    const causes = into.remarks.filter(({ effect }) => effect === 'left out').slice(0, 5);
    throw new UserError([
      ...causes.map(({ at, message }) => ({ code: 'BAD_IMPORT', at, message })),
      {
        code: 'BAD_IMPORT',
        message: `${request.files.join(', ')} holds nothing that can be imported`,
        remedy: "Give a crontab, or Control-M's XML export of folders or calendars.",
      },
    ]);
  }

  private writeJobs({ madeJobs }: Import): void {
    for (const [name, text] of [...madeJobs.values()].flatMap((files) => Object.entries(files))) {
      const path = join(this.site.root, name);
      if (this.written.includes(path)) continue;
      if (existsSync(path))
        throw new UserError({
          code: 'NAME_TAKEN',
          at: { file: name },
          message: 'the import would write over this file',
          remedy: 'Move it away first.',
        });
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: 'wx' });
      this.written.push(path);
    }
  }
}

export async function importSchedules(session: Session, request: ImportRequest): Promise<ImportResult> {
  const { zone, dayStart } = request;
  if (zone !== undefined && !isZone(zone))
    throw new UserError({
      code: 'BAD_USAGE',
      message: `${zone} is not a zone of the IANA list`,
      remedy: 'Give one like America/New_York or UTC.',
    });
  if (dayStart !== undefined && !timeOfDay.safeParse(dayStart).success)
    throw new UserError({
      code: 'BAD_USAGE',
      message: `${dayStart} is not a time of day`,
      remedy: 'Give one like 06:00.',
    });
  const importer = new Importer(session.site, request);
  try {
    return importer.result(
      request.preview
        ? tryEdit(session.site, importer)
        : await makeEdit(session, importer, `from ${request.files.join(', ')}`),
    );
  } catch (error) {
    for (const path of importer.written) rmSync(path, { force: true });
    throw error;
  }
}
