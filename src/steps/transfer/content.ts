/** Makes the file for one thing that a step sends. */

import type { Seal } from '../../catalog/files/manifest.js';
import { sealFile } from '../../catalog/files/seals.js';
import { UserError } from '../../common/errors.js';
import { isReportNamed } from '../../spool/spool-files.js';
import type { DdStep } from '../files/dd-step.js';
import { recordsIn } from '../files/record-files.js';
import type { EarlierReport } from '../files/transfers.js';
import { orderedSource } from '../sort/sort-utility.js';
import { inJobsWords } from './faults.js';
import { type Content, type Form, formOf } from './form-keys.js';
import { notPrinted, type Writing, writeDataset, writeReports } from './write-form.js';

export interface MadeFile extends Seal {
  readonly name: string;
  readonly path: string;
  /** The data set or report that it holds. */
  readonly what: string;
  readonly entry?: string;
}

export const reportsCalled = ({ request }: DdStep, name: string): EarlierReport[] =>
  (request.earlierReports ?? []).filter((report) => isReportNamed(report, name));

export function writingFor(step: DdStep, name: string, form: Form): Writing {
  const { run, date, time } = step.request;
  return {
    name,
    form,
    heading: `${run.job}  ${run.name}`,
    banner: [`Business date  ${date}`],
    created: time,
    newFile: step.newFile,
    note: (text) => step.messages.push(inJobsWords(text)),
  };
}

export async function sealed(file: Omit<MadeFile, keyof Seal>): Promise<MadeFile> {
  const { sha256, bytes } = await sealFile(file.path);
  return { ...file, sha256, bytes };
}

/** `dd` is the step's file for it, if it is a data set. */
export async function makeFile(
  step: DdStep,
  dd: string,
  name: string,
  { from: _, report, ...form }: Content,
): Promise<MadeFile> {
  const writing = writingFor(step, name, form);
  if (report !== undefined) {
    const reports = reportsCalled(step, report);
    if (reports.length === 0) throw notPrinted(report);
    return sealed({ name, what: report.toUpperCase(), path: await writeReports(reports, writing) });
  }
  if (form.textEncoding !== undefined && ['binary', 'pdf'].includes(formOf(name, form)))
    throw new UserError({
      code: 'BAD_OPTION',
      message: `textEncoding is for text, and this is ${formOf(name, form)}`,
      remedy: 'Leave it out. Binary records take toEncoding.',
    });
  const source = await orderedSource(step, dd);
  const layout = source.layout === undefined ? undefined : step.layouts.get(source.layout);
  const path = await writeDataset({ ...source, layout }, writing);
  step.count(dd, recordsIn(source));
  return sealed({ name, path, what: source.entry?.name ?? source.label, entry: source.entry?.name });
}
