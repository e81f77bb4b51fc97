/** Takes one step of a plan from its conditions to its verdict. Committing what it leaves is the caller's work. */
import { rmSync } from 'node:fs';
import { ownerOf } from '../../catalog/attributes.js';
import { formatWarning, type Problem, UserError } from '../../common/errors.js';
import { fill } from '../../job/expressions/evaluate.js';
import { valuesBehind, whySkipped } from '../../job/gate.js';
import type { Action, KeyedWork, ProgramCall } from '../../job/model.js';
import { describeReply, settleParameters } from '../../job/parameters.js';
import { checkParameters } from '../../job/plan/check-step.js';
import { checkUses, type NamedFile, nameFiles, touching, withUses } from '../../job/plan/file-names.js';
import { madeBy, type PlannedStep } from '../../job/plan/plan.js';
import { isTemporary } from '../../job/step-files.js';
import { ABENDS, Abend, abended } from '../../steps/files/abend.js';
import { kindOf } from '../../steps/kind-table.js';
import { surveyStep } from '../jobs/survey-step.js';
import { checkDatasetsExist } from '../run/needs.js';
import { givenTo, leftBy, readCopybooksAhead } from './account.js';
import { allocate } from './allocate.js';
import { type Course, type Outcome, valuesFor } from './course.js';
import { reportsSoFar } from './earlier-reports.js';
import { NO_RUN } from './entries.js';
import { howItActed, judge } from './judge.js';
import { checkMayBringCode, orderFor, type Prepared, seenBy } from './order.js';
import { type Order, type Performed, perform } from './perform.js';
import { StepView } from './step-view.js';
import { CardTracer } from './trace-cards.js';
import { hasSent, transfersFor } from './transfers.js';

const UNUSABLE = ['DATASET_NOT_FOUND', 'LENGTH_MISMATCH'];
/** These faults have a code of their own, whatever was being done. */
const CODES: Readonly<Record<string, string>> = { DATASET_DAMAGED: ABENDS.damagedInput, CANCELLED: ABENDS.cancelled };

/** Makes a fault in some work the step's abend. */
async function orAbend<T>(code: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw Object.assign(new Abend(CODES[error.code ?? ''] ?? code, error.message), { cause: error });
  }
}

/** Only settles what is to be done. The step's commit does it, or for a follow-on job, the run's end. */
function settleAction(
  course: Course,
  { step, taker, submits }: PlannedStep,
  { message, intake, queue, reply }: Action,
): Outcome {
  const { plan, session, date } = course;
  const values = valuesFor(course);
  const problems: Problem[] = [];
  const given = checkParameters(plan.job, step, taker, values, problems);
  if (problems.length > 0) throw new UserError(problems);
  const submit = submits && {
    job: submits.name,
    params: settleParameters(submits, session.site.settings, given, date),
  };
  const text = message && fill(message, values);
  const asked = plan.job.params.find(({ name }) => name === reply && plan.params[name] === undefined);
  const action = reply
    ? { reply: `${reply}=${plan.params[reply]}${text ? `, to: ${text}` : ''}` }
    : { message: text, intake, queue, submit };
  return { status: 'ran', rc: 0, failed: 0, details: { action }, waitsFor: asked && describeReply(asked, text) };
}

/** Names the step's files and finds its program. */
async function prepare(
  course: Course,
  { step }: PlannedStep,
  work: ProgramCall | KeyedWork,
  wanted?: readonly string[],
): Promise<Prepared> {
  const { session, plan, earlier } = course;
  const { job } = plan;
  const values = valuesFor(course);
  const view = new StepView(course.view, plan);
  const problems: Problem[] = [];
  const named = nameFiles(plan, step, values, problems);
  const surveyed = await orAbend(ABENDS.notLoaded, () =>
    surveyStep(session, { job, step, work, files: named, values, view, wanted }),
  ).catch(async (error: unknown) => {
    // As on z/OS, a step's files are allocated before its program is looked for.
    const files = withUses(named, { writes: [] }, new Set());
    if (job.rules.files === 'as coded') await orAbend(job.rules.unallocated, () => allocate(view, plan, files));
    throw error;
  });
  const { survey } = surveyed;
  const files = withUses(named, survey, new Set(survey.mayWriteAny ? madeBy(plan.steps.slice(0, earlier.length)) : []));
  if (job.rules.files === 'exact') checkUses(files, problems);
  if (problems.length > 0) throw new Abend(job.rules.unallocated, new UserError(problems).message);
  return { ...surveyed, step, files, values, view };
}

