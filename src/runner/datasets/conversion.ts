/** An import that replaces records of an earlier copybook changes their fields, and must change nothing else unasked. */

import { attributesOf, isCluster } from '../../catalog/attributes.js';
import { fullName } from '../../catalog/names.js';
import { formatOf } from '../../catalog/queries/versions.js';
import type { Version } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import type { RecordFormat } from '../../records/files/format.js';
import type { Layout } from '../../records/layout/layout.js';
import { isKept, LAYOUT_CHANGED } from '../../records/layout/layout-rules.js';
import { listMoves, movedWithin } from '../../records/layout/moved-fields.js';
import { formatAfter } from '../../records/migrate/migration.js';
import type { Session } from '../session.js';
import { dependentsOf } from './dependents.js';
import { ownLayoutOf } from './version-layout.js';

async function refuseMovedKeys({ catalog }: Session, cluster: Version, was: Layout, is: Layout): Promise<void> {
  const dependents = await dependentsOf(catalog.db, cluster);
  for (const keyed of [cluster, ...dependents]) {
    const { key } = attributesOf(keyed);
    const moves = key ? movedWithin(was, is, key) : [];
    if (moves.length === 0) continue;
    throw new UserError({
      code: LAYOUT_CHANGED,
      message: `the key of ${fullName(keyed)} is not where today's ${is.name} has its fields: ${listMoves(moves)}`,
      remedy: `With IDCAMS, DELETE ${fullName(keyed)} and DEFINE it with its new KEYS. Then import the file.`,
    });
  }
}

/** The format that the records go on having. Undefined unless `layout` is a later text of the one that wrote `replaced`. */
export async function formatAfterConversion(
  session: Session,
  replaced: Version | undefined,
  layout: Layout | undefined,
): Promise<RecordFormat | undefined> {
  const { site, catalog } = session;
  if (!replaced?.records || !layout || replaced.layout !== layout.name) return undefined;
  const own = await ownLayoutOf(catalog.db, site.layouts, replaced);
  if (!isKept(own)) return undefined;
  const was = site.layouts.get(own);
  if (isCluster(attributesOf(replaced))) await refuseMovedKeys(session, replaced, was, layout);
  return formatAfter(was, layout, formatOf(replaced));
}
