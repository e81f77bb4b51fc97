/** Expands a job's statements into steps: symbols, INCLUDE, procedures and their overrides, and IF. */
import { MEMBER_NAME } from '../../catalog/attributes.js';
import { collect, type Lack, type Place, type Problem, UserError, unsupported } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';
import { warningsOfCard, warningsOfOutput } from './differences.js';
import {
  type Call,
  type DraftDd,
  type DraftStatement,
  type DraftStep,
  draftStatement,
  EXEC_KEYWORDS,
} from './drafts.js';
import { Listing, type Origin } from './listing.js';
import { type DdTarget, overrideExec, placeDd } from './overrides.js';
import { byKeyword, itemsOf, type Parameter, parseParameters } from './parameters.js';
import { type Member, NAME_RULE, OTHER_OPERATIONS, readStatements, type Statement, syntaxError } from './statements.js';
import { type SymbolScope, SymbolTable } from './symbol-table.js';
import { assignment, type LookUp, substitute, substituteInData } from './symbols.js';

export interface Surroundings {
  /** Finds a procedure or an INCLUDE group, in these libraries first. */
  member(name: string, libraries: readonly string[]): Member | undefined;
  /** Values that outrank SET. */
  readonly given: ReadonlyMap<string, string>;
  readonly system: ReadonlyMap<string, string>;
}

/** The z/OS limits. With the last, which is ours, no member can make the expansion run away. */
const DEEPEST = 15;
const MOST_STEPS = 255;
const MOST_STATEMENTS = 20_000;

/** A job, or one call of a procedure. */
interface Frame extends SymbolScope {
  readonly scope: readonly Call[];
  /** How many IFs were open when it began. */
  readonly openIfs: number;
  /** `called` is the procedure that its last EXEC called. */
  target?: DdTarget & { readonly called?: Frame };
}

/** A fault after which no more is expanded. */
class FatalError extends UserError {}

export class Expansion {
  readonly steps: DraftStep[] = [];
  readonly listing = new Listing();
  readonly warnings: Problem[] = [];
  readonly symbols: SymbolTable;
  readonly joblib: DraftDd = { name: 'JOBLIB', concatenation: [] };
  job?: { name: string; at: Place; parameters: Parameter[] };
  /** In-stream data is read as its step runs, so it gets the values that symbols have when the next step begins. */
  private readonly unsubstituted: (() => void)[] = [];
  private readonly procedures = new Map<string, Statement[]>();
  private readonly read = new Map<string, Statement[]>();
  private readonly open: string[] = [];
  private branches: DraftStep['branches'] = [];
  private libraries: string[] = [];
  private count = 0;

  constructor(
    private readonly around: Surroundings,
    private readonly problems: Problem[],
  ) {
    this.symbols = new SymbolTable(around.given, around.system, this.warnings);
  }

  expand(statements: readonly Statement[]): void {
    collect(this.problems, () => this.body(statements, { scope: [], symbols: new Map(), openIfs: 0 }, 'job'));
    this.endStep();
  }

  private endStep(): void {
    for (const substituteData of this.unsubstituted.splice(0)) substituteData();
  }

  private body(statements: readonly Statement[], frame: Frame, origin: Origin): void {
    this.walk(statements, frame, origin);
    for (const { test } of this.branches.slice(frame.openIfs))
      this.problems.push(...syntaxError(test.at, 'this IF has no ENDIF').problems);
    this.branches = this.branches.slice(0, frame.openIfs);
  }

  private walk(statements: readonly Statement[], frame: Frame, origin: Origin): void {
    let defining: { first: Statement; body: Statement[] } | undefined;
    for (const statement of statements) {
      if (++this.count > MOST_STATEMENTS)
        throw new FatalError({
          code: 'JCL_LIMIT',
          at: statement.at,
          message: `the job expands to over ${MOST_STATEMENTS} statements`,
        });
      this.listing.add(statement, origin);
      if (statement.operation === 'PROC' && !defining) {
        defining = { first: statement, body: [] };
        this.procedures.set(statement.name, defining.body);
      }
      try {
        if (!defining) this.take(statement, frame);
        else if (statement.operation === 'PEND') defining = undefined;
        else defining.body.push(statement);
      } catch (error) {
        if (error instanceof FatalError || !(error instanceof UserError)) throw error;
        this.problems.push(...error.problems);
      }
    }
    if (defining) this.problems.push(...syntaxError(defining.first.at, 'this procedure has no PEND').problems);
  }

