/** Calls GnuCOBOL's compiler, set to read a program as IBM's would. */
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, isAbsolute, join } from 'node:path';
import { type Lack, type Problem, systemCode, UserError } from '../../common/errors.js';
import { placesOnPath } from '../../common/processes.js';
import { hasMovingItems } from './dialect/data-items.js';
import type { CobolOptions } from './options.js';

/** GnuCOBOL's imitation of IBM's arithmetic drops digits that IBM keeps, so runtime/numbers/expressions.c does that instead. */
export const DIALECT = [
  '-std=ibm',
  '-fsign=EBCDIC',
  '-fno-arithmetic-osvs',
  '-fno-constant-folding',
  '-ffold-call=UPPER',
  '-fec=DATA-INCOMPATIBLE',
  '-w',
];

export const flagsFor = ({ wideBinary, checksRanges, apostrophe }: CobolOptions = {}): string[] => [
  ...DIALECT,
  ...(SUPPORTED[compilerVersion()] ?? []),
  ...(wideBinary ? [] : ['-fbinary-truncate']),
  ...(checksRanges ? ['-fec=BOUND'] : []),
  ...(apostrophe ? ['-fsingle-quote'] : []),
];

export function cobc(
  args: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv = {},
): { ok: boolean; stdout: string; stderr: string } {
  const { error, status, stdout, stderr } = spawnSync('cobc', args, {
    cwd,
    encoding: 'latin1',
    maxBuffer: 2 ** 28,
    env: { ...process.env, LC_ALL: 'C', ...env },
  });
  if (!error) return { ok: status === 0, stdout, stderr };
  if (systemCode(error) !== 'ENOENT')
    throw new UserError({ code: 'BAD_PROGRAM', message: `the compiler failed: ${error.message}` });
  const problem: Lack = {
    code: 'NO_COMPILER',
    message: 'COBOL steps need GnuCOBOL, and cobc is not on the PATH',
    remedy: 'Install it: `apt install gnucobol` or `brew install gnucobol`.',
    lacks: { kind: 'feature', name: 'GnuCOBOL' },
  };
  throw new UserError(problem);
}

/** The versions whose generated code and library the run time is written for, with the flags that make them agree. */
const SUPPORTED: Readonly<Record<string, readonly string[]>> = {
  '3.1': [],
  '3.2': ['-fdefaultbyte=init', '-fno-odoslide', '-fno-init-justify'],
};

let version: string | undefined;

/** Any other is refused, since it might compile and then give other figures. */
export function compilerVersion(): string {
  const said = version ?? cobc(['--version'], tmpdir()).stdout.split('\n')[0] ?? '';
  const found = /\(GnuCOBOL\) (\d+\.\d+)\.\d/.exec(said)?.[1] ?? '';
  version = said;
  if (found in SUPPORTED) return found;
  const problem: Lack = {
    code: 'UNSUPPORTED_COMPILER',
    message: `COBOL steps need GnuCOBOL ${Object.keys(SUPPORTED).join(' or ')}, and the cobc on the PATH is ${said || 'of no known version'}`,
    remedy: 'Install one of those, and put it first on the PATH.',
    lacks: { kind: 'feature', name: 'GnuCOBOL' },
  };
  throw new UserError(problem);
}

/** conda-forge's cobc names its C compiler by a path on the machine that built it, so that is looked for on the PATH. */
export function compileC(args: readonly string[], cwd: string): { ok: boolean; stderr: string } {
  const named = /^COB_CC\s*: (\S+)/m.exec(cobc(['--info'], cwd).stdout)?.[1] ?? '';
  if (process.env.COB_CC || !isAbsolute(named) || existsSync(named)) return cobc(args, cwd);
  const own = placesOnPath(basename(named));
  return cobc(args, cwd, { COB_CC: own.find((path) => existsSync(path)) ?? 'cc' });
}

/** What follows a level number or SELECT, or starts a paragraph or a section. */
const DECLARED =
  /(?:\.\s+(?:\d\d?|SELECT(?:\s+OPTIONAL)?)|\sINDEXED\s+BY)\s+([\w-]+)|(?<=\.)\s+([\w-]+)(?=(?:\s+SECTION)?\s*\.\s)/gi;
/** Programs older than Enterprise COBOL 6 may have these as names. */
const LATELY_RESERVED = ['ALLOCATE', 'DEFAULT', 'FREE', 'JSON'];

/** GnuCOBOL reserves words such as COL and UPDATE, which a mainframe program is free to use as names. */
function namesTaken(text: string, cwd: string): string[] {
  const [own = [], ibm = []] = ['ibm', 'ibm-strict'].map(
    (dialect): string[] =>
      cobc([`-std=${dialect}`, '--list-reserved'], cwd).stdout.match(/^[A-Z][A-Z\d-]*(?= )/gm) ?? [],
  );
  const declared = [...text.replace(/^#.*$/gm, '').matchAll(DECLARED)].map(([, item, paragraph = '']) =>
    (item ?? paragraph).toUpperCase(),
  );
  return own.filter((word) => declared.includes(word) && (!ibm.includes(word) || LATELY_RESERVED.includes(word)));
}

/** Compiles preprocessed text in a folder of its own. If it fails, it is tried again with the words that it uses as names freed. */
export function compile({ name, text }: { name: string; text: string }, flags: readonly string[], cwd: string): void {
  writeFileSync(join(cwd, 'program.i'), text, 'latin1');
  // With this flag a MOVE to a varying group goes by the count that it held before, so only programs that need it get it.
  const args = [...flags, ...(hasMovingItems(text) ? ['-fodoslide'] : []), 'program.i'];
  const first = cobc(args, cwd);
  const freed = first.ok ? [] : namesTaken(text, cwd).map((word) => `-fnot-reserved=${word}`);
  const { ok, stderr } = freed.length > 0 ? cobc([...args, ...freed], cwd) : first;
  if (!ok) throw compilerFault(stderr, name);
}

/** After so many, the rest mostly follow from the first. */
const MOST_ERRORS = 10;

export function compilerFault(stderr: string, name: string, shown = (file: string): string => file): UserError {
  const problems = [...stderr.matchAll(/^(.+?):(\d+): error: (.*)$/gm)].map(
    ([, file = '', line, message = '']): Problem => ({
      code: 'BAD_PROGRAM',
      at: { file: shown(file), line: Number(line) },
      message,
    }),
  );
  const more = problems.splice(MOST_ERRORS).length;
  if (more > 0) problems.push({ code: 'BAD_PROGRAM', message: `${name} has ${more} more errors` });
  return new UserError(
    problems.length > 0 ? problems : { code: 'BAD_PROGRAM', message: `${name} does not compile: ${stderr.trim()}` },
  );
}
