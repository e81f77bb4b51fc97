/** Reads queries, and the statements that change rows. */
import { ExpressionParser } from './expression-parser.js';
import { lacking } from './reader.js';
import type {
  Assignment,
  Body,
  Change,
  Correlation,
  Expression,
  MergeAction,
  Name,
  Query,
  QueryStatement,
  Select,
  Selected,
  Source,
} from './syntax.js';

/** These start a clause, so none is taken for a correlation name. */
const CLAUSE =
  /^(FROM|INTO|WHERE|GROUP|HAVING|ORDER|FETCH|OFFSET|LIMIT|UNION|EXCEPT|INTERSECT|FOR|WITH|OPTIMIZE|QUERYNO|SKIP|ON|INNER|LEFT|RIGHT|FULL|CROSS|JOIN|SET|USING|WHEN|SELECT|INCLUDE)$/;

export const isDummy = ({ qualifier, name }: Name): boolean => qualifier === 'SYSIBM' && /^SYSDUMMY[1EAU]$/.test(name);

const selecting = (values: readonly Expression[]): Select => ({
  kind: 'select',
  distinct: false,
  items: values.map((value) => ({ kind: 'one', value })),
  from: [],
  group: [],
});

/** The query that gives one row of these values. */
export const rowOf = (values: readonly Expression[]): Query => ({ common: [], body: selecting(values), order: [] });

export const itemsOf = (value: Expression): readonly Expression[] => (value.kind === 'row' ? value.items : [value]);

export class QueryParser extends ExpressionParser {
  readonly tables: Name[] = [];
  private into: number[] = [];

  table(): Name {
    const name = this.name();
    if (name.qualifier === 'SYSIBM' && !isDummy(name)) throw lacking(`catalog table SYSIBM.${name.name}`);
    this.tables.push(name);
    return name;
  }

  hosts(): number[] {
    this.refuse('DESCRIPTOR');
    return this.list(() => this.host());
  }

  query(): Query {
    const common = this.take('WITH') ? this.list(() => this.commonTable()) : [];
    const body = this.combined(['UNION', 'EXCEPT'], () => this.combined(['INTERSECT'], () => this.body()));
    const order = this.take('ORDER BY') ? this.orderings() : [];
    let first = this.take('LIMIT') && this.value();
    const offset = this.take('OFFSET') && this.value();
    if (offset) this.take('ROWS', 'ROW');
    if (this.take('FETCH FIRST', 'FETCH NEXT')) {
      first = /^ROWS?$/.test(this.wordAt()) ? { kind: 'number', text: '1' } : this.value();
      this.expect('ROWS ONLY', 'ROW ONLY');
    }
    return { common, body, order, offset, first };
  }

  queryStatement(): QueryStatement {
    const query = this.query();
    if (this.take('INTO')) this.into = this.hosts();
    let statement: QueryStatement = { kind: 'query', query, into: this.into };
    for (this.hints(); this.take('FOR'); this.hints()) {
      if (this.expect('UPDATE', 'READ ONLY', 'FETCH ONLY') !== 'UPDATE') statement = { ...statement, isReadOnly: true };
      else statement = { ...statement, updates: this.take('OF') ? this.list(() => this.identifier()) : [] };
    }
    return statement;
  }

  insert(): Change {
    const table = this.table();
    const columns = this.is('(') && !this.isQueryNext() ? this.bracketedList(() => this.columnName()) : undefined;
    this.refuse('OVERRIDING USER VALUE', 'INCLUDE');
    const rows = this.take('VALUES') ? this.list(() => itemsOf(this.value())) : [];
    if (this.is('FOR')) throw lacking('INSERT of several rows from arrays');
    const query = rows.length === 0 ? this.query() : undefined;
    this.hints();
    return { kind: 'insert', table, columns, rows, query };
  }

  searched(kind: 'update' | 'delete'): Change {
    const table = this.table();
    this.refuse('FOR PORTION OF');
    const { alias } = this.correlation();
    const assignments = kind === 'update' ? this.assignments() : [];
    const cursor = this.take('WHERE CURRENT OF') && this.label();
    const where = this.take('WHERE') && this.expression();
    this.refuse('FOR ROW', 'FETCH FIRST');
    this.hints();
    return { kind, table, alias, assignments, where, cursor };
  }

  merge(): Change {
    const table = this.table();
    const { alias } = this.correlation();
    this.expect('USING');
    const using = this.source();
    this.expect('ON');
    const on = this.expression();
    const arms: { and?: Expression; action: MergeAction }[] = [];
    do {
      const isMatched = this.expect('WHEN MATCHED', 'WHEN NOT MATCHED') === 'WHEN MATCHED';
      const and = this.take('AND') && this.expression();
      this.expect('THEN');
      this.refuse('SIGNAL');
      arms.push({ and, action: this.mergeAction(isMatched) });
    } while (this.is('WHEN'));
    this.take('ELSE IGNORE');
    this.take('NOT ATOMIC CONTINUE ON SQLEXCEPTION');
    this.hints();
    return { kind: 'merge', table, alias, using, on, arms };
  }

