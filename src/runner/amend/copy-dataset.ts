/** Copies some or all of a version's records to another data set, masking fields on the way. */
import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Attributes, attributesOf, isCluster, ownerOf, splitMember } from '../../catalog/attributes.js';
import { checkWritable, type DatasetName, versionName } from '../../catalog/names.js';
import { newestVersion } from '../../catalog/queries/versions.js';
import type { Version } from '../../catalog/schema.js';
import { draftOf, syncToDisk } from '../../common/durable-files.js';
import { collect, systemCode, UserError } from '../../common/errors.js';
import { giveWay, RECORDS_BETWEEN_LOOKS } from '../../common/turns.js';
import { count, listOf } from '../../common/wording.js';
import { declaredShape } from '../../job/datasets.js';
import { dataLength } from '../../records/files/format.js';
import { RecordWriter } from '../../records/files/record-writer.js';
import { SETTINGS_FILE } from '../../site/library.js';
import { readSecret } from '../../site/secret-source.js';
import { unknownSecrets } from '../../site/secrets.js';
import { RecordMasker } from '../../tools/mask/mask-records.js';
import { openMatches, prepareToFind } from '../datasets/find-records.js';
import { placeByHand } from '../datasets/new-generation.js';
import { declarationFor } from '../datasets/open-version.js';
import { refuseRecordless } from '../datasets/records-named.js';
import { refuseHalfwayRuns } from '../run/halfway.js';
import { withLocks } from '../run/wait-for-locks.js';
import { type Session, withLease } from '../session.js';
import { layoutKeptBy, sealDraft } from './draft.js';
import { keepOrder } from './keep-order.js';

export interface CopyRequest {
  readonly where?: string;
  readonly mask?: readonly string[];
  /** The site's secret that keys the masking. */
  readonly secret?: string;
  /** Names the fields, in place of the version's own. */
  readonly layout?: string;
  readonly reason?: string;
  readonly override?: string;
}

const USUAL_SECRET = 'MASKING_KEY';
const KEY_FILE = 'data/masking.key';

/** A site that names no secret gets a key of its own. Of two processes that make it at once, one wins. */
function maskingKey({ site: { root, settings }, notice }: Session, name = USUAL_SECRET): string {
  const source = settings.secrets[name];
  if (source) return readSecret(root, source);
  if (name !== USUAL_SECRET) throw new UserError(unknownSecrets(settings, [name]));
  const path = join(root, KEY_FILE);
  if (!existsSync(path)) {
    const draft = draftOf(path);
    writeFileSync(draft, randomBytes(32).toString('hex'), { mode: 0o600 });
    syncToDisk(draft);
    try {
      linkSync(draft, path);
    } catch (error) {
      if (systemCode(error) !== 'EEXIST') throw error;
    } finally {
      rmSync(draft);
    }
    notice(
      `Made ${KEY_FILE}, since ${SETTINGS_FILE} has no secret ${USUAL_SECRET}. Keep it from those who get the masked data.`,
    );
  }
  return readSecret(root, { file: KEY_FILE });
}

/** A cluster stays as it is defined. A new name is a cluster if the source is one. */
function attributesFor(from: Version, present: Version | undefined, isPlain: boolean): Attributes {
  const own = attributesOf(from);
  const { asa, columns } = own;
  if (present) refuseRecordless(present);
  const model = present ? attributesOf(present) : isPlain ? own : {};
  if (!isCluster(model)) return { asa, columns };
  const { organization, key, longest, reusable, collate, keyColumns } = model;
  const room = dataLength(from);
  if (room <= (longest ?? room) && (!key || key.offset + key.length <= room))
    return { organization, key, longest, reusable, collate, keyColumns, columns };
  const message = `${present?.name} is a cluster that does not take records of ${room} bytes`;
  throw new UserError({ code: 'LENGTH_MISMATCH', message, remedy: 'Copy them to another name.' });
}

export async function copyDataset(
  session: Session,
  from: Version,
  wanted: DatasetName,
  request: CopyRequest,
): Promise<Version> {
  checkWritable(wanted);
  const { site, notice } = session;
  const { where, mask = [], reason: why, override } = request;
  const { name } = wanted;
  const declaration = declarationFor(site, ownerOf(name));
  const declared = declaration && collect([], () => declaredShape(site.layouts, declaration));
  if (
    declared &&
    (declared.layout ?? '') !== from.layout &&
    (declared.format.lrecl !== from.lrecl || declared.format.recfm !== from.recfm)
  ) {
    const message = `${name} is declared as ${declared.format.recfm} ${declared.format.lrecl}, and ${versionName(from)} is ${from.recfm} ${from.lrecl}`;
    throw new UserError({ code: 'LENGTH_MISMATCH', at: declaration.at, message, remedy: 'Copy it to another name.' });
  }
  const { source, matches } = await openMatches(session, from, { where, layout: request.layout });
  if (source.caution) notice(source.caution);
  const masker = mask.length > 0 ? new RecordMasker(source, mask, maskingKey(session, request.secret)) : undefined;

  return withLease(session, `a copy to ${name}`, async (lease) => {
    const path = lease.workFile('copy');
    const writer = new RecordWriter(path, source.format, { label: name });
    try {
      for (let found = matches.look(); found !== undefined; found = matches.look()) {
        if (found && masker) writer.write(masker.mask(matches));
        else if (found) writer.write(matches.buffer, matches.start, matches.length);
        if (matches.count % RECORDS_BETWEEN_LOOKS === 0) await giveWay();
      }
      writer.close();
    } finally {
      matches.close();
      writer.abandon();
    }
    for (const note of [...matches.condition.notes(), ...(masker?.notes() ?? [])]) notice(note);

    const locks = new Map([[ownerOf(name), 'write' as const]]);
    const present = await withLocks(session, lease, locks, { granted: ({ db }) => newestVersion(db, name) });
    const isPlain =
      !splitMember(name) && !declaration?.generations && (wanted.relative ?? wanted.absolute) === undefined;
    const own = attributesFor(from, present, isPlain);
    const attributes =
      own.organization === 'numbered' && where === undefined ? { ...own, empty: attributesOf(from).empty } : own;
    const made = {
      path,
      format: source.format,
      records: writer.count,
      ...(await layoutKeptBy(session, from)),
      attributes,
    };
    const keyed = declaration?.key.length ? declaration : declarationFor(site, ownerOf(from.name));
    const draft = await keepOrder(session, lease, made, {
      name,
      before: source,
      layout: source.layout,
      declaration: keyed,
      cluster: present,
    });
    // The condition may name a clear value, and a masked copy is for those who must see none.
    const terms = masker ? { mask } : { where };
    const account = {
      action: 'copy',
      from,
      why,
      terms,
      source: `${masker ? 'masked ' : ''}copy of ${versionName(from)}`,
    } as const;
    const enter = await sealDraft(lease, draft, account);
    const version = await lease.change(async (change) => {
      await refuseHalfwayRuns(change, { updates: [ownerOf(name)], override });
      const place = await placeByHand(change, lease, wanted, {
        declaration,
        format: source.format,
        source: account.source,
      });
      const copy = await enter(change, { kind: 'dataset', name, ...place });
      const masked = masker ? `, masking ${listOf(mask.map((each) => each.toUpperCase()))}` : '';
      const summary = `${versionName(copy)} is a ${account.source}: ${count(copy.records, 'record')}${masked}`;
      await change.log({ kind: 'copy', object: versionName(copy), why, summary });
      return copy;
    });
    await prepareToFind(session, version);
    return version;
  });
}
