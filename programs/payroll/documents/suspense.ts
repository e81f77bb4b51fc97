/**
 * Documents in suspense. A document is the cards that share a SEQ, and all its cards have the same state.
 * An employee never has two unmatured documents that are alike, so the log can always be traced back to its cards.
 */
import { groupsOf, type Layouts, textOf } from 'jobstream';
import { PERSONNEL_ACTION } from '../employee.js';
import { type Heading, orderKindOf, slotOf } from './document-fields.js';

export type Suspended = Layouts['payroll/suspense'];
export type Document = [Suspended, ...Suspended[]];
type State = Partial<Pick<Suspended, 'seq' | 'docStatus' | 'hold' | 'msg' | 'fails'>>;

/** Columns 1-23, which tell one document from another. They may hold anything. */
export function keyOf(heading: Heading): string {
  const which = orderKindOf(heading) ? slotOf(heading) : heading.noa;
  return `${heading.docType} ${heading.ssn} ${textOf(heading, 'eff')} ${which}`;
}

export const documentsIn = (cards: readonly Suspended[]): Document[] => [...groupsOf(cards, ({ seq }) => seq).values()];

export const isMatured = ([first]: Document): boolean => first.docStatus === 'M';

export const isPersonnelAction = ([first]: Document): boolean => first.card.docType === PERSONNEL_ACTION;

/** What the document gives as a field's value, if it has a card for it. */
export const valueIn = (document: readonly Suspended[], fieldName: string): string | undefined =>
  document.findLast(({ card }) => card.fieldName === fieldName)?.card.fieldValue.trim();

const stateOf = ([{ seq, docStatus, hold, msg, fails }]: Document): State => ({
  seq,
  docStatus,
  hold,
  msg,
  fails,
});

export function setState(document: Document, state: State): void {
  for (const card of document) Object.assign(card, state);
}

/** A failed document keeps the message that says why. Its hold shows in the hold code. */
export function hold(document: Document, code: 'E' | 'F', msg: string): void {
  setState(document, document[0].docStatus === 'F' ? { hold: code } : { hold: code, msg });
}

/** Lets a failed or blocked document be tried again. */
export function retry(document: Document): void {
  const [{ docStatus }] = document;
  if (docStatus === 'F' || docStatus === 'B') setState(document, { docStatus: 'W', msg: '' });
}

/** Adds a card to a document, in place of any for the same field. Gives whether it replaced one. */
export function addCard(document: Document, card: Suspended): boolean {
  setState([card], stateOf(document));
  const same = document.findIndex((other) => other.card.fieldName === card.card.fieldName);
  document[same < 0 ? document.length : same] = card;
  return same >= 0;
}

export function highestSeq(records: Iterable<{ readonly seq: number }>): number {
  let highest = 0;
  for (const { seq } of records) highest = Math.max(highest, seq);
  return highest;
}
