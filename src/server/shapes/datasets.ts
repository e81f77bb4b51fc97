/** What the API answers about data sets and their records. */
import * as z from 'zod';
import { flag, more, text, texts, whole } from './parts.js';

export const version = z.object({
  name: text,
  version: text,
  state: text,
  records: whole,
  bytes: whole,
  recfm: text,
  lrecl: whole,
  encoding: text,
  layout: text.nullable(),
  sha256: text,
  run: text.nullable(),
  source: text.nullable(),
  who: text,
  at: text,
});
export const datasetList = z.object({ datasets: z.array(version), more });
export const datasetDetail = version.extend({
  layoutCaution: text.optional().describe('Why its fields may not be those that it was written by.'),
  key: texts.describe('The fields of its key, if it has one.'),
  history: z.array(version),
  more,
});
export const records = z.array(
  z.object({
    number: whole,
    text,
    hex: text,
    fault: text.optional(),
    fields: z.array(
      z.object({
        name: text,
        column: whole,
        length: whole,
        picture: text,
        numeric: flag,
        value: text,
        fault: text.optional(),
      }),
    ),
  }),
);

export const versionLink = z.object({ version: text, kind: text, records: whole, readable: flag });

export const queryResult = z.object({
  columns: z.array(z.object({ name: text, kind: z.enum(['text', 'number', 'inexact', 'date', 'flag']) })),
  rows: z.array(z.array(text.nullable())).describe('The first of them. A number is a string of its exact digits.'),
  count: whole.describe('How many rows there are in all.'),
  versions: texts.describe('The versions that were read.'),
  notes: texts,
});

export const foundRecords = z.object({
  records,
  next: whole.optional().describe('Give this as `from` to go on.'),
  notes: texts,
});

export const comparison = z.object({
  before: text,
  after: text,
  key: texts.describe('With none, records were paired by position.'),
  counts: z.object({ added: whole, removed: whole, changed: whole, same: whole }),
  byField: z.array(z.object({ field: text, differs: whole, tolerated: whole, net: text.optional() })),
  differences: z.array(
    z.object({
      change: z.enum(['added', 'removed', 'changed']),
      key: z.record(text, z.union([text, whole])),
      fields: z.array(z.object({ field: text, before: text, after: text })),
      text: text.optional(),
    }),
  ),
  next: whole.optional().describe('Give this as `from` to go on.'),
  notes: texts,
});

const recordChange = z.object({
  change: z.enum(['changed', 'added', 'deleted']),
  record: z.int(),
  key: z.record(text, text),
  fields: z.array(z.object({ field: text, before: text, after: text })),
});
export const amendment = z.object({
  action: z.enum(['edit', 'migrate', 'copy']),
  who: text,
  at: text,
  why: text.nullable(),
  changes: z.array(recordChange),
  more: z.boolean(),
});
