/** The report archive: finding, searching, reading and printing. */

import { createReadStream } from 'node:fs';
import * as z from 'zod';
import { ARCHIVE } from '../../access/audit-log.js';
import { STAFF } from '../../access/roles.js';
import { runName } from '../../catalog/names.js';
import { recentReportNames } from '../../catalog/queries/reports.js';
import { UserError } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';
import { choosePages, printRun, stampFor } from '../../runner/history/print-run.js';
import { loadRun } from '../../runner/history/run-record.js';
import type { Settings } from '../../site/settings.js';
import { expiredOutput, findOutput, isWanted, type Output, type OutputFilter } from '../../spool/find-output.js';
import { readPages } from '../../spool/pages.js';
import { type Bookmark, type PageIndex, remarksOnHit, searchOutput } from '../../spool/search.js';
import { checkIntact, reportName } from '../../spool/spool-files.js';
import { download, nameDownload } from '../download.js';
import { counting, day, filterText, shortText, yes } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import type { Shaped } from '../shapes/parts.js';
import { expired, hits, pages, reportDetail, reportList, reportNames } from '../shapes/reports.js';
import { describeReport } from './describe.js';
import { reportNumbered } from './look-up.js';

type Hit = Shaped<typeof hits>['hits'][number];
type IndexField = Settings['indexFields'][number];

const ON_A_PAGE = 50;
/** A search answers with what it has after this long, and says where to go on. */
const SEARCH_MS = 120;
const FILES_FOR_NAMES = 5000;

const params = z.object({ id: counting });
const field = shortText.describe("The name of one of the site's index fields.");
const filter = z
  .strictObject({
    job: filterText.describe('A name, or a pattern with *.'),
    report: filterText.describe('A name, JOB.REPORT, or a pattern with *.'),
    from: day.describe('The first business date.'),
    to: day.describe('The last business date.'),
  })
  .partial()
  .extend({ logs: yes.describe('Take job logs too.') });

function filterOf({ caller }: Call, { job, report, from, to, logs }: z.infer<typeof filter>): OutputFilter {
  const rights = caller.spoolRights;
  return { job, report, from, to, within: logs ? rights : { ...rights, logs: [] } };
}

const fieldsOf = ({ site }: Call, file: Output): IndexField[] =>
  site.settings.indexFields.filter(({ match }) => isWanted({ report: match }, file));

function fieldNamed(call: Call, name: string, file: Output): IndexField {
  const fields = fieldsOf(call, file);
  const found = fields.find((each) => each.name === name);
  if (found) return found;
  const remedy = suggest(
    name,
    fields.map((each) => each.name),
  );
  throw new UserError({ code: 'UNKNOWN_FIELD', message: `${file.name} has no index field ${name}`, remedy });
}

/** A value with no field never means every page, which would give one customer the others' pages. */
function indexOf(
  call: Call,
  file: Output,
  { field: name, value }: { field?: string; value?: string },
): PageIndex | undefined {
  if (name !== undefined) return { ...fieldNamed(call, name, file), value: value ?? '' };
  if (value === undefined) return undefined;
  const [only, another] = fieldsOf(call, file);
  if (only && !another) return { ...only, value };
  const message = only ? `${file.name} has several index fields, so say which` : `${file.name} has no index field`;
  throw new UserError({ code: 'UNKNOWN_FIELD', message });
}

async function openToRead(call: Call, id: number): Promise<Output> {
  const file = await reportNumbered(call, id);
  await call.audit({ object: `${file.job}.${file.name}`, run: file.run_id, detail: runName(file.run_id) });
  return file;
}

const fileNameOf = (file: Output): string => `${runName(file.run_id)}.${reportName(file)}`;
const bookmarkText = ({ file, page, line }: Bookmark): string => `${file}.${page}.${line}`;

const bookmark = z
  .string()
  .regex(/^\d{1,9}\.\d{1,9}\.\d{1,9}$/, 'must be the `next` of an earlier answer')
  .transform((text): Bookmark => {
    const [file = 0, page = 0, line = 0] = text.split('.').map(Number);
    return { file, page, line };
  });

