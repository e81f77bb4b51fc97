/** The site's cache of where each version's keys lie. A map names its own fields, so it holds whatever is declared later. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalog } from '../../catalog/catalog.js';
import { keyMapsOf } from '../../catalog/files/key-map-files.js';
import type { Version } from '../../catalog/schema.js';
import { sha256 } from '../../common/digest.js';
import { writeCache } from '../../common/durable-files.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import type { Field } from '../../records/layout/field.js';
import { fullName } from '../../records/layout/field-names.js';
import { type KeyMap, mapKeys } from '../../tools/condition/key-map.js';

export interface KeptMap {
  readonly fields: readonly Field[];
  readonly map: KeyMap;
}

const pathOf = (catalog: Catalog, version: Version, { format, layout }: RecordSource): string =>
  join(keyMapsOf(catalog, version), `${sha256(JSON.stringify([format, layout?.digest]))}.json`);

/** Tells apart fields of one name, such as fillers. */
const labelOf = (field: Field): string => `${fullName(field)} ${field.offset} ${field.length} ${field.kind}`;

export function keptKeyMap(catalog: Catalog, version: Version, source: RecordSource): KeptMap | undefined {
  try {
    const { digest, text } = JSON.parse(readFileSync(pathOf(catalog, version, source), 'utf8'));
    if (sha256(text) !== digest) return undefined;
    const { labels, map }: { labels: string[]; map: KeyMap } = JSON.parse(text);
    const fields = labels.flatMap((label) => source.layout?.fields.find((field) => labelOf(field) === label) ?? []);
    return fields.length === labels.length ? { fields, map } : undefined;
  } catch {
    // Not made yet, or cut short.
    return undefined;
  }
}

/** The version must be known to be intact. */
export async function makeKeyMap(
  catalog: Catalog,
  version: Version,
  source: RecordSource,
  fields: readonly Field[],
): Promise<KeptMap> {
  const map = await mapKeys(source, fields);
  const path = pathOf(catalog, version, source);
  const text = JSON.stringify({ labels: fields.map(labelOf), map });
  writeCache(path, () => JSON.stringify({ digest: sha256(text), text }));
  return { fields, map };
}
