/** What is recorded of a run's attempts and steps. */

import { groupedBy } from '../../common/objects.js';
import { inBatches } from '../database/batches.js';
import { compiledOnce } from '../database/compiled-once.js';
import type { Database, Row, Run, Version } from '../schema.js';
import { textWithDigest } from './layouts.js';
import { versionsById } from './versions.js';

const RUNS_OWN = ['attempts', 'steps', 'spool_files', 'decks', 'labels', 'outside_acts', 'transfers'] as const;
type RunsOwn = (typeof RUNS_OWN)[number];

// Kysely cannot type a query on a table that is not yet chosen, so `steps` stands for any of them.
const ownRows = (table: RunsOwn): ((db: Database, run: number) => Promise<unknown[]>) =>
  compiledOnce((db, run: number) =>
    db
      .selectFrom(table as 'steps')
      .selectAll()
      .where('run_id', '=', run)
      .orderBy('id'),
  );
const OWN_ROWS = new Map(RUNS_OWN.map((table) => [table, ownRows(table)]));

/** Oldest first. */
export function rowsOfRun<T extends RunsOwn>(db: Database, table: T, run: number): Promise<Row<T>[]> {
  return OWN_ROWS.get(table)?.(db, run) as Promise<Row<T>[]>;
}

export interface StepFile extends Pick<Row<'step_files'>, 'dd' | 'use'> {
  readonly version: Version;
}

const stepFiles = compiledOnce((db, run: number) =>
  db
    .selectFrom('steps')
    .innerJoin('step_files', 'step_files.step_id', 'steps.id')
    .select(['step_id', 'version_id', 'dd', 'use'])
    .where('steps.run_id', '=', run)
    .orderBy('step_files.id'),
);

/** The versions that each step of a run read, wrote and deleted, by the step's id. */
export async function filesOfSteps(db: Database, run: number): Promise<Map<number, StepFile[]>> {
  const rows = await stepFiles(db, run);
  // In batches, since each member of a library is a row.
  const versions = await versionsById(db, [...new Set(rows.map(({ version_id }) => version_id))]);
  const files = rows.flatMap(({ step_id, version_id, dd, use }) => {
    const version = versions.get(version_id);
    return version ? { step_id, file: { dd, use, version } } : [];
  });
  const byStep = [...groupedBy(files, ({ step_id }) => step_id)];
  return new Map(byStep.map(([step, own]) => [step, own.map(({ file }) => file)]));
}

/** The runs with a step that read or deleted a version, and that has not been taken back. */
export async function standingUsersOf(
  db: Database,
  versions: readonly number[],
): Promise<Map<number, Pick<Run, 'id' | 'job' | 'date' | 'changed' | 'status' | 'updates'>[]>> {
  const users = db
    .selectFrom('step_files')
    .innerJoin('steps', 'steps.id', 'step_files.step_id')
    .innerJoin('runs', 'runs.id', 'steps.run_id')
    .select(['runs.id', 'job', 'date', 'changed', 'runs.status', 'updates', 'version_id'])
    .where('use', '<>', 'output')
    .where('undone', '=', 0)
    .where('runs.status', '<>', 'backed-out');
  const rows = await inBatches(versions, (some) => users.where('version_id', 'in', some).execute());
  return groupedBy(rows, ({ version_id }) => version_id);
}

/** The ids of the steps that acted outside the site, of one run or of all. */
export async function stepsThatActedOutside(db: Database, run?: number): Promise<Set<number>> {
  let query = db
    .selectFrom('outside_acts')
    .crossJoin('steps')
    .select('steps.id')
    .whereRef('steps.run_id', '=', 'outside_acts.run_id')
    .whereRef('steps.attempt', '=', 'outside_acts.attempt')
    .whereRef('steps.position', '=', 'outside_acts.position');
  if (run !== undefined) query = query.where('outside_acts.run_id', '=', run);
  // A step that only reads from outside records no intent. It matters here only if it made a temporary.
  let made = db.selectFrom('versions').select('step_id').where('kind', '=', 'temporary').where('purged_at', 'is', null);
  if (run !== undefined) made = made.where('run_id', '=', run);
  const readers = db
    .selectFrom('steps')
    .select('id')
    .where('id', 'in', made)
    .where('details', 'like', '%"outside":true%');
  return new Set([...(await query.execute()), ...(await readers.execute())].map(({ id }) => id));
}

/** The ids of the decks that a run took as it started. */
export async function decksTakenAtStart(db: Database, run: number): Promise<number[]> {
  const started = db.selectFrom('events').select('rows').where('run_id', '=', run).where('kind', '=', 'start');
  const logged = (await started.execute()).map(({ rows }) => JSON.parse(rows) as { decks?: { id: number }[] });
  return logged.flatMap(({ decks = [] }) => decks.map(({ id }) => id));
}

/** A job, a program or copybooks as a run had them. */
export async function keptText(db: Database, digest: string): Promise<string> {
  const text = await textWithDigest(db, digest);
  if (text === undefined) throw new Error(`the text ${digest} is not in the catalog; run \`jobstream verify\``);
  return text;
}

/** What a step has sent or received in all its tries, oldest first. */
export function transfersOfStep(db: Database, run: number, step: string): Promise<Row<'transfers'>[]> {
  return db
    .selectFrom('transfers')
    .selectAll()
    .where('run_id', '=', run)
    .where('step', '=', step)
    .orderBy('id')
    .execute();
}

/** Every time that a version has gone out, oldest first. */
export function sendingsOf(db: Database, version: number): Promise<Row<'transfers'>[]> {
  return db
    .selectFrom('transfers')
    .selectAll()
    .where('version_id', '=', version)
    .where('state', 'in', ['sent', 'enclosed'])
    .orderBy('id')
    .execute();
}
