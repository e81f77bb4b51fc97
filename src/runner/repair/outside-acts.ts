/** What a run has done outside the site. It cannot be taken back. */
import type { Row } from '../../catalog/schema.js';
import type { RunRecord, StepRecord } from '../history/run-record.js';

export interface OutsideAct extends Omit<Row<'outside_acts'>, 'id'> {
  /** Absent for a step of format 1, which recorded no intent. */
  readonly id?: number;
  readonly ending: 'finished' | 'failed' | 'cut off';
  /** Absent when the run died before it could record the step. */
  readonly step?: StepRecord;
}

/** Every time that a step has begun to act outside, oldest first. */
export function outsideActsOf({ run, acts, steps }: RunRecord): OutsideAct[] {
  const isOf = (step: StepRecord, act: Pick<OutsideAct, 'attempt' | 'position'>): boolean =>
    step.attempt === act.attempt && step.position === act.position;
  const unrecorded = steps
    .filter((step) => step.acted && !acts.some((act) => isOf(step, act)))
    .map(({ attempt, position, name, started_at }) => ({
      run_id: run.id,
      attempt,
      position,
      name,
      begun_at: started_at,
      answer: null,
    }));
  return [...unrecorded, ...acts].flatMap((act) => {
    const step = steps.find((each) => isOf(each, act));
    const ending = step?.acted ?? 'cut off';
    return ending === 'not at all' ? [] : { ...act, step, ending };
  });
}

/** The last time that each step did. */
function latestActs(record: RunRecord): OutsideAct[] {
  return [...new Map(outsideActsOf(record).map((act) => [`${act.position} ${act.name}`, act])).values()];
}

export const WHAT_HAPPENED = {
  finished: 'has already acted outside the site',
  failed: 'acts outside the site, and failed after it had begun',
  'cut off': 'acts outside the site, and was cut off after it had begun',
} as const;

export const describeActs = (record: RunRecord): string[] =>
  latestActs(record).map(
    ({ name, ending }) => `${name} ${WHAT_HAPPENED[ending]}. What it did there is not taken back.`,
  );
