import { pageOf } from '../../files/latin1-page.js';
import { itemsOf } from '../language/query-parser.js';
import { lacking } from '../language/reader.js';
import { type Call, type Expression, type Ordering, type Query, showName } from '../language/syntax.js';
import { SqlError } from '../sqlcodes.js';
import {
  BIGINT,
  DATE,
  DOUBLE,
  decimal,
  heldAs,
  INTEGER,
  isMoment,
  isNumber,
  isText,
  MOST_DIGITS,
  TIME,
  TIMESTAMP,
  type Type,
  varchar,
} from '../types.js';
import { checkNumber, moved, ofMoments, ofNumbers } from './arithmetic.js';
import { assigned, cast, textual } from './conversions.js';
import { AGGREGATE, aggregate, LAST_IDENTITY, NUMBERING, scalar } from './functions.js';
import { isCalled, type Scope } from './relations.js';
import type { Parameter, Setting } from './setting.js';
import { concatenated } from './text-functions.js';
import { comparable, exactly, literal, made, sortKey, typeOfAll, type Value, widened } from './values.js';

export interface Result {
  /** Its columns are c1, c2 and so on. */
  readonly sql: string;
  readonly columns: readonly Value[];
}

/** The columns of a result, as seen from outside it. */
export const columnsOf = (alias: string, { columns }: Pick<Result, 'columns'>): Value[] =>
  columns.map(({ type, nullable, name }, index) => ({ sql: `${alias}.c${index + 1}`, type, nullable, name }));

function numberWritten(text: string): Value {
  const [whole = '', fraction] = text.replace('-', '').split('.');
  const size = whole.length + (fraction?.length ?? 0);
  const isWithin = (bits: bigint): boolean => fraction === undefined && BigInt(whole) < 2n ** bits;
  const isFloating = text.includes('E');
  if (!isFloating && size > MOST_DIGITS) throw lacking(`constant of more than ${MOST_DIGITS} digits`);
  const type = isFloating ? DOUBLE : isWithin(31n) ? INTEGER : isWithin(63n) ? BIGINT : decimal(size, fraction?.length);
  return { ...made(text, type), constant: text };
}

const stringWritten = (text: string): Value => ({ ...made(literal(text), varchar(text.length)), constant: text });

const clocks = (now: string): Readonly<Record<string, Value>> => ({
  DATE: made('db2_today()', DATE),
  TIME: made(`date_trunc('second', ${now})`, TIME),
  TIMESTAMP: made(now, TIMESTAMP),
  TIMEZONE: made('0', decimal(6)),
});

export abstract class ExpressionTranslator {
  /** What $1, $2 and so on stand for. */
  readonly parameters: Parameter[] = [];
  /** A subquery is worked out once, where a call would read the clock again for each block of a cursor. */
  protected readonly now: string = '(select db2_now())';
  private aliases = 0;

  constructor(protected readonly setting: Setting) {}

  abstract query(query: Query, outer?: Scope): Result;

  protected newAlias(): string {
    return `t${++this.aliases}`;
  }

  protected parameter(source: Parameter): string {
    if (!this.parameters.includes(source)) this.parameters.push(source);
    return `$${this.parameters.indexOf(source) + 1}`;
  }

