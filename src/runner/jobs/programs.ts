/** Finds what a step is to run: what the site maps its name to, a built-in program, or one under programs/. */
import { type Lack, UserError } from '../../common/errors.js';
import { didYouMean } from '../../common/wording.js';
import type { KeyedWork, ProgramCall, Rules } from '../../job/model.js';
import { SETTINGS_FILE } from '../../site/library.js';
import type { Effects } from '../../site/settings.js';
import { ABENDS } from '../../steps/files/abend.js';
import { KINDS, kindBuiltInAs, kindOf, type Runnable } from '../../steps/kind-table.js';
import type { LoadLibraries, Program, ProgramShelf, ProgramSite } from '../../steps/step-kind.js';
import type { StepHost } from '../host/step-host.js';
import type { Site } from '../open-site.js';

export interface FoundProgram extends Runnable {
  /** `name` means that it can be looked for again by that. `library` is a program that a job has compiled and linked. */
  readonly foundBy: 'keys' | 'name' | 'library';
}

/** What the best-known programs of z/OS need that is not here. */
const Z_OS_ONLY: readonly (readonly [RegExp, string])[] = [
  [/^ADRDSSU$/, 'it dumps volumes, where `jobstream backup` copies a site'],
  [/^(SDSF|ISFAFD)$/, 'it gives operator commands, as to CICS'],
  [/^(ASMA90|IEV90|IBMZPLI|CCNDRVR)$/, 'it compiles another language than COBOL'],
  [/^(BPXBATCH|BPXBATSL|DFSRRC00)$/, 'it runs z/OS UNIX or IMS'],
];

const RANKS = ['own', 'shipped', 'guess'] as const;

/** Whoever says `outside` is believed. */
export const strongest = (...said: readonly (Effects | undefined)[]): Effects | undefined =>
  said.includes('outside') ? 'outside' : said.find(Boolean);

/** Gives the same programs for as long as it lives, so a run is not changed by an edit made while it goes. */
export class Programs {
  private readonly shelves = new Map<string, ProgramShelf | undefined>();
  private readonly found = new Map<string, Promise<FoundProgram>>();
  private readonly prepared = new Set<string>();
  private readonly hinted = new Set<string>();

  constructor(
    private readonly site: Site,
    private readonly host: Pick<StepHost, 'ask' | 'hint'>,
    private readonly signal?: AbortSignal,
  ) {}

  siteFor(kind: string): ProgramSite {
    return { ...this.site, compile: (request, time) => this.compile(kind, request, time) };
  }

  /** A program that a job has linked into the step's libraries comes first, unless the site maps its name. */
  async forStep(work: ProgramCall | KeyedWork, { prefers }: Rules, libraries: LoadLibraries): Promise<FoundProgram> {
    if (work.kind === 'keyed')
      return this.identified({
        kind: work.name,
        name: work.name.toUpperCase(),
        options: work.options,
        foundBy: 'keys',
      });
    const { name, linked, libraries: names = [] } = work;
    const mapping = this.mappingOf(name);
    const isReplaced = mapping !== undefined && (typeof mapping === 'string' || this.mapped(name) !== undefined);
    if ((linked || !isReplaced) && names.length > 0 && (await libraries(name)).length > 0) {
      for (const kind of KINDS.keys()) {
        const program = await (await this.shelf(kind))?.linked?.(name, libraries);
        if (program) return this.asDeclared(name, { ...program, kind, foundBy: 'library' });
      }
    }
    if (!linked) return this.named(name, prefers);
    throw new UserError({ code: 'UNKNOWN_PROGRAM', message: `no program has been linked as ${names[0]}(${name})` });
  }

  /** `prefers` is the kind whose program of this name outranks any other. */
  named(name: string, prefers?: string): Promise<FoundProgram> {
    const key = `${name} ${prefers}`;
    const program = this.found.get(key) ?? this.find(name, prefers).then((found) => this.asDeclared(name, found));
    this.found.set(key, program);
    return program;
  }

  /** With what it was found to want as it ran. */
  async widened(
    program: FoundProgram,
    wanted: readonly string[] = [],
    libraries?: LoadLibraries,
  ): Promise<FoundProgram> {
    const shelf = wanted.length > 0 ? await this.shelf(program.kind) : undefined;
    const wider = await shelf?.widened?.(program, wanted, program.foundBy === 'library' ? libraries : undefined);
    return wider ? { ...program, ...wider, wanted } : program;
  }

  identified(program: FoundProgram): FoundProgram {
    return { ...program, ...kindOf(program).identify?.(program, this.siteFor(program.kind)) };
  }

