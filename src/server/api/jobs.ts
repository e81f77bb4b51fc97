/** The site's jobs, and starting a run of one. */
import * as z from 'zod';
import { forbidden } from '../../access/denial.js';
import { refuseSymbols } from '../../access/job-text.js';
import { OWN_DECKS_REMEDY, ownDecksWaiting } from '../../access/own-decks.js';
import { refuseParameters } from '../../access/parameters.js';
import { STAFF } from '../../access/roles.js';
import { intakeClosed, switchedOnBy } from '../../catalog/queries/switches.js';
import { showTimeOfDay } from '../../common/wall-time.js';
import { knownParameters, parametersOfCheck } from '../../job/parameters.js';
import { cardTypeNamed, cardTypes } from '../../records/layout/card-form.js';
import { runLineOf } from '../../runner/history/run-list.js';
import { byName, listJobs } from '../../runner/jobs/job-list.js';
import { loadJob } from '../../runner/jobs/load-job.js';
import { previewRun } from '../../runner/run/preview-run.js';
import { type RunRequest, startRun } from '../../runner/run/start-run.js';
import type { Session } from '../../runner/session.js';
import { consequencesOfRerun } from '../../scheduler/network/consequences.js';
import { businessDateFor, businessDateNow, businessDayOf } from '../../site/business-date.js';
import { businessDate, jobParams, override, parameters, parametersAsText, yes } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { jobDetail, jobLine, siteDate } from '../shapes/jobs.js';
import { plan, type Shaped } from '../shapes/parts.js';
import { runLine } from '../shapes/runs.js';
import { jobNamed, networkAt, seenBy } from './look-up.js';

const date = businessDate.optional().describe("The business date. By default, the site's.");

async function requestOf(
  call: Call,
  named: string,
  { held, ...asked }: Pick<RunRequest, 'date' | 'params' | 'trial' | 'override'> & { held: boolean },
): Promise<RunRequest> {
  const { caller, db } = call;
  const { name, notation } = jobNamed(call, named, 'UPDATE');
  if (notation === 'JCL') refuseSymbols(caller, name, asked.params);
  const [own] = held || asked.trial ? [] : await ownDecksWaiting(db, caller, name);
  if (own) {
    const remedy = `Queue it held, for another operator to release. ${OWN_DECKS_REMEDY}`;
    throw forbidden(`the run would apply ${own.version.name}, which you handed in`, name, remedy);
  }
  await call.open((session) => refuseParameters(session, caller, { ...asked, job: name }));
  return { ...asked, job: name, queue: { held: held ? 'asked for' : undefined } };
}

async function detailOf(session: Session, name: string): Promise<Shaped<typeof jobDetail>> {
  const { site, catalog } = session;
  const job = await loadJob(session, name);
  const usual = knownParameters(job, site.settings);
  return {
    name,
    title: job.title,
    intakeClosedBy: await switchedOnBy(catalog.db, intakeClosed(name)),
    params: job.params.map(({ default: _, ...parameter }) => ({ ...parameter, usual: usual[parameter.name] })),
    inputs: job.inputs.map((input) => {
      const layout = input.layout && site.layouts.get(input.layout.name);
      return {
        name: input.name,
        optional: input.optional,
        edited: input.edit !== undefined,
        width: input.format.lrecl ?? layout?.root.length,
        cardTypes: layout ? (input.types?.map((type) => cardTypeNamed(layout, type.name)) ?? cardTypes(layout)) : [],
        params: parametersOfCheck(job, input),
      };
    }),
  };
}

export const JOB_ROUTES: Route[] = [
  route({
    name: 'business-date',
    method: 'GET',
    path: '/api/business-date',
    summary: "Give the site's business date, which a run or a deck gets unless it names another",
    roles: STAFF,
    returns: siteDate,
    handle({ site }): Shaped<typeof siteDate> {
      const { zone, dayStart = 0 } = businessDayOf(site);
      return { date: businessDateNow(site), zone, dayStart: zone && showTimeOfDay(dayStart) };
    },
  }),
  route({
    name: 'job.list',
    method: 'GET',
    path: '/api/jobs',
    summary: 'List the jobs',
    roles: STAFF,
    returns: z.array(jobLine),
    handle: async ({ open, caller }): Promise<Shaped<typeof jobLine>[]> =>
      byName(await open(listJobs))
        .filter(({ name }) => caller.may('READ', 'JOB', name))
        .map(({ name, title, notation, inputs, fault }) => ({
          name,
          title,
          notation,
          inputs,
          fault,
          mayUpdate: caller.may('UPDATE', 'JOB', name),
        })),
  }),
  route({
    name: 'job.show',
    method: 'GET',
    path: '/api/jobs/:job',
    summary: "Give a job's parameters, and the types of card that it takes",
    roles: STAFF,
    params: jobParams,
    returns: jobDetail,
    handle(call) {
      const { name } = jobNamed(call, call.params.job);
      return call.open((session) => detailOf(session, name));
    },
  }),
  route({
    name: 'job.preview',
    method: 'GET',
    path: '/api/jobs/:job/preview',
    summary: 'Say what a run would do, or why it would be refused',
    roles: ['operator'],
    params: jobParams,
    query: z.strictObject({ date, params: parametersAsText.optional(), trial: yes, held: yes, override }),
    returns: plan,
    async handle(call) {
      const request = await requestOf(call, call.params.job, call.query);
      const lines = await call.open((session) => previewRun(session, request));
      const day = businessDateFor(call.site, request.date);
      const around = request.trial
        ? []
        : await consequencesOfRerun(networkAt(call, call.db), request.job, day, seenBy(call));
      return { plan: [...lines, ...around] };
    },
  }),
  route({
    name: 'job.run',
    method: 'POST',
    path: '/api/jobs/:job/runs',
    summary: 'Queue a run',
    roles: ['operator'],
    params: jobParams,
    body: z.strictObject({
      date,
      params: parameters.optional(),
      trial: z.boolean().default(false),
      held: z.boolean().default(false),
      override,
    }),
    returns: runLine,
    async handle(call) {
      const request = await requestOf(call, call.params.job, call.body);
      await call.audit({ object: request.job, why: request.override });
      const id = await call.open(async (session) => {
        await previewRun(session, request);
        return startRun(session, request);
      });
      return runLineOf(call.db, id);
    },
  }),
];
