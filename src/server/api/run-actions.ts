/** What an operator does to a run, and the preview of each action. */

import * as z from 'zod';
import { forbidden } from '../../access/denial.js';
import { refuseSymbols } from '../../access/job-text.js';
import { refuseOwnDeck } from '../../access/own-decks.js';
import { refuseChangedParameters } from '../../access/parameters.js';
import { runName } from '../../catalog/names.js';
import { waitingRequests } from '../../catalog/queries/queue.js';
import { hasStarted } from '../../catalog/run-state.js';
import type { Run } from '../../catalog/schema.js';
import { sha256, shortDigest } from '../../common/digest.js';
import { Refusal, UserError } from '../../common/errors.js';
import { formatSize } from '../../common/quantities.js';
import { runLineOf } from '../../runner/history/run-list.js';
import { loadRun } from '../../runner/history/run-record.js';
import { cancelRun, holdOrRelease, setQueue } from '../../runner/queue/operate.js';
import { previewOperation, RUN_ACTIONS, type RunAction } from '../../runner/queue/run-actions.js';
import { backOut, previewBackout } from '../../runner/repair/backout.js';
import { markComplete, previewCompletion } from '../../runner/repair/complete.js';
import { stampOf } from '../../runner/repair/requests.js';
import { planRestart, type RestartRequest, restartRun } from '../../runner/repair/restart.js';
import type { Session } from '../../runner/session.js';
import { previewRunPurge, purgeRun } from '../../runner/upkeep/purge.js';
import { consequencesOf } from '../../scheduler/network/consequences.js';
import { mayGiveReason, override, parameters, parametersAsText, reason, runParams, shortText } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { plan } from '../shapes/parts.js';
import { runLine } from '../shapes/runs.js';
import { networkAt, runNamed, seenBy } from './look-up.js';

const state = z
  .string()
  .max(80)
  .optional()
  .describe('As its preview gave it. The action is refused if that no longer holds.');
const confirming = z.strictObject({ reason: reason.optional(), state });
const confirmingWithReason = z.strictObject({ reason, state });
const from = shortText.optional().describe('By default, the step where it stopped.');
const steps = z.array(shortText).max(255).optional();
const repeat = steps.describe('Steps that have already acted outside the site, to be run again.');
const skip = steps.describe('Such steps, to be counted as done.');
const stepsAsText = z
  .string()
  .max(8000)
  .transform((text) => text.split(','))
  .optional();
const force = z.boolean().optional().describe('Redo the steps of a run that succeeded.');
const value = z.string().max(1000).describe('The reply.');

/** Says what a restart or a reply would do, if this caller may ask for it. */
async function planFor(call: Call, session: Session, run: Run, request: RestartRequest): Promise<readonly string[]> {
  const { attempt, decks } = await loadRun(call.db, run.id);
  if (attempt.listing !== null) refuseSymbols(call.caller, run.job, request.params);
  // A run that has started takes no more decks.
  if (!hasStarted(run) || decks.some(({ version }) => version.who === call.caller.id))
    await refuseOwnDeck(call.db, call.caller, run);
  const { lines } = await planRestart(session, run, request, (asked) =>
    refuseChangedParameters(session, call.caller, asked),
  );
  return lines;
}

/** Returns once the work has begun or ended, or has become a stored request that waits for its locks. */
function beside(call: Call, run: Run, work: (session: Session, enough: () => void) => Promise<unknown>): Promise<void> {
  return new Promise((enough, refused) => {
    call.service.beside(run.id, async (session) => void (await work(session, enough))).then(enough, refused);
  });
}

async function goOn(call: Call, run: Run, request: RestartRequest): Promise<void> {
  await call.open((session) => planFor(call, session, run, request));
  await beside(call, run, (session, enough) => restartRun(session, run, { ...request, begun: enough, waits: enough }));
}

function forceOf({ force, reason: why }: { force?: boolean; reason?: string }): string | undefined {
  if (force && why === undefined)
    throw new UserError({ code: 'BAD_USAGE', message: 'to redo a run that succeeded needs a reason' });
  return force ? why : undefined;
}

async function preview(
  call: Call,
  session: Session,
  run: Run,
  { action, ...request }: RestartRequest & { action: RunAction },
): Promise<readonly string[]> {
  if (action === 'backout') return previewBackout(session, run);
  if (action === 'complete') return previewCompletion(session, run);
  if (action === 'purge') {
    const going = await previewRunPurge(call.db, run.id);
    return [
      ...going.map(({ name, bytes }) => `Remove ${name} (${formatSize(bytes)}).`),
      'Keep its data sets and history.',
    ];
  }
  if (action === 'release') await refuseOwnDeck(call.db, call.caller, run);
  if (action !== 'restart' && action !== 'reply')
    return previewOperation(call.db, await loadRun(call.db, run.id), action);
  const asked = action === 'reply' ? { reply: request.reply ?? '' } : { ...request, reply: undefined };
  return planFor(call, session, run, asked);
}

/** A cancel is wanted whichever step the run has got to. */
const stateOf = (run: Run, action: RunAction, lines: readonly string[]): string =>
  action === 'cancel' ? stampOf(run) : `${stampOf(run)}.${shortDigest(sha256(lines.join('\n')))}`;

