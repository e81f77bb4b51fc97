/** Reads IDCAMS statements into a tree. What a command's parameters mean is that command's business. */
import type { Place } from '../../common/errors.js';
import type { Cards } from '../../sort/language/cards.js';
import { controlError } from '../files/control-cards.js';

/** A word, with what follows it in brackets. Brackets alone have an empty word. */
export interface Item {
  /** In upper case, unless it was in apostrophes. */
  readonly word: string;
  readonly hex?: boolean;
  readonly inner?: readonly Item[];
  readonly at: Place;
}

export type Code = 'LASTCC' | 'MAXCC';

export type Statement =
  | {
      readonly kind: 'command';
      readonly items: readonly Item[];
      readonly lines: readonly string[];
      readonly fault?: Error;
    }
  | { readonly kind: 'set'; readonly code: Code; readonly value: number }
  | {
      readonly kind: 'if';
      readonly code: Code;
      readonly relation: string;
      readonly value: number;
      readonly met: Statement[];
      readonly unmet: Statement[];
    };

interface Token extends Omit<Item, 'inner'> {
  readonly quoted?: boolean;
}

const LAST_COLUMN = 72;
/** IDCAMS itself nests IFs ten deep. */
const DEEPEST = 10;
const END_OF_COMMAND = ';';
const TOKEN = /X?'(?:[^']|'')*'|[¬^!<>]=|[()=<>;']|[^\s,()=<>;'¬^!]+|[¬^!]/gi;
/** As the signs that hold, of < = and >. */
const RELATIONS: Readonly<Record<string, string>> = {
  EQ: '=',
  NE: '<>',
  GT: '>',
  LT: '<',
  GE: '>=',
  LE: '<=',
  '¬=': '<>',
  '^=': '<>',
  '!=': '<>',
};

function tokensOf({ text, file, line: first }: Cards): Token[] {
  const tokens: Token[] = [];
  let inComment = false;
  let joined = false;
  /** The first line that the comment now open has taken in whole. */
  let swallowed: Place | undefined;
  for (const [row, line] of text.split('\n').entries()) {
    const place = (index: number, length = 1): Place => ({
      file,
      line: first + row,
      column: index + 1,
      length,
      text: line,
    });
    if (
      /^\S\S/.test(line.slice(LAST_COLUMN - 1)) &&
      !/^.\w{3}\d{5}\s*$/.test(line.slice(LAST_COLUMN - 1)) &&
      !/\/\*|\*\//.test(line)
    )
      throw controlError(
        place(LAST_COLUMN),
        `this runs past column ${LAST_COLUMN}`,
        'End the line with a hyphen, and go on in the next.',
      );
    const width = line.includes('*/', LAST_COLUMN - 1) ? line.length : LAST_COLUMN;
    if (line.includes('*/')) swallowed = undefined;
    else if (inComment && line.trim() !== '') swallowed ??= place(0);
    const opened: string = (inComment ? '/*' : '') + line.slice(0, width);
    const bare = opened.replace(/'[^']*'|\/\*.*?(\*\/|$)/g, (found, close?: string) => {
      if (close !== undefined) inComment = close === '';
      return close === undefined ? found : ' '.repeat(found.length);
    });
    const body = bare.slice(opened.length - line.slice(0, width).length).trimEnd();
    const mark = /[-+]$/.exec(body)?.[0];
    for (const { 0: found, index } of (mark ? body.slice(0, -1) : body).matchAll(TOKEN)) {
      const quoted = /'.*'$/.test(found);
      const word = quoted ? found.slice(found.indexOf("'") + 1, -1).replaceAll("''", "'") : found.toUpperCase();
      const before = joined ? tokens.pop() : undefined;
      tokens.push(
        before
          ? { ...before, word: before.word + word }
          : { word, quoted, hex: quoted && /^X/i.test(found), at: place(index, found.length) },
      );
      joined = false;
    }
    joined = mark === '+' && /[^\s(]\+$/.test(body);
    // A line with only a comment leaves a continued command open.
    if (!mark && !inComment && body !== '') tokens.push({ word: END_OF_COMMAND, at: place(body.length) });
  }
  if (swallowed)
    throw controlError(swallowed, 'this lies within a comment that is never closed', 'End the comment with */.');
  return tokens;
}

