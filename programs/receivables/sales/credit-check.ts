/** A customer fails by owing more than the limit, or by a debt that is too old. */
import { type CalendarDate, counted, type Decimal, type Sums, sum, ZERO } from 'jobstream';
import { ageOf } from '../documents.js';
import { unpostedIn } from '../feed.js';
import type { Card, Customer, Document } from '../records.js';
import { given, type Tables } from '../tables/tables.js';

const NO_LIMIT = 999;
/** An account with no more than these is read again for each invoice, so that memory does not go with the customers. */
const FEW_DOCUMENTS = 20;

const excused = ({ noCheck, balance }: Document): Decimal => (noCheck === 'Y' ? balance : ZERO);

const exceeds = ({ limit, balance }: Customer, more: Decimal): boolean => limit > 0 && balance.plus(more).gt(limit);

export const isOverLimit = (customer: Customer, documents: readonly Document[], unposted: Sums): boolean =>
  exceeds(customer, unposted.of(customer.cust).minus(sum(documents, excused)));

export interface CreditFailure {
  readonly reason: string;
  readonly refuses: boolean;
}

interface Standing {
  /** What the documents that are left out of the check add to. */
  readonly spared: Decimal;
  /** Of the oldest debt. */
  readonly age: number;
}

export class CreditCheck {
  /** What counts toward the limit beside the customer's balance. */
  readonly #unposted: Sums;
  readonly #standings = new Map<string, Standing>();
  readonly #tables: Tables;
  readonly #today: CalendarDate;
  readonly #documentsOf: (cust: string) => readonly Document[];

  constructor(
    tables: Tables,
    feed: Iterable<Card>,
    today: CalendarDate,
    documentsOf: (cust: string) => readonly Document[],
  ) {
    this.#unposted = unpostedIn(feed);
    this.#tables = tables;
    this.#today = today;
    this.#documentsOf = documentsOf;
  }

  #standingOf(cust: string): Standing {
    const known = this.#standings.get(cust);
    if (known) return known;
    const documents = this.#documentsOf(cust);
    const age = documents
      .filter(({ noCheck, balance }) => noCheck !== 'Y' && balance.gt(0))
      .reduce((oldest, debt) => Math.max(oldest, ageOf(debt, this.#tables.options.get().ageBasis, this.#today)), 0);
    const standing = { spared: sum(documents, excused), age };
    if (documents.length > FEW_DOCUMENTS) this.#standings.set(cust, standing);
    return standing;
  }

  /** For an invoice of this register. */
  add({ cust, limit }: Customer, total: Decimal): void {
    if (limit > 0) this.#unposted.add(cust, total);
  }

  failure(customer: Customer, total: Decimal): CreditFailure | undefined {
    const { cust, limit, creditCheck, creditDays } = customer;
    const { general } = this.#tables;
    const action = creditCheck || given(general, 'creditCheck', 'M');
    if (action === 'N' || total.lte(0)) return undefined;
    const refuses = action === 'R';
    const allowed = creditDays ? Number(creditDays) : given(general, 'creditDays', NO_LIMIT);
    if (limit === 0 && allowed >= NO_LIMIT) return undefined;
    const { spared, age } = this.#standingOf(cust);
    if (exceeds(customer, this.#unposted.of(cust).plus(total).minus(spared)))
      return { refuses, reason: `OVER THE CREDIT LIMIT OF ${limit}` };
    if (allowed >= NO_LIMIT || age <= allowed) return undefined;
    return { refuses, reason: `A DEBT IS ${counted(age, 'DAY')} OLD, AND THE LIMIT IS ${allowed}` };
  }
}
