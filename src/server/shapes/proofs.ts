/** What the API answers about lineage, replay and verification. */
import * as z from 'zod';
import { versionLink } from './datasets.js';
import { flag, text, texts, whole } from './parts.js';

const traced = versionLink.extend({
  mayOpen: flag.describe('Its page can be seen, even if its records have expired.'),
});

export const lineage = z.object({
  decks: z
    .array(traced.extend({ job: text, date: text, run: text, source: text.nullable(), who: text }))
    .describe('The decks among the inputs, the nearest first, each with the run that took it.'),
  origins: z.array(
    z.object({
      of: text,
      made: traced.optional().describe('What `of` names, unless it is a report.'),
      run: text,
      job: text,
      date: text,
      step: text,
      jobDigest: text,
      programs: z.array(z.object({ name: text, digest: text.optional() })),
      inputs: z.array(traced.extend({ run: text.nullable(), source: text.nullable(), who: text })),
      received: z.array(z.object({ place: text, sha256: text, bytes: whole, at: text })).optional(),
    }),
  ),
  unfollowed: texts.describe('Versions whose own origins are not listed, to keep the answer short.'),
  further: z.array(traced).describe('The same versions.'),
});

export const replay = z.object({
  identical: flag,
  differs: flag,
  damaged: z
    .array(z.object({ step: text, kind: text, name: text, problem: text }))
    .describe('Stored copies that are missing or altered.'),
  notPerformed: z.array(z.object({ step: text, why: text })),
  results: z.array(z.object({ step: text, kind: text, name: text, identical: flag })),
  changed: texts,
  notes: texts,
});
export const verification = z.object({
  events: whole,
  datasets: whole,
  reports: whole,
  head: text,
  findings: z.array(z.object({ what: text, problem: text, detail: text })),
});
