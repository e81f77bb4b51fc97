/**
 * Puts a version that was made by hand in the place of another: a data set, any generation, a deck, or a temporary of a
 * stopped run. The earlier version stays, so whatever read it can still be replayed.
 */
import { amendmentsBehind } from '../../catalog/amendments.js';
import { ownerOf } from '../../catalog/attributes.js';
import type { Change } from '../../catalog/events.js';
import type { Lease } from '../../catalog/lease.js';
import { numberedName, parseDatasetName, runName, versionName } from '../../catalog/names.js';
import { versionHistory } from '../../catalog/queries/dataset-lists.js';
import { leaseOfRun } from '../../catalog/queries/leases.js';
import { runById } from '../../catalog/queries/runs.js';
import { standingUsersOf } from '../../catalog/queries/steps.js';
import { checkNotPurged, currentVersion, versionById } from '../../catalog/queries/versions.js';
import type { Database, Version } from '../../catalog/schema.js';
import { STOPPED } from '../../catalog/statuses.js';
import { Refusal, UserError } from '../../common/errors.js';
import { prepareToFind } from '../datasets/find-records.js';
import { versionToRead } from '../datasets/records-named.js';
import { findDeck, refuseCorrected } from '../decks/decks.js';
import { loadRun } from '../history/run-record.js';
import { resumingPoint } from '../repair/restart-safety.js';
import { withLocks } from '../run/wait-for-locks.js';
import { type Session, withLease } from '../session.js';
import { type Account, type Draft, logChanges, sealDraft } from './draft.js';

export interface Amending {
  /** Does all the work, and keeps none of it. */
  readonly preview?: boolean;
  readonly reason?: string;
}

export interface Amended {
  readonly from: Version;
  /** Absent after a preview, and where nothing changed. */
  readonly version?: Version;
  /** The stopped run that owns it, or that would bring it back. */
  readonly run?: number;
}

const refusal = (message: string, remedy?: string): Refusal => new Refusal({ code: 'NOT_WRITABLE', message, remedy });

/** The stopped run whose restart would bring a deleted version back, as it does a DISP=(OLD,DELETE) after an abend. */
async function runThatDeleted(db: Database, version: Version): Promise<number | undefined> {
  if (version.state !== 'deleted' || (await currentVersion(db, version.name, version.generation))) return undefined;
  const amended = await amendmentsBehind(db, version);
  const ids = [version.id, ...amended.map(({ from_id }) => from_id)];
  for (const { id, status } of [...(await standingUsersOf(db, ids)).values()].flat()) {
    if (!STOPPED.includes(status)) continue;
    const record = await loadRun(db, id);
    const files = record.standing.slice(resumingPoint(record)).flatMap((step) => step.files);
    if (files.some((file) => file.use === 'deleted' && ids.includes(file.version.id))) return id;
  }
  return undefined;
}

/** Refuses one that must stay as it is. Gives the run that it belongs to, if any. */
async function checkAmendable(db: Database, version: Version): Promise<number | undefined> {
  const name = versionName(version);
  checkNotPurged(version);
  if (version.kind === 'rejects')
    throw refusal(
      `${name} is a run's record of the cards that it rejected`,
      'Correct them with `jobstream deck rejects`.',
    );
  const deleter = await runThatDeleted(db, version);
  if (version.state !== 'current' && deleter === undefined)
    throw refusal(
      `${numberedName(version)} is no longer current`,
      `See \`jobstream dataset history ${version.name}\`.`,
    );
  const deck = version.kind === 'deck' ? await findDeck(db, version.name) : undefined;
  if (deck?.state === 'withdrawn') throw refusal(`${name} has been withdrawn`);
  if (deck) await refuseCorrected(db, deck, 'edited');
  const id = deck ? deck.run_id : version.kind === 'temporary' ? version.run_id : deleter;
  if (id === null || id === undefined) return undefined;
  const run = await runById(db, id);
  if (STOPPED.includes(run.status) && !run.trial && !(await leaseOfRun(db, id))) return id;
  const state = run.trial
    ? 'was a trial'
    : STOPPED.includes(run.status)
      ? 'is in the hands of another command'
      : `is ${run.status}`;
  throw refusal(
    `${name} belongs to ${runName(id)}, which ${state}`,
    "Only a stopped run's temporaries and decks can be changed.",
  );
}

async function versionToAmend(db: Database, dsn: string): Promise<Version> {
  return versionToRead(db, dsn).catch(async (error: unknown) => {
    const { name, ...selectors } = parseDatasetName(dsn);
    const [last] = Object.values(selectors).every((each) => each === undefined)
      ? await versionHistory(db, name, 1)
      : [];
    if (error instanceof UserError && last && (await runThatDeleted(db, last))) return last;
    throw error;
  });
}

async function takePlaceOf(change: Change, from: Version, made: Version): Promise<Version> {
  if (from.state === 'deleted') {
    await change.update('versions', from.id, { state: 'superseded' });
    return change.update('versions', made.id, { state: 'deleted', follows: from.id });
  }
  if (from.kind !== 'deck') return made;
  await change.update('decks', (await findDeck(change.db, from.name)).id, { version_id: made.id });
  // It is still its sender's deck, who therefore still may not release its run.
  return change.update('versions', made.id, { who: from.who, source: from.source });
}

export type Work = (
  lease: Lease,
  from: Version,
) => Promise<{ draft: Draft; account: Omit<Account, 'from' | 'why'>; summary: string } | undefined>;

/** `work` gives nothing where nothing would change. What `tell` reads from the work folder lasts until it returns. */
export async function amend<T>(
  session: Session,
  dsn: string,
  { preview, reason, purpose }: Amending & { readonly purpose: string },
  work: Work,
  tell: (amended: Amended) => Promise<T>,
): Promise<T> {
  const { db } = session.catalog;
  const named = await versionToAmend(db, dsn);
  await checkAmendable(db, named);
  return withLease(session, `${purpose} of ${named.name}`, async (lease) => {
    const locks = new Map(named.kind === 'dataset' && !preview ? [[ownerOf(named.name), 'write' as const]] : []);
    // A run that it waits for may make a new version, and the name then means that one.
    const from = await withLocks(session, lease, locks, { granted: (change) => versionToAmend(change.db, dsn) });
    const run = await checkAmendable(db, from);
    const done = await work(lease, from);
    if (!done || preview) return tell({ from, run });

    const account = { ...done.account, from, why: reason };
    const enter = await sealDraft(lease, done.draft, account);
    const version = await lease.change(async (change) => {
      const now = await versionById(change.db, from.id);
      await checkAmendable(change.db, now);
      const { kind, name, generation } = now;
      const own = kind === 'dataset' ? undefined : (now.run_id ?? undefined);
      const made = await takePlaceOf(change, now, await enter(change, { kind, name, generation, run: own }));
      const object = versionName(made);
      await logChanges(change, made, account, object);
      await change.log({
        kind: account.action,
        run,
        object,
        why: reason,
        summary: `${object} is the ${account.source}: ${done.summary}`,
      });
      return made;
    });
    await prepareToFind(session, version);
    return tell({ from, version, run });
  });
}
