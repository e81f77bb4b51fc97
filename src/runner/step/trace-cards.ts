/** Follows a run's cards through one step, by their places in its files. No record's bytes are touched. */

import { parseNumbered } from '../../catalog/names.js';
import { sha256 } from '../../common/digest.js';
import type { ToldTrail, TracedRecords } from '../../program/trail/card-trail.js';
import type { StepKind } from '../../steps/step-kind.js';
import { renumberingOf } from '../amend/renumbering.js';
import { Trails } from '../history/read-trail.js';
import {
  cardId,
  inPairs,
  isTraced,
  MOST_TRACED,
  type StepCards,
  type StoredSuspense,
  type StoredTrail,
} from '../history/stored-trail.js';
import type { Course, EntryChange } from './course.js';
import { eachCardIn, type HeldFile } from './held-files.js';
import type { Order, Performed } from './perform.js';
import { suspenseOf, waitingIn } from './suspense.js';

/** The cards that each record is or stands for, by its number. */
type Cards = Map<number, readonly number[]>;

interface Input {
  readonly files: readonly HeldFile[];
  readonly cards: Cards;
}

type Findings = Omit<StoredTrail, 'left'> & { readonly left: Map<EntryChange, Cards> };

function add(cards: Cards, record: number, more: readonly number[] = []): void {
  const known = cards.get(record);
  if (more.length > 0) cards.set(record, known ? [...new Set([...known, ...more])] : more);
}

const recordsIn = (inputs: readonly Input[]): number =>
  inputs.flatMap(({ files }) => files).reduce((sum, { records }) => sum + records, 0);

/** Those that earlier runs have left waiting in a suspense file. */
async function waitingCards(trails: Trails, { version }: HeldFile): Promise<[number, number][]> {
  const { step, dd } = (version && (await trails.writerOf(version))) ?? {};
  const { left, suspense } = await trails.of(step);
  const waiting = new Set(suspense?.find((each) => each.dd === dd)?.waiting.map(({ card }) => card));
  return inPairs(left.find((each) => each.dd === dd)?.cards ?? []).filter(([, card]) => waiting.has(card));
}

async function cardsIn(course: Course, trails: Trails, entry: string, file: HeldFile): Promise<[number, number][]> {
  const deck = course.view.isDeck(file) ? parseNumbered('DECK', file.label) : undefined;
  if (deck && isTraced(file)) return Array.from({ length: file.records }, (_, at) => [at + 1, cardId(deck, at + 1)]);
  const writer = course.earlier.findLast(({ changed }) => changed?.includes(entry));
  if (!writer && suspenseOf(course.plan, entry)) return waitingCards(trails, file);
  const left = inPairs((await trails.of(writer)).left.find((each) => each.entry === entry)?.cards ?? []);
  const edits = left.length > 0 && file.version && (await renumberingOf(course.view.db, file.version));
  if (!edits) return left;
  return left.flatMap(([record, card]): [number, number][] => {
    const number = edits.numberOf?.(record);
    return number === undefined ? [] : [[number, card]];
  });
}

/** Records that are alike keep their order in a copy and in a sort, so the third like one out is the third that went in. */
async function matchCopies(sources: readonly Input[], output: HeldFile): Promise<Cards | undefined> {
  if (Math.max(recordsIn(sources), output.records) > 2 * MOST_TRACED) return undefined;
  const alike = new Map<string, { cards: (readonly number[] | undefined)[]; found: number }>();
  for (const { files, cards } of sources) {
    let number = 0;
    for (const file of files)
      await eachCardIn(file, (text) => {
        const group = alike.get(text) ?? { cards: [], found: 0 };
        alike.set(text, group);
        group.cards.push(cards.get(++number));
      });
  }
  const copied: Cards = new Map();
  let isRewritten = false;
  await eachCardIn(output, (text, number) => {
    const group = alike.get(text);
    isRewritten ||= !group;
    add(copied, number, group?.cards[group.found++]);
  });
  // Where only some of a like group came out, nothing says which.
  const isPlain = [...alike.values()].every(({ cards, found }) => found === 0 || found === cards.length);
  return isPlain && !isRewritten ? copied : undefined;
}

export class CardTracer {
  private constructor(
    private readonly course: Course,
    private readonly way: NonNullable<StepKind['cards']>,
    private readonly inputs: ReadonlyMap<string, Input>,
  ) {}

  /** Undefined where the run has no cards, or the step's kind hides what it does with them. */
  static async of(course: Course, way: StepKind['cards'], { dds, files }: Order): Promise<CardTracer | undefined> {
    if (!way || course.run.trial) return undefined;
    const hasCards = course.view.hasDecks || course.earlier.some(({ cards }) => cards?.trail);
    if (!hasCards && ![...files.keys()].some((entry) => suspenseOf(course.plan, entry))) return undefined;
    const trails = new Trails(course.view.db);
    const inputs = new Map<string, Input>();
    for (const [dd, { parts, use }] of Object.entries(dds)) {
      const input = { files: [] as HeldFile[], cards: new Map() };
      for (const part of use === 'output' ? [] : parts) {
        if (part.kind === 'dummy') break;
        const file = part.kind === 'dataset' ? files.get(part.name) : undefined;
        // In-stream records are not counted here, so the places of what follows them are not known.
        if (part.kind === 'cards') break;
        if (!file || part.kind !== 'dataset') continue;
        const before = recordsIn([input]);
        for (const [record, card] of await cardsIn(course, trails, part.name, file))
          add(input.cards, before + record, [card]);
        input.files.push(file);
      }
      inputs.set(dd, input);
    }
    return new CardTracer(course, way, inputs);
  }

