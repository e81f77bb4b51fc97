/** A job may use any data set that it names itself. What a parameter or a symbol names, its sender must have a right to. */
import { ownerOf, splitMember } from '../catalog/attributes.js';
import type { CalendarDate } from '../common/dates.js';
import { listOf } from '../common/wording.js';
import { fill, isSettled } from '../job/expressions/evaluate.js';
import { ofRun, valuesOf } from '../job/expressions/known-values.js';
import { partsOfText } from '../job/jcl/read-jcl-job.js';
import type { Job } from '../job/model.js';
import { knownParameters, type Parameters } from '../job/parameters.js';
import { templateFor } from '../job/plan/check-step.js';
import { choicesIn, mentions, sourcesOf } from '../job/plan/choices.js';
import type { NamedFile } from '../job/plan/file-names.js';
import type { Plan, PlannedStep } from '../job/plan/plan.js';
import { isTemporary } from '../job/step-files.js';
import type { RunRecord } from '../runner/history/run-record.js';
import { loadJob } from '../runner/jobs/load-job.js';
import { planAtSite } from '../runner/jobs/plan-job.js';
import { jobFor } from '../runner/jobs/recorded-job.js';
import type { Session } from '../runner/session.js';
import { catalogedVersions } from '../runner/step/entries.js';
import { businessDateFor } from '../site/business-date.js';
import type { Caller } from './caller.js';
import { forbidden } from './denial.js';
import type { Level } from './rights.js';

/** A job's decks are data sets with names like DECK00012. */
const ANY_DECK = 'DECK';

const MOST_FOLLOWED = 50;

interface Asked {
  readonly plan: Plan;
  /** The job as it reads without the sender's parameters, and the names of those. */
  readonly usual: Job;
  readonly chosen: ReadonlySet<string>;
  readonly date: CalendarDate;
}

/** A fault tells of a data set, such as that it is absent, so rights are checked first. */
const planDespiteFaults = (session: Session, job: Job, params: Parameters, date: CalendarDate): Promise<Plan> =>
  planAtSite(session, { ...job, rules: { ...job.rules, faults: 'stop the step' } }, params, date);

