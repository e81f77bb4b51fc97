/**
 * Between versions in the catalog and the entries of a step's view. A temporary, a new data set that is only passed,
 * and all that a trial writes are files of the run, under its number.
 */
import {
  type Attributes,
  attributesOf,
  groupDefinitionName,
  isCluster,
  ownerOf,
  splitGeneration,
  splitMember,
} from '../../catalog/attributes.js';
import { fullName, runName } from '../../catalog/names.js';
import { datasetsNamed, datasetsStartingWith, relatedDatasets, wholeDataset } from '../../catalog/queries/entries.js';
import { currentVersion, formatOf, newestVersion } from '../../catalog/queries/versions.js';
import type { Database, Version } from '../../catalog/schema.js';
import { definedOnly } from '../../common/objects.js';
import { isTemporary } from '../../job/step-files.js';
import type { Entry } from '../../steps/files/request.js';

/** The id under which a plan, a preview or the check of a deck sees the catalog. No run has it. */
export const NO_RUN = 0;

export interface RunIdentity {
  readonly id: number;
  readonly trial: boolean;
}

/** A name, with all its members, generations and aliases unless `alone`. It may hold * and %. */
export interface Wanted {
  readonly name: string;
  /** A member then comes only with its library's own entry, and a group with only its newest generation. */
  readonly alone?: boolean;
  /** Even alone, it comes with its aliases. */
  readonly tied?: boolean;
}

/** Where an entry is cataloged. */
export type Target =
  | { readonly kind: 'dataset' | 'temporary' | 'rejects'; readonly name: string; readonly generation: number | null }
  /** It gets its name as it is filed. */
  | { readonly kind: 'deck'; readonly job: string; readonly input: string };

// To the step that writes them these are temporaries, with names that no job can give.
export const deckEntryName = (job: string, input: string): string => `&&DECK.${job}.${input}`;
export const rejectsEntryName = (dd: string): string => `&&REJECTS.${dd}`;

/** Whether writing it changes anything outside the run. */
export const isUpdate = ({ kind }: Pick<Version, 'kind'>): boolean => kind === 'dataset' || kind === 'deck';

export function entryNameOf(version: Version): string {
  const name = fullName(version).replace(groupDefinitionName(''), '');
  if (version.kind === 'dataset') return name;
  const own = name.replace(/^[^.]*\./, '');
  return /^(PASSED|TRIAL)\./.test(own) ? own.replace(/^[^.]*\./, '') : `&&${own}`;
}

/** Without its path, so that it can be recorded. */
export function entryOf(version: Version): Entry {
  const { unformatted, generationVersion: _inName, ...attributes } = attributesOf(version);
  const passed = version.kind !== 'dataset' && !/^[^.]*\.TRIAL\./.test(version.name);
  return {
    ...attributes,
    name: entryNameOf(version),
    format: unformatted ? undefined : formatOf(version),
    layout: version.layout ?? undefined,
    records: version.records,
    passed: passed || undefined,
  };
}

export function storedAttributes(entry: Entry): Attributes {
  const { name, format, layout: _layout, path: _path, records: _records, passed: _passed, ...rest } = entry;
  const { generationVersion } = splitGeneration(name) ?? {};
  return definedOnly({
    ...rest,
    generationVersion,
    asa: rest.asa || undefined,
    unformatted: format ? undefined : true,
  });
}

export function targetOf({ name, passed, organization }: Entry, run: RunIdentity, step: string): Target {
  const own = (rest: string, kind: 'temporary' | 'rejects' = 'temporary'): Target => ({
    kind,
    name: `${runName(run.id)}.${rest}`,
    generation: null,
  });
  const [role, first = '', second = ''] = name.split('.');
  if (role === '&&DECK' && second) return { kind: 'deck', job: first, input: second };
  if (role === '&&REJECTS' && first) return own(`${step}.${first}`, 'rejects');
  if (isTemporary(name)) return own(name.slice(2));
  if (passed || run.trial) return own(`${passed ? 'PASSED' : 'TRIAL'}.${name}`);
  const { base = name, generation = null } = splitGeneration(name) ?? {};
  return { kind: 'dataset', name: organization === 'group' ? groupDefinitionName(name) : base, generation };
}

async function versionsOf(db: Database, { name, alone }: Wanted): Promise<Version[]> {
  const owner = ownerOf(name);
  const [prefix = ''] = owner.split(/\.?[*%]/);
  if (prefix !== owner) return datasetsStartingWith(db, prefix);
  if (!alone)
    return [...(await wholeDataset(db, owner)), ...(await datasetsNamed(db, splitMember(name) ? [name] : []))];
  const whole = splitMember(name)?.library ?? name;
  const { generation, generationVersion } = splitGeneration(whole) ?? {};
  const own = await (generation === undefined ? newestVersion(db, owner) : currentVersion(db, owner, generation));
  // Stored format 1 may hold a generation's later version as a plain data set.
  const beside = [
    ...(whole === name && !generationVersion ? [] : [name]),
    ...(own?.generation === null ? [] : [groupDefinitionName(owner)]),
  ];
  return [...(own?.kind === 'dataset' ? [own] : []), ...(await datasetsNamed(db, beside))];
}

/** The cataloged versions of these names, with the indexes, paths, aliases and clusters that they are tied to. */
export async function catalogedVersions(db: Database, wanted: readonly Wanted[]): Promise<Map<string, Version>> {
  const found = new Map<string, Version>();
  const waiting = wanted.filter(({ name }) => !isTemporary(name));
  let related: Version[] | undefined;
  // An array's loop also visits what is added to it along the way.
  for (const each of waiting) {
    for (const version of await versionsOf(db, each)) {
      const name = entryNameOf(version);
      const attributes = attributesOf(version);
      const isNew = !found.has(name);
      found.set(name, version);
      if (isNew && attributes.relates !== undefined) waiting.push({ name: attributes.relates });
      if (!isNew || (each.alone && !each.tied && !isCluster(attributes) && attributes.organization !== 'index'))
        continue;
      related ??= await relatedDatasets(db);
      for (const other of related) if (attributesOf(other).relates === name) waiting.push({ name: other.name });
    }
  }
  return found;
}
