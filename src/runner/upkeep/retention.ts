/** Works out what has expired. What no rule covers is kept, and nothing goes until a purge is applied. */

import { ownerOf } from '../../catalog/attributes.js';
import { distinctFilesOf, storedFilesOf } from '../../catalog/files/manifest.js';
import { namesOfReport, runName, versionName } from '../../catalog/names.js';
import { waitingDecks } from '../../catalog/queries/decks.js';
import { spoolFilesOfRun } from '../../catalog/queries/reports.js';
import {
  factsOfRuns,
  holdsInForce,
  type KeptOutput,
  keptOutput,
  keptVersions,
  lockedNames,
  type RunFacts,
  runsOfDecks,
  runsThatReplaced,
  runsThatUsed,
} from '../../catalog/queries/retention.js';
import { stepsThatActedOutside } from '../../catalog/queries/steps.js';
import type { Database, Run, Version } from '../../catalog/schema.js';
import { ACTIVE, STOPPED } from '../../catalog/statuses.js';
import { matchesPattern } from '../../common/name-pattern.js';
import { DAY } from '../../common/wall-time.js';
import { declarationOf } from '../../job/datasets.js';
import type { DatasetDeclaration } from '../../job/model.js';
import type { Keep, Settings } from '../../site/settings.js';
import { JOB_LOG, reportName } from '../../spool/spool-files.js';

export interface Expiry {
  readonly table: 'versions' | 'spool_files';
  readonly id: number;
  readonly name: string;
  /** For a version, the name that it is locked by. */
  readonly owner?: string;
  readonly path: string;
  readonly bytes: number;
  /** The bytes of disk that its going gives back. A file that versions share counts for the last of them to go. */
  readonly frees: number;
  readonly createdAt: string;
  /** Why it stays although its time is up. */
  readonly keptBecause?: string;
}

export interface Policy {
  readonly retention: Settings['retention'];
  readonly declarations: readonly DatasetDeclaration[];
  readonly now: number;
}

/** Kept while either its days or its copies hold. `newer` is how many copies are newer than it. */
function isPast({ days, copies }: Keep, createdAt: string, newer: number, now: number): boolean {
  if (days === undefined && copies === undefined) return false;
  return now - Date.parse(createdAt) >= (days ?? 0) * DAY && newer >= (copies ?? 0);
}

export const ruleFor = ({ retention, declarations }: Policy, name: string): Keep | undefined =>
  retention.datasets.find(({ match }) => matchesPattern(match, name)) ?? declarationOf(declarations, name)?.keep;

/** For each version that goes, the bytes of the files that nothing needs once it has gone. */
function freedBy(going: readonly Version[], kept: readonly Version[]): Map<number, number> {
  const goes = new Set(going);
  const needed = new Set(distinctFilesOf(kept.filter((each) => !goes.has(each))).map(({ path }) => path));
  const freed = new Map<number, number>();
  for (const version of going.toSorted((one, other) => other.id - one.id)) {
    const last = storedFilesOf(version).filter(({ path }) => !needed.has(path) && needed.add(path));
    freed.set(
      version.id,
      last.reduce((sum, { bytes }) => sum + bytes, 0),
    );
  }
  return freed;
}

function counter(): (key: string) => number {
  const seen = new Map<string, number>();
  return (key) => {
    const before = seen.get(key) ?? 0;
    seen.set(key, before + 1);
    return before;
  };
}

/** Why nothing of a run may expire, for each run that this is so of. Runs come newest first. */
function protectedRuns(runs: readonly RunFacts[], isHeld: (name: string) => boolean): Map<number, string> {
  const succeededSince = new Set<string>();
  const reasons = new Map<number, string>();
  for (const { id, job, status, trial, halfway } of runs) {
    const name = runName(id);
    if (isHeld(name) || isHeld(job)) reasons.set(id, `${name} is under legal hold`);
    else if (ACTIVE.includes(status)) reasons.set(id, `${name} is ${status}`);
    else if (STOPPED.includes(status) && !trial && (halfway || !succeededSince.has(job)))
      reasons.set(id, `${name} awaits restart`);
    if (status === 'succeeded' && !trial) succeededSince.add(job);
  }
  return reasons;
}

async function heldNames(db: Database): Promise<(name: string) => boolean> {
  const holds = await holdsInForce(db);
  return (name) => holds.some(({ pattern }) => matchesPattern(pattern, name));
}

const heldAs = (names: readonly string[], isHeld: (name: string) => boolean): string | undefined =>
  names.some(isHeld) ? 'it is under legal hold' : undefined;

function expiryOf(file: KeptOutput, keptBecause?: string): Expiry {
  const { id, path, bytes, created_at: createdAt } = file;
  const name = `${runName(file.run_id)} ${reportName(file)}`;
  return { table: 'spool_files', id, name, path, bytes, frees: keptBecause ? 0 : bytes, createdAt, keptBecause };
}

class Survey {
  readonly due: Expiry[] = [];
  /** The runs that will still have a report, and those that will still have any output at all. */
  private readonly reporting = new Set<number>();
  private readonly remembered = new Set<number>();

  constructor(
    private readonly db: Database,
    private readonly policy: Policy,
    private readonly runs: ReadonlyMap<number, RunFacts>,
    private readonly shielded: ReadonlyMap<number, string>,
    private readonly isHeld: (name: string) => boolean,
  ) {}

