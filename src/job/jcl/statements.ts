/** Cuts a member into statements, joining continuations and keeping each character's line and column. */
import { collect, type Place, type Problem, UserError } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';
import type { InStream } from '../step-files.js';

export interface Member {
  readonly text: string;
  readonly file: string;
}

/** Text, with the place that each character came from. */
export interface Field {
  readonly text: string;
  readonly places: readonly Place[];
}

export interface Statement {
  readonly name: string;
  /** Or else `COMMENT`, `JES2` for one of its cards, `NULL` for two slashes alone, or `DATA` for cards with no DD. */
  readonly operation: string;
  readonly at: Place;
  readonly operands: Field;
  readonly lines: readonly string[];
  readonly data?: InStream;
}

const OPERATIONS = 'JOB EXEC DD PROC PEND SET IF ELSE ENDIF INCLUDE JCLLIB EXPORT OUTPUT'.split(' ');
export const OTHER_OPERATIONS = 'CNTL ENDCNTL XMIT COMMAND SCHEDULE NOTIFY JOBGROUP ENDGROUP GJOB'.split(' ');
const WITHOUT_OPERANDS = ['PEND', 'ELSE', 'ENDIF'];

/** Counted from 0: a statement ends before column 72, and a continuation starts no later than column 16. */
export const MARK = 71;
const RESUME = 15;
/** Sixty full cards, which is far more than any parameter can use. */
const LONGEST_OPERANDS = 4000;

export function syntaxError(at: Place, message: string, remedy?: string): UserError {
  return new UserError({ code: 'JCL_SYNTAX', at, message, remedy });
}

export const NAME_RULE = 'Use up to 8 letters, digits or @ # $, and no digit first.';

/** Stands in the place of a line that is no part of the job, so that the others keep their numbers. */
export const LEFT_OUT = '\0left out';

const isComment = (line: string): boolean => line.startsWith('//*');
/** A sequence number alone leaves a card blank. */
const isBlank = (line: string): boolean => line === LEFT_OUT || line.slice(0, MARK + 1).trim() === '';

class StatementReader {
  readonly statements: Statement[] = [];
  private readonly lines: string[];
  private row = 0;

  constructor(private readonly member: Member) {
    this.lines = member.text.replace(/\n$/, '').split('\n');
  }

  get done(): boolean {
    return this.row >= this.lines.length;
  }

  next(): void {
    const line = this.line;
    const at = this.place(0, 2);
    const bare = { name: '', at, operands: { text: '', places: [] }, lines: [line] };
    if (isBlank(line) || /^\/\*(\s|$)/.test(line)) this.row++;
    else if (isComment(line) || line.startsWith('/*')) {
      this.statements.push({ ...bare, operation: isComment(line) ? 'COMMENT' : 'JES2' });
      this.row++;
    } else if (!line.startsWith('//')) {
      const operands = { text: '*', places: [at] };
      const lines = ['//SYSIN     DD *               GENERATED STATEMENT'];
      this.statements.push({ name: 'SYSIN', operation: 'DATA', at, operands, lines, data: this.data('*') });
    } else if (line.slice(2, MARK + 1).trim() === '') {
      this.statements.push({ ...bare, operation: 'NULL' });
      this.row++;
    } else this.statement();
  }

  /** After a fault, passes what is left of the statement and any data, so that one mistake is one error. */
  recover(from: number): void {
    this.row = Math.max(this.row, from + 1);
    while (!this.done && !this.startsStatement(this.line)) this.row++;
  }

  get position(): number {
    return this.row;
  }

  private get line(): string {
    return (this.lines[this.row] ?? '').replace(/[\t\u00a0]/g, ' ');
  }

  private place(index: number, length = 1): Place {
    return { file: this.member.file, line: this.row + 1, column: index + 1, length, text: this.line };
  }

  private startsStatement(line: string): boolean {
    const [, name, word = ''] = /^\/\/(?!\*)(\S*) +(\S+)/.exec(line.slice(0, MARK)) ?? [];
    return name !== undefined && (name !== '' || OPERATIONS.includes(word.toUpperCase()));
  }

