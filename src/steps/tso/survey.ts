/** What can be told of a TSO step from its commands. What an exec will do shows only as it runs. */
import { collect, type Problem } from '../../common/errors.js';
import { readSourceText } from '../../common/source-text.js';
import type { Step } from '../../job/model.js';
import type { Survey } from '../../job/plan/survey.js';
import { listShelf, memberNameOf } from '../../site/library.js';
import { ALLOCATE, wantedFor } from '../cobol/calls/linkage.js';
import { WANTS_DB2 } from '../db2/wants.js';
import type { Calling, StepToSurvey } from '../step-kind.js';
import type { Command, Profile } from './command.js';
import { commandOf, LACKING, unknownCommand } from './commands.js';
import { type Line, linesOf, takeCommand } from './language.js';
import { EXEC_LIBRARIES, type Exec, type TsoOptions, WANTS_EXEC, WANTS_PROGRAM } from './options.js';
import { lackOfRegina } from './rexx/host.js';
import { reviewExec } from './rexx/review.js';

type Read = Command & { readonly at?: Line['at'] };

/** IRXJCL's parameter names an exec, and any other's is the first command. */
export const firstLines = (program: string, parm: string): Line[] =>
  parm.trim() === '' ? [] : [{ text: program === 'IRXJCL' ? `%${parm.trim()}` : parm }];

const librariesOf = ({ work }: Step): readonly string[] => (work.kind === 'program' && work.libraries) || [];

function commandsOf(
  { program, cards, parm = '', step, user }: StepToSurvey<TsoOptions>,
  problems: Problem[],
  warnings: Problem[],
): Read[] {
  const lines = [
    ...firstLines(program.name, parm),
    ...(program.name === 'IRXJCL' ? [] : linesOf(cards('SYSTSIN'), warnings)),
  ];
  const profile: Profile = { user, prefix: user, isInDsn: false, libraries: librariesOf(step) };
  const commands: Read[] = [];
  for (let line = takeCommand(lines); line; line = takeCommand(lines)) {
    const own = line;
    // The lines after an exec may be data that it reads.
    const command = collect(commands.some(({ exec }) => exec) ? [] : problems, () => commandOf(own, profile));
    if (command) commands.push({ ...command, at: own.at });
  }
  return commands;
}

async function inLibraries({ member }: StepToSurvey<TsoOptions>, name: string): Promise<Exec | undefined> {
  for (const dd of EXEC_LIBRARIES) {
    const found = await member(dd, name);
    if (found) return found;
  }
  return undefined;
}

export function callsOf(step: StepToSurvey<TsoOptions>): Calling<TsoOptions> {
  const { program, site, user } = step;
  const commands = commandsOf(step, [], []);
  const names = [...commands.flatMap(({ exec }) => exec ?? []), ...wantedFor(WANTS_EXEC, program.wanted)];
  const shelved = names.length > 0 ? listShelf(site.root, 'programs', /\.rexx?$/i) : [];
  const execs = names.flatMap((name) => {
    const file = shelved.find(({ path }) => memberNameOf(path) === name);
    return file ? [[name, { text: readSourceText(file.path, file.shownAs), file: file.shownAs }]] : [];
  });
  const wanted = wantedFor(WANTS_PROGRAM, program.wanted).map((each) => {
    const [name = '', ...libraries] = each.split(' ');
    return { call: { kind: 'program', name, libraries } as const };
  });
  return {
    options: {
      user,
      libraries: librariesOf(step.step),
      subsystem: [...commands.flatMap(({ subsystem }) => subsystem ?? []), ...wantedFor(WANTS_DB2, program.wanted)][0],
      names: commands.flatMap((command) => command.names?.map(({ name }) => name) ?? []),
    },
    code: execs.length > 0 ? JSON.stringify(Object.fromEntries(execs)) : undefined,
    calls: [...commands.flatMap(({ program: own, at }) => (own ? { ...own, at } : [])), ...wanted],
  };
}

export async function surveyTso(step: StepToSurvey<TsoOptions>): Promise<Survey> {
  const {
    program,
    cards,
    step: { files },
  } = step;
  const problems: Problem[] = [];
  const warnings: Problem[] = [];
  const commands = commandsOf(step, problems, warnings);
  const shelved: Record<string, Exec | undefined> = JSON.parse(program.code ?? '{}');
  const dds = files.map(({ dd }) => dd);
  const first = commands.find(({ exec }) => exec);
  for (const command of commands) {
    const { exec: name, at } = command;
    const exec = name && ((await inLibraries(step, name)) ?? shelved[name]);
    const mayComeLater =
      name && !LACKING.test(name) && (command !== first || dds.some((dd) => EXEC_LIBRARIES.includes(dd)));
    if (exec) reviewExec(exec, problems, warnings);
    if (exec && command === first) problems.push(...lackOfRegina());
    if (name && !exec && !mayComeLater) problems.push(...unknownCommand(name, at).problems);
  }
  const { subsystem } = program.options;
  const isUnseen = program.name !== 'IRXJCL' && dds.includes('SYSTSIN') && !cards('SYSTSIN');
  const allocated = wantedFor(ALLOCATE, program.wanted).map((name) => ({ name, written: false }));
  return {
    writes: ['SYSTSPRT'],
    names: [...commands.flatMap(({ names = [] }) => names), ...allocated],
    db2: subsystem === undefined ? (isUnseen ? { isUnsure: true } : undefined) : { subsystem: subsystem || undefined },
    submits: first !== undefined || commands.some(({ submits }) => submits),
    problems,
    warnings,
  };
}
