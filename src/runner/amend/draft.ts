/** A version that is being made by hand from another, and its way into the catalog. */
import { mkdirSync } from 'node:fs';
import type { Amendment, RecordChange } from '../../catalog/amendments.js';
import type { Attributes } from '../../catalog/attributes.js';
import type { Change } from '../../catalog/events.js';
import { Sealer } from '../../catalog/files/sealer.js';
import { movesOf, publish } from '../../catalog/files/store.js';
import type { Lease } from '../../catalog/lease.js';
import { fileNameOf } from '../../catalog/names.js';
import { addVersion, type NewVersion } from '../../catalog/queries/versions.js';
import type { Version } from '../../catalog/schema.js';
import { definedOnly } from '../../common/objects.js';
import type { DataPath } from '../../records/files/extents.js';
import type { RecordFormat } from '../../records/files/format.js';
import { ownLayoutOf } from '../datasets/version-layout.js';
import type { Session } from '../session.js';

export interface Draft {
  readonly path: DataPath;
  readonly format: RecordFormat;
  readonly records: number;
  readonly layout?: string;
  readonly layoutText?: string;
  readonly attributes: Attributes;
  /** Its records have been sorted, so their numbers no longer follow from those that they had. */
  readonly isReordered?: boolean;
}

export interface Account extends Pick<Amendment, 'action'> {
  readonly from: Version;
  /** Such as `edit of A.B@2`. */
  readonly source: string;
  readonly why?: string;
  /** What was asked for. Like the changes, it may hold values, and is shown only to those who may read the version. */
  readonly terms: object;
  readonly changes?: () => Iterable<RecordChange>;
}

/** An event is read whole, so a long list of changes goes into several. */
const LONGEST_LIST = 2 ** 17;

/** The layout that a version has, for one that is to have the same. */
export async function layoutKeptBy(
  { catalog, site }: Session,
  version: Version,
): Promise<Pick<Draft, 'layout' | 'layoutText'>> {
  const layoutText = site.layouts.textOf(await ownLayoutOf(catalog.db, site.layouts, version));
  return { layout: version.layout ?? undefined, layoutText };
}

type Placing = Pick<NewVersion, 'kind' | 'name' | 'generation' | 'run'> & Pick<Attributes, 'generationVersion'>;

/** Seals it, and gives what catalogs it. The caller logs that, and then calls `logChanges`. */
export async function sealDraft(
  lease: Lease,
  draft: Draft,
  { action, from, source, why, terms }: Account,
): Promise<(change: Change, placing: Placing) => Promise<Version>> {
  const { path: data, attributes: given, isReordered, ...facts } = draft;
  mkdirSync(lease.folder, { recursive: true });
  const { data: _, ...sealed } = await new Sealer(lease.catalog, lease.folder, [from]).seal(data);
  const known = definedOnly({
    ...given,
    layoutAssumed: (facts.layout !== undefined && !facts.layoutText) || undefined,
  });
  return async (change, { generationVersion, ...placing }) => {
    const attributes = generationVersion ? { ...known, generationVersion } : known;
    const path = lease.storedPath(fileNameOf(placing));
    publish(lease.catalog, movesOf(sealed, path));
    const version = await addVersion(change, { ...placing, file: { ...facts, ...sealed, path }, attributes, source });
    const { who, at } = change;
    const reordered = isReordered ? 1 : 0;
    await change.insert('amendments', {
      version_id: version.id,
      from_id: from.id,
      action,
      who,
      at,
      why,
      reordered,
      terms: JSON.stringify(terms),
    });
    return version;
  };
}

/** The last list is left for the caller's own event. */
export async function logChanges(
  change: Change,
  version: Version,
  { changes }: Account,
  object: string,
): Promise<void> {
  let list = '';
  const enter = (): Promise<unknown> =>
    change.insert('record_changes', { version_id: version.id, changes: `[${list.slice(1)}]` });
  for (const each of changes?.() ?? []) {
    if (list.length >= LONGEST_LIST) {
      await enter();
      await change.log({ kind: 'edit.values', object, summary: `some of the old and new values in ${object}` });
      list = '';
    }
    list += `,${JSON.stringify(each)}`;
  }
  if (list !== '') await enter();
}
