/** The order and range of customers that a report or a bulk change takes. */
import { type Step, validValues } from 'jobstream';
import type { Customer } from './records.js';

export const SELECTION = { ORDER: 'text', FIRST: 'text', LAST: 'text', BRANCH: 'text' } as const;

export type Selection = Readonly<Record<keyof typeof SELECTION, string>>;

interface Order {
  readonly name: string;
  readonly keyOf: (customer: Customer) => string;
  /** LAST then takes in all that begin with it. */
  readonly byBeginning?: boolean;
}

/** Only letters whose capital a record can hold. */
const capitals = (text: string): string => text.replace(/[a-zà-þ]+/g, (letters) => letters.toUpperCase());

const BY_NUMBER: Order = { name: 'CUSTOMER', keyOf: ({ cust }) => cust };
const ORDERS: Readonly<Record<string, Order>> = {
  A: { name: 'NAME', keyOf: ({ name }) => capitals(name), byBeginning: true },
  S: { name: 'SALESPERSON', keyOf: ({ slsp }) => slsp },
  K: { name: 'CLASS', keyOf: (customer) => customer.class },
  Z: { name: 'ZIP CODE', keyOf: ({ zip }) => capitals(zip), byBeginning: true },
};

export const branchIn = ({ BRANCH }: Pick<Selection, 'BRANCH'>): string => BRANCH.replace(/^\d$/, '0$&');

export const inBranch = (branch: string | undefined, selection: Pick<Selection, 'BRANCH'>): boolean =>
  !selection.BRANCH || branch === branchIn(selection);

export const takesEveryone = ({ FIRST, LAST, BRANCH }: Selection): boolean => !FIRST && !LAST && !BRANCH;

export const inRange = (key: string, { FIRST, LAST }: Pick<Selection, 'FIRST' | 'LAST'>): boolean =>
  key >= FIRST && (LAST === '' || key <= LAST);

export function isChosen(selection: Selection, customer: Customer): boolean {
  const { ORDER, FIRST, LAST } = selection;
  if (!inBranch(customer.branch, selection)) return false;
  if (!FIRST && !LAST) return true;
  const { keyOf, byBeginning } = ORDERS[ORDER] ?? BY_NUMBER;
  const range = byBeginning ? { FIRST: capitals(FIRST), LAST: LAST && `${capitals(LAST)}\uffff` } : selection;
  return inRange(keyOf(customer), range);
}

/** None for the masters' own order. */
export const sortKeyFor = (order: string): Order['keyOf'] | undefined => ORDERS[order]?.keyOf;

/** For a report's heading, so that a part is never taken for the whole. */
export function inWords(selection: Selection, by = (ORDERS[selection.ORDER] ?? BY_NUMBER).name): string {
  const { FIRST, LAST, BRANCH } = selection;
  const range = FIRST || LAST ? ` FROM ${FIRST || 'THE FIRST'} TO ${LAST || 'THE LAST'}` : '';
  return `BY ${by}${range}${BRANCH && `, BRANCH ${branchIn(selection)} ONLY`}`;
}

/** A parameter that holds several codes side by side, with or without commas. */
export function codesIn<Code extends string>(
  name: string,
  text: string,
  valid: readonly Code[],
  { stop }: Pick<Step, 'stop'>,
): Code[] {
  const codes =
    text
      .toUpperCase()
      .replace(/[ ,]/g, '')
      .match(new RegExp(`.{1,${valid[0]?.length}}`, 'g')) ?? [];
  const stray = codes.find((code) => !valid.includes(code as Code));
  if (stray) stop(`${name} holds ${stray}. ${validValues(valid)}.`, 16);
  return [...new Set(codes as Code[])];
}
