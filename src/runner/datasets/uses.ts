/** The jobs, procedures and programs that use a data set or a layout. */
import { ownerOf } from '../../catalog/attributes.js';
import { newestVersion } from '../../catalog/queries/versions.js';
import { collect, UserError } from '../../common/errors.js';
import { escapedForRegExp, matchesPattern } from '../../common/name-pattern.js';
import { readSourceText } from '../../common/source-text.js';
import { declarationOf } from '../../job/datasets.js';
import type { Job } from '../../job/model.js';
import { knownParameters } from '../../job/parameters.js';
import type { NamedFile } from '../../job/plan/file-names.js';
import { readsAsDescribed } from '../../job/plan/follow-layouts.js';
import type { Plan, PlannedStep } from '../../job/plan/plan.js';
import { isTemporary, showSource } from '../../job/step-files.js';
import { type LibraryFile, listShelf, memberNameOf } from '../../site/library.js';
import { findJob } from '../jobs/find-job.js';
import { byName, type ListedJob, listJobs } from '../jobs/job-list.js';
import { loadJcl } from '../jobs/load-jcl.js';
import { planAtSite } from '../jobs/plan-job.js';
import type { Session } from '../session.js';
import { isAppended } from '../step/dispositions.js';

export interface StepUse {
  readonly job: string;
  readonly step: string;
  readonly program: string;
  readonly file: string;
  readonly use: 'reads' | 'writes' | 'updates' | 'adds to' | 'deletes' | 'may read or write';
  /** As the job names it. */
  readonly dataset: string;
  /** Where the step is written, which may be in a procedure. */
  readonly at: string;
}

export interface Uses {
  readonly kind: 'dataset' | 'layout';
  readonly name: string;
  readonly steps: readonly StepUse[];
  /** Other places that name it: programs, copybooks, declarations, and procedures that no job calls. */
  readonly mentions: readonly { readonly at: string; readonly text: string }[];
  /** The jobs that could not be read, and may use it too. */
  readonly unread: readonly string[];
}

function useOf({ dd, use, isUpdated, source }: NamedFile, { survey }: PlannedStep): StepUse['use'] {
  const dataset = source?.kind === 'dataset' ? source : undefined;
  const isWritten = survey.writes.includes(dd) || use === 'output';
  if (isUpdated || (isWritten && readsAsDescribed(survey, dd))) return 'updates';
  if (isWritten) return dataset && isAppended(dataset) ? 'adds to' : 'writes';
  const isRead =
    use === 'input' ||
    readsAsDescribed(survey, dd) ||
    dd in (survey.contract?.inputs ?? {}) ||
    /^(SORTIN|SYSUT1$)/.test(dd);
  return isRead ? 'reads' : dataset?.normal === 'delete' ? 'deletes' : 'may read or write';
}