  async reports(): Promise<void> {
    const files = await keptOutput(this.db);
    const newer = counter();
    for (const file of files) {
      const { run_id } = file;
      const { job = '', trial } = this.runs.get(run_id) ?? {};
      const names = namesOfReport(job, file.name);
      const rule = this.policy.retention.reports.find(({ match }) => names.some((name) => matchesPattern(match, name)));
      // A trial's copies are counted apart, so that trying a job never pushes out its real reports.
      const past = rule && isPast(rule, file.created_at, newer(`${job} ${trial} ${reportName(file)}`), this.policy.now);
      const keptBecause = this.shielded.get(run_id) ?? heldAs(names, this.isHeld);
      if (past) this.due.push(expiryOf(file, keptBecause));
      if (past && !keptBecause) continue;
      this.remembered.add(run_id);
      if (file.name !== JOB_LOG) this.reporting.add(run_id);
    }
  }

  async datasets(): Promise<void> {
    const { db, policy } = this;
    const versions = await keptVersions(db);
    const runOfDeck = await runsOfDecks(db);
    const waiting = new Set((await waitingDecks(db)).map(({ version_id }) => version_id));
    const locked = await lockedNames(db);
    const outside = await stepsThatActedOutside(db);
    const isFromOutside = ({ kind, step_id }: Version): boolean =>
      step_id === null ? kind === 'temporary' : outside.has(step_id);
    const newer = counter();
    const newerCurrent = counter();
    const due = new Map<Version, string | undefined>();

    for (const version of versions) {
      const { id, kind, name, state, created_at: createdAt } = version;
      const run = version.run_id ?? runOfDeck.get(id) ?? undefined;
      const rule = ruleFor(policy, name);
      // What was taken back is counted apart, so that it never pushes out a generation that stands.
      const byRule = rule && isPast(rule, createdAt, newer(`${name} ${state === 'undone'}`), policy.now);
      const isNewest = kind === 'dataset' && state === 'current' && newerCurrent(name) === 0;
      const withItsRun = kind !== 'dataset' && run !== undefined && !this.remembered.has(run);
      const past =
        kind === 'temporary' && !isFromOutside(version) ? !this.shielded.has(run ?? 0) : (byRule ?? withItsRun);
      if (!past || isNewest || waiting.has(id)) continue;
      // A member is held, and locked, by its library's name.
      const owner = ownerOf(name);
      const inUse = locked.has(owner) ? `${owner} is in use` : undefined;
      due.set(version, heldAs([name, owner], this.isHeld) ?? inUse ?? this.shielded.get(run ?? 0));
    }

    const unshielded = [...due.keys()].filter((version) => !due.get(version));
    const ids = unshielded.map(({ id }) => id);
    const readers = await runsThatUsed(db, ids);
    const replacers = await runsThatReplaced(db, ids);
    for (const version of unshielded)
      due.set(
        version,
        this.neededBy(version, isFromOutside(version), readers.get(version.id), replacers.get(version.id)),
      );
    const freed = freedBy(
      unshielded.filter((version) => !due.get(version)),
      versions,
    );
    for (const [version, keptBecause] of due) {
      const { id, path, bytes, created_at: createdAt } = version;
      const frees = freed.get(id) ?? 0;
      const names = { name: versionName(version), owner: ownerOf(version.name) };
      this.due.push({ table: 'versions', id, ...names, path, bytes, frees, createdAt, keptBecause });
    }
  }

  private neededBy(
    version: Version,
    isFromOutside: boolean,
    readers: readonly number[] = [],
    replacers: readonly number[] = [],
  ): string | undefined {
    // A backout of the run that replaced it would bring it back.
    const shield = [...readers, ...replacers].map((run) => this.shielded.get(run)).find(Boolean);
    // A replay makes its run's own outputs afresh, except what came from outside.
    const reporter = readers.find((run) => (isFromOutside || run !== version.run_id) && this.reporting.has(run));
    const pinned = reporter && this.policy.retention.reportsKeepInputs;
    return shield ?? (pinned ? `the reports of ${runName(reporter)} were made from it` : undefined);
  }
}

/** Everything whose time is up, oldest first, with the reason where it stays all the same. */
export async function findExpired(db: Database, policy: Policy): Promise<Expiry[]> {
  const isHeld = await heldNames(db);
  const runs = await factsOfRuns(db);
  const survey = new Survey(db, policy, new Map(runs.map((run) => [run.id, run])), protectedRuns(runs, isHeld), isHeld);
  await survey.reports();
  await survey.datasets();
  return survey.due.reverse().sort((one, other) => one.createdAt.localeCompare(other.createdAt));
}

/** A run's output, as if its time were up. */
export async function outputOfRun(db: Database, run: Run): Promise<Expiry[]> {
  const isHeld = await heldNames(db);
  const shield = protectedRuns(await factsOfRuns(db, run), isHeld).get(run.id);
  return (await spoolFilesOfRun(db, run.id))
    .filter(({ purged_at }) => purged_at === null)
    .map((file) => expiryOf(file, shield ?? heldAs(namesOfReport(run.job, file.name), isHeld)));
}
