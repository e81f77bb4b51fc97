/** What retention looks over to work out what has expired, and what is still needed. */
import { groupedBy } from '../../common/objects.js';
import { inBatches } from '../database/batches.js';
import type { Database, Row, Run, SpoolFile, Version } from '../schema.js';

const RUN_FACTS = ['id', 'job', 'status', 'trial', 'halfway'] as const;
export type RunFacts = Pick<Run, (typeof RUN_FACTS)[number]>;

const OUTPUT_FACTS = ['id', 'run_id', 'step', 'name', 'path', 'bytes', 'created_at'] as const;
export type KeptOutput = Pick<SpoolFile, (typeof OUTPUT_FACTS)[number]>;

/** Newest first: every run, or with `since`, that run and its job's later ones. */
export function factsOfRuns(db: Database, since?: Pick<Run, 'id' | 'job'>): Promise<RunFacts[]> {
  const runs = db.selectFrom('runs').select(RUN_FACTS).orderBy('id', 'desc');
  return (since ? runs.where('job', '=', since.job).where('id', '>=', since.id) : runs).execute();
}

/** Newest first. */
export function keptOutput(db: Database): Promise<KeptOutput[]> {
  return db
    .selectFrom('spool_files')
    .select(OUTPUT_FACTS)
    .where('purged_at', 'is', null)
    .orderBy('id', 'desc')
    .execute();
}

/** Each name's newest first. */
export function keptVersions(db: Database): Promise<Version[]> {
  const kept = db.selectFrom('versions').selectAll().where('purged_at', 'is', null);
  return kept.orderBy('generation', 'desc').orderBy('id', 'desc').execute();
}

/** The run that took each deck, by each of the deck's versions. */
export async function runsOfDecks(db: Database): Promise<Map<number, number | null>> {
  const decks = await db
    .selectFrom('decks')
    .innerJoin('versions as latest', 'latest.id', 'decks.version_id')
    .innerJoin('versions as held', 'held.name', 'latest.name')
    .select(['held.id as version_id', 'decks.run_id'])
    .execute();
  return new Map(decks.map(({ version_id, run_id }) => [version_id, run_id]));
}

export async function lockedNames(db: Database): Promise<Set<string>> {
  return new Set((await db.selectFrom('locks').select('name').execute()).map(({ name }) => name));
}

function byVersion(rows: readonly { version: number | null; run_id: number | null }[]): Map<number, number[]> {
  const groups = [...groupedBy(rows, ({ version }) => version ?? 0)];
  return new Map(groups.map(([version, group]) => [version, group.flatMap(({ run_id }) => run_id ?? [])]));
}

export async function runsThatUsed(db: Database, versions: readonly number[]): Promise<Map<number, number[]>> {
  const uses = db.selectFrom('step_files').innerJoin('steps', 'steps.id', 'step_files.step_id');
  const query = uses.select(['version_id as version', 'run_id']).orderBy('step_files.id');
  return byVersion(await inBatches(versions, (some) => query.where('version_id', 'in', some).execute()));
}

export async function runsThatReplaced(db: Database, versions: readonly number[]): Promise<Map<number, number[]>> {
  const query = db.selectFrom('versions').select(['follows as version', 'run_id']);
  return byVersion(await inBatches(versions, (some) => query.where('follows', 'in', some).execute()));
}

export function holdsInForce(db: Database): Promise<Row<'holds'>[]> {
  return db.selectFrom('holds').selectAll().where('lifted_at', 'is', null).orderBy('id').execute();
}
