/** Keeps the keys of a version that was made by hand as valid as those of the one that it was made from. */
import { attributesOf } from '../../catalog/attributes.js';
import type { Lease } from '../../catalog/lease.js';
import type { Version } from '../../catalog/schema.js';
import { collect, ignoreUserError, UserError } from '../../common/errors.js';
import type { DatasetDeclaration } from '../../job/model.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import { columnsOfLayout } from '../../records/layout/columns.js';
import type { Layout } from '../../records/layout/layout.js';
import { keyOrderFor } from '../../steps/files/key-order.js';
import { type Break, type Ordering, surveyOrder } from '../../tools/order/survey-order.js';
import { indexesOf } from '../datasets/dependents.js';
import { orderByFields, orderOfCluster, sortedBy } from '../datasets/kept-in-order.js';
import type { Session } from '../session.js';
import type { Draft } from './draft.js';

export interface Keeping {
  readonly name: string;
  /** The records that the draft was made from, and the layout of its own. */
  readonly before: RecordSource;
  readonly layout?: Layout;
  readonly declaration?: Pick<DatasetDeclaration, 'key' | 'order'>;
  /** The key's fields as `before` names them, if otherwise. */
  readonly formerKey?: readonly string[];
  /** The cluster whose indexes it must suit. */
  readonly cluster?: Version;
}

const duplicate = ({ key }: Break, holder: string): UserError =>
  new UserError({
    code: 'DUPLICATE_KEY',
    message: `two records would have the key ${key}, and ${holder} takes each key once`,
    remedy: 'Nothing was changed.',
  });

const sourceOf = ({ path, format }: Draft, { name, layout }: Keeping): RecordSource => ({
  paths: [path],
  format,
  layout,
  label: name,
});
const withPath = (draft: Draft, path: string | undefined): Draft =>
  path ? { ...draft, path, isReordered: true } : draft;

async function ofCluster(session: Session, lease: Lease, draft: Draft, keeping: Keeping): Promise<Draft> {
  const { name, layout, cluster } = keeping;
  const { key } = draft.attributes;
  const { encoding } = draft.format;
  const source = sourceOf(draft, keeping);
  for (const index of cluster ? await indexesOf(session.catalog.db, cluster) : []) {
    const { key: own, unique, built } = attributesOf(index);
    const { repeat } = own && unique && built ? await sortedBy(lease, source, orderOfCluster({}, own, encoding)) : {};
    if (repeat) throw duplicate(repeat, index.name);
  }
  if (!key) return draft;
  const usual = session.site.settings.sort.collate ?? 'ebcdic';
  const order = draft.attributes.collate
    ? {}
    : keyOrderFor({ ...source, columns: layout && columnsOfLayout(layout) }, key, usual);
  const attributes = { ...draft.attributes, ...order };
  const { repeat, path } = await sortedBy(lease, source, orderOfCluster(attributes, key, encoding));
  if (repeat) throw duplicate(repeat, name);
  return withPath({ ...draft, attributes }, path);
}

/** A declared key is no proof of an order, so records are sorted only if they were in that order, or `order` asks for it. */
export async function keepOrder(session: Session, lease: Lease, draft: Draft, keeping: Keeping): Promise<Draft> {
  if (draft.attributes.organization) return ofCluster(session, lease, draft, keeping);
  const { name, before, layout, declaration } = keeping;
  const keys = declaration?.key.map((field) => field.name) ?? [];
  const usual = session.site.settings.sort.collate;
  const orders = (usual ? [usual] : (['data', 'ebcdic'] as const)).flatMap((collate) => {
    const { layout: earlier } = before;
    const now =
      layout && keys.length > 0 && collect([], () => orderByFields({ ...before, ...draft, layout }, keys, collate));
    const then =
      earlier && collect([], () => orderByFields({ ...before, layout: earlier }, keeping.formerKey ?? keys, collate));
    return now ? { now, then } : [];
  });

  let held: { now: Ordering; repeats?: number } | undefined;
  for (const { now, then } of orders) {
    // A record that is too broken to have a key may be the very one that is being mended.
    const survey = await (then && surveyOrder(before, then))?.catch(ignoreUserError);
    if (!survey || survey.lower) continue;
    held = { now, repeats: survey.repeats };
    break;
  }
  held ??= declaration?.order ? orders[0] : undefined;
  if (!held) return draft;
  const { path, repeat, repeats } = await sortedBy(lease, sourceOf(draft, keeping), held.now);
  const isWorse = repeat && held.repeats !== undefined && repeats > held.repeats;
  if (isWorse && declaration?.order === 'unique') throw duplicate(repeat, name);
  if (isWorse && held.repeats === 0) session.notice(`Each key was there once, and ${repeat.key} is now there twice.`);
  return withPath(draft, path);
}
