/** Gathers all that one step is given: its files as they now are, its program, its parameters and its limits. */

import { ownerOf } from '../../catalog/attributes.js';
import { placesOfRuns } from '../../catalog/queries/queue.js';
import { runById } from '../../catalog/queries/runs.js';
import type { Database } from '../../catalog/schema.js';
import { type Problem, UserError } from '../../common/errors.js';
import { evaluate, fill, type Values } from '../../job/expressions/evaluate.js';
import type { Template } from '../../job/expressions/expression.js';
import type { Step } from '../../job/model.js';
import { checkParameters } from '../../job/plan/check-step.js';
import { type NamedFile, touching } from '../../job/plan/file-names.js';
import type { Survey } from '../../job/plan/survey.js';
import { subsystemsOf } from '../../site/db2.js';
import { SETTINGS_FILE } from '../../site/library.js';
import type { Limits } from '../../site/settings.js';
import { AS_READ } from '../../steps/files/placement.js';
import type { WordType } from '../../steps/files/request.js';
import type { ProgramSurveyed } from '../jobs/survey-step.js';
import type { Session } from '../session.js';
import { type Allocated, allocate } from './allocate.js';
import type { Course } from './course.js';
import { distributionOf } from './distribution.js';
import { NO_RUN } from './entries.js';
import { filesFor } from './found-files.js';
import type { Order } from './perform.js';
import type { RunView } from './run-view.js';
import type { StepView } from './step-view.js';

/** What a sort's process needs beside the memory that it sorts in. */
const SORT_OVERHEAD = 256 * 2 ** 20;

/** A step on its way, with its program found. */
export interface Prepared extends ProgramSurveyed {
  readonly step: Step;
  readonly files: readonly NamedFile[];
  readonly values: Values;
  readonly view: StepView;
}

/** With the memory that it may sort in. Only a step that sorts gets more than the site's limit, to hold that. */
function limitsOf(
  { session, plan, earlier }: Course,
  step: Step,
  { sorts }: Survey,
): { limits: Limits; memory: number } {
  const { limits: usual, sort } = session.site.settings;
  const { time, memory, output, outputLines, space } = { ...usual, ...step.limits };
  const own = step.limits.memory;
  const budget = Math.floor(
    sorts?.memory ?? Math.min(sort.memory ?? memory / 2, (own ?? Number.POSITIVE_INFINITY) / 2),
  );
  const { mostLines } = plan.job;
  const linesLeft =
    mostLines === undefined ? outputLines : earlier.reduce((left, { lines }) => left - lines, mostLines);
  return {
    memory: budget,
    limits: {
      time,
      memory: sorts && own === undefined ? Math.max(memory, budget * 1.5 + SORT_OVERHEAD) : memory,
      output,
      outputLines: Math.max(0, Math.min(outputLines, linesLeft)),
      space,
    },
  };
}

async function cameByQueue(db: Database, id: number): Promise<boolean> {
  if ((await placesOfRuns(db, [id])).size > 0) return true;
  const { parent_run: parent } = await runById(db, id);
  return parent !== null && cameByQueue(db, parent);
}

/** COBOL can do whatever its process can, so a client of the server must not be able to bring its own unasked. */
export async function mayBringCode({ site }: Session, view: RunView): Promise<boolean> {
  const { compile } = site.settings.jcl;
  // The check of a deck has no run, and may have come from anyone.
  const isForeground = async (): Promise<boolean> =>
    view.run.id !== NO_RUN && !(await cameByQueue(view.db, view.run.id));
  return compile === 'always' || (compile === 'foreground' && (await isForeground()));
}

export async function checkMayBringCode({ session, view }: Course): Promise<void> {
  if (await mayBringCode(session, view)) return;
  const { compile } = session.site.settings.jcl;
  throw new UserError({
    code: 'COMPILING_NOT_ALLOWED',
    message: `this site does not let ${compile === 'never' ? 'a job' : 'a queued job'} compile COBOL or run it from a load library`,
    remedy: `Put the source under programs/, or set jcl.compile to always in ${SETTINGS_FILE}.`,
  });
}

