/** Reads one data description entry: a level number, a name, and clauses in any order. */
import { didYouMean, suggest } from '../../../common/wording.js';
import { LONGEST_RECORD } from '../../files/format.js';
import { FILLER, type ValueRange } from '../field.js';
import { plainName } from '../field-names.js';
import { refuse, type Token, TokenStream } from './tokens.js';
import { type Reference, readLiteral, readReference, readValues } from './values.js';

export type Usage = 'display' | 'national' | 'packed' | 'binary' | 'comp-5' | 'comp-1' | 'comp-2' | 'address';

export interface Entry {
  readonly level: number;
  readonly name: string;
  /** The name, or the level number if there is none. */
  readonly token: Token;
  readonly notes: Token[];
  picture?: Token;
  usage?: Usage;
  sign?: { readonly leading: boolean; readonly separate: boolean };
  occurs?: { readonly min: number; readonly max: number; readonly dependingOn?: Reference };
  redefines?: Token;
  renames?: { readonly from: Reference; readonly thru?: Reference };
  values?: readonly ValueRange[];
  /** OCCURS gave a lower bound. */
  ranged?: boolean;
  sync?: boolean;
  justified?: boolean;
  blankWhenZero?: boolean;
}

const USAGES: Readonly<Record<string, Usage>> = {
  DISPLAY: 'display',
  NATIONAL: 'national',
  'COMP-3': 'packed',
  'PACKED-DECIMAL': 'packed',
  COMP: 'binary',
  'COMP-4': 'binary',
  BINARY: 'binary',
  'COMP-5': 'comp-5',
  'COMP-1': 'comp-1',
  'COMP-2': 'comp-2',
  INDEX: 'address',
  POINTER: 'address',
};

const UNSUPPORTED =
  /^(COMP-[06-9XN]|DISPLAY-1|UTF-8|(BINARY|FLOAT)-(CHAR|SHORT|LONG|DOUBLE)|(PROCEDURE|FUNCTION)-POINTER|OBJECT|TYPE|TYPEDEF|DYNAMIC|UNBOUNDED|GROUP-USAGE|BYTE-LENGTH)$/;

const shortSpelling = (word: string): string => word.replace(/^COMPUTATIONAL/, 'COMP');

function set<Key extends keyof Entry>(entry: Entry, key: Key, value: Entry[Key], stream: TokenStream): void {
  if (entry[key] !== undefined)
    refuse(stream.previous, `${entry.name} is given its ${key} twice`, 'Is a period missing?');
  entry[key] = value;
}

function refuseUnsupported(token: Token): void {
  if (UNSUPPORTED.test(shortSpelling(token.text)))
    refuse(token, `${token.text} is not supported`, 'Describe the bytes as PIC X to carry them unread.', 'UNSUPPORTED');
}

function readPicture(stream: TokenStream, entry: Entry): void {
  stream.accept('IS');
  let token = stream.takeWord('a picture');
  // Some shops write X (10) or X( 10 ).
  const isOpen = (): boolean => token.text.lastIndexOf('(') > token.text.lastIndexOf(')');
  while (stream.word.startsWith('(') || (isOpen() && /^\d*\)|^\d+$/.test(stream.word)))
    token = { ...token, text: token.text + stream.take('a count').text };
  set(entry, 'picture', token, stream);
}

function readUsage(stream: TokenStream, entry: Entry): void {
  stream.accept('IS');
  const token = stream.takeWord('a usage');
  refuseUnsupported(token);
  const usage = USAGES[shortSpelling(token.text)];
  if (!usage) refuse(token, `${token.text} is not a usage`, suggest(token.text, Object.keys(USAGES)));
  set(entry, 'usage', usage, stream);
}

function readSign(stream: TokenStream, entry: Entry): void {
  if (stream.previous.text === 'SIGN') {
    stream.accept('IS');
    stream.expect('LEADING', 'TRAILING');
  }
  const leading = stream.previous.text === 'LEADING';
  const separate = stream.accept('SEPARATE');
  stream.accept('CHARACTER');
  set(entry, 'sign', { leading, separate }, stream);
}

function readCount(stream: TokenStream): number {
  const token = stream.takeWord('a count');
  refuseUnsupported(token);
  if (!/^\d+$/.test(token.text)) refuse(token, 'OCCURS needs a whole number');
  if (Number(token.text) > LONGEST_RECORD)
    refuse(token, `a table may have at most ${LONGEST_RECORD} occurrences`, undefined, 'LIMIT');
  return Number(token.text);
}

function readOccurs(stream: TokenStream, entry: Entry): void {
  const first = readCount(stream);
  const ranged = stream.accept('TO');
  const max = ranged ? readCount(stream) : first;
  if (max < Math.max(first, 1)) refuse(stream.previous, `a table cannot have at most ${max} occurrences`);
  stream.accept('TIMES');
  // With no lower bound an empty table is allowed, as programs rely on.
  set(entry, 'occurs', { min: ranged ? first : 0, max }, stream);
  if (ranged) entry.ranged = true;
}

function readDepending(stream: TokenStream, entry: Entry): void {
  if (!entry.occurs || entry.occurs.dependingOn) refuse(stream.previous, 'DEPENDING must follow OCCURS');
  stream.accept('ON');
  entry.occurs = { ...entry.occurs, dependingOn: readReference(stream) };
}

