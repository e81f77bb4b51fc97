/** Reads a job in whichever notation it is written. The JCL reader is loaded only for JCL. */

import { keptText } from '../../catalog/queries/steps.js';
import type { Row, Run } from '../../catalog/schema.js';
import { readSourceText } from '../../common/source-text.js';
import { findJcl } from '../../job/jcl/find-jcl.js';
import type { Job } from '../../job/model.js';
import { paramsOf } from '../history/run-record.js';
import { reachOf } from '../run/reach.js';
import type { Session } from '../session.js';
import { findJob } from './find-job.js';
import type { JclValues } from './load-jcl.js';

export async function loadJob(session: Session, nameOrFile: string, values: JclValues = {}): Promise<Job> {
  const member = findJcl(session.site.root, nameOrFile);
  return member
    ? (await import('./load-jcl.js')).loadJcl(session, member, values)
    : findJob(session.site.root, nameOrFile);
}

/** A run's job if it is JCL: from `path` where its file is still there, and otherwise as the run recorded it. */
export async function jclOfRun(
  session: Session,
  run: Run,
  attempt: Row<'attempts'>,
  { path, params, despiteFaults }: { path?: string } & JclValues = {},
): Promise<Job | undefined> {
  if (attempt.listing === null) return undefined;
  const shownAs = attempt.job_file;
  const text =
    path === undefined ? await keptText(session.catalog.db, attempt.job_digest) : readSourceText(path, shownAs);
  const reach = await reachOf(session.catalog.db, run.id);
  const values = { date: run.date, reach, despiteFaults, params: { ...paramsOf(attempt), ...params } };
  const job = await (await import('./load-jcl.js')).loadJcl(session, { text, shownAs, path }, values);
  return { ...job, path: undefined };
}
