import { statSync } from 'node:fs';
import { join } from 'node:path';
import { dataPathOf, type StoredVersion, storedFilesOf } from './manifest.js';
import { type Damage, damageTo } from './seals.js';

/** A smaller file is hashed in a few milliseconds. */
const WORTH_REMEMBERING_BYTES = 2 ** 22;
const MOST_REMEMBERED = 1000;
const matched = new Map<string, string>();

/** For a reader who pages through a version or a report: a large one is hashed again only once it has been touched. */
export async function damageSinceLastLook(
  site: { readonly root: string },
  stored: StoredVersion,
): Promise<Damage | undefined> {
  const path = join(site.root, stored.path);
  const stats = storedFilesOf(stored).map((file) => statSync(join(site.root, file.path), { throwIfNoEntry: false }));
  const look = `${stats.map((each) => `${each?.ino} ${each?.ctimeMs}`)} ${stored.sha256}`;
  if (matched.get(path) === look) return undefined;
  const damage = await damageTo(dataPathOf(site, stored), stored);
  if (matched.size >= MOST_REMEMBERED) matched.clear();
  if (!damage && stored.bytes >= WORTH_REMEMBERING_BYTES) matched.set(path, look);
  return damage;
}

/** Publishing a file moves it, a moment after its version's time is taken. */
const LONGEST_COMMIT_MS = 60_000;

/** Whether the file system vouches that nothing has been done to a version's files since they were sealed. */
export function isUntouchedSinceWritten(
  site: { readonly root: string },
  version: StoredVersion & { readonly created_at: string },
): boolean {
  const written = Date.parse(version.created_at) + 1;
  return storedFilesOf(version).every(({ path, bytes }) => {
    const stats = statSync(join(site.root, path), { throwIfNoEntry: false });
    return stats?.size === bytes && stats.mtimeMs <= written && stats.ctimeMs <= written + LONGEST_COMMIT_MS;
  });
}
