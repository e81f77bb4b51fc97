/** How an attempt is to end, given the steps that it has done. */
import type { RunStatus } from '../../catalog/statuses.js';
import { JCL_ERROR } from '../../job/gate.js';
import type { Job } from '../../job/model.js';
import { ABENDS } from '../../steps/files/abend.js';
import type { EndedStep } from '../step/course.js';

export type Verdict = readonly [status: RunStatus, why?: string];

/** A job that goes on past a high return code is judged at its end: by the highest, unless it names a step. */
function verdictOnCodes(done: readonly EndedStep[], { codeFrom }: Job): Verdict {
  const ran = done.filter(({ rc }) => typeof rc === 'number');
  const chosen = codeFrom === 'last' ? ran.at(-1) : done[codeFrom ?? -1];
  const judged =
    chosen && ran.includes(chosen) ? [chosen] : ran.toSorted((one, other) => (other.rc ?? 0) - (one.rc ?? 0));
  const high = judged.find(({ unaccepted }) => unaccepted);
  return high ? ['failed', [`${high.name} ended with ${high.rc}`, ...(high.messages ?? [])].join('\n')] : ['succeeded'];
}

export function verdictOn(done: readonly EndedStep[], job: Job): Verdict {
  const failure = done.find(({ failed }) => failed);
  if (done.length < job.steps.length || done.some(({ abend }) => abend === ABENDS.cancelled)) return ['cancelled'];
  if (!failure) return verdictOnCodes(done, job);
  if (failure.abend === JCL_ERROR) return ['failed', `JCL error in ${failure.name}: ${failure.reason}`];
  if (failure.abend) return ['abended', `${failure.name} abended with ${failure.abend}: ${failure.reason}`];
  return ['failed', `${failure.name} failed: ${failure.reason}`];
}
