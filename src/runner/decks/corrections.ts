/** A correction is a deck that takes the place of some cards of another. Each card can be corrected once. */
import type { Catalog } from '../../catalog/catalog.js';
import type { Change } from '../../catalog/events.js';
import { deckName, runName } from '../../catalog/names.js';
import { correctionsBy, correctionsOf, type DeckRecord, runOfDeck } from '../../catalog/queries/decks.js';
import type { Database } from '../../catalog/schema.js';
import type { Fate } from '../../catalog/statuses.js';
import { Refusal, UserError } from '../../common/errors.js';
import { count, showRanges } from '../../common/wording.js';
import { checkOwed, findDeck, refuseCorrected, withdraw } from './decks.js';
import { type CardFate, fatesOf } from './fates.js';

export interface Lineage {
  /** With no cards named, all the rejected ones that have not been corrected. */
  readonly corrects?: { readonly receipt: string; readonly cards?: readonly number[] };
  /** The receipt of a deck that is still to be run, and is withdrawn as this one is taken. */
  readonly replaces?: string;
}

type Input = Pick<DeckRecord, 'job' | 'input'>;

/** No part of these went into a data set, or only some of it. */
const CORRECTABLE: readonly Fate[] = ['rejected', 'not-posted', 'partly-applied'];

export const cardsNamed = (cards: readonly number[]): string =>
  `${cards.length > 1 ? 'cards' : 'card'} ${showRanges(cards)}`;

const MOST_NAMED = 1_000_000;

/** From what a sender types, where `cards` is like 1,4-6. */
export function lineageOf({
  corrects,
  cards,
  replaces,
}: Partial<Record<'corrects' | 'cards' | 'replaces', string>>): Lineage {
  const refuse = (message: string): never => {
    throw new UserError({ code: 'BAD_OPTION', message, remedy: "Name a receipt, and its cards' numbers like 1,4-6." });
  };
  if (corrects === undefined)
    return cards === undefined ? { replaces } : refuse('cards are named, but not the deck that has them');
  const numbers = new Set<number>();
  for (const range of cards?.split(',') ?? []) {
    const [, first, last = first] = (/^\s*(\d+)(?:-(\d+))?\s*$/.exec(range) ?? []).map((part) =>
      part ? Number(part) : undefined,
    );
    if (!first || !last || last < first || last > MOST_NAMED)
      return refuse(`${range} is not a card's number or a range of them`);
    for (let card = first; card <= last; card++) numbers.add(card);
  }
  return { replaces, corrects: { receipt: corrects, cards: cards === undefined ? undefined : [...numbers] } };
}

async function deckFor(db: Database, receipt: string, { job, input }: Input): Promise<DeckRecord> {
  const deck = await findDeck(db, receipt);
  if (deck.job === job && deck.input === input) return deck;
  const message = `${deck.version.name} is a deck for ${deck.job} ${deck.input}, not for ${job} ${input}`;
  throw new Refusal({ code: 'WRONG_DECK', message });
}

/** Those of this fate that no deck has yet taken the place of. */
export function stillOpen(fates: readonly CardFate[], corrected: ReadonlyMap<number, number>, fate: Fate): number[] {
  return fates.flatMap((each) => (each.fate === fate && !corrected.has(each.card) ? each.card : []));
}

/** Gives the cards that would be corrected, or refuses. */
export async function cardsToCorrect(
  catalog: Catalog,
  db: Database,
  input: Input,
  { receipt, cards: named }: NonNullable<Lineage['corrects']>,
  replaced?: DeckRecord,
): Promise<{ deck: DeckRecord; cards: number[]; caution?: string }> {
  const deck = await deckFor(db, receipt, input);
  const { name } = deck.version;
  const refusal = (message: string, remedy?: string): Refusal =>
    new Refusal({ code: 'NOT_CORRECTABLE', message, remedy });
  const run = await runOfDeck(db, deck);
  if (run?.status !== 'succeeded' || run.trial)
    throw refusal(
      `${name} has not been through a run that succeeded${run ? `: ${runName(run.id)} is ${run.trial ? 'a trial' : run.status}` : ''}`,
      'A deck that is still to be run can be replaced whole, with --replaces.',
    );
  const fates = await fatesOf(catalog, deck, db);
  const corrected = new Map([...(await correctionsOf(db, deck.id))].filter(([, by]) => by !== replaced?.id));
  const cards = named ? [...new Set(named)].sort((one, other) => one - other) : stillOpen(fates, corrected, 'rejected');
  const again = named ? cards.filter((card) => corrected.has(card)) : cards.length > 0 ? [] : [...corrected.keys()];
  if (again.length > 0) {
    const by = [...new Set(again.map((card) => deckName(corrected.get(card) ?? 0)))].join(', ');
    throw new Refusal({
      code: 'ALREADY_CORRECTED',
      message: `${cardsNamed(again)} of ${name} ${again.length > 1 ? 'were' : 'was'} corrected in ${by}`,
      remedy: `If that went wrong too, correct or replace ${by}.`,
    });
  }
  if (cards.length === 0) throw refusal(`${name} has no rejected card`);
  for (const card of cards) {
    const fate = fates[card - 1]?.fate;
    if (!fate) throw refusal(`${name} has ${count(fates.length, 'card')}, so there is no card ${card}`);
    if (!CORRECTABLE.includes(fate))
      throw refusal(`card ${card} of ${name} is ${fate.replace('-', ' ')}, so a correction could post it twice`);
  }
  const inPart = cards.filter((card) => fates[card - 1]?.fate === 'partly-applied');
  const caution = `part of ${cardsNamed(inPart)} of ${name} has been applied, and whatever a correction repeats of that is applied again`;
  return { deck, cards, caution: inPart.length > 0 ? caution : undefined };
}

export async function deckToReplace(
  db: Database,
  input: Input,
  { replaces }: Lineage,
): Promise<DeckRecord | undefined> {
  if (replaces === undefined) return undefined;
  const deck = await deckFor(db, replaces, input);
  await checkOwed(db, deck);
  await refuseCorrected(db, deck, 'replaced');
  return deck;
}

/** Ties a deck that has just been filed to what it corrects or replaces, and says so. */
export async function enterLineage(
  change: Change,
  catalog: Catalog,
  deck: DeckRecord,
  lineage: Lineage & { readonly again?: string },
): Promise<string[]> {
  const replaced = await deckToReplace(change.db, deck, lineage);
  const said: string[] = [];
  let rows: { deck_id: number; card: number }[] = [];
  if (replaced) {
    await withdraw(change, replaced);
    await change.update('decks', replaced.id, { replaced_by: deck.id });
    // It stands in for whatever the other corrected.
    rows = await correctionsBy(change.db, replaced.id);
    said.push(`replaces ${replaced.version.name}`);
  }
  if (lineage.corrects) {
    const { deck: old, cards, caution } = await cardsToCorrect(catalog, change.db, deck, lineage.corrects, replaced);
    if (caution && lineage.again === undefined) {
      const remedy = 'Leave out what was applied, or see that it does no harm twice. Then add --again REASON.';
      throw new Refusal({ code: 'PARTLY_APPLIED', message: caution, remedy });
    }
    rows = cards.map((card) => ({ deck_id: old.id, card }));
    said.push(`corrects ${cardsNamed(cards)} of ${old.version.name}`);
  }
  await change.insertAll(
    'corrections',
    rows.map(({ deck_id, card }) => ({ deck_id, card, by_deck_id: deck.id })),
  );
  return said;
}
