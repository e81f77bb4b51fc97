/** Decks as their senders follow them: where each stands, and what became of its cards. */
import type { Catalog } from '../../catalog/catalog.js';
import { deckName, runName } from '../../catalog/names.js';
import { correctionsBy, correctionsOf, type DeckRecord, runOfDeck } from '../../catalog/queries/decks.js';
import type { Database, Run } from '../../catalog/schema.js';
import { loadRun } from '../history/run-record.js';
import { editsOfDeck } from './deck-edits.js';
import { type CardFate, eachCardOf, fatesOf, type Tally, tallyOf } from './fates.js';
import { isOwed } from './owed.js';

export interface DeckSummary {
  readonly receipt: string;
  readonly job: string;
  readonly input: string;
  readonly cards: number;
  readonly state: DeckRecord['state'];
  readonly run: string | null;
  readonly source: string | null;
  readonly who: string;
  readonly at: string;
  readonly runStatus?: Run['status'];
  /** How many cards have each fate. They add up to `cards`. */
  readonly fates: Tally;
  /** How many of the cards that were handed in have been deleted by hand. They are not among `cards`. */
  readonly deleted?: number;
  readonly replacedBy?: string;
}

export interface ShownCard extends CardFate {
  /** Absent once the deck has expired. */
  readonly text?: string;
  readonly correctedIn?: string;
  /** Its number before an edit of the deck moved it. */
  readonly handedInAs?: number;
}

const MOST_REMEMBERED = 1000;
/** A list is asked for every few seconds, and a run that has succeeded changes only by another attempt or a backout. */
const tallies = new Map<string, Tally>();

/** Later runs decide what becomes of the cards that it has put in a suspense file. */
const hasSuspense = async (db: Database, { id }: Run): Promise<boolean> =>
  (await loadRun(db, id)).standing.some(({ cards }) => cards?.suspends);

async function tallyFor(catalog: Catalog, db: Database, deck: DeckRecord, run: Run | undefined): Promise<Tally> {
  if (!run) return deck.version.records > 0 ? { [deck.state]: deck.version.records } : {};
  const key = JSON.stringify([catalog.root, deck.id, run]);
  const known = tallies.get(key);
  if (known) return known;
  const tally = tallyOf(await fatesOf(catalog, deck, db));
  if (tallies.size >= MOST_REMEMBERED) tallies.clear();
  if (run.status === 'succeeded' && !(await hasSuspense(db, run))) tallies.set(key, tally);
  return tally;
}

/** `cards` saves working out the fates again, for a caller that has them. */
export async function summarizeDeck(
  catalog: Catalog,
  deck: DeckRecord,
  { db = catalog.db, cards }: { db?: Database; cards?: readonly CardFate[] },
): Promise<DeckSummary> {
  const { job, input, state, version, replaced_by } = deck;
  const run = await runOfDeck(db, deck);
  const { handedIn, deleted } = await editsOfDeck(db, version);
  return {
    receipt: version.name,
    job,
    input,
    cards: version.records,
    state: isOwed(deck, run) ? 'waiting' : state,
    run: run ? runName(run.id) : null,
    source: version.source,
    who: version.who,
    at: handedIn.created_at,
    runStatus: run?.status,
    fates: cards ? tallyOf(cards) : await tallyFor(catalog, db, deck, run),
    deleted: deleted.size || undefined,
    replacedBy: replaced_by ? deckName(replaced_by) : undefined,
  };
}

export async function summarizeDecks(
  catalog: Catalog,
  decks: readonly DeckRecord[],
  db?: Database,
): Promise<DeckSummary[]> {
  const summaries: DeckSummary[] = [];
  for (const deck of decks) summaries.push(await summarizeDeck(catalog, deck, { db }));
  return summaries;
}

export async function cardsOfDeck(catalog: Catalog, deck: DeckRecord): Promise<ShownCard[]> {
  const corrected = await correctionsOf(catalog.db, deck.id);
  const { moved } = await editsOfDeck(catalog.db, deck.version);
  const texts: string[] = [];
  if (!deck.version.purged_at) await eachCardOf(catalog, deck.version, (text) => texts.push(text));
  return (await fatesOf(catalog, deck)).map((each) => {
    const by = corrected.get(each.card);
    const correctedIn = by === undefined ? undefined : deckName(by);
    return { ...each, text: texts[each.card - 1], correctedIn, handedInAs: moved.get(each.card) };
  });
}

/** The cards of another deck that this one takes the place of. */
export async function correctedBy(
  { db }: Catalog,
  deck: DeckRecord,
): Promise<{ receipt: string; cards: number[] } | undefined> {
  const rows = await correctionsBy(db, deck.id);
  return rows[0] && { receipt: deckName(rows[0].deck_id), cards: rows.map(({ card }) => card) };
}
