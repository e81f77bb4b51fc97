/**
 * Compiles COBOL with GnuCOBOL, as IBM's compiler would read it. A module is cached under the digest of its text with
 * its copybooks, of the compiler and of these settings, so a stale one is never used.
 */

import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { sha256 } from '../../common/digest.js';
import { packageRoot } from '../../common/package-files.js';
import type { EmbeddedStatement } from '../db2/embedded/precompile.js';
import { withCollation } from './bytes/alphabets.js';
import { withAnnouncements } from './bytes/announcements.js';
import { withWrittenFields } from './bytes/written-fields.js';
import { cobc, compile, compileC, compilerFault, DIALECT, flagsFor } from './cobc.js';
import { inGnuCobol, withAddresses, withEndGuarded } from './dialect/rewrite.js';
import { joinToRuntime, REDIRECTED } from './generated-c.js';
import type { CobolOptions } from './options.js';
import { knownAs } from './source.js';

/** A program with its copybooks copied in: all that is needed to compile it again. */
export interface CobolModule {
  readonly name: string;
  readonly text: string;
  readonly options?: CobolOptions;
  readonly sql?: readonly EmbeddedStatement[];
}

export interface CobolBuild {
  readonly runtime: string;
  readonly modules: readonly string[];
}

const RUNTIME = join(packageRoot, 'src/steps/cobol/runtime');

/** What a compiled program includes of the run time. */
const HEADERS = ['program.h', 'operands.h'];

let toolchain: string | undefined;

function cached(cache: string, key: string, make: (folder: string) => void): string {
  toolchain ??= [cobc(['--version'], packageRoot).stdout, process.arch, DIALECT, REDIRECTED].join();
  const target = join(cache, sha256(toolchain + key).slice(0, 32));
  if (existsSync(target)) return target;
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(`${target}.`);
  try {
    make(folder);
    renameSync(join(folder, 'built.so'), target);
    return target;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function checkSyntax(module: CobolModule, folder: string): void {
  compile(
    { ...module, text: withAddresses(inGnuCobol(module.text)) },
    ['-fsyntax-only', ...flagsFor(module.options)],
    folder,
  );
}

export function compileModule(cache: string, { name, text: written, options }: CobolModule): string {
  const headers = HEADERS.map((file) => readFileSync(join(RUNTIME, file), 'utf8'));
  const text = withAnnouncements(
    withWrittenFields(withCollation(withAddresses(inGnuCobol(knownAs(written, name))))),
    name,
  );
  const key = JSON.stringify([flagsFor(options), options, headers, text]);
  return cached(cache, key, (folder) => {
    writeFileSync(
      join(folder, 'calls.h'),
      REDIRECTED.map((call) => `#define cob_${call} jobstream_${call}\n`).join(''),
    );
    for (const [index, file] of HEADERS.entries()) writeFileSync(join(folder, file), headers[index] ?? '');
    compile({ name, text: withEndGuarded(text) }, ['-C', ...flagsFor(options), '-o', 'program.c'], folder);
    joinToRuntime(folder, { name, text, options });
    const { ok, stderr } = compileC(['-m', '-A', '-include calls.h', '-o', 'built.so', 'program.c'], folder);
    if (!ok) throw compilerFault(stderr, name);
  });
}

function compileRuntime(cache: string): string {
  const paths = readdirSync(RUNTIME, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.[ch]$/.test(path))
    .sort();
  const texts = paths.map((path) => readFileSync(join(RUNTIME, path), 'utf8'));
  // They are compiled side by side, so each includes a header by its name alone.
  const files = paths.map((path) => basename(path));
  return cached(cache, texts.join(), (folder) => {
    for (const [index, file] of files.entries()) writeFileSync(join(folder, file), texts[index] ?? '');
    // One unit compiles in a fraction of the time that several do.
    const included = files.filter((file) => file.endsWith('.c')).map((file) => `#include "${file}"\n`);
    writeFileSync(join(folder, 'all.c'), included.join(''));
    const { ok, stderr } = compileC(
      ['-x', '-O', '-A', '-g0', '-Q', '-rdynamic -ldl -lgmp', '-o', 'built.so', 'all.c'],
      folder,
    );
    if (!ok) throw compilerFault(stderr, 'the COBOL run time');
  });
}

export function buildCobol(cache: string, modules: readonly CobolModule[]): CobolBuild {
  return { modules: modules.map((module) => compileModule(cache, module)), runtime: compileRuntime(cache) };
}
