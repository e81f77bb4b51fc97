/** Which receipts a 63 may still correct: those in the month's journal whose cost has not been changed since. */
import { compare, copyOf, groupsOf } from 'jobstream';
import type { JournalEntry } from '../journals.js';
import { COST_CHANGE, kindOf } from './kinds.js';

type Item = JournalEntry['item'];

/** The ERN of the receipt that stands once the transaction has left the item so. */
export function receiptAfter(receipt: string | undefined, { lastTrans, ern }: Item): string | undefined {
  const { action, priced } = kindOf(lastTrans);
  if (action === 'receive' || action === 'renumber') return priced && ern;
  return lastTrans === COST_CHANGE ? undefined : receipt;
}

/** The journal is in the order of the deck, but a night gives new numbers last. */
const orderOf = ({ lastDate, lastTrans, ern }: Item) => [
  lastDate,
  Number(kindOf(lastTrans).action === 'renumber'),
  ern,
];

export function newReceipts(month: Iterable<JournalEntry>, ecns: ReadonlySet<string>): Map<string, string | undefined> {
  const entries: Item[] = [];
  for (const { item } of ecns.size > 0 ? month : []) if (ecns.has(item.ecn)) entries.push(copyOf(item));
  entries.sort((one, other) => compare(orderOf(one), orderOf(other)));
  return new Map([...groupsOf(entries, 'ecn')].map(([ecn, items]) => [ecn, items.reduce(receiptAfter, undefined)]));
}
