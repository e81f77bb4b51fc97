/** What a run needs before its first step: locks, fixed generations, and the data sets, decks and programs that it will use. */
import { ownerOf } from '../../catalog/attributes.js';
import type { LockNeeds } from '../../catalog/queries/locks.js';
import { currentVersions, wrongSort } from '../../catalog/queries/versions.js';
import type { Generations } from '../../catalog/run-state.js';
import type { Database } from '../../catalog/schema.js';
import { placed } from '../../common/errors.js';
import type { Job } from '../../job/model.js';
import { datasetsOf, isRead, type NamedDataset, type NamedFile } from '../../job/plan/file-names.js';
import type { Plan } from '../../job/plan/plan.js';
import { showSource, withMember } from '../../job/step-files.js';
import { Allocator } from '../step/dispositions.js';
import type { RunView } from '../step/run-view.js';
import { StepView } from '../step/step-view.js';

export function lockNeeds(files: readonly NamedFile[], { trial = false } = {}): LockNeeds {
  const needs = new Map<string, 'read' | 'write'>();
  for (const { name: named, use } of datasetsOf(files)) {
    const name = ownerOf(named);
    if (needs.get(name) !== 'write') needs.set(name, use !== 'input' && !trial ? 'write' : 'read');
  }
  return needs;
}

export const writtenNames = (needs: LockNeeds): string[] =>
  [...needs].flatMap(([name, mode]) => (mode === 'write' ? name : []));

export const filesOf = ({ steps }: Pick<Plan, 'steps'>): NamedFile[] => steps.flatMap(({ files }) => files);

export function locksFor(plan: Plan, { trial = false } = {}): LockNeeds {
  const named = trial ? [] : plan.job.locks.map((name) => [name, 'write'] as const);
  return new Map([...lockNeeds(filesOf(plan), { trial }), ...named]);
}

/** The data sets that a job writes. A star stands for a deck, or for a name that is not known yet. */
export function updatesFor(plan: Plan): string[] {
  const others = filesOf(plan).some(({ use, source }) => use !== 'input' && (!source || source.kind === 'deck'));
  return [...writtenNames(lockNeeds(filesOf(plan))), ...(others ? ['*'] : [])];
}

/** Adds the groups that a view lacks, and reaches further back in those where it must. */
export async function fixGenerations(
  db: Database,
  files: readonly NamedFile[],
  fixed: Generations = {},
): Promise<Generations> {
  const view = { ...fixed };
  for (const { name, relative } of datasetsOf(files)) {
    if (relative === undefined) continue;
    const known = view[name];
    const depth = 1 + Math.max(0, -relative);
    if (!known) {
      const versions = await currentVersions(db, name, depth);
      if (versions[0]?.generation === null) throw wrongSort(versions[0]);
      view[name] = versions.flatMap(({ generation }) => generation ?? []);
    } else if (known.length > 0 && known.length < depth) {
      const older = await currentVersions(db, name, depth - known.length, Math.min(...known));
      view[name] = [...known, ...older.flatMap(({ generation }) => generation ?? [])];
    }
  }
  return view;
}

/** A step that is sure to run must find the data sets that no earlier step writes, so that no run stops halfway for one. */
export async function checkDatasetsExist(plan: Plan, view: RunView): Promise<void> {
  if (plan.job.rules.faults !== 'refuse the run') return;
  const written = new Set<string>();
  /** What control statements define or write, in any generation or member. */
  const commanded = new Set<string>();
  const keyOf = (dataset: NamedDataset): string =>
    plan.job.generations === 'step' ? withMember(dataset) : showSource(dataset);
  for (const { step, files, unseen } of plan.steps) {
    const datasets = datasetsOf(files);
    const isSure = !step.gate.conditions?.length && step.gate.when !== 'failure';
    for (const dataset of isSure ? datasets : []) {
      const { status, name, at } = dataset;
      if (!isRead(dataset) || status !== 'any' || written.has(keyOf(dataset)) || commanded.has(ownerOf(name))) continue;
      await new Allocator(new StepView(view, plan))
        .allocate({ ...dataset, dcb: {} }, 'input')
        .catch((error: unknown) => {
          throw placed(at, error);
        });
    }
    for (const dataset of datasets.filter(({ use }) => use !== 'input')) {
      if (dataset.status === 'any') written.add(keyOf(dataset)).add(dataset.member ? dataset.name : keyOf(dataset));
      else commanded.add(ownerOf(dataset.name));
    }
    if (unseen || files.some(({ use, source }) => use !== 'input' && !source)) return;
  }
}

/** The inputs that must have a deck, and have none among these. */
export const lackingDecks = ({ inputs }: Job, decks: readonly { readonly input: string }[]): string[] =>
  inputs.flatMap(({ name, optional }) => (optional || decks.some(({ input }) => input === name) ? [] : name));

/** A warning for each program that cannot be found, in a job that may run all the same. */
export function lackingPrograms({ doubts }: Plan): string[] {
  const unknown = new Set(doubts.flatMap(({ code, message }) => (code === 'UNKNOWN_PROGRAM' ? message : [])));
  return [...unknown].map((message) => `A step that needs it will abend with S806: ${message}.`);
}
