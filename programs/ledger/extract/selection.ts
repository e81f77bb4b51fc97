/** An audit extract's parameters, edited. */
import { type Layouts, zeroFilled } from 'jobstream';
import { addPeriods, type FiscalYear } from '../periods.js';
import { codesIn, RC, type Stop } from '../step.js';
import type { ControlTables } from '../tables/control-tables.js';

export type Request = Layouts['ledger/caes-log'];

export interface Selection {
  readonly DATE: string;
  readonly AGENCY: string;
  readonly NONMAJOR: boolean;
  readonly TSYM: string;
  readonly FROM: string;
  readonly TO: string;
}

export const SYMBOL_LENGTH = 15;
const ACCOUNT_LENGTH = 7;
const MOST_AGENCIES = 5;
const PERIODS_KEPT = 26;
const FIRST_YEAR_OF_1900S = 70;

function periodOfDate(date: string): number | undefined {
  const [, month, year] = /^(0[1-9]|1[0-2])(\d\d)$/.exec(date) ?? [];
  return year === undefined ? undefined : Number(`${Number(year) >= FIRST_YEAR_OF_1900S ? 19 : 20}${year}${month}`);
}

/** Gives the period chosen, or stops with everything that is wrong. */
export function editSelection(selection: Selection, current: number, tables: ControlTables, stop: Stop): number {
  const { DATE, AGENCY, NONMAJOR, TSYM, FROM, TO } = selection;
  const period = periodOfDate(DATE);
  const earliest = addPeriods(current, 1 - PERIODS_KEPT);
  const agencies = codesIn(AGENCY);
  const faults = [
    period === undefined && `DATE is '${DATE}'. Give a month as MMYY.`,
    period !== undefined &&
      (period < earliest || period > current) &&
      `DATE is period ${period}, outside ${earliest} to ${current}.`,
    agencies.length > MOST_AGENCIES && `AGENCY takes at most ${MOST_AGENCIES} codes.`,
    agencies.some((agency) => agency.length > 2) && 'An AGENCY code has two characters. Part the codes with commas.',
    agencies.length > 0 && NONMAJOR && 'Give AGENCY or NONMAJOR=Y, not both.',
    NONMAJOR && tables.table('NONMAJOR').size === 0 && 'NONMAJOR=Y needs the control table NONMAJOR.',
    TSYM.length > SYMBOL_LENGTH && `TSYM has at most ${SYMBOL_LENGTH} characters.`,
    Math.max(FROM.length, TO.length) > ACCOUNT_LENGTH && `FROM and TO have at most ${ACCOUNT_LENGTH} characters.`,
    TO !== '' && FROM === '' && 'TO needs a FROM.',
    TO !== '' && TO < FROM && `TO, ${TO}, is before FROM, ${FROM}.`,
  ].filter(Boolean);
  return period === undefined || faults.length > 0 ? stop(faults.join('\n'), RC.refused) : period;
}

export function accountingMonth(period: number, year: FiscalYear): string {
  return `ACCOUNTING MONTH ${zeroFilled(year.monthOf(period), 2)} OF FISCAL ${year.nameOf(period)}`;
}

export const agenciesShown = ({ nonmajor, agencies }: Request): string =>
  nonmajor === 'Y' ? 'NONMAJOR' : agencies || 'ALL';

export function accountsShown({ fromAccount, toAccount }: Request): string {
  return toAccount ? `${fromAccount} TO ${toAccount}` : fromAccount || 'ALL';
}
