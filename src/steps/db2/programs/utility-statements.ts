/** Reads the control statements of DSNUTILB. */
import type { Place, Problem } from '../../../common/errors.js';
import type { Cards } from '../../../sort/language/cards.js';
import { review } from '../language/parse.js';
import { lacking, Reader } from '../language/reader.js';
import { statementArea } from '../language/script.js';
import type { Name } from '../language/syntax.js';
import { type Token, tokensOf } from '../language/tokens.js';

/** Columns count from 1. With no start, it follows the field before, after `gap` bytes. */
export interface Position {
  readonly start?: number;
  readonly end?: number;
  readonly gap?: number;
}

export interface Test {
  /** Some columns, or the name of a field. */
  readonly of: Position | string;
  readonly isEqual: boolean;
  readonly constant: Token;
}

export interface FieldSpecification {
  readonly name: string;
  readonly position: Position;
  /** Its type, such as DECIMAL, and then any of PACKED, ZONED and EXTERNAL. */
  readonly type?: string;
  readonly form?: string;
  readonly sizes: readonly number[];
  readonly strips?: string;
  readonly truncates?: boolean;
  readonly nullIf?: Test;
  readonly defaultIf?: Test;
}

export interface Delimiters {
  readonly COLDEL: Token | string;
  readonly CHARDEL: Token | string;
  readonly DECPT: Token | string;
}

export interface Load {
  readonly kind: 'load';
  readonly input: string;
  readonly discards?: string;
  readonly mostDiscards: number;
  readonly mode: 'new' | 'resume' | 'replace';
  readonly enforces: boolean;
  readonly delimiters?: Delimiters;
  readonly tables: readonly {
    readonly name: Name;
    readonly when?: Test;
    readonly fields?: readonly FieldSpecification[];
    readonly ignores: boolean;
  }[];
}

export interface UnloadedTable {
  readonly name: Name;
  readonly header?: Token | 'NONE';
  readonly limit?: number;
  readonly fields?: readonly FieldSpecification[];
  readonly when?: string;
}

export interface Unload {
  readonly kind: 'unload';
  readonly space?: Name;
  readonly output: string;
  readonly punch: string;
  readonly isUnpadded: boolean;
  readonly delimiters?: Delimiters;
  readonly tables: readonly UnloadedTable[];
}

export type UtilityStatement = { readonly at: Place; readonly text: string } & (
  | Load
  | Unload
  | { readonly kind: 'template'; readonly name: string; readonly dataset: string; readonly isExtended: boolean }
  | { readonly kind: 'check'; readonly spaces: readonly Name[] }
  | { readonly kind: 'idle'; readonly what: string }
);

const VERB =
  /^(LOAD|RUNSTATS|REORG|REBUILD|QUIESCE|MODIFY|REPAIR|STOSPACE|LISTDEF|TEMPLATE|OPTIONS|RECOVER|RESTORE|MERGECOPY|COPYTOCOPY|BACKUP|DIAGNOSE|CATMAINT|EXEC) |^UNLOAD (DATA|TABLESPACE|LIST|FROM)$|^COPY (TABLESPACE|INDEX|INDEXSPACE|LIST)$|^CHECK (DATA|INDEX|LOB)$|^REPORT (RECOVERY|TABLESPACESET)$/;
const IDLE =
  /^(RUNSTATS|REORG|REBUILD|QUIESCE|MODIFY|STOSPACE|LISTDEF|OPTIONS|MERGECOPY|COPYTOCOPY|COPY|CHECK|REPORT|REPAIR)$/;
/** These concern logs, copies, statistics and work files. The second lot take a value. */
const IDLE_FLAGS =
  /^(DATA|NOCOPYPEND|NOCHECKPEND|KEEPDICTIONARY|REUSE|PREFORMAT|EBCDIC|NOSUBS|STATISTICS|KEYCARD|FREQVAL|MOST|LEAST|BOTH|SKIP|LOCKED)$/;
const IDLE_OPTIONS =
  /^(LOG|SORTDEVT|SORTNUM|SORTKEYS|WORKDDN|ERRDDN|MAPDDN|COPYDDN|RECOVERYDDN|FLASHCOPY|CCSID|SHRLEVEL|ISOLATION|NUMRECS|PRESORTED|PARALLEL|TABLE|INDEX|COLUMN|SAMPLE|REPORT|UPDATE|HISTORY|FORCEROLLUP|NUMCOLS|COUNT|DECFLOAT_ROUNDMODE|IMPLICIT_TZ|INDEXDEFER|SPANNED|MAXERR|DRAIN_WAIT|RETRY|RETRY_DELAY)$/;
const TYPES = [
  'CHARACTER',
  'CHAR',
  'VARCHAR',
  'SMALLINT',
  'INTEGER',
  'INT',
  'BIGINT',
  'DECIMAL',
  'DEC',
  'FLOAT',
  'REAL',
  'DOUBLE',
  'DATE',
  'TIMESTAMP',
  'TIME',
];
const FULL_NAMES: Readonly<Record<string, string>> = { CHARACTER: 'CHAR', INT: 'INTEGER', DEC: 'DECIMAL' };

