/** The job log of one attempt: its steps, codes, record counts and data sets. */

import { runName, versionName } from '../../catalog/names.js';
import type { Row } from '../../catalog/schema.js';
import { shortDigest } from '../../common/digest.js';
import { printable } from '../../common/errors.js';
import { table } from '../../common/table.js';
import { count } from '../../common/wording.js';
import { JCL_ERROR } from '../../job/gate.js';
import { KINDS } from '../../steps/kind-table.js';
import { paramsOf, type RunRecord, type StepRecord, stepNamesOf, versionsByDd } from './run-record.js';
import { crossingsOf, latestOf, type TransferRow } from './transfers.js';

export const showTime = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC`;

const pairs = (values: Readonly<Record<string, string>> = {}): string =>
  Object.entries(values)
    .map(([name, value]) => `${name}=${value}`)
    .join('  ');

const ACTED = {
  finished: 'it acted outside the site',
  failed: 'it may have acted outside the site before it failed',
  'cut off': 'it may have acted outside the site before it was cut off',
  'not at all': 'it changed nothing outside the site',
} as const;

export function showEnd({ status, rc, abend }: Pick<StepRecord, 'status' | 'rc' | 'abend'>): string {
  if (abend === JCL_ERROR) return 'JCL ERROR';
  return status === 'ran' ? `RC ${rc}` : status === 'abended' ? `ABEND ${abend}` : 'skipped';
}

function fileRows({ given, files, records = {} }: StepRecord): string[][] {
  return (['input', 'output'] as const).flatMap((use) => {
    const byDd = versionsByDd({ files }, use);
    return Object.entries(given?.[`${use}s`] ?? {}).map(([dd, { label }]) => {
      const versions = byDd.get(dd) ?? [];
      const nothing = use === 'output' ? ' (not kept)' : records[dd] ? '' : ' (empty)';
      return [
        use === 'input' ? 'read' : 'wrote',
        /[.(]|^&/.test(dd) ? '' : dd,
        records[dd] === undefined ? '' : count(records[dd], 'record').padStart(18),
        versions.map((version) => `${versionName(version)}  ${shortDigest(version.sha256)}`).join(' + ') ||
          label + nothing,
      ];
    });
  });
}

/** A night's bills may go to thousands, and the run's lineage has them all. */
const MOST_TRANSFERS_SHOWN = 20;

function transferNotes({ transfers }: RunRecord, attempt: number, step: string): [string, string][] {
  const own = transfers.filter((row) => row.attempt === attempt && row.step === step);
  const crossings = crossingsOf(own);
  const isOpen = ({ state }: TransferRow): boolean => state === 'placing' || state === 'unconfirmed';
  const more = crossings.length - MOST_TRANSFERS_SHOWN;
  return [
    ...crossings
      .slice(0, MOST_TRANSFERS_SHOWN)
      .map(({ direction, what, place, bytes, sha256 }): [string, string] => [
        direction,
        `${what} ${direction === 'sent' ? 'to' : 'from'} ${place}  ${count(bytes, 'byte')}  ${shortDigest(sha256)}`,
      ]),
    ['sent', more > 0 ? `and ${count(more, 'other')}` : ''],
    ...latestOf(own)
      .filter(isOpen)
      .map(({ what, place }): [string, string] => ['in doubt', `${what} to ${place}`]),
  ];
}

export function stepLines(record: RunRecord, step: StepRecord): string[] {
  const { given, action, reason, totals, balances = [], messages = [] } = step;
  const program = given?.program;
  const seconds = (Date.parse(step.ended_at) - Date.parse(step.started_at)) / 1000;
  const heading = [step.name.padEnd(10), showEnd(step).padEnd(12)];
  if (program) {
    const { name, file, digest } = program;
    heading.push(
      `${seconds.toFixed(2)} s`,
      [name, file !== name && file, digest && shortDigest(digest)].filter(Boolean).join('  '),
    );
  }
  const reports = record.spool
    .filter(({ step_id }) => step_id === step.id)
    .map(({ name, pages, title, addressee, copies }) => [
      'printed',
      name,
      count(pages, 'page').padStart(18),
      addressee ? `${title}: ${count(copies, 'copy', 'copies')} to ${addressee}` : title,
    ]);
  const deleted = step.files
    .filter(({ use }) => use === 'deleted')
    .map(({ version }) => ['deleted', '', '', versionName(version)]);
  const notes = [
    ...((program && KINDS.get(program.kind)?.notes?.(program.options, given?.words ?? [])) ?? []),
    ...(given?.found ?? []).map(({ name, layout, carried }) => ['carried', carried && `${name} to today's ${layout}`]),
    ['outside', step.acted && ACTED[step.acted]],
    ['operator', action?.message],
    ['queue', action?.queue],
    ['reply', action?.reply],
    ['intake', action?.intake && `decks ${action.intake === 'open' ? 'are taken again' : 'are not taken for now'}`],
    ['submit', action?.submit && `${action.submit.job}, once this run has succeeded`],
    ['submit', step.submitted && 'a job, to the internal reader'],
    ['params', pairs(given?.parm ? { PARM: given.parm } : (given?.params ?? action?.submit?.params))],
    ...transferNotes(record, step.attempt, step.name),
    ['reads', given?.readsReports?.join(' ')],
    ['secrets', given?.secrets?.join(' ')],
    ['totals', pairs(totals)],
    ...balances.map((balance) => ['balance', balance]),
    ...messages.map((message) => ['message', message]),
    [step.failed ? 'FAULT' : 'because', reason],
  ];
  const lines = [
    ...table(['       ', '', '', ''], [...fileRows(step), ...deleted, ...reports]).slice(1),
    ...notes.flatMap(([label = '', text]) =>
      text ? text.split('\n').map((line, index) => `${(index === 0 ? label : '').padEnd(9)}${line}`) : [],
    ),
  ];
  return [heading.join('  ').trimEnd(), ...lines.map((line) => `  ${line}`)].map(printable);
}

