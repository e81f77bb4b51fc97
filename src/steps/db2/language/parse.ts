/** Reads one statement. It throws an SqlError for one that is wrong, and a UserError for what is lacking here. */
import { type Place, type Problem, UserError } from '../../../common/errors.js';
import { SqlError } from '../sqlcodes.js';
import { DefinitionParser } from './definition-parser.js';
import { itemsOf, rowOf } from './query-parser.js';
import { lacking } from './reader.js';
import type { Definition, Embedded, Expression, Parsed, Statement } from './syntax.js';

const REGISTERS = ['SQLID', 'SCHEMA', 'PACKAGESET', 'PRECISION', 'LOCK TIMEOUT'];
/** These choose access paths and the like. */
const IDLE_REGISTERS = /^(DEGREE|APPLICATION|OPTIMIZATION|REFRESH|MAINTAINED|EXPLAIN|QUERY|GET_ACCEL_ARCHIVE|PATH)$/;
const LACKING = [
  ...['CALL', 'CONNECT', 'DESCRIBE', 'EXPLAIN', 'GET DIAGNOSTICS', 'SIGNAL', 'REFRESH TABLE', 'EXCHANGE', 'BEGIN'],
  ...['ALLOCATE', 'ASSOCIATE', 'FREE LOCATOR', 'HOLD LOCATOR', 'SET CONNECTION', 'SET ENCRYPTION', 'TRANSFER'],
];
const STATEMENT_START = /^(CREATE|ALTER|DROP|INSERT|UPDATE|DELETE|MERGE|TRUNCATE|SELECT|SET|COMMIT|ROLLBACK)$/;

const defining = (definition: Definition): Statement => ({ kind: 'definition', definition });

class StatementParser extends DefinitionParser {
  statement(): Parsed {
    const first = this.wordAt();
    const second = /^(CREATE|DROP|ALTER)$/.test(first) ? this.wordAt(this.wordAt(1) === 'UNIQUE' ? 2 : 1) : '';
    const verb = `${first} ${second}`.trim();
    const statement = this.embedded() ?? this.control(verb) ?? this.work(verb);
    this.take(';');
    if (!this.atEnd) throw this.fault();
    return { statement, verb, tables: this.tables, sequences: this.sequences, markers: this.markers };
  }

