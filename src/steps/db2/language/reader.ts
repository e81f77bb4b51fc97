/** Goes through the tokens of one statement. */
import { type UserError, unsupported } from '../../../common/errors.js';
import { SqlError } from '../sqlcodes.js';
import type { Name } from './syntax.js';
import { type Token, tokensOf } from './tokens.js';

export const lacking = (feature: string): UserError => unsupported(`Db2's ${feature}`);

export class Reader {
  protected readonly tokens: readonly Token[];
  protected index = 0;

  constructor(protected readonly text: string) {
    this.tokens = tokensOf(text);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)] as Token;
  }

  next(): Token {
    if (this.atEnd) throw this.fault();
    return this.tokens[this.index++] as Token;
  }

  get atEnd(): boolean {
    return this.peek().kind === 'end';
  }

  /** A word or a sign, and nothing for any other token. */
  wordAt(ahead = 0): string {
    const { kind, text } = this.peek(ahead);
    return kind === 'word' || kind === 'sign' ? text : '';
  }

  /** `phrase` is words and signs with blanks between. */
  is(phrase: string): boolean {
    return phrase.split(' ').every((word, ahead) => this.wordAt(ahead) === word);
  }

  /** Gives the first of these phrases that stands next. */
  take<Phrase extends string>(...phrases: Phrase[]): Phrase | undefined {
    const found = phrases.find((phrase) => this.is(phrase));
    if (found) this.index += found.split(' ').length;
    return found;
  }

  expect<Phrase extends string>(...phrases: Phrase[]): Phrase {
    const found = this.take(...phrases);
    if (!found) throw this.fault(phrases.join(' or '));
    return found;
  }

  /** Refuses any of these phrases by name. */
  refuse(...phrases: string[]): void {
    const found = phrases.find((phrase) => this.is(phrase));
    if (found) throw lacking(found);
  }

  fault(wanted?: string): SqlError {
    const { start, end } = this.peek();
    const found = this.atEnd ? 'the end of the statement' : this.text.slice(start, end);
    return new SqlError(-104, wanted ? `${found}, where ${wanted} should be` : found);
  }

  isName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === 'word' || kind === 'name';
  }

  identifier(): string {
    if (!this.isName()) throw this.fault('a name');
    return this.next().text;
  }

  name(): Name {
    const first = this.identifier();
    if (!this.take('.')) return { name: first };
    const name = this.identifier();
    if (this.is('.')) throw lacking('name of a remote location');
    return { qualifier: first, name };
  }

  /** The name of a cursor, a statement or a paragraph, which in COBOL may hold hyphens. */
  label(): string {
    const first = this.next();
    let { end } = first;
    while (!this.atEnd && this.peek().start === end && /^[\w@#$-]/.test(this.peek().text)) end = this.next().end;
    return end === first.end ? first.text : this.text.slice(first.start, end).toUpperCase();
  }

  whole(): number {
    if (!/^\d+$/.test(this.peek().text) || this.peek().kind !== 'number') throw this.fault('a whole number');
    return Number(this.next().text);
  }

  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.take(',')) items.push(read());
    return items;
  }

  inBrackets<Inner>(read: () => Inner): Inner {
    this.expect('(');
    const inner = read();
    this.expect(')');
    return inner;
  }

  bracketedList<Item>(read: () => Item): Item[] {
    return this.inBrackets(() => this.list(read));
  }

  identifiers(): string[] {
    return this.bracketedList(() => this.identifier());
  }

  /** Passes one token, or all that a bracket holds. */
  skip(): void {
    if (!this.take('(')) this.next();
    else while (!this.take(')')) this.skip();
  }

  skipRest(): void {
    while (!this.atEnd) this.skip();
  }
}
