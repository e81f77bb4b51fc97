/** Refuses a whole deck that has been handed in before, where it would update a master a second time. */
import { basename } from 'node:path';
import { deckName, runName } from '../../catalog/names.js';
import {
  correctionsBy,
  correctionsOf,
  type DeckRecord,
  decksWithDigest,
  runOfDeck,
} from '../../catalog/queries/decks.js';
import type { Database } from '../../catalog/schema.js';
import { ACTIVE } from '../../catalog/statuses.js';
import { Refusal } from '../../common/errors.js';
import type { Job } from '../../job/model.js';
import { updatesOf } from '../history/run-record.js';
import type { PunchedDeck } from './decks.js';
import { isOwed } from './owed.js';

/** A deck, or one that is only being checked and so has no record. */
type Offered = Pick<DeckRecord, 'id' | 'job' | 'input' | 'again' | 'submitted' | 'run_id'> & {
  readonly version: Pick<DeckRecord['version'], 'name' | 'source' | 'records' | 'sha256'>;
};

/** The deck as it would be if it were handed in now, behind every other. */
export function asOffered({ input, source, file }: PunchedDeck, job: string, again?: string): Offered {
  const version = { ...file, name: input.name, source: basename(source) };
  return { id: 2 ** 31 - 1, job, input: input.name, again: again ?? null, submitted: 1, run_id: null, version };
}

/** Where another deck of the same cards stands, if that makes this one a repeat. */
async function whereApplied(
  db: Database,
  deck: Offered,
  other: DeckRecord,
  updates: readonly string[],
): Promise<string | undefined> {
  const run = await runOfDeck(db, other);
  const sameInput = other.job === deck.job && other.input === deck.input;
  // Of two copies, the later was let in with a reason, and is not held against the earlier.
  const ahead = sameInput && (other.id < deck.id || !other.again);
  if (isOwed(other, run))
    return ahead && other.id < deck.id ? `is waiting for the next run of ${other.job}` : undefined;
  if (!run || other.state !== 'taken' || run.trial) return undefined;
  if (run.id === deck.run_id) return sameInput && other.id < deck.id ? 'is waiting for this run' : undefined;
  const sameMasters = run.job === deck.job ? sameInput : updatesOf(run).some((name) => updates.includes(name));
  if (run.changed && sameMasters) return `was applied by ${runName(run.id)} (${run.job}, ${run.date})`;
  const [by] = sameInput && other.id < deck.id ? (await correctionsOf(db, other.id)).values() : [];
  if (by !== undefined && by < deck.id) return `has cards that ${deckName(by)} stands for`;
  // A run that is still in the line is checked itself when its turn comes.
  const atWork = deck.run_id === null && ahead && ACTIVE.includes(run.status);
  return atWork ? `is in ${runName(run.id)}, which is ${run.status}` : undefined;
}

/**
 * Refuses cards that would update a master a second time. `updates` is what the deck's job writes. `standsFor` are the
 * decks whose whole place it would take, if it is only being checked.
 */
export async function refuseRepeat(
  db: Database,
  job: Job,
  deck: Offered,
  updates: readonly string[],
  standsFor: readonly number[] = [],
): Promise<void> {
  const repeatable = job.inputs.find(({ name }) => name === deck.input)?.repeatable;
  if (deck.again !== null || repeatable || deck.version.records === 0 || updates.length === 0) return;
  const exempt = new Set([deck.id, ...standsFor]);
  // A deck of which nothing was posted may rightly come back whole, more than once.
  for (const id of exempt) {
    const cards = await correctionsBy(db, id);
    if (cards[0] && cards.length === deck.version.records) exempt.add(cards[0].deck_id);
  }
  for (const other of await decksWithDigest(db, deck.version.sha256)) {
    const where = !exempt.has(other.id) && (await whereApplied(db, deck, other, updates));
    if (!where) continue;
    const waits = deck.submitted === 1 && deck.run_id !== null;
    throw new Refusal({
      code: 'DECK_REPEATED',
      at: { file: waits ? deck.version.name : (deck.version.source ?? deck.version.name) },
      message: `these are the same cards as ${other.version.name} (${other.version.source}), which ${where}`,
      remedy: waits
        ? `Withdraw it: \`jobstream deck withdraw ${deck.version.name} --reason TEXT\`.`
        : 'If they really are to be applied twice, add --again REASON.',
    });
  }
}
