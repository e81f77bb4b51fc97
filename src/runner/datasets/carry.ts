/**
 * Shows a step the records of an earlier layout as today's copybook has them, where that is noted `@carry`.
 *
 * The catalog is not changed. The step gets a carried copy in its run's work folder, and records both texts, so a trial,
 * a replay, a restart and a backout all deal in the versions that were really there.
 */
import { type Attributes, attributesOf, isCluster } from '../../catalog/attributes.js';
import { sealFile } from '../../catalog/files/seals.js';
import type { Lease } from '../../catalog/lease.js';
import type { Database } from '../../catalog/schema.js';
import { sha256 } from '../../common/digest.js';
import { collect, UserError } from '../../common/errors.js';
import { dataLength } from '../../records/files/format.js';
import { BINARY, columnsAt, columnsOfLayout, storedColumns, TEXT } from '../../records/layout/columns.js';
import { isKept } from '../../records/layout/layout-rules.js';
import type { Layouts } from '../../records/layout/layouts.js';
import { keyAfter, migrateFile } from '../../records/migrate/migrate-file.js';
import { Migration } from '../../records/migrate/migration.js';
import { type Carry, damageOf, type HeldFile } from '../step/held-files.js';
import { indexesOf } from './dependents.js';

/** Those of its attributes that go by columns. Undefined if its key has come apart. */
export function attributesAfter(
  migration: Migration,
  own: Attributes,
): { attributes: Attributes; keepsOrder: boolean } | undefined {
  const moved = own.key && keyAfter(migration, own.key);
  if (own.key && !moved) return undefined;
  const key = moved?.key;
  const growth = Math.max(0, migration.is.length - migration.was.length);
  const longest = own.longest && Math.max(own.longest + growth, dataLength(migration.format));
  const columns = key && columnsAt(columnsOfLayout(migration.is), key.offset, key.length).replace(/[^b]/g, TEXT);
  const isMixed = own.collate === 'ebcdic' && columns?.includes(BINARY);
  const keyColumns =
    key?.length === own.key?.length && moved?.keepsOrder
      ? own.keyColumns
      : isMixed
        ? storedColumns(columns)
        : undefined;
  return { attributes: { key, longest, keyColumns, columns: undefined }, keepsOrder: moved?.keepsOrder ?? true };
}

/** Undefined where there is nothing to do, or where only `dataset migrate` can do it, which then says why. */
export async function carryOf(db: Database, layouts: Layouts, file: HeldFile): Promise<Carry | undefined> {
  const { layout: from, version } = file;
  const today = isKept(from) ? layouts.today(from) : undefined;
  if (!from || !today || !version) return undefined;
  const own = attributesOf(version);
  if (own.unformatted || (own.organization && !isCluster(own))) return undefined;
  const migration = collect([], () => new Migration(layouts.get(from), today, file));
  const after = migration && !migration.isIdle(file.format) ? attributesAfter(migration, own) : undefined;
  if (!migration || !after?.keepsOrder) return undefined;
  // An index is a version of its own, which no step would write with its new key.
  for (const { key } of (await indexesOf(db, version)).map(attributesOf))
    if (key && JSON.stringify(keyAfter(migration, key)?.key) !== JSON.stringify(key)) return undefined;
  return {
    texts: { from: { layout: from }, to: { layout: `${today.name}@${sha256(today.text)}` } },
    seenAs: { ...after.attributes, format: migration.format, layout: today.name },
    migration,
  };
}

async function migrateHeld(file: HeldFile, migration: Migration, target?: string): Promise<void> {
  try {
    await migrateFile(migration, file, target);
  } catch (error) {
    if (!(error instanceof UserError) || !error.code?.match(/^(BAD_|FIELD_|SHORT_)/)) throw error;
    const command = `jobstream dataset migrate '${file.label.replace(/@\d+$/, '')}'`;
    throw new UserError(
      error.problems.map((problem) => ({
        ...problem,
        remedy:
          `So it cannot be carried to today's ${migration.is.name} unasked. Use \`${command}\`.\n${problem.remedy ?? ''}`.trim(),
      })),
    );
  }
}

const MOST_REMEMBERED = 1000;
const proven = new Set<string>();
const keyOf = ({ sha256: digest }: HeldFile, { texts }: Pick<Carry, 'texts'>): string =>
  JSON.stringify([digest, texts]);

/** Refuses a version with a value that would be lost. */
export async function checkCarry(file: HeldFile, carry: Carry): Promise<void> {
  if (proven.has(keyOf(file, carry))) return;
  // A damaged file is for its step to report.
  if (!(await damageOf(file))) await migrateHeld(file, carry.migration);
  if (proven.size >= MOST_REMEMBERED) proven.clear();
  proven.add(keyOf(file, carry));
}

const copies = new WeakMap<Lease, Map<string, Pick<HeldFile, 'path' | 'sha256' | 'bytes'>>>();

/** The file as its step is to see it. One copy serves all the steps of a run. */
export async function carried(lease: Lease, file: HeldFile, carry: Omit<Carry, 'seenAs'>): Promise<HeldFile> {
  const { migration } = carry;
  const made = copies.get(lease) ?? new Map();
  copies.set(lease, made);
  const key = keyOf(file, carry);
  if (!made.has(key)) {
    const damage = await damageOf(file);
    if (damage) throw damage;
    const path = lease.workFile('carried');
    await migrateHeld(file, migration, path);
    made.set(key, { path, ...(await sealFile(path)) });
  }
  return {
    ...file,
    ...made.get(key),
    format: migration.format,
    layout: migration.is.name,
    fresh: true,
    carry: undefined,
  };
}

/** As a step recorded it. `layouts` must know both texts. */
export function carriedAgain(lease: Lease, layouts: Layouts, file: HeldFile, texts: Carry['texts']): Promise<HeldFile> {
  const migration = new Migration(layouts.get(texts.from.layout), layouts.get(texts.to.layout), file);
  return carried(lease, file, { texts, migration });
}
