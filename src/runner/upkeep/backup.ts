/** Writes a whole site to one tar file, as of one instant, while jobs go on running, and proves that it will restore. */
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { Catalog } from '../../catalog/catalog.js';
import { CATALOG_FILE } from '../../catalog/database/faults.js';
import type { Finding } from '../../catalog/files/audit-log.js';
import type { StoredFile } from '../../catalog/files/manifest.js';
import { draftUnder } from '../../catalog/files/removal.js';
import { sealFile } from '../../catalog/files/seals.js';
import { BACKUP_PURPOSE } from '../../catalog/files/store.js';
import { verifySite } from '../../catalog/files/verify.js';
import { DECLARED_GONE } from '../../catalog/lease.js';
import { disownLeases } from '../../catalog/queries/leases.js';
import { keptFiles } from '../../catalog/queries/stored-files.js';
import { explainFileError } from '../../common/errors.js';
import { secretFilesOf } from '../../site/secrets.js';
import { type Session, withLease } from '../session.js';
import { type SiteText, siteTextAt } from './backup-contents.js';
import { withCatalog } from './site-state.js';
import { type Source, sendArchive, writeArchive } from './write-backup.js';

export interface Backup extends Omit<SiteText, 'members'> {
  /** The target, unless that holds an earlier backup and this one has damage. */
  readonly writtenTo: string;
  readonly files: number;
  readonly head: string;
  /** What is wrong with the site, and so with the backup. */
  readonly findings: readonly Finding[];
}

interface Snapshot extends Pick<Backup, 'head' | 'findings'> {
  readonly files: readonly StoredFile[];
}

/** Verifies the copy of the catalog, as a restore will. */
async function takeSnapshot({ backend, root }: Catalog, path: string): Promise<Snapshot> {
  await backend.snapshotTo(path);
  return withCatalog(Catalog.openSnapshot(root, path), async (copy) => {
    // Wherever it is restored, the processes that were at work are not, and their runs become interrupted.
    await disownLeases(copy.db, DECLARED_GONE);
    const { head, findings } = await verifySite(copy);
    // A file that the snapshot does not name stays out of the backup, and so does it no harm.
    const own = findings.filter(({ problem, what }) => problem !== 'added' || !/^(data|spool)\//.test(what));
    return { head, findings: own, files: await keptFiles(copy.db) };
  });
}

async function sourcesOf(root: string, text: SiteText, snapshot: Snapshot, copy: string): Promise<Map<string, Source>> {
  const sources = new Map<string, Source>();
  const digestOf = async (path: string): Promise<string> => (await sealFile(join(root, path))).sha256;
  for (const [from, stats] of text.members) {
    const content = stats.isFile() ? await digestOf(from) : stats.isDirectory() ? 'Directory' : 'SymbolicLink';
    sources.set(from, { from, stats, content });
  }
  sources.set(CATALOG_FILE, { from: copy, stats: statSync(join(root, copy)), content: await digestOf(copy) });
  const damaged = new Set(snapshot.findings.map(({ detail }) => detail));
  for (const { path, sha256 } of snapshot.files) {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isFile())
      sources.set(path, { from: path, stats, content: damaged.has(path) ? await digestOf(path) : sha256 });
  }
  return sources;
}

/** A backup of a damaged site must not take the place of one that may be the only cure. */
function placeFor(target: string, { findings }: Snapshot): string {
  if (findings.length === 0 || !statSync(target, { throwIfNoEntry: false })?.isFile()) return target;
  return join(dirname(target), `damaged-${basename(target)}`);
}

export function backUp(session: Session, target: string, { gzip = false } = {}): Promise<Backup> {
  const { catalog } = session;
  const { root } = catalog;
  // While this lease stands, no file that the snapshot names is taken off the disk.
  return withLease(session, BACKUP_PURPOSE, async (lease) => {
    const copy = lease.workFile('catalog');
    const snapshot = await takeSnapshot(catalog, copy);
    const text = siteTextAt(root, resolve(target), secretFilesOf(session.site.settings));
    const archive = { root, gzip, sources: await sourcesOf(root, text, snapshot, relative(root, copy)) };
    const writtenTo = placeFor(target, snapshot);
    const existing = statSync(writtenTo, { throwIfNoEntry: false });
    try {
      if (existing && !existing.isFile() && !existing.isDirectory()) await sendArchive(archive, writtenTo);
      else {
        // A link, such as /dev/stdout, is written through and not replaced.
        const file = existing ? realpathSync(writtenTo) : writtenTo;
        await writeArchive(archive, draftUnder(lease, file), file);
      }
    } catch (error) {
      throw explainFileError(error, writtenTo);
    }
    const { head, findings, files } = snapshot;
    await catalog.change((change) => change.log({ kind: 'backup', summary: `backed up the site as of head ${head}` }));
    return { writtenTo, files: files.length, head, findings, leftOut: text.leftOut, unkept: text.unkept };
  });
}
