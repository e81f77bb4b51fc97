/**
 * The data sets that a run has put a deck's cards into, so that one step's refusal is not taken to mean that nothing
 * was posted. A file of nothing but cards, through which they reach that step, is only a stage on the way.
 */
import type { Version } from '../../catalog/schema.js';
import type { StepRecord } from '../history/run-record.js';
import { ABSENT, ITSELF, PASSED, PERHAPS, type Presence } from './presence.js';

export interface Posting {
  readonly step: string;
  readonly dataset: string;
  /** False where the step hides its work, or where only the amounts agree. */
  readonly isCertain: boolean;
}

interface Update {
  readonly step: StepRecord;
  readonly version: Version;
  cards: Presence;
  /** Whether it may be a stage. */
  readonly isCardFile: boolean;
}

export class Postings {
  private readonly updates: Update[] = [];
  /** By version: the versions that it was made from, however many steps back. */
  private readonly routes = new Map<number, ReadonlySet<number>>();

  /** Gives what other steps have posted of a card. It answers for the later ones too, once they have been added. */
  enter(step: StepRecord): (card: number) => Posting | undefined {
    const inputs = step.files.filter(({ use }) => use === 'input');
    const route = new Set(inputs.flatMap(({ version }) => [version.id, ...(this.routes.get(version.id) ?? [])]));
    for (const { use, version } of step.failed ? [] : step.files) {
      if (use !== 'output') continue;
      this.routes.set(version.id, route);
      // The new version says for itself which cards it still has.
      for (const old of this.updates.filter((each) => each.version.name === version.name && route.has(each.version.id)))
        old.cards = old.cards.map((presence) => (presence === ITSELF ? ABSENT : presence));
    }
    const before = this.updates
      .filter(({ version, isCardFile }) => !(isCardFile && route.has(version.id)))
      .map((update) => ({ ...update }));
    const first = this.updates.length;
    return (card) => {
      const others = [...before, ...this.updates.slice(first).filter((update) => update.step !== step)];
      const having = (least: number): Update | undefined => others.find(({ cards }) => (cards[card] ?? ABSENT) > least);
      const certain = having(PERHAPS);
      const found = certain ?? having(PASSED);
      return found && { step: found.step.name, dataset: found.version.name, isCertain: certain !== undefined };
    };
  }

  add(update: Update): void {
    this.updates.push(update);
  }

  /** The file of cards in which one of these steps would have found a card, if it has gone into nothing else. */
  stageOf(card: number, skipped: readonly StepRecord[]): { dataset: string; reader: StepRecord } | undefined {
    const having = this.updates.filter(({ cards }) => (cards[card] ?? ABSENT) > PERHAPS);
    const last = having.at(-1);
    if (!last || having.some(({ isCardFile }) => !isCardFile)) return undefined;
    const dataset = last.version.name;
    const reader = skipped.find(
      ({ position, wouldRead }) => position > last.step.position && wouldRead?.includes(dataset),
    );
    return reader && { dataset, reader };
  }
}
