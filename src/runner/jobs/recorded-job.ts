/** Finds again the job and parameters of a run that is in the catalog. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runName } from '../../catalog/names.js';
import { keptText } from '../../catalog/queries/steps.js';
import { UserError } from '../../common/errors.js';
import { packageRoot } from '../../common/package-files.js';
import { readSourceText } from '../../common/source-text.js';
import { proceduresOf } from '../../job/job-files.js';
import type { Job } from '../../job/model.js';
import { type Parameters, settleParameters } from '../../job/parameters.js';
import { withoutProcedures } from '../../job/yaml/read-yaml-job.js';
import { paramsOf, type RunRecord } from '../history/run-record.js';
import type { Session } from '../session.js';
import { readYaml } from './find-job.js';
import { jclOfRun, loadJob } from './load-job.js';

/** The job as it is now, since mending it may be the point of a restart. */
export async function jobFor(
  session: Session,
  { run, attempt }: RunRecord,
  { jobFile, params, despiteFaults }: { jobFile?: string; params?: Parameters; despiteFaults?: boolean } = {},
): Promise<Job> {
  const { site, catalog } = session;
  const { job_file: shownAs, job_digest: digest } = attempt;
  const roots = shownAs.startsWith('jobs/') ? [site.root, packageRoot] : [site.root];
  const path = roots.map((root) => join(root, shownAs)).find((candidate) => existsSync(candidate));
  const asYaml = async (): Promise<Job> => {
    const text =
      path === undefined ? withoutProcedures(await keptText(catalog.db, digest)) : readSourceText(path, shownAs);
    return readYaml(text, shownAs, proceduresOf(site.root));
  };
  const job =
    jobFile === undefined
      ? ((await jclOfRun(session, run, attempt, { path, params, despiteFaults })) ?? (await asYaml()))
      : await loadJob(session, jobFile, { date: run.date, params: { ...paramsOf(attempt), ...params } });
  if (job.name === run.job) return job;
  const message = `${runName(run.id)} is a run of ${run.job}, but ${job.file} is the job ${job.name}`;
  throw new UserError({ code: 'WRONG_JOB', message, remedy: 'Name the right file with --job.' });
}

/** Those that the run had and its job still takes, with any changes. */
export function parametersFor(
  { site }: Session,
  { run, attempt }: RunRecord,
  job: Job,
  changes?: Parameters,
): Parameters {
  const stillTaken = Object.entries(paramsOf(attempt)).filter(([key]) => job.params.some(({ name }) => name === key));
  return settleParameters(job, site.settings, { ...Object.fromEntries(stillTaken), ...changes }, run.date);
}