/** Gathers the rights that some parameters need and that their sender lacks. */
class Needs {
  readonly lacking = new Set<string>();
  private readonly followed = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly caller: Caller,
  ) {}

  /** `undecided` are chosen too, but have no value yet. */
  async ofNewRun(
    name: string,
    given: Parameters,
    date: CalendarDate,
    more: { undecided?: readonly string[]; edit?: string | true } = {},
  ): Promise<void> {
    const { session } = this;
    const { undecided = [], edit } = more;
    const job = await loadJob(session, name, { date, params: given });
    const own = knownParameters(job, session.site.settings, {}, date);
    const all = knownParameters(job, session.site.settings, given, date);
    const asked = Object.keys(given).map((key) => key.toUpperCase());
    const chosen = new Set([...asked.filter((key) => all[key] !== own[key]), ...undecided]);
    if (chosen.size === 0) return;
    const without = (names: Iterable<string>): Parameters =>
      Object.fromEntries(Object.entries(all).filter(([key]) => ![...names].includes(key)));
    const usual = await loadJob(session, name, { date, params: without(chosen), despiteFaults: true });
    const plan = await planDespiteFaults(session, job, without(undecided), date);
    const input = job.inputs.find((each) => edit === true || each.name === edit?.toUpperCase());
    const steps = edit
      ? plan.steps.slice(0, job.steps.findIndex((step) => step.name === input?.edit?.name) + 1)
      : plan.steps;
    await this.ofPlan({ plan: { ...plan, steps }, usual, chosen, date });
  }

  async ofPlan(asked: Asked): Promise<void> {
    const { plan, usual, chosen, date } = asked;
    const values = valuesOf(() => ofRun(plan.job, plan.params, date));
    const known = new Set([...partsOfText(usual.text).members.values()].map(({ file }) => file));
    for (const { file } of partsOfText(plan.job.text).members.values()) {
      const library = known.has(file) ? undefined : splitMember(file)?.library;
      if (!library || this.session.site.settings.jcl.proclib.includes(library)) continue;
      this.need('READ', library);
      if (this.mayRewrite(library)) this.needAll('UPDATE', '');
    }
    let isSteered = false;
    for (const [position, planned] of plan.steps.entries()) {
      const { files, controls, ...choices } = choicesIn(planned, usual, chosen, values);
      // An earlier step may pass on what was chosen as this one's control statements.
      const work: boolean = choices.work || (isSteered && Boolean(planned.unseen && planned.controls?.length));
      for (const file of files) await this.needFile(file, file.use === 'input' ? 'READ' : 'UPDATE', file.begins);
      // To choose where records go, or what is done with them, is to read them.
      const diverts = files.some(
        ({ use, source }) =>
          source?.kind !== 'dummy' && (use !== 'input' || source?.kind !== 'dataset' || isTemporary(source.name)),
      );
      for (const file of work || diverts ? sourcesOf(plan.steps, position) : []) await this.needFile(file, 'READ', '');
      isSteered ||= work || files.length > 0;
      const submitsText = planned.files.some(({ source }) => source?.kind === 'sysout' && source.internalReader);
      // What it will name cannot be told before it runs.
      if (isSteered && (submitsText || (planned.unseen && planned.survey.names))) this.needAll('UPDATE', '');
      const isRewritable = controls.some(({ source }) => source?.kind === 'dataset' && this.mayRewrite(source.name));
      if (isRewritable && planned.survey.names) this.needAll('UPDATE', '');
      for (const { name, written } of (work && planned.survey.names) || []) {
        const [start = ''] = name.split(/[*%]/);
        if (start === name) await this.needDataset(written ? 'UPDATE' : 'READ', name);
        else this.needAll(written ? 'UPDATE' : 'READ', start);
      }
      await this.ofFollowOn(planned, asked);
    }
  }

  private async ofFollowOn({ step, submits, taker }: PlannedStep, { plan, chosen, date }: Asked): Promise<void> {
    const values = valuesOf(() => ofRun(plan.job, plan.params, date));
    const given: Record<string, string> = {};
    const undecided: string[] = [];
    for (const { name } of submits ? taker.params : []) {
      const template = templateFor(plan.job, step, name);
      if (!template || !mentions(template, chosen)) continue;
      if (isSettled(template, values)) given[name] = fill(template, values);
      else undecided.push(name);
    }
    const key = JSON.stringify([taker.name, given, undecided]);
    if (!submits || Object.keys(given).length + undecided.length === 0 || this.followed.has(key)) return;
    this.followed.add(key);
    // JCL cannot be read without its symbols, and a chain whose values never repeat cannot be followed to its end.
    if ((undecided.length > 0 && submits.listing !== undefined) || this.followed.size > MOST_FOLLOWED)
      this.needAll('UPDATE', '');
    else await this.ofNewRun(taker.name, given, date, { undecided });
  }

  private async needFile({ source }: NamedFile, level: Level, begins: string): Promise<void> {
    if (!source) this.needAll(level, begins);
    else if (source.kind === 'dataset' && !isTemporary(source.name)) await this.needDataset(level, source.name);
    else if (source.kind === 'cards' && source.input !== undefined) this.needAll('READ', ANY_DECK);
    else if (source.kind === 'deck' && !this.caller.may('UPDATE', 'JOB', source.job))
      this.lacking.add(`UPDATE access to the job ${source.job}`);
  }

  /** An alias or a path needs a right to what it leads to, which is not named to someone who lacks that. */
  private async needDataset(level: Level, name: string): Promise<void> {
    const tied = await catalogedVersions(this.session.catalog.db, [{ name, alone: true }]);
    this.need(level, name);
    if (
      this.caller.may(level, 'DATASET', name) &&
      [...tied.keys()].some((each) => !this.caller.may(level, 'DATASET', each))
    )
      this.lacking.add(`${level} access to what ${ownerOf(name)} leads to`);
  }

  /** The sender could change its statements between this check and the run. */
  private mayRewrite(name: string): boolean {
    return this.caller.may('UPDATE', 'DATASET', name);
  }

  private need(level: Level, name: string): void {
    if (!this.caller.may(level, 'DATASET', name)) this.lacking.add(`${level} access to ${ownerOf(name)}`);
  }

  private needAll(level: Level, start: string): void {
    const covers = (pattern: string): boolean => pattern.endsWith('*') && start.startsWith(pattern.slice(0, -1));
    if (!this.caller.reach[level].some(covers)) this.lacking.add(`${level} access to ${start}*`);
  }
}

async function refuse(
  session: Session,
  caller: Caller,
  job: string,
  look: (needs: Needs) => Promise<void>,
): Promise<void> {
  if (caller.mayRunCode && caller.reach.UPDATE.includes('*')) return;
  const needs = new Needs(session, caller);
  await look(needs);
  if (needs.lacking.size === 0) return;
  throw forbidden(`with those parameters ${job} needs ${listOf([...needs.lacking])}, which you do not have`, job);
}

/** For a run or a schedule. With `edit`, for the check of a deck for that input or the only one, which stops at its edit. */
export async function refuseParameters(
  session: Session,
  caller: Caller,
  { job, params = {}, date, edit }: { job: string; params?: Parameters; date?: CalendarDate; edit?: string | true },
): Promise<void> {
  if (Object.keys(params).length > 0)
    await refuse(session, caller, job, (needs) =>
      needs.ofNewRun(job, params, businessDateFor(session.site, date), { edit }),
    );
}

/** For a restart or a reply, which may have other values than the run has had. */
export function refuseChangedParameters(
  session: Session,
  caller: Caller,
  { record, job, params }: { record: RunRecord; job: Job; params: Parameters },
): Promise<void> {
  const { date } = record.run;
  return refuse(session, caller, job.name, async (needs) => {
    const before = { ...knownParameters(job, session.site.settings, {}, date), ...JSON.parse(record.attempt.params) };
    const chosen = new Set(Object.keys(params).filter((name) => params[name] !== before[name]));
    if (chosen.size === 0) return;
    const usual = await jobFor(session, record, { despiteFaults: true });
    await needs.ofPlan({ plan: await planDespiteFaults(session, job, params, date), usual, chosen, date });
  });
}