type Body<Statement = UtilityStatement> = Statement extends unknown ? Omit<Statement, 'at' | 'text'> : never;

class UtilityParser extends Reader {
  private verb = '';

  statement(): Body {
    this.verb = this.identifier();
    if (this.verb === 'LOAD') return this.load();
    if (this.verb === 'UNLOAD') return this.unload();
    if (this.verb === 'TEMPLATE') return this.template();
    if (!IDLE.test(this.verb)) throw lacking(`${this.verb} utility`);
    const checksData = this.verb === 'CHECK' && this.is('DATA');
    const spaces: Name[] = [];
    while (!this.atEnd) {
      const changing = this.take('DISCARD', 'UNLOAD EXTERNAL', 'UNLOAD ONLY', 'DELETE YES', 'LOCATE', 'PREVIEW');
      if (changing) throw lacking(`${this.verb} ${changing}`);
      if (this.take('TABLESPACE') && checksData) spaces.push(this.name());
      else if (!this.atEnd) this.skip();
    }
    return checksData ? { kind: 'check', spaces } : { kind: 'idle', what: this.verb };
  }

  /** An option's value, which may be in brackets. */
  private operand<Value>(read: () => Value): Value {
    return this.is('(') ? this.inBrackets(read) : read();
  }

  private word(): string {
    return this.operand(() => this.identifier());
  }

  private passOver(): void {
    const word = this.wordAt();
    if (!IDLE_FLAGS.test(word) && !IDLE_OPTIONS.test(word)) throw lacking(`${this.verb} option ${this.peek().text}`);
    this.next();
    const isBare =
      /^(SORTKEYS|PARALLEL|TABLE|INDEX)$/.test(word) &&
      !this.is('(') &&
      !this.is('NO') &&
      !this.is('ALL') &&
      this.peek().kind !== 'number';
    if (IDLE_OPTIONS.test(word) && !isBare) this.skip();
  }

  private delimiters(): Delimiters {
    const given = { COLDEL: ',', CHARDEL: '"', DECPT: '.' } as Record<keyof Delimiters, Token | string>;
    for (let name = this.take('COLDEL', 'CHARDEL', 'DECPT'); name; name = this.take('COLDEL', 'CHARDEL', 'DECPT'))
      given[name] = this.operand(() => this.next());
    return given;
  }

  private load(): Load {
    let load: Load = { kind: 'load', input: 'SYSREC', mostDiscards: 0, mode: 'new', enforces: true, tables: [] };
    while (!this.atEnd) {
      if (this.take('INDDN')) load = { ...load, input: this.word() };
      else if (this.take('DISCARDDN')) load = { ...load, discards: this.word() };
      else if (this.take('DISCARDS')) load = { ...load, mostDiscards: this.operand(() => this.whole()) };
      else if (this.take('REPLACE')) load = { ...load, mode: 'replace' };
      else if (this.take('RESUME')) load = { ...load, mode: this.word() === 'YES' ? 'resume' : load.mode };
      else if (this.take('ENFORCE')) load = { ...load, enforces: this.word() !== 'NO' };
      else if (this.take('FORMAT DELIMITED')) load = { ...load, delimiters: this.delimiters() };
      else if (this.take('INTO TABLE')) load = { ...load, tables: [...load.tables, this.into()] };
      else if (!this.take('FLOAT ( S390 )', 'IDENTITYOVERRIDE')) this.passOver();
    }
    if (load.tables.length === 0) throw this.fault('INTO TABLE');
    return load;
  }

  private into(): Load['tables'][number] {
    let table: Load['tables'][number] = { name: this.name(), ignores: false };
    for (;;) {
      if (this.take('WHEN')) table = { ...table, when: this.test() };
      else if (this.take('IGNOREFIELDS')) table = { ...table, ignores: this.word() === 'YES' };
      else if (this.is('(')) table = { ...table, fields: this.fields() };
      else if (this.is('NUMRECS')) this.passOver();
      else return table;
    }
  }

  private unload(): Unload {
    let unload: Unload = { kind: 'unload', output: 'SYSREC', punch: 'SYSPUNCH', isUnpadded: false, tables: [] };
    const change = (more: Partial<UnloadedTable>): void => {
      const last = unload.tables.at(-1);
      if (!last) throw this.fault('FROM TABLE');
      unload = { ...unload, tables: [...unload.tables.slice(0, -1), { ...last, ...more }] };
    };
    while (!this.atEnd) {
      if (this.take('TABLESPACE')) unload = { ...unload, space: this.name() };
      else if (this.take('UNLDDN')) unload = { ...unload, output: this.word() };
      else if (this.take('PUNCHDDN')) unload = { ...unload, punch: this.word() };
      else if (this.take('NOPAD')) unload = { ...unload, isUnpadded: true };
      else if (this.take('DELIMITED')) unload = { ...unload, delimiters: this.delimiters() };
      else if (this.take('FROM TABLE')) unload = { ...unload, tables: [...unload.tables, { name: this.name() }] };
      else if (this.take('HEADER'))
        change({ header: this.take('CONST') ? this.next() : this.word() === 'NONE' ? 'NONE' : undefined });
      else if (this.take('LIMIT')) change({ limit: this.operand(() => this.whole()) });
      else if (this.is('(')) change({ fields: this.fields() });
      else if (this.take('WHEN')) {
        const { start } = this.peek();
        this.skip();
        change({ when: this.text.slice(start, this.peek().start) });
      } else if (this.is('SAMPLE')) throw lacking('UNLOAD option SAMPLE');
      else if (!this.take('FLOAT S390')) this.passOver();
    }
    return unload;
  }