  value(node: Expression, scope: Scope): Value {
    switch (node.kind) {
      case 'column':
        return this.column(node, scope);
      case 'number':
        return numberWritten(node.text);
      case 'string':
        return stringWritten(node.text);
      case 'hex': {
        const table = pageOf(this.setting.page).fromPage;
        return stringWritten(
          String.fromCharCode(...Buffer.from(node.text, 'hex').map((byte) => table[byte] as number)),
        );
      }
      case 'null':
        return { sql: 'null', type: { kind: 'null' }, nullable: true };
      case 'host': {
        const host = this.setting.hosts[node.index];
        if (!host) throw new SqlError(node.isMarker ? -313 : -312);
        return {
          ...host,
          sql: `${this.parameter(node.index)}::${heldAs(host.type)}`,
          origin: node.isMarker ? 'marker' : 'host',
        };
      }
      case 'register':
        return (
          clocks(this.now)[node.name] ??
          made(literal(this.setting.registers[node.name] ?? ''), varchar(node.name === 'SQLID' ? 8 : 128))
        );
      case 'sequence':
        return made(
          `${node.isNext ? 'nextval' : 'currval'}(${literal(this.setting.nameOf(node.name))})`,
          this.setting.typeOfSequence(node.name),
        );
      case 'negative': {
        if (node.operand.kind === 'number') return numberWritten(`-${node.operand.text}`);
        const operand = checkNumber(this.value(node.operand, scope));
        const type = operand.type.kind === 'smallint' ? INTEGER : operand.type;
        return made(`- ${widened(operand, type).sql}`, type, operand);
      }
      case 'cast':
        return cast(this.value(node.operand, scope), node.type, this.setting.options);
      case 'arithmetic':
        return this.operation(node.operator, node.left, node.right, scope);
      case 'case':
        return this.choice(node, scope);
      case 'call':
        return this.call(node, scope);
      case 'subquery': {
        const { sql, columns } = this.query(node.query, scope);
        if (!columns[0] || columns.length > 1) throw new SqlError(-412);
        return { sql: `(${sql})`, type: columns[0].type, nullable: true };
      }
      default:
        throw new SqlError(node.kind === 'duration' ? -182 : -104, `a ${node.kind}, where a value should be`);
    }
  }

  condition(node: Expression, scope: Scope): string {
    const values = (row: Expression): Value[] => itemsOf(row).map((each) => this.value(each, scope));
    switch (node.kind) {
      case 'logic':
        return `(${this.condition(node.left, scope)} ${node.operator} ${this.condition(node.right, scope)})`;
      case 'not':
        return `(not ${this.condition(node.operand, scope)})`;
      case 'is null':
        return `(${this.value(node.operand, scope).sql} is null)`;
      case 'exists':
        return `exists (${this.query(node.query, scope).sql})`;
      case 'comparison':
        if (node.left.kind === 'row' && node.right.kind === 'subquery')
          return this.condition(
            { kind: 'quantified', operator: node.operator, all: false, left: node.left, query: node.right.query },
            scope,
          );
        return this.comparison(node.operator, values(node.left), values(node.right));
      case 'in': {
        const left = values(node.left);
        return `(${node.items.map((item) => this.comparison('=', left, values(item))).join(' or ')})`;
      }
      case 'quantified': {
        const result = this.query(node.query, scope);
        const alias = this.newAlias();
        const [left, right] = this.sides(node.operator, values(node.left), columnsOf(alias, result), -412);
        return `((${left}) ${node.operator} ${node.all ? 'all' : 'any'} (select ${right} from (${result.sql}) as ${alias}))`;
      }
      case 'like': {
        const operands = [node.left, node.pattern, ...(node.escape ? [node.escape] : [])].map((each) =>
          this.value(each, scope),
        );
        if (operands.some(({ type }) => isMoment(type))) throw new SqlError(-131);
        const [text, pattern, escaper = "''"] = operands.map((each) => exactly(textual(each, this.setting.options)));
        return `(${text} like ${pattern} escape ${escaper})`;
      }
      default:
        throw new SqlError(-104, 'a value, where a condition should be');
    }
  }

  protected rank({ sql, type }: Value, length = isText(type) ? type.length : 0): string {
    return isText(type) ? sortKey(sql, length, this.setting.order()) : sql;
  }

  protected ordered(value: Value, { descending, nulls }: Ordering): string {
    return `${this.rank(value)}${descending ? ' desc' : ''}${nulls ? ` nulls ${nulls}` : ''}`;
  }

