/** Which generation a version becomes when it is imported or copied by hand. */
import { attributesOf, groupDefinitionName, splitMember } from '../../catalog/attributes.js';
import type { Change } from '../../catalog/events.js';
import type { Lease } from '../../catalog/lease.js';
import type { DatasetName } from '../../catalog/names.js';
import { currentVersion, findVersion, newestVersion, wrongSort } from '../../catalog/queries/versions.js';
import type { Database } from '../../catalog/schema.js';
import type { DatasetDeclaration } from '../../job/model.js';
import type { RecordFormat } from '../../records/files/format.js';

/** A group's name alone, like (+1), means a new generation. Any other generation is replaced. */
async function generationFor(
  db: Database,
  wanted: DatasetName,
  declaredGroup: boolean | undefined,
): Promise<number | null> {
  const { name, relative, absolute } = wanted;
  const newest = await newestVersion(db, name);
  const named = relative !== undefined || absolute !== undefined;
  const isGroup = newest ? newest.generation !== null : (declaredGroup ?? named);
  if (!isGroup && named) throw wrongSort({ name, generation: null });
  if (!isGroup || absolute !== undefined) return absolute ?? null;
  if (relative === undefined || relative > 0 || (relative === 0 && !newest))
    return (newest?.generation ?? 0) + (relative || 1);
  return (await findVersion(db, wanted)).generation;
}

/** Gives the generation that a new version is to have, with its version number, and makes a member's library. */
export async function placeByHand(
  change: Change,
  lease: Lease,
  wanted: DatasetName,
  { declaration, format, source = '' }: { declaration?: DatasetDeclaration; format: RecordFormat; source?: string },
): Promise<{ generation: number | null; generationVersion?: number }> {
  const { name } = wanted;
  const definition = await newestVersion(change.db, groupDefinitionName(name));
  const isGroup = definition ? true : splitMember(name) ? undefined : declaration?.generations;
  const generation = await generationFor(change.db, wanted, isGroup);
  if (splitMember(name)) await (await import('./libraries.js')).ensureLibrary(change, lease, name, format, source);
  // A relative name writes over the generation, whichever version it is.
  const present = generation === null ? undefined : await currentVersion(change.db, name, generation);
  const { generationVersion } = present && wanted.absolute === undefined ? attributesOf(present) : wanted;
  return { generation, generationVersion };
}
