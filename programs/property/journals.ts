/** A journal holds its item or case in two groups, with its own fields between them. */
import { type Layouts, type Step, setText, textOf } from 'jobstream';
import type { Item } from './common.js';

export type JournalEntry = Layouts['property/journal'];

export function spread(whole: object, first: object, further: object): void {
  const text = textOf(whole);
  const { length } = textOf(first);
  setText(first, undefined, text.slice(0, length));
  setText(further, undefined, text.slice(length));
}

export function itemIn(entry: JournalEntry, newRecord: Step['newRecord']): Item {
  const item = newRecord('property/equipment');
  setText(item, undefined, textOf(entry.item) + textOf(entry.further));
  return item;
}