  private column({ table, name }: Extract<Expression, { kind: 'column' }>, innermost: Scope): Value {
    for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
      const [found, other] = scope.relations.flatMap((relation) =>
        isCalled(relation, table) ? relation.columns.filter((column) => column.name === name) : [],
      );
      if (other) throw new SqlError(-203, name);
      if (found) return { ...found.value(), name };
    }
    throw new SqlError(-206, table ? `${showName(table)}.${name}` : name);
  }

  /** Each side of a comparison, as a list. */
  private sides(operator: string, left: readonly Value[], right: readonly Value[], unequal = -401): [string, string] {
    if (left.length !== right.length) throw new SqlError(unequal);
    const pairs = left.map((value, index) => {
      const pair = comparable(value, right[index] as Value);
      const length = Math.max(...pair.map(({ type }) => (isText(type) ? type.length : 0)));
      return pair.map((each) => (/^[<>]=?$/.test(operator) ? this.rank(each, length) : each.sql));
    });
    return [pairs.map(([one]) => one).join(', '), pairs.map(([, other]) => other).join(', ')];
  }

  private comparison(operator: string, left: readonly Value[], right: readonly Value[]): string {
    const [one, other] = this.sides(operator, left, right);
    const test = `(${one}) ${operator} (${other})`;
    const both = operator === '=' && left.length === 1 ? [...left, ...right] : [];
    const column = both.find(({ stored, type }) => stored && type.kind === 'varchar');
    const given = both.find(({ constant, origin, type }) => isText(type) && (constant !== undefined || origin));
    if (!column || !given || !isText(column.type)) return `(${test})`;
    // An index on a VARCHAR counts blanks, so it serves only for the range that holds the value with any number of them.
    return `(${test} and ${column.stored} between ${given.sql}::text and rpad(${given.sql}, ${column.type.length}))`;
  }

  private operation(operator: string, first: Expression, second: Expression, scope: Scope): Value {
    const { options } = this.setting;
    if (first.kind === 'duration' && second.kind !== 'duration' && operator === '+')
      return this.operation(operator, second, first, scope);
    const left = this.value(first, scope);
    if (second.kind === 'duration' && /[+-]/.test(operator))
      return { ...moved(left, operator, this.value(second.operand, scope), second.unit), origin: 'arithmetic' };
    const right = this.value(second, scope);
    if (operator === '||') return concatenated(left, right, options);
    // A parameter marker has the type of the other operand.
    const typed = (value: Value, { type }: Value): Value =>
      value.origin === 'marker' && isNumber(type) ? assigned(value, type, options) : value;
    const result = [left, right].some(({ type }) => isMoment(type))
      ? ofMoments(operator, left, right)
      : ofNumbers(operator, typed(left, right), typed(right, left), options);
    return { ...result, origin: 'arithmetic' };
  }

  private choice({ arms, otherwise }: Extract<Expression, { kind: 'case' }>, scope: Scope): Value {
    const results = [...arms.map(({ result }) => result), otherwise].map((each) => this.value(each, scope));
    const type: Type = typeOfAll(results.map((each) => each.type));
    const texts = results.map((each) => widened(each, type).sql);
    const tests = arms.map(({ when }, index) => `when ${this.condition(when, scope)} then ${texts[index]}`);
    return made(`case ${tests.join(' ')} else ${texts.at(-1)} end`, type, ...results);
  }

  private call({ name, operands: written, distinct = false, window }: Call, scope: Scope): Value {
    const operands = written.map((each) => this.value(each, scope));
    const clauses = window && [
      window.partition.length > 0
        ? `partition by ${window.partition.map((each) => this.value(each, scope).sql).join(', ')}`
        : '',
      window.order.length > 0
        ? `order by ${window.order.map((each) => this.ordered(this.value(each.by, scope), each)).join(', ')}`
        : '',
      window.frame,
    ];
    const over = clauses ? ` over (${clauses.join(' ')})` : '';
    if (AGGREGATE.test(name) && operands.length < 2) return aggregate(name, operands[0], distinct, over, this.setting);
    if (NUMBERING.test(name) !== (window !== undefined) || distinct) throw new SqlError(-104, name);
    if (window) return made(`${name.replace(/^(ROW|DENSE)_?/, '$1_')}()${over}`, BIGINT);
    if (name === LAST_IDENTITY) return { ...made(this.parameter('identity'), decimal(MOST_DIGITS)), nullable: true };
    return scalar(name, operands, this.setting);
  }
}
