/**
 * The jobs that can be run by name, for the command line and the server alike. One that cannot be read with its
 * procedures is listed with its fault.
 */
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { memberDigests } from '../../catalog/queries/dataset-lists.js';
import { sha256 } from '../../common/digest.js';
import { collect, type Problem, UserError } from '../../common/errors.js';
import { readSourceText } from '../../common/source-text.js';
import { listJobFiles, proceduresOf } from '../../job/job-files.js';
import type { Job } from '../../job/model.js';
import { JCL_FILE, type LibraryFile, listShelf } from '../../site/library.js';
import { readYaml } from './find-job.js';
import { type JclPlace, readJcl } from './load-jcl.js';

export interface ListedJob {
  readonly name: string;
  readonly notation: 'YAML' | 'JCL';
  readonly file: LibraryFile;
  readonly title: string;
  readonly inputs: readonly string[];
  readonly params: Job['params'];
  readonly fault?: string;
}

type JclReading = Pick<ListedJob, 'inputs' | 'fault'>;
type Reading = Pick<ListedJob, 'title' | 'inputs' | 'params' | 'fault'>;

/** Reading every job takes far longer than a page may. Each is kept under a key that covers all that it was read from. */
let knownYaml = new Map<string, Reading>();
let knownJcl = { key: '', readings: new Map<string, JclReading>() };

/** Of two files that define one name, only the first. */
function yamlJobs(root: string | undefined): ListedJob[] {
  const files = listJobFiles(root);
  const procedures = sha256(JSON.stringify(files.filter(({ kind }) => kind === 'procedure')));
  const jobs = new Map<string, ListedJob>();
  const sound = new Map<string, Reading>();
  for (const file of files) {
    if (file.kind !== 'job' || jobs.has(file.defines)) continue;
    const key = procedures + file.text;
    let reading = knownYaml.get(key);
    if (!reading) {
      const problems: Problem[] = [];
      const job = collect(problems, () => readYaml(file.text, file.shownAs, proceduresOf(root, files)));
      const inputs = job?.inputs.map(({ name }) => name) ?? [];
      reading = { title: job?.title ?? '', inputs, params: job?.params ?? [], fault: problems[0]?.message };
    }
    if (!reading.fault) sound.set(key, reading);
    jobs.set(file.defines, { name: file.defines, notation: 'YAML', file, ...reading });
  }
  knownYaml = sound;
  return [...jobs.values()];
}

/** These have not been read, so none has a fault or an input yet. */
function jclMembers(root: string | undefined): ListedJob[] {
  return listShelf(root, 'jobs', JCL_FILE).map((file) => ({
    name: basename(file.name).toUpperCase(),
    notation: 'JCL',
    file,
    title: '',
    inputs: [],
    params: [],
  }));
}

/** Changes with any file or cataloged member that JCL could call, and with the settings that say where to look. */
async function keyOfJcl(place: JclPlace, root: string | undefined): Promise<string> {
  const files = listShelf(root, 'jobs', /(?<!\.ya?ml)$/i).map(({ path }) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return [path, stats?.ino, stats?.size, stats?.ctimeMs];
  });
  const cataloged = 'site' in place && [place.site.settings.jcl, await memberDigests(place.catalog.db)];
  return sha256(JSON.stringify([files, cataloged]));
}

/** A symbol that has no value yet is no fault of the job, since a run may give it one. */
const awaitsSymbol = ({ message }: Problem): boolean => /^&\S+ has no value/.test(message);

async function readingOfJcl(place: JclPlace, { path, shownAs }: LibraryFile): Promise<JclReading> {
  try {
    const { job, problems } = await readJcl(place, { text: readSourceText(path, shownAs), shownAs });
    return {
      inputs: job.inputs.map(({ name }) => name),
      fault: problems.find((problem) => !awaitsSymbol(problem))?.message,
    };
  } catch (error) {
    if (error instanceof UserError) return { inputs: [], fault: error.problems[0]?.message };
    throw error;
  }
}

/** YAML jobs and then JCL members, the site's own first in each. With no session, no cataloged library is looked in. */
export async function listJobs(place: JclPlace): Promise<ListedJob[]> {
  const root = 'site' in place ? place.site.root : place.root;
  const key = await keyOfJcl(place, root);
  if (knownJcl.key !== key) knownJcl = { key, readings: new Map() };
  const { readings } = knownJcl;
  const jobs = yamlJobs(root);
  for (const member of jclMembers(root)) {
    if (!readings.has(member.file.path)) readings.set(member.file.path, await readingOfJcl(place, member.file));
    jobs.push({ ...member, ...readings.get(member.file.path) });
  }
  return jobs;
}

/** In order of name, and of two with one name only the one that would run: the site's own, and then YAML. */
export function byName(jobs: readonly ListedJob[]): ListedJob[] {
  const ranked = jobs.toSorted((one, other) => Number(one.file.shipped) - Number(other.file.shipped));
  const chosen = new Map(ranked.toReversed().map((job) => [job.name, job]));
  return [...chosen.values()].sort((one, other) => (one.name < other.name ? -1 : 1));
}

/** It reads no JCL, and so does not say whether such a job is sound, or what its inputs are. */
export const jobNamesOf = (root: string): Set<string> =>
  new Set([...yamlJobs(root), ...jclMembers(root)].map(({ name }) => name));

export function jobCalled(root: string, name: string): Omit<ListedJob, 'fault'> | undefined {
  return byName([...yamlJobs(root), ...jclMembers(root)]).find((job) => job.name === name);
}
