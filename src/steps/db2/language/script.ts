/** Cuts the cards of DSNTEP2 and its like into statements. */
import type { Place, Problem } from '../../../common/errors.js';
import type { Cards } from '../../../sort/language/cards.js';

export interface Written {
  readonly text: string;
  readonly at: Place;
  /** The cards that it is on. */
  readonly lines: readonly string[];
  /** What the `--#SET` cards before it say. */
  readonly settings: ReadonlyMap<string, string>;
}

const LAST_COLUMN = 72;
const CARD_WIDTH = 80;

/** Columns 73 to 80 are for sequence numbers. A longer line was never a card, so it is read whole. */
export function statementArea(line: string, at: Place, warnings: Problem[]): string {
  if (line.trimEnd().length > CARD_WIDTH) return line;
  const area = line.slice(0, LAST_COLUMN);
  if (!/^(\s*|[\w ]{0,5}\d{3,8}\s*)$/.test(line.slice(LAST_COLUMN)) && !/--|\/\*|^\*/.test(area))
    warnings.push({
      code: 'PAST_COLUMN_72',
      at: { ...at, column: LAST_COLUMN + 1, text: line },
      message: `what stands after column ${LAST_COLUMN} is not read, as on z/OS`,
      remedy: 'Move it to the next line.',
    });
  return area;
}

/** A card runs straight on into the next, so a word or a string may be broken at column 72. */
export function statementsIn({ text, file, line: first }: Cards, warnings: Problem[], terminator = ';'): Written[] {
  const statements: Written[] = [];
  const cards = text.split('\n');
  let settings = new Map([['TERMINATOR', terminator]]);
  let pending = '';
  let start = 0;
  let closer = '';
  let commentAt = 0;
  const end = (row: number): void => {
    const lines = cards.slice(start, row + 1);
    const at = { file, line: first + start, text: lines[0]?.slice(0, LAST_COLUMN).trimEnd() };
    if (pending !== '') statements.push({ text: pending, at, lines, settings });
    pending = '';
  };
  for (const [row, card] of cards.entries()) {
    const line = statementArea(card, { file, line: first + row }, warnings).padEnd(LAST_COLUMN);
    const [, name, value = ''] = (closer === '' && /^\s*--#SET\s+(\w+)\s+(\S+)/i.exec(line)) || [];
    if (name) settings = new Map([...settings, [name.toUpperCase(), value]]);
    if (closer === '' && line.startsWith('*') && pending === '') continue;
    for (let at = 0; at < line.length; at++) {
      const character = line.charAt(at);
      if (closer === '*/') {
        if (!line.startsWith(closer, at)) continue;
        closer = '';
        at++;
      } else if (closer !== '') {
        pending += character;
        if (character === closer) closer = '';
      } else if (line.startsWith('--', at) || line.startsWith('/*', at)) {
        pending &&= `${pending} `;
        if (character === '-') break;
        closer = '*/';
        commentAt = row;
        at++;
      } else if (character === settings.get('TERMINATOR')) end(row);
      else if (pending !== '' || character.trim() !== '') {
        if (pending === '') start = row;
        pending += character;
        if (character === "'" || character === '"') closer = character;
      }
    }
    if (closer === '' && line.length > LAST_COLUMN) pending &&= `${pending} `;
  }
  // A comment that is never closed would take the later statements with it, so it is left for the parser to refuse.
  if (closer === '*/' && cards.slice(commentAt + 1).some((card) => card.trim() !== '')) {
    if (pending === '') start = commentAt;
    pending += '/*';
  }
  end(cards.length - 1);
  return statements;
}
