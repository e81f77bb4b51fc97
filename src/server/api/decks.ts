/** Decks that have been handed in: their receipts, what became of their cards, and taking one back. */

import * as z from 'zod';
import type { Caller } from '../../access/caller.js';
import { OVERSEERS, STAFF } from '../../access/roles.js';
import { runName } from '../../catalog/names.js';
import type { DeckRecord } from '../../catalog/queries/decks.js';
import { searchDecks } from '../../catalog/queries/decks.js';
import { browseRecords } from '../../records/display/browse-records.js';
import { openVersion } from '../../runner/datasets/open-version.js';
import { describeDeckEdits } from '../../runner/decks/deck-edits.js';
import { cardsOfDeck, correctedBy, summarizeDeck, summarizeDecks } from '../../runner/decks/deck-list.js';
import { withdrawDeck } from '../../runner/decks/decks.js';
import { handInAgain } from '../../runner/decks/hand-in-again.js';
import { loadRun, type RunRecord } from '../../runner/history/run-record.js';
import { counting, filterText, mayGiveReason, recordRange, shortText } from '../inputs.js';
import { type Route, route } from '../route.js';
import { records } from '../shapes/datasets.js';
import { cardFates, deckDetail, deckList } from '../shapes/decks.js';
import type { Shaped } from '../shapes/parts.js';
import { readableReports } from './describe.js';
import { deckNamed, deckToRead, maySeeCards, numberIn } from './look-up.js';

const DECKS_ON_A_PAGE = 50;
/** More than anyone corrects in a browser. */
const MOST_NOTED = 5000;

const params = z.object({ receipt: shortText.describe('Such as DECK00012.') });
const mayWithdraw = (caller: Caller, { job }: DeckRecord): boolean => caller.may('UPDATE', 'JOB', job);

/** The reason may quote anyone's cards, so it is for those who may read the job log or all that the step printed. */
function whyStopped(caller: Caller, { run, attempt, standing, spool }: RunRecord): string | undefined {
  const failed = standing.find((step) => step.failed);
  const printed = spool.filter(({ step_id }) => step_id === failed?.id);
  const mayKnow =
    caller.mayReadLog(run.job) || (printed.length > 0 && printed.every((file) => caller.mayReadSpool(run.job, file)));
  return (mayKnow ? attempt.message : failed && `It stopped at ${failed.name}.`) ?? undefined;
}

