/** How a run looks on the terminal and in JSON. */
import { relative } from 'node:path';
import { spoolFolder } from '../catalog/files/store.js';
import { runName, versionName } from '../catalog/names.js';
import { followOnsOf } from '../catalog/queries/runs.js';
import type { Database } from '../catalog/schema.js';
import { STOPPED } from '../catalog/statuses.js';
import { printable } from '../common/errors.js';
import { type Cell, table } from '../common/table.js';
import { count, listOf, withCommas } from '../common/wording.js';
import { showEnd } from '../runner/history/job-log.js';
import { loadRun, type RunRecord, type StepRecord, stepNamesOf } from '../runner/history/run-record.js';
import { summaryOf } from '../runner/history/summarize.js';
import type { RunSummary } from '../runner/history/summary.js';
import { crossingsOf } from '../runner/history/transfers.js';
import { whatItWaitsFor } from '../runner/queue/waiting.js';
import type { Session } from '../runner/session.js';
import { coloured } from './output.js';

export interface RunView {
  readonly record: RunRecord;
  readonly summary: RunSummary;
  readonly waitingFor?: string;
  readonly followOns: readonly RunView[];
}

export const allSucceeded = ({ summary, followOns }: RunView): boolean =>
  summary.status === 'succeeded' &&
  followOns.every((each) => each.record.attempt.status === 'queued' || allSucceeded(each));

async function viewOf(db: Database, id: number): Promise<RunView> {
  const followOns: RunView[] = [];
  for (const run of await followOnsOf(db, id)) followOns.push(await viewOf(db, run.id));
  return {
    record: await loadRun(db, id),
    summary: await summaryOf(db, id),
    waitingFor: await whatItWaitsFor(db, id),
    followOns,
  };
}

export function viewRun({ catalog }: Session, id: number): Promise<RunView> {
  return catalog.read((db) => viewOf(db, id));
}

function lineageOf({ given, name, files }: StepRecord): object {
  const versions = (use: 'input' | 'output'): object[] =>
    files
      .filter((file) => file.use === use)
      .map(({ dd, version }) => ({
        file: dd,
        version: versionName(version),
        records: version.records,
        sha256: version.sha256,
      }));
  const program = { program: given?.program.name, programDigest: given?.program.digest };
  return { step: name, ...program, inputs: versions('input'), outputs: versions('output') };
}

export function runJson({ record, summary, waitingFor, followOns }: RunView): object {
  const { attempt, standing, decks } = record;
  const omitted = standing.filter((step) => step.omitted);
  return {
    ...summary,
    attempt: attempt.number,
    params: JSON.parse(attempt.params),
    labels: record.labels,
    waitingFor,
    notPerformed: omitted.length > 0 ? omitted.map(({ name, reason }) => ({ step: name, why: reason })) : undefined,
    followOns: followOns.map(runJson),
    lineage: {
      jobDigest: attempt.job_digest,
      decks: decks.map(({ input, version }) => ({ input, receipt: version.name, source: version.source })),
      steps: standing.filter(({ given }) => given).map(lineageOf),
      transfers: record.transfers.length > 0 ? crossingsOf(record.transfers) : undefined,
    },
  };
}

/** The shorter of a path and its form from the working folder. */
export function shownPath(path: string): string {
  const near = relative('.', path) || '.';
  return near.length < path.length ? near : path;
}

/** The rest is in the job log. */
const WIDEST_COLUMN = 36;
const MOST_STEPS_SHOWN = 20;

function fitted(items: readonly string[], separator: string): string {
  for (let shown = items.length; ; shown--) {
    const text = [...items.slice(0, shown), ...(shown < items.length ? [`+${items.length - shown} more`] : [])].join(
      separator,
    );
    if (text.length <= WIDEST_COLUMN || shown <= 1) return text;
  }
}

