/** Finds a version's records by key or condition. In a large one it reads only where they can lie. */
import { attributesOf } from '../../catalog/attributes.js';
import { isUntouchedSinceWritten } from '../../catalog/files/intact.js';
import { WORTH_A_MAP_BYTES } from '../../catalog/files/key-map-files.js';
import type { Version } from '../../catalog/schema.js';
import { collect, UserError } from '../../common/errors.js';
import { giveWay, RECORDS_BETWEEN_LOOKS } from '../../common/turns.js';
import { count } from '../../common/wording.js';
import type { DatasetDeclaration } from '../../job/model.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import type { FieldOptions } from '../../records/convert/options.js';
import { type BrowsedRecord, recordBrowser } from '../../records/display/browse-records.js';
import { type Field, fieldsUnder, startsOf } from '../../records/layout/field.js';
import { fullName } from '../../records/layout/field-names.js';
import { type Layout, leavesOf } from '../../records/layout/layout.js';
import { ranksOf } from '../../steps/files/key-order.js';
import { Condition } from '../../tools/condition/condition.js';
import { stretchesInMap } from '../../tools/condition/key-map.js';
import { Matches, type Stretch } from '../../tools/condition/matches.js';
import { stretchesByKey, stretchesByNumber } from '../../tools/condition/seek.js';
import type { Session } from '../session.js';
import { type KeptMap, keptKeyMap, makeKeyMap } from './key-maps.js';
import { type ChosenLayout, declarationFor, type Opener, openUnchecked, openVersion } from './open-version.js';

export interface Search {
  readonly where?: string;
  /** Values for the key's fields, from the first. */
  readonly key?: readonly string[];
  readonly layout?: string;
  readonly byField?: boolean;
  readonly options?: FieldOptions;
  /** The number of the first record to look at. */
  readonly from?: number;
}

/** The fields of its key as a cluster, or else of the one that is declared for it. */
export function keyFieldsOf(
  { site }: Pick<Session, 'site'>,
  version: Version,
  layout: Layout | undefined,
  declared?: DatasetDeclaration,
): Field[] {
  const { key } = attributesOf(version);
  if (!layout) return [];
  if (key)
    return leavesOf(layout).filter(
      ({ offset, length }) => offset < key.offset + key.length && key.offset < offset + length,
    );
  const names = (declared ?? declarationFor(site, version.name))?.key ?? [];
  return collect([], () => names.map(({ name }) => layout.locate(name).field)) ?? [];
}

const mappedFields = (key: readonly Field[]): Field[] =>
  key.flatMap((field) => [field, ...fieldsUnder(field)]).filter((field) => startsOf(field).length === 1);

/** For a version that has just been written, so that not even the first search has to read it all. */
export async function prepareToFind(session: Opener, version: Version, declared?: DatasetDeclaration): Promise<void> {
  if (version.bytes < WORTH_A_MAP_BYTES) return;
  const source = await openUnchecked(session, version);
  const fields = mappedFields(keyFieldsOf(session, version, source.layout, declared));
  if (fields.length > 0) await makeKeyMap(session.catalog, version, source, fields);
}

function conditionText({ where, key: values = [] }: Search, key: () => readonly Field[], label: string): string {
  const fields = values.length > 0 ? key() : [];
  if (values.length > fields.length)
    throw new UserError({
      code: 'BAD_KEY',
      message: fields.length > 0 ? `the key of ${label} has ${count(fields.length, 'field')}` : `${label} has no key`,
      remedy: 'Give a condition.',
    });
  const tests = values.map((value, index) => {
    const field = fields[index] as Field;
    const typed = field.zeroFill && /^\d+$/.test(value) ? value : `'${value.replaceAll("'", "''")}'`;
    return `"${fullName(field)}" = ${typed}`;
  });
  return tests.length === 0 ? (where ?? 'TRUE') : [...tests, ...(where ? [`(${where})`] : [])].join(' AND ');
}

/** Undefined unless the condition asks about the key. One that is kept saves reading the site's declarations. */
async function mapFor(
  session: Opener,
  version: Version,
  source: RecordSource,
  condition: Condition,
): Promise<KeptMap | undefined> {
  const isAsked = (fields: readonly Field[]): boolean =>
    !condition.mayHold((subject) => (subject !== 'record' && fields.includes(subject) ? null : undefined));
  const kept = keptKeyMap(session.catalog, version, source);
  if (kept && isAsked(kept.fields)) return kept;
  const fields = mappedFields(keyFieldsOf(session, version, source.layout));
  return isAsked(fields) ? makeKeyMap(session.catalog, version, source, fields) : undefined;
}

/** The caller closes `matches`. It checks no rights. */
export async function openMatches(
  session: Opener,
  version: Version,
  search: Search,
): Promise<{ source: RecordSource & ChosenLayout; matches: Matches }> {
  const source = await openUnchecked(session, version, search);
  const { options = {} } = search;
  const keyFields = (): Field[] => keyFieldsOf(session, version, source.layout);
  const condition = new Condition(conditionText(search, keyFields, source.label), source, options);
  const isFew = (some: readonly Stretch[] | undefined): boolean =>
    some !== undefined && some.reduce((bytes, { from, to }) => bytes + to - from, 0) < WORTH_A_MAP_BYTES;
  const check = async (): Promise<unknown> => openVersion(session, version);

  // A seek cannot wait for every byte to be hashed, so it does that only for a file that has been touched.
  const isLarge = version.bytes >= WORTH_A_MAP_BYTES && Object.values(options).every((option) => option === undefined);
  const isChecked = !isLarge || !isUntouchedSinceWritten(session.catalog, version);
  if (isChecked) await check();
  let stretches: Stretch[] | undefined;
  if (isLarge && version.recfm === 'FB') {
    const own = attributesOf(version);
    const key = own.organization === 'keyed' && own.key;
    if (key) stretches = stretchesByKey(source, { ...key, ranks: ranksOf(own, key, version.encoding) }, condition);
  }
  if (isLarge && !isFew(stretches)) {
    const kept = await mapFor(session, version, source, condition);
    if (kept) stretches = stretchesInMap(kept.map, kept.fields, condition);
    else if (version.recfm === 'FB') stretches = stretchesByNumber(source, condition);
  }
  if (!isChecked && !isFew(stretches)) await check();
  return { source, matches: new Matches(source, condition, stretches, search.from) };
}

export interface FoundRecords {
  readonly records: readonly BrowsedRecord[];
  /** The `from` of the next page, if there is one. */
  readonly next?: number;
  readonly notes: readonly string[];
}

/** A page of records. Other work gets its turn meanwhile. It checks no rights. */
export async function findRecords(
  session: Opener,
  version: Version,
  search: Search & { readonly count: number },
): Promise<FoundRecords> {
  const { source, matches } = await openMatches(session, version, search);
  const browse = recordBrowser(source);
  const records: BrowsedRecord[] = [];
  let next: number | undefined;
  try {
    for (let found = matches.look(); found !== undefined; found = next ? undefined : matches.look()) {
      if (found && records.length === search.count) next = matches.count;
      else if (found) records.push(browse(matches));
      if (matches.count % RECORDS_BETWEEN_LOOKS === 0) await giveWay();
    }
  } finally {
    matches.close();
  }
  return { records, next, notes: [...(source.caution ? [source.caution] : []), ...matches.condition.notes()] };
}
