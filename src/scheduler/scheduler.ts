/** One look at the clock: what is due is queued, and what is wrong is told. It is given the time, and starts no run. */

import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalog } from '../catalog/catalog.js';
import { datesInQueue } from '../catalog/queries/network.js';
import { sha256 } from '../common/digest.js';
import { formatProblem, type Problem, UserError } from '../common/errors.js';
import { DAY, dateOfWall, MINUTE } from '../common/wall-time.js';
import { openSite, type Site } from '../runner/open-site.js';
import { SCHEDULES_FILE } from '../site/business-date.js';
import { SETTINGS_FILE } from '../site/library.js';
import { adopt } from './editing/adopt.js';
import { lookOfJobs } from './editing/job-faults.js';
import { alert, type Firing } from './fire.js';
import { recentDates, watchedIn } from './network/findings.js';
import { Network } from './network/network.js';
import { release, stepsFor } from './network/release.js';
import { hasNews, react, startReacting } from './react.js';
import { readTimetable } from './read-schedules.js';
import type { Schedule } from './schedule-schema.js';
import { settleDue } from './settle.js';
import { slotsBetween } from './slots.js';
import { endingCalendars, expiredTimers, soundTimers } from './timers.js';
import { EMPTY_TIMETABLE, type Timetable } from './timetable.js';

/** Keeps each transaction short when a great many schedules are due together. */
const SCHEDULES_AT_ONCE = 50;
/** A schedule's job can be broken or mended without touching this file. */
const LOOK_AGAIN_MS = MINUTE;

/** For what no event tells of: a file that comes, a date that ends, and a run that is taking too long. */
const NETWORK_LOOK_MS = 30_000;
/** A server that starts looks this far back for deadlines that passed while none ran. */
const DAYS_LOOKED_BACK = 10;

export class Scheduler {
  timetable: Timetable = EMPTY_TIMETABLE;
  /** When each schedule next needs a look. */
  private wakes = new Map<Schedule, number>();
  private soonest = 0;
  private loaded = { look: '', at: 0 };
  private jobsSeen = { look: '', at: Number.NEGATIVE_INFINITY };
  private today = '';
  private networkSeen: { readonly at: number; readonly until: number } | undefined;

  constructor(
    private readonly catalog: Catalog,
    private site: Site,
    private readonly log: (line: string) => void = () => undefined,
  ) {}

  async tick(now: number): Promise<void> {
    const { db } = this.catalog;
    await this.reload(now);
    const hasFired = now >= this.soonest && (await this.fireDue(now));
    while (await hasNews(db)) await this.firing(now, react);
    const { at = 0, until = 0 } = this.networkSeen ?? {};
    if (hasFired || now >= until || now < at) await this.lookAtNetwork(now);
    const expired = await expiredTimers(db, this.timetable, now);
    if (expired.length > 0) await this.firing(now, (firing) => soundTimers(firing, expired));
    if (this.today === dateOfWall(now)) return;
    for (const ending of endingCalendars(this.timetable, now))
      await this.firing(now, (firing) => alert(firing, ending));
    this.today = dateOfWall(now);
  }

  firing<T>(now: number, work: (firing: Firing) => Promise<T>): Promise<T> {
    return this.catalog.change((change) =>
      work({ change, catalog: this.catalog, site: this.site, timetable: this.timetable, now }),
    );
  }

  /** It reads first, so that an idle server never takes the catalog's write lock. */
  private async lookAtNetwork(now: number): Promise<void> {
    const { catalog, timetable } = this;
    const { dates, steps, nextDeadline } = await catalog.read(async (db) => {
      const network = new Network(db, timetable, now);
      const isAfterGap = Math.abs(now - (this.networkSeen?.at ?? 0)) > DAY;
      const dates = [
        ...recentDates(network, watchedIn(timetable), isAfterGap ? DAYS_LOOKED_BACK : undefined),
        ...(await datesInQueue(db)),
      ];
      return { dates, ...(await stepsFor(network, timetable, dates)) };
    });
    if (steps.length > 0) await this.firing(now, (firing) => release(firing, dates));
    this.networkSeen = { at: now, until: Math.min(nextDeadline, now + NETWORK_LOOK_MS) };
  }

  /** Says whether any schedule was due for a look. */
  private async fireDue(now: number): Promise<boolean> {
    const due = [...this.wakes].flatMap(([schedule, wake]) => (wake <= now ? schedule : []));
    for (let start = 0; start < due.length; start += SCHEDULES_AT_ONCE) {
      const some = due.slice(start, start + SCHEDULES_AT_ONCE);
      await this.firing(now, async (firing) => {
        for (const schedule of some) await settleDue(firing, schedule);
      });
      for (const schedule of some) this.wakeAfter(schedule, now);
    }
    this.soonest = [...this.wakes.values()].reduce(
      (soonest, wake) => Math.min(soonest, wake),
      Number.POSITIVE_INFINITY,
    );
    return due.length > 0;
  }

  private wakeAfter(schedule: Schedule, instant: number): void {
    this.wakes.set(schedule, slotsBetween(schedule, instant, instant + DAY)[0]?.at ?? instant + DAY);
  }

  /** For a worker, which needs the classes and priorities as they now are, and fires nothing. */
  readOnly(now: number): void {
    const { look } = this.reread(now) ?? {};
    if (look !== undefined) this.noteLoaded(look, now);
  }

  /** Undefined while nothing has changed. A file that cannot be read at all leaves the last good one in force. */
  private reread(now: number): { look: string; fault?: readonly Problem[] } | undefined {
    const files = [SCHEDULES_FILE, SETTINGS_FILE].map((name) =>
      statSync(join(this.site.root, name), { throwIfNoEntry: false }),
    );
    if (Math.abs(now - this.jobsSeen.at) >= LOOK_AGAIN_MS) this.jobsSeen = { look: lookOfJobs(this.site), at: now };
    const look = [...files.map((stats) => `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`), this.jobsSeen.look].join();
    const retry = this.timetable.refused.length > 0 && Math.abs(now - this.loaded.at) >= LOOK_AGAIN_MS;
    if (look === this.loaded.look && !retry) return undefined;

    try {
      this.site = openSite(this.site.root);
      this.timetable = readTimetable(this.site);
      return { look };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.timetable = { ...this.timetable, problems: error.problems };
      return { look, fault: error.problems };
    }
  }

  private noteLoaded(look: string, now: number): void {
    for (const problem of look === this.loaded.look ? [] : this.timetable.problems) this.log(formatProblem(problem));
    this.loaded = { look, at: now };
  }

  private async reload(now: number): Promise<void> {
    const { refused } = this.timetable;
    const { look, fault } = this.reread(now) ?? {};
    if (look === undefined) return;
    const faults = this.timetable.problems.map(formatProblem);
    const doneTo = await this.firing(now, async (firing) => {
      await startReacting(firing.change.db);
      for (const text of faults)
        await alert(firing, { kind: 'schedule', about: sha256(`${dateOfWall(now)} ${text}`), message: text });
      return fault ? undefined : adopt(firing);
    });
    this.noteLoaded(look, now);
    if (!doneTo) return;
    this.wakes.clear();
    for (const schedule of this.timetable.schedules) this.wakeAfter(schedule, doneTo.get(schedule.name) ?? now);
    this.soonest = 0;
    // One that has been mended has dates to make up, as after downtime.
    if (refused.some((name) => this.timetable.graph.schedule(name))) this.networkSeen = undefined;
    this.networkSeen &&= { ...this.networkSeen, until: 0 };
    this.today = '';
  }
}
