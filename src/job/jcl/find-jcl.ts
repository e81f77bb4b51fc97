/** Finds JCL jobs, procedures and INCLUDE groups that are kept as files. A name is only ever matched against a listing. */

import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { collect } from '../../common/errors.js';
import { readSourceText } from '../../common/source-text.js';
import { JCL_FILE, type LibraryFile, listShelf, memberNameOf } from '../../site/library.js';
import { jobFileOf } from '../job-files.js';
import type { Member } from './statements.js';

export const JCL_ENDING = /\.(jcl|job|prc|proc|inc)$/i;

const JOB_STATEMENT = /^\/\/([^*\s]\S*) +JOB\b/im;

/** JCL starts with two slashes, or with a JES2 card. */
export const looksLikeJcl = (text: string): boolean => /^\s*(\/\/|\/\*[A-Z$])/.test(text);

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  } catch {
    // It is a file, or not ours to read: either way it holds no member.
    return [];
  }
}

/** The files beside a job, and in folders named like a procedure library that are in or beside its own. */
function filesNear(job: string): string[] {
  const folder = dirname(job);
  const around = [...filesIn(folder), ...filesIn(join(folder, '..'))];
  const libraries = around.filter((path) => /pro?c|incl/i.test(basename(path)) && path !== '/proc');
  return [...libraries.flatMap(filesIn), ...filesIn(folder)];
}

/** `job` is the path of a job that was named by its file. The site's jobs/ comes after what lies near it. */
export function memberFinder(siteRoot: string | undefined, job?: string): (name: string) => Member | undefined {
  let files: { path: string; shownAs: string }[] | undefined;
  return (name) => {
    files ??= [
      ...(job === undefined ? [] : filesNear(job)).map((path) => ({ path, shownAs: path })),
      ...listShelf(siteRoot, 'jobs', /(?<!\.ya?ml)$/i),
    ];
    for (const { path, shownAs } of files) {
      if (memberNameOf(path) !== name || !statSync(path, { throwIfNoEntry: false })?.isFile()) continue;
      const text = readSourceText(path, shownAs);
      // A job often has the name of the procedure that it calls.
      if (looksLikeJcl(text) && !JOB_STATEMENT.test(text)) return { text, file: shownAs };
    }
    return undefined;
  };
}

export interface JclFile {
  readonly text: string;
  readonly shownAs: string;
  /** Set when it was named by its path. */
  readonly path?: string;
}

const jobNameIn = ({ path }: LibraryFile): string | undefined =>
  JOB_STATEMENT.exec(collect([], () => readSourceText(path)) ?? '')?.[1]?.toUpperCase();

/**
 * Undefined when the name or the file means a YAML job, or none. A name is a member's, or else that of its JOB
 * statement. The site's own jobs outrank shipped ones, and then a YAML job outranks a member.
 */
export function findJcl(siteRoot: string | undefined, nameOrFile: string): JclFile | undefined {
  if (/\.ya?ml$/i.test(nameOrFile)) return undefined;
  const wanted = nameOrFile.toUpperCase();
  const isName = !/[./\\]/.test(nameOrFile);
  const members = listShelf(siteRoot, 'jobs', JCL_FILE);
  let member = members.find(({ path }) => (isName ? memberNameOf(path) : basename(path).toUpperCase()) === wanted);
  const isFile = statSync(nameOrFile, { throwIfNoEntry: false })?.isFile();
  const own = members.filter(({ shipped }) => !shipped);
  if (isName && (member || isFile || own.length > 0)) {
    const rival = jobFileOf(siteRoot, wanted);
    if (rival && (!rival.shipped || member?.shipped !== false)) return undefined;
    member ??= own.find((each) => jobNameIn(each) === wanted);
  }
  if (member && (isName || !isFile))
    return { text: readSourceText(member.path, member.shownAs), shownAs: member.shownAs };
  if (!isFile) return undefined;
  const text = readSourceText(nameOrFile);
  return JCL_ENDING.test(nameOrFile) || looksLikeJcl(text)
    ? { text, shownAs: nameOrFile, path: nameOrFile }
    : undefined;
}
