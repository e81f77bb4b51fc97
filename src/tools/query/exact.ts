/**
 * Keeps a query's arithmetic in decimals. Left alone, DuckDB divides and averages in floating point, and where two
 * wide decimals meet, it drops the places of one without a word.
 */
import { count } from '../../common/wording.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { formatUnits, isPlainDecimal, splitDecimal } from '../../records/record/units.js';
import { badQuery } from './sql-text.js';
import { childrenOf, nodesOf, type TreeNode } from './trees.js';

export const QUOTIENT_PLACES = 12;
/** Both divide. Cutting the second changes nothing, since it is at once rounded to fewer places. */
export const QUOTIENT = 'quotient';
export const QUOTIENT_TO_ROUND = 'quotient_to_round';

function fractionOf(text: string): { units: bigint; places: number } {
  if (!/^-?[\d.]+(e[-+]?\d+)?$/.test(text)) throw badQuery(`${text} is not a number, so it cannot be divided`);
  const { negative, whole, fraction } = splitDecimal(isPlainDecimal(text) ? text : new Decimal(text).toFixed());
  return { units: BigInt(`${negative ? '-' : ''}${whole}${fraction}`), places: fraction.length };
}

/** Cut toward zero, as COBOL does, so that rounding it to fewer places gives what rounding the true quotient would. */
export function divide(dividend: string, divisor: string): { text: string; isCut: boolean } {
  const above = fractionOf(dividend);
  const below = fractionOf(divisor);
  if (below.units === 0n)
    throw badQuery(`${dividend} is divided by zero`, 'Divide by NULLIF(divisor, 0) to have NULL for such rows.');
  const top = above.units * 10n ** BigInt(below.places + QUOTIENT_PLACES);
  const bottom = below.units * 10n ** BigInt(above.places);
  return { text: formatUnits(top / bottom, QUOTIENT_PLACES), isCut: top % bottom !== 0n };
}

const calls = (node: TreeNode | undefined, name: RegExp): node is TreeNode =>
  node !== undefined && name.test(String(node.function_name ?? '').toLowerCase());
const isQuotient = (node?: TreeNode): boolean => node?.function_name === QUOTIENT && childrenOf(node).length === 2;

const call = (name: string, ...children: TreeNode[]): TreeNode => ({
  class: 'FUNCTION',
  type: 'FUNCTION',
  function_name: name,
  children,
  order_bys: { type: 'ORDER_MODIFIER', orders: [] },
  is_operator: name === '*',
});

function become(node: TreeNode, other: TreeNode): void {
  const { alias } = node;
  for (const key of Object.keys(node)) delete node[key];
  Object.assign(node, other, { alias });
}

/** The dividend and divisor of an operand, if it is a quotient. */
const termsOf = (node: TreeNode): TreeNode[] => (isQuotient(node) ? childrenOf(node) : [node]);

function product(...factors: (TreeNode | undefined)[]): TreeNode {
  const [first, second] = factors.flatMap((factor) => factor ?? []) as [TreeNode, TreeNode?];
  return second ? call('*', first, second) : first;
}

/** In a chain of * and /, the division is done last, so `pay / 12 * 3` loses nothing. */
function divideLast(node: TreeNode, left: TreeNode, right: TreeNode): void {
  const [top, bottom] = termsOf(left);
  const [otherTop, otherBottom] = termsOf(right);
  if (node.function_name === '*' && (bottom || otherBottom))
    become(node, call(QUOTIENT, product(top, otherTop), product(bottom, otherBottom)));
  else if (node.function_name === '/') {
    // The divisor's own divisor goes above the line, so something below must still be 0 when that is.
    const unlessZero = otherBottom && call('abs', call('sign', structuredClone(otherBottom)));
    become(node, call(QUOTIENT, product(top, otherBottom), product(product(bottom, otherTop), unlessZero)));
  }
}

function isFewerPlaces(places: TreeNode | undefined): boolean {
  return places === undefined || Number((places.value as TreeNode | undefined)?.value) < QUOTIENT_PLACES;
}

/** Changes the syntax in place. */
export function keepExact(tree: TreeNode): void {
  for (const node of nodesOf(tree)) {
    const [first, second] = childrenOf(node);
    if (!first) continue;
    if (calls(node, /^(avg|mean)$/)) {
      const like = (name: string): TreeNode => ({ ...node, alias: '', function_name: name });
      become(node, call(QUOTIENT, like('sum'), like('count')));
    } else if (second && calls(node, /^[*/]$/)) divideLast(node, first, second);
    else if (calls(node, /^(round|trunc)$/) && isQuotient(first) && isFewerPlaces(second))
      first.function_name = QUOTIENT_TO_ROUND;
  }
}

interface SqlType {
  readonly id: string;
  readonly type_info?: { readonly scale?: number } | null;
}

const typeOf = (node: TreeNode): SqlType | undefined =>
  (node.return_type ?? (node.value as TreeNode | undefined)?.type) as SqlType | undefined;
const isFloat = (node: TreeNode): boolean => /^(DOUBLE|FLOAT)$/.test(typeOf(node)?.id ?? '');

function placesOf(node: TreeNode): number | undefined {
  const { id = '', type_info: info } = typeOf(node) ?? {};
  if (id === 'DECIMAL') return info?.scale ?? 0;
  if (/INT(EGER)?$/.test(id)) return 0;
  const text = (node.value as TreeNode | undefined)?.value;
  return typeof text === 'string' && isPlainDecimal(text) ? new Decimal(text).decimalPlaces() : undefined;
}

/** Has the user's own casts go by way of text, so that in the plan, any cast between numbers is DuckDB's. */
export function setOwnCastsApart(tree: TreeNode): void {
  for (const node of nodesOf(tree).filter((each) => each.class === 'CAST'))
    node.child = { ...node, alias: '', cast_type: { id: 'VARCHAR' } };
}

export function refuseDroppedPlaces(plan: TreeNode): void {
  for (const node of nodesOf(plan).filter(({ expression_class }) => expression_class === 'BOUND_CAST')) {
    const child = node.child as TreeNode;
    const had = placesOf(child) ?? 0;
    const kept = placesOf(node) ?? had;
    if (kept >= had) continue;
    throw badQuery(
      `a number with ${count(had, 'decimal place')} stands beside one with ${kept}, and would be rounded to match it`,
      typeOf(child)?.id === 'DECIMAL'
        ? `In the CASE, COALESCE, UNION or list, ROUND the first, or CAST the second AS DECIMAL(38,${had}).`
        : 'Write the number without quotes.',
    );
  }
}

/** These keep a decimal's type, and work in floats or by estimate. */
const INEXACT = /^(median|quantile_cont|mad|approx_\w+)$/;

/** What makes the query's figures approximate, if anything does. */
export function approximationIn(plan: TreeNode): string | undefined {
  const all = nodesOf(plan).filter(({ expression_class }) => expression_class);
  // DuckDB reads `interval 30 day` by way of a float.
  const spans = new Set(all.filter((node) => typeOf(node)?.id === 'INTERVAL').flatMap((node) => nodesOf(node)));
  const nodes = all.filter((node) => !spans.has(node));
  const nameOf = ({ name }: TreeNode): string => (typeof name === 'string' ? name : '');
  const found = nodes.filter((node) => isFloat(node) || INEXACT.test(nameOf(node)));
  if (found.length === 0) return undefined;
  return found.map(nameOf).find(Boolean) ?? 'a DOUBLE or FLOAT value';
}
