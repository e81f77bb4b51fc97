/** Looks ahead to a program that a job compiles, links and then runs, so that its layouts can be checked at the start. */
import { ownerOf } from '../../catalog/attributes.js';
import { ignoreUserError } from '../../common/errors.js';
import type { NamedFile } from '../../job/plan/file-names.js';
import { binderOf, type Plan, type PlannedStep } from '../../job/plan/plan.js';
import type { Survey, TextReader } from '../../job/plan/survey.js';
import { isTemporary, showSource, withMember } from '../../job/step-files.js';
import type { Allocation } from '../../steps/files/request.js';
import type { RunView } from '../step/run-view.js';
import { StepView } from '../step/step-view.js';

const partsOf = ({ files }: PlannedStep, dd: string | undefined): NamedFile[] =>
  files.filter((file) => file.dd === dd && file.source?.kind !== 'dummy');

const mayChange = ({ files }: PlannedStep, name: string): boolean =>
  files.some(
    ({ use, source }) => use !== 'input' && source?.kind === 'dataset' && ownerOf(source.name) === ownerOf(name),
  );

/** The step whose object is all that the binder is given. */
function compilerFor(binder: PlannedStep, earlier: readonly PlannedStep[]): PlannedStep | undefined {
  const before = earlier.slice(0, earlier.indexOf(binder));
  const compiler = before.findLast(({ survey }) => survey.compiles);
  if (!compiler) return undefined;
  const dd = compiler.survey.compiles?.into;
  const object = partsOf(compiler, dd)[0]?.source;
  const linked = partsOf(binder, dd);
  if (object?.kind !== 'dataset' || !isTemporary(object.name) || linked.length !== 1) return undefined;
  // An earlier binder has used up whatever was compiled before it.
  const since = before.slice(before.findLastIndex(({ survey }) => survey.linksInto) + 1);
  const makers = since.filter((each) => mayChange(each, object.name));
  const isLinked = linked[0]?.source !== undefined && showSource(linked[0].source) === showSource(object);
  return isLinked && makers.length === 1 && makers[0] === compiler ? compiler : undefined;
}

/** Gives nothing of a file that a step before the compiler's may change. */
function readerFor(compiler: PlannedStep, before: readonly PlannedStep[], view: StepView): TextReader {
  const settled = async ({ source }: NamedFile, member?: string): Promise<Allocation | undefined> => {
    if (source?.kind === 'cards') return source.input && view.run.decksFor(source.input)[0] ? undefined : source;
    if (source?.kind !== 'dataset' || before.some((each) => mayChange(each, source.name))) return undefined;
    const dataset = member === undefined ? source : { ...source, member };
    const name = await view.locate(dataset);
    return name === undefined ? undefined : { kind: 'dataset', name: withMember({ ...dataset, name }) };
  };
  return async (dd, member) => {
    const parts: Allocation[] = [];
    for (const file of partsOf(compiler, dd)) {
      const part = await settled(file, member);
      if (!part) return undefined;
      const found = member === undefined ? undefined : view.cardsOf(dd, [part]);
      if (found) return found;
      parts.push(part);
    }
    return member === undefined ? view.cardsOf(dd, parts) : undefined;
  };
}

/** `earlier` are the steps that are to run before it. Undefined where only the run will tell. */
export async function surveyLinked(
  plan: Plan,
  view: RunView,
  { step: { work } }: PlannedStep,
  earlier: readonly PlannedStep[],
): Promise<Survey | undefined> {
  const binder = work.kind === 'program' ? binderOf(work, earlier) : undefined;
  const compiler = binder && compilerFor(binder, earlier);
  if (!compiler) return undefined;
  const read = readerFor(compiler, earlier.slice(0, earlier.indexOf(compiler)), new StepView(view, plan));
  // A name that leads nowhere is for the compile step to report.
  return compiler.survey.compiles?.survey(read).catch(ignoreUserError);
}
