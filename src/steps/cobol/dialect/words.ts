/** A preprocessed program as words, and changes to it that move no line. */
import type { Place } from '../../../common/errors.js';

export interface Word {
  /** In capitals, unless it is a literal. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const WORD =
  /^#.*$|(?<=(?<![\w-])PIC(?:TURE)?\s+(?:IS\s+)?)(?!IS\s)\S+?(?=\.?(?:\s|$))|[A-Z]{0,2}(?:(?:"[^"\n]*")+|(?:'[^'\n]*')+)|[+-]?\d*[.,]\d+(?:E[+-]?\d+)?|\+?[\w@#$-]+|[^\s,;]/gim;

/** What starts a statement or ends one. It leaves out the verbs that an older program may use as names. */
export const VERB =
  /^(ACCEPT|ADD|ALTER|CALL|CANCEL|CLOSE|COMPUTE|CONTINUE|DELETE|DISPLAY|DIVIDE|ELSE|END-(?:ACCEPT|ADD|CALL|COMPUTE|DELETE|DISPLAY|DIVIDE|EVALUATE|IF|MULTIPLY|PERFORM|READ|RETURN|REWRITE|SEARCH|START|STRING|SUBTRACT|UNSTRING|WRITE)|ENTRY|EVALUATE|EXIT|GO|GOBACK|IF|INITIALIZE|INSPECT|MERGE|MOVE|MULTIPLY|OPEN|PERFORM|READ|RELEASE|RETURN|REWRITE|SEARCH|SET|SORT|START|STOP|STRING|SUBTRACT|UNSTRING|WHEN|WRITE|\.)$/;
/** With those verbs, and what starts or ends a phrase. */
const BOUNDARY = new RegExp(
  `${VERB.source}|^(ALLOCATE|FREE|READY|RESET|XML|END(-(JSON|OF-PAGE|XML))?|NEXT|NOT|ON|EXCEPTION|OVERFLOW|AT|INVALID)$`,
);

export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const { 0: found, index } of text.matchAll(WORD)) {
    const isLineMark = found.startsWith('#') && (index === 0 || text[index - 1] === '\n');
    if (!isLineMark)
      words.push({ text: /["']$/.test(found) ? found : found.toUpperCase(), start: index, end: index + found.length });
  }
  return words;
}

export const areAt = (words: readonly Word[], index: number, ...texts: string[]): boolean =>
  texts.every((text, ahead) => words[index + ahead]?.text === text);

/** Just past the operands of the statement whose verb is at `index`. */
export function endOfOperands(words: readonly Word[], index: number): number {
  let end = index + 1;
  while (end < words.length && !BOUNDARY.test(words[end]?.text ?? '.')) end++;
  return end;
}

/** Just past a name with its qualifiers, subscripts and reference modifier. */
export function endOfIdentifier(words: readonly Word[], index: number): number {
  let end = index + 1;
  while (areAt(words, end, 'OF') || areAt(words, end, 'IN')) end += 2;
  for (let depth = 0; end < words.length && (depth > 0 || areAt(words, end, '(')); end++)
    depth += Number(areAt(words, end, '(')) - Number(areAt(words, end, ')'));
  return end;
}

export const textOf = (words: readonly Word[]): string => words.map(({ text }) => text).join(' ');

/** Each identifier of a list, with its qualifiers and brackets. */
export function identifiersIn(words: readonly Word[]): Word[][] {
  const identifiers: Word[][] = [];
  for (let start = 0; start < words.length; start += identifiers.at(-1)?.length ?? 1)
    identifiers.push(words.slice(start, endOfIdentifier(words, start)));
  return identifiers;
}

export interface Statement {
  readonly verb: Word;
  /** Up to its first conditional phrase. */
  readonly operands: readonly Word[];
  /** The few words that come next. */
  readonly next: string;
}

export function statementsWith(words: readonly Word[], verbs: RegExp): Statement[] {
  const statements: Statement[] = [];
  for (const [index, verb] of words.entries()) {
    if (!verbs.test(verb.text)) continue;
    const end = endOfOperands(words, index);
    statements.push({ verb, operands: words.slice(index + 1, end), next: textOf(words.slice(end, end + 3)) });
  }
  return statements;
}

/** The operands before and after the first of these keywords. */
export function splitAt(operands: readonly Word[], keyword: RegExp): [readonly Word[], readonly Word[]] {
  const index = operands.findIndex(({ text }) => keyword.test(text));
  return index < 0 ? [operands, []] : [operands.slice(0, index), operands.slice(index + 1)];
}

export const replacing = ({ start, end }: Word, text: string): Edit => ({ start, end, text });
export const before = ({ start }: Word, text: string): Edit => ({ start, end: start, text: ` ${text} ` });
export const after = ({ end }: Word, text: string): Edit => ({ start: end, end, text: ` ${text}` });

/** Word by word, so that no line moves. */
export const replacingAll = (words: readonly Word[], text: string): Edit[] =>
  words.map((word, index) => replacing(word, index === 0 ? text : ''));

/** A statement that calls a routine of runtime/, and leaves RETURN-CODE alone. */
export const runtimeCall = (routine: string, operands: string): string =>
  `CALL '${routine}' USING ${operands} RETURNING OMITTED END-CALL`;

/** Insertions at one place keep their order. */
export function edited(text: string, edits: readonly Edit[]): string {
  const pieces: string[] = [];
  let from = 0;
  for (const edit of [...edits].sort((one, other) => one.start - other.start || one.end - other.end)) {
    pieces.push(text.slice(from, edit.start), edit.text);
    from = edit.end;
  }
  return pieces.join('') + text.slice(from);
}

/** The line of the program or copybook that a word came from. */
export function placeOf(text: string, { start }: Word): Place {
  const mark = text.lastIndexOf('#line ', start);
  const [, line = '1', file = ''] = /^#line (\d+) "(.*)"/.exec(text.slice(mark, start)) ?? [];
  return { file, line: Number(line) + text.slice(mark, start).split('\n').length - 2 };
}
