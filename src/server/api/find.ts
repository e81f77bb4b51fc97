/** Finding a version's records by key or condition. */
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import * as z from 'zod';
import { OVERSEERS } from '../../access/roles.js';
import { versionName } from '../../catalog/names.js';
import type { Version } from '../../catalog/schema.js';
import { giveWay, RECORDS_BETWEEN_LOOKS } from '../../common/turns.js';
import { WORKBOOK_TYPE } from '../../records/convert/deck-template.js';
import { encodeRecords } from '../../records/convert/export-records.js';
import { type RecordCursor, RecordList } from '../../records/files/cursor.js';
import { findRecords, openMatches } from '../../runner/datasets/find-records.js';
import { refuseRecordless } from '../../runner/datasets/records-named.js';
import type { Matches } from '../../tools/condition/matches.js';
import { download } from '../download.js';
import { fromJson, nameParams, recordRange } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { foundRecords } from '../shapes/datasets.js';
import type { Shaped } from '../shapes/parts.js';
import { versionNamed } from './look-up.js';

const search = z
  .strictObject({
    key: fromJson(z.array(z.string().max(400)).max(50)).describe(
      "A JSON list of values for the key's fields, from the first.",
    ),
    where: z.string().max(2000).describe('A condition, as for `dataset show --where`.'),
  })
  .partial();

async function versionToSearch(call: Call<z.infer<typeof nameParams>, z.infer<typeof search>>): Promise<Version> {
  const { key, where } = call.query;
  const version = await versionNamed(call, call.params.name);
  const detail = [key && `key ${key.join(', ')}`, where].filter(Boolean).join('; ');
  await call.audit({ object: versionName(version), detail });
  refuseRecordless(version);
  return version;
}

/** Other requests get their turn, however far apart the matches lie. */
async function* inTurns(matches: Matches): AsyncGenerator<RecordCursor> {
  try {
    for (let found = matches.look(); found !== undefined; found = matches.look()) {
      const { buffer, start, length, count } = matches;
      if (found) yield new RecordList([buffer.subarray(start, start + length)], count - 1);
      if (count % RECORDS_BETWEEN_LOOKS === 0) await giveWay();
    }
  } finally {
    matches.close();
  }
}

export const FIND_ROUTES: Route[] = [
  route({
    name: 'dataset.find',
    method: 'GET',
    path: '/api/datasets/:name/find',
    summary: "Find a version's records by key or condition",
    roles: OVERSEERS,
    params: nameParams,
    query: search.extend(recordRange.shape),
    returns: foundRecords,
    async handle(call): Promise<Shaped<typeof foundRecords>> {
      const version = await versionToSearch(call);
      return call.open((session) => findRecords(session, version, call.query));
    },
  }),
  route({
    name: 'dataset.find.save',
    method: 'GET',
    path: '/api/datasets/:name/find/workbook',
    summary: 'Download all the records that have a key or meet a condition, as a workbook',
    roles: OVERSEERS,
    params: nameParams,
    query: search,
    returns: WORKBOOK_TYPE,
    async handle(call) {
      const version = await versionToSearch(call);
      const { source, matches } = await call.open((session) =>
        openMatches(session, version, { ...call.query, byField: true }),
      );
      const pieces = encodeRecords(inTurns(matches), source, { as: 'xlsx', blankNumbers: 'null' });
      return download(call.reply, { name: `${source.label}.found.xlsx`, type: WORKBOOK_TYPE }, (path) =>
        pipeline(pieces, createWriteStream(path)),
      );
    },
  }),
];
