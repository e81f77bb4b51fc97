/** What the API answers about reports. */
import * as z from 'zod';
import { flag, more, text, texts, whole } from './parts.js';

export const report = z.object({
  id: whole,
  run: text,
  job: text,
  date: text,
  attempt: whole,
  step: text.nullable(),
  name: text,
  title: text,
  pages: whole,
  addressee: text.nullable(),
  printedAt: text,
  remarks: texts,
  expired: flag,
});
export const reportList = z.object({ reports: z.array(report), more });
export const reportNames = z.array(z.object({ job: text, name: text, title: text }));
export const reportDetail = report.extend({
  sha256: text,
  stamp: text.optional().describe('Why it must not be taken for the real thing.'),
  versions: z.array(report).describe('Every printing of this report for the same business date.'),
  indexFields: texts,
});

const position = z.object({ page: whole, line: whole });
export const pages = z.object({ pages: z.array(position.extend({ lines: texts })), next: position.optional() });
export const hits = z.object({
  hits: z.array(position.extend({ report, text })),
  missing: z.array(report).describe('Files that could not be searched.'),
  altered: z.array(report).describe('Files that are not as they were printed, whose hits have the remark `altered`.'),
  next: text.optional().describe('Give this as `after` to go on.'),
});

export const expired = z.object({ reports: whole, more, from: text.optional(), to: text.optional() });
