/** Translates queries. Each table gets an alias of its own, and each column of a result its number for a name. */
import { isDummy } from '../language/query-parser.js';
import {
  type Body,
  type Correlation,
  type Expression,
  type Name,
  type Query,
  type Select,
  type Source,
  showName,
} from '../language/syntax.js';
import { SqlError } from '../sqlcodes.js';
import { char, heldAs, INTEGER, storedAs, type Type } from '../types.js';
import { columnsOf, ExpressionTranslator, type Result } from './expressions.js';
import { wholeNumber } from './function-table.js';
import { derived, isCalled, NO_SCOPE, optional, type Relation, relationOf, renamed, type Scope } from './relations.js';
import type { Table } from './setting.js';
import { exactly, literal, made, typeOfAll, type Value, widened } from './values.js';

const listed = (values: readonly string[]): string => values.map((sql, index) => `${sql} as c${index + 1}`).join(', ');

const mentions = (node: unknown, name: string): boolean =>
  JSON.stringify(node).includes(`"table":${JSON.stringify({ name })}`);

/** A row moves as it is updated, so its place is followed to where it now is. */
export const wasAt = (table: Table, place: string): string =>
  `ctid = (select currtid2(${literal(table.sql)}, ${place}::tid))`;

interface From {
  readonly sql: string;
  readonly relations: readonly Relation[];
}

interface Block {
  readonly scope: Scope;
  readonly columns: readonly Value[];
  /** From its FROM to its HAVING. */
  readonly rest: string;
}

export class QueryTranslator extends ExpressionTranslator {
  /** The common table expressions that can be named here. */
  private common = new Map<string, { readonly sql: string; readonly columns: readonly Value[] }>();

  query(query: Query, outer: Scope = NO_SCOPE): Result {
    const around = this.common;
    this.common = new Map(around);
    const common = query.common.map((each) => this.commonTable(each));
    const { body } = query;
    const result =
      body.kind === 'select' && !body.distinct ? this.selection(body, query, outer) : this.wrapped(query, outer);
    this.common = around;
    const start = common.length > 0 ? `with recursive ${common.join(', ')} ` : '';
    return { ...result, sql: `${start}${result.sql}${this.limitOf(query, outer)}` };
  }

  /** For a view: each column has its declared type, and one that is a table's stays that, so that it can be changed. */
  view(query: Query): Result {
    const typed = (value: Value): string =>
      `(${value.type.kind === 'varchar' ? exactly(value) : value.sql})::${storedAs(value.type)}`;
    const { body, common, order, first, offset } = query;
    const isPlain = body.kind === 'select' && !body.distinct && common.length + order.length + body.group.length === 0;
    if (isPlain && !first && !offset) {
      const { columns, rest } = this.block(body, NO_SCOPE);
      return { sql: `select ${listed(columns.map((each) => each.stored ?? typed(each)))}${rest}`, columns };
    }
    const result = this.query(query);
    return { ...result, sql: `select ${listed(columnsOf('r', result).map(typed))} from (${result.sql}) as r` };
  }

  /**
   * For a cursor whose rows are changed: the query for the places of its rows, or with `isOneRow`, for what the row that
   * was in one such place now holds.
   */
  updatable(select: Select, query: Query, table: Table, isOneRow: boolean): Result {
    const { scope, columns, rest } = this.block(select, NO_SCOPE);
    // PostgreSQL refuses a parameter that is not used, so those of the select list are named.
    const named = this.parameters.map((_, index) => `, $${index + 1}::${this.typeOfParameter(index)}`).join('');
    if (!isOneRow)
      return {
        sql: `select ctid${named}${rest}${this.orderOf(query, columns, scope)}${this.limitOf(query, NO_SCOPE)}`,
        columns,
      };
    const values = listed([...columns.map(({ sql }) => sql), 'ctid']);
    return {
      sql: `select ${values}${rest} ${select.where ? 'and' : 'where'} ${this.isCurrent(table)} for no key update`,
      columns,
    };
  }

  protected isCurrent(table: Table): string {
    return wasAt(table, this.parameter('row'));
  }

