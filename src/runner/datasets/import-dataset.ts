/** Importing a data set by hand. It takes the data set's lock and is logged, as a step's work is. */

import { basename } from 'node:path';
import { type Attributes, attributesOf, ownerOf, splitMember } from '../../catalog/attributes.js';
import type { Change } from '../../catalog/events.js';
import type { Seal } from '../../catalog/files/manifest.js';
import { sealFiles } from '../../catalog/files/seals.js';
import { publishInTurns } from '../../catalog/files/store.js';
import type { Lease } from '../../catalog/lease.js';
import { checkWritable, type DatasetName, fileNameOf, versionName } from '../../catalog/names.js';
import {
  addVersions,
  currentVersion,
  formatOf,
  type NewVersion,
  newestVersion,
  newestVersions,
  type StoredRecords,
} from '../../catalog/queries/versions.js';
import type { Database, Version } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import { giveWay } from '../../common/turns.js';
import { count } from '../../common/wording.js';
import { CARD_IMAGES, declarationOf, declaredShape } from '../../job/datasets.js';
import type { DatasetDeclaration } from '../../job/model.js';
import { importFile } from '../../records/convert/import-file.js';
import { dataLength, type RecordFormat } from '../../records/files/format.js';
import { columnsOfLayout, storedColumns, TEXT } from '../../records/layout/columns.js';
import type { Reading } from '../decks/decks.js';
import { allDeclarations } from '../jobs/find-job.js';
import { refuseHalfwayRuns } from '../run/halfway.js';
import { withLocks } from '../run/wait-for-locks.js';
import { type Session, withLease } from '../session.js';
import { formatAfterConversion } from './conversion.js';
import { isOfAssumedLayout, layoutForImport } from './import-layout.js';
import { placeByHand } from './new-generation.js';

export interface Terms {
  readonly reason?: string;
  readonly override?: string;
  /** How many milliseconds to wait for the data set. By default there is no limit. */
  readonly patience?: number;
  /** May refuse, once the data set is locked. */
  readonly precondition?: (db: Database) => Promise<void>;
}

export interface Importing extends Terms {
  readonly file: string;
  /** What the catalog says that it came from. By default the file's name. */
  readonly source?: string;
  readonly attributes?: Attributes;
  readonly format?: Partial<RecordFormat>;
  /** A layout's name, or the path of a copybook. */
  readonly layout?: string;
  /** The file is an edited copy of this version, so its columns are by that one's layout and not by today's. */
  readonly laidOutAs?: Version;
  readonly reading?: Reading;
}

/** A user's file as records, in the work folder. */
type Staged = Pick<NewVersion, 'attributes' | 'source'> & {
  readonly wanted: DatasetName;
  readonly file: Omit<StoredRecords, keyof Seal>;
};

/** What is known of a data set or library before its files are read. It is looked up once, however many they are. */
interface Background {
  readonly declaration?: DatasetDeclaration;
  readonly owner?: Version;
  readonly newest: ReadonlyMap<string, Version>;
}

async function stage(
  session: Session,
  lease: Lease,
  { declaration, owner, newest }: Background,
  [wanted, importing]: readonly [DatasetName, Importing],
): Promise<Staged> {
  const { site, catalog, notice } = session;
  const { name } = wanted;
  const declared = declaration && declaredShape(site.layouts, declaration);
  // With nothing said, a new version is like the last, and a new member like its library.
  const last = name === ownerOf(name) ? owner : newest.get(name);
  const model = last ?? owner;
  const isDescribed = importing.layout !== undefined || importing.format?.lrecl !== undefined;
  const likeLast =
    model && !attributesOf(model).unformatted
      ? { format: formatOf(model), layout: model.layout ?? undefined }
      : undefined;
  const usual = declared ?? (isDescribed ? undefined : (likeLast ?? (splitMember(name) && CARD_IMAGES)));
  const layout = await layoutForImport(session, importing, { name: usual?.layout, model });
  const replaced = wanted.absolute === undefined ? last : await currentVersion(catalog.db, name, wanted.absolute);
  const converted = await formatAfterConversion(session, replaced, layout);
  const isFramed = (importing.format?.recfm ?? importing.format?.lrecl) !== undefined;
  // An edited copy that keeps an earlier layout keeps that one's record length too, whatever is declared today.
  const { laidOutAs } = importing;
  const isOld = laidOutAs?.name === name && layout !== undefined && layout !== site.layouts.today(layout.name);
  const inherited = isOld
    ? formatOf(laidOutAs)
    : (usual?.format ?? (isFramed ? converted && { encoding: converted.encoding } : converted));
  const path = lease.workFile(name);
  const read = await importFile(importing.file, path, {
    ...importing.reading,
    // A program may read a member's cards by their place, and a blank one means "no value".
    keepBlankLines: splitMember(name) !== undefined,
    layout,
    format: { ...inherited, ...importing.format },
  });
  if (
    declared &&
    !isOld &&
    (declared.format.lrecl !== read.format.lrecl || declared.format.recfm !== read.format.recfm)
  ) {
    const shown = ({ recfm, lrecl }: RecordFormat): string => `${recfm} ${lrecl}`;
    throw new UserError({
      code: 'LENGTH_MISMATCH',
      at: declaration.at,
      message: `${name} is declared as ${shown(declared.format)}, not ${shown(read.format)}`,
      remedy: 'Check the file, or use another name.',
    });
  }
  for (const note of read.notes) notice(note);
  const asa = !isDescribed && model && attributesOf(model).asa ? { asa: true } : undefined;
  const label = importing.reading?.shownAs ?? importing.file;
  const columns = layout ? columnsOfLayout(layout) : read.isText ? TEXT.repeat(dataLength(read.format)) : undefined;
  // A layout is kept with the version, and says more.
  const known = layout || !columns ? undefined : { columns: storedColumns(columns) };
  const own = importing.attributes ?? asa;
  const isClustered = last !== undefined && attributesOf(last).organization !== undefined;
  const isKeyed = declaration?.key.length && layout && layout.name === declared?.layout && !isOld && !isClustered;
  const ordered = isKeyed
    ? await (await import('./kept-in-order.js')).inDeclaredOrder(
        session,
        lease,
        { ...declaration, name },
        { path, format: read.format, layout, label },
      )
    : path;
  const plain = { path: ordered, format: read.format, label, attributes: known ? { ...own, ...known } : own };
  const { attributes, ...stored } = isClustered
    ? await (await import('./clusters.js')).asCluster(session, lease, last, { ...plain, columns })
    : plain;
  const isAssumed = layout !== undefined && (await isOfAssumedLayout(session, laidOutAs));
  const file = {
    ...stored,
    records: read.records,
    layout: layout && (site.layouts.has(layout.name) ? layout.name : basename(layout.name)),
    layoutText: isAssumed ? undefined : layout?.text,
  };
  const marked = isAssumed ? { ...attributes, layoutAssumed: true } : attributes;
  return { wanted, file, attributes: marked, source: importing.source ?? basename(importing.file) };
}