export const REPORT_ROUTES: Route[] = [
  route({
    name: 'report.list',
    method: 'GET',
    path: '/api/reports',
    summary: "List reports, the newest run's first",
    roles: STAFF,
    query: filter.extend({ after: counting.optional().describe('Go on after the report with this id.') }),
    returns: reportList,
    async handle(call): Promise<Shaped<typeof reportList>> {
      const { db, query } = call;
      const after = query.after === undefined ? undefined : await reportNumbered(call, query.after);
      const found: Output[] = [];
      for await (const file of findOutput(db, filterOf(call, query), after)) if (found.push(file) > ON_A_PAGE) break;
      return { reports: found.slice(0, ON_A_PAGE).map(describeReport), more: found.length > ON_A_PAGE };
    },
  }),
  route({
    name: 'report.names',
    method: 'GET',
    path: '/api/report-names',
    summary: 'Name the reports that have been printed lately',
    roles: STAFF,
    returns: reportNames,
    handle: ({ db, caller }): Promise<Shaped<typeof reportNames>> =>
      recentReportNames(db, FILES_FOR_NAMES, caller.spoolRights),
  }),
  route({
    name: 'report.search',
    method: 'GET',
    path: '/api/search',
    summary: 'Find text in the reports, the newest first, and give the page and line of each hit',
    roles: STAFF,
    query: filter.extend({
      text: z.string().max(200).describe('Plain text, in any case.'),
      file: counting.optional().describe('Only in the report with this id.'),
      field: field.optional().describe('With `file`: the text is the whole value of this index field.'),
      after: bookmark.optional(),
    }),
    returns: hits,
    async handle(call): Promise<Shaped<typeof hits>> {
      const { text, after, ...query } = call.query;
      const until = performance.now() + SEARCH_MS;
      const file = query.file === undefined ? undefined : await reportNumbered(call, query.file);
      if (query.field !== undefined && !file)
        throw new UserError({ code: 'BAD_REQUEST', message: 'an index field is of one report, so give `file` too' });
      await call.audit({ object: file ? `${file.job}.${file.name}` : ARCHIVE, run: file?.run_id, detail: text });
      const within = file
        ? { file: file.id, field: query.field === undefined ? undefined : fieldNamed(call, query.field, file) }
        : filterOf(call, query);

      const answer = { hits: [] as Hit[], missing: [] as Hit['report'][], altered: [] as Hit['report'][] };
      let last = after;
      for await (const found of searchOutput(call.catalog, { ...within, text, after, until })) {
        if (found.kind === 'out of time') return { ...answer, next: bookmarkText(found.reached) };
        if (found.kind !== 'hit') answer[found.kind].push(describeReport(found.file));
        else if (last && answer.hits.length === ON_A_PAGE) return { ...answer, next: bookmarkText(last) };
        else {
          answer.hits.push({
            report: { ...describeReport(found.file), remarks: remarksOnHit(found) },
            page: found.page,
            line: found.line,
            text: found.text,
          });
          last = { file: found.file.id, page: found.page, line: found.line };
        }
      }
      return answer;
    },
  }),
  route({
    name: 'report.expired',
    method: 'GET',
    path: '/api/expired-reports',
    summary: 'Count the reports that a search cannot read, since they have expired',
    roles: STAFF,
    query: filter,
    returns: expired,
    handle: (call): Promise<Shaped<typeof expired>> => expiredOutput(call.db, filterOf(call, call.query)),
  }),
  route({
    name: 'report.show',
    method: 'GET',
    path: '/api/reports/:id',
    summary: 'Describe a report, and list its other printings for the same business date',
    roles: STAFF,
    params,
    returns: reportDetail,
    async handle(call): Promise<Shaped<typeof reportDetail>> {
      const file = await reportNumbered(call, call.params.id);
      const versions: Output[] = [];
      const same = { report: reportName(file), from: file.date, to: file.date, exactJob: file.job };
      for await (const other of findOutput(call.db, same)) if (versions.push(other) === ON_A_PAGE) break;
      return {
        ...describeReport(file),
        sha256: file.sha256,
        stamp: stampFor(await loadRun(call.db, file.run_id), [file]),
        versions: versions.filter((other) => call.caller.mayReadSpool(other.job, other)).map(describeReport),
        indexFields: fieldsOf(call, file).map(({ name }) => name),
      };
    },
  }),
  route({
    name: 'report.read',
    method: 'GET',
    path: '/api/reports/:id/pages',
    summary: 'Give pages of a report, once it is known to be as it was printed',
    roles: STAFF,
    params,
    query: z.strictObject({
      page: counting.default(1),
      line: counting.default(1),
      count: z.coerce.number().pipe(z.int().min(1).max(20)).default(1),
    }),
    returns: pages,
    handle: async (call): Promise<Shaped<typeof pages>> =>
      readPages(call.catalog, await openToRead(call, call.params.id), call.query, call.query.count),
  }),
  route({
    name: 'report.download',
    method: 'GET',
    path: '/api/reports/:id/text',
    summary: 'Download a report as it was printed',
    roles: STAFF,
    params,
    returns: 'text/plain',
    async handle(call) {
      const file = await openToRead(call, call.params.id);
      await checkIntact(call.catalog, file);
      nameDownload(
        call.reply.header('content-length', file.bytes),
        `${fileNameOf(file)}.txt`,
        'text/plain; charset=utf-8',
      );
      return createReadStream(call.catalog.pathOf(file));
    },
  }),
  route({
    name: 'report.print',
    method: 'GET',
    path: '/api/reports/:id/pdf',
    summary: 'Download a report, or some of its pages, as a PDF',
    roles: STAFF,
    params,
    query: z
      .strictObject({
        first: counting,
        last: counting,
        field,
        value: shortText.describe("Only the pages that have this in `field`, or in the report's only index field."),
      })
      .partial()
      .extend({ greenBars: yes }),
    returns: 'application/pdf',
    async handle(call) {
      const { catalog, caller, query } = call;
      const file = await openToRead(call, call.params.id);
      const { first = 1, last = file.pages, greenBars } = query;
      const chosen = await choosePages(catalog, [file], {
        pages: (query.first ?? query.last) === undefined ? undefined : [first, last],
        index: indexOf(call, file, query),
      });
      const record = await loadRun(call.db, file.run_id);
      const plain = !caller.mayReadLog(file.job);
      return download(call.reply, { name: `${fileNameOf(file)}.pdf`, type: 'application/pdf' }, (path) =>
        printRun(catalog, record, chosen, { path, greenBars, plain }),
      );
    },
  }),
];
