/** What a command on a run says of the schedules around it. The scheduler is loaded only on a site that has some. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { hasRunFor } from '../catalog/queries/runs.js';
import { QUEUE_HELD, switchedOnBy } from '../catalog/queries/switches.js';
import type { Run } from '../catalog/schema.js';
import type { RunAction } from '../runner/queue/run-actions.js';
import type { Session } from '../runner/session.js';
import { SCHEDULES_FILE } from '../site/business-date.js';

const consequences = (): Promise<typeof import('../scheduler/network/consequences.js')> =>
  import('../scheduler/network/consequences.js');
const hasSchedules = ({ site }: Session): boolean => existsSync(join(site.root, SCHEDULES_FILE));

export async function linesAround(session: Session, run: Run, action: RunAction): Promise<string[]> {
  if (!hasSchedules(session) && !(await switchedOnBy(session.catalog.db, QUEUE_HELD))) return [];
  const { atSite, consequencesOf } = await consequences();
  return atSite(session, (network, timetable) => consequencesOf(network, timetable, run, action));
}

export async function linesOnRerun(session: Session, job: string, date: () => string): Promise<string[]> {
  if (!hasSchedules(session) || !(await hasRunFor(session.catalog.db, job, date()))) return [];
  const { atSite, consequencesOfRerun } = await consequences();
  return atSite(session, (network) => consequencesOfRerun(network, job, date()));
}
