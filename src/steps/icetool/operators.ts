/** Reads TOOLIN: operators and their operands, in columns 1 to 72, with a hyphen to continue. */
import { type Place, type Problem, UserError, unsupported } from '../../common/errors.js';
import { withCommas } from '../../common/wording.js';
import type { Cards } from '../../sort/language/cards.js';
import { Operands } from '../../sort/language/operands.js';
import { readSymbols, type Symbols } from '../../sort/language/symbols.js';
import { parseOperands } from '../../sort/language/syntax.js';
import { controlError } from '../files/control-cards.js';

interface Operand {
  readonly name: string;
  /** What stands in its brackets. */
  readonly text: string;
  readonly at: Place;
}

const LAST_COLUMN = 72;
const OPERAND = /([^\s(]+)(?:\(((?:'[^']*'|[^\s'])*)\)(?=\s|-\s|-?$))?|\S+/g;

const REPORT =
  'FROM LIST ON TITLE HEADER NOHEADER PAGE DATE DATENS YDDD YDDDNS TIME LINES BLANK PLUS NOCC INDENT BETWEEN TBETWEEN WIDTH TLEFT TFIRST VSAMTYPE LISTSDB LISTNOSDB';
const ENDS = 'HEADER FIRST TRAILER LAST';
const TESTS = 'HIGHER LOWER EQUAL';
const KNOWN: Readonly<Record<string, string>> = {
  COPY: 'FROM TO USING JKFROM VSAMTYPE SERIAL',
  SORT: 'FROM TO USING JKFROM VSAMTYPE SERIAL',
  MERGE: 'FROM TO USING VSAMTYPE SERIAL',
  COUNT: `FROM USING EMPTY NOTEMPTY ${TESTS} NOTEQUAL RC4 RC8 RC12 SUB ADD WRITE TEXT DIGITS EDCOUNT WIDTH VSAMTYPE`,
  STATS: 'FROM ON LMSG VSAMTYPE',
  RANGE: `FROM ON ${TESTS} NOTEQUAL VSAMTYPE`,
  UNIQUE: 'FROM ON UZERO VSAMTYPE',
  SELECT: `FROM TO DISCARD ON USING ALLDUPS NODUPS ${TESTS} FIRST LAST FIRSTDUP LASTDUP UZERO VSAMTYPE`,
  SPLICE: 'FROM TO ON WITH WITHALL WITHANY WITHEACH KEEPNODUPS KEEPBASE USING UZERO VSAMTYPE',
  OCCUR: `${REPORT} ALLDUPS NODUPS ${TESTS} UZERO`,
  DISPLAY: `${REPORT} TOTAL MAXIMUM MINIMUM AVERAGE COUNT STATLEFT BREAK BTITLE BTOTAL BMAXIMUM BMINIMUM BAVERAGE BCOUNT EDCOUNT EDBCOUNT LIMIT`,
  DATASORT: `FROM TO USING ${ENDS} VSAMTYPE`,
  SUBSET: `FROM TO DISCARD USING KEEP REMOVE INPUT OUTPUT RRN ${ENDS} VSAMTYPE`,
  RESIZE: 'FROM TO TOLEN USING',
  VERIFY: 'FROM ON NOSIGN LIMIT VSAMTYPE',
  MODE: 'STOP CONTINUE SCAN',
};

export const OWN_ERROR = 12;

export class Operator {
  readonly operands: Operand[] = [];
  readonly lines: string[] = [];
  symbols: Symbols = new Map();
  /** The highest code so far, of its own tests and of the sorts that it has called. */
  rc = 0;
  /** For TOOLMSG. */
  readonly messages: string[] = [];
  /** The first thing that it found amiss, for the job log. */
  finding: string | undefined;

  constructor(
    readonly name: string,
    readonly at: Place,
  ) {}

  /** Refuses by name an operator or an operand that is not built. */
  check(): void {
    const known = KNOWN[this.name]?.split(' ');
    if (!known)
      throw unsupported(
        `ICETOOL ${this.name}`,
        this.at,
        'If this goes on from the line above, end that line with a hyphen.',
      );
    const stranger = this.operands.find(({ name }) => !known.includes(name));
    if (stranger) throw unsupported(`ICETOOL ${this.name} ${stranger.name}`, stranger.at);
  }

  tell(finding: string): void {
    this.messages.push(finding);
    this.finding ??= finding;
  }

  raise(rc: number): void {
    this.rc = Math.max(this.rc, rc);
  }

  /** The one of these operands that it has, if it has any. */
  oneOf(...names: readonly string[]): string | undefined {
    const [first, second] = names.filter((name) => this.has(name));
    if (second) throw this.fault(`${first} and ${second} cannot be used together`);
    return first;
  }

