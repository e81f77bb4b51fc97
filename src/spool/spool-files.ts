/** Finished output: plain UTF-8 lines, with a form feed opening every page after the first. */

import type { Catalog } from '../catalog/catalog.js';
import { PUT_FILE_BACK } from '../catalog/database/faults.js';
import { damageSinceLastLook } from '../catalog/files/intact.js';
import type { Seal } from '../catalog/files/manifest.js';
import { sealFile } from '../catalog/files/seals.js';
import { spoolFolder } from '../catalog/files/store.js';
import { runName } from '../catalog/names.js';
import type { SpoolFile } from '../catalog/schema.js';
import { Refusal, UserError } from '../common/errors.js';
import { matchesPattern } from '../common/name-pattern.js';
import { suggest } from '../common/wording.js';

export const JOB_LOG = 'JOBLOG';
export const LINE_FEED = 0x0a;
export const FORM_FEED = 0x0c;

export interface ReportSeal extends Seal {
  readonly pages: number;
  readonly lines: number;
}

type Named = Pick<SpoolFile, 'step' | 'name'>;

/** EMIP01.EMIR01, or JOBLOG. */
export const reportName = ({ step, name }: Named): string => (step === null ? name : `${step}.${name}`);

/** By its name, or if the pattern has a dot, as STEP.REPORT, JOB.REPORT or JOB.STEP.REPORT. */
export function matchesReport(pattern: string, job: string, file: Named): boolean {
  const own = [file.name, reportName(file)];
  const names = pattern.includes('.') ? [...own, ...own.map((name) => `${job}.${name}`)] : own;
  return names.some((name) => matchesPattern(pattern, name));
}

/** A restart prints beside the earlier attempt's output, never over it. */
export function spoolPath(file: Named & Pick<SpoolFile, 'run_id' | 'attempt'>): string {
  return `${spoolFolder(file.run_id)}/${reportName(file)}${file.attempt > 1 ? `.${file.attempt}` : ''}.txt`;
}

export function occurrences(piece: Buffer, byte: number): number {
  let found = 0;
  for (let at = piece.indexOf(byte); at >= 0; at = piece.indexOf(byte, at + 1)) found++;
  return found;
}

export async function sealReport(path: string): Promise<ReportSeal> {
  let formFeeds = 0;
  let lines = 0;
  const inspect = (piece: Buffer): void => {
    formFeeds += occurrences(piece, FORM_FEED);
    lines += occurrences(piece, LINE_FEED);
  };
  const seal = await sealFile(path, { sync: true, inspect });
  return { ...seal, pages: seal.bytes === 0 ? 0 : formFeeds + 1, lines };
}

export const isReportNamed = (file: Named, named: string): boolean =>
  [file.name, reportName(file)].includes(named.toUpperCase());

/** What an index field holds, given its line of a page. */
export const indexValueIn = (line: string, { column, length }: { column: number; length: number }): string =>
  line.slice(column - 1, column - 1 + length).trim();

/** Picks by a report's name, its step's, or both: EMIR01, EMIP01 or EMIP01.EMIR01. */
export function reportsNamed<T extends Named>(files: readonly T[], named: string): T[] {
  const wanted = named.toUpperCase();
  const byName = files.filter((file) => isReportNamed(file, named));
  const chosen = byName.length > 0 ? byName : files.filter(({ step }) => step === wanted);
  if (chosen.length > 0) return chosen;
  const remedy = suggest(
    named,
    files.map(({ name }) => name),
  );
  throw new UserError({ code: 'REPORT_NOT_FOUND', message: `the run printed no report ${named}`, remedy });
}

export const DAMAGE_WORDS = { missing: 'is missing', altered: 'has been altered since it was printed' } as const;

/** Refuses output that is not as it was printed, so that nobody takes it for the real thing. */
export async function checkIntact(catalog: Catalog, file: SpoolFile): Promise<void> {
  const named = `${reportName(file)} of ${runName(file.run_id)}`;
  if (file.purged_at !== null) {
    const message = `${named} expired on ${file.purged_at.slice(0, 10)}`;
    throw new Refusal({ code: 'REPORT_EXPIRED', message, remedy: 'It is only in backups made before then.' });
  }
  const damage = await damageSinceLastLook(catalog, file);
  if (!damage) return;
  throw new Refusal({
    code: 'REPORT_DAMAGED',
    at: { file: file.path },
    message: `${named} ${DAMAGE_WORDS[damage]}`,
    remedy: PUT_FILE_BACK,
  });
}