/** Its own files, and those that its control statements name. */
const allFilesOf = ({ files, survey, step }: Prepared): NamedFile[] => [
  ...files,
  ...(survey.names ?? []).map(({ name, written }) => touching(name, written ? 'either' : 'input', step.at)),
];

/** A step can work out names as it goes, so its sender's rights and its locks are checked again on what it changed. */
async function checkChanges(course: Course, { step }: Prepared, performed: Performed): Promise<Performed> {
  const { view } = course;
  const names = [...performed.changed].flatMap(([name, after]) =>
    after?.entry.passed || isTemporary(name) ? [] : name,
  );
  try {
    const barred = names.find((name) => !view.may('UPDATE', name));
    if (barred) throw new Abend(ABENDS.forbidden, `the job's sender has no UPDATE access to ${ownerOf(barred)}`);
    const written = [...new Set(names.map(ownerOf))].map((name) => touching(name, 'either', step.at));
    await orAbend(ABENDS.allocation, () => course.claim(written));
    return performed;
  } catch (error) {
    if (!(error instanceof Abend)) throw error;
    return { ...performed, end: abended(error.code, error.message).end, changed: new Map() };
  }
}

/** A step commits nothing until it ends, so one that turns out to want more can simply start again with it. */
async function startAgain(
  course: Course,
  planned: PlannedStep,
  { program, view, outside }: Prepared,
  wants: string,
): Promise<Outcome> {
  const { work } = planned.step;
  if (work.kind === 'action') throw new Error('an action has no program');
  const again = await prepare(course, planned, work, [...(program.wanted ?? []), wants]);
  Object.assign(again.view.generations, view.generations);
  // Its intent to act outside is on record already.
  return runProgram(outside ? { ...course, beginOutside: async () => undefined } : course, planned, again);
}

/** Adds to an S0C7 the command that mends its record. A trial, and the check of a deck, leave nothing to mend. */
async function withAdvice(
  { session, view: { run } }: Course,
  { view }: Prepared,
  order: Order,
  performed: Performed,
): Promise<Performed> {
  const { end } = performed;
  if (end.kind !== 'abended' || end.code !== 'S0C7' || run.trial || run.id === NO_RUN) return performed;
  const advice = await (await import('../amend/mending-advice.js')).mendingAdvice(
    session.site.layouts,
    view,
    order,
    performed,
  );
  return advice ? { ...performed, end: { ...end, message: `${end.message}\n${advice}` } } : performed;
}

async function runProgram(course: Course, planned: PlannedStep, prepared: Prepared): Promise<Outcome> {
  const { session, lease, plan, run, omissions } = course;
  const { step, program, survey, outside, files, view } = prepared;
  const counted = course.countedAs?.();
  // The check of a deck has no run, and would leave the transaction open.
  const isRolledBack = run.trial && outside?.isTransaction && course.view.run.id !== NO_RUN;
  const isOmitted = counted !== undefined || (outside !== undefined && run.trial && !isRolledBack);
  await orAbend(ABENDS.allocation, () => course.claim(files));
  const order = await orAbend(plan.job.rules.unallocated, () => orderFor(course, prepared));
  await orAbend(ABENDS.allocation, () => course.claim(seenBy(prepared)));
  await orAbend(ABENDS.notLoaded, async () => {
    if (survey.bringsCode || program.foundBy === 'library') await checkMayBringCode(course);
    if (!isOmitted) await session.programs.prepare(program);
  });
  const beginOutside = outside && !isRolledBack ? (): Promise<void> => course.beginOutside(step.name) : undefined;
  const tracer = await CardTracer.of(course, kindOf(program).cards, order);
  const more = isOmitted ? { program: 'omitted' as const } : { beginOutside, traced: tracer?.traced };
  const sending =
    survey.transfers && !isOmitted ? await orAbend(ABENDS.damagedInput, () => transfersFor(course, prepared)) : {};
  const earlierReports = await orAbend(ABENDS.damagedInput, () => reportsSoFar(course, survey.readsReports));
  readCopybooksAhead(session.site, order);
  const ran = await perform(session, lease, { ...order, ...more, earlierReports, ...sending });
  if (ran.wants !== undefined && !session.signal.aborted) {
    rmSync(ran.folder, { recursive: true, force: true });
    return startAgain(course, planned, prepared, ran.wants);
  }
  // An entry that was made and dropped within the step changes nothing.
  const real = [...ran.changed].filter(([name, after]) => after || view.found.get(name)?.file);
  const performed = await checkChanges(course, prepared, { ...ran, changed: new Map(real) });
  const left = leftBy(prepared, order, performed);
  const { generations } = view;
  if (isOmitted && performed.end.kind === 'returned') {
    omissions.leaveOut(step, [...planned.files, ...allFilesOf(prepared)]);
    const why = run.trial ? 'a trial leaves it out' : 'an operator said to count it as done';
    const details = {
      generations,
      changed: real.map(([name]) => name),
      omitted: true,
      reason: `it acts outside the site, and ${why}`,
    };
    const ending = counted === undefined ? ({ status: 'skipped' } as const) : ({ status: 'ran', rc: counted } as const);
    return { ...ending, failed: 0, details, left: { ...left, inputs: [], texts: [] } };
  }
  omissions.supply(files);
  const { given, texts } = givenTo(session.site, prepared, order, left);
  const traced = await tracer?.follow(performed, left.changes);
  const notices = survey.idle?.notice === undefined ? [] : [survey.idle.notice];
  for (const notice of notices) session.notice(`${step.name}: ${notice}`);
  const isUntouched = isOmitted || (outside?.isTransaction && performed.outside === 'untouched');
  const details = {
    given,
    generations,
    records: performed.records,
    totals: performed.totals,
    messages: [
      ...notices,
      ...performed.messages,
      ...[...(survey.warnings ?? []), ...order.warnings].map(formatWarning),
    ],
    acted:
      outside && !isRolledBack
        ? howItActed(isUntouched ? { ...performed, unstarted: true } : performed, step.accept)
        : undefined,
    uncommitted: performed.outside === 'uncommitted' || undefined,
    sent: (survey.transfers && (await hasSent(course, step.name))) || undefined,
    extended: performed.extended,
    cards: traced?.cards,
  };
  const outcome = judge(course, planned, await withAdvice(course, prepared, order, performed), details, {
    ...left,
    texts: [...texts, ...(traced?.texts ?? [])],
  });
  const changed = outcome.failed && outcome.status === 'ran' ? [] : [...ran.changed.keys()];
  return { ...outcome, details: { ...outcome.details, changed } };
}

