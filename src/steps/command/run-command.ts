/**
 * Runs an executable with no shell in between. Each DD is a private file that DD_NAME gives the path of, so whatever
 * the program does to one, the catalog's own file stays as it was.
 */
import { spawn } from 'node:child_process';
import { closeSync, copyFileSync, lstatSync, mkdirSync, openSync, renameSync, statSync, utimesSync } from 'node:fs';
import { resolve } from 'node:path';
import { isCluster } from '../../catalog/attributes.js';
import { UserError } from '../../common/errors.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { linesOfFile } from '../../records/files/byte-reader.js';
import { checkFormat } from '../../records/files/format.js';
import { Abend, NotStarted } from '../files/abend.js';
import type { Shape } from '../files/dd-inputs.js';
import type { DdStep } from '../files/dd-step.js';
import { allText } from '../files/known-columns.js';
import {
  appendLines,
  joinFiles,
  linesOfRecords,
  type RecordFiles,
  recordsIn,
  writeRecords,
} from '../files/record-files.js';
import { orderedSource } from '../sort/sort-utility.js';
import { captureOutput } from './capture-output.js';

export interface Command {
  /** The program and its first arguments. One that starts with ./ is a path from the site's root. */
  readonly run: readonly string[];
  /** It reads and writes lines of UTF-8 text, and not records as they are stored. */
  readonly lines: boolean;
  /** Where it is given, the command can only read its other files. */
  readonly writes?: readonly string[];
  /** It stands in the job, so its words come filled in. */
  readonly keyed?: boolean;
}

interface Handed {
  readonly dd: string;
  readonly path: string;
  readonly shape: Shape;
  /** The records that it was given. */
  readonly records?: number;
  /** Its time and size as it was handed over. */
  readonly stamp?: string;
  /** It holds the data set's records, and is not only for new ones. */
  readonly isCopy?: boolean;
  /** For a DD that prints. */
  readonly finish?: () => void;
}

/** What the program is told of its surroundings. Nothing else is passed on, so that a replay sees the same. */
const INHERITED = ['PATH', 'HOME', 'LANG', 'LD_LIBRARY_PATH'];
const TEXT = { kind: 'text', encoding: 'utf8' } as const;

/** For a file that it is to write from the start. */
function shapeToWrite(step: DdStep, dd: string): Shape {
  const { format, asa } = step.entryOf(dd) ?? {};
  const { recfm = format?.recfm, lrecl = format?.lrecl ?? 80 } = step.settled(dd);
  return { format: checkFormat({ recfm, lrecl, encoding: step.dd(dd).declared?.encoding ?? format?.encoding }), asa };
}

/** A line end within a record, as a packed field may have, would make two records of one. */
function* wholeLines(source: RecordFiles): Generator<string> {
  let number = 0;
  for (const line of linesOfRecords(source)) {
    number++;
    if (/\n|\r$/.test(line))
      throw new Abend(
        'S002',
        `record ${number} of ${source.label} holds a line end, so it cannot be given as a line. Leave out \`lines\`.`,
      );
    yield line;
  }
}

function stampOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs} ${stats.size}`;
}

async function handOver(step: DdStep, dd: string, index: number, { lines }: Command): Promise<Handed> {
  const { parts, use } = step.dd(dd);
  const [part] = parts;
  const printing = part?.kind === 'sysout' ? step.printFrom(dd, TEXT) : undefined;
  const path = printing?.path ?? step.newFile();
  // With no file at all, a command that meant to read it fails by itself.
  if (use !== 'output' && step.isUnmade(dd)) {
    if (dd === 'SYSIN') throw new Abend('S213', `${step.dd(dd).label ?? dd} is not in the catalog`);
    return { dd, path, shape: shapeToWrite(step, dd) };
  }
  const isUnwritten = use === 'output' || (part?.kind === 'dataset' && (part.append || !step.view.resolve(part.name)));
  const source = isUnwritten ? { ...shapeToWrite(step, dd), paths: [], label: dd } : await orderedSource(step, dd);
  if (lines) appendLines(path, wholeLines(source));
  else joinFiles(source.paths, path);
  // So that any write shows, however coarse the clock. Each has its own time, since `mv` and `cp -p` carry one along.
  utimesSync(path, index, index);
  const records = source.paths.length > 0 ? recordsIn(source) : undefined;
  return { dd, path, shape: source, records, stamp: stampOf(path), isCopy: !isUnwritten, finish: printing?.finish };
}

/** Nothing tells whether the changed copy is all of the cluster or more records for it, and either guess could spoil it. */
function checkReplaceable(step: DdStep, dd: string): void {
  const entry = step.entryOf(dd);
  const cluster = entry && step.view.behind(entry).cluster;
  if (!cluster || !isCluster(cluster) || cluster.reusable || cluster.records === 0) return;
  throw new Abend(
    'S013',
    `the command changed its copy of ${cluster.name}, a cluster that keeps its records. To add to them, code DISP=MOD or \`append\`. To replace them, define it with REUSE.`,
  );
}

