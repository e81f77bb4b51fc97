/** Finds the cards of a deck that other decks have brought too. */
import type { Catalog } from '../../catalog/catalog.js';
import { runName } from '../../catalog/names.js';
import { type DeckRecord, searchDecks } from '../../catalog/queries/decks.js';
import type { Fate } from '../../catalog/statuses.js';
import { eachCardIn, type HeldFile } from '../step/held-files.js';
import { cardsNamed } from './corrections.js';
import { eachCardOf, fatesOf } from './fates.js';

const DECKS_LOOKED_BACK = 30;

const applied = ({ run_id, version }: DeckRecord, cards: string): string =>
  `${runName(run_id ?? 0)} has already applied the same as ${cards}, from ${version.name}.`;

const WORDING: readonly [readonly Fate[], typeof applied][] = [
  [['applied', 'partly-applied'], applied],
  [['waiting'], ({ version }, cards) => `${version.name}, which is still to be posted, has the same as ${cards}.`],
  [['not-traced'], ({ version }, cards) => `The same as ${cards} may have been applied, from ${version.name}.`],
];

/** A line for each of the input's latest decks that `counts`, and has posted or may post cards which are in this file. */
export async function repeatsIn(
  catalog: Catalog,
  { job, input }: Pick<DeckRecord, 'job' | 'input'>,
  file: HeldFile,
  counts: (deck: DeckRecord) => boolean,
): Promise<string[]> {
  const others = (await searchDecks(catalog.db, { job, input }, DECKS_LOOKED_BACK)).filter(
    (deck) => deck.state !== 'withdrawn' && !deck.version.purged_at && counts(deck),
  );
  if (others.length === 0) return [];
  const places = new Map<string, number>();
  await eachCardIn(file, (text, card) => places.set(text, places.get(text) ?? card));
  const lines: string[] = [];
  for (const deck of others) {
    const alike = new Map<number, number>();
    await eachCardOf(catalog, deck.version, (text, card) => places.has(text) && alike.set(card, places.get(text) ?? 0));
    const fates = alike.size > 0 ? await fatesOf(catalog, deck) : [];
    for (const [among, words] of WORDING) {
      const found = [...alike].filter(([card]) => among.some((fate) => fate === fates[card - 1]?.fate));
      const cards = [...new Set(found.map(([, own]) => own))].sort((one, other) => one - other);
      if (cards.length > 0) lines.push(words(deck, cardsNamed(cards)));
    }
  }
  return lines;
}
