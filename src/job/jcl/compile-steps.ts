/** Compiles expanded EXEC statements, with their DDs and conditions, to the steps of the job model. */
import { MEMBER_NAME } from '../../catalog/attributes.js';
import { collect, type Place, type Problem, unsupported } from '../../common/errors.js';
import { definedOnly } from '../../common/objects.js';
import { HIGHEST_CODE } from '../../common/return-codes.js';
import { suggest } from '../../common/wording.js';
import type { Branch, Gate } from '../gate.js';
import type { Step } from '../model.js';
import { BINDER_NAMES, COMPILER_NAME, PRECOMPILER_NAMES } from './compiler-names.js';
import { readCond, readIf } from './conditions.js';
import { type Dd, DdReader, type EarlierDds, libraryNames } from './dd.js';
import { type DraftDd, type DraftIf, type DraftStep, EXEC_KEYWORDS, nameOf, stepsNamed } from './drafts.js';
import { itemsOf, type Parameter, unquoted, wholeNumber } from './parameters.js';
import { syntaxError } from './statements.js';

const LONGEST_PARM = 100;
const NO_TIME_LIMIT = 1440;
/** Execs may be under programs/, and BIND reads no DBRM, so these libraries need not exist. */
const SEARCHED_BY_TSO = ['SYSEXEC', 'SYSPROC', 'DBRMLIB'];

export function checkKeywords(
  given: ReadonlyMap<string, Parameter>,
  known: readonly string[],
  statement: string,
): void {
  for (const [keyword, { at }] of given) {
    if (keyword === 'CCSID') throw unsupported(`CCSID on the ${statement} statement`, at);
    if (!known.includes(keyword))
      throw syntaxError(at, `${keyword} is not a parameter of ${statement}`, suggest(keyword, known));
  }
}

/** In milliseconds. */
export function timeOf(time: Parameter | undefined): number | undefined {
  if (!time || ['', 'NOLIMIT', 'MAXIMUM'].includes(time.value)) return undefined;
  const [minutes = 0, seconds = 0] = itemsOf(time).map((item) =>
    item.value === '' ? 0 : wholeNumber(item, 357_912, 'a time'),
  );
  return minutes === NO_TIME_LIMIT ? undefined : (minutes * 60 + seconds) * 1000 || undefined;
}

/** Brackets or apostrophes around the whole are not passed, and && is one ampersand. */
function parmOf(parm: Parameter | undefined): string | undefined {
  const text = parm && (parm.items ? parm.source.slice(1, -1) : unquoted(parm.source)).replaceAll('&&', '&');
  if (parm && text && text.length > LONGEST_PARM)
    throw syntaxError(parm.at, `PARM has ${text.length} characters, and the limit is ${LONGEST_PARM}`, 'Use PARMDD.');
  return text;
}

function abnormalFrom(test: Parameter | undefined): number | undefined {
  if (!test) return undefined;
  const [code, comparator] = itemsOf(test);
  if (!code || (comparator?.value !== 'GT' && comparator?.value !== 'GE'))
    throw syntaxError(test.at, 'ABDISPCC takes (code,GT) or (code,GE)');
  return wholeNumber(code, HIGHEST_CODE, 'a return code') + Number(comparator.value === 'GT');
}

/** PGM=*.STEP.DD is the member that an earlier step linked. */
function linkedProgram(referback: Parameter, earlier: EarlierDds): { name: string; member: string } | undefined {
  const names = referback.value.split('.').slice(1);
  const wanted = names.pop();
  const dds = earlier(names.join('.'), referback);
  const [first] = dds?.find(({ dd }) => dd === wanted)?.parts ?? [];
  if (first?.kind === 'dataset' && first.member) return { name: first.name, member: first.member };
  if (dds) throw syntaxError(referback.at, `${referback.value} refers to no DD that names a member`);
  return undefined;
}