  /** Only a step that tells what it does needs to know where the cards are. */
  get traced(): TracedRecords | undefined {
    const holding = [...this.inputs].filter(([, { cards }]) => cards.size > 0);
    return this.way === 'tells'
      ? Object.fromEntries(holding.map(([dd, { cards }]) => [dd, [...cards.keys()]]))
      : undefined;
  }

  /** Gives what the step records of its cards, and the text that this names. */
  async follow(performed: Performed, changes: readonly EntryChange[]): Promise<{ cards?: StepCards; texts: string[] }> {
    const { way, inputs } = this;
    const { trail: told, records } = performed;
    const outputs = changes.filter(({ after }) => after);
    let found: Findings;
    let copied: Record<string, string[]> | undefined;
    if (way !== 'tells') {
      copied = Object.fromEntries(outputs.map(({ dd }) => [dd, [...inputs.keys()].filter((from) => way(from, dd))]));
      found = await this.ofCopies(copied, outputs);
    } else if (told) found = this.ofTold(told, outputs, records);
    else return { texts: [] };
    const left = [...found.left].map(([{ name, dd }, cards]) => ({
      entry: name,
      dd,
      cards: [...cards].flatMap(([record, ids]) => ids.flatMap((id) => [record, id])),
    }));
    const suspense = outputs.flatMap((output) => this.ofSuspense(output, found.left.get(output), told) ?? []);
    const trail: StoredTrail = { ...found, left, suspense };
    const texts = Object.values(trail).some(({ length }) => length > 0) ? [JSON.stringify(trail)] : [];
    return { cards: { copied, trail: texts.map(sha256)[0], suspends: suspense.length > 0 || undefined }, texts };
  }

  private ofSuspense(
    { name, dd, after }: EntryChange,
    cards: Cards | undefined,
    told: ToldTrail | undefined,
  ): StoredSuspense | undefined {
    const { plan } = this.course;
    const declared = suspenseOf(plan, name);
    if (!declared || !after || !cards) return undefined;
    const waiting = waitingIn(plan, declared, after.file, cards);
    const held = new Set([...cards.values()].flat());
    const alike = [...this.inputs.values()].filter(({ files }) =>
      files.some(({ layout }) => layout === after.file.layout),
    );
    const read = told?.remade.includes(dd) ? [] : alike.flatMap((input) => [...input.cards.values()].flat());
    const dropped = read.filter((card) => !held.has(card));
    for (const { card } of waiting) held.delete(card);
    return waiting.length + held.size + dropped.length > 0 ? { dd, waiting, done: [...held], dropped } : undefined;
  }

  private async ofCopies(copied: Record<string, string[]>, outputs: readonly EntryChange[]): Promise<Findings> {
    const left = new Map<EntryChange, Cards>();
    for (const output of outputs) {
      const sources = (copied[output.dd] ?? []).flatMap((dd) => this.inputs.get(dd) ?? []);
      const holdsCards = output.after && sources.some(({ cards }) => cards.size > 0);
      const cards = holdsCards && (await matchCopies(sources, output.after.file));
      if (cards) left.set(output, cards);
    }
    return { left, verdicts: [], strays: [], unread: [] };
  }

  private ofTold(told: ToldTrail, outputs: readonly EntryChange[], records: Performed['records']): Findings {
    const cardsAt = (dd: string, record: number): readonly number[] => this.inputs.get(dd)?.cards.get(record) ?? [];
    const left = new Map<EntryChange, Cards>();
    const idsOf = (traced: TracedRecords): number[] =>
      Object.entries(traced).flatMap(([dd, numbers]) => numbers.flatMap((record) => cardsAt(dd, record)));
    const alsoUsed = new Set(idsOf(told.alsoUsed));
    for (const output of outputs) {
      const { entry, file } = output.after ?? {};
      const cards: Cards = new Map();
      for (const [dd, moved] of Object.entries(told.moved[output.dd] ?? {}))
        for (const [number, from] of inPairs(moved)) add(cards, number, cardsAt(dd, from));
      // What is appended or keyed does not lie where it was written.
      if (entry?.key || file?.records !== records[output.dd])
        for (const id of [...cards.values()].flat()) alsoUsed.add(id);
      else if (cards.size > 0 || (told.moved[output.dd] && suspenseOf(this.course.plan, output.name)))
        left.set(output, cards);
    }
    const verdicts = told.verdicts.flatMap(({ dd, record, verdict, findings }) =>
      cardsAt(dd, record).map((card) => ({ card, verdict, findings })),
    );
    const added = Object.entries(told.added)
      .map(([dd, records]) => ({ dd, cards: idsOf(records) }))
      .filter(({ cards }) => cards.length > 0);
    return { left, verdicts, strays: told.strays, alsoUsed: [...alsoUsed], added, ...this.unused(told, records) };
  }

  /** A card may be in several inputs, and counts by the one of which the program made most. */
  private unused(told: ToldTrail, records: Performed['records']): Pick<StoredTrail, 'unread' | 'passedOver'> {
    const unread = new Set<number>();
    const passed = new Set<number>();
    const used = new Set<number>();
    for (const [dd, { cards }] of this.inputs) {
      const over = new Set(told.passedOver[dd]);
      for (const [record, ids] of cards)
        for (const id of ids) (record > (records[dd] ?? 0) ? unread : over.has(record) ? passed : used).add(id);
    }
    return {
      unread: [...unread].filter((id) => !used.has(id) && !passed.has(id)),
      passedOver: [...passed].filter((id) => !used.has(id)),
    };
  }
}
