/** Importing members into a library. */

import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attributesOf, MEMBER_NAME, splitMember } from '../../catalog/attributes.js';
import type { Change } from '../../catalog/events.js';
import { publish } from '../../catalog/files/store.js';
import type { Lease } from '../../catalog/lease.js';
import { addVersion, newestVersion } from '../../catalog/queries/versions.js';
import { sha256 } from '../../common/digest.js';
import { UserError } from '../../common/errors.js';
import { listOf } from '../../common/wording.js';
import type { RecordFormat } from '../../records/files/format.js';
import { memberNameOf } from '../../site/library.js';

/** A folder's files by the members that they become. It refuses them all if any one cannot be a member. */
export function membersInFolder(folder: string): Map<string, string> {
  const members = new Map<string, string>();
  const files = readdirSync(folder)
    .sort()
    .filter((name) => !name.startsWith('.'));
  const refused = files.filter((file) => {
    const member = memberNameOf(file);
    const fits = MEMBER_NAME.test(member) && !members.has(member) && statSync(join(folder, file)).isFile();
    members.set(member, join(folder, file));
    return !fits;
  });
  if (refused.length === 0 && files.length > 0) return members;
  throw new UserError({
    code: 'BAD_MEMBER_NAME',
    at: { file: folder },
    message: files.length === 0 ? 'the folder is empty' : `${listOf(refused)} cannot be a member`,
    remedy: 'Each must be a file with a name of its own, of up to 8 letters, digits or @ # $ before its ending.',
  });
}

/** Makes a member's library, unless it is there. */
export async function ensureLibrary(
  change: Change,
  lease: Lease,
  member: string,
  format: RecordFormat,
  source: string,
): Promise<void> {
  const name = splitMember(member)?.library ?? '';
  const present = await newestVersion(change.db, name);
  if (present && attributesOf(present).organization === 'library') return;
  if (present)
    throw new UserError({ code: 'NOT_A_LIBRARY', message: `${name} is not a library`, remedy: 'Use another name.' });
  const from = lease.workFile(name);
  const path = lease.storedPath(name);
  writeFileSync(from, '');
  publish(lease.catalog, [{ from, path }]);
  const file = { path, format, sha256: sha256(''), bytes: 0, records: 0 };
  await addVersion(change, {
    kind: 'dataset',
    name,
    generation: null,
    file,
    source,
    attributes: { organization: 'library' },
  });
}
