/** Finds and lists data sets for a caller, who learns nothing of those outside their access. */

import type { Caller } from '../../access/caller.js';
import { absent } from '../../access/denial.js';
import { attributesOf, groupDefinitionName, splitMember } from '../../catalog/attributes.js';
import { type DatasetName, fullName, inCatalogOrder, parseDatasetName, versionName } from '../../catalog/names.js';
import { versionsStarting } from '../../catalog/queries/dataset-lists.js';
import { findVersion, newestVersion } from '../../catalog/queries/versions.js';
import type { Database, Version } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import { matchesPattern } from '../../common/name-pattern.js';
import { refuseRecordless } from '../../runner/datasets/records-named.js';
import { entryNameOf } from '../../runner/step/entries.js';
import type { Call } from '../route.js';

/** A run's own files and decks are not data sets, whatever a list says of their names. */
export async function cataloged(db: Database, wanted: DatasetName): Promise<Version | undefined> {
  try {
    const version = await findVersion(db, wanted);
    return version.kind === 'dataset' ? version : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Without the catalog's own error, which suggests names that the caller may not be allowed to know. */
export async function entryNamed({ db, check }: Call, text: string): Promise<Version> {
  const wanted = parseDatasetName(text);
  check('READ', 'DATASET', wanted.name);
  const version = await cataloged(db, wanted);
  if (version) return version;
  throw new UserError(absent(wanted.name));
}

/** The version to read for a name, through an alias. The read is audited. */
export async function recordsNamed(call: Call, text: string): Promise<Version> {
  const named = await entryNamed(call, text);
  const { organization, relates = '' } = attributesOf(named);
  const version = organization === 'alias' ? await entryNamed(call, relates) : named;
  refuseRecordless(version);
  await call.audit({ object: version.name, detail: `read ${versionName(version)}` });
  return version;
}

export async function isGroup(db: Database, name: string): Promise<boolean> {
  const definition = await newestVersion(db, groupDefinitionName(name));
  const newest = await newestVersion(db, name);
  return definition !== undefined || (newest?.generation ?? null) !== null;
}

/** As in ISPF: * and % stay within a qualifier, ** is any number of them, and more may always follow. */
export function matchesLevel(level: string, name: string): boolean {
  const qualifiers = name.split('.');
  // How many qualifiers the parts so far can have used.
  let used = [0];
  for (const part of level.split('.')) {
    const [least] = used;
    if (least === undefined) return false;
    used =
      part === '**'
        ? Array.from({ length: qualifiers.length - least + 1 }, (_, more) => least + more)
        : used.filter((at) => at < qualifiers.length && matchesPattern(part, qualifiers[at] ?? '')).map((at) => at + 1);
  }
  return used.length > 0;
}

const inNameOrder = <T>(items: Iterable<readonly [string, T]>): (readonly [string, T])[] =>
  inCatalogOrder(items, ([name]) => name);

function startingWith(db: Database, caller: Caller, prefix: string): Promise<Version[]> {
  return versionsStarting(db, prefix, caller.patterns('READ', 'DATASET'));
}

/** By name, with no version for a group's base. */
export async function listDatasets(
  db: Database,
  caller: Caller,
  level: string,
): Promise<(readonly [string, Version | undefined])[]> {
  // Short of its last qualifier, which may be a generation's.
  const [prefix = ''] = level.replace(/\.[^.]*$/, '').split(/\.?[*%?]/);
  const found = new Map<string, Version | undefined>();
  for (const version of await startingWith(db, caller, prefix.replace(/\.G\d{4,}V\d\d.*/, ''))) {
    if (attributesOf(version).organization === 'group') found.set(entryNameOf(version), undefined);
    else if (!splitMember(version.name)) found.set(fullName(version), version);
    if (version.generation !== null) found.set(version.name, undefined);
  }
  return inNameOrder(found).filter(([name]) => matchesLevel(level, name));
}

export async function listMembers(
  db: Database,
  caller: Caller,
  library: string,
): Promise<(readonly [string, Version])[]> {
  const versions = await startingWith(db, caller, `${library}(`);
  return inNameOrder(versions.map((version) => [splitMember(version.name)?.member ?? '', version] as const));
}

export const isLibrary = (version?: Version): boolean =>
  attributesOf(version ?? { attributes: null }).organization === 'library';
