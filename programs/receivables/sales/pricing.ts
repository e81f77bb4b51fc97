/** An invoice's figures, from what was ordered, the customer, the delivery address and the tables. */
import { type Decimal, isBlank, keyed, percentOf, prorate, sum, validValues, ZERO } from 'jobstream';
import type { Card, Customer, ShipTo } from '../records.js';
import { isAgainst, sharesOf, type Tax, taxOn } from '../sales-tax.js';
import { missingCode } from '../tables/posting.js';
import { given, type Tables, type Terms } from '../tables/tables.js';

export type Line = Omit<Card['lineCard'], 'invoice'>;

/** A keyed invoice or a recurring one. */
export interface Order {
  readonly head: Omit<Card['invoiceCard'], 'invoice' | 'cust' | 'date'>;
  readonly foot?: Omit<Card['footCard'], 'invoice'>;
  readonly lines: readonly Line[];
}

export const DIRECTORY_FILES = {
  SHIPTO: keyed('receivables/ship-to', 'cust', 'shipto'),
  SLSP: keyed('receivables/salesperson', 'slsp'),
};

export interface Directory {
  readonly tables: Tables;
  readonly shipTos: { get(cust: string, shipto: string): ShipTo | undefined };
  readonly salespeople: { has(slsp: string): boolean };
}

interface Codes {
  readonly terms: Terms;
  readonly shipTo: ShipTo | undefined;
  readonly slsp: string;
  readonly branch: string;
  readonly taxcode: string;
  readonly rate: string;
}

export interface Sale extends Order, Codes {
  readonly customer: Customer;
  readonly gross: Decimal;
  readonly discount: Decimal;
  readonly net: Decimal;
  readonly cost: Decimal;
  readonly taxable: Decimal;
  readonly tax: Tax;
  readonly isTaxKeyed: boolean;
  readonly freight: Decimal;
  readonly total: Decimal;
}

/** Each code is the invoice's own, or else the delivery address's, or else the customer's. */
function codesOf({ head, foot }: Order, customer: Customer, directory: Directory): Codes | string {
  const { tables, shipTos, salespeople } = directory;
  const { cust, table } = customer;
  const address = head.shipto || customer.shipto || 'SAME';
  const shipTo = address === 'SAME' ? undefined : shipTos.get(cust, address);
  if (address !== 'SAME' && !shipTo) return `CUSTOMER ${cust} HAS NO DELIVERY ADDRESS ${address}`;
  const terms = head.terms || customer.terms;
  const taxcode = foot?.taxcode || shipTo?.taxcode || customer.taxcode;
  const slsp = head.slsp || shipTo?.slsp || customer.slsp;
  const branch = head.branch || customer.branch;
  if (slsp && !salespeople.has(slsp)) return `NO SUCH SALESPERSON AS ${slsp}`;
  if (branch && !tables.branches.has(branch))
    return `INVALID BRANCH ${branch} ${validValues([...tables.branches.keys()])}`;
  const isUntaxed = given(tables.invoicing, 'chargeTax', 'L') === 'N';
  const rate = isUntaxed ? 'X' : foot?.rate || shipTo?.rate || customer.rate;
  return (
    missingCode(tables, cust, { terms, table, taxcode }) ?? {
      terms: tables.terms.get(terms),
      shipTo,
      slsp,
      branch,
      taxcode,
      rate,
    }
  );
}

const keyedTax = ({ foot }: Order): Decimal | undefined => (foot && !isBlank(foot, 'tax') ? foot.tax : undefined);

function againstOptions(order: Order, gross: Decimal, cost: Decimal, { invoicing }: Tables): string | undefined {
  const { pct, dollars, freight } = order.head;
  const kinds = given(invoicing, 'allowDiscount', '%$');
  const forbid = (what: string): string => `THE INVOICE OPTIONS ALLOW NO ${what}`;
  if (!pct.isZero() && !kinds.includes('%')) return forbid('PERCENTAGE OFF');
  if (!dollars.isZero()) {
    if (!kinds.includes('$')) return forbid('AMOUNT OFF');
    if (!pct.isZero()) return 'BOTH A PERCENTAGE AND AN AMOUNT OFF';
    if (dollars.lt(0) !== gross.lt(0)) return 'THE AMOUNT OFF AND THE LINES DIFFER IN SIGN';
    if (dollars.abs().gt(gross.abs())) return 'THE AMOUNT OFF IS MORE THAN THE LINES';
  }
  if (!freight.isZero() && given(invoicing, 'chargeFreight', 'Y') === 'N') return forbid('FREIGHT');
  if (!cost.isZero() && given(invoicing, 'enterCost', 'Y') === 'N') return forbid('COST');
  return keyedTax(order) && given(invoicing, 'chargeTax', 'L') !== 'O' ? forbid('KEYED TAX') : undefined;
}

/** Gives the sale, or why there can be none. */
export function price(order: Order, customer: Customer, directory: Directory): Sale | string {
  const { tables } = directory;
  const { head, lines } = order;
  const { pct, dollars, freight } = head;
  const gross = sum(lines, 'price');
  const cost = sum(lines, 'cost');
  const codes = againstOptions(order, gross, cost, tables) ?? codesOf(order, customer, directory);
  if (typeof codes === 'string') return codes;

  const offOf = (amount: Decimal): Decimal =>
    dollars.isZero() ? percentOf(amount, pct) : prorate(dollars, amount, gross);
  const discount = offOf(gross);
  const net = gross.minus(discount);
  const rates = tables.tax.get(codes.taxcode);
  const taxesAll = given(tables.invoicing, 'chargeTax', 'L') === 'Y';
  const taxedLines = taxesAll ? gross : sum(lines, (line) => (line.taxable === 'Y' ? line.price : 0));
  const taxedFreight = rates.freight === 'Y' ? freight : ZERO;
  const taxable = codes.rate === 'X' ? ZERO : taxedLines.minus(offOf(taxedLines)).plus(taxedFreight);
  const keyed = keyedTax(order);
  if (keyed && isAgainst(keyed, taxable, net)) return 'THE KEYED TAX AND THE LINES DIFFER IN SIGN';
  const tax = keyed ? sharesOf(keyed, rates, codes.rate) : taxOn(taxable, rates, codes.rate);
  const total = net.plus(tax.total).plus(freight);
  const isTaxKeyed = keyed !== undefined;
  return { ...order, ...codes, customer, gross, discount, net, cost, taxable, tax, isTaxKeyed, freight, total };
}
