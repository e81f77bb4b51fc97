/** Plans a job against a site's programs, layouts and catalog. */
import { ownerOf, splitMember } from '../../catalog/attributes.js';
import type { CalendarDate } from '../../common/dates.js';
import { ignoreUserError, UserError } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';
import { shapeOfInput, siteDeclarations } from '../../job/datasets.js';
import type { Action, Job, ProgramCall, Step } from '../../job/model.js';
import { knownParameters, type Parameters } from '../../job/parameters.js';
import { datasetsOf, isRead, type NamedFile, touching, type WiringContext } from '../../job/plan/file-names.js';
import type { Cataloged } from '../../job/plan/follow-files.js';
import { binderOf, type Plan, type PlannedStep, planJob, reportsOf, type Surveyed } from '../../job/plan/plan.js';
import type { Survey } from '../../job/plan/survey.js';
import { type DdDataset, isTemporary, withMember } from '../../job/step-files.js';
import { todays } from '../../records/layout/layout-rules.js';
import type { Layouts } from '../../records/layout/layouts.js';
import { isReportNamed } from '../../spool/spool-files.js';
import { CONSOLE_REPORT } from '../../steps/files/printing.js';
import { KINDS, kindBuiltInAs } from '../../steps/kind-table.js';
import { inputNamed } from '../decks/decks.js';
import type { Session } from '../session.js';
import { distributionOf } from '../step/distribution.js';
import { RunView } from '../step/run-view.js';
import { StepView } from '../step/step-view.js';
import { distributionSteps } from './distribution-steps.js';
import { findJob } from './find-job.js';
import { loadJob } from './load-job.js';
import { surveyStep } from './survey-step.js';

const NO_FILES: Survey = { writes: [] };
const STILL_TO_LINK: Survey = {
  writes: [],
  ownLayouts: { kind: 'unknown', why: 'the job links the program that reads it, which is checked only at its step' },
};

/** A follow-on job takes the parameters that the step gives it, and those that nothing else would. */
async function surveyAction(session: Session, job: Job, step: Step, { reply, submit }: Action): Promise<Surveyed> {
  if (reply && !job.params.some(({ name }) => name === reply)) {
    const remedy = 'Declare it under params, with no default.';
    throw new UserError({ code: 'UNKNOWN_PARAMETER', message: `${job.name} has no parameter ${reply}`, remedy });
  }
  if (submit === undefined) return { survey: NO_FILES, taker: { name: 'a message', params: [] } };
  // JCL takes whichever symbols it is given. Their values are not known yet, and any word shows where they are used.
  const submits = await loadJob(session, submit, {
    params: Object.fromEntries(step.params.map(({ name }) => [name, 'A'])),
  });
  const known = knownParameters(submits, session.site.settings);
  const params = submits.params.filter(
    (each) => step.params.some((given) => given.name === each.name) || !(each.name in known || each.calendar),
  );
  return { survey: NO_FILES, taker: { name: submit, params }, submits };
}

/** Whether an earlier step may put the program into one of the step's libraries, so that it cannot be loaded yet. */
const isLinkedBefore = (work: ProgramCall, earlier: readonly PlannedStep[]): boolean =>
  work.linked || binderOf(work, earlier) !== undefined;

/** By today's layout. Whether that may read it depends on where the run starts, so check-layouts.ts decides. */
async function catalogedAs(view: StepView, layouts: Layouts, dataset: DdDataset): Promise<Cataloged | undefined> {
  const name = ownerOf(dataset.name);
  await view.see([{ name: withMember({ ...dataset, name }), alone: true }]);
  const { entries } = view;
  const whole = entries.resolve(name);
  const newest = whole?.organization === 'group' ? entries.generationsOf(whole.name)[0] : undefined;
  if (!whole || (!newest && !view.found.get(whole.name)?.version)) return undefined;
  const member = dataset.member === undefined ? undefined : entries.get(`${whole.name}(${dataset.member})`);
  const { format, layout } = entries.behind(member ?? newest ?? whole).cluster;
  return { organization: whole.organization, shape: format && { format, layout: todays(layouts, layout) } };
}

/** Its load libraries, the data sets that its control statements name, and whatever those and its own are tied to. */
async function touchedBy(
  view: RunView,
  { work, at }: Step,
  survey: Survey,
  own: readonly NamedFile[],
): Promise<NamedFile[]> {
  const libraries = ((work.kind === 'program' && work.libraries) || []).filter((name) => !isTemporary(name));
  const commanded = (survey.names ?? [])
    .filter(({ name }) => !/[*%]/.test(name))
    .map(({ name, written }) => touching(name, written ? 'either' : 'input', at));
  const tied: NamedFile[] = [];
  for (const { name, relative, use, at: place, status } of datasetsOf([...own, ...commanded])) {
    if (relative !== undefined || splitMember(name)) continue;
    // What is deleted takes its aliases with it.
    const found = await view.find([{ name, alone: true, tied: status !== 'any' && use !== 'input' }]);
    const others = new Set([...found.keys()].map(ownerOf).filter((owner) => owner !== ownerOf(name)));
    for (const owner of others) tied.push(touching(owner, use === 'input' ? use : 'either', place));
  }
  return [...libraries.map((name) => touching(name, 'input', at)), ...commanded, ...tied];
}

