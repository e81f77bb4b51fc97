/** The ways in which a secret may turn up in text. */
import { escapedForRegExp } from '../name-pattern.js';

/** Anything shorter turns up by chance, as in an amount, so it is looked for only where a step was given it to print. */
export const SHORTEST_TELLING = 8;
/** No message quotes more of a value than this before it cuts it short. */
const LONGEST_CUT = 160;

const longestFirst = (forms: readonly string[]): string[] =>
  [...new Set(forms)].filter(Boolean).sort((one, other) => other.length - one.length);

/** Each part of a URL escapes its own set of characters. */
function inUrls(secret: string): string[] {
  const url = Object.assign(new URL('http://host'), { password: secret, search: secret });
  const inForm = new URLSearchParams({ v: secret }).toString().slice('v='.length);
  return [encodeURIComponent(secret), encodeURI(secret), inForm, url.password, url.search.slice(1)];
}

/** As it stands, and as a URL, JSON, the console or a report's lines would show it. The longest first. */
export function formsOf(secret: string): string[] {
  const lines = secret.split(/\r?\n/).map((line) => line.trim());
  return longestFirst([
    secret,
    ...inUrls(secret),
    JSON.stringify(secret).slice(1, -1),
    secret.replaceAll('\\', '\\\\'),
    ...lines.filter(({ length }) => length >= SHORTEST_TELLING),
  ]);
}

/** Finds all of those forms, and the start of a secret that a message has cut short. */
export function patternOf(secrets: readonly string[]): RegExp {
  const cut = secrets.flatMap((secret) =>
    Array.from({ length: Math.min(secret.length, LONGEST_CUT) }, (_, length) => `${secret.slice(0, length)}…`).slice(
      SHORTEST_TELLING,
    ),
  );
  const forms = longestFirst([...secrets.flatMap(formsOf), ...cut]);
  return new RegExp(forms.map(escapedForRegExp).join('|'), 'g');
}