  protected target(name: Name, correlation: Correlation): From & { readonly table: Table } {
    const table = this.setting.table(name);
    const alias = this.newAlias();
    return { table, sql: `${table.sql} as ${alias}`, relations: [renamed(relationOf(table, alias), correlation)] };
  }

  protected source(source: Source, before: readonly Relation[], outer: Scope): From {
    if (source.kind === 'join') {
      const { how, on } = source;
      const left = this.source(source.left, before, outer);
      const right = this.source(source.right, [...before, ...left.relations], outer);
      const test = on ? ` on ${this.condition(on, { relations: [...left.relations, ...right.relations], outer })}` : '';
      return {
        sql: `(${left.sql} ${how} join ${right.sql}${test})`,
        relations: [
          ...(how === 'right' || how === 'full' ? left.relations.map(optional) : left.relations),
          ...(how === 'left' || how === 'full' ? right.relations.map(optional) : right.relations),
        ],
      };
    }
    const of = (name: Name, result: Result): From => {
      const alias = this.newAlias();
      return {
        sql: `${result.sql} as ${alias}`,
        relations: [renamed(derived(name, columnsOf(alias, result)), source)],
      };
    };
    if (source.kind === 'derived') {
      const result = this.query(source.query, source.isLateral ? { relations: before, outer } : outer);
      return of({ name: '' }, { ...result, sql: `${source.isLateral ? 'lateral ' : ''}(${result.sql})` });
    }
    const { table } = source;
    if (isDummy(table))
      return of(table, { sql: "(select 'Y'::bpchar as c1)", columns: [{ ...made('', char(1)), name: 'IBMREQD' }] });
    const common = table.qualifier === undefined ? this.common.get(table.name) : undefined;
    return common ? of(table, common) : this.target(table, source);
  }

  private typeOfParameter(index: number): string {
    const host = this.setting.hosts[Number(this.parameters[index])];
    return host ? heldAs(host.type) : 'numeric';
  }

  private limitOf({ first, offset }: Query, outer: Scope): string {
    const count = (word: string, node?: Expression): string =>
      node ? ` ${word} ${wholeNumber(this.value(node, outer))}` : '';
    return count('limit', first) + count('offset', offset);
  }

  private commonTable({ name, columns: names, query }: Query['common'][number]): string {
    const sql = this.newAlias();
    const declare = (result: Result): Result => {
      if (names && names.length !== result.columns.length) throw new SqlError(-158, name);
      this.common.set(name, {
        sql,
        columns: result.columns.map((each, index) => ({ ...each, name: names?.[index] ?? each.name })),
      });
      return result;
    };
    const { body } = query;
    if (body.kind !== 'set' || !mentions(body.right, name)) return `${sql} as (${declare(this.query(query)).sql})`;
    // PostgreSQL wants the very same types from every round, lengths and all.
    const start = declare(this.body(body.left, NO_SCOPE));
    const types = start.columns.map(({ type }) => type);
    const rounds = [start, this.body(body.right, NO_SCOPE)].map((each) => this.retyped(each, types, true));
    return `${sql} as (${rounds.join(` ${body.operator} `)})`;
  }

  private retyped(result: Result, types: readonly Type[], isForced = false): string {
    if (result.columns.length !== types.length) throw new SqlError(-421);
    const alias = this.newAlias();
    const values = columnsOf(alias, result).map((value, index) => widened(value, types[index] as Type));
    const texts = values.map(({ sql, type }) => (isForced ? made(sql, type).sql : sql));
    return `(select ${listed(texts)} from (${result.sql}) as ${alias})`;
  }

  private body(body: Body, outer: Scope): Result {
    if (body.kind === 'nested') return this.query(body.query, outer);
    if (body.kind === 'select') {
      const { columns, rest } = this.block(body, outer);
      return {
        sql: `select ${body.distinct ? 'distinct ' : ''}${listed(columns.map(({ sql }) => sql))}${rest}`,
        columns,
      };
    }
    // A long list of rows is one operator again and again, and would otherwise nest too deep.
    const operands = [body.right];
    let first = body.left;
    for (; first.kind === 'set' && first.operator === body.operator; first = first.left) operands.push(first.right);
    const results = [first, ...operands.reverse()].map((each) => this.body(each, outer));
    const columns = (results[0] as Result).columns.map(({ name }, index): Value => {
      const all = results.flatMap((each) => each.columns[index] ?? []);
      return {
        ...made(
          '',
          typeOfAll(
            all.map(({ type }) => type),
            -415,
          ),
          ...all,
        ),
        name,
      };
    });
    const types = columns.map(({ type }) => type);
    return { sql: results.map((each) => this.retyped(each, types)).join(` ${body.operator} `), columns };
  }

