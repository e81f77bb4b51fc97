/** The chart of accounts and its balances. */
import { type Decimal, type Layouts, type OutputFile, sum } from 'jobstream';
import type { ControlTables } from './tables/control-tables.js';

export type Balance = Layouts['ledger/glbal'];
export type PostedLine = Layouts['ledger/gltr'];

export interface Account {
  readonly co: string;
  readonly pc: string;
  readonly major: string;
  readonly minor: string;
}

export const BALANCE_KEY = ['account', 'period'] as const;

export const accountName = ({ co, pc, major, minor }: Account): string => [co, pc, major, minor].join(' ').trimEnd();
export const accountOf = (line: Pick<PostedLine, 'company' | 'centre' | 'major' | 'minor'>): Account => ({
  co: line.company,
  pc: line.centre,
  major: line.major,
  minor: line.minor,
});
export const netOf = (balance: Balance): Decimal => balance.dr.minus(balance.cr);

/** Keeps the fields apart, whatever blanks they hold. */
export const accountKey = ({ co, pc, major, minor }: Account): string =>
  co.padEnd(2) + pc.padEnd(6) + major.padEnd(6) + minor.padEnd(6);

/** Each account's record, by `accountKey`. */
export function chartOf(accounts: Iterable<Layouts['ledger/glmd']>): Map<string, Layouts['ledger/glmd']> {
  return new Map(Array.from(accounts, (record) => [accountKey(accountOf(record)), record]));
}

export function balanceSheetMajors(majors: Iterable<Layouts['ledger/glmb']>): Set<string> {
  return new Set([...majors].filter(({ balanceSheet }) => balanceSheet === 'Y').map(({ major }) => major));
}

/** A balance-sheet account counts every period to date, and any other only those of the fiscal year. */
export function yearToDate(
  period: number,
  majors: Iterable<Layouts['ledger/glmb']>,
  tables: ControlTables,
): (major: string, posted: number) => boolean {
  const balanceSheet = balanceSheetMajors(majors);
  const first = tables.fiscalYear.firstPeriodOf(period);
  return (major, posted) => posted <= period && (posted >= first || balanceSheet.has(major));
}

/** The balance, over all periods, of the accounts that pass. */
export function balanceOf(balances: Iterable<Balance>, chosen: (account: Account) => boolean): Decimal {
  return sum(balances, (balance) => (chosen(balance.account) ? netOf(balance) : 0));
}

/** Sums posted lines into balances, of which there is one for each account and period. */
export class Balances {
  readonly #file: OutputFile<Balance>;
  readonly #balances = new Map<string, Balance>();

  constructor(file: OutputFile<Balance>, opening: Iterable<Balance> = []) {
    this.#file = file;
    for (const balance of opening) this.#add(balance.account, balance.period, balance.dr, balance.cr);
  }

  post(line: PostedLine): void {
    const amount = line.amount;
    this.#add(accountOf(line), line.period, amount.gt(0) ? amount : 0, amount.lt(0) ? amount.negated() : 0);
  }

  get records(): Balance[] {
    return [...this.#balances.values()];
  }

  #add(account: Account, period: number, debit: Decimal | 0, credit: Decimal | 0): void {
    const key = accountKey(account) + period;
    const balance = this.#balances.get(key) ?? this.#file.create({ account, period });
    balance.dr = balance.dr.plus(debit);
    balance.cr = balance.cr.plus(credit);
    this.#balances.set(key, balance);
  }
}
