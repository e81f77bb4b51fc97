/** Job text from a user. It runs code on the server, so only the most trusted may send it, and only within their lists. */

import { listOf } from '../common/wording.js';
import type { Parameters } from '../job/parameters.js';
import { datasetsOf } from '../job/plan/file-names.js';
import { jobsInText, queueJcl } from '../runner/jobs/internal-reader.js';
import { planAtSite } from '../runner/jobs/plan-job.js';
import { filesOf, lockNeeds } from '../runner/run/needs.js';
import type { JobAsRun } from '../runner/run/new-run.js';
import type { Session } from '../runner/session.js';
import type { Caller } from './caller.js';
import { forbidden } from './denial.js';

/** `what` begins a sentence: "submitting JCL". */
export function refuseCode(caller: Caller, what: string, object?: string): void {
  if (!caller.mayRunCode) throw forbidden(`${what} needs the operator role and UPDATE access to the JOB *`, object);
}

/** What can be told beforehand. The run itself keeps to the same lists, whatever names it comes to. */
async function refuseNamed(session: Session, caller: Caller, { job, params }: JobAsRun): Promise<void> {
  // Libraries that a job can do without are passed over when it runs.
  const files = filesOf(await planAtSite(session, job, params));
  const optional = [
    ...job.steps.flatMap(({ work }) => (work.kind === 'program' && work.libraries) || []),
    ...datasetsOf(files).flatMap(({ name, dispensable }) => (dispensable ? name : [])),
  ];
  const lacking = [...lockNeeds(files)].flatMap(([name, mode]) => {
    const level = mode === 'write' ? 'UPDATE' : 'READ';
    const isFine = caller.may(level, 'DATASET', name) || (level === 'READ' && optional.includes(name));
    return isFine ? [] : `${level} access to ${name}`;
  });
  if (lacking.length > 0) throw forbidden(`${job.name} needs ${listOf(lacking)}, which you do not have`, job.name);
}

/** Queues every job in the text, or none, and gives the runs' numbers. `audit` is told their names first. */
export async function submitJcl(
  session: Session,
  caller: Caller,
  { text, symbols }: { text: string; symbols: Readonly<Record<string, string>> },
  audit: (jobs: string) => Promise<void>,
): Promise<number[]> {
  refuseCode(caller, 'submitting JCL');
  const values = { user: caller.id, params: symbols, reach: caller.reach };
  const jobs = await jobsInText(session, text, values);
  if (!caller.reach.UPDATE.includes('*')) for (const each of jobs) await refuseNamed(session, caller, each);
  await audit(jobs.map(({ job }) => job.name).join(' '));
  return queueJcl(session, text, values);
}

/** A symbol is put into the JCL as text, so it could name any data set or program. */
export function refuseSymbols(caller: Caller, job: string, params: Parameters = {}): void {
  if (Object.keys(params).length > 0 && !caller.mayRunCode)
    throw forbidden("setting a JCL job's symbols needs the operator role and UPDATE access to every job", job);
}
