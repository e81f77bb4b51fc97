/** Compiles a JCL member to the job model. It gives as much of the job as can be read, with every problem found. */
import { basename } from 'node:path';
import { MEMBER_NAME } from '../../catalog/attributes.js';
import { collect, distinct, formatWarning, type Problem } from '../../common/errors.js';
import { JCL_ERROR } from '../gate.js';
import type { Job, JobInput, Rules, Step } from '../model.js';
import { AutoEdit, type AutoEditValues, termsLeftIn } from './auto-edit.js';
import { Compiler, timeOf } from './compile-steps.js';
import { readCond } from './conditions.js';
import { warningsOfJob } from './differences.js';
import { stepsNamed } from './drafts.js';
import { Expansion, type Surroundings } from './expand.js';
import { checkJobStatement, codeFrom, isHeld, mostLines } from './job-statement.js';
import { byKeyword, itemsOf, type Parameter } from './parameters.js';
import { jobsIn, type Member, readStatements, type Statement, syntaxError } from './statements.js';
import { TIME_SYMBOL } from './symbols.js';

export interface JclSurroundings extends Surroundings, AutoEditValues {
  /** The highest return code with which a job succeeds. */
  readonly accept: number;
}

export interface ReadJcl {
  readonly job: Job;
  readonly problems: readonly Problem[];
  /** The member is a procedure or an INCLUDE group, and so was only read as statements. */
  readonly isPart: boolean;
}

/** Those of z/OS. */
const RULES: Rules = {
  highCode: 'fails the run',
  faults: 'stop the step',
  files: 'as coded',
  unallocated: JCL_ERROR,
  collate: 'ebcdic',
  takesSiteEncoding: true,
  halfway: 'built upon',
};

/** Each member that a job used follows its own text under such a line, so that the job's digest covers them all. */
const MEMBER_MARK = '\n\f//*MEMBER ';

/** Takes apart the text that a run recorded. */
export function partsOfText(text: string): { own: string; members: Map<string, Member> } {
  const [own = '', ...rest] = text.split(MEMBER_MARK);
  const members = rest.map((part): [string, Member] => {
    const [, name = '', file = '', body = ''] = /^(\S*) (.*?)\n(.*)$/s.exec(part) ?? [];
    return [name, { file, text: body }];
  });
  return { own, members: new Map(members) };
}

/** A null statement ends the job, and z/OS passes over what follows. */
function untilNull(statements: readonly Statement[]): Statement[] {
  const end = statements.findIndex(({ operation }) => operation === 'NULL');
  return statements.filter((_, index) => end < 0 || index <= end);
}

