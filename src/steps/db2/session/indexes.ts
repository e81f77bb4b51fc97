/** Gives each index on strings a twin that is in Db2's order, for ORDER BY and for ranges. */
import { sha256 } from '../../../common/digest.js';
import { relationOf } from '../translation/relations.js';
import type { Table } from '../translation/setting.js';
import { otherCase, sortKey } from '../translation/values.js';
import { isText } from '../types.js';
import type { Transaction } from './transaction.js';

const TWIN = 'db2_order_';
/** A longer key might not fit in an index entry. */
const LONGEST_KEY = 1200;

export interface Index {
  /** As SQL names it. */
  readonly sql: string;
  readonly isTwin: boolean;
  readonly isUnique: boolean;
  readonly nullsAreAlike: boolean;
  /** Empty for one on expressions, or on only some rows. */
  readonly columns: readonly { readonly name: string; readonly descending: boolean }[];
}

const INDEXES = `
  select indexrelid::regclass, relname, indisunique, indnullsnotdistinct,
    (select json_agg(json_build_array(attname, indoption[place - 1] & 1) order by place)
     from unnest(indkey::int2[]) with ordinality as own (number, place)
       join pg_attribute on attrelid = indrelid and attnum = number
     where place <= indnkeyatts and indexprs is null and indpred is null)
  from pg_index join pg_class on oid = indexrelid where indrelid = $1::regclass order by indexrelid`;

export async function indexesOf(transaction: Transaction, table: Table): Promise<Index[]> {
  return (await transaction.run(INDEXES, [table.sql])).rows().map(([sql, name, unique, alike, columns]) => ({
    sql: sql ?? '',
    isTwin: name?.startsWith(TWIN) ?? false,
    isUnique: unique === 't',
    nullsAreAlike: alike === 't',
    columns: (JSON.parse(columns ?? '[]') as [string, number][]).map(([own, down]) => ({
      name: otherCase(own),
      descending: down === 1,
    })),
  }));
}

/** From the word after CREATE, less its name. A VARCHAR's own index counts blanks at its end, so there the twin is unique too. */
function twinOf(table: Table, { columns, isUnique, nullsAreAlike }: Index, page: string): [string, string] | undefined {
  const all = relationOf(table).columns;
  const values = columns.flatMap(({ name }) => all.find((each) => each.name === name)?.value() ?? []);
  const length = values.reduce((sum, { type }) => sum + (isText(type) ? type.length : 0), 0);
  if (length === 0 || length > LONGEST_KEY) return undefined;
  const keys = values.map(
    ({ sql, type }, place) =>
      `${isText(type) ? sortKey(sql, type.length, page) : sql}${columns[place]?.descending ? ' desc' : ''}`,
  );
  const guards = isUnique && values.some(({ type }) => type.kind === 'varchar');
  return [
    guards ? 'unique index' : 'index',
    `on ${table.sql} (${keys.join(', ')})${guards && nullsAreAlike ? ' nulls not distinct' : ''}`,
  ];
}

/** After any change to a table's indexes or columns. */
export async function mendTwins(transaction: Transaction, table: Table, page: string): Promise<void> {
  const indexes = await indexesOf(transaction, table);
  const wanted = new Map<string, [string, string]>();
  for (const index of indexes) {
    const twin =
      index.columns.every(({ name }) => table.columns.some((each) => each.name === name && each.type)) &&
      twinOf(table, index, page);
    if (twin) wanted.set(TWIN + sha256(twin.join()).slice(0, 16), twin);
  }
  for (const { sql: index, isTwin } of indexes)
    if (isTwin && !wanted.delete(index.slice(index.lastIndexOf(TWIN)))) await transaction.run(`drop index ${index}`);
  for (const [name, [kind, rest]] of wanted)
    await transaction.run(`create ${kind} ${name} ${rest}`, [], { kind: 'definition' });
}

export async function dropTwins(transaction: Transaction, table: Table): Promise<void> {
  for (const { sql, isTwin } of await indexesOf(transaction, table))
    if (isTwin) await transaction.run(`drop index ${sql}`);
}
