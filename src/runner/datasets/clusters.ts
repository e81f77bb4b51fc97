/** Importing into a cluster, which keeps its definition. */
import { type Attributes, isCluster } from '../../catalog/attributes.js';
import type { Lease } from '../../catalog/lease.js';
import type { Version } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import type { RecordFormat } from '../../records/files/format.js';
import type { Columns } from '../../records/layout/columns.js';
import { loadedInTurns } from '../../steps/files/clusters.js';
import type { Session } from '../session.js';
import { entryOf, storedAttributes } from '../step/entries.js';

/** An import into a cluster loads it afresh, so its records must be in key order. */
export async function asCluster(
  { site, notice }: Session,
  lease: Lease,
  last: Version,
  file: { path: string; format: RecordFormat; label: string; columns?: Columns },
): Promise<{ path: string; format: RecordFormat; attributes: Attributes }> {
  const entry = { ...entryOf(last), layoutAssumed: undefined, records: 0 };
  if (!isCluster(entry))
    throw new UserError({
      code: 'NOT_WRITABLE',
      message: `${last.name} is a ${entry.organization}, and holds no records of its own`,
      remedy: 'Name a member, or the cluster.',
    });
  const loading = { collate: site.settings.sort.collate ?? 'ebcdic', newFile: () => lease.workFile(last.name) };
  const { cluster } = await loadedInTurns(entry, { ...file, paths: [file.path] }, loading);
  if (entry.empty?.length)
    notice(`${last.name} had empty slots. A file has no slot numbers, so its records now fill the slots from 1.`);
  return {
    // With no records to keep, it is loaded into one file.
    path: cluster.path as string,
    format: cluster.format ?? file.format,
    attributes: storedAttributes(cluster),
  };
}