const nameFromFile = (file: string): string =>
  basename(file)
    .replace(/\..*/, '')
    .toUpperCase()
    .replace(/[^\w@#$]/g, '')
    .slice(0, 8) || 'JOB';

/** A DD * with no cards in it is where a deck goes. */
function inputsOf(steps: readonly Step[]): JobInput[] {
  const statements = steps.flatMap(({ files }) => files.flatMap(({ parts }) => parts));
  const inputs = statements.flatMap((dd): JobInput[] =>
    dd.kind === 'cards' && dd.input
      ? [{ name: dd.input, at: dd.at, format: { lrecl: dd.dcb.lrecl ?? 80 }, optional: true, repeatable: false }]
      : [],
  );
  return inputs.filter(({ name }, index) => inputs.findIndex((other) => other.name === name) === index);
}

export function readJclJob(member: Member, around: JclSurroundings): ReadJcl {
  const found: Problem[] = [];
  const [own = '', ...others] = jobsIn(member.text);
  const autoEdit = new AutoEdit({ ...member, text: own }, around);
  const written = readStatements({ ...member, text: autoEdit.filled() }, found);
  found.push(...autoEdit.problems);
  const end = written.find(({ operation }) => operation === 'NULL')?.at.line ?? Number.POSITIVE_INFINITY;
  const problems = found.filter(({ at }) => (at?.line ?? 0) < end);
  const operations = written.map(({ operation }) => operation).filter((operation) => operation !== 'COMMENT');
  const isProcedure =
    operations[0] === 'PROC' &&
    operations.lastIndexOf('EXEC') < (operations.lastIndexOf('PEND') + 1 || Number.POSITIVE_INFINITY);
  const isPart = !operations.includes('JOB') && operations.length > 0 && (isProcedure || !operations.includes('EXEC'));
  let text = member.text;
  const remembering = (name: string, libraries: readonly string[]): Member | undefined => {
    const used = around.member(name, libraries);
    if (used) text += `${MEMBER_MARK}${name} ${basename(used.file)}\n${used.text}`;
    if (used) autoEdit.warnings.push(...termsLeftIn(used));
    return used;
  };
  // A value for %%X is not one for &X, or it would outrank SET X=A%%X.
  const ofSymbols = new Map([...around.given].filter(([name]) => !autoEdit.used.has(name) || TIME_SYMBOL.test(name)));
  const expansion = new Expansion({ ...around, given: ofSymbols, member: remembering }, problems);
  if (!isPart) expansion.expand(untilNull(written));
  const { steps: drafts, job: card, symbols } = expansion;
  const passedOver = written.find(
    ({ at, operation }) => (at.line ?? 0) > end && !['COMMENT', 'NULL'].includes(operation),
  );
  if (passedOver)
    expansion.listing.note(`The null statement ends the job, so nothing from line ${passedOver.at.line} on is read.`);

  const given = collect(problems, () => byKeyword(card?.parameters ?? [])) ?? new Map<string, Parameter>();
  const typrun = given.get('TYPRUN');
  const restart = given.get('RESTART');
  const held = isHeld(typrun);
  collect(problems, () => checkJobStatement(card, given));
  const from = restart && itemsOf(restart)[0];
  const first =
    (from && from.value !== '*' && collect(problems, () => stepsNamed(drafts, [], from.value, from.at)[0])) || 0;
  const ofJob = {
    jobTests: collect(problems, () => readCond(given.get('COND')).tests) ?? [],
    time: collect(problems, () => timeOf(given.get('TIME'))),
    accept: around.accept,
  };
  const compiler = new Compiler(drafts, problems, expansion.warnings, expansion.joblib);
  for (const [position, draft] of drafts.entries()) {
    const bypassed =
      typrun && !held ? `TYPRUN=${typrun.value}` : position < first ? `RESTART=${from?.value}` : undefined;
    compiler.add(draft, { ...ofJob, bypassed });
  }
  if (drafts.length === 0 && problems.length === 0 && !isPart)
    problems.push(
      ...syntaxError(
        card?.at ?? { file: member.file, line: 1, column: 1 },
        'the job has no step',
        'Add an EXEC statement.',
      ).problems,
    );

  const { steps } = compiler;
  const warnings = distinct([...warningsOfJob(given), ...autoEdit.warnings, ...expansion.warnings]);
  // The line itself is above, where a password has been taken out of it.
  for (const { at, ...warning } of warnings)
    for (const line of formatWarning({ ...warning, at: at && { ...at, text: undefined } }).split('\n'))
      expansion.listing.note(line);
  const job: Job = {
    name: card && MEMBER_NAME.test(card.name) ? card.name : nameFromFile(member.file),
    title:
      card?.parameters.findLast(({ keyword, source }) => keyword === undefined && source.startsWith("'"))?.value ?? '',
    file: member.file,
    text,
    inputs: inputsOf(steps),
    // The user and the time are recorded, so that a restart names the same data sets.
    params: [...new Set([...symbols.used, ...autoEdit.used])]
      .filter((name) => around.given.has(name) || (name === 'SYSUID' ? !given.has('USER') : TIME_SYMBOL.test(name)))
      .map((name) => ({ name, type: 'text', default: around.system.get(name) })),
    datasets: [],
    generations: given.get('GDGBIAS')?.value === 'STEP' ? 'step' : 'job',
    locks: [],
    resume: ['R', 'RNC'].includes(given.get('RD')?.value ?? ''),
    labels: [],
    reports: [],
    steps,
    rules: RULES,
    listing: expansion.listing.text,
    warnings,
    user: given.get('USER')?.value ?? around.given.get('SYSUID') ?? around.system.get('SYSUID'),
    held,
    following: others.join('') || undefined,
    codeFrom: collect(problems, () => codeFrom(given.get('JOBRC'), drafts)),
    mostLines: collect(problems, () => mostLines(given.get('LINES'), untilNull(written))),
  };
  const lineOf = ({ at }: Problem): number => (at?.file === member.file && at.line) || Number.MAX_SAFE_INTEGER;
  problems.sort((one, other) => lineOf(one) - lineOf(other));
  return { job, isPart, problems: distinct(problems) };
}
