/** `check` on JCL, and its report on a folder of it: what runs as it is, and what is missing, most used first. */

import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { collect, type Lack, type Problem } from '../../common/errors.js';
import { readSourceText } from '../../common/source-text.js';
import { count } from '../../common/wording.js';
import { JCL_ENDING, type JclFile, looksLikeJcl } from '../../job/jcl/find-jcl.js';
import { jobsIn } from '../../job/jcl/statements.js';
import { warningsOf } from '../../job/plan/plan.js';
import { byteOrderWarnings } from '../../runner/jobs/check-byte-order.js';
import { type JclPlace, readJcl } from '../../runner/jobs/load-jcl.js';
import { planAtSite } from '../../runner/jobs/plan-job.js';
import { layoutFindingsNow } from '../../runner/run/check-layouts.js';
import { printTable, printText } from '../output.js';

export interface Findings {
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export interface Checked extends Findings {
  readonly job: string;
}

interface Missing {
  readonly name: string;
  readonly uses: number;
  readonly members: readonly string[];
}

const KINDS = { program: 'programs', procedure: 'procedures', copybook: 'copybooks', feature: 'features' } as const;

export type Migration = { readonly ready: readonly string[] } & Record<
  (typeof KINDS)[keyof typeof KINDS],
  readonly Missing[]
>;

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

/** Members often arrive with no ending, or as .txt, so a file counts by how it starts. */
export function jclFilesIn(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (path) => !/(^|\/)(\.|node_modules\/)/.test(path),
  );
  const isJcl = (path: string): boolean =>
    JCL_ENDING.test(path) ||
    (/(\/[^./]+|\.(txt|cntl))$/i.test(path) && looksLikeJcl(collect([], () => readSourceText(path)) ?? ''));
  return paths
    .sort()
    .map((path) => join(folder, path))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile() && isJcl(path));
}

export function migrationOf(results: readonly Checked[]): Migration {
  const missing = (kind: keyof typeof KINDS): Missing[] => {
    const users = new Map<string, string[]>();
    for (const { job, problems } of results) {
      for (const { lacks } of problems as readonly Partial<Lack>[])
        if (lacks?.kind === kind) users.set(lacks.name, [...(users.get(lacks.name) ?? []), job]);
    }
    const all = [...users].map(([name, jobs]) => ({ name, uses: jobs.length, members: [...new Set(jobs)] }));
    return all.sort((one, other) => other.uses - one.uses || one.name.localeCompare(other.name));
  };
  const ready = results.filter(({ problems }) => problems.length === 0).map(({ job }) => job);
  return {
    ready,
    programs: missing('program'),
    procedures: missing('procedure'),
    copybooks: missing('copybook'),
    features: missing('feature'),
  };
}

export function printMigration(results: readonly Checked[]): void {
  const migration = migrationOf(results);
  const faulty = results.filter(({ problems }) => problems.some((problem) => !('lacks' in problem)));
  printText([
    '',
    `${migration.ready.length} of ${count(results.length, 'member')} can run as they are, once their data sets are loaded.`,
  ]);
  if (faulty.length > 0)
    printText([`${count(faulty.length, 'member has', 'members have')} errors to mend, which are shown above.`]);
  const warned = results.filter(({ warnings }) => warnings.length > 0);
  if (warned.length > 0)
    printText([`${count(warned.length, 'member has', 'members have')} warnings of a difference from z/OS.`]);
  for (const [kind, key] of Object.entries(KINDS)) {
    if (migration[key].length === 0) continue;
    printText(['']);
    const rows = migration[key].map(({ name, uses, members }) => [name, uses, members.length, members[0]]);
    printTable([`MISSING ${kind.toUpperCase()}`, 'USES', 'MEMBERS', 'FIRST IN'], rows, '');
  }
}
