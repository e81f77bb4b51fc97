import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { formatProblem, formatWarning, type Problem, UserError } from '../../../common/errors.js';
import { readSourceText } from '../../../common/source-text.js';
import { count } from '../../../common/wording.js';
import { DATASETS_FILE, readDeclarations } from '../../../job/datasets.js';
import { findJcl } from '../../../job/jcl/find-jcl.js';
import { isProcedure } from '../../../job/job-files.js';
import { knownParameters } from '../../../job/parameters.js';
import { warningsOf } from '../../../job/plan/plan.js';
import { findJob, YAML_NOTATION } from '../../../runner/jobs/find-job.js';
import { planAtSite } from '../../../runner/jobs/plan-job.js';
import { openSite } from '../../../runner/open-site.js';
import { layoutFindingsNow } from '../../../runner/run/check-layouts.js';
import type { Session } from '../../../runner/session.js';
import { SCHEDULES_FILE } from '../../../site/business-date.js';
import { locateSite } from '../../../site/library.js';
import { parseYaml } from '../../../site/yaml-file.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { printJson, printText } from '../../output.js';
import type { Findings } from './jcl-findings.js';
import type { Checked } from './migration.js';

/** These are faults of the command line, not of a job. */
const NOT_FOUND = ['JOB_NOT_FOUND', 'FILE_NOT_FOUND', 'FILE_UNUSABLE'];

export async function findingsOf(root: string | undefined, named: string, session?: Session): Promise<Findings> {
  try {
    const jcl = findJcl(root, named);
    if (jcl) return await (await import('./jcl-findings.js')).jclFindings(session ?? { root }, jcl);
    // `check jobs/*.yaml` names these files too. A procedure is checked in full as part of each job that calls it.
    const text = /\.ya?ml$/i.test(named) ? readSourceText(named) : '';
    if (basename(named) === SCHEDULES_FILE)
      return (await import('../../../scheduler/read-schedules.js')).parseTimetable(openSite(root), text, named);
    if (DATASETS_FILE.test(named)) readDeclarations(named, named);
    else if (isProcedure(text)) parseYaml(text, named, YAML_NOTATION.procedure);
    else {
      const job = findJob(root, named);
      const plan = session && (await planAtSite(session, job, knownParameters(job, session.site.settings)));
      if (plan) {
        const { problems, warnings } = await layoutFindingsNow(session, plan);
        return { problems, warnings: [...warningsOf(plan), ...warnings] };
      }
    }
    return { problems: [], warnings: [] };
  } catch (error) {
    if (error instanceof UserError && !NOT_FOUND.includes(error.code ?? ''))
      return { problems: error.problems, warnings: [] };
    throw error;
  }
}

export async function check(given: readonly string[], flags: CommonFlags & { syntaxOnly?: boolean }): Promise<void> {
  const isFolder = (name: string): boolean => statSync(name, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const migration = given.some(isFolder) ? await import('./migration.js') : undefined;
  const names = given.flatMap((name) => (migration && isFolder(name) ? migration.jclFilesIn(name) : name));
  if (names.length === 0) throw new UserError({ code: 'JOB_NOT_FOUND', message: `${given.join(' ')} holds no JCL` });
  const checkAll = async (root?: string, session?: Session): Promise<void> => {
    const results: Checked[] = [];
    for (const job of names) results.push({ job, ...(await findingsOf(root, job, session)) });
    if (results.some(({ problems }) => problems.length > 0)) process.exitCode = 1;
    if (flags.json) {
      const flat = ({ code, message, remedy, at }: Problem): object => ({
        code,
        message,
        remedy,
        file: at?.file,
        line: at?.line,
        column: at?.column,
      });
      const jobs = results.map(({ job, problems, warnings }) => ({
        job,
        problems: problems.map(flat),
        warnings: warnings.map(flat),
      }));
      return printJson(migration ? { ...migration.migrationOf(results), jobs } : jobs);
    }
    for (const { job, problems, warnings } of results) {
      for (const problem of problems) console.error(formatProblem(problem));
      for (const warning of warnings) console.error(formatWarning(warning));
      const errors = problems.length > 0 ? count(problems.length, 'error') : 'no errors';
      printText([`${job}: ${errors}${warnings.length > 0 ? `, ${count(warnings.length, 'warning')}` : ''}`]);
    }
    migration?.printMigration(results);
  };
  if (flags.syntaxOnly) return checkAll(locateSite(flags.site));
  return atSite(flags, (session) => checkAll(session.site.root, session));
}
