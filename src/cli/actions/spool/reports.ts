import { createReadStream } from 'node:fs';
import { PUT_FILE_BACK } from '../../../catalog/database/faults.js';
import { runName } from '../../../catalog/names.js';
import { findRun } from '../../../catalog/queries/runs.js';
import type { SpoolFile } from '../../../catalog/schema.js';
import { ACTIVE } from '../../../catalog/statuses.js';
import { UserError } from '../../../common/errors.js';
import { matchesPattern } from '../../../common/name-pattern.js';
import { formatSize } from '../../../common/quantities.js';
import { count } from '../../../common/wording.js';
import { jobLog } from '../../../runner/history/job-log.js';
import { type Chosen, choosePages, printRun, stampFor } from '../../../runner/history/print-run.js';
import { loadRun, type RunRecord } from '../../../runner/history/run-record.js';
import type { Session } from '../../../runner/session.js';
import { updateIndex } from '../../../spool/build-index.js';
import { expiredNote } from '../../../spool/expired-note.js';
import { expiredOutput, findOutput, type Output, type OutputFilter, remarksOn } from '../../../spool/find-output.js';
import { passagesOf } from '../../../spool/passages.js';
import { type Hit, type PageIndex, pagesShowing, remarksOnHit, searchOutput } from '../../../spool/search.js';
import { DAMAGE_WORDS, JOB_LOG, reportName, reportsNamed } from '../../../spool/spool-files.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { note, printJson, printReport, printTable, printText, withinLimit } from '../../output.js';
import { writeUserFile } from '../../write-out.js';

interface FilterFlags extends CommonFlags, Omit<OutputFilter, 'run'> {
  readonly date?: string;
  readonly limit: number;
}

interface ChoiceFlags extends CommonFlags {
  readonly attempt?: number;
  readonly page?: number;
  readonly index?: PageIndex;
}

async function filterOf({ catalog }: Session, run: string | undefined, flags: FilterFlags): Promise<OutputFilter> {
  const id = run === undefined ? undefined : (await findRun(catalog.db, run)).id;
  const { job, report, addressee, label } = flags;
  return { run: id, job, report, addressee, label, from: flags.date ?? flags.from, to: flags.date ?? flags.to };
}

function describe({ run_id, job, date, attempt, step, name }: Output): Record<string, string | number | null> {
  return { run: runName(run_id), job, date, attempt, step, report: name };
}

export function list(run: string | undefined, flags: FilterFlags): Promise<void> {
  return atSite(flags, async (session) => {
    const all: Output[] = [];
    for await (const file of findOutput(session.catalog.db, await filterOf(session, run, flags))) {
      // Asked about one run, a reader wants to know that it did print something once.
      if (file.purged_at === null || run !== undefined) all.push(file);
      if (all.length > flags.limit) break;
    }
    const files = withinLimit(all, flags.limit);
    const detailed = ({ title, addressee, copies, pages, lines, sha256, path, purged_at }: Output): object => ({
      title,
      addressee,
      copies,
      pages,
      lines,
      sha256,
      path: purged_at ? null : path,
    });
    if (flags.json) return printJson(files.map((file) => ({ ...describe(file), ...detailed(file) })));
    const rows = files.map((file) => [
      runName(file.run_id),
      file.job,
      file.date,
      file.step,
      file.name,
      file.pages,
      file.title,
      remarksOn(file).join(', '),
    ]);
    printTable(['RUN', 'JOB', 'DATE', 'STEP', 'REPORT', 'PAGES', 'TITLE', ''], rows, 'No output.');
  });
}

/** Each attempt's job log before its reports. A named report is its latest printing, unless an attempt is named. */
async function choose(
  { catalog }: Session,
  { spool, run }: RunRecord,
  report: string | undefined,
  flags: ChoiceFlags,
): Promise<Chosen[]> {
  if ((flags.attempt ?? 1) > run.attempt) {
    throw new UserError({
      code: 'REPORT_NOT_FOUND',
      message: `${runName(run.id)} has ${count(run.attempt, 'attempt')}`,
    });
  }
  const printed = spool.filter(({ attempt }) => attempt === (flags.attempt ?? attempt));
  const named = report === undefined ? printed : reportsNamed(printed, report);
  const isLatest = (file: SpoolFile): boolean =>
    named.findLast((other) => reportName(other) === reportName(file)) === file;
  let files = report === undefined ? named : named.filter(isLatest);
  if (report === undefined && files.some(({ purged_at }) => !purged_at)) {
    for (const file of files) if (file.purged_at) note(`${reportName(file)} has expired, and is left out.`);
    files = files.filter(({ purged_at }) => !purged_at);
  }

  const ordered = files.toSorted(
    (one, other) => one.attempt - other.attempt || Number(one.step !== null) - Number(other.step !== null),
  );
  const { page, index } = flags;
  return choosePages(catalog, ordered, { index, pages: page === undefined ? undefined : [page, page] });
}

