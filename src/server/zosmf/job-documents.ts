/** Runs and their output, in the words of JES. */

import type { FastifyRequest } from 'fastify';
import type { Caller } from '../../access/caller.js';
import { runName } from '../../catalog/names.js';
import { placesOfRuns } from '../../catalog/queries/queue.js';
import { spoolFilesOfRun } from '../../catalog/queries/reports.js';
import { attemptsOfRuns, searchRuns, standingStepsOfRuns } from '../../catalog/queries/run-search.js';
import type { Database, Row, Run, SpoolFile } from '../../catalog/schema.js';
import { ACTIVE, RUN_STATUSES, type RunStatus } from '../../catalog/statuses.js';
import { JCL_ERROR } from '../../job/gate.js';
import { loadRun, type RunRecord, stepNamesOf } from '../../runner/history/run-record.js';
import { whatItWaitsFor } from '../../runner/queue/waiting.js';
import { classOf } from '../../scheduler/timetable.js';
import type { Call } from '../route.js';

export const JOBS = '/zosmf/restjobs/jobs';
export const JOB_STATUSES = ['INPUT', 'ACTIVE', 'OUTPUT'] as const;
type JobStatus = (typeof JOB_STATUSES)[number];

/** JES's numbers for the phases, and their names. */
const PHASES = {
  INPUT: [130, 'Job is awaiting execution'],
  ACTIVE: [14, 'Job is actively executing'],
  OUTPUT: [20, 'Job is on the hard copy queue'],
} as const;

/** Any other word would abort a client's wait, so a held run is INPUT. */
const statusOf = (status: RunStatus): JobStatus =>
  status === 'running' ? 'ACTIVE' : ACTIVE.includes(status) ? 'INPUT' : 'OUTPUT';

export interface JobFilter {
  readonly id?: number;
  /** Patterns, where * is any run of characters and ? or % is any one. */
  readonly owner?: string;
  readonly prefix?: string;
  readonly status?: JobStatus;
  readonly limit: number;
}

/** Newest first. As in JES, a job whose output has all been purged is gone. */
export function findJobs(
  db: Database,
  caller: Caller,
  { id, owner, prefix, status, limit }: JobFilter,
): Promise<Run[]> {
  const statuses = status && RUN_STATUSES.filter((each) => statusOf(each) === status);
  const within = caller.patterns('READ', 'JOB');
  return searchRuns(db, { id, ownerPattern: owner, jobPattern: prefix, statuses, within, unpurged: true }, limit);
}

type StepEnd = Pick<Row<'steps'>, 'rc' | 'abend'>;

const conditionCode = (rc: number): string => `CC ${String(rc).padStart(4, '0')}`;
const abendCode = (abend: string): string => (abend === JCL_ERROR ? 'JCL ERROR' : `ABEND ${abend}`);

/** A run that did not succeed never reads as CC 0000, since clients take that for success. */
export function returnCode(status: RunStatus, rc: number | null, steps: readonly StepEnd[]): string | null {
  if (ACTIVE.includes(status)) return null;
  if (status === 'cancelled') return 'CANCELED';
  if (status === 'interrupted' || status === 'backed-out') return 'SYS FAIL';
  const abend = steps.find((step) => step.abend !== null)?.abend;
  if (abend) return abendCode(abend);
  if (status === 'succeeded' || (status === 'failed' && rc)) return conditionCode(rc ?? 0);
  return status === 'failed' && steps.length === 0 ? 'JCL ERROR' : 'SYS FAIL';
}

/** STEP.PROCSTEP, and with #N where two steps of a job have one name. */
function stepAndProcedure(name: string): { step: string; procedure: string | null } {
  const [step = '', ...inner] = name.split('.');
  return { step, procedure: inner.join('.') || null };
}

