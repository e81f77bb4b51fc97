/** z/OSMF's data set routes: list, create, read, write and delete. */
import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import { OVERSEERS } from '../../access/roles.js';
import { attributesOf } from '../../catalog/attributes.js';
import { catalogOrderOf } from '../../catalog/names.js';
import type { Version } from '../../catalog/schema.js';
import { UserError } from '../../common/errors.js';
import { matchesPattern } from '../../common/name-pattern.js';
import { openVersion } from '../../runner/datasets/open-version.js';
import { isJson } from '../request-body.js';
import { type Route, route } from '../route.js';
import { amsRequest, runAms } from './access-method.js';
import { allocation, create, remove, write } from './change-datasets.js';
import { copy } from './copy-datasets.js';
import { entryNamed, isLibrary, listDatasets, listMembers, recordsNamed } from './dataset-names.js';
import { badHeader, headerOf, inTurn, rangeOf, streamed, WRITERS } from './protocol.js';
import { rangeFound, searchQuery } from './search.js';
import { dataTypeOf, outgoing, refuseBareVariable } from './transfer.js';

const DATASETS = '/zosmf/restfiles/ds';
const ONE_DATASET = `${DATASETS}/:dataset`;

/** z/OSMF's limit where a client names none. */
const USUAL_ITEMS = 1000;
/** Half a track, which is how z/OS would block it. Clients ask, though nothing here is blocked. */
const HALF_TRACK = 27_998;

const params = z.object({ dataset: z.string() });
const upperCased = z.string().min(1).max(80).toUpperCase();

const slashed = (iso: string): string => iso.slice(0, 10).replaceAll('-', '/');

function datasetAttributes(version: Version | undefined): object {
  // What z/OSMF gives for a group's base, and clients know it by.
  if (!version) return { vol: '??????', migr: 'NO' };
  const { recfm, lrecl, created_at } = version;
  const { organization, asa, unformatted } = attributesOf(version);
  if (organization === 'alias') return { vol: '*ALIAS', migr: 'NO' };
  if (organization && organization !== 'library') return { dsorg: 'VS', vol: '*VSAM*', migr: 'NO' };
  const blocked =
    recfm === 'FB' ? Math.max(1, Math.floor(HALF_TRACK / lrecl)) * lrecl : Math.max(HALF_TRACK, lrecl + 4);
  const format = { recfm: `${recfm}${asa ? 'A' : ''}`, lrecl: String(lrecl), blksz: String(blocked) };
  return {
    dsorg: organization ? 'PO' : 'PS',
    ...(!unformatted && format),
    vol: 'JOBSTR',
    cdate: slashed(created_at),
    migr: 'NO',
  };
}

function memberAttributes({ records, created_at, who }: Version): object {
  const mtime = created_at.slice(11, 16);
  const msec = created_at.slice(17, 19);
  return { cnorc: records, m4date: slashed(created_at), mtime, msec, user: who.toUpperCase() };
}

/** `start` is inclusive. A list that was cut says so. */
function listed<T>(
  request: FastifyRequest,
  all: readonly (readonly [string, T])[],
  { key, start = '', attributes }: { key: string; start?: string; attributes: (item: T) => object },
): object {
  const most = headerOf(request, 'X-IBM-Max-Items') ?? String(USUAL_ITEMS);
  if (!/^\d{1,9}$/.test(most)) throw badHeader('X-IBM-Max-Items', most, 'Give a number, or 0 for no limit.');
  const isDetailed = /\b(base|vol)\b/i.test(headerOf(request, 'X-IBM-Attributes') ?? '');
  const from = catalogOrderOf(start);
  const rest = all.filter(([name]) => catalogOrderOf(name) >= from);
  const items = rest
    .slice(0, Number(most) || undefined)
    .map(([name, item]) => ({ [key]: name, ...(isDetailed && attributes(item)) }));
  const moreRows = items.length < rest.length || undefined;
  return { items, returnedRows: items.length, totalRows: rest.length, moreRows, JSONversion: 1 };
}

export const DATASET_ROUTES: Route[] = [
  route({
    name: 'zosmf.datasets',
    method: 'GET',
    path: DATASETS,
    summary: 'List data sets',
    roles: OVERSEERS,
    query: z.strictObject({ dslevel: upperCased, start: upperCased.optional() }),
    handle: async ({ db, caller, request, query: { dslevel, start } }) =>
      listed(request, await listDatasets(db, caller, dslevel), { key: 'dsname', start, attributes: datasetAttributes }),
  }),
  route({
    name: 'zosmf.members',
    method: 'GET',
    path: `${ONE_DATASET}/member`,
    summary: "List a library's members",
    roles: OVERSEERS,
    params,
    query: z.strictObject({ pattern: upperCased.default('*'), start: upperCased.optional() }),
    async handle(call) {
      const { pattern, start } = call.query;
      const library = await entryNamed(call, call.params.dataset);
      if (!isLibrary(library))
        throw new UserError({ code: 'NOT_A_LIBRARY', message: `${library.name} is not a library` });
      const members = await listMembers(call.db, call.caller, library.name);
      const chosen = members.filter(([member]) => matchesPattern(pattern, member));
      return listed(call.request, chosen, { key: 'member', start, attributes: memberAttributes });
    },
  }),
  route({
    name: 'zosmf.read',
    method: 'GET',
    path: ONE_DATASET,
    summary: 'Read or search a data set, a member or a generation',
    roles: OVERSEERS,
    params,
    query: searchQuery,
    async handle(call) {
      const { request, reply } = call;
      const type = dataTypeOf(request);
      const version = await recordsNamed(call, call.params.dataset);
      const source = await call.open((session) => openVersion(session, version));
      refuseBareVariable(type, source.format, version.name);
      const range =
        (await rangeFound(call, { ...source, records: version.records }, type)) ??
        rangeOf(request, reply, version.records);
      const pieces = range.end > range.first ? await outgoing(source, type, range) : inTurn([]);
      return streamed(reply.header('etag', version.sha256), type.mode === 'text' ? 'text' : 'bytes', pieces);
    },
  }),
  route({
    name: 'zosmf.create',
    method: 'POST',
    path: ONE_DATASET,
    summary: 'Create an empty data set or library',
    roles: WRITERS,
    params,
    body: allocation,
    status: 201,
    handle: create,
  }),
  route({
    name: 'zosmf.write',
    method: 'PUT',
    path: ONE_DATASET,
    summary: 'Write a data set, a member or a generation, or copy another to it',
    roles: WRITERS,
    params,
    upload: true,
    // z/OSMF's utilities share this route, and their request must never be taken for the data.
    handle: (call) => (isJson(call.request) ? copy(call) : write(call)),
  }),
  route({
    name: 'zosmf.delete',
    method: 'DELETE',
    path: ONE_DATASET,
    summary: 'Delete a data set, a library, a member or a generation',
    roles: WRITERS,
    params,
    handle: (call) => remove(call, call.params.dataset),
  }),
  route({
    name: 'zosmf.ams',
    method: 'PUT',
    path: '/zosmf/restfiles/ams',
    summary: 'Delete a cluster or another entry with an IDCAMS DELETE command',
    roles: WRITERS,
    body: amsRequest,
    handle: runAms,
  }),
];
