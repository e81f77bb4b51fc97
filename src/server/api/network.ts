/** A night's network: its picture, what each job waits for, and what an operator may say about it. */
import * as z from 'zod';
import { absent, forbidden } from '../../access/denial.js';
import { refuseOwnDeck } from '../../access/own-decks.js';
import { OVERSEERS } from '../../access/roles.js';
import { activeInQueue } from '../../catalog/queries/queue.js';
import type { Database } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import { acknowledge } from '../../scheduler/attention/acknowledge.js';
import { type Looking, type Need, whatNeedsAttention } from '../../scheduler/attention/needs.js';
import { healthOf } from '../../scheduler/health.js';
import { Network } from '../../scheduler/network/network.js';
import { pictureOf } from '../../scheduler/network/picture.js';
import { planWaiver, type Waiver, waive } from '../../scheduler/network/waive.js';
import { whyOf } from '../../scheduler/network/why.js';
import type { Sees } from '../../scheduler/network/words.js';
import { readTimetable } from '../../scheduler/read-schedules.js';
import { businessDateFor } from '../../site/business-date.js';
import { businessDate, reason, shortText } from '../access/inputs.js';
import { type Call, type Route, route } from '../route.js';
import { type need, network, why } from './network-shapes.js';
import { plan, type Shaped } from './shapes.js';

const date = businessDate.optional().describe("By default, the site's business date now.");
const params = z.object({ name: shortText });
const waiver = z.strictObject({
  date: businessDate,
  need: z
    .string()
    .min(1)
    .max(1000)
    .describe("A predecessor, file or input. The schedule's own name is its previous date."),
});

export const seenBy =
  ({ caller }: Call): Sees =>
  (job) =>
    caller.may('READ', 'JOB', job);

export const networkAt = ({ service, catalog }: Call, db: Database): Network =>
  new Network(db, service.scheduler.timetable, catalog.now());

function lookingOf({ service, catalog, caller }: Call): Looking {
  const { status: server } = healthOf(service, Date.now());
  return { timetable: service.scheduler.timetable, now: catalog.now(), within: caller.patterns('READ', 'JOB'), server };
}

/** What is about no one job is about them all. */
const mayAcknowledge = ({ caller }: Call, { job = '*', affects = [job] }: Need): boolean =>
  caller.has('operator') && affects.every((each) => caller.may('UPDATE', 'JOB', each));

export async function needsFor(call: Call, db: Database): Promise<Shaped<typeof need>[]> {
  const needs = await whatNeedsAttention(db, lookingOf(call));
  return needs.map((each) => {
    const { subject: _, affects: _hidden, ...shown } = each;
    return { ...shown, mayAcknowledge: mayAcknowledge(call, each) };
  });
}

/** To waive is to start a run, so it is refused to whoever handed in a deck that the run would take. */
async function waiverOf(call: Call, named: string, asked: Omit<Waiver, 'schedule'>): Promise<Waiver> {
  const schedule = named.toUpperCase();
  const queued = (await activeInQueue(call.db, schedule)).find((run) => run.date === asked.date);
  const job = queued?.job ?? readTimetable(call.site).graph.jobOf(schedule);
  if (job === undefined) throw new UserError(absent(schedule));
  call.check('UPDATE', 'JOB', job, schedule);
  await refuseOwnDeck(call.db, call.caller, { id: queued?.run_id ?? 0, job }, schedule);
  return { schedule, need: asked.need, date: asked.date };
}

export const NETWORK_ROUTES: Route[] = [
  route({
    name: 'network',
    method: 'GET',
    path: '/api/network',
    summary:
      "Give a business date's jobs with their predecessors and states, the critical path and the predicted finish",
    roles: OVERSEERS,
    query: z.strictObject({ date }),
    returns: network,
    handle: (call): Promise<Shaped<typeof network>> =>
      call.catalog.read((db) =>
        pictureOf(
          networkAt(call, db),
          call.service.scheduler.timetable,
          businessDateFor(call.site, call.query.date),
          seenBy(call),
        ),
      ),
  }),
  route({
    name: 'schedule.why',
    method: 'GET',
    path: '/api/schedules/:name/why',
    summary: 'Say what a schedule waits for on a business date, down to the root causes',
    roles: OVERSEERS,
    params,
    query: z.strictObject({ date }),
    returns: why,
    handle(call): Promise<Shaped<typeof why>> {
      const { caller, service, site, query } = call;
      const { timetable } = service.scheduler;
      const name = call.params.name.toUpperCase();
      const job = timetable.graph.jobOf(name) ?? (timetable.graph.followersOf(name).length > 0 ? name : undefined);
      if (job === undefined) throw new UserError(absent(name));
      call.check('READ', 'JOB', job, name);
      return call.catalog.read(async (db) => {
        const [account] = await whyOf(
          networkAt(call, db),
          timetable,
          name,
          businessDateFor(site, query.date),
          seenBy(call),
        );
        if (!account) throw new UserError(absent(name));
        return { ...account, mayWaive: caller.mayOperate(job) };
      });
    },
  }),
  route({
    name: 'waiver.preview',
    method: 'GET',
    path: '/api/schedules/:name/waive',
    summary: 'Say what waiving a dependency for one date would do',
    roles: ['operator'],
    params,
    query: waiver,
    returns: plan,
    async handle(call) {
      const asked = await waiverOf(call, call.params.name, call.query);
      const timetable = readTimetable(call.site);
      const look = (db: Database): Network => new Network(db, timetable, call.catalog.now());
      return { plan: (await call.catalog.read((db) => planWaiver(look(db), timetable, asked, seenBy(call)))).lines };
    },
  }),
  route({
    name: 'schedule.waive',
    method: 'POST',
    path: '/api/schedules/:name/waive',
    summary: 'Let a schedule go on without one of its dependencies, for one date',
    roles: ['operator'],
    params,
    body: waiver.extend({ reason }),
    returns: plan,
    async handle(call) {
      const { body } = call;
      const asked = await waiverOf(call, call.params.name, body);
      await call.audit({ object: asked.schedule, why: body.reason, detail: `${asked.need} on ${asked.date}` });
      return { plan: await call.open((session) => waive(session, asked, body.reason, seenBy(call))) };
    },
  }),
  route({
    name: 'attention.acknowledge',
    method: 'POST',
    path: '/api/attention/:id/acknowledge',
    summary: 'Take an item off the list of what needs attention',
    roles: ['operator'],
    params: z.object({ id: shortText }),
    body: z.strictObject({ reason: reason.optional() }),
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
