/** What became of each card of a deck. */
import type { Catalog } from '../../catalog/catalog.js';
import { runName } from '../../catalog/names.js';
import type { DeckRecord } from '../../catalog/queries/decks.js';
import type { Database, Version } from '../../catalog/schema.js';
import { FATES, type Fate } from '../../catalog/statuses.js';
import { Trails } from '../history/read-trail.js';
import { loadRun, type RunRecord, type StepRecord, stepNamesOf } from '../history/run-record.js';
import { isTraced, TOO_LONG_TO_TRACE } from '../history/stored-trail.js';
import { isUpdate } from '../step/entries.js';
import { eachCardIn, heldFile } from '../step/held-files.js';
import { type CardCourse, CardFlow, type CardReason } from './card-flow.js';
import { isOwed } from './owed.js';
import type { Posting } from './postings.js';
import { suspendedCards } from './suspense-fates.js';

export type Tally = Partial<Record<Fate, number>>;

export interface CardFate {
  readonly card: number;
  readonly fate: Fate;
  readonly reasons: readonly CardReason[];
}

type Ending = Omit<CardFate, 'card'>;

const because = (fate: Fate, message: string, step?: string): Ending => ({
  fate,
  reasons: [{ step, message, columns: [] }],
});

export const rejectsOf = (steps: readonly StepRecord[]): Version[] =>
  steps.flatMap(({ files }) =>
    files.filter(({ use, version }) => use === 'output' && version.kind === 'rejects').map(({ version }) => version),
  );

export function eachCardOf(
  catalog: Catalog,
  version: Version,
  visit: (text: string, number: number) => void,
): Promise<void> {
  return eachCardIn(heldFile(catalog, version), visit);
}

/** It may have put cards where no trail leads: outside the site, in another job, or in what it kept as it failed. */
function mayHavePosted({ status, omitted, acted, submitted, failed, files }: StepRecord): boolean {
  // An operator counted it as done, so what it read is not on record.
  if (omitted) return status === 'ran';
  const keptUpdate = failed && files.some(({ use, version }) => use === 'output' && isUpdate(version));
  const wentOut = submitted !== undefined || (acted !== undefined && acted !== 'not at all');
  const hasInput = files.some(({ use, version }) => use === 'input' && version.kind !== 'dataset');
  return Boolean(keptUpdate) || (wentOut && (hasInput || Boolean(failed)));
}

/** Of a run that has succeeded: an operator marked it complete before its end. */
const isCutShort = ({ standing, attempt }: RunRecord): boolean =>
  standing.some(({ failed }) => failed) || standing.length < stepNamesOf(attempt).length;

const whyNotRun = ({ name, reason, found }: StepRecord): string => `${name} did not run, because ${found ?? reason}`;

/** The ending of a card that has gone into a data set. Steps that never ran may have had more to do with it. */
function posted(record: RunRecord, flow: CardFlow): (card: number) => Ending {
  const { id, status } = record.run;
  if (status === 'succeeded' && isCutShort(record))
    return () => because('not-traced', `${runName(id)} had begun to post it, and was marked complete before its end`);
  const skipped = record.standing.filter(({ wouldUpdate }) => wouldUpdate);
  return (card) => {
    const stage = skipped.length > 0 ? flow.postings.stageOf(card, skipped) : undefined;
    return stage
      ? because('not-traced', `it has been left in ${stage.dataset}, and ${whyNotRun(stage.reader)}`, stage.reader.name)
      : { fate: 'applied', reasons: [] };
  };
}

/** The ending of a card that the run has neither refused nor posted. */
function unposted(record: RunRecord, deck: DeckRecord): (course: CardCourse) => Ending {
  const { run, standing } = record;
  if (run.status !== 'succeeded') return () => ({ fate: 'waiting', reasons: [] });
  const first = standing.findIndex(({ files }) => files.some(({ version }) => version.id === deck.version.id));
  const after = standing.slice(first + 1);
  const skipped = after.find(({ wouldUpdate }) => wouldUpdate);
  const unrun = isCutShort(record)
    ? because('not-posted', `${runName(run.id)} was marked complete before it had posted the card`)
    : skipped && because('not-posted', whyNotRun(skipped), skipped.name);
  const unsure = standing.slice(Math.max(first, 0)).find(mayHavePosted)?.name;
  const unused = unsure
    ? because('not-traced', `${unsure} may have posted this card, and does not tell`, unsure)
    : (unrun ?? because('not-posted', 'no update or report was made from it'));
  // A request for a report updates nothing, and has been met all the same.
  return ({ used }) => (used && !unrun ? { fate: 'applied', reasons: [] } : unused);
}

