/**
 * Hands in the files that arrive in a watched folder as decks. A file is taken once it has stopped changing, and ends
 * in done/ or refused/. Nothing is deleted.
 */

import { existsSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { hasDeckFromFile } from '../catalog/queries/decks.js';
import { namesIn } from '../common/durable-files.js';
import { formatPlace, UserError } from '../common/errors.js';
import { matchesPattern } from '../common/name-pattern.js';
import { shellQuoted } from '../common/wording.js';
import { submitDeck } from '../runner/decks/submit.js';
import { withLocks } from '../runner/run/wait-for-locks.js';
import { type Session, withLease } from '../runner/session.js';
import type { Alert } from './alerts.js';
import type { Schedule } from './schedule-schema.js';
import { businessDateAt } from './slots.js';

/** What editors and transfers leave while they are at work. */
const UNFINISHED = /^[.~]|\.(part|tmp|filepart|crdownload)$/i;

const MOST_FAULTS_IN_AN_ALERT = 5;

/** Only each fault's place and code: its message may quote a card, and an alert goes to people who may not read one. */
function withoutContents({ problems }: UserError): string {
  const lines = problems
    .slice(0, MOST_FAULTS_IN_AN_ALERT)
    .map(({ at, code }) => (at ? `${formatPlace(at)}: ${code}` : code));
  return [...lines, ...(problems.length > lines.length ? [`and ${problems.length - lines.length} more`] : [])].join(
    '\n',
  );
}

export type Watching = Schedule & { readonly watch: NonNullable<Schedule['watch']> };

export class FolderWatch {
  /** Each file's size and time when it was last seen to change. */
  private seen = new Map<string, { look: string; since: number }>();
  private readonly folder: string;

  constructor(
    siteRoot: string,
    readonly schedule: Watching,
  ) {
    this.folder = resolve(siteRoot, schedule.watch.folder);
  }

  /** The files that are ready, or undefined when there is nothing to do. */
  ready(now: number): string[] | undefined {
    const { match, settle } = this.schedule.watch;
    const present = namesIn(this.folder).flatMap((name) => {
      const stats =
        UNFINISHED.test(name) || !matchesPattern(match, name)
          ? undefined
          : statSync(join(this.folder, name), { throwIfNoEntry: false });
      const look = `${stats?.size} ${stats?.mtimeMs}`;
      const before = this.seen.get(name);
      return stats?.isFile() ? [[name, before?.look === look ? before : { look, since: now }] as const] : [];
    });
    this.seen = new Map(present);
    const settled = present.filter(([, { since }]) => now - since >= settle).map(([name]) => name);
    return settled.length > 0 || namesIn(join(this.folder, 'taking')).length > 0 ? settled.sort() : undefined;
  }

  /** Gives an alert for each file that was refused. */
  take(session: Session, names: readonly string[], now: number): Promise<Alert[]> {
    const { folder, schedule } = this;
    return withLease(session, `the folder of ${schedule.name}`, async (lease) => {
      // Under this lock, whatever lies in taking/ was left there by a crash.
      await withLocks(session, lease, new Map([[`the folder ${schedule.watch.folder}`, 'write']]), {
        granted: async () => undefined,
      });
      for (const place of ['taking', 'done', 'refused']) mkdirSync(join(folder, place), { recursive: true });
      // The time makes its name unique, by which the catalog can say whether it got in before a crash.
      const stamp = new Date(now).toISOString().replace(/[-:.]/g, '');
      for (const name of names)
        if (existsSync(join(folder, name))) renameSync(join(folder, name), join(folder, 'taking', `${stamp}-${name}`));
      const alerts: Alert[] = [];
      for (const name of namesIn(join(folder, 'taking')).sort()) {
        const fault = await this.handIn(session, name, now);
        if (fault) writeFileSync(join(folder, 'refused', `${name}.why.txt`), `${fault.message}\n`);
        renameSync(join(folder, 'taking', name), join(folder, fault ? 'refused' : 'done', name));
        if (fault)
          alerts.push({
            kind: 'deck',
            about: `${schedule.name} ${name}`,
            job: schedule.job,
            message: `${name} was refused as a deck for ${schedule.job}:\n${withoutContents(fault)}\nFor the causes: cat ${shellQuoted(`${join(schedule.watch.folder, 'refused', name)}.why.txt`)}`,
          });
      }
      return alerts;
    });
  }

  private async handIn(session: Session, name: string, now: number): Promise<UserError | undefined> {
    const { job, params, watch } = this.schedule;
    try {
      const submission = {
        job,
        params,
        input: watch.input,
        date: businessDateAt(this.schedule, now),
        show: async () => undefined,
      };
      if (!(await hasDeckFromFile(session.catalog.db, name)))
        await submitDeck(session, { ...submission, file: join(this.folder, 'taking', name) });
      return undefined;
    } catch (error) {
      // A closed intake or a full disk is no fault of the file, which stays to be tried again.
      if (
        error instanceof UserError &&
        !['INTAKE_CLOSED', 'DISK_FULL'].includes(error.code ?? '') &&
        !session.signal?.aborted
      )
        return error;
      throw error;
    }
  }
}
