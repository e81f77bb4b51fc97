/** LOAD may leave rows without their parents, which Db2 calls check pending. PostgreSQL has keys that are not yet valid. */
import type { Transaction } from '../session/transaction.js';
import { SqlError } from '../sqlcodes.js';

export interface ForeignKey {
  /** These are as SQL writes them. */
  readonly child: string;
  readonly parent: string;
  readonly name: string;
  readonly definition: string;
  readonly columns: readonly string[];
  readonly parentColumns: readonly string[];
}

const named = (key: string, table: string): string =>
  `(select json_agg(quote_ident(attname) order by place) from unnest(${key}) with ordinality as own (number, place)
    join pg_attribute on attrelid = ${table} and attnum = number)`;

/** Those that the table has, or with `parent`, those that lead to it. */
export async function foreignKeysOf(
  transaction: Transaction,
  table: string,
  role: 'child' | 'parent',
): Promise<ForeignKey[]> {
  const reply = await transaction.run(
    `select conrelid::regclass, confrelid::regclass, quote_ident(conname), replace(pg_get_constraintdef(oid), ' NOT VALID', ''),
       ${named('conkey', 'conrelid')}, ${named('confkey', 'confrelid')}
     from pg_constraint where contype = 'f' and ${role === 'child' ? 'conrelid' : 'confrelid'} = $1::regclass order by oid`,
    [table],
  );
  return reply.rows().map(([child, parent, name, definition, columns, parentColumns]) => ({
    child: child ?? '',
    parent: parent ?? '',
    name: name ?? '',
    definition: definition ?? '',
    columns: JSON.parse(columns ?? '[]'),
    parentColumns: JSON.parse(parentColumns ?? '[]'),
  }));
}

export async function suspend(transaction: Transaction, { child, name }: ForeignKey): Promise<void> {
  await transaction.run(`alter table ${child} drop constraint ${name}`, [], { kind: 'definition' });
}

/** Whether every row has its parent. */
export async function isSatisfied(transaction: Transaction, { child, name }: ForeignKey): Promise<boolean> {
  return transaction.run(`alter table ${child} validate constraint ${name}`, [], { kind: 'definition' }).then(
    () => true,
    (error: unknown) => (error instanceof SqlError && error.code === -667 ? false : Promise.reject(error)),
  );
}

/** Later changes are held to it either way. */
export async function resume(transaction: Transaction, key: ForeignKey): Promise<boolean> {
  await transaction.run(`alter table ${key.child} add constraint ${key.name} ${key.definition} not valid`);
  return isSatisfied(transaction, key);
}

export const withoutParents = ({ child, parent }: ForeignKey): string =>
  `${child.toUpperCase()} has rows with no parent in ${parent.toUpperCase()}`;
