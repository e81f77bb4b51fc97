/** What a version is, beyond a run of records. Each of these is a version like any other, and as immutable. */

export type Organization =
  /** Its members are versions named LIBRARY(MEMBER). */
  | 'library'
  /** KSDS: the records stand in key order. */
  | 'keyed'
  /** ESDS and RRDS: VSAM data sets in the order of loading. */
  | 'entry'
  | 'numbered'
  /** An alternate index and a path hold no records: they are derived from their cluster when it is opened. */
  | 'index'
  | 'path'
  | 'alias'
  /** The definition of a generation data group, stored as NAME(*). */
  | 'group';

export interface Key {
  /** From 0, without a descriptor word. */
  readonly offset: number;
  readonly length: number;
}

/** This is stored, as the `attributes` of a version. */
export interface Attributes {
  /** Absent for a sequential data set. */
  readonly organization?: Organization;
  readonly asa?: boolean;
  /** It was allocated with no record format, and never written. */
  readonly unformatted?: boolean;
  /** Its step abended, and JCL asked for it to be kept. */
  readonly partial?: boolean;
  readonly key?: Key;
  /** The most bytes that a cluster's record may have. Its format follows from the records that it holds. */
  readonly longest?: number;
  /** How a cluster's keys are ordered. Absent until it is first loaded. */
  readonly collate?: 'data' | 'ebcdic';
  /** Where only some bytes of a key are text, which they are. It is written as `columns` is. */
  readonly keyColumns?: string;
  /** Which bytes of a record are text and which are not, as its step knew: 2t3b5t. See records/layout/columns.ts. */
  readonly columns?: string;
  /** Its records came from a version that kept no layout, so it keeps none, and is read by today's of that name. */
  readonly layoutAssumed?: boolean;
  readonly reusable?: boolean;
  /** The first and last number of each run of empty slots in a numbered cluster. */
  readonly empty?: readonly (readonly [number, number])[];
  /** What an index, path or alias leads to. */
  readonly relates?: string;
  readonly unique?: boolean;
  readonly built?: boolean;
  /** For each alternate key, the records that got it out of turn. See steps/cobol/io/arrivals.ts. */
  readonly arrivals?: Readonly<Record<string, readonly string[]>>;
  /** How many generations a group keeps. Past it, `empties` drops all but the newest. */
  readonly limit?: number;
  readonly empties?: boolean;
  readonly oldestFirst?: boolean;
  /** The 1 of G0002V01. An entry has it in its name instead. */
  readonly generationVersion?: number;
}

const GENERATION = /^(.+)\.G(\d{4,})V(\d\d)$/;

export function splitGeneration(
  name: string,
): { base: string; generation: number; generationVersion?: number } | undefined {
  const [, base, digits, version] = GENERATION.exec(name) ?? [];
  return base === undefined
    ? undefined
    : { base, generation: Number(digits), generationVersion: Number(version) || undefined };
}

/** Whether two names are versions of one generation, of which a group holds only one. */
export const isSameGeneration = (one: string, other: string): boolean =>
  GENERATION.test(one) && GENERATION.test(other) && one.slice(0, -2) === other.slice(0, -2);

export function splitMember(name: string): { library: string; member: string } | undefined {
  const [, library, member] = /^(.+)\((.+)\)$/.exec(name) ?? [];
  return library === undefined || member === undefined ? undefined : { library, member };
}

/** The name that is locked for a member, a generation or a group's definition. */
export function ownerOf(name: string): string {
  const whole = splitMember(name)?.library ?? name;
  return splitGeneration(whole)?.base ?? whole;
}

export const groupDefinitionName = (base: string): string => `${base}(*)`;

export const MEMBER_NAME = /^[A-Z@#$][A-Z0-9@#$]{0,7}$/;

export function attributesOf(version: { readonly attributes: string | null }): Attributes {
  return JSON.parse(version.attributes ?? '{}');
}

export const isCluster = ({ organization }: Attributes): boolean =>
  organization === 'keyed' || organization === 'entry' || organization === 'numbered';
