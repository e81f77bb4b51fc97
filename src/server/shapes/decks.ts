/** What the API answers about decks and their cards. */
import * as z from 'zod';
import { FATES } from '../../catalog/statuses.js';
import { flag, more, problem, status, text, texts, whole } from './parts.js';
import { report } from './reports.js';

const fate = z.enum(FATES);
const columns = z.array(z.tuple([whole, whole]));
const effect = z.enum(['card', 'field', 'warning']);
export const deck = z.object({
  receipt: text,
  job: text,
  input: text,
  cards: whole,
  state: z.enum(['waiting', 'taken', 'withdrawn']),
  run: text.nullable(),
  source: text.nullable(),
  who: text,
  at: text,
  runStatus: status.optional(),
  fates: z.partialRecord(fate, whole).describe('How many cards have each fate.'),
  deleted: whole.optional().describe('How many more were handed in, and have been deleted by hand.'),
  replacedBy: text.optional(),
});
export const deckList = z.object({ decks: z.array(deck), more });
const card = z.object({ number: whole, text });
const cardFate = z.object({
  card: whole,
  text: text.optional(),
  fate,
  reasons: z.array(
    z.object({ step: text.optional(), message: text, effect: effect.optional(), columns, fields: texts.optional() }),
  ),
  correctedIn: text.optional(),
  handedInAs: whole.optional().describe('Its number before an edit of the deck moved it.'),
});
export const cardFates = z.object({ cards: z.array(cardFate), more });
export const deckDetail = deck.extend({
  sha256: text,
  edits: texts.optional().describe('What has been done to it by hand, for those who may see the cards.'),
  taker: z.object({ run: text, date: text, status, rc: whole.nullable(), message: text.optional() }).optional(),
  reports: z.array(report),
  rejected: z
    .object({ cards: z.array(card), more })
    .optional()
    .describe('Absent for those who may not see the cards.'),
  noted: cardFates.optional().describe('The cards that have a reason given, for those who may see them.'),
  corrects: z.object({ receipt: text, cards: z.array(whole) }).optional(),
  mayWithdraw: flag,
  mayCorrect: flag,
});
export const deckReview = z.object({
  receipt: text.optional().describe('Present only when the deck was taken.'),
  count: whole,
  edit: z.object({ rc: whole, rejected: whole }).optional(),
  cards: z.array(
    card.extend({
      findings: z.array(
        z.object({
          message: text,
          effect,
          columns,
          fields: texts.optional(),
        }),
      ),
    }),
  ),
  listing: text,
  notes: texts,
  repeats: texts.describe('Says which of its cards earlier decks have applied.'),
  problems: z.array(problem).describe('Why the deck cannot be taken as it is.'),
});
