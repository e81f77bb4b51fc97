/** z/OSMF's job routes: submit, list, read output, hold, release, cancel and purge. */

import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import { Denial, hidden } from '../../access/denial.js';
import { refuseCode, submitJcl } from '../../access/job-text.js';
import { refuseOwnDeck } from '../../access/own-decks.js';
import { OVERSEERS } from '../../access/roles.js';
import { runName } from '../../catalog/names.js';
import { ownerOfRun } from '../../catalog/queries/runs.js';
import { keptText } from '../../catalog/queries/steps.js';
import type { Run } from '../../catalog/schema.js';
import { ACTIVE } from '../../catalog/statuses.js';
import { Refusal, UserError, unsupported } from '../../common/errors.js';
import { LARGEST_SOURCE, readSourceText } from '../../common/source-text.js';
import { partsOfText } from '../../job/jcl/read-jcl-job.js';
import { openVersion } from '../../runner/datasets/open-version.js';
import { loadRun } from '../../runner/history/run-record.js';
import { cancelRun, holdOrRelease } from '../../runner/queue/operate.js';
import type { Session } from '../../runner/session.js';
import { purgeRun } from '../../runner/upkeep/purge.js';
import { checkIntact, reportName } from '../../spool/spool-files.js';
import { linesOfRecords } from '../../steps/files/record-files.js';
import { numberIn } from '../api/look-up.js';
import { HttpError } from '../faults.js';
import { isJson, JSON_LIMITS, parseInput, readJson } from '../request-body.js';
import { type Call, type Route, route } from '../route.js';
import { recordsNamed } from './dataset-names.js';
import { findJobs, JOB_STATUSES, JOBS, jobDocuments, originOf, spoolDocument, spoolOf } from './job-documents.js';
import { headerOf, linesWithin, rangeOf, refuseHeader, streamed, WRITERS } from './protocol.js';

const ONE_JOB = `${JOBS}/:jobname/:jobid`;
const MOST_JOBS = 1000;

const params = z.object({ jobname: z.string(), jobid: z.string() });
const upperCased = z.string().max(80).toUpperCase();
const wanted = upperCased
  .pipe(z.enum(['Y', 'N']))
  .transform((flag) => flag === 'Y')
  .optional();

/** The words are z/OSMF's, since clients match on them. They are the same for a job outside the caller's access. */
async function jobNamed({ db, caller, params: { jobname, jobid } }: Call<z.infer<typeof params>>): Promise<Run> {
  const [job] = await findJobs(db, caller, { id: numberIn('JOB', jobid), limit: 1 });
  if (job?.job === jobname.toUpperCase()) return job;
  const problem = { code: 'NO_JOB', message: `No job found for reference: '${jobname}(${jobid})'` };
  throw caller.may('READ', 'JOB', jobname) ? new UserError(problem) : new Denial('hidden', problem, jobid);
}

