/** A disposal card is rejected with the first fault that it has. */
import { type CardEdit, type FieldName, setText, textOf } from 'jobstream';
import { MESSAGES, type MessageNo } from './messages.js';

export type Check<Card> = readonly [number: MessageNo, field: FieldName<Card>, failed: boolean];

/** Rejects the card for the first check that failed, and gives that check's number. */
export function rejectFirst<Card extends object>(
  edit: CardEdit<Card>,
  checks: readonly Check<Card>[],
): number | undefined {
  const [number, field] = checks.find(([, , failed]) => failed) ?? [];
  if (number && field) edit.fail(`${number} ${MESSAGES[number]}`, edit.card, [field]);
  return number;
}

export function warn<Card extends object>(edit: CardEdit<Card>, number: MessageNo): void {
  edit.fail(`${number} ${MESSAGES[number]}`, edit.card, [], 'warning');
}

/** Whether the field holds a number. Leading blanks count as zeros, and become them. */
export function fillNumber<Card extends object>(card: Card, name: FieldName<Card>): boolean {
  const digits = textOf(card, name).replace(/^ +(?=\d)/, (blanks) => '0'.repeat(blanks.length));
  setText(card, name, digits);
  return /^\d+$/.test(digits);
}

export const fillAboveZero = <Card extends object>(card: Card, name: FieldName<Card>): boolean =>
  fillNumber(card, name) && /[1-9]/.test(textOf(card, name));