function reportsOf({ session, plan }: Course, { reports }: Survey, { dds }: Allocated): Order['reports'] {
  const printed = Object.keys(dds).filter((dd) => dds[dd]?.parts[0]?.kind === 'sysout');
  const titles = Object.entries({ ...reports, ...Object.fromEntries(printed.map((dd) => [dd, reports?.[dd] ?? dd])) });
  return Object.fromEntries(
    titles.map(([dd, title]) => [dd, { title, ...distributionOf(session.site, plan.job, dd) }]),
  );
}

function typeOfWord({ parts: [only = '', more] }: Template, values: Values): WordType {
  const value = typeof only === 'string' || more !== undefined ? '' : evaluate(only, values);
  if (value === undefined) return 'none';
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'flag' : 'number';
}

function forDb2({ session, plan, earlier, isRepeated }: Course, { name }: Step, { db2 }: Survey): Partial<Order> {
  return {
    db2: {
      subsystems: subsystemsOf(session.site.settings),
      namesakes: earlier.filter((each) => each.name === name).length,
      isRepeated: db2 !== undefined && isRepeated?.() === true,
      followsUncommitted: earlier.some(({ uncommitted }) => uncommitted),
      highCodeFails: plan.job.rules.highCode === 'fails the step',
    },
  };
}

/** Throws a UserError when a file is not as the job says. */
export async function orderFor(
  course: Course,
  prepared: Prepared,
): Promise<Order & Pick<Allocated, 'absent' | 'warnings'>> {
  const { session, plan, run, date, time, findings } = course;
  const { step, program, survey, taker, files, values, view, parm } = prepared;
  const problems: Problem[] = [];
  const params = checkParameters(plan.job, step, taker, values, problems);
  if (step.parmDd !== undefined && !step.files.some(({ dd }) => dd === step.parmDd))
    problems.push({
      code: 'FILE_NEEDED',
      at: step.at,
      message: `PARMDD names ${step.parmDd}, and the step has no such DD`,
    });
  if (problems.length > 0) throw new UserError(problems);
  const allocated = await allocate(view, plan, files, { name: taker.name, survey });
  if (step.parmDd !== undefined && parm === undefined)
    throw new UserError({ code: 'FILE_NEEDED', at: step.at, message: `${step.parmDd} holds no parameter` });
  await view.see(survey.names ?? []);
  const words = (step.work.kind === 'keyed' && step.work.words) || [];
  return {
    ...allocated,
    ...limitsOf(course, step, survey),
    program: survey.idle ? 'idle' : program,
    run,
    step: step.name,
    parm: parm ?? '',
    params,
    secrets: prepared.secrets,
    words: words.map((word) => fill(word, values)),
    wordTypes: words.map((word) => typeOfWord(word, values)),
    ...(await filesFor(course.lease, view, allocated, survey)),
    likelyRead: allocated.inputs,
    allocated: Object.fromEntries(view.entries.changed),
    abnormalFrom: step.abnormalFrom,
    reports: reportsOf(course, survey, allocated),
    collate: session.site.settings.sort.collate ?? plan.job.rules.collate,
    encoding: (plan.job.rules.takesSiteEncoding && session.site.settings.jcl.encoding) || AS_READ,
    letterhead: survey.printsDocuments ? session.site.settings.letterhead : undefined,
    accept: step.accept,
    ...(survey.db2 || program.called ? forDb2(course, step, survey) : {}),
    layoutFiles: session.site.layoutFiles,
    date,
    time,
    findings,
  };
}

/** The cataloged data sets that a step sees, which it must have locked. A listing by pattern locks nothing. */
export function seenBy({ step, survey, view }: Prepared): NamedFile[] {
  if (survey.names?.some(({ name }) => /[*%]/.test(name))) return [];
  const versions = [...view.found.values()].flatMap(({ version }) => (version?.kind === 'dataset' ? version : []));
  return [...new Set(versions.map(({ name }) => ownerOf(name)))].map((name) => touching(name, 'input', step.at));
}
