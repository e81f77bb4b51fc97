/** Runs a toolkit program over a step's files. */
import { UserError } from '../../common/errors.js';
import type { Parameters } from '../../job/parameters.js';
import { executeProgram } from '../../program/execute-program.js';
import type { PrintedFile } from '../../program/reports/printed.js';
import type { ProgramDescription, StepInput, StepOutput } from '../../program/step-request.js';
import type { DataPath, Spliced } from '../../records/files/extents.js';
import { checkFormat } from '../../records/files/format.js';
import { naturalFormat } from '../../records/layout/layout.js';
import { ABENDS, Abend, NotStarted } from '../files/abend.js';
import type { DdSink, DdStep, Sink } from '../files/dd-step.js';
import type { EarlierReport } from '../files/transfers.js';
import { orderedSource } from '../sort/sort-utility.js';
import { loadingFault, loadProgram, loadsPackages, sourceLines } from './load-program.js';
import { checkUpdatedOnce, clusterOf, openKeyed } from './open-keyed.js';

export { compiled } from './load-program.js';

interface Opened {
  readonly inputs: Record<string, StepInput>;
  readonly outputs: Record<string, Sink>;
  readonly reports: Record<string, string>;
  readonly printed: Record<string, EarlierReport>;
}

function earlierReport(step: DdStep, { report, optional }: PrintedFile): EarlierReport | undefined {
  const found = (step.request.earlierReports ?? []).filter(({ askedAs }) => askedAs.includes(report));
  if (found.length === 1 || (found.length === 0 && optional)) return found[0];
  throw new UserError({
    code: 'REPORT_NOT_FOUND',
    message: `${found.length > 0 ? 'more than one' : 'no'} earlier step of a run has printed ${report}`,
    remedy:
      found.length > 0
        ? `Name it with its step, as ${found[0]?.step}.${found[0]?.name}.`
        : 'If it may be absent, declare it optional.',
  });
}

const ddsFor = (files: ProgramDescription['files'], ...uses: readonly string[]): string[] =>
  Object.entries(files).flatMap(([dd, { use }]) => (uses.includes(use) ? dd : []));

/** Adding to a data set, loading a cluster and printing all go on to use the work file itself. */
function isWrittenAfresh(step: DdStep, dd: string): boolean {
  const [part] = step.dd(dd).parts;
  return part?.kind === 'dataset' && !part.append && !clusterOf(step, dd)?.organization;
}

function sharing(step: DdStep, sink: DdSink): Sink & StepOutput {
  let whole: DataPath | undefined;
  const takes = (records: DataPath): void => {
    whole = records;
  };
  const foretell = (piece: Spliced): void => step.tell({ kind: 'sharing', path: sink.path, piece });
  return { ...sink, takes, foretell, finish: () => sink.finish(whole === undefined ? undefined : [whole]) };
}

async function openFiles(step: DdStep, { files }: ProgramDescription): Promise<Opened> {
  const opened: Opened = { inputs: {}, outputs: {}, reports: {}, printed: {} };
  for (const [dd, file] of Object.entries(files)) {
    if (file.use === 'report') {
      opened.reports[dd] = step.printFile(dd);
      continue;
    }
    if (file.use === 'printed') {
      const found = earlierReport(step, file);
      if (found) opened.printed[dd] = found;
      continue;
    }
    const { layout } = file;
    const format = checkFormat({
      ...naturalFormat(step.layouts.get(layout)),
      encoding: step.dd(dd).declared?.encoding ?? step.usualPage,
    });
    if ('key' in file) {
      const isUpdated = file.use === 'update';
      if (isUpdated) checkUpdatedOnce(step, dd, ddsFor(files, 'update', 'output'));
      opened.inputs[dd] = openKeyed(step, { dd, layout: step.layouts.get(layout), key: file.key, isUpdated, format });
    } else if (file.use === 'input') {
      const source = await orderedSource(step, dd);
      const isDummy = step.dd(dd).parts.every(({ kind }) => kind === 'dummy');
      opened.inputs[dd] = { ...source, layout, isDummy, format: source.paths.length > 0 ? source.format : format };
    } else {
      const sink = step.sink(dd, { format, layout });
      opened.outputs[dd] = file.use === 'output' && isWrittenAfresh(step, dd) ? sharing(step, sink) : sink;
      step.tell({ kind: 'appending', path: sink.path });
    }
  }
  return opened;
}

export async function runProgram(
  step: DdStep,
  code: string,
  description: ProgramDescription,
  parameters: () => Parameters,
): Promise<number> {
  let program: unknown;
  let params: Parameters;
  try {
    params = parameters();
    step.usedUp = loadsPackages(code) || undefined;
    const { site, inspect } = step.request;
    program =
      inspect === undefined
        ? loadProgram(code, site)
        : await (await import('./inspect-program.js')).loadInspected(step, code, inspect);
  } catch (error) {
    throw new NotStarted(ABENDS.notLoaded, loadingFault(error, code).message);
  }
  const files = await openFiles(step, description).catch((error: unknown) => {
    throw error instanceof UserError ? new NotStarted('S013', error.message) : error;
  });
  const request = { ...step.request, ...files, params, scratch: step.request.folder };
  const { end, records, totals, messages, trail } = await executeProgram(program, request, step.layouts);
  step.trail = trail;
  Object.assign(step.totals, totals);
  step.messages.push(...messages);
  // An output is counted as it is finished.
  for (const [dd, count] of Object.entries(records))
    if (end.kind === 'abended' || dd in files.inputs) step.count(dd, count);
  if (end.kind === 'abended') throw new Abend(end.code, [end.message, ...sourceLines(end.stack, code)].join('\n'));
  for (const sink of Object.values(files.outputs)) sink.finish();
  return end.rc;
}
