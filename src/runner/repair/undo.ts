/** Takes back what steps wrote. A restart does it from one step on, and a backout for the whole run. */
import { amendedSince } from '../../catalog/amendments.js';
import type { Change } from '../../catalog/events.js';
import { runName, versionName } from '../../catalog/names.js';
import { runOfDeck } from '../../catalog/queries/decks.js';
import { versionsAfter } from '../../catalog/queries/entries.js';
import { standingUsersOf } from '../../catalog/queries/steps.js';
import { currentOfEach, versionsFollowedBy } from '../../catalog/queries/versions.js';
import type { Database, Run, Version } from '../../catalog/schema.js';
import { ACTIVE } from '../../catalog/statuses.js';
import { Refusal } from '../../common/errors.js';
import { listOf } from '../../common/wording.js';
import { findDeck } from '../decks/decks.js';
import { isOwed } from '../decks/owed.js';
import { type StepRecord, updatesOf } from '../history/run-record.js';

export interface Undoing {
  /** Newest first, which is the order to take them back in. */
  readonly versions: readonly Version[];
  /** What the steps deleted, which comes back. */
  readonly deleted: readonly Version[];
  /** What stands in the way, newest first. */
  readonly obstacles: readonly { readonly run?: number; readonly text: string }[];
  /** Runs that only printed from these versions. Their reports stay. */
  readonly readers: readonly number[];
}

export const writtenBy = (steps: readonly StepRecord[]): Version[] =>
  steps.flatMap(({ files }) => files.filter(({ use }) => use === 'output').map(({ version }) => version));

const isDataset = ({ kind }: Version): boolean => kind === 'dataset';

function builtUpon(version: Version, later: readonly Version[] = []): Version[] {
  // One that has expired was still built upon; one that was deleted by hand was not wanted.
  const stands = ({ state, purged_at }: Version): boolean =>
    state !== 'undone' && (state !== 'deleted' || purged_at !== null);
  return later.filter((each) => stands(each) && (each.generation ?? 0) >= (version.generation ?? 0));
}

export async function planUndoing(db: Database, run: number, steps: readonly StepRecord[]): Promise<Undoing> {
  const deletions = steps.flatMap(({ files }) =>
    files.filter(({ use }) => use === 'deleted').map(({ version }) => version),
  );
  const written = writtenBy(steps);
  // An edit of what the steps wrote goes with that, and an edit of what they deleted comes back in its place.
  const edits = await amendedSince(db, [...written.filter(({ kind }) => kind !== 'deck'), ...deletions]);
  const versions = written.flatMap((version) => [version, ...(edits.get(version.id) ?? [])]).reverse();
  const own = new Set(versions.map(({ id }) => id));
  const byRun = new Map<number, string>();
  const others: { text: string }[] = [];
  const readers = new Set<number>();
  const datasets = versions.filter(isDataset);
  const after = await versionsAfter(db, datasets);
  const users = await standingUsersOf(
    db,
    datasets.map(({ id }) => id),
  );
  const followed = await versionsFollowedBy(db, datasets);
  for (const version of datasets) {
    for (const later of builtUpon(version, after.get(version.id))) {
      if (own.has(later.id)) continue;
      if (later.run_id === null)
        others.push({ text: `${versionName(later)} was imported after ${versionName(version)}` });
      else if (later.run_id !== run) byRun.set(later.run_id, `${runName(later.run_id)} wrote ${versionName(later)}`);
    }
    for (const reader of users.get(version.id) ?? []) {
      if (reader.id === run) continue;
      const updating =
        reader.changed || (updatesOf(reader).length > 0 && ACTIVE.some((status) => status === reader.status));
      if (updating)
        byRun.set(
          reader.id,
          `${runName(reader.id)} (${reader.job}, ${reader.date}) made its updates from ${versionName(version)}`,
        );
      else readers.add(reader.id);
    }
    const before = followed.get(version.follows);
    if (before?.purged_at && version.step_id !== null)
      others.push({ text: `${versionName(before)}, which came before ${versionName(version)}, has expired` });
  }
  for (const version of versions.filter(({ kind }) => kind === 'deck')) {
    const deck = await findDeck(db, version.name);
    const taker = await runOfDeck(db, deck);
    if (taker && !isOwed(deck, taker))
      byRun.set(taker.id, `${runName(taker.id)} (${taker.job}, ${taker.date}) took ${version.name}`);
  }
  const deleted = deletions.map((version) => edits.get(version.id)?.at(-1) ?? version);
  const gone = deleted.filter(isDataset);
  const current = await currentOfEach(db, gone);
  for (const [index, version] of gone.entries()) {
    const now = current[index];
    if (version.purged_at) others.push({ text: `${versionName(version)}, which the run deleted, has expired` });
    else if (now?.run_id === null)
      others.push({ text: `${versionName(now)} was imported after the run deleted ${versionName(version)}` });
    else if (now && now.run_id !== run) byRun.set(now.run_id, `${runName(now.run_id)} wrote ${versionName(now)}`);
  }
  const runs = [...byRun].sort(([one], [other]) => other - one).map(([id, text]) => ({ run: id, text }));
  return { versions, deleted, obstacles: [...runs, ...others], readers: [...readers] };
}

