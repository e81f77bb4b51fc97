/**
 * The catalog as one run sees it: with the run's own files over it, and with its generations fixed.
 *
 * A run fixes its view of a group when it first has the group locked, and stores it. A restart reads that view, so
 * (+1) names the same generation in every attempt.
 */
import { isCluster, isSameGeneration, ownerOf, splitGeneration, splitMember } from '../../catalog/attributes.js';
import type { Catalog } from '../../catalog/catalog.js';
import { currentVersions } from '../../catalog/queries/versions.js';
import type { Generations } from '../../catalog/run-state.js';
import type { Database, Version } from '../../catalog/schema.js';
import { giveWay } from '../../common/turns.js';
import type { Layouts } from '../../records/layout/layouts.js';
import type { Entry } from '../../steps/files/request.js';
import { heldForSteps } from '../datasets/version-layout.js';
import type { StepDetails } from '../history/stored-step.js';
import { type Reach, reaches } from '../run/reach.js';
import { catalogedVersions, entryOf, NO_RUN, type RunIdentity, type Wanted } from './entries.js';
import type { HeldFile } from './held-files.js';

export interface Held {
  readonly entry: Entry;
  readonly file?: HeldFile;
  /** Absent for what has not been cataloged. */
  readonly version?: Version;
}

export interface Viewing {
  readonly run: RunIdentity;
  readonly generations: Generations;
  /** It comes to know the layouts that the versions have kept. */
  readonly layouts: Layouts;
  /** By input. */
  readonly decks?: Readonly<Record<string, readonly HeldFile[]>>;
  readonly reach?: Reach;
  /** The transaction to read in, if there is one. */
  readonly db?: Database;
}

/** The most generations that a group on z/OS can have. */
const DEEPEST_GROUP = 999;
const MEMBERS_BETWEEN_LOOKS = 500;

export class RunView {
  readonly run: RunIdentity;
  readonly db: Database;
  generations: Generations;
  /** Whether it has come upon a version that is carried to today's layout. */
  hasCarries = false;
  /** Temporaries, what is only passed, and all that a trial has changed, by owner and entry. Null is one that it deleted. */
  private readonly own = new Map<string, Map<string, Held | null>>();
  /** The versions that this process has sealed. */
  private readonly sealed = new Set<number>();
  private readonly firstUsed: Record<string, readonly number[]> = {};
  private readonly changedOwners = new Set<string>();

  constructor(
    readonly catalog: Catalog,
    private readonly viewing: Viewing,
  ) {
    this.run = viewing.run;
    this.db = viewing.db ?? catalog.db;
    this.generations = viewing.generations;
  }

  /** The catalog as it stands, for a look ahead at what a run would find. */
  static now(catalog: Catalog, layouts: Layouts, decks?: Viewing['decks']): RunView {
    return new RunView(catalog, { run: { id: NO_RUN, trial: false }, generations: {}, layouts, decks });
  }

  decksFor(input: string): readonly HeldFile[] {
    return this.viewing.decks?.[input] ?? [];
  }

  get hasDecks(): boolean {
    return Object.keys(this.viewing.decks ?? {}).length > 0;
  }

  /** Whether it is one of this run's own, as against any deck that a job may read by its name. */
  isDeck({ version }: HeldFile): boolean {
    return Object.values(this.viewing.decks ?? {}).some((decks) =>
      decks.some((deck) => deck.version?.id === version?.id),
    );
  }

  may(level: keyof Reach, name: string): boolean {
    return reaches(this.viewing.reach, level, name);
  }

  async hold(version: Version, { sealedHere = false } = {}): Promise<Held> {
    if (sealedHere) this.sealed.add(version.id);
    const held = await heldForSteps(this.catalog, this.db, this.viewing.layouts, version);
    const { layout, layoutAssumed, carry } = held;
    this.hasCarries ||= carry !== undefined;
    const entry = { ...entryOf(version), layout, ...(layoutAssumed && { layoutAssumed }), ...carry?.seenAs };
    return { entry, file: { ...held, fresh: this.sealed.has(version.id) }, version };
  }

