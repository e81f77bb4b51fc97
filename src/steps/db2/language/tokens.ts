/** Cuts Db2's SQL into tokens. */
import { SqlError } from '../sqlcodes.js';

export interface Token {
  /** A `name` stood in quotation marks. A `host` is a host variable, without its colon. */
  readonly kind: 'word' | 'name' | 'string' | 'hex' | 'graphic' | 'number' | 'host' | 'sign' | 'end';
  /** A word is in capitals, and a string is without its apostrophes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const PATTERNS: readonly (readonly [Token['kind'] | 'blank', RegExp])[] = [
  ['blank', /[\s\0]+|--.*|\/\*[\s\S]*?\*\//y],
  ['string', /'((?:[^']|'')*)'/y],
  ['hex', /X'([^']*)'/iy],
  ['graphic', /(?:[GN]|[BGU]X)'((?:[^']|'')*)'/iy],
  ['name', /"((?:[^"]|"")+)"/y],
  ['number', /((?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?)/iy],
  ['word', /([\p{L}@#$_][\p{L}\d@#$_]*)/uy],
  ['host', /:\s*(\w+(?:-+\w+)*(?:\.\w+(?:-+\w+)*)?)/y],
  ['sign', /(<>|[<>]=|[!^¬][=<>]|\|\||!!|¦¦|(?!\/\*)[^'"])/y],
];

const SYNONYMS: Readonly<Record<string, string>> = { '!=': '<>', '!<': '>=', '!>': '<=', '!!': '||', '¦¦': '||' };

function spelt(kind: Token['kind'], text: string): string {
  if (kind === 'hex' && !/^([\dA-F]{2})*$/i.test(text)) throw new SqlError(-104, `X'${text}'`);
  if (kind === 'string') return text.replaceAll("''", "'");
  if (kind === 'name') return text.replaceAll('""', '"').trimEnd();
  return kind === 'sign' ? (SYNONYMS[text.replace(/^[¬^]/, '!')] ?? text) : text.toUpperCase();
}

/** The last is the `end`. */
export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < text.length; ) {
    const from = start;
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = start;
      const found = pattern.exec(text);
      if (!found) continue;
      if (kind !== 'blank') tokens.push({ kind, text: spelt(kind, found[1] ?? ''), start, end: pattern.lastIndex });
      start = pattern.lastIndex;
      break;
    }
    if (start === from) throw new SqlError(-104, `${text.slice(start, start + 20).trimEnd()} is never closed`);
  }
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}
