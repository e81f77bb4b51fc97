/** Which ledger account each figure goes to. */
import type { FieldRule } from 'jobstream';
import { credit, type JournalLine } from '../journal.js';
import type { Customer, Document } from '../records.js';
import type { Tax } from '../sales-tax.js';
import { chartRule, type Role } from './table-rules.js';
import { given, type Tables, type Terms } from './tables.js';

/** Where a sale was made. */
export interface Place {
  readonly branch?: string;
  readonly dept?: string;
}

export type Buyer = Pick<Customer, 'table'>;

/** Writes a code over an account's digits from this one on. Dashes and the like are not counted. */
function withCode(account: string, at: number, code: string): string {
  let digit = 0;
  return account.replace(/[0-9A-Z]/gi, (old) => code[++digit - at] ?? old);
}

/** Sets the branch and department into an account's number, as far as they are given. */
export function accountAt({ general }: Tables, account: string, { branch = '', dept = '' }: Place): string {
  const deptAt = given(general, 'deptAt', 0);
  const branchAt = given(general, 'branchAt', 0);
  const departmental = deptAt > 0 && dept ? withCode(account, deptAt, dept) : account;
  return branchAt > 0 && branch ? withCode(departmental, branchAt, branch) : departmental;
}

/** The account for a role, after its posting rule. `usual` is what the tables give. */
function byRule(tables: Tables, role: Role, usual: () => string, { branch, dept }: Place): string {
  const rule = tables.rules.find(role);
  if (!rule) return usual();
  const place = { branch: rule.byBranch === 'Y' ? branch : '', dept: rule.byDept === 'Y' ? dept : '' };
  return accountAt(tables, rule.basis === 'D' ? rule.account : usual(), place);
}

export function customerAccount(
  tables: Tables,
  role: 'ar' | 'sales' | 'discount' | 'adjust' | 'service' | 'retcheck',
  { table }: Buyer,
  place: Place,
): string {
  return byRule(tables, role.toUpperCase() as Role, () => tables.posting.get(table)[role], place);
}

export function companyAccount(tables: Tables, role: 'freight' | 'cogs' | 'contra' | 'invdisc', place: Place): string {
  return byRule(tables, role.toUpperCase() as Role, () => tables.company.get()[role], place);
}

/** The account that an invoice debits. The document keeps it, so that its payment credits the same one. */
export const receivableAccount = (tables: Tables, customer: Buyer, { branch }: Place): string =>
  customerAccount(tables, 'ar', customer, { branch });

/** A document from before documents kept their accounts goes by its customer's table. Without that it has none. */
export const accountOfDocument = (tables: Tables, customer: Buyer, document: Document): string =>
  document.account || (tables.posting.has(customer.table) ? receivableAccount(tables, customer, document) : '');

/** By the adjustment's code if the rule for adjustments says so, and otherwise by the customer's table. */
export function adjustmentAccount(tables: Tables, customer: Buyer, reason: string, place: Place): string {
  if (tables.rules.find('ADJUST')?.basis !== 'A') return customerAccount(tables, 'adjust', customer, place);
  return byRule(tables, 'ADJUST', () => tables.adjustments.get(reason).account, place);
}

/** The cash account of this bank, or of the usual one. */
export function bankAccount({ banks, general, company }: Tables, bank = ''): string {
  const code = bank || given(general, 'bank', '');
  return code ? banks.get(code).account : company.get().cash;
}

export const cashSaleAccount = (tables: Tables, { account }: Terms): string => account || bankAccount(tables);

/** Credits each authority's share to the account that the tax code gives it, or else to `otherwise`. */
export function creditsByAuthority(tables: Tables, taxcode: string, tax: Tax, otherwise: string): JournalLine[] {
  const rates = tables.tax.get(taxcode);
  return (['state', 'county', 'local'] as const).map((each) => credit(rates[`${each}Account`] || otherwise, tax[each]));
}

/** The credits for an invoice's tax, by receivables' own rule for it. */
export function taxCredits(tables: Tables, taxcode: string, tax: Tax, place: Place): JournalLine[] {
  return creditsByAuthority(tables, taxcode, tax, tables.company.get().tax).map(([account, amount]) => [
    byRule(tables, 'TAX', () => account, place),
    amount,
  ]);
}

export const isInChart = ({ chart }: Tables, account: string): boolean => chart.size === 0 || chart.has(account);

/** The edit of a card's field that names an account. */
export const inChart = <Name extends string>({ chart }: Tables, name: Name): FieldRule<Record<Name, string>> =>
  chartRule(chart, name);

/** Why these lines cannot be posted, if they cannot. A branch or a department may make a number that the chart lacks. */
export function outsideChart(tables: Tables, lines: readonly JournalLine[]): string | undefined {
  const stray = lines.find(([account, amount]) => !amount.isZero() && !isInChart(tables, account));
  return stray && `ACCOUNT ${stray[0]} IS NOT IN THE CHART`;
}

/** Why a customer's document cannot be posted under these codes: one has been taken out of the tables. */
export function missingCode(
  tables: Tables,
  cust: string,
  { terms, table, taxcode }: Partial<Pick<Customer, 'terms' | 'table' | 'taxcode'>>,
): string | undefined {
  const lacks = (what: string): string => `CUSTOMER ${cust} HAS ${what}, WHICH AR.TABLES LACKS`;
  if (terms !== undefined && !tables.terms.has(terms)) return lacks(`TERMS ${terms}`);
  if (table !== undefined && !tables.posting.has(table)) return lacks(`POSTING TABLE ${table}`);
  return taxcode !== undefined && !tables.tax.has(taxcode) ? lacks(`TAX CODE ${taxcode}`) : undefined;
}