/** A refusal takes back nothing that another step has posted. */
function refusal(
  refused: 'rejected' | 'bypassed',
  reasons: readonly CardReason[],
  besides: Posting | undefined,
): Ending {
  if (!besides) return { fate: refused === 'rejected' ? 'rejected' : 'not-posted', reasons };
  const { step, dataset, isCertain } = besides;
  const ending = isCertain
    ? because(refused === 'rejected' ? 'partly-applied' : 'applied', `even so, ${step} put it into ${dataset}`, step)
    : because('not-traced', `even so, ${step} may have put it into ${dataset}`, step);
  return { fate: ending.fate, reasons: [...reasons, ...ending.reasons] };
}

function endingOf(course: CardCourse, deck: DeckRecord, otherwise: () => Ending): Ending {
  const { refused, reasons, lostIn } = course;
  if (refused === 'rejected' || refused === 'bypassed') return refusal(refused, reasons, course.postedBesides);
  const why = isTraced(deck.version) ? `${lostIn} does not tell what it did with this card` : TOO_LONG_TO_TRACE;
  const ending = lostIn ? because('not-traced', why, lostIn) : otherwise();
  const fate = ending.fate === 'applied' && refused ? 'partly-applied' : ending.fate;
  return { fate, reasons: [...ending.reasons, ...reasons] };
}

/** A card that was not traced is still known to be rejected if every card with its text is among the run's rejects. */
async function findAmongRejects(
  catalog: Catalog,
  record: RunRecord,
  deck: DeckRecord,
  flow: CardFlow,
  fates: CardFate[],
): Promise<void> {
  const rejects = rejectsOf(record.standing);
  const decks = record.decks.map(({ version }) => version);
  if (rejects.length === 0 || [...rejects, ...decks].some(({ purged_at }) => purged_at)) return;
  const spare = new Map<string, number>();
  const refusers = new Map<string, StepRecord>();
  for (const step of record.standing)
    for (const version of rejectsOf([step]))
      await eachCardOf(catalog, version, (text) => {
        spare.set(text, (spare.get(text) ?? 0) + 1);
        refusers.set(text, step);
      });
  for (const version of decks)
    await eachCardOf(catalog, version, (text) => spare.has(text) && spare.set(text, (spare.get(text) ?? 0) - 1));
  await eachCardOf(catalog, deck.version, (text, card) => {
    const step = refusers.get(text);
    if (!step || fates[card - 1]?.fate !== 'not-traced' || spare.get(text) !== 0 || flow.courseOf(card).postedBesides)
      return;
    const { reasons } = because('rejected', "it is among the run's rejected cards");
    fates[card - 1] = { card, ...refusal('rejected', reasons, flow.postedBesides.get(step)?.(card)) };
  });
}

/** One for each card, in order. */
export async function fatesOf(catalog: Catalog, deck: DeckRecord, db: Database = catalog.db): Promise<CardFate[]> {
  const each = (ending: (card: number) => Ending): CardFate[] =>
    Array.from({ length: deck.version.records }, (_, at) => ({ card: at + 1, ...ending(at + 1) }));
  if (deck.state === 'withdrawn') return each(() => ({ fate: 'withdrawn', reasons: [] }));
  if (deck.run_id === null) return each(() => ({ fate: 'waiting', reasons: [] }));
  const record = await loadRun(db, deck.run_id);
  const { run } = record;
  if (run.trial || run.status === 'backed-out')
    return each(() => because('not-posted', `${runName(run.id)} was ${run.trial ? 'a trial' : 'backed out'}`));
  const trails = new Trails(db);
  const flow = await CardFlow.through(trails, deck, record.standing);
  // The next run will judge them afresh, so what this one found is only a hint.
  if (isOwed(deck, run)) return each((card) => ({ fate: 'waiting', reasons: flow.courseOf(card).reasons }));
  const ifPosted = posted(record, flow);
  const ifNot = unposted(record, deck);
  const suspended = await suspendedCards(db, trails, deck, record);
  const fates = each((card) => {
    const course = flow.courseOf(card);
    const later = suspended.get(card);
    return endingOf(course, deck, () => {
      if (later) return because(later.fate, later.message, later.step);
      return course.posted ? ifPosted(card) : ifNot(course);
    });
  });
  if (fates.some(({ fate }) => fate === 'not-traced')) await findAmongRejects(catalog, record, deck, flow, fates);
  return fates;
}

export function tallyOf(fates: readonly CardFate[]): Tally {
  const counts = new Map<Fate, number>();
  for (const { fate } of fates) counts.set(fate, (counts.get(fate) ?? 0) + 1);
  return Object.fromEntries(FATES.flatMap((fate) => (counts.has(fate) ? [[fate, counts.get(fate)]] : [])));
}