  private block({ items, from, where, group, having }: Select, outer: Scope): Block {
    const relations: Relation[] = [];
    const sources = from.map((each) => {
      const source = this.source(each, relations, outer);
      relations.push(...source.relations);
      return source.sql;
    });
    const scope = { relations, outer };
    const columns = items.flatMap((item): Value[] => {
      if (item.kind === 'one') {
        const value = this.value(item.value, scope);
        return [{ ...value, name: item.alias ?? value.name }];
      }
      const chosen = relations.filter((relation) => isCalled(relation, item.table));
      if (item.table && chosen.length === 0) throw new SqlError(-206, `${showName(item.table)}.*`);
      return chosen.flatMap((relation) => relation.columns.map(({ name, value }) => ({ ...value(), name })));
    });
    const clauses = [
      sources.length > 0 ? ` from ${sources.join(', ')}` : '',
      where ? ` where ${this.condition(where, scope)}` : '',
      group.length > 0 ? ` group by ${group.map((each) => this.value(each, scope).sql).join(', ')}` : '',
      having ? ` having ${this.condition(having, scope)}` : '',
    ];
    return { scope, columns, rest: clauses.join('') };
  }

  /** The column of the result that a key means by its number or its name, if it does. */
  private placeOf(by: Expression, columns: readonly Value[]): number {
    if (by.kind === 'column' && !by.table) return columns.findIndex(({ name }) => name === by.name);
    if (by.kind !== 'number') return -1;
    if (!columns[Number(by.text) - 1]) throw new SqlError(-125, by.text);
    return Number(by.text) - 1;
  }

  private orderOf({ order }: Query, columns: readonly Value[], scope: Scope): string {
    const named = {
      relations: scope.relations,
      outer: { relations: [derived({ name: '' }, columns)], outer: scope.outer },
    };
    const isCombined = scope.relations.length === 0;
    for (const { by } of isCombined ? order : [])
      if (by.kind === 'column' && this.placeOf(by, columns) < 0) throw new SqlError(-208, by.name);
    const keys = order.map((each) =>
      this.ordered(columns[this.placeOf(each.by, columns)] ?? this.value(each.by, named), each),
    );
    return keys.length > 0 ? ` order by ${keys.join(', ')}` : '';
  }

  private selection(select: Select, query: Query, outer: Scope): Result {
    const { scope, columns, rest } = this.block(select, outer);
    const values = columns.map((each) => (each.type.kind === 'null' ? widened(each, INTEGER) : each).sql);
    return { sql: `select ${listed(values)}${rest}${this.orderOf(query, columns, scope)}`, columns };
  }

  /** Sort keys are no columns of the result, so what takes out like rows is ordered from outside. */
  private wrapped(query: Query, outer: Scope): Result {
    const { body } = query;
    const result = this.body(body, outer);
    const alias = this.newAlias();
    const columns = columnsOf(alias, result);
    const written =
      body.kind === 'select' ? body.items.map((item) => JSON.stringify(item.kind === 'one' && item.value)) : [];
    const order = query.order.map((each) => {
      const place = written.length === columns.length ? written.indexOf(JSON.stringify(each.by)) : -1;
      const bare: Expression = each.by.kind === 'column' ? { kind: 'column', name: each.by.name } : each.by;
      const isNamed = each.by.kind === 'column' && !each.by.table && this.placeOf(each.by, columns) >= 0;
      return {
        ...each,
        by:
          place < 0 || isNamed || each.by.kind === 'number'
            ? bare
            : ({ kind: 'number', text: String(place + 1) } as const),
      };
    });
    const keys = this.orderOf({ ...query, order }, columns, { relations: [], outer });
    return { sql: `select * from (${result.sql}) as ${alias}${keys}`, columns: result.columns };
  }
}