  private template(): Body {
    const name = this.identifier();
    const [, dataset = ''] = /\bDSN\s*\(?\s*'?([^\s']*?)'?\)?(\s|$)/i.exec(this.text.slice(this.peek().start)) ?? [];
    this.index = this.tokens.length - 1;
    return { kind: 'template', name, dataset: dataset.toUpperCase(), isExtended: /\bDISP\s*\(\s*MOD/i.test(this.text) };
  }

  /** A colon and the number after it make one token, as a host variable does. */
  private position(): Position {
    const start = this.take('*') ? undefined : this.whole();
    const gap = this.take('+') && this.whole();
    return { start, gap, end: this.peek().kind === 'host' ? Number(this.next().text) : undefined };
  }

  private test(): Test {
    // Older punched statements have one pair of brackets around it all: WHEN(1:2 = X'0003').
    const isWhole =
      this.peek(1).kind !== 'number' ||
      [2, 3].some((ahead) => /^(=|<>)$/.test(this.wordAt(ahead)) && this.wordAt(ahead - 1) !== ')');
    if (this.is('(') && isWhole) return this.inBrackets(() => this.test());
    const of = this.isName() ? this.identifier() : this.operand(() => this.position());
    if (of === 'CONV_ERROR') throw lacking('LOAD option CONV_ERROR');
    const isEqual = this.expect('=', '<>') === '=';
    if (!/^(string|hex)$/.test(this.peek().kind)) throw this.fault('a constant');
    return { of, isEqual, constant: this.next() };
  }

  private fields(): FieldSpecification[] {
    return this.bracketedList(() => this.field());
  }

  private field(): FieldSpecification {
    let field: FieldSpecification = { name: this.identifier(), position: {}, sizes: [] };
    while (!this.is(',') && !this.is(')')) {
      const type = this.take(...TYPES);
      const form = type ? undefined : this.take('PACKED', 'ZONED', 'EXTERNAL');
      if (type) field = { ...field, type: FULL_NAMES[type] ?? type };
      else if (form) field = { ...field, form };
      else if (this.is('(')) field = { ...field, sizes: this.bracketedList(() => this.whole()) };
      else if (this.take('POSITION')) field = { ...field, position: this.inBrackets(() => this.position()) };
      else if (this.take('STRIP')) field = { ...field, strips: this.take('BOTH', 'LEADING', 'TRAILING') ?? 'BOTH' };
      else if (this.take('TRUNCATE')) field = { ...field, truncates: true };
      else if (this.take('NULLIF')) field = { ...field, nullIf: this.test() };
      else if (this.take('DEFAULTIF')) field = { ...field, defaultIf: this.test() };
      else if (!this.take('MIXED')) throw lacking(`${this.verb} field option ${this.next().text}`);
    }
    return field;
  }
}

/** A statement runs to the next word that starts one. */
export function utilityStatementsIn(
  { text: cards, file, line }: Cards,
  problems: Problem[],
  warnings: Problem[],
): UtilityStatement[] {
  const lines = cards.split('\n').map((card, row) => statementArea(card, { file, line: line + row }, warnings));
  const text = lines.join('\n').replace(/;[ ]*$/gm, '');
  const tokens = review(problems, { file, line }, () => tokensOf(text)) ?? [];
  let depth = 0;
  const starts = tokens.filter((token, index) => {
    if (token.kind === 'sign') depth += Number(token.text === '(') - Number(token.text === ')');
    const isNamed = /^(\.|TABLE|INDDN|UNLDDN|TEMPLATE|LISTDEF|LIST|TABLESPACE|DSN)$/.test(
      tokens[index - 1]?.text ?? '',
    );
    const isVerb =
      depth === 0 && token.kind === 'word' && !isNamed && VERB.test(`${token.text} ${tokens[index + 1]?.text}`);
    return token.kind !== 'end' && (index === 0 || isVerb);
  });
  return starts.flatMap(({ start }, index) => {
    const row = text.slice(0, start).split('\n').length - 1;
    const at = { file, line: line + row, text: lines[row] };
    const own = text.slice(start, starts[index + 1]?.start).trimEnd();
    const body = review(problems, at, () => new UtilityParser(own).statement());
    return body ? { ...body, at, text: own } : [];
  });
}
