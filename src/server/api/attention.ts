/** What needs an operator, and acknowledging an item of it. */
import * as z from 'zod';
import { forbidden } from '../../access/denial.js';
import { OVERSEERS } from '../../access/roles.js';
import { searchRuns } from '../../catalog/queries/run-search.js';
import { QUEUE_HELD, switchedOnBy } from '../../catalog/queries/switches.js';
import type { Database } from '../../catalog/schema.js';
import { runLinesOf } from '../../runner/history/run-list.js';
import { acknowledge } from '../../scheduler/attention/acknowledge.js';
import { type Looking, type Need, whatNeedsAttention } from '../../scheduler/attention/needs.js';
import { attentionOf } from '../../scheduler/attention/run-groups.js';
import { healthOf } from '../../scheduler/health.js';
import { mayGiveReason, shortText } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import type { need } from '../shapes/network.js';
import type { Shaped } from '../shapes/parts.js';
import { attention } from '../shapes/runs.js';

const LATEST_RUNS = 8;

function lookingOf({ service, catalog, caller }: Call): Looking {
  const { status: server } = healthOf(service, Date.now());
  return { timetable: service.scheduler.timetable, now: catalog.now(), within: caller.patterns('READ', 'JOB'), server };
}

/** What is about no one job is about them all. */
const mayAcknowledge = ({ caller }: Call, { job = '*', affects = [job] }: Need): boolean =>
  caller.has('operator') && affects.every((each) => caller.may('UPDATE', 'JOB', each));

async function needsFor(call: Call, db: Database): Promise<Shaped<typeof need>[]> {
  const needs = await whatNeedsAttention(db, lookingOf(call));
  return needs.map((each) => {
    const { subject: _, affects: _hidden, ...shown } = each;
    return { ...shown, mayAcknowledge: mayAcknowledge(call, each) };
  });
}

export const ATTENTION_ROUTES: Route[] = [
  route({
    name: 'attention',
    method: 'GET',
    path: '/api/attention',
    summary: 'List what needs attention, and the runs that stopped, are late, held, running or queued',
    roles: OVERSEERS,
    returns: attention,
    handle: (call) =>
      call.catalog.read(async (db): Promise<Shaped<typeof attention>> => {
        const { caller, service } = call;
        const within = caller.patterns('READ', 'JOB');
        const { status, freeBytes, scheduleErrors } = healthOf(service, Date.now());
        return {
          needs: await needsFor(call, db),
          ...(await attentionOf(db, within)),
          latest: await runLinesOf(db, await searchRuns(db, { within }, LATEST_RUNS)),
          queueHeldBy: await switchedOnBy(db, QUEUE_HELD),
          mayHoldQueue: caller.mayRunCode,
          health: { status, freeBytes, scheduleErrors },
        };
      }),
  }),
  route({
    name: 'attention.acknowledge',
    method: 'POST',
    path: '/api/attention/:id/acknowledge',
    summary: 'Take an item off the list of what needs attention',
    roles: ['operator'],
    params: z.object({ id: shortText }),
    body: mayGiveReason,
    async handle(call) {
      const { id } = call.params;
      await call.audit({ object: id, why: call.body.reason });
      await acknowledge(call.catalog, lookingOf(call), id, call.body.reason, (found) => {
        if (!mayAcknowledge(call, found))
          throw forbidden(
            `this needs UPDATE access to ${found.affects ? 'every job that it holds up' : (found.job ?? 'every job')}`,
            id,
          );
      });
    },
  }),
];