/** With its faults, since a job that cannot run today still uses what it names. */
async function planOf(session: Session, { notation, name, file }: ListedJob): Promise<Plan | undefined> {
  try {
    const job: Job =
      notation === 'YAML'
        ? findJob(session.site.root, name)
        : await loadJcl(
            session,
            { text: readSourceText(file.path, file.shownAs), shownAs: file.shownAs, path: file.path },
            { despiteFaults: true },
          );
    const lenient: Job = { ...job, rules: { ...job.rules, faults: 'stop the step' } };
    return await planAtSite(session, lenient, knownParameters(job, session.site.settings), undefined, {
      withoutData: true,
    });
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** A name that is worked out as the job runs, with a star for each unknown part. */
function patternOf({ step }: PlannedStep, { dd, part }: NamedFile): string | undefined {
  const written = step.files.find((file) => file.dd === dd)?.parts[part];
  if (written?.kind !== 'name') return undefined;
  return written.name.parts
    .map((each) => (typeof each === 'string' ? each : '*'))
    .join('')
    .toUpperCase();
}

type Matcher = (plan: Plan, planned: PlannedStep, file: NamedFile) => boolean | Promise<boolean>;

const datasetMatcher =
  (pattern: string): Matcher =>
  (_, planned, file) => {
    const { source } = file;
    if (source?.kind === 'dataset')
      return [ownerOf(source.name), showSource(source)].some((name) => matchesPattern(pattern, name));
    const unsettled = source ? undefined : patternOf(planned, file)?.replace(/[(@].*/, '');
    return unsettled !== undefined && matchesPattern(unsettled, pattern);
  };

function layoutMatcher({ catalog }: Session, layout: string): Matcher {
  const kept = new Map<string, string | null | undefined>();
  return async ({ declarations, job }, { survey: { contract } }, { dd, source }) => {
    if ((contract?.inputs[dd] ?? contract?.outputs[dd])?.layout === layout) return true;
    if (source?.kind === 'cards')
      return job.inputs.some((input) => input.name === source.input && input.layout?.name === layout);
    if (source?.kind !== 'dataset') return false;
    const name = ownerOf(source.name);
    const declared = declarationOf(declarations, name)?.layout?.name;
    if (declared !== undefined || isTemporary(name)) return declared === layout;
    if (!kept.has(name)) kept.set(name, (await newestVersion(catalog.db, name))?.layout);
    return kept.get(name) === layout;
  };
}

function mentionsIn(files: readonly LibraryFile[], patterns: readonly RegExp[]): Uses['mentions'] {
  return files.flatMap(({ path, shownAs }) =>
    (collect([], () => readSourceText(path, shownAs)) ?? '')
      .split('\n')
      .flatMap((text, index) =>
        patterns.some((each) => each.test(text)) ? { at: `${shownAs}:${index + 1}`, text: text.trim() } : [],
      ),
  );
}

/** A name in small letters, or with a slash, is a layout's if there is one so named. */
export async function usesOf(session: Session, named: string): Promise<Uses> {
  const { root, layouts } = session.site;
  const layout = /[a-z/]/.test(named) ? collect([], () => layouts.open(named).name) : undefined;
  const kind = layout === undefined && !named.includes('/') ? 'dataset' : 'layout';
  const name =
    kind === 'layout' ? (layout ?? layouts.get(named).name) : named.toUpperCase().replace(/\([-+]?\d+\)$|@\d+$/, '');
  const matches = kind === 'layout' ? layoutMatcher(session, name) : datasetMatcher(name);

  const steps: StepUse[] = [];
  const unread: string[] = [];
  for (const listed of byName(await listJobs(session))) {
    const plan = await planOf(session, listed);
    if (!plan) unread.push(listed.name);
    for (const planned of plan?.steps ?? [])
      for (const file of planned.files) {
        if (!(await matches(plan as Plan, planned, file))) continue;
        const { step, taker } = planned;
        const dataset = file.source ? showSource(file.source) : (patternOf(planned, file) ?? '');
        const at = `${file.at.file}:${file.at.line ?? 1}`;
        steps.push({
          job: listed.name,
          step: step.name,
          program: taker.name,
          file: file.dd,
          use: useOf(file, planned),
          dataset,
          at,
        });
      }
  }

  const word = (text: string): string => `(?<![\\w./@#$-])${text}(?![\\w/@#$-]|\\.\\w)`;
  const patterns =
    kind === 'dataset'
      ? [new RegExp(word(escapedForRegExp(name).replaceAll('\\*', '[\\w.@#$-]*')), 'i')]
      : [
          new RegExp(`['"]${escapedForRegExp(name)}['"]|layout: *${word(escapedForRegExp(name))}`),
          new RegExp(`\\bCOPY +['"]?${word(escapedForRegExp(memberNameOf(name)))}`, 'i'),
        ];
  const files = (['jobs', 'programs', 'layouts'] as const).flatMap((shelf) => listShelf(root, shelf, /(?<!\.json)$/));
  const told = new Set(steps.map(({ at }) => at));
  return {
    kind,
    name,
    steps,
    mentions: mentionsIn(files, patterns).filter(({ at }) => !told.has(at)),
    unread,
  };
}
