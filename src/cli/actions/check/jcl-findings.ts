/** What `check` finds in a member of JCL. */
import type { Problem } from '../../../common/errors.js';
import type { JclFile } from '../../../job/jcl/find-jcl.js';
import { jobsIn } from '../../../job/jcl/statements.js';
import { warningsOf } from '../../../job/plan/plan.js';
import { byteOrderWarnings } from '../../../runner/jobs/check-byte-order.js';
import { type JclPlace, readJcl } from '../../../runner/jobs/load-jcl.js';
import { planAtSite } from '../../../runner/jobs/plan-job.js';
import { layoutFindingsNow } from '../../../runner/run/check-layouts.js';

export interface Findings {
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** Of every job in the member. Blank lines stand in for the jobs before each, so that its lines keep their numbers. */
export async function jclFindings(place: JclPlace, file: JclFile): Promise<Findings> {
  const all: Findings[] = [];
  let before = '';
  for (const text of jobsIn(file.text)) {
    all.push(await findingsOfJob(place, { ...file, text: before + text }));
    before += text.replace(/[^\n]/g, '');
  }
  return { problems: all.flatMap(({ problems }) => problems), warnings: all.flatMap(({ warnings }) => warnings) };
}

async function findingsOfJob(place: JclPlace, file: JclFile): Promise<Findings> {
  const { job, problems } = await readJcl(place, file);
  const plan = 'site' in place ? await planAtSite(place, job, {}) : undefined;
  // A name that is not one has been reported as that.
  const doubts = (plan?.doubts ?? []).filter(
    ({ at }) => !problems.some((each) => each.at?.line === at?.line && each.at?.column === at?.column),
  );
  const ofOrder = plan && 'site' in place ? await byteOrderWarnings(place, plan) : [];
  const ofLayouts = plan && 'site' in place ? await layoutFindingsNow(place, plan) : { problems: [], warnings: [] };
  return {
    problems: [...problems, ...doubts, ...ofLayouts.problems],
    warnings: [...(job.warnings ?? []), ...(plan ? warningsOf(plan) : []), ...ofOrder, ...ofLayouts.warnings],
  };
}
