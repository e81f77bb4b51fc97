/** The reports of a run that a later step of it reads or sends, checked against their digests. */
import type { Catalog } from '../../catalog/catalog.js';
import { checkIntact, isReportNamed } from '../../spool/spool-files.js';
import type { EarlierReport } from '../../steps/files/transfers.js';
import { loadRun, type RunRecord } from '../history/run-record.js';
import type { Course } from './course.js';
import { NO_RUN } from './entries.js';

export async function reportsBefore(
  catalog: Catalog,
  { standing, spool }: RunRecord,
  position: number,
  names: readonly string[],
): Promise<EarlierReport[]> {
  const reports: EarlierReport[] = [];
  for (const file of spool) {
    const askedAs = names.filter((name) => isReportNamed(file, name));
    const step = standing.find(({ id }) => id === file.step_id);
    if (askedAs.length === 0 || !step || step.position >= position) continue;
    await checkIntact(catalog, file);
    const { name, title } = file;
    const covered = step.given?.reports[name]?.cover !== undefined;
    reports.push({ step: file.step ?? step.name, name, askedAs, title, path: catalog.pathOf(file), covered });
  }
  return reports;
}

export async function reportsSoFar(
  { session: { catalog }, view, earlier }: Course,
  names: readonly string[] = [],
): Promise<EarlierReport[]> {
  // The check of a deck has no run, and keeps no report.
  if (names.length === 0 || view.run.id === NO_RUN) return [];
  return reportsBefore(catalog, await loadRun(catalog.db, view.run.id), earlier.length, names);
}
