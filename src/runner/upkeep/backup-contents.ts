/** What belongs in a backup, for both the writing and the unpacking of one. */
import { lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join, posix, resolve, win32 } from 'node:path';
import { CATALOG_FILE } from '../../catalog/database/faults.js';
import { isStoredPath } from '../../catalog/files/removal.js';
import { isDraft, namesIn } from '../../common/durable-files.js';
import { systemCode } from '../../common/errors.js';

const TEXT_FOLDERS = ['jobs', 'programs', 'layouts', 'fixtures', 'decks', 'tests'];
/** pnpm's lock file is YAML, and so is taken with the settings. */
const PACKAGE_FILES = [
  'package.json',
  'package-lock.json',
  'npm-shrinkwrap.json',
  'yarn.lock',
  'bun.lock',
  'bun.lockb',
];

/** Beside its data, a site is these folders and the settings and package files at its top. */
function isSiteText(path: string): boolean {
  const [top = ''] = path.split('/');
  return [...TEXT_FOLDERS, ...PACKAGE_FILES, 'tsconfig.json'].includes(top) || /^[^.].*\.ya?ml$/.test(top);
}

/** tar reads a name as Windows would too, and will not unpack one that has a drive or steps back there. */
const isUnpackable = (path: string): boolean => win32.parse(path).root === '' && !path.split(/[\\/]/).includes('..');

/** Where a symbolic link leads, if that is within the site's text wherever the site is put. */
function targetInText(path: string, link: string): string | undefined {
  const target = posix.join(posix.dirname(path), link);
  // A step back after a step forward could pass through another link, and so end anywhere.
  const isDirect = isUnpackable(link.replace(/^(\.\.?\/)+/, ''));
  return isDirect && isSiteText(target) ? target.replace(/\/$/, '') : undefined;
}

export interface Member {
  readonly path: string;
  readonly type: string;
  readonly linkpath?: string;
}

/** Whether a restore unpacks this member of an archive. */
export function isRestored({ path, type, linkpath = '' }: Member): boolean {
  const isFile = (name: string): boolean => isSiteText(name) || isStoredPath(name);
  if (!isUnpackable(path)) return false;
  if (type === 'SymbolicLink') return isSiteText(path) && targetInText(path, linkpath) !== undefined;
  if (type === 'Link') return isFile(path) && isFile(linkpath);
  if (type === 'Directory') return isSiteText(path);
  return type === 'File' && (isFile(path) || path === CATALOG_FILE);
}

export interface SiteText {
  /** Each folder before what it holds. A link that leads out of the site's text stands for what it leads to. */
  readonly members: Map<string, Stats>;
  /** What else lies at the top of the site. */
  readonly leftOut: string[];
  /** What lies within the site's folders and cannot be kept, each with the reason. */
  readonly unkept: string[];
}

function followed(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    if (['ENOENT', 'ELOOP', 'ENOTDIR'].includes(systemCode(error) ?? '')) return undefined;
    throw error;
  }
}

/** `except` is the backup's own file, which may lie within the site. `secretFiles` are left out under any name. */
export function siteTextAt(root: string, except: string, secretFiles: readonly string[] = []): SiteText {
  const realRoot = realpathSync(root);
  const text: SiteText = { members: new Map(), leftOut: [], unkept: [] };
  const secrets = secretFiles.flatMap((file) => followed(resolve(root, file)) ?? []);
  const staysALink = (path: string): boolean => {
    const target = targetInText(path, readlinkSync(join(root, path)));
    return target !== undefined && realpathSync(join(root, path)) === join(realRoot, target);
  };
  const take = (path: string, within: readonly string[]): void => {
    const full = join(root, path);
    if (full === except || isDraft(full)) return;
    const stats = followed(full);
    if (!isUnpackable(path)) text.unkept.push(`${path} has a name that an archive cannot give back`);
    else if (!stats) text.unkept.push(`${path} is a link that leads nowhere`);
    else if (secrets.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino))
      text.unkept.push(`${path} holds a secret`);
    else if (lstatSync(full).isSymbolicLink() && staysALink(path)) text.members.set(path, lstatSync(full));
    else if (stats.isFile()) text.members.set(path, stats);
    else if (!stats.isDirectory()) text.unkept.push(`${path} is neither a file nor a folder`);
    else if (within.includes(realpathSync(full))) text.unkept.push(`${path} is a link to a folder that holds it`);
    else {
      text.members.set(path, stats);
      for (const name of namesIn(full)) take(`${path}/${name}`, [...within, realpathSync(full)]);
    }
  };
  for (const name of namesIn(root)) {
    if (isSiteText(name)) take(name, [realRoot]);
    else if (!/^(\..*|data|spool|node_modules)$/.test(name) && join(root, name) !== except) text.leftOut.push(name);
  }
  return text;
}
