/** Changes schedules.yaml as a person would, keeping its comments. Nothing is written unless the edit accepts the result. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Document, isSeq, parseDocument, visit, type YAMLSeq } from 'yaml';
import { writeWhole } from '../../common/durable-files.js';
import { type Problem, UserError } from '../../common/errors.js';
import { formatSize } from '../../common/quantities.js';
import { LARGEST_SOURCE } from '../../common/source-text.js';
import type { Site } from '../../runner/open-site.js';
import type { Session } from '../../runner/session.js';
import { SCHEDULES_FILE } from '../../site/business-date.js';
import { keepAsWritten } from '../../site/yaml-document.js';
import { parseYaml } from '../../site/yaml-file.js';
import { startReacting } from '../react.js';
import { parseTimetable, timetableText } from '../read-schedules.js';
import { fileSchema } from '../schedule-schema.js';
import type { Timetable } from '../timetable.js';
import { adopt } from './adopt.js';

export type Entry = Readonly<Record<string, unknown>>;

export interface ScheduleFile {
  readonly document: Document;
  readonly list: YAMLSeq;
  /** The list as it was written, before any edit. */
  readonly entries: readonly Entry[];
  readonly timetable: Timetable;
}

export interface Edited {
  readonly names: readonly string[];
  readonly text: string;
  readonly before: ScheduleFile;
  readonly timetable: Timetable;
  /** What the file did not have before. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export interface Edit {
  /** For the event log. */
  readonly verb: string;
  /** Gives the names of the schedules that it has touched. */
  apply(file: ScheduleFile): readonly string[];
  /** Throws if the result may not be written. */
  check(edited: Edited): void;
}

export function entriesIn(text: string): Entry[] {
  const entries = parseYaml(text, SCHEDULES_FILE, fileSchema).value.schedules ?? [];
  return entries.map((entry) => (typeof entry === 'object' && entry ? (entry as Entry) : {}));
}

function open(site: Site, text: string): ScheduleFile {
  const timetable = parseTimetable(site, text);
  // The keys have just been checked, and the library would compare every pair of them.
  const document: Document = parseDocument(text, { uniqueKeys: false });
  // Written back as a number, a parameter of 007 would become 7.
  visit(document, { Scalar: (_, node) => void (typeof node.value === 'number' && keepAsWritten(node)) });
  if (!isSeq(document.get('schedules'))) document.set('schedules', document.createNode([]));
  const list = document.get('schedules') as YAMLSeq;
  list.flow = false;
  return { document, list, entries: entriesIn(text), timetable };
}

/** Its line numbers would be of a file that may never be written. */
export const unplaced = (problem: Problem): Problem =>
  problem.at?.file === SCHEDULES_FILE ? { ...problem, at: undefined } : problem;

function beyond(now: readonly Problem[], before: readonly Problem[]): Problem[] {
  const old = new Set(before.map(({ message }) => message));
  return now.filter(({ message }) => !old.has(message)).map(unplaced);
}

/** Works out an edit, and writes nothing. */
export function tryEdit(site: Site, edit: Edit, original: string = timetableText(site)): Edited {
  const before = open(site, original);
  const names = edit.apply(before);
  const text = before.document.toString({ lineWidth: 0, singleQuote: true });
  if (Buffer.byteLength(text) > LARGEST_SOURCE) {
    const message = `${SCHEDULES_FILE} would hold more than its limit of ${formatSize(LARGEST_SOURCE)}`;
    throw new UserError({ code: 'FILE_TOO_LARGE', message, remedy: 'Share the schedules among several sites.' });
  }
  const timetable = parseTimetable(site, text);
  const problems = beyond(timetable.problems, before.timetable.problems);
  const edited = {
    names,
    text,
    before,
    timetable,
    problems,
    warnings: beyond(timetable.warnings, before.timetable.warnings),
  };
  edit.check(edited);
  return edited;
}

const MOST_NAMES_LOGGED = 50;

/** The catalog's write lock keeps two edits apart. */
export function makeEdit({ site, catalog }: Session, edit: Edit, why?: string): Promise<Edited> {
  const editedFrom = new Map<string, string>();
  return catalog.change(async (change) => {
    // A change that is run again may find its own edit in the file.
    const found = timetableText(site);
    const original = editedFrom.get(found) ?? found;
    const edited = tryEdit(site, edit, original);
    const { names, timetable, text } = edited;
    await startReacting(change.db);
    await adopt({ change, catalog, site, timetable, now: catalog.now() });
    const more = names.length > MOST_NAMES_LOGGED ? ` and ${names.length - MOST_NAMES_LOGGED} more` : '';
    const summary = `${edit.verb} ${names.length > 0 ? `the schedule ${names.slice(0, MOST_NAMES_LOGGED).join(', ')}${more}` : 'no schedule'}`;
    await change.log({ kind: 'schedule', why, summary });
    editedFrom.set(text, original);
    await writeWhole(join(site.root, SCHEDULES_FILE), (path) => writeFileSync(path, text));
    return edited;
  });
}