  /** Takes in what a step has left of one entry. */
  keep(name: string, held: Held | null): void {
    const own = this.own.get(ownerOf(name)) ?? new Map<string, Held | null>();
    this.own.set(ownerOf(name), own);
    if (this.run.trial || held?.entry.passed) own.set(name, held);
    else own.delete(name);
  }

  /** Takes in a step that has ended, of this attempt or an earlier one. */
  note({ changed = [], generations = {} }: StepDetails): void {
    for (const [base, numbers] of Object.entries(generations)) this.firstUsed[base] ??= numbers;
    for (const name of changed) this.changedOwners.add(ownerOf(name));
  }

  /** By entry. What lies beyond the reach of the job's sender is not there. */
  async find(wanted: readonly Wanted[]): Promise<Map<string, Held>> {
    const own = new Map<string, Held | null>();
    const all = [...wanted];
    // An array's loop also visits what is added to it along the way.
    for (const each of all) {
      for (const [name, held] of this.ownAmong(each)) {
        if (!own.has(name) && held?.entry.relates !== undefined) all.push({ name: held.entry.relates });
        own.set(name, held);
      }
    }
    const found = new Map<string, Held>();
    for (const [name, version] of await catalogedVersions(this.db, all)) {
      const mine = this.own.get(ownerOf(name))?.get(name);
      const held = mine === undefined && this.may('READ', name) ? await this.hold(version) : mine;
      if (held) found.set(name, held);
      if (found.size % MEMBERS_BETWEEN_LOOKS === MEMBERS_BETWEEN_LOOKS - 1) await giveWay();
    }
    for (const [name, held] of own) if (held) found.set(name, held);
    return found;
  }

  /**
   * The numbers of a group's generations (0), (-1) and so on. They are fixed by the job's first use of the group, unless
   * `eachStep`. That is how it stood at the start, unless the job had changed it by then.
   */
  async numbersOf(
    base: string,
    depth: number,
    eachStep: boolean,
  ): Promise<{ numbers: readonly number[]; isFirst: boolean }> {
    const atStart = this.generations[base];
    const first = eachStep ? undefined : this.firstUsed[base];
    if (first) {
      // A name that was known only later may have made the run look further back.
      const isFromStart = first.length > 0 && first.every((number, index) => atStart?.[index] === number);
      return { numbers: isFromStart && atStart ? atStart : first, isFirst: false };
    }
    const isAsAtStart = atStart !== undefined && !this.changedOwners.has(base);
    const numbers = isAsAtStart ? atStart : await this.presentNumbers(base, eachStep ? depth : DEEPEST_GROUP);
    return { numbers, isFirst: !eachStep };
  }

  private async presentNumbers(base: string, depth: number): Promise<number[]> {
    const own = [...(this.own.get(base) ?? [])];
    const cataloged = await currentVersions(this.db, base, depth + own.length);
    const numbers = new Set(cataloged.flatMap(({ generation }) => generation ?? []));
    // What was deleted comes first, since another version of it may have taken its place.
    for (const [name, held] of own.sort(([, one], [, other]) => Number(one !== null) - Number(other !== null))) {
      const generation = splitGeneration(name)?.generation;
      if (generation !== undefined && !held) numbers.delete(generation);
      else if (generation !== undefined && !held?.entry.passed) numbers.add(generation);
    }
    return [...numbers].sort((one, other) => other - one).slice(0, depth);
  }

  private ownAmong({ name, alone }: Wanted): [string, Held | null][] {
    const owner = ownerOf(name);
    const ofOwner = [...(this.own.get(owner) ?? [])];
    const isPlain = alone && !ofOwner.some(([, held]) => held && isCluster(held.entry));
    if (isPlain) {
      const newest = name === owner ? ofOwner.findLast(([each, held]) => held && splitGeneration(each)) : undefined;
      const wanted = [name, owner, splitMember(name)?.library, newest?.[0]];
      return ofOwner.filter(([each]) => wanted.includes(each) || isSameGeneration(each, name));
    }
    // Only a trial has indexes, paths and aliases of its own, or anything that a pattern could match.
    return this.run.trial ? [...this.own.values()].flatMap((entries) => [...entries]) : ofOwner;
  }
}
