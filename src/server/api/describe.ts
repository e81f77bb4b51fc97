/** Reports and versions as the API's answers name them. */
import type { Caller } from '../../access/caller.js';
import { runName, versionName } from '../../catalog/names.js';
import type { SpoolFile, Version } from '../../catalog/schema.js';
import type { RunRecord } from '../../runner/history/run-record.js';
import { type Output, remarksOn } from '../../spool/find-output.js';
import type { Shaped } from '../shapes/parts.js';
import type { report } from '../shapes/reports.js';

export function describeReport(file: Output): Shaped<typeof report> {
  const { id, job, date, attempt, step, name, title, pages, addressee } = file;
  const state = { printedAt: file.created_at, remarks: remarksOn(file), expired: file.purged_at !== null };
  return { id, run: runName(file.run_id), job, date, attempt, step, name, title, pages, addressee, ...state };
}

export function readableReports(
  caller: Caller,
  { job, date, trial, status }: RunRecord['run'],
  files: readonly SpoolFile[],
): Shaped<typeof report>[] {
  return files
    .filter((file) => caller.mayReadSpool(job, file))
    .map((file) => describeReport({ ...file, job, date, trial, status }));
}

export function linkTo(
  caller: Caller,
  version: Version,
): { version: string; kind: string; records: number; readable: boolean } {
  const { kind, name, records, purged_at } = version;
  // A deck has a page of its own, which goes by its job.
  const readable = kind === 'deck' || (purged_at === null && caller.may('READ', 'DATASET', name));
  return { version: versionName(version), kind, records, readable };
}
