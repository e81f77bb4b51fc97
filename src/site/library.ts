/**
 * Finds jobs, programs, layouts and samples by name: in the site first, then among the shipped applications.
 *
 * A name is only ever matched against a listing, never joined to a path, so none can reach outside these folders.
 */
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { folderHolding, packageRoot } from '../common/package-files.js';

export const SETTINGS_FILE = 'jobstream.yaml';

export type Shelf = 'jobs' | 'programs' | 'layouts' | 'fixtures';

export interface LibraryFile {
  /** The path within its shelf, without the ending: `fleet/master`. */
  readonly name: string;
  readonly path: string;
  /** The path from the site's or the package's root, which is how messages and records name it. */
  readonly shownAs: string;
  readonly shipped: boolean;
}

/** The site that `--site`, JOBSTREAM_SITE or the working folder points to. A named one is not checked here. */
export function locateSite(named?: string): string | undefined {
  return named || process.env.JOBSTREAM_SITE || folderHolding(SETTINGS_FILE, process.cwd());
}

function filesUnder(folder: string, prefix = ''): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) =>
      entry.isDirectory() ? filesUnder(join(folder, entry.name), `${prefix}${entry.name}/`) : [prefix + entry.name],
    )
    .sort();
}

function listed(root: string, shelf: Shelf, files: readonly string[], ending: RegExp): LibraryFile[] {
  const folder = join(root, shelf);
  return files
    .filter((file) => ending.test(file))
    .map((file) => ({
      name: file.replace(ending, ''),
      path: `${folder}/${file}`,
      shownAs: `${shelf}/${file}`,
      shipped: root === packageRoot,
    }));
}

/** The files with the given ending on one shelf of a site, or of the package. */
export function listOwnShelf(root: string, shelf: Shelf, ending: RegExp): LibraryFile[] {
  return listed(root, shelf, filesUnder(join(root, shelf)), ending);
}

/** A site's files may change while a server runs, but the package's do not. */
const shippedFiles: Partial<Record<Shelf, readonly string[]>> = {};

/** The site's files before the shipped ones. With no site, only the shipped. */
export function listShelf(siteRoot: string | undefined, shelf: Shelf, ending: RegExp): LibraryFile[] {
  const own = siteRoot === undefined ? [] : listOwnShelf(siteRoot, shelf, ending);
  if (siteRoot === packageRoot) return own;
  shippedFiles[shelf] ??= filesUnder(join(packageRoot, shelf));
  return [...own, ...listed(packageRoot, shelf, shippedFiles[shelf], ending)];
}

/** The name by which z/OS would know a file: its own, in capitals and with no ending. */
export const memberNameOf = (path: string): string =>
  basename(path)
    .replace(/\.[^.]*$/, '')
    .toUpperCase();

export function listLayouts(siteRoot: string | undefined): LibraryFile[] {
  return listShelf(siteRoot, 'layouts', /\.(cpy|cob|cbl|copy)$/i);
}

export const JCL_FILE = /\.(jcl|job)$/i;