/** What a data set will be once a version of it is taken back. */
export async function describeUndoing(db: Database, { versions, deleted }: Undoing): Promise<string[]> {
  const lines: string[] = [];
  const written = new Set(versions.map(({ id }) => id));
  const followed = await versionsFollowedBy(db, versions);
  for (const version of versions.filter((each) => isDataset(each) || each.step_id === null)) {
    if (version.step_id === null) {
      lines.push(`Take back ${versionName(version)}, the ${version.source} that ${version.who} made.`);
      continue;
    }
    const before = followed.get(version.follows);
    const then = before ? `is again ${versionName(before)}` : 'is absent, as it was';
    lines.push(`Take back ${versionName(version)}: ${version.name} ${then}.`);
  }
  return [
    ...lines,
    ...deleted
      .filter(({ kind, id }) => kind === 'dataset' && !written.has(id))
      .map((version) => `Bring back ${versionName(version)}, which the run deleted.`),
    ...versions.filter(({ kind }) => kind === 'deck').map(({ name }) => `Withdraw ${name}, which the run made.`),
  ];
}

/** The files stay until retention removes them, so the run can still be traced and replayed. */
export async function undo(change: Change, { versions, deleted }: Undoing): Promise<void> {
  // First, since one that the same steps wrote is then taken back like any other.
  await change.updateAll(
    'versions',
    deleted.flatMap(({ id, purged_at }) => (purged_at ? [] : id)),
    { state: 'current' },
  );
  await change.updateAll(
    'versions',
    versions.map(({ id }) => id),
    { state: 'undone' },
  );
  for (const { name } of versions.filter(({ kind }) => kind === 'deck'))
    await change.update('decks', (await findDeck(change.db, name)).id, { state: 'withdrawn', run_id: null });
  const followed = await versionsFollowedBy(change.db, versions);
  const restored = versions.flatMap(({ follows, generation }) => {
    const before = followed.get(follows);
    return before?.state === 'superseded' && before.generation === generation ? before : [];
  });
  for (const state of ['current', 'deleted'] as const) {
    const ids = restored.flatMap(({ id, purged_at }) => (state === (purged_at ? 'deleted' : 'current') ? id : []));
    await change.updateAll('versions', ids, { state });
  }
}

export function refuseObstacles(run: Run, { obstacles }: Undoing, doing: string): void {
  if (obstacles.length === 0) return;
  const runs = obstacles.flatMap((obstacle) => (obstacle.run === undefined ? [] : runName(obstacle.run)));
  throw new Refusal({
    code: 'LATER_WORK',
    message: [
      `${runName(run.id)} cannot be ${doing}, because of what came after it:`,
      ...obstacles.map(({ text }) => text),
    ].join('\n'),
    remedy:
      runs.length > 0
        ? `Back out ${listOf(runs)} first${runs.length > 1 ? ', in that order' : ''}.`
        : 'Delete a later import with `jobstream dataset delete`. What has expired is only in a backup.',
  });
}
