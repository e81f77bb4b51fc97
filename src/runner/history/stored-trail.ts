/** What a step records of its run's cards. This is stored, so a field never changes its meaning. */

/** The cards of a longer deck are not traced, since a trail is held in memory and kept in the catalog. */
export const MOST_TRACED = 100_000;
/** A step holds about a hundred times a card's length to follow it. This is 25,000 cards of 80 columns. */
const MOST_TRACED_BYTES = 2_000_000;

export const TOO_LONG_TO_TRACE = `a deck of more than ${MOST_TRACED} cards or ${MOST_TRACED_BYTES / 1e6} MB is not traced`;

export const isTraced = ({ records, bytes }: { readonly records: number; readonly bytes: number }): boolean =>
  records <= MOST_TRACED && bytes <= MOST_TRACED_BYTES;
const CARDS_IN_AN_ID = 1_000_000;

export const cardId = (deck: number, card: number): number => deck * CARDS_IN_AN_ID + card;

/** Undefined for a card of another deck. */
export const numberIn = (deck: number, id: number): number | undefined =>
  Math.floor(id / CARDS_IN_AN_ID) === deck ? id % CARDS_IN_AN_ID : undefined;

/** A step that has none hides what it does with cards. */
export interface StepCards {
  /** For a sort or a copy: the DDs that each output was made from. */
  readonly copied?: Readonly<Record<string, readonly string[]>>;
  /** The digest under which its trail is kept, if there was anything to tell. */
  readonly trail?: string;
  /** Its trail tells of a suspense file. */
  readonly suspends?: true;
}

export interface StoredFinding {
  readonly message: string;
  readonly effect: 'card' | 'field' | 'warning';
  readonly columns: readonly (readonly [number, number])[];
  readonly fields?: readonly string[];
}

/** The cards of a suspense file that a step has written, by their ids. */
export interface StoredSuspense {
  readonly dd: string;
  readonly waiting: readonly { readonly card: number; readonly why: string }[];
  readonly done: readonly number[];
  /** It read them as records of that file, and left them out. */
  readonly dropped: readonly number[];
}

export interface StoredTrail {
  /** The outputs whose records are known to be cards: a record's number and its card's id, in turn. */
  readonly left: readonly { readonly entry: string; readonly dd: string; readonly cards: readonly number[] }[];
  readonly verdicts: readonly {
    readonly card: number;
    readonly verdict: 'rejected' | 'bypassed' | 'taken';
    readonly findings: readonly StoredFinding[];
  }[];
  /** The inputs of which it refused something that is no known card. An empty name stands for any. */
  readonly strays: readonly string[];
  readonly unread: readonly number[];
  /** It read these, and gave no sign of using them. */
  readonly passedOver?: readonly number[];
  /** It left these in a file, and they may have gone into other records as well. */
  readonly alsoUsed?: readonly number[];
  /** By output: the cards whose very figures it added to records that it had read. */
  readonly added?: readonly { readonly dd: string; readonly cards: readonly number[] }[];
  readonly suspense?: readonly StoredSuspense[];
}

/** A trail keeps its pairs of numbers in one flat list. */
export const inPairs = (numbers: readonly number[]): [number, number][] =>
  Array.from({ length: numbers.length / 2 }, (_, at) => [numbers[2 * at] as number, numbers[2 * at + 1] as number]);
