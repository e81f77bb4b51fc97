/** Adding, editing, pausing and removing schedules. */
import * as z from 'zod';
import { absent, forbidden } from '../../access/denial.js';
import { refuseSymbols } from '../../access/job-text.js';
import { OWN_DECKS_REMEDY, ownDecksWaiting } from '../../access/own-decks.js';
import { refuseParameters } from '../../access/parameters.js';
import { collect, UserError } from '../../common/errors.js';
import { definedOnly, mapValues } from '../../common/objects.js';
import { showTimeOfDay } from '../../common/wall-time.js';
import { outlineOfJob } from '../../runner/jobs/load-jcl.js';
import { describeEdit, showValue } from '../../scheduler/editing/describe-edit.js';
import { adding, changeSchedule, changing, patched, versionOf } from '../../scheduler/editing/edits.js';
import { type Edit, type Entry, entriesIn, makeEdit, tryEdit } from '../../scheduler/editing/schedule-file.js';
import { afterSchema, groupsOf } from '../../scheduler/network/after.js';
import { calendarsOf, jobIn, nameIn, readTimetable, timetableText } from '../../scheduler/read-schedules.js';
import { businessDayOf } from '../../site/business-date.js';
import { fromJson, mayGiveReason, nameParams, reason, shortText } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { plan, type Shaped } from '../shapes/parts.js';
import { scheduleChoices, scheduleEntry, scheduleKeys } from '../shapes/schedules.js';
import { jobNamed } from './look-up.js';

const assent = {
  anyway: z.boolean().optional().describe('Although another schedule runs the job at the same time.'),
  reason: reason.optional(),
};
const version = shortText.optional().describe('As the schedule gave it. The edit is refused if it has changed since.');
const request = scheduleKeys.extend({ ...assent, version });
type Request = z.infer<typeof request>;

/** As it is written, so a broken one is found too. */
export function scheduleNamed({ site, check }: Call, named: string): { name: string; entry: Entry } {
  const name = named.toUpperCase();
  const entry = entriesIn(timetableText(site)).find((each) => nameIn(each) === name);
  if (!entry) throw new UserError(absent(name));
  check('UPDATE', 'JOB', jobIn(entry), name);
  return { name, entry };
}

/** Refuses to set off runs of a schedule, or of those that follow it, while a deck of the caller's waits for one. */
export async function refuseOwnDecksWaiting({ caller, db, site }: Call, name: string, job: string): Promise<void> {
  const own = await ownDecksWaiting(db, caller);
  if (own.length === 0) return;
  const { graph } = readTimetable(site);
  const jobs = new Set([
    job,
    ...[name, job].flatMap((each) => graph.downstreamOf(each)).map((each) => graph.jobOf(each)),
  ]);
  const deck = own.find((each) => jobs.has(each.job));
  if (deck)
    throw forbidden(
      `${name} would lead to a run that applies ${deck.version.name}, which you handed in`,
      name,
      `Another operator must do this. ${OWN_DECKS_REMEDY}`,
    );
}

/** A schedule also takes the decks that come later, so whoever could hand one in does not set it going. */
async function refuseOwnDecks(call: Call, entry: Entry): Promise<void> {
  if (!call.caller.isKeptFromOwnDecks || entry.paused === true) return;
  const job = jobIn(entry);
  const inputs = collect([], () => outlineOfJob(call.site, job).inputs.length);
  if (inputs !== 0) {
    const remedy = `Leave it paused, for an operator who hands in no decks to resume. ${OWN_DECKS_REMEDY}`;
    throw forbidden(`a schedule of ${job} would apply the decks that you hand in`, nameIn(entry), remedy);
  }
  await refuseOwnDecksWaiting(call, nameIn(entry), job);
}

async function checkRights(call: Call, entry: Entry, changes: Entry): Promise<void> {
  const { caller, site } = call;
  const { name: job, notation } = jobNamed(call, jobIn(entry), 'UPDATE');
  const needs = groupsOf(changes.after ? afterSchema.safeParse(entry.after).data : undefined).flat();
  // These reach the server's own files, and a watch moves what it finds.
  const reachesFiles = needs.some(({ kind }) => kind === 'file') || (entry.watch && (changes.watch ?? changes.job));
  if (reachesFiles && !caller.mayRunCode)
    throw forbidden('naming a folder or a file of the server needs UPDATE access to every job', job);
  const jobs = new Map(entriesIn(timetableText(site)).map((each) => [nameIn(each), jobIn(each)]));
  for (const need of needs.filter(({ kind }) => kind === 'run')) {
    const ofSchedule = 'means' in need && need.means !== 'job' ? jobs.get(need.name) : undefined;
    if (ofSchedule === undefined) jobNamed(call, need.name);
    else call.check('READ', 'JOB', ofSchedule, need.name);
  }
  if (changes.params ?? changes.job) {
    const params = mapValues((entry.params ?? {}) as Entry, String);
    if (notation === 'JCL') refuseSymbols(caller, job, params);
    await call.open((session) => refuseParameters(session, caller, { job, params }));
  }
  await refuseOwnDecks(call, entry);
}