export const DECK_ROUTES: Route[] = [
  route({
    name: 'deck.list',
    method: 'GET',
    path: '/api/decks',
    summary: 'List decks, newest first. A submitter gets only their own',
    roles: STAFF,
    query: z.strictObject({ job: filterText, before: shortText.describe('Only decks before this receipt.') }).partial(),
    returns: deckList,
    async handle({ db, catalog, caller, query: { job, before } }): Promise<Shaped<typeof deckList>> {
      const search = {
        job,
        sender: caller.has(...OVERSEERS) ? undefined : caller.id,
        before: before ? numberIn('DECK', before) : undefined,
        within: caller.patterns('READ', 'JOB'),
      };
      const found = await searchDecks(db, search, DECKS_ON_A_PAGE + 1);
      const decks = await summarizeDecks(catalog, found.slice(0, DECKS_ON_A_PAGE));
      return { decks, more: found.length > DECKS_ON_A_PAGE };
    },
  }),
  route({
    name: 'deck.show',
    method: 'GET',
    path: '/api/decks/:receipt',
    summary: 'Show a receipt: the run that took the deck, its reports, and what became of its cards',
    roles: STAFF,
    params,
    returns: deckDetail,
    async handle(call): Promise<Shaped<typeof deckDetail>> {
      const { db, caller, catalog } = call;
      const deck = await deckNamed(call, call.params.receipt);
      await call.audit({ object: deck.version.name });
      const record = deck.run_id === null ? undefined : await loadRun(db, deck.run_id);
      const { run, spool = [] } = record ?? {};
      const printed = spool.filter(({ step }) => step !== null);
      const cards = maySeeCards(caller, deck) ? await cardsOfDeck(catalog, deck) : undefined;
      const summary = await summarizeDeck(catalog, deck, { cards });
      const first = <Card>(all: readonly Card[]): { cards: Card[]; more: boolean } => ({
        cards: all.slice(0, MOST_NOTED),
        more: all.length > MOST_NOTED,
      });
      const rejected = cards?.flatMap(({ card, text, fate }) =>
        fate === 'rejected' && text !== undefined ? { number: card, text } : [],
      );
      return {
        ...summary,
        sha256: deck.version.sha256,
        edits: cards && (await describeDeckEdits(catalog, deck.version)),
        taker: run && {
          run: runName(run.id),
          date: run.date,
          status: run.status,
          rc: run.rc,
          message: record && whyStopped(caller, record),
        },
        reports: run ? readableReports(caller, run, printed) : [],
        rejected: rejected && first(rejected),
        noted: cards && first(cards.filter(({ fate, reasons }) => reasons.length > 0 || fate === 'rejected')),
        corrects: await correctedBy(catalog, deck),
        mayCorrect: caller.has('submitter') && mayWithdraw(caller, deck) && run?.status === 'succeeded' && !run.trial,
        mayWithdraw: summary.state === 'waiting' && mayWithdraw(caller, deck),
      };
    },
  }),
  route({
    name: 'deck.fates',
    method: 'GET',
    path: '/api/decks/:receipt/fates',
    summary: "Give some of a deck's cards as text, each with its fate",
    roles: STAFF,
    params,
    query: z.strictObject({ from: counting.default(1) }),
    returns: cardFates,
    async handle(call): Promise<Shaped<typeof cardFates>> {
      const deck = await deckToRead(call, call.params.receipt);
      await call.audit({ object: deck.version.name });
      const cards = (await cardsOfDeck(call.catalog, deck)).slice(call.query.from - 1);
      return { cards: cards.slice(0, MOST_NOTED), more: cards.length > MOST_NOTED };
    },
  }),
  route({
    name: 'deck.again',
    method: 'POST',
    path: '/api/decks/:receipt/again',
    summary: 'Hand in again, as they were, the cards that a run did not post',
    roles: ['submitter'],
    params,
    returns: z.object({ receipt: z.string() }),
    async handle(call) {
      const { job, version } = await deckToRead(call, call.params.receipt);
      await call.permit('UPDATE', 'JOB', job, { object: version.name });
      const { deck } = await call.open((session) =>
        handInAgain(session, version.name, {
          show: async () => undefined,
          hidesAbend: !call.caller.mayReadLog(job),
          sender: call.caller.asSender,
        }),
      );
      return { receipt: (deck as DeckRecord).version.name };
    },
  }),
  route({
    name: 'deck.read',
    method: 'GET',
    path: '/api/decks/:receipt/cards',
    summary: "Give some of a deck's cards, by field",
    roles: STAFF,
    params,
    query: recordRange,
    returns: records,
    async handle(call): Promise<Shaped<typeof records>> {
      const deck = await deckToRead(call, call.params.receipt);
      await call.audit({ object: deck.version.name });
      const source = await call.open((session) => openVersion(session, deck.version));
      return browseRecords(source, call.query.from, call.query.count);
    },
  }),
  route({
    name: 'deck.withdraw',
    method: 'POST',
    path: '/api/decks/:receipt/withdraw',
    summary: 'Take back a deck that no run has used',
    roles: ['operator', 'submitter'],
    params,
    body: mayGiveReason,
    async handle(call) {
      const { job, version } = await deckNamed(call, call.params.receipt);
      await call.permit('UPDATE', 'JOB', job, { object: version.name, why: call.body.reason });
      await call.open((session) => withdrawDeck(session, version.name, call.body.reason));
    },
  }),
];
