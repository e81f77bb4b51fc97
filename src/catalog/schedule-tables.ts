/** The tables of the queue, the scheduler and its alerts. */
import type { Generated } from 'kysely';

/** These are working state, so the event log does not audit them. */
export interface ScheduleTables {
  /** A run that was handed to the queue. The row stays after it has started. */
  queue: {
    run_id: number;
    class: string | null;
    priority: number | null;
    not_before: string | null;
    /** Its schedule's `after` when it was queued: a job's name, or else in words, with brackets if that is one word. */
    after_job: string | null;
    /** The date before it in a backfill, or `previous` if its schedule is in order. */
    follows: string | null;
    /** Which of its dependencies it waits for, as the scheduler last found. It is only ever shown. */
    awaits: string | null;
    schedule: string | null;
    /** Whether it waits for its schedule's earlier runs to end. */
    in_turn: 0 | 1;
    /** JSON: see runner/run/reach.ts. Null where the run may use any data set. */
    reach: string | null;
  };
  /**
   * Each schedule as it was last seen. All its slots up to `done_to` have an outcome. One that has been edited has been
   * as it is `since`, and was first `added` earlier.
   */
  schedule_states: { name: string; definition: string; since: string; added: string | null; done_to: string };
  /** One due time of one schedule. */
  slots: {
    id: Generated<number>;
    schedule: string;
    job: string;
    zone: string;
    at: string;
    date: string;
    outcome: 'ran' | 'skipped' | 'missed';
    reason: string | null;
    note: string | null;
    run_id: number | null;
    /** When to look whether it has started, and whether it has succeeded. Null once that is done. */
    late_at: string | null;
    deadline_at: string | null;
  };
  /** The last event that the scheduler has acted on. */
  scheduler_state: { event_id: number };
  alerts: {
    id: Generated<number>;
    /** What it is about, so that each thing is told once. */
    subject: string;
    kind: string;
    at: string;
    job: string | null;
    date: string | null;
    run_id: number | null;
    message: string;
    /** Set while it needs attention for its own sake, as a refused file does. */
    is_open: 1 | null;
  };
  /** A restart, reply or backout that had to wait. */
  requests: {
    id: Generated<number>;
    run_id: number;
    action: 'restart' | 'reply' | 'backout';
    /** JSON: see runner/repair/requests.ts. */
    details: string;
    /** How the run stood when it was asked for. */
    stamp: string;
    who: string;
    at: string;
    /** Set for a schedule's retry. */
    retry_at: string | null;
    state: 'waiting' | 'done' | 'cancelled' | 'refused';
  };
  /** The business dates on which something cannot run, and nobody has acknowledged it. */
  blocked_dates: { date: string };
  usual_times: { job: string; milliseconds: number };
  /** `receiver` is a digest of its address. `next_at` is null once it is delivered or given up. */
  deliveries: { alert_id: number; receiver: string; tries: number; next_at: string | null; fault: string | null };
}

/** What operators have said about the nights. The event log audits these. */
export interface AuditedScheduleTables {
  waivers: {
    id: Generated<number>;
    schedule: string;
    date: string;
    need: string;
    who: string;
    why: string;
    at: string;
  };
  acknowledgements: {
    id: Generated<number>;
    subject: string;
    date: string | null;
    who: string;
    why: string | null;
    at: string;
  };
}
