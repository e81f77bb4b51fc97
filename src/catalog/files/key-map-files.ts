import { basename, join } from 'node:path';
import type { StoredVersion } from './manifest.js';

/** Less than this is read in a few hundredths of a second. */
export const WORTH_A_MAP_BYTES = 2 ** 22;

/** The folder that caches where a version's keys lie. It holds some of their values, so it goes with the version. */
export const keyMapsOf = ({ root }: { readonly root: string }, { path }: Pick<StoredVersion, 'path'>): string =>
  join(root, 'data/cache/keys', basename(path));
