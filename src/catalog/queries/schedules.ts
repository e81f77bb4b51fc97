/** The scheduler's memory: each schedule as it was last seen, its slots, and how far it has read the event log. */
import type { Insertable } from 'kysely';
import type { Database, Row, Tables } from '../schema.js';
import type { RunStatus } from '../statuses.js';
import { nameWithin, type Patterns } from './rights.js';

type SlotRow = Row<'slots'>;
export type SlotTimer = 'late_at' | 'deadline_at';
export type SlotOutcome = Pick<SlotRow, 'outcome'> & Partial<Pick<SlotRow, 'reason' | 'note' | 'run_id' | SlotTimer>>;
export type MissedSlot = Pick<SlotRow, 'schedule' | 'job' | 'zone' | 'at' | 'date'>;

/** Such a run does not stand for its date. */
const TAKEN_BACK: readonly RunStatus[] = ['backed-out', 'cancelled'];
const SLOTS_LOOKED_AT = 5000;

export function scheduleStates(db: Database): Promise<Row<'schedule_states'>[]> {
  return db.selectFrom('schedule_states').selectAll().execute();
}

export function scheduleTimes(db: Database): Promise<Omit<Row<'schedule_states'>, 'definition'>[]> {
  return db.selectFrom('schedule_states').select(['name', 'since', 'added', 'done_to']).execute();
}

export function scheduleState(db: Database, name: string): Promise<Row<'schedule_states'> | undefined> {
  return db.selectFrom('schedule_states').selectAll().where('name', '=', name).executeTakeFirst();
}

export async function addScheduleState(db: Database, state: Row<'schedule_states'>): Promise<void> {
  await db.insertInto('schedule_states').values(state).execute();
}

export async function advanceSchedule(db: Database, name: string, done_to: string): Promise<void> {
  await db.updateTable('schedule_states').set({ done_to }).where('name', '=', name).execute();
}

export async function forgetSchedule(db: Database, name: string): Promise<void> {
  await db.deleteFrom('schedule_states').where('name', '=', name).execute();
}

/** Its due times and its runs go by the new name. The event log keeps the old one. */
export async function renameSchedule(db: Database, from: string, schedule: string): Promise<void> {
  await db.updateTable('slots').set({ schedule }).where('schedule', '=', from).execute();
  await db.updateTable('queue').set({ schedule }).where('schedule', '=', from).execute();
}

/** The last event that the scheduler has acted on. Undefined on a site that has never had one. */
export async function lastEventActedOn(db: Database): Promise<number | undefined> {
  return (await db.selectFrom('scheduler_state').select('event_id').executeTakeFirst())?.event_id;
}

export async function markActedOn(db: Database, event_id: number): Promise<void> {
  const { numUpdatedRows } = await db.updateTable('scheduler_state').set({ event_id }).executeTakeFirst();
  if (numUpdatedRows === 0n) await db.insertInto('scheduler_state').values({ event_id }).execute();
}

export function slotAt(db: Database, schedule: string, at: string): Promise<SlotRow | undefined> {
  return db.selectFrom('slots').selectAll().where('schedule', '=', schedule).where('at', '=', at).executeTakeFirst();
}

export function slotsOfSchedule(db: Database, schedule: string, date: string): Promise<SlotRow[]> {
  return db.selectFrom('slots').selectAll().where('schedule', '=', schedule).where('date', '=', date).execute();
}

export function lastSlot(db: Database): Promise<SlotRow | undefined> {
  return db.selectFrom('slots').selectAll().orderBy('id', 'desc').limit(1).executeTakeFirst();
}

/** In the order that they were recorded. */
export function slotsOfDate(db: Database, date: string, within: Patterns = ['*']): Promise<SlotRow[]> {
  const slots = db.selectFrom('slots').selectAll().where('date', '=', date);
  return slots.where(nameWithin(within, 'slots.job')).orderBy('id').execute();
}

export async function recordSlot(
  db: Database,
  slot: Omit<Insertable<Tables['slots']>, 'outcome'>,
  outcome: SlotOutcome,
): Promise<void> {
  await db
    .insertInto('slots')
    .values({ ...slot, ...outcome })
    // Only a backfill comes to a slot a second time.
    .onConflict((conflict) => conflict.columns(['schedule', 'at']).doUpdateSet({ note: slot.note ?? null, ...outcome }))
    .execute();
}

export function slotsPastTimer(db: Database, timer: SlotTimer, now: string): Promise<SlotRow[]> {
  return db.selectFrom('slots').selectAll().where(timer, '<=', now).execute();
}

export async function stopSlotTimer(db: Database, id: number, timer: SlotTimer): Promise<void> {
  await db.updateTable('slots').set(timer, null).where('id', '=', id).execute();
}

/** The recent slots that were missed, for which neither their schedule nor an operator has run the job since. Newest first. */
export async function slotsStillMissed(db: Database, within: Patterns): Promise<MissedSlot[]> {
  return db
    .selectFrom('slots')
    .select(['schedule', 'job', 'zone', 'at', 'date'])
    .where('id', '>', ((await lastSlot(db))?.id ?? 0) - SLOTS_LOOKED_AT)
    .where('outcome', '=', 'missed')
    .where(nameWithin(within, 'slots.job'))
    .where(({ not, exists, selectFrom }) => {
      const since = selectFrom('runs')
        .leftJoin('queue', 'queue.run_id', 'runs.id')
        .select('runs.id')
        .where((is) => is.or([is('queue.schedule', 'is', null), is('queue.schedule', '=', is.ref('slots.schedule'))]))
        .where('status', 'not in', TAKEN_BACK)
        .whereRef('runs.date', '=', 'slots.date')
        .whereRef('runs.job', '=', 'slots.job')
        .where('trial', '=', 0);
      return not(exists(since));
    })
    .orderBy('id', 'desc')
    .execute();
}

/** A run of a job for a business date that no schedule made, and that stands. */
export function runByHand(db: Database, job: string, date: string): Promise<{ id: number } | undefined> {
  return db
    .selectFrom('runs')
    .leftJoin('queue', 'run_id', 'id')
    .select('id')
    .where('date', '=', date)
    .where('job', '=', job)
    .where('trial', '=', 0)
    .where('status', 'not in', TAKEN_BACK)
    .where('schedule', 'is', null)
    .executeTakeFirst();
}
