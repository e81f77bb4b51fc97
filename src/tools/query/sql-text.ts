/**
 * What must be known of a query before DuckDB is loaded: the data sets that it reads, and where its values go.
 *
 * Nothing here keeps a query in bounds. `guard.ts` does that, on DuckDB's own reading of the text.
 */
import { UserError } from '../../common/errors.js';
import { quotedName } from '../../common/sql-names.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { isPlainDecimal } from '../../records/record/units.js';

/** A data set, or with `part`, each entry of one of its tables or each record of one of its types. */
export interface TableName {
  readonly dataset: string;
  readonly part?: string;
}

/** Plain data, since a step records it. */
export interface QueryText {
  /** The SQL, cut where a value goes. */
  readonly pieces: readonly (string | { readonly value: string })[];
  /** By the name that each has in `pieces`. */
  readonly tables: Readonly<Record<string, TableName>>;
  /** Its words and quoted names, in lower case. */
  readonly words: readonly string[];
}

export interface QueryValue {
  readonly text: string;
  readonly type: 'number' | 'text' | 'date' | 'flag' | 'none';
}

const TOKEN =
  /--[^\r\n]*|\/\*[\s\S]*?\*\/|\s+|[eE]'(?:[^'\\]|\\[\s\S]|'')*'|'(?:[^']|'')*'|"(?:[^"]|"")*"|\$(?<tag>[A-Za-z_]\w*|)\$[\s\S]*?\$\k<tag>\$|::|(?<![\w)\]"']):[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*|(?:\d+\.?\d*|\.\d+)[eE][-+]?\d{1,2}(?!\d)|[\w$\u00c0-\uffff]+|[\s\S]/gu;
const ENDS_FROM = /^(select|where|group|having|window|qualify|order|limit|offset|union|intersect|except)$/;
const STARTS_QUERY = /^(select|with|from|values|lateral|pivot|unpivot)$/;

export const badQuery = (message: string, remedy?: string): UserError =>
  new UserError({ code: 'BAD_QUERY', message, remedy });

export const quotedText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

const isName = (token = ''): boolean => /^["A-Za-z_\u00c0-\uffff]/.test(token) && !token.endsWith("'");
const unquoted = (token: string): string => (token.startsWith('"') ? token.slice(1, -1).replaceAll('""', '"') : token);

/** Whether the name at `at` is being given to a query of WITH. */
function isDefined(words: readonly string[], at: number): boolean {
  if (!/^(with|recursive|,)$/.test(words[at - 1] ?? '')) return false;
  const next = words[at + 1] === '(' ? words.indexOf(')', at) + 1 : at + 1;
  return words[next] === 'as' && /^(\(|not|materialized)$/.test(words[next + 1] ?? '');
}

/** Where a table is expected: after FROM, JOIN or a comma among them. `extract(year from due)` has none. */
function tablePlaces(words: readonly string[]): number[] {
  const places: number[] = [];
  const outer: { isQuery: boolean; inFrom: boolean }[] = [];
  let level = { isQuery: true, inFrom: false };
  let isDue = false;
  for (const [at, word] of words.entries()) {
    const wasDue: boolean = isDue;
    isDue = false;
    if ('([{'.includes(word)) {
      outer.push(level);
      level = { isQuery: wasDue || STARTS_QUERY.test(words[at + 1] ?? ''), inFrom: wasDue };
      isDue = wasDue;
    } else if (')]}'.includes(word)) level = outer.pop() ?? level;
    else if (ENDS_FROM.test(word) || word === 'values' || word === 'with')
      level = { isQuery: level.isQuery || word === 'select', inFrom: false };
    else if (word === 'from' && level.isQuery && words[at - 1] !== 'distinct') {
      level.inFrom = true;
      isDue = true;
    } else if (word === 'join' || (word === ',' && level.inFrom) || (word === 'describe' && at === 0)) isDue = true;
    else if (wasDue && isName(word) && !STARTS_QUERY.test(word)) places.push(at);
  }
  return places;
}

function tableNamed(text: string): TableName {
  const [, dataset = text, part] = /^(.*):([^:}]+)$/s.exec(text) ?? [];
  return { dataset, part };
}

export function readQuery(text: string): QueryText {
  if (text.includes('\0')) throw badQuery('the query holds a zero byte');
  const tokens = Array.from(text.matchAll(TOKEN), ([token]) => token);
  if (tokens.some((token) => token.startsWith('/*') && token.includes('/*', 2)))
    throw badQuery('a comment cannot hold another', 'Use -- for the outer one.');
  const places = tokens.flatMap((token, at) => (/^(\s|--|\/\*.)/s.test(token) ? [] : at));
  const words = places.map((at) => (tokens[at] as string).toLowerCase());
  if (words.length === 0) throw badQuery('there is no SQL here', 'Write a SELECT.');
  const own = new Set(words.filter((word, at) => isName(word) && isDefined(words, at)).map(unquoted));
  const tables = new Map<string, TableName>();
  for (const first of tablePlaces(words)) {
    let last = first;
    while (words[last + 1] === '.' && isName(words[last + 2])) last += 2;
    const spans = places.slice(first, last + 1);
    const name = spans.map((at) => unquoted(tokens[at] as string)).join('');
    if (words[last + 1] === '(' && /^[-+]?\d+\)/.test(words.slice(last + 2, last + 5).join('')) && last > first)
      throw badQuery(`a name with a generation needs double quotes`, `Write "${name}(0)".`);
    if (words[last + 1] === '(' || own.has(name.toLowerCase())) continue;
    for (const at of spans) tokens[at] = at === spans[0] ? quotedName(name) : '';
    if (![...tables.keys()].some((other) => other.toLowerCase() === name.toLowerCase()))
      tables.set(name, tableNamed(name));
  }
  const pieces: QueryText['pieces'][number][] = [];
  for (const token of tokens) {
    if (/^'.*\$\{/s.test(token) || (token === '{' && String(pieces.at(-1)).endsWith('$')))
      throw badQuery('a value is never pasted into SQL', 'Write :name, with no quotes round it.');
    // DuckDB would take 1e3 for a float.
    const piece = /^[\d.]+e[-+]?\d+$/i.test(token) ? new Decimal(token).toFixed() : token;
    if (/^:\w/.test(piece)) pieces.push({ value: piece.slice(1) });
    else if (typeof pieces.at(-1) === 'string') pieces[pieces.length - 1] += piece;
    else pieces.push(piece);
  }
  return { pieces, tables: Object.fromEntries(tables), words: [...new Set(words.filter(isName).map(unquoted))] };
}

export const valuesNamed = ({ pieces }: QueryText): string[] => [
  ...new Set(pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.value))),
];

function literalOf({ text, type }: QueryValue): string {
  if (text.includes('\0')) throw badQuery('a value holds a zero byte');
  if (type === 'none') return 'NULL';
  if (type === 'number' && isPlainDecimal(text)) return `(${text})`;
  return `(${quotedText(text)}${type === 'date' ? '::DATE' : type === 'flag' ? '::BOOLEAN' : ''})`;
}

/** Each value becomes one constant, whatever it holds. */
export const sqlOf = ({ pieces }: QueryText, given: (name: string) => QueryValue): string =>
  pieces.map((piece) => (typeof piece === 'string' ? piece : literalOf(given(piece.value)))).join('');
