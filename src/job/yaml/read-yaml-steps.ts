/** Compiles the steps of a YAML job or procedure, putting each procedure's steps in the place of its call. */
import { collect, type Place, type Problem } from '../../common/errors.js';
import { definedOnly } from '../../common/objects.js';
import { count, suggest } from '../../common/wording.js';
import { parseYaml, type YamlFile, type YamlPath } from '../../site/yaml-file.js';
import { type Expression, parseExpression, parseTemplate, type Template } from '../expressions/expression.js';
import type { Located, Step } from '../model.js';
import type { StepFile } from '../step-files.js';
import { bindParameters } from './bind-parameters.js';
import { MOST_STEPS, type Notation, type WrittenStep } from './job-schema.js';
import { resolveTemplate, resolveTerm, type Scope } from './scope.js';
import type { Reading } from './step-keys.js';

export interface SourceFile {
  readonly text: string;
  readonly file: string;
}

export interface ProcedureLibrary {
  find(name: string): SourceFile | undefined;
  names(): string[];
}

/** What a step takes from the calls that lead to it, where it says nothing itself. */
interface Context
  extends Omit<Scope, 'steps'>,
    Pick<Step, 'gate' | 'accept' | 'limits' | 'effects' | 'retry' | 'secrets'> {
  readonly placeOf: YamlFile<unknown>['placeOf'];
  /** The procedures that are open, so that none calls itself. */
  readonly within: readonly string[];
}

type FilePart = Exclude<WrittenStep['files'][string], readonly unknown[]>;

const DEEPEST_CALL = 15;
/** As many as the DDs of a step on z/OS. */
const MOST_ITEMS = 3273;
const ACTIONS = ['submit', 'intake', 'queue', 'reply'];

export function refuseRepeats(
  problems: Problem[],
  what: string,
  items: readonly Located[],
  taken: readonly string[] = [],
): void {
  const seen = new Set(taken);
  for (const { name, at } of items) {
    if (seen.has(name)) {
      const message = `${name} is ${taken.includes(name) ? 'a built-in name' : `already the name of ${what}`}`;
      problems.push({ code: 'NAME_TAKEN', at, message, remedy: 'Choose another. Names are not case sensitive.' });
    }
    seen.add(name);
  }
}

export class StepReader {
  readonly steps: Step[] = [];
  private readonly names: string[] = [];
  /** The procedures that were called. */
  readonly sources = new Map<string, SourceFile>();
  /** Calls count too, since procedures with no steps can multiply as well. */
  private read = 0;

  constructor(
    private readonly problems: Problem[],
    private readonly notation: Notation,
    private readonly library: ProcedureLibrary | undefined,
  ) {}

  addAll(written: readonly WrittenStep[], context: Context): void {
    const named = written.map(({ name }, index) => ({
      name: name.toUpperCase(),
      at: context.placeOf(['steps', index, 'name']),
    }));
    refuseRepeats(this.problems, 'a step', named);
    for (const [index, step] of written.entries()) {
      if (++this.read === MOST_STEPS + 1)
        this.refuse(context.placeOf(['steps', index]), `a job may have at most ${MOST_STEPS} steps and calls`);
      if (this.read <= MOST_STEPS) this.add(step, ['steps', index], context);
    }
  }

  /** For text outside any step, which can name them all. */
  templateOf(text: string, at: Place): Template {
    return resolveTemplate(parseTemplate(text, at), this.scopeOf({ callers: [], params: new Map() }));
  }

  private refuse(at: Place, message: string, remedy?: string): void {
    this.problems.push({ code: 'BAD_KEY', at, message, remedy });
  }

  private scopeOf({ callers, params }: Omit<Scope, 'steps'>, own?: string): Scope {
    return { callers, params, steps: own ? [...this.names, own] : this.names };
  }

  /** Reads a key that takes one text or a list of them. */
  private each<T>(
    context: Context,
    path: YamlPath,
    written: string | string[] | undefined,
    parse: (text: string, at: Place) => T,
  ): T[] {
    return [written ?? []].flat().flatMap((text, index) => {
      const at = context.placeOf(Array.isArray(written) ? [...path, index] : path, 'content');
      return collect(this.problems, () => parse(text, at), at) ?? [];
    });
  }

