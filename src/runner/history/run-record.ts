/** All that the catalog knows of one run. The job log, `status`, restart and replay are all read from this. */
import { runName } from '../../catalog/names.js';
import { type DeckRecord, withVersions } from '../../catalog/queries/decks.js';
import { runById } from '../../catalog/queries/runs.js';
import { filesOfSteps, rowsOfRun, type StepFile } from '../../catalog/queries/steps.js';
import { type RunState, stateOfRun } from '../../catalog/run-state.js';
import type { Database, Row, Run, SpoolFile, Version } from '../../catalog/schema.js';
import { groupedBy } from '../../common/objects.js';
import { detailsOf } from './format-1-steps.js';
import type { StepDetails } from './stored-step.js';

export interface StepRecord extends Omit<Row<'steps'>, 'details'>, StepDetails {
  readonly files: readonly StepFile[];
}

export interface RunRecord {
  readonly run: Run;
  readonly state: RunState;
  readonly attempts: readonly Row<'attempts'>[];
  readonly attempt: Row<'attempts'>;
  /** Of every attempt, in the order that they ran. */
  readonly steps: readonly StepRecord[];
  /** Those that no restart has taken back. */
  readonly standing: readonly StepRecord[];
  readonly acts: readonly Row<'outside_acts'>[];
  readonly transfers: readonly Row<'transfers'>[];
  readonly spool: readonly SpoolFile[];
  readonly decks: readonly DeckRecord[];
  readonly labels: Readonly<Record<string, string>>;
}

export async function loadRun(db: Database, id: number): Promise<RunRecord> {
  const run = await runById(db, id);
  const filesByStep = await filesOfSteps(db, id);
  const steps = (await rowsOfRun(db, 'steps', id)).map((row): StepRecord => {
    const { details: _, ...step } = row;
    const files = filesByStep.get(step.id) ?? [];
    return { ...step, ...detailsOf(run, row, files), files };
  });
  const attempts = await rowsOfRun(db, 'attempts', id);
  const attempt = attempts.at(-1);
  if (!attempt) throw new Error(`${runName(id)} has no attempt in the catalog; run \`jobstream verify\``);
  const acts = await rowsOfRun(db, 'outside_acts', id);
  const reachedOut = acts.length > 0 || steps.some(({ given }) => given?.outside);
  return {
    run,
    state: stateOfRun(run, attempt),
    attempts,
    attempt,
    steps,
    standing: steps.filter(({ undone }) => !undone),
    acts,
    transfers: reachedOut ? await rowsOfRun(db, 'transfers', id) : [],
    spool: await rowsOfRun(db, 'spool_files', id),
    decks: await withVersions(db, await rowsOfRun(db, 'decks', id)),
    labels: Object.fromEntries((await rowsOfRun(db, 'labels', id)).map(({ name, value }) => [name, value])),
  };
}

/** The versions that a step read or wrote, by DD. Each member of a library counts as a DD, so there may be thousands. */
export function versionsByDd({ files }: Pick<StepRecord, 'files'>, use: 'input' | 'output'): Map<string, Version[]> {
  const byDd = groupedBy(
    files.filter((file) => file.use === use),
    ({ dd }) => dd,
  );
  return new Map([...byDd].map(([dd, own]) => [dd, own.map(({ version }) => version)]));
}

export const stepNamesOf = (attempt: Pick<Row<'attempts'>, 'step_names'>): string[] => JSON.parse(attempt.step_names);
export const paramsOf = (attempt: Pick<Row<'attempts'>, 'params'>): Record<string, string> =>
  JSON.parse(attempt.params);
export const updatesOf = (run: Pick<Run, 'updates'>): string[] => JSON.parse(run.updates);
