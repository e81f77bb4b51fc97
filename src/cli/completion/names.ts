/** The names that an argument or an option's value can take. Looking for them changes nothing in the site. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listJobFiles, namesOf } from '../../job/job-files.js';
import { JCL_FILE, listLayouts, listShelf, memberNameOf, SETTINGS_FILE } from '../../site/library.js';

type Root = string | undefined;

const jobs = (root: Root): string[] => [
  ...namesOf(listJobFiles(root), 'job'),
  ...listShelf(root, 'jobs', JCL_FILE).map(({ path }) => memberNameOf(path)),
];

async function datasets(root: Root): Promise<string[]> {
  if (root === undefined || !existsSync(join(root, SETTINGS_FILE))) return [];
  const { Catalog } = await import('../../catalog/catalog.js');
  const { datasetNames } = await import('../../catalog/queries/versions.js');
  const { catalog } = await Catalog.look(root);
  return datasetNames(catalog.db).finally(catalog.close);
}

async function schedules(root: Root): Promise<string[]> {
  const { openSite } = await import('../../runner/open-site.js');
  const { timetableAsItIs } = await import('../../scheduler/read-schedules.js');
  const { schedules: sound, refused } = timetableAsItIs(openSite(root));
  return [...sound.map(({ name }) => name), ...refused];
}

/** Each pattern is tried on the command and the slot as help shows them: `dataset show <dsn>`, `runs --job <name>`. */
const SOURCES: readonly (readonly [RegExp, (root: Root) => string[] | Promise<string[]>])[] = [
  [/[<[]jobs?(\.\.\.)?[>\]]$|--job <(name|pattern)>$/, jobs],
  [/[<[]run[>\]]$/, (root) => ['last', ...jobs(root)]],
  [/<(dsn|before|after)>$|^dataset \w+ \[pattern]$/, datasets],
  [/<(\[DD=])?layout>$/, (root) => listLayouts(root).map(({ name }) => name)],
  [/^schedule \w+ [<[]name[>\]]$/, schedules],
  [/^explain \[code]$/, async () => (await import('../codes/entries.js')).CODE_ENTRIES.map(({ code }) => code)],
];

export async function namesFor(slot: string, root: Root): Promise<string[]> {
  return (await SOURCES.find(([pattern]) => pattern.test(slot))?.[1](root)) ?? [];
}

export const takesFiles = (slot: string): boolean =>
  /[<[]\S*(file|dir|folder|layout|before|after)\S*$|^(run|check) <jobs?\S*$/i.test(slot);
