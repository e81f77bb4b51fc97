/**
 * For `check`: where a job may rank, match or show Latin-1 data otherwise than z/OS would. Its steps are followed from
 * the data sets as they stand. A run warns as it goes.
 */
import type { Key } from '../../catalog/attributes.js';
import { collect, ignoreUserError, type Place, type Problem } from '../../common/errors.js';
import type { NamedFile } from '../../job/plan/file-names.js';
import type { Plan, PlannedStep } from '../../job/plan/plan.js';
import type { Foreseen, Foresight } from '../../job/plan/survey.js';
import { showSource, withMember } from '../../job/step-files.js';
import type { RecordShape } from '../../program/step-request.js';
import { DEFAULT_ENCODING, LONGEST_RECORD } from '../../records/files/format.js';
import { isEbcdic } from '../../steps/files/code-pages.js';
import { CARD } from '../../steps/files/dd-inputs.js';
import { foreseenDoubtAboutKey } from '../../steps/files/key-order.js';
import { allText, columnsOfEntry, sampledColumns } from '../../steps/files/known-columns.js';
import type { Session } from '../session.js';
import { RunView } from '../step/run-view.js';
import { StepView } from '../step/step-view.js';

interface Known {
  readonly records?: Pick<Foreseen, 'format' | 'layout' | 'columns' | 'paths'>;
  readonly key?: Key;
  /** Its key's order was fixed when it was loaded, and stays. */
  readonly isSettled?: boolean;
}

/** As it now stands, with what its first records show. */
async function cataloged(view: StepView, plan: Plan, { source }: NamedFile): Promise<Known> {
  if (source?.kind !== 'dataset' || source.status === 'new') return {};
  const name = await view.locate(source).catch(ignoreUserError);
  const named = name === undefined ? undefined : view.entries.resolve(withMember({ ...source, name }));
  if (!named) return {};
  const { cluster: entry, index } = view.entries.behind(named);
  const { key } = index ?? entry;
  const file = view.found.get(entry.name)?.file;
  if (!file || file.records === 0) return { key };
  const { format, path, label } = { ...file, ...file.carry?.seenAs };
  const files = { format, label, paths: file.carry ? [] : [path], columns: columnsOfEntry(entry, plan.layouts) };
  const records = { ...files, layout: entry.layout, columns: collect([], () => sampledColumns(files)) };
  return { key, records, isSettled: named !== index && !entry.reusable };
}

class StepForesight implements Foresight {
  readonly dds: readonly string[];
  readonly page: string | undefined;
  readonly warnings: Problem[] = [];
  private readonly files: ReadonlyMap<string, NamedFile>;
  private readonly written = new Set<string>();

  constructor(
    private readonly planned: PlannedStep,
    private readonly known: Map<string, Known>,
    private readonly usual: string,
  ) {
    this.files = new Map(
      planned.files
        .filter(({ part }) => part === 0)
        .toReversed()
        .map((file) => [file.dd, file]),
    );
    this.dds = [...this.files.keys()].reverse();
    this.page = [...this.dds.map((dd) => this.read(dd).format.encoding), usual].find(isEbcdic);
  }

  private nameOf(file: string): string {
    const source = this.files.get(file)?.source;
    return source?.kind === 'dataset' ? showSource(source) : `${this.planned.step.name}.${file}`;
  }

  read(file: string): Foreseen {
    const label = this.nameOf(file);
    const { records, key } = this.known.get(label) ?? {};
    if (records) return { ...records, key, label };
    const format = { ...CARD, lrecl: LONGEST_RECORD, encoding: this.usual };
    if (this.files.get(file)?.source?.kind === 'cards') return { format, columns: allText(format), label, paths: [] };
    return { format, key, label, paths: [], isUnseen: true };
  }

  write(file: string, records: RecordShape & Partial<Foreseen>): void {
    const name = this.nameOf(file);
    const { key, isSettled } = this.known.get(name) ?? {};
    const { format, layout, columns, paths = [], label = name } = records;
    if (key && !isSettled) this.warn(foreseenDoubtAboutKey({ format, columns, paths, label }, key));
    this.known.set(name, { key, isSettled, records: { format, layout, columns, paths } });
    this.written.add(file);
  }

  define(file: string, key: Key | undefined): void {
    this.known.set(this.nameOf(file), { key });
  }

  warn(...problems: readonly (Problem | undefined)[]): void {
    const at: Place = this.planned.step.at;
    for (const problem of problems) if (problem) this.warnings.push({ ...problem, at: problem.at ?? at });
  }

  /** Of any other output, only the code page can be told. */
  finish(): void {
    for (const { dd, use } of this.files.values())
      if (!this.written.has(dd) && (use === 'output' || this.planned.survey.writes.includes(dd)))
        this.write(dd, { format: { ...CARD, lrecl: LONGEST_RECORD, encoding: this.page ?? this.usual } });
  }
}

export async function byteOrderWarnings({ catalog, site }: Session, plan: Plan): Promise<Problem[]> {
  const { layouts, settings } = site;
  if ((settings.sort.collate ?? plan.job.rules.collate) !== 'ebcdic') return [];
  if (!plan.steps.some(({ survey }) => survey.foresee)) return [];
  const now = RunView.now(catalog, layouts);
  const known = new Map<string, Known>();
  const warnings: Problem[] = [];
  for (const planned of plan.steps) {
    const view = new StepView(now, plan);
    for (const file of planned.files)
      if (file.source?.kind === 'dataset' && file.part === 0 && !known.has(showSource(file.source)))
        known.set(showSource(file.source), await cataloged(view, plan, file));
    const foresight = new StepForesight(planned, known, settings.jcl.encoding ?? DEFAULT_ENCODING);
    try {
      await planned.survey.foresee?.(foresight);
    } catch (error) {
      // What is wrong with a step is reported elsewhere.
      ignoreUserError(error);
    }
    foresight.finish();
    warnings.push(...foresight.warnings);
  }
  return warnings;
}