/** Catalogs the files of one data set, or of members of one library. */
async function enter(
  change: Change,
  lease: Lease,
  { declaration }: Background,
  sealed: readonly (Staged & { readonly file: StoredRecords })[],
): Promise<Version[]> {
  const [first] = sealed;
  if (!first) return [];
  const { generation, generationVersion } = await placeByHand(change, lease, first.wanted, {
    ...first,
    declaration,
    format: first.file.format,
  });
  const placed = sealed.map(({ wanted, file, attributes: given, source }) => {
    const rest = { source, attributes: generationVersion ? { ...given, generationVersion } : given };
    const own = { kind: 'dataset', name: wanted.name, generation } as const;
    return { ...rest, ...own, from: file.path, file: { ...file, path: lease.storedPath(fileNameOf(own)) } };
  });
  await publishInTurns(
    lease.catalog,
    placed.map(({ from, file }) => ({ from, path: file.path })),
  );
  return addVersions(change, placed);
}

function summaryOf(name: string, versions: readonly Version[]): string {
  const [only] = versions;
  const records = count(
    versions.reduce((sum, each) => sum + each.records, 0),
    'record',
  );
  return only && versions.length === 1
    ? `imported ${versionName(only)}, ${records} from ${only.source}`
    : `imported ${count(versions.length, 'member')} into ${name}, ${records}`;
}

/** All of them, or none. They are of one data set or library. */
export function importAll(
  session: Session,
  name: string,
  files: readonly (readonly [DatasetName, Importing])[],
): Promise<Version[]> {
  const { reason, override, patience, precondition } = files[0]?.[1] ?? {};
  const { db } = session.catalog;
  return withLease(session, `an import of ${name}`, async (lease) => {
    const background = {
      declaration: declarationOf(allDeclarations(session.site.root), name),
      owner: await newestVersion(db, name),
      newest: await newestVersions(
        db,
        files.flatMap(([wanted]) => (wanted.name === name ? [] : wanted.name)),
      ),
    };
    const staged: Staged[] = [];
    for (const each of files) {
      staged.push(await stage(session, lease, background, each));
      await giveWay();
    }
    const seals = await sealFiles(staged.map(({ file }) => file.path));
    const sealed = staged.map((each, index) => ({ ...each, file: { ...each.file, ...(seals[index] as Seal) } }));
    return withLocks(session, lease, new Map([[name, 'write']]), {
      patience,
      async granted(change) {
        await precondition?.(change.db);
        await refuseHalfwayRuns(change, { updates: [name], override });
        const versions = await enter(change, lease, background, sealed);
        await change.log({ kind: 'import', object: name, why: reason, summary: summaryOf(name, versions) });
        return versions;
      },
    });
  });
}

export async function importDataset(session: Session, wanted: DatasetName, importing: Importing): Promise<Version> {
  checkWritable(wanted);
  const [version] = await importAll(session, ownerOf(wanted.name), [[wanted, importing]]);
  await (await import('./find-records.js')).prepareToFind(session, version as Version);
  return version as Version;
}

/** Each file of the folder becomes a member, under its name without the ending. Other members stay. */
export async function importLibrary(session: Session, wanted: DatasetName, importing: Importing): Promise<Version[]> {
  checkWritable(wanted);
  const { name, relative, absolute } = wanted;
  if (splitMember(name) || (relative ?? absolute) !== undefined)
    throw new UserError({
      code: 'BAD_DATASET_NAME',
      message: 'a folder becomes a library',
      remedy: "Give the library's name alone.",
    });
  const members = (await import('./libraries.js')).membersInFolder(importing.file);
  const reading = { ...importing.reading, from: importing.reading?.from ?? 'text', expandTabs: true } as const;
  return importAll(
    session,
    name,
    [...members].map(([member, file]) => [{ name: `${name}(${member})` }, { ...importing, file, reading }]),
  );
}
