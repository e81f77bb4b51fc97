/** One field's figures, in the order read. A card has an entry in many of these, so each is only a few bytes. */
import { lastNotAbove } from '../../common/objects.js';
import type { Card } from './card-file.js';

/** Bounds memory when a program goes over its cards again and again. */
const LONGEST_SERIES = 200_000;
export const NO_CARDS: readonly Card[] = [];

/** By a running sum, how many cards had made it. */
class RunningSums {
  /** While no figure is negative the sums rise, and need no map. */
  #sums: number[] = [0];
  #places: number[] = [0];
  #bySum: Map<number, number> | undefined;

  add(sum: number, place: number): void {
    if (!this.#bySum && sum > (this.#sums.at(-1) as number)) {
      this.#sums.push(sum);
      this.#places.push(place);
      return;
    }
    this.#bySum ??= new Map(this.#sums.splice(0).map((each, at) => [each, this.#places[at] as number]));
    this.#bySum.set(sum, place);
  }

  /** -1 if the sum was never that. */
  placeOf(sum: number): number {
    if (this.#bySum) return this.#bySum.get(sum) ?? -1;
    const sums = this.#sums;
    const at = sum <= (sums.at(-1) as number) ? lastNotAbove(sums, sum) : -1;
    return at >= 0 && sums[at] === sum ? (this.#places[at] as number) : -1;
  }
}

function withRoom<List extends Uint8Array | Uint32Array>(list: List, index: number): List {
  if (index < list.length) return list;
  const longer = new (list.constructor as new (length: number) => List)(Math.ceil(1.5 * index) + 64);
  longer.set(list);
  return longer;
}

export class Series {
  total = 0;
  /** Some stored amount has been found to be its own. */
  isSeen = false;
  last: Card | undefined;
  /** A bit for each card that gave a figure, however often. */
  #given = new Uint8Array(0);
  /** The cards' record numbers. */
  #records = new Uint32Array(0);
  #length = 0;
  #starts = new RunningSums();
  readonly #latest = new Map<number, Card>();
  #sum = 0;
  #lastFigure = 0;
  /** These places, the end excluded, are known to have arrived. A running total would otherwise mark them each time. */
  #marked = { from: 0, to: 0 };

  /** `cards` has those of its file by record number. `arrivals` counts the cards that any series shows to have arrived. */
  constructor(
    private readonly cards: ReadonlyMap<number, Card>,
    private readonly arrivals: { count: number },
  ) {}

  has({ record }: Card): boolean {
    return ((this.#given[record >> 3] ?? 0) & (1 << (record & 7))) !== 0;
  }

  all(): Card[] {
    return [...this.cards.values()].filter((card) => this.has(card));
  }

  add(card: Card, parts: number): void {
    const { record } = card;
    if (this.#length >= LONGEST_SERIES) this.#startAgain();
    this.last = card;
    this.#lastFigure = parts;
    this.#sum += parts;
    this.#records = withRoom(this.#records, this.#length);
    this.#records[this.#length++] = record;
    this.#latest.set(Math.abs(parts), card);
    if (parts !== 0) this.#starts.add(this.#sum, this.#length);
    if (this.has(card)) return;
    this.total += parts;
    this.#given = withRoom(this.#given, record >> 3);
    (this.#given[record >> 3] as number) |= 1 << (record & 7);
  }

  /** Marks the latest cards that add up to this amount, of either sign. Gives those that were not marked just before. */
  takeSum(amount: number, butLast = false): readonly Card[] {
    if (amount === 0) return NO_CARDS;
    const to = this.#length - Number(butLast);
    const sum = this.#sum - (butLast ? this.#lastFigure : 0);
    const added = this.#starts.placeOf(sum - amount);
    const taken = this.#starts.placeOf(sum + amount);
    const from = Math.max(added < to ? added : -1, taken < to ? taken : -1);
    if (from < 0) return NO_CARDS;
    const marked = this.#marked;
    const isJoined = from >= marked.from && from <= marked.to;
    const records = this.#records.subarray(isJoined ? Math.min(marked.to, to - 1) : from, to);
    this.#marked = isJoined ? { from: marked.from, to: Math.max(marked.to, to) } : { from, to };
    return this.#arrive(Array.from(records, (record) => this.cards.get(record) as Card));
  }

  /** Marks the latest card that had this amount, for a program that stores its cards in another order. */
  takeOne(amount: number): void {
    const card = this.#latest.get(Math.abs(amount));
    if (card) this.#arrive([card]);
  }

  #arrive(cards: readonly Card[]): readonly Card[] {
    this.isSeen = true;
    for (const card of cards) {
      this.arrivals.count += Number(!card.hasArrived);
      card.hasArrived = true;
    }
    return cards;
  }

  #startAgain(): void {
    this.#length = 0;
    this.#starts = new RunningSums();
    this.#sum = 0;
    this.#marked = { from: 0, to: 0 };
  }
}
