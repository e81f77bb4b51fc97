/** Finds a COBOL program under programs/ or in a load library, with every program that it calls. */

import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { MEMBER_NAME } from '../../catalog/attributes.js';
import { sha256 } from '../../common/digest.js';
import { type Problem, placed, UserError } from '../../common/errors.js';
import { mapValues } from '../../common/objects.js';
import { readSourceText } from '../../common/source-text.js';
import { listOf } from '../../common/wording.js';
import { type LibraryFile, listShelf, memberNameOf } from '../../site/library.js';
import type { LoadLibraries, Program, ProgramShelf, ProgramSite } from '../step-kind.js';
import { ALLOCATE, CALL, type CallFacts, wantedFor } from './calls/linkage.js';
import { RunUnit } from './calls/run-unit.js';
import { buildCobol, type CobolModule, compileModule } from './compile.js';
import type { CobolProgram } from './conversation.js';
import { modulesIn } from './decks.js';
import { differencesIn } from './dialect/differences.js';
import { inGnuCobol } from './dialect/rewrite.js';
import { preprocess, type Source } from './preprocess.js';
import { factsOf } from './source.js';

export interface CobolFacts extends CallFacts {
  readonly writes: readonly string[];
  readonly reads?: readonly string[];
  readonly remakes?: readonly string[];
  /** The files that its text came from. */
  readonly sources?: readonly string[];
  /** Those that it allocates as it runs. */
  readonly datasets?: readonly string[];
  readonly warnings?: readonly Problem[];
  readonly hasSql?: boolean;
}

export type Compiling = { readonly root: string } & (
  | {
      readonly kind: 'module';
      readonly name: string;
      readonly file: LibraryFile;
      readonly options: readonly string[];
      /** Where its copybooks may be. */
      readonly near: readonly LibraryFile[];
    }
  | { readonly kind: 'build'; readonly code: string }
);

const COBOL_ENDING = /\.(cbl|cob|cobol)$/i;
const COPYBOOK_ENDING = /\.(cpy|copy|cbl|cob|cobol|txt|dcl|dclgen|inc)$|\/[^./]+$/i;

const textOf = ({ path, shownAs }: LibraryFile): Source => ({ text: readSourceText(path, shownAs), file: shownAs });

const cacheOf = (root: string): string => join(root, 'data/cache/cobol');

/** By its member's name, with any ending or none. A site's own programs see its own copybooks first. */
function copybookOf(name: string, program: LibraryFile, files: readonly LibraryFile[]): Source | undefined {
  const near = files.filter(
    ({ path }) => path !== program.path && [memberNameOf(path), basename(path).toUpperCase()].includes(name),
  );
  const rank = ({ path, shipped }: LibraryFile): number =>
    4 * Number(shipped !== program.shipped) +
    2 * Number(COBOL_ENDING.test(path)) +
    Number(dirname(path) !== dirname(program.path));
  const [found] = near.sort((one, other) => rank(one) - rank(other));
  return found && textOf(found);
}

/** Compiles what is not in the cache. */
export function built(root: string, code: string): CobolProgram {
  const modules: CobolModule[] = JSON.parse(code);
  const files = Object.fromEntries(
    modules.flatMap(({ name, text, options }) => {
      const { files: common, namesakes } = factsOf(text);
      const [outermost, ...nested] = namesakes;
      return [{ program: name, files: outermost?.files }, ...nested].map(({ program, files: own }) => [
        program,
        mapValues({ ...common, ...own }, (file) => ({ ...file, ownControl: options?.ownControl })),
      ]);
    }),
  );
  const texts = modules.map(({ name, text, sql }) => ({ name, text: inGnuCobol(text), sql }));
  return { name: modules[0]?.name ?? '', files, texts, ...buildCobol(cacheOf(root), modules) };
}

export function compileCobol(request: Compiling): CobolModule | undefined {
  if (request.kind === 'build') return void buildCobol(cacheOf(request.root), JSON.parse(request.code));
  const { root, name, file, options, near } = request;
  const module = { name, ...preprocess(textOf(file), (copied) => copybookOf(copied, file, near), options) };
  compileModule(cacheOf(root), module);
  return module;
}

/** From the first library that holds a program of that name. z/OS enters it by its member's name. */
async function loadModule(
  name: string,
  libraries?: LoadLibraries,
): Promise<{ member: string; modules: CobolModule[] } | undefined> {
  for (const { member, lines } of (MEMBER_NAME.test(name) && (await libraries?.(name))) || []) {
    const [first, ...rest] = modulesIn(lines);
    if (first) return { member, modules: [{ ...first, name }, ...rest] };
  }
  return undefined;
}

