/** The one search for runs, behind the command line, the console and z/OSMF, and what a list shows of those found. */
import { type SqlBool, sql } from 'kysely';
import { groupedBy } from '../../common/objects.js';
import { begins, isLike, isNamed } from '../database/patterns.js';
import type { Database, Row, Run } from '../schema.js';
import { ACTIVE, type RunStatus } from '../statuses.js';
import { nameWithin, type Patterns } from './rights.js';
import { runsLabelled } from './runs.js';

export interface RunSearch {
  readonly id?: number;
  /** Only runs before the one with this number. */
  readonly before?: number;
  readonly job?: string;
  readonly jobPrefix?: string;
  /** Who asked for it. */
  readonly owner?: string;
  /** In these two, * is any run of characters and ? or % is any one. */
  readonly jobPattern?: string;
  readonly ownerPattern?: string;
  readonly statuses?: readonly RunStatus[];
  readonly date?: string;
  readonly label?: Readonly<Record<string, string>>;
  /** Leaves out a run that has ended and whose output has all been purged. */
  readonly unpurged?: boolean;
  /** The jobs that the reader may see. By default, all. */
  readonly within?: Patterns;
}

/** Newest first. */
export function searchRuns(db: Database, search: RunSearch, limit: number): Promise<Run[]> {
  const { id, before, job, owner, jobPattern = '*', ownerPattern = '*', statuses, date, within } = search;
  const firstAttempts = db.selectFrom('attempts').select('run_id').where('number', '=', 1);
  const ofThisRun = sql<SqlBool>`run_id = runs.id`;
  let query = runsLabelled(db, search.label).selectAll();
  if (within) query = query.where(nameWithin(within, 'runs.job'));
  if (id !== undefined) query = query.where('id', '=', id);
  if (before) query = query.where('id', '<', before);
  if (job !== undefined) query = query.where('job', '=', job.toUpperCase());
  if (search.jobPrefix) query = query.where(begins('runs.job', search.jobPrefix));
  if (jobPattern !== '*') query = query.where(isLike('runs.job', jobPattern));
  if (statuses) query = query.where('status', 'in', statuses);
  if (date !== undefined) query = query.where('date', '=', date);
  if (owner) query = query.where('id', 'in', firstAttempts.where(isNamed('who', owner)));
  if (ownerPattern !== '*')
    query = query.where(({ exists }) => exists(firstAttempts.where(ofThisRun).where(isLike('who', ownerPattern))));
  if (search.unpurged) {
    const output = db.selectFrom('spool_files').select('run_id').where(ofThisRun).where('purged_at', 'is', null);
    query = query.where(({ eb, or, exists }) => or([eb('status', 'in', ACTIVE), exists(output)]));
  }
  return query.orderBy('id', 'desc').limit(limit).execute();
}

const byRun = <T extends { run_id: number }>(rows: readonly T[]): Map<number, T[]> =>
  groupedBy(rows, ({ run_id }) => run_id);

const ATTEMPT_FACTS = [
  'run_id',
  'number',
  'title',
  'step_names',
  'first_step',
  'who',
  'started_at',
  'ended_at',
  'status',
  'message',
] as const;
export type AttemptFacts = Pick<Row<'attempts'>, (typeof ATTEMPT_FACTS)[number]>;

/** By run, each run's oldest first. */
export async function attemptsOfRuns(db: Database, runs: readonly number[]): Promise<Map<number, AttemptFacts[]>> {
  const query = db.selectFrom('attempts').select(ATTEMPT_FACTS).where('run_id', 'in', runs).orderBy('id');
  return byRun(runs.length > 0 ? await query.execute() : []);
}

const STEP_FACTS = ['run_id', 'position', 'status', 'rc', 'abend'] as const;
type StepFacts = Pick<Row<'steps'>, (typeof STEP_FACTS)[number]>;

/** The steps that no restart has taken back, by run, in the order that they ran. */
export async function standingStepsOfRuns(db: Database, runs: readonly number[]): Promise<Map<number, StepFacts[]>> {
  const query = db.selectFrom('steps').select(STEP_FACTS).where('run_id', 'in', runs).where('undone', '=', 0);
  return byRun(runs.length > 0 ? await query.orderBy('id').execute() : []);
}
