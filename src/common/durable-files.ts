/** File operations that hold through a power cut. */
import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  opendirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { explainFileError, systemCode, withPath } from './errors.js';

/** Takes a file or a folder. A new name is safe only once its folder is synced. */
export function syncToDisk(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } catch (error) {
    throw withPath(error, path);
  } finally {
    closeSync(descriptor);
  }
}

function holdsAnything(folder: string): boolean {
  if (!existsSync(folder)) return false;
  const listing = opendirSync(folder, { bufferSize: 1 });
  try {
    return listing.readSync() !== null;
  } finally {
    listing.closeSync();
  }
}

/** An empty folder is not taken on trust, since whoever made it may have been killed before its name was synced. */
export function makeFolderDurably(folder: string): void {
  if (holdsAnything(folder)) return;
  makeFolderDurably(dirname(folder));
  const isNew = mkdirSync(folder, { recursive: true }) !== undefined;
  try {
    syncToDisk(dirname(folder));
  } catch (error) {
    // A second sync could succeed with nothing written, so the next caller must make the name afresh.
    if (isNew) rmdirSync(folder);
    throw error;
  }
}

/** A folder's names, or none when it is not there. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return [];
    throw error;
  }
}

/** A name beside the target that no other process has. A process number would not do, since hosts share folders. */
export const draftOf = (target: string): string => `${target}.${randomBytes(6).toString('hex')}.part`;

export const isDraft = (path: string): boolean => /\.[0-9a-f]{12}\.part$/.test(path);

/** Readers find all of the text or none. A cache that cannot be written only costs time, so that is no fault. */
export function writeCache(path: string, textOf: () => string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const draft = draftOf(path);
    writeFileSync(draft, textOf());
    renameSync(draft, path);
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
  }
}

/** Has `write` fill a file beside the target, so that the target is either whole or as it was. */
export async function writeWhole<T>(target: string, write: (path: string) => T | Promise<T>): Promise<T> {
  const aside = draftOf(target);
  try {
    const result = await write(aside);
    syncToDisk(aside);
    renameSync(aside, target);
    return result;
  } catch (error) {
    rmSync(aside, { force: true });
    throw explainFileError(error, target);
  }
}
