/** The current versions that a step's view of the catalog is made from. */

import { groupedBy } from '../../common/objects.js';
import { groupDefinitionName } from '../attributes.js';
import { inBatches } from '../database/batches.js';
import { compiledOnce } from '../database/compiled-once.js';
import type { Database, Version } from '../schema.js';
import { currentDatasets, startingWith } from './dataset-lists.js';

const named = compiledOnce((db, name: string) => currentDatasets(db).selectAll().where('name', '=', name));

/** Every generation of each. */
export async function datasetsNamed(db: Database, names: readonly string[]): Promise<Version[]> {
  if (names.length === 1) return named(db, names[0] as string);
  return names.length === 0 ? [] : currentDatasets(db).selectAll().where('name', 'in', names).execute();
}

export function datasetsStartingWith(db: Database, prefix: string): Promise<Version[]> {
  return startingWith(db, prefix).selectAll().execute();
}

/** A data set with all its generations or members, and its group's definition. */
export async function wholeDataset(db: Database, name: string): Promise<Version[]> {
  const members = currentDatasets(db).selectAll().where('name', '>', `${name}(`).where('name', '<', `${name})`);
  return [...(await datasetsNamed(db, [name, groupDefinitionName(name)])), ...(await members.execute())];
}

/** Of every library. */
export function currentMembers(db: Database): Promise<Version[]> {
  return currentDatasets(db).selectAll().where('name', 'like', '%)').execute();
}

/** The indexes, paths and aliases of all data sets. */
export function relatedDatasets(db: Database): Promise<Version[]> {
  return currentDatasets(db).selectAll().where('attributes', 'like', '%"relates"%').execute();
}

/** Those that have not expired, whatever their state. */
export async function temporariesOfRun(db: Database, run: number): Promise<Version[]> {
  const made = await db.selectFrom('versions').selectAll().where('run_id', '=', run).orderBy('id').execute();
  return made.filter(({ kind, purged_at }) => kind === 'temporary' && purged_at === null);
}

/** For each of these, the versions of its name that were written after it, whatever their state. */
export async function versionsAfter(db: Database, versions: readonly Version[]): Promise<Map<number, Version[]>> {
  const later = db
    .selectFrom('versions as earlier')
    .innerJoin('versions', (on) =>
      on.onRef('versions.name', '=', 'earlier.name').onRef('versions.number', '>', 'earlier.number'),
    )
    .selectAll('versions')
    .select('earlier.id as earlier')
    .orderBy('versions.number');
  const ids = versions.map(({ id }) => id);
  return groupedBy(
    await inBatches(ids, (some) => later.where('earlier.id', 'in', some).execute()),
    (row) => row.earlier,
  );
}
