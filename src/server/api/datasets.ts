/** Data sets: their versions, and their records by field. */

import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import * as z from 'zod';
import { OVERSEERS } from '../../access/roles.js';
import { parseDatasetName, versionName } from '../../catalog/names.js';
import { namesStarting, versionHistory } from '../../catalog/queries/dataset-lists.js';
import { newestVersion } from '../../catalog/queries/versions.js';
import type { Database, Version } from '../../catalog/schema.js';
import { versionJson } from '../../catalog/version-summary.js';
import { exportRecords } from '../../records/convert/export-records.js';
import { browseRecords } from '../../records/display/browse-records.js';
import { keyFieldsOf } from '../../runner/datasets/find-records.js';
import { layoutOfVersion, needsFields, openVersion } from '../../runner/datasets/open-version.js';
import { refuseRecordless } from '../../runner/datasets/records-named.js';
import { download } from '../download.js';
import { filterText, recordRange, shortText, yes } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { datasetDetail, datasetList, records } from '../shapes/datasets.js';
import type { Shaped } from '../shapes/parts.js';
import { versionNamed } from './look-up.js';

const ON_A_PAGE = 100;

const params = z.object({ name: shortText.describe('With a generation or @version, if wanted.') });

/** Its newest version, or if none is current, the last that it had. */
const lastOf = async (db: Database, name: string): Promise<Version | undefined> =>
  (await newestVersion(db, name)) ?? (await versionHistory(db, name, 1))[0];

/** A deleted data set's name still leads to its page, which says so. */
async function versionToShow(call: Call, named: string): Promise<Version> {
  const { name, relative, absolute, number } = parseDatasetName(named);
  const isPlain = (relative ?? absolute ?? number) === undefined && call.caller.may('READ', 'DATASET', name);
  return (isPlain && (await lastOf(call.db, name))) || versionNamed(call, named);
}

async function openToRead(call: Call, named: string, form?: string): ReturnType<typeof openVersion> {
  const version = await versionNamed(call, named);
  if (form !== undefined) refuseRecordless(version);
  await call.audit({ object: versionName(version), detail: form });
  return call.open((session) => openVersion(session, version, { byField: needsFields(form ?? '') }));
}

export const DATASET_ROUTES: Route[] = [
  route({
    name: 'dataset.list',
    method: 'GET',
    path: '/api/datasets',
    summary: 'List the data sets by name, each with its newest version',
    roles: OVERSEERS,
    query: z
      .strictObject({ name: filterText.describe('How the name begins.'), after: shortText })
      .partial()
      .extend({ deleted: yes.describe('Take those that have been deleted too.') }),
    returns: datasetList,
    async handle({ db, caller, query: { name = '', after = '', deleted } }): Promise<Shaped<typeof datasetList>> {
      const within = caller.patterns('READ', 'DATASET');
      const names = await namesStarting(db, { prefix: name.toUpperCase(), after, within, deleted }, ON_A_PAGE + 1);
      const newest: (Version | undefined)[] = [];
      for (const each of names.slice(0, ON_A_PAGE)) newest.push(await lastOf(db, each));
      return { datasets: newest.flatMap((each) => (each ? versionJson(each) : [])), more: names.length > ON_A_PAGE };
    },
  }),
  route({
    name: 'dataset.show',
    method: 'GET',
    path: '/api/datasets/:name',
    summary: 'Show a version, with the versions of that name around it',
    roles: OVERSEERS,
    params,
    returns: datasetDetail,
    async handle(call): Promise<Shaped<typeof datasetDetail>> {
      const version = await versionToShow(call, call.params.name);
      const history = await versionHistory(call.db, version.name, ON_A_PAGE, version.number + ON_A_PAGE / 2);
      const described = await call.open(async (session) => {
        const { layout, caution } = await layoutOfVersion(session, version);
        return { layoutCaution: caution, key: keyFieldsOf(session, version, layout).map(({ name }) => name) };
      });
      return {
        ...versionJson(version),
        ...described,
        history: history.map(versionJson),
        more: history.at(-1)?.number !== 1,
      };
    },
  }),
  route({
    name: 'dataset.read',
    method: 'GET',
    path: '/api/datasets/:name/records',
    summary: "Give some of a version's records, by field",
    roles: OVERSEERS,
    params,
    query: recordRange,
    returns: records,
    handle: async (call): Promise<Shaped<typeof records>> =>
      browseRecords(await openToRead(call, call.params.name), call.query.from, call.query.count),
  }),
  route({
    name: 'dataset.export',
    method: 'GET',
    path: '/api/datasets/:name/export',
    summary: 'Download a version',
    roles: OVERSEERS,
    params,
    query: z.strictObject({ as: z.enum(['csv', 'xlsx', 'text', 'jsonl', 'binary']) }),
    returns: 'application/octet-stream',
    async handle(call) {
      const { as } = call.query;
      const source = await openToRead(call, call.params.name, as);
      const ending = { csv: 'csv', xlsx: 'xlsx', text: 'txt', jsonl: 'jsonl', binary: 'bin' }[as];
      const options = { as, bom: as === 'csv', blankNumbers: 'null' } as const;
      return download(call.reply, { name: `${source.label}.${ending}`, type: 'application/octet-stream' }, (path) =>
        pipeline(exportRecords(source, options), createWriteStream(path)),
      );
    },
  }),
];
