/** Lists data sets and their versions. `within` is the data sets that the reader may see. */
import type { SelectQueryBuilder } from 'kysely';
import { begins } from '../database/patterns.js';
import type { Database, Tables, Version } from '../schema.js';
import { datasetWithin, type Patterns } from './rights.js';

export function currentDatasets(db: Database): SelectQueryBuilder<Tables, 'versions', object> {
  return db.selectFrom('versions').where('kind', '=', 'dataset').where('state', '=', 'current');
}

export const startingWith = (db: Database, prefix: string): ReturnType<typeof currentDatasets> =>
  currentDatasets(db).where('name', '>=', prefix).where('name', '<', `${prefix}~`);

export function versionsStarting(db: Database, prefix: string, within: Patterns): Promise<Version[]> {
  return startingWith(db, prefix).where(datasetWithin(within, 'name')).selectAll().execute();
}

/** In order, from the first that comes after `after`. With `deleted`, also the names that have no current version. */
export async function namesStarting(
  db: Database,
  { prefix, after, within, deleted }: { prefix: string; after: string; within: Patterns; deleted?: boolean },
  limit: number,
): Promise<string[]> {
  const all = deleted ? db.selectFrom('versions').where('kind', '=', 'dataset') : currentDatasets(db);
  const names = all
    .where(begins('name', prefix))
    .where(datasetWithin(within, 'name'))
    .select('name')
    .distinct()
    .where('name', '>', after);
  return (await names.orderBy('name').limit(limit).execute()).map(({ name }) => name);
}

/** Of every library's members. */
export function memberDigests(db: Database): Promise<Pick<Version, 'name' | 'sha256'>[]> {
  return currentDatasets(db).select(['name', 'sha256']).where('name', 'like', '%)').orderBy('name').execute();
}

/** Newest first, whatever has become of them. With `upTo`, from the version of that number. */
export function versionHistory(db: Database, name: string, limit: number, upTo?: number): Promise<Version[]> {
  const versions = db.selectFrom('versions').selectAll().where('name', '=', name).orderBy('number', 'desc');
  return (upTo === undefined ? versions : versions.where('number', '<=', upTo)).limit(limit).execute();
}

/** One of these names that has ever had a version. */
export async function anyNameInUse(db: Database, names: readonly string[]): Promise<string | undefined> {
  return (await db.selectFrom('versions').select('name').where('name', 'in', names).limit(1).executeTakeFirst())?.name;
}