/** The edit that a request asks for, if its sender may make it. With no name, it adds a schedule. */
async function editFor(call: Call, named: string | undefined, asked: Request): Promise<Edit> {
  const { anyway, reason: _, version: seen, ...keys } = asked;
  const changes = definedOnly({ ...keys, job: keys.job?.toUpperCase() });
  const old = named === undefined ? undefined : scheduleNamed(call, named);
  const entry = patched(old?.entry ?? {}, old ? changes : { job: changes.job, ...changes });
  if (entry.job === undefined) throw new UserError({ code: 'BAD_KEY', message: 'job is missing' });
  await checkRights(call, entry, changes);
  // The rights were checked against this very entry.
  return old
    ? changing(old.name, changes, { anyway, version: seen ?? versionOf(old.entry) })
    : adding([entry], { anyway });
}

const CHANGES = [
  ['pause', 'paused', 'Stop a schedule from firing'],
  ['resume', 'resumed', 'Let a paused schedule fire again, from now on'],
  ['remove', 'removed', 'Remove a schedule'],
] as const;

export const SCHEDULE_EDIT_ROUTES: Route[] = [
  route({
    name: 'schedule.choices',
    method: 'GET',
    path: '/api/schedule-choices',
    summary: "List the calendars and classes that a schedule can name, and the site's zone",
    roles: ['operator'],
    returns: scheduleChoices,
    handle({ site, service }): Shaped<typeof scheduleChoices> {
      const { zone, dayStart = 0 } = businessDayOf(site);
      const classes = Object.keys(service.scheduler.timetable.classes);
      return { calendars: [...calendarsOf(site).keys()], classes, zone, dayStart: showTimeOfDay(dayStart) };
    },
  }),
  route({
    name: 'schedule.show',
    method: 'GET',
    path: '/api/schedules/:name',
    summary: "Give a schedule's keys as they are written",
    roles: ['operator'],
    params: nameParams,
    returns: scheduleEntry,
    handle(call): Shaped<typeof scheduleEntry> {
      const { name, entry } = scheduleNamed(call, call.params.name);
      return {
        name,
        keys: entry,
        after: entry.after === undefined ? undefined : showValue(entry.after),
        version: versionOf(entry),
      };
    },
  }),
  route({
    name: 'schedule.preview',
    method: 'GET',
    path: '/api/schedule-preview',
    summary: 'Say what adding or editing a schedule would do and when it would run, or why it would be refused',
    roles: ['operator'],
    query: z.strictObject({
      name: shortText.optional().describe('The schedule to edit. Without it, one is added.'),
      keys: fromJson(request).describe('The body of that request, as JSON.'),
    }),
    returns: plan,
    async handle(call) {
      const { name, keys } = call.query;
      const edit = await editFor(call, name, keys);
      return { plan: await call.open(async ({ site }) => describeEdit(tryEdit(site, edit), name)) };
    },
  }),
  route({
    name: 'schedule.add',
    method: 'POST',
    path: '/api/schedules',
    summary: 'Add a schedule. Its keys are those of schedules.yaml',
    roles: ['operator'],
    body: scheduleKeys.extend({ ...assent, job: shortText }),
    returns: z.object({ name: z.string() }),
    async handle(call) {
      const { body } = call;
      const edit = await editFor(call, undefined, body);
      await call.audit({ object: body.job.toUpperCase(), why: body.reason });
      return { name: (await call.open((session) => makeEdit(session, edit, body.reason))).names[0] };
    },
  }),
  route({
    name: 'schedule.edit',
    method: 'PATCH',
    path: '/api/schedules/:name',
    summary: "Change some of a schedule's keys. Null takes one out",
    roles: ['operator'],
    params: nameParams,
    body: request,
    returns: z.object({ name: z.string() }),
    async handle(call) {
      const { body, params } = call;
      const edit = await editFor(call, params.name, body);
      const keys = Object.keys(body).filter((key) => key in scheduleKeys.shape);
      await call.audit({ object: params.name.toUpperCase(), why: body.reason, detail: keys.join(', ') });
      return { name: (await call.open((session) => makeEdit(session, edit, body.reason))).names[0] };
    },
  }),
  ...CHANGES.map(([verb, done, summary]) =>
    route({
      name: `schedule.${verb}`,
      method: 'POST',
      path: `/api/schedules/:name/${verb}`,
      summary,
      roles: ['operator'],
      params: nameParams,
      body: mayGiveReason,
      async handle(call) {
        const { name, entry } = scheduleNamed(call, call.params.name);
        if (verb === 'resume') await refuseOwnDecks(call, { ...entry, paused: false });
        await call.audit({ object: name, why: call.body.reason });
        await call.open((session) => changeSchedule(session, name, done, call.body.reason));
      },
    }),
  ),
];
