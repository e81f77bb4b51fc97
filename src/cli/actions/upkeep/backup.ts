import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { formatSize } from '../../../common/quantities.js';
import { count, listOf, withCommas } from '../../../common/wording.js';
import { openSite } from '../../../runner/open-site.js';
import { acceptCatalog } from '../../../runner/upkeep/accept-catalog.js';
import { backUp } from '../../../runner/upkeep/backup.js';
import { mend } from '../../../runner/upkeep/mend.js';
import { type Restoring, restore } from '../../../runner/upkeep/restore.js';
import { locateSite } from '../../../site/library.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { adviceOn, findingLine } from '../../findings.js';
import { note, printText } from '../../output.js';
import { shownPath } from '../../run-output.js';
import { checkTarget } from '../../write-out.js';

const MOST_LISTED = 20;

function someOf(lines: readonly string[]): string[] {
  const more = lines.length - MOST_LISTED;
  return [...lines.slice(0, MOST_LISTED), ...(more > 0 ? [`and ${withCommas(more)} more`] : [])].map(
    (line) => `  ${line}`,
  );
}

export function backup(file: string, flags: CommonFlags): Promise<void> {
  return atSite(flags, async (session) => {
    checkTarget(session.site.root, file);
    const gzip = /\.t?gz$/i.test(file);
    const { writtenTo, files, head, leftOut, unkept, findings } = await backUp(session, file, { gzip });
    if (leftOut.length > 0) note(`Not part of the site, and left out: ${listOf(leftOut)}.`);
    for (const reason of unkept) note(`${reason}, and is left out.`);
    if (findings.length > 0) {
      process.exitCode = 1;
      note('The site does not verify, so this backup restores only with --despite-damage:');
      for (const line of [...someOf(findings.map(findingLine)), ...adviceOn(findings)]) note(line);
      if (writtenTo !== file) note(`${file} is left as it was, since it may hold what is needed.`);
    }
    const stats = statSync(writtenTo);
    const written = `Wrote the site and its ${count(files, 'cataloged file')} to ${writtenTo}`;
    const lines = [
      stats.isFile() ? `${written} (${formatSize(stats.size)}), and read it back.` : `${written}.`,
      `Head: ${head}`,
    ];
    // The archive itself may be going to standard output.
    if (stats.isFile()) printText(lines);
    else for (const line of lines) note(line);
  });
}

interface RestoreFlags extends CommonFlags, Restoring {
  readonly damaged?: boolean;
}

function restoreDamaged(file: string, flags: RestoreFlags): Promise<void> {
  return atSite(flags, async (session) => {
    const { restored, lacking, otherFindings, movedTo } = await mend(session, file, flags.reason);
    if (lacking.length + otherFindings.length > 0) process.exitCode = 1;
    const lines = [
      restored.length + lacking.length === 0
        ? 'No file is missing or altered, so nothing was changed.'
        : `Put back ${count(restored.length, 'file')} from ${file}.`,
      ...someOf(restored),
    ];
    if (movedTo) lines.push(`What had been altered is now in ${movedTo}/.`);
    if (lacking.length > 0) lines.push('This backup has no good copy of these. Try another.', ...someOf(lacking));
    if (otherFindings.length > 0)
      lines.push(
        'Putting files back does not mend these:',
        ...someOf(otherFindings.map(findingLine)),
        ...adviceOn(otherFindings),
      );
    printText(lines);
  });
}

export async function accept(flags: CommonFlags & { reason: string }): Promise<void> {
  const { movedTo, setAside, missing } = await acceptCatalog(openSite(flags.site).root, flags.reason);
  const lines = ['The site goes on with this catalog.'];
  if (setAside.length > 0) lines.push(`What it does not know is now in ${movedTo}/:`, ...someOf(setAside));
  if (missing.length > 0)
    lines.push('It needs these files, which `jobstream restore BACKUP --damaged` puts back:', ...someOf(missing));
  printText(lines);
}

export async function restoreSite(file: string, flags: RestoreFlags): Promise<void> {
  if (flags.damaged) return restoreDamaged(file, flags);
  const root = resolve(locateSite(flags.site) ?? '.');
  const { verification, movedTo } = await restore(file, root, flags);
  const { datasets, reports, head, findings } = verification;
  printText([
    `Restored ${count(datasets, 'data set version')} and ${count(reports, 'spool file')} to ${shownPath(root)}.`,
    ...(findings.length > 0 ? [`It has ${count(findings.length, 'finding')}: see \`jobstream verify\`.`] : []),
    ...(movedTo ? [`What was there before is now in ${movedTo}/.`] : []),
    `Head of the backup: ${head}`,
  ]);
}