  private parametersOf({ operation, operands, at }: Statement, lookUp: LookUp): Parameter[] {
    const assigns =
      ['SET', 'PROC', 'JCLLIB'].includes(operation) || (operation === 'EXEC' && !/^PGM=/i.test(operands.text));
    const field = substitute(operands, lookUp, assigns);
    if (field.text !== operands.text) this.listing.substituted(field.text);
    const { index } = /<[\w-]+>|\{\{/.exec(field.text.replace(/'[^']*'/g, (text) => ' '.repeat(text.length))) ?? {};
    if (index !== undefined && operation !== 'JOB')
      throw syntaxError(field.places[index] ?? at, 'this is a placeholder', "Put your site's own value in its place.");
    return parseParameters(field, at);
  }

  private take(statement: Statement, frame: Frame): void {
    const { operation, name, at } = statement;
    if (OTHER_OPERATIONS.includes(operation) && operation !== 'NOTIFY')
      throw unsupported(`the ${operation} statement`, at);
    if (['EXEC', 'DD'].includes(operation) && name && !name.split('.').every((part) => MEMBER_NAME.test(part)))
      this.problems.push(...syntaxError(at, `${name} is not a name`, NAME_RULE).problems);
    const lookUp = this.symbols.lookUp(frame, at);
    const parameters = (): Parameter[] => this.parametersOf(statement, lookUp);
    const keyword = (wanted: string): Parameter => {
      const [first] = parameters();
      if (first?.keyword === wanted) return first;
      throw syntaxError(first?.at ?? at, `${operation} needs ${wanted}=`);
    };
    if (operation === 'JOB') this.jobStatement(statement, frame);
    else if (operation === 'EXEC') this.exec(statement, frame);
    else if (operation === 'DD' || operation === 'DATA') this.dd(statement, frame);
    else if (operation === 'SET') for (const pair of parameters().map(assignment)) this.symbols.set(frame, ...pair);
    else if (operation === 'EXPORT') for (const { value } of itemsOf(keyword('SYMLIST'))) this.symbols.export(value);
    else if (operation === 'JCLLIB') this.libraries = itemsOf(keyword('ORDER')).map(({ value }) => value);
    else if (operation === 'INCLUDE') {
      const member = keyword('MEMBER');
      this.within(member, () => this.walk(this.cataloged(member, 'INCLUDE group'), frame, 'cataloged'));
    } else if (['IF', 'ELSE', 'ENDIF'].includes(operation)) this.branch(statement, frame);
    else if (operation === 'PEND') throw syntaxError(at, 'this PEND ends no procedure');
    else if (operation === 'JES2' && /^\/\*(XMIT|XEQ|ROUTE +XEQ|\$)/.test(statement.lines[0] ?? ''))
      throw unsupported('a JES2 command or a job sent to another node', at);
    else if (operation === 'OUTPUT') this.warnings.push(...warningsOfOutput(collect([], parameters) ?? []));
    else this.warnings.push(...warningsOfCard(statement));
  }

  private jobStatement(statement: Statement, frame: Frame): void {
    const { name, at } = statement;
    if (this.job || this.steps.length > 0)
      throw new FatalError(syntaxError(at, 'a JOB statement cannot stand here', 'It must come first.').problems);
    this.job = { name, at, parameters: [] };
    this.job.parameters = this.parametersOf(statement, this.symbols.lookUp(frame, at));
    const user = this.job.parameters.find(({ keyword }) => keyword === 'USER')?.value;
    if (user) this.symbols.set(frame, 'SYSUID', user);
    this.symbols.set(frame, 'SYSJOBNM', name);
  }

  private branch({ operation, operands, at }: Statement, frame: Frame): void {
    const last = this.branches.length > frame.openIfs ? this.branches.at(-1) : undefined;
    if (operation === 'IF') {
      const condition = substitute(operands, this.symbols.lookUp(frame, at), true);
      const test = { condition, at, scope: frame.scope, position: this.steps.length };
      this.branches = [...this.branches, { test, wanted: true }];
      if (this.branches.length > DEEPEST) throw syntaxError(at, `IFs are nested more than ${DEEPEST} deep`);
    } else if (!last || (operation === 'ELSE' && !last.wanted)) throw syntaxError(at, `this ${operation} has no IF`);
    else this.branches = [...this.branches.slice(0, -1), ...(operation === 'ELSE' ? [{ ...last, wanted: false }] : [])];
  }

  private cataloged({ value: name, at }: Parameter, what: string): Statement[] {
    const member = this.read.has(name) ? undefined : this.around.member(name, this.libraries);
    if (member) this.read.set(name, readStatements(member, this.problems));
    const statements = this.read.get(name);
    if (statements) return statements;
    const problem: Lack = {
      code: 'UNKNOWN_PROCEDURE',
      at,
      message: `there is no ${what} ${name}`,
      remedy: `Put it under jobs/ as ${name}.prc, or import the library that JCLLIB names.`,
      lacks: { kind: 'procedure', name },
    };
    throw new UserError(problem);
  }

  private within({ value: name, at }: Parameter, work: () => void): void {
    if (this.open.includes(name)) throw syntaxError(at, `${name} calls itself: ${[...this.open, name].join(' → ')}`);
    if (this.open.length >= DEEPEST) throw syntaxError(at, `members are nested more than ${DEEPEST} deep`);
    this.open.push(name);
    try {
      work();
    } finally {
      this.open.pop();
    }
  }

  private exec(statement: Statement, frame: Frame): void {
    const { at } = statement;
    this.endStep();
    if (this.steps.length >= MOST_STEPS)
      throw new FatalError({ code: 'JCL_LIMIT', at, message: `a job may have at most ${MOST_STEPS} steps` });
    const call: Call = { name: statement.name || `#${this.steps.length + 1}`, unknown: true };
    const step: DraftStep = {
      path: [...frame.scope, call],
      at,
      parameters: new Map(),
      dds: [],
      branches: this.branches,
    };
    // It stands in for the statement if that proves faulty, so that what refers to it raises no further error.
    this.steps.push(step);
    frame.target = { index: 0 };
    const [first, ...rest] = this.parametersOf(statement, this.symbols.lookUp(frame, at));
    const stray = rest.find(({ keyword, value }) => keyword === undefined && value !== '');
    if (stray)
      throw syntaxError(
        stray.at,
        `${stray.value} is not a parameter of EXEC`,
        'Put a value that holds commas in apostrophes.',
      );
    if (!first?.value || !['PGM', 'PROC', undefined].includes(first.keyword))
      throw syntaxError(first?.at ?? at, 'EXEC must start with PGM= or the name of a procedure');
    if (first.keyword === 'PGM') {
      for (const pair of byKeyword([first, ...rest])) step.parameters.set(...pair);
      frame.target = { step, index: 0 };
    } else {
      const inStream = this.procedures.get(first.value);
      const statements = inStream ?? this.cataloged(first, 'procedure');
      this.within(first, () => {
        this.steps.pop();
        this.call(statements, inStream ? 'in-stream' : 'cataloged', [...byKeyword(rest).values()], step, frame);
      });
    }
    call.unknown = false;
  }

  private call(
    statements: Statement[],
    origin: Origin,
    given: Parameter[],
    { path, at }: DraftStep,
    outer: Frame,
  ): void {
    const isOverride = ({ keyword = '' }: Parameter): boolean =>
      keyword.includes('.') || EXEC_KEYWORDS.includes(keyword);
    const assigned = given.filter((parameter) => !isOverride(parameter));
    const frame: Frame = { scope: path, symbols: new Map(), outer, openIfs: this.branches.length };
    for (const pair of assigned.map(assignment)) this.symbols.assign(frame, ...pair);
    const header = statements.find(({ operation }) => operation !== 'COMMENT');
    const declared = new Set<string>();
    if (header?.operation === 'PROC') {
      this.listing.add(header, origin);
      const lookUp = this.symbols.lookUp(frame, header.at);
      // With no parameters, what follows PROC is a comment. A default may be built from another symbol.
      const written = header.operands.text.includes('=') ? this.parametersOf(header, lookUp) : [];
      for (const [name, value] of written.map(assignment)) {
        declared.add(name);
        const field = { text: value, places: [] };
        if (!frame.symbols.has(name)) this.symbols.assign(frame, name, substitute(field, lookUp, true).text);
      }
    }
    const end = statements.findIndex(({ operation }) => operation === 'PEND' || operation === 'NULL');
    const body = statements
      .slice(0, end < 0 ? undefined : end)
      .filter((each) => each !== header || each.operation !== 'PROC');
    const first = this.steps.length;
    this.body(body, frame, origin);
    const steps = this.steps.slice(first);
    // A step's data is substituted later, and may be all that uses a symbol.
    const isInData = (name: string): boolean => body.some(({ data }) => data?.text.includes(`&${name}`));
    if (steps.length === 0) throw syntaxError(at, 'the procedure has no step');
    outer.target = { steps, called: frame, given: new Set(), index: 0 };
    for (const { keyword = '', at: place } of assigned) {
      if (declared.has(keyword) || this.symbols.used.has(keyword) || isInData(keyword)) continue;
      throw syntaxError(
        place,
        `the procedure uses no symbol ${keyword}`,
        suggest(keyword, [...declared, ...EXEC_KEYWORDS]),
      );
    }
    // One for a named step outranks one for all.
    const overrides = given.filter(isOverride);
    for (const named of [false, true])
      for (const each of overrides) if (each.keyword?.includes('.') === named) overrideExec(each, steps, path.length);
  }

  private dd(statement: Statement, frame: Frame): void {
    const { target } = frame;
    const { at, operation } = statement;
    const own = this.symbols.lookUp(frame, at);
    const ofCall = target?.called && this.symbols.lookUp(target.called, at);
    const lookUp: LookUp = (name) => own(name) ?? ofCall?.(name);
    if (!target) {
      if (operation === 'DATA')
        throw syntaxError(
          at,
          'this line is not JCL, and no step is there to read it',
          'A statement starts with // in column 1.',
        );
      if (!['JOBLIB', 'JOBCAT', 'SYSCHK', ''].includes(statement.name) || frame.scope.length > 0)
        throw syntaxError(at, 'this DD comes before any EXEC');
      collect([], () => this.joblib.concatenation.push(draftStatement(this.parametersOf(statement, lookUp), at)));
      return;
    }
    const draft = draftStatement(this.parametersOf(statement, lookUp), at, statement.data);
    const placed = placeDd(target, statement, draft, { depth: frame.scope.length + 1, warnings: this.warnings });
    if (placed) this.substituteData(placed, draft, lookUp, target.step === this.steps.at(-1));
  }

  private substituteData(
    dd: DraftStatement,
    { data, parameters, at }: DraftStatement,
    lookUp: LookUp,
    later: boolean,
  ): void {
    const symbols = parameters.get('SYMBOLS');
    if (!data || !symbols) return;
    const exported = this.symbols.exportedOnly(lookUp, itemsOf(symbols)[0]?.value !== 'JCLONLY', at);
    const work = (): void => {
      // An override may have brought other data since.
      if (dd.data === data) dd.data = substituteInData(data, exported);
    };
    if (later) this.unsubstituted.push(work);
    else work();
  }
}
