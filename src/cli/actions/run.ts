import { runName } from '../../catalog/names.js';
import { findRun } from '../../catalog/queries/runs.js';
import type { QueuePlace } from '../../runner/queue/queue.js';
import { backOut, previewBackout } from '../../runner/repair/backout.js';
import { markComplete, previewCompletion } from '../../runner/repair/complete.js';
import { unlock as freeLocks } from '../../runner/repair/recovery.js';
import { planRestart, restartRun } from '../../runner/repair/restart.js';
import { parametersLike, type RunRequest, startRun } from '../../runner/run/start-run.js';
import type { Session } from '../../runner/session.js';
import { businessDateFor } from '../../site/business-date.js';
import type { CommonFlags } from '../arguments.js';
import { linesAround, linesOnRerun } from '../around-a-run.js';
import { atSite, atSiteUntilCancelled } from '../at-site.js';
import { importOptionsOf, type ReadingFlags } from '../file-options.js';
import { note, print, printJson, printText } from '../output.js';
import { allSucceeded, type RunView, runJson, runLines, verdictLines, viewRun } from '../run-output.js';

type Assignments = Readonly<Record<string, string>>;

interface RunFlags extends CommonFlags, ReadingFlags, Pick<RunRequest, 'date' | 'trial' | 'override' | 'again'> {
  readonly in?: Assignments;
  readonly like?: string;
  readonly queue?: boolean;
  readonly hold?: boolean;
  readonly at?: string;
  readonly class?: string;
  readonly priority?: number;
  readonly set?: Assignments;
}

interface RestartFlags extends CommonFlags {
  readonly from?: string;
  readonly set?: Assignments;
  readonly preview?: boolean;
  readonly job?: string;
  readonly repeat?: readonly string[];
  readonly skip?: readonly string[];
  readonly force?: string;
  readonly override?: string;
}

async function report(session: Session, id: number, flags: CommonFlags): Promise<void> {
  show(session, await viewRun(session, id), flags);
}

function show(session: Session, view: RunView, { json }: CommonFlags): void {
  if (json) printJson(runJson(view));
  else print(...runLines(session, view));
  if (!allSucceeded(view)) process.exitCode = 1;
}

function printPlan(run: number, plan: readonly string[], { json }: CommonFlags): void {
  if (json) printJson({ run: runName(run), plan });
  else printText(plan);
}

async function queuePlace({ site }: Session, { hold, at, priority, ...flags }: RunFlags): Promise<QueuePlace> {
  const place = { class: flags.class?.toUpperCase(), priority, not_before: at, held: hold ? 'asked for' : undefined };
  if (place.class === undefined) return place;
  const { checkClass, readTimetable } = await import('../../scheduler/read-schedules.js');
  checkClass(readTimetable(site).classes, place.class);
  return place;
}

export function run(job: string, flags: RunFlags): Promise<void> {
  const { date, trial, override, again } = flags;
  const request = {
    job,
    date,
    trial,
    override,
    again,
    inputs: flags.in,
    reading: importOptionsOf(flags),
  };
  return atSiteUntilCancelled(flags, async (session) => {
    const params = {
      ...(flags.like === undefined ? {} : await parametersLike(session, job, flags.like)),
      ...flags.set,
    };
    const queue = flags.queue ? await queuePlace(session, flags) : undefined;
    const dateOf = (): string => businessDateFor(session.site, date);
    for (const line of trial ? [] : await linesOnRerun(session, job.toUpperCase(), dateOf)) note(line);
    const id = await startRun(session, { ...request, params, queue });
    const view = await viewRun(session, id);
    if (!queue && view.record.attempt.status !== 'queued') return show(session, view, flags);
    if (flags.json) printJson(runJson(view));
    else print(...verdictLines(view).map((line, index) => (index ? line : `${line} for ${view.record.run.date}`)));
  });
}

export function restart(named: string, flags: RestartFlags): Promise<void> {
  const request = {
    from: flags.from,
    params: flags.set,
    jobFile: flags.job,
    repeat: flags.repeat,
    skip: flags.skip,
    force: flags.force,
    override: flags.override,
  };
  return atSiteUntilCancelled(flags, async (session) => {
    const found = await findRun(session.catalog.db, named);
    const around = await linesAround(session, found, 'restart');
    if (flags.preview)
      return printPlan(found.id, [...(await planRestart(session, found, request)).lines, ...around], flags);
    await restartRun(session, found, { ...request, alsoSay: around });
    await report(session, found.id, flags);
  });
}

export function reply(named: string, value: string, flags: CommonFlags & { override?: string }): Promise<void> {
  return atSiteUntilCancelled(flags, async (session) => {
    const found = await findRun(session.catalog.db, named);
    await restartRun(session, found, {
      reply: value,
      override: flags.override,
      alsoSay: await linesAround(session, found, 'reply'),
    });
    await report(session, found.id, flags);
  });
}

export function backout(named: string, flags: CommonFlags & { preview?: boolean; reason?: string }): Promise<void> {
  return atSiteUntilCancelled(flags, async (session) => {
    const found = await findRun(session.catalog.db, named);
    const around = await linesAround(session, found, 'backout');
    if (flags.preview) return printPlan(found.id, [...(await previewBackout(session, found)), ...around], flags);
    const lines = [...(await backOut(session, found, flags.reason)), ...around];
    if (!flags.json) return printText([...lines, `${runName(found.id)} is backed out.`]);
    for (const line of lines) note(line);
    printJson(runJson(await viewRun(session, found.id)));
  });
}

export function complete(named: string, flags: CommonFlags & { preview?: boolean; reason: string }): Promise<void> {
  return atSite(flags, async (session) => {
    const found = await findRun(session.catalog.db, named);
    const around = await linesAround(session, found, 'complete');
    if (flags.preview) return printPlan(found.id, [...(await previewCompletion(session, found)), ...around], flags);
    const lines = [...(await markComplete(session, found, flags.reason)), ...around];
    if (flags.json) printJson(runJson(await viewRun(session, found.id)));
    else printText([...lines, `${runName(found.id)} is marked complete.`]);
  });
}

export function unlock(named: string | undefined, flags: CommonFlags & { reason: string }): Promise<void> {
  return atSite(flags, async ({ catalog }) => {
    const owners = await freeLocks(
      catalog,
      named === undefined ? undefined : await findRun(catalog.db, named),
      flags.reason,
    );
    printText(owners.map((owner) => `Freed the locks of ${owner}.`));
  });
}
