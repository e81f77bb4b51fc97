/** What a row of the table of transactions can say. */
import type { CalendarDate, FieldName, Layouts } from 'jobstream';
import type { Item } from '../common.js';
import type { TableName } from '../tables.js';

export type Transaction = Layouts['property/transaction'];
/** The fields of all of a transaction's cards. */
export type Given = Transaction['given'];
export type Field = FieldName<Given>;
export type ItemField = FieldName<Item>;

/** Gives the reason when the transaction is not for this item. */
export type Precondition = (item: Item, given: Given) => string | false;

export interface Kind {
  readonly title: string;
  /** `restore` takes the item from history. `renumber` retires the ECN in REF, and adds the item under the new one. */
  readonly action: 'receive' | 'renumber' | 'restore' | 'change' | 'retire';
  /** Only the night itself makes these. */
  readonly generated?: true;
  /** Whose items it is for, if not only the installation's. A contractor's is named by contractor and tag. */
  readonly holder?: 'contractor' | 'either';
  /** Beside those that name the holder. A building brings an optional room. */
  readonly required?: readonly Field[];
  readonly optional?: readonly Field[];
  /** At least one of these must be filled. */
  readonly oneOf?: readonly Field[];
  /** Fields that it might be thought to change, each with the transaction that does. */
  readonly refuses?: Readonly<Partial<Record<Field, string>>>;
  /** Whether an asterisk erases a field that an item can do without. */
  readonly erases?: true;
  readonly modes?: readonly string[];
  readonly refTable?: TableName;
  /** Whether a waiting transfer supplies what the cards leave blank. */
  readonly transferred?: true;
  readonly needs?: readonly Precondition[];
  /** Where the master has another name for a field. The others go to the field of their own name. */
  readonly moves?: Readonly<Partial<Record<Field, ItemField>>>;
  readonly sets?: Readonly<Partial<Record<ItemField, string>>>;
  readonly effect?: (item: Item, given: Given, today: CalendarDate) => void;
  /** Whether AMOUNT gives the cost, or with a mode changes it. */
  readonly priced?: true;
  readonly leastCost?: number;
  /** What must end up unlike the master's, and its name in the message. Without fields, anything. */
  readonly changes?: readonly [what: string, ...fields: ItemField[]];
  /** Whether the item counts as inventoried today. */
  readonly seen?: true;
  /** Whether the item cannot be available on the very day of its acquisition. */
  readonly availableLater?: true;
  /** Whether the custodian gets a new form. */
  readonly form?: true;
  /** The transaction by which the old number of a renumbered item retires. */
  readonly retiresAs?: string;
}

export const HELD: Readonly<Record<string, string>> = { E: 'LEASED IN', L: 'LOANED IN', B: 'BORROWED IN' };
export const AT_REPAIR = 'R';
export const AWAY: Readonly<Record<string, string>> = {
  E: 'LEASED OUT',
  L: 'LOANED OUT',
  B: 'BORROWED OUT',
  P: 'OUT FROM THE LOAN POOL',
  S: 'IN STORAGE',
  [AT_REPAIR]: 'AWAY FOR REPAIR',
};

export const ERASE = '*';
export const ERASABLE: readonly ItemField[] = [
  'userNo',
  'room',
  'available',
  'calibrated',
  'calDue',
  'partsWty',
  'laborWty',
  'hazard',
  'precious',
];

/** A card's number is its place in the deck, and those above this are for the transactions that the night makes. */
export const MOST_CARDS = 8999;

export const ECN = /^[A-Z\d]\d{6}$/;

/** Its cards, as they were punched. */
export const imagesOf = ({ punched, cardCount }: Transaction): string[] => [...punched].slice(0, cardCount);
