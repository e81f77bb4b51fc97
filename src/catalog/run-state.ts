/** How a run stands. The catalog spreads this over the run's row and its latest attempt's, and only here is it read. */
import type { Row, Run } from './schema.js';

export type RunState =
  /** It waits for its turn, an initiator or its locks. */
  | { readonly kind: 'queued' }
  /** It stays in the queue until an operator releases it. */
  | { readonly kind: 'held' }
  /** Its attempt has ended at a step that needs a reply. `question` finishes the sentence "It waits for …". */
  | { readonly kind: 'asking'; readonly question: string }
  | { readonly kind: 'running' }
  | {
      readonly kind: 'stopped';
      readonly how: 'failed' | 'abended' | 'cancelled' | 'interrupted';
      readonly started: boolean;
      /** A version that it wrote to a data set stands. */
      readonly changed: boolean;
      /** It has made some of its updates and not all, so other work must keep off its data sets. */
      readonly halfway: boolean;
    }
  /** `markedComplete`: it had stopped, and an operator answered for what it left undone. */
  | { readonly kind: 'succeeded'; readonly markedComplete: boolean }
  | { readonly kind: 'backed-out' };

/** Whether it ever had its locks, which is when a run fixes its generations. */
export const hasStarted = ({ generations }: Pick<Run, 'generations'>): boolean => generations !== null;

export function stateOfRun(
  run: Pick<Run, 'status' | 'generations' | 'changed' | 'halfway'>,
  latestAttempt: Pick<Row<'attempts'>, 'status' | 'message'>,
): RunState {
  switch (run.status) {
    case 'queued':
    case 'running':
    case 'backed-out':
      return { kind: run.status };
    case 'held':
      return latestAttempt.status === 'held'
        ? { kind: 'asking', question: latestAttempt.message ?? 'a reply' }
        : { kind: 'held' };
    case 'succeeded':
      return { kind: 'succeeded', markedComplete: latestAttempt.status !== 'succeeded' };
    default:
      return {
        kind: 'stopped',
        how: run.status,
        started: hasStarted(run),
        changed: run.changed === 1,
        halfway: run.halfway === 1,
      };
  }
}

/** For each group, the numbers of generations (0), (-1) and so on. This is stored, as the `generations` of a run. */
export type Generations = Readonly<Record<string, readonly number[]>>;

export const generationsOf = (run: Pick<Run, 'generations'>): Generations => JSON.parse(run.generations ?? '{}');
