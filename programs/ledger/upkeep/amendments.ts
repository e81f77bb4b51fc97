/** What the upkeep of customers and of items share: how a deck is applied, and a card's fields laid over a record. */
import {
  CardEdit,
  type CardListing,
  copyOf,
  type FieldName,
  fieldNames,
  fieldOf,
  isBlank,
  setText,
  textOf,
} from 'jobstream';
import type { Fault, FieldCheck } from '../load/field-check.js';

export const ACTION = { add: 'A', change: 'C', delete: 'D' } as const;
const EMPTIES = '*';

/** Rejects a card whose action does not suit whether its key is on file. Gives whether it may go on. */
export function suitsFile(edit: CardEdit<{ action: string }>, isOnFile: boolean): boolean {
  edit.fields(edit.card, { action: { required: true, is: 'code' } });
  if (!edit.rejected && isOnFile === (edit.card.action === ACTION.add))
    edit.fail(isOnFile ? 'ALREADY ON FILE' : 'NOT ON FILE');
  return !edit.rejected;
}

interface Upkeep<Card extends object, R> {
  readonly find: (card: Card) => R | undefined;
  readonly remove: (edit: CardEdit<Card>, old: R) => void;
  /** Adds a record, or changes `old`. */
  readonly put: (edit: CardEdit<Card>, old: R | undefined) => void;
}

export function applyCards<Card extends { action: string }, R>(
  cards: Iterable<Card>,
  listing: CardListing<Card>,
  { find, remove, put }: Upkeep<Card, R>,
): void {
  for (const punched of cards) {
    const edit = new CardEdit(punched);
    const old = find(punched);
    if (suitsFile(edit, old !== undefined)) {
      if (old && punched.action === ACTION.delete) remove(edit, old);
      else put(edit, old);
    }
    listing.add(edit);
  }
}

interface Amending<R extends object> {
  /** Undefined for a record that is added. */
  readonly old: R | undefined;
  readonly zeroed: R;
  readonly check: FieldCheck<R>;
  readonly moreFaults: (record: R) => readonly Fault<R>[];
}

/**
 * The record as the card would leave it. An added one is checked whole and takes the defaults, as in a load. A change
 * touches and answers for only the fields that it gives.
 */
export function amended<R extends object>(edit: CardEdit<R>, { old, zeroed, check, moreFaults }: Amending<R>): R {
  const { card } = edit;
  const given = fieldNames(zeroed).filter((name) => !isBlank(card, name));
  const checked = copyOf(old ?? zeroed);
  if (!old) setText(checked, undefined, '');
  for (const name of given) setText(checked, name, textOf(card, name).trim() === EMPTIES ? '' : textOf(card, name));
  const { faults, readable } = check.check(checked);
  const earlier = old ? moreFaults(old).map(({ found }) => found) : [];
  const caused = [
    ...faults.filter(({ fields }) => !old || fields.some((name) => given.includes(name))),
    ...(readable ? moreFaults(checked).filter(({ found }) => !earlier.includes(found)) : []),
  ];
  for (const { kind, fields, wanted } of caused) {
    const { name, called = name } = fieldOf(card, fields[0] as FieldName<R>);
    edit.fail(`${called.replaceAll('-', ' ')}: ${kind}${wanted ? `. IT TAKES ${wanted}` : ''}`, card, fields);
  }
  if (!old) return checked;
  const changed = copyOf(old);
  for (const name of given) setText(changed, name, textOf(checked, name));
  return changed;
}

/** Those of the keys that any of the records name. The histories are read only if a card would delete something. */
export function namedAmong(keys: ReadonlySet<string>, ...sources: readonly Iterable<string>[]): Set<string> {
  const found = new Set<string>();
  for (const source of keys.size > 0 ? sources : []) for (const key of source) if (keys.has(key)) found.add(key);
  return found;
}

export function* valuesIn<R extends object>(
  records: Iterable<R>,
  ...fields: readonly FieldName<R>[]
): Generator<string> {
  for (const record of records) for (const field of fields) yield String(Reflect.get(record, field));
}
