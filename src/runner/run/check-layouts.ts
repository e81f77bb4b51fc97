/**
 * Follows the layouts of a job's records from step to step, so that no run stops halfway for a copybook that has changed.
 * What cannot be known yet is passed over: each step is checked again on the files that it is given.
 */
import { splitMember } from '../../catalog/attributes.js';
import { waitingDecks } from '../../catalog/queries/decks.js';
import { distinct, UserError } from '../../common/errors.js';
import { ofRun, valuesOf } from '../../job/expressions/known-values.js';
import { isShut } from '../../job/gate.js';
import type { NamedFile } from '../../job/plan/file-names.js';
import {
  followLayouts,
  readsAsDescribed,
  remadeAs,
  unlessChanged,
  usesLayouts,
} from '../../job/plan/follow-layouts.js';
import type { Findings, Found, FoundFile } from '../../job/plan/found-files.js';
import type { Plan, PlannedStep } from '../../job/plan/plan.js';
import type { Pass } from '../../job/plan/survey.js';
import { declaredShapeOf } from '../../job/plan/wire-step.js';
import { type DdDataset, showSource, withMember } from '../../job/step-files.js';
import { carriedLayout, isKept, layoutAfterAdding } from '../../records/layout/layout-rules.js';
import { learnOtherTexts } from '../datasets/version-layout.js';
import { heldDecks } from '../decks/decks.js';
import type { Session } from '../session.js';
import { firstDdNamed } from '../step/allocate.js';
import { isAppended } from '../step/dispositions.js';
import { mayBringCode } from '../step/order.js';
import { RunView } from '../step/run-view.js';
import { Holdings } from './holdings.js';
import { surveyLinked } from './linked-programs.js';

type PassOf<Kind> = Extract<Pass, { kind: Kind }>;

/** No control statement makes a utility write to one of these. */
const ONLY_READ = /^(SORTIN\d*|SORTJNF[12]|SYSUT1)$/;

/** Whether records are then found under another name. */
const leadsOn = (pass: Pass): boolean =>
  pass.kind === 'define' ? pass.leadsTo !== undefined : pass.kind === 'records' || pass.kind === 'rename';

const isUnlinked = ({ unseen, survey }: PlannedStep): boolean => Boolean(unseen && survey.ownLayouts);

const datasetsIn = (files: readonly NamedFile[]): DdDataset[] =>
  files.flatMap(({ source }) => (source?.kind === 'dataset' ? source : []));

class LayoutFollower {
  readonly findings: Findings = { problems: [], warnings: [] };
  private readonly holdings: Holdings;

  constructor(
    private readonly plan: Plan,
    private readonly view: RunView,
  ) {
    this.holdings = new Holdings(plan, view);
  }

  /** With the survey of the program that the job links for it, if it has a layout to hold that against. */
  async linked(planned: PlannedStep, earlier: readonly PlannedStep[]): Promise<PlannedStep> {
    this.holdings.enter(planned.step.gate);
    const isWorthIt = isUnlinked(planned) && (await this.found(planned.files)).some(({ layout }) => layout);
    const survey = isWorthIt ? await surveyLinked(this.plan, this.view, planned, earlier) : undefined;
    return survey ? { ...planned, survey, unseen: false } : planned;
  }

  /** Most jobs read only what today's copybooks wrote, and only through those, which leaves nothing to follow. */
  async hasAnythingToFollow(steps: readonly PlannedStep[]): Promise<boolean> {
    if (steps.some(isUnlinked)) return true;
    for (const { survey, files } of steps) {
      const { ownLayouts, passes = [] } = survey;
      const movesMembers = passes.some(({ kind }) => kind === 'members' || kind === 'rename');
      if (ownLayouts?.kind === 'described' || (movesMembers && this.membersNamed().length > 0)) return true;
      const moves = usesLayouts(survey) || passes.some(leadsOn);
      if (moves && (await this.found(files)).some(({ layout }) => isKept(layout))) return true;
    }
    return false;
  }

