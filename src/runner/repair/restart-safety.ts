/** Decides whether a run can safely go on from a step. An unsafe restart is refused with the reason it is unsafe. */
import { amendmentsBehind } from '../../catalog/amendments.js';
import { ownerOf, splitGeneration } from '../../catalog/attributes.js';
import { runName, versionName } from '../../catalog/names.js';
import { wholeDataset } from '../../catalog/queries/entries.js';
import { versionById } from '../../catalog/queries/versions.js';
import { generationsOf } from '../../catalog/run-state.js';
import type { Database, Version } from '../../catalog/schema.js';
import { Refusal } from '../../common/errors.js';
import { datasetsOf, type NamedFile } from '../../job/plan/file-names.js';
import { readsAsDescribed } from '../../job/plan/follow-layouts.js';
import type { Plan } from '../../job/plan/plan.js';
import { isTemporary } from '../../job/step-files.js';
import type { RunRecord, StepRecord } from '../history/run-record.js';
import { isAppended } from '../step/dispositions.js';
import { entryNameOf } from '../step/entries.js';
import { planUndoing, refuseObstacles, type Undoing, writtenBy } from './undo.js';

interface Candidate {
  readonly db: Database;
  readonly record: RunRecord;
  readonly plan: Plan;
  /** The steps that would stay as they are. */
  readonly kept: readonly StepRecord[];
  /** The files of the steps that would run. */
  readonly ahead: Plan['steps'][number]['files'];
  readonly undoing: Undoing;
}

/** The first step that did not finish well, which a restart cannot go past. */
export function stoppingPoint({ standing }: RunRecord): number {
  return standing.find(({ failed }) => failed)?.position ?? standing.length;
}

/** The first step that read one of the run's decks as it was before an edit. A deck is posted one way throughout. */
const readerOfOldDeck = ({ decks }: RunRecord, steps: readonly StepRecord[]): StepRecord | undefined =>
  steps.find(({ files }) =>
    files.some(({ version }) =>
      decks.some((deck) => deck.version.name === version.name && deck.version.id !== version.id),
    ),
  );

/** Where a restart goes on from unless told otherwise. A job that ran to its end goes back to its first high code. */
export function resumingPoint(record: RunRecord): number {
  const { run, standing } = record;
  const ranToEnd = run.status === 'failed' && !standing.some(({ failed }) => failed);
  const stop =
    (ranToEnd ? standing.find(({ unaccepted }) => unaccepted)?.position : undefined) ?? stoppingPoint(record);
  return Math.min(stop, readerOfOldDeck(record, standing)?.position ?? stop);
}

function changedJob({ plan, kept }: Candidate): string | undefined {
  const moved = kept.find(({ name, position }) => plan.job.steps[position]?.name !== name);
  return moved && `the job has changed, and its step ${moved.position + 1} is no longer ${moved.name}`;
}

/** The temporaries that the job has given a step to write since it ran. */
const newTemporariesOf = ({ steps }: Plan, { given, position, name }: StepRecord): string[] =>
  given && steps[position]?.step.name === name
    ? steps[position].files.flatMap(({ dd, use, source }) =>
        use === 'output' && !(dd in given.dds) && source?.kind === 'dataset' && isTemporary(source.name)
          ? source.name
          : [],
      )
    : [];

function lostTemporary({ record, plan, kept, ahead }: Candidate): string | undefined {
  // Temporaries are private to the programs of one release, so those of a job that an upgrade has rewired are made again.
  const earlier = record.steps.filter(({ given }) => given?.terse);
  const outdated = earlier.some((step) => newTemporariesOf(plan, step).length > 0) ? earlier.map(({ id }) => id) : [];
  const rewritten = new Set<string>();
  const made = new Map(writtenBy(kept).map((version) => [version.name, version]));
  for (const { use, source } of ahead) {
    if (source?.kind !== 'dataset' || !isTemporary(source.name)) continue;
    if (use === 'output' && !source.append) rewritten.add(source.name);
    if (rewritten.has(source.name)) continue;
    const version = made.get(`${runName(record.run.id)}.${source.name.slice(2)}`);
    if (version?.purged_at) return `${source.name} is gone`;
    if (outdated.some((id) => id === version?.step_id))
      return `an upgrade has changed the job since ${source.name} was written`;
    const writer = version ? undefined : kept.find((step) => newTemporariesOf(plan, step).includes(source.name));
    if (writer) return `the job has changed, and ${writer.name} ran before it had ${source.name} to write`;
  }
  return undefined;
}

function takenBackInput({ record, kept }: Candidate): string | undefined {
  const stale = readerOfOldDeck(record, kept);
  if (stale) return `${stale.name} read a deck that has since been edited`;
  for (const { name, files } of kept) {
    const gone = files.find(({ version }) => version.state === 'undone');
    if (gone) return `${name} read ${versionName(gone.version)}, which has since been taken back`;
  }
  return undefined;
}

/** The versions of a data set that will be current once the restart has taken back the later steps' work, by entry. */
async function afterUndoing({ db, undoing }: Candidate, owner: string): Promise<Map<string, Version>> {
  const undone = new Set(undoing.versions.map(({ id }) => id));
  const deleted = undoing.deleted.filter(({ kind, name }) => kind === 'dataset' && ownerOf(name) === owner);
  const current = new Map<string, Version>();
  for (const found of [...(await wholeDataset(db, owner)), ...deleted]) {
    let version: Version | undefined = found;
    while (version && undone.has(version.id)) {
      const before: Version | undefined = version.follows === null ? undefined : await versionById(db, version.follows);
      version = before?.generation === found.generation ? before : undefined;
    }
    if (version) current.set(entryNameOf(version), version);
  }
  return current;
}

