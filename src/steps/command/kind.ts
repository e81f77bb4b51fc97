/** Any executable: by `run:`, by the site's settings, or as a file under programs/. It acts outside unless declared not to. */
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import * as z from 'zod';
import { sha256 } from '../../common/digest.js';
import { type Problem, UserError } from '../../common/errors.js';
import { placesOnPath } from '../../common/processes.js';
import { suggest } from '../../common/wording.js';
import { listOwnShelf, memberNameOf, SETTINGS_FILE } from '../../site/library.js';
import { scalar } from '../../site/settings.js';
import type { Program, ProgramSite, StepKind } from '../step-kind.js';
import type { Command } from './run-command.js';

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

function canRun(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return isFile(path);
  } catch {
    return false;
  }
}

function identify(program: Program<Command>, { root }: ProgramSite): Program<Command> {
  const { run, keyed } = program.options;
  const [first = ''] = run;
  // Any other file that it names may be data, such as its own log. A change to that must not pass for a mend.
  const isCode = (word: string, index: number): boolean =>
    word.startsWith('./') && (index === 0 || word.startsWith('./programs/') || canRun(resolve(root, word)));
  const own = run
    .filter(isCode)
    .map((word) => resolve(root, word))
    .filter(isFile);
  const digest = sha256(JSON.stringify([run, own.map((path) => sha256(readFileSync(path)))]));
  const file = program.file ?? (keyed ? first.replace(/^\.\//, '') : SETTINGS_FILE);
  return { ...program, name: keyed ? basename(first) : program.name, file, digest };
}

function notFound([first = '']: readonly string[], root: string): Problem[] {
  const places = first.includes('/') ? [resolve(root, first)] : placesOnPath(first);
  const isRelative = first.includes('/') && !/^\.?\//.test(first);
  if (!isRelative && places.some((path) => canRun(path))) return [];
  const isThere = !isRelative && first.includes('/') && isFile(resolve(root, first));
  return [
    isThere
      ? { code: 'UNKNOWN_PROGRAM', message: `${first} is not executable`, remedy: `Run \`chmod +x ${first}\`.` }
      : {
          code: 'UNKNOWN_PROGRAM',
          message: `there is no program ${first}`,
          remedy: "Name one that is on the PATH, or give its path from the site's root, starting with ./",
        },
  ];
}

export const command: StepKind<Command, { run: string[]; lines?: boolean; writes?: string[] }> = {
  effects: () => 'outside',
  keys: {
    schema: {
      run: z
        .array(scalar)
        .min(1)
        .describe('Makes this a command step: an executable and its arguments, with no shell.'),
      lines: z.boolean().describe('The command reads and writes lines of text, and not records as they are stored.'),
      writes: z.array(z.string()).describe('The files that the command writes. It can then only read the others.'),
    },
    read({ run, lines = false, writes }, { placeOf, template }) {
      const words = run.map((word, index) => template(word, placeOf(['run', index], 'content')));
      if (words[0]?.parts.some((part) => typeof part !== 'string')) {
        const message = 'a parameter cannot choose the program';
        throw new UserError({ code: 'BAD_KEY', at: words[0].at, message, remedy: 'Use ${…} in its arguments only.' });
      }
      return { options: { run, lines, writes: writes?.map((dd) => dd.toUpperCase()), keyed: true }, words };
    },
  },
  mapped: (entry) => ('run' in entry ? { run: entry.run, lines: entry.lines } : undefined),
  identify,
  notes: (_, words) => [['command', words.join(' ')]],
  shelf(site) {
    // A transfer often leaves every file marked executable.
    const isProgram = (path: string): boolean =>
      canRun(path) && /^(#!|.ELF|\xcf\xfa)/.test(readFileSync(path).toString('latin1', 0, 4));
    const files = listOwnShelf(site.root, 'programs', /$/);
    const fileOf = (name: string): string | undefined =>
      files.find(({ path, shipped }) => !shipped && memberNameOf(path) === name && isProgram(path))?.shownAs;
    return {
      names: () => [],
      locate: (name) => (fileOf(name) ? 'guess' : undefined),
      load: async (name) =>
        identify({ name, file: fileOf(name), options: { run: [`./${fileOf(name)}`], lines: false } }, site),
    };
  },
  survey({ program: { options }, step, site }) {
    const dds = step.files.map(({ dd }) => dd);
    const unknown = (options.writes ?? [])
      .filter((dd) => !dds.includes(dd))
      .map((dd) => ({
        code: 'UNKNOWN_FILE',
        message: `writes names ${dd}, and the step has no such file`,
        remedy: suggest(dd, dds),
      }));
    return {
      writes: [...(options.writes ?? []), 'SYSOUT'],
      mayWriteAny: options.writes === undefined,
      ownLayouts: { kind: 'unknown', why: 'nothing tells which of the two a command expects' },
      problems: [...notFound(options.run, site.root), ...unknown],
    };
  },
  run: async (step, { options }) => (await import('./run-command.js')).runCommand(step, options),
};
