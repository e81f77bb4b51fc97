/** Cuts a copybook's lines into code and comment, in each of the ways that copybooks are written. */

/** `fixed` is columns 8-72, `wide` is column 8 onward, and `free` is the whole line. */
export type Margins = 'fixed' | 'wide' | 'free';

export interface SourceLine {
  readonly file: string;
  readonly number: number;
  /** The whole line, with tabs as spaces. */
  readonly text: string;
  /** Where the code starts and ends in `text`. */
  readonly from: number;
  readonly to: number;
  /** A hyphen in column 7. */
  readonly continues: boolean;
  /** Column 7 holds something that is no indicator. */
  readonly misplaced: boolean;
  readonly comment?: string;
  /** On the line that opens an entry: what its comments say in words. */
  readonly remark?: string;
  /** What the right margin cut off. */
  readonly cut: string;
}

const INDICATOR = 6;
export const RIGHT_MARGIN = 72;
const TAB_STOP = 8;

/** Each tab goes to the next eighth column. */
export const atTabStops = (line: string): string =>
  line.split('\t').reduce((text, part) => text + ' '.repeat(TAB_STOP - (text.length % TAB_STOP)) + part);

const withoutTabs = (line: string): string =>
  /[^\x20-\x7e]/.test(line) ? atTabStops(line.replace(/[^\S\t]/g, ' ')) : line;

/** Where `*>` starts a comment, outside any literal. */
function commentStart(text: string, from: number): number {
  if (!text.includes('*>')) return -1;
  let quote = '';
  for (let at = from; at < text.length; at++) {
    const character = text.charAt(at);
    if (quote) quote = character === quote ? '' : quote;
    else if (character === '"' || character === "'") quote = character;
    else if (character === '*' && text[at + 1] === '>') return at;
  }
  return -1;
}

/** A line that opens with * is a comment, unless it is the picture that the line above promised. */
function isStarPicture(code: string, previous: string): boolean {
  return /\bPIC(?:TURE)?(?: +IS)? *$/i.test(previous) && /^ *\*[*,.9(V]\S*[*9)]/i.test(code);
}

type Draft = { -readonly [Key in keyof SourceLine]: SourceLine[Key] };

/** Marks the code and the comment of a line that so far has neither. */
function cutLine(line: Draft, margins: Margins, previous: string): void {
  const { text } = line;
  const first = text.search(/\S/);
  const indicator = margins === 'free' ? ' ' : text.charAt(INDICATOR) || ' ';
  const from = margins === 'free' ? 0 : INDICATOR + 1;
  const to = margins === 'fixed' ? Math.min(text.length, RIGHT_MARGIN) : text.length;
  const code = text.slice(from, to);
  // A D begins a name, not a debugging line, when a level number stands in the margin before it.
  const isDebugging = (indicator === 'D' || indicator === 'd') && !/^ *\d\d? $/.test(text.slice(0, INDICATOR));
  if (first < 0 || isDebugging) return;

  if (text.startsWith('*>', first)) line.comment = text.slice(first + 2);
  else if (indicator === '*' || indicator === '/') line.comment = text.slice(from).replace(/^>/, '');
  else if (indicator !== ' ' && indicator !== '-') line.misplaced = text[first] !== '*';
  else if (/^ *\*/.test(code) && !isStarPicture(code, previous)) line.comment = text.slice(from).replace(/^ *\*>?/, '');
  else {
    const comment = commentStart(text, from);
    const end = comment < 0 ? text.length : comment;
    line.from = from;
    line.to = Math.min(to, end);
    line.continues = indicator === '-';
    line.cut = text.slice(to, end).trimEnd();
    if (comment >= 0) line.comment = text.slice(comment + 2);
  }
}

/** Only a `*>` line that is indented under an entry goes on with its remark. One that is not may head the next entry. */
function withRemarks(lines: Draft[]): SourceLine[] {
  let entry: Draft | undefined;
  let indent = 0;
  for (const line of lines) {
    const code = line.text.slice(line.from, line.to);
    if (/^ *\d\d? /.test(code)) {
      entry = line;
      indent = line.from + code.search(/\S/);
    } else if (code.trim() === '' && line.text.indexOf('*>') <= indent) entry = undefined;
    const words = line.comment?.trim();
    if (entry && words && !words.startsWith('@')) entry.remark = entry.remark ? `${entry.remark} ${words}` : words;
  }
  return lines;
}

export function sourceLines(file: string, source: string, margins: Margins): SourceLine[] {
  let previous = '';
  const lines = source.split('\n').map((raw, index): SourceLine => {
    const text = withoutTabs(raw);
    const line = { file, number: index + 1, text, from: 0, to: 0, continues: false, misplaced: false, cut: '' };
    cutLine(line, margins, previous);
    previous = text.slice(line.from, line.to).trim() || previous;
    return line;
  });
  // Only where columns 73-80 are in use does the margin end a comment too.
  if (!lines.some(({ cut }) => cut)) return withRemarks(lines);
  const untagged = lines.map((line) => {
    const over = Math.max(0, line.text.length - RIGHT_MARGIN);
    const hasTag = over > 0 && line.text.trimEnd().length <= RIGHT_MARGIN + 8;
    return line.comment && hasTag ? { ...line, comment: line.comment.slice(0, -over) } : line;
  });
  return withRemarks(untagged);
}
