/** What a user may do. An action needs both a role that allows it and an access list entry that matches. */

import { ownerOf } from '../catalog/attributes.js';
import type { SpoolRights } from '../catalog/queries/rights.js';
import { covers, type Reach } from '../runner/run/reach.js';
import type { Role } from './roles.js';
import { OVERSEERS } from './roles.js';

export const KINDS = ['JOB', 'DATASET', 'REPORT'] as const;
/** A scope grants nothing. It narrows whose records the cards that a user hands in may concern. */
export const ENTRY_KINDS = [...KINDS, 'SCOPE'] as const;
export const LEVELS = ['READ', 'UPDATE'] as const;

export type Kind = (typeof KINDS)[number];
export type Level = (typeof LEVELS)[number];

export interface Entry {
  readonly kind: (typeof ENTRY_KINDS)[number];
  /** An exact name, a prefix that ends in *, or * alone. A scope has its tests. */
  readonly pattern: string;
  readonly level: Level;
}

/** The most that a role can be given, whatever its lists say. Each route narrows this further, by role. */
const CEILINGS: Readonly<Record<Role, Partial<Record<Kind, Level>>>> = {
  operator: { JOB: 'UPDATE', DATASET: 'UPDATE', REPORT: 'READ' },
  submitter: { JOB: 'UPDATE', REPORT: 'READ' },
  auditor: { JOB: 'READ', DATASET: 'READ', REPORT: 'READ' },
  admin: {},
};

const reaches = (held: Level | undefined, wanted: Level): boolean => held === 'UPDATE' || held === wanted;

export class Rights {
  constructor(
    readonly roles: readonly Role[],
    private readonly entries: readonly Entry[],
  ) {}

  has(...roles: readonly Role[]): boolean {
    return roles.some((role) => this.roles.includes(role));
  }

  /** A member goes with its library, and a generation with its group. A report's name is JOB.REPORT. */
  may(level: Level, kind: Kind, name: string): boolean {
    const judged = kind === 'DATASET' ? ownerOf(name.toUpperCase()) : name.toUpperCase();
    return this.patterns(level, kind).some((pattern) => covers(pattern, judged));
  }

  get scopes(): string[] {
    return this.entries.filter(({ kind }) => kind === 'SCOPE').map(({ pattern }) => pattern);
  }

  /** The data sets that job text from this user may use. */
  get reach(): Reach {
    return { READ: this.patterns('READ', 'DATASET'), UPDATE: this.patterns('UPDATE', 'DATASET') };
  }

  /** To start, stop and schedule it. A submitter's UPDATE is only for handing in decks. */
  mayOperate(job: string): boolean {
    return this.has('operator') && this.may('UPDATE', 'JOB', job);
  }

  /** Job text and program libraries run code on the server, which could reach any job's data. */
  get mayRunCode(): boolean {
    return this.has('operator') && this.patterns('UPDATE', 'JOB').includes('*');
  }

  /** A job log goes with its job, and is not for submitters. Any other output is a report. */
  mayReadSpool(job: string, file: { readonly name: string; readonly step_id: number | null }): boolean {
    if (file.step_id !== null) return this.may('READ', 'REPORT', `${job}.${file.name}`);
    return this.mayReadLog(job);
  }

  mayReadLog(job: string): boolean {
    return this.has(...OVERSEERS) && this.may('READ', 'JOB', job);
  }

  /** `mayReadSpool` as data, for the catalog's queries. */
  get spoolRights(): SpoolRights {
    return {
      reports: this.patterns('READ', 'REPORT'),
      logs: this.has(...OVERSEERS) ? this.patterns('READ', 'JOB') : [],
    };
  }

  /** `may` as data, for the catalog's queries. */
  patterns(level: Level, kind: Kind): string[] {
    if (!this.roles.some((role) => reaches(CEILINGS[role][kind], level))) return [];
    return this.entries
      .filter((entry) => entry.kind === kind && reaches(entry.level, level))
      .map(({ pattern }) => pattern);
  }
}
