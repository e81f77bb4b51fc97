/** Separation of duties: nobody sets off a run that would apply a deck which they handed in. */
import { deckName, runName } from '../catalog/names.js';
import { type DeckRecord, firstDeckFrom, waitingDecks } from '../catalog/queries/decks.js';
import type { Database, Run } from '../catalog/schema.js';
import type { Caller } from './caller.js';
import { forbidden } from './denial.js';

export const OWN_DECKS_REMEDY = 'A site of one person can set server.ownDecks in jobstream.yaml.';

/** Their decks that wait for a run, of one job or of any. None if the rule does not bind them. */
export async function ownDecksWaiting(db: Database, caller: Caller, job?: string): Promise<DeckRecord[]> {
  const waiting = caller.isKeptFromOwnDecks ? await waitingDecks(db, job) : [];
  return waiting.filter(({ version }) => version.who === caller.id);
}

/** For a run that holds their deck, or that would take it when it starts. */
export async function refuseOwnDeck(
  db: Database,
  caller: Caller,
  run: Pick<Run, 'id' | 'job'>,
  name: string = runName(run.id),
): Promise<void> {
  if (!caller.isKeptFromOwnDecks) return;
  const own = await firstDeckFrom(db, caller.id, run);
  if (own === undefined) return;
  throw forbidden(
    `${name} would apply ${deckName(own)}, which you handed in`,
    name,
    `Another operator must release it. ${OWN_DECKS_REMEDY}`,
  );
}
