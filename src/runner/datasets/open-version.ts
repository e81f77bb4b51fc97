/** Opens a version for a reader, once it is known to be as it was written, with the layout that it was written by. */

import { PUT_FILE_BACK } from '../../catalog/database/faults.js';
import { damageSinceLastLook } from '../../catalog/files/intact.js';
import { versionName } from '../../catalog/names.js';
import { checkNotPurged, formatOf } from '../../catalog/queries/versions.js';
import type { Version } from '../../catalog/schema.js';
import { collect, ignoreUserError, Refusal, UserError } from '../../common/errors.js';
import { declarationOf, declaredShape, siteDeclarations } from '../../job/datasets.js';
import type { DatasetDeclaration } from '../../job/model.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import { checkFits, type Layout } from '../../records/layout/layout.js';
import { listMoves, movedFields } from '../../records/layout/moved-fields.js';
import { allDeclarations } from '../jobs/find-job.js';
import type { Site } from '../open-site.js';
import type { Session } from '../session.js';
import { heldFile } from '../step/held-files.js';
import { ownLayoutOf } from './version-layout.js';

export type Opener = Pick<Session, 'site' | 'catalog'>;

export interface LayoutWish {
  /** A layout's name or a copybook, in place of the version's own. */
  readonly layout?: string;
  /** Without it, a layout that cannot be had is done without, since columns, text and bytes need none. */
  readonly byField?: boolean;
}

export interface ChosenLayout {
  readonly layout?: Layout;
  /** Why its fields may not be those that the records were written by, or why there are none. */
  readonly caution?: string;
}

export const needsFields = (form: string): boolean => ['csv', 'xlsx', 'jsonl'].includes(form);

/** The jobs are read for theirs only if no datasets.yaml has one. */
export const declarationFor = ({ root }: Site, name: string): DatasetDeclaration | undefined =>
  declarationOf(siteDeclarations(root), name) ?? declarationOf(allDeclarations(root), name);

/** The name that it recorded, or else the one declared for it, if that has its length. */
function likelyName(site: Site, version: Version): string | undefined {
  if (version.layout !== null) return version.layout;
  const declaration = declarationFor(site, version.name);
  const declared = declaration && collect([], () => declaredShape(site.layouts, declaration));
  return declared?.format.lrecl === version.lrecl ? declared.layout : undefined;
}

async function keptLayout({ site, catalog }: Opener, version: Version): Promise<Layout | undefined> {
  const own = await ownLayoutOf(catalog.db, site.layouts, version);
  return own === undefined ? undefined : site.layouts.get(own);
}

async function usualLayout(session: Opener, version: Version): Promise<ChosenLayout> {
  const kept = await keptLayout(session, version);
  const name = kept ? undefined : likelyName(session.site, version);
  const layout = name === undefined ? kept : session.site.layouts.get(name);
  if (layout) checkFits(layout, formatOf(version));
  if (name === undefined) return { layout };
  const caution = `${versionName(version)} did not keep its layout, so it is read by today's ${name}, which may have changed since.`;
  return { layout, caution };
}

async function namedLayout(session: Opener, version: Version, named: string): Promise<ChosenLayout> {
  const layout = session.site.layouts.open(named);
  checkFits(layout, formatOf(version));
  const kept = await keptLayout(session, version).catch(ignoreUserError);
  const moves = kept ? movedFields(kept, layout) : [];
  if (moves.length === 0) return { layout };
  return {
    layout,
    caution: `${named} is not the layout that ${versionName(version)} was written by: ${listMoves(moves)}.`,
  };
}

export function layoutOfVersion(session: Opener, version: Version, wish: LayoutWish = {}): Promise<ChosenLayout> {
  if (wish.layout !== undefined) return namedLayout(session, version, wish.layout);
  const usual = usualLayout(session, version);
  if (wish.byField) return usual;
  return usual.catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    return { caution: `${versionName(version)} cannot be read by field: ${error.problems[0]?.message}.` };
  });
}

export async function refuseDamaged({ catalog }: Opener, version: Version): Promise<void> {
  const damage = await damageSinceLastLook(catalog, version);
  if (!damage) return;
  const message = `${versionName(version)} ${damage === 'missing' ? 'is missing' : 'has been altered since it was written'}`;
  throw new Refusal({ code: 'DATASET_DAMAGED', at: { file: version.path }, message, remedy: PUT_FILE_BACK });
}

/** For a reader that checks the version itself, or only some of it. */
export async function openUnchecked(
  session: Opener,
  version: Version,
  wish?: LayoutWish,
): Promise<RecordSource & ChosenLayout> {
  const { path, format, label } = heldFile(session.catalog, version);
  return { paths: [path], format, label, ...(await layoutOfVersion(session, version, wish)) };
}

export async function openVersion(
  session: Opener,
  version: Version,
  wish?: LayoutWish,
): Promise<RecordSource & ChosenLayout> {
  checkNotPurged(version);
  await refuseDamaged(session, version);
  return openUnchecked(session, version, wish);
}