export class Compiler {
  readonly steps: Step[] = [];
  /** By position, with none for a call of a procedure that could not be read. */
  private readonly dds: (readonly Dd[] | undefined)[] = [];
  private readonly ifs = new Map<DraftIf, Omit<Branch, 'wanted'> | undefined>();

  constructor(
    private readonly drafts: readonly DraftStep[],
    private readonly problems: Problem[],
    private readonly warnings: Problem[],
    private readonly joblib: DraftDd,
  ) {}

  add(draft: DraftStep, ofJob: Pick<Gate, 'jobTests' | 'bypassed'> & { accept: number; time?: number }): void {
    const { accept, time, ...gate } = ofJob;
    const program = draft.parameters.get('PGM');
    const step = program && this.stepOf(draft, program, gate);
    this.dds.push(step?.files);
    if (!step) return;
    const limits = { time: collect(this.problems, () => timeOf(draft.parameters.get('TIME'))) ?? time };
    this.steps.push({ ...step, name: nameOf(draft), at: draft.at, accept, limits: definedOnly(limits) });
  }

  private branchOf(test: DraftIf): Omit<Branch, 'wanted'> | undefined {
    const { position, scope, condition } = test;
    const read = (): Omit<Branch, 'wanted'> => ({
      term: readIf(test, (name, at) => stepsNamed(this.drafts.slice(0, position), scope, name, at)),
      text: condition.text.trim().replace(/ +/g, ' '),
      position,
    });
    if (!this.ifs.has(test)) this.ifs.set(test, collect(this.problems, read));
    return this.ifs.get(test);
  }

  private stepOf(
    { parameters, path, dds, branches }: DraftStep,
    program: Parameter,
    ofJob: Pick<Gate, 'jobTests' | 'bypassed'>,
  ): Omit<Step, 'name' | 'at' | 'accept' | 'limits' | 'files'> & { files: readonly Dd[] } {
    const { problems } = this;
    const position = this.dds.length;
    const find = (name: string, at: Place): number[] =>
      stepsNamed(this.drafts.slice(0, position), path.slice(0, -1), name, at);
    collect(problems, () => {
      checkKeywords(parameters, ['PGM', ...EXEC_KEYWORDS], 'EXEC');
      if (!MEMBER_NAME.test(program.value) && !program.value.startsWith('*.'))
        throw syntaxError(program.at, `${program.value} is not the name of a program`);
    });
    const earlierDds = (name: string, { at }: Parameter): readonly Dd[] | undefined =>
      this.dds[find(name, at)[0] ?? -1];
    const libraries = libraryNames(dds.find(({ name }) => name === 'STEPLIB') ?? this.joblib);
    const linked = program.value.startsWith('*.')
      ? collect(problems, () => linkedProgram(program, earlierDds))
      : undefined;
    const builds = [COMPILER_NAME, ...BINDER_NAMES, ...PRECOMPILER_NAMES].includes(program.value);
    const dispensable = builds
      ? ['SYSLIB', 'DBRMLIB']
      : /^(IKJEFT..|IRXJCL)$/.test(program.value)
        ? SEARCHED_BY_TSO
        : [];
    const cond = collect(problems, () => readCond(parameters.get('COND'), find)) ?? { when: 'success' };
    const open = branches.flatMap(({ test, wanted }) => {
      const branch = this.branchOf(test);
      return branch ? { ...branch, wanted } : [];
    });
    return {
      work: {
        kind: 'program',
        name: linked?.member ?? program.value,
        libraries: linked ? [linked.name, ...libraries] : libraries,
        linked: linked && true,
      },
      workAt: program.at,
      parm: { at: program.at, parts: [collect(problems, () => parmOf(parameters.get('PARM'))) ?? ''] },
      parmDd: parameters.get('PARMDD')?.value,
      abnormalFrom: collect(problems, () => abnormalFrom(parameters.get('ABDISPCC'))),
      files: new DdReader(position, earlierDds, problems, this.warnings, dispensable).read(dds),
      gate: { ...ofJob, ...cond, branches: open },
      params: [],
      offered: new Map(),
      balance: [],
    };
  }
}