  needOneOf(...names: readonly string[]): string {
    const name = this.oneOf(...names);
    if (name) return name;
    throw this.fault(`${this.name} needs one of ${names.join(', ')}`);
  }

  /** The number of an operand that counts something. */
  amount(name: string, usual: number, most = Number.MAX_SAFE_INTEGER): number {
    const amount = Number(this.number(name) ?? usual);
    if (amount >= 1 && amount <= most) return amount;
    throw this.fault(`${name} takes a number from 1 to ${withCommas(most)}`);
  }

  has(name: string): boolean {
    return this.operands.some((operand) => operand.name === name);
  }

  /** The DD names in all the operands of this name. */
  names(name: string): string[] {
    return this.operands.flatMap((operand) => (operand.name === name ? operand.text.toUpperCase().split(',') : []));
  }

  need(name: string): string {
    const [first] = this.names(name);
    if (first) return first;
    throw this.fault(`${this.name} needs ${name}`);
  }

  /** Each operand of this name, to be read as a sort's operands are. */
  all(name: string): Operands[] {
    return this.operands.filter((operand) => operand.name === name).map((operand) => this.read(operand));
  }

  read({ name, text, at }: Operand): Operands {
    const placeOf = (index: number, length = 1): Place => ({
      ...at,
      column: (at.column ?? 1) + name.length + 1 + index,
      length,
    });
    // The sort has no L'…', F'…', T'…' or E'…', so each is passed through it as the text 'L:…'.
    const readable = text.replace(/,([LFTE])'/g, ",'$1:");
    return new Operands(parseOperands({ text: readable, placeOf }), name, at, this.symbols);
  }

  number(name: string): bigint | undefined {
    const [operands] = this.all(name);
    if (!operands || operands.done) return undefined;
    const { source, at } = operands.next();
    if (/^[+-]?\d{1,31}$/.test(source)) return BigInt(source);
    throw controlError(at, `${name} takes a number, not ${source}`);
  }

  /** The string in the first operand of this name. */
  text(name: string): string | undefined {
    const [operands] = this.all(name);
    return operands && stringsOf(operands).join('');
  }

  fault(message: string): UserError {
    return controlError(this.at, message);
  }
}

export function stringsOf(operands: Operands): string[] {
  const strings: string[] = [];
  while (!operands.done) {
    const item = operands.next();
    if (item.kind !== 'literal' && !['', 'NONE'].includes(item.source))
      throw controlError(item.at, `${operands.owner} takes text in apostrophes`);
    strings.push(item.kind === 'literal' ? item.text : '');
  }
  return strings;
}

export function readOperators({ text, file, line: first }: Cards, symnames?: Cards): Operator[] {
  const problems: Problem[] = [];
  const symbols = symnames ? readSymbols(symnames, problems) : new Map();
  if (problems.length > 0) throw new UserError(problems);
  const operators: Operator[] = [];
  let continued: Operator | undefined;
  for (const [row, line] of text.split('\n').entries()) {
    const card = line.slice(0, LAST_COLUMN);
    if (/^(\*|\s*$)/.test(card)) continue;
    let operator = continued;
    continued = undefined;
    for (const { 0: whole, 1: word = whole, 2: inner = '', index } of card.matchAll(OPERAND)) {
      // What follows the hyphen is a remark.
      if (word.startsWith('-')) {
        continued = operator;
        break;
      }
      const at = { file, line: first + row, column: index + 1, length: word.length, text: line };
      const name = word.toUpperCase().replace(/^OCCURS$/, 'OCCUR');
      if (operator) operator.operands.push({ name, text: inner, at });
      else {
        operator = Object.assign(new Operator(name, at), { symbols });
        operators.push(operator);
      }
    }
    operator?.lines.push(card);
  }
  return operators;
}

/** Whether a number passes an operator's HIGHER, LOWER, EQUAL, NOTEQUAL, ALLDUPS and NODUPS. */
export function testOf(operator: Operator): (value: bigint) => boolean {
  const [higher, lower, equal, unequal] = ['HIGHER', 'LOWER', 'EQUAL', 'NOTEQUAL'].map((name) => operator.number(name));
  const above = ['ALLDUPS', 'FIRSTDUP', 'LASTDUP'].some((name) => operator.has(name)) ? 1n : higher;
  const exactly = operator.has('NODUPS') ? 1n : equal;
  return (value) =>
    (above === undefined || value > above) &&
    (lower === undefined || value < lower) &&
    value === (exactly ?? value) &&
    value !== unequal;
}
