import { quotedName } from '../../../common/sql-names.js';
import { pageOf } from '../../files/latin1-page.js';
import { lacking } from '../language/reader.js';
import { SqlError } from '../sqlcodes.js';
import {
  asDecimal,
  BIGINT,
  DOUBLE,
  decimal,
  heldAs,
  INTEGERS,
  isFloat,
  isInteger,
  isMoment,
  isNumber,
  isText,
  LONGEST_CHAR,
  MOST_DIGITS,
  type Text,
  type Type,
  varchar,
  widthOf,
} from '../types.js';

export interface Value {
  /** It needs no brackets around it. A CHAR may lack its padding, and a VARCHAR has just its own characters. */
  readonly sql: string;
  readonly type: Type;
  readonly nullable: boolean;
  /** The name that it gives to a column of the result. */
  readonly name?: string;
  /** For a constant: as it is written, without apostrophes. */
  readonly constant?: string;
  readonly origin?: 'host' | 'marker' | 'arithmetic';
  /** For a column of a table: as PostgreSQL has it. */
  readonly stored?: string;
}

/** PostgreSQL's text cannot hold LOW-VALUE, so the character that pictures it stands in. */
export const LOW_VALUE = '\u2400';

export const literal = (text: string): string => `'${text.replaceAll("'", "''").replaceAll('\0', LOW_VALUE)}'`;

/** Capitals become small letters and the reverse, so that neither system needs quotation marks for an ordinary name. */
export function otherCase(name: string): string {
  if (name === name.toUpperCase()) return name.toLowerCase();
  return name === name.toLowerCase() ? name.toUpperCase() : name;
}

const LONGEST_NAME = 63;

export function quoted(name: string): string {
  if (Buffer.byteLength(name) > LONGEST_NAME) throw lacking(`name of more than ${LONGEST_NAME} bytes`);
  return quotedName(otherCase(name));
}

/** What is made of other values is null if one of them is. */
export const made = (sql: string, type: Type, ...from: readonly Value[]): Value => ({
  sql: `(${sql})::${heldAs(type)}`,
  type,
  nullable: from.some(({ nullable }) => nullable),
});

/** A string as text, with every blank that Db2 would give it. */
export const exactly = ({ sql, type }: Value): string =>
  type.kind === 'char' ? `rpad(${sql}, ${type.length})` : `textin(bpcharout(${sql}))`;

/** The commonest come first, since PostgreSQL looks each character up from the start. */
const COMMON = ' 0123456789EATOINSRHLDCUMFPGWYBVKXJQZeatoinsrhldcumfpgwybvkxjqz-.,/';
const tables = new Map<string, string>();

/** The last two arguments of a `translate` that gives each character its code in a page, plus one. */
function ranksIn(page: string): string {
  let ranks = tables.get(page);
  if (ranks) return ranks;
  const codes = pageOf(page).toPage;
  const all = [...new Set([...COMMON, ...Array.from(codes, (_, byte) => String.fromCharCode(byte))])];
  const coded = all.map((each) => String.fromCharCode((codes[each.charCodeAt(0)] as number) + 1));
  ranks = `${literal(all.join(''))}, ${literal(coded.join(''))}`;
  tables.set(page, ranks);
  return ranks;
}

/** What ranks as a string does in Db2: padded with blanks, and in the order of `page`. An index may hold it too. */
export function sortKey(sql: string, length: number, page: string): string {
  const padded = length > LONGEST_CHAR ? `${sql}::text || ' '` : `rpad(${sql}::text, ${length})`;
  return `(translate(${padded}, ${ranksIn(page)}) collate "C")`;
}

/** A number as Db2 writes it: a decimal has no zero before its point. */
export function numberAsText(value: Value): Value {
  const { sql, type } = value;
  if (isFloat(type)) throw lacking('conversion of a floating-point number to a string');
  const text =
    type.kind === 'decimal'
      ? `regexp_replace(round(${sql}, ${type.scale})::text, '^(-?)0\\.', '\\1.')`
      : `${sql}::text`;
  return made(text, varchar(widthOf(type)), value);
}

/** To a type that can hold every value of its own. */
export function widened(value: Value, type: Type): Value {
  const { sql, type: own } = value;
  if (own.kind === 'null') return { ...made('null', type), nullable: true };
  if (isText(own) && isMoment(type))
    return made(`${type.kind === 'time' ? 'db2_time' : 'db2_moment'}(${sql}::text)`, type, value);
  if (isText(own) && isNumber(type)) return made(`db2_number(${sql}::text)`, type, value);
  if (own.kind === 'char' && type.kind === 'varchar') return made(exactly(value), type, value);
  return heldAs(own) === heldAs(type) ? { sql, type, nullable: value.nullable } : made(sql, type, value);
}

