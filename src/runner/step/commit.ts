/** Enters a step in the catalog: its outputs, reports, counts and code together, or nothing. */
import { isSameGeneration, ownerOf } from '../../catalog/attributes.js';
import type { Change } from '../../catalog/events.js';
import { movesOf, publishInTurns } from '../../catalog/files/store.js';
import type { Lease } from '../../catalog/lease.js';
import { fileNameOf, runName, versionName } from '../../catalog/names.js';
import { runById } from '../../catalog/queries/runs.js';
import { intakeClosed, QUEUE_HELD, STOP_ASKED, setSwitch } from '../../catalog/queries/switches.js';
import { addVersions, currentOfEach, type NewVersion, newestVersion } from '../../catalog/queries/versions.js';
import type { Run, Version } from '../../catalog/schema.js';
import { Refusal } from '../../common/errors.js';
import { spoolPath } from '../../spool/spool-files.js';
import { addDeck } from '../decks/decks.js';
import { showEnd } from '../history/job-log.js';
import { updatesOf } from '../history/run-record.js';
import type { Progress } from '../run/halfway.js';
import type { EntryChange, Outcome } from './course.js';
import { storedAttributes, type Target, targetOf } from './entries.js';
import type { RunView } from './run-view.js';

export interface Commit {
  readonly lease: Lease;
  readonly run: Run;
  readonly view: RunView;
  /** For each data set that the run writes, its newest version as the run last saw it. */
  readonly seen: Map<string, number | undefined>;
}

export interface FinishedStep extends Outcome {
  readonly name: string;
  readonly position: number;
  readonly startedAt: string;
  /** What its reports are filed under, where an earlier step has its name. */
  readonly printsAs?: string;
  /** How the run stands with this step. */
  readonly progress: Progress;
}

interface Output extends EntryChange {
  readonly after: NonNullable<EntryChange['after']>;
  readonly target: Target;
  readonly path: string;
  /** The version that it takes the place of, which must still be current. */
  readonly replaces?: Version;
}

interface Cataloging {
  readonly outputs: readonly Output[];
  readonly deleted: readonly { readonly dd: string; readonly version: Version }[];
}

/** A deck or rejects with no cards is not kept. */
export const isWorthKeeping = (target: Target, records: number): boolean =>
  records > 0 || (target.kind !== 'deck' && target.kind !== 'rejects');

function catalogingOf({ lease, view }: Commit, step: FinishedStep): Cataloging {
  const outputs: Output[] = [];
  const deleted: { dd: string; version: Version }[] = [];
  const changes = step.left?.changes ?? [];
  const gone = changes.filter(({ before, after }) => !after && (before?.generation ?? null) !== null);
  for (const change of changes) {
    const { dd, before, after } = change;
    const target = after && targetOf(after.entry, view.run, step.name);
    const replaces = target?.kind !== 'deck' && before?.name === target?.name ? before : undefined;
    // A generation's new version supersedes the old one, as writing over it would.
    const older = target?.kind === 'dataset' ? gone.find(({ name }) => isSameGeneration(name, change.name)) : undefined;
    if (after && target && isWorthKeeping(target, after.file.records)) {
      const label = target.kind === 'deck' ? `${target.job}.${target.input}` : fileNameOf(target);
      outputs.push({ ...change, after, target, replaces: replaces ?? older?.before, path: lease.storedPath(label) });
    }
    if (before && !replaces && !(view.run.trial && before.kind === 'dataset')) deleted.push({ dd, version: before });
  }
  const superseded = new Set(outputs.map(({ replaces }) => replaces));
  return { outputs, deleted: deleted.filter(({ version }) => !superseded.has(version)) };
}

/** The locks should make this impossible. It is here so that no update is lost even if they are wrong. */
async function refuseLostUpdate(
  { db }: Change,
  { seen }: Commit,
  updated: readonly string[],
  cataloging: Cataloging,
): Promise<void> {
  const check = (name: string, now: Version | undefined, expected: number | undefined): void => {
    if (now?.id === expected) return;
    throw new Refusal({
      code: 'DATASET_CHANGED',
      message: `${name} was changed while this run was at work on it${now ? `, and is now ${versionName(now)}` : ''}`,
      remedy: 'The step cataloged nothing. See `jobstream dataset history`.',
    });
  };
  for (const name of updated) check(name, await newestVersion(db, name), seen.has(name) ? seen.get(name) : Number.NaN);
  const expected = [
    ...cataloging.outputs.flatMap(({ target, replaces }) =>
      target.kind === 'dataset' ? { ...target, id: replaces?.id } : [],
    ),
    ...cataloging.deleted.map(({ version }) => version),
  ];
  const current = await currentOfEach(db, expected);
  for (const [index, { name, id }] of expected.entries()) check(name, current[index], id);
}

