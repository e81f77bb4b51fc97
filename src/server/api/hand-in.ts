/** Checking, keying and handing in a job's cards. */
import * as z from 'zod';
import { refuseSymbols } from '../../access/job-text.js';
import { refuseParameters } from '../../access/parameters.js';
import { STAFF } from '../../access/roles.js';
import { UserError } from '../../common/errors.js';
import { definedOnly } from '../../common/objects.js';
import { deckTemplate, WORKBOOK_TYPE } from '../../records/convert/deck-template.js';
import { FILE_KINDS } from '../../records/convert/options.js';
import type { Layout } from '../../records/layout/layout.js';
import { lineageOf } from '../../runner/decks/corrections.js';
import { inputNamed } from '../../runner/decks/decks.js';
import { keyCard } from '../../runner/decks/key-card.js';
import { reviewDeck } from '../../runner/decks/review-deck.js';
import { loadJob } from '../../runner/jobs/load-job.js';
import { nameDownload } from '../download.js';
import { businessDate, jobParams, parameters, parametersAsText, reason, shortText } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { deckReview } from '../shapes/decks.js';
import type { Shaped } from '../shapes/parts.js';
import { deckToRead, jobNamed } from './look-up.js';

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

export const HAND_IN_ROUTES: Route[] = [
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
];
