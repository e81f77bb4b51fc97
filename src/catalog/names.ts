/** How runs, decks and data sets are named. A valid name holds no path separator, so it cannot leave the site. */
import { UserError } from '../common/errors.js';
import { codePage } from '../records/codecs/code-pages.js';
import { attributesOf } from './attributes.js';
import type { Version } from './schema.js';

const LONGEST_NAME = 44;
const QUALIFIED = /^[A-Z@#$][A-Z0-9@#$_-]*(\.[A-Z0-9@#$][A-Z0-9@#$_-]*)*$/;
const MEMBER_OR_DEFINITION = /\(([A-Z@#$][A-Z0-9@#$]{0,7}|\*)\)$/;
const SELECTORS =
  /^(?<name>.*?)(?:\((?<relative>[+-]?\d{1,4})\)|\.G(?<absolute>\d{4,9})V(?<version>\d\d))?(?:@(?<number>\d{1,9}))?$/s;

/** Decks and a run's own files are named after their number. */
const RESERVED = /^(JOB|DECK)\d{5,}(\.|$)/;

export const isReserved = (name: string): boolean => RESERVED.test(name);

export interface DatasetName {
  readonly name: string;
  /** (0), (-1) or (+1). */
  readonly relative?: number;
  /** The 3 of G0003V00. */
  readonly absolute?: number;
  /** The 1 of G0003V01. */
  readonly generationVersion?: number;
  /** The 7 of NAME@7: one version, whatever has happened to it since. */
  readonly number?: number;
}

const numbered = (prefix: string, id: number): string => `${prefix}${String(id).padStart(5, '0')}`;
export const runName = (id: number): string => numbered('JOB', id);
export const deckName = (id: number): string => numbered('DECK', id);

/** Reads JOB00012, job12 or 12. */
export function parseNumbered(prefix: 'JOB' | 'DECK', text: string): number | undefined {
  const digits = new RegExp(`^(?:${prefix})?(\\d{1,12})$`, 'i').exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function parseDatasetName(text: string): DatasetName {
  const { name = '', relative, absolute, version, number } = SELECTORS.exec(text.trim().toUpperCase())?.groups ?? {};
  const whole = name.replace(MEMBER_OR_DEFINITION, '');
  if (!QUALIFIED.test(whole) || (whole.length > LONGEST_NAME && !RESERVED.test(name))) {
    throw new UserError({
      code: 'BAD_DATASET_NAME',
      message: `${text.slice(0, 80)} is not a data set name`,
      remedy:
        `Write up to ${LONGEST_NAME} letters, digits and - _ @ # $ in parts joined by dots, starting with a letter: ` +
        'FLEET.MASTER, or with a generation, FLEET.MASTER(0).',
    });
  }
  const read = (digits?: string): number | undefined => (digits === undefined ? undefined : Number(digits) + 0);
  const generationVersion = read(version) || undefined;
  return { name, relative: read(relative), absolute: read(absolute), generationVersion, number: read(number) };
}

/** Refuses a name that users may read but not write. */
export function checkWritable({ name, number }: DatasetName): void {
  if (!RESERVED.test(name) && number === undefined) return;
  throw new UserError({
    code: 'BAD_DATASET_NAME',
    message: number === undefined ? `${name} belongs to a run or a deck` : `${name}@${number} is a past version`,
    remedy: 'It can be read but not changed. Use another name.',
  });
}

/** FLEET.MASTER.G0003V00, or the plain name outside a group. */
export function absoluteName({ name, absolute, generationVersion = 0 }: DatasetName): string {
  if (absolute === undefined) return name;
  return `${name}.G${String(absolute).padStart(4, '0')}V${String(generationVersion).padStart(2, '0')}`;
}

export function fullName(version: Pick<Version, 'name' | 'generation'> & Partial<Pick<Version, 'attributes'>>): string {
  const { name, generation, attributes = null } = version;
  if (generation === null) return name;
  return absoluteName({
    name,
    absolute: generation,
    generationVersion: attributesOf({ attributes }).generationVersion,
  });
}

/** Names compare by this as they stand in a catalog or a directory on z/OS, with letters before digits. */
export const catalogOrderOf = (name: string): string =>
  [...name]
    .map((character) => String.fromCharCode(codePage('cp037').fromLatin1[character.charCodeAt(0)] ?? 0xff))
    .join('');

export function inCatalogOrder<T>(items: Iterable<T>, nameOf: (item: T) => string): T[] {
  const keyed = [...items].map((item) => ({ item, key: catalogOrderOf(nameOf(item)) }));
  return keyed.sort((one, other) => (one.key < other.key ? -1 : 1)).map(({ item }) => item);
}

/** Without the brackets of a member or a group's definition, which a shell would trip over. */
export function fileNameOf(version: Pick<Version, 'name' | 'generation'>): string {
  return fullName(version)
    .replace(/[()*]+/g, '.')
    .replace(/\.$/, '');
}

/** NAME@7, whatever its kind. */
export const numberedName = (version: Version): string => `${fullName(version)}@${version.number}`;

/** A name that means this version for ever. */
export function versionName(version: Version): string {
  const isEditedDeck = version.kind === 'deck' && version.state === 'superseded';
  return version.kind === 'dataset' || version.number > 1 || isEditedDeck ? numberedName(version) : version.name;
}

/** What a pattern of the site's is tried on, to see whether it covers a report. */
export const namesOfReport = (job: string, report: string): string[] => [job, report, `${job}.${report}`];