function symbolsOf({ headers }: FastifyRequest): Record<string, string> {
  const given = Object.entries(headers).flatMap(([header, value = '']) => {
    const name = /^x-ibm-jcl-symbol-(.*)$/.exec(header)?.[1]?.toUpperCase();
    if (name === undefined) return [];
    if (/^[A-Z@#$][A-Z0-9@#$]{0,7}$/.test(name)) return [[name, String(value)]];
    const remedy = 'Give up to 8 letters, digits or @ # $, not starting with a digit.';
    throw new UserError({ code: 'BAD_REQUEST', message: `'${name}' cannot name a symbol`, remedy });
  });
  return Object.fromEntries(given);
}

async function textInDataset(call: Call, session: Session): Promise<string> {
  const body = await readJson(call.request, JSON_LIMITS.stranger);
  const { file } = parseInput('body', z.object({ file: z.string() }), body);
  const name = /^\/\/'(.+)'$/.exec(file)?.[1];
  if (name === undefined)
    throw unsupported(`submitting ${file}`, undefined, "Name a data set in full: //'LIBRARY(MEMBER)'.");
  const version = await recordsNamed(call, name);
  if (version.bytes > LARGEST_SOURCE)
    throw new HttpError(413, { code: 'TOO_LARGE', message: `${name} is too large to be a job` });
  return `${[...linesOfRecords(await openVersion(session, version))].join('\n')}\n`;
}

async function submit(call: Call): Promise<object | undefined> {
  const { caller, request, db } = call;
  refuseCode(caller, 'submitting JCL');
  refuseHeader(request, 'X-IBM-Notification-URL', "Ask for the job's status, or use the site's alerts.");
  const mode = headerOf(request, 'X-IBM-Intrdr-Mode')?.toUpperCase() ?? 'TEXT';
  if (mode !== 'TEXT') throw unsupported(`submitting in ${mode} mode`, undefined, 'Send the job as text.');
  const symbols = symbolsOf(request);
  const [id] = await call.open(async (session) => {
    const text = isJson(request)
      ? await textInDataset(call, session)
      : readSourceText(await call.upload('job'), 'the job');
    return submitJcl(session, caller, { text, symbols }, (object) => call.audit({ object }));
  });
  const jobs = await findJobs(db, caller, { id, limit: 1 });
  return (await jobDocuments(call, jobs))[0];
}

async function recordsOf(call: Call<z.infer<typeof params> & { file: string }>): Promise<Readable> {
  const { db, catalog, caller, request, reply, audit } = call;
  const job = await jobNamed(call);
  if (call.params.file.toUpperCase() === 'JCL') {
    await audit({ run: job.id, detail: 'the job text' });
    const { own } = partsOfText(await keptText(db, (await loadRun(db, job.id)).attempt.job_digest));
    const range = rangeOf(request, reply, own.trimEnd().split('\n').length);
    return streamed(reply, 'text', linesWithin(Readable.from([Buffer.from(own)]), range));
  }
  const file = (await spoolOf(db, job)).get(Number(call.params.file));
  if (!file || !caller.mayReadSpool(job.job, file)) throw hidden(`${runName(job.id)} file ${call.params.file}`);
  await audit({ run: job.id, object: `${job.job}.${file.name}`, detail: `${reportName(file)} of ${runName(job.id)}` });
  await checkIntact(catalog, file);
  const range = rangeOf(request, reply, file.lines);
  return streamed(reply, 'text', linesWithin(createReadStream(catalog.pathOf(file)), range));
}

async function cancel(session: Session, id: number): Promise<void> {
  if (!ACTIVE.includes((await cancelRun(session, id)).status)) return;
  throw new Refusal({ code: 'NOT_STOPPED', message: `${runName(id)} has been asked to stop, and has not yet done so` });
}

async function actOn(
  call: Call<z.infer<typeof params>>,
  verb: string,
  work: (session: Session, job: Run) => Promise<unknown>,
): Promise<object> {
  const job = await jobNamed(call);
  const jobid = runName(job.id);
  await call.permit('UPDATE', 'JOB', job.job, { object: jobid, run: job.id, detail: verb });
  await call.open((session) => work(session, job));
  return {
    jobid,
    jobname: job.job,
    owner: (await ownerOfRun(call.db, job.id)).toUpperCase(),
    status: '0',
    message: 'Request was successful.',
  };
}

export const JOB_ROUTES: Route[] = [
  route({
    name: 'zosmf.submit',
    method: 'PUT',
    path: JOBS,
    summary: 'Submit JCL, as text or by the name of a data set',
    roles: WRITERS,
    upload: true,
    status: 201,
    handle: submit,
  }),
  route({
    name: 'zosmf.jobs',
    method: 'GET',
    path: JOBS,
    summary: 'List jobs',
    roles: OVERSEERS,
    query: z.strictObject({
      owner: upperCased.optional(),
      prefix: upperCased.optional(),
      jobid: upperCased.optional(),
      status: upperCased.pipe(z.enum([...JOB_STATUSES, '*'])).optional(),
      'max-jobs': z.coerce.number().int().min(1).max(MOST_JOBS).default(MOST_JOBS),
      'exec-data': wanted,
    }),
    async handle(call) {
      const { owner = call.caller.id, prefix, jobid, status, ...query } = call.query;
      const id = jobid === undefined ? undefined : numberIn('JOB', jobid);
      const filter = { id, owner, prefix, status: status === '*' ? undefined : status, limit: query['max-jobs'] };
      return jobDocuments(call, await findJobs(call.db, call.caller, filter), { execution: query['exec-data'] });
    },
  }),
  route({
    name: 'zosmf.job',
    method: 'GET',
    path: ONE_JOB,
    summary: "Give a job's status",
    roles: OVERSEERS,
    params,
    query: z.strictObject({ 'exec-data': wanted, 'step-data': wanted }),
    async handle(call) {
      const detail = { execution: call.query['exec-data'], steps: call.query['step-data'] };
      return (await jobDocuments(call, [await jobNamed(call)], detail))[0];
    },
  }),
  route({
    name: 'zosmf.spool',
    method: 'GET',
    path: `${ONE_JOB}/files`,
    summary: "List a job's spool files",
    roles: OVERSEERS,
    params,
    async handle(call) {
      const job = await jobNamed(call);
      return [...(await spoolOf(call.db, job))]
        .filter(([, file]) => call.caller.mayReadSpool(job.job, file))
        .map(([id, file]) => spoolDocument(originOf(call.request), job, id, file));
    },
  }),
  route({
    name: 'zosmf.output',
    method: 'GET',
    path: `${ONE_JOB}/files/:file/records`,
    summary: "Read a spool file, or the job's text",
    roles: OVERSEERS,
    params: params.extend({ file: z.string() }),
    // The spool is in UTF-8 whatever code page its records came from.
    query: z.strictObject({ fileEncoding: z.string().optional(), mode: z.literal('text').optional() }),
    handle: recordsOf,
  }),
  route({
    name: 'zosmf.modify',
    method: 'PUT',
    path: ONE_JOB,
    summary: 'Hold, release or cancel a job',
    roles: WRITERS,
    params,
    body: z.object({ request: z.enum(['hold', 'release', 'cancel']).optional(), class: z.string().optional() }),
    handle(call) {
      const { request: verb, class: newClass } = call.body;
      if (verb === undefined || newClass !== undefined)
        throw unsupported('any change to a job but hold, release and cancel');
      return actOn(call, verb, async (session, job) => {
        if (verb === 'release') await refuseOwnDeck(call.db, call.caller, job);
        await (verb === 'cancel' ? cancel(session, job.id) : holdOrRelease(session, job.id, verb));
      });
    },
  }),
  route({
    name: 'zosmf.purge',
    method: 'DELETE',
    path: ONE_JOB,
    summary: "Purge a job's output",
    roles: WRITERS,
    params,
    handle: (call) => actOn(call, 'purge', (session, { id }) => purgeRun(session, id)),
  }),
];
