/**
 * Joins control cards into statements, keeping each character's line and column.
 *
 * Cards follow DFSORT's columns. Text that could not be a card, because it starts in column 1 or runs on past
 * column 72, is read whole, so that nothing typed in an editor is cut off.
 */
import { type Place, type Problem, UserError } from '../../common/errors.js';

/** Some cards, and where their first character stands in its file. */
export interface Cards {
  readonly text: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Text with the place that each character came from. */
export interface PlacedText {
  readonly text: string;
  placeOf(index: number, length?: number): Place;
}

export interface StatementText {
  readonly name: string;
  readonly at: Place;
  readonly operands: PlacedText;
}

export const STATEMENT_NAMES =
  'SORT MERGE OPTION INCLUDE OMIT INREC OUTREC OUTFIL SUM JOINKEYS JOIN REFORMAT ALTSEQ RECORD DEBUG END'.split(' ');

/** Each OUTFIL has buffers of its own, and each fault may search every symbol for a near one. */
const MOST_STATEMENTS = 2000;

/** Counted from 0: the continuation mark is in column 72, and a marked card resumes in column 16. */
const MARK = 71;
const RESUME = 15;
const CARD_WIDTH = 80;

export function cardError(code: string, at: Place, message: string, remedy?: string): UserError {
  return new UserError({ code, at, message, remedy });
}

/** Runs `make`, whose errors are then those of this place on the cards. */
export function withPlace<T>(at: Place, make: () => T): T {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(error.problems.map((problem) => ({ ...problem, at })));
  }
}

export function cardLines({ text }: Cards): string[] {
  return text.split('\n').map((line) => line.replace(/[\t\r\u00a0]/g, ' ').trimEnd());
}

export function placeIn(cards: Cards, line: string, row: number, index: number, length = 1): Place {
  const text = ' '.repeat(cards.column - 1) + line;
  return { file: cards.file, line: cards.line + row, column: cards.column + index, length, text };
}

/** What counts of a line, and whether it has a continuation mark. */
function cardOf(line: string): { body: string; marked: boolean } {
  const numbered = line.length === CARD_WIDTH && /^[A-Z0-9 ]{7}\d$/i.test(line.slice(MARK + 1));
  const card = numbered ? line.slice(0, MARK + 1).trimEnd() : line;
  if (card.length <= MARK) return { body: card, marked: false };
  const quoteOpen = card.slice(0, MARK).split("'").length % 2 === 0;
  const endsText = !quoteOpen && /^\S[,)]$/.test(card.slice(MARK - 1)) && card.charAt(MARK - 1) !== ',';
  if (card.length === MARK + 1 && !endsText) return { body: card.slice(0, MARK), marked: true };
  // After a gap, columns 73-80 hold a label of some other kind.
  const labelled = line.length <= CARD_WIDTH && !quoteOpen && line.charAt(MARK) === ' ';
  return { body: labelled ? line.slice(0, MARK) : card, marked: false };
}

function isStatementName(word: string | undefined): boolean {
  return STATEMENT_NAMES.includes(word?.toUpperCase() ?? '');
}

/** The statement's name, past any label, and the index after it. */
function nameIn(body: string): { name: string; start: number } | undefined {
  const [first, second] = body.matchAll(/\S+/g);
  const labelled = first?.index === 0 && second && (isStatementName(second[0]) || /^[A-Z]+$/.test(second[0]));
  const word = labelled && !(isStatementName(first[0]) && !isStatementName(second[0])) ? second : first;
  return word && { name: word[0].toUpperCase(), start: word.index };
}

/** The part of a statement's operands that one card holds: from `start` in them, and from `index` on the card. */
interface Piece {
  readonly text: string;
  readonly start: number;
  readonly row: number;
  readonly index: number;
}

function pieceHolding(pieces: readonly Piece[], position: number): Piece | undefined {
  let low = 0;
  let high = pieces.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((pieces[middle]?.start ?? 0) <= position) low = middle;
    else high = middle - 1;
  }
  return pieces[low];
}

class CardReader {
  private readonly lines: string[];
  private row = -1;
  private card = { body: '', marked: false };