function stepData({ attempt, standing, run }: RunRecord): object[] {
  return stepNamesOf(attempt).map((name, position) => {
    const ended = standing.find((each) => each.position === position);
    const { step, procedure } = stepAndProcedure(name);
    return {
      'step-number': position + 1,
      'step-name': step,
      'proc-step-name': procedure ?? '',
      'program-name': ended?.given?.program.name,
      active: run.status === 'running' && position === standing.length,
      'selected-time': ended?.started_at,
      'end-time': ended?.ended_at,
      completion:
        ended && (ended.abend ? abendCode(ended.abend) : ended.rc === null ? 'FLUSH' : conditionCode(ended.rc)),
    };
  });
}

export const originOf = ({ protocol, host }: FastifyRequest): string => `${protocol}://${host}`;

const urlOf = (origin: string, { job, id }: Run): string =>
  `${origin}${JOBS}/${encodeURIComponent(job)}/${runName(id)}`;

export interface Detail {
  readonly execution?: boolean;
  readonly steps?: boolean;
}

export async function jobDocuments(
  { db, service, request }: Call,
  jobs: readonly Run[],
  detail: Detail = {},
): Promise<object[]> {
  const ids = jobs.map(({ id }) => id);
  const attempts = await attemptsOfRuns(db, ids);
  const steps = await standingStepsOfRuns(db, ids);
  const places = await placesOfRuns(db, ids);
  const documents: object[] = [];
  for (const job of jobs) {
    const status = statusOf(job.status);
    const attempt = attempts.get(job.id)?.at(-1);
    const url = urlOf(originOf(request), job);
    const waitsFor = status === 'INPUT' ? await whatItWaitsFor(db, job.id) : undefined;
    documents.push({
      jobid: runName(job.id),
      jobname: job.job,
      subsystem: 'JES2',
      owner: attempts.get(job.id)?.[0]?.who.toUpperCase(),
      status,
      type: 'JOB',
      class: classOf(service.scheduler.timetable, { job: job.job, class: places.get(job.id)?.class ?? null }),
      retcode: returnCode(job.status, job.rc, steps.get(job.id) ?? []),
      url,
      'files-url': `${url}/files`,
      'job-correlator': null,
      phase: PHASES[status][0],
      'phase-name': job.status === 'backed-out' ? 'Job was backed out' : PHASES[status][1],
      'reason-not-running': waitsFor && `It waits for ${waitsFor}`,
      ...(detail.execution && {
        'exec-system': 'JOBSTREAM',
        'exec-member': 'JOBSTREAM',
        'exec-submitted': job.created_at,
        'exec-started': status === 'INPUT' ? undefined : attempt?.started_at,
        'exec-ended': status === 'OUTPUT' ? attempt?.ended_at : undefined,
      }),
      'step-data': detail.steps ? stepData(await loadRun(db, job.id)) : undefined,
    });
  }
  return documents;
}

/** As in JES, the log is number 2 and the steps' output starts at 101. A file's number never changes. */
export async function spoolOf(db: Database, run: Run): Promise<Map<number, SpoolFile>> {
  const files = await spoolFilesOfRun(db, run.id);
  const numbered = files.map(
    (file, index) => [file.step_id === null && file.attempt === 1 ? 2 : 101 + index, file] as const,
  );
  return new Map(numbered.filter(([, { purged_at }]) => purged_at === null).sort(([one], [other]) => one - other));
}

export function spoolDocument(origin: string, run: Run, id: number, file: SpoolFile): object {
  const { step, procedure } = stepAndProcedure(file.step ?? 'JES2');
  return {
    jobid: runName(run.id),
    jobname: run.job,
    subsystem: 'JES2',
    'job-correlator': null,
    id,
    ddname: file.step_id === null ? 'JESMSGLG' : file.name,
    stepname: step,
    procstep: procedure,
    class: 'A',
    recfm: 'V',
    lrecl: 137,
    'byte-count': file.bytes,
    'record-count': file.lines,
    'records-url': `${urlOf(origin, run)}/files/${id}/records`,
  };
}
