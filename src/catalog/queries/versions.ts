/** Finds and adds data set versions. A name has one current version, or in a group one for each generation. */

import type { Insertable, SelectQueryBuilder } from 'kysely';
import { sha256 } from '../../common/digest.js';
import { Refusal, UserError } from '../../common/errors.js';
import { count, suggest } from '../../common/wording.js';
import type { RecordFormat } from '../../records/files/format.js';
import { layoutNameOf } from '../../records/layout/kept-layout.js';
import { type Attributes, attributesOf } from '../attributes.js';
import { inBatches } from '../database/batches.js';
import { compiledOnce } from '../database/compiled-once.js';
import type { Change } from '../events.js';
import type { Manifest, Seal } from '../files/manifest.js';
import { absoluteName, type DatasetName, versionName } from '../names.js';
import type { AuditedTables, Database, Tables, Version, VersionKind } from '../schema.js';
import { stillNeeded } from './shared-files.js';

/** A file that is sealed and in its place. */
export interface StoredRecords extends Seal {
  readonly path: string;
  readonly manifest?: Manifest;
  readonly records: number;
  readonly format: RecordFormat;
  readonly layout?: string;
  /** That layout, whole. The version keeps it, so that it reads the same for ever. */
  readonly layoutText?: string;
}

export interface NewVersion {
  readonly kind: VersionKind;
  readonly name: string;
  readonly generation: number | null;
  readonly file: StoredRecords;
  readonly run?: number;
  readonly step?: number;
  readonly source?: string;
  /** Given by a writer that knows what the data set is. Any other can only replace plain records. */
  readonly attributes?: Attributes;
}

export const formatOf = ({ recfm, lrecl, encoding }: Version): RecordFormat => ({ recfm, lrecl, encoding });

const current = (db: Database, name: string): SelectQueryBuilder<Tables, 'versions', Version> =>
  db.selectFrom('versions').selectAll().where('name', '=', name).where('state', '=', 'current');
const newest = compiledOnce((db, name: string, limit: number) =>
  current(db, name).orderBy('generation', 'desc').limit(limit),
);
const ofGeneration = compiledOnce((db, name: string, generation: number) =>
  current(db, name).where('generation', '=', generation),
);
const ofNoGeneration = compiledOnce((db, name: string) => current(db, name).where('generation', 'is', null));

/** The current versions of a name, newest generation first; with `before`, only generations below that one. */
export function currentVersions(db: Database, name: string, limit: number, before?: number): Promise<Version[]> {
  if (before === undefined) return newest(db, name, limit);
  return current(db, name).where('generation', '<', before).orderBy('generation', 'desc').limit(limit).execute();
}

export async function newestVersion(db: Database, name: string): Promise<Version | undefined> {
  return (await currentVersions(db, name, 1))[0];
}

export async function currentVersion(
  db: Database,
  name: string,
  generation: number | null,
): Promise<Version | undefined> {
  return (await (generation === null ? ofNoGeneration(db, name) : ofGeneration(db, name, generation)))[0];
}

export function versionById(db: Database, id: number): Promise<Version> {
  return db.selectFrom('versions').selectAll().where('id', '=', id).executeTakeFirstOrThrow();
}

export async function versionsById(db: Database, ids: readonly number[]): Promise<Map<number | null, Version>> {
  const versions = await inBatches(ids, (some) =>
    db.selectFrom('versions').selectAll().where('id', 'in', some).execute(),
  );
  return new Map(versions.map((version) => [version.id, version]));
}

/** By id. */
export const versionsFollowedBy = (db: Database, later: readonly Version[]): Promise<Map<number | null, Version>> =>
  versionsById(
    db,
    later.flatMap(({ follows }) => follows ?? []),
  );

/** The version that a new one of this name and generation would follow. */
export async function predecessor(db: Database, name: string, generation: number | null): Promise<Version | undefined> {
  return (await currentVersion(db, name, generation)) ?? (await newestVersion(db, name));
}

/** The version that was written next after this one, and has not been taken back. */
export function successorOf(db: Database, { name, number }: Version): Promise<Version | undefined> {
  const later = db.selectFrom('versions').selectAll().where('name', '=', name).where('number', '>', number);
  return later.where('state', '<>', 'undone').orderBy('number').limit(1).executeTakeFirst();
}