async function* somePages(path: string, pages: ReadonlySet<number>): AsyncGenerator<string> {
  let started = false;
  for await (const { page, line, text } of passagesOf(path)) {
    if (!pages.has(page)) continue;
    yield `${started && line === 1 ? '\f' : ''}${text}\n`;
    started = true;
  }
}

export function show(named: string, report: string | undefined, flags: ChoiceFlags): Promise<void> {
  return atSite(flags, async (session) => {
    const record = await loadRun(session.catalog.db, (await findRun(session.catalog.db, named)).id);
    const live = ACTIVE.includes(record.run.status) && flags.attempt === undefined;
    if (live && report?.toUpperCase() === JOB_LOG) return printReport([jobLog(record, record.attempt)]);
    const files = await choose(session, record, report, flags);
    const stamp = files.length > 0 && stampFor(record, files);
    if (stamp) note(`*** ${stamp} ***`);
    if (live && report === undefined) await printReport([jobLog(record, record.attempt)], files.length > 0 ? '\f' : '');
    for (const file of files) {
      const path = session.catalog.pathOf(file);
      await printReport(
        file.only ? somePages(path, file.only) : createReadStream(path, 'utf8'),
        file === files.at(-1) ? '' : '\f',
      );
    }
  });
}

export function search(text: string, flags: FilterFlags & { run?: string; index?: PageIndex }): Promise<void> {
  return atSite(flags, async (session) => {
    const { catalog } = session;
    const all: Hit[] = [];
    let isPartial = false;
    const indexed = new Map<number, ReadonlySet<number>>();
    const filter = await filterOf(session, flags.run, flags);
    const expired = await expiredOutput(catalog.db, filter);
    if (expired.reports > 0) note(expiredNote(expired));
    for await (const found of searchOutput(catalog, { ...filter, text })) {
      if (found.kind === 'missing' || found.kind === 'altered') {
        const result = found.kind === 'missing' ? 'it was not searched' : 'no line of it can be trusted';
        note(`${found.file.path} ${DAMAGE_WORDS[found.kind]}, so ${result}.`);
        isPartial = true;
      }
      if (found.kind !== 'hit') continue;
      const { kind: _, ...hit } = found;
      const { id } = hit.file;
      if (flags.index && !indexed.has(id)) indexed.set(id, await pagesShowing(catalog, id, flags.index));
      if ((indexed.get(id)?.has(hit.page) ?? true) && all.push(hit) > flags.limit) break;
    }
    if (isPartial) {
      note(PUT_FILE_BACK);
      process.exitCode = 1;
    }
    const hits = withinLimit(all, flags.limit);
    if (flags.json) return printJson(hits.map(({ file, ...hit }) => ({ ...describe(file), ...hit })));
    const rows = hits.map((hit) => {
      const { file, page, line, text: found } = hit;
      const remark = remarksOnHit(hit).join(', ');
      return [
        runName(file.run_id),
        file.job,
        file.date,
        remark ? `${file.name} (${remark})` : file.name,
        page,
        line,
        found.trim(),
      ];
    });
    printTable(
      ['RUN', 'JOB', 'DATE', 'REPORT', 'PAGE', 'LINE', 'TEXT'],
      rows,
      `No output ${isPartial ? 'that could be searched ' : ''}holds that text.`,
    );
  });
}

export function index(flags: CommonFlags): Promise<void> {
  return atSite(flags, async ({ catalog }) =>
    printText([`The search index is up to date, and takes ${formatSize(await updateIndex(catalog))}.`]),
  );
}

export function exportPdf(
  named: string,
  report: string | undefined,
  flags: ChoiceFlags & { pdf: string; greenBars?: boolean; addressee?: string },
): Promise<void> {
  return atSite(flags, async (session) => {
    const { catalog, site } = session;
    const record = await loadRun(catalog.db, (await findRun(catalog.db, named)).id);
    const { run } = record;
    const { addressee } = flags;
    const copiesOf = (file: Chosen): number =>
      addressee === undefined ? 1 : file.addressee && matchesPattern(addressee, file.addressee) ? file.copies : 0;
    const files = (await choose(session, record, report, flags)).flatMap((file) =>
      Array<Chosen>(copiesOf(file)).fill(file),
    );
    if (files.length === 0) {
      throw new UserError({
        code: 'REPORT_NOT_FOUND',
        message: `${runName(run.id)} has printed nothing ${addressee ? `for ${addressee}` : 'yet'}`,
      });
    }
    const { sheets, replaced } = await writeUserFile(site.root, flags.pdf, (path) =>
      printRun(catalog, record, files, { path, greenBars: flags.greenBars }),
    );
    if (replaced > 0)
      note(`${count(replaced, 'character')} that the PDF's font lacks printed as ?. The text files have them.`);
    printText([`Wrote ${count(sheets, 'page')} to ${flags.pdf}.`]);
  });
}
