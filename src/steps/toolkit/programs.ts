/**
 * Finds a program by name and compiles it, so that a site needs no build step. The result is cached, and is used only
 * while every source file that went into it is unchanged.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../../common/digest.js';
import { placed, UserError } from '../../common/errors.js';
import { packageRoot, packageVersion } from '../../common/package-files.js';
import { listOf } from '../../common/wording.js';
import type { ProgramDescription } from '../../program/step-request.js';
import { type LibraryFile, listOwnShelf, listShelf } from '../../site/library.js';
import type { Program, ProgramShelf, ProgramSite } from '../step-kind.js';
import type { Bundle } from './compile-program.js';
import { type Compiled, readCached, writeCached } from './program-cache.js';

/** Loading only defines a program, so this is generous. */
const LONGEST_LOADING_MS = 60_000;

/** The build fills this for the shipped programs. */
export const SHIPPED_CACHE: string = join(packageRoot, 'dist/programs');

const ONLY_FOR_BUNDLERS = /fails as it loads: (SyntaxError|\w*Error \[ERR_|Error: Cannot find|ReferenceError)/;

const PROGRAM_FILE = /(?<!\.d|\.test)\.m?[jt]s$/;

/** The files that define each program's name. */
type Index = Map<string, LibraryFile[]>;

function indexOf(files: readonly LibraryFile[]): Index {
  const index: Index = new Map();
  for (const file of files) {
    const defined = /^[^/*\n]*\bdefineProgram\(\s*['"`]([^'"`]+)/m.exec(readFileSync(file.path, 'utf8'))?.[1];
    if (defined) index.set(defined.toUpperCase(), [...(index.get(defined.toUpperCase()) ?? []), file]);
  }
  return index;
}

const entryOf = (name: string, shipped: boolean): string =>
  `${sha256(`${packageVersion()} ${shipped} ${name}`).slice(0, 24)}.json`;

export class ToolkitPrograms implements ProgramShelf<ProgramDescription> {
  private index: Index | undefined;
  private ownIndex: Index | undefined;
  private readonly prebuilt = new Map<string, Compiled | undefined>();

  constructor(
    private readonly site: Pick<ProgramSite, 'root' | 'cacheRoot' | 'compile'>,
    private readonly cache: string = join(site.cacheRoot ?? site.root, 'data/cache'),
  ) {}

  names(): string[] {
    return [...this.files().keys()];
  }

  locate(name: string): 'own' | 'shipped' | undefined {
    if (this.shipped(name)) return 'shipped';
    const [file] = this.files().get(name) ?? [];
    return file && (file.shipped ? 'shipped' : 'own');
  }

  async load(name: string): Promise<Program<ProgramDescription>> {
    const { description, file, digest, code } = this.shipped(name) ?? (await this.compiled(name, this.find(name)));
    return {
      name,
      options: description,
      file,
      digest,
      code,
      effects: description.effects,
      secrets: description.secrets,
    };
  }

  private files(): Index {
    this.index ??= indexOf(listShelf(this.site.root, 'programs', PROGRAM_FILE));
    return this.index;
  }

  /** A shipped program that the site does not replace, found without reading all the others. */
  private shipped(name: string): Compiled | undefined {
    this.ownIndex ??= indexOf(listOwnShelf(this.site.root, 'programs', PROGRAM_FILE));
    if (this.ownIndex.has(name)) return undefined;
    if (!this.prebuilt.has(name))
      this.prebuilt.set(name, readCached(join(SHIPPED_CACHE, entryOf(name, true)), packageRoot));
    return this.prebuilt.get(name);
  }

  private find(name: string): LibraryFile {
    const [file, ...others] = this.files().get(name) ?? [];
    if (!file) throw new Error(`${name} was not located`);
    const rivals = others.filter(({ shipped }) => shipped === file.shipped).map(({ shownAs }) => shownAs);
    if (rivals.length === 0) return file;
    const message = `${listOf([file.shownAs, ...rivals])} each define ${name}`;
    throw new UserError({ code: 'NAME_TAKEN', message, remedy: 'Rename one of them, or move it out of programs/.' });
  }

  private async compiled(name: string, { shownAs: file, shipped }: LibraryFile): Promise<Compiled> {
    const { compile } = this.site;
    const root = shipped ? packageRoot : this.site.root;
    const entry = entryOf(name, shipped);
    const cached =
      (shipped && readCached(join(SHIPPED_CACHE, entry), root)) || readCached(join(this.cache, entry), root);
    if (cached?.file === file) return cached;
    const build = async (withPackages: boolean): Promise<Compiled> => {
      const { code, sources } = await compile<Bundle>({ kind: 'bundle', root, file, withPackages });
      const description = await compile<ProgramDescription>({ kind: 'describe', root, code }, LONGEST_LOADING_MS);
      const program = { description, file, digest: sha256(JSON.stringify(sources)), code, sources };
      writeCached(join(this.cache, entry), root, program);
      return program;
    };
    try {
      return await build(false);
    } catch (error) {
      // Some packages are made only for bundlers, and Node cannot load them.
      const bundled = ONLY_FOR_BUNDLERS.test(String(error)) && (await build(true).catch(() => undefined));
      if (bundled) return bundled;
      throw placed({ file }, error);
    }
  }
}
