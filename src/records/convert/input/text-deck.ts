/** A text deck: a card a line. Nothing is ever cut or shifted, so a line that cannot be a card refuses the whole deck. */
import type { Problem } from '../../../common/errors.js';
import { count } from '../../../common/wording.js';
import { codePage } from '../../codecs/code-pages.js';
import { dataLength, type RecordFormat } from '../../files/format.js';
import { atTabStops } from '../../layout/copybook/lines.js';
import type { AsideFile } from './aside-file.js';
import { composed, controlFault, NOT_PLAIN, pageFault } from './characters.js';
import { ProblemList } from './problem-list.js';

export interface DeckShape {
  readonly file: string;
  readonly format: RecordFormat;
  /** For VB: the length to pad a card to, given the card padded to the full width. */
  readonly lengthOf?: (card: Buffer) => number;
  /** For VB: trailing blanks are part of the record. */
  readonly exact?: boolean;
  /** A blank line is a record, and a no-break space stays one. */
  readonly verbatim?: boolean;
  readonly keepBlankLines?: boolean;
  readonly aside?: AsideFile;
  readonly notes: string[];
}

const MOST_FAULTS_IN_A_LINE = 20;

function withoutTrailingBlanks(line: string): string {
  let end = line.length;
  while (end > 0 && line.charCodeAt(end - 1) === 0x20) end--;
  return line.slice(0, end);
}

function lengthRemedy(columns: number, width: number): string {
  if (columns < 2 * width || columns % width !== 0)
    return `Shorten the line, or check that no column was pushed to the right.`;
  return 'If the file has records without line ends, read it as binary (--from binary).';
}

/** Tabs go to every eighth column. One blank serves in a JCL statement, and in a line that would grow too long. */
export function* withoutTabs(lines: Iterable<string>, { file, format, notes }: DeckShape): Generator<string> {
  let number = 0;
  let first: number | undefined;
  let changed = 0;
  for (const line of lines) {
    number++;
    if (!line.includes('\t')) {
      yield line;
      continue;
    }
    first ??= number;
    changed++;
    const width = dataLength(format);
    const stopped = atTabStops(line);
    const fits = withoutTrailingBlanks(stopped).length <= width;
    yield fits && !line.startsWith('//') ? stopped : line.replaceAll('\t', ' ');
  }
  if (first !== undefined)
    notes.push(`${file}:${first}: tabs were read as blanks in ${count(changed, 'line')}. Check any that holds data.`);
}

/** Each card is overwritten by the next. After the first fault no more come, and the end throws them all. */
export function* cardsOf(lines: Iterable<string>, shape: DeckShape): Generator<Buffer> {
  const { file, format, lengthOf, exact, verbatim, keepBlankLines, aside, notes } = shape;
  const page = codePage(format.encoding);
  const width = dataLength(format);
  const card = Buffer.alloc(width);
  const problems = new ProblemList();
  const faults: Problem[] = [];
  let line = 0;
  let noBreakSpaces = 0;
  for (const given of lines) {
    line++;
    const isPlain = !NOT_PLAIN.test(given);
    const typed = !verbatim && !isPlain && given.trim() === '' ? '' : given;
    if (!verbatim && !isPlain && typed.includes('\xa0')) noBreakSpaces++;
    const whole = isPlain ? typed : composed(typed).replaceAll('\xa0', verbatim ? '\xa0' : ' ');
    const trimmed = withoutTrailingBlanks(whole);
    if (trimmed === '' && !verbatim && !keepBlankLines) continue;
    const text = exact ? whole : trimmed;

    const characters = isPlain ? text : [...text];
    for (let index = 0; !isPlain && index < characters.length && faults.length < MOST_FAULTS_IN_A_LINE; index++) {
      const character = characters[index] as string;
      const fault = NOT_PLAIN.test(character) && (controlFault(character) ?? pageFault(character, page));
      if (fault) faults.push({ ...fault, at: { file, line, column: index + 1, text } });
    }
    if (characters.length > width) {
      const blanks = [...characters.slice(width)].findIndex((character) => character !== ' ');
      const column = width + 1 + Math.max(0, blanks);
      faults.push({
        code: 'LINE_TOO_LONG',
        at: { file, line, column, length: characters.length - column + 1, text },
        message: `the line runs to column ${characters.length}, past the last column, ${width}`,
        remedy: lengthRemedy(typed.length, width),
      });
    }
    if (faults.length > 0) {
      const found = faults.splice(0);
      if (aside)
        aside.add(
          `${typed}\n`,
          found.map((fault) => [fault]),
        );
      else for (const fault of found) problems.add(fault);
      continue;
    }
    if (!problems.isEmpty) continue;

    if (isPlain && !page.ebcdic) card.write(text, 'latin1');
    else for (let index = 0; index < text.length; index++) card[index] = page.byteOf(text.charCodeAt(index));
    card.fill(page.space, text.length);
    yield format.recfm === 'FB' ? card : card.subarray(0, Math.max(text.length, lengthOf?.(card) ?? 0));
  }
  problems.throwIfAny();
  if (noBreakSpaces > 0) notes.push(`No-break spaces were read as blanks in ${count(noBreakSpaces, 'line')}.`);
}
