/** Chooses among a run's output, and prints it as a PDF under the run's banner. */
import type { Catalog } from '../../catalog/catalog.js';
import { runName } from '../../catalog/names.js';
import type { SpoolFile } from '../../catalog/schema.js';
import { STOPPED } from '../../catalog/statuses.js';
import { UserError } from '../../common/errors.js';
import { table } from '../../common/table.js';
import type { PdfResult } from '../../spool/pdf.js';
import { type PageIndex, pagesShowing } from '../../spool/search.js';
import { checkIntact, reportName } from '../../spool/spool-files.js';
import { attemptLines } from './job-log.js';
import type { RunRecord } from './run-record.js';

export interface PageChoice {
  /** The first and the last, both included. */
  readonly pages?: readonly [number, number];
  readonly index?: PageIndex;
}

export interface Chosen extends SpoolFile {
  readonly only?: ReadonlySet<number>;
}

interface Printing {
  readonly path: string;
  readonly greenBars?: boolean;
  /** For a reader who may not see the job log: the banner leaves out the run's parameters and owner. */
  readonly plain?: boolean;
}

/** Leaves out the files that have none of the pages, and refuses any that is not as it was printed. */
export async function choosePages(
  catalog: Catalog,
  files: readonly SpoolFile[],
  { pages, index }: PageChoice,
): Promise<Chosen[]> {
  const chosen: Chosen[] = [];
  for (const file of files) {
    await checkIntact(catalog, file);
    const indexed = index && (await pagesShowing(catalog, file.id, index));
    const ranged =
      pages &&
      Array.from({ length: Math.min(pages[1], file.pages) - pages[0] + 1 }, (_, skipped) => pages[0] + skipped);
    const only = ranged ? new Set(ranged.filter((page) => indexed?.has(page) ?? true)) : indexed;
    if (only?.size !== 0) chosen.push({ ...file, only });
  }
  if (chosen.length > 0 || files.length === 0) return chosen;
  throw new UserError({
    code: 'PAGE_NOT_FOUND',
    message: 'the output has no such page',
    remedy: '`jobstream spool list` gives the page counts.',
  });
}

/** Why output must not be taken for the real thing. */
export function stampFor({ run, steps }: RunRecord, files: readonly SpoolFile[]): string | undefined {
  if (run.trial) return 'TRIAL RUN: NO DATA SET WAS CHANGED';
  if (run.status === 'backed-out') return 'THIS RUN WAS BACKED OUT';
  const undone = files.every(({ step_id }) => steps.find(({ id }) => id === step_id)?.undone);
  if (undone) return 'A RESTART HAS REPLACED THIS OUTPUT';
  if (run.status === 'failed' && run.rc !== null) return `THIS RUN WAS REFUSED WITH CODE ${run.rc}`;
  return STOPPED.includes(run.status) ? 'THIS RUN STOPPED BEFORE ITS END' : undefined;
}

export async function printRun(
  catalog: Catalog,
  record: RunRecord,
  files: readonly Chosen[],
  { path, greenBars = false, plain = false }: Printing,
): Promise<PdfResult> {
  const { run, attempt } = record;
  const addressees = [...new Set(files.flatMap((file) => file.addressee ?? []))];
  const reports = files.map((file) => ({
    name: reportName(file),
    title: run.attempt > 1 ? `${file.title} (attempt ${file.attempt})` : file.title,
    path: catalog.pathOf(file),
    pages: file.only,
  }));
  const contents = files.map((file, index) => [
    reportName(file),
    reports[index]?.title,
    file.only ? `${file.only.size} of ${file.pages}` : file.pages,
    file.sha256,
  ]);
  const banner = [
    ...(plain ? [`${'Business date'.padEnd(15)}${run.date}`] : attemptLines(record, attempt)),
    `${'Status'.padEnd(15)}${run.status}${run.rc === null ? '' : `, highest code ${run.rc}`}`,
    ...(addressees.length > 0 ? [`${'Deliver to'.padEnd(15)}${addressees.join('; ')}`] : []),
    '',
    ...table(['REPORT', 'TITLE', 'PAGES', 'SHA-256'], contents),
  ];
  const { writePdf } = await import('../../spool/pdf.js');
  const heading = `${run.job}  ${runName(run.id)}`;
  const created = new Date(run.created_at);
  return writePdf(path, { heading, banner, reports, greenBars, stamp: stampFor(record, files), created });
}
