/** Has a program tell the run time where its storage is, each time that it is entered: see runtime/areas.c. */
import { ancestryOf } from '../dialect/outline.js';
import { entryOf } from '../dialect/transfers.js';
import { after, type Edit, edited } from '../dialect/words.js';
import { type Area, type Item, isVarying, type Storage, storageOf } from './storage.js';
import { sentencesOf, splitBefore, type Unit, unitsOf } from './units.js';

/** Well below what one CALL can take. */
const AREAS_IN_A_CALL = 100;

/** An area, and the item by which the run time finds it. */
export interface Announced {
  readonly area: Area;
  readonly anchor: Item;
  readonly reference: string;
  /** Only its address is passed, since its length would be worked out from a count that is not set yet. */
  readonly byAddress: boolean;
}

/** How a statement can name the item, if it can. */
function referenceTo(item: Item, { names, files }: Storage): string | undefined {
  const namesOf = (each: Item): string[] => [
    ...ancestryOf(each).flatMap(({ name }) => name || []),
    ...[...files.values()].flatMap(({ name, records }) =>
      records.includes(ancestryOf(each).at(-1) as Item) ? name : [],
    ),
  ];
  const rivals = names.get(item.name)?.filter((other) => other !== item);
  if (!rivals || item.level === 66 || ancestryOf(item).some(({ occurs }) => occurs > 1)) return undefined;
  if (rivals.length === 0) return item.name;
  const own = namesOf(item);
  return rivals.some((other) => own.every((name) => namesOf(other).includes(name))) ? undefined : own.join(' OF ');
}

/** Those that can hold packed or binary bytes where they could be taken for text. */
export function announcedIn(storage: Storage): Announced[] {
  return storage.areas.flatMap((area) => {
    if (!area.isOwn || !area.items.some(({ kind }) => kind === 'group' || kind === 'text')) return [];
    // The length of the longest checks the most of our description against the compiler's.
    for (const anchor of area.items.toSorted((one, other) => other.length - one.length)) {
      const reference = referenceTo(anchor, storage);
      if (reference) return { area, anchor, reference, byAddress: area.items.some(isVarying) };
    }
    return [];
  });
}

/** A module's programs are numbered from 0. */
export const announcerOf = (module: string, program: number): string =>
  `${module.replace(/[^\w@#$-]/g, '').slice(0, 60)}/${program}`;

function announcements(unit: Unit, announcer: string): Edit[] {
  const all = announcedIn(storageOf(unit)).map((announced, index) => ({ ...announced, index }));
  // Only the first of a call can go by its address.
  const groups = splitBefore(all, ({ byAddress }, index) => byAddress || index % AREAS_IN_A_CALL === 0);
  const calls = groups
    .map((group) => {
      const parameters = group.map(({ reference, byAddress }) =>
        byAddress ? `CONTENT ADDRESS OF ${reference}` : `REFERENCE ${reference}`,
      );
      return `CALL "JOBSTREAM_AREAS" USING "${announcer} ${group[0]?.index} " ${parameters.join(' ')} RETURNING OMITTED. `;
    })
    .join('');
  const entries = sentencesOf(unit.statements).filter((sentence) => sentence.some(({ text }) => text === 'ENTRY'));
  const ends = [entryOf(unit), ...entries.map((sentence) => sentence.at(-1))].flatMap((period) => period ?? []);
  return calls === '' ? [] : ends.map((period) => after(period, calls));
}

export const withAnnouncements = (text: string, module: string): string =>
  edited(
    text,
    unitsOf(text).flatMap((unit, index) => announcements(unit, announcerOf(module, index))),
  );
