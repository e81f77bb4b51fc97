/** Files of this machine. A path that is not absolute starts at the site's root. */
import { existsSync, linkSync, lstatSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { sealFile } from '../../catalog/files/seals.js';
import { makeFolderDurably, syncToDisk } from '../../common/durable-files.js';
import { explainFileError, systemCode, UserError } from '../../common/errors.js';
import { joinFiles } from '../files/record-files.js';
import { changedWhileRead, draftTaken, NotPlaced, type Store } from './store.js';

/** With every link followed, as far as the path exists. */
const realPathOf = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(path)), basename(path));

export function refuseSiteData(root: string, path: string, shown: string): void {
  const within = (folder: string): string => relative(realPathOf(join(root, folder)), realPathOf(path));
  if (/^\.\.(\/|$)/.test(within('data')) && !/^JOB\d+\/.*\.txt$/.test(within('spool'))) return;
  throw new UserError({
    code: 'BAD_TARGET',
    message: `${shown} lies within the site's own data`,
    remedy: 'Write it elsewhere.',
  });
}

/** A link cannot take the place of a file, as a rename would if one came at the last moment. */
function nameAfresh(draft: string, path: string): void {
  try {
    linkSync(draft, path);
  } catch (error) {
    const hasNoLinks = ['EPERM', 'ENOTSUP', 'ENOSYS'].includes(systemCode(error) ?? '');
    if (!hasNoLinks || lstatSync(path, { throwIfNoEntry: false })) throw error;
    renameSync(draft, path);
  }
}

export function folderStore(root: string): Store {
  const explained = async <T>(path: string, work: (full: string) => T | Promise<T>): Promise<T> => {
    try {
      return await work(resolve(root, path));
    } catch (error) {
      throw explainFileError(error, path);
    }
  };
  return {
    show: (path) => path,
    compare: (path, { bytes, sha256 }) =>
      explained(path, async (full) => {
        refuseSiteData(root, full, path);
        const found = lstatSync(full, { throwIfNoEntry: false });
        if (!found) return 'absent';
        return found.isFile() && found.size === bytes && (await sealFile(full)).sha256 === sha256 ? 'same' : 'other';
      }),
    fetch: (path, into) =>
      explained(path, (full) => {
        const before = statSync(full);
        if (!before.isFile()) throw new UserError({ code: 'NOT_A_FILE', message: `${path} is not a plain file` });
        joinFiles([full], into);
        const after = statSync(full);
        if (after.size !== before.size || after.mtimeMs !== before.mtimeMs) throw changedWhileRead(path);
      }),
    put: (from, draft) =>
      explained(dirname(draft), (folder) => {
        const full = resolve(root, draft);
        if (!existsSync(folder)) makeFolderDurably(folder);
        // One that was left behind may be a second name of the file that it became.
        rmSync(full, { force: true });
        joinFiles([from], full);
        try {
          syncToDisk(full);
        } catch (error) {
          if (systemCode(error) !== 'ENOENT') throw error;
        }
      }),
    place: (draft, path, overwrite) =>
      explained(path, (full) => {
        try {
          (overwrite ? renameSync : nameAfresh)(resolve(root, draft), full);
        } catch (error) {
          if (systemCode(error) === 'ENOENT') throw draftTaken(path);
          throw new NotPlaced({ code: 'NOT_SENT', message: `${path} could not be made: ${systemCode(error)}` });
        }
        syncToDisk(dirname(full));
      }),
    discard: (draft) => explained(draft, (full) => rmSync(full, { force: true })).catch(() => undefined),
    close: () => undefined,
  };
}