  private templates(context: Context, path: YamlPath, written: string | string[] | undefined): Template[] {
    return this.each(context, path, written, (text, at) =>
      resolveTemplate(parseTemplate(text, at), this.scopeOf(context)),
    );
  }

  private expressions(
    context: Context,
    path: YamlPath,
    written: string | string[] | undefined,
    own?: string,
  ): Expression[] {
    return this.each(context, path, written, (text, at) => {
      const expression = parseExpression(text, at);
      return { ...expression, term: resolveTerm(expression.term, this.scopeOf(context, own)) };
    });
  }

  private paramsOf(step: WrittenStep, path: YamlPath, context: Context): Step['params'] {
    const params = Object.entries(step.params).flatMap(([key, text]) =>
      this.templates(context, [...path, 'params', key], text).map((value) => ({
        name: key.toUpperCase(),
        at: context.placeOf([...path, 'params', key], 'key'),
        value,
      })),
    );
    refuseRepeats(this.problems, "one of this step's params", params);
    return params;
  }

  private partOf(written: FilePart, path: YamlPath, context: Context): StepFile['parts'] {
    const named = (text: string, at: YamlPath, append?: true): StepFile['parts'] =>
      this.templates(context, at, text).map((name) => ({ kind: 'name', at: name.at, name, append }));
    if (typeof written === 'string') return named(written, path);
    const { text, append } = written;
    if (append !== undefined && text === undefined) return named(append, [...path, 'append'], true);
    if (text === undefined || append !== undefined) {
      this.refuse(context.placeOf(path), 'a file takes either text or append');
      return [];
    }
    const at = context.placeOf([...path, 'text'], 'content');
    const cards = { text: text === '' || text.endsWith('\n') ? text : `${text}\n`, file: at.file, line: at.line ?? 1 };
    return [{ kind: 'cards', cards, at, dcb: {} }];
  }

  private filesOf(step: WrittenStep, path: YamlPath, context: Context): StepFile[] {
    const files = Object.entries(step.files).map(([key, written]) => {
      const own = [...path, 'files', key];
      const parts = Array.isArray(written)
        ? written.flatMap((part, index) => this.partOf(part, [...own, index], context))
        : this.partOf(written, own, context);
      return { dd: key.toUpperCase(), at: context.placeOf(own, 'key'), parts };
    });
    refuseRepeats(
      this.problems,
      "one of this step's files",
      files.map(({ dd, at }) => ({ name: dd, at })),
    );
    return files;
  }

  private isOverfull(step: WrittenStep, path: YamlPath, { placeOf }: Context): boolean {
    const sizeOf = (value: unknown): number =>
      typeof value === 'object' && value ? Object.values(value).flat().length : 0;
    const key = Object.keys(step).find((each) => sizeOf(step[each]) > MOST_ITEMS);
    if (key)
      this.refuse(
        placeOf([...path, key], 'key'),
        `${key} may hold at most ${count(MOST_ITEMS, 'item')}`,
        'Divide the step.',
      );
    return key !== undefined;
  }

  /** Gives the key that says what the step does, and refuses those that cannot stand with it. */
  private leadingKey(step: WrittenStep, path: YamlPath, { placeOf }: Context): string | undefined {
    const ofKinds = [...this.notation.kinds.values()].map(({ schema }) => Object.keys(schema));
    const given = (keys: readonly string[]): string[] => keys.filter((key) => step[key] !== undefined);
    const [lead, ...rivals] = given(['program', ...ofKinds.map(([first = '']) => first), 'call', ...ACTIONS]);
    const key = lead ?? given(['message'])[0];
    const isAction = key === 'message' || ACTIONS.includes(key ?? '');
    const runsNothing = isAction || key === 'call';
    const stray = [
      ...rivals,
      ...given(ofKinds.flatMap(([first, ...rest]) => (first === key ? [] : rest))),
      ...given(isAction ? ['effects', 'retry', 'secrets'] : ['message']),
      ...given(runsNothing ? ['balance'] : []),
      ...given((key ?? 'program') === 'program' ? [] : ['parm']),
      ...(runsNothing && Object.keys(step.files).length > 0 ? ['files'] : []),
    ];
    for (const each of stray)
      this.refuse(
        placeOf([...path, each], 'key'),
        `${each} cannot stand with ${key ?? 'program'}`,
        'Make it a step of its own.',
      );
    return key;
  }

