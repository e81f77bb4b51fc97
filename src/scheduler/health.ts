/** How the server is doing, for a monitor. It names no job and no data. */

import { statfsSync } from 'node:fs';
import { countsOf, countWaitingDeliveries } from '../catalog/queries/counts.js';
import { RUN_STATUSES } from '../catalog/statuses.js';
import { iso } from '../common/wall-time.js';
import { ALERT_KINDS } from './schedule-schema.js';
import type { Service } from './service.js';

const STALE_AFTER_MS = 30_000;

export interface Health {
  readonly status: 'ok' | 'starting' | 'stalled';
  readonly lastTick: string | null;
  readonly freeBytes: number;
  readonly schedules: number;
  readonly scheduleErrors: number;
}

export interface Metric {
  readonly name: string;
  readonly help: string;
  readonly type: 'gauge' | 'counter';
  /** By the value of `label`, where it has one. */
  readonly values: readonly (readonly [string, number])[];
  readonly label?: string;
}

export function healthOf({ catalog, lastTick, scheduler: { timetable } }: Service, now: number): Health {
  const { bavail, bsize } = statfsSync(catalog.root);
  return {
    status: lastTick === undefined ? 'starting' : Math.abs(now - lastTick) > STALE_AFTER_MS ? 'stalled' : 'ok',
    lastTick: lastTick === undefined ? null : iso(lastTick),
    freeBytes: bavail * bsize,
    schedules: timetable.schedules.length,
    scheduleErrors: timetable.problems.length,
  };
}

export async function metricsOf(service: Service, now: number): Promise<Metric[]> {
  const { db } = service.catalog;
  const gauge = (name: string, help: string, value: number): Metric => ({
    name,
    help,
    type: 'gauge',
    values: [['', value]],
  });
  const { freeBytes, schedules, scheduleErrors } = healthOf(service, now);
  return [
    gauge(
      'last_tick_timestamp_seconds',
      'When the scheduler last looked at the clock.',
      (service.lastTick ?? 0) / 1000,
    ),
    gauge('free_disk_bytes', "Free space on the site's disk.", freeBytes),
    gauge('schedules', 'Schedules in force.', schedules),
    gauge('schedule_errors', 'Errors in schedules.yaml.', scheduleErrors),
    gauge('alerts_waiting', 'Alert deliveries still to be made.', await countWaitingDeliveries(db)),
    {
      name: 'runs',
      help: 'Runs by status.',
      type: 'gauge',
      label: 'status',
      values: await countsOf(db, 'runs', RUN_STATUSES),
    },
    {
      name: 'slots',
      help: 'Due times by outcome.',
      type: 'gauge',
      label: 'outcome',
      values: await countsOf(db, 'slots', ['ran', 'skipped', 'missed']),
    },
    {
      name: 'alerts_total',
      help: 'Alerts raised, by kind.',
      type: 'counter',
      label: 'kind',
      values: await countsOf(db, 'alerts', ALERT_KINDS),
    },
  ];
}
