/** Checking, keying and handing in cards, and following a deck to its run. */

import * as z from 'zod';
import type { Caller } from '../../access/caller.js';
import { absent, hidden } from '../../access/denial.js';
import { refuseParameters } from '../../access/parameters.js';
import { OVERSEERS, STAFF } from '../../access/roles.js';
import { deckName, runName } from '../../catalog/names.js';
import type { DeckRecord } from '../../catalog/queries/decks.js';
import { deckById, searchDecks } from '../../catalog/queries/decks.js';
import { UserError } from '../../common/errors.js';
import { definedOnly } from '../../common/objects.js';
import { deckTemplate, WORKBOOK_TYPE } from '../../records/convert/deck-template.js';
import { FILE_KINDS } from '../../records/convert/options.js';
import { browseRecords } from '../../records/display/browse-records.js';
import type { Layout } from '../../records/layout/layout.js';
import { openVersion } from '../../runner/datasets/open-version.js';
import { lineageOf } from '../../runner/decks/corrections.js';
import { describeDeckEdits } from '../../runner/decks/deck-edits.js';
import { cardsOfDeck, correctedBy, summarizeDeck, summarizeDecks } from '../../runner/decks/deck-list.js';
import { inputNamed, withdrawDeck } from '../../runner/decks/decks.js';
import { handInAgain } from '../../runner/decks/hand-in-again.js';
import { keyCard } from '../../runner/decks/key-card.js';
import { reviewDeck } from '../../runner/decks/review-deck.js';
import { loadRun, type RunRecord } from '../../runner/history/run-record.js';
import { loadJob } from '../../runner/jobs/load-job.js';
import { businessDate, filterText, reason, shortText } from '../access/inputs.js';
import { type Call, type Route, route } from '../route.js';
import { recordRange } from './datasets.js';
import { readableReports } from './describe.js';
import { nameDownload } from './download.js';
import { counting, parameters, parametersAsText } from './inputs.js';
import { jobParams, refuseSymbols } from './jobs.js';
import { jobNamed, numberIn } from './look-up.js';
import { cardFates, deckDetail, deckList, deckReview, records, type Shaped } from './shapes.js';

const DECKS_ON_A_PAGE = 50;
/** More than anyone corrects in a browser. */
const MOST_NOTED = 5000;

const params = z.object({ receipt: shortText.describe('Such as DECK00012.') });
const input = shortText.optional().describe('Needed only when the job has several inputs.');
const names = z
  .string()
  .transform((text) => text.split(',').map((name) => name.trim()))
  .describe('Separated by commas.');