async function act(change: Change, run: Run, { details: { action } }: FinishedStep): Promise<void> {
  if (run.trial) return;
  const by = runName(run.id);
  if (action?.intake) await setSwitch(change, intakeClosed(run.job), action.intake === 'close' ? by : undefined);
  if (action?.queue)
    await setSwitch(
      change,
      action.queue === 'stop' ? STOP_ASKED : QUEUE_HELD,
      action.queue === 'release' ? undefined : by,
    );
  if (action?.message) await change.log({ kind: 'message', run: run.id, summary: action.message });
}

/** Gives the version of each. */
async function enterOutputs(
  change: Change,
  run: Run,
  step: { id: number; name: string },
  outputs: readonly Output[],
): Promise<Map<Output, Version>> {
  const versions = new Map<Output, Version>();
  const others = new Map<Output, NewVersion>();
  for (const output of outputs) {
    const { target, after, path } = output;
    const made = {
      file: { ...after.file, path },
      attributes: storedAttributes(after.entry),
      run: run.id,
      step: step.id,
    };
    if (target.kind !== 'deck') others.set(output, { ...target, ...made });
    else {
      // The same cards may well be made twice, and the run that made them answers for that.
      const { job, input } = target;
      const waiting = { job, input, submitted: 1, state: 'waiting', again: `made by ${runName(run.id)}` } as const;
      versions.set(output, (await addDeck(change, { ...made, source: `${run.job} ${step.name}` }, waiting)).version);
    }
  }
  const added = await addVersions(change, [...others.values()]);
  for (const [index, output] of [...others.keys()].entries()) versions.set(output, added[index] as Version);
  return versions;
}

/** Gives the new versions of data sets and temporaries. */
export async function commitStep(commit: Commit, step: FinishedStep): Promise<Version[]> {
  const { lease, run, view, seen } = commit;
  const { name, position, status, rc = null, abend = null, failed, details, left, progress } = step;
  const cataloging = catalogingOf(commit, step);
  const { outputs, deleted } = cataloging;
  const changed = [...outputs.map(({ target }) => target), ...deleted.map(({ version }) => version)];
  const updated = [...new Set(changed.flatMap((each) => (each.kind === 'dataset' ? ownerOf(each.name) : [])))];
  const ofRun = { run_id: run.id, attempt: run.attempt };
  const reports = (left?.printed ?? []).map(({ path: from, ...report }) => {
    const entry = { ...ofRun, ...report, step: step.printsAs ?? name };
    return { from, entry: { ...entry, path: spoolPath(entry) } };
  });

  const { kept, newest } = await lease.change(async (change) => {
    await refuseLostUpdate(change, commit, updated, cataloging);
    await publishInTurns(lease.catalog, [
      ...outputs.flatMap(({ after, path }) => movesOf(after.file, path)),
      ...reports.map(({ from, entry }) => ({ from, path: entry.path })),
    ]);
    for (const text of left?.texts ?? []) await change.keepText(text);
    const times = { started_at: step.startedAt, ended_at: change.at };
    const ending = { status, rc, abend, failed, undone: 0, details: JSON.stringify(details) } as const;
    const { id } = await change.insert('steps', { ...ofRun, position, name, ...ending, ...times });
    await change.updateAll(
      'versions',
      deleted.map(({ version }) => version.id),
      { state: 'deleted' },
    );
    const versions = await enterOutputs(change, run, { id, name }, outputs);
    const made = outputs.map((output) => ({ ...output, version: versions.get(output) as Version }));
    await change.insertAll('step_files', [
      ...(left?.inputs ?? []).map(({ dd, id: version_id }) => ({ step_id: id, dd, use: 'input' as const, version_id })),
      ...deleted.map(({ dd, version }) => ({ step_id: id, dd, use: 'deleted' as const, version_id: version.id })),
      ...made.map(({ dd, version }) => ({ step_id: id, dd, use: 'output' as const, version_id: version.id })),
    ]);
    const kept = new Map<string, Version>();
    for (const { name: entry, version } of made)
      if (version.kind === 'dataset' || version.kind === 'temporary') kept.set(entry, version);
    await act(change, run, step);
    for (const { entry } of reports)
      await change.insert('spool_files', { ...entry, step_id: id, created_at: change.at });
    const newest = new Map<string, number | undefined>();
    for (const dataset of updated) newest.set(dataset, (await newestVersion(change.db, dataset))?.id);
    const before = await runById(change.db, run.id);
    const updates = JSON.stringify([...new Set([...updatesOf(before), ...updated])]);
    if (updates !== before.updates || progress.changed !== before.changed || progress.halfway !== before.halfway)
      await change.update('runs', run.id, { ...progress, updates });
    await change.log({
      kind: 'step',
      run: run.id,
      summary: `${runName(run.id)} ${name} ${showEnd({ status, rc, abend })}`,
    });
    return { kept, newest };
  });
  for (const [dataset, id] of newest) seen.set(dataset, id);
  for (const { name: entry } of left?.changes ?? []) {
    const version = kept.get(entry);
    view.keep(entry, version ? await view.hold(version, { sealedHere: true }) : null);
  }
  if (left) lease.discard(left.folder);
  return [...kept.values()];
}
