/** What the API answers about runs. */

import * as z from 'zod';
import { RUN_ACTIONS } from '../../runner/queue/run-actions.js';
import { GROUPS } from '../../scheduler/attention/run-groups.js';
import { versionLink } from './datasets.js';
import { deck } from './decks.js';
import { need } from './network.js';
import { flag, more, pairs, status, text, texts, whole } from './parts.js';
import { report } from './reports.js';

export const runLine = z.object({
  run: text,
  job: text,
  title: text,
  date: text,
  status,
  rc: whole.nullable(),
  steps: z.array(
    z.object({
      name: text,
      status: z.enum(['ran', 'skipped', 'abended', 'pending']),
      rc: whole.nullable(),
      abend: text.optional(),
    }),
  ),
  trial: flag.optional(),
  markedComplete: flag.optional(),
  message: text.optional(),
  owner: text,
  createdAt: text,
  startedAt: text.nullable(),
  endedAt: text.nullable(),
  attempt: whole,
  schedule: text.optional(),
  after: text.optional(),
  waitingFor: text.optional(),
  alerts: texts,
});
export const runList = z.object({ runs: z.array(runLine), more });

export const attention = z.object({
  needs: z.array(need).describe('All that needs attention, each with its cause and what to do next.'),
  groups: z.array(z.object({ name: z.enum(GROUPS), total: whole, runs: z.array(runLine) })),
  missed: z.array(z.object({ schedule: text, job: text, zone: text, at: text, date: text })),
  missedTotal: whole.describe('How many there are, of which `missed` has the newest.'),
  latest: z.array(runLine),
  queueHeldBy: text.optional(),
  mayHoldQueue: flag,
  health: z.object({ status: z.enum(['ok', 'starting', 'stalled']), freeBytes: whole, scheduleErrors: whole }),
});

export const night = z.object({
  date: text,
  previous: text.nullable(),
  next: text.nullable(),
  runs: z.array(runLine),
  more,
  due: z.array(
    z.object({
      schedule: text,
      job: text,
      at: text.nullable(),
      outcome: z.enum(['due', 'skipped', 'missed']),
      after: text.optional(),
      note: text.optional(),
    }),
  ),
  usual: z.record(text, z.number()).describe('The seconds that each job usually takes.'),
});

export const runDetail = runLine.extend({
  params: pairs,
  labels: pairs,
  actedOutside: texts.describe('The steps that a restart repeats only when told to.'),
  usualSeconds: z.number().optional(),
  parent: text.nullable(),
  followOns: z.array(runLine),
  decks: z.array(deck),
  flow: z.array(
    z.object({
      name: text,
      program: text.optional(),
      failed: flag,
      seconds: z.number().optional(),
      notes: texts,
      files: z.array(
        z.object({ dd: text, use: text, label: text, records: whole.optional(), versions: z.array(versionLink) }),
      ),
      reports: z.array(report),
    }),
  ),
  attempts: z.array(z.object({ number: whole, who: text, why: text.nullable(), startedAt: text, status, from: text })),
  output: z.array(report),
  actions: z.array(z.enum(RUN_ACTIONS)),
  history: z
    .array(z.object({ at: text, kind: text, who: text, summary: text, why: text.nullable() }))
    .describe('What was done to the run, oldest first.'),
  mayReplay: flag,
});
export const runLog = z.object({
  log: text,
  console: text.optional().describe('The end of what the step is writing.'),
});
