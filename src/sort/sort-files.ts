/** Sorts a user's own files, with no site. No input is ever written, and no output appears unless all are complete. */
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../common/errors.js';
import { STOP_SIGNALS } from '../common/processes.js';
import { checkFormat } from '../records/files/format.js';
import { planSort, type SortRequest } from './plan/plan-sort.js';
import { recordOutput, type SortOutput } from './run/record-files.js';
import { runSort, type SortFiles, type SortOutcome } from './run/run-sort.js';
import { StagedOutput } from './run/staged-output.js';
import { type InputDescription, isText, openBinaryInput, openTextInput, type UserInput } from './run/user-inputs.js';
import { textOutput } from './text/text-output.js';

export interface OutputDescription {
  readonly path: string;
  /** What is left out follows from the input and the statements. */
  readonly recfm: string | undefined;
  readonly lrecl: number | undefined;
}

export interface FileSort
  extends Pick<SortRequest, 'keys' | 'cards' | 'collate' | 'clock'>,
    Pick<SortFiles, 'scratch' | 'memory' | 'progress'> {
  readonly inputs: Readonly<Record<string, InputDescription & { readonly paths: readonly string[] }>>;
  readonly outputs: Readonly<Record<string, OutputDescription>>;
  /** Control cards and copybooks, which an output must not replace either. */
  readonly sources: readonly string[];
}

/** The same for every name and link of one file. Undefined for a device, which several may share. */
function identityOf(path: string): string | undefined {
  if (path === '-') return undefined;
  const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
  if (stats) return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  const folder = dirname(resolve(path));
  return join(statSync(folder, { throwIfNoEntry: false }) ? realpathSync(folder) : folder, basename(path));
}

function refuseSharedFiles({ inputs, outputs, sources }: FileSort): void {
  const read = [...sources, ...Object.values(inputs).flatMap(({ paths }) => paths)];
  if (read.filter((path) => path === '-').length > 1) {
    throw new UserError({ code: 'SORT_FILES', message: 'standard input can be read only once' });
  }
  const taken = new Map(read.map((path) => [identityOf(path), `the input ${path}`]));
  for (const [name, { path }] of Object.entries(outputs)) {
    const identity = path === '-' ? path : identityOf(path);
    const other = identity && taken.get(identity);
    if (other) {
      throw new UserError({
        code: 'SORT_FILES',
        at: { file: path },
        message: `${name} would replace ${other}`,
        remedy: 'Write it to another file.',
      });
    }
    taken.set(identity, `the output ${name}`);
  }
}

/** Discards the outputs if the process is told to stop while `work` runs. */
async function discardingOnSignal<T>(staged: readonly StagedOutput[], work: () => Promise<T>): Promise<T> {
  const finish = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    for (const output of staged) output.discard();
  };
  const stop = (signal: NodeJS.Signals): void => {
    finish();
    // Whatever else tidies up at exit gets its turn before the signal ends the process.
    process.emit('exit', 1);
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    return await work();
  } finally {
    finish();
  }
}

export async function sortFiles(sort: FileSort): Promise<SortOutcome & { records: Record<string, number> }> {
  refuseSharedFiles(sort);
  const notes: string[] = [];
  const opened: Record<string, UserInput> = {};
  for (const [name, given] of Object.entries(sort.inputs)) {
    opened[name] = await (isText(given.recfm) ? openTextInput : openBinaryInput)(given.paths, given, notes);
  }
  const plan = planSort({ ...sort, inputs: opened, outputs: Object.keys(sort.outputs) });
  const textEncodings = new Set(Object.values(opened).flatMap(({ textEncoding }) => textEncoding ?? []));
  const [textEncoding = 'utf-8'] = textEncodings.size === 1 ? textEncodings : [];
  const staged: StagedOutput[] = [];
  return discardingOnSignal(staged, async () => {
    const outputs: Record<string, SortOutput> = {};
    for (const [name, { path, recfm, lrecl }] of Object.entries(sort.outputs)) {
      const planned = plan.outputs[name]?.format;
      const asText =
        recfm === undefined ? Object.values(sort.inputs).every((input) => isText(input.recfm)) : isText(recfm);
      const format = checkFormat({
        ...planned,
        recfm: asText ? planned?.recfm : (recfm ?? planned?.recfm),
        lrecl: lrecl ?? planned?.lrecl,
      });
      const file = new StagedOutput(path);
      staged.push(file);
      const output = recordOutput(file.file, format, path === '-' ? 'standard output' : path);
      outputs[name] = asText ? textOutput(output, textEncoding) : output;
    }
    const inputs = Object.fromEntries(Object.entries(opened).map(([name, { files }]) => [name, files]));
    const records = {};
    const outcome = await runSort(plan, { ...sort, inputs, outputs, records });
    for (const output of staged) output.complete();
    for (const output of staged) output.publish();
    return { ...outcome, notes: [...notes, ...outcome.notes], records };
  });
}
