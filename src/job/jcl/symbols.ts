/** Substitutes symbols. One that has no value stays as text, since &NAME is also a temporary data set's name. */
import { type CalendarDate, formatDate } from '../../common/dates.js';
import type { Place } from '../../common/errors.js';
import { mapValues } from '../../common/objects.js';
import type { InStream } from '../step-files.js';
import { type Parameter, unquoted } from './parameters.js';
import { type Field, syntaxError } from './statements.js';

export interface SymbolValue {
  readonly text: string;
  /** Brackets after a system symbol take a substring. After any other they may be a generation or a member. */
  readonly ofSystem?: boolean;
}

export type LookUp = (name: string) => SymbolValue | undefined;

const SYMBOL = /&&|&([A-Z@#$][A-Z0-9@#$_]{0,7})(?![A-Z0-9@#$])(\((?:-?\d+(?::\d+)?)?\))?(\.?)/gi;
const SUBSTITUTED_IN_APOSTROPHES = /^(PARM|ACCT|AMP|PATH|SUBSYS)\b/i;
const LONGEST_VALUE = 255;

/** (start:length) counts from 1, or back from the end. As on z/OS, one that overshoots gives what there is. */
function substringOf(text: string, notation: string): string {
  if (notation === '()') return text;
  const [start = 1, length = 1] = notation.slice(1, -1).split(':').map(Number);
  const from = Math.max(0, start < 0 ? text.length + start : start - 1);
  return text.slice(from, from + Math.max(1, length));
}

/** What stands for a symbol, with the brackets and the period that follow it. */
function replacementOf(text: string, isCut: boolean, brackets: string | undefined, period = ''): string {
  if (brackets === undefined) return text;
  return isCut ? substringOf(text, brackets) : text + brackets + period;
}

/** For each character, whether it is within apostrophes that hide symbols. */
function hiddenIn(text: string): boolean[] {
  let quoted = false;
  let depth = 0;
  let start = 0;
  return text.split('').map((character, index) => {
    if (character === "'") quoted = !quoted;
    else if (quoted) return !SUBSTITUTED_IN_APOSTROPHES.test(text.slice(start, start + 8));
    else if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === ',' && depth === 0) start = index + 1;
    return false;
  });
}

/** With `everywhere`, as where symbols are being given values, apostrophes hide nothing. */
export function substitute(field: Field, lookUp: LookUp, everywhere: boolean): Field {
  if (!field.text.includes('&')) return field;
  const hidden = everywhere ? [] : hiddenIn(field.text);
  let places: Place[] = [];
  let text = '';
  let done = 0;
  for (const { 0: written, 1: name, 2: brackets, 3: period, index } of field.text.matchAll(SYMBOL)) {
    const found = name === undefined || hidden[index] ? undefined : lookUp(name.toUpperCase());
    if (!found) continue;
    const value = replacementOf(found.text, found.ofSystem === true, brackets, period);
    text += field.text.slice(done, index) + value;
    places = places.concat(field.places.slice(done, index), Array(value.length).fill(field.places[index]));
    done = index + written.length;
  }
  return { text: text + field.text.slice(done), places: places.concat(field.places.slice(done)) };
}

/** As JES does, it takes up a longer or shorter value in the next run of blanks, so that later columns stay put. */
export function substituteInData(data: InStream, lookUp: LookUp): InStream {
  const replace = (written: string, name?: string, brackets?: string, period?: string): string => {
    const found = name === undefined ? undefined : lookUp(name.toUpperCase());
    if (!found) return written;
    return replacementOf(found.text, found.ofSystem || brackets?.includes(':') === true, brackets, period);
  };
  const substituteLine = (line: string): string => {
    let grown = 0;
    return line.replace(/\S+| +/g, (piece) => {
      const next = piece.startsWith(' ')
        ? ' '.repeat(piece.length === 1 ? 1 : Math.max(1, piece.length - grown))
        : piece.replace(SYMBOL, replace);
      grown += next.length - piece.length;
      return next;
    });
  };
  return { ...data, text: data.text.split('\n').map(substituteLine).join('\n') };
}

/** Reads NAME=VALUE on a SET, PROC or EXEC statement. */
export function assignment({ keyword, source, at }: Parameter): [name: string, value: string] {
  if (keyword === undefined || !/^[A-Z@#$][A-Z0-9@#$_]{0,7}$/.test(keyword))
    throw syntaxError(
      at,
      `${keyword ?? source} is not a symbol with a value`,
      'Write NAME=VALUE, with a name of up to 8 characters.',
    );
  const value = unquoted(source);
  if (value.length > LONGEST_VALUE) throw syntaxError(at, `${keyword} is longer than ${LONGEST_VALUE} characters`);
  return [keyword, value];
}

/** Each has a twin that starts with L, which is local, and here the same. */
const withLocalTwins = (values: Readonly<Record<string, string>>): [name: string, value: string][] =>
  Object.entries(values).flatMap(([name, value]): [string, string][] => [
    [name, value],
    [`L${name}`, value],
  ]);

const DATE_PATTERNS = { YYMMDD: 'YYMMDD', YR2: 'YY', YR4: 'YYYY', MON: 'MM', DAY: 'DD', JDAY: 'DDD' };

/** The system's date symbols, from the business date. */
export function dateSymbols(date: CalendarDate): Map<string, string> {
  const WDAY = new Date(date).toUTCString().slice(0, 3).toUpperCase();
  return new Map(withLocalTwins({ ...mapValues(DATE_PATTERNS, (pattern) => formatDate(date, pattern)), WDAY }));
}

export const TIME_SYMBOL = /^L?(HHMMSS|HR|MIN|SEC)$/;

/** The time of day in UTC, as COBOL and the sort get it. */
export function timeSymbols(now: Date): [name: string, value: string][] {
  const [HR = '', MIN = '', SEC = ''] = now.toISOString().slice(11, 19).split(':');
  return withLocalTwins({ HHMMSS: HR + MIN + SEC, HR, MIN, SEC });
}
