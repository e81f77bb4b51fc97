/** A statement as PostgreSQL is to run it. */
import { UserError } from '../../../common/errors.js';
import { isDummy } from '../language/query-parser.js';
import { lacking } from '../language/reader.js';
import type { Change, Expression, Query, QueryStatement } from '../language/syntax.js';
import { SqlError } from '../sqlcodes.js';
import type { Searched } from '../translation/changes.js';
import { ChangeTranslator } from '../translation/changes.js';
import type { Result } from '../translation/expressions.js';
import { AGGREGATE } from '../translation/functions.js';
import type { Parameter, ResultColumn, Setting, Table } from '../translation/setting.js';
import { otherCase } from '../translation/values.js';
import { char } from '../types.js';
import { type Cursor, QUERYING } from './cursor.js';
import type { Doing } from './faults.js';

export interface Plan {
  readonly sql: string;
  readonly parameters: readonly Parameter[];
  readonly columns: readonly ResultColumn[];
  readonly doing: Doing;
  /** The table that it changes, or whose rows a cursor may. */
  readonly table?: Table;
  readonly reread?: Plan;
}

/** Db2 lets any arithmetic in the result be null. */
const resultOf = ({ columns }: Result): ResultColumn[] =>
  columns.map(({ name = '', type, nullable, origin }) => ({
    name,
    type: type.kind === 'null' ? char(1) : type,
    nullable: nullable || origin === 'arithmetic',
  }));

function aggregates(node: unknown): boolean {
  if (typeof node !== 'object' || node === null || 'query' in node) return false;
  const { kind, name, operands, window } = node as {
    kind?: string;
    name: string;
    operands: unknown[];
    window?: unknown;
  };
  return (
    (kind === 'call' && (window !== undefined || (AGGREGATE.test(name) && operands.length < 2))) ||
    Object.values(node).some(aggregates)
  );
}

export function queryPlan(
  setting: Setting,
  query: Query,
  translate = (translator: ChangeTranslator): Result => translator.query(query),
): Plan {
  const translator = new ChangeTranslator(setting);
  const result = translate(translator);
  return { sql: result.sql, parameters: translator.parameters, columns: resultOf(result), doing: QUERYING };
}

/** What Db2 sorts by to group rows, or to take out those that are alike. */
function keysSortedBy({ body }: Query, columns: number): Expression[] {
  if (body.kind === 'select' && !body.distinct) return body.group.filter(({ kind }) => kind !== 'number');
  if (body.kind === 'nested' || (body.kind === 'set' && body.operator === 'UNION ALL')) return [];
  return Array.from({ length: columns }, (_, index) => ({ kind: 'number', text: String(index + 1) }));
}

/** Db2 promises no order without ORDER BY, but programs count on the one that its sorts leave. PostgreSQL hashes. */
function readingPlan(setting: Setting, query: Query): Plan {
  const plan = queryPlan(setting, query);
  const keys = query.order.length > 0 ? [] : keysSortedBy(query, plan.columns.length);
  if (keys.length === 0) return plan;
  try {
    return queryPlan(setting, { ...query, order: keys.map((by) => ({ by, descending: false })) });
  } catch (error) {
    // Text of two encodings has no one order.
    if (error instanceof UserError) return plan;
    throw error;
  }
}

export function cursorPlan(setting: Setting, { query, updates, isReadOnly }: QueryStatement, isUpdated: boolean): Plan {
  if (!updates && (!isUpdated || isReadOnly || query.order.length > 0)) return readingPlan(setting, query);
  const { body, common, offset } = query;
  const [source, other] = body.kind === 'select' ? body.from : [];
  const isPlain =
    body.kind === 'select' &&
    !body.distinct &&
    body.group.length + common.length === 0 &&
    !body.having &&
    !aggregates(body.items);
  const table =
    isPlain && !other && source?.kind === 'table' && !isDummy(source.table) ? setting.table(source.table) : undefined;
  if (!table || body.kind !== 'select') {
    if (updates) throw new SqlError(-511);
    return readingPlan(setting, query);
  }
  if (table.isView || offset) throw lacking('cursor that changes a view, or that has an OFFSET,');
  const plan = (isOneRow: boolean): Plan =>
    queryPlan(setting, query, (each) => each.updatable(body, query, table, isOneRow));
  return { ...plan(false), table, reread: plan(true) };
}

export function changePlan(setting: Setting, change: Change): Plan {
  const translator = new ChangeTranslator(setting);
  const table = setting.table(change.table);
  const doing = { kind: change.kind, table: otherCase(table.name.name) };
  return { sql: translator.change(change), parameters: translator.parameters, columns: [], doing, table };
}

/** For WHERE CURRENT OF. */
export function checkPositioned(plan: Plan, change: Searched, cursor: Cursor | undefined): void {
  if (!cursor?.isOpen) throw new SqlError(-507, change.cursor);
  if (!cursor.updating) throw new SqlError(-510, change.cursor);
  const { table, columns } = cursor.updating;
  if (table.sql !== plan.table?.sql) throw new SqlError(-509, change.cursor);
  const barred = change.assignments.flatMap((each) => each.columns).find((name) => !columns.includes(name));
  if (barred && columns.length > 0) throw new SqlError(-503, barred);
  if (cursor.current === undefined) throw new SqlError(-508, change.cursor);
}
