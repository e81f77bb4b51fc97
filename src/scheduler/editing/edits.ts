/** The edits that the commands and the API make to schedules.yaml: adding, changing, pausing and removing. */
import { isMap, parse, type YAMLMap } from 'yaml';
import * as z from 'zod';
import { sha256 } from '../../common/digest.js';
import { Refusal, UserError } from '../../common/errors.js';
import { readSourceText } from '../../common/source-text.js';
import { suggest } from '../../common/wording.js';
import type { Session } from '../../runner/session.js';
import { SCHEDULES_FILE } from '../../site/business-date.js';
import { listShelf } from '../../site/library.js';
import { parseYaml } from '../../site/yaml-file.js';
import { whenOf } from '../forecast.js';
import { jobIn, nameIn, upperKeys } from '../read-schedules.js';
import type { Schedule } from '../schedule-schema.js';
import { likeOf } from './like-schedules.js';
import { type Edit, type Edited, type Entry, makeEdit, type ScheduleFile, unplaced } from './schedule-file.js';

export interface Assent {
  /** A like schedule is meant. */
  readonly anyway?: boolean;
}

const TRIGGERS = ['cron', 'at', 'onDeck', 'watch'];

/** Tells whether an entry is still as it was when someone looked at it. */
export const versionOf = (entry: Entry): string => sha256(JSON.stringify(entry)).slice(0, 16);