export class CobolPrograms implements ProgramShelf<CobolFacts> {
  private readonly modules = new Map<string, CobolModule>();
  private readonly files: readonly LibraryFile[];
  private readonly sources: readonly LibraryFile[];

  constructor(private readonly site: ProgramSite) {
    this.files = listShelf(site.root, 'programs', /$/);
    this.sources = this.files.filter(({ path }) => COBOL_ENDING.test(path));
  }

  names(): string[] {
    return this.sources.map(({ path }) => memberNameOf(path));
  }

  locate(name: string): 'own' | 'shipped' | undefined {
    const file = this.sourceOf(name);
    return file && (file.shipped ? 'shipped' : 'own');
  }

  async load(name: string): Promise<Program<CobolFacts>> {
    const file = this.sourceOf(name) as LibraryFile;
    return this.withCalled([await this.module(name, file)], file.shownAs);
  }

  async linked(name: string, libraries: LoadLibraries): Promise<Program<CobolFacts> | undefined> {
    const found = await loadModule(name, libraries);
    return found && this.withCalled(found.modules, found.member, libraries);
  }

  widened(
    { code = '', file = '' }: Program,
    wanted: readonly string[],
    libraries?: LoadLibraries,
  ): Promise<Program<CobolFacts>> {
    return this.withCalled(JSON.parse(code), file, libraries, wanted);
  }

  /** By its file's name, as z/OS goes by the member's, or else by its PROGRAM-ID. */
  private sourceOf(name: string, { byId = true } = {}): LibraryFile | undefined {
    const { sources } = this;
    const [first, ...others] = sources.filter((file) => memberNameOf(file.path) === name);
    const rivals = others.filter(({ shipped }) => shipped === first?.shipped).map(({ shownAs }) => shownAs);
    if (first && rivals.length > 0)
      throw new UserError({
        code: 'NAME_TAKEN',
        message: `${listOf([first.shownAs, ...rivals])} each define ${name}`,
        remedy: 'Move one of them out of programs/.',
      });
    const idOf = ({ path }: LibraryFile): string | undefined =>
      /^.{0,6}[^*\n]*PROGRAM-ID\s*\.?\s*["']?([\w@#$-]+)/im.exec(readFileSync(path, 'latin1'))?.[1];
    return first ?? (byId ? sources.find((file) => idOf(file)?.toUpperCase() === name) : undefined);
  }

  private async module(name: string, file: LibraryFile): Promise<CobolModule> {
    const { cacheRoot: root = this.site.root, settings, layoutFiles, compile } = this.site;
    const options = file.shipped ? [] : [settings.jcl.cobol];
    const near = [...this.files, ...layoutFiles].filter(({ path }) => COPYBOOK_ENDING.test(path));
    const request: Compiling = { kind: 'module', root, name, file, options, near };
    const module =
      this.modules.get(name) ??
      (await compile<CobolModule>(request).catch((error: unknown) => {
        throw error instanceof UserError && error.code === 'COMPILE_LIMIT'
          ? placed({ file: file.shownAs }, error)
          : error;
      }));
    this.modules.set(name, module);
    return module;
  }

  /** With every program that it calls, however indirectly. */
  private async withCalled(
    modules: readonly CobolModule[],
    file: string,
    libraries?: LoadLibraries,
    wanted: readonly string[] = [],
  ): Promise<Program<CobolFacts>> {
    const unit = new RunUnit(modules, this.site.settings.jcl.programs, {
      names: () => this.names(),
      find: async (name, isCertain) => {
        const linked = await loadModule(name, libraries);
        const source = linked ? undefined : this.sourceOf(name, { byId: isCertain });
        return linked?.modules ?? (source ? [await this.module(name, source)] : []);
      },
    });
    const { problems, ...calls } = await unit.gather(wantedFor(CALL, wanted));
    const facts = unit.modules.map(({ text }) => factsOf(text));
    const warnings = unit.modules.flatMap(differencesIn);
    const datasets = wantedFor(ALLOCATE, wanted);
    const code = JSON.stringify(unit.modules);
    return {
      name: modules[0]?.name ?? '',
      options: {
        ...calls,
        writes: facts.flatMap(({ writes }) => writes),
        reads: facts.flatMap(({ reads }) => reads),
        remakes: facts.flatMap(({ remakes }) => remakes),
        sources: facts.flatMap(({ sources }) => sources),
        hasSql: unit.modules.some(({ sql }) => sql) || undefined,
        datasets: datasets.length > 0 ? datasets : undefined,
        warnings: warnings.length > 0 ? warnings : undefined,
      },
      code,
      file,
      digest: sha256(code + (calls.standIns ? JSON.stringify(calls.standIns) : '')),
      problems,
    };
  }
}