  async follow(planned: PlannedStep): Promise<void> {
    const { survey, files, step, unseen } = planned;
    this.holdings.enter(step.gate);
    if (survey.passes) for (const pass of survey.passes) await this.pass(planned, pass);
    else await this.whole(planned);
    // Statements or a program that cannot be had yet may write any of the step's own files.
    for (const file of unseen ? files.filter(({ dd }) => !ONLY_READ.test(dd) || isUnlinked(planned)) : [])
      await this.write(file, undefined);
    for (const dataset of datasetsIn(files).filter(({ normal }) => normal === 'delete'))
      this.holdings.forget((name) => name === showSource(dataset));
  }

  private async whole({ survey, taker, files }: PlannedStep): Promise<void> {
    const { plan, holdings } = this;
    const { writes, mayWriteAny, ownLayouts } = survey;
    const isWritten = ({ dd, use }: NamedFile): boolean =>
      use === 'output' || (use === 'either' && (mayWriteAny || writes.includes(dd)));
    const isRead = (file: NamedFile): boolean =>
      !isWritten(file) || readsAsDescribed(survey, file.dd) || (file.use === 'either' && mayWriteAny === true);
    const inputs = usesLayouts(survey) ? await this.found(files.filter(isRead)) : [];
    const isDescribed = ownLayouts?.kind === 'described';
    for (const file of isDescribed ? files.filter(isWritten) : [])
      for (const dataset of datasetsIn([file]))
        inputs.push(...remadeAs(plan, survey, file, (await holdings.of(dataset)).layout));
    if (isDescribed) await learnOtherTexts(this.view.db, plan.layouts, inputs);
    const outputs = followLayouts(plan.layouts, { name: taker.name, survey }, inputs, this.findings);
    // What a program only updates or extends keeps its layout.
    const isRemade = ({ dd }: NamedFile): boolean => !isDescribed || ownLayouts.remakes.includes(dd);
    for (const file of files.filter((each) => isWritten(each) && isRemade(each)))
      await this.write(file, outputs[file.dd], isDescribed ? 'replaces' : undefined);
  }

  private async pass(planned: PlannedStep, pass: Pass): Promise<void> {
    const { holdings } = this;
    if (pass.kind === 'records') return this.records(planned, pass);
    if (pass.kind === 'members') return this.members(planned, pass);
    if (pass.kind === 'delete') return holdings.forget(pass.matches);
    const [named] = datasetsIn(firstDdNamed(planned.files, pass.name));
    if (!named) return;
    if (pass.kind === 'rename') return this.rename(named, pass);
    const [related] = datasetsIn(firstDdNamed(planned.files, pass.leadsTo ?? ''));
    const { parts, cluster } = await holdings.of(named);
    // A name that is taken is not defined again.
    if (parts.length > 0 || cluster) return;
    await holdings.put(named, {
      parts: [],
      cluster: pass.cluster,
      leadsTo: related && (await holdings.nameOf(related)),
    });
  }

  private async records({ taker, files }: PlannedStep, pass: PassOf<'records'>): Promise<void> {
    const inputs = await this.found(pass.reads.flatMap((dd) => firstDdNamed(files, dd)));
    const outputs = followLayouts(this.plan.layouts, { name: taker.name, survey: pass }, inputs, this.findings);
    for (const file of pass.writes.flatMap((dd) => firstDdNamed(files, dd).slice(0, 1))) {
      await this.write(file, outputs[file.dd], pass.toCluster);
      for (const dataset of pass.isConditional ? datasetsIn([file]) : [])
        await this.holdings.put(dataset, { ...(await this.holdings.of(dataset)), parts: [] });
    }
  }

  private async members({ files }: PlannedStep, { to, originsOf }: PassOf<'members'>): Promise<void> {
    const { holdings } = this;
    const [library] = datasetsIn(firstDdNamed(files, to));
    for (const member of library ? this.membersNamed() : []) {
      const target = { ...(library as DdDataset), member, status: 'old' } as const;
      const isThere = holdings.isWritten(target) || (await holdings.of(target)).parts.length > 0;
      const sources = originsOf(member).flatMap(({ dd, member: from, replaces }) =>
        isThere && !replaces ? [] : datasetsIn(firstDdNamed(files, dd)).map((each) => ({ ...each, member: from })),
      );
      for (const source of sources) {
        const holding = await holdings.of(source);
        if (holding.parts.length === 0 && !holdings.isWritten(source)) continue;
        await holdings.put(target, holding);
        break;
      }
    }
  }