/** In a long job, the steps that ended with 0 and printed nothing are only counted. */
function stepTable(record: RunRecord): string[] {
  const names = stepNamesOf(record.attempt);
  const rows = names.flatMap((name, position): Cell[][] => {
    const step = record.standing.find((candidate) => candidate.position === position);
    const reports = record.spool.filter(({ step_id }) => step_id === step?.id).map((report) => report.name);
    if (names.length > MOST_STEPS_SHOWN && !step?.rc && !step?.failed && reports.length === 0) return [];
    if (!step) return [[name, 'pending']];
    const counts = (files: object = {}): string[] =>
      Object.keys(files).flatMap((dd) =>
        step.records?.[dd] === undefined ? [] : `${dd} ${withCommas(step.records[dd])}`,
      );
    return [
      [
        name,
        showEnd(step),
        fitted(counts(step.given?.inputs), ', '),
        fitted(counts(step.given?.outputs), ', '),
        fitted(reports, ' '),
      ],
    ];
  });
  const rest = names.length - rows.length;
  return [
    ...(rows.length > 0 ? table(['STEP', 'RESULT', 'READ', 'WRITTEN', 'REPORTS'], rows) : []),
    ...(rest > 0 ? [`\`jobstream status ${runName(record.run.id)}\` shows all ${names.length} steps.`] : []),
  ];
}

/** Points to the entry for the abend, or for the first code in the message. */
function explainLine({ steps, message }: RunSummary): string {
  const code = steps.find(({ abend }) => abend)?.abend ?? /\b[A-Z]+(_[A-Z\d]+)+(?=: )/.exec(message ?? '')?.[0];
  return code
    ? `What the code means: jobstream explain ${code}`
    : 'To look up a code in its job log: jobstream explain CODE';
}

/** How it stands, and what to type next. */
export function verdictLines({ record, summary, waitingFor }: RunView): string[] {
  const { run, state, attempt, standing } = record;
  const name = runName(run.id);
  const stopped = STOPPED.includes(run.status);
  const colour = run.status === 'succeeded' ? (run.rc ? 'yellow' : 'green') : stopped ? 'red' : 'yellow';
  const code = run.status === 'succeeded' || run.status === 'failed' ? `, highest code ${run.rc ?? 'none'}` : '';
  const rejected = standing.flatMap(({ files }) => files.filter(({ version }) => version.kind === 'rejects'));
  const cards = rejected.reduce((sum, { version }) => sum + version.records, 0);
  const omitted = standing.filter((step) => step.omitted).map((step) => step.name);
  const next = [
    ...(stopped && attempt.message ? attempt.message.split('\n') : []),
    ...(omitted.length > 0 ? [`Not performed: ${listOf(omitted)}.`] : []),
    ...(waitingFor ? [`It is waiting for ${waitingFor}${/[.?]$/.test(waitingFor) ? '' : '.'}`] : []),
    ...(state.kind === 'asking' ? [`To answer: jobstream reply ${name} VALUE`] : []),
    ...(cards > 0 ? [`${count(cards, 'card')} rejected. To correct: jobstream deck rejects ${name}`] : []),
    ...(stopped && !run.trial
      ? [`To go on: jobstream restart ${name}${run.changed ? `   To take it back: jobstream backout ${name}` : ''}`]
      : []),
    ...(run.status === 'failed' || run.status === 'abended' ? [explainLine(summary)] : []),
  ];
  const verdict = `${name} ${run.status}${code}${run.trial ? ' (a trial: no data set was changed)' : ''}`;
  return [coloured(colour, verdict), ...next.map((line) => `  ${printable(line)}`)];
}

export function runLines(session: Session, view: RunView): string[] {
  const { catalog } = session;
  const { record } = view;
  const { run, attempt } = record;
  return [
    printable(`${runName(run.id)}  ${run.job}  ${run.date}  ${attempt.title}`.trimEnd()),
    ...stepTable(record).map((line) => `  ${line}`),
    ...verdictLines(view),
    `  Reports and job log: ${shownPath(catalog.pathOf({ path: spoolFolder(run.id) }))}/`,
    ...view.followOns.flatMap((followOn) => ['', ...runLines(session, followOn)]),
  ];
}
