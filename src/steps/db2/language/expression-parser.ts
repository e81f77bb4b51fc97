/** Reads types, values and conditions. */
import { SqlError } from '../sqlcodes.js';
import { isFunction } from '../translation/functions.js';
import {
  DATE,
  DOUBLE,
  decimal,
  INTEGER,
  LONGEST_CHAR,
  LONGEST_VARCHAR,
  MOST_DIGITS,
  TIME,
  type Type,
} from '../types.js';
import { lacking, Reader } from './reader.js';
import type { Call, Expression, Name, Ordering, Query, Unit } from './syntax.js';

const UNIT = /^(YEAR|MONTH|DAY|HOUR|MINUTE|SECOND|MICROSECOND)S?$/;
const REGISTERS = ['DATE', 'TIMESTAMP', 'TIME ZONE', 'TIMEZONE', 'TIME', 'SQLID', 'SCHEMA', 'SERVER', 'PACKAGESET'];
const NO_VALUE = /^(FROM|WHERE|SELECT|AND|OR|THEN|ELSE|WHEN|ORDER|GROUP|HAVING|UNION|INTO|SET|AS|ON)$/;
const FRAME = /^(ROWS|RANGE|BETWEEN|AND|UNBOUNDED|PRECEDING|FOLLOWING|CURRENT|ROW|\d+)$/;

/** The words that these functions take as arguments. */
const KEYWORDS: Readonly<Record<string, RegExp>> = {
  CHAR: /^(ISO|USA|EUR|JIS|LOCAL)$/,
  CHAR9: /^(ISO|USA|EUR|JIS|LOCAL)$/,
  STRIP: /^(BOTH|LEADING|TRAILING|[BLT])$/,
  SUBSTRING: /^(OCTETS|CODEUNITS(16|32))$/,
  CHARACTER_LENGTH: /^(OCTETS|CODEUNITS(16|32))$/,
  POSITION: /^(OCTETS|CODEUNITS(16|32))$/,
};

const not = (operand: Expression, isNegated = true): Expression => (isNegated ? { kind: 'not', operand } : operand);
const compared = (left: Expression, operator: string, right: Expression): Expression => ({
  kind: 'comparison',
  operator,
  left,
  right,
});
const word = (text: string): Expression => ({ kind: 'string', text });

export abstract class ExpressionParser extends Reader {
  markers = 0;
  readonly sequences: Name[] = [];

  abstract query(): Query;

  type(): Type {
    const size = (usual: number, most: number): number => {
      const given = this.is('(') ? this.inBrackets(() => this.whole()) : usual;
      if (given < 1 || given > most) throw new SqlError(-604, String(given));
      return given;
    };
    const text = (kind: 'char' | 'varchar', length: number): Type => {
      this.refuse('FOR BIT DATA');
      this.take('FOR SBCS DATA', 'FOR MIXED DATA');
      this.take('CCSID EBCDIC');
      return { kind, length };
    };
    if (this.take('VARCHAR', 'CHARACTER VARYING', 'CHAR VARYING')) return text('varchar', size(0, LONGEST_VARCHAR));
    if (this.take('LONG VARCHAR')) return text('varchar', LONGEST_VARCHAR);
    if (this.take('CHARACTER', 'CHAR')) return text('char', size(1, LONGEST_CHAR));
    if (this.take('DECIMAL', 'DEC', 'NUMERIC', 'NUM')) {
      const [precision = 5, scale = 0] = this.is('(') ? this.bracketedList(() => this.whole()) : [];
      if (precision < 1 || precision > MOST_DIGITS || scale > precision)
        throw new SqlError(-604, `${precision},${scale}`);
      return decimal(precision, scale);
    }
    if (this.take('FLOAT')) return size(53, 53) > 21 ? DOUBLE : { kind: 'real' };
    if (this.take('TIMESTAMP')) return this.timestamp();
    if (this.take('DOUBLE PRECISION', 'DOUBLE')) return DOUBLE;
    if (this.take('INTEGER', 'INT')) return INTEGER;
    const name = this.identifier();
    const plain: Readonly<Record<string, Type>> = {
      SMALLINT: { kind: 'smallint' },
      BIGINT: { kind: 'bigint' },
      REAL: { kind: 'real' },
      DATE,
      TIME,
    };
    if (plain[name]) return plain[name];
    throw lacking(`data type ${name}`);
  }

  /** A value or a condition: the translation tells which may stand where. */
  expression(): Expression {
    return this.chain('logic', ['OR'], () => this.chain('logic', ['AND'], () => this.negation()));
  }

  value(): Expression {
    return this.chain('arithmetic', ['+', '-'], () =>
      this.chain('arithmetic', ['*', '/', '||', 'CONCAT'], () => this.signed()),
    );
  }