  private work(verb: string): Statement {
    if (this.take('INSERT INTO')) return this.insert();
    if (this.take('UPDATE')) return this.searched('update');
    if (this.take('DELETE FROM')) return this.searched('delete');
    if (this.take('MERGE INTO')) return this.merge();
    if (this.take('CREATE')) return defining(this.create());
    if (this.take('DROP')) return defining(this.drop());
    if (this.take('ALTER')) {
      const definition = this.alter();
      return definition ? defining(definition) : { kind: 'idle', what: verb };
    }
    this.refuse('RENAME INDEX');
    if (this.take('RENAME TABLE', 'RENAME')) {
      const name = this.table();
      this.expect('TO');
      return defining({ kind: 'rename', name, to: this.identifier() });
    }
    if (this.take('TRUNCATE TABLE', 'TRUNCATE')) {
      const table = this.table();
      while (this.take('DROP STORAGE', 'REUSE STORAGE', 'IGNORE DELETE TRIGGERS', 'RESTRICT WHEN DELETE TRIGGERS'));
      this.take('IMMEDIATE');
      return { kind: 'truncate', table };
    }
    if (this.take('DECLARE GLOBAL TEMPORARY TABLE')) {
      const table = this.tableNamed({ qualifier: 'SESSION', name: this.name().name });
      const said = this.take('ON COMMIT') && this.expect('DELETE ROWS', 'PRESERVE ROWS', 'DROP TABLE');
      this.storage();
      return defining({
        ...table,
        onCommit: said === 'DROP TABLE' ? 'drop' : said === 'PRESERVE ROWS' ? 'preserve' : 'delete',
      });
    }
    this.refuse(...LACKING);
    if (this.take('SET')) return this.set();
    if (!/^(SELECT|WITH|VALUES|\()$/.test(this.wordAt())) throw this.fault('a statement');
    return this.queryStatement();
  }

  private control(verb: string): Statement | undefined {
    if (this.take('COMMIT WORK', 'COMMIT')) return { kind: 'commit' };
    if (this.take('ROLLBACK WORK', 'ROLLBACK'))
      return { kind: 'rollback', savepoint: this.take('TO SAVEPOINT') && (this.isName() ? this.label() : '') };
    if (this.take('RELEASE TO SAVEPOINT', 'RELEASE SAVEPOINT')) return { kind: 'release', savepoint: this.label() };
    if (this.take('SAVEPOINT')) {
      const savepoint = this.label();
      while (this.take('UNIQUE', 'ON ROLLBACK RETAIN CURSORS', 'ON ROLLBACK RETAIN LOCKS'));
      return { kind: 'savepoint', savepoint };
    }
    if (this.take('LOCK TABLE')) {
      const table = this.table();
      if (this.take('PARTITION', 'PART')) this.whole();
      return { kind: 'lock', table, mode: this.expect('IN SHARE MODE', 'IN EXCLUSIVE MODE') };
    }
    if (!this.take('GRANT', 'REVOKE', 'COMMENT ON', 'LABEL ON')) return undefined;
    // A statement that follows with no semicolon before it must not be passed over too.
    // Before the grantees, its first word is the name of a privilege.
    for (let isPastPrivileges = !/^(GRANT|REVOKE)$/.test(verb); !this.atEnd; this.skip()) {
      if (isPastPrivileges && STATEMENT_START.test(this.wordAt())) throw this.fault();
      isPastPrivileges ||= this.is('TO') || this.is('FROM');
    }
    return { kind: 'idle', what: verb };
  }

  private set(): Statement {
    if (this.peek().kind === 'host' || this.is('(')) {
      const into: number[] = [];
      const values = this.list((): readonly Expression[] => {
        into.push(...(this.is('(') ? this.inBrackets(() => this.hosts()) : [this.host()]));
        this.expect('=');
        return itemsOf(this.value());
      }).flat();
      if (values.length !== into.length) throw new SqlError(-117);
      return { kind: 'query', query: rowOf(values), into };
    }
    const name = this.take(...REGISTERS.map((each) => `CURRENT ${each}`), 'CURRENT_SCHEMA', 'SCHEMA');
    if (!name) {
      const what = `SET ${this.take('CURRENT') ? 'CURRENT ' : ''}${this.peek().text}`;
      if (!IDLE_REGISTERS.test(this.wordAt())) throw lacking(what);
      this.skipRest();
      return { kind: 'idle', what };
    }
    this.take('=', 'TO');
    const value = this.value();
    const given: Expression = value.kind === 'column' ? { kind: 'string', text: value.name } : value;
    return { kind: 'register', name: name.replace(/^CURRENT./, ''), value: rowOf([given]) };
  }

  private embedded(): Embedded | undefined {
    if (this.take('BEGIN DECLARE SECTION', 'END DECLARE SECTION')) return { kind: 'declaration' };
    if (!this.is('DECLARE GLOBAL TEMPORARY') && this.take('DECLARE')) return this.declare();
    if (this.take('OPEN')) return { kind: 'open', cursor: this.label(), using: this.take('USING') ? this.hosts() : [] };
    if (this.take('CLOSE')) return { kind: 'close', cursor: this.label() };
    if (this.take('FETCH')) {
      if (this.wordAt(1) === 'ROWSET') throw lacking('FETCH of a rowset');
      if (
        /^(PRIOR|FIRST|LAST|CURRENT|BEFORE|AFTER|ABSOLUTE|RELATIVE|(IN)?SENSITIVE)$/.test(this.wordAt()) &&
        this.wordAt(1) !== '-'
      )
        throw lacking(`FETCH ${this.wordAt()}`);
      if (this.wordAt(1) !== '-') this.take('NEXT FROM', 'NEXT', 'FROM');
      const cursor = this.label();
      this.refuse('USING DESCRIPTOR');
      return { kind: 'fetch', cursor, into: this.take('INTO') ? this.hosts() : [] };
    }
    if (this.take('EXECUTE IMMEDIATE')) return { kind: 'immediate', from: this.value() };
    if (this.take('EXECUTE'))
      return { kind: 'execute', name: this.label(), using: this.take('USING') ? this.hosts() : [] };
    if (this.take('PREPARE')) {
      const name = this.label();
      if (this.is('INTO') || this.is('ATTRIBUTES')) throw lacking(`PREPARE ${this.wordAt()}`);
      this.expect('FROM');
      return { kind: 'prepare', name, from: this.host() };
    }
    if (!this.take('WHENEVER')) return undefined;
    const condition = this.expect('SQLERROR', 'SQLWARNING', 'NOT FOUND');
    return {
      kind: 'whenever',
      condition,
      label: this.expect('CONTINUE', 'GO TO', 'GOTO') === 'CONTINUE' ? undefined : this.label(),
    };
  }

  private declare(): Embedded {
    const cursor = this.label();
    if (/^((A|IN)?SENSITIVE|SCROLL)$/.test(this.wordAt())) throw lacking('scrollable cursor');
    if (!this.take('CURSOR', 'NO SCROLL CURSOR')) {
      if (this.is('VARIABLE')) throw lacking('DECLARE VARIABLE');
      this.skipRest();
      return { kind: 'declaration' };
    }
    let isHeld = false;
    while (!this.take('FOR')) {
      this.refuse('WITH ROWSET POSITIONING', 'WITH RETURN');
      const said = this.expect('WITH HOLD', 'WITHOUT HOLD', 'WITHOUT RETURN', 'WITHOUT ROWSET POSITIONING');
      isHeld ||= said === 'WITH HOLD';
    }
    const isQuery = /^(SELECT|WITH|\()$/.test(this.wordAt()) && this.wordAt(1) !== '-';
    return { kind: 'cursor', cursor, isHeld, over: isQuery ? this.queryStatement() : this.label() };
  }
}

export function parse(text: string): Parsed {
  try {
    return new StatementParser(text).statement();
  } catch (error) {
    throw error instanceof RangeError ? new SqlError(-101) : error;
  }
}

/** Gives what is wrong to `problems`, placed at the statement. */
export function review<Result>(problems: Problem[], at: Place, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SqlError) problems.push({ code: 'BAD_SQL', at, message: error.message });
    else if (error instanceof UserError) problems.push(...error.problems.map((problem) => ({ ...problem, at })));
    else throw error;
    return undefined;
  }
}