  private async rename(named: DdDataset, { name, to, isConditional }: PassOf<'rename'>): Promise<void> {
    const { holdings } = this;
    const members = splitMember(name) ? [] : this.membersNamed();
    const all = [undefined, ...members].map((member) => ({ ...named, member }));
    const held = [];
    for (const dataset of isConditional ? [] : all) held.push({ dataset, holding: await holdings.of(dataset) });
    holdings.forget((other) => other === name || other === to);
    for (const { dataset, holding } of held) await holdings.put({ ...dataset, name: to }, holding);
  }

  /** A library may have thousands, and only those that the job names can be read through a layout. */
  private membersNamed(): string[] {
    const names = this.plan.steps.flatMap(({ files, survey }) => [
      ...datasetsIn(files).flatMap((dataset) => splitMember(withMember(dataset))?.member ?? []),
      ...(survey.passes ?? []).flatMap((pass) => (pass.kind === 'members' ? pass.renamed : [])),
    ]);
    return [...new Set(names)];
  }

  /** Unless `toCluster` says otherwise, a cluster that is not reusable keeps its records. */
  private async write(
    { source, at }: NamedFile,
    offered: Found | undefined,
    toCluster?: PassOf<'records'>['toCluster'],
  ): Promise<void> {
    if (source?.kind !== 'dataset') return;
    const { layouts } = this.plan;
    const { cluster, parts } = await this.holdings.of(source);
    const declared = cluster && toCluster ? undefined : declaredShapeOf(this.plan, source)?.layout;
    const added = offered && { ...offered, layout: carriedLayout(layouts, offered.layout, declared) };
    const isLoaded = cluster && (toCluster ? toCluster === 'adds' : !cluster.reusable);
    const [held] = isLoaded || (isAppended(source) && !(cluster && toCluster)) ? parts : [];
    const joined =
      held && added && unlessChanged(this.findings.problems, at, () => layoutAfterAdding(layouts, held, added));
    const found = held ? { ...held, layout: joined ?? held.layout } : added;
    await this.holdings.put(source, { parts: found ? [found] : [], layout: found?.layout, cluster });
  }

  private async found(files: readonly NamedFile[]): Promise<FoundFile[]> {
    const all: FoundFile[] = [];
    for (const { dd, at, source } of files) {
      const held = source?.kind === 'cards' && source.input ? this.view.decksFor(source.input) : [];
      const decks = held.map((deck) => ({ ...deck, ...deck.carry?.seenAs }));
      const parts = source?.kind === 'dataset' ? (await this.holdings.of(source)).parts : decks;
      all.push(...parts.map((part) => ({ ...part, dd, at })));
    }
    return all;
  }
}

async function layoutFindings(
  plan: Plan,
  view: RunView,
  mayCompile: () => Promise<boolean>,
  from = 0,
): Promise<Findings> {
  const follower = new LayoutFollower(plan, view);
  const values = valuesOf(() => ofRun(plan.job, plan.params));
  const steps = plan.steps.slice(from).filter(({ step }) => !isShut(step.gate, values));
  for (const [index, planned] of (await follower.hasAnythingToFollow(steps)) ? steps.entries() : []) {
    const mayLook = isUnlinked(planned) && (await mayCompile());
    await follower.follow(mayLook ? await follower.linked(planned, steps.slice(0, index)) : planned);
    // Unseen statements of a utility that takes data sets by name can change any.
    const isBlind = planned.unseen && planned.survey.names;
    if (isBlind || planned.files.some(({ use, source }) => use !== 'input' && !source)) break;
  }
  return { problems: distinct(follower.findings.problems), warnings: distinct(follower.findings.warnings) };
}

/** `from` is the first step that will run. */
export async function refuseChangedLayouts(session: Session, plan: Plan, view: RunView, from?: number): Promise<void> {
  const { problems } = await layoutFindings(plan, view, () => mayBringCode(session, view), from);
  if (problems.length > 0) throw new UserError(problems);
}

/** What a run would be refused for, or warned of, if it started now. */
export async function layoutFindingsNow({ catalog, site }: Session, plan: Plan): Promise<Findings> {
  const { layouts, settings } = site;
  const decks = await heldDecks(catalog, catalog.db, layouts, await waitingDecks(catalog.db, plan.job.name));
  const view = RunView.now(catalog, layouts, decks);
  return layoutFindings(plan, view, async () => settings.jcl.compile !== 'never');
}
