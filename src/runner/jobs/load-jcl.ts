/** Reads JCL at a site, with the site's symbols and its libraries of procedures. */

import { currentMembers } from '../../catalog/queries/entries.js';
import { thisUser } from '../../common/actor.js';
import { type CalendarDate, localToday } from '../../common/dates.js';
import { collect, UserError } from '../../common/errors.js';
import { findJcl, type JclFile, memberFinder } from '../../job/jcl/find-jcl.js';
import { partsOfText, type ReadJcl, readJclJob } from '../../job/jcl/read-jcl-job.js';
import type { Member } from '../../job/jcl/statements.js';
import { dateSymbols, timeSymbols } from '../../job/jcl/symbols.js';
import type { Job } from '../../job/model.js';
import type { Parameters } from '../../job/parameters.js';
import { settingsSchema } from '../../site/settings.js';
import { openSite, type Site } from '../open-site.js';
import { type Reach, reaches } from '../run/reach.js';
import type { Session } from '../session.js';
import { checkedLines, heldFile } from '../step/held-files.js';
import { findJob } from './find-job.js';

export interface JclValues {
  readonly date?: CalendarDate;
  /** Values for symbols. */
  readonly params?: Parameters;
  /** Whom &SYSUID stands for. By default, this process's user. */
  readonly user?: string;
  /** Limits the libraries that procedures come from, beyond the site's own. */
  readonly reach?: Reach;
  /** Gives as much of the job as can be read, for comparing and not for running. */
  readonly despiteFaults?: boolean;
}

/** Without a session, as for a check of syntax, only files are looked in. */
export type JclPlace = Session | { readonly root?: string };

const upperCased = (values: Parameters = {}): [string, string][] =>
  Object.entries(values).map(([name, value]) => [name.toUpperCase(), value]);

async function libraryMembers({ catalog }: Session): Promise<(name: string) => Member | undefined> {
  const versions = new Map((await currentMembers(catalog.db)).map((version) => [version.name, version]));
  return (name) => {
    const version = versions.get(name);
    return version && { text: checkedLines(heldFile(catalog, version)).join('\n'), file: name };
  };
}

/** The file's text may be what a run recorded. The members recorded with it then stand in for any that have gone. */
function readWith(
  { root, settings }: Pick<Partial<Site>, 'root'> & Pick<Site, 'settings'>,
  file: JclFile,
  { date = localToday(), params, user = thisUser(), reach }: JclValues,
  cataloged?: (name: string) => Member | undefined,
): ReadJcl {
  const { own, members: recorded } = partsOfText(file.text);
  const filed = memberFinder(root, file.path);
  const userId =
    user
      .toUpperCase()
      .replace(/[^A-Z0-9@#$]/g, '')
      .replace(/^\d+/, '')
      .slice(0, 8) || 'USER';
  const read = readJclJob(
    { text: own, file: file.shownAs },
    {
      date,
      accept: settings.jcl.accept,
      given: new Map(upperCased(params)),
      system: new Map([
        ['SYSUID', userId],
        ...dateSymbols(date),
        ...timeSymbols(new Date()),
        ...upperCased(settings.jcl.symbols),
      ]),
      member(name, libraries) {
        const readable = libraries.filter((library) => reaches(reach, 'READ', library.toUpperCase()));
        for (const library of [...readable, ...settings.jcl.proclib]) {
          const found = cataloged?.(`${library.toUpperCase()}(${name})`);
          if (found) return found;
        }
        return filed(name) ?? recorded.get(name);
      },
    },
  );
  return { ...read, job: { ...read.job, path: file.path } };
}

export async function readJcl(place: JclPlace, file: JclFile, values: JclValues = {}): Promise<ReadJcl> {
  if ('site' in place) return readWith(place.site, file, values, await libraryMembers(place));
  const settings = collect([], () => openSite(place.root).settings) ?? settingsSchema.parse({});
  return readWith({ root: place.root, settings }, file, values);
}

function asJob({ job, problems, isPart }: ReadJcl): Job {
  if (problems.length > 0) throw new UserError(problems);
  if (!isPart) return job;
  const message = `${job.file} is a procedure or an INCLUDE group, and not a job`;
  throw new UserError({ code: 'JOB_NOT_FOUND', message, remedy: 'Run a job that calls it.' });
}

export async function loadJcl(session: Session, file: JclFile, values: JclValues): Promise<Job> {
  const read = await readJcl(session, file, values);
  return values.despiteFaults ? read.job : asJob(read);
}

/**
 * A job in either notation, as far as files tell of it, for a run that will read it again when it starts. A procedure
 * that no file holds may be in a library of the catalog, and may use any symbol, so neither is an error yet.
 */
export function outlineOfJob(site: Site, name: string, values: JclValues = {}): Job {
  const file = findJcl(site.root, name);
  if (!file) return findJob(site.root, name);
  const read = readWith(site, file, values);
  if (!read.problems.some(({ code }) => code === 'UNKNOWN_PROCEDURE')) return asJob(read);
  const given = upperCased(values.params).map(([symbol]) => ({ name: symbol, type: 'text' }) as const);
  return { ...read.job, params: [...read.job.params, ...given] };
}
