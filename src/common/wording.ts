/** Small pieces of English that messages share. */

/** A whole number with commas. `toLocaleString` would first spend longer loading its locale than a small step takes. */
export const withCommas = (amount: number): string => String(amount).replace(/(?<!\.\d*)\B(?=(\d{3})+(\.|$))/g, ',');

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${withCommas(amount)} ${amount === 1 ? noun : plural}`;
}

/** "A, B and C", however many they are. It is for a listing or a guide, which wraps its lines. */
export function wholeListOf(items: readonly string[], word: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}

/** In characters. Nobody reads a longer list in a sentence, and it hides the remedy that follows. */
const LONGEST_LIST = 400;
const NAMED_OF_LONG_LIST = 8;

/** "A, B and C", for a message. A long list names its first items and counts the others. */
export function listOf(items: readonly string[], word: 'and' | 'or' = 'and'): string {
  const others = items.length - NAMED_OF_LONG_LIST;
  const isLong = others > 1 && items.join(', ').length > LONGEST_LIST;
  return wholeListOf(isLong ? [...items.slice(0, NAMED_OF_LONG_LIST), `${withCommas(others)} others`] : items, word);
}

/** Gives up, with some number above `most`, as soon as the distance must be more than that. */
function editDistance(from: string, to: string, most: number): number {
  if (Math.abs(from.length - to.length) > most) return most + 1;
  const row: number[] = [];
  for (let at = 0; at <= to.length; at++) row.push(at);
  for (let index = 0; index < from.length; index++) {
    let diagonal = index;
    let least = index + 1;
    row[0] = least;
    for (let at = 0; at < to.length; at++) {
      const above = row[at + 1] ?? 0;
      const distance = Math.min(diagonal + Number(from[index] !== to[at]), above + 1, (row[at] ?? 0) + 1);
      row[at + 1] = distance;
      diagonal = above;
      least = Math.min(least, distance);
    }
    if (least > most) return least;
  }
  return row[to.length] ?? 0;
}

function nearestTo(name: string, choices: readonly string[]): string | undefined {
  const wanted = name.slice(0, 80).toUpperCase();
  let most = Math.max(1, Math.floor(wanted.length / 3));
  let nearest: string | undefined;
  for (const choice of choices) {
    const distance = editDistance(wanted, choice.toUpperCase(), most);
    if (distance > most) continue;
    nearest = choice;
    most = distance - 1;
  }
  return nearest;
}

/** Undefined unless a known name is near this one. */
export function didYouMean(name: string, known: Iterable<string>): string | undefined {
  const nearest = nearestTo(name, [...known]);
  return nearest === undefined ? undefined : `Did you mean ${nearest}?`;
}

const MOST_CHOICES_LISTED = 12;

/** A remedy for an unknown name: the nearest known one, or else the choices. */
export function suggest(name: string, known: Iterable<string>): string {
  const choices = [...new Set(known)];
  if (choices.length === 0) return 'There are none to choose from.';
  const near = didYouMean(name, choices);
  if (near) return near;
  const more = choices.length - MOST_CHOICES_LISTED;
  if (more <= 0) return `Choose from ${listOf(choices, 'or')}.`;
  return `Choose from ${wholeListOf([...choices.slice(0, MOST_CHOICES_LISTED), `${more} others`], 'or')}.`;
}

export const showRange = ([first, last]: readonly (number | undefined)[]): string =>
  first === last ? `${first}` : `${first}-${last}`;

const MOST_RANGES = 20;

/** Numbers in rising order, as `1, 4-6`. */
export function showRanges(numbers: readonly number[], most = MOST_RANGES): string {
  const starts = numbers.filter((number, at) => numbers[at - 1] !== number - 1);
  const ends = numbers.filter((number, at) => numbers[at + 1] !== number + 1);
  const ranges = starts.map((first, at) => showRange([first, ends[at]]));
  return [...ranges.slice(0, most), ...(ranges.length > most ? ['…'] : [])].join(', ');
}

/** Breaks text into lines, between words where it can. */
export function wrapWords(text: string, width: number): string[] {
  const lines: string[] = [];
  let rest = text.trimEnd();
  while (rest.length > width) {
    const blank = rest.lastIndexOf(' ', width);
    const end = rest.slice(0, Math.max(0, blank)).trim() ? blank : width;
    lines.push(rest.slice(0, end));
    rest = rest.slice(end).trimStart();
  }
  return [...lines, rest];
}

/** One word of a shell's command, whatever characters it has. */
export const shellQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** Counts the columns of the text under it, as `----+----1----+`. */
export const ruler = (width: number): string =>
  Array.from({ length: Math.ceil(width / 10) }, (_, tens) => `----+----${(tens + 1) % 10}`)
    .join('')
    .slice(0, width);
