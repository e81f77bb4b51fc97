/** What the API answers about a night's network, and about what needs attention. */
import * as z from 'zod';
import { STATES } from '../../scheduler/network/states.js';
import { flag, text, whole } from './parts.js';

const instant = z.number().describe('Milliseconds since 1970.');
const state = z.enum(STATES);

export const need = z.object({
  id: text.describe('What it is acknowledged by.'),
  kind: text,
  job: text.optional(),
  date: text.optional(),
  run: text.optional(),
  cause: text,
  next: text.describe('The command to type next.'),
  acknowledged: z.object({ who: text, why: text.nullable(), at: text }).optional(),
  mayAcknowledge: flag,
});

export const network = z.object({
  date: text,
  jobs: z.array(
    z.object({
      name: text,
      job: text,
      state,
      run: text.optional(),
      after: z.array(whole).describe('The places in this list of its predecessors.'),
      start: instant.optional(),
      end: instant.optional(),
      predicted: flag.optional(),
      deadline: instant.optional(),
    }),
  ),
  criticalPath: z.array(whole).describe('Places in the list of jobs, from the first to the one that ends last.'),
  finish: z
    .object({ at: text, predicted: flag, unknownTimes: whole.describe('How many jobs to come have never succeeded.') })
    .optional(),
});

export const why = z.object({
  name: text,
  job: text,
  date: text,
  state,
  run: text.optional(),
  conditions: z.array(z.object({ name: text.optional(), text, met: flag, waived: text.optional() })),
  reasons: z.array(z.object({ depth: whole, text, run: text.optional() })),
  more: flag,
  rootCauses: z.array(z.object({ text, next: text.optional() })),
  predictedEnd: text.optional(),
  mayWaive: flag,
});
