/** Evaluates a compiled program in the step's process. */
import { realpathSync } from 'node:fs';
import type { SourceMapPayload } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { UserError } from '../../common/errors.js';
import { withCauses } from '../../program/causes.js';

const BUNDLE_NAME = 'program-bundle';
/** Marks the path, from the site's root, of a file that Node itself is to load. */
export const PACKAGE_PREFIX = 'installed-package:';
/** The function that gives a bundled file its `import.meta`. */
export const OWN_PLACE = '__placeOf';

let jobstream: object;
const nodeModule = (): typeof import('node:module') => process.getBuiltinModule('node:module');

/** `library` is what programs get when they import 'jobstream'. */
export function provideLibrary(library: object): void {
  jobstream = library;
}

type Module = (
  module: object,
  exports: object,
  require: (name: string) => unknown,
  placeOf: (file: string) => object,
) => void;

const modules = new Map<string, Module>();

export function compiled(code: string): Module {
  const module =
    modules.get(code) ??
    (compileFunction(code, ['module', 'exports', 'require', OWN_PLACE], { filename: BUNDLE_NAME }) as Module);
  modules.set(code, module);
  return module;
}

/** Node keeps what these load, and with it whatever they remember. */
export const loadsPackages = (code: string): boolean => code.includes(PACKAGE_PREFIX) || code.includes(OWN_PLACE);

const requireAt = (path: string): NodeJS.Require => nodeModule().createRequire(path);

function placeOf(filename: string): object {
  const resolve = (name: string): string => {
    const url = pathToFileURL(filename);
    if (nodeModule().isBuiltin(name)) return name.replace(/^(node:)?/, 'node:');
    return /^[./]/.test(name) ? new URL(name, url).href : pathToFileURL(requireAt(filename).resolve(name)).href;
  };
  return { url: pathToFileURL(filename).href, filename, dirname: dirname(filename), resolve };
}

/** Evaluated afresh for each step, so that nothing a program remembers reaches the next one. */
export function loadProgram(code: string, root: string): unknown {
  const module = { exports: {} as { default?: unknown } };
  const pathOf = (file: string): string => join(realpathSync(root), file);
  const require = (name: string): unknown => {
    if (name === 'jobstream') return jobstream;
    const wanted = name.startsWith(PACKAGE_PREFIX) ? pathOf(name.slice(PACKAGE_PREFIX.length)) : name;
    return requireAt(pathOf('programs/'))(wanted);
  };
  compiled(code)(module, module.exports, require, (file) => placeOf(pathOf(file)));
  return module.exports.default;
}

/** The source map that a compiled program ends with, and the code before it. */
export function splitSourceMap(code: string): { readonly body: string; readonly map: SourceMapPayload } | undefined {
  const found = /\/\/# sourceMappingURL=data:[^,]*,(\S+)\s*$/.exec(code);
  if (!found?.[1]) return undefined;
  return { body: code.slice(0, found.index), map: JSON.parse(Buffer.from(found[1], 'base64').toString()) };
}

/** The lines of the program's own source that a stack passes through. */
export function sourceLines(stack: string | undefined, code: string): string[] {
  const split = stack && splitSourceMap(code);
  if (!split) return [];
  const map = new (nodeModule().SourceMap)(split.map);
  return [...stack.matchAll(new RegExp(`${BUNDLE_NAME}:(\\d+):(\\d+)`, 'g'))].flatMap(([, line, column]) => {
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    return 'originalSource' in entry
      ? `at ${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
      : [];
  });
}

export function loadingFault(error: unknown, code: string): UserError {
  if (error instanceof UserError) return error;
  const where = sourceLines(error instanceof Error ? error.stack : undefined, code);
  return new UserError({
    code: 'BAD_PROGRAM',
    message: [`the program fails as it loads: ${withCauses(error)}`, ...where].join('\n'),
  });
}