class Parser {
  private index = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly cards: Cards,
  ) {}

  /** To the end, or with a DO, to its END. */
  block(depth: number, opening?: Token): Statement[] {
    const statements: Statement[] = [];
    for (;;) {
      while (this.take(END_OF_COMMAND));
      if (opening && this.take('END')) return statements;
      if (this.index < this.tokens.length) statements.push(this.statement(depth));
      else if (opening) throw controlError(opening.at, 'this DO has no END');
      else return statements;
    }
  }

  private is(word: string): boolean {
    const token = this.tokens[this.index];
    return token?.word === word && !token.quoted;
  }

  private take(word: string): Token | undefined {
    return this.is(word) ? this.tokens[this.index++] : undefined;
  }

  private expect(pattern: RegExp, wanted: string): string {
    const token = this.tokens[this.index++];
    if (token && pattern.test(token.word)) return token.word;
    throw controlError((token ?? this.tokens.at(-1))?.at, `${wanted} should stand here`);
  }

  private get atEnd(): boolean {
    return this.index >= this.tokens.length || this.is(END_OF_COMMAND) || this.is('ELSE');
  }

  private statement(depth: number): Statement {
    const first = this.tokens[this.index] as Token;
    if (depth > DEEPEST) throw controlError(first.at, `IFs are nested more than ${DEEPEST} deep`);
    if (this.is('ELSE')) throw controlError(first.at, 'this ELSE has no IF');
    if (!this.take('IF') && !this.take('SET')) return this.command(first);
    const code = this.expect(/^(LASTCC|MAXCC)$/, 'LASTCC or MAXCC') as Code;
    const sign = this.expect(first.word === 'IF' ? /^(EQ|NE|[GL][TE]|[¬^!<>]?=|[<>])$/ : /^(=|EQ)$/, 'a comparison');
    const value = Math.min(16, Number(this.expect(/^\d+$/, 'a number')));
    if (first.word === 'SET') return { kind: 'set', code, value };
    this.take(END_OF_COMMAND);
    this.expect(/^THEN$/, 'THEN');
    const met = this.clause(depth + 1);
    while (this.take(END_OF_COMMAND));
    return {
      kind: 'if',
      code,
      relation: RELATIONS[sign] ?? sign,
      value,
      met,
      unmet: this.take('ELSE') ? this.clause(depth + 1) : [],
    };
  }

  private clause(depth: number): Statement[] {
    const opening = this.take('DO');
    if (opening) return this.block(depth, opening);
    return this.atEnd ? [] : [this.statement(depth)];
  }

  /** A fault in one command spoils only that command. */
  private command(first: Token): Statement {
    const levels: Item[][] = [[]];
    let fault: Error | undefined;
    const close = (): void => {
      const inner = levels.pop() ?? [];
      const outer = levels.at(-1) ?? [];
      const owner = outer.at(-1)?.inner === undefined ? outer.pop() : undefined;
      outer.push({ word: '', at: first.at, ...owner, inner });
    };
    let last = first;
    for (; !this.atEnd; this.index++) {
      last = this.tokens[this.index] as Token;
      if (this.is('(') && levels.length <= DEEPEST) levels.push([]);
      else if (this.is(')') && levels.length > 1) close();
      else if (['(', ')', "'"].some((sign) => this.is(sign)))
        fault ??= controlError(last.at, `this ${last.word} has no partner`);
      else levels.at(-1)?.push(last);
    }
    if (levels.length > 1)
      fault ??= controlError(
        last.at,
        'the command ends with a bracket open',
        'End each line but its last with a hyphen.',
      );
    const [from, to] = [first, last].map(({ at }) => (at.line ?? 1) - this.cards.line);
    return {
      kind: 'command',
      items: levels[0] ?? [],
      lines: this.cards.text.split('\n').slice(from, (to ?? 0) + 1),
      fault,
    };
  }
}

export function parseIdcams(cards: Cards): Statement[] {
  return new Parser(tokensOf(cards), cards).block(0);
}
