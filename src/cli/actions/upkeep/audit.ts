import { join } from 'node:path';
import { SET_ASIDE_FOLDER } from '../../../catalog/files/removal.js';
import { verifySite } from '../../../catalog/files/verify.js';
import { runName } from '../../../catalog/names.js';
import { newestChanges } from '../../../catalog/queries/events.js';
import { findRun } from '../../../catalog/queries/runs.js';
import { namesIn } from '../../../common/durable-files.js';
import { table } from '../../../common/table.js';
import { count, listOf } from '../../../common/wording.js';
import { showTime } from '../../../runner/history/job-log.js';
import { replayRun } from '../../../runner/history/replay.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite, atSiteUntilCancelled } from '../../at-site.js';
import { adviceOn, findingLine } from '../../findings.js';
import { printJson, printTable, printText, withinLimit } from '../../output.js';

export function replay(named: string, flags: CommonFlags & { asRecorded?: boolean }): Promise<void> {
  return atSiteUntilCancelled(flags, async (session) => {
    const run = await findRun(session.catalog.db, named);
    const replayed = await replayRun(session, run, flags);
    const { identical, differs, results, damaged, notPerformed, changed, notes } = replayed;
    if (differs) process.exitCode = 1;
    if (flags.json) return printJson({ run: runName(run.id), ...replayed });
    const differing = results.filter((result) => !result.identical).length;
    const rows = results.map(({ step, kind, name, identical: same }) => [
      step,
      kind,
      name,
      same ? 'identical' : 'DIFFERS',
    ]);
    const advice =
      changed.length > 0 && !flags.asRecorded
        ? 'Add --as-recorded to replay it with the programs and copybooks that it had.'
        : 'A program that reads the clock, a random number or a file of its own cannot be replayed.';
    const difference =
      damaged.length > 0
        ? `differs from what is stored: ${listOf(damaged.map(({ name }) => name))}.`
        : `differs in ${count(differing, 'result')}. ${advice}`;
    const verdict = differs
      ? difference
      : identical
        ? 'is identical.'
        : `is incomplete: it left out ${listOf(notPerformed.map(({ step }) => step))}.${rows.length > 0 ? ' The other steps gave the same results.' : ''}`;
    printText([
      ...(rows.length > 0 ? table(['STEP', 'KIND', 'NAME', 'RESULT'], rows) : []),
      ...notPerformed.map(({ step, why }) => `${step} was not performed: ${why}.`),
      ...notes,
      ...(changed.length > 0 ? [`Changed since the run: ${listOf(changed)}.`] : []),
      `The replay of ${runName(run.id)} ${verdict}`,
    ]);
  });
}

export function verify(flags: CommonFlags & { head?: string }): Promise<void> {
  return atSite(flags, async ({ catalog }) => {
    const verification = await verifySite(catalog, flags.head);
    const { events: logged, datasets, reports, head, findings } = verification;
    if (findings.length > 0) process.exitCode = 1;
    if (flags.json) return printJson({ intact: findings.length === 0, ...verification });
    const checked = `${count(logged, 'event')}, ${count(datasets, 'data set version')} and ${count(reports, 'spool file')}`;
    printText([
      ...findings.map(findingLine),
      `Checked ${checked}: ${findings.length > 0 ? count(findings.length, 'finding') : 'all are as they were written'}.`,
      ...adviceOn(findings),
      ...(namesIn(join(catalog.root, SET_ASIDE_FOLDER)).length > 0
        ? [`${SET_ASIDE_FOLDER}/ holds files that are no part of the site. Delete them once nobody needs them.`]
        : []),
      ...(flags.head && findings.length === 0 ? ['The log still holds the head that you gave.'] : []),
      `Head: ${head}`,
    ]);
  });
}

export function events(named: string | undefined, flags: CommonFlags & { limit: number }): Promise<void> {
  return atSite(flags, async ({ catalog: { db } }) => {
    const run = named === undefined ? undefined : await findRun(db, named);
    const listed = withinLimit(await newestChanges(db, flags.limit + 1, run?.id), flags.limit);
    if (flags.json) return printJson(listed);
    const rows = listed.map(({ id, at, kind, who, summary, why }) => [
      id,
      showTime(at),
      who,
      kind,
      `${summary.split('\n')[0]}${why ? ` (reason: ${why})` : ''}`,
    ]);
    printTable(['EVENT', 'AT', 'WHO', 'KIND', 'WHAT'], rows, 'No events.');
  });
}