/** The newest version of each of these names that has one. For many names at once, such as a library's members. */
export async function newestVersions(db: Database, names: readonly string[]): Promise<Map<string, Version>> {
  if (names.length === 0) return new Map();
  const all = db.selectFrom('versions').selectAll().where('state', '=', 'current').orderBy('generation');
  const versions = await inBatches(names, (some) => all.where('name', 'in', some).execute());
  return new Map(versions.map((version) => [version.name, version]));
}

/** The current version, if any, of each name and generation, in the same order. */
export async function currentOfEach(
  db: Database,
  wanted: readonly Pick<Version, 'name' | 'generation'>[],
): Promise<(Version | undefined)[]> {
  const plain = await newestVersions(
    db,
    wanted.flatMap(({ name, generation }) => (generation === null ? name : [])),
  );
  const found: (Version | undefined)[] = [];
  for (const { name, generation } of wanted) {
    const version = generation === null ? plain.get(name) : await currentVersion(db, name, generation);
    found.push(version?.generation === generation ? version : undefined);
  }
  return found;
}

/** A file that no kept version needs is on its way off the disk, so no new version may come to need it. */
async function checkLenders(db: Database, added: readonly NewVersion[]): Promise<void> {
  const borrowedBy = ({ file }: NewVersion): string[] => file.manifest?.borrowed.map(({ path }) => path) ?? [];
  const needed = await stillNeeded(db, added.flatMap(borrowedBy));
  const bereft = added.find((each) => !borrowedBy(each).every((path) => needed.has(path)));
  if (!bereft) return;
  throw new Refusal({
    code: 'DATASET_EXPIRED',
    message: `the version that ${bereft.name} was made from was purged while the step ran`,
    remedy: 'The step cataloged nothing. See `jobstream dataset history`.',
  });
}

async function keepLayouts(change: Change, added: readonly NewVersion[]): Promise<void> {
  for (const text of new Set(added.flatMap(({ file }) => file.layoutText ?? []))) await change.keepText(text);
}

/** Refuses a version that cannot follow the one before it. */
function rowFor(
  change: Change,
  added: NewVersion,
  follows: Version | undefined,
  last = 0,
): Insertable<AuditedTables['versions']> {
  const { kind, name, generation, file } = added;
  if (follows && (follows.generation === null) !== (generation === null)) throw wrongSort(follows);
  const organization = follows?.generation === generation && attributesOf(follows).organization;
  if (organization && !added.attributes) {
    const message = `${name} is not a sequential data set: its organization is ${organization}`;
    throw new UserError({
      code: 'NOT_WRITABLE',
      message,
      remedy: 'Write another data set, and load it with IDCAMS REPRO.',
    });
  }
  return {
    kind,
    name,
    generation,
    number: last + 1,
    state: 'current',
    follows: follows?.id ?? null,
    path: file.path,
    manifest: file.manifest ? JSON.stringify(file.manifest) : null,
    sha256: file.sha256,
    bytes: file.bytes,
    records: file.records,
    ...file.format,
    layout: file.layout === undefined ? null : layoutNameOf(file.layout),
    layout_sha256: file.layoutText === undefined ? null : sha256(file.layoutText),
    attributes: Object.keys(added.attributes ?? {}).length > 0 ? JSON.stringify(added.attributes) : null,
    run_id: added.run ?? null,
    step_id: added.step ?? null,
    source: added.source ?? null,
    who: change.who,
    created_at: change.at,
  };
}

export async function addVersion(change: Change, added: NewVersion): Promise<Version> {
  const { name, generation } = added;
  const follows = await predecessor(change.db, name, generation);
  const numbers = change.db.selectFrom('versions').select('number').where('name', '=', name);
  const last = await numbers.orderBy('number', 'desc').limit(1).executeTakeFirst();
  const row = rowFor(change, added, follows, last?.number);
  await checkLenders(change.db, [added]);
  await keepLayouts(change, [added]);
  if (follows?.generation === generation) await change.update('versions', follows.id, { state: 'superseded' });
  return change.insert('versions', row);
}