type Asking = Pick<RestartRequest, 'from' | 'repeat' | 'skip' | 'params' | 'override'> & { readonly value?: string };

const previewFor = (
  call: Call,
  run: Run,
  action: RunAction,
  { from, repeat, skip, params, override, value: reply }: Asking,
): Promise<readonly string[]> =>
  call.open((session) =>
    preview(call, session, run, { action, from, repeat, skip, params, override, reply, force: 'a preview' }),
  );

async function refuseChanged(
  call: Call,
  run: Run,
  action: RunAction,
  { state: seen, ...asked }: Asking & { state?: string },
): Promise<void> {
  if (seen === undefined) return;
  const isSameRun = `${seen}.`.startsWith(`${stampOf(run)}.`);
  if (isSameRun && seen === stateOf(run, action, await previewFor(call, run, action, asked))) return;
  const name = runName(run.id);
  throw new Refusal({
    code: 'STATE_CHANGED',
    message: isSameRun
      ? `what this would do to ${name} has changed since it was previewed`
      : `${name} has changed since this was previewed: attempt ${run.attempt} is ${run.status}`,
    remedy: 'Nothing was done. Read the new preview before you confirm.',
  });
}

function action<Body extends Asking & { reason?: string; state?: string }>(
  verb: RunAction,
  summary: string,
  body: z.ZodType<Body>,
  work: (call: Call, run: Run, body: Body) => Promise<unknown>,
): Route {
  return route({
    name: `run.${verb}`,
    method: 'POST',
    path: `/api/runs/:run/${verb}`,
    summary,
    roles: ['operator'],
    params: runParams,
    body,
    returns: runLine,
    async handle(call) {
      const run = await runNamed(call, call.params.run, 'UPDATE');
      await call.audit({ object: runName(run.id), run: run.id, why: call.body.reason });
      await refuseChanged(call, run, verb, call.body);
      await work(call, run, call.body);
      return runLineOf(call.db, run.id);
    },
  });
}

export const RUN_ACTION_ROUTES: Route[] = [
  route({
    name: 'run.preview',
    method: 'GET',
    path: '/api/runs/:run/preview',
    summary: 'Say what an action on a run would do, or why it would be refused',
    roles: ['operator'],
    params: runParams,
    query: z.strictObject({
      action: z.enum(RUN_ACTIONS),
      from,
      repeat: stepsAsText,
      skip: stepsAsText,
      params: parametersAsText.optional(),
      value: value.optional(),
      override,
    }),
    returns: plan,
    async handle(call) {
      const run = await runNamed(call, call.params.run, 'UPDATE');
      const { action: verb } = call.query;
      const lines = await previewFor(call, run, verb, call.query);
      const { timetable } = call.service.scheduler;
      const isOfRequest = verb === 'cancel' && (await waitingRequests(call.db, run.id)).length > 0;
      const around = isOfRequest
        ? []
        : await consequencesOf(networkAt(call, call.db), timetable, run, verb, seenBy(call));
      return { plan: [...lines, ...around], state: stateOf(run, verb, lines) };
    },
  }),
  action('hold', 'Keep a queued run from starting', confirming, ({ open }, { id }, body) =>
    open((session) => holdOrRelease(session, id, 'hold', body.reason)),
  ),
  action('release', 'Let a held run start', confirming, async ({ db, caller, open }, run, body) => {
    await refuseOwnDeck(db, caller, run);
    await open((session) => holdOrRelease(session, run.id, 'release', body.reason));
  }),
  action('cancel', 'Stop a run that has not ended', confirming, ({ open }, { id }, body) =>
    open((session) => cancelRun(session, id, body.reason)),
  ),
  action(
    'restart',
    'Go on with a run from a step. One that succeeded needs force and a reason',
    confirming.extend({ from, repeat, skip, params: parameters.optional(), override, force }),
    (call, run, { state: _, ...request }) => goOn(call, run, { ...request, force: forceOf(request) }),
  ),
  action('reply', 'Answer a run that asks', confirming.extend({ value, override }), (call, run, body) =>
    goOn(call, run, { reply: body.value, override: body.override, reason: body.reason }),
  ),
  action('backout', 'Return the data sets to their state before a run', confirming, (call, run, body) =>
    beside(call, run, (session, waits) => backOut(session, run, body.reason, { waits })),
  ),
  action(
    'complete',
    'Count a stopped run as a success, keeping its codes',
    confirmingWithReason,
    ({ open }, run, body) => open((session) => markComplete(session, run, body.reason)),
  ),
  action('purge', "Remove a run's reports and job logs", confirmingWithReason, ({ open }, { id }, body) =>
    open((session) => purgeRun(session, id, body.reason)),
  ),
  ...(['hold', 'release'] as const).map((verb) =>
    route({
      name: `queue.${verb}`,
      method: 'POST',
      path: `/api/queue/${verb}`,
      summary: verb === 'hold' ? 'Let no queued run start' : 'Let queued runs start again',
      roles: ['operator'],
      body: mayGiveReason,
      async handle({ caller, audit, open, body }) {
        if (!caller.mayRunCode) throw forbidden('this needs UPDATE access to every job', 'QUEUE');
        await audit({ object: 'QUEUE', why: body.reason });
        await open((session) => setQueue(session, verb, body.reason));
      },
    }),
  ),
];