/** Each entry as the kept steps last knew it: the id of its version, or undefined if it was not there. */
function knownTo(kept: readonly StepRecord[]): Map<string, number | undefined> {
  const known = new Map<string, number | undefined>();
  for (const { given, files } of kept) {
    for (const name of given?.absent ?? []) known.set(name, undefined);
    const datasets = files.filter(({ version }) => version.kind === 'dataset');
    // A version that was named by its number says nothing of the present one.
    const byNumber = new Set(given?.found.flatMap(({ name, version }) => (name.includes('@') ? version : [])));
    for (const { use, version } of datasets)
      if (use !== 'input' || !byNumber.has(version.id))
        known.set(entryNameOf(version), use === 'deleted' ? undefined : version.id);
  }
  return known;
}

const standingOf = (name: string, now: Version | undefined): string =>
  now
    ? `${name} is now ${versionName(now)}${now.run_id ? `, from ${runName(now.run_id)}` : ''}`
    : `${name} has been deleted`;

/** Whether the next step to touch a data set starts from its records, so that an edit of them is not written over. */
function buildsOn({ plan, kept }: Candidate, owner: string): boolean {
  for (const { files, survey } of plan.steps.slice(kept.length)) {
    const own = files.filter(({ source }) => source?.kind === 'dataset' && ownerOf(source.name) === owner);
    const takes = ({ dd, use, isUpdated, source }: NamedFile): boolean =>
      use === 'input' ||
      Boolean(isUpdated || (source?.kind === 'dataset' && isAppended(source))) ||
      (use === 'either' && (!survey.writes.includes(dd) || readsAsDescribed(survey, dd)));
    if (own.length > 0) return own.some(takes);
  }
  return false;
}

/** Writing a data set that others have moved on since this run looked at it would lose their update. */
async function overtaken(candidate: Candidate): Promise<string | undefined> {
  const { record, kept, ahead } = candidate;
  const generations = generationsOf(record.run);
  const known = [...knownTo(kept)];
  const written = datasetsOf(ahead).filter(({ use }) => use !== 'input');
  for (const owner of new Set(written.map(({ name }) => ownerOf(name)))) {
    const now = await afterUndoing(candidate, owner);
    const own = known.filter(([name]) => ownerOf(name) === owner);
    const fixed = written.some(({ name, relative }) => name === owner && relative !== undefined) && generations[owner];
    if (fixed) {
      const numberOf = (name: string): number => splitGeneration(name)?.generation ?? 0;
      const expected = Math.max(fixed[0] ?? 0, ...own.map(([name, id]) => (id === undefined ? 0 : numberOf(name))));
      const newest = [...now.values()].reduce<Version | undefined>(
        (one, other) => ((other.generation ?? 0) > (one?.generation ?? 0) ? other : one),
        undefined,
      );
      const wasDeletedHere = own.some(([name, id]) => id === undefined && numberOf(name) === expected);
      const number = newest?.generation ?? 0;
      if (number > expected || (number < expected && !wasDeletedHere))
        return `${standingOf(owner, newest)}, so the run's generation numbers no longer fit`;
    }
    // An old generation that has gone is no update.
    const moved = own.filter(([name, id]) => now.get(name)?.id !== id && (now.has(name) || !splitGeneration(name)));
    for (const [name, id] of moved) {
      const version = now.get(name);
      const edits = version ? await amendmentsBehind(candidate.db, version) : [];
      if (edits.some(({ from_id }) => from_id === id) && buildsOn(candidate, owner)) continue;
      return `${standingOf(name, version)}, and an earlier step worked from it as it was before`;
    }
  }
  return undefined;
}

async function candidateFor(db: Database, record: RunRecord, plan: Plan, from: number): Promise<Candidate> {
  const undoing = await planUndoing(db, record.run.id, record.standing.slice(from));
  const ahead = plan.steps.slice(from).flatMap(({ files }) => files);
  return { db, record, plan, kept: record.standing.slice(0, from), ahead, undoing };
}

async function whyUnsafe(candidate: Candidate): Promise<string | undefined> {
  return changedJob(candidate) ?? lostTemporary(candidate) ?? takenBackInput(candidate) ?? (await overtaken(candidate));
}

/** What a restart from this step must take back. Refuses, naming the best safe step if there is one. */
export async function checkRestart(db: Database, record: RunRecord, plan: Plan, from: number): Promise<Undoing> {
  const { run } = record;
  const stepName = (position: number): string => plan.job.steps[position]?.name ?? 'its end';
  const candidate = await candidateFor(db, record, plan, Math.min(from, stoppingPoint(record)));
  refuseObstacles(run, candidate.undoing, `restarted from ${stepName(from)}`);
  const reason =
    from > stoppingPoint(record) ? `${stepName(stoppingPoint(record))} has not finished` : await whyUnsafe(candidate);
  if (!reason) return candidate.undoing;

  let remedy = run.changed
    ? `Take it back with \`jobstream backout ${runName(run.id)}\`, and start a new run.`
    : 'It changed no data set, so start a new run.';
  for (let earlier = Math.min(from - 1, stoppingPoint(record)); earlier >= 0; earlier--) {
    const other = await candidateFor(db, record, plan, earlier);
    if (other.undoing.obstacles.length > 0 || (await whyUnsafe(other))) continue;
    const how = run.status === 'held' ? `\`jobstream cancel ${runName(run.id)}\`, then restart it with` : 'add';
    remedy = `The latest safe step is ${stepName(earlier)}: ${how} --from ${stepName(earlier)}.`;
    break;
  }
  throw new Refusal({
    code: 'UNSAFE_RESTART',
    message: `${runName(run.id)} cannot be restarted from ${stepName(from)}: ${reason}`,
    remedy,
  });
}