  constructor(private readonly cards: Cards) {
    this.lines = cardLines(cards);
  }

  get line(): number {
    return this.cards.line + this.row;
  }

  /** Moves to the next card that is not blank or a comment. */
  advance(): boolean {
    while (++this.row < this.lines.length) {
      this.card = cardOf(this.lines[this.row] ?? '');
      if (!/^(\*|\/\/\*|\/\*\s*$|\s*$)/.test(this.card.body)) return true;
    }
    return false;
  }

  statement(bareOptions: boolean): StatementText {
    const { name: written = '', start = 0 } = nameIn(this.card.body) ?? {};
    const bare = bareOptions && !isStatementName(written);
    const name = bare ? 'OPTION' : written;
    const at = this.place(this.row, start, written.length);
    const pieces: Piece[] = [];
    let total = 0;
    let quoted = false;
    let index = this.firstMarkFrom(bare ? 0 : start + name.length);
    for (;;) {
      const { body, marked } = this.card;
      const first = index;
      for (; index < body.length && (quoted || body[index] !== ' '); index++) if (body[index] === "'") quoted = !quoted;
      if (index > first) pieces.push({ text: body.slice(first, index), start: total, row: this.row, index: first });
      total += index - first;
      const broken = marked && (index >= MARK || total === 0);
      if (!broken && (quoted || !/[,;:]/.test(pieces.at(-1)?.text.at(-1) ?? ''))) break;
      const end = this.place(this.row, Math.max(0, index - 1));
      if (!this.advance() || (!quoted && this.startsStatement())) {
        const remedy = 'Add the rest of the statement, or remove the final comma or the mark in column 72.';
        throw cardError('SORT_SYNTAX', end, `${name} is continued, but no continuation follows`, remedy);
      }
      index = quoted ? Math.min(RESUME, this.firstMarkFrom(0)) : this.firstMarkFrom(0);
    }
    this.skipContinuedRemark();
    const placeOf = (from: number, length = 1): Place => {
      const piece = pieceHolding(pieces, from);
      if (!piece) return at;
      const within = from - piece.start;
      const shown = Math.max(0, Math.min(length, piece.text.length - within));
      return this.place(piece.row, piece.index + Math.min(within, piece.text.length - 1), shown);
    };
    return { name, at, operands: { text: pieces.map(({ text }) => text).join(''), placeOf } };
  }

  /** Goes back one card, so that a statement met in place of a continuation is still read. */
  retreat(): void {
    this.row--;
  }

  private startsStatement(): boolean {
    const [, word] = /^\s*(\w+) +[\w%]+[=,(]/.exec(this.card.body) ?? [];
    return isStatementName(word);
  }

  private skipContinuedRemark(): void {
    while (this.card.marked && this.advance()) {
      // DFSORT would take a statement here for more of the remark. Nobody means that.
      if (this.firstMarkFrom(0) >= RESUME && !isStatementName(nameIn(this.card.body)?.name)) continue;
      this.retreat();
      return;
    }
  }

  private firstMarkFrom(start: number): number {
    const found = this.card.body.slice(start).search(/\S/);
    return found < 0 ? this.card.body.length : start + found;
  }

  private place(row: number, index: number, length = 1): Place {
    return placeIn(this.cards, this.lines[row] ?? '', row, index, length);
  }
}

/** With `bareOptions`, as in DFSPARM, a card with no statement name holds options. */
export function readStatements(cards: Cards, problems: Problem[], bareOptions: boolean): StatementText[] {
  const reader = new CardReader(cards);
  const statements: StatementText[] = [];
  for (let count = 1; reader.advance(); count++) {
    if (count > MOST_STATEMENTS) {
      const message = `a sort may have at most ${MOST_STATEMENTS} statements`;
      const at = { file: cards.file, line: reader.line };
      problems.push({ code: 'LIMIT', at, message, remedy: 'Check that this is the right file, or use several sorts.' });
      return [];
    }
    try {
      statements.push(reader.statement(bareOptions));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.push(...error.problems);
      reader.retreat();
    }
  }
  return statements;
}