  /** The precompiler has numbered a program's host variables, each with its indicator. */
  host(): number {
    if (this.peek().kind !== 'host') throw this.fault('a host variable');
    const index = Number(this.next().text);
    if (this.take('INDICATOR') || this.peek().kind === 'host') this.next();
    return index;
  }

  orderings(): Ordering[] {
    return this.list(() => {
      this.refuse('ORDER OF', 'INPUT SEQUENCE');
      const by = this.value();
      const descending = this.take('ASC', 'DESC') === 'DESC';
      const nulls = this.take('NULLS FIRST', 'NULLS LAST');
      return { by, descending, nulls: nulls && (nulls === 'NULLS FIRST' ? 'first' : 'last') };
    });
  }

  /** Whether the bracket that stands next holds a query, and nothing else. */
  protected isQueryNext(): boolean {
    if (!this.is('(')) return false;
    if (/^(SELECT|WITH|VALUES)$/.test(this.wordAt(1))) return true;
    const { index } = this;
    this.index++;
    const startsWithOne = this.isQueryNext();
    if (startsWithOne) this.skip();
    const goesOn = /^(UNION|EXCEPT|INTERSECT|ORDER|FETCH|\))$/.test(this.wordAt());
    this.index = index;
    return startsWithOne && goesOn;
  }

  private chain(kind: 'logic' | 'arithmetic', operators: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let operator = this.take(...operators); operator; operator = this.take(...operators))
      left = { kind, operator: operator === 'CONCAT' ? '||' : operator, left, right: operand() };
    return left;
  }

  private subquery(): Query {
    return this.inBrackets(() => this.query());
  }

  private negation(): Expression {
    if (this.take('NOT')) return not(this.negation());
    return this.take('EXISTS') ? { kind: 'exists', query: this.subquery() } : this.predicate(this.value());
  }

  private predicate(left: Expression): Expression {
    const operator = this.take('=', '<>', '<', '>', '<=', '>=', 'NOT =')?.replace('NOT =', '<>');
    const quantifier = operator && this.wordAt(1) === '(' && this.take('ANY', 'SOME', 'ALL');
    if (quantifier) return { kind: 'quantified', operator, all: quantifier === 'ALL', left, query: this.subquery() };
    if (operator) return compared(left, operator, this.value());
    if (this.take('IS')) {
      const isNegated = this.take('NOT') !== undefined;
      if (this.expect('NULL', 'DISTINCT FROM') === 'NULL') return not({ kind: 'is null', operand: left }, isNegated);
      return not(compared(left, 'is distinct from', this.value()), isNegated);
    }
    const found = this.take('BETWEEN', 'IN', 'LIKE', 'NOT BETWEEN', 'NOT IN', 'NOT LIKE');
    return found ? not(this.test(left, found.replace('NOT ', '')), found.startsWith('NOT')) : left;
  }

  private test(left: Expression, name: string): Expression {
    if (name === 'LIKE')
      return { kind: 'like', left, pattern: this.value(), escape: this.take('ESCAPE') && this.value() };
    if (name === 'BETWEEN') {
      const low = compared(left, '>=', this.value());
      this.expect('AND');
      return { kind: 'logic', operator: 'AND', left: low, right: compared(left, '<=', this.value()) };
    }
    if (this.isQueryNext()) return { kind: 'quantified', operator: '=', all: false, left, query: this.subquery() };
    const items = this.is('(') ? this.bracketedList(() => this.value()) : [this.value()];
    return { kind: 'in', left, items };
  }

  private signed(): Expression {
    const sign = this.take('+', '-');
    const plain = sign ? this.signed() : this.primary();
    const operand: Expression = sign === '-' ? { kind: 'negative', operand: plain } : plain;
    const unit = UNIT.exec(this.wordAt())?.[1] as Unit | undefined;
    if (unit) this.next();
    if (sign === '-' && plain.kind === 'duration')
      return { ...plain, operand: { kind: 'negative', operand: plain.operand } };
    return unit ? { kind: 'duration', unit, operand } : operand;
  }

  private primary(): Expression {
    const { kind, text } = this.peek();
    if (kind === 'graphic') throw lacking('graphic or binary constant');
    if (kind === 'host') return { kind, index: this.host() };
    if (kind === 'number' || kind === 'string' || kind === 'hex') return { kind, text: this.next().text };
    if (this.take('?')) return { kind: 'host', index: this.markers++, isMarker: true };
    if (this.isQueryNext()) return { kind: 'subquery', query: this.subquery() };
    if (this.is('(')) {
      const items = this.bracketedList(() => this.expression());
      return items.length === 1 ? (items[0] as Expression) : { kind: 'row', items };
    }
    if (!this.isName() || (kind === 'word' && NO_VALUE.test(text))) throw this.fault('a value');
    return (kind === 'word' && this.keyword()) || this.named();
  }

  private keyword(): Expression | undefined {
    if (this.take('NULL')) return { kind: 'null' };
    if (this.take('DEFAULT')) return { kind: 'default' };
    if (this.take('CASE')) return this.choice();
    if (this.take('USER', 'SESSION_USER')) return { kind: 'register', name: 'USER' };
    if (this.take('CAST (')) {
      const operand = this.value();
      this.expect('AS');
      const type = this.type();
      this.expect(')');
      return { kind: 'cast', operand, type };
    }
    const sequence = this.take('NEXT VALUE FOR', 'NEXTVAL FOR', 'PREVIOUS VALUE FOR', 'PREVVAL FOR');
    if (sequence) {
      const name = this.name();
      this.sequences.push(name);
      return { kind: 'sequence', name, isNext: sequence.startsWith('NEXT') };
    }
    const register = this.take(...REGISTERS.flatMap((name) => [`CURRENT ${name}`, `CURRENT_${name}`]));
    if (register) {
      const found: Expression = { kind: 'register', name: register.slice('CURRENT '.length).replace(' ', '') };
      if (!register.endsWith('TIMESTAMP') || !this.is('(')) return found;
      return { kind: 'cast', operand: found, type: this.timestamp() };
    }
    if (this.is('CURRENT') && this.isName(1)) throw lacking(`CURRENT ${this.peek(1).text}`);
    this.refuse('ROW CHANGE');
    const isTyped = /^(DATE|TIME|TIMESTAMP)$/.test(this.wordAt()) && this.peek(1).kind === 'string';
    return isTyped ? { kind: 'call', name: this.next().text, operands: [word(this.next().text)] } : undefined;
  }

  private timestamp(): Type {
    const precision = this.is('(') ? this.inBrackets(() => this.whole()) : 6;
    if (precision > 6) throw lacking('TIMESTAMP of more than 6 decimals');
    this.refuse('WITH TIME ZONE', 'WITH TIMEZONE');
    this.take('WITHOUT TIME ZONE');
    return { kind: 'timestamp', precision };
  }

  private choice(): Expression {
    const subject = this.is('WHEN') ? undefined : this.value();
    const arms: { when: Expression; result: Expression }[] = [];
    this.expect('WHEN');
    do {
      const when = subject ? compared(subject, '=', this.value()) : this.expression();
      this.expect('THEN');
      arms.push({ when, result: this.value() });
    } while (this.take('WHEN'));
    const otherwise: Expression = this.take('ELSE') ? this.value() : { kind: 'null' };
    this.expect('END');
    return { kind: 'case', arms, otherwise };
  }

  private named(): Expression {
    const names = [this.identifier()];
    while (names.length < 3 && this.take('.')) names.push(this.identifier());
    if (this.is('(')) return this.call(names.filter((name, index) => index > 0 || name !== 'SYSIBM').join('.'));
    const [name = '', table, qualifier] = names.reverse();
    const owner: Name | undefined = table === undefined ? undefined : { name: table, qualifier };
    return { kind: 'column', name, table: owner };
  }

  private call(name: string): Expression {
    if (name !== 'EXTRACT' && !isFunction(name)) throw lacking(`function ${name}`);
    const call = this.inBrackets((): Call => {
      if (name === 'EXTRACT') {
        const part = this.expect('YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE');
        this.expect('FROM');
        return { kind: 'call', name: part, operands: [this.value()] };
      }
      if (name === 'TRIM') return this.trim();
      const distinct = this.take('DISTINCT', 'ALL') === 'DISTINCT';
      if (this.is(')') || (name.startsWith('COUNT') && this.take('*'))) return { kind: 'call', name, operands: [] };
      let place = 0;
      const operands = this.list(() => {
        const isKeyword = place++ > 0 && /^[,)]$/.test(this.wordAt(1)) && KEYWORDS[name]?.test(this.wordAt());
        return isKeyword ? word(this.next().text) : this.value();
      });
      return { kind: 'call', name, operands, distinct };
    });
    return this.take('OVER') ? { ...call, window: this.inBrackets(() => this.window()) } : call;
  }

  private trim(): Call {
    const hasEnd = !/^[).|]/.test(this.wordAt(1));
    const end = hasEnd ? this.take('BOTH', 'LEADING', 'TRAILING', 'B', 'L', 'T') : undefined;
    const first = end && this.is('FROM') ? word(' ') : this.value();
    const operands = this.take('FROM') ? [this.value(), word(end ?? 'B'), first] : [first];
    return { kind: 'call', name: 'STRIP', operands };
  }

  private window(): Call['window'] {
    const partition = this.take('PARTITION BY') ? this.list(() => this.value()) : [];
    const order = this.take('ORDER BY') ? this.orderings() : [];
    const frame: string[] = [];
    while (this.peek().kind !== 'string' && FRAME.test(this.peek().text)) frame.push(this.next().text);
    return { partition, order, frame: frame.join(' ') };
  }
}
