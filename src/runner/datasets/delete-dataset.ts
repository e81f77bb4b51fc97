import { ownerOf } from '../../catalog/attributes.js';
import { checkWritable, type DatasetName, versionName } from '../../catalog/names.js';
import { currentVersions, findVersion } from '../../catalog/queries/versions.js';
import type { Version } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { refuseHalfwayRuns } from '../run/halfway.js';
import { withLocks } from '../run/wait-for-locks.js';
import { type Session, withLease } from '../session.js';
import { dependentsOf } from './dependents.js';
import type { Terms } from './import-dataset.js';

/** A group's name alone needs `all`. The records stay until retention removes them. */
export function deleteDataset(
  session: Session,
  wanted: DatasetName,
  { all = false, reason, override, patience, precondition }: Terms & { all?: boolean },
): Promise<Version[]> {
  checkWritable(wanted);
  const { name, relative, absolute } = wanted;
  return withLease(session, `a delete of ${name}`, (lease) =>
    withLocks(session, lease, new Map([[ownerOf(name), 'write']]), {
      patience,
      async granted(change) {
        await precondition?.(change.db);
        const named = await findVersion(change.db, wanted);
        const wholeGroup = named.generation !== null && relative === undefined && absolute === undefined;
        if (wholeGroup && !all) {
          const remedy = `Name one generation, like ${name}(0), or add --all.`;
          throw new UserError({ code: 'GENERATION_NEEDED', message: `${name} is a generation data group`, remedy });
        }
        await refuseHalfwayRuns(change, { updates: [ownerOf(name)], override });
        const dependents = await dependentsOf(change.db, named);
        if (dependents.length > 0 && !all) {
          const message = `${count(dependents.length, 'other entry', 'other entries')} would go with ${name}, such as ${dependents[0]?.name}`;
          throw new UserError({ code: 'HAS_DEPENDENTS', message, remedy: 'Add --all to delete them too.' });
        }
        const versions = wholeGroup
          ? await currentVersions(change.db, name, Number.MAX_SAFE_INTEGER)
          : [named, ...dependents];
        await change.updateAll(
          'versions',
          versions.map(({ id }) => id),
          { state: 'deleted' },
        );
        await change.log({
          kind: 'delete',
          object: name,
          why: reason,
          summary: `deleted ${wholeGroup ? `every generation of ${name}` : versionName(named)}`,
        });
        return versions;
      },
    }),
  );
}