export function attemptLines({ run, decks, labels }: RunRecord, attempt: Row<'attempts'>): string[] {
  const first = stepNamesOf(attempt)[attempt.first_step] ?? 'the end';
  const restart = attempt.number > 1 ? `, attempt ${attempt.number}, from ${first}` : '';
  const facts = [
    ['Business date', run.date],
    ['Started', `${showTime(attempt.started_at)} by ${attempt.who}${restart}`],
    ['Host', attempt.host],
    ['Follows', run.parent_run === null ? undefined : runName(run.parent_run)],
    ['Reason', attempt.why],
    ['Labels', pairs(labels)],
    ['Job text', `${attempt.job_file}  ${shortDigest(attempt.job_digest)}  (jobstream ${attempt.engine})`],
    ['Parameters', pairs(paramsOf(attempt))],
    ...decks.map(({ input, version, again }) => [
      `Input ${input}`,
      `${version.name}  ${count(version.records, 'card')} from ${version.source}, by ${version.who}${again ? `, again: ${again}` : ''}`,
    ]),
  ];
  return [
    `${runName(run.id)}  ${run.job}  ${attempt.title}${run.trial ? '  (TRIAL: no data set is changed)' : ''}`.trimEnd(),
    ...facts.flatMap(([label = '', text]) => (text ? `${`${label} `.padEnd(15)}${text}` : [])),
  ].map(printable);
}

export function jobLog(record: RunRecord, attempt: Row<'attempts'>): string {
  const steps = record.steps.filter((step) => step.attempt === attempt.number);
  const { run } = record;
  const code = run.rc === null ? '' : `, highest code ${run.rc}`;
  const end = attempt.ended_at
    ? `${attempt.status} at ${showTime(attempt.ended_at)}${code}${attempt.message ? `: ${attempt.message}` : ''}`
    : `is ${attempt.status}`;
  const blocks = [
    attemptLines(record, attempt),
    ...(attempt.listing ? [attempt.listing.split('\n').map(printable)] : []),
    ...steps.map((step) => stepLines(record, step)),
    ...record.acts
      .filter(
        (act) =>
          act.attempt === attempt.number &&
          attempt.ended_at &&
          !steps.some(({ position }) => position === act.position),
      )
      .map(({ name }) => [
        `${name.padEnd(10)}  not recorded`,
        `  outside  ${ACTED['cut off']}`,
        ...transferNotes(record, attempt.number, name).flatMap(([label, text]) =>
          text ? printable(`  ${label.padEnd(9)}${text}`) : [],
        ),
      ]),
    `${runName(run.id)} ${end}`.split('\n').map(printable),
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
