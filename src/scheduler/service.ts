/** A server or worker at work. Every second it looks at the queue, and a server at the clock, folders and alerts too. */
import type { Catalog } from '../catalog/catalog.js';
import { STOP_ASKED, setSwitch, switchedOnBy } from '../catalog/queries/switches.js';
import { UserError } from '../common/errors.js';
import { recover } from '../runner/repair/recovery.js';
import { SERVER_STOPPING } from '../runner/run/carry-out.js';
import { type Session, withSession } from '../runner/session.js';
import { deliverAlerts } from './deliver.js';
import { alert } from './fire.js';
import { Presence, type Role } from './presence.js';
import { Initiators } from './queue/initiators.js';
import { Scheduler } from './scheduler.js';
import type { Timetable } from './timetable.js';
import { FolderWatch, type Watching } from './watch-folder.js';

const TICK_MS = 1000;

export interface ServiceOptions {
  /** A worker only takes runs from the queue. */
  readonly role?: Role;
  /** On a shared site, how many runs it takes at once. */
  readonly initiators?: number;
}

export class Service {
  readonly scheduler: Scheduler;
  readonly catalog: Catalog;
  /** When a look last went through. */
  lastTick: number | undefined;
  private readonly role: Role;
  private readonly presence: Presence;
  private readonly initiators: Initiators;
  /** Work that may be slow, by name. It goes on beside the ticks, one of each at a time. */
  private readonly errands = new Map<string, Promise<void>>();
  private watches = { timetable: undefined as Timetable | undefined, folders: [] as FolderWatch[] };
  private readonly lastFaults = new Map<string, string>();
  private stopping = false;
  private wake: () => void = () => undefined;

  constructor(
    private readonly session: Session,
    { role = 'server', initiators: atOnce }: ServiceOptions = {},
  ) {
    const { catalog, site, notice: log } = session;
    if (atOnce !== undefined && !catalog.shared) {
      throw new UserError({
        code: 'NOT_SHARED',
        message: `${role === 'worker' ? 'a worker' : '--initiators'} needs a site whose catalog is in PostgreSQL`,
        remedy:
          'On one host, `jobstream serve` runs the queue, and `classes` in schedules.yaml says how many at once.\nFor several, see `jobstream move-catalog --help`.',
      });
    }
    this.catalog = catalog;
    this.role = role;
    this.presence = new Presence(catalog, role);
    this.scheduler = new Scheduler(catalog, site, log);
    this.initiators = new Initiators(catalog, { log, atOnce, onEnd: () => this.wake() });
  }

  beside(run: number, work: (session: Session) => Promise<void>): Promise<void> {
    return this.initiators.beside(run, work);
  }

  /** Starts no more runs, and lets those that are going finish. */
  stop(): void {
    if (!this.stopping && this.initiators.busy > 0)
      this.session.notice('Stopping once the runs that are going have ended.');
    this.stopping = true;
    this.initiators.stop();
    this.wake();
  }

  /** Cancels the runs that are going. Those still waiting for locks go back to the queue. */
  stopNow(): void {
    this.stop();
    this.initiators.cancelAll(SERVER_STOPPING);
  }

  /** Returns once it has stopped. */
  async run(): Promise<void> {
    const look = (): Promise<void> => this.attempt(`the ${this.role}`, () => this.tick());
    try {
      await this.presence.keep();
      await this.forgetStop();
      await this.initiators.open();
      while (!this.stopping || this.initiators.busy > 0) {
        const woken = new Promise<void>((resolve) => {
          this.wake = resolve;
        });
        await look();
        // Just after each second, so that a slot is seen as soon as it is due.
        const timer = setTimeout(this.wake, TICK_MS + 5 - (this.catalog.now() % TICK_MS));
        await woken;
        clearTimeout(timer);
      }
      // Once more, so that the last runs' alerts go out now and not at the next start.
      await look();
      await Promise.all(this.errands.values());
    } finally {
      await this.initiators.close();
      await this.attempt('tidying up', () => this.presence.end());
    }
  }

  /** A job's request to stop was meant for the servers and workers that were running then. */
  private async forgetStop(): Promise<void> {
    if (!(await switchedOnBy(this.catalog.db, STOP_ASKED))) return;
    await this.catalog.change(async (change) => {
      await setSwitch(change, STOP_ASKED);
      await change.log({ kind: 'queue', summary: `a ${this.role} was started again` });
    });
  }

  private async tick(): Promise<void> {
    const { catalog, scheduler } = this;
    const begun = Date.now();
    const now = catalog.now();
    const isServer = this.role === 'server';
    await this.presence.keep();
    await recover(catalog);
    if (isServer) await scheduler.tick(now);
    else scheduler.readOnly(now);
    const { timetable } = scheduler;
    if (await switchedOnBy(catalog.db, STOP_ASKED)) this.stop();
    if (!this.stopping) await this.initiators.startDue(timetable, now);
    if (!isServer) return;
    for (const watch of this.stopping ? [] : this.foldersOf(timetable))
      this.errand(`the folder of ${watch.schedule.name}`, () => this.lookInto(watch, now));
    this.errand('alerts', async () =>
      (await deliverAlerts(catalog, timetable.receivers, now)).forEach(this.session.notice),
    );
    this.lastTick = begun;
  }

  private foldersOf(timetable: Timetable): FolderWatch[] {
    if (this.watches.timetable !== timetable) {
      const watching = timetable.schedules.filter(
        (schedule): schedule is Watching => Boolean(schedule.watch) && !schedule.paused,
      );
      // A watch knows how long each file has lain unchanged, which must outlast a new reading of the same schedule.
      const kept = new Map(this.watches.folders.map((watch) => [JSON.stringify(watch.schedule), watch]));
      const folders = watching.map(
        (schedule) => kept.get(JSON.stringify(schedule)) ?? new FolderWatch(this.catalog.root, schedule),
      );
      this.watches = { timetable, folders };
    }
    return this.watches.folders;
  }

  private async lookInto(watch: FolderWatch, now: number): Promise<void> {
    const names = watch.ready(now);
    if (!names) return;
    const refusals = await withSession({ site: this.catalog.root, notice: this.session.notice }, (session) =>
      watch.take(session, names, now),
    );
    for (const refusal of refusals) await this.scheduler.firing(now, (firing) => alert(firing, refusal));
    this.wake();
  }

  private errand(name: string, work: () => Promise<void>): void {
    if (!this.errands.has(name))
      this.errands.set(
        name,
        this.attempt(name, work).finally(() => this.errands.delete(name)),
      );
  }

  /** A fault, such as a full disk, is told once and tried again at each tick. */
  private async attempt(name: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
      this.lastFaults.delete(name);
    } catch (error) {
      const { message } = error as Error;
      if (this.lastFaults.get(name) !== message)
        this.session.notice(`A fault in ${name}, to be tried again: ${message}`);
      this.lastFaults.set(name, message);
    }
  }
}
