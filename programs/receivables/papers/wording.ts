/** What the papers that go to customers have in common. */
import { type CalendarDate, counted, type Documents, partsOf, readDate, showNumber } from 'jobstream';
import type { Customer } from '../records.js';
import type { Tables, Terms } from '../tables/tables.js';
import type { Charge } from '../terms.js';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
/** The second of two addresses starts in this column, after one of 40 characters. */
const SECOND_BLOCK = 48;

export function dateInWords(date: CalendarDate): string {
  const { year, month, day } = partsOf(date);
  return `${MONTHS[month - 1]} ${day}, ${year}`;
}

function ordinal(day: number): string {
  if (day > 30) return 'last day';
  return `${day}${day > 3 && day < 21 ? 'th' : (['th', 'st', 'nd', 'rd'][day % 10] ?? 'th')}`;
}

/** Such as `2% off within 10 days, net 30 days`. */
export function termsInWords(terms: Terms): string {
  const { description, type, pct, net, disc, parts, next } = terms;
  if (description) return description;
  if (type === 'C') return 'Cash';
  const on = (name: 'setDue' | 'setDisc'): string => dateInWords(readDate(terms, name) ?? '');
  const { early, due } =
    type === 'S'
      ? { early: pct.isZero() ? '' : `by ${on('setDisc')}`, due: `due by ${on('setDue')}` }
      : type === 'D'
        ? { early: disc > 0 ? `by the ${ordinal(disc)}` : 'on receipt', due: `due by the ${ordinal(net)}` }
        : { early: `within ${counted(disc, 'day')}`, due: net > 0 ? `net ${counted(net, 'day')}` : 'due on receipt' };
  const apart = type === 'D' ? 'monthly payments' : `payments ${counted(next, 'day')} apart`;
  const words = [!pct.isZero() && `${pct}% off ${early}`, due, parts > 1 && `in ${parts} ${apart}`];
  return words
    .filter(Boolean)
    .join(', ')
    .replace(/^./, (first) => first.toUpperCase());
}

/** When to pay, a sentence for each installment. `charges` are those that `chargesOnTerms` gives. */
export function dueInWords(charges: readonly Charge[]): string[] {
  return charges.map(({ amount, date, due = date, disc, discDate = date }) => {
    if (amount.lt(0)) return `Your account has been credited with ${showNumber(amount.abs())}. Please do not pay this.`;
    const offer = disc?.gt(0) && discDate >= date ? ` Take ${showNumber(disc)} off by ${dateInWords(discDate)}.` : '';
    return `${showNumber(amount)} is due on ${dateInWords(due)}.${offer}`;
  });
}

export const addressOf = ({ name, address }: Pick<Customer, 'name' | 'address'>): string[] => [name, ...address];

function blockOf({ seller }: Tables, block: 'S' | 'R'): string[] {
  const lines = seller.rows.filter((line) => line.block === block);
  return lines.toSorted((a, b) => a.line - b.line).map(({ text }) => text);
}

/** The seller, and beside it where to pay if the paper asks for money. Tables that have neither leave it to the letterhead. */
export function printSeller(paper: Pick<Documents, 'print'>, tables: Tables, { asksPayment = true } = {}): void {
  const seller = blockOf(tables, 'S');
  const given = blockOf(tables, 'R');
  const remit = given.length > 0 ? given : seller;
  if (remit.length === 0) return;
  const left = seller.length > 0 ? ['From:', ...seller] : [];
  const right = asksPayment ? ['Remit to:', ...remit] : [];
  const line = (_: unknown, index: number): string => (left[index] ?? '').padEnd(SECOND_BLOCK) + (right[index] ?? '');
  paper.print(...Array.from({ length: Math.max(left.length, right.length) }, line), '');
}