function commonNumber(one: Type, other: Type): Type {
  if (isFloat(one) || isFloat(other)) return one.kind === other.kind ? one : DOUBLE;
  if (isInteger(one) && isInteger(other)) return asDecimal(one).precision > asDecimal(other).precision ? one : other;
  const both = [one, other].map(asDecimal);
  const scale = Math.max(...both.map((each) => each.scale));
  return decimal(Math.min(MOST_DIGITS, scale + Math.max(...both.map((each) => each.precision - each.scale))), scale);
}

function commonType(one: Type, other: Type, code: number): Type {
  if (one.kind === 'null' || other.kind === 'null') return one.kind === 'null' ? other : one;
  if (isNumber(one) && isNumber(other)) return commonNumber(one, other);
  if (isText(one) && isText(other))
    return { kind: one.kind === other.kind ? one.kind : 'varchar', length: Math.max(one.length, other.length) };
  if (one.kind === 'timestamp' && other.kind === 'timestamp') return one.precision > other.precision ? one : other;
  if (one.kind === other.kind || (isMoment(one) && isText(other))) return one;
  if (isText(one) && isMoment(other)) return other;
  if ([one, other].some(isText) && [one, other].some(isNumber))
    throw lacking('mixture of strings and numbers in one result');
  throw new SqlError(code, `${one.kind} and ${other.kind}`);
}

/** The type of a result that may be any of these. */
export const typeOfAll = (types: readonly Type[], code = -401): Type =>
  types.reduce((one, other) => commonType(one, other, code));

/** The lowest and the highest value of a type, as SQL. */
function rangeOf(type: Type): string {
  const { bytes } = INTEGERS[type.kind] ?? {};
  if (bytes) return `${-(2n ** BigInt(8 * bytes - 1))}, ${2n ** BigInt(8 * bytes - 1) - 1n}`;
  const { precision, scale } = asDecimal(type);
  const highest = `0${'9'.repeat(precision - scale)}.${'9'.repeat(scale)}`;
  return `-${highest}, ${highest}`;
}

/** Decimals that do not fit are cut off. Whole digits that do not give `code`. */
export function asNumber(value: Value, type: Type, code: number): Value {
  const own = value.type;
  if (own.kind === 'null' || isFloat(type)) return widened(value, type);
  const to = asDecimal(type);
  const from = isText(own) || isFloat(own) ? decimal(2 * MOST_DIGITS + 2, MOST_DIGITS + 1) : asDecimal(own);
  const number = widened(value, from).sql;
  const cut = from.scale > to.scale ? `trunc(${number}, ${to.scale})` : number;
  const room = to.precision - to.scale - Number(isInteger(type) && !isInteger(own)) * 2;
  const fits = from.precision - from.scale <= room;
  if (fits && isInteger(own) && isInteger(type)) return widened(value, type);
  return made(fits ? cut : `db2_within(${cut}, ${rangeOf(type)}, ${code})`, type, value);
}

/** Blanks that do not fit are dropped. Anything else gives `code`, which is a warning if it is above zero. */
export function asText(value: Value, type: Text, code: number): Value {
  if (!isText(value.type) || value.type.length <= type.length) return widened(value, type);
  return made(`db2_fitted(${exactly(value)}, ${type.length}, ${code})`, type, value);
}

export function asMoment(value: Value, type: Type): Value {
  const { sql } = widened(value, type);
  if (type.kind !== 'timestamp' || type.precision === 6)
    return made(type.kind === 'time' ? `date_trunc('second', ${sql}::interval)` : sql, type, value);
  return made(`date_bin('${10 ** (6 - type.precision)} microseconds', ${sql}, '0001-01-01')`, type, value);
}

/** Two values as one type, in which they can be compared. */
export function comparable(left: Value, right: Value): readonly [Value, Value] {
  const both = [left.type, right.type];
  if (both.every(isText)) return [left, right];
  // A whole number stays one, so that an index on it can serve.
  const isWhole = (type: Type): boolean =>
    isInteger(type) || (type.kind === 'decimal' && type.scale === 0 && type.precision < 19);
  const whole = (value: Value): Value => (isInteger(value.type) ? value : widened(value, BIGINT));
  if (both.every(isWhole) && [left, right].every(({ type, stored }) => isInteger(type) || !stored))
    return [whole(left), whole(right)];
  const isDateAndStamp = both.some(({ kind }) => kind === 'date') && both.some(({ kind }) => kind === 'timestamp');
  const isMixed = both.some(isText) && both.some(isNumber);
  const type = isDateAndStamp
    ? ({ kind: 'timestamp', precision: 6 } as const)
    : isMixed
      ? (both.find(isFloat) ?? decimal(MOST_DIGITS))
      : typeOfAll(both);
  return [widened(left, type), widened(right, type)];
}
