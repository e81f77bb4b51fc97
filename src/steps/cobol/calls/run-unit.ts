/** Gathers the programs that a main program calls, however indirectly, with the site's stand-ins in their places. */
import { type Lack, type Problem, UserError, unsupported } from '../../../common/errors.js';
import { didYouMean } from '../../../common/wording.js';
import { SETTINGS_FILE } from '../../../site/library.js';
import type { Settings } from '../../../site/settings.js';
import type { CobolModule } from '../compile.js';
import { factsOf } from '../source.js';
import type { CallFacts } from './linkage.js';
import { ACTS_OUTSIDE, BUILT_IN, namesHeldInData, SERVICES } from './names.js';

export interface ModuleFinder {
  names(): readonly string[];
  /** Empty if there is none. It throws a UserError for one that does not compile. */
  find(name: string, isCertain: boolean): Promise<readonly CobolModule[]>;
}

const nonEmpty = <Value>(map: ReadonlyMap<string, Value>): Record<string, Value> | undefined =>
  map.size > 0 ? Object.fromEntries(map) : undefined;

export class RunUnit {
  readonly modules: CobolModule[];
  private readonly mappings: ReadonlyMap<string, Settings['jcl']['programs'][string]>;
  /** Whether each name was tried as one that is certainly called. */
  private readonly tried = new Map<string, boolean>();
  private readonly standIns = new Map<string, string | { skip: string }>();
  private readonly faults = new Map<string, UserError>();
  private readonly absent = new Map<string, Lack>();
  private runsCommands = false;
  private actsOutside = false;

  constructor(
    first: readonly CobolModule[],
    mappings: Settings['jcl']['programs'],
    private readonly finder: ModuleFinder,
  ) {
    this.modules = [...first];
    this.mappings = new Map(Object.entries(mappings).map(([name, mapping]) => [name.toUpperCase(), mapping]));
  }

  /** `called` has names that it was seen to call as it ran. */
  async gather(called: readonly string[]): Promise<CallFacts & { problems: Problem[] }> {
    for (const name of called) await this.add(name, this.modules[0]?.name ?? '', true);
    // An array's loop also visits what is added to it along the way.
    for (const { name: caller, text } of this.modules) {
      const { calls, mayCall } = factsOf(text);
      for (const name of calls) await this.add(name, caller, true);
      const held = mayCall.length > 0 ? namesHeldInData(text) : [];
      // A word in a message is no call, though a literal that is only that word may well be.
      for (const name of mayCall)
        if (name !== 'SYSTEM' || /["']SYSTEM *["']/i.test(text)) await this.add(name, caller, held.includes(name));
    }
    for (const entry of this.absent.size > 0 ? this.modules.flatMap(({ text }) => factsOf(text).entries) : [])
      this.absent.delete(entry);
    return {
      runsCommands: this.runsCommands || undefined,
      actsOutside: this.actsOutside || undefined,
      standIns: nonEmpty(this.standIns),
      unloadable: nonEmpty(new Map([...this.faults].map(([name, { message }]) => [name, message]))),
      problems: [...[...this.faults.values()].flatMap(({ problems }) => problems), ...this.absent.values()],
    };
  }

  private has(name: string): boolean {
    return this.modules.some((module) => module.name === name);
  }

  private async add(called: string, caller: string, isCertain: boolean): Promise<void> {
    if (this.tried.get(called) || (this.tried.has(called) && !isCertain)) return;
    this.tried.set(called, isCertain);
    const mapping = this.mappings.get(called);
    const name = typeof mapping === 'string' ? mapping.toUpperCase() : called;
    if (typeof mapping === 'string') this.standIns.set(called, name);
    else if (mapping && 'skip' in mapping) return void this.standIns.set(called, mapping);
    this.runsCommands ||= ACTS_OUTSIDE.test(name);
    try {
      const found = BUILT_IN.test(name) || this.has(name) ? [] : await this.finder.find(name, isCertain);
      this.modules.push(...found.filter((module) => !this.has(module.name)));
      const said = [mapping, this.mappings.get(name)];
      this.actsOutside ||=
        this.has(name) &&
        said.some((each) => typeof each === 'object' && 'effects' in each && each.effects === 'outside');
      if (!isCertain || this.has(name) || BUILT_IN.test(name) || SERVICES.test(name)) return;
      if (typeof mapping === 'object' && 'run' in mapping)
        throw unsupported(`a command in place of ${called}, which ${caller} calls with its own storage,`);
      this.absent.set(name, this.lack(name, caller));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (isCertain) this.faults.set(called, error);
    }
  }

  private lack(name: string, caller: string): Lack {
    const near = didYouMean(name, this.finder.names());
    return {
      code: 'UNKNOWN_PROGRAM',
      message: `there is no program ${name}, which ${caller} calls`,
      remedy: `${near ? `${near} ` : ''}Put its source under programs/, or map or skip it under jcl.programs in ${SETTINGS_FILE}.`,
      lacks: { kind: 'program', name },
    };
  }
}
