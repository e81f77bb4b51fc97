/** Carries a version to today's copybook for good, as a new version. */
import { basename } from 'node:path';
import { attributesOf, ownerOf } from '../../catalog/attributes.js';
import { numberedName, versionName } from '../../catalog/names.js';
import type { Version } from '../../catalog/schema.js';
import { collect, UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { declaredShape } from '../../job/datasets.js';
import type { Field } from '../../records/layout/field.js';
import { fullName as fieldPath, plainName } from '../../records/layout/field-names.js';
import { LAYOUT_CHANGED } from '../../records/layout/layout-rules.js';
import { keyAfter, migrateFile } from '../../records/migrate/migrate-file.js';
import { Migration, type MigrationTerms } from '../../records/migrate/migration.js';
import { wholePath } from '../../tools/condition/matches.js';
import { type FieldFate, fatesOfFields } from '../../tools/migrate/describe-migration.js';
import { attributesAfter } from '../datasets/carry.js';
import { indexesOf } from '../datasets/dependents.js';
import { declarationFor, openVersion } from '../datasets/open-version.js';
import type { Session } from '../session.js';
import { type Amended, type Amending, amend, type Work } from './amend.js';
import { layoutKeptBy } from './draft.js';
import { keepOrder } from './keep-order.js';

export interface MigrateRequest extends Amending, MigrationTerms {
  /** By default today's copybook of the name that is declared for it, or that it has. */
  readonly layout?: string;
  /** The copybook that it was written by, where it kept none. */
  readonly from?: string;
}

export interface MigrateOutcome extends Amended {
  readonly layout: string;
  /** Undefined where it has that very layout already. */
  readonly fields?: readonly FieldFate[];
}

async function refuseMovedIndexes({ catalog }: Session, cluster: Version, migration: Migration): Promise<void> {
  for (const index of await indexesOf(catalog.db, cluster)) {
    const { key } = attributesOf(index);
    const moved = key && keyAfter(migration, key)?.key;
    if (moved?.offset === key?.offset && moved?.length === key?.length) continue;
    throw new UserError({
      code: LAYOUT_CHANGED,
      message: `the key of the alternate index ${index.name} is not where ${migration.is.name} has its fields`,
      remedy: `With IDCAMS, DELETE ${index.name}. After the migration, DEFINE it with ${moved ? `KEYS(${moved.length} ${moved.offset})` : 'its new KEYS'} and build it.`,
    });
  }
}

export function migrateDataset(session: Session, dsn: string, request: MigrateRequest): Promise<MigrateOutcome> {
  const { layouts } = session.site;
  const { renames, defaults, drops } = request;
  let outcome: Omit<MigrateOutcome, keyof Amended>;

  const work: Work = async (lease, from) => {
    const label = versionName(from);
    const kept = request.from === undefined ? await layoutKeptBy(session, from) : undefined;
    const source = await openVersion(session, from, { layout: request.from, byField: true });
    const declaration = from.kind === 'dataset' ? declarationFor(session.site, ownerOf(from.name)) : undefined;
    const name = request.layout ?? declaration?.layout?.name ?? from.layout;
    if (!source.layout || (kept && !kept.layoutText))
      throw new UserError({
        code: 'NO_LAYOUT',
        message: `${label} did not keep the layout that it was written by`,
        remedy: 'Give that copybook with --from-layout FILE.',
      });
    if (name === null)
      throw new UserError({
        code: 'NO_LAYOUT',
        message: `nothing says which layout ${label} is to have`,
        remedy: 'Give --layout.',
      });
    const layout = layouts.open(name);
    const declared = declaration && collect([], () => declaredShape(layouts, declaration));
    const becomes =
      declared?.layout === layout.name && !attributesOf(from).organization
        ? { ...declared.format, encoding: from.encoding }
        : undefined;
    const migration = new Migration(source.layout, layout, { ...source, becomes }, request);
    const { format } = migration;
    outcome = { layout: layout.name };
    const isAsked = Object.keys({ ...renames, ...defaults, ...drops }).length > 0;
    if (!isAsked && kept?.layoutText === layout.text && format.lrecl === from.lrecl) return undefined;

    const own = attributesOf(from);
    const after = attributesAfter(migration, own);
    if (!after)
      throw new UserError({
        code: LAYOUT_CHANGED,
        message: `the fields of the key of ${from.name} do not lie together in ${layout.name}`,
        remedy:
          'Copy it to a sequential data set with IDCAMS REPRO, and migrate that. Then DEFINE it with its new KEYS and load it.',
      });
    await refuseMovedIndexes(session, from, migration);
    const path = lease.workFile('migrated');
    await migrateFile(migration, { ...source, path: wholePath(source) }, path);
    const given = (field: Field): string | undefined =>
      Object.entries(defaults ?? {}).find(([each]) => plainName(each) === plainName(field.name))?.[1] ?? field.initial;
    outcome = { ...outcome, fields: fatesOfFields(migration, given) };

    const formerOf = ({ name: each }: { name: string }): string => {
      const field = collect([], () => layout.locate(each).field);
      const [old] = [...migration.pairs].find(([, heir]) => heir === field) ?? [];
      return old ? fieldPath(old) : each;
    };
    const named = { layout: layouts.has(layout.name) ? layout.name : basename(layout.name), layoutText: layout.text };
    const made = { path, format, records: from.records, ...named, attributes: { ...own, ...after.attributes } };
    const keeping = {
      name: from.name,
      before: source,
      layout,
      declaration,
      formerKey: declaration?.key.map(formerOf),
      cluster: from,
    };
    const draft = await keepOrder(session, lease, made, keeping);
    const account = {
      action: 'migrate',
      source: `migration of ${numberedName(from)}`,
      terms: { renames, defaults, drops },
    } as const;
    return { draft, account, summary: `${count(from.records, 'record')} carried to ${named.layout}` };
  };
  return amend(session, dsn, { ...request, purpose: 'a migration' }, work, async (amended) => ({
    ...amended,
    ...outcome,
  }));
}