/** A link leads to a file that is someone else's, and that may yet change. */
function takeFile(path: string, to: string): void {
  const stats = lstatSync(path);
  if (stats.isFile() && stats.nlink === 1) renameSync(path, to);
  else copyFileSync(path, to);
}

function takeBack(step: DdStep, handed: Handed, { lines }: Command, succeeded: boolean): void {
  const { dd, path, shape, records, stamp, isCopy } = handed;
  const { parts, use, label = dd } = step.dd(dd);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (parts[0]?.kind !== 'dataset') return;
  if (!stats && succeeded && (use === 'output' || step.isUnmade(dd)))
    throw new Abend(
      'S213',
      `the command left no file for ${dd}${step.isUnmade(dd) ? `, and ${label} is not in the catalog` : ''}`,
    );
  // An output that it left empty is empty, and must not keep the records of an earlier night.
  const isWritten = stats && (stampOf(path) !== stamp || (use === 'output' && parts[0].anew && dd !== 'SYSOUT'));
  if (!isWritten) {
    if (records !== undefined) step.count(dd, records);
    return;
  }
  if (use === 'input')
    throw new Abend('S013', `the command changed ${dd}, which it was given to read. List it under writes.`);
  if (!stats.isFile()) throw new Abend('S013', `what the command left for ${dd} is not a file`);
  if (isCopy) checkReplaceable(step, dd);
  const sink = step.sink(dd, { ...shape, columns: lines ? allText(shape.format) : undefined });
  const page = codePage(sink.format.encoding);
  if (!lines) takeFile(path, sink.path);
  else
    writeRecords(sink, (writer) => {
      for (const line of linesOfFile(path, 'utf8')) writer.write(page.encode(line));
    });
  sink.finish();
}

function environmentOf(
  { request: { date, run, secrets = {} } }: DdStep,
  handed: readonly Handed[],
  folder: string,
): NodeJS.ProcessEnv {
  return Object.fromEntries([
    ...Object.entries(secrets),
    ...INHERITED.map((name) => [name, process.env[name]]),
    ...handed.flatMap(({ dd, path, shape: { format } }) => [
      [`DD_${dd}`, path],
      [`DCB_${dd}`, `${format.recfm},${format.lrecl},${format.encoding}`],
    ]),
    ['JOBSTREAM_DATE', date],
    ['JOBSTREAM_RUN', run.name],
    ['JOBSTREAM_MODE', run.replay ? 'replay' : run.trial ? 'trial' : 'run'],
    ['TMPDIR', folder],
  ]);
}

function argumentsOf({ request: { words, parm, site } }: DdStep, { run, keyed }: Command): string[] {
  // Only what the job itself writes as a path is one: a parameter's text stays text.
  const given = (keyed ? words : run).map((word, index) => (run[index]?.startsWith('./') ? resolve(site, word) : word));
  return parm === '' ? given : [...given, parm];
}

export async function runCommand(step: DdStep, command: Command): Promise<number> {
  const handed: Handed[] = [];
  try {
    for (const dd of Object.keys(step.request.dds)) handed.push(await handOver(step, dd, handed.length, command));
  } catch (error) {
    if (error instanceof Abend) throw new NotStarted(error.code, error.message);
    throw error instanceof UserError ? new NotStarted('S013', error.message) : error;
  }
  const cwd = step.newFile();
  mkdirSync(cwd);
  const printing = step.printFrom('SYSOUT', TEXT);
  const [program = '', ...args] = argumentsOf(step, command);
  const sysin = handed.find(({ dd }) => dd === 'SYSIN')?.path;
  const input = openSync(sysin ?? '/dev/null', 'r');
  const { output, close } = captureOutput(printing.path, step.newFile());
  const ending = await new Promise<number | Abend>((ended) => {
    spawn(program, args, { cwd, env: environmentOf(step, handed, cwd), stdio: [input, output, output] })
      .on('error', (error) => ended(new NotStarted('S806', `the program could not be started: ${error.message}`)))
      .on('exit', (status, signal) =>
        ended(status ?? new Abend(signal === 'SIGSEGV' ? 'S0C4' : 'SEC6', `the program was ended by ${signal}`)),
      );
  });
  closeSync(input);
  close();
  for (const { finish } of [printing, ...handed]) finish?.();
  try {
    for (const each of handed)
      takeBack(step, each, command, typeof ending === 'number' && ending <= step.request.accept);
  } catch (error) {
    if (!(error instanceof UserError || error instanceof Abend)) throw error;
    if (ending instanceof Abend) throw ending;
    if (error instanceof Abend) throw error;
    const where = command.keyed ? 'on its step' : 'for it in jobstream.yaml';
    const remedy = command.lines ? '' : `\nFor a program that writes lines of text, set \`lines: true\` ${where}.`;
    throw new Abend('S002', error.message + remedy);
  }
  if (ending instanceof Abend) throw ending;
  return ending;
}