  /** Lets the step's process load what this needs, once, while the runner plans. */
  expect(program: Runnable): void {
    const key = `${program.kind} ${program.digest}`;
    if (kindOf(program).warm && !this.hinted.has(key)) this.host.hint({ kind: 'program', program });
    this.hinted.add(key);
  }

  /** Does what the program needs before the step's own limits begin, such as compiling. */
  async prepare(program: Runnable): Promise<void> {
    for (const called of program.called ?? []) await this.prepare(called);
    const { prepare } = kindOf(program);
    if (!prepare || (program.digest !== undefined && this.prepared.has(program.digest))) return;
    await prepare(program, this.siteFor(program.kind));
    if (program.digest !== undefined) this.prepared.add(program.digest);
  }

  private async compile<Result>(by: string, request: unknown, longest = Number.POSITIVE_INFINITY): Promise<Result> {
    const { time, memory } = this.site.settings.limits.compile;
    const limits = { time: Math.min(time, longest), memory };
    const answer = await this.host.ask({ kind: 'compile', by, request }, { limits, signal: this.signal });
    if (answer.kind === 'compiled') return answer.result as Result;
    if (answer.kind === 'refused') throw new UserError(answer.problems);
    const { code = '', message = '' } = answer.ending.end.kind === 'abended' ? answer.ending.end : {};
    if (code === ABENDS.cancelled) throw new UserError({ code: 'CANCELLED', message });
    if (code === ABENDS.error)
      throw new UserError({ code: 'BAD_PROGRAM', message: `the program fails as it loads: ${message}` });
    const remedy = `If the program really needs more, raise limits.compile in ${SETTINGS_FILE}.`;
    throw new UserError({ code: 'COMPILE_LIMIT', message, remedy });
  }

  private async shelf(kind: string): Promise<ProgramShelf | undefined> {
    if (!this.shelves.has(kind)) this.shelves.set(kind, await KINDS.get(kind)?.shelf?.(this.siteFor(kind)));
    return this.shelves.get(kind);
  }

  private mappingOf(name: string): Site['settings']['jcl']['programs'][string] | undefined {
    return Object.entries(this.site.settings.jcl.programs).find(([key]) => key.toUpperCase() === name)?.[1];
  }

  private mapped(name: string): FoundProgram | undefined {
    const entry = this.mappingOf(name);
    for (const [kind, { mapped }] of typeof entry === 'object' ? KINDS : []) {
      const options = mapped?.(entry as Exclude<typeof entry, string | undefined>);
      if (options !== undefined) return this.identified({ kind, name, options, foundBy: 'name' });
    }
    return undefined;
  }

  /** With what the site says of its effects and secrets, under the name that the job gave or the one that it has. */
  private asDeclared(written: string, program: FoundProgram): FoundProgram {
    const entries = [written, program.name]
      .map((name) => this.mappingOf(name))
      .filter((each) => typeof each === 'object');
    const said = entries.map((entry) => ('effects' in entry ? entry.effects : undefined));
    const given = entries.flatMap((entry) => ('secrets' in entry && entry.secrets) || []);
    return {
      ...program,
      effects: strongest(program.effects, ...said),
      secrets: [...(program.secrets ?? []), ...given],
    };
  }

  private async find(written: string, prefers?: string): Promise<FoundProgram> {
    const found = (kind: string, program: Program): FoundProgram => ({ ...program, kind, foundBy: 'name' });
    const preferred = prefers === undefined ? undefined : await this.shelf(prefers);
    if (prefers && preferred?.locate(written)) return found(prefers, await preferred.load(written));
    const mapped = this.mapped(written);
    if (mapped) return mapped;
    const mapping = this.mappingOf(written);
    const name = typeof mapping === 'string' ? mapping.toUpperCase() : written;
    const builtIn = kindBuiltInAs(name);
    if (builtIn) return this.identified(found(builtIn, { name, options: undefined }));
    for (const rank of RANKS) {
      for (const kind of KINDS.keys()) {
        const shelf = await this.shelf(kind);
        if (shelf?.locate(name) === rank) return found(kind, await shelf.load(name));
      }
    }
    throw new UserError(this.lack(name));
  }

  private lack(name: string): Lack {
    const why = Z_OS_ONLY.find(([pattern]) => pattern.test(name))?.[1];
    const near = didYouMean(
      name,
      [...KINDS].flatMap(([kind, { names }]) => names ?? this.shelves.get(kind)?.names() ?? []),
    );
    const remedy = `Put it under programs/, or map or skip it under jcl.programs in ${SETTINGS_FILE}.`;
    return {
      code: 'UNKNOWN_PROGRAM',
      message: `there is no program ${name}${why ? `: ${why}` : ''}`,
      remedy: near && !why ? `${near} ${remedy}` : remedy,
      lacks: { kind: 'program', name },
    };
  }
}
