/** What a site's schedules.yaml comes to, and where that puts a run in the queue. */

import type { QueuedRun } from '../catalog/queries/queue.js';
import { type Problem, UserError } from '../common/errors.js';
import { suggest } from '../common/wording.js';
import { Graph, type Listed } from './network/graph.js';
import type { JobRule, Receiver, Schedule } from './schedule-schema.js';

export const DEFAULT_CLASS = 'A';
export const DEFAULT_INITIATORS = 2;
const DEFAULT_PRIORITY = 7;

export interface Broken extends Listed {
  readonly paused?: boolean;
  readonly problems: readonly Problem[];
}

export interface Timetable {
  readonly schedules: readonly Schedule[];
  /** The names of the schedules that were left out. */
  readonly refused: readonly string[];
  /** The same, each with its faults. */
  readonly broken: readonly Broken[];
  readonly graph: Graph;
  /** The site's folder. */
  readonly root: string;
  /** Initiators, by class. */
  readonly classes: Readonly<Record<string, number>>;
  readonly jobs: Readonly<Record<string, JobRule>>;
  readonly receivers: readonly Receiver[];
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export const EMPTY_TIMETABLE: Timetable = {
  schedules: [],
  refused: [],
  broken: [],
  graph: new Graph([]),
  root: '',
  warnings: [],
  classes: { [DEFAULT_CLASS]: DEFAULT_INITIATORS },
  jobs: {},
  receivers: [],
  problems: [],
};

export const classOf = ({ jobs }: Timetable, run: Pick<QueuedRun, 'job' | 'class'>): string =>
  run.class ?? jobs[run.job]?.class ?? DEFAULT_CLASS;
export const priorityOf = ({ jobs }: Timetable, run: QueuedRun): number =>
  run.priority ?? jobs[run.job]?.priority ?? DEFAULT_PRIORITY;

export function noSuchSchedule(name: string, { schedules, refused }: Timetable): UserError {
  const remedy = suggest(name, [...schedules.map((each) => each.name), ...refused]);
  return new UserError({ code: 'SCHEDULE_NOT_FOUND', message: `there is no schedule ${name}`, remedy });
}
