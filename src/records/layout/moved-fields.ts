/** Whether records that were written by one layout still mean the same when they are read by another. */
import {
  columnsOf,
  describeField,
  FILLER,
  type Field,
  isCharacters,
  isNumeric,
  pathOf,
  startsOf,
  tablesOver,
} from './field.js';
import { type Layout, leavesOf } from './layout.js';

const MOST_NAMED = 8;

const tablesShown = (field: Field): string =>
  tablesOver(field)
    .map(({ length, occurs }) => `${occurs?.dependingOn ? 'up to ' : ''}${occurs?.max} times, every ${length} bytes`)
    .join(' and ');

/** How its bytes give a value, however its picture is spelt. */
function meaningOf(field: Field): string {
  const { kind, length, digits, scale, signed, signLeading, signSeparate, nationalDigits, picture = '' } = field;
  if (!isNumeric(field)) return `${kind} ${length}`;
  const mask = kind === 'edited' ? picture.replace(/(.)\((\d+)\)/g, (_, each, times) => each.repeat(times)) : '';
  return [kind, length, digits, scale, signed, signLeading, signSeparate, nationalDigits, mask].join();
}

export const isStoredAlike = (one: Field, other: Field): boolean => meaningOf(one) === meaningOf(other);

/** A group of characters is the same as one field over them. */
function meansTheSame(was: Field, is: Field): boolean {
  if (was.kind !== 'group') return isStoredAlike(was, is);
  return was.length === is.length && isCharacters(is) && is.scale === 0;
}

function changeIn(was: Field, is: Field): string | undefined {
  if (was.offset !== is.offset) return `${is.name} has moved from ${columnsOf(was)} to ${columnsOf(is)}`;
  if (!meansTheSame(was, is))
    return `${is.name} was ${describeField(was) || `a group in ${columnsOf(was)}`} and is ${describeField(is)}`;
  if (tablesShown(was) !== tablesShown(is))
    return `${is.name} occurred ${tablesShown(was) || 'once'}, and occurs ${tablesShown(is) || 'once'}`;
  if (was.date && is.date && was.date !== is.date) return `${is.name} was a date as ${was.date} and is ${is.date}`;
  return undefined;
}

/** Those of its name in another layout. Where there are several, the names of their groups decide. */
function namesakesIn(layout: Layout, field: Field): Field[] {
  const all = layout.names.declared(field.name).filter(({ level, parent }) => level !== 66 && parent);
  const groups = (each: Field): string[] =>
    pathOf(each)
      .map(({ name }) => name)
      .filter((name) => name !== FILLER)
      .reverse();
  const own = groups(field);
  const shared = (other: Field): number => groups(other).filter((name, depth) => name === own[depth]).length;
  const most = Math.max(...all.map(shared));
  return all.filter((other) => shared(other) === most);
}

/** For each byte, the written field that held it and that the reader no longer has there. */
function abandonedBytes(written: Layout, reader: Layout): (Field | undefined)[] {
  const holders: (Field | undefined)[] = [];
  const stays = (was: Field): boolean =>
    namesakesIn(reader, was).some((is) => is.offset === was.offset && is.length === was.length);
  for (const was of leavesOf(written).filter((field) => !stays(field)))
    for (const start of startsOf(was)) for (let at = start; at < start + was.length; at++) holders[at] = was;
  return holders;
}

export interface ChangedField {
  /** As the reader has it. */
  readonly field: Field;
  readonly change: string;
}

const changesAmong = (reader: Layout, changeOf: (field: Field) => string | undefined): ChangedField[] =>
  leavesOf(reader).flatMap((field) => {
    const change = changeOf(field);
    return change === undefined ? [] : { field, change };
  });

/** Two versions of one copybook: every field must be as it was, or be new in what was filler or a further view. */
export function changesOfVersion(written: Layout, reader: Layout): ChangedField[] {
  const abandoned = abandonedBytes(written, reader);
  const wasThere = (field: Field): boolean => namesakesIn(written, field).some((was) => !changeIn(was, field));
  // Where an older view still stands, bytes that one view gave up are not abandoned.
  for (const is of leavesOf(reader).filter(wasThere))
    for (const start of startsOf(is)) abandoned.fill(undefined, start, start + is.length);
  return changesAmong(reader, (is) => {
    if (wasThere(is)) return undefined;
    // A namesake that is still in its own view has not moved here.
    const was = namesakesIn(written, is).find((each) => namesakesIn(reader, each).every((now) => changeIn(each, now)));
    if (was) return changeIn(was, is);
    const under = startsOf(is).flatMap((start) => abandoned.slice(start, start + is.length).find(Boolean) ?? []);
    return under[0] ? `${is.name} is new in ${columnsOf(is)}, where ${under[0].name} was` : undefined;
  });
}

/** Two copybooks may describe one record in their own ways, so only a name that both have can disagree. */
function disagreements(written: Layout, reader: Layout): ChangedField[] {
  return changesAmong(reader, (is) => {
    const all = written.names.declared(is.name).filter(({ parent }) => parent);
    const agrees = (was: Field): boolean =>
      was.offset === is.offset && (!isNumeric(was) || !isNumeric(is) || isStoredAlike(was, is));
    return !all[0] || all.some(agrees) ? undefined : changeIn(all[0], is);
  });
}

const found = new WeakMap<Layout, WeakMap<Layout, ChangedField[]>>();

/** Each field of `reader` that would give a wrong value. None if it reads them rightly. */
export function misreadFields(written: Layout, reader: Layout): ChangedField[] {
  if (written === reader) return [];
  const byReader = found.get(written) ?? new WeakMap<Layout, ChangedField[]>();
  const compare = written.name === reader.name ? changesOfVersion : disagreements;
  const changes = byReader.get(reader) ?? compare(written, reader);
  found.set(written, byReader.set(reader, changes));
  return changes;
}

/** The same, as a sentence for each. */
export const movedFields = (written: Layout, reader: Layout): string[] =>
  misreadFields(written, reader).map(({ change }) => change);

/** Those of the fields within some columns, such as a key's, that `reader` has elsewhere or otherwise. */
export function movedWithin(
  written: Layout,
  reader: Layout,
  { offset, length }: Pick<Field, 'offset' | 'length'>,
): string[] {
  return leavesOf(written)
    .filter((was) => was.offset < offset + length && offset < was.offset + was.length)
    .flatMap((was) => {
      const changes = namesakesIn(reader, was).map((is) => changeIn(was, is));
      return changes.includes(undefined) ? [] : (changes[0] ?? []);
    });
}

export function listMoves(changes: readonly string[]): string {
  const more = changes.length - MOST_NAMED;
  return more > 1 ? `${changes.slice(0, MOST_NAMED).join('; ')}; and so for ${more} more` : changes.join('; ');
}
