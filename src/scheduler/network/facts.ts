/** What the catalog holds about the nights, each part read once and only when it is needed. */
import { awaitsResuming } from '../../catalog/lease.js';
import { waitingDecks } from '../../catalog/queries/decks.js';
import { lostLeases } from '../../catalog/queries/leases.js';
import type { DatedRun, SlotWithoutRun } from '../../catalog/queries/network.js';
import {
  firstDateOfSchedule,
  runsEndedUnseen,
  runsOfDate,
  slotsWithoutRuns,
  waiversOfDate,
} from '../../catalog/queries/network.js';
import { activeInQueue, type QueuedRun, runsToBeRetried, waitingRequests } from '../../catalog/queries/queue.js';
import { scheduleTimes } from '../../catalog/queries/schedules.js';
import type { Database, Row } from '../../catalog/schema.js';
import type { CalendarDate } from '../../common/dates.js';
import { groupedBy } from '../../common/objects.js';

/** Each list is oldest first. */
export interface Day {
  /** By schedule. */
  readonly runs: ReadonlyMap<string | null, readonly DatedRun[]>;
  /** By job. */
  readonly ofJobs: ReadonlyMap<string, readonly DatedRun[]>;
  /** By job. */
  readonly byHand: ReadonlyMap<string, readonly DatedRun[]>;
  readonly slots: ReadonlyMap<string, readonly SlotWithoutRun[]>;
  readonly waivers: ReadonlyMap<string, readonly Row<'waivers'>[]>;
}

export class Facts {
  private readonly read = new Map<string, Promise<unknown>>();

  constructor(private readonly db: Database) {}

  day(date: CalendarDate): Promise<Day> {
    return this.once(date, async () => {
      const all = await runsOfDate(this.db, date);
      const runs = groupedBy(all, ({ schedule }) => schedule);
      return {
        runs,
        ofJobs: groupedBy(all, ({ job }) => job),
        byHand: groupedBy(runs.get(null) ?? [], ({ job }) => job),
        slots: groupedBy(await slotsWithoutRuns(this.db, date), ({ schedule }) => schedule),
        waivers: groupedBy(await waiversOfDate(this.db, date), ({ schedule }) => schedule),
      };
    });
  }

  /** Since when each schedule has been as it is, and how far its due times are settled. */
  times(): Promise<ReadonlyMap<string, Omit<Row<'schedule_states'>, 'definition'>>> {
    return this.once('times', async () => new Map((await scheduleTimes(this.db)).map((state) => [state.name, state])));
  }

  firstDate(schedule: string): Promise<CalendarDate | undefined> {
    return this.once(`first ${schedule}`, () => firstDateOfSchedule(this.db, schedule));
  }

  /** The runs that a request or a resumption is going to take up, and which. */
  takenInHand(): Promise<ReadonlyMap<number | null, Row<'requests'>['action']>> {
    return this.once('in hand', async () => {
      const resumed = (await lostLeases(this.db))
        .filter(awaitsResuming)
        .map(({ run_id }) => [run_id, 'restart'] as const);
      return new Map([
        ...resumed,
        ...(await waitingRequests(this.db)).map(({ run_id, action }) => [run_id, action] as const),
      ]);
    });
  }

  /** The runs that have not ended, by schedule. */
  queue(): Promise<ReadonlyMap<string | null, readonly QueuedRun[]>> {
    return this.once('queue', async () => groupedBy(await activeInQueue(this.db), ({ schedule }) => schedule));
  }

  toBeRetried(): Promise<ReadonlySet<number>> {
    return this.once('retried', async () => new Set((await runsToBeRetried(this.db)).map(({ run_id }) => run_id)));
  }

  endedUnseen(): Promise<ReadonlySet<number | null>> {
    return this.once('unseen', () => runsEndedUnseen(this.db));
  }

  async hasDeck(job: string, input: string): Promise<boolean> {
    return (await this.once(`decks ${job}`, () => waitingDecks(this.db, job))).some((deck) => deck.input === input);
  }

  private once<T>(key: string, read: () => Promise<T>): Promise<T> {
    const known = this.read.get(key) ?? read();
    this.read.set(key, known);
    return known as Promise<T>;
  }
}
