/**
 * Decks: cards that come from outside. Each has a numbered receipt and goes into one run.
 *
 * A submitted deck is owed a run until one has used it to update something or has succeeded. So it passes on from a
 * run that stopped before any update, and it waits again after a backout.
 */

import { basename } from 'node:path';
import type { Catalog } from '../../catalog/catalog.js';
import type { Change } from '../../catalog/events.js';
import { sealFile } from '../../catalog/files/seals.js';
import { movesOf, publish } from '../../catalog/files/store.js';
import type { Lease } from '../../catalog/lease.js';
import { deckName, parseNumbered, runName } from '../../catalog/names.js';
import {
  correctionsOf,
  type DeckRecord,
  deckById,
  lastDeckId,
  runOfDeck,
  waitingDecks,
} from '../../catalog/queries/decks.js';
import { addVersion, type NewVersion } from '../../catalog/queries/versions.js';
import type { Database, Run } from '../../catalog/schema.js';
import { Refusal, UserError } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';
import type { Job, JobInput } from '../../job/model.js';
import type { Plan } from '../../job/plan/plan.js';
import { type ImportOptions, importFile } from '../../records/convert/import-file.js';
import type { Layouts } from '../../records/layout/layouts.js';
import { heldForSteps } from '../datasets/version-layout.js';
import { reachOf } from '../run/reach.js';
import type { Session } from '../session.js';
import type { HeldFile, SealedFile } from '../step/held-files.js';
import { isOwed } from './owed.js';

/** How to read a user's file, where its name and content do not settle it. */
export type Reading = Omit<ImportOptions, 'layout' | 'format' | 'deck'>;

/** A user's file, punched as records in the lease's work folder. */
export interface PunchedDeck {
  readonly input: JobInput;
  readonly source: string;
  readonly file: SealedFile;
}

/** With no name, the job's only input. */
export function inputNamed(job: Job, name?: string): JobInput {
  const names = job.inputs.map((input) => input.name);
  const [only] = job.inputs.length === 1 && name === undefined ? job.inputs : [];
  const input = only ?? job.inputs.find((candidate) => candidate.name === name?.toUpperCase());
  if (input) return input;
  if (names.length === 0) throw new UserError({ code: 'UNKNOWN_INPUT', message: `${job.name} takes no deck` });
  const message =
    name === undefined
      ? `${job.name} has several inputs, so name one with --input`
      : `${job.name} has no input ${name}`;
  throw new UserError({ code: 'UNKNOWN_INPUT', message, remedy: suggest(name ?? '', names) });
}

export async function punchDeck(
  { notice }: Session,
  lease: Lease,
  plan: Plan,
  { input, source, reading }: Omit<PunchedDeck, 'file'> & { reading?: Reading },
): Promise<PunchedDeck> {
  const { format, layout } = plan.inputShapes[input.name] ?? {};
  const path = lease.workFile(input.name);
  const options = {
    ...reading,
    deck: true,
    markBadCells: input.markBadCells,
    usual: input.reading,
    format: format ?? {},
    layout: layout === undefined ? undefined : plan.layouts.get(layout),
  };
  const read = await importFile(source, path, options);
  for (const note of read.notes) notice(note);
  if (read.records === 0) notice(`${source} holds no cards.`);
  const seal = await sealFile(path, { sync: true });
  return {
    input,
    source,
    file: {
      ...seal,
      path,
      own: path,
      format: read.format,
      layout,
      layoutText: options.layout?.text,
      records: read.records,
      label: input.name,
      fresh: true,
    },
  };
}

/** Gives a stored file the next receipt. */
export async function addDeck(
  change: Change,
  stored: Omit<NewVersion, 'kind' | 'name' | 'generation'>,
  deck: Pick<DeckRecord, 'job' | 'input' | 'submitted' | 'state'> & { run_id?: number; again?: string },
): Promise<DeckRecord> {
  const id = (await lastDeckId(change.db)) + 1;
  const version = await addVersion(change, { ...stored, kind: 'deck', name: deckName(id), generation: null });
  return { ...(await change.insert('decks', { ...deck, id, version_id: version.id })), version };
}

