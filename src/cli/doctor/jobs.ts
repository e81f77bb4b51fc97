/** Puts a site's own jobs, and the shipped ones that it schedules, through `check`. */
import { constants, cpSync, existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Catalog } from '../../catalog/catalog.js';
import { type Problem, UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { DATASETS_FILE } from '../../job/datasets.js';
import { listJobFiles } from '../../job/job-files.js';
import { StepHost } from '../../runner/host/step-host.js';
import { jobNamesOf } from '../../runner/jobs/job-list.js';
import { Programs } from '../../runner/jobs/programs.js';
import type { Site } from '../../runner/open-site.js';
import type { Session } from '../../runner/session.js';
import { timetableAsItIs } from '../../scheduler/read-schedules.js';
import { JCL_FILE, listOwnShelf, memberNameOf } from '../../site/library.js';
import { findingsOf } from '../actions/check/check.js';
import { type Finding, fromProblem, ok } from './finding.js';

/** By the name that `check` takes. */
export type JobProblems = ReadonlyMap<string, readonly Problem[]>;

function toCheck(site: Site): string[] {
  const { root } = site;
  const yaml = listOwnShelf(root, 'jobs', /\.ya?ml$/i);
  const known = jobNamesOf(root);
  const names = [
    ...yaml.filter(({ shownAs }) => DATASETS_FILE.test(shownAs)).map(({ path }) => path),
    ...listJobFiles(root, yaml).map(({ kind, defines, path }) => (kind === 'job' ? defines : path)),
  ];
  const members = listOwnShelf(root, 'jobs', JCL_FILE).map(({ path }) =>
    names.includes(memberNameOf(path)) ? basename(path) : memberNameOf(path),
  );
  const scheduled = timetableAsItIs(site).schedules.flatMap(({ job }) => (known.has(job) ? job : []));
  return [...new Set([...names, ...members, ...scheduled])];
}

/** Programs are compiled into a copy of the site's cache. With no catalog, only the jobs' own text is checked. */
export async function checkJobs(own: Site, catalog: Catalog | undefined, scratch: string): Promise<JobProblems> {
  const cache = join(own.root, 'data/cache');
  const filter = (path: string): boolean => !['keys', 'rexx'].some((name) => path === join(cache, name));
  if (existsSync(cache))
    cpSync(cache, join(scratch, 'data/cache'), { recursive: true, filter, mode: constants.COPYFILE_FICLONE });
  const site = { ...own, cacheRoot: scratch };
  const host = new StepHost();
  const { signal } = new AbortController();
  const nothing = (): void => undefined;
  const programs = new Programs(site, host, signal);
  const session: Session | undefined = catalog && {
    site,
    catalog,
    host,
    programs,
    signal,
    notice: nothing,
    cancel: nothing,
  };
  const found = new Map<string, readonly Problem[]>();
  try {
    for (const name of toCheck(site)) {
      const { problems } = await findingsOf(site.root, name, session).catch((error: unknown) => {
        if (error instanceof UserError) return error;
        throw error;
      });
      found.set(name, problems);
    }
  } finally {
    await host.stop();
  }
  return found;
}

/** A job that only waits for its data to be loaded is sound in itself. */
export function jobFindings(found: JobProblems): Finding[] {
  const failing = [...found].flatMap(([name, problems]) => {
    const fault = problems.find(({ code }) => code !== 'DATASET_NOT_FOUND');
    const first = fault ?? problems[0];
    if (!first) return [];
    const remedy = [first.remedy, `\`jobstream check ${name}\` shows its ${count(problems.length, 'error')}.`];
    return fromProblem('jobs', fault ? 'fault' : 'warning', { ...first, remedy: remedy.filter(Boolean).join('\n') });
  });
  return failing.length > 0 ? failing : [ok('jobs', `${count(found.size, 'file')} checked, with no errors`)];
}