/** A program with no contract may print under any name, so then only the run can tell. */
function checkPrinted(wanted: readonly string[], earlier: readonly PlannedStep[]): void {
  if (wanted.length === 0 || earlier.some(({ step, survey }) => step.work.kind !== 'action' && !survey.contract))
    return;
  const printed = earlier.flatMap((each) =>
    [...reportsOf(each), CONSOLE_REPORT].map((name) => ({ step: each.step.name, name })),
  );
  const unknown = wanted.find((name) => !printed.some((report) => isReportNamed(report, name)));
  if (unknown === undefined) return;
  const remedy = suggest(unknown, new Set(printed.map(({ name }) => name)));
  throw new UserError({ code: 'REPORT_NOT_FOUND', message: `no earlier step prints ${unknown}`, remedy });
}

/** Finds, before any lock is held, a value that would be lost as its version is carried to today's layout. */
async function checkCarries(now: RunView, plan: Plan): Promise<void> {
  const written = new Set<string>();
  for (const { files } of plan.steps) {
    const datasets = datasetsOf(files);
    for (const dataset of datasets.filter((each) => isRead(each) && !written.has(ownerOf(each.name)))) {
      const view = new StepView(now, plan);
      // A fault in its name is reported elsewhere.
      const name = await view.locate(dataset).catch(ignoreUserError);
      const { file } = view.found.get(withMember({ ...dataset, name: name ?? '' })) ?? {};
      if (file?.carry) await (await import('../datasets/carry.js')).checkCarry(file, file.carry);
    }
    for (const { name, use } of datasets) if (use !== 'input') written.add(ownerOf(name));
  }
}

export async function planAtSite(
  session: Session,
  job: Job,
  params: Parameters,
  date?: CalendarDate,
  { withoutData = false } = {},
): Promise<Plan> {
  const { site, catalog } = session;
  const { layouts } = site;
  const takers = new Map([[job.name, job]]);
  const wiring: WiringContext = {
    job,
    layouts,
    declarations: [...job.datasets, ...siteDeclarations(site.root)],
    shapeOfDeck(name, input) {
      const taker = takers.get(name) ?? findJob(site.root, name);
      takers.set(name, taker);
      return shapeOfInput(layouts, inputNamed(taker, input));
    },
  };
  const now = RunView.now(catalog, layouts);
  const plan = await planJob({
    ...wiring,
    params,
    date,
    cataloged: (dataset) => catalogedAs(new StepView(now, wiring), layouts, dataset),
    followedBy: (steps) => distributionSteps(site.settings, job, steps),
    touchedBy: (step, survey, files) => touchedBy(now, step, survey, files),
    async survey(step, files, values, earlier) {
      const { work } = step;
      if (work.kind === 'action') return surveyAction(session, job, step, work);
      const runsOthers = work.kind === 'program' && !work.linked && KINDS.get(kindBuiltInAs(work.name) ?? '')?.calls;
      if (work.kind === 'program' && !runsOthers && isLinkedBefore(work, earlier))
        return { survey: STILL_TO_LINK, taker: { name: work.name, params: [] }, unseen: true };
      const isUnsettled = ({ source }: Pick<NamedFile, 'source'>): boolean =>
        source?.kind === 'cards'
          ? source.input !== undefined
          : source?.kind === 'dataset' &&
            earlier.some((each) =>
              datasetsOf(each.files).some((made) => made.use === 'output' && withMember(source) === withMember(made)),
            );
      const view = new StepView(now, wiring);
      const {
        program: _,
        parm: _parm,
        ...surveyed
      } = await surveyStep(session, {
        job,
        step,
        work,
        files,
        values,
        view,
        isUnsettled,
        isLinkedLater: (call) => isLinkedBefore(call, earlier),
      });
      if (job.rules.faults === 'refuse the run')
        for (const report of Object.keys(surveyed.survey.reports ?? {})) distributionOf(site, job, report);
      checkPrinted(surveyed.survey.transfers?.reports ?? surveyed.survey.readsReports ?? [], earlier);
      return surveyed;
    },
  });
  if (now.hasCarries && !withoutData) await checkCarries(now, plan);
  return plan;
}
