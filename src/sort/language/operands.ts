/**
 * Walks a list of operands for the planner, with constant symbols already replaced. Whatever is left unread is
 * refused by `end`, which is how no operand comes to be ignored.
 */
import type { Place, UserError } from '../../common/errors.js';
import { didYouMean, listOf } from '../../common/wording.js';
import { cardError } from './cards.js';
import type { Symbols } from './symbols.js';
import type { Operand, Setting } from './syntax.js';

export function invalid(at: Place, message: string, remedy?: string): UserError {
  return cardError('SORT_OPERAND', at, message, remedy);
}

export function unsupported({ source, at }: Operand, owner: string, remedy?: string): UserError {
  if (source === '') return cardError('SORT_SYNTAX', at, `an operand of ${owner} is missing here`);
  const advice = remedy ?? 'docs/reference/sort.md lists what is supported.';
  return cardError('SORT_UNSUPPORTED', at, `${source} is not supported here in ${owner}`, advice);
}

export class Operands {
  private index = 0;

  /** `owner` and `at` are the statement or setting that the list belongs to. */
  constructor(
    private readonly items: readonly Operand[],
    readonly owner: string,
    readonly at: Place,
    readonly symbols: Symbols,
  ) {}

  get done(): boolean {
    return this.index >= this.items.length;
  }

  /** Where the next operand is, or else the last. */
  get place(): Place {
    return (this.items[this.index] ?? this.items.at(-1) ?? this).at;
  }

  peek(ahead = 0): Operand | undefined {
    const item = this.items[this.index + ahead];
    const symbol = item?.kind === 'word' ? this.symbols.get(item.source) : undefined;
    return item && symbol && symbol.kind !== 'field' ? { ...symbol, at: item.at } : item;
  }

  /** The coming word in upper case. A symbol that differs from a keyword only in case is no keyword. */
  word(ahead = 0): string {
    const item = this.peek(ahead);
    return item?.kind === 'word' && !this.symbols.has(item.source) ? item.source.toUpperCase() : '';
  }

  isNumber(ahead = 0): boolean {
    return /^\d+$/.test(this.word(ahead));
  }

  next(wanted = 'an operand'): Operand {
    const item = this.peek();
    if (!item) throw this.expected(wanted);
    this.index++;
    return item;
  }

  expected(wanted: string, remedy?: string): UserError {
    const found = this.peek()?.source;
    const message = `${this.owner} needs ${wanted} ${found ? `here, not ${found}` : this.done ? 'after this' : 'here'}`;
    return invalid(this.place, message, remedy);
  }

  take<Name extends string>(...words: readonly Name[]): Name | undefined {
    const found = words.find((word) => word === this.word());
    if (found) this.index++;
    return found;
  }

  takeMatch(pattern: RegExp): RegExpExecArray | undefined {
    const found = pattern.exec(this.word()) ?? undefined;
    if (found) this.index++;
    return found;
  }

  choose<Name extends string>(...words: readonly Name[]): Name {
    const found = this.take(...words);
    if (found) return found;
    throw this.expected(listOf(words, 'or'));
  }

  number(wanted: string, least = 1, most = Number.MAX_SAFE_INTEGER): number {
    const value = /^\+?\d+$/.test(this.word()) ? Number(this.word()) : Number.NaN;
    if (!(value >= least && value <= most)) {
      throw this.expected(
        `${wanted} ${most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`}`,
      );
    }
    this.index++;
    return value;
  }

  /** The coming setting's name, or '' if no setting is next. */
  settingName(ahead = 0): string {
    const item = this.peek(ahead);
    return item?.kind === 'setting' ? item.name : '';
  }

  /** The value of the coming setting, if it has one of these names. */
  takeSetting(...names: readonly string[]): Operands | undefined {
    return names.includes(this.settingName()) ? this.inside(this.next()) : undefined;
  }

  /** The operands within a list or a setting. */
  inside(item: Operand): Operands {
    const value = item.kind === 'setting' ? item.value : item;
    const owner = item.kind === 'setting' ? item.name : this.owner;
    return new Operands(value.kind === 'list' ? value.items : [value], owner, item.at, this.symbols);
  }

  /** The rest as they were written, for names that are never symbols. */
  verbatim(): readonly Operand[] {
    const rest = this.items.slice(this.index);
    this.index = this.items.length;
    return rest;
  }

  /** Reads the whole list with `read`. */
  only<T>(read: (operands: Operands) => T): T {
    const result = read(this);
    this.end();
    return result;
  }

  end(): void {
    const item = this.peek();
    if (item) throw unsupported(item, this.owner);
  }
}

/** Operands that come in any order. A known name that ends in = takes a value, and one in =* may also repeat. */
export class Keywords {
  private readonly found = new Map<string, Operand[]>();

  constructor(
    readonly list: Operands,
    known: string,
  ) {
    const forms = known.trim().split(/\s+/);
    for (const item of list.verbatim()) {
      const name = item.source.toUpperCase();
      const fits = item.kind === 'setting' ? [`${name}=`, `${name}=*`] : item.kind === 'word' ? [name] : [];
      const form = fits.find((candidate) => forms.includes(candidate));
      if (!form) throw this.refuse(item, [...new Set(forms.map((each) => each.replace(/=\*?$/, '')))]);
      if (this.has(name) && !form.endsWith('*')) throw invalid(item.at, `${name} is given twice`);
      if (!this.has(name)) this.found.set(name, []);
      this.found.get(name)?.push(item);
    }
  }

  has(name: string): boolean {
    return this.found.has(name);
  }

  placeOf(name: string): Place {
    return (this.found.get(name)?.[0] ?? this.list).at;
  }

  /** Whichever of these rivals is given. */
  oneOf<Name extends string>(...names: readonly Name[]): Name | undefined {
    const [first, second] = names.filter((name) => this.has(name));
    if (second) throw invalid(this.placeOf(second), `${first} and ${second} cannot be used together`);
    return first;
  }

  all(name: string): Operands[] {
    return (this.found.get(name) ?? []).map((item) => this.list.inside(item as Setting));
  }

  /** Reads a setting's whole value, if it is given. */
  read<T>(name: string, read: (value: Operands) => T): T | undefined {
    return this.all(name)[0]?.only(read);
  }

  need<T>(name: string, read: (value: Operands) => T): T {
    const [value] = this.all(name);
    if (!value) throw invalid(this.list.at, `${this.list.owner} needs ${name}=`);
    return value.only(read);
  }

  number(name: string, least = 1, most?: number): number | undefined {
    return this.read(name, (value) => value.number('a number', least, most));
  }

  choice<Name extends string>(name: string, ...words: readonly Name[]): Name | undefined {
    return this.read(name, (value) => value.choose(...words));
  }

  private refuse(item: Operand, names: readonly string[]): UserError {
    const name = item.source.toUpperCase();
    if (names.includes(name))
      return invalid(item.at, `${name} ${item.kind === 'setting' ? 'takes no' : 'needs a'} value`);
    return unsupported(item, this.list.owner, didYouMean(name, names));
  }
}
