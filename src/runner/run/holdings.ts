/** What each data set will hold as a job goes on, as far as its layout goes. What cannot be told counts as empty. */
import { isCluster, ownerOf, splitMember } from '../../catalog/attributes.js';
import { ignoreUserError } from '../../common/errors.js';
import { type Gate, rulesOut } from '../../job/gate.js';
import type { Found } from '../../job/plan/found-files.js';
import type { Plan } from '../../job/plan/plan.js';
import { type DdDataset, showSource, withMember } from '../../job/step-files.js';
import type { RunView } from '../step/run-view.js';
import { StepView } from '../step/step-view.js';

export interface Holding {
  /** Several for a whole group. */
  readonly parts: readonly Found[];
  /** Its layout, even if it has no records. */
  readonly layout?: string;
  readonly cluster?: { readonly reusable: boolean };
  /** The data set that an alias or a path stands for. */
  readonly leadsTo?: string;
}

/** A step has written one name, or has left several of which the catalog now says nothing. */
type Effect = { readonly gate: Gate } & (
  | { readonly kind: 'wrote'; readonly name: string; readonly holding: Holding }
  | { readonly kind: 'unsettled'; readonly covers: (name: string) => boolean }
);

const NOTHING: Holding = { parts: [] };

export class Holdings {
  private readonly cataloged = new Map<string, Holding>();
  /** What the steps so far have done, in order. */
  private readonly effects: Effect[] = [];
  private gate: Gate = { when: 'always' };

  constructor(
    private readonly plan: Plan,
    private readonly view: RunView,
  ) {}

  /** Goes on to a step, which sees nothing of the steps that cannot run along with it. */
  enter(gate: Gate): void {
    this.gate = gate;
  }

  async of(dataset: DdDataset): Promise<Holding> {
    if (dataset.status === 'new') return this.leftBySteps(dataset) ?? NOTHING;
    return this.under(await this.behind(dataset));
  }

  /** Its own name, or the one that it leads to. */
  async nameOf(dataset: DdDataset): Promise<string> {
    return (await this.behind(dataset)).name;
  }

  /** Whether a step so far has written it. */
  isWritten(dataset: DdDataset): boolean {
    return this.lastEffectOn(dataset)?.kind === 'wrote';
  }

  async put(named: DdDataset, holding: Holding): Promise<void> {
    const dataset = named.status === 'new' ? named : await this.behind(named);
    const { relative, member, name } = dataset;
    const shifts = relative !== undefined && this.plan.job.generations === 'step';
    const isWhole = relative === undefined && member === undefined && !splitMember(name);
    if (shifts || isWhole) this.forget((other) => other === ownerOf(name));
    const shown = showSource(shifts ? { ...dataset, relative: 0 } : dataset);
    this.effects.push({ kind: 'wrote', gate: this.gate, name: shown, holding });
  }

  /** With their members and generations. */
  forget(matches: (name: string) => boolean): void {
    const covers = (name: string): boolean => matches(name) || matches(ownerOf(name));
    this.effects.push({ kind: 'unsettled', gate: this.gate, covers });
  }

  private lastEffectOn(dataset: DdDataset): Effect | undefined {
    const shown = showSource(dataset);
    const touches = (effect: Effect): boolean =>
      effect.kind === 'wrote' ? effect.name === shown : effect.covers(shown) || effect.covers(dataset.name);
    return this.effects.findLast((effect) => touches(effect) && !rulesOut(effect.gate, this.gate));
  }

  private leftBySteps(dataset: DdDataset): Holding | undefined {
    const effect = this.lastEffectOn(dataset);
    return effect && (effect.kind === 'wrote' ? effect.holding : NOTHING);
  }

  private async behind(dataset: DdDataset): Promise<DdDataset> {
    const { leadsTo } = await this.under(dataset);
    return leadsTo === undefined ? dataset : { ...dataset, name: leadsTo, member: undefined };
  }

  private async under(dataset: DdDataset): Promise<Holding> {
    const shown = showSource(dataset);
    const left = this.leftBySteps(dataset);
    if (left) return left;
    const holding = this.cataloged.get(shown) ?? (await this.lookUp(dataset));
    this.cataloged.set(shown, holding);
    return holding;
  }

  private async lookUp(dataset: DdDataset): Promise<Holding> {
    const view = new StepView(this.view, this.plan);
    // To locate a library is to list all its members.
    const isWhole = dataset.member === undefined && dataset.relative === undefined;
    if (isWhole) await view.see([{ name: dataset.name, alone: true }]);
    if (view.entries.get(dataset.name)?.organization === 'library') return NOTHING;
    const name = await view.locate(dataset).catch(ignoreUserError);
    const { entries } = view;
    const own = name === undefined ? '' : withMember({ ...dataset, name });
    const entry = entries.resolve(own);
    if (!entry) return NOTHING;
    const { cluster } = entries.behind(entry);
    if (cluster.name !== own && dataset.relative === undefined) return { parts: [], leadsTo: cluster.name };
    const all = entry.organization === 'group' ? entries.generationsOf(entry.name) : [cluster];
    return {
      parts: all.flatMap(({ name: label, format, layout, layoutAssumed, records }) =>
        format && records > 0 ? { label, format, layout, layoutAssumed } : [],
      ),
      layout: cluster.layout,
      cluster: isCluster(cluster) ? { reusable: cluster.reusable ?? false } : undefined,
    };
  }
}
