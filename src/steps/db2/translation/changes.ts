/** Translates INSERT, UPDATE, DELETE and MERGE. */
import { itemsOf } from '../language/query-parser.js';
import { type Assignment, type Change, type Expression, type MergeAction, showName } from '../language/syntax.js';
import { SqlError } from '../sqlcodes.js';
import { assigned } from './conversions.js';
import { columnsOf } from './expressions.js';
import { QueryTranslator } from './queries.js';
import type { Scope } from './relations.js';
import { NO_SCOPE, typeOfColumn } from './relations.js';
import type { Column, Table } from './setting.js';
import { exactly, quoted, type Value } from './values.js';

export function columnsNamed(
  table: Pick<Table, 'name' | 'columns'>,
  names: readonly string[] | undefined,
  code = -206,
): Column[] {
  const repeated = names?.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new SqlError(-121, repeated);
  return (names ?? table.columns.map(({ name }) => name)).map((name) => {
    const column = table.columns.find((each) => each.name === name);
    if (!column) throw new SqlError(code, `${name} of ${showName(table.name)}`);
    return column;
  });
}

export const nameList = (columns: readonly { readonly name: string }[]): string =>
  columns.map(({ name }) => quoted(name)).join(', ');

export type Searched = Extract<Change, { kind: 'update' | 'delete' }>;

export class ChangeTranslator extends QueryTranslator {
  /** A positioned change returns the row's new place, and an insert of one row the value of its identity column. */
  change(change: Change): string {
    const { table, sql, relations } = this.target(change.table, change.kind === 'insert' ? {} : change);
    const scope = { relations };
    if (change.kind === 'insert') {
      const columns = columnsNamed(table, change.columns);
      const into = `insert into ${table.sql} (${nameList(columns)})`;
      if (change.query) return `${into} ${this.selectedFor(columns, change.query, NO_SCOPE)}`;
      const identity = change.rows.length === 1 ? table.columns.filter(({ isIdentity }) => isIdentity) : [];
      const rows = change.rows.map((row) => `(${this.row(columns, row, NO_SCOPE)})`);
      return `${into} values ${rows.join(', ')}${identity.length > 0 ? ` returning ${nameList(identity)}` : ''}`;
    }
    if (change.kind === 'merge') {
      const using = this.source(change.using, [], NO_SCOPE);
      const both = { relations: [...relations, ...using.relations] };
      const arms = change.arms.map(({ and, action }) => {
        const own = action.kind === 'insert' ? using : both;
        const test = and ? ` and ${this.condition(and, own)}` : '';
        return `when ${action.kind === 'insert' ? 'not ' : ''}matched${test} then ${this.action(table, action, own)}`;
      });
      return `merge into ${sql} using ${using.sql} on ${this.condition(change.on, both)} ${arms.join(' ')}`;
    }
    const start =
      change.kind === 'update'
        ? `update ${sql} set ${this.assignments(table, change.assignments, scope)}`
        : `delete from ${sql}`;
    if (change.cursor !== undefined) return `${start} where ${this.isCurrent(table)} returning ctid`;
    return change.where ? `${start} where ${this.condition(change.where, scope)}` : start;
  }

  /**
   * A query that locks the rows of an UPDATE. For each it gives the new values, then the columns `shown` as they are, then its
   * place. `defaults` has the expression for each column that is set to DEFAULT.
   */
  preview(
    update: Searched,
    shown: readonly { readonly name: string }[],
    defaults: ReadonlyMap<string, string>,
  ): string {
    const { table, sql, relations } = this.target(update.table, update);
    const scope = { relations };
    const values = update.assignments.flatMap(({ columns: names, value }) => {
      const columns = columnsNamed(table, names);
      const query = value.kind === 'subquery' && columns.length > 1 && this.selectedFor(columns, value.query, scope);
      return columns.map((column, index) => {
        const own = query
          ? `select q.${quoted(column.name)} from (${query}) as q (${nameList(columns)})`
          : (defaults.get(column.name) ?? this.stored(this.value(itemsOf(value)[index] as Expression, scope), column));
        return `(${own})::${column.shown}`;
      });
    });
    const where = update.where ? ` where ${this.condition(update.where, scope)}` : '';
    return `select ${values.join(', ')}, ${nameList(shown)}, ctid from ${sql}${where} for update`;
  }

  /** As it is to be stored. */
  stored(value: Value, column: Column): string {
    const result = assigned(value, typeOfColumn(column), this.setting.options);
    return result.type.kind === 'varchar' ? exactly(result) : result.sql;
  }

  private row(columns: readonly Column[], values: readonly Expression[], scope: Scope): string {
    if (columns.length !== values.length) throw new SqlError(-117);
    return values
      .map((each, index) =>
        each.kind === 'default' ? 'default' : this.stored(this.value(each, scope), columns[index] as Column),
      )
      .join(', ');
  }

  private selectedFor(
    columns: readonly Column[],
    query: Extract<Expression, { kind: 'subquery' | 'exists' }>['query'],
    scope: Scope,
  ): string {
    const result = this.query(query, scope);
    if (columns.length !== result.columns.length) throw new SqlError(-117);
    const alias = this.newAlias();
    const values = columnsOf(alias, result).map((value, index) => this.stored(value, columns[index] as Column));
    return `select ${values.join(', ')} from (${result.sql}) as ${alias}`;
  }

  private assignments(table: Table, assignments: readonly Assignment[], scope: Scope): string {
    columnsNamed(
      table,
      assignments.flatMap(({ columns }) => columns),
    );
    return assignments
      .map(({ columns: names, value }) => {
        const columns = columnsNamed(table, names);
        const isQueried = value.kind === 'subquery' && columns.length > 1;
        const source = isQueried
          ? `(${this.selectedFor(columns, value.query, scope)})`
          : `row(${this.row(columns, itemsOf(value), scope)})`;
        return `(${nameList(columns)}) = ${source}`;
      })
      .join(', ');
  }

  private action(table: Table, action: MergeAction, scope: Scope): string {
    if (action.kind === 'delete') return 'delete';
    if (action.kind === 'update') return `update set ${this.assignments(table, action.assignments, scope)}`;
    const columns = columnsNamed(table, action.columns);
    return `insert (${nameList(columns)}) values (${this.row(columns, action.values, scope)})`;
  }
}
