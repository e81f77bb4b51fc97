/** SQL over the data sets that the caller may read. */
import { copyFile } from 'node:fs/promises';
import * as z from 'zod';
import { SEVERAL_DATASETS } from '../../access/audit-log.js';
import { OVERSEERS } from '../../access/roles.js';
import { versionName } from '../../catalog/names.js';
import type { Version } from '../../catalog/schema.js';
import { listOf } from '../../common/wording.js';
import { WORKBOOK_TYPE } from '../../records/convert/deck-template.js';
import { questionFor } from '../../runner/datasets/query-versions.js';
import { refuseRecordless } from '../../runner/datasets/records-named.js';
import { askForFile, askForRows, type QueryLimits, type Question } from '../../tools/query/ask.js';
import { readQuery } from '../../tools/query/sql-text.js';
import { download } from '../download.js';
import { HttpError } from '../faults.js';
import { type Call, type Route, route } from '../route.js';
import { queryResult } from '../shapes/datasets.js';
import type { Shaped } from '../shapes/parts.js';
import { versionNamed } from './look-up.js';

const ON_A_PAGE = 500;
/** Each may take its whole limit of memory, beside the night's own work. */
const MOST_AT_ONCE = 2;
let running = 0;

const asking = z.strictObject({
  sql: z.string().max(4000).describe('One SELECT, with data sets named in double quotes.'),
  blanks: z.enum(['null', 'zero']).optional().describe('What a blank number is. By default, an error.'),
});

interface Ready {
  readonly question: Question;
  readonly limits: QueryLimits;
  readonly versions: readonly string[];
  readonly cautions: readonly string[];
}

/** The SQL may quote any of its data sets, so it is logged under one of them only if there is no other. */
async function auditQuery({ audit }: Call, sql: string, versions: readonly string[]): Promise<void> {
  const [only, another] = versions;
  for (const object of another ? versions : []) await audit({ object, detail: `among ${listOf(versions)}` });
  await audit({ object: only && !another ? only : SEVERAL_DATASETS, detail: sql });
}

async function withQuestion<T>(
  call: Call<unknown, z.infer<typeof asking>>,
  use: (ready: Ready) => Promise<T>,
): Promise<T> {
  const { sql, blanks } = call.query;
  const found = new Map<string, Version>();
  for (const { dataset } of Object.values(readQuery(sql).tables)) found.set(dataset, await versionNamed(call, dataset));
  const versions = [...new Set([...found.values()].map(versionName))];
  await auditQuery(call, sql, versions);
  for (const version of found.values()) refuseRecordless(version);
  if (running >= MOST_AT_ONCE)
    throw new HttpError(429, { code: 'QUERIES_BUSY', message: 'other queries are running', remedy: 'Try again soon.' });
  const left = new AbortController();
  const { raw } = call.reply;
  if (raw.destroyed) left.abort();
  raw.once('close', () => left.abort());
  running++;
  try {
    return await call.open(async (session) => {
      const asked = { sql, options: { blankNumbers: blanks } };
      const made = await questionFor(session, asked, async (name) => found.get(name) as Version);
      return use({
        ...made,
        question: { ...made.question, signal: left.signal },
        versions,
        limits: session.site.settings.limits.query,
      });
    });
  } finally {
    running--;
  }
}

export const QUERY_ROUTES: Route[] = [
  route({
    name: 'dataset.query',
    method: 'GET',
    path: '/api/query',
    summary: 'Ask data sets a question in SQL, and give the first rows of the answer',
    roles: OVERSEERS,
    query: asking,
    returns: queryResult,
    handle: (call) =>
      withQuestion(call, async ({ question, limits, versions, cautions }): Promise<Shaped<typeof queryResult>> => {
        const { columns, rows, count, notes } = await askForRows(question, limits, ON_A_PAGE);
        const headings = columns.map(({ name, kind }) => ({ name, kind }));
        return { columns: headings, rows, count, versions, notes: [...cautions, ...notes] };
      }),
  }),
  route({
    name: 'dataset.query.save',
    method: 'GET',
    path: '/api/query/workbook',
    summary: "Download a query's whole answer as a workbook",
    roles: OVERSEERS,
    query: asking,
    returns: WORKBOOK_TYPE,
    handle: (call) =>
      withQuestion(call, ({ question, limits }) =>
        download(call.reply, { name: 'query.xlsx', type: WORKBOOK_TYPE }, (path) =>
          askForFile(question, limits, 'xlsx', (made) => copyFile(made, path)),
        ),
      ),
  }),
];
