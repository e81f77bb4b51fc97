import { type CalendarDate, type Decimal, formatDate, type Layouts } from 'jobstream';
import type { ControlTables } from '../tables/control-tables.js';
import { PARTICULARS_LENGTH } from '../tables/posting-rules.js';

export type StatementLine = Layouts['ledger/glbni'];

export const SIDE = { books: 'G', statement: 'S' } as const;
export const POSTED = 'Y';

/** Minus is money out, or overdrawn. */
export const signed = (amount: Decimal, sign: string): Decimal => (sign === '-' ? amount.negated() : amount);
export const amountOf = ({ rec05 }: StatementLine): Decimal => signed(rec05.amount, rec05.amountSign);

/** A key as it is matched. One of only zeros is blank, and matches nothing. */
export const matchKey = (key: string): string => key.replace(/^[ 0]+/, '');

export function ruleFor(code: string, tables: ControlTables): { group: string; keySource: string; contra: string } {
  const [group, keySource = '', contra = ''] = tables.need('TRCD', code);
  return { group, keySource, contra };
}

/** The journal of a statement's lines in one report group, which is also the key of those that have none. */
export const journalNumber = (date: CalendarDate, group: string): string => formatDate(date, 'YYYYDDD') + group;

/** What fits of a narrative in a journal's particulars. The statement file keeps all of it. */
export const particulars = (text: string): string => text.slice(0, PARTICULARS_LENGTH);