  private mergeAction(isMatched: boolean): MergeAction {
    if (isMatched)
      return this.expect('UPDATE', 'DELETE') === 'DELETE'
        ? { kind: 'delete' }
        : { kind: 'update', assignments: this.assignments() };
    this.expect('INSERT');
    const columns = this.is('(') ? this.bracketedList(() => this.columnName()) : undefined;
    this.expect('VALUES');
    return { kind: 'insert', columns, values: itemsOf(this.value()) };
  }

  /** The column that is assigned to can only be the target's, whatever qualifies it. */
  private columnName(): string {
    const name = this.identifier();
    return this.take('.') ? this.columnName() : name;
  }

  private assignments(): Assignment[] {
    this.expect('SET');
    return this.list(() => {
      const columns = this.is('(') ? this.bracketedList(() => this.columnName()) : [this.columnName()];
      this.expect('=');
      return { columns, value: this.value() };
    });
  }

  /** These choose locks and access paths. */
  private hints(): void {
    for (;;) {
      this.refuse('SKIP LOCKED DATA');
      if (this.take('OPTIMIZE FOR', 'QUERYNO')) {
        this.next();
        this.take('ROWS', 'ROW');
      } else if (this.take('USE AND KEEP')) {
        this.expect('SHARE LOCKS', 'UPDATE LOCKS', 'EXCLUSIVE LOCKS');
      } else if (!this.take('WITH UR', 'WITH CS', 'WITH RS', 'WITH RR', 'KEEP UPDATE LOCKS')) return;
    }
  }

  private commonTable(): Query['common'][number] {
    const name = this.identifier();
    const columns = this.is('(') ? this.identifiers() : undefined;
    this.expect('AS');
    return { name, columns, query: this.inBrackets(() => this.query()) };
  }

  private combined(operators: string[], operand: () => Body): Body {
    let left = operand();
    for (let name = this.take(...operators); name; name = this.take(...operators)) {
      const operator = this.take('ALL', 'DISTINCT') === 'ALL' ? `${name} ALL` : name;
      left = { kind: 'set', operator, left, right: operand() };
    }
    return left;
  }

  private body(): Body {
    if (this.is('(')) return { kind: 'nested', query: this.inBrackets(() => this.query()) };
    if (this.expect('SELECT', 'VALUES') === 'VALUES') {
      const rows = this.list((): Body => selecting(itemsOf(this.value())));
      if (this.is('FOR') && this.wordAt(2) === 'ROWS') throw lacking('VALUES of several rows from arrays');
      return rows.reduce((left, right) => ({ kind: 'set', operator: 'UNION ALL', left, right }));
    }
    const distinct = this.take('DISTINCT', 'ALL') === 'DISTINCT';
    const items = this.list(() => this.selected());
    if (this.take('INTO')) this.into = this.hosts();
    this.expect('FROM');
    const from = this.list(() => this.joined());
    const where = this.take('WHERE') && this.expression();
    const isGrouped = this.take('GROUP BY');
    if (isGrouped) this.refuse('ROLLUP', 'CUBE', 'GROUPING SETS');
    const group = isGrouped ? this.list(() => this.value()) : [];
    this.refuse('WITH ROLLUP', 'WITH CUBE');
    return { kind: 'select', distinct, items, from, where, group, having: this.take('HAVING') && this.expression() };
  }

  private selected(): Selected {
    if (this.take('*')) return { kind: 'all' };
    const star = [2, 4].find(
      (ahead) => this.wordAt(1) === '.' && this.wordAt(ahead - 1) === '.' && this.wordAt(ahead) === '*',
    );
    if (!star) return { kind: 'one', value: this.value(), alias: this.alias() };
    const table = star === 2 ? { name: this.peek().text } : { qualifier: this.peek().text, name: this.peek(2).text };
    this.index += star + 1;
    return { kind: 'all', table };
  }

  private alias(): string | undefined {
    return this.take('AS') || (this.isName() && !CLAUSE.test(this.wordAt())) ? this.identifier() : undefined;
  }

  private correlation(): Correlation {
    const alias = this.alias();
    return { alias, columns: alias !== undefined && this.is('(') ? this.identifiers() : undefined };
  }

  private joined(): Source {
    let left = this.source();
    for (;;) {
      const kind = this.take('INNER', 'LEFT', 'RIGHT', 'FULL', 'CROSS');
      if (!kind && !this.is('JOIN')) return left;
      this.expect('JOIN', 'OUTER JOIN');
      const how = (kind ?? 'INNER').toLowerCase() as Lowercase<NonNullable<typeof kind>>;
      const right = how === 'cross' ? this.source() : this.joined();
      if (how !== 'cross') this.expect('ON');
      left = { kind: 'join', how, left, right, on: how === 'cross' ? undefined : this.expression() };
    }
  }

  private source(): Source {
    this.refuse('FINAL TABLE', 'OLD TABLE', 'XMLTABLE', 'UNNEST');
    const isLateral = this.wordAt(1) === '(' && this.take('TABLE', 'LATERAL') !== undefined;
    if (this.isQueryNext())
      return { kind: 'derived', query: this.inBrackets(() => this.query()), isLateral, ...this.correlation() };
    if (isLateral) throw lacking('table function');
    if (this.is('(')) return this.inBrackets(() => this.joined());
    const table = this.table();
    this.refuse('FOR SYSTEM_TIME', 'FOR BUSINESS_TIME');
    return { kind: 'table', table, ...this.correlation() };
  }
}
