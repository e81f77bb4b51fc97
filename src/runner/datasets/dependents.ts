/** The entries that are tied to another. */
import { attributesOf, isCluster } from '../../catalog/attributes.js';
import type { Database, Version } from '../../catalog/schema.js';
import { CatalogView } from '../../steps/files/catalog-view.js';
import { catalogedVersions, entryNameOf, entryOf } from '../step/entries.js';

/** What cannot stand once an entry is deleted: its members, indexes, paths and aliases. */
export async function dependentsOf(db: Database, version: Version): Promise<Version[]> {
  const name = entryNameOf(version);
  const versions = await catalogedVersions(db, [{ name }]);
  const gone = new CatalogView([...versions.values()].map(entryOf)).delete(name);
  return gone.flatMap((entry) => (entry.name === name ? [] : (versions.get(entry.name) ?? [])));
}

/** The alternate indexes of a cluster. */
export async function indexesOf(db: Database, cluster: Version): Promise<Version[]> {
  if (!isCluster(attributesOf(cluster))) return [];
  const name = entryNameOf(cluster);
  const tied = [...(await catalogedVersions(db, [{ name }])).values()];
  return tied.filter((each) => attributesOf(each).organization === 'index' && attributesOf(each).relates === name);
}
