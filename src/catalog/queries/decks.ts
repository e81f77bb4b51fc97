/** Finds decks, each with the version that holds its cards. */

import { isNamed } from '../database/patterns.js';
import type { Database, Row, Run, Version } from '../schema.js';
import { STOPPED } from '../statuses.js';
import { nameWithin, type Patterns } from './rights.js';
import { runById } from './runs.js';
import { rowsOfRun } from './steps.js';
import { versionById } from './versions.js';

export interface DeckRecord extends Row<'decks'> {
  readonly version: Version;
}

export async function withVersions(db: Database, decks: readonly Row<'decks'>[]): Promise<DeckRecord[]> {
  const records: DeckRecord[] = [];
  for (const deck of decks) records.push({ ...deck, version: await versionById(db, deck.version_id) });
  return records;
}

export async function lastDeckId(db: Database): Promise<number> {
  return (await db.selectFrom('decks').select('id').orderBy('id', 'desc').limit(1).executeTakeFirst())?.id ?? 0;
}

export async function deckById(db: Database, id: number): Promise<DeckRecord | undefined> {
  return (await withVersions(db, await db.selectFrom('decks').selectAll().where('id', '=', id).execute()))[0];
}

/** The run that has taken it, if any. */
export const runOfDeck = async (db: Database, { run_id }: Pick<DeckRecord, 'run_id'>): Promise<Run | undefined> =>
  run_id === null ? undefined : runById(db, run_id);

/** The decks that a job's next run will take, oldest first. With no job, those of all jobs. */
export async function waitingDecks(db: Database, job?: string): Promise<DeckRecord[]> {
  let waiting = db.selectFrom('decks').selectAll().where('state', '=', 'waiting');
  // A cross join makes SQLite start from the few stopped runs, not from every deck there has ever been.
  const stranded = db
    .selectFrom('runs')
    .crossJoin('decks')
    .selectAll('decks')
    .whereRef('decks.run_id', '=', 'runs.id')
    .where('runs.status', 'in', STOPPED)
    .where('runs.changed', '=', 0)
    .where('decks.submitted', '=', 1)
    .where('decks.state', '=', 'taken');
  if (job !== undefined) waiting = waiting.where('job', '=', job);
  const rows = [
    ...(await waiting.execute()),
    ...(await stranded.execute()).filter((deck) => (job ?? deck.job) === deck.job),
  ].sort((one, other) => one.id - other.id);
  return withVersions(db, rows);
}

/** The deck that has taken the place of each card, by its number. */
export async function correctionsOf(db: Database, deck: number): Promise<Map<number, number>> {
  const rows = await db
    .selectFrom('corrections')
    .innerJoin('decks', 'decks.id', 'corrections.by_deck_id')
    .select(['card', 'by_deck_id', 'decks.state'])
    .where('deck_id', '=', deck)
    .orderBy('card')
    .execute();
  // A correction that was withdrawn lives on in any deck that corrects it in turn.
  const heirs = new Map<number, number | undefined>();
  for (const { by_deck_id: by, state } of rows)
    if (!heirs.has(by)) heirs.set(by, state === 'withdrawn' ? [...(await correctionsOf(db, by)).values()][0] : by);
  const standing = new Map<number, number>();
  for (const { card, by_deck_id } of rows) {
    const by = heirs.get(by_deck_id);
    if (by !== undefined) standing.set(card, by);
  }
  return standing;
}

export const correctionsBy = (db: Database, deck: number): Promise<Row<'corrections'>[]> =>
  db.selectFrom('corrections').selectAll().where('by_deck_id', '=', deck).orderBy('card').execute();

export interface DeckSearch {
  readonly job?: string;
  readonly input?: string;
  /** Only those that this user handed in, and so none that a run made. */
  readonly sender?: string;
  readonly before?: number;
  /** The jobs that the reader may see. By default, all. */
  readonly within?: Patterns;
}

/** Newest first. */
export async function searchDecks(db: Database, search: DeckSearch, limit?: number): Promise<DeckRecord[]> {
  const { job, input, sender, before, within } = search;
  let query = db.selectFrom('decks').innerJoin('versions', 'versions.id', 'decks.version_id').selectAll('decks');
  if (within) query = query.where(nameWithin(within, 'decks.job'));
  if (sender !== undefined) query = query.where('versions.who', '=', sender).where('versions.run_id', 'is', null);
  if (job) query = query.where(isNamed('decks.job', job));
  if (input) query = query.where('decks.input', '=', input);
  if (before !== undefined) query = query.where('decks.id', '<', before);
  if (limit !== undefined) query = query.limit(limit);
  return withVersions(db, await query.orderBy('decks.id', 'desc').execute());
}

/** The decks that hold the cards with this digest, or did before they were edited. */
export async function decksWithDigest(db: Database, sha256: string): Promise<DeckRecord[]> {
  const decks = db
    .selectFrom('versions as held')
    .innerJoin('versions as latest', 'latest.name', 'held.name')
    .innerJoin('decks', 'decks.version_id', 'latest.id')
    .selectAll('decks');
  return withVersions(db, await decks.where('held.sha256', '=', sha256).where('held.kind', '=', 'deck').execute());
}

export async function hasDeckFromFile(db: Database, source: string): Promise<boolean> {
  const decks = db.selectFrom('versions').select('id').where('kind', '=', 'deck').where('source', '=', source);
  return Boolean(await decks.executeTakeFirst());
}

/** The first of a user's decks that a run holds, or would take if it started now. */
export async function firstDeckFrom(
  db: Database,
  who: string,
  run: Pick<Run, 'id' | 'job'>,
): Promise<number | undefined> {
  const held = (await withVersions(db, await rowsOfRun(db, 'decks', run.id))).filter(({ state }) => state === 'taken');
  const own = [...held, ...(await waitingDecks(db, run.job))].filter(({ version }) => version.who === who);
  return own.sort((one, other) => one.id - other.id)[0]?.id;
}