/** With no run, the deck waits. */
export function fileDeck(
  change: Change,
  lease: Lease,
  { input, source, file }: PunchedDeck,
  { job, run, again }: { job: string; run?: number; again?: string },
): Promise<DeckRecord> {
  const path = lease.storedPath(`${job}.${input.name}`);
  publish(lease.catalog, movesOf(file, path));
  const place =
    run === undefined
      ? ({ submitted: 1, state: 'waiting' } as const)
      : ({ submitted: 0, state: 'taken', run_id: run } as const);
  return addDeck(
    change,
    { file: { ...file, path }, source: basename(source) },
    { job, input: input.name, again, ...place },
  );
}

/** Those that a run takes as it starts. A job that was sent as text only bears the name of the one that they wait for. */
export async function decksWaitingFor(db: Database, run: Pick<Run, 'id' | 'job'>): Promise<DeckRecord[]> {
  const decks = await waitingDecks(db, run.job);
  return decks.length > 0 && (await reachOf(db, run.id)) ? [] : decks;
}

/** By input, submitted ones first. */
export async function heldDecks(
  catalog: Catalog,
  db: Database,
  layouts: Layouts,
  decks: readonly DeckRecord[],
): Promise<Record<string, HeldFile[]>> {
  const byInput: Record<string, HeldFile[]> = {};
  for (const { input, version } of decks.toSorted((one, other) => other.submitted - one.submitted)) {
    const file = await heldForSteps(catalog, db, layouts, version);
    byInput[input] = [...(byInput[input] ?? []), file];
  }
  return byInput;
}

/** A card that was refused may pass when it is run again, and would then be posted along with its correction. */
export async function refuseCorrected(db: Database, { id, version }: DeckRecord, doing = 'run again'): Promise<void> {
  const [by] = (await correctionsOf(db, id)).values();
  if (by === undefined) return;
  throw new Refusal({
    code: 'DECK_CORRECTED',
    message: `${version.name} cannot be ${doing}, because ${deckName(by)} corrects some of its cards`,
    remedy: `Withdraw ${deckName(by)}, after backing out any run that took it. Or withdraw ${version.name}.`,
  });
}

export async function findDeck(db: Database, receipt: string): Promise<DeckRecord> {
  const deck = await deckById(db, parseNumbered('DECK', receipt) ?? 0);
  if (deck) return deck;
  throw new UserError({
    code: 'DECK_NOT_FOUND',
    message: `there is no deck ${receipt}`,
    remedy: '`jobstream deck list` lists them.',
  });
}

export async function checkOwed(db: Database, deck: DeckRecord): Promise<void> {
  const run = await runOfDeck(db, deck);
  if (isOwed(deck, run)) return;
  const taker = run && deck.state === 'taken' ? runName(run.id) : undefined;
  throw new Refusal({
    code: 'DECK_NOT_WAITING',
    message: `${deck.version.name} ${taker ? `was taken by ${taker}` : 'is already withdrawn'}`,
    remedy: taker && deck.submitted ? `It waits again after \`jobstream backout ${taker}\`.` : undefined,
  });
}

export async function withdraw(change: Change, deck: DeckRecord): Promise<void> {
  await checkOwed(change.db, deck);
  await change.update('decks', deck.id, { state: 'withdrawn', run_id: null });
}

export function withdrawDeck({ catalog }: Session, receipt: string, why?: string): Promise<DeckRecord> {
  return catalog.change(async (change) => {
    const deck = await findDeck(change.db, receipt);
    await withdraw(change, deck);
    await change.log({ kind: 'withdraw', why, summary: `withdrew ${deck.version.name} from ${deck.job}` });
    return deck;
  });
}
