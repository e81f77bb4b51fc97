/** Finds what a path names. What is absent and what is outside the caller's access get the same answer. */

import type { Caller } from '../../access/caller.js';
import { absent, hidden } from '../../access/denial.js';
import type { Level } from '../../access/rights.js';
import { OVERSEERS } from '../../access/roles.js';
import { deckName, parseDatasetName, parseNumbered, runName } from '../../catalog/names.js';
import { type DeckRecord, deckById } from '../../catalog/queries/decks.js';
import { searchRuns } from '../../catalog/queries/run-search.js';
import { findVersion } from '../../catalog/queries/versions.js';
import type { Database, Run, Version } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import { jobCalled, type ListedJob } from '../../runner/jobs/job-list.js';
import { Network } from '../../scheduler/network/network.js';
import type { Sees } from '../../scheduler/network/words.js';
import { type Output, outputById } from '../../spool/find-output.js';
import type { Call } from '../route.js';

/** Zero, which nothing has, for what is not a number that the catalog could hold. */
export function numberIn(prefix: 'JOB' | 'DECK', text: string): number {
  const number = parseNumbered(prefix, text) ?? 0;
  return number < 2 ** 31 ? number : 0;
}

export async function runNamed({ db, check }: Call, named: string, level: Level = 'READ'): Promise<Run> {
  const id = numberIn('JOB', named);
  const [run] = await searchRuns(db, { id }, 1);
  if (!run) throw new UserError(absent(id ? runName(id) : named));
  check(level, 'JOB', run.job, runName(id));
  return run;
}

/** Only a job of the library: the engine would also take the name for a file's. */
export function jobNamed({ site, check }: Call, named: string, level: Level = 'READ'): Omit<ListedJob, 'fault'> {
  const wanted = named.toUpperCase();
  check(level, 'JOB', wanted);
  const job = jobCalled(site.root, wanted);
  if (job) return job;
  throw new UserError(absent(wanted));
}

export async function reportNumbered({ db, caller }: Call, id: number): Promise<Output> {
  const file = await outputById(db, id);
  if (!file) throw new UserError(absent(`report ${id}`));
  if (!caller.mayReadSpool(file.job, file)) throw hidden(`report ${id}`);
  return file;
}

export async function versionNamed({ db, check }: Call, named: string): Promise<Version> {
  const wanted = parseDatasetName(named);
  check('READ', 'DATASET', wanted.name, named.toUpperCase());
  return findVersion(db, wanted).catch((error: unknown) => {
    // Its own remedy would suggest names that are outside the caller's access.
    throw error instanceof UserError ? new UserError(absent(named.toUpperCase())) : error;
  });
}

export const seenBy =
  ({ caller }: Call): Sees =>
  (job) =>
    caller.may('READ', 'JOB', job);

export const networkAt = ({ service, catalog }: Call, db: Database): Network =>
  new Network(db, service.scheduler.timetable, catalog.now());

const isOwnDeck = (caller: Caller, { version }: DeckRecord): boolean =>
  version.who === caller.id && version.run_id === null;
export const maySeeCards = (caller: Caller, deck: DeckRecord): boolean =>
  caller.has('auditor') || isOwnDeck(caller, deck) || caller.may('READ', 'DATASET', deck.version.name);
/** A submitter knows only of their own. */
export async function deckNamed({ db, caller, check }: Call, receipt: string): Promise<DeckRecord> {
  const id = numberIn('DECK', receipt);
  const deck = await deckById(db, id);
  if (!deck) throw new UserError(absent(id ? deckName(id) : receipt));
  check('READ', 'JOB', deck.job, deckName(id));
  if (!caller.has(...OVERSEERS) && !isOwnDeck(caller, deck)) throw hidden(deckName(id));
  return deck;
}

export async function deckToRead(call: Call, receipt: string): Promise<DeckRecord> {
  const deck = await deckNamed(call, receipt);
  if (!maySeeCards(call.caller, deck)) throw hidden(deck.version.name);
  return deck;
}