/** `after` as it is typed on one line: a name, names with commas, or YAML's own brackets. */
function afterIn(text: string): unknown {
  if (!/[,[{]/.test(text)) return text.trim();
  return parseYaml(/^\s*[[{]/.test(text) && !/^\s*\{.*\}\s*,/.test(text) ? text : `[${text}]`, 'after', z.unknown())
    .value;
}

function indexOf(entries: readonly Entry[], named: string): number {
  const names = entries.map(nameIn);
  const name = named.toUpperCase();
  if (names.includes(name)) return names.indexOf(name);
  throw new UserError({
    code: 'SCHEDULE_NOT_FOUND',
    message: `there is no schedule ${name}`,
    remedy: suggest(name, names),
  });
}

function nodeOf({ list, entries }: ScheduleFile, name: string): YAMLMap {
  const node = list.get(indexOf(entries, name));
  if (isMap(node)) return node;
  throw new UserError({
    code: 'BAD_SCHEDULE',
    message: `${name} is not written as keys of its own`,
    remedy: `Edit ${SCHEDULES_FILE} by hand.`,
  });
}

/** The file's own faults are not this edit's. */
function refuseCaused({ problems }: Edited): void {
  if (problems.length > 0) throw new UserError(problems);
}

function checkResult(edited: Edited, { anyway }: Assent): void {
  const { names, timetable, before } = edited;
  refuseCaused(edited);
  const own = timetable.broken.filter(({ name }) => names.includes(name)).flatMap(({ problems }) => problems);
  if (own.length > 0) throw new UserError(own.map(unplaced));
  for (const schedule of anyway ? [] : schedulesOf(edited)) {
    const like = likeOf(schedule, timetable, (name) => !names.includes(name));
    const was = before.timetable.graph.schedule(schedule.name);
    if (!like || (was && likeOf(was, before.timetable))) continue;
    throw new Refusal({
      code: 'LIKE_SCHEDULE',
      message: `the schedule ${like.name} already runs ${like.job} then (${whenOf(like)}), so it would run twice`,
      remedy: `Edit ${like.name} instead. If both are meant, add --anyway.`,
    });
  }
}

export const schedulesOf = ({ names, timetable }: Edited): Schedule[] =>
  names.flatMap((name) => timetable.graph.schedule(name) ?? []);

/** A schedule is named after its job, with a number if that name is taken. */
export function adding(entries: readonly Entry[], assent: Assent = {}): Edit {
  return {
    verb: 'added',
    apply({ list, document, entries: written }) {
      const taken = new Set(written.map(nameIn));
      return entries.map((entry) => {
        let name = nameIn(entry);
        for (let number = 2; entry.name === undefined && taken.has(name); number++) name = `${nameIn(entry)}-${number}`;
        taken.add(name);
        list.add(document.createNode(name === jobIn(entry) ? entry : { name, ...entry }));
        return name;
      });
    },
    check: (edited) => checkResult(edited, assent),
  };
}

const isKeys = (value: unknown): value is Entry => typeof value === 'object' && value !== null && !Array.isArray(value);

/** As in a JSON merge patch, null takes a key out, and keys within keys are merged. `after` is always taken whole. */
export function patched(entry: Entry, changes: Entry): Entry {
  const inCapitals = (keys: unknown): unknown => (isKeys(keys) ? upperKeys(keys) : keys);
  const merge = (old: unknown, change: unknown): unknown => {
    if (!isKeys(change)) return change;
    const pairs = Object.entries({ ...(isKeys(old) && old), ...change }).filter(
      ([, value]) => value !== null && value !== undefined,
    );
    return pairs.length > 0 ? Object.fromEntries(pairs) : null;
  };
  // A schedule has one trigger, so a new one takes the place of the old.
  const replaced = TRIGGERS.some((key) => changes[key])
    ? TRIGGERS.filter((key) => entry[key] && !(key in changes))
    : [];
  const merged = Object.entries(changes).map(([key, change]) => {
    if (key === 'after') return [key, typeof change === 'string' ? afterIn(change) : change];
    return [key, key === 'params' ? merge(inCapitals(entry[key]), inCapitals(change)) : merge(entry[key], change)];
  });
  return (merge(entry, Object.fromEntries([...replaced.map((key) => [key, null]), ...merged])) ?? {}) as Entry;
}

/** With `version`, it is refused unless the entry is still that one. */
export function changing(
  named: string,
  changes: Entry,
  { version, ...assent }: Assent & { version?: string } = {},
): Edit {
  const name = named.toUpperCase();
  return {
    verb: 'edited',
    apply(file) {
      const node = nodeOf(file, name);
      const was = file.entries[indexOf(file.entries, name)] as Entry;
      if (version !== undefined && version !== versionOf(was))
        throw new Refusal({
          code: 'SCHEDULE_CHANGED',
          message: `${name} has been changed since you opened it`,
          remedy: 'Open it again.',
        });
      // One that was named after its job keeps that name.
      const keepsName = was.name === undefined && changes.job !== undefined && jobIn(changes) !== name;
      const is = patched(was, keepsName ? { name, ...changes } : changes);
      for (const key of Object.keys({ ...was, ...is })) {
        if (is[key] === undefined) node.delete(key);
        else if (JSON.stringify(is[key]) !== JSON.stringify(was[key]))
          node.set(key, typeof is[key] === 'object' ? file.document.createNode(is[key], { flow: true }) : is[key]);
      }
      return [nameIn(is)];
    },
    check: (edited) => checkResult(edited, assent),
  };
}

export function sampleSchedules(application: string): Entry[] {
  const samples = listShelf(undefined, 'fixtures', /\/schedules\.yaml$/);
  const found = samples.find(({ name }) => name === application.toLowerCase());
  if (found) return (parse(readSourceText(found.path)) as { schedules: Entry[] }).schedules;
  const remedy = suggest(
    application,
    samples.map(({ name }) => name),
  );
  throw new UserError({ code: 'DEMO_NOT_FOUND', message: `there are no sample schedules for ${application}`, remedy });
}

/** These work on a broken schedule too. */
export function changeSchedule(
  session: Session,
  named: string,
  verb: 'paused' | 'resumed' | 'removed',
  why?: string,
): Promise<Edited> {
  const name = named.toUpperCase();
  const apply = (file: ScheduleFile): string[] => {
    if (verb === 'removed') file.list.delete(indexOf(file.entries, name));
    else if (verb === 'paused') nodeOf(file, name).set('paused', true);
    else nodeOf(file, name).delete('paused');
    return [name];
  };
  const check = (edited: Edited): void => {
    const { graph } = edited.timetable;
    const orphans = edited.before.timetable.schedules.filter(
      (each) => each.name !== name && !graph.schedule(each.name),
    );
    if (verb !== 'removed' || orphans.length === 0) refuseCaused(edited);
    else
      throw new Refusal({
        code: 'SCHEDULE_NEEDED',
        message: `${name} is named in the after of ${orphans.map((each) => each.name).join(', ')}`,
        remedy: `Edit or remove ${orphans.length > 1 ? 'those' : 'that'} first, or pause ${name} instead.`,
      });
  };
  return makeEdit(session, { verb, apply, check }, why);
}
