/** What `check` reports on a folder of JCL: what runs as it is, and what is missing, most used first. */

import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { collect, type Lack } from '../../../common/errors.js';
import { readSourceText } from '../../../common/source-text.js';
import { count } from '../../../common/wording.js';
import { JCL_ENDING, looksLikeJcl } from '../../../job/jcl/find-jcl.js';
import { printTable, printText } from '../../output.js';
import type { Findings } from './jcl-findings.js';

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
