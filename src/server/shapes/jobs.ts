/** What the API answers about jobs, and about the date that a run of one gets. */
import * as z from 'zod';
import { flag, text, texts, whole } from './parts.js';

export const siteDate = z.object({
  date: z.string(),
  zone: z.string().optional().describe("Absent where the date is that on the server's clock."),
  dayStart: z.string().optional(),
});

export const jobLine = z.object({
  name: text,
  title: text,
  notation: z.enum(['YAML', 'JCL']),
  inputs: texts,
  fault: text.optional(),
  mayUpdate: flag,
});
export const cardType = z.object({
  name: text,
  fields: z.array(
    z.object({
      name: text,
      column: whole,
      length: whole,
      picture: text,
      numeric: flag,
      date: text.optional(),
      meaning: text.optional(),
      meanings: z.array(z.object({ value: text, name: text })),
      oneOf: texts.optional(),
    }),
  ),
});
export const jobDetail = z.object({
  name: text,
  title: text,
  intakeClosedBy: text.optional(),
  params: z.array(
    z.object({
      name: text,
      type: text,
      description: text.optional(),
      choices: texts.optional(),
      usual: text.optional().describe('Its value when none is given.'),
      calendar: text.optional(),
    }),
  ),
  inputs: z.array(
    z.object({
      name: text,
      optional: flag,
      edited: flag,
      width: whole.optional(),
      cardTypes: z.array(cardType),
      params: texts.describe('The parameters that can bear on the check of a deck.'),
    }),
  ),
});