  private add(step: WrittenStep, path: YamlPath, outer: Context): void {
    const { placeOf } = outer;
    const key = this.leadingKey(step, path, outer);
    const own = this.expressions(outer, [...path, 'if'], step.if).map((expression) => ({
      ...expression,
      before: this.steps.length,
    }));
    const { time, memory, output, outputLines, space } = step;
    const inherited = {
      gate: { when: step.when ?? outer.gate.when, conditions: [...(outer.gate.conditions ?? []), ...own] },
      accept: step.accept ?? outer.accept,
      effects: step.effects ?? outer.effects,
      retry: step.retry ? { times: step.retry.times, wait: step.retry.wait ?? 0 } : outer.retry,
      secrets: step.secrets ?? outer.secrets,
      limits: { ...outer.limits, ...definedOnly({ time, memory, output, outputLines, space }) },
    };
    const params = this.paramsOf(step, path, outer);
    const callers = [...outer.callers, step.name.toUpperCase()];
    const workAt = placeOf([...path, key === undefined || key === 'message' ? 'name' : key]);
    if (step.call !== undefined) {
      this.call({ name: step.call.toUpperCase(), at: workAt }, params, { ...outer, ...inherited, callers });
      return;
    }
    const name = callers.join('.');
    if (this.isOverfull(step, path, outer)) return;
    const done = collect(this.problems, () => this.workOf(step, key, path, outer), workAt);
    if (!done) return;
    this.steps.push({
      name,
      at: placeOf([...path, 'name']),
      ...inherited,
      work: done.work,
      workAt,
      files: done.files ?? this.filesOf(step, path, outer),
      parm: this.templates(outer, [...path, 'parm'], step.parm)[0],
      params,
      // Within a procedure, its parameters are offered to its programs as the job's are.
      offered: outer.params,
      balance: this.expressions(outer, [...path, 'balance'], step.balance, name),
    });
    this.names.push(name);
  }

  private workOf(
    step: WrittenStep,
    key: string | undefined,
    path: YamlPath,
    context: Context,
  ): Pick<Step, 'work'> & Partial<Pick<Step, 'files'>> {
    if (key === undefined || key === 'program')
      return { work: { kind: 'program', name: (step.program ?? step.name).toUpperCase() } };
    const reading: Reading = {
      placeOf: (within, part) => context.placeOf([...path, ...within], part),
      template: (text, at) => resolveTemplate(parseTemplate(text, at), this.scopeOf(context)),
    };
    for (const [name, kind] of this.notation.kinds) {
      if (!(key in kind.schema)) continue;
      const { files, ...work } = kind.read(step as never, reading);
      if (files && Object.keys(step.files).length > 0)
        this.refuse(reading.placeOf(['files'], 'key'), `files cannot stand with ${key}`, 'Make it a step of its own.');
      return { work: { ...work, kind: 'keyed', name }, files };
    }
    const [message] = this.templates(context, [...path, 'message'], step.message);
    const { intake, queue, reply, submit } = step;
    return {
      work: { kind: 'action', message, intake, queue, reply: reply?.toUpperCase(), submit: submit?.toUpperCase() },
    };
  }

  private call({ name, at }: Located, given: Step['params'], context: Context): void {
    const { library, problems } = this;
    const within = [...context.within, name];
    if (context.within.includes(name) || within.length > DEEPEST_CALL) {
      const message = context.within.includes(name) ? `${name} calls itself` : `calls may go ${DEEPEST_CALL} deep`;
      problems.push({ code: 'BAD_PROCEDURE', at, message: `${message}: ${within.join(' > ')}` });
      return;
    }
    const source = collect(problems, () => library?.find(name), at);
    if (library && !source) {
      problems.push({
        code: 'UNKNOWN_PROCEDURE',
        at,
        message: `there is no procedure ${name}`,
        remedy: suggest(name, library.names()),
      });
    }
    const read = source && collect(problems, () => parseYaml(source.text, source.file, this.notation.procedure));
    if (!read) return;
    this.sources.set(name, source);

    const params = bindParameters({ name, at }, read.value.params, given, problems);
    this.addAll(read.value.steps, { ...context, params, within, placeOf: read.placeOf });
  }
}
