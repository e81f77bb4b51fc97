import { statSync } from 'node:fs';
import { runName } from '../../../catalog/names.js';
import { findRun } from '../../../catalog/queries/runs.js';
import { printable, UserError } from '../../../common/errors.js';
import { count, listOf } from '../../../common/wording.js';
import { loadRun } from '../../../runner/history/run-record.js';
import type { Session } from '../../../runner/session.js';
import { checkIntact, reportName, reportsNamed } from '../../../spool/spool-files.js';
import { type LineDifference, type ReportTerms, reportDifferences } from '../../../tools/compare/compare-reports.js';
import { type ListingForm, linesOfReport, openListing, type PrintedLine } from '../../../tools/compare/listing.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { printAll, printJsonWithList, printText } from '../../output.js';

interface Printed {
  readonly label: string;
  readonly lines: Iterable<PrintedLine>;
}

/** Its latest printing. */
async function reportOf({ catalog }: Session, named: string, report: string): Promise<Printed> {
  const run = await findRun(catalog.db, named);
  const files = reportsNamed((await loadRun(catalog.db, run.id)).spool, report);
  const names = [...new Set(files.map(reportName))];
  const file = files.at(-1);
  if (!file || names.length > 1)
    throw new UserError({
      code: 'REPORT_NOT_FOUND',
      message: `${report} is several reports of ${runName(run.id)}`,
      remedy: `Name ${listOf(names, 'or')}.`,
    });
  await checkIntact(catalog, file);
  return { label: `${reportName(file)} of ${runName(run.id)}`, lines: linesOfReport(catalog.pathOf(file)) };
}

export function diff(
  run: string,
  report: string,
  other: string,
  flags: CommonFlags & ReportTerms & ListingForm & { exitCode?: boolean },
): Promise<void> {
  return atSite(flags, async (session) => {
    const before = await reportOf(session, run, report);
    const isFile = /[./]/.test(other) || statSync(other, { throwIfNoEntry: false })?.isFile();
    const after = isFile ? { label: other, lines: openListing(other, flags) } : await reportOf(session, other, report);
    const only = { before: 0, after: 0 };
    function* counted(): Generator<LineDifference> {
      for (const difference of reportDifferences(before.lines, after.lines, flags)) {
        only[difference.side]++;
        if (flags.exitCode) process.exitCode = 1;
        yield difference;
      }
    }
    if (flags.json) return printJsonWithList({ before: before.label, after: after.label }, 'differences', counted());
    for (const { side, page, line, text } of counted())
      await printAll([`${side === 'before' ? '-' : '+'} ${`${page}:${line}`.padEnd(9)} ${printable(text)}\n`]);
    const verdict =
      only.before + only.after === 0
        ? 'the same, but for page headings and what was ignored'
        : `${count(only.before, 'line')} only in the first (-), and ${only.after} only in the second (+)`;
    printText([`${before.label} and ${after.label}: ${verdict}.`]);
  });
}
