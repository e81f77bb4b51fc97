/** A night's network: its picture, what each job waits for, and waiving a dependency. */
import * as z from 'zod';
import { absent } from '../../access/denial.js';
import { refuseOwnDeck } from '../../access/own-decks.js';
import { OVERSEERS } from '../../access/roles.js';
import { activeInQueue } from '../../catalog/queries/queue.js';
import type { Database } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import { Network } from '../../scheduler/network/network.js';
import { pictureOf } from '../../scheduler/network/picture.js';
import { planWaiver, type Waiver, waive } from '../../scheduler/network/waive.js';
import { whyOf } from '../../scheduler/network/why.js';
import { readTimetable } from '../../scheduler/read-schedules.js';
import { businessDateFor } from '../../site/business-date.js';
import { businessDate, nameParams, reason } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { network, why } from '../shapes/network.js';
import { plan, type Shaped } from '../shapes/parts.js';
import { networkAt, seenBy } from './look-up.js';

const date = businessDate.optional().describe("By default, the site's business date now.");
const waiver = z.strictObject({
  date: businessDate,
  need: z
    .string()
    .min(1)
    .max(1000)
    .describe("A predecessor, file or input. The schedule's own name is its previous date."),
});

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
    params: nameParams,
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
    params: nameParams,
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
    params: nameParams,
    body: waiver.extend({ reason }),
    returns: plan,
    async handle(call) {
      const { body } = call;
      const asked = await waiverOf(call, call.params.name, body);
      await call.audit({ object: asked.schedule, why: body.reason, detail: `${asked.need} on ${asked.date}` });
      return { plan: await call.open((session) => waive(session, asked, body.reason, seenBy(call))) };
    },
  }),
];