  private statement(): void {
    const first = this.row;
    const [head = '', name = '', word = ''] = /^\/\/(\S*) *([^\s(]*)/.exec(this.line.slice(0, MARK)) ?? [];
    const operation = word.toUpperCase();
    const at = name ? this.place(2, name.length) : this.place(head.length - word.length, word.length);
    if (![...OPERATIONS, ...OTHER_OPERATIONS].includes(operation)) {
      const place = word ? this.place(head.length - word.length, word.length) : at;
      if (/[=,]/.test(word) && !name)
        throw syntaxError(place, 'these parameters belong to no statement', 'End the line above with a comma.');
      if (OPERATIONS.includes(name.toUpperCase()))
        throw syntaxError(at, `${name} stands in the name field`, 'Put a blank after the two slashes.');
      throw syntaxError(place, `${word || name} is not a JCL operation`, suggest(word, OPERATIONS));
    }
    const start = this.firstMarkFrom(head.length);
    let operands: Field = { text: '', places: [] };
    if (operation === 'IF') operands = this.condition(start, at);
    else if (!WITHOUT_OPERANDS.includes(operation)) operands = this.operands(start);
    this.passContinuedComment();
    const lines = this.lines.slice(first, ++this.row).filter((line) => line !== LEFT_OUT);
    const kind = operation === 'DD' ? /^(\*|DATA)(,|$)/i.exec(operands.text)?.[1]?.toUpperCase() : undefined;
    const [, quoted, plain] = /,DLM=(?:'((?:[^']|'')+)'|([^,]+))/i.exec(operands.text) ?? [];
    const delimiter = (quoted?.replaceAll("''", "'") ?? plain)?.replaceAll('&&', '&');
    const data = kind === undefined ? undefined : this.data(kind, delimiter);
    this.statements.push({ name: name.toUpperCase(), operation, at, operands, lines, data });
  }

  private firstMarkFrom(start: number): number {
    const found = this.line.slice(start, MARK).search(/\S/);
    return found < 0 ? MARK : start + found;
  }

  private continuation(from: Place, what: string): number {
    do this.row++;
    while (!this.done && (isComment(this.line) || isBlank(this.line)));
    if (this.done || !this.line.startsWith('// ') || this.firstMarkFrom(2) === MARK)
      throw syntaxError(from, `${what}, but no continuation follows`, 'A continuation starts with // and a blank.');
    return this.firstMarkFrom(2);
  }

  private operands(start: number): Field {
    const places: Place[] = [];
    let text = '';
    let index = start;
    let quote: Place | undefined;
    for (;;) {
      const card = this.line.padEnd(MARK + 1);
      for (; index < MARK && (quote || card[index] !== ' '); index++) {
        if (card[index] === "'") quote = quote ? undefined : this.place(index);
        text += card[index];
        places.push(this.place(index));
      }
      if (text.length > LONGEST_OPERANDS) throw syntaxError(this.place(2), 'this statement is too long');
      if (!quote && !text.endsWith(',')) {
        if (
          index < MARK ||
          card[MARK] === ' ' ||
          text === '' ||
          (/^.\s*(\w{3}\d{5})?\s*$/.test(card.slice(MARK)) && /[)']$/.test(text))
        )
          return { text, places };
        throw syntaxError(this.place(MARK), 'the parameters run past column 71', 'Break the line after a comma.');
      }
      const from = quote ?? this.place(index - 1);
      const what = quote ? 'this apostrophe is still open' : 'this comma continues the statement';
      index = this.continuation(from, what);
      if (quote) index = Math.min(index, RESUME);
      if (this.startsStatement(this.line) && index < RESUME) throw syntaxError(from, `${what}, but a new one follows`);
      if (index > RESUME)
        throw syntaxError(this.place(index), 'a continuation must start in columns 4 to 16', 'Move it to the left.');
    }
  }

  /** An IF's condition holds blanks, and runs to THEN. */
  private condition(start: number, at: Place): Field {
    const places: Place[] = [];
    let text = '';
    for (let index = start; ; index = this.continuation(at, 'this IF has no THEN')) {
      if (text !== '' && (this.startsStatement(this.line) || text.length > LONGEST_OPERANDS))
        throw syntaxError(at, 'this IF has no THEN');
      const rest = `${this.line.slice(index, MARK).trimEnd()} `;
      const then = rest.search(/(?<=^|[\s)])THEN\s/i);
      const part = then < 0 ? rest : rest.slice(0, then);
      for (let offset = 0; offset < part.length; offset++) places.push(this.place(index + offset));
      text += part;
      if (then >= 0) return { text, places };
    }
  }

  private passContinuedComment(): void {
    for (;;) {
      const next = this.lines[this.row + 1] ?? '';
      const marked = this.line.charAt(MARK).trim() !== '';
      // z/OS would take a statement here for more of the comment. Nobody means that.
      if (!marked || !/^\/\/ +\S/.test(next.slice(0, MARK)) || this.startsStatement(next)) return;
      this.row++;
    }
  }

  private data(kind: string, delimiter = '/*'): InStream {
    const first = this.row;
    const ends = (line: string): boolean => line.startsWith(delimiter) || (kind === '*' && line.startsWith('//'));
    while (!this.done && !ends(this.lines[this.row] ?? '')) this.row++;
    const lines = this.lines.slice(first, this.row).filter((line) => line !== LEFT_OUT);
    // What an editor leaves at the end of a file is not a card.
    if (this.done) while (lines.at(-1) === '') lines.pop();
    else if (this.line.startsWith(delimiter)) this.row++;
    return { text: lines.map((line) => `${line}\n`).join(''), file: this.member.file, line: first + 1 };
  }
}

/** Adds what is wrong to `problems`, and gives the statements that could be read. */
export function readStatements(member: Member, problems: Problem[]): Statement[] {
  const reader = new StatementReader(member);
  while (!reader.done) {
    const from = reader.position;
    const before = problems.length;
    collect(problems, () => reader.next());
    if (problems.length > before) reader.recover(from);
  }
  return reader.statements;
}

/** Cuts text at each JOB statement after the first. One within in-stream data is a job to be submitted in its turn. */
export function jobsIn(text: string): string[] {
  const lines = text.split(/(?<=\n)/);
  const cards = readStatements({ text, file: '' }, []).filter(({ operation }) => operation === 'JOB');
  const cuts = [0, ...cards.slice(1).map(({ at }) => (at.line ?? 1) - 1)];
  return cuts.map((start, index) => lines.slice(start, cuts[index + 1]).join(''));
}