const handingIn = z
  .strictObject({
    date: businessDate.describe("The business date that the edit goes by. By default, the site's."),
    params: parametersAsText,
    again: reason.describe('Why cards that were applied before are to be applied again.'),
    corrects: shortText.describe('The receipt of a deck whose rejected cards these take the place of.'),
    cards: z.string().max(12_000).describe('With `corrects`: just these of its cards, as 1,4-6.'),
    replaces: shortText.describe('The receipt of a deck that is still to be run, to withdraw as this one is taken.'),
    from: z.enum(FILE_KINDS),
    textEncoding: shortText,
    delimiter: z.string().regex(/^[^"\w\r\n ]$/, 'must be one punctuation mark, or a tab'),
    decimalMark: z.enum(['point', 'comma']),
    dateOrder: z.enum(['mdy', 'dmy', 'ymd']),
    zeroFill: names,
    asTyped: names,
    skipColumns: names,
    columns: parametersAsText.describe('A JSON object of headings and the fields that they stand for.'),
    sheet: shortText,
    hiddenRows: z.enum(['read', 'skip']),
  })
  .partial()
  .extend({ input, name: z.string().min(1).max(255).describe("The file's name.") });

const isOwn = (caller: Caller, { version }: DeckRecord): boolean =>
  version.who === caller.id && version.run_id === null;
const maySeeCards = (caller: Caller, deck: DeckRecord): boolean =>
  caller.has('auditor') || isOwn(caller, deck) || caller.may('READ', 'DATASET', deck.version.name);
const mayWithdraw = (caller: Caller, { job }: DeckRecord): boolean => caller.may('UPDATE', 'JOB', job);

/** A submitter knows only of their own. */
async function deckNamed({ db, caller, check }: Call, receipt: string): Promise<DeckRecord> {
  const id = numberIn('DECK', receipt);
  const deck = await deckById(db, id);
  if (!deck) throw new UserError(absent(id ? deckName(id) : receipt));
  check('READ', 'JOB', deck.job, deckName(id));
  if (!caller.has(...OVERSEERS) && !isOwn(caller, deck)) throw hidden(deckName(id));
  return deck;
}

async function deckToRead(call: Call, receipt: string): Promise<DeckRecord> {
  const deck = await deckNamed(call, receipt);
  if (!maySeeCards(call.caller, deck)) throw hidden(deck.version.name);
  return deck;
}

/** The reason may quote anyone's cards, so it is for those who may read the job log or all that the step printed. */
function whyStopped(caller: Caller, { run, attempt, standing, spool }: RunRecord): string | undefined {
  const failed = standing.find((step) => step.failed);
  const printed = spool.filter(({ step_id }) => step_id === failed?.id);
  const mayKnow =
    caller.mayReadLog(run.job) || (printed.length > 0 && printed.every((file) => caller.mayReadSpool(run.job, file)));
  return (mayKnow ? attempt.message : failed && `It stopped at ${failed.name}.`) ?? undefined;
}

function layoutOfInput(call: Call, named: string, inputName?: string): Promise<Layout> {
  const job = jobNamed(call, named).name;
  return call.open(async (session) => {
    const { name, layout } = inputNamed(await loadJob(session, job), inputName);
    if (layout) return session.site.layouts.get(layout.name);
    throw new UserError({ code: 'NO_LAYOUT', message: `${name} has no layout`, remedy: 'Hand in a file of cards.' });
  });
}

const reviewing = (verb: 'check' | 'submit'): Route =>
  route({
    name: `deck.${verb}`,
    method: 'POST',
    path: `/api/jobs/:job/${verb === 'check' ? 'check' : 'decks'}`,
    summary:
      verb === 'check'
        ? "Put a file of cards through the job's edit, and keep nothing"
        : "Hand in a file of cards for the job's next run",
    roles: ['submitter'],
    params: jobParams,
    query: handingIn,
    upload: true,
    returns: deckReview,
    async handle(call): Promise<Shaped<typeof deckReview>> {
      const { name, input: inputName, date, params: values, again, corrects, cards, replaces, ...reading } = call.query;
      const { name: job, inputs, notation } = jobNamed(call, call.params.job, 'UPDATE');
      // A JCL job's inputs are known only once it is read with its symbols.
      if (notation === 'JCL') refuseSymbols(call.caller, job, values);
      else if (inputs.length === 0) throw new UserError({ code: 'UNKNOWN_INPUT', message: `${job} takes no deck` });
      const checked = { job, params: values, date, edit: inputName ?? (true as const) };
      if (values) await call.open((session) => refuseParameters(session, call.caller, checked));
      for (const receipt of [corrects, replaces]) if (receipt !== undefined) await deckToRead(call, receipt);
      const lineage = lineageOf({ corrects, cards, replaces });
      await call.audit({ object: job, why: again, detail: name });
      const file = await call.upload(name);
      const asked = { job, file, input: inputName, date, params: values, again, reading: definedOnly(reading) };
      const mayRead = (report: string): boolean => call.caller.may('READ', 'REPORT', `${job}.${report}`);
      const review = await call.open((session) =>
        reviewDeck(session, {
          ...asked,
          ...lineage,
          mayRead,
          sender: call.caller.asSender,
          hidesAbend: !call.caller.mayReadLog(job),
          trial: verb === 'check',
        }),
      );
      if (verb === 'submit' && review.problems.length > 0) throw new UserError(review.problems);
      return review;
    },
  });

export const DECK_ROUTES: Route[] = [
  reviewing('check'),
  reviewing('submit'),
  route({
    name: 'card.punch',
    method: 'POST',
    path: '/api/jobs/:job/card',
    summary: "Make one card from its fields' values, as a row of a CSV deck would be, and keep nothing",
    roles: ['submitter'],
    params: jobParams,
    body: z.strictObject({ input, values: parameters }),
    returns: z.object({ text: z.string() }),
    handle: async (call) => ({
      text: await keyCard(await layoutOfInput(call, call.params.job, call.body.input), call.body.values),
    }),
  }),
  route({
    name: 'deck.template',
    method: 'GET',
    path: '/api/jobs/:job/template',
    summary: 'Give the header row of a CSV deck, or a workbook to fill in',
    roles: STAFF,
    params: jobParams,
    query: z.strictObject({ input, as: z.enum(['csv', 'xlsx']).default('csv') }),
    returns: 'text/csv',
    async handle(call) {
      const layout = await layoutOfInput(call, call.params.job, call.query.input);
      const { as } = call.query;
      const template = await deckTemplate(layout, as);
      const type = as === 'csv' ? 'text/csv; charset=utf-8' : WORKBOOK_TYPE;
      nameDownload(call.reply, `${call.params.job.toUpperCase()}.${as}`, type);
      return template;
    },
  }),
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
    body: z.strictObject({ reason: reason.optional() }),
    async handle(call) {
      const { job, version } = await deckNamed(call, call.params.receipt);
      await call.permit('UPDATE', 'JOB', job, { object: version.name, why: call.body.reason });
      await call.open((session) => withdrawDeck(session, version.name, call.body.reason));
    },
  }),
];