/** Gives them in the order of `added`. Those that are not generations must differ in name, and take few statements. */
export async function addVersions(change: Change, added: readonly NewVersion[]): Promise<Version[]> {
  if (added.length < 2) return Promise.all(added.map((one) => addVersion(change, one)));
  const plain = added.filter(({ generation }) => generation === null);
  const names = plain.map(({ name }) => name);
  const followed = await newestVersions(change.db, names);
  const highest = change.db
    .selectFrom('versions')
    .select(({ fn }) => ['name', fn.max('number').as('number')])
    .groupBy('name');
  const numbers = await inBatches(names, (some) => highest.where('name', 'in', some).execute());
  const last = new Map(numbers.map(({ name, number }) => [name, number]));
  const rows = plain.map((each) => rowFor(change, each, followed.get(each.name), last.get(each.name)));
  await checkLenders(change.db, plain);
  await keepLayouts(change, plain);
  await change.updateAll(
    'versions',
    [...followed.values()].map(({ id }) => id),
    { state: 'superseded' },
  );
  const made = new Map((await change.insertAll('versions', rows)).map((version) => [version.path, version]));
  const versions: Version[] = [];
  for (const each of added) versions.push(made.get(each.file.path) ?? (await addVersion(change, each)));
  return versions;
}

/** For a group that was named as a plain data set, or the other way round. */
export function wrongSort({ name, generation }: Pick<Version, 'name' | 'generation'>): UserError {
  return new UserError(
    generation === null
      ? {
          code: 'GDG_NOT_DEFINED',
          message: `${name} is not a generation data group`,
          remedy: 'Name it with no generation.',
        }
      : {
          code: 'GENERATION_NEEDED',
          message: `${name} is a generation data group`,
          remedy: `Write ${name}(+1) for a new generation, or ${name}(0) for the newest.`,
        },
  );
}

async function lookUp(
  db: Database,
  { name, relative = 0, absolute, generationVersion, number }: DatasetName,
): Promise<Version | undefined> {
  const named = db.selectFrom('versions').selectAll().where('name', '=', name);
  const ifNamed = (version: Version | undefined): Version | undefined =>
    version && attributesOf(version).generationVersion === generationVersion ? version : undefined;
  if (number !== undefined) {
    const version = await named.where('number', '=', number).executeTakeFirst();
    if (absolute === undefined) return version;
    return version?.generation === absolute ? ifNamed(version) : undefined;
  }
  if (absolute !== undefined) return ifNamed(await currentVersion(db, name, absolute));
  return relative > 0 ? undefined : (await currentVersions(db, name, 1 - relative))[0 - relative];
}

export async function datasetNames(db: Database): Promise<string[]> {
  const query = db.selectFrom('versions').select('name').distinct().where('kind', '=', 'dataset');
  return (await query.where('state', '=', 'current').orderBy('name').execute()).map(({ name }) => name);
}

export async function notFound(db: Database, name: string, written: string): Promise<UserError> {
  const { total } = await db
    .selectFrom('versions')
    .select(({ fn }) => fn.countAll<number>().as('total'))
    .where('name', '=', name)
    .executeTakeFirstOrThrow();
  return new UserError({
    code: 'DATASET_NOT_FOUND',
    message: `${written} is not in the catalog`,
    remedy: total
      ? `\`jobstream dataset history ${name}\` lists its ${count(total, 'version')}.`
      : suggest(name, await datasetNames(db)),
  });
}

/** The version that a user means. A group's name alone is its newest generation. */
export async function findVersion(db: Database, wanted: DatasetName): Promise<Version> {
  const { name, relative, number, generationVersion } = wanted;
  // Stored format 1 took a name that ends in V01 to V99 for that of a plain data set.
  const version =
    (await lookUp(db, wanted)) ?? (generationVersion && (await lookUp(db, { name: absoluteName(wanted), number })));
  if (version) return version;
  const selector = `${relative === undefined ? '' : `(${relative > 0 ? '+' : ''}${relative})`}${number ? `@${number}` : ''}`;
  throw await notFound(db, name, absoluteName(wanted) + selector);
}

export function checkNotPurged(version: Version): void {
  if (version.purged_at === null) return;
  const how = version.kind === 'temporary' ? 'was temporary, and went when its run ended' : 'has expired';
  throw new Refusal({
    code: 'DATASET_EXPIRED',
    message: `${versionName(version)} ${how} (${version.purged_at.slice(0, 10)})`,
    remedy: 'Its entry remains, but its records are only in backups made before then.',
  });
}