function skipNames(stream: TokenStream): void {
  for (const word of ['KEY', 'IS', 'BY']) stream.accept(word);
  readReference(stream);
  while (isName(stream.word)) readReference(stream);
}

function readValue(stream: TokenStream, entry: Entry): void {
  stream.accept('IS', 'ARE');
  // Only a level 88 has a list. Elsewhere a second number is the level of an entry whose period is missing.
  set(entry, 'values', entry.level === 88 ? readValues(stream) : [{ from: readLiteral(stream) }], stream);
}

function skipFalseValue(stream: TokenStream): void {
  for (const word of ['SET', 'TO', 'FALSE', 'IS']) stream.accept(word);
  readLiteral(stream);
}

function readBlankWhenZero(stream: TokenStream, entry: Entry): void {
  stream.accept('WHEN');
  stream.expect('ZERO', 'ZEROS', 'ZEROES');
  entry.blankWhenZero = true;
}

function readSync(stream: TokenStream, entry: Entry): void {
  stream.accept('LEFT', 'RIGHT');
  entry.sync = true;
}

function readJustified(stream: TokenStream, entry: Entry): void {
  stream.accept('RIGHT');
  entry.justified = true;
}

function readRenames(stream: TokenStream, entry: Entry): void {
  const from = readReference(stream);
  set(entry, 'renames', { from, thru: stream.accept('THRU', 'THROUGH') ? readReference(stream) : undefined }, stream);
}

const ignore = (): void => {};

/** Each reader starts after its keyword. */
const CLAUSES: Readonly<Record<string, (stream: TokenStream, entry: Entry) => void>> = {
  PIC: readPicture,
  PICTURE: readPicture,
  USAGE: readUsage,
  SIGN: readSign,
  LEADING: readSign,
  TRAILING: readSign,
  OCCURS: readOccurs,
  DEPENDING: readDepending,
  REDEFINES: (stream, entry) => set(entry, 'redefines', stream.takeWord('a name'), stream),
  RENAMES: readRenames,
  VALUE: readValue,
  VALUES: readValue,
  WHEN: skipFalseValue,
  FALSE: skipFalseValue,
  SYNC: readSync,
  SYNCHRONIZED: readSync,
  JUST: readJustified,
  JUSTIFIED: readJustified,
  BLANK: readBlankWhenZero,
  INDEXED: skipNames,
  ASCENDING: skipNames,
  DESCENDING: skipNames,
  IS: ignore,
  EXTERNAL: ignore,
  GLOBAL: ignore,
  VOLATILE: ignore,
};

/** Colons, brackets and quotes are for the tags that COPY REPLACING fills in. */
function isName(word: string): boolean {
  const reserved = CLAUSES[word] ?? USAGES[shortSpelling(word)];
  return !reserved && /^[\w:#@$()'"\u00c0-\u1fff\u3040-\ud7ff-]{1,80}$/.test(word) && plainName(word).search(/\D/) >= 0;
}

function readClause(stream: TokenStream, entry: Entry): void {
  const { word } = stream;
  if (USAGES[shortSpelling(word)]) readUsage(stream, entry);
  else {
    const token = stream.take('a clause');
    const read = CLAUSES[word] ?? refuseClause(token, entry);
    read(stream, entry);
  }
}

function refuseClause(token: Token, entry: Entry): never {
  refuseUnsupported(token);
  if (/^\d\d?$/.test(token.text))
    refuse(token, `the entry for ${entry.name} has not ended`, 'Put a period and a space after its last clause.');
  const near = didYouMean(token.text, [...Object.keys(CLAUSES), ...Object.keys(USAGES)]);
  refuse(token, `${token.text.slice(0, 40)} is not a clause of a field`, near);
}

/** Takes the tokens of one entry, without its period. */
export function readEntry(first: Token, rest: readonly Token[], notes: Token[]): Entry {
  const level = first.kind === 'word' && /^\d\d?$/.test(first.text) ? Number(first.text) : 0;
  if (first.text === '78')
    refuse(first, 'level 78 constants are not supported', 'Write their values in.', 'UNSUPPORTED');
  if ((level < 1 || level > 49) && ![66, 77, 88].includes(level))
    refuse(first, `${first.text.slice(0, 40)} is not a level number`, 'An entry starts with 01-49, 66, 77 or 88.');
  const stream = new TokenStream(rest, first);
  // No value clause can go on with PIC, so there the word is a name.
  const isNamedValue = /^VALUES?$/.test(stream.word) && rest[1]?.kind === 'word' && /^PIC(TURE)?$/.test(rest[1].text);
  const token = isName(stream.word) || isNamedValue ? stream.take('a name') : first;
  const entry: Entry = { level, name: token === first ? FILLER : token.text, token, notes };
  while (stream.next) readClause(stream, entry);

  if (entry.ranged && !entry.occurs?.dependingOn) refuse(token, `${entry.name} has OCCURS … TO but no DEPENDING ON`);
  if (level === 88 && !entry.values) refuse(token, `the condition ${entry.name} has no VALUE`);
  if ((level === 66) !== Boolean(entry.renames)) refuse(token, 'RENAMES goes with level 66, and only with it');
  if ((level === 88 || level === 66) && (entry.picture || entry.usage || entry.occurs || entry.redefines))
    refuse(token, `a level ${level} entry takes no space, so it cannot describe any`);
  return entry;
}
