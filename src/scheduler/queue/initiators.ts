/** Starts queued runs: the highest priority first, then the oldest, as many of a class at once as it has initiators. */

import type { Catalog } from '../../catalog/catalog.js';
import { Lease } from '../../catalog/lease.js';
import { runName } from '../../catalog/names.js';
import { attachRun } from '../../catalog/queries/leases.js';
import { runById } from '../../catalog/queries/runs.js';
import { Refusal } from '../../common/errors.js';
import { carryOutRequest } from '../../runner/repair/carry-out-request.js';
import { resumeRun, runsToResume, takeOver } from '../../runner/repair/resume.js';
import { type FollowOn, runFollowOns, runQueued } from '../../runner/run/carry-out.js';
import { type Session, underLease, withSession } from '../../runner/session.js';
import { DEFAULT_INITIATORS, EMPTY_TIMETABLE, priorityOf, type Timetable } from '../timetable.js';
import type { Broker } from './broker.js';
import { startable } from './startable.js';

/** Enough to keep every worker of a site busy until the next look. */
const MOST_OFFERS = 200;
const QUIET_AFTER_FAULT_MS = 10_000;

/** All the initiators that the classes would give a site of one host. */
const initiatorsOf = ({ classes }: Timetable): number =>
  Object.values(classes).reduce((sum, each) => sum + (Number.isFinite(each) ? each : DEFAULT_INITIATORS), 0);

export interface InitiatorOptions {
  readonly log: (line: string) => void;
  /** Called when a run ends, since another may now start. */
  readonly onEnd: () => void;
  /** On a shared site, how many runs this process takes at once. */
  readonly atOnce?: number;
}

/** How a run is got hold of, and then taken to its end. */
interface Way {
  readonly verb: string;
  readonly claim: (lease: Lease) => Promise<boolean>;
  readonly run: (session: Session, lease: Lease) => Promise<FollowOn[]>;
}

export class Initiators {
  /** Each run's work, and the way to cancel it. */
  private readonly going = new Map<number, { ended: Promise<void>; cancel: AbortController }>();
  private timetable: Timetable = EMPTY_TIMETABLE;
  private broker: Broker | undefined;
  private stopped = false;
  private lastFault = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly catalog: Catalog,
    private readonly options: InitiatorOptions,
  ) {}

  get busy(): number {
    return this.going.size;
  }

  async open(): Promise<void> {
    const { shared, leaseMs } = this.catalog;
    if (!shared || this.options.atOnce === 0) return;
    const { openBroker } = await import('./broker.js');
    this.broker = await openBroker(shared, {
      leaseMs,
      deliver: (id) => this.start(id, this.fromQueue(id)),
      onFault: (error) => this.tellFault(error),
    });
  }

  async startDue(timetable: Timetable, now: number): Promise<void> {
    const { broker, catalog, options } = this;
    if (options.atOnce === 0) return;
    this.timetable = timetable;
    // It needs no initiator, since they may all be waiting for its locks. One at a look lets the hosts share them out.
    const [cutOff] = (await runsToResume(catalog.db)).filter((id) => !this.going.has(id));
    if (cutOff !== undefined) void this.start(cutOff, this.fromLostProcess(cutOff));
    const { runs: due, requests } = await startable(catalog.db, timetable, now);
    for (const request of this.stopped ? [] : requests.filter(({ run_id }) => !this.going.has(run_id)))
      void this.track(request.run_id, (session) => carryOutRequest(session, request).then(() => true)).catch(
        () => undefined,
      );
    if (!broker) {
      for (const { run_id: id } of due) void this.start(id, this.fromQueue(id));
      return;
    }
    broker.take(options.atOnce ?? Math.max(1, initiatorsOf(timetable)));
    await broker.offer(
      due.slice(0, MOST_OFFERS).map((run) => ({ run: run.run_id, priority: priorityOf(timetable, run) })),
    );
  }

  /** Work on a run that needs no initiator, such as a restart. A stop waits for it as for any run. */
  async beside(id: number, work: (session: Session) => Promise<void>): Promise<void> {
    if (this.stopped || this.going.has(id)) {
      const message = this.stopped ? 'the server is stopping' : `${runName(id)} is already being worked on`;
      throw new Refusal({ code: 'WRONG_STATE', message, remedy: 'Try again in a moment.' });
    }
    await this.track(id, (session) => work(session).then(() => true));
  }

  stop(): void {
    this.stopped = true;
    this.broker?.stopTaking();
  }

  cancelAll(reason: unknown): void {
    for (const { cancel } of this.going.values()) cancel.abort(reason);
  }

  /** Returns once every run has ended. */
  async close(): Promise<void> {
    this.stop();
    await Promise.all([...this.going.values()].map(({ ended }) => ended));
    await this.broker?.close();
  }

  private fromQueue(id: number): Way {
    // Chosen again in the transaction, so that all hosts share the classes and no two take the same run.
    const claim = (lease: Lease): Promise<boolean> =>
      lease.change(async ({ db }) => {
        const mine = (await startable(db, this.timetable, this.catalog.now())).runs.some(({ run_id }) => run_id === id);
        if (mine) await attachRun(db, lease.id, id);
        return mine;
      });
    return { verb: 'starts', claim, run: (session, lease) => runQueued(session, lease, id) };
  }

  private fromLostProcess(id: number): Way {
    return {
      verb: 'resumes',
      claim: (lease) => takeOver(lease, id),
      run: (session, lease) => resumeRun(session, lease, id),
    };
  }

  /** Returns once the run has ended, or has turned out to be another's. It never fails. */
  private async start(id: number, way: Way): Promise<void> {
    if (this.stopped || this.going.has(id)) return;
    await this.track(id, (session) => this.carryOut(session, id, way)).catch(() => undefined);
  }

  /** The runner is in this process, so a run never outlives its server unseen. Its steps have a process of their own. */
  private track(id: number, work: (session: Session) => Promise<boolean>): Promise<boolean> {
    const { log, onEnd } = this.options;
    const cancel = new AbortController();
    const notice = (line: string): void => log(`${runName(id)}: ${line}`);
    const outcome = withSession({ site: this.catalog.root, signal: cancel.signal, notice }, work);
    const ended = outcome
      .then(
        (ran) => (ran || this.stopped ? onEnd() : undefined),
        (error: Error) => notice(error.message),
      )
      .finally(() => this.going.delete(id));
    this.going.set(id, { ended, cancel });
    return ended.then(() => outcome);
  }

  private async carryOut(session: Session, id: number, { verb, claim, run }: Way): Promise<boolean> {
    const { log } = this.options;
    const { catalog } = session;
    const name = runName(id);
    const { job, date } = await runById(catalog.db, id);
    const followOns = await underLease(session, await Lease.take(catalog, job, { unattended: true }), async (lease) => {
      if (!(await claim(lease))) return undefined;
      log(`${name} ${job} for ${date} ${verb}.`);
      session.host.start();
      const asked = await run(session, lease);
      log(`${name} ${job}: ${(await runById(catalog.db, id)).status}.`);
      return asked;
    });
    await runFollowOns(session, followOns ?? []);
    return followOns !== undefined;
  }

  /** While the database is away, BullMQ says so many times a second. */
  private tellFault({ message }: Error): void {
    if (performance.now() - this.lastFault < QUIET_AFTER_FAULT_MS) return;
    this.lastFault = performance.now();
    this.options.log(`A fault in the queue, to be tried again: ${message}`);
  }
}
