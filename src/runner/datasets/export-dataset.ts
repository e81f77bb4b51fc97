/** Exporting a version by hand, in the forms and to the places that an `export` step has. */
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attributesOf } from '../../catalog/attributes.js';
import { sealFile } from '../../catalog/files/seals.js';
import { versionName } from '../../catalog/names.js';
import type { Version } from '../../catalog/schema.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import { showPlace, type Whereabouts } from '../../steps/transfer/paths.js';
import { putFile } from '../../steps/transfer/put-file.js';
import { withStore } from '../../steps/transfer/with-store.js';
import { type Writing, writeDataset } from '../../steps/transfer/write-form.js';
import { type Session, withLease } from '../session.js';

export interface Exporting extends Pick<Writing, 'name' | 'form' | 'note'> {
  readonly version: Version;
  readonly source: RecordSource;
}

/** Lends `use` the finished file. */
export async function withExported<T>(
  { version, source, ...writing }: Exporting,
  use: (path: string) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'jobstream-'));
  const newFile = (): string => join(folder, randomUUID());
  const titles = { heading: versionName(version), banner: [`SHA-256  ${version.sha256}`], created: version.created_at };
  try {
    return await use(
      await writeDataset({ ...source, asa: attributesOf(version).asa }, { ...writing, ...titles, newFile }),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** What goes to a server is logged, and joins the version's history. */
export function sendVersion(
  session: Session,
  exporting: Exporting,
  target: Whereabouts,
  overwrite: boolean,
): Promise<void> {
  const what = versionName(exporting.version);
  const place = showPlace(target);
  const send = (path: string, seal: { sha256: string; bytes: number }): Promise<boolean> =>
    withStore(session.site.root, target, (store) =>
      putFile(store, { file: { ...seal, path }, to: target.path, overwrite, sender: randomUUID() }),
    );
  return withExported(exporting, async (path) => {
    const { sha256, bytes } = await sealFile(path);
    if (!target.connection) return void (await send(path, { sha256, bytes }));
    return withLease(session, `an export of ${what}`, async (lease) => {
      await send(path, { sha256, bytes });
      await lease.change(async (change) => {
        const sent = { item: 'file', state: 'sent', what, place, sha256, bytes } as const;
        await change.insert('transfers', { ...sent, version_id: exporting.version.id, at: change.at });
        await change.log({ kind: 'outside', summary: `sent ${what} to ${place}` });
      });
    });
  });
}