const isUpdating = ({ use, source }: NamedFile): boolean =>
  use !== 'input' && (!source || source.kind === 'deck' || (source.kind === 'dataset' && !isTemporary(source.name)));

/** What the receipts of a run's decks need to know of a step that it skips. */
function missedBy(course: Course, { step, files }: PlannedStep, reason: string): Outcome['details'] {
  if (!files.some(isUpdating)) return {};
  return {
    wouldUpdate: true,
    wouldRead: files.flatMap(({ use, source }) =>
      use !== 'output' && source?.kind === 'dataset' && !isTemporary(source.name) ? source.name : [],
    ),
    found: valuesBehind(reason, step.gate, (before) => valuesFor(course, { before })),
  };
}

async function attempt(course: Course, planned: PlannedStep): Promise<Outcome> {
  const { plan, earlier, omissions, view } = course;
  const { step } = planned;
  const { work } = step;
  const { unusable, rules } = plan.job;
  const skipped = (reason: string, omitted?: true): Outcome => ({
    status: 'skipped',
    failed: 0,
    details: { reason, omitted, ...(view.hasDecks && missedBy(course, planned, reason)) },
  });
  const lacking = (files: readonly NamedFile[]): Outcome | undefined => {
    const needed = course.run.trial && omissions.neededBy(step, files);
    if (needed) omissions.leaveOut(step, files);
    return needed ? skipped(`it needs ${needed}, and a trial leaves that step out`, true) : undefined;
  };
  if (unusable !== undefined && earlier.length === 0)
    await orAbend(rules.unallocated, () => checkDatasetsExist(plan, view));
  const reason = whySkipped(step.gate, earlier, (before) => valuesFor(course, { before }));
  // A condition on what was left out decides nothing.
  if (reason) return (omissions.neededBy(step, []) && lacking(planned.files)) || skipped(reason);
  const unfit = lacking(planned.files);
  if (unfit) return unfit;
  if (work.kind === 'action') return orAbend(rules.unallocated, () => settleAction(course, planned, work));
  const prepared = await prepare(course, planned, work);
  return lacking(allFilesOf(prepared)) ?? runProgram(course, planned, prepared);
}

export async function takeStep(course: Course, planned: PlannedStep): Promise<Outcome> {
  try {
    return await attempt(course, planned);
  } catch (error) {
    if (!(error instanceof Abend)) throw error;
    const { unusable } = course.plan.job;
    const failure = { failed: 1, details: { reason: error.message } } as const;
    return unusable !== undefined && error.cause instanceof UserError && UNUSABLE.includes(error.cause.code ?? '')
      ? { ...failure, status: 'ran', rc: unusable }
      : { ...failure, status: 'abended', abend: error.code };
  }
}
