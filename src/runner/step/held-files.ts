/** The files of versions as steps read them, and the check that each is as it was written. */

import { createHash } from 'node:crypto';
import type { Attributes } from '../../catalog/attributes.js';
import type { Catalog } from '../../catalog/catalog.js';
import { PUT_FILE_BACK } from '../../catalog/database/faults.js';
import { dataPathOf } from '../../catalog/files/manifest.js';
import type { SealedData } from '../../catalog/files/sealer.js';
import { damageTo } from '../../catalog/files/seals.js';
import { versionName } from '../../catalog/names.js';
import { checkNotPurged, formatOf, type StoredRecords } from '../../catalog/queries/versions.js';
import type { Version } from '../../catalog/schema.js';
import { Refusal, systemCode } from '../../common/errors.js';
import { eachCard } from '../../records/display/browse-records.js';
import { piecesOf } from '../../records/files/byte-reader.js';
import type { DataPath } from '../../records/files/extents.js';
import type { Migration } from '../../records/migrate/migration.js';
import { linesOfRecords } from '../../steps/files/record-files.js';
import type { CarriedTexts } from '../history/stored-step.js';

/** How a version of an earlier layout is shown to a step. See datasets/carry.ts. */
export interface Carry {
  readonly texts: CarriedTexts;
  /** What its entry then has. */
  readonly seenAs: Attributes & Required<Pick<StoredRecords, 'format' | 'layout'>>;
  readonly migration: Migration;
}

export interface HeldFile extends Omit<StoredRecords, 'path' | 'manifest'> {
  /** Absolute. */
  readonly path: DataPath;
  readonly label: string;
  readonly layoutAssumed?: boolean;
  /** Absent for what has not been cataloged. */
  readonly version?: Version;
  /** This process has only just sealed it, so there is no need to check it against its digest. */
  readonly fresh?: boolean;
  /** Set while it has yet to be carried. All else is of the version as it is stored. */
  readonly carry?: Carry;
}

/** One that is still in a work folder, ready to be published. */
export interface SealedFile extends HeldFile, Pick<SealedData, 'own' | 'manifest'> {}

export function heldFile(catalog: Catalog, version: Version): HeldFile {
  checkNotPurged(version);
  const { sha256, bytes, records } = version;
  const shape = { format: formatOf(version), layout: version.layout ?? undefined };
  return { ...shape, path: dataPathOf(catalog, version), sha256, bytes, records, version, label: versionName(version) };
}

function damaged({ label }: HeldFile, damage: 'missing' | 'altered'): Refusal {
  return new Refusal({
    code: 'DATASET_DAMAGED',
    message: `${label} ${damage === 'missing' ? 'is missing from the disk' : 'has been altered since it was written'}`,
    remedy: PUT_FILE_BACK,
  });
}

export async function damageOf(file: HeldFile, how?: { aside?: boolean }): Promise<Refusal | undefined> {
  const damage = await damageTo(file.path, file, how);
  return damage && damaged(file, damage);
}

/** The lines of a small file that the runner itself acts on: a procedure, control statements, a parameter or a program. */
export function checkedLines(file: HeldFile): string[] {
  try {
    const hash = createHash('sha256');
    for (const piece of piecesOf(file.path)) hash.update(piece);
    if (hash.digest('hex') !== file.sha256) throw damaged(file, 'altered');
  } catch (error) {
    throw systemCode(error) === 'ENOENT' ? damaged(file, 'missing') : error;
  }
  return [...linesOfRecords({ ...file, paths: [file.path] })];
}

/** Every record as text, with its number. */
export const eachCardIn = ({ path, format }: HeldFile, visit: (text: string, number: number) => void): Promise<void> =>
  eachCard({ paths: [path], format }, (text, number) => void visit(text, number));
